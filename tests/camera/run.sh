#!/usr/bin/env bash
# Boots Debian's kernel in QEMU with virtual cameras, a radio, eCryptfs and exFAT, and runs checks.sh there.
# Usage: run.sh FOLDER, which has both programs, and as coldseal-nokhwa a signer built with camera-nokhwa
set -euo pipefail
here=$(realpath "$(dirname "$0")")
programs=$(realpath "$1")
project=$(realpath "$here/../..")
mkdir -p "$project/target/camera"
cd "$project/target/camera"

dependency() { apt-cache depends "$1" | awk -v name="$2" '$1 == "Depends:" && $2 ~ name { print $2; exit }'; }

# The packages are unpacked here, and not installed.
if [ ! -f v4l2loopback.ko ]; then
    rm -rf debs unpacked && mkdir debs unpacked
    headers=$(dependency linux-headers-amd64 '^linux-headers')
    (cd debs && apt-get download -qq "${headers/headers/image}" "$headers" \
        "$(dependency "$headers" common)" "$(dependency "$headers" kbuild)" \
        v4l2loopback-dkms v4l-utils libv4l-0 libv4lconvert0 busybox-static \
        ecryptfs-utils libecryptfs1 libkeyutils1 libnss3 libnspr4 exfat-fuse exfatprogs libfuse2)
    for deb in debs/*.deb; do dpkg-deb -x "$deb" unpacked; done
    sed -i "s| /usr/src| $PWD/unpacked/usr/src|" "unpacked/usr/src/$headers/Makefile"
    source=$(echo "$PWD"/unpacked/usr/src/v4l2loopback-*)
    make --silent -C "unpacked/usr/src/$headers" M="$source" modules >build.log 2>&1
    cp "$source/v4l2loopback.ko" .
fi

rm -rf root && mkdir -p root/{bin,dev,proc,sys,tmp,etc,modules,data}
cp "$(find unpacked -type f -name busybox -perm -u+x)" root/bin/
cp v4l2loopback.ko root/modules/
for module in mc videodev rc-core cec v4l2-tpg v4l2-dv-timings vivid \
    videobuf2-{common,v4l2,memops,vmalloc,dma-contig} \
    rfkill virtio virtio_ring cfg80211 libarc4 mac80211 mac80211_hwsim llc stp bridge tun \
    ecb ecryptfs loop fuse; do
    cp "$(find unpacked -name "$module.ko*")" root/modules/
done
export LD_LIBRARY_PATH=$PWD/unpacked/usr/lib/x86_64-linux-gnu:$PWD/unpacked/lib/x86_64-linux-gnu
for program in "$programs"/coldseal{,-online,-nokhwa} unpacked/usr/bin/{v4l2-ctl,ecryptfs-add-passphrase} \
    $(find unpacked -type f -name mount.exfat-fuse -o -type f -name mkfs.exfat); do
    strip -o "root/bin/${program##*/}" "$program"
    for library in $(ldd "$program" | grep -o '/[^ ]*'); do
        install -D "$library" "root/${library#"$PWD"/unpacked/}"
    done
done
unset LD_LIBRARY_PATH
cp "$project"/vectors/v1/{vault.age,store.sqlite,response-2.txt,request-1.png,words.txt} root/data/
"$programs/coldseal" scan "$project/vectors/v1/response-1.png" >root/data/response-1.txt
"$project/target/peers/venv/bin/python" "$project/tools/raw_frames.py" "$project/vectors/v1" root/data
cp "$here/checks.sh" root/init
cp "$here/laptop.sh" root/
(cd root && find . | cpio --quiet -o -H newc) >initramfs

timeout 900 qemu-system-x86_64 -accel tcg -cpu max -nic none -m 2048 -smp 2 -nographic -no-reboot \
    -kernel unpacked/boot/vmlinuz-* -initrd initramfs -append "console=ttyS0 quiet panic=-1" \
    </dev/null | tr -d '\r' | tee console.log | grep -aE '^(ok|FAILED|    )' || true
grep -aq '^all passed' console.log
