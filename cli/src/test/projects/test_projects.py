"""Both projects of one run, read back by other people's parsers and held against the run's other results."""

import csv
import io
import json
import math
import shutil
import subprocess
import tempfile
import unittest
import wave
import zipfile
from itertools import pairwise
from pathlib import Path
from statistics import median
from xml.sax.saxutils import escape

import rppxml
from readers import ROOT, Project, blocks, lines, read_dawproject, read_reaper

SCHEMAS = ROOT.parent / "shared/formats/dawproject"
DEMO = ROOT / "examples/take.wav"
OFFSET_S = 7.3
EXACT_S = 0.001
FIRST_PRINTED_BAR = 41
TITLE = "Menuet </Title> & 'trio' \"№ 2\""
PARTS = ['<TRACK "1" ; é 𝄞', "> it's #2"]
ACTION_MARKER = "!40004"


def marked_score() -> str:
    """The demo with awkward names, other bar numbers, rehearsal marks, a lyric and a pedal."""
    text = (ROOT / "examples/score.musicxml").read_text(encoding="utf-8")
    for plain, odd in zip(["Minuet in G", "Right hand", "Left hand"], [TITLE, *PARTS], strict=True):
        text = text.replace(plain, escape(odd))
    directions = {1: "<rehearsal>A</rehearsal>", 9: f"<rehearsal>{ACTION_MARKER}</rehearsal>"}
    directions |= {3: '<pedal type="start"/>', 4: '<pedal type="stop"/>'}
    for bar, direction in directions.items():
        opening = f'<measure number="{bar}">'
        text = text.replace(opening, f"{opening}<direction><direction-type>{direction}</direction-type></direction>", 1)
    for bar in range(1, 17):
        text = text.replace(f'number="{bar}"', f'number="{bar + FIRST_PRINTED_BAR - 1}"')
    return text.replace("</note>", "<lyric><text>Lá</text></lyric></note>", 1)


def write_take(path: Path) -> None:
    """The demo played twice, in 24-bit stereo with a quieter right channel."""
    with wave.open(str(DEMO)) as demo:
        rate, samples = demo.getframerate(), memoryview(demo.readframes(demo.getnframes())).cast("h")
    frames = b"".join((gain * sample).to_bytes(3, "little", signed=True) for sample in samples for gain in (255, 99))
    with wave.open(str(path), "wb") as take:
        take.setparams((2, 3, rate, 0, "NONE", ""))
        take.writeframes(2 * frames)


def assert_valid(dawproject: Path) -> None:
    with zipfile.ZipFile(dawproject) as archive:
        assert archive.testzip() is None
        for entry, schema in (("project.xml", "Project.xsd"), ("metadata.xml", "MetaData.xsd")):
            command = ["xmllint", "--noout", "--schema", str(SCHEMAS / schema), "-"]
            done = subprocess.run(command, input=archive.read(entry), capture_output=True, check=False)
            assert done.returncode == 0, done.stderr


