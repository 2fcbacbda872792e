"""Real bands in Ardour: one track with the whole arrangement as its score, and a mix with no score."""

import csv
import tempfile
import unittest
from pathlib import Path

from ardour import CORPUS, SAMPLE_RATE, Ardour
from stored import State

CASE = CORPUS / "stem/80srock-bass"
MIX = CORPUS / "band/rockabilly"
MIX_END_SECONDS = 28
START_FRAME = 96_000
END_SECONDS = 41
QUARTERS = 80
BASS = 1


@unittest.skipUnless(CASE.is_dir(), "needs the corpus")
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


@unittest.skipUnless(MIX.is_dir(), "needs the corpus")
class NoScore(unittest.TestCase):
    def test_a_new_instance_gives_a_real_band_its_ruler(self) -> None:
        scratch = Path(self.enterContext(tempfile.TemporaryDirectory()))
        ardour = Ardour(scratch, next(MIX.glob("take.*")), START_FRAME, State())
        rows = ardour.run(
            f"""
            bounce (0, {MIX_END_SECONDS})
            wait_for_status ("aligned")
            apply ()
            report_session ({QUARTERS})
            """
        )
        self.assertEqual(set(ardour.state().files), {"project.json", "alignment.json"})
        self.assertEqual([row[0] for row in rows["track"]], ["Take", "Chords (heard)"])
        ruler = [(float(row[0]) - START_FRAME / SAMPLE_RATE, row[2]) for row in rows["quarter"]]
        with (MIX / "truth-grid.csv").open(encoding="utf-8") as file:
            # The excerpt is cut in the middle of the song, so its outermost bars are left out.
            truth = [(float(row["time_s"]), row["beat"]) for row in csv.DictReader(file)][4:-4]
        first = min(range(len(ruler)), key=lambda quarter: abs(ruler[quarter][0] - truth[0][0]))
        found = ruler[first : first + len(truth)]
        self.assertEqual([beat for _, beat in found], [beat for _, beat in truth])
        miss = max(abs(ours[0] - true[0]) for ours, true in zip(found, truth, strict=True))
        print(f"With no score, Ardour's {len(found)} beats miss the band's by at most {1000 * miss:.0f} ms")
        self.assertLess(miss, 0.07)


if __name__ == "__main__":
    unittest.main()
