"""Tactus in Ardour with no display: capture, write-back, the MIDI output, saving, and Java's death."""

import array
import csv
import shutil
import statistics
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import ClassVar

from ardour import ROOT, SAMPLE_RATE, Ardour, Rows, music
from stored import CAPTURE, State

START_FRAME = 160_123
START_SECONDS = START_FRAME / SAMPLE_RATE
END_SECONDS = 36
QUARTERS = 40
MARKER_CHANNEL = "9"
ON_BAR_LINE = ["1", "0"]


def scratch_for(test: type[unittest.TestCase]) -> Path:
    return Path(test.enterClassContext(tempfile.TemporaryDirectory(prefix="tactus é ")))


def worst_miss(times: list[float], wanted: list[float]) -> float:
    return max(min(abs(time - other) for other in wanted) for time in times)


def answer_of(ardour: Ardour) -> list[list[str]]:
    return [line.split("\t") for line in (ardour.data / "hand-over/1.tsv").read_text().split("\n")]


def beats_miss(session: Rows, answer: list[list[str]]) -> float:
    """The farthest that one of Ardour's quarter notes lies from where the map has it, in seconds."""
    tempos = [(float(row[1]), float(row[2])) for row in answer if row[0] == "tempo"]
    spans = list(zip(tempos, [start for start, _ in tempos[1:]] + [float("inf")], strict=True))
    return max(
        abs(float(row[0]) - sum(max(0, min(quarter, end) - start) * 60 / bpm for (start, bpm), end in spans))
        for quarter, row in enumerate(session["quarter"])
    )


