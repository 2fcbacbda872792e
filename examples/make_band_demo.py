#!/usr/bin/env python3
"""Makes the band demo in band/: score.mid, take.ogg and truth-beats.csv. It needs ffmpeg.

The tune, "Late Bus", was written for Tactus. The take is synthesized: four stick clicks, then drums,
bass, a strummed guitar and a lead at a tempo that drifts, so the time of every beat is known.
"""

import array
import math
import random
import struct
import subprocess
from dataclasses import dataclass
from pathlib import Path

from make_demo import SEMITONES, TICKS_PER_QUARTER, midi_track

TITLE = "Late Bus"
WRITTEN_BPM = 120
BAR_QUARTERS = 4
COUNT_IN_BEATS = 4
FIRST_CLICK_S = 0.7
SAMPLE_RATE = 22050

DRUMS, BASS, GUITAR, LEAD = range(4)
# Name, MIDI channel and General MIDI program.
PARTS = [("Drums", 9, 0), ("Bass", 0, 33), ("Guitar", 1, 25), ("Lead", 2, 29)]
KICK, SNARE, HI_HAT, LOW_TOM, HIGH_TOM, CRASH = 36, 38, 42, 45, 48, 49

SECTIONS = {0: "Verse", 6: "Chorus"}
CHORDS = ["Em", "C", "G", "D", "Am", "B7", "C", "D", "G", "Am", "B7", "Em"]
# The bass's root, then the guitar's strings from the lowest.
SHAPES = {
    "Em": "E2 E2 B2 E3 G3 B3 E4",
    "C": "C2 C3 E3 G3 C4 E4",
    "G": "G1 G2 B2 D3 G3 B3 G4",
    "D": "D2 D3 A3 D4 F#4",
    "Am": "A1 A2 E3 A3 C4 E4",
    "B7": "B1 B2 D#3 A3 B3 F#4",
}
# Each stroke's eighth and length. The hand moves down on the beat, and up between beats.
STRUMS = [(0, 2), (2, 1), (3, 2), (5, 1), (6, 1), (7, 1)]
# Each note's eighth, length and semitones above the root.
BASS_LINE = [(0, 3, 0), (3, 1, 0), (4, 2, 7), (6, 1, 0), (7, 1, 7)]
# A note is its pitch, or - for a rest, and its length in eighths if not 1.
TUNE = (
    "-:2 B4 E5:2 D5 B4:2 | C5:3 E5 G4:4 | -:2 B4 D5:2 B4 G4:2 | A4:3 F#4 A4:4 | "
    "- A4 C5 E5:2 D5 C5:2 | B4:3 A4 F#4:2 -:2 | "
    "G5:3 E5 G5:2 E5:2 | F#5:3 D5 A4:2 D5:2 | G5:2 F#5 D5:3 B4:2 | E5:3 C5 A4:2 C5:2 | D#5:2 F#5:2 B4:2 D#5:2 | E5:4"
)
BEATS = BAR_QUARTERS * len(CHORDS)


@dataclass(frozen=True)
class Note:
    part: int
    pitch: int
    quarters: float
    length_quarters: float


def pitch_of(name: str) -> int:
    return 12 * (int(name[-1]) + 1) + SEMITONES[name[0]] + name.count("#")


def drum_bar(bar: int) -> list[tuple[float, int]]:
    """Each hit's eighth and key. A fill leads to each section, and to the last chord."""
    if bar == len(CHORDS) - 1:
        return [(0, KICK), (0, CRASH)]
    hits: list[tuple[float, int]] = [(0, KICK), (2, SNARE), (4, KICK), (5, KICK), (6, SNARE)]
    hits += [(eighth, CRASH if eighth == 0 and bar in SECTIONS else HI_HAT) for eighth in range(8)]
    if bar + 1 in (*SECTIONS, len(CHORDS) - 1):
        fill = [(5, SNARE), (5.5, SNARE), (6, HIGH_TOM), (6.5, HIGH_TOM), (7, LOW_TOM), (7.5, LOW_TOM)]
        return [hit for hit in hits if hit[0] < 5] + fill
    return hits