class ProjectsTest(unittest.TestCase):
    folder: Path
    out: Path
    projects: dict[str, Project]

    @classmethod
    def align(cls) -> subprocess.CompletedProcess[str]:
        inputs = [cls.folder / "score.musicxml", cls.folder / "take.wav"]
        options = ["--project", "dawproject", "--project", "reaper", "--offset", str(OFFSET_S)]
        command = [ROOT / "tactus", "align", *inputs, "-o", cls.out, *options]
        return subprocess.run(list(map(str, command)), capture_output=True, text=True, check=False)

    @classmethod
    def setUpClass(cls) -> None:
        cls.folder = Path(tempfile.mkdtemp())
        cls.addClassCleanup(shutil.rmtree, cls.folder)
        cls.out = cls.folder / "out"
        (cls.folder / "score.musicxml").write_text(marked_score(), encoding="utf-8")
        write_take(cls.folder / "take.wav")
        done = cls.align()
        assert done.returncode == 0, done.stderr
        # A project has to open wherever its folder goes.
        moved = shutil.copytree(cls.out, cls.folder / "moved")
        cls.projects = {
            "dawproject": read_dawproject(moved / "project.dawproject"),
            "reaper": read_reaper(moved / "project.rpp"),
        }

    def rows(self, name: str) -> list[dict[str, str]]:
        return list(csv.DictReader(io.StringIO((self.out / name).read_text(encoding="utf-8"))))

    def assert_times(self, found_s: list[float], wanted_s: list[float], slack_s: float = EXACT_S) -> None:
        self.assertEqual(len(found_s), len(wanted_s))
        self.assertLess(max(abs(a - b - OFFSET_S) for a, b in zip(found_s, wanted_s, strict=True)), slack_s)

    @unittest.skipUnless(SCHEMAS.is_dir(), "needs ../shared")
    def test_the_dawproject_follows_its_schemas(self) -> None:
        assert_valid(self.out / "project.dawproject")

    def test_opendaws_importer_keeps_the_take_and_every_clip_and_note(self) -> None:
        project = self.projects["dawproject"]
        self.assertEqual(project.imported.get("AudioRegionBox"), 1)
        self.assertEqual(project.imported.get("NoteRegionBox"), len(project.tracks))
        self.assertEqual(project.imported.get("NoteEventBox"), sum(len(track.notes) for track in project.tracks))

    def test_each_played_note_sounds_at_its_time(self) -> None:
        for kind, project in self.projects.items():
            for part, name in enumerate(PARTS):
                with self.subTest(kind, part=part):
                    (track,) = [track for track in project.tracks if track.name == f"{name} (played)"]
                    notes = sorted(track.notes, key=lambda note: (note[2], note[0]))
                    rows = [row for row in self.rows("notes.csv") if row["part"] == str(part)]
                    rows.sort(key=lambda row: (int(row["pitch"]), float(row["onset_s"])))
                    keys = [(int(row["pitch"]), int(row["velocity"])) for row in rows]
                    self.assertEqual([note[2:] for note in notes], keys)
                    starts_s = [project.clock.seconds(note[0]) for note in notes]
                    self.assert_times(starts_s, [float(row["onset_s"]) for row in rows])

    def test_the_grid_is_the_results_tempo_map(self) -> None:
        result = json.loads((self.out / "alignment.json").read_text(encoding="utf-8"))["tempo_map"]
        rows = [row for row in self.rows("notes.csv") if row["part"] == "0"]
        for kind, project in self.projects.items():
            with self.subTest(kind):
                for event in result["events"]:
                    self.assertAlmostEqual(project.clock.seconds(event["map_quarters"]), event["time_s"], delta=1e-4)
                metres = [(row["map_quarters"], row["numerator"], row["denominator"]) for row in result["metres"]]
                self.assertEqual([(round(at, 6), *metre) for at, *metre in project.metres], metres)
                starts = sorted(note[0] for note in project.tracks[0].notes)
                self.assertLess(max(abs(2 * start - round(2 * start)) for start in starts), 1e-6)
                # The map may miss a chord by its tolerance, and a note of the chord by a third more.
                starts_s = [project.clock.seconds(start) for start in starts]
                self.assert_times(starts_s, [float(row["onset_s"]) for row in rows], 0.041)

    def test_onset_markers_are_notes_at_every_onset(self) -> None:
        onsets_s = [float(row["onset_s"]) + OFFSET_S for row in self.rows("notes.csv")]
        for project in self.projects.values():
            found_s = [project.clock.seconds(note[0]) for note in project.tracks[-1].notes]
            for these, those in ((found_s, onsets_s), (onsets_s, found_s)):
                self.assertLess(max(min(abs(a - b) for b in those) for a in these), EXACT_S)

    def test_one_of_each_pair_of_tracks_is_muted_and_names_stay_text(self) -> None:
        pairs = [(f"{name} ({kind})", kind == "score") for name in PARTS for kind in ("score", "played")]
        for project in self.projects.values():
            self.assertEqual([(track.name, track.muted) for track in project.tracks], [*pairs, ("Onset markers", True)])
            self.assertEqual(project.title, TITLE)

    def test_the_take_lies_at_its_offset_with_every_sample(self) -> None:
        original = (self.folder / "take.wav").read_bytes()
        for project in self.projects.values():
            self.assertTrue(project.audio == original)
            (bends,) = project.clips
            self.assert_times([sounds_s for _, sounds_s in bends], [in_file_s for in_file_s, _ in bends], 1e-5)
            with wave.open(io.BytesIO(project.audio)) as take:
                self.assertEqual(bends[0][0], 0)
                self.assertAlmostEqual(bends[-1][0], take.getnframes() / take.getframerate())

    def test_no_tempo_change_stretches_the_dawprojects_take(self) -> None:
        project = self.projects["dawproject"]
        (bends,) = project.clips
        for (_, _, before), (_, seconds, bpm) in pairwise(project.clock.changes):
            if bpm != before and bends[0][1] < seconds < bends[-1][1]:
                self.assertLess(min(abs(seconds - sounds_s) for _, sounds_s in bends), 1e-4)

    def test_the_dawprojects_tempo_is_the_same_in_a_host_that_ramps(self) -> None:
        ramped_s = 0.0
        for (quarters, _, bpm), (later, held_s, next_bpm) in pairwise(self.projects["dawproject"].clock.changes):
            ramped_s += (later - quarters) * 120 / (bpm + next_bpm)
            self.assertAlmostEqual(ramped_s, held_s, delta=EXACT_S)

    def test_the_dawprojects_transport_is_the_musics_and_not_the_lead_ins(self) -> None:
        bpm, *metre = self.projects["dawproject"].transport
        times_s = [float(row["time_s"]) for row in self.rows("beats.csv")]
        self.assertAlmostEqual(bpm, median(60 / (b - a) for a, b in pairwise(times_s)), delta=5)
        self.assertEqual(metre, [3, 4])

    def test_markers_are_the_sections_and_the_restart_on_bar_lines(self) -> None:
        for kind, project in self.projects.items():
            second = f"'{ACTION_MARKER}" if kind == "reaper" else ACTION_MARKER
            names = ["A", second, "A", "Bar 41 (2)", second]
            self.assertEqual([name for _, name in project.markers], names)
            bar_lines = project.bar_lines(project.markers[-1][0])
            for quarters, _ in project.markers:
                self.assertLess(min(abs(quarters - line) for line in bar_lines), 1e-6)

    def test_the_pedal_comes_through(self) -> None:
        for project in self.projects.values():
            first = project.markers[0][0]
            pedal = [(round(at - first, 6), value) for at, number, value in project.tracks[0].controls if number == 64]
            self.assertEqual(pedal[:2], [(6, 127), (9, 0)])

    def test_reapers_ruler_has_the_scores_bar_numbers_key_and_words(self) -> None:
        project, root = self.projects["reaper"], rppxml.loads((self.out / "project.rpp").read_text(encoding="utf-8"))
        first_measure = 1 + lines(root, "PROJOFFS")[0][1]
        starts_s = dict(enumerate(map(project.clock.seconds, project.bar_lines(200)), first_measure))
        bars = [row for row in self.rows("bars.csv") if row["label"]][:16]
        self.assert_times([starts_s[int(bar["label"])] for bar in bars], [float(bar["start_s"]) for bar in bars], 0.041)
        self.assertEqual([key[:3] for key in blocks(root, "KEYSIG")[0].children], [[0, 7, 1]])
        self.assertEqual([track.lyrics for track in project.tracks[:2]], [["Lá "] * 2] * 2)

    def test_a_project_that_reaper_has_saved_is_not_replaced(self) -> None:
        project = self.out / "project.rpp"
        ours = project.read_bytes()
        self.addCleanup(project.write_bytes, ours)
        saved = ours.replace(b"6.0/Tactus", b"7.22/linux-x86_64")
        project.write_bytes(saved)
        done = self.align()
        self.assertEqual(done.returncode, 2)
        self.assertIn("may hold your work", done.stderr)
        self.assertEqual(project.read_bytes(), saved)


