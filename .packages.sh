#!/bin/sh
# Usage: .packages.sh check|install GROUP...
# Finds the Debian packages that the groups need and this machine lacks. "install" installs them
# where it can; otherwise they are named, and it fails.
set -eu

# Each line: a group, a package, and how to tell that it is there on any system.
needs() {
    cat <<'LIST'
build gcc program cc
build g++ program c++
build libc6-dev header stdio.h
build libmicrohttpd-dev header microhttpd.h
build libjansson-dev header jansson.h
build libexpat1-dev header expat.h
build zlib1g-dev header zlib.h
build libyaml-dev header yaml.h
build libdragonbox-dev optional /usr/include/dragonbox*
build libfast-float-dev optional /usr/include/fast_float
deb dpkg-dev program dpkg-shlibdeps
test dpkg-dev program dpkg-shlibdeps
test pkg-config program pkg-config
test check header check.h
test libcurl4-openssl-dev header curl/curl.h
test curl program curl
test jq program jq
test librsvg2-bin program rsvg-convert
test python3-ezdxf python ezdxf
test python3-numpy python numpy
test python3-scipy python scipy
test python3-shapely python shapely
test libpython3.11 optional /usr/lib/*/libpython3.11.so.1.0
test libedit2 optional /usr/lib/*/libedit.so.2
test libtirpc3 optional /usr/lib/*/libtirpc.so.3
test assimp-utils program assimp
test occt-draw program occt-draw
test nginx-light program nginx
test binutils program readelf
strain python3 program python3
strain wrk program wrk
node nodejs program node
node python3 program python3
node npm program npm
node chromium program chromium
node curl program curl
bench wrk program wrk
bench libcairo2-dev header cairo/cairo.h
bench libeigen3-dev file /usr/include/eigen3/Eigen/Geometry
bench libocct-foundation-dev file /usr/include/opencascade/gp.hxx
bench libocct-modeling-data-dev file /usr/include/opencascade/BRep_Tool.hxx
bench libocct-modeling-algorithms-dev file /usr/include/opencascade/BRepMesh_IncrementalMesh.hxx
bench libocct-visualization-dev file /usr/include/opencascade/NCollection_AliasedArray.hxx
coverage gcovr program gcovr
fuzz clang program clang
fuzz libclang-rt-dev fuzzer clang
lint clang-format program clang-format
lint clang-tidy program clang-tidy
lint cppcheck program cppcheck
lint shellcheck program shellcheck
LIST
}

has() {
    # shellcheck disable=SC2086 # patterns and flags are meant to expand
    case $1 in
    program) PATH=$PATH:/usr/sbin command -v "$2" ;;
    header) echo "#include <$2>" | ${CC:-cc} ${CPPFLAGS:-} -E -x c - ;;
    file) [ -e "$2" ] ;;
    python) /usr/bin/python3 -c "import $2" ;;
    fuzzer) ls "$($2 -print-runtime-dir)"/libclang_rt.fuzzer* ;;
    optional) [ "$action" = check ] || ! command -v apt-get || ls -d $2 ;;
    esac >/dev/null 2>&1
}

missing() {
    needs | while read -r group package kind what; do
        case " $groups " in
        *" $group "*) has "$kind" "$what" || printf '%s ' "$package" ;;
        esac
    done
}

action=$1
shift
groups=$*
packages=$(missing)
if [ -n "$packages" ] && [ "$action" = install ] && command -v apt-get >/dev/null; then
    echo "Installing the missing packages: $packages" >&2
    as_root=
    [ "$(id -u)" = 0 ] || as_root=sudo
    # shellcheck disable=SC2086 # one argument a package
    { $as_root apt-get update -qq && $as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends $packages; } >&2 || true
    action=check
    packages=$(missing)
fi
if [ -n "$packages" ]; then
    echo "These packages are missing (by their Debian names): $packages" >&2
    exit 1
fi
