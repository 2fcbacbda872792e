"""Renders made-up songs with known beats: make_songs.py FOLDER FIRST_SEED COUNT.

Beside each take, a table gives each beat's time, length and count, its bar's beats, and whether it is compound.
"""

import functools
import sys
from dataclasses import replace
from multiprocessing import Pool
from pathlib import Path

import grooves
import kits
import lines
import noises
import numpy as np
import songs
import tones
from genres import DRIVEN_GUITARS, GENRES
from make_takes import in_a_room
from music import SAMPLE_RATE, Note, Rng, Samples, log_uniform
from numpy.typing import NDArray
from scipy import ndimage, signal
from scipy.io import wavfile
from songs import Part, Song

TAKE_SECONDS = 26
COUNT = TAKE_SECONDS * SAMPLE_RATE

# Neither shares samples with FluidR3, which plays the rendered test sets.
SOUND_FONTS = ("/usr/share/sounds/sf2/TimGM6mb.sf2", "/usr/share/sounds/sf2/sf_GMbank.sf2")
STRUCK_PROGRAMS = (*range(16), *range(24, 40), 45, 46, 105)
OWN_STRINGS = 24
LEVELS = {"drums": 0.7, "bass": 0.75, "chords": 0.75, "tune": 0.95}

GROOVE_SHARE = 0.2
FREE_TIME_SHARE = 0.03
NO_MUSIC_SHARE = 0.015


