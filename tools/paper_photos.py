#!/usr/bin/env python3
"""Simulate photos of codes on paper: askew, bent, worn, crowded, scattered or very dense.

Writes grey JPEGs and manifest.tsv, with a row for each code. Picture i depends only on the seed
and i.
"""

import argparse
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

import cv2
import numpy as np
import segno
from numpy.random import Generator

from camera_frames import CELL, GAMMA, USUAL, Image, Shot, draw_screen, film, random_text

ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
PAPER = {
    "roll": (-180, 180), "defocus": (0.1, 0.4), "motion": (0, 0.3), "white": (0.4, 1.0),
    "black": (0.03, 0.12), "moire": (0, 0), "module": (4, 10),
}  # fmt: skip


@dataclass
class Scene:
    page: Image  # 0 is black, 1 is white, and CELL pixels make a module
    span: int  # the modules that must be in view
    texts: list[str]
    conditions: dict[str, tuple[float, float]] = field(default_factory=dict)
    size: tuple[int, int] = (1024, 768)


def make_code(rng: Generator, lengths: tuple[int, int], levels: str = "LMQH") -> tuple[str, Image]:
    text = random_text(rng, int(rng.integers(*lengths)), ALPHABET)
    code = segno.make_qr(text, error=str(rng.choice(list(levels))), boost_error=False)
    return text, np.array(code.matrix, np.uint8)


def printed(modules: Image, margin: int) -> Image:
    ink = np.kron(np.pad(modules, margin), np.ones((CELL, CELL), np.float32))
    return np.asarray(1 - ink, np.float32)


def askew(rng: Generator) -> Scene:
    text, modules = make_code(rng, (20, 250))
    near = 900 / len(modules)
    conditions = {"tilt": (45.0, 70.0), "module": (0.35 * near, near)}
    return Scene(printed(modules, 8), len(modules), [text], conditions)


