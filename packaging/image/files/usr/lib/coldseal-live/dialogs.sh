# The dialogs on the console. Each prints the answer, and fails if it is cancelled.
# shellcheck shell=bash

export NEWT_COLORS="root=,black roottext=lightgray,black title=black, actlistbox=white,black
    actsellistbox=white,black button=white,black entry=white,black"

interfaces() {
    local names
    names=$(ls -m /sys/class/net)
    if [ "$names" = lo ]; then echo "No network interface but loopback"; else echo "NETWORK INTERFACES: $names"; fi
}

# Debian's kernel locks itself down exactly when it was started so.
secure_boot() { ! grep -qs '\[integrity\]' /sys/kernel/security/lockdown || echo " Secure Boot is on."; }

# dialog TITLE WHIPTAIL_ARGUMENT...
dialog() {
    whiptail --backtitle "Coldseal signer. $(interfaces).$(secure_boot)" --output-fd 3 --title "$@" 3>&1 >/dev/tty
}

# menu TITLE TEXT [ANSWER LABEL]...
menu() { dialog "$1" --notags --nocancel --menu -- "$2" 22 76 10 "${@:3}"; }

say() { dialog "$1" --msgbox -- "$2" 20 76; }
