#!/usr/bin/env bash
# Runs the ceremony from pictures with the zip's programs under Wine, and with Linux's, and compares the bytes.
. "$(dirname "$0")/wine.sh"

# NIP-19's example.
nsec=nsec1vl029mgpspedva04g90vltkh6fvh240zqtv9k0t9af8935ke9laqsnlfe5
npub=npub10elfcs4fr0l0r8af98jlmgdh9c8tcxjvz9qkw038js35mp4dma8qzvjptg

# ceremony SYSTEM: an adoption, a rotation in an animation, and a rescue.
ceremony() (
    mkdir -p "$scratch/$1/out" && cd "$scratch/$1/out"
    signer() { "on_$system" coldseal --home "../Zoë's signer" --passphrase-file ../passphrase --allow-network "$@"; }
    companion() { "on_$system" coldseal-online --home ../companion "$@"; }
    system=$1
    printf 'correct horse battery staple\r\n' >../passphrase
    echo $nsec >../key.txt
    signer restore --unused --in "$project/vectors/v1/seedqr.png" --json >restored.json
    companion adopt $npub --at 2026-01-01 --out request-0.png
    signer sign --in request-0.png --out response-0.png --yes
    companion receive --in response-0.png --key-file ../key.txt >received.jsonl
    companion request first --at 2026-02-01 --max-version 5 --out request-1.gif
    signer sign --in request-1.gif --max-version 8 --out response-1.gif --yes
    companion receive --in - <response-1.gif >>received.jsonl
    companion request rescue --at 2026-04-01 --compromised-since 2026-03-01 --out request-2.png
    signer sign --in request-2.png --out response-2.png --yes
    companion receive --in response-2.png >>received.jsonl
    signer export-key rescue --format nsec --out key.png --yes
    signer backup --format seedqr --out backup.png --yes
    companion export >lineage.jsonl
    companion status --json >status.json
) </dev/null >/dev/null 2>"$scratch/$1.log"

for system in linux windows; do
    ceremony $system &
    wait $! || fail "the ceremony failed on $system: $(tail -n 5 "$scratch/$system.log")"
done
[ "$(wc -l <windows/out/lineage.jsonl)" = 3 ] || fail "the lineage does not have three epochs"
diff -r linux/out windows/out || fail "Windows gave other bytes"
ok "the ceremony's $(find windows/out -type f | wc -l) files are the same, byte for byte"

signer=(coldseal --passphrase-file linux/passphrase --allow-network)
on_windows "${signer[@]}" --home "linux/Zoë's signer" export-key rescue --format nsec --yes 2>/dev/null >theirs.txt
on_linux "${signer[@]}" --home "windows/Zoë's signer" export-key rescue --format nsec --yes 2>/dev/null | cmp - theirs.txt
on_windows coldseal-online --home linux/companion export 2>/dev/null | cmp - linux/out/lineage.jsonl
ok "each system opens the other's vault and ledger, and Windows opens Linux's store"

echo "a longer and newer passphrase" >new-passphrase
on_windows "${signer[@]}" --home "linux/Zoë's signer" change-passphrase --new-passphrase-file new-passphrase &>/dev/null
on_linux coldseal --passphrase-file new-passphrase --allow-network --home "linux/Zoë's signer" \
    export-key rescue --format nsec --yes 2>/dev/null | cmp - theirs.txt
for system in linux windows; do
    install -D -m 600 "$project/vectors/v1/store.sqlite" $system/old/store.sqlite
    on_$system coldseal-online --home $system/old export 2>/dev/null >$system/old.jsonl
done
[ -s linux/old.jsonl ] || fail "the oldest store holds nothing"
cmp {linux,windows}/old.jsonl
ok "a vault is replaced, and the oldest store is brought up to date"

said=$(on_windows coldseal --home "windows/Zoë's signer" check 2>&1 || true)
grep -q "only on Linux" <<<"$said" || fail "check hides that the signer is not confined: $said"
ok "check says that the signer is not confined"

if [ "$(on_linux coldseal check 2>&1 | grep -c 'network link' || true)" != 0 ]; then
    said=$(on_windows coldseal --home new --passphrase-file linux/passphrase restore --unused --in "$project/vectors/v1/seedqr.png" 2>&1 || true)
    grep -q "has a network link" <<<"$said" || fail "the root was opened on a network: $said"
    ok "a network link keeps the root closed"
fi

on_windows coldseal-online relays add wss://relay.example >/dev/null 2>&1
[ -n "$(find "$WINEPREFIX" -ipath '*/AppData/Local/coldseal-online/store.sqlite')" ] || fail "the store is not in AppData"
ok "the store is in the user's local data folder"

said=$(on_windows coldseal-online receive --camera 2>&1 || true)
grep -q "no camera was found" <<<"$said" || fail "a missing camera is not named: $said"
ok "a missing camera is named"

on_windows coldseal-online demo >demo.log 2>&1 </dev/null || fail "the demo failed: $(tail -n 5 demo.log)"
ok "the demo publishes to its relay on loopback, and reads back"
