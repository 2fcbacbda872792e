#!/usr/bin/env python3
"""Makes presets/tones/piano.json: plays each key of a sampled piano, and trains on the notes.

The piano is MuseScore General's, whose samples are the public-domain Splendid Grand. It is not the
piano that renders the benchmarks.
"""

import struct
import subprocess
import tempfile
import wave
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SOUNDFONT = "/usr/share/sounds/sf3/MuseScore_General_Lite.sf3"
NOTES = [(pitch, velocity) for pitch in range(21, 109) for velocity in (50, 90)]
RATE = 44100
SLOT_SECONDS = 2


def midi_file() -> bytes:
    """Each note is held for the first half of its slot. A tick lasts half a second."""
    events = b"".join(bytes([0, 0x90, p, v, SLOT_SECONDS, 0x80, p, 0, SLOT_SECONDS, 0xB0, 120, 0]) for p, v in NOTES)
    events += b"\x00\xff\x2f\x00"
    return struct.pack(">4sIHHH4sI", b"MThd", 6, 0, 1, 1, b"MTrk", len(events)) + events


def split(recording: Path) -> list[Path]:
    """Cuts the recording into a file for each note."""
    files = [recording.with_name(f"{pitch}-v{velocity}.wav") for pitch, velocity in NOTES]
    with wave.open(str(recording)) as whole:
        for file in files:
            with wave.open(str(file), "w") as note:
                note.setparams(whole.getparams())
                note.writeframes(whole.readframes(SLOT_SECONDS * RATE))
    return files


def main() -> None:
    subprocess.run([ROOT / "scripts/need", "fluidsynth", "musescore-general-soundfont-small"], check=True)
    with tempfile.TemporaryDirectory() as scratch:
        keys, recording = Path(scratch, "keys.mid"), Path(scratch, "keys.wav")
        keys.write_bytes(midi_file())
        dry = ["-niq", "-R", "0", "-C", "0", "-g", "1", "-r", str(RATE)]
        subprocess.run(["fluidsynth", *dry, "-F", recording, SOUNDFONT, keys], check=True)
        subprocess.run(
            [ROOT / "tactus", "tones", *split(recording), "-o", ROOT / "presets/tones/piano.json"], check=True
        )


if __name__ == "__main__":
    main()