def beat_times(rng: Rng, song: Song, free: bool) -> NDArray[np.float64]:
    """When each beat falls, from 0: to a click, or drifting and breathing with the phrases."""
    beats = sum(song.bars) + 8
    rubato = song.rubato * rng.choice([0, 0.5, 1, 2]) * (2 if len(song.parts) < 3 else 1)
    drift = ndimage.gaussian_filter1d(rng.standard_normal(beats), rng.uniform(3, 16))
    change = rng.choice([0.3, 1, 3]) * min(rubato, 0.04) * drift / drift.std() + rng.normal(0, rubato / 2, beats)
    for end in np.cumsum(song.bars)[3::4]:
        change[end - 2 : end] += rubato * rng.uniform(0, 2) * np.array([0.5, 1])
    if rng.random() < 0.04:
        change[np.cumsum(song.bars)[len(song.bars) // 2] :] += rng.normal(0, 0.18)
    change += rng.normal(0.2, 0.55, beats) * free
    return np.concatenate([[0], np.cumsum(60 / song.bpm * np.exp(change))])


def perform(rng: Rng, song: Song, part: Part, times_s: NDArray[np.float64], looseness_s: float) -> list[Note]:
    """The part's notes that fall in the take, with their times."""
    pair = 2 * song.step_beats
    written = np.array([(n.quarters, n.quarters + n.length_quarters) for n in part.notes]).reshape(-1, 2)
    swung = written // pair * pair + pair * np.interp(written % pair / pair, [0, 0.5, 1], [0, song.swing, 1])
    spans_s = np.interp(swung, np.arange(len(times_s)), times_s)
    looseness_s *= {"drums": 0.6, "tune": 2.2}.get(part.role, 1)
    strokes = np.round(written[:, 0] * 6).astype(int)
    shifts_s = rng.normal(rng.normal(0, looseness_s / 2), looseness_s, strokes.max(initial=0) + 1)[strokes]
    spans_s += (shifts_s + rng.normal(0, looseness_s / 4, len(strokes)))[:, None]
    accents = rng.normal(0, rng.uniform(2, 12), strokes.max(initial=0) + 1)[strokes] + rng.normal(0, 3, len(strokes))
    played = [
        replace(n, onset_s=on_s, offset_s=max(off_s, on_s + 0.02), velocity=min(127, max(20, n.velocity + accent)))
        for n, (on_s, off_s), accent in zip(part.notes, spans_s.tolist(), accents.tolist(), strict=True)
        if 0 <= on_s < TAKE_SECONDS - 0.3 and 20 < n.pitch < 105
    ]
    return sorted(played, key=lambda note: note.onset_s)


@functools.cache
def own_strings(index: int) -> tones.Instrument:
    """A modelled guitar or piano. Its tones are kept, since they are slow to make."""
    voice = functools.cache(tones.struck(np.random.default_rng(index)).voice)
    return tones.Instrument(lambda pitch, loud: voice(round(pitch), loud), True)


def levelled(sound: Samples) -> Samples:
    scaled: Samples = sound / (sound.std() + 1e-9)
    return scaled


def coloured(rng: Rng, sound: Samples, depth_db: float) -> Samples:
    """Through a random equaliser."""
    hertz = np.concatenate([[0], np.geomspace(50, SAMPLE_RATE / 2, 9)])
    taps = signal.firwin2(257, hertz, 10 ** (rng.normal(0, depth_db, len(hertz)) / 20), fs=2 * hertz[-1])
    filtered: Samples = signal.oaconvolve(sound, taps.astype(np.float32), "same")
    return filtered


def compressed(rng: Rng, sound: Samples, share: float) -> Samples:
    pole = np.exp(-1 / (log_uniform(rng, 0.01, 0.15) * SAMPLE_RATE))
    level = signal.lfilter([1 - pole], [1, -pole], np.abs(sound))
    return (sound * (level / (level.mean() + 1e-9) + 0.15) ** -share).astype(np.float32)


def sound_of(rng: Rng, part: Part, notes: list[Note], tuning: float, fonts: tuple[str, ...]) -> Samples:
    sound = np.zeros(COUNT, np.float32)
    if part.program == songs.DRUMS:
        kits.play(rng, notes, fonts, sound)
    elif part.program == songs.SINGER:
        lines.sing(rng, notes, tuning, sound)
    else:
        struck = part.program in STRUCK_PROGRAMS
        if struck and abs(tuning) < 0.2 and rng.random() < 0.55:
            instrument = own_strings(int(rng.integers(OWN_STRINGS)))
        else:
            instrument = tones.sampled(rng, part.program, struck, fonts)
        tones.play(rng, instrument, notes, tuning, sound)
    if part.program in DRIVEN_GUITARS or rng.random() < 0.08:
        sound = np.tanh(log_uniform(rng, 1, 15 if part.program in DRIVEN_GUITARS else 2) * levelled(sound))
    if part.role != "drums" and rng.random() < 0.3:
        # A second player or a chorus pedal: partials beat, and attacks blur.
        lag = rng.uniform(60, 300) * (1 + 0.3 * np.sin(np.arange(COUNT) * rng.uniform(1, 6) / SAMPLE_RATE))
        sound += rng.uniform(0.4, 1) * np.interp(np.arange(COUNT) - lag, np.arange(COUNT), sound).astype(np.float32)
    if part.role in ("chords", "tune") and rng.random() < 0.1:
        delay = int(rng.uniform(0.08, 0.45) * SAMPLE_RATE)
        sound[delay:] += rng.uniform(0.15, 0.45) * sound[:-delay]
    return levelled(coloured(rng, sound, 3))


def render(rng: Rng, song: Song, fonts: tuple[str, ...], free: bool) -> tuple[Samples, list[str]]:
    """A stretch of a song, or its start after silence, talk or a count-in; and the rows of its table."""
    times_s = beat_times(rng, song, free)
    times_s += rng.choice([rng.uniform(0.02, 0.1), rng.uniform(0.1, 7), -rng.uniform(0, 8)], p=[0.1, 0.2, 0.7])
    end_s = rng.uniform(14, 23) if rng.random() < 0.12 else TAKE_SECONDS
    looseness_s = 0.04 if free else log_uniform(rng, 0.002, 0.014) * (1.9 if len(song.parts) < 3 else 1)
    tuning = rng.uniform(-0.3, 0.3)
    mix = np.zeros(COUNT, np.float32)
    onsets_s = []
    for part in song.parts:
        if notes := [note for note in perform(rng, song, part, times_s, looseness_s) if note.onset_s < end_s]:
            mix += LEVELS[part.role] * 10 ** rng.normal(0, 0.25) * sound_of(rng, part, notes, tuning, fonts)
            onsets_s += [notes[0].onset_s, notes[-1].onset_s]
    beats = [(count, length) for length in song.bars for count in range(1, length + 1)]
    first_s, last_s = min(onsets_s, default=0), max(onsets_s, default=0)
    rows = [
        (times_s[i], times_s[i + 1] - times_s[i], *beat)
        for i, beat in enumerate(beats)
        if max(0, first_s - 0.15) <= times_s[i] <= last_s + 0.1 and not free
    ]
    mix = levelled(mix)
    period_s, bar = times_s[1] - times_s[0], song.bars[0]
    if times_s[0] > bar * period_s and not free and rng.random() < 0.4:
        clicks = [(times_s[0] - (bar - k) * period_s, period_s, k + 1, bar) for k in range(bar)]
        key = songs.pick(rng, (songs.STICK, songs.HAT, 75))
        kits.play(rng, [Note(0, 0, key, onset_s=click[0], velocity=170) for click in clicks], fonts, mix)
        rows, first_s = clicks + rows, clicks[0][0]
    for start, end in ((0, int((first_s - 0.4) * SAMPLE_RATE)), (int((last_s + 1) * SAMPLE_RATE), COUNT)):
        if end - start > SAMPLE_RATE and rng.random() < 0.6:
            noise = noises.talk if rng.random() < 0.6 else noises.applause
            mix[start:end] += log_uniform(rng, 0.1, 1) * levelled(noise(rng, end - start))
    if len(song.parts) > 2 and rng.random() < 0.15:
        mix += log_uniform(rng, 0.2, 0.8) * levelled(noises.talk(rng, COUNT))
    if len(song.parts) > 2 and rng.random() < 0.15:
        mix += log_uniform(rng, 0.1, 0.6) * levelled(noises.applause(rng, COUNT))
    if rng.random() < 0.05:
        mix *= np.interp(np.arange(COUNT), [COUNT / 2, COUNT], [1, 0.01]).astype(np.float32)
    return mix, [f"{t:.4f},{length:.4f},{count},{of},{int(song.compound)}" for t, length, count, of in rows]


def make_song(rng: Rng) -> tuple[str, Song]:
    if rng.random() < GROOVE_SHARE and (groove := grooves.compose(rng, TAKE_SECONDS + 8)):
        return "groove", groove
    shares = np.array([genre.share for genre in GENRES.values()])
    name = str(rng.choice(list(GENRES), p=shares / shares.sum()))
    return name.replace(" ", "-"), songs.compose(rng, GENRES[name], TAKE_SECONDS + 8)


def write_song(folder: Path, fonts: tuple[str, ...], seed: int) -> None:
    rng = np.random.default_rng(seed)
    name, song = make_song(rng)
    kind = rng.random()
    rows: list[str] = []
    if kind < NO_MUSIC_SHARE:
        name, mix = "noise", levelled((noises.talk if rng.random() < 0.7 else noises.applause)(rng, COUNT))
    elif kind < NO_MUSIC_SHARE + FREE_TIME_SHARE:
        name, song.parts = "free", [part for part in song.parts if part.role != "drums"][-2:]
        if rng.random() < 0.5:
            # One note or chord to each uneven beat.
            for part in song.parts:
                part.notes = [note for note in part.notes if note.quarters % 1 < 0.1]
        mix, rows = render(rng, song, fonts, True)
    else:
        mix, rows = render(rng, song, fonts, False)
    band = len(song.parts) > 2
    mix = in_a_room(rng, coloured(rng, mix + 1e-5 * rng.standard_normal(COUNT, np.float32), 2.5), -2 if band else 3)
    mix = compressed(rng, mix, rng.uniform(0, 0.8 if band else 0.4))
    mix = np.tanh(log_uniform(rng, 0.05, 0.7 if band else 0.2) * levelled(mix))
    wavfile.write(folder / f"{seed}-{name}.wav", SAMPLE_RATE, (30000 * mix).astype(np.int16))
    (folder / f"{seed}-{name}.csv").write_text("\n".join(["time_s,length_s,beat,bar_beats,compound", *rows, ""]))


def main() -> None:
    folder, first_seed, count = Path(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3])
    folder.mkdir(parents=True, exist_ok=True)
    with Pool() as pool:
        write = functools.partial(write_song, folder, SOUND_FONTS)
        pool.map(write, range(first_seed, first_seed + count), chunksize=20)


if __name__ == "__main__":
    main()
