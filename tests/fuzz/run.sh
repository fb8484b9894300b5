#!/bin/sh
# Usage: run.sh FOLDER "TARGET..." [LIBFUZZER_FLAG...]
# Runs the targets, one a processor. Each keeps its corpus, its log and any finding in FOLDER.
set -eu
folder=$1
targets=$2
shift 2

fuzz() {
    target=$1
    shift
    mkdir -p "$folder/$target"
    if nice build/fuzz/fuzzer --target="$target" --seed="$folder/$target" -max_len=2048 \
        -timeout=60 -artifact_prefix="$folder/$target-" "$@" "$folder/$target" \
        >"$folder/$target.log" 2>&1; then
        echo "$target: $(grep '^Done' "$folder/$target.log")"
    else
        echo "$target: failed; $folder/$target.log ends:"
        grep -v '^#[0-9]' "$folder/$target.log" | tail -n 60
        return 1
    fi
}

finish() {
    for job in $jobs; do
        wait "$job" || status=1
    done
    jobs=
}

jobs=
status=0
started=0
for each in $targets; do
    fuzz "$each" "$@" &
    jobs="$jobs $!"
    started=$((started + 1))
    [ $((started % $(nproc))) -ne 0 ] || finish
done
finish
exit $status
