"""Kinds of random function whose zero line may be a boundary, from planes to free curves."""

from __future__ import annotations

from typing import Callable

import numpy as np
from scipy.spatial.distance import cdist

from ..runtime.matrices import eigenvectors, product
from ..survey.partition import spread_out

# From places, in survey widths, to functions whose coefficients are standard normal.
Basis = Callable[[np.ndarray], np.ndarray]

# In survey widths: the length over which a free curve bends, and whether it is rough; and the same
# length for a curve that keeps to one heading.
_FREE = ((0.35, False), (0.25, True), (0.15, False), (0.12, True))
_HEADED = (0.25, 0.14)
_KNOTS = 70


def bases(places: np.ndarray, sides: np.ndarray) -> list[Basis]:
    """``sides`` is a first guess, along whose border the functions are finest."""

    def plane(xy: np.ndarray) -> np.ndarray:
        return np.column_stack([np.full(len(xy), 0.3), xy])

    def circle(xy: np.ndarray) -> np.ndarray:
        return np.column_stack([plane(xy), 3 * (xy**2).sum(axis=1)])

    def conic(xy: np.ndarray) -> np.ndarray:
        x, y = xy.T
        return np.column_stack([circle(xy), 2 * (x * x - y * y), 4 * x * y])

    gaps = cdist(places[sides], places[~sides])
    apart = np.empty(len(places))
    apart[sides], apart[~sides] = gaps.min(axis=1), gaps.min(axis=0)
    beside = places[apart <= np.quantile(apart, max(0.2, 1 - 300 / len(places)))]
    knots = np.vstack([some[spread_out(some, _KNOTS)] for some in (places, beside)])
    along = np.linalg.eigh(np.cov(beside.T))[1][:, 1:]

    def headed(length: float) -> Basis:
        bends = _smooth(np.linspace(-0.8, 0.8, 25)[:, None], length, False)
        return lambda xy: np.column_stack([plane(xy), 0.7 * length * bends(xy @ along)])

    free = [_smooth(knots, *kind) for kind in _FREE]
    return [plane, circle, conic, *map(headed, _HEADED), *free]


def _smooth(knots: np.ndarray, length: float, rough: bool) -> Basis:
    """Of a Gaussian covariance, or if ``rough`` of a Matérn 5/2."""

    def covariance(xy: np.ndarray) -> np.ndarray:
        r = cdist(xy, knots) / length
        return (1 + 1.5 * r + 0.75 * r * r) * np.exp(-1.5 * r) if rough else np.exp(-r * r / 2)

    strengths, vectors = eigenvectors(covariance(knots))
    kept = strengths > 1e-6 * strengths[-1]
    return lambda xy: product(covariance(xy), vectors[:, kept] / np.sqrt(strengths[kept]))
