"""Fits the follower's confidence: train_confidence.py SIGNS FOLDER, where SIGNS is from `bench/run follow-signs`.

It writes weights.f32, which Confidence.java reads, and answers.bin, to which ConfidenceTest holds that class.
"""

import sys
from pathlib import Path
from typing import TypeAlias

import jax
import jax.numpy as jnp
import numpy as np
import optax
from jax import Array
from numpy.typing import NDArray

HIDDEN = 24
BATCH = 512
STEPS = 4000
LEARNING_RATE = 5e-3
WEIGHT_DECAY = 0.1
ANSWERED_ROWS = 20

# To play in the wrong place is worse than to hold back in the right one.
LOST_WEIGHT = 15

# Another piece is lost from end to end, and would outweigh the subtler faults.
WRONG_SCORE_WEIGHT = 0.2

# In deviations of each input. It keeps the fit from leaning on any one trait of made-up sound.
INPUT_NOISE = 0.3

Floats: TypeAlias = NDArray[np.float32]
Parameters = list[Array]


def log_odds(parameters: Parameters, signs: Array) -> Array:
    """Each matrix has a row for each input, and then the bias."""
    first, last = parameters
    return jax.nn.relu(signs @ first[:-1] + first[-1]) @ last[:-1] + last[-1]


def loss(parameters: Parameters, signs: Array, lost: Array) -> Array:
    odds = log_odds(parameters, signs)
    return jnp.mean(jnp.where(lost, LOST_WEIGHT * jax.nn.softplus(odds), jax.nn.softplus(-odds)))


def fit(signs: Floats, lost: NDArray[np.bool_], weights: NDArray[np.float64]) -> Parameters:
    """The parameters, with the inputs' mean and scale folded in."""
    rng = np.random.default_rng(0)
    mean, scale, count = signs.mean(0), signs.std(0), signs.shape[1]
    parameters = [jnp.asarray(rng.normal(0, count**-0.5, shape)) for shape in ((count + 1, HIDDEN), HIDDEN + 1)]
    optimiser = optax.adamw(optax.cosine_decay_schedule(LEARNING_RATE, STEPS), weight_decay=WEIGHT_DECAY)

    @jax.jit
    def update(
        now: Parameters, state: optax.OptState, inputs: Floats, wrong: Array
    ) -> tuple[Parameters, optax.OptState]:
        changes, state = optimiser.update(jax.grad(loss)(now, inputs, wrong), state, now)
        return [p + c for p, c in zip(now, changes, strict=True)], state

    state = optimiser.init(parameters)
    for rows in rng.choice(len(signs), (STEPS, BATCH), p=weights / weights.sum()):
        noise = INPUT_NOISE * rng.standard_normal((BATCH, count), np.float32)
        parameters, state = update(parameters, state, (signs[rows] - mean) / scale + noise, lost[rows])
    slopes = parameters[0][:-1] / scale[:, None]
    return [jnp.vstack([slopes, parameters[0][-1] - mean @ slopes]), parameters[1]]


def main() -> None:
    lines = [line.split(",", 1) for line in Path(sys.argv[1]).read_text().split()]
    rows = np.loadtxt([numbers for _, numbers in lines], np.float32, delimiter=",")
    signs, folder = rows[:, 1:], Path(sys.argv[2])
    parameters = fit(
        signs, rows[:, 0] > 0, np.array([WRONG_SCORE_WEIGHT if "wrong" in case else 1 for case, _ in lines])
    )
    (folder / "weights.f32").write_bytes(b"".join(np.asarray(matrix.T, "<f4").tobytes() for matrix in parameters))
    some = signs[:: len(signs) // ANSWERED_ROWS]
    answers = np.column_stack([some, log_odds(parameters, jnp.asarray(some))])
    (folder / "answers.bin").write_bytes(answers.astype("<f4").tobytes())


if __name__ == "__main__":
    main()
