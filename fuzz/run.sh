#!/usr/bin/env bash
# Fuzzes each target in turn: run.sh SECONDS [TARGET...]
set -euo pipefail
cd "$(dirname "$0")/.."
export PATH=$PWD/target/peers/bin:$PATH CARGO_TARGET_DIR=$PWD/target/fuzz
seconds=$1
shift
cp -p fuzz/targets.toml fuzz/Cargo.toml
[ fuzz/Cargo.lock -nt Cargo.lock ] || cp Cargo.lock fuzz/
[ $# -gt 0 ] || mapfile -t targets < <(cargo fuzz list)

# The code is safe Rust, so a sanitiser would add little, and would need a nightly compiler.
cargo fuzz build --sanitizer none
for target in "$@" "${targets[@]}"; do
    mkdir -p "target/fuzz/corpus/$target"
    cargo fuzz run --sanitizer none "$target" "target/fuzz/corpus/$target" "fuzz/seeds/$target" -- \
        -max_total_time="$seconds" -max_len=16384 -timeout=20 -rss_limit_mb=1024 -verbosity=0 \
        -print_final_stats=1
done
