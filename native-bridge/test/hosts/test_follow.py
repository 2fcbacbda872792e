"""Follow mode in Ardour 7 at real-time speed: a violin plays in, and the other three parts are recorded.

With case names as arguments, such as 01 02, it plays those takes whole and prints the figures.
"""

import csv
import statistics
import sys
import tempfile
import unittest
from pathlib import Path

from ardour import CORPUS, Ardour
from stored import CAPTURE, State

FOLLOW = 5
LEAD_IN_SECONDS = 2
ACCOMPANIMENT = [1, 2, 3]
HINTS = {"method": "default", "preset": "auto", "order": "", "bars": "", "max_shift_s": 0, "pins": [], "force": False}

Note = tuple[float, float, int, int]


def true_notes(case: str) -> list[tuple[float, int]]:
    """The onset on the timeline, and the pitch, of each note that the other players played."""
    with (CORPUS / "quartet" / case / "truth-notes.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if int(row["part"]) in ACCOMPANIMENT]
    return [(LEAD_IN_SECONDS + float(row["onset_s"]), int(row["pitch"])) for row in rows]


def accompany(case: str, end_seconds: float) -> list[Note]:
    """The start, end, pitch and channel of each note that Ardour records from the plugin."""
    state = State.with_score(CORPUS / "quartet" / case / "score.mid", hints=HINTS | {"muted_parts": ACCOMPANIMENT})
    state.settings = {CAPTURE: 0, FOLLOW: 1}
    with tempfile.TemporaryDirectory() as scratch:
        ardour = Ardour(Path(scratch), CORPUS / "violin" / case / "take.flac", LEAD_IN_SECONDS * 48000, state)
        rows = ardour.run(f'wait_for_status ("following") record ("played", 0, {end_seconds})')
    return sorted(
        (float(start), float(end), int(pitch), int(channel)) for start, end, pitch, channel, _ in rows["played"]
    )


def misses(truth: list[tuple[float, int]], played: list[Note]) -> list[float]:
    """For each true note, how far off the nearest played note of its pitch is."""
    return [
        min((abs(note[0] - onset) for note in played if note[2] == pitch), default=float("inf"))
        for onset, pitch in truth
    ]


def summary(name: str, errors: list[float]) -> str:
    shares = ", ".join(f"{100 * statistics.mean(e <= ms / 1000 for e in errors):.1f} % in {ms} ms" for ms in (100, 300))
    return f"{name}: {len(errors)} notes, median {1000 * statistics.median(errors):.1f} ms, {shares}"


@unittest.skipUnless(CORPUS.is_dir(), "needs the corpus")
class Accompaniment(unittest.TestCase):
    END_SECONDS = 14

    def test_the_other_parts_are_played_once_and_in_time(self) -> None:
        played = accompany("02", self.END_SECONDS)
        truth = [note for note in true_notes("02") if note[0] < self.END_SECONDS - 0.5]
        errors = misses(truth, played)
        print(summary("violin/02", errors))
        # The audio is paced by the clock, so this needs a machine that is not busy.
        self.assertLess(statistics.median(errors), 0.05)
        self.assertGreater(statistics.mean(error <= 0.1 for error in errors), 0.75)
        self.assertAlmostEqual(sum(note[0] < self.END_SECONDS - 0.5 for note in played), len(truth), delta=6)
        self.assertLess(max(end - start for start, end, _, _ in played), 4, "a note hangs")


def measure(cases: list[str]) -> None:
    pooled: list[float] = []
    for case in cases:
        truth = true_notes(case)
        errors = misses(truth, accompany(case, max(truth)[0] + 1))
        print(summary(f"violin/{case}", errors), flush=True)
        pooled += errors
    print(summary("All", pooled))


if __name__ == "__main__":
    if sys.argv[1:]:
        measure(sys.argv[1:])
    else:
        unittest.main()