def bent(rng: Generator) -> Scene:
    """A slightly crumpled page, bent around a bottle or along a fold at any angle to the code."""
    text, modules = make_code(rng, (20, 250))
    page = printed(modules, len(modules) // 3)
    side = len(modules) * CELL
    along = np.linspace(-1, 1, 400)  # across the bend, in sides of the code
    if rng.random() < 0.5:
        slope = along * rng.uniform(0.7, 2.2)
    else:
        slope = rng.uniform(0.2, 0.7) * np.tanh((along - rng.uniform(-0.25, 0.25)) * 20)
    slope = np.clip(slope + rng.uniform(-0.15, 0.15), -1.35, 1.35)
    across, depth = (np.cumsum(part(slope)) / 200 for part in (np.cos, np.sin))
    across, depth = across - across[200], depth - depth[200]
    shrink = 1 / (1 + depth / rng.uniform(2, 5))
    angle = rng.choice([0, np.pi / 2, rng.uniform(0, np.pi)]) + rng.normal(0, 0.05)
    cos, sin = np.cos(angle), np.sin(angle)
    y, x = (np.indices(page.shape, np.float32) - len(page) / 2) / side
    s = np.interp(x * cos + y * sin, np.maximum.accumulate(across * shrink), along)
    rise = rng.uniform(-0.7, 0.7) * np.interp(s, along, depth)
    t = (y * cos - x * sin) / np.interp(s, along, shrink) - rise
    crumple = rng.normal(0, rng.uniform(0, 0.008) * side, (2, 7, 7))
    maps = [
        flat * side + len(page) / 2 + cv2.resize(rough, page.shape, interpolation=cv2.INTER_CUBIC)
        for flat, rough in zip((s * cos - t * sin, s * sin + t * cos), crumple, strict=True)
    ]
    across, down = (one.astype(np.float32) for one in maps)
    seen = cv2.remap(page, across, down, cv2.INTER_LINEAR, borderValue=1.0)
    shade = 0.75 + 0.25 * np.cos(np.interp(s, along, slope) - rng.uniform(-0.8, 0.8))
    return Scene(np.asarray(seen * shade, np.float32), len(modules) + 6, [text])


def worn(rng: Generator) -> Scene:
    """A thumb or scuff on one finder, erased timing patterns, or a scratch on each finder."""
    text, modules = make_code(rng, (20, 250), "MQH")
    page = printed(modules, 8)
    side = len(modules)
    margin = 8
    finders = [(3.5, 3.5), (side - 3.5, 3.5), (3.5, side - 3.5)]

    def at(x: float, y: float) -> tuple[int, int]:
        return int((x + margin) * CELL), int((y + margin) * CELL)

    shade = float(rng.choice([0.0, 0.45, 1.0]))
    damage_kind = rng.integers(4)
    if damage_kind < 2:
        centre = np.array(finders[rng.integers(3)]) + rng.uniform(-2.5, 2.5, 2)
        radii = (rng.uniform(1.2, 2.8, 2) if damage_kind else rng.uniform(3, 4.5, 2)) * CELL
        axes = int(radii[0]), int(radii[1])
        cv2.ellipse(page, at(*centre), axes, rng.uniform(0, 180), 0, 360, shade, -1)
    elif damage_kind == 2:
        cv2.line(page, at(8.5, 6.5), at(side - 8.5, 6.5), shade, CELL)
        cv2.line(page, at(6.5, 8.5), at(6.5, side - 8.5), shade, CELL)
    else:
        for finder in finders:
            reach = rng.normal(0, 5, 2)
            near = finder + rng.uniform(-2, 2, 2)
            cv2.line(page, at(*near - reach), at(*near + reach), shade, int(rng.integers(3, 8)))
    return Scene(page, side, [text])


def sheet(rng: Generator) -> Scene:
    """Dozens of codes of one size, in rows."""
    length = int(rng.integers(10, 150))
    gap = int(rng.integers(2, 7))
    columns = rng.integers(6, 9)
    codes = [make_code(rng, (length, length + 1), "M") for _ in range(6 * columns)]
    cells = [printed(modules, gap) for _, modules in codes]
    page = np.vstack([np.hstack(cells[row::6]) for row in range(6)])
    span = page.shape[1] // CELL
    width = int(span * rng.uniform(3.6, 6))
    conditions = {"roll": (-8.0, 8.0), "tilt": (0.0, 12.0), "module": (6.0, 6.0)}
    texts = [text for text, _ in codes]
    return Scene(np.pad(page, 8 * CELL, constant_values=1), span, texts, conditions, (width, width))


def scattered(rng: Generator) -> Scene:
    """A few codes of different sizes and shades, among other things."""
    span = 300
    texts = []
    clutter = draw_screen(rng, np.zeros((span * 2 // 3, 1), np.uint8), "no_qr")
    page = cv2.resize(clutter[: clutter.shape[1]] ** (1 / GAMMA), (span * CELL, span * CELL))
    for quarter in rng.permutation(4)[: rng.integers(2, 5)]:
        text, modules = make_code(rng, (15, 150))
        paper, ink = rng.uniform(0.35, 1), rng.uniform(0, 0.6)
        card = paper * (ink + (1 - ink) * printed(modules, int(rng.integers(1, 5))))
        zoom = min(rng.uniform(0.5, 2.2), 0.34 * len(page) / len(card))
        turn = cv2.getRotationMatrix2D((len(card) / 2,) * 2, rng.uniform(-180, 180), zoom)
        turn[:, 2] += (np.array(divmod(quarter, 2)) + 0.5) * len(page) / 2 - len(card) / 2
        cv2.warpAffine(card, turn, page.shape, page, borderMode=cv2.BORDER_TRANSPARENT)
        texts.append(text)
    conditions = {"roll": (-8.0, 8.0), "tilt": (0.0, 30.0), "module": (6.0, 6.0)}
    return Scene(page, span, texts, conditions, (2000, 1500))


def dense(rng: Generator) -> Scene:
    text, modules = make_code(rng, (1200, 3300), "LM")
    conditions = {"module": (3.0, 6.0)}
    return Scene(printed(modules, 8), len(modules), [text], conditions, (1400, 1050))


# Each kind of scene, and how many of every 32 pictures are of that kind.
KINDS: dict[str, tuple[Callable[[Generator], Scene], int]] = {
    "askew": (askew, 8), "bent": (bent, 8), "worn": (worn, 8),
    "sheet": (sheet, 1), "scattered": (scattered, 4), "dense": (dense, 3),
}  # fmt: skip


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=320)
    parser.add_argument("--out", type=Path, required=True)
    args = parser.parse_args()
    args.out.mkdir(parents=True, exist_ok=True)
    schedule = [kind for kind, (_, share) in KINDS.items() for _ in range(share)]
    rows = []
    for index in range(args.count):
        rng = np.random.default_rng([args.seed, index])
        kind = schedule[index % len(schedule)]
        scene = KINDS[kind][0](rng)
        ranges = USUAL | PAPER | scene.conditions
        shot = Shot(**{name: rng.uniform(*span) for name, span in ranges.items()})
        photo = film(rng, shot, scene.page**GAMMA, scene.span, scene.size)
        name = f"{index:04}_{kind}.jpg"
        cv2.imwrite(str(args.out / name), photo, [cv2.IMWRITE_JPEG_QUALITY, int(shot.quality)])
        rows += [f"{name}\t{kind}\t{text}\n" for text in scene.texts]
    (args.out / "manifest.tsv").write_text("".join(rows), "utf-8")


if __name__ == "__main__":
    main()
