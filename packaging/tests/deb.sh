#!/usr/bin/env bash
# Installs both packages in a clean Debian root, and runs the ceremony there as an ordinary user.
. "$(dirname "$0")/clean-root.sh"
require "$(deb coldseal-online)" deb
companion() { offline alice coldseal-online "$@"; }

cp "$(deb coldseal)" "$(deb coldseal-online)" "$root/tmp/"
chroot "$root" apt-get update -qq
cp "$work"/cache/debs/*.deb "$root/var/cache/apt/archives/"
check "apt installs both packages" chroot "$root" sh -c \
    'DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends /tmp/*.deb'

for program in coldseal coldseal-online; do
    cd "$root/usr/share"
    check "$program: the desktop entry is valid" desktop-file-validate "applications/$program.desktop"
    check "$program: icons, and completions for zsh and fish" ls icons/hicolor/{128x128/apps/$program.png,scalable/apps/$program.svg} \
        "zsh/vendor-completions/_$program" "fish/vendor_completions.d/$program.fish"
    check "$program: the man page" says SYNOPSIS zcat "man/man1/$program.1.gz"
    check "$program: bash completes it" offline alice bash -c \
        ". /usr/share/bash-completion/completions/$program && complete -p $program"
    check "$program: the fonts' licence" grep -q "SIL OPEN FONT LICENSE" "doc/$program/copyright"
    check "$program: the crates' licences" zgrep -q "^======== ed25519-dalek" "doc/$program/third-party-licences.gz"
done

check "the signer restores a root" signer restore --unused --in vectors/words.txt
for label in first second; do
    check "$label epoch: request" companion request $label --out request.png
    check "$label epoch: sign" signer sign --in request.png --out response.png --yes
    check "$label epoch: receive" says '"kind":30001' companion receive --in response.png
done
check "the key is handed over" says nsec1 signer export-key second --format nsec --yes
check "the vault is the user's alone" says "alice 600" offline alice stat -c '%U %a' .local/share/coldseal/vault.age
check "the demo publishes to its relay" says "fooled no one" companion demo
check "the signer's window opens" opens coldseal "^Coldseal signer: Your identity"
check "the companion's window opens" opens coldseal-online "^Coldseal companion: Your account"

check "both packages can be purged" offline root dpkg --purge coldseal coldseal-online
check "no file of theirs is left" test -z "$(find "$root/usr" -name '*coldseal*')"
check "the vault outlives them" test -s "$root/home/alice/.local/share/coldseal/vault.age"
