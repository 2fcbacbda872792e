"""Runs Ardour's own editor on the screen that scripts/with-screen gives."""

import base64
import os
import signal
import subprocess
import time
import xml.etree.ElementTree as ET
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

import ardour_release as release
from ardour import Ardour, Rows, child, rows_of

T = TypeVar("T")
PATIENCE_SECONDS = 120
ACTION_KEY = "Pause"
CONFIG = """<Ardour><Config>
<Option name="hide-dummy-backend" value="0"/><Option name="try-autostart-engine" value="1"/>
<Option name="discover-plugins-on-start" value="0"/></Config>
<Extra><AudioMIDISetup><EngineStates>
<State backend="None (Dummy)" driver="Normal Speed" device="Silence" input-device="" output-device=""
 sample-rate="48000" buffer-size="1024" n-periods="0" input-latency="0" output-latency="0" input-channels="0"
 output-channels="0" lm-input="" lm-output="" active="1" use-buffered-io="0" midi-option="No MIDI I/O" lru="1">
<MIDIDevices/></State></EngineStates></AudioMIDISetup></Extra></Ardour>"""


def wait_for(what: str, probe: Callable[[], T]) -> T:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (found := probe()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"gave up waiting for {what}")
        time.sleep(0.2)
    return found


def xdotool(*arguments: object) -> str:
    return subprocess.run(["xdotool", *map(str, arguments)], capture_output=True, text=True, check=False).stdout.strip()


def window(title: str) -> str:
    """The id of a visible window whose title matches a pattern; empty if there is none."""
    return xdotool("search", "--onlyvisible", "--name", title).split("\n")[-1]


class Editor:
    def __init__(self, ardour: Ardour) -> None:
        self.ardour = ardour
        self.showed_dialog = False
        self.main = wait_for("Ardour's editor", lambda: window("Session - Ardour"))

    def run(self, lua: str) -> Rows:
        """Runs Lua as an editor action, started by its key."""
        answer = self.ardour.scratch / "answer.txt"
        answer.unlink(missing_ok=True)
        self.ardour.script(f"as_action (function ()\n{lua}\nend)").rename(self.ardour.scratch / "action.lua")

        def has_started() -> bool:
            """A key is lost while Ardour starts, or if another window takes the focus. The action runs only once."""
            if not answer.exists():
                xdotool("windowactivate", self.main, "key", ACTION_KEY)
            return answer.exists()

        def has_ended() -> bool:
            if dialog := window("^Tactus$"):
                self.showed_dialog = True
                subprocess.run(["wmctrl", "-i", "-c", dialog], check=False)
            return bool({"done", "fault"} & rows_of(answer.read_text()).keys())

        wait_for("the action to start", has_started)
        wait_for("the action", has_ended)
        rows = rows_of(answer.read_text())
        if "fault" in rows:
            raise AssertionError(answer.read_text())
        return rows


@contextmanager
def editor(ardour: Ardour) -> Iterator[Editor]:
    """Opens the session with the plugin's window showing, and ends Ardour without saving."""
    _configure(ardour)
    _show_plugin(ardour)
    with (ardour.scratch / "ardour.log").open("w") as log:
        # -a turns off the online check for announcements.
        command = [*release.command("ardour-[0-9]*"), "-a", "-n", str(ardour.file)]
        process = subprocess.Popen(command, env=ardour.environment, stdout=log, stderr=log, start_new_session=True)
        try:
            yield Editor(ardour)
        finally:
            os.killpg(process.pid, signal.SIGKILL)
            process.wait()


def _configure(ardour: Ardour) -> None:
    (ardour.settings / f".a{release.VERSION}").touch()
    (ardour.settings / "instant.xml").write_text("<instant><no-memory-warning/></instant>")
    (ardour.settings / "config").write_text(CONFIG)
    factory = (
        "return function () local path = os.getenv ('HOME') .. '/action.lua' "
        "if os.rename (path, path .. '.run') then load (io.open (path .. '.run'):read ('a')) () end end"
    )
    scripts = base64.b64encode(f'scripts = {{ {{ n = "Test", s = "", f = "{factory}", a = {{}} }} }}'.encode()).decode()
    (ardour.settings / "ui_scripts").write_text(
        f'<UIScripts><ActionScript lua="Lua 5.3">{scripts}</ActionScript><ActionHooks/></UIScripts>'
    )
    keys = ET.parse(release.SETTINGS / "ardour.keys")
    ET.SubElement(
        child(keys.getroot(), "Bindings[@name='Global']/Press"), "Binding", key=ACTION_KEY, action="LuaAction/script-1"
    )
    keys.write(ardour.settings / "ardour.keys")


def _show_plugin(ardour: Ardour) -> None:
    session = ardour.xml()
    name = f"P-{child(session, './/vst3/../..').get('id')}-{child(session, './/vst3/..').get('id')}"
    place = {"x-off": "20", "y-off": "760", "x-size": "-1", "y-size": "-1"}
    for extra in session.findall("Extra"):
        session.remove(extra)
    windows = ET.SubElement(ET.SubElement(session, "Extra"), "UI")
    ET.SubElement(windows, "Window", {"name": name, "visible": "1", "custom-ui": "1", **place})
    ardour.save_xml(session)
