#!/usr/bin/env python3
"""Makes the demo beside this file: score.musicxml, score.mid, take.wav and truth-notes.csv.

The music is the first half of Christian Petzold's Minuet in G (about 1725, public domain).
The take is synthesized, with rubato, so the time of every note is known.
"""

import array
import math
import random
import struct
import wave
from dataclasses import dataclass
from pathlib import Path

TITLE = "Minuet in G"
WRITTEN_BPM = 120
BAR_QUARTERS = 3
SAMPLE_RATE = 16000
TICKS_PER_QUARTER = 480
SEMITONES = {"C": 0, "D": 2, "E": 4, "F": 5, "G": 7, "A": 9, "B": 11}
NOTE_TYPES = {1: "<type>eighth</type>", 2: "<type>quarter</type>", 4: "<type>half</type>", 6: "<type>half</type><dot/>"}

# A bar is a list of chords. A chord is its pitches, joined by +, and its length in eighths if not 1.
THEME = "D5:2 G4 A4 B4 C5 | D5:2 G4:2 G4:2 | E5:2 C5 D5 E5 F#5 | G5:2 G4:2 G4:2 | C5:2 D5 C5 B4 A4 | B4:2 C5 B4 A4 G4"
PARTS = {
    "Right hand": f"{THEME} | F#4:2 G4 A4 B4 G4 | A4:6 | {THEME} | A4:2 B4 A4 G4 F#4 | G4:6",
    "Left hand": "G3+B3+D4:4 A3:2 | B3:6 | C4:6 | B3:6 | A3:6 | G3:6 | D4:2 B3:2 G3:2 | D4:2 D3 C4 B3 A3 | "
    "B3:4 A3:2 | G3:2 B3:2 G3:2 | C4:6 | B3:2 C4 B3 A3 G3 | A3:4 F#3:2 | G3:4 B3:2 | C4:2 D4:2 D3:2 | G3:4 G2:2",
}


@dataclass(frozen=True)
class Note:
    part: int
    name: str
    quarters: float
    eighths: int

    @property
    def pitch(self) -> int:
        return 12 * (int(self.name[-1]) + 1) + SEMITONES[self.name[0]] + self.name.count("#")


def written_notes() -> list[Note]:
    notes = []
    for part, text in enumerate(PARTS.values()):
        quarters = 0.0
        for chord in text.replace("|", "").split():
            names, _, length = chord.partition(":")
            eighths = int(length or 1)
            notes += [Note(part, name, quarters, eighths) for name in names.split("+")]
            quarters += eighths / 2
    return notes


