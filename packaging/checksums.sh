#!/usr/bin/env bash
# Writes SHA256SUMS for everything in target/dist.
. "$(dirname "$0")/common.sh"
require "$(deb coldseal)" dist
cd "$dist"
sha256sum coldseal*_"$version"_* | tee SHA256SUMS
