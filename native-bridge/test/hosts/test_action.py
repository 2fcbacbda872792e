"""The Lua action in Ardour with no display: odd metres, edits, the rest of the project, and its refusals."""

import json
import tempfile
import unittest
from pathlib import Path
from typing import Any

from ardour import HERE, ROOT, SAMPLE_RATE, SUPERCLOCKS_PER_FRAME, Ardour, Rows, child
from ardour_release import VERSION
from scores import BEND, METRES, PROGRAM, TAKE, barred_in
from stored import CAPTURE, State
from test_ardour import ON_BAR_LINE, answer_of, beats_miss, worst_miss
from test_follow import HINTS

TOLERANCE_SECONDS = 0.002
OTHER_SONGS = """
    local map = Temporal.TempoMap.write_copy ()
    map:set_tempo (Temporal.Tempo (90, 100, 4), at_quarter (0))
    map:set_tempo (Temporal.Tempo (100, 100, 4), at_quarter (8))
    map:set_meter (Temporal.Meter (5, 4), at_quarter (112))
    map:set_tempo (Temporal.Tempo (140, 70, 4), at_quarter (112))
    map:set_tempo (Temporal.Tempo (70, 70, 4), at_quarter (122))
    Temporal.TempoMap.update (map)
    add_midi ("Own before", 0, 16)
    add_midi ("Own across", 0, 130)
    local after = add_midi ("Own after", 112, 20)
    after:playlist ():region_list ():table ()[1]:set_locked (true)
    Session:locations ():add_range (at_quarter (112), at_quarter (117)):set_name ("Own range")
    after:gain_control ():alist ():list ():add (at_quarter (114), 0.5, false, false)
"""
FADER = """
    local events = Session:route_by_name ("Own after"):gain_control ():alist ():list ():events ()
    report ("fader", events:back ().when:samples () / 48000)
"""


def with_take(score: Path, start_seconds: float, **hints: Any) -> State:
    take = {"file": str(TAKE), "start_s": start_seconds}
    state = State.with_score(score, take=take, hints=HINTS | {"muted_parts": []} | hints)
    state.settings[CAPTURE] = 0
    return state


def played(rows: Rows) -> list[float]:
    return [float(row[0]) for row in rows["note"] if "(played)" in row[4] and "Onset" not in row[4]]


def own_notes(rows: Rows, name: str) -> list[float]:
    return sorted(float(row[0]) for row in rows["note"] if row[4] == name)


def onsets(ardour: Ardour) -> list[float]:
    state = ardour.state()
    start = json.loads(state.files["project.json"])["take"]["start_s"]
    return [start + note["onset_s"] for note in state.json("alignment.json")["notes"]]


