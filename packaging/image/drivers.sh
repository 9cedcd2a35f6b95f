#!/usr/bin/env bash
# Copies the modules that `drivers` names into a root. Usage: drivers.sh KERNEL_FOLDER ROOT
. "$(dirname "$0")/../common.sh"
[ $# = 2 ] || fail "usage: drivers.sh KERNEL_FOLDER ROOT"
release=$(ls "$1/lib/modules") root=$2
cd "$1/lib/modules/$release"

# Each line of modules.dep is a module, and then all that it depends on.
modules=$(sed '/^#/d; /^$/d' "$packaging/image/drivers" | while read -r pattern; do
    grep "^kernel/${pattern//\*/[^:]*}:" modules.dep || grep -q "^kernel/${pattern//\*/.*}$" modules.builtin ||
        fail "no module matches $pattern in kernel $release. Correct packaging/image/drivers."
done | tr -d : | tr ' ' '\n' | sort -u)

# rfkill is only a switch, which the driver of Asus keyboards needs.
if grep -v /rfkill/ <<<"$modules" |
    grep -E '^kernel/(net|drivers/(net|bluetooth|nfc|isdn|infiniband|staging|usb/(serial|atm|class)))/'; then
    fail "these modules can reach a network. Take what needs them out of packaging/image/drivers."
fi
mkdir -p "$root/lib/modules/$release"
xargs cp --parents -t "$root/lib/modules/$release" modules.{builtin,builtin.modinfo,order} <<<"$modules"
depmod -b "$root" "$release"
install -D -m 644 "$1"/usr/share/doc/linux-image-*/copyright "$root/usr/share/doc/linux/copyright"
