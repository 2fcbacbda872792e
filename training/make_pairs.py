"""Makes takes with scores such as people have, for `bench/run judge`: make_pairs.py FOLDER.

`free` is keyboards, ensembles and singers in free time. `steady` is bands, or one of their tracks, against the whole
score, one part or a chord chart. Most scores have faults, and some are in another key. In `form`, scores of both kinds
also lack bars, have others twice, or go on after the take. Nothing is played by FluidR3.
"""

import sys
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

import make_songs
import make_takes
import mido
import numpy as np
import songs
from music import SAMPLE_RATE, Note, Rng, Samples, log_uniform
from scipy.io import wavfile
from songs import Part, Song

FREE_SEEDS = range(2_000_000, 2_000_060)
STEADY_SEEDS = range(2_001_000, 2_001_120)
FORM_SEEDS = range(2_002_000, 2_002_090)
TICKS_PER_QUARTER = 480
DRUM_CHANNEL = 9
CHOIR = 53
ROOTS = ["C", "Db", "D", "Eb", "E", "F", "Gb", "G", "Ab", "A", "Bb", "B"]

# Songs share a few keys, which makes wrong pairs hard: C, D and G.
USUAL_TONICS = (0, 2, 7)
WRONG_NOTE_SHARES = (0, 0, 0.1, 0.2, 0.35)
OTHER_KEY_SHARE = 0.15
MISCOUNTED_BAR_SHARE = 0.12


def other_form(rng: Rng, parts: list[Part], bars: int, bar_beats: int) -> tuple[list[Part], int]:
    """The parts and their number of bars: some bars are missing or twice, or others follow a fourth or fifth away."""
    order = [(bar, 0) for bar in range(bars)]
    if rng.random() < 0.5:
        order = [bar for bar in order for _ in range(rng.choice([0, 2]) if rng.random() < MISCOUNTED_BAR_SHARE else 1)]
    if len(order) == bars or rng.random() < 0.3:
        order += [(int(rng.integers(bars)), int(rng.choice([-5, 5]))) for _ in range(bars * int(rng.integers(1, 5)))]
    formed = [
        replace(
            part,
            notes=[
                replace(n, quarters=n.quarters + (place - bar) * bar_beats, pitch=n.pitch + up * (part.role != "drums"))
                for place, (bar, up) in enumerate(order)
                for n in part.notes
                if n.quarters // bar_beats == bar
            ],
        )
        for part in parts
    ]
    return formed, len(order)


def roughened(rng: Rng, notes: list[Note], share: float, key: int) -> list[Note]:
    """As a program would transcribe them: some notes are missing, and as many have another pitch."""
    kept = [note for note in notes if rng.random() >= share / 2]
    steps = rng.choice([-12, -5, -2, -1, 1, 2, 7, 12], len(kept)) * (rng.random(len(kept)) < share / 2)
    return [replace(note, pitch=note.pitch + key + int(step)) for note, step in zip(kept, steps, strict=True)]


def write_midi(path: Path, parts: list[Part], metre: tuple[int, int], beat_quarters: float) -> None:
    midi = mido.MidiFile(ticks_per_beat=TICKS_PER_QUARTER)
    midi.add_track().append(mido.MetaMessage("time_signature", numerator=metre[0], denominator=metre[1]))
    for index, part in enumerate(parts):
        channel = DRUM_CHANNEL if part.program == songs.DRUMS else index
        program = {songs.DRUMS: 0, songs.SINGER: CHOIR}.get(part.program, part.program)
        track = midi.add_track()
        track.append(mido.Message("program_change", channel=channel, program=program))
        keys = sorted(
            (round(max(0, beats) * beat_quarters * TICKS_PER_QUARTER), velocity, note.pitch)
            for note in part.notes
            for beats, velocity in ((note.quarters, 80), (note.quarters + max(note.length_quarters, 0.1), 0))
        )
        now = 0
        for tick, velocity, pitch in keys:
            track.append(mido.Message("note_on", channel=channel, note=pitch, velocity=velocity, time=tick - now))
            now = tick
    midi.save(path)


def write_case(folder: Path, sound: Samples, beats_s: Iterable[float], bar_beats: int) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "case.json").write_text("{}\n")
    rows = "".join(f"{seconds:.4f},{beat % bar_beats + 1}\n" for beat, seconds in enumerate(beats_s))
    (folder / "truth-grid.csv").write_text("time_s,beat\n" + rows)
    wavfile.write(folder / "take.wav", SAMPLE_RATE, (30000 * sound).astype(np.int16))


def faults(rng: Rng) -> tuple[float, int]:
    """The share of wrong notes, and how far the score is above the take."""
    return float(rng.choice(WRONG_NOTE_SHARES)), int(rng.integers(-5, 6)) * (rng.random() < OTHER_KEY_SHARE)


