#!/usr/bin/env python3
"""Measure the scanner beside zxing-cpp, on fresh simulated pictures and on any manifests given.

A manifest.tsv has a row for each code: file, category and expected text, which is empty if
there is no code. In the text, \\n, \\r, \\t and \\\\ are escapes.
"""

import argparse
import re
import secrets
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import cv2
import numpy as np
import segno

from camera_frames import Image
from scanner import Reading, scan, zxing_cpp

SIMULATORS = {
    "webcam frames": ("camera_frames.py", 1600),
    "close-ups": ("close_ups.py", 200),
    "photos of paper": ("paper_photos.py", 480),
}
BATCH = 40  # the two decoders take turns, so that a change in the machine's load hits both


def read_manifest(manifest: Path) -> dict[Path, tuple[str, set[str]]]:
    escapes = {"n": "\n", "r": "\r", "t": "\t", "\\": "\\"}
    pictures: dict[Path, tuple[str, set[str]]] = {}
    for row in filter(None, manifest.read_text("utf-8").split("\n")):
        name, category, text = row.split("\t", 2)
        text = re.sub(r"\\([nrt\\])", lambda match: escapes[match[1]], text)
        pictures.setdefault(manifest.parent / name, (category, set()))[1].update({text} - {""})
    return pictures


def compare(name: str, manifest: Path) -> None:
    expected = read_manifest(manifest)
    pictures = list(expected)
    readings: dict[str, list[Reading]] = {"zxing-cpp": [], "coldseal": [], "coldseal --live": []}
    for batch in (pictures[at : at + BATCH] for at in range(0, len(pictures), BATCH)):
        readings["zxing-cpp"] += map(zxing_cpp, batch)
        readings["coldseal"] += scan(batch)
        readings["coldseal --live"] += scan(batch, live=True)

    def format_figures(results: list[Reading], category: str | None = None) -> str:
        pairs = zip(expected.values(), results, strict=True)
        selected = [
            (texts, result)
            for (own_category, texts), result in pairs
            if category in (None, own_category)
        ]
        read = sum(len(texts & {*result.texts}) for texts, result in selected)
        share = read / max(1, sum(len(texts) for texts, _ in selected))
        median, p95 = np.percentile([result.ms for _, result in selected], [50, 95])
        return f"{share:6.1%} {median:6.2f} {p95:6.1f}"

    codes = sum(len(texts) for _, texts in expected.values())
    print(f"\n{name}: {codes} codes in {len(pictures)} pictures")
    print("  The share read, and the median and the 95th percentile in ms")
    print(f"  {'':14}", *(f"{decoder:>22}" for decoder in readings))
    for category in [*dict.fromkeys(category for category, _ in expected.values()), None]:
        columns = (f"{format_figures(results, category):>22}" for results in readings.values())
        print(f"  {category or 'all':14}", *columns)
    for decoder, results in readings.items():
        pairs = zip(pictures, results, strict=True)
        others = [one.name for one, result in pairs if {*result.texts} - expected[one][1]]
        print(f"  Other text from {decoder}: {', '.join(others) or 'none'}")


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


def measure_worst_case(folder: Path) -> None:
    pictures = []
    for number, frame in enumerate(hostile_frames()):
        pictures.append(folder / f"hostile-{number}.png")
        cv2.imwrite(str(pictures[-1]), frame)
    # Each frame comes often enough for the live scanner to try every pass on it.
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
        measure_worst_case(Path(scratch))


if __name__ == "__main__":
    main()