def written_notes() -> list[Note]:
    notes = []
    for bar, chord in enumerate(CHORDS):
        root, *strings = map(pitch_of, SHAPES[chord].split())
        start, last = bar * BAR_QUARTERS, bar == len(CHORDS) - 1
        notes += [Note(DRUMS, key, start + eighth / 2, 0.25) for eighth, key in drum_bar(bar)]
        for eighth, length, step in [(0, 4, 0)] if last else BASS_LINE:
            notes.append(Note(BASS, root + step, start + eighth / 2, length / 2))
        for eighth, length in [(0, 4)] if last else STRUMS:
            notes += [Note(GUITAR, pitch, start + eighth / 2, length / 2) for pitch in strings]
    quarters = 0.0
    for word in TUNE.replace("|", "").split():
        name, _, eighths = word.partition(":")
        if name != "-":
            notes.append(Note(LEAD, pitch_of(name), quarters, int(eighths or 1) / 2))
        quarters += int(eighths or 1) / 2
    return notes


def midi(notes: list[Note]) -> bytes:
    conductor: list[tuple[float, bytes]] = [
        (0, b"\xff\x51\x03" + (60_000_000 // WRITTEN_BPM).to_bytes(3, "big")),
        (0, b"\xff\x58\x04" + bytes([BAR_QUARTERS, 2, 24, 8])),
        (0, b"\xff\x59\x02\x01\x01"),
    ]
    conductor += [(bar * BAR_QUARTERS, bytes([0xFF, 6, len(name)]) + name.encode()) for bar, name in SECTIONS.items()]
    tracks = [midi_track(TITLE, conductor)]
    for part, (name, channel, program) in enumerate(PARTS):
        own = [note for note in notes if note.part == part]
        starts = [(note.quarters, bytes([0x90 | channel, note.pitch, 90])) for note in own]
        ends = [(note.quarters + note.length_quarters, bytes([0x80 | channel, note.pitch, 0])) for note in own]
        # A hair early, which rounds to tick 0, puts the program before the first note.
        tracks.append(midi_track(name, [(-1e-9, bytes([0xC0 | channel, program])), *starts, *ends]))
    return b"MThd" + struct.pack(">IHHH", 6, 1, len(tracks), TICKS_PER_QUARTER) + b"".join(tracks)


def beat_s(beat: int) -> float:
    """The band is counted in at 118, sways a little, rushes the chorus, and holds back before the last chord."""
    played = max(0, beat)
    bpm = 118 + 1.5 * math.sin(played / 4) + 7 / (1 + math.exp((25 - played) / 3)) - 3 * max(0, min(played, 43) - 41)
    return 60 / bpm


def seconds_at(quarters: float) -> float:
    whole = math.floor(quarters)
    return FIRST_CLICK_S + sum(map(beat_s, range(-COUNT_IN_BEATS, whole))) + (quarters - whole) * beat_s(whole)


def times(seconds: float) -> list[float]:
    return [sample / SAMPLE_RATE for sample in range(round(seconds * SAMPLE_RATE))]


def skin(hertz: float, decay_s: float) -> list[float]:
    """A drum head: a sine that falls to its pitch as the skin slackens."""
    return [
        math.exp(-t / decay_s) * math.sin(2 * math.pi * hertz * (t + 0.025 * (1 - math.exp(-t / 0.02))))
        for t in times(5 * decay_s)
    ]


def hiss(dice: random.Random, decay_s: float, brightness: float) -> list[float]:
    """Snare wires or a cymbal: noise, less a share of its last sample to thin out the lows."""
    noise = [dice.uniform(-1, 1) * math.exp(-t / decay_s) for t in times(5 * decay_s)]
    return [now - brightness * last for last, now in zip([0.0, *noise], noise, strict=False)]


def drum(dice: random.Random, key: int) -> list[tuple[float, list[float]]]:
    """The layers of a hit, each with its gain."""
    if key in (HI_HAT, CRASH):
        return [(0.09, hiss(dice, 0.025, 1))] if key == HI_HAT else [(0.14, hiss(dice, 0.4, 0.9))]
    if key == SNARE:
        return [(0.3, skin(185, 0.04)), (0.35, hiss(dice, 0.06, 0.2))]
    hertz, decay_s = {KICK: (52, 0.08), LOW_TOM: (95, 0.13), HIGH_TOM: (140, 0.11)}[key]
    return [(0.55, skin(hertz, decay_s)), (0.12, hiss(dice, 0.005, 0))]


def string(pitch: int, length_s: float, partials: int, decay_per_s: float) -> list[float]:
    """A string plucked at a fifth of its length: the higher partials die sooner, and the hand damps it."""
    fundamental_hz = 440 * 2 ** ((pitch - 69) / 12)
    instants = times(length_s + 0.08)
    sound = [0.0] * len(instants)
    for partial in range(1, min(partials, int(0.4 * SAMPLE_RATE / fundamental_hz)) + 1):
        hertz = fundamental_hz * partial
        gain, decay = math.sin(math.pi * partial / 5.3) / partial**1.2, decay_per_s * (1 + hertz / 1200)
        for sample, t in enumerate(instants):
            sound[sample] += gain * math.exp(-decay * t) * math.sin(2 * math.pi * hertz * t)
    return [
        value * min(1, t / 0.002) * math.exp(-60 * max(0, t - length_s))
        for value, t in zip(sound, instants, strict=True)
    ]


def strum_delay_s(note: Note) -> float | None:
    """When the pick reaches a string, from the middle of the stroke. An up-stroke misses the low strings."""
    strings = [pitch_of(name) for name in SHAPES[CHORDS[int(note.quarters // BAR_QUARTERS)]].split()[1:]]
    struck = strings if note.quarters % 1 == 0 else strings[:-4:-1]
    return 0.007 * (struck.index(note.pitch) - (len(struck) - 1) / 2) if note.pitch in struck else None


def add(mix: list[float], sound: list[float], onset_s: float, gain: float) -> None:
    first = round(onset_s * SAMPLE_RATE)
    for sample, value in enumerate(sound[: len(mix) - first]):
        mix[first + sample] += gain * value


def play(mix: list[float], note: Note, dice: random.Random) -> None:
    onset_s = seconds_at(note.quarters) + dice.gauss(0, 0.005)
    length_s = 0.95 * (seconds_at(note.quarters + note.length_quarters) - onset_s)
    touch = dice.uniform(0.85, 1.1)
    if note.part == DRUMS:
        for gain, layer in drum(dice, note.pitch):
            add(mix, layer, onset_s, gain * touch)
    elif note.part == BASS:
        add(mix, string(note.pitch, length_s, 10, 1.5), onset_s, 0.3 * touch)
    elif note.part == LEAD:
        overdriven = [math.tanh(5 * value) for value in string(note.pitch, length_s, 4, 1)]
        add(mix, overdriven, onset_s + 0.008, 0.1 * touch)
    elif (delay_s := strum_delay_s(note)) is not None:
        add(mix, string(note.pitch, length_s, 14, 2.5), onset_s + delay_s, 0.09 * touch)


def perform(notes: list[Note]) -> list[float]:
    dice = random.Random(118)
    mix = [dice.gauss(0, 0.0003) for _ in times(seconds_at(BEATS))]
    for beat in range(-COUNT_IN_BEATS, 0):
        add(mix, skin(1900, 0.008), seconds_at(beat), 0.25)
        add(mix, hiss(dice, 0.006, 0.5), seconds_at(beat), 0.15)
    for note in notes:
        play(mix, note, dice)
    dry = mix.copy()
    for delay_s, gain in ((0.019, 0.14), (0.037, -0.1), (0.061, 0.07), (0.097, -0.04)):
        add(mix, dry, delay_s, gain)
    return [0.85 * math.tanh(sample) for sample in mix]


def main() -> None:
    folder, notes = Path(__file__).parent / "band", written_notes()
    folder.mkdir(exist_ok=True)
    (folder / "score.mid").write_bytes(midi(notes))
    rows = [f"{q},{q // BAR_QUARTERS + 1},{q % BAR_QUARTERS + 1},{seconds_at(q):.4f}\n" for q in range(BEATS)]
    (folder / "truth-beats.csv").write_text("".join(["score_quarters,bar,beat,time_s\n", *rows]), encoding="utf-8")
    encoder = f"ffmpeg -v error -y -f f32le -ar {SAMPLE_RATE} -ac 1 -i - -bitexact -c:a libvorbis -q:a 4".split()
    subprocess.run([*encoder, folder / "take.ogg"], input=array.array("f", perform(notes)).tobytes(), check=True)


if __name__ == "__main__":
    main()
