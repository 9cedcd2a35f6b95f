#!/usr/bin/env bash
# Writes SHA256SUMS for everything in target/dist, and signs it if MINISIGN_KEY names a key's file.
. "$(dirname "$0")/common.sh"
require "$(deb coldseal)" dist
key=${MINISIGN_KEY:+$(realpath "$MINISIGN_KEY")}
cd "$dist"
rm -f SHA256SUMS.minisig
sha256sum coldseal*_"$version"_* | tee SHA256SUMS
# The signed comment keeps an older release from passing for this one.
[ -z "$key" ] || minisign -S -s "$key" -m SHA256SUMS -t "Coldseal $version, commit $commit"