class Action(unittest.TestCase):
    def setUp(self) -> None:
        self.scratch = Path(self.enterContext(tempfile.TemporaryDirectory(prefix="tactus é ")))

    def session(self, score: Path, start_seconds: int) -> Ardour:
        return Ardour(self.scratch, TAKE, start_seconds * SAMPLE_RATE, with_take(score, start_seconds))

    def assert_written(self, ardour: Ardour, rows: Rows) -> None:
        self.assertEqual([row[2:] for row in rows["marker"]], [ON_BAR_LINE] * len(rows["marker"]))
        self.assertEqual(len(played(rows)), len(onsets(ardour)))
        self.assertLess(worst_miss(played(rows), onsets(ardour)), TOLERANCE_SECONDS)

    def test_each_metre_in_turn_replaces_the_one_before_and_the_audio_stays(self) -> None:
        """The region is glued to the beats. Each run is in a new Ardour, which has only the saved ruler."""
        ardour = self.session(barred_in("2/2", self.scratch), 2)
        session = ardour.xml()
        region = child(session, "Playlists/Playlist/Region")
        region.set("length", region.attrib["length"].split("@")[0] + f"@b{4 * 1920}")
        ardour.save_xml(session)
        pin = {"quarters": 12, "time_s": 9.4}
        for name, pins in (("2/2", []), ("2/2", [pin]), ("6/8", []), ("7/8", []), ("mixed", [])):
            with self.subTest(name, pins=pins):
                ardour.set_state(with_take(barred_in(name, self.scratch), 2, pins=pins))
                rows = ardour.run("hand_over () apply () report_session (48)")
                miss = beats_miss(rows, answer_of(ardour))
                print(f"In {name}, Ardour's beats miss the map by at most {1000 * miss:.3f} ms")
                self.assertLess(miss, TOLERANCE_SECONDS)
                self.assert_written(ardour, rows)
                self.assertIn("{1}/{2}".format(*METRES[name][0]), {row[4] for row in rows["quarter"][4:]})
                self.assertEqual(len(rows["marker"]), sum(row[0] == "marker" for row in answer_of(ardour)))
                self.assertEqual(len(rows["track"]), 6)
                self.assertEqual(rows["take"], [[str(2 * SAMPLE_RATE), str(len(ardour.samples) // 2)]])

        playlist = child(ardour.xml(), "Routes/Route[@name='Right hand (played)']").get("midi-playlist")
        source = child(ardour.xml(), f"Playlists/Playlist[@id='{playlist}']/Region").get("source-0")
        name = child(ardour.xml(), f"Sources/Source[@id='{source}']").attrib["name"]
        saved = (ardour.folder / "interchange/Session/midifiles" / name).read_bytes()
        self.assertIn(bytes([0xC0, PROGRAM]), saved)
        self.assertIn(bytes([0xE0, BEND & 0x7F, BEND >> 7]), saved)
        self.assertEqual([saved.count(bytes([0xB0, 64, value])) >= 2 for value in (127, 0)], [True, True])

    def test_the_rest_of_the_project_stays_where_it_sounds(self) -> None:
        score = ROOT / "examples/score.mid"
        ardour = self.session(score, 30)
        was = ardour.run(OTHER_SONGS + "report_session (140)" + FADER)
        for pins in ([], [{"quarters": 45, "time_s": 54.0}]):
            ardour.set_state(with_take(score, 30, pins=pins))
            rows = ardour.run("apply () apply () report_session (140)" + FADER)
            self.assert_written(ardour, rows)
            self.assertEqual(rows["quarter"][:40], was["quarter"][:40])
            self.assertIn("5/4", {row[4] for row in rows["quarter"]})
            for name in ("Own before", "Own after", "Own across"):
                now, then = ([at for at in own_notes(each, name) if not 27 < at < 60] for each in (rows, was))
                self.assertEqual(len(now), len(then), name)
                self.assertLess(worst_miss(now, then), 0.001, name)
            (own,) = (row for row in rows["marker"] if row[1] == "Own range")
            self.assertAlmostEqual(float(own[0]), float(was["marker"][0][0]), delta=0.001)
            self.assertAlmostEqual(float(rows["fader"][0][0]), float(was["fader"][0][0]), delta=0.001)

        with self.subTest("a second song leaves the first one's ruler, markers and tracks"):
            ardour.set_state(with_take(ROOT / "examples/score.musicxml", 100, order="1-16", muted_parts=[]))
            session = ardour.xml()
            # As if the plugin were another track's.
            for route in session.findall("Routes/Route/Comment"):
                route.text = (route.text or "").replace(" of ", " of 1")
            ardour.save_xml(session)
            both = ardour.run("apply () report_session (140)")
            self.assertLess(worst_miss(played(rows) + onsets(ardour), played(both)), TOLERANCE_SECONDS)
            self.assertEqual(len(both["marker"]), 2 * 16 + 1)

    def test_the_sessions_range_and_earlier_snapshots_stay_and_one_of_each_pair_sounds(self) -> None:
        ardour = self.session(ROOT / "examples/score.mid", 5)
        session = ardour.xml()
        whole = child(session, "Locations/Location[@name='session']")
        whole.set("start", f"a{5 * SAMPLE_RATE * SUPERCLOCKS_PER_FRAME}")
        ardour.save_xml(session)
        rows = ardour.run(
            """
            apply () apply ()
            local range = Session:locations ():session_range_location ()
            report ("range", range:start ():samples (), range:_end ():samples ())
            for route in Session:get_tracks ():iter () do
              local plays = not route:muted () and not route:the_instrument ():isnil ()
              report ("sounds", route:name (), plays and route:output ():audio (0):connected ())
            end
            """
        )
        # Ardour 8 keeps the range in ticks, of which one is a dozen frames.
        for found, wanted in zip(rows["range"][0], (0, len(ardour.samples) // 2), strict=True):
            self.assertAlmostEqual(int(found), 5 * SAMPLE_RATE + wanted, delta=SAMPLE_RATE / 1000)
        snapshots = [(ardour.folder / f"Before Tactus{number}.ardour").read_text() for number in ("", " 2")]
        self.assertEqual(["(played)" in text for text in snapshots], [False, True])
        sounding = {name for name, sounds in rows["sounds"] if sounds == "true"}
        self.assertEqual(sounding, {"Right hand (played)", "Left hand (played)"})

    def test_a_map_that_comes_out_wrong_is_taken_back_and_no_sandbox_stops_the_action(self) -> None:
        ardour = self.session(ROOT / "examples/score.mid", 30)
        rows = ardour.run(
            OTHER_SONGS
            + """
            report_session (140)
            -- This Ardour takes tempi in steps of one BPM.
            local temporal = Temporal
            local function coarse (bpm, ends, unit) return temporal.Tempo (bpm // 1, ends // 1, unit) end
            local action = { ardour = function () end }
            loadfile (os.getenv ("HARNESS_ACTION"), "t", action) ()
            local hidden = { os = true, io = true, loadfile = true, dofile = true, require = true, debug = true }
            local function visible (_, name) return not hidden[name] and _G[name] or nil end
            local sandbox = setmetatable ({}, { __index = visible })
            local run = load (string.dump (action.factory), nil, nil, sandbox) ()
            sandbox.Temporal = setmetatable ({ Tempo = coarse }, { __index = temporal })
            report ("why", pcall (run))
            report_session (140)
            sandbox.Temporal = temporal
            run ()
            report ("tracks", Session:get_tracks ():size ())
            """
        )
        self.assertRegex(rows["why"][0][1], r"a beat in bar \d+ came out [\d.]+ ms off. The session is as it was")
        for kind in ("quarter", "marker", "track", "note", "take"):
            self.assertEqual(rows[kind][: len(rows[kind]) // 2], rows[kind][len(rows[kind]) // 2 :], kind)
        self.assertEqual(rows["tracks"], [["9"]])

    def test_random_results_in_random_rulers_are_right_or_refused(self) -> None:
        ardour = self.session(ROOT / "examples/score.mid", 0)
        rows = ardour.run((HERE / "random_rulers.lua").read_text())
        refused = rows.get("refused", [])
        print(f"{len(rows['written'])} random rulers were written, and {len(refused)} refused")
        self.assertLess(max(float(row[2]) for row in rows["written"]), 0.001)
        # In Ardour 8, a ruler that was barred anew and then reopened can have a tempo that no script reaches.
        self.assertEqual([row for row in refused if VERSION != 8 or int(row[1]) < 3 or float(row[3]) > 0], [])


if __name__ == "__main__":
    unittest.main()
