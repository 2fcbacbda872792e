"""Under Wine: runs the installer, the command and the plugin in a test host, and uninstalls."""

import array
import os
import shutil
import unittest
import wave
from pathlib import Path

from packages import ROOT, PackageTest, onsets, package, run, tree
from stored import State

HOST = ROOT / "installers/target/windows/windows_host.exe"
BUNDLE = "Program Files/Common Files/VST3/Tactus.vst3"


class Windows(PackageTest):
    def setUp(self) -> None:
        super().setUp()
        self.drive = self.scratch / "wine/drive_c"
        self.environment = {name: os.environ[name] for name in ("PATH", "DISPLAY", "XAUTHORITY")} | {
            "HOME": str(self.scratch),
            "LC_ALL": "C.UTF-8",
            "WINEPREFIX": str(self.drive.parent),
            "WINEDEBUG": "-all",
            "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe=",
        }
        self.addCleanup(self.settle, "--kill")
        self.wine("winecfg", "/v", "win10")

    def wine(self, *command: Path | str, status: int = 0) -> str:
        return run("wine", *command, status=status, env=self.environment, cwd=self.scratch)

    def settle(self, how: str) -> None:
        """Waits for, or ends, the programs of this prefix."""
        run("sh", "-c", f"wineserver {how} || true", env=self.environment)

    def test_install_use_and_uninstall(self) -> None:
        self.wine(package("tactus-*-windows-x86_64.exe"), "/S")
        home = self.drive / BUNDLE / "Contents/Resources"
        self.assertIn("lib/classes.jsa", tree(home))
        with self.subTest("the command"):
            self.use_command(home / "bin/tactus.exe")
        with self.subTest("the portable archive"):
            self.use_portable_archive()
        with self.subTest("the plugin"):
            self.use_plugin(self.drive / BUNDLE / "Contents/x86_64-win/Tactus.vst3")

        self.wine(home / "bin/uninstall.exe", "/S")
        self.settle("--wait")
        left = {path for path in tree(self.drive) if "tactus" in path.lower()}
        self.assertEqual({path for path in left if "AppData/Local/Tactus" not in path}, set())
        self.assertTrue(any(path.endswith(".tcap") for path in left), "the user's captured take stays")
        self.assertNotIn("tactus.vst3", (self.drive.parent / "system.reg").read_text(errors="replace").lower())

    def use_command(self, command: Path) -> None:
        shutil.copy(ROOT / "examples/score.musicxml", self.scratch)
        run("ffmpeg", "-i", ROOT / "examples/take.wav", self.scratch / "録音 é.flac")
        self.assertIn("録音 é.flac", self.wine(command, "align", "score.musicxml", "*.flac", "-o", "結果"))
        self.assert_demo_onsets(onsets(self.scratch / "結果/notes.csv"))
        self.assertIn("score first", self.wine(command, "align", "録音 é.flac", "x", "-o", "x", status=2))
        self.assertRegex(self.wine(command, "doctor"), r"Plugin +C:\\Program Files\\Common Files\\VST3\\Tactus.vst3")

    def use_portable_archive(self) -> None:
        archive = package("tactus-*-portable.zip")
        run("unzip", "-q", archive, "-d", self.drive)
        self.environment["JAVA_HOME"] = f"C:/{BUNDLE}/Contents/Resources/runtime".replace("/", "\\")
        home = f"C:\\{archive.stem}"
        said = self.wine("cmd", "/c", f"{home}\\bin\\tactus.cmd", "inspect", f"{home}\\examples\\score.mid")
        del self.environment["JAVA_HOME"]
        shutil.rmtree(self.drive / archive.stem)
        self.assertIn('"notes": 101', said)

    def use_plugin(self, module: Path) -> None:
        with wave.open(str(ROOT / "examples/take.wav")) as take:
            rate = take.getframerate()
            samples = array.array("f", [x / 32768 for x in array.array("h", take.readframes(take.getnframes()))])
        (self.scratch / "take.raw").write_bytes(samples.tobytes())
        (self.scratch / "before.state").write_bytes(State.with_score(ROOT / "examples/score.musicxml").encode())
        path = "C:\\" + str(module.relative_to(self.drive)).replace("/", "\\")
        print(self.wine(HOST, path, "before.state", "take.raw", str(rate), "after.state"))

        state = State.decode((self.scratch / "after.state").read_bytes())
        captured = state.captured(next(self.drive.glob("users/*/AppData/Local/Tactus")))
        played = len(samples) // 512 * 512
        self.assertTrue(captured[:played] == samples[:played], "the capture is bit for bit")
        start = state.json()["take"]["spans"][0]["start"] / rate
        self.assert_demo_onsets([start + note["onset_s"] for note in state.json("alignment.json")["notes"]])


if __name__ == "__main__":
    unittest.main()
