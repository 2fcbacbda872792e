"""Has MMA, the accompaniment program, play made-up chords in one of its library's grooves."""

import functools
import re
import subprocess
import tempfile
from pathlib import Path

import mido
import numpy as np
from genres import GENRES, SOLOISTS
from music import MAJOR, Note, Rng, log_uniform
from songs import DRUMS, SINGER, Part, Section, Song, pick

LIBRARY = Path("/usr/share/mma/lib")
ROOTS = ("C", "Db", "D", "Eb", "E", "F", "Gb", "G", "Ab", "A", "Bb", "B")
DRUM_CHANNEL = 9

# The library's many programs are played by the nearest of ours.
STAND_INS = (0, 4, 11, 16, 21, 24, 25, 26, 27, 29, 32, 33, 36, 38, 40, 45, 48, 52, 56, 61, 65, 71, 73, 81, 89, 105)


@functools.cache
def _library() -> list[tuple[Path, int, list[str]]]:
    """Each file in plain three or four, its beats in a bar, and its grooves that go on for a whole song."""
    found = []
    for path in sorted(LIBRARY.glob("*/*.mma")):
        text = path.read_text(errors="replace")
        times = set(re.findall(r"(?im)^\s*time(?:sig)?\s+(\d+)", text))
        names = re.findall(r"(?im)^\s*defgroove\s+(\S+)", text)
        names = [name for name in names if not re.search(r"(?i)intro|end|fill|metronome|none", name)]
        if names and times in ({"3"}, {"4"}) and not re.search(r"68|128|polka|march", path.name):
            found.append((path, int(times.pop()), names))
    return found


def _chord_name(chord: tuple[int, ...]) -> str:
    third, seventh = (chord[1] - chord[0]) % 12, (chord[-1] - chord[0]) % 12
    return ROOTS[chord[0]] + {3: "m", 5: "sus4"}.get(third, "") + ("7" if seventh == 10 and third != 5 else "")


def _parts(midi: mido.MidiFile) -> list[Part]:
    parts: dict[int, Part] = {}
    sounding: dict[tuple[int, int], Note] = {}
    beats = 0.0
    for message in mido.merge_tracks(midi.tracks):
        beats += message.time / midi.ticks_per_beat
        if message.type == "program_change" and message.channel not in parts:
            program = max(p for p in STAND_INS if p <= message.program)
            parts[message.channel] = Part("bass" if 32 <= program < 40 else "chords", program)
        elif message.type in ("note_on", "note_off"):
            if ended := sounding.pop((message.channel, message.note), None):
                ended.length_quarters = beats - ended.quarters
            if message.type == "note_on" and message.velocity:
                note = Note(beats, 0.25, message.note, velocity=min(120, 25 + message.velocity))
                sounding[message.channel, message.note] = note
                parts.setdefault(message.channel, Part("chords", 0)).notes.append(note)
    if DRUM_CHANNEL in parts:
        parts[DRUM_CHANNEL] = Part("drums", DRUMS, parts[DRUM_CHANNEL].notes)
    return [part for part in parts.values() if part.notes]


def compose(rng: Rng, seconds: float) -> Song | None:
    """None where MMA refuses the groove. The library gives no tempi, so a busier groove is played slower."""
    files = _library()
    shares = np.array([3.0 if path.parent.name == "stdlib" else 1.0 for path, _, _ in files])
    path, beats, names = files[rng.choice(len(files), p=shares / shares.sum())]
    tonic = int(rng.integers(12))
    scale = tuple((tonic + step) % 12 for step in MAJOR)
    script = [f"RndSeed {rng.integers(1000)}", f"Use {path}"]
    tune = Part("tune", SINGER if rng.random() < 0.6 else pick(rng, SOLOISTS))
    bars = 0
    while bars * beats < seconds * 3.2:
        section = Section(rng, GENRES["waltz" if beats == 3 else "country"], scale, 8)
        script.append(f"Groove {names[rng.integers(len(names))]}")
        for bar in range(0, section.steps, section.bar):
            script.append(" ".join(_chord_name(c) for c in section.chords[bar : bar + section.bar : section.beat]))
        for note in section.tune(64, tune.program != SINGER):
            note.quarters += bars * beats
            tune.notes.append(note)
        bars += 8
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "song.mma").write_text("\n".join([*script, ""]))
        if subprocess.run(["mma", "song.mma"], cwd=folder, capture_output=True).returncode:
            return None
        parts = _parts(mido.MidiFile(Path(folder, "song.mid")))
    twelfths = np.bincount([round(12 * n.quarters) % 12 for p in parts for n in p.notes], minlength=12)
    sixteenths, swung = twelfths[[3, 9]].sum() / twelfths.sum(), twelfths[8] > twelfths[6]
    triplets = swung and twelfths[4] > 0.5 * twelfths[8]
    slowest, fastest = (52, 90) if triplets else (68, 128) if sixteenths > 0.1 else (88, 190 if swung else 165)
    for note in tune.notes:
        note.quarters += swung * (note.quarters % 1 == 0.5) / 6
    parts = [part for part in parts if part.role != "drums" or rng.random() < 0.8] or parts
    parts += [tune] if rng.random() < 0.7 else []
    return Song([beats] * bars, bool(triplets), log_uniform(rng, slowest, fastest), parts)
