#!/usr/bin/env python3
"""Simulate a phone's close-up of a monitor, in which the monitor's own pixels show.

It adds the effects that camera_frames.py lacks: a true pixel grid and its aliasing,
a lens's barrel distortion, a curved screen, small versions and large pictures.
It writes grey JPEGs and a manifest.tsv in the same layout.
"""

import argparse
import string
from pathlib import Path

import cv2
import numpy as np
import segno
from numpy.random import Generator

from camera_frames import GAMMA, Image, random_text

DOTS = 6  # texture pixels to a monitor pixel
SUBPIXELS = np.array([0.5, 0.5, 1.0, 1.0, 0.25, 0.0], np.float32)  # red, green, blue and a gap
CATEGORIES = ("grid", "barrel", "curved", "tilted")


def draw_monitor(rng: Generator, modules: Image) -> Image:
    """The light of a page with the code on it, with each pixel's subpixel stripes."""
    scale = int(rng.integers(2, 7))
    page = np.kron(np.pad(1 - modules, 8, constant_values=1), np.ones((scale, scale), np.float32))
    cell = np.outer([1, 1, 1, 1, 1, 0.1], SUBPIXELS).astype(np.float32)
    return np.kron(0.02 + page, cell / cell.mean()).astype(np.float32)


def photograph(rng: Generator, light: Image, category: str) -> Image:
    width = int(rng.choice([960, 1600, 2400]))
    height = width * 3 // 4
    y, x = np.indices((height, width), np.float32)
    x, y = (x - width / 2) / height, (y - height / 2) / height
    bulge = 1 + rng.uniform(0.15, 0.5) * (x * x + y * y) if category == "barrel" else 1
    roll, axis = rng.uniform(-np.pi, np.pi, 2)
    slope = rng.uniform(0.4, 0.8) if category == "tilted" else rng.uniform(0, 0.2)
    depth = np.maximum(1 + slope * (x * np.cos(axis) + y * np.sin(axis)), 0.1)
    zoom = rng.uniform(1.25, 2.2) * bulge / depth
    u = (x * np.cos(roll) - y * np.sin(roll)) * zoom
    v = (x * np.sin(roll) + y * np.cos(roll)) * zoom
    if category == "curved":
        v *= 1 + rng.uniform(0.2, 0.6) * u * u
        u *= 1 + rng.uniform(0.1, 0.4) * u * u
    places = [((0.5 + along) * len(light)).astype(np.float32) for along in (u, v)]
    # Less blur than one sensor pixel's worth leaves the aliasing in.
    soft = cv2.GaussianBlur(light, (0, 0), rng.uniform(0.25, 0.8) * 1.7 * len(light) / height)
    seen = cv2.remap(soft, places[0], places[1], cv2.INTER_LINEAR, borderValue=(0.05,))
    grey = 255 * np.clip(seen * rng.uniform(0.3, 0.9), 0, 1) ** (1 / GAMMA)
    return np.asarray(np.clip(grey + rng.normal(0, 4, grey.shape), 0, 255), np.uint8)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=120)
    parser.add_argument("--out", type=Path, required=True)
    args = parser.parse_args()

    args.out.mkdir(parents=True, exist_ok=True)
    rows = []
    for index in range(args.count):
        rng = np.random.default_rng([args.seed, index])
        category = CATEGORIES[index % len(CATEGORIES)]
        text = random_text(rng, int(10 * 70 ** rng.random()), string.ascii_uppercase)
        modules = np.array(segno.make_qr(text, error="L", boost_error=False).matrix, np.float32)
        name = f"{index:04}_{category}.jpg"
        cv2.imwrite(str(args.out / name), photograph(rng, draw_monitor(rng, modules), category))
        rows.append(f"{name}\t{category}\t{text}\n")
    (args.out / "manifest.tsv").write_text("".join(rows), "utf-8")


if __name__ == "__main__":
    main()
