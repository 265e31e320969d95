"""Fournier's substitutive errors: a mixture over scenarios of which samples are contaminated.

A scenario b marks n₁ samples as bad, and K_b holds the covariances under it.

    weight ∝ (ε/(1 − ε))^n₁ · |K_b|^(−½) · exp(−½·(z − μ)'K_b⁻¹(z − μ))
    estimate = Σ weight·estimate_b
    variance = Σ weight·(variance_b + (estimate_b − estimate)²)

Source: Fournier (undated), theorem 2.3. The variance is Geostat's own.
"""

from __future__ import annotations

import heapq
import itertools
import math

import numpy as np
from scipy import special

from ..kriging.factor import whiten
from ..kriging.observations import Observations
from ..kriging.prediction import LinearPrediction
from ..runtime.errors import NeedsSill, TooManyForMethod
from ..runtime.matrices import diagonal, product
from ..runtime.progress import SILENT, Progress
from ..runtime.workers import batches
from ..survey.samples import Samples
from ..variogram.model import Model
from .flips import log_odds
from .patch_prior import PatchPrior
from .verdicts import WIDER

# 4,096 scenarios, each with a system of its own.
EXACT_UP_TO = 12
# Each scenario inverts a matrix of all the samples.
MAX_SAMPLES = 1_000
# After a poor start, the scenarios that outweigh it are past counting.
MOST_SCENARIOS = 200


