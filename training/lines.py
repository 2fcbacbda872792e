"""Bowed, blown and sung lines, from curves of pitch and level.

A note's onset is where a listener would tap: where the new pitch takes over, and for a singer
where the vowel has opened.
"""

from typing import TypeAlias

import numpy as np
from music import SAMPLE_RATE, Note, Rng, Samples, log_uniform
from numpy.typing import NDArray
from scipy import ndimage, signal
from tones import HIGHEST_HZ, body

Curve: TypeAlias = NDArray[np.float64]

HOP = 32
CURVE_RATE = SAMPLE_RATE // HOP
MOST_PARTIALS = 36
VOWEL_OPENS_S = 0.018
VOWEL_FORMANTS_HZ = np.array(
    [(750, 1250, 2700), (480, 1900, 2600), (300, 2250, 3000), (480, 880, 2600), (330, 780, 2400)]
)


def _wobble(rng: Rng, shape: int | tuple[int, int], seconds: float) -> Curve:
    """Smooth noise with unit variance."""
    noise = rng.standard_normal(shape)
    for _ in range(2):
        noise = ndimage.uniform_filter1d(noise, max(2, int(seconds * CURVE_RATE)), mode="wrap")
    return noise / noise.std()


def _step(time_s: Curve, centre_s: float, width_s: float) -> Curve:
    """Goes smoothly from 0 to 1 over a width."""
    return 0.5 + 0.5 * np.sin(np.pi * np.clip((time_s - centre_s) / width_s, -0.5, 0.5))


def _vibrato(rng: Rng, count: int, depth: float) -> Curve:
    cycles = np.cumsum(rng.uniform(4.8, 6.8) + 0.4 * _wobble(rng, count, 0.5)) / CURVE_RATE
    curve: Curve = depth * (1 + 0.4 * _wobble(rng, count, 0.5)) * np.sin(2 * np.pi * cycles)
    return curve


def _partials_hz(pitch: Curve) -> Samples:
    fundamental = 440 * 2 ** ((pitch - 69) / 12)
    count = int(np.clip(HIGHEST_HZ / np.median(fundamental), 1, MOST_PARTIALS))
    return np.outer(np.arange(1, count + 1), fundamental).astype(np.float32)


def _sound(rng: Rng, hz: Samples, gains: Curve) -> Samples:
    """Sums partials, whose frequencies and gains are given at the curves' rate."""
    cycles = np.cumsum(np.repeat(hz[0], HOP).astype(np.float64)) / SAMPLE_RATE + rng.random()
    phase = (2 * np.pi * (cycles % 1)).astype(np.float32).reshape(-1, HOP)
    levels = (gains * (hz < HIGHEST_HZ)).astype(np.float32)
    slopes = np.diff(levels, append=levels[:, -1:])
    ramp = np.arange(HOP, dtype=np.float32) / HOP
    out = np.zeros_like(phase)
    for k in range(len(hz)):
        out += (levels[k, :, None] + slopes[k, :, None] * ramp) * np.sin((k + 1) * phase + k * k)
    return out.ravel()


def _hiss(rng: Rng, level: Curve, low_hz: float, high_hz: float) -> Samples:
    band = signal.butter(1, (low_hz, high_hz), "bandpass", fs=SAMPLE_RATE)
    noise = signal.lfilter(*band, rng.standard_normal(len(level) * HOP))
    hiss: Samples = (noise * np.repeat(level, HOP)).astype(np.float32)
    return hiss


