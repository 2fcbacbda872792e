"""The program as a process: its launcher, locales, signals and the system's refusals."""

import os
import resource
import shutil
import signal
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[4]
HOME = Path(subprocess.check_output([ROOT / "scripts/build", "cli"], text=True).strip())
SCORE, TAKE = ROOT / "examples/score.musicxml", ROOT / "examples/take.wav"
NOBODY = 65534
PATIENCE_S = 120


def tactus(*arguments: Path | str, program: Path = ROOT / "tactus", **options: Any) -> tuple[int, str]:
    options.setdefault("stdout", subprocess.DEVNULL)
    done = subprocess.run([program, *arguments], stderr=subprocess.PIPE, timeout=PATIENCE_S, **options)
    return done.returncode, done.stderr.decode(errors="replace")


def contents(folder: Path) -> dict[str, bytes]:
    return {file.name: file.read_bytes() for file in folder.iterdir()}


class ProcessTest(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)
        self.out = self.folder / "out"
        self.out.mkdir()
        (self.out / "notes.csv").write_bytes(b"earlier")

    def assert_refused(self, result: tuple[int, str], status: int, words: str) -> None:
        self.assertEqual(result[0], status, result[1])
        self.assertIn(words, result[1])
        self.assertNotIn("\tat ", result[1])
        self.assertEqual(contents(self.out), {"notes.csv": b"earlier"})

    def test_accents_and_decimal_points_under_any_locale(self) -> None:
        take = Path(shutil.copy(TAKE, self.folder / "prise n° 2 – 録音.wav"))
        results: list[dict[str, bytes]] = []
        german = {"LC_ALL": "de_DE.UTF-8", "TACTUS_OPTIONS": "-Duser.language=de -Duser.country=DE"}
        turkish = {"LC_ALL": "C.UTF-8", "TACTUS_OPTIONS": "-Duser.language=tr"}
        for variables in ({"LC_ALL": "C"}, german, turkish):
            out = f"résultat {len(results)}"
            status, said = tactus("align", SCORE, take.name, "-o", out, cwd=self.folder, env=os.environ | variables)
            self.assertEqual(status, 0, said)
            self.assertIn(take.name, said)
            results.append(contents(self.folder / out))
        self.assertTrue(results[0] == results[1] == results[2])

    def test_results_do_not_depend_on_the_number_of_cores(self) -> None:
        for cores in ("1", "8"):
            options = {"TACTUS_OPTIONS": f"-XX:ActiveProcessorCount={cores}"}
            self.assertEqual(tactus("align", SCORE, TAKE, "-o", self.folder / cores, env=os.environ | options)[0], 0)
        self.assertTrue(contents(self.folder / "1") == contents(self.folder / "8"))

    def test_a_write_that_runs_out_of_room_leaves_earlier_output(self) -> None:
        """There is room for every file but the last, which is the click."""

        def limit() -> None:
            resource.setrlimit(resource.RLIMIT_FSIZE, (500_000, 500_000))

        result = tactus("align", SCORE, TAKE, "-o", self.out, "--click", preexec_fn=limit)
        self.assert_refused(result, 2, "Nothing was changed")

    def test_a_full_standard_output_is_a_fault(self) -> None:
        with open("/dev/full", "w") as full:
            self.assert_refused(tactus("inspect", SCORE, stdout=full), 2, "No space left")

    def test_a_read_only_folder(self) -> None:
        """Root may write anywhere, so root runs a copy as another user."""
        home = shutil.copytree(HOME, self.folder / "home")
        self.folder.chmod(0o755)
        self.out.chmod(0o555)
        self.addCleanup(self.out.chmod, 0o755)
        demo = (home / "examples/score.mid", home / "examples/take.wav")
        user = NOBODY if os.geteuid() == 0 else None
        result = tactus("align", *demo, "-o", self.out, program=home / "bin/tactus", user=user, cwd=self.folder)
        self.assert_refused(result, 2, "read-only")

    def test_an_interrupt_leaves_earlier_output(self) -> None:
        """The score comes through a pipe, which tells when the program is at work."""
        pipe = self.folder / "score.musicxml"
        os.mkfifo(pipe)
        with subprocess.Popen(
            [ROOT / "tactus", "align", pipe, TAKE, "-o", self.out],
            stderr=subprocess.PIPE,
            text=True,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        ) as process:
            with open(pipe, "wb"):
                process.send_signal(signal.SIGINT)
                said = process.communicate(timeout=PATIENCE_S)[1]
            self.assert_refused((process.returncode, said), 130, "Interrupted")


if __name__ == "__main__":
    unittest.main()
