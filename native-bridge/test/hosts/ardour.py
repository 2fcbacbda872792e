"""Runs Ardour on a session with Tactus on its one audio track, in a scratch home folder.

TACTUS_BUNDLE and TACTUS_ACTION name an installed Tactus.vst3 and Lua action to test instead of the
checkout's. The Lua helpers that scripts can use are in harness.lua.
"""

import array
import base64
import os
import subprocess
import xml.etree.ElementTree as ET
from pathlib import Path

import ardour_release as release
from stored import State, component_state, preset_of

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[2]
BUNDLE = Path(os.environ.get("TACTUS_BUNDLE", ROOT / "native-bridge/target/Tactus.vst3"))
ACTION = Path(os.environ.get("TACTUS_ACTION", ROOT / "host-actions/ardour/tactus_apply.lua")).absolute()
CORPUS = Path(os.environ.get("TACTUS_CORPUS", ROOT.parent / "shared/corpus")).absolute()
SAMPLE_RATE = 48000
SUPERCLOCKS_PER_FRAME = 282_240_000 // SAMPLE_RATE
TIME_OUT_SECONDS = 300
# About one scripted export in five corrupts the heap of Ardour 7.3, even in a session with no plugin.
# It survives if freed memory is never used again. The shell has its own run under the sanitizers.
NEVER_FREE = b"void free(void *memory) {}"
FLOAT_WAV_PRESET = """<ExportPreset id="75969a1c-0000-4694-864b-a1fa50e43348" name="Float">
<ExportFormat id="20b4ab09-6452-4cb3-bd66-b921cdbd2942"/><ExportFilename/></ExportPreset>"""

Rows = dict[str, list[list[str]]]


def music() -> tuple[Path, Path]:
    """A score and its take: a real quartet from the corpus, or without that the synthesized demo."""
    if CORPUS.is_dir():
        return CORPUS / "quartet/01/score.mid", CORPUS / "quartet/01/take.flac"
    print(f"There is no corpus in {CORPUS}; using the demo.")
    return ROOT / "examples/score.mid", ROOT / "examples/take.wav"


def child(parent: ET.Element, path: str) -> ET.Element:
    found = parent.find(path)
    if found is None:
        raise LookupError(f"the session has no {path}")
    return found


def rows_of(output: str) -> Rows:
    """What a script passed to report(), by its first argument."""
    rows: Rows = {}
    for line in output.split("\n"):
        if line.startswith("@\t"):
            _, kind, *fields = line.split("\t")
            rows.setdefault(kind, []).append(fields)
    return rows


