#!/usr/bin/env bash
# Holds every crate's licence and source against deny.toml, and looks for security advisories.
. "$(dirname "$0")/common.sh"
export_source "$work/build/source"
cd "$work/build/source"
deny() { "$work/tools/bin/cargo-deny" --locked --config "$packaging/deny.toml" "$@"; }
deny check licenses bans sources
if deny fetch db; then
    deny check advisories
else
    echo "warning: RustSec's database cannot be reached, so advisories were NOT checked." >&2
fi
