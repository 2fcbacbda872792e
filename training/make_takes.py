"""Renders made-up takes with known onsets: make_takes.py FOLDER FIRST_SEED COUNT."""

import sys
from dataclasses import replace
from functools import partial
from multiprocessing import Pool
from pathlib import Path

import lines
import numpy as np
import tones
from music import (
    BAR_QUARTERS,
    SAMPLE_RATE,
    Clock,
    Note,
    Rng,
    Samples,
    Style,
    Touch,
    compose,
    log_uniform,
    make_harmony,
    perform,
)
from scipy import signal
from scipy.io import wavfile

TAKE_SECONDS = 24

# General MIDI programs: keyboards, mallets, guitars and harp; then strings, choir and winds.
STRUCK_PROGRAMS = (0, 0, 0, 0, 0, 0, 1, 1, 2, 3, 4, 5, 6, 11, 12, 24, 25, 26, 27, 45, 46)
HELD_PROGRAMS = (19, 21, 40, 40, 41, 42, 48, 52, 53, 56, 57, 60, 64, 65, 66, 68, 70, 71, 73, 74)
KEYBOARD_RHYTHMS = ((0.25, 0.25, 0.5), (0.25, 1 / 3, 1), (0.5, 0.5, 1), (0.5, 1), (1, 2), (0.25,))
GUITAR_PROGRAMS = (24, 25, 26, 27, 28, 29, 30)
BASS_PROGRAMS = (32, 33, 34, 36)
KINDS = {"keyboard": 0.23, "ensemble": 0.3, "line": 0.17, "singer": 0.25, "accompanied": 0.05}

# One take in this many is a band, or one of its tracks.
TAKES_PER_BAND = 9


