#!/usr/bin/env bash
# Unpacks the system from the image, and looks for what must not be in it.
. "$(dirname "$0")/checks.sh"
require_root
require "$iso" image
rm -rf "$work/contents" && mkdir -p "$work/contents/root" && cd "$work/contents/root"
xorriso -osirrox on -indev "$iso" -extract /boot/initramfs ../initramfs 2>/dev/null
zstd -qdc ../initramfs | cpio --quiet -id

# none COMMAND...: it must print nothing, not even an error.
none() { ! grep . <<<"$("$@" 2>&1)"; }

check "the signer is the packaged one" cmp usr/bin/coldseal <(dpkg-deb --fsys-tarfile "$(deb coldseal)" | tar -xO ./usr/bin/coldseal)
check "no settings of the build machine" none find etc -maxdepth 1 -name apt -o -name hostname -o -name hosts -o -name resolv.conf
check "no path of the build machine" none grep -rlF -e "$project" -e "${CARGO_HOME:-$HOME/.cargo}" .
check "no way to log in" none find usr/bin usr/sbin usr/lib usr/libexec -type f \( -name login -o -name '*getty' -o -name sshd -o -perm /6000 \)
# Whatever its folder, a driver of a network, radio or modem calls one of these.
network_drivers() {
    grep -rlE --include='*.ko' 'register_netdev|hci_register_dev|wiphy_register|usb_serial_register|wwan_create_port' "$1"
}
for driver in pinctrl-alderlake pinctrl-amd i2c-designware-platform i2c-amd-mp2-plat surface_aggregator_registry surface_hid ufshcd-pci; do
    check "it has $driver" grep -q "/$driver.ko" usr/lib/modules/*/modules.{dep,builtin}
done
check "the search finds Debian's own Bluetooth driver" says btusb network_drivers "$("$packaging/image/kernel.sh")/lib/modules"
check "and no network driver on the image" none network_drivers usr/lib/modules
cd "$work" && rm -rf contents
