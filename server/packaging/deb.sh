#!/bin/sh
# Usage: deb.sh FOLDER VERSION SONAME MAINTAINER
# Packs what `make deb` installed in FOLDER/debian/conica, and puts the package beside FOLDER.
set -eu
umask 022
version=$2 soname=$3 maintainer=$4
templates=$(cd "$(dirname "$0")/debian" && pwd)
cd "$1"
root=debian/conica

set -- $root/usr/bin/conica $root/usr/lib/*/"libconica.so.$version"
strip --strip-unneeded "$@"
gzip -9n $root/usr/share/man/man1/conica.1

mkdir $root/DEBIAN
install -m 755 "$templates/postinst" "$templates/prerm" "$templates/postrm" $root/DEBIAN
echo "activate-noawait ldconfig" >$root/DEBIAN/triggers
echo "libconica ${soname#libconica.so.} conica (>= $version)" >$root/DEBIAN/shlibs
(cd $root && find usr -type f | sort | xargs md5sum >DEBIAN/md5sums)

# Depends comes from the symbols that the binaries use. The tool insists on a source package.
printf 'Source: conica\n\nPackage: conica\nArchitecture: any\n' >debian/control
depends=$(dpkg-shlibdeps -O "$@")
cat >$root/DEBIAN/control <<CONTROL
Package: conica
Version: $version
Architecture: $(dpkg --print-architecture)
Maintainer: $maintainer
Installed-Size: $(du -sk $root/usr | cut -f1)
Depends: ${depends#shlibs:Depends=}
Section: math
Priority: optional
Description: exact curve and surface geometry over HTTP
 Conica renders conics, fits biarcs, joins rational curves, builds patches on
 quadrics and interpolates rotations, within a guaranteed tolerance.
 .
 This package has the server, its C library and the library's headers.
CONTROL
dpkg-deb --root-owner-group --build $root "$(dirname "$PWD")"