class WholeWay(unittest.TestCase):
    """One session is bounced, aligned and written back; then reopened without its score file."""

    ardour: ClassVar[Ardour]
    first: ClassVar[Rows]
    again: ClassVar[Rows]
    aligned: ClassVar[State]
    answer: ClassVar[list[list[str]]]
    onsets: ClassVar[list[float]]

    @classmethod
    def setUpClass(cls) -> None:
        scratch = scratch_for(cls)
        score, take = music()
        copy = Path(shutil.copy(score, scratch))
        cls.ardour = Ardour(scratch, take, START_FRAME, State.with_score(copy))
        copy.unlink()
        cls.first = cls.ardour.run(
            f"""
            report ("idle children", #java_children ())
            bounce (0, {END_SECONDS})
            wait_for_status ("aligned")
            hand_over ()
            Session:locations ():add_range (Temporal.timepos_t (0), Temporal.timepos_t (100)):set_name ("Bar 1")
            apply ()
            report_session ({QUARTERS})
            """
        )
        cls.aligned = cls.ardour.state()
        cls.answer = answer_of(cls.ardour)
        start = cls.aligned.json()["take"]["spans"][0]["start"] / SAMPLE_RATE
        cls.onsets = [start + note["onset_s"] for note in cls.aligned.json("alignment.json")["notes"]]
        cls.again = cls.ardour.run(
            f"""
            record ("without Java", 3, 6)
            report ("idle children", #java_children ())
            apply ()
            report_session ({QUARTERS})
            local killed = java_children ()[1]
            set ("output", OUTPUT.onsets)
            record ("through a kill", 6, 9, function ()
              os.execute ("kill -KILL " .. killed)
              save ()
            end)
            wait_until ("a new Java", function () return (java_children ()[1] or killed) ~= killed end)
            wait_for_status ("aligned")
            report ("last child", java_children ()[1])
            """
        )

    def test_java_starts_only_when_there_is_work(self) -> None:
        self.assertEqual([self.first["idle children"], self.again["idle children"]], [[["0"]], [["0"]]])

    def test_the_capture_is_bit_exact_at_its_place_on_the_timeline(self) -> None:
        captured = self.aligned.captured(self.ardour.data)
        take = self.ardour.samples
        # Ardour's regions have fades of 64 frames even when these are switched off.
        edge, start = 2 * 64, 2 * START_FRAME
        self.assertTrue(captured[start + edge : start + len(take) - edge] == take[edge:-edge])
        self.assertFalse(any(captured[:start]) or any(captured[start + len(take) :]))

    def test_the_bounce_holds_what_went_into_the_plugin(self) -> None:
        command = ["ffmpeg", "-v", "error", "-i", str(self.ardour.folder / "export/bounce.wav"), "-f", "f32le", "-"]
        bounced = array.array("f", subprocess.check_output(command))
        self.assertTrue(bounced == self.aligned.captured(self.ardour.data)[: len(bounced)])

    def test_the_result_is_near_the_true_onsets(self) -> None:
        with (music()[0].parent / "truth-notes.csv").open() as file:
            truth = [START_SECONDS + float(row["onset_s"]) for row in csv.DictReader(file)]
        self.assertLess(statistics.median(worst_miss([time], self.onsets) for time in truth), 0.02)

    def test_ardours_beats_lie_within_2_ms_of_the_map(self) -> None:
        miss = beats_miss(self.first, self.answer)
        print(f"Ardour's beats miss the map by at most {1000 * miss:.3f} ms")
        self.assertLess(miss, 0.002)

    def test_each_marker_is_on_one_of_ardours_bar_lines(self) -> None:
        places = [row[2:] for row in self.first["marker"] if row[1] != "Bar 1"]
        self.assertEqual(len(places), sum(row[0] == "marker" for row in self.answer))
        # The first may be a pickup, which starts within a bar.
        self.assertEqual(places[1:], [ON_BAR_LINE] * (len(places) - 1))

    def test_the_played_tracks_hold_every_note_at_its_onset(self) -> None:
        played = [row for row in self.first["note"] if row[4].endswith("(played)") and row[3] != MARKER_CHANNEL]
        self.assertEqual(len(played), len(self.onsets))
        self.assertLess(worst_miss([float(row[0]) for row in played], self.onsets), 0.001)

    def test_the_take_stays_where_it_was(self) -> None:
        self.assertEqual(self.again["take"], [[str(START_FRAME), str(len(self.ardour.samples) // 2)]])

    def test_a_second_run_after_reopening_changes_nothing(self) -> None:
        for kind in ("quarter", "marker", "track", "note"):
            rows = [row for row in self.again[kind] if "without Java" not in row]
            self.assertEqual(sorted(rows), sorted(self.first[kind]), kind)
        self.assertIn(["0.0", "Bar 1", *ON_BAR_LINE], self.again["marker"], "the user's own marker")

    def test_recorded_notes_lie_within_1_ms_of_the_result(self) -> None:
        for kind, start, end in (("without Java", 3, 6), ("through a kill", 6, 9)):
            recorded = [float(row[0]) for row in self.again[kind]]
            due = [onset for onset in self.onsets if start + 0.05 < onset < end - 0.05]
            miss = max(worst_miss(recorded, self.onsets), worst_miss(due, recorded))
            print(f"{len(recorded)} notes recorded {kind} miss the result by at most {1000 * miss:.3f} ms")
            self.assertLess(miss, 0.001, kind)
        self.assertEqual({row[3] for row in self.again["through a kill"]}, {MARKER_CHANNEL})

    def test_the_state_survives_reopening_and_javas_death(self) -> None:
        state = self.ardour.state()
        self.assertEqual((state.files, state.sequences), (self.aligned.files, self.aligned.sequences))
        self.assertEqual(state.settings[CAPTURE], 0, "an aligned take is not recorded over")

    def test_no_child_outlives_ardour(self) -> None:
        self.assertFalse(Path("/proc", self.again["last child"][0][0]).exists())


class Playback(unittest.TestCase):
    """A mono track is played in pieces, and the score's names look like Lua."""

    NAME = '"]] error("run") --\t%s\\\n é'

    def test_pieces_join_on_the_timeline_and_names_stay_text(self) -> None:
        scratch = scratch_for(type(self))
        score = scratch / "score.musicxml"
        text = (ROOT / "examples/score.musicxml").read_text(encoding="utf-8")
        score.write_text(text.replace("Right hand", self.NAME), encoding="utf-8")
        ardour = Ardour(scratch, ROOT / "examples/take.wav", START_FRAME, State.with_score(score), channels=1)
        rows = ardour.run(
            """
            report ("refusal", select (2, pcall (apply)))
            play (8, 9)
            play (4, 7)
            play (6, 8.5)
            apply ()
            report_session (4)
            """
        )
        self.assertIn("no take", rows["refusal"][0][0])
        state = ardour.state()
        (span,) = state.json()["take"]["spans"]
        self.assertEqual(span["start"], 4 * SAMPLE_RATE)
        self.assertGreaterEqual(span["end"], 9 * SAMPLE_RATE)
        # Ardour feeds a mono track to both of a plugin's inputs.
        captured = state.captured(ardour.data)[2 * START_FRAME :: 2]
        # It fades where it starts and stops, so the seams are left out.
        for start, end in ((4.1, 5.9), (6.1, 8.4)):
            piece = slice(int(start * SAMPLE_RATE) - START_FRAME, int(end * SAMPLE_RATE) - START_FRAME)
            self.assertTrue(captured[piece] == ardour.samples[piece], start)
        self.assertEqual(sum('error("run")' in row[0] for row in rows["track"]), 2)


if __name__ == "__main__":
    unittest.main()
