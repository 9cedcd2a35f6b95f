# The rest of checks.sh: the kernel's own radios, bridges and file systems.

# keeps FOLDER: makes a vault there, and signs with it.
keeps() {
    signer="coldseal --home $1/coldseal --passphrase-file passphrase"
    $signer restore --unused --in words.txt && $signer sign --yes --in request-1.png --out "$1/response.txt" &&
        $signer check | grep "files *in force" && cat "$1/response.txt"
}

load ecb ecryptfs
mkdir -p /tmp/lower /tmp/home /tmp/itself/home
key=$(echo secret | ecryptfs-add-passphrase - | sed -n 's/.*\[\(.*\)\].*/\1/p')
options=ecryptfs_sig=$key,ecryptfs_fnek_sig=$key,ecryptfs_cipher=aes,ecryptfs_key_bytes=16
mount -t ecryptfs -o "$options" /tmp/lower /tmp/home
check "a vault in an eCryptfs home" "$(cat response-1.txt)" keeps /tmp/home
mount -t ecryptfs -o "$options" /tmp/itself/home /tmp/itself/home
check "and in one that is mounted over itself" "$(cat response-1.txt)" keeps /tmp/itself/home

load loop fuse
mkdir /tmp/stick && truncate -s 16M /tmp/exfat && mkfs.exfat /tmp/exfat >/dev/null
losetup /dev/loop0 /tmp/exfat && mount.exfat-fuse /dev/loop0 /tmp/stick >/dev/null
check "a vault on exFAT through FUSE" "$(cat response-1.txt)" keeps /tmp/stick

opens() { coldseal --home . --passphrase-file passphrase backup --yes; }
load rfkill virtio_ring virtio cfg80211 libarc4 mac80211 mac80211_hwsim llc stp bridge tun
check "a radio that is switched off is no link" abandon opens
ip link set wlan0 up
check "one that is on has joined no network" down cat /sys/class/net/wlan0/operstate
check "and is a link" "Turn off Wi-Fi" opens
echo 1 | tee /sys/class/net/wlan0/phy80211/rfkill*/soft >/dev/null
check "unless it is blocked" abandon opens
brctl addbr br0 && ip link set br0 up
check "a bridge has its own remedy" "Stop any containers" opens
