# Unpacks the zip in a scratch folder, which becomes the working one, and starts Wine.
# shellcheck shell=bash disable=SC2034
. "$(dirname "${BASH_SOURCE[0]}")/checks.sh"
require "$windows_zip" windows
scratch=$(mktemp -d)
trap 'wineserver --kill || true; jobs -p | xargs -r kill 2>/dev/null || true; rm -rf "$scratch"' EXIT
export WINEPREFIX=$work/wine WINEDEBUG=-all WINEDLLOVERRIDES="mscoree,mshtml="
unset DISPLAY WAYLAND_DISPLAY
cd "$scratch" || exit
unzip -q "$windows_zip"
x86_64-w64-mingw32-gcc-posix -shared -o Coldseal/bcryptprimitives.dll "$packaging/windows/prng.c" -ladvapi32
wineboot --init 2>/dev/null
wineserver --persistent 2>/dev/null || true

on_linux() { "$project/target/debug/$1" "${@:2}"; }
on_windows() { wine "$scratch/Coldseal/$1.exe" "${@:2}"; }
