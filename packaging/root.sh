#!/usr/bin/env bash
# Makes a clean Debian root of this machine's release, from this machine's mirrors.
# Usage: root.sh FOLDER [PACKAGE...]. It holds apt, the essential packages and those named.
. "$(dirname "$0")/common.sh"
[ $# -ge 1 ] || fail "usage: root.sh FOLDER [PACKAGE...]"
require_root
root=$(realpath -m "$1") && shift
[[ $root = "$work"/* ]] || fail "$root would be erased. Name a folder under $work."

release=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
# shellcheck disable=SC2016 # apt fills these in.
sources=$(apt-get indextargets --format 'deb $(REPO_URI) $(RELEASE) main' 'Origin: Debian' 'Component: main' |
    grep -E " $release(-updates|-security)? " | sort -u) ||
    fail "apt knows no Debian mirror. Build on Debian, after 'apt-get update'."

# A root is kept for a day, so that a later build has the security updates.
cache=$work/cache
tarball=$cache/$(echo "$sources $*" | sha256sum | cut -c-16).tar
mkdir -p "$cache/debs"
find "$cache" -maxdepth 1 -name '*.tar' -mtime +0 -delete
if [ ! -f "$tarball" ]; then
    echo "Making a Debian $release root. This takes some minutes." >&2
    # shellcheck disable=SC2016 # mmdebstrap fills these in.
    cache=$cache mmdebstrap --quiet --variant=apt --format=tar --include="apt $*" \
        --skip=essential/unlink --setup-hook='mkdir -p "$1/var/cache/apt/archives"' \
        --setup-hook='cp -r "$cache/debs/." "$1/var/cache/apt/archives"' \
        --customize-hook='cp -u "$1"/var/cache/apt/archives/*.deb "$cache/debs"' \
        "$release" "$tarball.part" - <<<"$sources"
    mv "$tarball.part" "$tarball"
fi
rm -rf --one-file-system "$root" && mkdir -p "$root"
tar -x --numeric-owner -f "$tarball" -C "$root"
