#!/usr/bin/env python3
"""Film one of Coldseal's pictures, still or animated, as a hand holds it up to a webcam.

Writes Y4M, which Chromium can play as its camera.
"""

import argparse
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import cv2
import numpy as np

from camera_frames import USUAL, Image, Moment, Shot, draw_screen, film

PIXELS_PER_MODULE, BORDER = 8, 4
SIZE = (1280, 720)


def pages_of(picture: Path) -> list[Image]:
    """The modules of each frame of the picture file, with 1 for dark."""
    _, pages = cv2.imreadmulti(str(picture))
    cells = (np.atleast_3d(page)[::PIXELS_PER_MODULE, ::PIXELS_PER_MODULE, 0] for page in pages)
    return [(one[BORDER:-BORDER, BORDER:-BORDER] < 128).astype(np.uint8) for one in cells]


def clip(
    seed: int, shot: Shot, pages: list[Image], size: tuple[int, int], category: str = "plain"
) -> Iterator[Image]:
    """Films each page once, in one scene. The hand drifts, and each frame's motion blur differs."""
    hand = np.random.default_rng([seed, 1])
    pose = np.zeros(4)
    for modules in pages:
        pose = 0.9 * pose + hand.normal(0, [1.5, 1.5, 0.2, 0.003])  # pixels, degrees and zoom
        turn = cv2.getRotationMatrix2D((size[0] / 2, size[1] / 2), pose[2], 1 + pose[3])
        sway = np.vstack([turn, [0, 0, 1]])
        sway[:2, 2] += pose[:2]
        scene = np.random.default_rng([seed, 0])
        screen = draw_screen(scene, modules, category)
        now = replace(shot, motion=shot.motion * hand.uniform(0.6, 1.4))
        frame = film(scene, now, screen, len(modules), size, Moment(sway, hand))
        _, jpeg = cv2.imencode(".jpg", frame, [cv2.IMWRITE_JPEG_QUALITY, int(shot.quality)])
        yield np.asarray(cv2.imdecode(jpeg, cv2.IMREAD_GRAYSCALE))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("picture", type=Path)
    parser.add_argument("video", type=Path)
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    rng = np.random.default_rng(args.seed)
    pages = pages_of(args.picture)
    shot = Shot(**{key: rng.uniform(*span) for key, span in USUAL.items()})
    with args.video.open("wb") as video:
        video.write(f"YUV4MPEG2 W{SIZE[0]} H{SIZE[1]} F8:1 Ip A1:1 C420jpeg\n".encode())
        for frame in clip(args.seed, shot, pages if len(pages) > 1 else pages * 4, SIZE):
            video.write(b"FRAME\n" + frame.tobytes() + bytes([128]) * (frame.size // 2))


if __name__ == "__main__":
    main()
