"""Installs each package for Linux outside the checkout, uses it, and removes it."""

import os
import shutil
import sys
import unittest
from pathlib import Path

from packages import HOSTS, ROOT, PackageTest, onsets, package, run, tree

LARGEST_BYTES = 90_000_000
SYSTEM_BUNDLES = [folder for folder in ("/usr/lib", "/usr/local/lib") if Path(folder, "vst3/Tactus.vst3").is_dir()]
TOOLS = "sh cp dirname grep gzip ln locale mkdir mktemp mv readlink rm rmdir sed tac"


class Linux(PackageTest):
    def setUp(self) -> None:
        """A user whose PATH has the basic tools and no Java."""
        super().setUp()
        self.home = self.scratch / "home"
        self.home.mkdir()
        tools = self.scratch / "tools"
        tools.mkdir()
        for tool in TOOLS.split():
            (tools / tool).symlink_to(str(shutil.which(tool)))
        self.user = {"HOME": str(self.home), "PATH": str(tools)}

    def assert_demo(self, command: Path, examples: Path, environment: dict[str, str]) -> None:
        out = self.scratch / "out"
        run(command, "align", examples / "score.musicxml", examples / "take.wav", "-o", out, env=environment)
        self.assert_demo_onsets(onsets(out / "notes.csv"))

    def doctor(self, command: Path) -> str:
        """It finds no fault, unless this machine has a Tactus of its own beside ours."""
        doubled = len(SYSTEM_BUNDLES) + (self.home / ".vst3/Tactus.vst3").is_dir() > 1
        said = run(command, "doctor", env=self.user, status=int(doubled))
        self.assertEqual((said.count("Problem: "), "installed more than once" in said), (int(doubled), doubled), said)
        return said

    def assert_works(self, command: Path, bundle: Path, action: Path, ardour_test: str) -> None:
        home = bundle / "Contents/Resources"
        self.assertLessEqual({"presets/hosts/ardour.json", "licences/GPL-3.txt", "lib/classes.jsa"}, tree(home))
        self.assertLessEqual({"reaper/tactus_apply.lua", "reaper/reaper_apply.lua", "lua/hand_over.lua"}, tree(home))
        self.assert_demo(command, home / "examples", self.user | {"TACTUS_OPTIONS": "-Xshare:on"})
        self.assertIn(f"in {home / 'runtime'}\n", self.doctor(command))

        # Ardour needs a real PATH, so the Java that comes first on it is one that fails.
        decoy = self.scratch / "decoy/bin"
        decoy.mkdir(parents=True)
        (decoy / "java").symlink_to("/bin/false")
        installed = {"TACTUS_BUNDLE": str(bundle), "TACTUS_ACTION": str(action), "JAVA_HOME": str(decoy.parent)}
        installed["PATH"] = f"{decoy}:{os.environ['PATH']}"
        run(sys.executable, "-B", HOSTS / "test_ardour.py", ardour_test, env=os.environ | installed)

    def assert_action_in_each_ardour(self, folder: Path) -> None:
        for version in (7, 8, 9):
            self.assertIn("EditorAction", (folder / f"ardour{version}/scripts/tactus_apply.lua").read_text())

    def test_the_archive(self) -> None:
        archive = package("tactus-*-linux-*.tar.gz")
        self.assertLess(archive.stat().st_size, LARGEST_BYTES)
        run("tar", "-xf", archive, "-C", self.scratch)
        unpacked = self.scratch / archive.name.removesuffix(".tar.gz")
        for own in (".local/bin/mine", ".local/share/tactus/captures/take.tcap"):
            (self.home / own).parent.mkdir(parents=True)
            (self.home / own).touch()
        before = tree(self.home)
        for _ in ("install", "upgrade"):
            run(unpacked / "install", env=self.user)
        shutil.rmtree(unpacked)

        command, bundle = self.home / ".local/bin/tactus", self.home / ".vst3/Tactus.vst3"
        self.assert_action_in_each_ardour(self.home / ".config")
        self.assert_works(command, bundle, self.home / ".config/ardour7/scripts/tactus_apply.lua", "Playback")
        self.assertIn(f"Plugin   {bundle}", self.doctor(command))
        next(bundle.glob("Contents/*-linux/Tactus.so")).unlink()
        self.assertRegex(run(command, "doctor", env=self.user, status=1), "Problem: .* lacks Contents/.*Tactus.so")

        run(bundle / "Contents/Resources/bin/uninstall", env=self.user)
        self.assertEqual(tree(self.home), before)

    def test_the_deb(self) -> None:
        """It goes into a root of its own, which knows the other packages that this system has."""
        deb = package("tactus_*.deb")
        self.assertLess(deb.stat().st_size, LARGEST_BYTES)
        root, database = self.scratch / "root", self.scratch / "dpkg"
        root.mkdir()
        for folder in ("info", "updates"):
            (database / folder).mkdir(parents=True)
        known = Path("/var/lib/dpkg/status").read_bytes().split(b"\n\n")
        (database / "status").write_bytes(
            b"\n\n".join(one for one in known if not one.startswith(b"Package: tactus\n"))
        )
        dpkg = ["dpkg", f"--instdir={root}", f"--admindir={database}", f"--log={database / 'log'}"]
        dpkg += ["--force-not-root", "--force-script-chrootless", "--force-bad-path"]

        run(*dpkg, "--install", str(deb))
        self.assert_action_in_each_ardour(root / "usr/share")
        action = root / "usr/share/ardour7/scripts/tactus_apply.lua"
        self.assert_works(root / "usr/bin/tactus", root / "usr/lib/vst3/Tactus.vst3", action, "WholeWay")
        run(*dpkg, "--remove", "tactus")
        self.assertEqual((tree(root), tree(self.home)), (set(), set()))

    def test_the_portable_archive_uses_the_systems_java(self) -> None:
        archive = package("tactus-*-portable.zip")
        run("unzip", "-q", archive, "-d", self.scratch)
        home = self.scratch / archive.stem
        self.assertIn("Install Java 17", run(home / "bin/tactus", "--version", env=self.user, status=2))
        self.assert_demo(home / "bin/tactus", home / "examples", dict(os.environ))


