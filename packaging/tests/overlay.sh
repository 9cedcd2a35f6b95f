#!/usr/bin/env bash
# Copies the image's initramfs, and adds `probe` and a virtual camera that films a picture.
# Usage: overlay.sh PICTURE OUTPUT
. "$(dirname "$0")/../common.sh"
picture=$(realpath "$1") output=$(realpath "$2")
kernel=$("$packaging/image/kernel.sh")
headers=linux-headers-$(ls "$kernel/lib/modules")
dependency() { apt-cache depends "$headers" | awk -v name="$1" '$1 == "Depends:" && $2 ~ name { print $2; exit }'; }

mkdir -p "$kernel/camera" && cd "$kernel/camera"
if [ ! -f v4l2loopback.ko ]; then
    apt-get download -qq -o APT::Sandbox::User=root "$headers" "$(dependency common)" "$(dependency kbuild)" \
        v4l2loopback-dkms v4l-utils libv4l-0 libv4lconvert0 libjpeg62-turbo
    for package in *.deb; do dpkg-deb -x "$package" .; done
    sed -i "s| /usr/src| $PWD/usr/src|" "usr/src/$headers/Makefile"
    make -C "usr/src/$headers" M="$(echo "$PWD"/usr/src/v4l2loopback-*)" modules >build.log 2>&1
    cp usr/src/v4l2loopback-*/v4l2loopback.ko .
fi

rm -rf overlay && mkdir -p overlay/camera
cp -P v4l2loopback.ko usr/bin/v4l2-ctl usr/lib/*/lib*.so.* overlay/camera/
convert "$picture" -resize 440x440 -background gray -rotate 4 -gravity center -extent 1280x720 -blur 0x1 \
    -depth 8 gray:overlay/camera/frame
cp "$packaging/tests/probe" overlay/
cd overlay
{ cat "$work/image/disc/boot/initramfs" && find . | cpio --quiet -o -H newc | zstd -q; } >"$output"
