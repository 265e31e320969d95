"""Readings whose score is not known exactly, turned into samples that kriging can take.

A bound, or under normal scores a much tied one, only places the score in an interval.
Under any transform, an error in the field's units is not Gaussian on the scale of the scores.
Expectation propagation replaces each such reading by a score with a Gaussian error:
the one that leads to the same mean and variance, given what the other samples say of that place.

If the others give the score a mean m and a variance v, and the reading turns those into m′ and v′,

    1/error = 1/v′ − 1/v,    stand-in/error = m′/v′ − m/v

Source: Minka (2001).
"""

from __future__ import annotations

from typing import Callable

import numpy as np
from scipy import special

from ..kriging.prediction import LinearPrediction
from ..runtime.progress import Progress
from ..runtime.workers import batches
from ..survey.censoring import cut_normal
from ..survey.samples import Samples
from ..survey.transforms import NODES, WEIGHTS, Transform

# Each is a cross-validation, and damped sweeps may never quite settle.
MOST_SWEEPS = 20
# All readings move at once, so neighbours would overshoot together if each went the whole way.
_DAMPING = 0.6
# Of the change in a sweep, in standard deviations: enough for a map, and where sweeps cost nothing.
_SETTLED, _STILL = 0.01, 1e-7
# A reading that says less than this share of what its neighbours do would get a vast stand-in.
_LEAST_PRECISION = 0.05
# In deviations of the scores: about how far the truth lies beyond a bound.
_CHORD = 0.7
# A density that is this many e-folds below its peak counts for nothing.
_NEGLIGIBLE = 14
# Nodes that find where the mass lies, in deviations, and nodes that then span it.
_COARSE, _FINE = np.linspace(-6, 6, 25), np.linspace(0, 1, 64)

# From stand-in samples and some rows: each one's score given the others, and its variance.
LeaveOut = Callable[[Samples, np.ndarray], tuple[np.ndarray, np.ndarray]]