def bow(rng: Rng, notes: list[Note], tuning: float, out: Samples) -> None:
    """Adds a bowed or blown line. Each tone grows, partial by partial, as the last one dies."""
    gain_at = body(rng, rng.uniform(1, 6))
    roll_off = rng.uniform(0.5, 1.8)
    even_gain = 1 if rng.random() < 0.8 else rng.uniform(0.05, 0.4)
    vibrato = _vibrato(rng, len(out) // HOP, rng.choice([0, 0.05, 0.15, 0.25]))
    attack_s, release_s = log_uniform(rng, 0.02, 0.16), log_uniform(rng, 0.012, 0.07)
    scratch, slide_share = log_uniform(rng, 0.005, 0.2), rng.choice([0, 0.1, 0.3])
    roughness, intonation = rng.uniform(0.03, 0.25), rng.uniform(0.03, 0.15)
    played = [note for note in notes if note.velocity > 0]
    noise = np.zeros(len(vibrato))
    for i, note in enumerate(played):
        end_s = note.offset_s
        if i + 1 < len(played):
            again = played[i + 1].pitch == note.pitch
            early_s = (rng.uniform(0.03, 0.1) if again else rng.uniform(-0.01, 0.03)) + 0.3 * attack_s
            end_s = max(note.onset_s + 0.03, min(end_s, played[i + 1].onset_s - early_s))
        first = max(0, int((note.onset_s - 0.25) * CURVE_RATE))
        last = min(len(vibrato), int((end_s + 6 * release_s) * CURVE_RATE))
        time_s = np.arange(first, last) / CURVE_RATE - note.onset_s
        pitch = note.pitch + rng.normal(tuning, intonation) + vibrato[first:last]
        pitch += rng.normal(0, 1.5 * intonation) * np.exp(-np.maximum(0, time_s) / 0.04)
        if i > 0 and rng.random() < slide_share:
            width_s = rng.uniform(0.03, 0.12)
            leap = np.clip(played[i - 1].pitch - note.pitch, -3, 3)
            pitch += leap * (1 - _step(time_s, -0.35 * width_s, width_s))
        hz = _partials_hz(pitch)
        order = np.arange(1, len(hz) + 1)[:, None]
        rise_s = min(attack_s * np.exp(rng.normal(0, 0.45)), end_s - note.onset_s + 0.03)
        late_s = rng.normal(0, 0.15 * rise_s, order.shape) + 0.1 * rise_s * np.log(order / 2)
        level = _step(time_s - late_s, -0.12 * rise_s, rise_s)
        level *= np.exp(-np.maximum(0, time_s + note.onset_s - end_s) / release_s)
        swell = 1 - rng.uniform(-0.4, 0.65) * np.exp(-np.maximum(0, time_s) / rng.uniform(0.1, 0.4))
        level *= swell * np.exp(roughness * _wobble(rng, (len(hz), last - first), 0.04))
        gains = gain_at(hz) * order**-roll_off * np.where(order % 2, 1, even_gain)
        gains *= (note.velocity / 80) ** 1.3 / (np.sqrt((gains**2).sum(0).mean()) + 1e-9)
        out[first * HOP : last * HOP] += 1.4 * _sound(rng, hz, gains * level)
        noise[first:last] += scratch * rng.random() * np.exp(-((time_s / rise_s + 0.4) ** 2) * 4)
        noise[first:last] += 0.15 * scratch * level[0]
    out += _hiss(rng, 2 * noise, 300, 4000)


def sing(rng: Rng, notes: list[Note], tuning: float, out: Samples) -> None:
    """Adds a singer, with consonants, scoops and slides, who may be off key."""
    count = len(out) // HOP
    all_s = np.arange(count) / CURVE_RATE
    played = [note for note in notes if note.velocity > 0]
    off_key, slowness = rng.uniform(0.08, 0.4), rng.uniform(0.7, 1.4)
    melisma_share = rng.choice([0.1, 0.25, 0.7])
    pitch = np.full(count, float(played[0].pitch))
    level, muffled, hiss, mute = (np.zeros(count) for _ in range(4))
    formants = np.tile(VOWEL_FORMANTS_HZ[0].astype(float)[:, None], count)
    for i, note in enumerate(played):
        near = slice(max(0, int((note.onset_s - 0.3) * CURVE_RATE)), count)
        time_s = all_s[near] - note.onset_s + VOWEL_OPENS_S
        since_s = note.onset_s - played[i - 1].onset_s if i else 1.0
        joined = i > 0 and played[i - 1].offset_s > note.onset_s - 0.05
        sounds = ["vowel", "nasal", "hiss", "stop"]
        start = str(rng.choice(sounds, p=[0.15, 0.4, 0.2, 0.25]))
        if joined and rng.random() < melisma_share and note.pitch != played[i - 1].pitch:
            start = "melisma"
        lead_s = min(rng.uniform(0.04, 0.14), 0.45 * since_s)
        slide_s = min(slowness * rng.uniform(0.06, 0.17), 0.8 * since_s)
        slide_at_s = 0 if start == "melisma" else rng.uniform(-0.8, 0.4) * lead_s
        target = note.pitch + rng.normal(tuning, off_key) + rng.normal(0, 0.4) * time_s.clip(0, 1)
        scoop = rng.normal(-0.5, 0.9) if joined else -rng.exponential(1.3)
        scoop *= 0.3 if start == "melisma" else 1
        target += scoop * np.exp(-np.maximum(0, time_s) / (slowness * rng.uniform(0.02, 0.08)))
        pitch[near] += (target - pitch[near]) * _step(time_s, slide_at_s, slide_s)
        loud = (note.velocity / 80) * np.exp(rng.normal(-0.3, 0.6) * time_s.clip(0, 1))
        loud *= 1 - _step(time_s, note.offset_s - note.onset_s + 0.03, rng.uniform(0.05, 0.15))
        voiced_at_s = -lead_s if start == "nasal" else 0.01
        level[near] += (loud - level[near]) * _step(time_s, voiced_at_s, rng.uniform(0.03, 0.08))
        if start == "melisma":
            continue
        vowel = VOWEL_FORMANTS_HZ[rng.integers(5)] * np.exp(rng.normal(0, 0.08, 3))
        opening = _step(time_s, 0, rng.uniform(0.03, 0.09))
        formants[:, near] += (vowel[:, None] - formants[:, near]) * opening
        consonant = _step(time_s, -lead_s, 0.04) - _step(time_s, 0.003, rng.uniform(0.015, 0.06))
        consonant = consonant.clip(0, 1)
        if start == "nasal":
            muffled[near] += rng.uniform(0.3, 1) * consonant
        else:
            mute[near] += consonant * (rng.uniform(0, 0.8) if start == "vowel" else 1)
            burst = consonant if start == "hiss" else consonant * _step(time_s, -0.3 * lead_s, 0.005)
            hiss[near] += burst * (0 if start == "vowel" else log_uniform(rng, 0.02, 0.4))
    pitch += _vibrato(rng, count, rng.choice([0, 0.1, 0.2, 0.5])) + 0.05 * _wobble(rng, count, 0.02)
    pitch += 0.6 * off_key * _wobble(rng, count, 3) + 0.3 * off_key * _wobble(rng, count, 0.12)
    hz = _partials_hz(pitch)
    gains = body(rng, 1.5)(hz) * np.arange(1, len(hz) + 1)[:, None] ** -rng.uniform(0.8, 1.8)
    for formant in formants * rng.uniform(0.92, 1.2):
        ratio = hz / formant
        gains *= 1 / np.hypot(1 - ratio**2, 0.16 * ratio) + 0.12
    gains /= np.sqrt((gains**2).sum(0))
    gains *= np.exp(-muffled * (0.6 + 2.4 * hz**2 / (hz**2 + 800**2)))
    level *= (1 - mute).clip(0.02, 1) * np.exp(0.12 * _wobble(rng, count, 0.06))
    out += 1.4 * _sound(rng, hz, gains * level)
    out += _hiss(rng, hiss + log_uniform(rng, 0.003, 0.05) * level, 1500, 6000)
