#!/usr/bin/env python3
"""Measure live scanning on simulated hand-held video, beside zxing-cpp on each frame.

The webcam is 640x480 with a fixed focus, so a code that is near enough to be large is blurred.
Each clip shows one still code for two seconds.
"""

import argparse
import secrets
import tempfile
from pathlib import Path

import cv2
import numpy as np
import segno

from camera_frames import USUAL, Shot, random_payload
from hand_held import clip
from scanner import Reading, scan, zxing_cpp

SIZE, RATE, SECONDS = (640, 480), 15, 2
CONDITIONS = {"module": (1.7, 5), "motion": (0.3, 1.6), "noise": (5, 26), "white": (0.15, 1.0),
              "quality": (25, 80)}  # fmt: skip
NEARNESS_BLUR = (0.12, 0.22)  # the radius of the blur in modules, for each pixel of a module


def shoot(seed: int, number: int, folder: Path) -> tuple[str, list[Path]]:
    rng = np.random.default_rng([seed, number])
    shot = Shot(**{name: rng.uniform(*span) for name, span in (USUAL | CONDITIONS).items()})
    shot.defocus = shot.module * rng.uniform(*NEARNESS_BLUR)
    text = random_payload(rng)
    modules = np.array(segno.make_qr(text, error="L").matrix, np.uint8)
    frames = [folder / f"{number:03}-{at:02}.pgm" for at in range(RATE * SECONDS)]
    pictures = clip(int(rng.integers(2**32)), shot, [modules] * len(frames), SIZE)
    for frame, picture in zip(frames, pictures, strict=True):
        cv2.imwrite(str(frame), picture)
    return text, frames


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=secrets.randbelow(10**6))
    parser.add_argument("--clips", type=int, default=100)
    args = parser.parse_args()
    results: dict[str, list[tuple[str, list[Reading]]]] = {}
    with tempfile.TemporaryDirectory() as scratch:
        for number in range(args.clips):
            text, frames = shoot(args.seed, number, Path(scratch))
            readings = {
                "zxing-cpp, each frame": list(map(zxing_cpp, frames)),
                "coldseal, each frame as a still": scan(frames),
                "coldseal --live": scan(frames, live=True),
            }
            for decoder, one in readings.items():
                results.setdefault(decoder, []).append((text, one))
    print(f"seed {args.seed}: {args.clips} clips of {SECONDS} s at {RATE} frames a second")
    for decoder, clips in results.items():
        hits = ([text in one.texts for one in readings] for text, readings in clips)
        first = np.array([(hit.index(True) + 1) / RATE if any(hit) else np.inf for hit in hits])
        wrong = sum(len({*one.texts} - {text}) for text, readings in clips for one in readings)
        p95 = np.percentile([one.ms for _, readings in clips for one in readings], 95)
        print(
            f"  {decoder:32} within 1 s {np.mean(first <= 1):4.0%}, 2 s {np.mean(first <= 2):4.0%};"
            f" median to the first read {np.median(first):.2f} s; {wrong} wrong;"
            f" 95th percentile of a frame {p95:.1f} ms"
        )


if __name__ == "__main__":
    main()
