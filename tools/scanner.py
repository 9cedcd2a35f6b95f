"""Runs `coldseal scan` for the benchmarks."""

import json
import subprocess
from dataclasses import dataclass
from pathlib import Path

PROGRAM = Path(__file__).parent.parent / "target/release/coldseal"


@dataclass(frozen=True)
class Reading:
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
