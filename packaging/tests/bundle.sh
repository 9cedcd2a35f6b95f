#!/usr/bin/env bash
# Installs the bundle in a clean Debian root that has no network, and signs there.
. "$(dirname "$0")/clean-root.sh"
require "$bundle" bundle

mkdir "$root/media/MY STICK" && tar -xf "$bundle" -C "$root/media/MY STICK"
folder="/media/MY STICK/coldseal-offline"
package=$(echo "$root$folder"/packages/libxi6_*.deb)

check "an ordinary user is told to use sudo" says "Run: sudo" offline alice sh "$folder/install.sh"
cp "$package" "$root/tmp/intact" && printf damage | dd of="$package" bs=1 seek=999 conv=notrunc status=none
check "a damaged package is refused" says "Check the archive's checksum" offline root sh "$folder/install.sh"
check "and nothing is installed" test ! -e "$root/usr/bin/coldseal"
mv "$root/tmp/intact" "$package"

check "the bundle installs" offline root sh "$folder/install.sh"
check "and installs again" offline root sh "$folder/install.sh"
check "no dependency is missing" offline root apt-get check
rm "$root/home/alice/vectors/ledger.jsonl"
check "it signs the test vector" says "$(signer scan vectors/response-1.png)" \
    signer --home vectors sign --in vectors/request-1.png --out - --yes
check "the window opens" opens coldseal "^Coldseal signer: Welcome"
