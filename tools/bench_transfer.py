#!/usr/bin/env python3
"""Time an animated 2 KB transfer for each density, error level and frame rate.

Each scene is one of the simulator's, with the code at a fixed size on the screen, so that a denser
code has smaller modules. It is filmed as a hand holds it, with a new part in each frame, and
`coldseal scan --live` gives the share that is read. The transfer is then played out on a timeline,
with a model of the UR fountain code: a third of the camera's frames are lost, as is any that is
exposed while the code changes.
"""

import argparse
import string
import tempfile
from concurrent.futures import ProcessPoolExecutor
from itertools import product
from pathlib import Path

import cv2
import numpy as np
import segno
from numpy.random import Generator

from camera_frames import CATEGORIES, USUAL, Shot, random_text
from hand_held import clip
from scanner import scan

MESSAGE_BYTES = 2048
PART_OVERHEAD = 63  # characters: the type, the numbers, the CBOR header and a checksum
# Alphanumeric characters that a version holds at error levels L and M (ISO/IEC 18004).
CAPACITY = {7: (224, 178), 9: (335, 262), 11: (468, 366), 13: (619, 483), 15: (758, 600), 17: (938, 734)}  # fmt: skip
LEVELS = ("L", "M")
RATES = (3, 5, 8, 10, 15)
REFERENCE_SIDE = 65  # the simulator's sizes and blurs are taken to be for a code of this side
CAMERA_RATE = 15  # frames a second
EXPOSURE = 0.04  # seconds
LOST_SHARE = 1 / 3  # of the camera's frames
FRAMES_PER_SCENE = 10
PLAYS = 20  # simulated transfers for each scene and frame rate
TIMEOUT = 30  # seconds after which a transfer is given up
SCENES = [name for name in CATEGORIES if name not in ("mirrored", "inverted", "no_qr")]


def share_read(seed: int, scene: int, version: int, level: str) -> float:
    cv2.setNumThreads(1)
    rng = np.random.default_rng([seed, scene])
    category = SCENES[scene % len(SCENES)]
    ranges = {key: rng.uniform(*span) for key, span in (USUAL | CATEGORIES[category]).items()}
    size = (640, 480) if scene % 2 else (1280, 720)
    shot = Shot(**ranges)
    density = (17 + 4 * version) / REFERENCE_SIDE
    shot.module /= density
    shot.defocus *= density
    shot.motion *= density
    length = CAPACITY[version][LEVELS.index(level)]
    texts = [random_text(rng, length, string.ascii_uppercase) for _ in range(FRAMES_PER_SCENE)]
    codes = (segno.make_qr(text, version=version, error=level, boost_error=False) for text in texts)
    pages = [np.array(code.matrix, np.uint8) for code in codes]
    frames = clip(int(rng.integers(2**32)), shot, pages, size, category)
    with tempfile.TemporaryDirectory() as scratch:
        paths = [Path(scratch, f"{number}.pgm") for number in range(FRAMES_PER_SCENE)]
        for path, frame in zip(paths, frames, strict=True):
            cv2.imwrite(str(path), frame)
        readings = zip(texts, scan(paths, live=True), strict=True)
        return sum(text in reading.texts for text, reading in readings) / FRAMES_PER_SCENE


def simulate_transfer(rng: Generator, fragments: int, rate: int, read: float) -> float:
    """Seconds until every fragment is known, from a random point in the loop."""
    odds = 1 / np.arange(1, fragments + 1)
    degrees = 1 + rng.choice(fragments, fragments, p=odds / odds.sum())
    loop = [{n} for n in range(fragments)] + [{*rng.permutation(fragments)[:d]} for d in degrees]
    start = rng.uniform(0, len(loop))
    drift = rng.uniform(0.97, 1.03)
    known: set[int] = set()
    taken: set[int] = set()
    for frame in range(TIMEOUT * CAMERA_RATE):
        now = frame / CAMERA_RATE
        first, last = (int(start + moment * rate * drift) for moment in (now, now + EXPOSURE))
        if first == last and rng.random() < read * (1 - LOST_SHARE):
            taken.add(first % len(loop))
            while fresh := [rest for part in taken if len(rest := loop[part] - known) == 1]:
                known.update(*fresh)
            if len(known) == fragments:
                return now + EXPOSURE
    return TIMEOUT


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--scenes", type=int, default=4 * len(SCENES))
    parser.add_argument("--versions", type=int, nargs="+", choices=CAPACITY, default=CAPACITY)
    parser.add_argument("--levels", nargs="+", choices=LEVELS, default=LEVELS)
    args = parser.parse_args()
    rng = np.random.default_rng(args.seed)
    print(f"mean (median) seconds at each frame rate; a transfer is given up at {TIMEOUT}")
    print("version level parts  read stuck", *(f"{rate:>11}" for rate in RATES))
    with ProcessPoolExecutor() as pool:
        for version, level in product(args.versions, args.levels):
            jobs = [
                pool.submit(share_read, args.seed, n, version, level) for n in range(args.scenes)
            ]
            shares = np.array([job.result() for job in jobs])
            fragment = (CAPACITY[version][LEVELS.index(level)] - PART_OVERHEAD) // 2
            fragments = -(-MESSAGE_BYTES // fragment)
            times = [
                [simulate_transfer(rng, fragments, r, s) for s in shares.repeat(PLAYS)]
                for r in RATES
            ]
            print(
                f"{version:7} {level:>5} {fragments:5} {shares.mean():5.0%} {np.mean(shares == 0):5.0%}",
                *(f"{np.mean(each):4.1f} ({np.median(each):4.1f})" for each in times),
                flush=True,
            )


if __name__ == "__main__":
    main()
