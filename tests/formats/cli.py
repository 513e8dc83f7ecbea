"""Drives the built command line, which EVOSCOPE names."""

import csv
import io
import os
import subprocess
from pathlib import Path

PROGRAM = Path(os.environ.get("EVOSCOPE", Path(__file__).parents[2] / "target/debug/evoscope"))
TARGETS = [10.0, 0.1, 1e-3, 1e-5, 1e-8]

Row = dict[str, str]
Cell = tuple[str, int, int]


def _run(*arguments: object) -> subprocess.CompletedProcess[str]:
    command = [str(word) for word in (PROGRAM, *arguments)]
    done = subprocess.run(command, check=False, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    return done


def evoscope(*arguments: object) -> str:
    return _run(*arguments).stdout


def warnings_of(*arguments: object) -> str:
    return _run(*arguments).stderr


def rows(*arguments: object) -> list[Row]:
    return list(csv.DictReader(io.StringIO(evoscope("report", *arguments))))


def report(path: Path, target: float) -> dict[Cell, Row]:
    """The report's rows, by algorithm, function and dimension."""
    table = rows(path, "--target", repr(target))
    return {(row["algorithm"], int(row["function"]), int(row["dim"])): row for row in table}
