#!/usr/bin/env bash
# Unpacks Debian's current kernel, and prints the folder that holds it.
. "$(dirname "$0")/../common.sh"

package=$(apt-cache depends linux-image-amd64 | awk '$1 == "Depends:" { print $2; exit }')
[ -n "$package" ] || fail "apt knows no linux-image-amd64. Build on x86-64 Debian, after 'apt-get update'."
folder=$work/cache/${package}_$(apt-cache show --no-all-versions "$package" | sed -n 's/^Version: //p')
if [ ! -d "$folder" ]; then
    rm -rf "$work"/cache/linux-image-* && mkdir -p "$folder.part" && cd "$folder.part"
    apt-get download -qq -o APT::Sandbox::User="$(id -un)" "$package"
    dpkg-deb -x ./*.deb . && rm ./*.deb
    [ -d lib ] || ln -s usr/lib lib
    depmod -b . "${package#linux-image-}"
    mv "$folder.part" "$folder"
fi
echo "$folder"
