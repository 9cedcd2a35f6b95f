#!/usr/bin/env bash
# Prints the licence of each crate that is linked into a program. Each text is given once.
# Usage: notices.sh PROGRAM SOURCE_FOLDER
. "$(dirname "$0")/common.sh"
[ $# = 2 ] || fail "usage: notices.sh coldseal|coldseal-online|judge.wasm|companion SOURCE_FOLDER"
case $1 in
    judge.wasm) selection=(--package coldseal-judge-wasm) ;;
    companion) selection=(--package coldseal-phone-wasm --package coldseal-scanner-wasm) ;;
    *) features=$(features "$1") && selection=(--package coldseal --no-default-features --features "$features") ;;
esac
cd "$2"

crates=$(cargo tree --locked ${TARGET:+--target "$TARGET"} "${selection[@]}" --edges normal,no-proc-macro \
    --prefix none --format '{p} {l}' | sed '/^coldseal/d; /^$/d; s/ (\*)$//' | sort -u)
declare -A first_seen

echo "$1 holds the Rust standard library (MIT OR Apache-2.0) and these crates."
while read -r name release licence; do
    printf '\n======== %s %s: %s\n' "$name" "$release" "$licence"
    folders=("${CARGO_HOME:-$HOME/.cargo}"/registry/src/*/"$name-${release#v}")
    cd "${folders[0]}"
    texts=$(find . -type f ! -name '*.rs' \( -iregex '.*/\(\(un\)?licen[cs]e\|copying\|copyright\|notice\).*' \
        -o -path './fonts/*.txt' \) -printf '%P\n' | sort)
    if [ -z "$texts" ]; then
        echo "The crate carries no licence file. Its manifest says:"
        sed -n '/^authors = \[$/,/^]/p; /^authors = .*]$/p; /^repository = /p' Cargo.toml
        continue
    fi
    while read -r text; do
        hash=$(sha256sum <"$text")
        if [ -n "${first_seen[$hash]:-}" ]; then
            echo "---- $text: the same as ${first_seen[$hash]}"
        else
            first_seen[$hash]="$text of $name $release"
            echo "---- $text" && cat "$text" && echo
        fi
    done <<<"$texts"
done <<<"$crates"
