"""What a take holds beside music: talk and applause."""

import io
import subprocess

import numpy as np
import soundfile
from music import SAMPLE_RATE, Rng, Samples, log_uniform
from scipy import signal

WORDS = (
    "all right we are rolling take two that was good but could you play the second verse a little slower "
    "thank you very much everybody this next song is about my grandmother I cannot hear myself in the "
    "headphones let us try it again from the beginning yesterday nobody remembered anything particularly well"
)
VOICES = ("en+m1", "en+m3", "en-us+f2", "en+f4", "de+m2", "fr+f3", "es+m4", "it+f1")


def talk(rng: Rng, count: int) -> Samples:
    words = WORDS.split()
    lengths = rng.integers(2, 14, 2 + count // SAMPLE_RATE)
    text = " ".join(" ".join(rng.choice(words, n)) + str(rng.choice([",", ".", "?", ""])) for n in lengths)
    voice = ["-v", str(rng.choice(VOICES)), "-s", str(rng.integers(120, 210)), "-p", str(rng.integers(20, 80))]
    spoken = subprocess.run(["espeak-ng", "--stdout", *voice, text], check=True, capture_output=True).stdout
    sound, rate = soundfile.read(io.BytesIO(spoken), dtype="float32")
    return np.resize(signal.resample_poly(sound, SAMPLE_RATE // 50, rate // 50), count)


def applause(rng: Rng, count: int) -> Samples:
    """Several people, each clapping at a pace of their own."""
    sound = np.zeros(count, np.float32)
    for _ in range(int(log_uniform(rng, 4, 40))):
        clap = rng.standard_normal(300) * np.exp(-np.arange(300) / rng.uniform(20, 70))
        centre_hz = rng.uniform(700, 2500)
        clap = signal.lfilter(*signal.butter(1, (centre_hz / 2, centre_hz * 2), "bandpass", fs=SAMPLE_RATE), clap)
        gaps = rng.uniform(0.18, 0.4) * SAMPLE_RATE * np.exp(rng.normal(0, 0.12, count // 1500))
        for first in (int(at) for at in np.cumsum(gaps) if at < count - len(clap)):
            sound[first : first + len(clap)] += rng.uniform(0.3, 1) * clap
    return sound
