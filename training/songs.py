"""Composes a song in a genre: sections of looped chords, with drums, bass, accompaniment and a tune.

Positions here count beats, though a Note calls them quarters. A drum's pitch is its General MIDI key.
"""

from dataclasses import dataclass, field

import numpy as np
from genres import CLASSICAL, DRIVEN_GUITARS, HORNS, ORGANS, PADS, POP, SOLOISTS, Genre
from music import MAJOR, Note, Rng

KICK, STICK, SNARE, CLAP, HAT, PEDAL_HAT, OPEN_HAT, CRASH, RIDE = 36, 37, 38, 39, 42, 44, 46, 49, 51
TOMS = (50, 47, 45, 41)
SHAKERS = (54, 56, 63, 70, 75)
SINGER = -1
DRUMS = -2
MODES = (MAJOR, MAJOR, MAJOR, (0, 2, 3, 5, 7, 8, 10), (0, 2, 4, 5, 7, 9, 10), (0, 2, 3, 5, 7, 9, 10))
GUITARS = range(24, 31)
OPEN_STRINGS = (64, 59, 55)


@dataclass
class Part:
    """Its role is drums, bass, chords or tune; its program is General MIDI's, or SINGER or DRUMS."""

    role: str
    program: int
    notes: list[Note] = field(default_factory=list)


@dataclass
class Song:
    """Each bar's length in beats; swing moves every second step of the given length."""

    bars: list[int]
    compound: bool
    bpm: float
    parts: list[Part]
    swing: float = 0.5
    step_beats: float = 0.5
    rubato: float = 0.01


def pick(rng: Rng, choices: tuple[int, ...]) -> int:
    return choices[rng.integers(len(choices))]


def nearest(pitch: float, classes: tuple[int, ...]) -> int:
    return min(
        (round(pitch) + k for k in range(-6, 7) if (round(pitch) + k) % 12 in classes), key=lambda p: abs(p - pitch)
    )


