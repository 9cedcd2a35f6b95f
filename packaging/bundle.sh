#!/usr/bin/env bash
# Packs the signer and every package that it depends on, as an apt repository with an installer.
. "$(dirname "$0")/common.sh"
require "$(deb coldseal)" deb

folder=$work/bundle/coldseal-offline
rm -rf "$work/bundle" && mkdir -p "$folder/packages/partial" && cd "$folder/packages"

# With an empty status, apt believes that nothing is installed.
apt-get install -qq --download-only --no-install-recommends -o Dir::State::status=/dev/null \
    -o Dir::Cache::archives="$PWD" -o Debug::NoLocking=true -o APT::Sandbox::User="$(id -un)" \
    "$(deb coldseal)" >/dev/null
rm -rf partial lock
cp "$(deb coldseal)" .
# apt writes a version's colon as %3a, which it would decode when it looks for the file.
for file in *%3a*; do mv "$file" "${file/\%3a/-}"; done
apt-ftparchive packages . >Packages
install "$packaging/bundle/install.sh" ..

tar -c --sort=name --owner=0 --group=0 --numeric-owner --mtime="@$SOURCE_DATE_EPOCH" \
    -f "$bundle" -C "$work/bundle" coldseal-offline
echo "$bundle holds $(grep -c '^Package:' Packages) packages."
