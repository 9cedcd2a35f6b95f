#!/usr/bin/env bash
# Builds both programs for Windows from the working tree, and packs them in target/dist.
. "$(dirname "$0")/common.sh"
cd "$project"
folder=$work/windows/Coldseal
rm -rf "$folder" "$windows_zip" && mkdir -p "$folder"
for program in coldseal coldseal-online; do
    CARGO_TARGET_DIR=target/cross tools/cross-cargo "$windows_target" build --locked --release \
        --package coldseal --no-default-features --features "$(features $program)" --bin $program
    cp "target/cross/$windows_target/release/$program.exe" "$folder"
    TARGET=$windows_target packaging/notices.sh $program . >"$folder/NOTICES-$program.txt"
done
for licence in LICENSE-MIT LICENSE-APACHE; do cp $licence "$folder/$licence.txt"; done
sed 's/$/\r/' packaging/windows/README.txt >"$folder/README.txt"
cd "$folder/.." && find Coldseal -exec touch --date="@$SOURCE_DATE_EPOCH" {} +
find Coldseal -type f | sort | zip --quiet -X -9 "$windows_zip" -@
echo "Built $windows_zip"
