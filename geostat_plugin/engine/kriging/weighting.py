"""Elkettani's linear predictors, and inverse distance, with their error variances.

With k the covariances of the samples with the target, and λ the weights of their kriged mean:

    pls          w = k·(k'k)/(k'Kk), around a known mean
    covariance   w = k/Σk
    idw          w ∝ 1/distance^power
    plsm, plso   w = λ + t·(d − λΣd),   d = k − λ'k

PLSm takes the t of least variance, and PLSO the t that makes w'k = w'Kw. For any weights,

    variance = C₀ − 2w'k + w'Kw

Source: Elkettani (2005).
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.spatial.distance import cdist

from ..runtime.matrices import diagonal, product, solve
from ..runtime.workers import batches
from .local import LocalSystem
from .observations import CACHED, Observations, Targets
from .prediction import Flag, LinearPrediction
from .supports import Nodes

# A covariance below this share is rounding, as beyond a spherical range.
_NEGLIGIBLE = 1e-12


class _Neighbours(NamedTuple):
    """A row for each target. Entries of samples that a target does not use are zero."""

    used: np.ndarray
    covariance: np.ndarray
    mean_weights: np.ndarray
    xy: np.ndarray
    around: Nodes | None


def _sum(first: np.ndarray, second: np.ndarray | float = 1.0) -> np.ndarray:
    return (first * second).sum(axis=1, keepdims=True)


def _ratio(top: np.ndarray, bottom: np.ndarray) -> np.ndarray:
    return top / np.where(bottom > 0, bottom, np.inf)


class WeightingSystem(LocalSystem):
    """``method`` is "pls", "plsm", "plso", "covariance" or "idw"; the last uses ``power``."""

    def __init__(
        self, observations: Observations, members: np.ndarray, method: str, power: float
    ) -> None:
        super().__init__(observations, members)
        self._method, self._power = method, power

    def predict(
        self, targets: Targets, chosen: np.ndarray | None, variance: bool
    ) -> LinearPrediction:
        tables = []
        for part in batches(len(targets), max(CACHED // len(self.members), 128)):
            some = targets.take(part)
            neighbours = self._neighbours_of(some, None if chosen is None else chosen[part])
            tables.append(self._prediction(neighbours, self.prior(some)).table)
        return LinearPrediction(np.hstack(tables))

    def weights(self, targets: Targets) -> np.ndarray:
        return self._weights(self._neighbours_of(targets, None))[0]

    def _neighbours_of(self, targets: Targets, chosen: np.ndarray | None) -> _Neighbours:
        used = np.full((len(targets), len(self.members)), chosen is None)
        if chosen is None:
            solved = self._solved_ones()[None]
        else:
            np.put_along_axis(used, chosen, True, axis=1)
            solved = self._solved_ones_among(chosen)
        return self._neighbours(used, self.to_targets(targets), targets.xy, solved, targets.around)

    def leave_one_out(self, positions: np.ndarray) -> LinearPrediction:
        rows, whitener = np.arange(len(positions)), self.system.whitener
        used = np.arange(len(self.members)) != positions[:, None]
        inverse, solved = product(whitener[:, positions].T, whitener), self._solved_ones()
        solved = solved - inverse * (solved[positions] / inverse[rows, positions])[:, None]
        samples = self.members[positions]
        neighbours = self._neighbours(
            used, self.covariance[positions], self.observations.xy[samples], solved
        )
        prior = diagonal(self.covariance)[positions] - self.observations.errors[samples]
        return self._prediction(neighbours, prior)

    def _solved_ones(self) -> np.ndarray:
        return self.system.whitener.sum(axis=1) @ self.system.whitener

    def _solved_ones_among(self, chosen: np.ndarray) -> np.ndarray:
        solved = np.zeros((len(chosen), len(self.members)))
        if self._method not in ("pls", "idw"):
            stack = self.covariance[chosen[:, :, None], chosen[:, None, :]]
            diagonal(stack)[...] *= 1 + 1e-10
            own = solve(stack, np.ones(chosen.shape))
            np.put_along_axis(solved, chosen, own, axis=1)
        return solved

    def _neighbours(
        self,
        used: np.ndarray,
        covariance: np.ndarray,
        xy: np.ndarray,
        solved_ones: np.ndarray,
        around: Nodes | None = None,
    ) -> _Neighbours:
        solved_ones = solved_ones * used
        mean_weights = _ratio(solved_ones, _sum(solved_ones))
        return _Neighbours(used, covariance * used, mean_weights, xy, around)

    def _inverse_distance(self, near: _Neighbours) -> np.ndarray:
        """For a block, the mean of the weights at its nodes."""
        axes, total = near.xy.shape[1], np.zeros(near.used.shape)
        around = near.around or Nodes(np.zeros((1, axes)), np.ones(1), 1.0)
        for part in batches(len(around.xy), CACHED // total.size):
            places = (near.xy + around.xy[part, None]).reshape(-1, axes)
            distance = cdist(places, self.observations.xy[self.members]).reshape(-1, *total.shape)
            distance = np.where(near.used, distance, np.inf)
            closest = distance.min(axis=2, keepdims=True)
            weights = np.where(closest > 0, _ratio(closest, distance), distance == 0) ** self._power
            weights *= near.used
            shares = around.weights[part, None] / weights.sum(axis=2)
            total += np.einsum("ij,ijk->jk", shares, weights)
        return total

    def _prediction(self, near: _Neighbours, prior: float | np.ndarray) -> LinearPrediction:
        weights, flag = self._weights(near)
        result = LinearPrediction.zeros(len(weights), self.values.shape[1])
        result.estimates[:] = (weights @ self.values).T
        result.covariance[:] = _sum(weights, near.covariance)[:, 0]
        result.spread[:] = _sum(product(weights, self.covariance), weights)[:, 0]
        result.variance[:] = np.maximum(prior - 2 * result.covariance + result.spread, 0)
        result.flag[:] = flag[:, 0]
        return result

    def _weights(self, near: _Neighbours) -> tuple[np.ndarray, np.ndarray]:
        if self._method == "idw":
            return self._inverse_distance(near), np.zeros((len(near.xy), 1))
        largest = np.abs(near.covariance).max(axis=1, keepdims=True)
        silent = largest <= _NEGLIGIBLE * self.observations.model.sill
        # Scaled to at most 1, against underflow in the squares.
        unit = _ratio(near.covariance, largest * ~silent)
        if self._method == "pls":
            step = largest * _ratio(_sum(unit, unit), _sum(product(unit, self.covariance), unit))
            return unit * step, Flag.MEAN_ONLY * silent
        if self._method == "covariance":
            silent |= _sum(unit) <= _NEGLIGIBLE * _sum(np.abs(unit))
            return np.where(
                silent, near.mean_weights, _ratio(unit, _sum(unit))
            ), Flag.MEAN_ONLY * silent
        return self._around_mean(near, unit)

    def _around_mean(self, near: _Neighbours, unit: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """PLSm and PLSO: the kriged mean, plus a step along the covariances' departure from it."""
        mean_weights = near.mean_weights
        departure = (unit - _sum(mean_weights, unit)) * near.used
        flat = _sum(departure, departure) <= 1e-18
        direction = (departure - _sum(departure) * mean_weights) * ~flat
        gain, cost = (
            _sum(direction, near.covariance),
            _sum(product(direction, self.covariance), direction),
        )
        step, fallback = _ratio(gain, cost), np.zeros_like(flat)
        if self._method == "plso":
            of_mean = _sum(product(mean_weights, self.covariance), mean_weights)
            discriminant = gain**2 - 4 * cost * (of_mean - _sum(mean_weights, near.covariance))
            fallback = discriminant < 0
            step = np.where(fallback, step, _ratio(gain + np.sqrt(np.abs(discriminant)), 2 * cost))
        return mean_weights + step * direction, np.where(
            flat, Flag.MEAN_ONLY, Flag.FALLBACK * fallback
        )