def write_free(folder: Path, seed: int) -> None:
    rng = np.random.default_rng(seed)
    kind = str(rng.choice(list(make_takes.KINDS), p=list(make_takes.KINDS.values())))
    take = make_takes.make_take(rng, kind)
    folder /= f"{seed}-{kind}"
    quarters = range(int(max(note.quarters for notes in take.parts for note in notes)) + 1)
    write_case(folder, make_takes.in_a_room(rng, take.mix, 2), map(take.clock.seconds, quarters), 4)
    share, key = faults(rng)
    parts = [Part("tune", 0, roughened(rng, notes, share / 2, key)) for notes in take.parts]
    if seed in FORM_SEEDS:
        parts, _ = other_form(rng, parts, (len(quarters) + 3) // 4, 4)
    write_midi(folder / "score.mid", parts, (4, 4), 1)


def class_lengths(parts: Iterable[Part], start: float, end: float) -> Samples:
    lengths = np.zeros(12, np.float32)
    for note in (note for part in parts if part.role != "drums" for note in part.notes):
        lengths[note.pitch % 12] += max(0, min(end, note.quarters + note.length_quarters) - max(start, note.quarters))
    return lengths


def chart(rng: Rng, song: Song, bars: int, share: float, key: int) -> str:
    """The triad that sounds longest in each bar; a share of them is a neighbour."""
    names = []
    for bar in range(bars):
        lengths = class_lengths(song.parts, bar * song.bars[0], (bar + 1) * song.bars[0])
        _, root, third = max(
            (1.2 * lengths[root] + lengths[(root + third) % 12] + lengths[(root + 7) % 12], root, third)
            for root in range(12)
            for third in (3, 4)
        )
        root += key + int(rng.choice([2, 5, 7, 9])) * (rng.random() < share / 2)
        names.append(ROOTS[root % 12] + "m" * (third == 3))
    return "| " + " | ".join(names) + " |\n"


def write_steady(folder: Path, seed: int) -> None:
    rng = np.random.default_rng(seed)
    name, song = make_songs.make_song(rng)
    times_s = make_songs.beat_times(rng, song, False) + rng.uniform(0.1, 1.5)
    bar = song.bars[0]
    bars = min(len(song.bars), int(np.searchsorted(times_s, make_songs.TAKE_SECONDS - 0.5)) // bar)
    if any(length != bar for length in song.bars[:bars]):
        return
    up = (songs.pick(rng, USUAL_TONICS) - int(class_lengths(song.parts, 0, bars * bar).argmax()) + 6) % 12 - 6
    for part in song.parts:
        shift = up * (part.role != "drums")
        part.notes = [replace(n, pitch=n.pitch + shift) for n in part.notes if n.quarters < bars * bar]
    song.parts = [part for part in song.parts if part.notes]
    kind = str(rng.choice(["band", "track", "part", "chart"], p=[0.25, 0.25, 0.3, 0.2]))
    one = [song.parts[rng.integers(len(song.parts))]]
    looseness_s, tuning = log_uniform(rng, 0.004, 0.02), rng.uniform(-0.3, 0.3)
    mix = np.zeros(make_songs.COUNT, np.float32)
    for part in one if kind == "track" else song.parts:
        notes = make_songs.perform(rng, song, part, times_s, looseness_s)
        level = make_songs.LEVELS[part.role] * 10 ** rng.normal(0, 0.2)
        mix += level * make_songs.sound_of(rng, part, notes, tuning, make_songs.SOUND_FONTS)
    mix = make_songs.compressed(rng, make_takes.in_a_room(rng, mix, -2), rng.uniform(0, 0.7))
    folder /= f"{seed}-{kind}-{name}"
    write_case(folder, mix / np.abs(mix).max(), times_s[: bars * bar], bar)
    metre = (3 * bar, 8) if song.compound else (bar, 4)
    share, key = faults(rng)
    if seed in FORM_SEEDS:
        song.parts, bars = other_form(rng, one if kind == "part" else song.parts, bars, bar)
        one = song.parts
    if kind == "chart":
        (folder / "chart.txt").write_text(f"{metre[0]}/{metre[1]}\n{chart(rng, song, bars, share, key)}")
        return
    written = [
        part if part.role == "drums" else replace(part, notes=roughened(rng, part.notes, share, key))
        for part in (one if kind == "part" else song.parts)
    ]
    write_midi(folder / "score.mid", written, metre, 1.5 if song.compound else 1)


def main() -> None:
    folder = Path(sys.argv[1])
    for seed in FREE_SEEDS:
        write_free(folder / "free", seed)
    for seed in STEADY_SEEDS:
        write_steady(folder / "steady", seed)
    for seed in FORM_SEEDS:
        (write_steady if seed % 3 else write_free)(folder / "form", seed)


if __name__ == "__main__":
    main()