class Take:
    """A mix that parts are added to."""

    def __init__(self, rng: Rng, seconds_per_quarter: float) -> None:
        bars = max(3, round(TAKE_SECONDS / seconds_per_quarter / BAR_QUARTERS))
        self.rng = rng
        self.harmony = make_harmony(rng, bars)
        self.clock = Clock(rng, bars, seconds_per_quarter)
        self.tuning = rng.uniform(-0.3, 0.3)
        self.parts: list[list[Note]] = []
        seconds = int(self.clock.seconds(bars * BAR_QUARTERS)) + 3
        self.mix = np.zeros(seconds * SAMPLE_RATE, np.float32)

    def part(self, style: Style, touch: Touch) -> list[Note]:
        notes = compose(self.rng, self.harmony, style)
        perform(self.rng, notes, self.clock, touch)
        self.parts.append(notes)
        return notes

    def add_keyboard(self) -> None:
        rng = self.rng
        left = Touch(
            looseness_s=log_uniform(rng, 0.008, 0.035),
            pedal_quarters=int(rng.choice([0, 0, 2, 2, 4])),
            velocity=rng.uniform(32, 75),
            rolled_share=rng.choice([0, 0.03, 0.15]),
        )
        lead_s = rng.choice([0, 0.015, 0.035, 0.07])
        right = replace(left, melody_velocity=rng.uniform(0, 15) + 300 * lead_s, melody_lead_s=lead_s)
        notes: list[Note] = []
        for touch, centre, chord_tones in ((right, 74, 0.6), (left, 50, 0.85)):
            rhythm = KEYBOARD_RHYTHMS[rng.integers(len(KEYBOARD_RHYTHMS))]
            most_notes = int(rng.choice([1, 1, 2, 3, 4] if min(rhythm) < 0.5 else [1, 2, 3, 4, 4]))
            style = Style(centre + int(rng.integers(-10, 11)), rhythm, most_notes, chord_tones)
            notes += self.part(style, touch)
        program = int(rng.choice(STRUCK_PROGRAMS))
        keys = tones.struck(rng) if rng.random() < 0.35 else tones.sampled(rng, program, True)
        tones.play(rng, keys, sorted(notes, key=lambda n: n.onset_s), self.tuning, self.mix)

    def add_line(self, style: Style, looseness_s: float, sung: bool) -> None:
        rng = self.rng
        notes = self.part(style, Touch(looseness_s))
        sound = np.zeros_like(self.mix)
        if sung:
            lines.sing(rng, notes, self.tuning, sound)
        elif rng.random() < 0.7:
            lines.bow(rng, notes, self.tuning, sound)
        else:
            held = tones.sampled(rng, int(rng.choice(HELD_PROGRAMS)), False)
            tones.play(rng, held, notes, self.tuning, sound)
        self.mix += 10 ** rng.normal(0, 0.15) * sound

    def add_plucked(self, style: Style, programs: tuple[int, ...], drive: float) -> None:
        """A guitar or a bass, through an amplifier that clips at 1 / drive of its mean level."""
        rng = self.rng
        notes = self.part(style, Touch(log_uniform(rng, 0.006, 0.02), rolled_share=rng.choice([0, 0.1])))
        sound = np.zeros_like(self.mix)
        tones.play(rng, tones.sampled(rng, int(rng.choice(programs)), True), notes, self.tuning, sound)
        sound = np.tanh(drive * sound / (sound.std() + 1e-9))
        self.mix += 10 ** rng.normal(-0.2, 0.15) * sound / (sound.std() + 1e-9)

    def add_band(self) -> None:
        rng = self.rng
        alone = rng.random() < 0.4
        bass = rng.random() < 0.35
        if not (alone and bass):
            chords = Style(int(rng.integers(58, 72)), (0.5, 0.5, 1), int(rng.choice([1, 3, 5])), 0.8)
            self.add_plucked(chords, GUITAR_PROGRAMS, rng.choice([0.1, 0.1, 1, 4]))
        if bass or not alone:
            self.add_plucked(Style(int(rng.integers(36, 44)), (0.5, 1), 1, 0.8), BASS_PROGRAMS, 0.2)
        # On a single track the drums are bleed.
        self.add_drums(0.15 if alone else 2)
        self.compress(rng.uniform(0, 0.7))

    def compress(self, share: float) -> None:
        """Takes a share of the level's changes in decibels out, as a bus compressor does."""
        pole = np.exp(-1 / (log_uniform(self.rng, 0.02, 0.15) * SAMPLE_RATE))
        level = signal.lfilter([1 - pole], [1, -pole], np.abs(self.mix))
        self.mix *= (level / level.mean() + 0.2) ** -share

    def add_drums(self, loudest: float) -> None:
        """Hits that the score does not have."""
        for onset_s in {self.clock.seconds(note.quarters // 0.5 / 2) for note in self.parts[0]}:
            time_s = tones.TIME_S[:3000]
            hit = self.rng.standard_normal(3000) * np.exp(-time_s / self.rng.uniform(0.01, 0.05))
            hit = signal.lfilter([1], [1, -self.rng.uniform(0, 0.97)], hit)
            first = int((onset_s + self.rng.uniform(0, 0.02)) * SAMPLE_RATE)
            self.mix[first : first + 3000] += self.rng.uniform(0, loudest) * hit / hit.std()


def make_take(rng: Rng, kind: str) -> Take:
    take = Take(rng, log_uniform(rng, 0.28 if kind == "keyboard" else 0.42, 0.95))
    melody = [(0.5, 0.5, 1), (0.25, 0.5, 0.5, 1), (0.5, 1, 1, 2)][rng.integers(3)]
    if kind == "band":
        take.add_band()
        return take
    if kind in ("keyboard", "accompanied"):
        take.add_keyboard()
    if kind == "ensemble":
        choir, looseness_s = rng.random() < 0.1, rng.uniform(0.015, 0.05)
        for centre in rng.permutation([72, 65, 58, 48, 78])[: rng.choice([2, 3, 4, 4, 4, 5])]:
            style = Style(int(centre + rng.integers(-3, 4)), melody, 1, 0.8, 0.03)
            take.add_line(style, looseness_s, choir)
    elif kind != "keyboard":
        sung = kind == "singer" or (kind == "accompanied" and rng.random() < 0.4)
        centre = rng.integers(47, 70) if sung else rng.integers(48, 80)
        take.add_line(Style(int(centre), melody, 1, 0.2), 0.025, sung)
    if len(take.parts) > 1 and rng.random() < 0.1:
        take.add_drums(0.6)
    return take


def in_a_room(rng: Rng, dry: Samples, wettest_db: float) -> Samples:
    """Adds reverberation, whose highs die sooner, a microphone's colour and noise."""
    decay_s = log_uniform(rng, 0.25, 3.5)
    time_s = np.arange(int(decay_s * SAMPLE_RATE)) / SAMPLE_RATE
    noise = rng.standard_normal(len(time_s))
    lows = signal.lfilter([0.4], [1, -0.6], noise)
    response = lows * 1e-3 ** (time_s / decay_s) + (noise - lows) * 1e-6 ** (time_s / decay_s)
    response *= time_s > rng.uniform(0.003, 0.03)
    response *= 10 ** (rng.uniform(-25, wettest_db) / 20) / np.linalg.norm(response)
    response[0] = 1
    response = signal.lfilter([1, -rng.uniform(-0.5, 0.7)], [1, -rng.uniform(0, 0.7)], response)
    wet = signal.oaconvolve(dry, response.astype(np.float32))[: len(dry)]
    hum = signal.lfilter([1], [1, -rng.uniform(0, 0.98)], rng.standard_normal(len(dry)))
    wet += hum * wet.std() / hum.std() * 10 ** (-rng.uniform(18, 65) / 20)
    scaled: Samples = wet / np.abs(wet).max()
    return scaled


def write_take(folder: Path, seed: int) -> None:
    rng = np.random.default_rng(seed)
    kind = str(rng.choice(list(KINDS), p=list(KINDS.values()))) if seed % TAKES_PER_BAND else "band"
    take = make_take(rng, kind)
    sound = in_a_room(rng, take.mix, {"singer": -6, "band": -6, "keyboard": 5}.get(kind, 2))
    wavfile.write(folder / f"{seed}-{kind}.wav", SAMPLE_RATE, (30000 * sound).astype(np.int16))
    rows = [
        f"{n.quarters},{n.length_quarters},{n.pitch},{part},{n.onset_s if n.velocity else 'NaN'}"
        for part, notes in enumerate(take.parts)
        for n in notes
    ]
    header = "quarters,length_quarters,pitch,part,onset_s"
    (folder / f"{seed}-{kind}.csv").write_text("\n".join([header, *rows, ""]))


def main() -> None:
    folder, first_seed, count = Path(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3])
    folder.mkdir(parents=True, exist_ok=True)
    with Pool() as pool:
        pool.map(partial(write_take, folder), range(first_seed, first_seed + count))


if __name__ == "__main__":
    main()
