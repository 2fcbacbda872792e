"""Trains the beat network: train_beats.py SONGS FOLDER [STEPS].

It writes weights.f32, which BeatNetwork.java reads, and answers.bin, to which BeatNetworkTest holds that class.
"""

import sys
from pathlib import Path
from typing import TypeAlias

import jax
import jax.numpy as jnp
import numpy as np
import optax
from jax import Array
from music import Rng
from numpy.typing import NDArray

FRAMES_PER_SECOND = 50
CHANNELS = 64
HIDDEN = 48
INPUT_TAPS = 3
TAPS = 5
DILATIONS = (1, 3, 9, 27, 2, 6, 16, 44, 11, 72)

# The outputs: beat, downbeat, pulse, compound and triple; then the tempo classes.
FLAGS = 5
FLAG_WEIGHTS = np.array([6, 8, 0.3, 0.1, 0.2], np.float32)
TEMPO_CLASSES_OCTAVES = np.log2(40) + np.arange(17) / 6
TEMPO_WEIGHT = 0.15
TEMPO_BLUR_OCTAVES = 0.1
BEAT_BLUR_FRAMES = 1.1
DOWNBEAT_REACH_FRAMES = 2.5

FRAMES = 900
BATCH = 4
STEPS = 30000
LEARNING_RATE = 2.5e-3
WEIGHT_DECAY = 0.08
HELD_OUT = 100
ANSWERED_FRAMES = 300

# What keeps the network from leaning on any one trait of made-up sound.
MOST_STRETCH = 0.12
GAIN_NOISE = 0.2
DROPPED_CHANNEL_SHARE = 0.06
INPUT_NOISE = 0.35
OTHER_SONG_SHARE = 0.3

Floats: TypeAlias = NDArray[np.float32]
Parameters = list[Array]
Song: TypeAlias = tuple[Floats, NDArray[np.float64]]
Batch: TypeAlias = tuple[Floats, Floats, Floats]


def initial(rng: Rng) -> Parameters:
    """Each matrix has a row for each input, and then the bias."""
    shapes = [(INPUT_TAPS * CHANNELS, HIDDEN, 1.0)]
    shapes += [(TAPS * HIDDEN, HIDDEN, 1.2), (HIDDEN, HIDDEN, 0.3)] * len(DILATIONS)
    shapes += [(HIDDEN, FLAGS + len(TEMPO_CLASSES_OCTAVES), 0.1)]
    return [jnp.asarray(rng.normal(0, gain / np.sqrt(n), (n + 1, m)), jnp.float32) for n, m, gain in shapes]


