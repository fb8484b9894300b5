#!/bin/sh
# Usage: tests/interop/install.sh CHECK, from the top of the repository.
# Installs the release build into a temporary folder, and runs one of the check_ functions on it.
set -eu
unset MAKEFLAGS MFLAGS MODE PREFIX DESTDIR
export LC_ALL=C
top=$PWD
work=$(mktemp -d)
prefix=$work/prefix
server=
trap '[ -z "$server" ] || kill "$server"; rm -rf "$work"' EXIT

fail() {
    echo "install.sh: $*" >&2
    exit 1
}

same() {
    [ "$1" = "$2" ] || fail "found \"$1\", not \"$2\""
}

files_in() {
    find "$1" ! -type d -printf '%P\n' | sort
}

version_in() {
    "$1/bin/conica" --version | cut -d' ' -f2
}

dynamic() {
    objdump -p "$2" | awk -v key="$1" '$1 == key { print $2 }'
}

check_files() {
    stage="$work/a stage"
    root=$stage$prefix
    (umask 077 && make -s install DESTDIR="$stage" PREFIX="$prefix")
    [ ! -e "$prefix" ] || fail "DESTDIR was ignored"
    version=$(version_in "$root")
    soname=$(dynamic SONAME "$root/lib/libconica.so")
    case libconica.so.$version in
    "$soname".*) [ "$soname" != libconica.so ] || fail "the soname has no version" ;;
    *) fail "the soname is \"$soname\"" ;;
    esac
    same "$(files_in "$root")" "$(
        cd core && printf '%s\n' bin/conica include/conica/*.h lib/libconica.so "lib/$soname" \
            "lib/libconica.so.$version" lib/pkgconfig/conica.pc lib/systemd/system/conica.service \
            share/doc/conica/copyright share/man/man1/conica.1 | sort
    )"
    same "$(find "$root" ! -perm -444)" ""
    same "$(grep -rIlE "@[A-Z]+@|$stage" "$root")" ""
    grep -qF "ExecStart=\"$prefix/bin/conica\"" "$root/lib/systemd/system/conica.service"
    for flag in $("$root/bin/conica" --help | grep -oE -e '--[a-z-]+'); do
        tr -d \\\\ <"$root/share/man/man1/conica.1" | grep -q -e "$flag" ||
            fail "the man page lacks $flag"
    done

    touch "$root/lib/libother.so"
    make -s uninstall DESTDIR="$stage" PREFIX="$prefix"
    same "$(files_in "$root")" lib/libother.so
    same "$(find "$root" -name '*conica*')" ""
}

check_relative_prefix() {
    make -s install DESTDIR="$work/" PREFIX=here 2>&1 | grep -q "absolute path"
    same "$(files_in "$work")" ""
}

# The library exports the functions that its headers declare, and nothing else.
check_exports() {
    make -s install PREFIX="$prefix"
    exported=$(nm -D --defined-only "$prefix/lib/libconica.so" | cut -d' ' -f3 | sort)
    same "$(echo "$exported" | grep -v '^cn_')" ""
    same "$exported" "$(sed -nE '/^(static|typedef)/d; s/^[a-z][^(]*\b(cn_\w+)\(.*/\1/p' \
        "$prefix"/include/conica/*.h | sort)"
}

check_headers() {
    make -s install PREFIX="$prefix"
    set -- -Wall -Wextra -Wpedantic -Werror -fsyntax-only -I"$prefix/include"
    for header in "$prefix"/include/conica/*.h; do
        printf '#include <conica/%s>\nint used;\n' "${header##*/}" >"$work/use"
        cc -std=c99 "$@" -x c "$work/use"
        c++ -std=c++11 "$@" -x c++ "$work/use"
    done
    c++ -std=c++20 "$@" -x c++ docs/recipes/circle.c
}

