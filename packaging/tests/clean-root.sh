# A clean Debian root with an ordinary user, and a display outside it that adds no library to it.
# shellcheck shell=bash
. "$(dirname "${BASH_SOURCE[0]}")/checks.sh"
require_root
root=$work/test-root

"$packaging/root.sh" "$root"
chroot "$root" useradd --create-home alice
cp -r "$vectors" "$root/home/alice/vectors"
echo "$passphrase" >"$root/home/alice/passphrase"
chroot "$root" chown -R alice: /home/alice

start_display 1024x600
mkdir -p "$root/tmp/.X11-unix"

# offline USER COMMAND...: runs in the root, with no link but loopback.
offline() {
    # shellcheck disable=SC2016 # The inner shell fills these in.
    unshare --net --pid --kill-child --mount-proc="$root/proc" sh -ec '
        root=$1 user=$2 && shift 2
        ip link set lo up
        mount --bind /tmp/.X11-unix "$root/tmp/.X11-unix"
        exec env -i PATH=/usr/sbin:/usr/bin DISPLAY="$DISPLAY" HOME=/home/alice DEBIAN_FRONTEND=noninteractive \
            chroot --userspec="$user:$user" "$root" env --chdir=/home/alice "$@"' sh "$root" "$@"
}

signer() { offline alice coldseal --passphrase-file passphrase "$@"; }

# opens PROGRAM TITLE: the window must appear, and still be there when the program is ended.
opens() {
    offline alice sh -c "$1 & until [ -e close ]; do sleep 1; done; rm close; kill -0 \$!" &
    local status=0
    within 60 xdotool search --onlyvisible --name "$2" || status=1
    sleep 3 && touch "$root/home/alice/close"
    wait $! && return $status
}
