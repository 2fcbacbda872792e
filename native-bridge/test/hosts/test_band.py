"""Tactus on one track of a band in Ardour, with the whole arrangement as its score."""

import csv
import tempfile
import unittest
from pathlib import Path

from ardour import CORPUS, SAMPLE_RATE, Ardour
from stored import State

CASE = CORPUS / "stem/80srock-bass"
START_FRAME = 96_000
END_SECONDS = 41
QUARTERS = 80
BASS = 1


@unittest.skipUnless(CASE.is_dir(), "needs ../shared/corpus")
class BassTrack(unittest.TestCase):
    def test_the_ruler_follows_a_real_bass_with_no_hint(self) -> None:
        scratch = Path(self.enterContext(tempfile.TemporaryDirectory()))
        ardour = Ardour(scratch, next(CASE.glob("take.*")), START_FRAME, State.with_score(CASE / "score.mid"))
        rows = ardour.run(
            f"""
            bounce (0, {END_SECONDS})
            wait_for_status ("aligned")
            apply ()
            report_session ({QUARTERS})
            """
        )
        self.assertEqual(ardour.state().json("alignment.json")["series"]["parts_heard"], [BASS])
        ruler = [float(row[0]) - START_FRAME / SAMPLE_RATE for row in rows["quarter"]]
        with (CASE / "truth-beats.csv").open(encoding="utf-8") as file:
            truth = [float(row["time_s"]) for row in csv.DictReader(file)]
        first = min(range(len(ruler)), key=lambda quarter: abs(ruler[quarter] - truth[0]))
        misses = sorted(abs(found - true) for found, true in zip(ruler[first:], truth, strict=False))
        self.assertEqual(len(misses), len(truth))
        self.assertLess(misses[len(misses) * 9 // 10], 0.05)
        self.assertLess(misses[-1], 0.1)


if __name__ == "__main__":
    unittest.main()
