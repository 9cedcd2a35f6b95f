#!/usr/bin/env bash
# Adds the boot loaders to a folder, and makes the image of it. Usage: disc.sh FOLDER
# Under UEFI, Debian's signed shim starts its signed GRUB, which starts its signed kernel.
. "$(dirname "$0")/../common.sh"
[ $# = 1 ] || fail "usage: disc.sh FOLDER"
disc=$1 label=COLDSEAL_LIVE loaders=$work/image/loaders

rm -rf "$loaders" && mkdir -p "$loaders"/esp/EFI/{BOOT,debian} && cd "$loaders"
apt-get download -qq -o APT::Sandbox::User="$(id -un)" shim-signed grub-efi-amd64-signed grub-pc-bin
for package in *.deb; do
    dpkg-deb -x "$package" .
    dpkg-deb --show "$package" >>"$disc/packages.txt"
done
cp usr/lib/shim/shimx64.efi.signed esp/EFI/BOOT/BOOTX64.EFI
cp usr/lib/grub/x86_64-efi-signed/grubx64.efi.signed esp/EFI/BOOT/grubx64.efi
# The signed GRUB looks here: in the FAT partition of a stick, or on the disc itself.
printf '%s\n' "search --set=root --label $label" 'configfile /boot/grub/grub.cfg' >esp/EFI/debian/grub.cfg
cp -r esp/EFI "$disc"

find esp -exec touch --date="@$SOURCE_DATE_EPOCH" {} +
TZ=UTC mformat -C -i "$disc/boot/grub/efi.img" -T 16384 -N 0 ::
for path in $(cd esp && find EFI | sort); do
    if [ -d "esp/$path" ]; then tool=(mmd); else tool=(mcopy -m "esp/$path"); fi
    TZ=UTC "${tool[0]}" -i "$disc/boot/grub/efi.img" "${tool[@]:1}" "::$path"
done

bios=usr/lib/grub/i386-pc
grub-mkimage -d $bios -O i386-pc-eltorito -p /boot/grub -o "$disc/boot/grub/bios.img" \
    biosdisk iso9660 normal boot echo linux test vbe
find "$disc" -exec touch --date="@$SOURCE_DATE_EPOCH" {} +
xorriso -as mkisofs -quiet -r -volid $label -o "$iso" --protective-msdos-label \
    -b boot/grub/bios.img -no-emul-boot -boot-load-size 4 -boot-info-table \
    --grub2-boot-info --grub2-mbr $bios/boot_hybrid.img \
    --efi-boot boot/grub/efi.img -efi-boot-part --efi-boot-image "$disc"
