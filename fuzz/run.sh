#!/usr/bin/env bash
# Fuzzes the targets, JOBS at a time: run.sh SECONDS [TARGET...]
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
fuzz() {
    mkdir -p "target/fuzz/corpus/$2" "target/fuzz/found/$2"
    target/fuzz/*/release/"$2" "target/fuzz/corpus/$2" "fuzz/seeds/$2" -artifact_prefix="target/fuzz/found/$2/" \
        -max_total_time="$1" -max_len=16384 -timeout=20 -rss_limit_mb=1024 -verbosity=0 -print_final_stats=1 2>&1 |
        sed "s/^/$2: /"
}
export -f fuzz
printf '%s\n' "$@" "${targets[@]}" | xargs -P "${JOBS:-1}" -n 1 bash -o pipefail -c 'fuzz "$@"' fuzz "$seconds"
