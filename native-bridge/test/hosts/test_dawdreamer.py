"""Tactus in DawDreamer, whose host is JUCE and shares no code with Ardour."""

import os
import subprocess
import sys
import tempfile
import time
import unittest
import wave
from collections.abc import Callable
from pathlib import Path
from typing import Any

import dawdreamer
import numpy as np
from ardour import BUNDLE, HERE, ROOT
from stored import CAPTURE, MIDI_OUTPUT, State, juce_state_of, state_in_juce

DATA = Path(tempfile.gettempdir())
FIXTURE = (HERE.parent / "state-v1.bin").read_bytes()
PATIENCE_SECONDS = 120


def setUpModule() -> None:
    global DATA
    DATA = Path(unittest.enterModuleContext(tempfile.TemporaryDirectory()))
    os.environ["TACTUS_DATA"] = str(DATA)


class Instance:
    """The plugin in an engine of its own."""

    def __init__(self, state: bytes = b"", rate: int = 48000, block: int = 512) -> None:
        self.rate = rate
        self.engine = dawdreamer.RenderEngine(rate, block)
        self.plugin = self.engine.make_plugin_processor("Tactus", str(BUNDLE))
        if state:
            (DATA / "state").write_bytes(juce_state_of(state))
            self.plugin.load_state(str(DATA / "state"))

    def bounce(self, audio: Any) -> Any:
        self.plugin.set_bus(len(audio), len(audio))
        self.engine.load_graph([(self.engine.make_playback_processor("Take", audio), []), (self.plugin, ["Take"])])
        self.engine.render((audio.shape[1] + 0.5) / self.rate)
        return self.engine.get_audio()

    def saved(self) -> bytes:
        self.plugin.save_state(str(DATA / "state"))
        return state_in_juce((DATA / "state").read_bytes())

    def state(self) -> State:
        return State.decode(self.saved())

    def has_captured(self, audio: Any) -> bool:
        state = self.state()
        return bool(state.files) and "take" in state.json() and starts_with(state.captured(DATA), audio.T)


def starts_with(samples: Any, wanted: Any) -> bool:
    """The host fills up its last block."""
    return bool(samples.tobytes().startswith(wanted.tobytes()))


def children(parent: int = os.getpid()) -> list[str]:
    search = ["pgrep", "--parent", str(parent), "--exact", "java"]
    return subprocess.run(search, capture_output=True, text=True, check=False).stdout.split()


def wait_until(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError
        time.sleep(0.1)


def noise(channels: int, frames: int, seed: int = 0) -> Any:
    return np.random.default_rng(seed).uniform(-2, 2, (channels, frames)).astype(np.float32)


class InDawDreamer(unittest.TestCase):
    def test_loading_starts_no_java(self) -> None:
        instance = Instance()
        plugin = instance.plugin
        names = [parameter["name"] for parameter in plugin.get_parameters_description()]
        self.assertEqual(names[:3], ["Bypass", "Capture", "MIDI output"])
        self.assertEqual(plugin.get_latency_samples(), 0)
        self.assertEqual(children(), [])

    def test_audio_passes_bit_for_bit(self) -> None:
        for channels in (1, 2):
            for rate, block in ((8000, 1), (44100, 37), (48000, 1021), (96000, 63), (192000, 16385)):
                audio = noise(channels, 20011)
                passed = Instance(FIXTURE, rate, block).bounce(audio)
                self.assertEqual(passed.tobytes(), audio.tobytes(), (channels, rate, block))

    def test_the_state_of_version_1_makes_a_round_trip(self) -> None:
        first = Instance(FIXTURE)
        old = State.decode(FIXTURE)
        self.assertEqual(first.state().sequences, old.sequences)
        self.assertLessEqual(old.settings.items(), first.state().settings.items())
        first.plugin.set_parameter(MIDI_OUTPUT, 1.0)
        first.bounce(noise(2, 99))
        second = Instance(first.saved())
        self.assertEqual(second.plugin.get_parameter_text(MIDI_OUTPUT), "Beats")
        self.assertEqual(second.state().files, old.files)

    def test_a_mono_take_is_captured_and_aligned(self) -> None:
        with wave.open(str(ROOT / "examples/take.wav")) as file:
            rate = file.getframerate()
            take = np.frombuffer(file.readframes(file.getnframes()), "<i2").astype(np.float32)[None] / 32768
        instance = Instance(State.with_score(ROOT / "examples/score.mid").encode(), rate, 509)
        instance.bounce(take)
        wait_until(lambda: instance.state().settings[CAPTURE] == 0)
        self.assertTrue(instance.has_captured(take))
        notes = instance.state().json("alignment.json")["notes"]
        self.assertEqual(len(notes), len((ROOT / "examples/truth-notes.csv").read_text().splitlines()) - 1)

    def test_eight_instances_capture_side_by_side(self) -> None:
        instances = {seed: Instance() for seed in range(8)}
        for seed in instances:
            instances[seed].bounce(noise(2, 5000, seed))
        wait_until(lambda: all(instances[seed].has_captured(noise(2, 5000, seed)) for seed in instances))
        self.assertEqual(len(children()), 8)
        instances.clear()
        wait_until(lambda: not children())

    def test_java_ends_with_a_host_that_is_killed(self) -> None:
        script = "from test_dawdreamer import *; instance = Instance(); instance.bounce(noise(2, 99)); input()"
        with subprocess.Popen([sys.executable, "-c", script], cwd=HERE, stdin=subprocess.PIPE) as host:
            wait_until(lambda: children(host.pid))
            (java,) = children(host.pid)
            host.kill()
        # Whoever inherits the child may be slow to clear away its entry, which then has no command.
        wait_until(lambda: not subprocess.run(["cat", f"/proc/{java}/cmdline"], capture_output=True).stdout)


if __name__ == "__main__":
    unittest.main()
