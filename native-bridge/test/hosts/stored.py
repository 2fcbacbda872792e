"""Reads and writes what the plugin stores, from docs/bridge.md and with none of its code."""

import array
import io
import json
import struct
import zipfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

BYPASS, CAPTURE, MIDI_OUTPUT = range(3)
CHUNK_FRAMES = 1 << 20
CHUNK_HEADER_BYTES = 16
# JUCE keeps a plugin's state in XML, in a base 64 of its own with the lowest bits first.
JUCE_DIGITS = ".ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+"


@dataclass
class State:
    """The plugin's state: parameter steps by id, MIDI sequences, and the project's files by name."""

    settings: dict[int, int] = field(default_factory=dict)
    sequences: bytes = b""
    files: dict[str, bytes] = field(default_factory=dict)

    @staticmethod
    def with_score(score: Path, **more: Any) -> "State":
        """As after loading a score in the window, with a marker on every bar. Further fields go into project.json."""
        shape = {"tolerance_s": 0.03, "resolution": "note", "host": "", "markers": "bars"}
        project = {"version": 1, "score_name": score.name, "staff_signatures": "", "map": shape, **more}
        return State(files={"project.json": json.dumps(project).encode(), "score": score.read_bytes()})

    @staticmethod
    def decode(data: bytes) -> "State":
        stream = io.BytesIO(data)

        def number() -> int:
            return int.from_bytes(stream.read(4), "little")

        if stream.read(4) != b"TACT" or number() != 1:
            raise ValueError("not a state of version 1")
        state = State({number(): number() for _ in range(number())}, stream.read(number()))
        if document := stream.read(number()):
            with zipfile.ZipFile(io.BytesIO(document)) as archive:
                state.files = {name: archive.read(name) for name in archive.namelist()}
        return state

    def encode(self) -> bytes:
        document = io.BytesIO()
        with zipfile.ZipFile(document, "w") as archive:
            for name, content in self.files.items():
                archive.writestr(name, content)
        data = b"TACT" + struct.pack("<II", 1, len(self.settings))
        data += b"".join(struct.pack("<II", *setting) for setting in self.settings.items())
        for blob in (self.sequences, document.getvalue() if self.files else b""):
            data += struct.pack("<I", len(blob)) + blob
        return data

    def json(self, name: str = "project.json") -> Any:
        return json.loads(self.files[name])

    def captured(self, data_folder: Path) -> "array.array[float]":
        """The captured take's interleaved samples, from the start of the timeline."""
        take = self.json()["take"]
        frame_bytes = 4 * take["channels"]
        samples = bytearray(take["spans"][-1]["end"] * frame_bytes)
        for index, name in take["chunks"].items():
            chunk = (data_folder / "captures" / f"{name}.tcap").read_bytes()[CHUNK_HEADER_BYTES:]
            start = int(index) * CHUNK_FRAMES * frame_bytes
            samples[start : start + len(chunk)] = chunk
        return array.array("f", samples)


def component_state(preset: bytes) -> bytes:
    """The plugin's own bytes in a .vstpreset, which is how Ardour stores them."""
    (list_at,) = struct.unpack_from("<q", preset, 40)
    start, size = struct.unpack_from("<qq", preset, preset.index(b"Comp", list_at) + 4)
    return preset[start : start + size]


def preset_of(state: bytes) -> bytes:
    head = b"VST3" + struct.pack("<i", 1) + b"5461637475734A419C3E51B70D62F8A4"
    start = len(head) + 8
    chunks = b"List" + struct.pack("<i4sqq", 1, b"Comp", start, len(state))
    return head + struct.pack("<q", start + len(state)) + state + chunks


def state_in_juce(saved: bytes) -> bytes:
    size, text = saved.split(b"<IComponent>")[1].split(b"<")[0].decode().split(".", 1)
    bits = "".join(f"{JUCE_DIGITS.index(digit):06b}" for digit in reversed(text))
    return int(bits, 2).to_bytes(int(size), "little")


def juce_state_of(state: bytes) -> bytes:
    number = int.from_bytes(state, "little")
    text = "".join(JUCE_DIGITS[(number >> shift) & 63] for shift in range(0, 8 * len(state), 6))
    xml = f"<VST3PluginState><IComponent>{len(state)}.{text}</IComponent></VST3PluginState>".encode()
    return b"VC2!" + len(xml).to_bytes(4, "little") + xml + b"\0"