class Readings:
    """``samples`` are in the field's units.

    Attributes
    ----------
    noisy, bounded : masks of those with an error under a transform, and of those in an interval
    tied : those among them whose value is exact, although their score is not
    """

    def __init__(self, samples: Samples, transform: Transform) -> None:
        self._samples, self._transform = samples, transform
        self.noisy = (samples.errors > 0) & (not transform.is_plain)
        self.noisy &= ~samples.are_bounds
        self.tied = transform.is_tied(samples.values) & ~self.noisy & ~samples.are_bounds
        self.bounded = self.tied | samples.are_bounds
        self._rows = np.flatnonzero(self.noisy | self.bounded)

    def interval(self, rows: np.ndarray | slice = slice(None)) -> tuple[np.ndarray, np.ndarray]:
        """The low and the high ends of some samples' scores."""
        samples, transform = self._samples, self._transform
        values, halves, sides = samples.values[rows], samples.half_widths[rows], samples.sides[rows]
        low, high = transform.interval(values - halves)[0], transform.interval(values + halves)[1]
        return np.where(sides < 0, -np.inf, low), np.where(sides > 0, np.inf, high)

    @property
    def are_exact(self) -> bool:
        return not self._rows.size

    def plain_values(self, scores: np.ndarray) -> np.ndarray:
        """The values, with each bound's stand-in among these ``scores`` in the field's units.

        A stand-in overshoots to make up for its small weight. The way back would flatten that, and
        bias the map towards the exact values. So it follows the chord from the bound instead.
        """
        values, sides = self._samples.values.copy(), self._samples.sides
        rows = self._samples.are_bounds
        if rows.any():
            ends = self._transform.forward(values[rows])
            depth = np.where(sides[rows], sides[rows], 0.1) * _CHORD * (scores.std() or 1.0)
            slopes = (self._transform.back(ends + depth) - values[rows]) / depth
            values[rows] += slopes * (scores[rows] - ends)
        return values

    def first_guess(self, scores: Samples) -> Samples:
        """Stand-ins from each reading alone, against the spread of all the ``scores``."""
        mean, variance = scores.values.mean(), scores.values.var() or 1.0
        around = np.full(len(self._rows), mean), np.full(len(self._rows), variance)
        return self._stand_ins(scores, *self._gaussian_for(*around))

    def settled(
        self,
        start: Samples,
        leave_out: LeaveOut,
        sweeps: int,
        progress: Progress,
        exactly: bool = False,
    ) -> Samples:
        """Stand-ins that agree with each other, from those of ``start``."""
        sweeps, settled = (3 * sweeps, _STILL) if exactly else (sweeps, _SETTLED)
        rows, found = self._rows, start
        precision = 1 / start.errors[rows]
        pull = start.values[rows] * precision
        for _ in range(sweeps):
            progress.check()
            mean, variance = leave_out(found, rows)
            # A sample that alone determines a term of the trend keeps its first guess.
            alone = np.isnan(mean)
            mean[alone], variance[alone] = found.values[rows[alone]], 1 / precision[alone]
            variance = np.maximum(variance, 1e-12 * start.values.var() + 1e-300)
            wanted = self._gaussian_for(mean, variance)
            more_precision, more_pull = (np.array(wanted) - [precision, pull]) * ~alone
            total = precision + 1 / variance
            move = more_pull - more_precision * (pull + mean / variance) / total
            precision, pull = precision + _DAMPING * more_precision, pull + _DAMPING * more_pull
            found = self._stand_ins(start, precision, pull)
            if np.mean(move**2 / total + (more_precision / total) ** 2) < settled**2:
                break
        return found

    def _stand_ins(self, scores: Samples, precision: np.ndarray, pull: np.ndarray) -> Samples:
        values, errors = scores.values.copy(), scores.errors.copy()
        values[self._rows], errors[self._rows] = pull / precision, 1 / precision
        return scores.with_values(values, errors)

    def _gaussian_for(
        self, mean: np.ndarray, variance: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """The precision of each stand-in, and its value times that precision."""
        rows, after = self._rows, np.empty((2, len(mean)))
        cut, blurred = self.bounded[rows], np.flatnonzero(self.noisy[rows])
        after[:, cut] = cut_normal(mean[cut], variance[cut], *self.interval(rows[cut]))
        for part in batches(len(blurred), 10_000):
            some = blurred[part]
            after[:, some] = self._given_error(rows[some], mean[some, None], variance[some, None])
        precision = np.maximum(1 / after[1] - 1 / variance, _LEAST_PRECISION / variance)
        return precision, after[0] * precision + (after[0] - mean) / variance

    def _given_error(
        self, rows: np.ndarray, mean: np.ndarray, variance: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """Moments of the score once its reading is known, by quadrature where the mass lies."""
        reading, error = self._samples.values[rows, None], np.sqrt(self._samples.errors[rows, None])

        def log_density(scores: np.ndarray) -> np.ndarray:
            misses = ((self._transform.back(scores) - reading) / error).clip(-1e100, 1e100)
            density = -((scores - mean) ** 2 / variance + misses**2) / 2
            return density - density.max(axis=1, keepdims=True)

        expected = mean + np.sqrt(variance) * _COARSE
        read = self._transform.forward(reading + error * _COARSE)
        scores = np.sort(np.hstack([expected, np.where(np.isfinite(read), read, mean)]))
        each = np.arange(len(rows))[:, None]
        for _ in range(2):
            massive = log_density(scores) > -_NEGLIGIBLE
            first = np.maximum(massive.argmax(axis=1) - 1, 0)[:, None]
            last = -np.maximum(massive[:, ::-1].argmax(axis=1), 1)[:, None]
            scores = scores[each, first] + (scores[each, last] - scores[each, first]) * _FINE
        weights = np.exp(log_density(scores))
        weights /= weights.sum(axis=1, keepdims=True)
        centre = (weights * scores).sum(axis=1, keepdims=True)
        spread = (weights * (scores - centre) ** 2).sum(axis=1)
        return centre[:, 0], np.maximum(spread, 1e-14 * variance[:, 0])

    def standardised(self, found: LinearPrediction, noise: np.ndarray) -> np.ndarray:
        """Each reading's distance from its prediction, in standard errors.

        ``noise`` is the variance that a reading has on the scale of the scores.
        """
        values, transform = self._samples.values, self._transform
        deviation = np.sqrt(np.maximum(found.variance + noise, 1e-300))
        standard = (transform.forward(values) - found.estimate) / deviation
        # For an interval, the root mean square over it.
        rows = self.bounded & np.isfinite(standard)
        low, high = ((end - found.estimate)[rows] / deviation[rows] for end in self.interval())
        middle, spread = cut_normal(np.zeros(len(low)), np.ones(len(low)), low, high)
        standard[rows] = np.copysign(np.sqrt(middle**2 + spread), middle)
        # With an error, the normal quantile of the chance of a lower reading.
        rows, chance = self.noisy, np.zeros(int(self.noisy.sum()))
        for node, weight in zip(NODES, WEIGHTS) if rows.any() else ():
            score = transform.forward(values[rows] + node * np.sqrt(self._samples.errors[rows]))
            chance += weight * special.ndtr((score - found.estimate[rows]) / deviation[rows])
        standard[rows] = special.ndtri(chance.clip(1e-15, 1 - 1e-15))
        return standard