class Ardour:
    """A saved session. Each call of run() opens it in a new Ardour."""

    def __init__(self, scratch: Path, take: Path, start_frame: int, state: State, channels: int = 2) -> None:
        self.scratch = scratch
        self.folder = scratch / "Session"
        self.file = self.folder / "Session.ardour"
        self.data = scratch / ".local/share/tactus"
        inherited = {name: value for name, value in os.environ.items() if not name.startswith("XDG_")}
        inherited.pop("TACTUS_DATA", None)
        inherited |= release.ENVIRONMENT
        self.environment = inherited | {
            "HOME": str(scratch),
            "HARNESS_SESSION": str(self.folder),
            "HARNESS_ACTION": str(ACTION),
            "HARNESS_LUA": str(BUNDLE / "Contents/Resources/lua"),
        }
        self.settings = scratch / ".config" / release.NAME
        (self.settings / "export").mkdir(parents=True)
        (self.settings / "export/float.preset").write_text(FLOAT_WAV_PRESET)
        self._register_plugin()
        self.run(f"create({channels})", opened=False)
        self.samples = self._add_take(take, start_frame, channels)
        self.set_state(state)

    def run(self, lua: str, opened: bool = True) -> Rows:
        """Runs Lua in the open session, with no display, then saves and closes it."""
        script = self.script(f"batch({str(opened).lower()}, function ()\n{lua}\nend)")
        preload = self._never_free() if "bounce" in lua and release.VERSION == 7 else ""
        command = ["env", f"LD_PRELOAD={preload}", *release.command("luasession"), str(script)]
        # Ardour 8 and 9 sometimes abort while they close a session, even one with no plugin.
        output = self._call(*command, may_abort=release.VERSION > 7)
        rows = rows_of(output)
        if "done" not in rows:
            log = self.data / "plugin.log"
            raise AssertionError(f"Ardour's script failed:\n{output}\n{log.read_text() if log.exists() else ''}")
        return rows

    def script(self, lua: str) -> Path:
        script = self.scratch / "script.lua"
        script.write_text((HERE / "harness.lua").read_text() + lua, encoding="utf-8")
        return script

    def state(self) -> State:
        return State.decode(component_state(base64.b64decode(child(self.xml(), ".//vst3/chunk").text or "")))

    def set_state(self, state: State) -> None:
        session = self.xml()
        child(session, ".//vst3/chunk").text = base64.b64encode(preset_of(state.encode())).decode()
        plugin = child(session, ".//vst3/..")
        for parameter, step in state.settings.items():
            child(plugin, f"vst3/Port[@id='{parameter}']").set("value", str(step))
            child(plugin, f"Controllable[@parameter='{parameter}']").set("value", str(step))
        self.save_xml(session)

    def xml(self) -> ET.Element:
        return ET.parse(self.file).getroot()

    def save_xml(self, session: ET.Element) -> None:
        ET.ElementTree(session).write(self.file, encoding="UTF-8", xml_declaration=True)

    def _call(self, *command: str, may_abort: bool = False) -> str:
        done = subprocess.run(
            command,
            cwd=self.scratch,
            env=self.environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            timeout=TIME_OUT_SECONDS,
            check=False,
        )
        output = done.stdout.decode(errors="replace")
        if done.returncode != 0 and not may_abort:
            raise AssertionError(f"{command[0]} ended with status {done.returncode}:\n{output}")
        return output

    def _never_free(self) -> str:
        """LD_PRELOAD splits at spaces, so the library is named from the folder in which Ardour runs."""
        library = "./never_free.so"
        command = ["gcc", "-shared", "-fPIC", "-xc", "-", "-o", library]
        subprocess.run(command, input=NEVER_FREE, cwd=self.scratch, check=True)
        return library

    def _register_plugin(self) -> None:
        link = self.scratch / ".vst3/Tactus.vst3"
        link.parent.mkdir(parents=True)
        link.symlink_to(BUNDLE.resolve(strict=True))
        self._call(*release.command("ardour-vst3-scanner"), "-f", str(link))
        # Ardour ignores a scan that is not at least a whole second newer than the plugin.
        for scan in self.scratch.glob(f".cache/{release.NAME}/vst/*.v3i"):
            os.utime(scan, (scan.stat().st_atime, scan.stat().st_mtime + 2))

    def _add_take(self, take: Path, start_frame: int, channels: int) -> "array.array[float]":
        """Ardour cannot import without its editor, so the region is written into the session."""
        wav = self.folder / "interchange/Session/audiofiles/Take.wav"
        convert = ["ffmpeg", "-v", "error", "-i"]
        self._call(*convert, str(take), "-ar", str(SAMPLE_RATE), "-ac", str(channels), "-c:a", "pcm_f32le", str(wav))
        samples = array.array("f", subprocess.check_output([*convert, str(wav), "-f", "f32le", "-"]))
        frames = len(samples) // channels

        session = self.xml()
        first_id = int(session.attrib["id-counter"]) + 1
        session.set("id-counter", str(first_id + channels + 10))
        region = {
            "name": "Take",
            "id": str(first_id + channels),
            "type": "audio",
            "channels": str(channels),
            "start": "a0",
            "length": f"a{frames * SUPERCLOCKS_PER_FRAME}@a{start_frame * SUPERCLOCKS_PER_FRAME}",
            "fade-in-active": "0",
            "fade-out-active": "0",
        }
        for channel in range(channels):
            source = str(first_id + channel)
            attributes = {"name": wav.name, "type": "audio", "flags": "", "id": source, "channel": str(channel)}
            ET.SubElement(child(session, "Sources"), "Source", attributes)
            region |= {f"source-{channel}": source, f"master-source-{channel}": source}
        ET.SubElement(child(session, "Playlists/Playlist"), "Region", region)
        end = f"a{(start_frame + frames) * SUPERCLOCKS_PER_FRAME}"
        whole = {"id": str(first_id + channels + 1), "name": "session", "flags": "IsSessionRange", "locked": "0"}
        ET.SubElement(child(session, "Locations"), "Location", whole, start="a0", end=end)
        self.save_xml(session)
        return samples
