"""Opens report.html in headless Chromium, works it, and leaves screenshots in target/screenshots."""

import html
import json
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[4]
SCREENSHOTS = ROOT / "target/screenshots"
ODD_NAME = '</script><img src=x onerror="document.title=1">{{data}} & Flûte'

WATCH = "<script>const faults = []; addEventListener('error', (event) => faults.push(event.message));</script>"
WORK = """<script>
const seen = { faults, first: timeline.dataset.view, notes: timeline.dataset.notes };
document.getElementById("in").click();
seen.zoomed = timeline.dataset.view;
document.dispatchEvent(new KeyboardEvent("keydown", { key: "0" }));
seen.whole = timeline.dataset.view;
const pixels = timeline.getContext("2d").getImageData(0, 0, timeline.width, timeline.height);
seen.colours = new Set(new Uint32Array(pixels.data.buffer)).size;
seen.title = document.querySelector("h1").textContent;
seen.legend = document.querySelector("#legend li").textContent;
seen.images = document.images.length;
seen.overflow = document.documentElement.scrollWidth > innerWidth;
document.body.replaceChildren(Object.assign(document.createElement("pre"), { textContent: JSON.stringify(seen) }));
</script>"""


SCORE_WORK = """<script>
const seen = { faults, images: document.images.length, scripts: document.scripts.length, text: sheet.textContent };
const cursorBar = () => Number(document.querySelector(".now #cursor").parentNode.dataset.bar);
const inSheet = (node) => node.getBoundingClientRect().bottom <= sheet.getBoundingClientRect().bottom;
seen.overflow = document.documentElement.scrollWidth > innerWidth;
seen.waveform = waveform.length;
cells[2].node.click();
seen.clicked = [cursorBar(), cursorSeconds === data.bars.find((bar) => bar.bar === 3).from];
const last = data.bars.findLast((bar) => bar.bar);
seen.lastInView = [inSheet(cells[last.bar - 1].node)];
Object.defineProperties(audio, { paused: { value: false }, currentTime: { value: last.from + 0.2, writable: true } });
clickedUntil = Infinity;
window.requestAnimationFrame = () => 0;
follow();
seen.lastInView.push(inSheet(cells[last.bar - 1].node), cursorBar() === last.bar);
seen.slips = data.slips.map(() => {
  document.dispatchEvent(new KeyboardEvent("keydown", { key: "s" }));
  return document.getElementById("slip-shown").textContent;
});
seen.ringed = rings.length;
seen.red = [...sheet.querySelectorAll(".slip")].map((note) => getComputedStyle(note.firstChild).fill);
document.body.append(Object.assign(document.createElement("pre"), { textContent: JSON.stringify(seen) }));
</script>"""


def chromium(page: Path, *options: str) -> str:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        quiet = "gpu quic background-networking component-update sync"
        command = ["chromium", "--headless", "--no-first-run", "--hide-scrollbars", f"--user-data-dir={profile}"]
        command += [f"--disable-{feature}" for feature in quiet.split()]
        command += ["--no-sandbox"] if os.geteuid() == 0 else []
        return subprocess.check_output(
            [*command, *options, page.as_uri()], stderr=subprocess.DEVNULL, text=True, timeout=120
        )


def report(score: Path, folder: Path, *options: str) -> Path:
    command = [str(ROOT / "tactus"), "align", "-q", str(score), str(ROOT / "examples/take.wav"), "-o", str(folder)]
    subprocess.run([*command, *options], check=True)
    return folder / "report.html"


def worked(page: Path, script: str, size: str) -> Any:
    """What a script, run at the end of the page, has seen."""
    source = page.read_text(encoding="utf-8")
    page.write_text(source.replace("<body>", "<body>" + WATCH) + script, encoding="utf-8")
    shown = chromium(page, "--dump-dom", f"--window-size={size}")
    return json.loads(html.unescape(shown.split("<pre>")[1].split("</pre>")[0]))


class ReportTest(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def test_the_page_draws_zooms_and_keeps_names_as_text(self) -> None:
        score = self.folder / "score.musicxml"
        text = (ROOT / "examples/score.musicxml").read_text(encoding="utf-8")
        score.write_text(re.sub("Minuet in G|Right hand", html.escape(ODD_NAME), text), encoding="utf-8")
        page = report(score, self.folder)
        self.assertNotRegex(page.read_text(encoding="utf-8"), r"https?://")

        seen = worked(page, WORK, "520,900")
        self.assertEqual((seen["faults"], seen["images"], seen["overflow"]), ([], 0, False))
        self.assertEqual((seen["title"], seen["legend"]), (ODD_NAME, ODD_NAME))
        self.assertEqual((seen["notes"], seen["zoomed"], seen["whole"]), ("101", "6.81-20.44", "0.00-27.25"))
        self.assertGreater(seen["colours"], 100)

    def assert_follows_and_keeps_text(self, seen: Any) -> None:
        self.assertEqual((seen["faults"], seen["images"], seen["scripts"], seen["overflow"]), ([], 0, 4, False))
        self.assertEqual(seen["clicked"], [3, True])
        self.assertEqual(seen["lastInView"], [False, True, True])

    def test_an_engraved_score_follows_the_audio_and_shows_a_wrong_note(self) -> None:
        score = self.folder / "score.musicxml"
        tree = ElementTree.parse(ROOT / "examples/score.musicxml")
        tree.findall(".//part-name")[0].text = ODD_NAME
        # The take has D5 here.
        tree.findall("part[1]/measure[2]/note/pitch/step")[0].text = "E"
        tree.write(score, encoding="utf-8")

        seen = worked(report(score, self.folder, "--notation"), SCORE_WORK, "520,480")
        self.assert_follows_and_keeps_text(seen)
        self.assertIn(ODD_NAME, seen["text"].replace("\xa0", " "))
        self.assertEqual([words.split(" · ")[2:] for words in seen["slips"]], [["bar 2", "D5 for E5"]])
        self.assertEqual((seen["ringed"], seen["red"]), (1, ["rgb(208, 16, 76)"]))

    def test_a_chart_has_its_bars_sections_words_and_waveform(self) -> None:
        chart = self.folder / "chart.txt"
        verse = "| [G]one <img src=x> | [G]two | [C]three | [G]four |\n| Am | G | D | D |\n"
        chart.write_text(f"Time: 3/4\n[Verse]\n{verse}[Chorus]\n{verse}", encoding="utf-8")

        seen = worked(report(chart, self.folder, "--force"), SCORE_WORK, "520,400")
        self.assert_follows_and_keeps_text(seen)
        self.assertRegex(seen["text"], r"(?s)Verse.*1Gone <img src=x>.*3Cthree.*Chorus")
        self.assertEqual(seen["waveform"], 1363)

    def test_light_and_dark_differ(self) -> None:
        page = report(ROOT / "examples/score.musicxml", self.folder)
        SCREENSHOTS.mkdir(parents=True, exist_ok=True)
        pictures = set()
        for scheme, name in enumerate(("dark", "light")):
            picture = SCREENSHOTS / f"report-{name}.png"
            theme = f"--blink-settings=preferredColorScheme={scheme}"
            chromium(page, f"--screenshot={picture}", "--window-size=1280,1240", theme)
            pictures.add(picture.read_bytes())
        self.assertEqual(len(pictures), 2)


if __name__ == "__main__":
    unittest.main()
