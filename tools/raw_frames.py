#!/usr/bin/env python3
"""Film the fixtures' pictures, and write the frames as a 1280x720 webcam would send them."""

import argparse
from collections.abc import Iterator
from pathlib import Path

import cv2
import numpy as np

from camera_frames import USUAL, Image, Shot, draw_screen, film
from hand_held import pages_of

SIZE = (1280, 720)


def without_huffman_tables(jpeg: bytes) -> bytes:
    """Webcams leave the standard tables out."""
    while 0 <= (at := jpeg.find(b"\xff\xc4")) < jpeg.find(b"\xff\xda"):
        jpeg = jpeg[:at] + jpeg[at + 2 + int.from_bytes(jpeg[at + 2 : at + 4], "big") :]
    return jpeg


def encodings(grey: Image) -> Iterator[tuple[str, bytes]]:
    yield "GREY", grey.tobytes()
    yield "NV12", grey.tobytes() + bytes([128]) * (grey.size // 2)
    yield "YUYV", np.dstack([grey, np.full_like(grey, 128)]).tobytes()
    sampling = [cv2.IMWRITE_JPEG_SAMPLING_FACTOR, cv2.IMWRITE_JPEG_SAMPLING_FACTOR_422]
    jpeg = cv2.imencode(".jpg", cv2.cvtColor(grey, cv2.COLOR_GRAY2BGR), sampling)[1]
    yield "MJPG", without_huffman_tables(jpeg.tobytes())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("fixtures", type=Path)
    parser.add_argument("out", type=Path)
    args = parser.parse_args()
    rng = np.random.default_rng(1)
    for encoding, data in encodings(np.full(SIZE[::-1], 12, np.uint8)):
        (args.out / f"dark.{encoding}").write_bytes(data)
    for name in ("request-1.png", "request-2.gif", "response-1.png", "seedqr.png"):
        for number, modules in enumerate(pages_of(args.fixtures / name)):
            shot = Shot(**{key: rng.uniform(*span) for key, span in USUAL.items()})
            frame = film(rng, shot, draw_screen(rng, modules, "plain"), len(modules), SIZE)
            for encoding, data in encodings(frame):
                if encoding == "GREY" or name == "request-1.png":
                    (args.out / f"{Path(name).stem}-{number:02}.{encoding}").write_bytes(data)


if __name__ == "__main__":
    main()
