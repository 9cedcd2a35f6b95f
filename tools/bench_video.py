#!/usr/bin/env python3
"""Measure live scanning on simulated hand-held video, beside zxing-cpp on each frame.

The webcam is 640x480 with a fixed focus, so a code that is near enough to be large is blurred.
Each clip lasts two seconds, and shows one still code or the parts of an animation.
"""

import argparse
import secrets
import string
import tempfile
from pathlib import Path

import cv2
import numpy as np
import segno

from camera_frames import USUAL, Shot, random_payload, random_text
from hand_held import clip
from scanner import Reading, scan, zxing_cpp

SIZE = (640, 480)
RATE = 15  # frames a second
SECONDS = 2
CONDITIONS = {"module": (1.7, 5), "motion": (0.3, 1.6), "noise": (5, 26), "white": (0.15, 1.0),
              "quality": (25, 80)}  # fmt: skip
NEARNESS_BLUR = (0.12, 0.22)  # the radius of the blur in modules, for each pixel of a module
# The default animation: version 15, at half the camera's rate.
PART_LENGTH = 758
FRAMES_PER_PART = 2

Clip = tuple[list[str], list[Reading]]  # the text that each frame shows, and that frame's reading


def film_clip(
    seed: int, number: int, folder: Path, is_animated: bool
) -> tuple[list[str], list[Path]]:
    rng = np.random.default_rng([seed, number])
    shot = Shot(**{name: rng.uniform(*span) for name, span in (USUAL | CONDITIONS).items()})
    shot.defocus = shot.module * rng.uniform(*NEARNESS_BLUR)
    texts = [random_payload(rng)] * RATE * SECONDS
    scene = int(rng.integers(2**32))
    if is_animated:
        parts = [random_text(rng, PART_LENGTH, string.ascii_uppercase) for _ in texts]
        texts = [parts[at // FRAMES_PER_PART] for at in range(len(texts))]
    pages = {text: np.array(segno.make_qr(text, error="L").matrix, np.uint8) for text in {*texts}}
    frames = [folder / f"{number:03}-{at:02}.pgm" for at in range(len(texts))]
    pictures = clip(scene, shot, [pages[text] for text in texts], SIZE)
    for frame, picture in zip(frames, pictures, strict=True):
        cv2.imwrite(str(frame), picture)
    return texts, frames


def first_reads(clips: list[Clip]) -> str:
    hits = ([texts[0] in one.texts for one in readings] for texts, readings in clips)
    first = np.array([(hit.index(True) + 1) / RATE if any(hit) else np.inf for hit in hits])
    return (
        f"within 1 s {np.mean(first <= 1):4.0%}, 2 s {np.mean(first <= 2):4.0%};"
        f" median to the first read {np.median(first):.2f} s"
    )


def parts_read(clips: list[Clip]) -> str:
    shares = [
        len({*texts} & {text for one in readings for text in one.texts}) / len({*texts})
        for texts, readings in clips
    ]
    return f"parts read {np.mean(shares):4.0%}"


def measure(seed: int, count: int, is_animated: bool) -> None:
    results: dict[str, list[Clip]] = {}
    for number in range(count):
        with tempfile.TemporaryDirectory() as scratch:
            texts, frames = film_clip(seed, number, Path(scratch), is_animated)
            readings = {
                "zxing-cpp, each frame": list(map(zxing_cpp, frames)),
                "coldseal, each frame as a still": scan(frames),
                "coldseal --live": scan(frames, live=True),
            }
        for decoder, one in readings.items():
            results.setdefault(decoder, []).append((texts, one))
    print(f"{count} clips of {'an animation' if is_animated else 'a still code'}")
    for decoder, clips in results.items():
        pairs = [pair for one in clips for pair in zip(*one, strict=True)]
        wrong = sum(len({*one.texts} - {text}) for text, one in pairs)
        p95 = np.percentile([one.ms for _, one in pairs], 95)
        print(
            f"  {decoder:32} {(parts_read if is_animated else first_reads)(clips)}; {wrong} wrong;"
            f" 95th percentile of a frame {p95:.2f} ms"
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=secrets.randbelow(10**6))
    parser.add_argument("--clips", type=int, default=100)
    args = parser.parse_args()
    print(f"seed {args.seed}: {SECONDS} s at {RATE} frames a second")
    measure(args.seed, args.clips, is_animated=False)
    measure(args.seed, args.clips // 2, is_animated=True)


if __name__ == "__main__":
    main()
