#!/usr/bin/env bash
# Builds the signer in two folders, and fails unless the bytes are the same.
. "$(dirname "$0")/common.sh"

first=$work/build second=$work/elsewhere/build
"$packaging/compile.sh" coldseal "$first"

# The second build also finds the crates under another path, and runs in another time zone.
mkdir -p "$second"
ln -sfn "${CARGO_HOME:-$HOME/.cargo}" "$work/elsewhere/cargo"
CARGO_HOME=$work/elsewhere/cargo TZ=UTC-14 "$packaging/compile.sh" coldseal "$second"

sha256sum {"$first","$second"}/target/release/coldseal
cmp {"$first","$second"}/target/release/coldseal ||
    fail "the two builds differ. Compare them with diffoscope to find the cause."
echo "Both builds of $commit are the same, with $(rustc --version)."