class Library(PackageTest):
    def test_a_project_elsewhere_aligns_the_demo(self) -> None:
        run("mvn", "-B", "-q", "-pl", "core", "-am", "-Dmaven.test.skip", "install", cwd=ROOT)
        self.assertIn("org/tactus/Tactus.html", run("unzip", "-l", next(ROOT.glob("core/target/*-javadoc.jar"))))
        self.assertIn("org/tactus/Tactus.java", run("unzip", "-l", next(ROOT.glob("core/target/*-sources.jar"))))
        project = shutil.copytree(ROOT / "examples", self.scratch / "examples") / "java"
        arguments = "-Dexec.args=../score.musicxml ../take.wav target/out"
        said = run(
            "mvn", "-B", "-q", "compile", "exec:java", arguments, cwd=project, env=os.environ | {"LC_ALL": "C.UTF-8"}
        )
        self.assertIn("Bars played: 1-16", said)
        self.assert_demo_onsets(onsets(project / "target/out/notes.csv"))

    @unittest.skipUnless((ROOT / ".git").exists(), "this is not a git checkout")
    def test_a_clone_aligns_the_demo_with_one_command(self) -> None:
        clone = self.scratch / "clone"
        run("git", "clone", "-q", "--depth=1", ROOT.as_uri(), clone)
        run("./tactus", "align", "examples/score.musicxml", "examples/take.wav", "-o", "out", cwd=clone)
        self.assert_demo_onsets(onsets(clone / "out/notes.csv"))


if __name__ == "__main__":
    unittest.main()
