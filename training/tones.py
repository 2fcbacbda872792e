"""Instruments that play each note as a tone of its own: sampled, struck and bowed."""

import functools
import subprocess
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import mido
import numpy as np
from music import SAMPLE_RATE, Note, Rng, Samples, log_uniform
from scipy import ndimage, signal

SOUND_FONTS = (
    "/usr/share/sounds/sf3/MuseScore_General_Lite.sf3",
    "/usr/share/sounds/sf2/TimGM6mb.sf2",
)
TONE_SECONDS = 2.5
TIME_S = np.arange(int(TONE_SECONDS * SAMPLE_RATE), dtype=np.float32) / SAMPLE_RATE
HIGHEST_HZ = 0.47 * SAMPLE_RATE
SAMPLED_PITCHES = range(24, 106, 4)
SAMPLED_VELOCITIES = (50, 105)
SAMPLED_RATE = 2 * SAMPLE_RATE
SLOT_SECONDS = 3

# A tone's onset is where it reaches this share of its early peak.
STRUCK_ONSET_SHARE = 0.05
HELD_ONSET_SHARE = 0.35

Voice = Callable[[float, bool], Samples]
"""The tone of a pitch, soft or loud."""


@dataclass(frozen=True)
class Instrument:
    voice: Voice
    struck: bool


def hertz(pitch: float) -> float:
    return float(440 * 2 ** ((pitch - 69) / 12))


def render(font: str, track: mido.MidiTrack) -> Samples:
    """One dry channel of a track at 960 ticks a second, at the sampled rate."""
    with tempfile.TemporaryDirectory() as folder:
        midi, raw = Path(folder, "tones.mid"), Path(folder, "tones.raw")
        mido.MidiFile(tracks=[track]).save(midi)
        command = f"fluidsynth -niq -R0 -C0 -r{SAMPLED_RATE} -Traw -Ofloat"
        options = ["-o", "synth.dynamic-sample-loading=1", "-F", str(raw), font, str(midi)]
        subprocess.run([*command.split(), *options], check=True, capture_output=True)
        return np.fromfile(raw, np.float32)[::2]


@functools.cache
def _recorded(font: str, program: int) -> Samples:
    """A General MIDI program's tones, by pitch and velocity."""
    ticks_per_second = 960
    track = mido.MidiTrack([mido.Message("program_change", program=program)])
    for pitch in SAMPLED_PITCHES:
        for velocity in SAMPLED_VELOCITIES:
            track.append(mido.Message("note_on", note=pitch, velocity=velocity))
            all_sound_off = mido.Message("control_change", control=120)
            track.append(all_sound_off.copy(time=SLOT_SECONDS * ticks_per_second - 96))
            track.append(mido.Message("note_off", note=pitch, time=96))
    left = render(font, track)
    shape = (len(SAMPLED_PITCHES), len(SAMPLED_VELOCITIES), SLOT_SECONDS * SAMPLED_RATE)
    low_pass = signal.ellip(8, 0.5, 60, 5600, fs=SAMPLED_RATE, output="sos")
    tones: Samples = signal.sosfilt(low_pass, np.resize(left, shape) + 1e-12).astype(np.float32)
    return tones


def sampled(rng: Rng, program: int, struck: bool, fonts: tuple[str, ...] = SOUND_FONTS) -> Instrument:
    """A sound font's instrument, replayed from other keys to change its size and speed."""
    tones = _recorded(str(rng.choice(fonts)), program)
    borrow = rng.uniform(-2, 2)

    def voice(pitch: float, loud: bool) -> Samples:
        index = int(np.argmin(np.abs(np.array(SAMPLED_PITCHES) - pitch - borrow)))
        speed = 2 ** ((pitch - SAMPLED_PITCHES[index]) / 12)
        source = tones[index, int(loud)]
        at = np.arange(len(TIME_S)) * speed * SAMPLED_RATE / SAMPLE_RATE
        return np.interp(at, np.arange(len(source)), source, right=0).astype(np.float32)

    return Instrument(voice, struck)


def body(rng: Rng, depth_db: float) -> Callable[[Samples], Samples]:
    """A random resonant body: the gain at each frequency."""
    octaves = np.linspace(4, 13, 110)
    decibels = rng.normal(0, depth_db, len(octaves))
    decibels += np.interp(octaves, np.linspace(4, 13, 10), rng.normal(0, 4, 10))
    decibels -= 12 * np.maximum(0, rng.uniform(6, 8) - octaves)
    gains = 10 ** (decibels / 20)
    return lambda hz: (np.interp(np.log2(hz), octaves, gains) * (hz < HIGHEST_HZ)).astype("f4")