class Scenarios:
    """A scenario is a mask of the contaminated samples.

    Their values are unrelated Gaussian noise. If ``elliptical`` they are jointly Cauchy instead,
    with the field's own dispersion, and are left out of the kriging altogether. With a
    ``patch_range``, they tend to lie together.
    """

    def __init__(
        self,
        samples: Samples,
        model: Model,
        share: float,
        centre: float,
        elliptical: bool = False,
        patch_range: float = 0.0,
    ) -> None:
        if len(samples) > MAX_SAMPLES:
            raise TooManyForMethod(len(samples), MAX_SAMPLES)
        if not model.is_bounded:
            raise NeedsSill
        self.data = Observations(samples, model, np.ones((len(samples), 0)), centre)
        self._covariance, self._values = (
            self.data.among(np.arange(len(samples))),
            self.data.values[:, 0],
        )
        self._elliptical, self._wide = elliptical, WIDER * model.sill
        self._prior = PatchPrior(self.data.xy, share, patch_range)

    def _inverse(self, chosen: np.ndarray) -> tuple[np.ndarray, float]:
        """Of the covariance of some samples, with its log-determinant."""
        if not chosen.any():
            return np.zeros((0, 0)), 0.0
        whitener, _ = whiten(self._covariance[np.ix_(chosen, chosen)], np.ones((chosen.sum(), 1)))
        return product(whitener.T, whitener), -2 * float(np.log(diagonal(whitener)).sum())

    def _log_gaussian(self, chosen: np.ndarray) -> float:
        inverse, determinant = self._inverse(chosen)
        values = self._values[chosen]
        return -(determinant + values @ inverse @ values + len(values) * math.log(2 * math.pi)) / 2

    def _log_contaminated(self, scenario: np.ndarray) -> float:
        values, count = self._values[scenario], int(scenario.sum())
        if not self._elliptical:
            return float(
                -(count * math.log(2 * math.pi * self._wide) + values @ values / self._wide) / 2
            )
        inverse, determinant = self._inverse(scenario)
        constant = math.lgamma((1 + count) / 2) - math.lgamma(0.5) - count / 2 * math.log(math.pi)
        return constant - determinant / 2 - (1 + count) / 2 * math.log1p(values @ inverse @ values)

    def log_weight(self, scenario: np.ndarray) -> float:
        prior = self._prior.log_prior(scenario)
        return prior + self._log_gaussian(~scenario) + self._log_contaminated(scenario)

    def _flip_gains(self, scenario: np.ndarray) -> np.ndarray:
        """The change of the log-weight if each sample alone changed sides."""
        clean = ~scenario
        inverse, _ = self._inverse(clean)
        solved, links = inverse @ self._values[clean], self._covariance[:, clean]
        expected = links @ solved
        variance = diagonal(self._covariance) - np.einsum(
            "ij,ij->i", product(links, inverse), links
        )
        variance[clean] = 1 / diagonal(inverse)
        expected[clean] = self._values[clean] - solved * variance[clean]
        variance = np.maximum(variance, 1e-12 * self._wide)
        odds = log_odds(self._values, expected, variance, 0.0, self._wide, 0.5)
        odds += self._prior.log_odds(scenario)
        gains = np.where(scenario, -odds, odds)
        if self._elliptical:
            as_noise = -(math.log(2 * math.pi * self._wide) + self._values**2 / self._wide) / 2
            as_cauchy = [
                self._log_contaminated(scenario ^ one) for one in np.eye(len(scenario), dtype=bool)
            ]
            gains += (
                np.array(as_cauchy)
                - self._log_contaminated(scenario)
                - np.where(scenario, -as_noise, as_noise)
            )
        return gains

    def every(self, start: np.ndarray, free: np.ndarray) -> np.ndarray:
        """All the scenarios that differ from ``start`` only where they are ``free`` to."""
        found = np.tile(start, (2 ** int(free.sum()), 1))
        found[:, free] = list(itertools.product((False, True), repeat=int(free.sum())))
        return found

    def around(
        self,
        start: np.ndarray,
        free: np.ndarray,
        most: int = MOST_SCENARIOS,
        progress: Progress = SILENT,
    ) -> np.ndarray:
        """Those reached by single flips and never lighter than ``start``, heaviest first."""
        waiting, seen, found = [(0.0, start.tobytes())], {start.tobytes()}, list[np.ndarray]()
        while waiting and len(found) < most:
            progress.step(len(found) / most)
            loss, key = heapq.heappop(waiting)
            found.append(np.frombuffer(key, dtype=bool))
            losses = loss - self._flip_gains(found[-1])
            for index in np.flatnonzero(free & (losses <= 0)):
                flipped = found[-1].copy()
                flipped[index] ^= True
                if flipped.tobytes() not in seen:
                    seen.add(flipped.tobytes())
                    heapq.heappush(waiting, (float(losses[index]), flipped.tobytes()))
        return np.array(found)

    def mixture(self, scenarios: np.ndarray, progress: Progress = SILENT) -> Mixture:
        if self._elliptical:
            scenarios = scenarios[~scenarios.all(axis=1)]
        logs = []
        for scenario in scenarios:
            progress.check()
            logs.append(self.log_weight(scenario))
        weights = np.exp(logs - special.logsumexp(logs))
        size = scenarios.shape[1] + 1
        duals, form = np.zeros((len(weights), size)), np.zeros((size, size))
        for index in np.flatnonzero(weights > 1e-14):
            progress.check()
            duals[index], own = self._kriging_form(scenarios[index])
            form += weights[index] * own
        dual = weights @ duals
        form -= product((duals - dual).T * weights, duals - dual)
        return Mixture(self.data, (weights @ scenarios).clip(0, 1), dual, form)

    def _kriging_form(self, scenario: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """With g = [k, 1], the scenario's estimate is dual·g and its variance C(0) − g'·form·g."""
        clean = np.flatnonzero(~scenario)
        inverse, _ = self._inverse(~scenario)
        # Gaussian contamination still says a little about the mean.
        told = 0 if self._elliptical else scenario / self._wide
        solved = np.append(np.zeros(len(scenario)), -1.0)
        solved[clean] = inverse.sum(axis=1)
        information = solved[:-1].sum() + np.sum(told)
        mean = (solved[:-1] + told) @ self._values / information
        dual, form = -mean * solved, -np.outer(solved, solved) / information
        dual[clean] += inverse @ self._values[clean]
        form[np.ix_(clean, clean)] += inverse
        return dual, form


class Mixture:
    """Any number of scenarios folded into one linear and one quadratic form."""

    def __init__(
        self, data: Observations, probability: np.ndarray, dual: np.ndarray, form: np.ndarray
    ) -> None:
        self.probability = probability
        self._data, self._dual, self._form = data, dual, form

    def predict(self, xy: np.ndarray, progress: Progress = SILENT) -> LinearPrediction:
        data, result = self._data, LinearPrediction.zeros(len(xy))
        for part in batches(len(xy), 1024):
            progress.check()
            targets = data.targets(xy[part], np.empty((part.stop - part.start, 0)))
            links = np.pad(
                data.to_targets(np.arange(len(data)), targets), ((0, 0), (0, 1)), constant_values=1
            )
            result.estimate[part] = data.mean + links @ self._dual
            result.variance[part] = np.maximum(
                data.prior(targets) - np.einsum("ij,ij->i", product(links, self._form), links), 0
            )
        return result
