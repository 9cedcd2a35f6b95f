#!/usr/bin/env bash
# Builds the image again, from a root that is installed anew, and fails unless the bytes are the same.
. "$(dirname "$0")/../common.sh"
require "$iso" image

mv "$iso" "$work/image/first.iso"
rm -f "$work"/cache/*.tar
TZ=UTC-14 "$packaging/image.sh"
sha256sum "$work/image/first.iso" "$iso"
cmp "$work/image/first.iso" "$iso" ||
    fail "the two images differ. Compare their packages.txt, and then the images with diffoscope."
echo "Both images of $commit are the same."
