"""Tactus in pedalboard, a host that only renders, and has no transport."""

import os
import tempfile
import time
import unittest
from pathlib import Path

import pedalboard
from ardour import BUNDLE, ROOT
from stored import State, state_in_juce

PATIENCE_SECONDS = 120


class InPedalboard(unittest.TestCase):
    def test_a_render_is_captured_whole_and_mapped(self) -> None:
        data = Path(self.enterContext(tempfile.TemporaryDirectory(ignore_cleanup_errors=True)))
        os.environ["TACTUS_DATA"] = str(data)
        plugin = pedalboard.load_plugin(str(BUNDLE))
        with pedalboard.io.AudioFile(str(ROOT / "examples/band/take.ogg")) as file:
            take, rate = file.read(file.frames), file.samplerate
        self.assertEqual(plugin(take, rate).tobytes(), take.tobytes())
        deadline = time.monotonic() + PATIENCE_SECONDS
        while "alignment.json" not in (state := State.decode(state_in_juce(plugin.raw_state))).files:
            self.assertLess(time.monotonic(), deadline, "there is no map")
            time.sleep(0.2)
        # The take starts with the first block that has sound in it.
        self.assertEqual(state.captured(data).tobytes().strip(b"\0"), take.tobytes().strip(b"\0"))


if __name__ == "__main__":
    unittest.main()