def part_xml(part: int, notes: list[Note]) -> list[str]:
    sign, line = (("G", 2), ("F", 4))[part]
    lines = [f'  <part id="P{part}">']
    for bar in range(int(notes[-1].quarters // BAR_QUARTERS) + 1):
        lines.append(f'    <measure number="{bar + 1}">')
        if bar == 0:
            lines.append(
                "      <attributes><divisions>2</divisions><key><fifths>1</fifths></key>"
                f"<time><beats>{BAR_QUARTERS}</beats><beat-type>4</beat-type></time>"
                f'<clef><sign>{sign}</sign><line>{line}</line></clef></attributes><sound tempo="{WRITTEN_BPM}"/>'
            )
        for index, note in enumerate(notes):
            if note.quarters // BAR_QUARTERS == bar:
                chord = "<chord/>" if index and notes[index - 1].quarters == note.quarters else ""
                alter = "<alter>1</alter>" if "#" in note.name else ""
                lines.append(
                    f"      <note>{chord}<pitch><step>{note.name[0]}</step>{alter}<octave>{note.name[-1]}</octave>"
                    f"</pitch><duration>{note.eighths}</duration>{NOTE_TYPES[note.eighths]}</note>"
                )
        lines.append("    </measure>")
    return [*lines, "  </part>"]


def musicxml(notes: list[Note]) -> str:
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<score-partwise version="4.0">',
        f"  <work><work-title>{TITLE}</work-title></work>",
        '  <identification><creator type="composer">Christian Petzold</creator></identification>',
        "  <part-list>",
        *(f'    <score-part id="P{i}"><part-name>{name}</part-name></score-part>' for i, name in enumerate(PARTS)),
        "  </part-list>",
    ]
    for part in range(len(PARTS)):
        lines += part_xml(part, [note for note in notes if note.part == part])
    return "\n".join([*lines, "</score-partwise>", ""])


def midi_track(name: str, events: list[tuple[float, bytes]]) -> bytes:
    data, reached = b"\0\xff\x03" + bytes([len(name)]) + name.encode(), 0
    for quarters, message in sorted(events):
        delta = round(quarters * TICKS_PER_QUARTER) - reached
        data += bytes([0x80 | delta >> 7, delta & 0x7F] if delta > 0x7F else [delta]) + message
        reached += delta
    data += b"\0\xff\x2f\0"
    return b"MTrk" + struct.pack(">I", len(data)) + data


def midi(notes: list[Note]) -> bytes:
    tempo = b"\xff\x51\x03" + (60_000_000 // WRITTEN_BPM).to_bytes(3, "big")
    tracks = [midi_track(TITLE, [(0, tempo), (0, b"\xff\x58\x04" + bytes([BAR_QUARTERS, 2, 24, 8]))])]
    for part, name in enumerate(PARTS):
        own = [note for note in notes if note.part == part]
        starts = [(note.quarters, bytes([0x90 | part, note.pitch, 80])) for note in own]
        ends = [(note.quarters + note.eighths / 2, bytes([0x80 | part, note.pitch, 0])) for note in own]
        tracks.append(midi_track(name, starts + ends))
    return b"MThd" + struct.pack(">IHHH", 6, 1, len(tracks), TICKS_PER_QUARTER) + b"".join(tracks)


def seconds_at(quarters: float) -> float:
    """The player presses on through each four bars, and broadens at the end of each eight."""
    seconds = 0.8
    for eighth in range(round(2 * quarters)):
        phrase = math.sin(math.pi * (eighth % 24) / 24)
        cadence = max(0, eighth % 48 - 38) / 10 * (1 + eighth // 48)
        seconds += 30 / (104 + 22 * phrase) * (1 + 0.25 * cadence**2)
    return seconds


def add_string(mix: list[float], pitch: int, onset_s: float, length_s: float, gain: float) -> None:
    """A struck string: slightly stretched partials, the higher dying sooner, damped at the release."""
    fundamental_hz = 440 * 2 ** ((pitch - 69) / 12)
    first = round(onset_s * SAMPLE_RATE)
    for partial in range(1, 11):
        hertz = fundamental_hz * partial * math.sqrt(1 + 0.0003 * partial**2)
        if hertz > 0.45 * SAMPLE_RATE:
            break
        for sample in range(round((length_s + 0.4) * SAMPLE_RATE)):
            t = sample / SAMPLE_RATE
            envelope = min(1, t / 0.003) * math.exp(-t * (1.2 + hertz / 900) - 18 * max(0, t - length_s))
            mix[first + sample] += gain / partial**1.3 * envelope * math.sin(2 * math.pi * hertz * t)


def perform(notes: list[Note], folder: Path) -> None:
    dice = random.Random(1725)
    end_s = seconds_at(max(note.quarters + note.eighths / 2 for note in notes)) + 1
    mix = [dice.gauss(0, 0.0003) for _ in range(round(end_s * SAMPLE_RATE))]
    truth = ["score_quarters,pitch,part,onset_s"]
    for note in sorted(notes, key=lambda note: note.quarters):
        onset_s = seconds_at(note.quarters) + dice.gauss(0, 0.006)
        length_s = 0.92 * (seconds_at(note.quarters + note.eighths / 2) - onset_s)
        add_string(mix, note.pitch, onset_s, length_s, (0.2, 0.11)[note.part] * dice.uniform(0.8, 1.1))
        truth.append(f"{note.quarters:g},{note.pitch},{note.part},{onset_s:.4f}")
    (folder / "truth-notes.csv").write_text("\n".join([*truth, ""]), encoding="utf-8")
    with wave.open(str(folder / "take.wav"), "wb") as take:
        take.setnchannels(1)
        take.setsampwidth(2)
        take.setframerate(SAMPLE_RATE)
        take.writeframes(array.array("h", [round(32767 * sample) for sample in mix]).tobytes())


def main() -> None:
    folder, notes = Path(__file__).parent, written_notes()
    (folder / "score.musicxml").write_text(musicxml(notes), encoding="utf-8")
    (folder / "score.mid").write_bytes(midi(notes))
    perform(notes, folder)


if __name__ == "__main__":
    main()
