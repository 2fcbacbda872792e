"""Drum kits put together at random from recorded hits, sound fonts and a drum machine's formulas."""

import functools
import re
from pathlib import Path

import mido
import numpy as np
import soundfile
import tones
from music import SAMPLE_RATE, Note, Rng, Samples, log_uniform
from scipy import signal

FOLDERS = ("/usr/share/hydrogen/data/drumkits", "/usr/share/lmms/samples/drums")
KEYS = range(35, 82)
HIT_SECONDS = 1.5

# General MIDI keys, the names of the files that hold such a drum, and its level at the attack.
FAMILIES = (
    ((35, 36), r"kick|^bd|bassdrum", 1.0),
    ((38, 40), r"snare|^sn\d|^sd_", 0.8),
    ((37,), r"stick|rimclick|^rim|clave", 0.4),
    ((39,), r"clap|snap", 0.6),
    ((42, 44), r"hat.?(cl|foot|pedal)|closed|^hh_|^hc_|chh", 0.14),
    ((46,), r"hat.*open|^ho_|hhopen", 0.16),
    ((49, 52, 55, 57), r"crash|china|splash", 0.25),
    ((51, 53, 59), r"ride|^rd", 0.14),
    ((41, 43, 45, 47, 48, 50), r"tom|^tm", 0.7),
    ((60, 61, 62, 63, 64), r"conga|bongo|djembe|cajon", 0.4),
    ((54, 69, 70), r"tambour|shaker|maraca", 0.14),
)
OTHER_LEVEL = 0.2


@functools.cache
def _files(pattern: str) -> list[Path]:
    paths = (path for folder in FOLDERS for path in sorted(Path(folder).rglob("*")))
    return [p for p in paths if p.suffix in (".wav", ".flac", ".aiff", ".ogg") and re.search(pattern, p.name.lower())]


@functools.cache
def _recorded(path: Path) -> Samples:
    try:
        sound, rate = soundfile.read(path, frames=int(HIT_SECONDS * 48000), dtype="float32", always_2d=True)
    except soundfile.LibsndfileError:
        return np.zeros(1, np.float32)
    hit: Samples = signal.resample_poly(sound[:, 0], SAMPLE_RATE // 50, rate // 50)
    return hit


@functools.cache
def _font_kit(font: str) -> Samples:
    track = mido.MidiTrack()
    for key in KEYS:
        track.append(mido.Message("note_on", channel=9, note=key, velocity=100))
        track.append(mido.Message("control_change", channel=9, control=120, time=int(HIT_SECONDS * 960) - 96))
        track.append(mido.Message("note_off", channel=9, note=key, time=96))
    hits = np.resize(tones.render(font, track), (len(KEYS), int(HIT_SECONDS * tones.SAMPLED_RATE)))
    kit: Samples = signal.resample_poly(hits, 1, 2, axis=1)
    return kit


def _machine_kick(rng: Rng) -> Samples:
    time_s = tones.TIME_S[:SAMPLE_RATE]
    hertz = rng.uniform(42, 65) + rng.uniform(50, 250) * np.exp(-time_s / rng.uniform(0.008, 0.04))
    kick: Samples = np.sin(2 * np.pi * np.cumsum(hertz) / SAMPLE_RATE) * np.exp(-time_s / log_uniform(rng, 0.04, 0.3))
    return kick


def _hit(rng: Rng, key: int, fonts: tuple[str, ...]) -> Samples:
    """One drum, retuned, damped, levelled and cut to start at its attack."""
    pattern, level = next(((p, level) for keys, p, level in FAMILIES if key in keys), ("", OTHER_LEVEL))
    hit = np.zeros(1, np.float32)
    if key <= 36 and rng.random() < 0.15:
        hit = _machine_kick(rng)
    elif pattern and rng.random() < 0.85:
        hit = _recorded(_files(pattern)[rng.integers(len(_files(pattern)))])
    if not hit.any():
        hit = _font_kit(fonts[rng.integers(len(fonts))])[key - KEYS.start]
    hit = hit[np.argmax(np.abs(hit) >= 0.1 * np.abs(hit).max()) :]
    hit = np.interp(np.arange(0, len(hit), np.exp(rng.normal(0, 0.1))), np.arange(len(hit)), hit).astype(np.float32)
    hit *= np.exp(-np.arange(len(hit)) / (SAMPLE_RATE * log_uniform(rng, 0.1, 3))) * np.linspace(1, 0, len(hit))
    scaled: Samples = hit * level * 10 ** rng.normal(0, 0.22) / (np.sqrt(np.mean(hit[:640] ** 2)) + 1e-9)
    return scaled


def play(rng: Rng, notes: list[Note], fonts: tuple[str, ...], out: Samples) -> None:
    """Adds a drum part to a mix."""
    kit = {key: _hit(rng, key, fonts) for key in sorted({note.pitch for note in notes}) if key in KEYS}
    for note in (note for note in notes if note.pitch in kit):
        first = round(note.onset_s * SAMPLE_RATE)
        hit = kit[note.pitch][: len(out) - first]
        out[first : first + len(hit)] += (note.velocity / 100) ** 2 * hit
