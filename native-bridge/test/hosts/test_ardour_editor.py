"""Tactus in Ardour's editor: its window, the audition, and the action as users run it.

It leaves the manual's screenshot in plugin/target/screenshots/ardour.png.
"""

import subprocess
import tempfile
import time
import unittest
from pathlib import Path

from ardour import ROOT, SAMPLE_RATE, Ardour, child
from ardour_editor import Editor, editor, wait_for, window, xdotool
from ardour_release import VERSION
from scores import METRES, TAKE, barred_in, ruler_of
from stored import State

TACTUS = "^Minuet in G"
PANEL = "^Take: Tactus"
JAVAS = 'report ("javas", #java_children ())'
PLAY_BUTTON = (524, 48)
EXPORT_TAB = (860, 92)
OTHER_RULER = """
    local map = Temporal.TempoMap.write_copy ()
    map:set_meter (Temporal.Meter (5, 4), Temporal.timepos_t.from_ticks (1920 * 16))
    map:set_tempo (Temporal.Tempo (77, 77, 4), Temporal.timepos_t.from_ticks (1920 * 7))
    Temporal.TempoMap.update (map)
"""
# As Session > Import does with the profile's steps. The blank ruler is then put back.
IMPORT = """
    local blank = Temporal.TempoMap.write_copy ()
    Temporal.TempoMap.abort_update ()
    local files = C.StringVector ()
    files:push_back ("%s")
    Editor:do_import (files, Editing.ImportDistinctFiles, Editing.ImportAsRegion, ARDOUR.SrcQuality.SrcBest,
      ARDOUR.MidiTrackNameSource.SMFTrackName, ARDOUR.MidiTempoMapDisposition.SMFTempoUse, Temporal.timepos_t (0),
      ARDOUR.PluginInfo (), ARDOUR.Track (), false)
    for eighth = 0, %d do
      local place = Temporal.TempoMap.read ():bbt_at (at_quarter (eighth / 2))
      report ("eighth", at_quarter (eighth / 2):samples () / 48000, place.beats, place.ticks)
    end
    Temporal.TempoMap.write_copy ()
    Temporal.TempoMap.update (blank)
"""


def click(target: str, x: int, y: int) -> None:
    xdotool("windowactivate", "--sync", target, "mousemove", "--window", target, x, y, "click", 1)


def closes(target: str, title: str) -> bool:
    """Asks the window manager, as a click on the window's own button does."""
    subprocess.run(["wmctrl", "-i", "-c", target], check=False)
    return not window(title)


def is_above(upper: str, lower: str) -> bool:
    stack = subprocess.check_output(["xprop", "-root", "_NET_CLIENT_LIST_STACKING"], text=True)
    ids = [int(word.strip(","), 16) for word in stack.split() if word.startswith("0x")]
    return ids.index(int(upper)) > ids.index(int(lower))


def peak_decibels(ardour: Editor) -> float:
    rows = ardour.run(
        'report ("peak", Session:master_out ():peak_meter ():meter_level (0, ARDOUR.MeterType.MeterMaxPeak))'
    )
    return float(rows["peak"][0][0])


