#!/usr/bin/env python3
"""Measure the scanner beside zxing-cpp, on fresh simulated pictures and on any manifests given.

A manifest.tsv has a row for each picture: file, category and expected text, which is empty if
there is no code. In the text, \\n, \\r, \\t and \\\\ are escapes.
"""

import argparse
import re
import secrets
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import cv2
import numpy as np
import segno
import zxingcpp

from camera_frames import Image
from scanner import Reading, scan

SIMULATORS = {"webcam frames": ("camera_frames.py", 1600), "close-ups": ("close_ups.py", 200)}
BATCH = 40  # the two decoders take turns, so that a change in the machine's load hits both


def read_manifest(manifest: Path) -> dict[Path, str]:
    escapes = {"n": "\n", "r": "\r", "t": "\t", "\\": "\\"}
    rows = (row.split("\t", 2) for row in manifest.read_text("utf-8").split("\n") if row)
    return {
        manifest.parent / name: re.sub(r"\\([nrt\\])", lambda match: escapes[match[1]], text)
        for name, _, text in rows
    }


def zxing_cpp(picture: Path) -> Reading:
    """QR only, and otherwise with its defaults: rotated, downscaled and inverted too."""
    image = cv2.imread(str(picture), cv2.IMREAD_GRAYSCALE)
    assert image is not None, picture
    formats = zxingcpp.BarcodeFormats(zxingcpp.BarcodeFormat.QRCodeModel2)
    began = time.perf_counter()
    found = zxingcpp.read_barcodes(image, formats=formats, text_mode=zxingcpp.TextMode.Plain)
    return Reading([code.text for code in found], 1000 * (time.perf_counter() - began))


def compare(name: str, manifest: Path) -> None:
    expected = read_manifest(manifest)
    pictures = list(expected)
    readings: dict[str, list[Reading]] = {"zxing-cpp": [], "coldseal": [], "coldseal --live": []}
    for batch in (pictures[at : at + BATCH] for at in range(0, len(pictures), BATCH)):
        readings["zxing-cpp"] += map(zxing_cpp, batch)
        readings["coldseal"] += scan(batch)
        readings["coldseal --live"] += scan(batch, live=True)

    codes = sum(map(bool, expected.values()))
    theirs = np.median([reading.ms for reading in readings["zxing-cpp"]])
    print(f"\n{name}: {codes} codes in {len(pictures)} pictures")
    for decoder, results in readings.items():
        pairs = list(zip(pictures, results, strict=True))
        read = sum(expected[picture] in result.texts for picture, result in pairs)
        others = [
            picture.name for picture, result in pairs if {*result.texts} - {expected[picture]}
        ]
        median, p95 = np.percentile([result.ms for result in results], [50, 95])
        print(
            f"  {decoder:16} read {read:4} ({read / codes:6.1%})  median {median:5.2f} ms"
            f" ({median / theirs:.2f})  95th {p95:5.1f} ms  other text: {others or 'none'}"
        )


def hostile_frames() -> Iterator[Image]:
    """Finders, noise and codes that cannot be decoded, each tiled over a whole frame."""
    rng = np.random.default_rng(0)
    tiles: list[Image] = [rng.random((400, 400)), rng.integers(0, 2, (400, 400))]
    for version in (2, 40):
        code = np.array(segno.make_qr("A", version=version).matrix)
        code[9:-9, 9:] = rng.integers(0, 2, code[9:-9, 9:].shape)
        tiles += [np.pad(code, 2), np.pad(code[:7, :7], (0, 1 if version == 2 else 8))]
    for tile in tiles:
        for module in (1, 2, 4, 8):
            for width, height in ((1280, 720), (1920, 1080)):
                y, x = np.indices((height, width)) // module % len(tile)
                yield np.asarray(255 - 255 * tile[y, x], np.uint8)


def worst_case(folder: Path) -> None:
    pictures = []
    for number, frame in enumerate(hostile_frames()):
        pictures.append(folder / f"hostile-{number}.png")
        cv2.imwrite(str(pictures[-1]), frame)
    # Each frame comes often enough to meet every pass.
    live = [result.ms for picture in pictures for result in scan([picture] * 8, live=True)]
    print(f"\n{len(pictures)} hostile frames of 720p and 1080p, slowest:")
    print(f"  zxing-cpp        {max(zxing_cpp(picture).ms for picture in pictures):6.0f} ms")
    print(f"  coldseal         {max(result.ms for result in scan(pictures)):6.0f} ms")
    print(f"  coldseal --live  {max(live):6.0f} ms")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("manifests", type=Path, nargs="*")
    parser.add_argument("--seed", type=int, default=secrets.randbelow(10**6))
    args = parser.parse_args()
    print(f"seed {args.seed}")
    with tempfile.TemporaryDirectory() as scratch:
        for name, (script, count) in SIMULATORS.items():
            out = Path(scratch, name)
            flags = [f"--seed={args.seed}", f"--count={count}", f"--out={out}"]
            subprocess.run([sys.executable, Path(__file__).with_name(script), *flags], check=True)
            compare(name, out / "manifest.tsv")
        for manifest in args.manifests:
            compare(manifest.parent.name, manifest)
        worst_case(Path(scratch))


if __name__ == "__main__":
    main()