def convolve(x: Array, matrix: Array, dilation: int = 1) -> Array:
    frames, width = x.shape
    taps = (len(matrix) - 1) // width
    padded = jnp.pad(x, ((taps // 2 * dilation,) * 2, (0, 0)))
    terms = (padded[k * dilation :][:frames] @ matrix[k * width :][:width] for k in range(taps))
    return sum(terms, matrix[-1])


def logits(parameters: Parameters, inputs: Array) -> Array:
    """From inputs[frame, channel] to logits[frame, output]."""
    first, *layers, output = parameters
    hidden = jax.nn.relu(convolve(inputs, first))
    for spreading, mixing, dilation in zip(layers[::2], layers[1::2], DILATIONS, strict=True):
        hidden += convolve(jax.nn.relu(convolve(hidden, spreading, dilation)), mixing)
    return convolve(jax.nn.relu(hidden), output)


def losses(parameters: Parameters, inputs: Array, targets: Array, weights: Array) -> Array:
    """The weighted cross entropy of each flag, and of the tempo."""
    scores = logits(parameters, inputs)
    flags = optax.sigmoid_binary_cross_entropy(scores[:, :FLAGS], targets[:, :FLAGS])
    tempo = optax.softmax_cross_entropy(scores[:, FLAGS:], targets[:, FLAGS:])
    return jnp.mean(weights * jnp.column_stack([flags, tempo]), axis=0)


def labels(beats: NDArray[np.float64], at_s: NDArray[np.float64], stretch: float) -> tuple[Floats, Floats]:
    """The targets at some times of a song, and how much each counts."""
    targets = np.zeros((len(at_s), FLAGS + len(TEMPO_CLASSES_OCTAVES)), np.float32)
    weights = np.tile(np.array([1, 0, 1, 0, 0, 0], np.float32), (len(at_s), 1))
    if len(beats):
        time_s, length_s, count, bar_beats, compound = beats[np.searchsorted(beats[:-1, 0] + beats[:-1, 1] / 2, at_s)].T
        away = np.abs(at_s - time_s) * FRAMES_PER_SECOND / stretch
        pulse = np.abs(at_s - time_s) < 0.7 * length_s
        flags = [np.exp(-0.5 * (away / BEAT_BLUR_FRAMES) ** 2), count == 1, pulse, compound, bar_beats == 3]
        octaves = np.log2(60 * stretch / length_s).clip(*TEMPO_CLASSES_OCTAVES[[0, -1]])
        tempo = np.exp(-0.5 * ((octaves[:, None] - TEMPO_CLASSES_OCTAVES) / TEMPO_BLUR_OCTAVES) ** 2)
        targets[:] = np.column_stack([*flags, tempo / tempo.sum(1, keepdims=True)])
        weights[:, 1] = (away < DOWNBEAT_REACH_FRAMES) / 2
        weights[:, 3:] = pulse[:, None]
    return targets, weights * np.append(FLAG_WEIGHTS, np.float32(TEMPO_WEIGHT))


def example(rng: Rng, songs: list[Song], scale: Floats, rough: float) -> Batch:
    """A stretch of a song at another speed, with its channels disturbed and another song behind it."""
    inputs, beats = songs[rng.integers(len(songs))]
    stretch = np.exp(rough * rng.uniform(-MOST_STRETCH, MOST_STRETCH))
    room = len(inputs) - 2 - FRAMES * stretch
    at = np.clip(rng.uniform(-0.3, 1.3), 0, 1) * room + stretch * np.arange(FRAMES)
    left, share = at.astype(int), (at % 1).astype(np.float32)[:, None]
    x = (inputs[left] * (1 - share) + inputs[left + 1] * share) / scale
    if len(beats) and rng.random() < rough * OTHER_SONG_SHARE:
        other = songs[rng.integers(len(songs))][0][:FRAMES] / scale
        x += rng.uniform(0, 0.4) * (other - other.mean(0))
    gains = np.exp(rough * GAIN_NOISE * (rng.standard_normal(CHANNELS) + rng.standard_normal()))
    x *= (gains * (rng.random(CHANNELS) >= rough * DROPPED_CHANNEL_SHARE)).astype(np.float32)
    x += rough * rng.uniform(0, INPUT_NOISE) * rng.standard_normal(x.shape, np.float32)
    return x, *labels(beats, at / FRAMES_PER_SECOND, stretch)


def batch_of(rng: Rng, songs: list[Song], scale: Floats, count: int, rough: float) -> Batch:
    inputs, targets, weights = zip(*(example(rng, songs, scale, rough) for _ in range(count)), strict=True)
    return np.stack(inputs), np.stack(targets), np.stack(weights)


def read(table: Path) -> Song:
    rows = [row.split(",") for row in table.read_text().split()[1:]]
    inputs = np.fromfile(table.with_suffix(".f32"), "<f4").reshape(CHANNELS, -1)
    return np.ascontiguousarray(inputs.T), np.array(rows, float).reshape(-1, 5)


def write(parameters: Parameters, scale: Floats, song: Song, folder: Path) -> None:
    """The weights, with the inputs' scale folded in; and some inputs followed by their logits, channel by channel."""
    first = parameters[0] / jnp.append(jnp.tile(scale, INPUT_TAPS), 1)[:, None]
    folded = [first, *parameters[1:]]
    (folder / "weights.f32").write_bytes(b"".join(np.asarray(matrix.T, "<f4").tobytes() for matrix in folded))
    inputs = song[0][:ANSWERED_FRAMES]
    answers = np.column_stack([inputs, logits(folded, jnp.asarray(inputs))])
    (folder / "answers.bin").write_bytes(answers.T.astype("<f4").tobytes())


def main() -> None:
    tables = sorted(Path(sys.argv[1]).glob("*.csv"), key=lambda path: int(path.name.split("-")[0]))
    songs = [read(table) for table in tables]
    held_out, songs = songs[:HELD_OUT], songs[HELD_OUT:]
    scale = 1.5 * np.concatenate([inputs for inputs, _ in songs[::10]]).std(0)
    steps = int(sys.argv[3]) if len(sys.argv) > 3 else STEPS
    schedule = optax.cosine_onecycle_schedule(steps, LEARNING_RATE, pct_start=0.04)
    optimiser = optax.chain(optax.clip_by_global_norm(1), optax.adamw(schedule, weight_decay=WEIGHT_DECAY))

    @jax.jit
    def update(parameters: Parameters, state: optax.OptState, batch: Batch) -> tuple[Parameters, optax.OptState]:
        # One song at a time stays in the cache, and so is twice as fast as a batch.
        slopes = jax.lax.map(lambda one: jax.grad(lambda p: losses(p, *one).sum())(parameters), batch)
        changes, state = optimiser.update([slope.mean(0) for slope in slopes], state, parameters)
        return [p + c for p, c in zip(parameters, changes, strict=True)], state

    @jax.jit
    def mean_losses(parameters: Parameters, batch: Batch) -> Array:
        return jnp.mean(jax.lax.map(lambda one: losses(parameters, *one), batch), axis=0)

    rng = np.random.default_rng(0)
    parameters = initial(rng)
    state = optimiser.init(parameters)
    test = batch_of(rng, held_out, scale, 2 * HELD_OUT, 0)
    for step in range(1, steps + 1):
        parameters, state = update(parameters, state, batch_of(rng, songs, scale, BATCH, 1))
        if step % 1000 == 0 or step == steps:
            print(f"{step}: held-out losses {np.round(mean_losses(parameters, test), 3)}", flush=True)
            write(parameters, scale, held_out[0], Path(sys.argv[2]))


if __name__ == "__main__":
    main()