def struck(rng: Rng) -> Instrument:
    """Stiff strings with beats, a two-stage decay and a knock."""
    gain_at = body(rng, 3)
    stiffness = log_uniform(rng, 5e-5, 6e-4)
    strike_point = rng.uniform(0.09, 0.2)
    bright_hz = log_uniform(rng, 500, 2500)
    decay_s = log_uniform(rng, 0.25, 1.5)
    rise_s = log_uniform(rng, 0.002, 0.012)
    knock = log_uniform(rng, 0.03, 0.8)
    knock_filter = signal.butter(2, log_uniform(rng, 200, 1500), fs=SAMPLE_RATE)

    def voice(pitch: float, loud: bool) -> Samples:
        order = np.arange(1, 25, dtype=np.float32)
        hz = hertz(pitch) * order * np.sqrt(1 + stiffness * 2 ** ((pitch - 55) / 9) * order**2)
        gains = gain_at(hz) * np.abs(np.sin(np.pi * strike_point * order)) / order
        gains /= 1 + (hz / (bright_hz * (1.8 if loud else 1))) ** 2
        tone = np.zeros_like(TIME_S)
        slow_s = TIME_S[::32]
        for f, gain in zip(hz[gains > 0], gains[gains > 0], strict=True):
            fade = np.exp(-slow_s * (f / 400) ** 0.6 / decay_s)
            beat = 1 + rng.uniform(0, 0.7) * np.cos(slow_s * rng.uniform(0, f / 80))
            shape = (gain * beat * (0.75 * fade**3 + 0.25 * fade**0.5)).astype(np.float32)
            tone += np.repeat(shape, 32) * np.sin(2 * np.pi * f * TIME_S + rng.uniform(0, 7))
        tone /= np.abs(tone).max() + 1e-9
        thud = rng.normal(0, knock, 4000) * np.exp(-TIME_S[:4000] / 0.04)
        tone[:4000] += signal.lfilter(*knock_filter, thud)
        return (tone * (1 - np.exp(-TIME_S / rise_s))).astype(np.float32)

    return Instrument(voice, True)


def _onset_sample(tone: Samples, share: float) -> int:
    level = ndimage.maximum_filter1d(np.abs(tone[: SAMPLE_RATE // 4]), 9)
    return int(np.argmax(level >= share * level.max()))


def play(rng: Rng, instrument: Instrument, notes: list[Note], tuning: float, out: Samples) -> None:
    """Adds a part to a mix. A key that is struck again cuts its last tone short."""
    release_s = log_uniform(rng, 0.015, 0.12)
    detune = rng.normal(tuning, rng.uniform(0, 0.05 if instrument.struck else 0.13), 128)
    share = STRUCK_ONSET_SHARE if instrument.struck else HELD_ONSET_SHARE

    @functools.cache
    def tone_of(pitch: int, loud: bool) -> tuple[Samples, int]:
        tone = instrument.voice(pitch + detune[pitch], loud)
        tone = tone / (np.sqrt(np.mean(tone[: SAMPLE_RATE // 3] ** 2)) + 1e-7)
        return tone * 10 ** rng.normal(0, 0.1), _onset_sample(tone, share)

    next_onset_s: dict[int, float] = {}
    for note in reversed([note for note in notes if note.velocity > 0]):
        tone, delay = tone_of(note.pitch, note.velocity > 72)
        held_s = min(note.offset_s, next_onset_s.get(note.pitch, np.inf)) - note.onset_s
        next_onset_s[note.pitch] = note.onset_s
        held_s = min(held_s + delay / SAMPLE_RATE, TONE_SECONDS - 6 * release_s - 0.3)
        first = round(note.onset_s * SAMPLE_RATE) - delay
        count = min(int((held_s + 6 * release_s) * SAMPLE_RATE), len(out) - first)
        shape = np.exp(-np.maximum(0, TIME_S[:count] - held_s) / release_s)
        sound = (note.velocity / 80) ** 2 * shape * tone[:count]
        out[max(0, first) : first + count] += sound[max(0, -first) :]
