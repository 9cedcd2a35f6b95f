"""Runs `coldseal scan` and zxing-cpp for the benchmarks."""

import json
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

import cv2
import zxingcpp

PROGRAM = Path(__file__).parent.parent / "target/release/coldseal"


@dataclass(frozen=True)
class Reading:
    """The texts decoded from one picture, and the milliseconds that decoding took."""

    texts: list[str]
    ms: float


def scan(pictures: list[Path], live: bool = False) -> list[Reading]:
    command: list[str | Path] = [
        PROGRAM,
        "scan",
        "--json",
        *(["--live"] if live else []),
        *pictures,
    ]
    lines = subprocess.run(command, check=True, capture_output=True).stdout.splitlines()
    return [Reading(result["texts"], result["decode_ms"]) for result in map(json.loads, lines)]


def zxing_cpp(picture: Path) -> Reading:
    """Reads QR codes only. By default zxing-cpp also tries rotating, downscaling and inverting."""
    image = cv2.imread(str(picture), cv2.IMREAD_GRAYSCALE)
    assert image is not None, picture
    formats = zxingcpp.BarcodeFormats(zxingcpp.BarcodeFormat.QRCodeModel2)
    began = time.perf_counter()
    found = zxingcpp.read_barcodes(image, formats=formats, text_mode=zxingcpp.TextMode.Plain)
    return Reading([code.text for code in found], 1000 * (time.perf_counter() - began))
