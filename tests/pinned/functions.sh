#!/bin/sh
# Builds and runs functions.c, and checks that it has every function that the library exports.
set -eu
folder=$(mktemp -d)
trap 'rm -r "$folder"' EXIT
cc -std=c17 -Wall -Werror -Icore/include tests/pinned/functions.c -Lbuild -lconica -lm -o "$folder/pinned"
LD_LIBRARY_PATH=build "$folder/pinned"
nm -D --defined-only --format=just-symbols build/libconica.so | sed 's/@.*//' | sort >"$folder/exported"
nm -D --undefined-only --format=just-symbols "$folder/pinned" | sed -n 's/@.*//; /^cn_/p' | sort | diff "$folder/exported" -
