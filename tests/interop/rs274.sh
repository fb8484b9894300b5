#!/bin/sh
# Usage: rs274.sh --fetch | rs274.sh FILE
# Runs LinuxCNC's interpreter, which prints each move. Installing LinuxCNC would bring a desktop
# with it, so --fetch only unpacks Debian's two packages into build/. It fails if it cannot.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)/build/linuxcnc

if [ "$1" = --fetch ]; then
    [ ! -e "$root/unpacked" ] || exit 0
    mkdir -p "$root"
    cd "$root"
    packages="linuxcnc-uspace libboost-python1.74.0"
    # shellcheck disable=SC2086 # one argument a package
    apt-get download -qq $packages 2>/dev/null || { apt-get update -qq && apt-get download -qq $packages; }
    for package in ./*.deb; do
        dpkg -x "$package" .
        rm "$package"
    done
    touch unpacked
    exit 0
fi

# It keeps its parameters and its tools in files of the user's.
HOME=$(mktemp -d)
trap 'rm -r "$HOME"' EXIT
cd "$HOME"
LD_LIBRARY_PATH=$root/usr/lib:$root/usr/lib/$(uname -m)-linux-gnu "$root/usr/bin/rs274" -t /dev/null -g "$1"
