"""What the tests of the packages share."""

import csv
import statistics
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
HOSTS = ROOT / "native-bridge/test/hosts"
TIMEOUT_S = 600
sys.path.append(str(HOSTS))


def package(pattern: str) -> Path:
    (found,) = (ROOT / "installers/target").glob(pattern)
    return found


def run(*command: Path | str, status: int = 0, **options: Any) -> str:
    """The output goes through a file, since a daemon that the command starts would hold a pipe open."""
    with tempfile.TemporaryFile() as file:
        done = subprocess.run(command, stdin=subprocess.DEVNULL, stdout=file, stderr=file, timeout=TIMEOUT_S, **options)
        file.seek(0)
        output = file.read().decode(errors="replace")
    if done.returncode != status:
        raise AssertionError(f"{command} ended with status {done.returncode}:\n{output}")
    return output


def onsets(table: Path) -> list[float]:
    with table.open(encoding="utf-8") as file:
        return [float(row["onset_s"]) for row in csv.DictReader(file)]


def tree(folder: Path) -> set[str]:
    return {str(path.relative_to(folder)) for path in folder.rglob("*")}


class PackageTest(unittest.TestCase):
    def setUp(self) -> None:
        self.scratch = Path(self.enterContext(tempfile.TemporaryDirectory(prefix="tactus é ")))

    def assert_demo_onsets(self, found: list[float]) -> None:
        truth = onsets(ROOT / "examples/truth-notes.csv")
        misses = [abs(one - other) for one, other in zip(sorted(found), sorted(truth), strict=True)]
        self.assertLess(statistics.median(misses), 0.02)