class Section:
    """Some bars with one progression and one figure for each part. Time goes in the genre's steps."""

    def __init__(self, rng: Rng, genre: Genre, scale: tuple[int, ...], bars: int) -> None:
        self.rng, self.genre, self.scale = rng, genre, scale
        self.beat = genre.steps_per_beat
        self.bar = genre.beats * self.beat
        self.steps = bars * self.bar
        self.riff = rng.random() < genre.riff_share
        self.eighth = max(1, self.beat // 2) if self.beat % 3 else self.beat // 3
        self.pushed: set[int] = set()
        self.chords = self._progression()
        self.changes = [s for s in range(self.steps) if s == 0 or self.chords[s] != self.chords[s - 1]]

    def _progression(self) -> list[tuple[int, ...]]:
        rng, genre = self.rng, self.genre
        loop_bars = pick(rng, (2, 4, 4, 4, 8))
        hold_bars = pick(rng, (2, 4, 8) if self.riff else (1, 1, 1, 1, 1, 2, 2))
        split_share = 0 if self.riff else rng.choice([0, 0, 0.2, 0.5, 1]) * (1 if genre.beats == 4 else 0.25)
        push_share = rng.choice([0.3, 0.6, 1]) * (rng.random() < genre.push_share)
        push_steps = 1 if self.beat == 4 and genre.bpm[1] < 125 and rng.random() < 0.5 else self.eighth
        size = 4 if rng.random() < genre.sevenths_share else 3
        starts = []
        for bar in range(0, loop_bars, hold_bars):
            starts.append(bar * self.bar)
            if rng.random() < split_share:
                late = genre.beats - 1 if rng.random() < 0.15 else (genre.beats + 1) // 2
                starts.append(bar * self.bar + late * self.beat)
        loop: list[tuple[int, ...]] = [()] * (loop_bars * self.bar)
        degree = pick(rng, (0, 0, 0, 3, 5, 1))
        pushes = []
        for start in starts:
            chord = [self.scale[(degree + 2 * k) % 7] for k in range(size)]
            if rng.random() < 0.12:
                chord[1] = (chord[0] + pick(rng, (4, 4, 5, 3))) % 12
            pushes += [start] if rng.random() < push_share else []
            loop[start:] = [tuple(chord)] * (len(loop) - start)
            degree = (degree + pick(rng, (3, 3, 3, 4, 4, 1, 1, 6, 5, 5, 2))) % 7
            degree = 4 if degree == 6 and self.scale[6] == (self.scale[0] + 11) % 12 else degree
        chords = [loop[s % len(loop)] for s in range(self.steps)]
        for start in (s for s in range(self.bar, self.steps) if s % len(loop) in pushes):
            chords[start - push_steps : start] = [chords[start]] * push_steps
            self.pushed |= {start - push_steps, -start}
        return chords

    def hits(self, patterns: tuple[str, ...], variety: float, follows_pushes: bool = False) -> list[int]:
        """A figure of one or two bars, drawn once from a pattern and varied as it repeats."""
        rng = self.rng
        pattern = patterns[rng.integers(len(patterns))]
        chances = np.resize([int(digit) / 9 for digit in pattern], self.steps)
        if follows_pushes and rng.random() < 0.3 * self.genre.push_share:
            # Any syncopation at all.
            chances = np.where(np.arange(self.steps) % self.eighth, 0.4 * chances, rng.uniform(0.25, 0.65))
        figure = np.resize(rng.random(max(len(pattern), self.bar * pick(rng, (1, 2)))), self.steps)
        draws = np.where(rng.random(self.steps) < variety, rng.random(self.steps), figure)
        steps = {int(s) for s in np.flatnonzero(draws < chances)}
        if follows_pushes:
            steps = {s for s in steps if s == 0 or -s not in self.pushed} | {s for s in self.pushed if s > 0}
        return sorted(steps)

    def strength(self, step: int) -> float:
        """How strong a step is in the bar, from 0 to 1."""
        step %= self.bar
        levels = (self.bar, self.bar // 2 if self.genre.beats == 4 else self.bar, self.beat, self.eighth)
        return sum(step % level == 0 for level in levels) / 4

    def note(self, step: float, steps: float, pitch: int, velocity: float) -> Note:
        return Note(step / self.beat, steps / self.beat, pitch, velocity=velocity)

    def spans(self, hits: list[int]) -> list[tuple[int, int]]:
        return [(a, b - a) for a, b in zip(hits, [*hits[1:], self.steps], strict=False)]

    def drums(self) -> list[Note]:
        rng, genre = self.rng, self.genre
        jazz = genre.sevenths_share == 1
        variety = 0.7 if jazz else rng.choice([0, 0.1, 0.3])
        cymbal = RIDE if rng.random() < (0.75 if jazz else 0.2) else pick(rng, (HAT, HAT, HAT, HAT, OPEN_HAT, 70, 41))
        cymbal = (
            pick(rng, (OPEN_HAT, CRASH)) if genre.drummer_share > 0.7 and rng.random() < genre.riff_share else cymbal
        )
        snare = pick(rng, (SNARE,) * 6 + (STICK, CLAP))
        accent = rng.uniform(-10, 40)
        hits = [(s, KICK, 60 if jazz else 105.0) for s in self.hits(genre.kick, variety, rng.random() < 0.6)]
        if rng.random() < 0.88:
            ghost = pick(rng, (50, 65, 100))
            hits += [(s, snare, ghost if jazz or s % self.eighth else 108) for s in self.hits(genre.snare, variety)]
        if rng.random() < 0.9:
            opened = rng.integers(self.bar) // self.eighth * self.eighth if rng.random() < 0.3 else -1
            for s in self.hits(genre.cymbal, variety):
                key = OPEN_HAT if s % self.bar == opened else cymbal
                hits.append((s, key, 65 + accent * (s % self.beat == 0)))
        if rng.random() < 0.4:
            hits += [(s, key, 105) for s in self.pushed if s > 0 for key in (KICK, CRASH)]
        if jazz and genre.beats == 4:
            hits += [(s, PEDAL_HAT, 75) for s in range(self.beat, self.steps, 2 * self.beat)]
        for _ in range(pick(rng, (0, 0, 0, 1, 2))):
            key = pick(rng, SHAKERS)
            hits += [(s, key, rng.uniform(45, 80)) for s in self.hits(genre.chords + genre.cymbal, 0.1)]
        for end in range(self.steps, 0, -4 * self.bar):
            if rng.random() < (0.65 if end == self.steps else 0.25):
                start = end - self.beat * min(genre.beats, pick(rng, (1, 1, 2, 2, 4)))
                hits = [hit for hit in hits if not start <= hit[0] < end]
                for s in (s for s in range(start, end) if rng.random() < 0.8):
                    tom = TOMS[4 * (s - start) // (end - start)]
                    hits.append((s, pick(rng, (SNARE, SNARE, tom, tom, KICK)), rng.uniform(70, 115)))
            crash = end - 4 * self.bar
            if crash >= 0 and rng.random() < (0.6 if crash == 0 else 0.25):
                hits.append((crash - self.eighth * (crash > 0 and -crash in self.pushed), CRASH, 100))
        return [self.note(s, 1, key, velocity) for s, key, velocity in hits]

    def bass(self) -> list[Note]:
        rng, genre = self.rng, self.genre
        if self.riff and rng.random() < 0.7:
            return self.ostinato(genre.bass, 38, (0,))
        walks = rng.random() < (0.8 if genre.steps_per_beat == 2 and genre.sevenths_share > 0.7 else 0.15)
        figure = rng.choice(pick(rng, (1, 1, 3, 4)), self.bar)
        centre, legato, notes = rng.uniform(34, 42), rng.choice([0.5, 0.8, 1, 1]), []
        pitch, changed = int(centre), -1
        for step, length in self.spans(self.hits(genre.bass, rng.choice([0, 0.3]), not walks)):
            chord = self.chords[step]
            change = max(s for s in self.changes if s <= step)
            root = nearest(centre, chord[:1])
            if change != changed:
                pitch = root if rng.random() < 0.9 else nearest(centre, chord[1:3])
            elif walks or (self.chords[min(step + length, self.steps - 1)] != chord and rng.random() < 0.25):
                pitch = nearest(pitch + rng.normal((centre - pitch) / 4, 3), self.scale)
            else:
                pitch = (root, nearest(root - 3, chord[2:3]), root + 12, nearest(root + 4, chord))[
                    figure[step % self.bar]
                ]
            changed = change
            notes.append(self.note(step, length * legato, pitch, 88 + 8 * self.strength(step)))
        return notes

    def ostinato(self, patterns: tuple[str, ...], centre: int, stack: tuple[int, ...]) -> list[Note]:
        """A riff that keeps returning to the root, and mostly starts on it."""
        rng = self.rng
        length = self.bar * pick(rng, (1, 2, 2))
        moves = rng.choice([0, 0, 0, 0, 3, 5, 7, 10, -2, 12, 1, 6], length)
        moves[0] *= rng.random() < 0.2
        short = rng.random() < 0.5
        notes = []
        for step, steps in self.spans(self.hits(patterns, 0.05, True)):
            move = int(moves[step % length])
            pitch = nearest(centre, self.chords[step][:1]) + move
            muted = short and move == 0 and steps <= self.eighth
            notes += [self.note(step, steps * (0.5 if muted else 1), pitch + k, 75 if muted else 95) for k in stack]
        return notes

    def voicing(self, step: int, low: float, size: int) -> list[int]:
        chord = self.chords[step]
        pitches = [nearest(low, chord[:1] if low < 54 else chord)]
        while len(pitches) < size:
            pitches.append(
                nearest(pitches[-1] + (6 if pitches[-1] < 50 else 4), tuple(set(chord) - {pitches[-1] % 12}))
            )
        return pitches

    def accompaniment(self, program: int, alone: bool) -> list[Note]:
        rng, genre = self.rng, self.genre
        if self.riff and rng.random() < 0.6:
            driven = program in DRIVEN_GUITARS
            return self.ostinato(genre.chords, 44 if driven else 55, (0, 7, 12) if driven else (0,))
        low = rng.uniform(43, 50) if program in GUITARS and rng.random() < 0.7 else rng.uniform(52, 64)
        if program in PADS and genre.chord_programs != CLASSICAL:
            held = self.spans(self.changes)
            return [self.note(s, n, p, 70) for s, n in held for p in self.voicing(s, low + 5, 4)]
        broken = program not in DRIVEN_GUITARS + ORGANS + HORNS and rng.random() < 0.3
        notes = self.picked(low) if broken else self.strummed(program, low)
        if alone and rng.random() < (0.45 if program in GUITARS else 0.9):
            lift = 12 if program in GUITARS else pick(rng, (0, 12))
            notes += [Note(n.quarters, n.length_quarters, n.pitch + lift, velocity=n.velocity - 8) for n in self.bass()]
        return notes

    def picked(self, low: float) -> list[Note]:
        rng = self.rng
        every = self.eighth if self.genre.bpm[1] > 130 or rng.random() < 0.6 else 1
        cycle = self.bar if rng.random() < 0.6 or self.bar % 2 else self.bar // 2
        order = rng.integers(1, 5, cycle) if rng.random() < 0.6 else np.arange(cycle) // every % pick(rng, (3, 4, 5))
        if rng.random() < 0.35:
            order[:: self.beat] = np.resize([0, 1], len(order[:: self.beat]))
        order[0] = 0
        rests = rng.random(cycle) < rng.choice([0, 0, 0.2])
        accent = rng.uniform(0, 20)
        ring = rng.choice([every, self.beat, self.bar])
        notes = []
        for step in (s for s in range(0, self.steps, every) if s % cycle == 0 or not rests[s % cycle]):
            until = min([s for s in self.changes if s > step] + [step + ring])
            string = 0 if step in self.changes else order[step % cycle]
            velocity = 70 + accent * self.strength(step)
            notes.append(self.note(step, until - step, self.voicing(step, low, 5)[string], velocity))
        return notes

    def strummed(self, program: int, low: float) -> list[Note]:
        rng, genre = self.rng, self.genre
        guitar = program in GUITARS
        size = pick(rng, (2, 3, 3)) if program in DRIVEN_GUITARS else pick(rng, (3, 4, 5, 6) if guitar else (3, 3, 4))
        legato = rng.choice([0.3, 0.6, 1, 1, 1])
        sweep = rng.uniform(0.003, 0.03) * self.beat * guitar
        weights = rng.normal(0, rng.uniform(0, 12), self.bar) + rng.uniform(-6, 22) * np.array(
            [self.strength(s) for s in range(self.bar)]
        )
        weights[self.beat :: 2 * self.beat] += rng.choice([0, 0, 18])
        scratched = np.zeros(self.bar, bool)
        scratched[self.beat :: 2 * self.beat] = guitar and rng.random() < 0.15
        scratched |= rng.random(self.bar) < guitar * rng.choice([0, 0, 0, 0.3])
        hits = self.hits(genre.chords, 0.7 if genre.sevenths_share == 1 else 0.2, True)
        lifts = program not in DRIVEN_GUITARS and rng.random() < 0.3
        finest = 1 if any(s % self.eighth for s in hits) else self.eighth
        notes = []
        for step, length in self.spans(hits):
            pitches = self.voicing(step, low + rng.normal(0, 2) * (genre.sevenths_share == 1), size)
            up = guitar and step // finest % 2 == 1
            pitches = pitches[::-1][: pick(rng, (3, 4, 6))] if up else pitches
            until = min([s for s in self.changes if s > step] + [step + length])
            if guitar and up and until in self.changes and lifts:
                pitches = list(OPEN_STRINGS)
            steps = 0.04 * self.beat if scratched[step % self.bar] else (until - step) * legato
            velocity = 72 + weights[step % self.bar] + 12 * (step in self.pushed)
            notes += [self.note(step + (k - 1) * sweep * (step > 0), steps, p, velocity) for k, p in enumerate(pitches)]
        return notes

    def tune(self, centre: float, improvised: bool) -> list[Note]:
        """Phrases of two or four bars that start on, before or after the bar line, and end on a long note."""
        rng = self.rng
        phrase = self.bar * pick(rng, (2, 2, 4))
        every = 1 if self.genre.bpm[1] < 135 and rng.random() < 0.6 else self.eighth
        syncopation = rng.uniform(0, 0.85) * (self.genre.chord_programs != CLASSICAL)
        density = rng.uniform(0.15, 0.85 if improvised else 0.65)
        notes: list[Note] = []
        rhythm: list[int] = []
        pitch = centre
        for start in range(0, self.steps, phrase):
            if improvised or not rhythm or rng.random() < 0.35:
                first = every * pick(rng, (0, 0, 0, 1, 2, 2, -1, -2, -3))
                last = phrase - self.bar + self.beat * pick(rng, (0, 0, 0, 2 * (self.genre.beats > 3)))
                steps = [s for s in range(first, last, every) if rng.random() < density + 0.6 * self.strength(s) - 0.1]
                early = (s - every * (s % self.beat == 0 and rng.random() < syncopation) for s in [*steps, last])
                rhythm = sorted(set(early))
            for step, end in zip(rhythm, [*rhythm[1:], rhythm[-1] + self.bar * rng.uniform(0.2, 0.6)], strict=True):
                if 0 <= start + step < self.steps:
                    settled = end - step >= self.beat or rng.random() < self.strength(step)
                    chord = self.chords[min(start + step + every * (step % self.beat > 0), self.steps - 1)]
                    pitch = nearest(pitch + rng.normal((centre - pitch) / 5, 2.6), chord if settled else self.scale)
                    length = (end - step) * rng.choice([1, 1, 1, 0.6])
                    notes.append(self.note(start + step, length, pitch, 80 + 6 * self.strength(step)))
        return notes


def lineup(rng: Rng, genre: Genre) -> list[Part]:
    def chords() -> Part:
        return Part("chords", pick(rng, genre.chord_programs))

    tune = Part(
        "tune", SINGER if rng.random() < 0.6 and genre.drummer_share else pick(rng, SOLOISTS + genre.chord_programs)
    )
    bass, drums = Part("bass", pick(rng, genre.bass_programs)), Part("drums", DRUMS)
    if rng.random() < genre.drummer_share:
        extra = [
            chords(),
            Part("chords", pick(rng, PADS + POP + ORGANS)),
            Part("tune", pick(rng, HORNS + POP + genre.chord_programs)),
        ]
        band = [drums, bass, chords(), tune, *(part for part in extra if rng.random() < 0.4)]
        return band[:1] if rng.random() < 0.05 else band
    player = chords() if rng.random() < 0.6 else Part("chords", pick(rng, (24, 25, 25, 25, 26, 27, 0, 0)))
    small = ([player], [player, tune], [player, Part("tune", player.program)], [player, bass, tune], [bass], [tune])
    soloist = [Part("tune", pick(rng, (24, 25, 26, 27)))]
    return [*small, soloist][rng.choice(7, p=[0.32, 0.27, 0.09, 0.16, 0.02, 0.03, 0.11])]


def compose(rng: Rng, genre: Genre, seconds: float) -> Song:
    """Sections in which players come and go, now and then with a stop or a short bar at the end."""
    bpm = genre.bpm[0] * (genre.bpm[1] / genre.bpm[0]) ** rng.beta(1.5, 1.5)
    tonic, mode = int(rng.integers(12)), MODES[rng.integers(len(MODES))]
    scale = tuple((tonic + step) % 12 for step in mode)
    parts = lineup(rng, genre)
    alone = all(part.role != "bass" for part in parts)
    centre = rng.uniform(54, 72)
    bars: list[int] = []
    while sum(bars) * 60 / bpm < seconds:
        count = pick(rng, (4, 8, 8, 12))
        section = Section(rng, genre, scale, count)
        lengths = [genre.beats] * count
        if rng.random() < 0.06:
            lengths[-1] = max(1, genre.beats - pick(rng, (1, 2, 2)))
        end = sum(lengths) - (lengths[-1] - 0.1 if rng.random() < 0.1 else 0)
        for index, part in enumerate(parts):
            if len(parts) > 2 and index != 2 and rng.random() < 0.15:
                continue
            if part.role == "tune":
                notes = section.tune(centre + 7 * (index > 3), part.program != SINGER and rng.random() < 0.5)
            elif part.role == "chords":
                notes = section.accompaniment(part.program, alone)
            else:
                notes = section.drums() if part.role == "drums" else section.bass()
            for note in (note for note in notes if note.quarters < end):
                note.length_quarters = min(note.length_quarters, end + 0.3 - note.quarters)
                note.quarters += sum(bars)
                part.notes.append(note)
        bars += lengths
    swing = genre.swing[rng.integers(len(genre.swing))]
    return Song(bars, genre.steps_per_beat % 3 == 0, bpm, parts, swing, 1 / genre.steps_per_beat, genre.rubato)
