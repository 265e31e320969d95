"""Values that are known only to lie in an interval, under a normal law.

Cut to [α, β] in standard deviations, with Z = Φ(β) − Φ(α) and r = (φ(α) − φ(β))/Z, it has

    mean r,    variance 1 + (α·φ(α) − β·φ(β))/Z − r²

Source: Méneroux (2019).
"""

from __future__ import annotations

import math

import numpy as np
from scipy import special

# Of expectation and maximisation, which is slow where most values are bounds.
_ROUNDS = 150


def cut_normal(
    mean: np.ndarray, variance: np.ndarray, low: np.ndarray, high: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Mean and variance of a normal variable that is known to lie from ``low`` to ``high``."""
    deviation = np.sqrt(variance)
    ends = ((np.array([low, high]) - mean) / deviation).clip(-1e4, 1e4)
    # Mirrored into the lower tail, where the logarithm of the chance keeps its digits.
    side = np.where(ends.sum(axis=0) > 0, -1, 1)
    ends = np.sort(side * ends, axis=0)
    below, above = special.log_ndtr(ends)
    chance = above + np.log(np.maximum(-np.expm1(below - above), 1e-300))
    densities = np.exp(np.minimum(-(ends**2) / 2 - chance, 20)) / math.sqrt(2 * math.pi)
    shift = (densities[0] - densities[1]).clip(*ends)
    shrink = 1 + ends[0] * densities[0] - ends[1] * densities[1] - shift**2
    return mean + side * deviation * shift, variance * shrink.clip(1e-8, 1)


def normal_deviances(scores: np.ndarray, sides: np.ndarray, floors: np.ndarray) -> np.ndarray:
    """Of the likeliest normal law for each row of ``scores``: the same samples on some scale.

    ``sides`` marks bounds, as in ``Samples``. A score below its bound is still above its floor.
    """
    exact, bounds = scores[:, sides == 0], np.flatnonzero(sides)
    keys = scores[0, bounds] + 1j * sides[bounds]
    _, first, counts = np.unique(keys, return_index=True, return_counts=True)
    limits, below = scores[:, bounds[first]], sides[bounds[first]] < 0
    low, high = np.where(below, floors[:, None], limits), np.where(below, limits, np.inf)
    centre, spread = exact.mean(axis=1, keepdims=True), exact.var(axis=1, keepdims=True)
    mean, variance = scores.mean(axis=1, keepdims=True), scores.var(axis=1, keepdims=True)
    shares = np.append(exact.shape[1], counts) / len(sides)
    for _ in range(_ROUNDS):
        means, variances = map(
            np.hstack, zip((centre, spread), cut_normal(mean, variance, low, high))
        )
        mean = (means * shares).sum(axis=1, keepdims=True)
        variance = ((variances + (means - mean) ** 2) * shares).sum(axis=1, keepdims=True)
    chances = special.ndtr((np.array([low, high]) - mean) / np.sqrt(variance))
    of_bounds = (counts * np.log(np.maximum(chances[1] - chances[0], 1e-300))).sum(axis=1)
    of_exact = (spread + (centre - mean) ** 2) / variance + np.log(variance)
    return exact.shape[1] * of_exact[:, 0] - 2 * of_bounds
