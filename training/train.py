"""Trains the onset network: train.py EXAMPLES FOLDER [EPOCHS].

It writes weights.f32, which Weights.java reads, and answers.bin, to which OnsetNetworkTest holds OnsetNetwork.java.
"""

import sys
from pathlib import Path

import jax
import jax.numpy as jnp
import numpy as np
import optax
from jax import Array
from numpy.typing import NDArray

CHANNELS = 62
CONTEXT = 36
FRAMES = 71
HIDDEN = 32
CONTEXT_HIDDEN = 48
DILATIONS = (1, 2, 4, 8)
EXAMPLE = np.dtype([("kind", "u1"), ("frame", ">f4"), ("context", ">f4", CONTEXT), ("patch", "u1", (CHANNELS, FRAMES))])

# Keyboard, ensemble, line, singer, accompanied, band: how often a note is drawn, and in frames how
# sharply its onset is defined.
KIND_WEIGHTS = np.array([0.6, 1.0, 2.0, 2.0, 0.7, 0.25])
KIND_BLUR_FRAMES = np.array([0.5, 1.0, 1.0, 1.2, 0.7, 0.7], np.float32)

BATCH = 128
EPOCHS = 32
LEARNING_RATE = 6e-3
WEIGHT_DECAY = 0.02
HELD_OUT = 6000
ANSWERED = 4
DROPPED_CHANNEL_SHARE = 0.05
CHANNEL_GAIN_NOISE = 0.15

Parameters = list[Array]
Batch = tuple[NDArray[np.uint8], NDArray[np.float32], NDArray[np.float32], NDArray[np.float32]]


def initial(rng: np.random.Generator) -> Parameters:
    def matrix(rows: int, columns: int, scale: float) -> NDArray[np.float64]:
        return rng.normal(0, scale, (rows, columns))

    settings = matrix(CONTEXT_HIDDEN + 1, CHANNELS + (len(DILATIONS) + 1) * HIDDEN, 0.02)
    settings[-1, :CHANNELS] = 1
    matrices = [matrix(CONTEXT + 1, CONTEXT_HIDDEN, 0.25), settings, matrix(HIDDEN, CHANNELS, 0.3)]
    matrices += [matrix(HIDDEN, 3 * HIDDEN, 0.1) for _ in DILATIONS]
    return [jnp.asarray(m, jnp.float32) for m in [*matrices, matrix(1, HIDDEN, 0.1)]]


def logits(parameters: Parameters, patch: Array, context: Array) -> Array:
    """From patch[frame, note, channel] to logits[frame, note]."""
    context_in, context_out, first, *layers, output = parameters
    inner = jax.nn.relu(context @ context_in[:-1] + context_in[-1])
    settings = inner @ context_out[:-1] + context_out[-1]
    biases = jnp.split(settings[:, CHANNELS:], len(DILATIONS) + 1, axis=1)
    hidden = jax.nn.relu((patch * settings[:, :CHANNELS]) @ first.T + biases[0])
    for matrix, bias, d in zip(layers, biases[1:], DILATIONS, strict=True):
        taps = jnp.concatenate([hidden[: -2 * d], hidden[d:-d], hidden[2 * d :]], axis=2)
        hidden = hidden[d:-d] + jax.nn.relu(taps @ matrix.T + bias)
    return hidden @ output[0]


def loss(parameters: Parameters, batch: Batch, gains: Array) -> Array:
    """Cross entropy over the frames and one more class, with logit 0, for "not here"."""
    patch, context, frame, blur = batch
    scores = logits(parameters, patch * gains / 255, jnp.asarray(context))
    distance = (jnp.arange(len(scores))[:, None] - frame) / blur
    target = jnp.exp(-0.5 * distance**2) / (blur * np.sqrt(2 * np.pi))
    total = jnp.logaddexp(jax.nn.logsumexp(scores, axis=0), 0)
    return jnp.mean(total - jnp.sum(target / jnp.maximum(1, target.sum(0)) * scores, axis=0))


def batch_of(examples: NDArray[np.void]) -> Batch:
    return (
        np.ascontiguousarray(examples["patch"].transpose(2, 0, 1)),
        examples["context"].astype(np.float32),
        np.nan_to_num(examples["frame"].astype(np.float32), nan=-FRAMES),
        KIND_BLUR_FRAMES[examples["kind"]],
    )


def report(parameters: Parameters, examples: NDArray[np.void]) -> str:
    """For each kind, the percent of held-out onsets that the best frame hits within 50 ms."""
    patch, context, frame, _ = batch_of(examples)
    scores = jax.jit(logits)(parameters, jnp.asarray(patch) / 255, context)
    hit = np.abs(np.argmax(scores, axis=0) - frame) <= 5
    inside = (frame >= 0) & (frame < len(scores))
    kinds = np.unique(examples["kind"])
    return " ".join(f"{100 * hit[inside & (examples['kind'] == k)].mean():.1f}" for k in kinds)


def write_answers(parameters: Parameters, examples: NDArray[np.void], path: Path) -> None:
    """Each example as it was read, followed by its logits as big-endian floats."""
    patch, context, _, _ = batch_of(examples)
    scores = np.asarray(logits(parameters, jnp.asarray(patch) / 255, jnp.asarray(context))).T.astype(">f4")
    path.write_bytes(b"".join(e.tobytes() + s.tobytes() for e, s in zip(examples, scores, strict=True)))


def main() -> None:
    everything = np.memmap(sys.argv[1], EXAMPLE, mode="r")
    held_out, examples = everything[:HELD_OUT], everything[HELD_OUT:]
    epochs = int(sys.argv[3]) if len(sys.argv) > 3 else EPOCHS
    steps = len(examples) // BATCH
    schedule = optax.cosine_onecycle_schedule(epochs * steps, LEARNING_RATE, pct_start=0.08)
    optimiser = optax.chain(optax.clip_by_global_norm(1), optax.adamw(schedule, weight_decay=WEIGHT_DECAY))

    @jax.jit
    def update(
        parameters: Parameters, state: optax.OptState, batch: Batch, gains: Array
    ) -> tuple[Parameters, optax.OptState, Array]:
        value, slopes = jax.value_and_grad(loss)(parameters, batch, gains)
        changes, state = optimiser.update(slopes, state, parameters)
        return [p + c for p, c in zip(parameters, changes, strict=True)], state, value

    rng = np.random.default_rng(0)
    parameters = initial(rng)
    state = optimiser.init(parameters)
    chance = KIND_WEIGHTS[examples["kind"]]
    for epoch in range(epochs):
        total = 0.0
        for drawn in rng.choice(len(examples), (steps, BATCH), p=chance / chance.sum()):
            gains = np.exp(rng.normal(0, CHANNEL_GAIN_NOISE, (BATCH, CHANNELS)))
            gains *= rng.random(gains.shape) >= DROPPED_CHANNEL_SHARE
            batch = batch_of(examples[drawn])
            parameters, state, value = update(parameters, state, batch, gains.astype(np.float32))
            total += float(value)
        print(f"{epoch + 1}: loss {total / steps:.3f}, {report(parameters, held_out)}", flush=True)
    numbers = np.concatenate([np.ravel(matrix) for matrix in parameters])
    Path(sys.argv[2], "weights.f32").write_bytes(numbers.astype("<f4").tobytes())
    write_answers(parameters, held_out[:: HELD_OUT // ANSWERED], Path(sys.argv[2], "answers.bin"))


if __name__ == "__main__":
    main()
