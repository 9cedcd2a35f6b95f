# What every test uses. A test stops at its first failure.
# shellcheck shell=bash disable=SC2034
. "$(dirname "${BASH_SOURCE[0]}")/../common.sh"
vectors=$work/build/source/vectors/v1
passphrase="correct horse battery staple"

# Ends what the test started in the background.
trap 'jobs -p | xargs -r kill 2>/dev/null' EXIT

ok() { echo "ok      $*"; }

# check NAME COMMAND...: the command must succeed.
check() {
    local output
    output=$("${@:2}" 2>&1) || fail "$1"$'\n'"$output"
    ok "$1"
}

# says WORDS COMMAND...: the command's output must hold the words, whatever its exit code.
says() {
    local output
    output=$("${@:2}" 2>&1) || true
    echo "$output"
    [ -n "$1" ] && grep -qF -- "$1" <<<"$output"
}

# within SECONDS COMMAND...: tries until the command succeeds.
within() {
    local deadline=$((SECONDS + $1))
    until "${@:2}"; do
        [ $SECONDS -lt $deadline ] || return 1
        sleep 1
    done
}

# start_display WIDTHxHEIGHT: starts a virtual display, and sets DISPLAY to it.
start_display() {
    rm -f "$work/display"
    Xvfb -displayfd 3 -nolisten tcp -noreset -screen 0 "$1x24" 3>"$work/display" 2>/dev/null &
    within 30 test -s "$work/display" || fail "Xvfb did not start."
    DISPLAY=:$(cat "$work/display") && export DISPLAY
}
