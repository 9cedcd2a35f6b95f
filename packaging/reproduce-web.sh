#!/usr/bin/env bash
# Builds the working tree's site again in another folder, and fails unless the bytes are the same.
. "$(dirname "$0")/common.sh"
require "$project/target/web/site" web

second=$work/elsewhere/web
rm -rf "$second" && mkdir -p "$second"
git ls-files -z --cached --others --exclude-standard | tar -cC "$project" --null --files-from=- | tar -xC "$second"
TZ=UTC-14 make -C "$second" web

diff --recursive --brief {"$project","$second"}/target/web/site ||
    fail "the two builds differ. Compare them with diffoscope to find the cause."
echo "Both builds are the same: $(grep -o 'build [0-9a-f]\{12\}' "$second/target/web/site/companion/index.html")."