check_recipe() {
    make -s install PREFIX="$prefix"
    export PKG_CONFIG_PATH="$prefix/lib/pkgconfig"
    same "$(pkg-config --modversion conica)" "$(version_in "$prefix")"
    for compiler in cc c++; do
        # shellcheck disable=SC2046 # one argument a flag
        $compiler docs/recipes/circle.c $(pkg-config --cflags --libs conica) -o "$work/circle"
        LD_LIBRARY_PATH=$prefix/lib "$work/circle" >"$work/points"
        # The fewest chords are ⌈π / acos(1 − 0.01 / 10)⌉ = 71, and the first point comes twice.
        same "$(awk '(sqrt($1^2 + $2^2) - 10)^2 < 1e-24' "$work/points" | wc -l)" 72
    done
    # shellcheck disable=SC2016 # the backquotes are Markdown's
    sed -n '/^```c$/,/^```$/{/^```/!p}' docs/library.md | diff - docs/recipes/circle.c
}

# The Dockerfile's context is the tree less what .dockerignore names. Its build must work there, and
# so must several goals at once: the compiler here refuses to write any file twice.
check_context() {
    mkdir "$work/src"
    sed 's|^\*\*/||;t;s|^|./|' .dockerignore | tar -c -X - . | tar -x -C "$work/src"
    [ ! -e "$work/src/tests" ] || fail "the context has the tests"
    cat >"$work/cc" <<'SCRIPT'
#!/bin/sh
for output; do :; done
case $output in *.o) mkdir "$output.once" || exit 1 ;; esac
exec cc "$@"
SCRIPT
    chmod +x "$work/cc"
    goal=$(sed -n 's/^RUN make .* //p' docker/Dockerfile)
    cd "$work/src"
    make -s -j2 "$goal" deb install PREFIX="$prefix" CC="$work/cc" FLAGS_release=-O0 >/dev/null
    "$goal" call /biarc api/examples/biarc-fit.json | grep -q '"arcs"'
}

# Lists each pair of objects in which the first uses a symbol of the second. tsort fails on a loop.
check_layers() {
    make -s build/conica
    for source in core/*/*.c api/*.c api/*/*.c server/*.c; do nm -A -g "build/obj/$source.o"; done |
        awk '{ sub(/:.*/, "", $1) } $2 == "U" { user[++n] = $1; used[n] = $3; next } { home[$3] = $1 }
            END { for (i = 1; i <= n; i++) if (used[i] in home) print user[i], home[used[i]] }' |
        tsort >"$work/order"
    grep -q server/main "$work/order"
}

check_package() {
    make -s deb DEBDIR="$work" >/dev/null
    cd "$work"
    dpkg-deb --extract conica_*.deb root
    same "$(ls root)" usr
    same "$(dpkg-deb --contents conica_*.deb | grep -v ' root/root ')" ""
    same "$(dpkg-deb --field conica_*.deb Version)" "$(version_in root/usr)"
    for library in $(dynamic NEEDED root/usr/bin/conica); do
        owner=$(dpkg-query --search "*/$(cc -print-multiarch)/$library" | sed 's/:.*//;q')
        dpkg-deb --field conica_*.deb Depends | grep -qF "$owner (" || fail "Depends lacks $owner"
    done

    mkfifo ready
    env -i root/usr/bin/conica serve --port 0 >ready &
    server=$!
    exec 3<ready
    read -r _ _ url <&3
    set -- curl --silent --show-error --fail --noproxy '*' --max-time 60
    for call in conic/render:render-fewest biarc:biarc-interpolate join:join-blend \
        quadric/patch:patch-patch quaternion/interp:rotation-slerp; do
        example=$top/api/examples/${call#*:}.json
        "$@" --json "@$example" -o answer "$url/${call%:*}"
        "$top/build/conica" call "/${call%:*}" "$example" | cmp - answer
    done
    "$@" "$url/openapi.yaml" | cmp - "$top/openapi.yaml"
    "$@" "$url/" | cmp - "$top/server/web/index.html"
}

"check_$1"
