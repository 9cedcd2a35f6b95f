#!/usr/bin/env bash
# Holds every crate's licence and source against deny.toml.
. "$(dirname "$0")/common.sh"
export_source "$work/build/source"
cd "$work/build/source"
"$work/tools/bin/cargo-deny" --locked --config "$packaging/deny.toml" check licenses bans sources