class InTheEditor(unittest.TestCase):
    def test_the_window_the_audition_and_the_action(self) -> None:
        scratch = Path(self.enterContext(tempfile.TemporaryDirectory()))
        session = Ardour(scratch, ROOT / "examples/take.wav", 0, State.with_score(ROOT / "examples/score.musicxml"))
        session.run('bounce (0, 28) wait_for_status ("aligned")')
        session.environment["TACTUS_IDLE_SECONDS"] = "2"
        ardour = self.enterContext(editor(session))
        tactus = wait_for("the window to open", lambda: window(TACTUS))
        panel = wait_for("the plugin's panel", lambda: window(PANEL))

        for metre in METRES:
            with self.subTest(f"the profile's MIDI file in {metre} imports rightly"):
                self.assert_imports(ardour, barred_in(metre, scratch))

        with self.subTest("the action replaces the old ruler under the take, and a second run changes nothing"):
            first = ardour.run(OTHER_RULER + "apply () report_session (48)")
            self.assertEqual({row[2] for row in first["quarter"][6:]}, {"1", "2", "3"})
            self.assertEqual([row[2:] for row in first["marker"]], [["1", "0"]] * 16)
            self.assert_notes_in_view(ardour, first["note"])
            self.assertEqual(ardour.run("apply () report_session (48)"), first)
            # The old tempo is on a fourth beat, so Ardour 9 counts that bar in eighths, and the user is told.
            self.assertEqual(ardour.showed_dialog, VERSION == 9)

        with self.subTest("a click on the panel brings the window to the front"):
            self.assertTrue(is_above(ardour.main, tactus))
            click(panel, 40, 110)
            wait_for("the window to come to the front", lambda: is_above(tactus, ardour.main))

        with self.subTest("an audition sounds through the track while Ardour stands still"):
            self.assertLess(peak_decibels(ardour), -90)
            click(tactus, *PLAY_BUTTON)
            wait_for("sound", lambda: peak_decibels(ardour) > -40)
            click(tactus, *PLAY_BUTTON)

        if VERSION == 7:
            self.photograph(ardour, tactus, panel)
        with self.subTest("the window outlasts the panel, and Java goes some time after the user has closed it"):
            wait_for("the panel to close", lambda: closes(panel, PANEL))
            self.assertEqual(ardour.run(JAVAS)["javas"], [["1"]])
            self.assertTrue(window(TACTUS))
            wait_for("the window to close", lambda: closes(tactus, TACTUS))
            wait_for("Java to go", lambda: ardour.run(JAVAS)["javas"] == [["0"]])

    def assert_notes_in_view(self, ardour: Editor, notes: list[list[str]]) -> None:
        ardour.run('Editor:access_action ("Common", "Save")')
        saved = ardour.ardour.xml()
        self.assertTrue(notes)
        for name, pitch in {(row[4], int(row[2])) for row in notes}:
            route = child(saved, f"Routes/Route[@name='{name}']").get("id")
            view = child(saved, f".//GUIObjectState/Object[@id='rtav {route}']").attrib
            self.assertIn(pitch, range(int(view["note-range-min"]), int(view["note-range-max"]) + 1), name)

    def assert_imports(self, ardour: Editor, score: Path) -> None:
        out = score.with_suffix("")
        command = [ROOT / "tactus", "align", score, TAKE, "--host", "ardour", "--offset", "1.3", "-o", out]
        subprocess.run([str(word) for word in command], check=True, capture_output=True)
        seconds, bar_lines = ruler_of(out / "tempo-map.mid")
        rows = ardour.run(IMPORT % (out / "tempo-map.mid", len(seconds) - 1))
        miss = max(abs(float(row[0]) - wanted) for row, wanted in zip(rows["eighth"], seconds, strict=True))
        print(f"Imported from {score.name}, Ardour's beats miss the file by at most {1000 * miss:.3f} ms")
        self.assertLess(miss, 0.002)
        self.assertEqual([eighth for eighth, row in enumerate(rows["eighth"]) if row[1:] == ["1", "0"]], bar_lines)

    def photograph(self, ardour: Editor, tactus: str, panel: str) -> None:
        xdotool("windowmove", ardour.main, 0, 0, "windowsize", ardour.main, 1598, 975)
        xdotool("windowmove", tactus, 540, 395, "windowsize", tactus, 1050, 574, "windowmove", panel, 40, 800)
        ardour.run(
            f"""
            for _, ruler in ipairs {{ "cd-marker", "cue-marker", "loop-punch", "range", "timecode" }} do
              Editor:set_toggleaction ("Rulers", "toggle-" .. ruler .. "-ruler", false)
            end
            Editor:reset_zoom ({28 * SAMPLE_RATE // 1360})
            locate (9.2)
            """
        )
        click(tactus, *EXPORT_TAB)
        xdotool("mousemove", 0, 999, "windowraise", panel)
        # Only the picture's looks depend on this.
        time.sleep(2)
        folder = ROOT / "plugin/target/screenshots"
        folder.mkdir(parents=True, exist_ok=True)
        grab = ["ffmpeg", "-y", "-v", "error", "-f", "x11grab", "-draw_mouse", "0", "-i", "", "-frames:v", "1"]
        subprocess.run([*grab, str(folder / "ardour.png")], check=True)


if __name__ == "__main__":
    unittest.main()
