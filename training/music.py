"""Makes up short pieces, and plays them with a person's timing."""

from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Rng: TypeAlias = np.random.Generator
Samples = NDArray[np.float32]

SAMPLE_RATE = 12800
MAJOR = (0, 2, 4, 5, 7, 9, 11)
MINOR = (0, 2, 3, 5, 7, 8, 11)
BAR_QUARTERS = 4
DROPPED_SHARE = 0.015


@dataclass
class Note:
    """A written note and how it was played. A velocity of 0 means that it was left out."""

    quarters: float
    length_quarters: float
    pitch: int
    onset_s: float = 0.0
    offset_s: float = 0.0
    velocity: float = 0.0


@dataclass(frozen=True)
class Harmony:
    """The pitch classes of the key, and of each half bar's chord."""

    scale: tuple[int, ...]
    chords: list[tuple[int, ...]]


@dataclass(frozen=True)
class Style:
    """How one part moves."""

    centre_pitch: int
    lengths_quarters: tuple[float, ...]
    most_notes: int = 1
    chord_tone_share: float = 0.5
    rest_share: float = 0.06


def log_uniform(rng: Rng, low: float, high: float) -> float:
    return float(np.exp(rng.uniform(np.log(low), np.log(high))))


def make_harmony(rng: Rng, bars: int) -> Harmony:
    tonic = int(rng.integers(12))
    scale = tuple((tonic + step) % 12 for step in (MAJOR if rng.random() < 0.6 else MINOR))
    chords: list[tuple[int, ...]] = []
    for _ in range(2 * bars):
        root = int(rng.choice([0, 0, 1, 2, 3, 3, 4, 4, 5, 6]))
        chord = tuple(scale[(root + 2 * k) % 7] for k in range(3 if rng.random() < 0.75 else 4))
        chords.append(chords[-1] if chords and rng.random() < 0.4 else chord)
    return Harmony(scale, chords)


def _move(pitch: int, steps: int, classes: tuple[int, ...]) -> int:
    for _ in range(abs(steps)):
        pitch += int(np.sign(steps))
        while pitch % 12 not in classes:
            pitch += int(np.sign(steps))
    return pitch


def compose(rng: Rng, harmony: Harmony, style: Style) -> list[Note]:
    """One part: each half bar is a run, a trill, repeated notes or a free line."""
    notes: list[Note] = []
    pitch = style.centre_pitch
    for half, chord in enumerate(harmony.chords):
        length = float(rng.choice(style.lengths_quarters))
        figure = rng.choice(["free", "run", "trill", "repeat"], p=[0.6, 0.24, 0.07, 0.09])
        classes = chord if rng.random() < style.chord_tone_share else harmony.scale
        classes = tuple(range(12)) if rng.random() < 0.04 else classes
        direction = 1 if rng.normal(style.centre_pitch, 6) > pitch else -1
        thickness = int(rng.integers(1, style.most_notes + 1))
        in_octaves = rng.random() < 0.3
        count = round(2 / length)
        k = 0
        while k < count:
            held = min(count - k, int(rng.choice([1, 2, 3], p=[0.84, 0.11, 0.05])))
            if figure == "free":
                direction = 1 if rng.normal(style.centre_pitch, 7) > pitch else -1
                size = int(rng.choice([0, 1, 2, 3, 4], p=[0.13, 0.52, 0.2, 0.1, 0.05]))
            else:
                direction = -direction if figure == "trill" else direction
                size = 0 if figure == "repeat" and k > 0 else 1
            moved = _move(pitch, direction * size, classes)
            pitch = moved if abs(moved - style.centre_pitch) <= 14 else pitch - direction
            stack = [pitch]
            while len(stack) < thickness:
                stack.append(_move(stack[-1], -int(rng.choice([1, 1, 2])), chord))
            if thickness > 1 and in_octaves:
                stack[-1] = pitch - 12
            if rng.random() >= style.rest_share:
                start = 2 * half + k * length
                notes += [Note(start, held * length, p) for p in sorted(set(stack)) if p > 20]
            k += held
    return notes


class Clock:
    """A wandering tempo with a few holds, and a little jitter that all parts share."""

    STEPS_PER_QUARTER = 24

    def __init__(self, rng: Rng, bars: int, seconds_per_quarter: float) -> None:
        steps = (bars + 1) * BAR_QUARTERS * self.STEPS_PER_QUARTER
        knots = rng.normal(0, rng.uniform(0.02, 0.2), 4 * bars)
        wander = np.interp(np.linspace(0, len(knots) - 1, steps), np.arange(len(knots)), knots)
        lengths = seconds_per_quarter / self.STEPS_PER_QUARTER * np.exp(wander)
        lengths *= np.exp(rng.normal(0, 0.25, steps))
        lengths += (rng.random(steps) < 0.002) * rng.uniform(0.05, 0.5, steps)
        self._seconds = rng.uniform(0.1, 1.5) + np.concatenate([[0], np.cumsum(lengths)])

    def seconds(self, quarters: float) -> float:
        return float(self._seconds[round(quarters * self.STEPS_PER_QUARTER)])


@dataclass(frozen=True)
class Touch:
    """How one part is played.

    The melody is the top note of each chord: it may be louder than the rest, and come earlier.
    """

    looseness_s: float
    pedal_quarters: int = 0
    velocity: float = 68
    melody_velocity: float = 0
    melody_lead_s: float = 0
    rolled_share: float = 0


def perform(rng: Rng, notes: list[Note], clock: Clock, touch: Touch) -> None:
    """Gives a part's notes their times and velocities."""
    lead_s = rng.normal(0, 0.7 * touch.looseness_s)
    legato_share = rng.choice([0.3, 0.8, 0.95, 1.0])
    velocity = touch.velocity
    shift_s = roll_s = 0.0
    for i, note in enumerate(notes):
        start_s = clock.seconds(note.quarters)
        span_s = clock.seconds(note.quarters + note.length_quarters) - start_s
        shift_s += roll_s
        if i == 0 or note.quarters > notes[i - 1].quarters:
            shift_s = lead_s + touch.looseness_s * 0.7 * rng.standard_t(4)
            roll_s = rng.uniform(0.02, 0.07) * (rng.random() < touch.rolled_share)
            velocity += 0.1 * (touch.velocity - velocity) + rng.normal(0, 4)
        top = i + 1 == len(notes) or notes[i + 1].quarters > note.quarters
        own_s = shift_s + 0.3 * touch.looseness_s * rng.standard_t(3)
        own_s -= top * touch.melody_lead_s * rng.uniform(0.2, 1.8)
        room_s = min(0.35 * span_s, 0.2)
        note.onset_s = max(0.02, start_s + float(np.clip(own_s, -room_s, room_s)))
        share = rng.uniform(0.97, 1.1) if rng.random() < legato_share else rng.uniform(0.35, 0.9)
        note.offset_s = note.onset_s + max(0.04, share * span_s)
        if touch.pedal_quarters:
            lifted = touch.pedal_quarters * (note.quarters // touch.pedal_quarters + 1)
            note.offset_s = max(note.offset_s, clock.seconds(lifted) + 0.08)
        loudness = np.clip(velocity + top * touch.melody_velocity + rng.normal(0, 8), 15, 125)
        note.velocity = float(loudness) if rng.random() >= DROPPED_SHARE else 0.0
