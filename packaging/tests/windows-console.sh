#!/usr/bin/env bash
# Types at the signer in Wine's console, and reads the screen as tmux draws it.
. "$(dirname "$0")/wine.sh"

console() { tmux -u -S "$scratch/tmux" -f /dev/null "$@"; }
screen() { console capture-pane -p -J; }
shows() { within 60 says "$1" screen >/dev/null || fail "no '$1' on the screen:"$'\n'"$(screen)"; }
types() { console send-keys -l -- "$1"; }
answers() { shows "$1" && types "$2" && console send-keys Enter; }
signs() {
    console respawn-pane -k "wine Coldseal/coldseal.exe --home signer --allow-network $*; echo \"exit \$?\"; sleep 100"
}

console -D &
within 10 test -S tmux
console new-session -d -x 120 -y 60
passphrase="Zoë pays 5€ for a stapler"
echo "$passphrase" >passphrase
words=$(cat "$project/vectors/v1/words.txt")

signs restore --unused
answers "Word 1:" "$words"
shows "New vault passphrase:"
types "${passphrase}é"
console send-keys BSpace Left F5 Enter
answers "The same again:" "$passphrase"
shows "exit 0"
! screen | grep -q stapler || fail "the passphrase was shown"
[ "$(on_linux coldseal --home signer --passphrase-file passphrase --allow-network backup --yes 2>/dev/null)" = "$words" ] ||
    fail "Linux does not get the typed words from that vault"
ok "words and a hidden passphrase are typed, with accents, Backspace and stray keys"

on_linux coldseal-online --home companion request first --out request.png >/dev/null 2>&1
# Wine turns Ctrl-C into a signal, so Ctrl-D, which cancels too, stands for it.
for key in C-d Enter; do
    signs sign --in request.png --out response.png
    answers "Vault passphrase:" "$passphrase"
    shows "Type yes to sign:"
    console send-keys $key
    shows "exit 1"
    [ ! -e response.png ] || fail "$key signed"
done
ok "Ctrl-D and Enter sign nothing"

signs sign --in request.png --out response.png
answers "Vault passphrase:" "$passphrase"
answers "Type yes to sign:" yes
shows "exit 0"
check "a typed yes signs" on_linux coldseal-online --home companion receive --in response.png
