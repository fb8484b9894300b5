#!/bin/sh
# Usage: run.sh FOLDER "TARGET..." [LIBFUZZER_FLAG...]
# Runs the targets side by side. Each keeps its corpus, its log and any finding in FOLDER.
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

jobs=
for each in $targets; do
    fuzz "$each" "$@" &
    jobs="$jobs $!"
done
status=0
for job in $jobs; do
    wait "$job" || status=1
done
exit $status