class WarpedProjectsTest(unittest.TestCase):
    """The projects of `tactus warp` hold the untouched take, and bend it as warp.csv says."""

    def setUp(self) -> None:
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)

    def warp(self, take: Path, *options: object) -> list[Project]:
        out = self.folder / "out"
        command = [ROOT / "tactus", "warp", take, "-o", out, "--project", "dawproject", "--project", "reaper"]
        subprocess.run(list(map(str, [*command, *options])), capture_output=True, check=True)
        if SCHEMAS.is_dir():
            assert_valid(out / "project.dawproject")
        rows = csv.DictReader(io.StringIO((out / "warp.csv").read_text(encoding="utf-8")))
        points = [(float(row["source_s"]), float(row["target_s"])) for row in rows]
        projects = [read_dawproject(out / "project.dawproject"), read_reaper(out / "project.rpp")]
        for project in projects:
            self.assertTrue(project.audio == take.read_bytes())
            bends = [bend for clip in project.clips for bend in clip]
            for point in points:
                self.assertTrue(point[1] < 0 or min(math.dist(point, bend) for bend in bends) < 1e-5, point)
        return projects

    def test_to_a_tempo_the_take_lies_on_the_grid(self) -> None:
        for project in self.warp(DEMO, "--bpm", 112.5, "--score", ROOT / "examples/score.musicxml"):
            self.assertEqual([round(bpm, 3) for _, _, bpm in project.clock.changes], [112.5])
            (bends,) = project.clips
            for _, sounds_s in bends[1:-1]:
                quarters = project.clock.quarters(sounds_s)
                self.assertAlmostEqual(quarters, round(quarters), delta=1e-3)

    def test_a_stop_that_the_guide_lacks_splits_the_clip(self) -> None:
        take = self.folder / "stops.wav"
        with wave.open(str(DEMO)) as demo, wave.open(str(take), "wb") as stops:
            stops.setparams(demo.getparams())
            first = demo.readframes(demo.getnframes() // 2)
            stops.writeframes(first + bytes(len(first)) + demo.readframes(demo.getnframes()))
        for project in self.warp(take, "--like", DEMO):
            before, after = project.clips
            self.assertAlmostEqual(before[-1][1], after[0][1], delta=EXACT_S)


class CompProjectsTest(unittest.TestCase):
    def test_both_formats_have_the_same_clips_and_each_overlap_is_a_crossfade(self) -> None:
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        write_take(folder / "twice.wav")
        command = [ROOT / "tactus", "align", ROOT / "examples/score.musicxml", DEMO, folder / "twice.wav", "-o", folder]
        options = ["--comp", "1-16=1,5-8=2,9-12=2/2", "--project", "dawproject", "--project", "reaper"]
        subprocess.run(list(map(str, [*command, *options, "--offset", OFFSET_S])), capture_output=True, check=True)
        path = folder / "comp/project.dawproject"
        if SCHEMAS.is_dir():
            assert_valid(path)
        dawproject, reaper = read_dawproject(path), read_reaper(folder / "comp/project.rpp")
        self.assertEqual(dawproject.imported.get("AudioRegionBox"), 4)
        for ours, theirs in zip(dawproject.clips, reaper.clips, strict=True):
            self.assertLess(math.dist(ours[0], theirs[0]) + math.dist(ours[-1], theirs[-1]), 1e-5)
        spans_s = sorted((clip[0][1], clip[-1][1]) for clip in reaper.clips)
        self.assertAlmostEqual(spans_s[0][0], OFFSET_S)
        for (_, end_s), (start_s, _) in pairwise(spans_s):
            self.assertAlmostEqual(end_s - start_s, 0.02)
        with zipfile.ZipFile(path) as archive:
            text = archive.read("project.xml").decode()
        self.assertEqual((text.count('fadeInTime="0.02"'), text.count('fadeOutTime="0.02"')), (3, 3))


if __name__ == "__main__":
    unittest.main()
