#!/bin/sh
# Installs the Coldseal signer from this folder, with no network. Usage: sudo sh install.sh
set -eu

fail() {
    echo "error: $*" >&2
    exit 1
}

packages=$(realpath "$(dirname "$0")")/packages
[ -f "$packages/Packages" ] || fail "$packages is missing. Unpack the whole archive, and run this script there."
command -v apt-get >/dev/null || fail "this needs Debian. On another system, use the live image."
[ "$(id -u)" = 0 ] || fail "only root can install. Run: sudo sh $0"

# apt sees this folder alone, and its own sources and lists are left as they are.
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir -p "$scratch/lists/partial" "$scratch/none"
ln -s "$packages" "$scratch/packages"
echo "deb [trusted=yes] copy:$scratch/packages ./" >"$scratch/sources.list"
apt() {
    apt-get -o Dir::Etc::SourceList="$scratch/sources.list" -o Dir::Etc::SourceParts="$scratch/none" \
        -o Dir::State::Lists="$scratch/lists" -o Dir::Cache::pkgcache= -o Dir::Cache::srcpkgcache= \
        -o APT::Sandbox::User=root "$@"
}

apt update -qq
apt install --yes --reinstall --no-remove --no-install-recommends coldseal ||
    fail "the signer was not installed. Check the archive's checksum, and that it is for this release of Debian."
echo "The signer is installed. Open it from the menu, or run: coldseal"
