"""Scales the kriging variance to the errors that are really made nearby, and at that level.

With e the standardised leave-one-out errors of the samples,

    S = (3 + Σ w·e²)/(3 + Σ w)

is found twice: with w = exp(−(d/d₁₁)²), d₁₁ being the distance to the 11th nearest sample; and with
Gaussian weights on the rank of the estimate. The variance is multiplied by the mean of the two.

Source: Geostat's own. Its constants are judged by the benchmark “surveys”.
"""

from __future__ import annotations

import math

import numpy as np
from scipy import ndimage
from scipy.spatial import cKDTree

from ..survey.samples import Samples
from ..survey.space import Space, plane

# This bounds the time at any size.
_MOST_CHECKED = 2_000
# The model's own variance counts as this many errors, which steadies a sparse neighbourhood.
_PRIOR = 3
# The neighbour that sets the width of the weights, and the last whose weight counts.
_WIDTH_FROM, _NEAREST = 11, 36
# Of the weights by level, as a share of the ranks; and the ranks at which their sums are kept.
_RANK_SPREAD, _RANKS = 0.15, np.linspace(0, 1, 41)
# The model was fitted to the samples that test it, which flatters it by about this many of them.
_FITTED = 12
# The scale by place is kept on a lattice: its steps to a width, and its most steps across.
_STEPS_PER_WIDTH, _MOST_STEPS = 3, 80


class Calibration:
    """``estimates`` and standardised ``errors`` are those of some of the ``count`` samples."""

    def __init__(
        self,
        xy: np.ndarray,
        estimates: np.ndarray,
        errors: np.ndarray,
        count: int,
        space: Space = plane,
    ) -> None:
        self._space = space
        self._tree, self._squares = cKDTree(space(xy)), np.minimum(errors**2, 1e30)
        self._inflation, self._levels = inflation(count), np.sort(estimates)
        self._own_ranks = self._rank(estimates)
        alike = _likeness(_RANKS[:, None], self._own_ranks)
        self._by_level = (alike * self._squares).sum(axis=1), alike.sum(axis=1)

        sides, some = np.ptp(xy, axis=0), self._tree.data[:: math.ceil(len(xy) / 100)]
        width = float(np.median(self._tree.query(some, [min(_WIDTH_FROM, len(xy))])[0]))
        self._step = max(width / _STEPS_PER_WIDTH, float(sides.max()) / _MOST_STEPS) or 1.0
        self._origin = xy.min(axis=0) - _STEPS_PER_WIDTH * self._step
        shape = np.ceil(sides / self._step - 1e-6).astype(int) + 2 * _STEPS_PER_WIDTH + 1
        nodes = self._origin + self._step * np.indices(shape).reshape(2, -1).T
        self._lattice = _scale(*self._by_place(nodes)).reshape(shape)

    def __call__(self, xy: np.ndarray, estimates: np.ndarray) -> np.ndarray:
        """The factor on the variance at some places, whose estimates are on the model's scale."""
        steps = ((xy - self._origin) / self._step).T
        by_place = ndimage.map_coordinates(self._lattice, steps, order=1, mode="nearest")
        by_level = np.interp(self._rank(estimates), _RANKS, _scale(*self._by_level))
        return (by_place + by_level) / 2 * self._inflation

    def without_own(self, xy: np.ndarray, estimates: np.ndarray) -> np.ndarray:
        """The same at samples, none of which has a say in its own error bar."""
        distance, own = self._tree.query(self._space(xy))
        counted, ranks = distance == 0, self._rank(estimates)
        weight = counted * _likeness(ranks, self._own_ranks[own])
        sums, weights = (np.interp(ranks, _RANKS, column) for column in self._by_level)
        by_level = _scale(sums - weight * self._squares[own], weights - weight)
        by_place = _scale(*self._by_place(xy, without_own=True))
        return (by_place + by_level) / 2 * self._inflation

    def _rank(self, estimates: np.ndarray) -> np.ndarray:
        return np.interp(estimates, self._levels, np.linspace(0, 1, len(self._levels)))

    def _by_place(self, xy: np.ndarray, without_own: bool = False) -> tuple[np.ndarray, np.ndarray]:
        count = min(_NEAREST, self._tree.n)
        distance, near = self._tree.query(self._space(xy), list(range(1, count + 1)))
        width = distance[:, [min(_WIDTH_FROM, count) - 1]]
        weights = np.exp(-((distance / np.where(width > 0, width, np.inf)) ** 2))
        # They fade to nothing at the last neighbour, so that no tie for that place shows.
        weights -= weights[:, -1:] * (count == _NEAREST)
        weights *= (distance > 0) | (not without_own)
        return (weights * self._squares[near]).sum(axis=1), weights.sum(axis=1)


def inflation(count: int) -> float:
    """Of a variance that was scaled on the very samples that its model was fitted to."""
    return 1 + _FITTED / count


def checked_samples(samples: Samples) -> np.ndarray:
    """Those to leave out in turn, whatever the order of the rows."""
    # A view would keep the whole order in memory.
    return samples.spatial_order()[:: math.ceil(len(samples) / _MOST_CHECKED)].copy()


def calibration_of(
    samples: Samples, checked: np.ndarray, estimates: np.ndarray, errors: np.ndarray
) -> Calibration | None:
    """None if no sample could be predicted from the others."""
    known = np.isfinite(errors)
    if not known.any():
        return None
    xy = samples.xy[checked[known]]
    return Calibration(xy, estimates[known], errors[known], len(samples), samples.space)


def _likeness(ranks: np.ndarray, others: np.ndarray) -> np.ndarray:
    return np.exp(-(((ranks - others) / _RANK_SPREAD) ** 2) / 2)


def _scale(sums: np.ndarray, weights: np.ndarray) -> np.ndarray:
    return (_PRIOR + np.maximum(sums, 0)) / (_PRIOR + weights)
