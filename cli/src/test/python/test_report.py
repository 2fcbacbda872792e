"""Opens report.html in headless Chromium, works it, and leaves screenshots in target/screenshots."""

import html
import json
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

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


def chromium(page: Path, *options: str) -> str:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        quiet = "gpu quic background-networking component-update sync"
        command = ["chromium", "--headless", "--no-first-run", "--hide-scrollbars", f"--user-data-dir={profile}"]
        command += [f"--disable-{feature}" for feature in quiet.split()]
        command += ["--no-sandbox"] if os.geteuid() == 0 else []
        return subprocess.check_output(
            [*command, *options, page.as_uri()], stderr=subprocess.DEVNULL, text=True, timeout=120
        )


def report(score: Path, folder: Path) -> Path:
    subprocess.run([ROOT / "tactus", "align", "-q", score, ROOT / "examples/take.wav", "-o", folder], check=True)
    return folder / "report.html"


class ReportTest(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def test_the_page_draws_zooms_and_keeps_names_as_text(self) -> None:
        score = self.folder / "score.musicxml"
        text = (ROOT / "examples/score.musicxml").read_text(encoding="utf-8")
        score.write_text(re.sub("Minuet in G|Right hand", html.escape(ODD_NAME), text), encoding="utf-8")
        page = report(score, self.folder)
        source = page.read_text(encoding="utf-8")
        self.assertNotRegex(source, r"https?://")
        page.write_text(source.replace("<body>", "<body>" + WATCH) + WORK, encoding="utf-8")

        shown = chromium(page, "--dump-dom", "--window-size=520,900")
        seen = json.loads(html.unescape(shown.split("<pre>")[1].split("</pre>")[0]))
        self.assertEqual((seen["faults"], seen["images"], seen["overflow"]), ([], 0, False))
        self.assertEqual((seen["title"], seen["legend"]), (ODD_NAME, ODD_NAME))
        self.assertEqual((seen["notes"], seen["zoomed"], seen["whole"]), ("101", "6.81-20.44", "0.00-27.25"))
        self.assertGreater(seen["colours"], 100)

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
