#!/usr/bin/env bash
# Builds one program so that its bytes depend on no path, time or setting of this machine.
# Usage: compile.sh PROGRAM FOLDER. The result is FOLDER/target/release/PROGRAM.
. "$(dirname "$0")/common.sh"
[ $# = 2 ] || fail "usage: compile.sh coldseal|coldseal-online FOLDER"
program=$1 folder=$(realpath -m "$2")
features=$(features "$program")

export_source "$folder/source"
cd "$folder/source"
cargo fetch --locked --quiet

# The last map that matches is used. A registry's folder is named after its mirror.
maps=("$folder=/coldseal")
for registry in "${CARGO_HOME:-$HOME/.cargo}"/registry/src/*; do maps+=("$registry=/crates"); done
maps+=("$(rustc --print sysroot)/lib/rustlib/src/rust=/rustc/$(rustc -vV | sed -n 's/^commit-hash: //p')")

# age embeds this date, and cargo does not rebuild it when the date changes, so it must never change.
export SOURCE_DATE_EPOCH=0

CARGO_ENCODED_RUSTFLAGS=$(IFS=$'\x1f' && echo "${maps[*]/#/--remap-path-prefix=}") \
    CFLAGS=$(printf "'-ffile-prefix-map=%s' " "${maps[@]}") CC_SHELL_ESCAPED_FLAGS=1 \
    cargo build --frozen --release --target-dir "$folder/target" \
    --package coldseal --no-default-features --features "$features" --bin "$program"
