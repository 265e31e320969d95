"""Transforms that make skewed values closer to Gaussian, and the way back.

Kriging gives a score y with mean m and variance v. The field's own mean and variance are those of
back(y): in closed form under logarithms, and else by quadrature.

    logarithm      y = ln z,    E z = exp(m + v/2)
    Box-Cox        y = ((z/median)^λ − 1)/λ
    normal scores  y = Φ⁻¹((rank − ½)/n)

Source: Box and Cox (1964); Chilès and Delfiner (1999).
"""

from __future__ import annotations

import math

import numpy as np
from scipy import optimize, special

from ..runtime.errors import NotAChoice, NotPositive

# A Gaussian variable on an even lattice. Gauss-Hermite nodes would miss the kinks of normal scores.
NODES = np.linspace(-5, 5, 51)
WEIGHTS = np.exp(-(NODES**2) / 2) / np.exp(-(NODES**2) / 2).sum()
# A value that this share of the samples have, and this many, hides a spread that matters.
_TIED_SHARE, _FEWEST_TIED = 0.1, 5


def heavy_ties(values: np.ndarray) -> np.ndarray:
    """The values that many samples share, such as zero or a detection limit."""
    levels, counts = np.unique(values, return_counts=True)
    return levels[counts >= max(_TIED_SHARE * len(values), _FEWEST_TIED)]


class Transform:
    """No transform, and the base of the others. Each is set up from the measured values."""

    # What the way back never passes.
    ends = (-math.inf, math.inf)

    def __init__(self, values: np.ndarray) -> None:
        pass

    @property
    def is_plain(self) -> bool:
        return type(self) is Transform

    def forward(self, values: np.ndarray) -> np.ndarray:
        return values

    def back(self, scores: np.ndarray) -> np.ndarray:
        return scores

    def interval(self, values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The lowest and the highest score that lead back to each value."""
        scores = self.forward(values)
        return scores, scores

    def is_tied(self, values: np.ndarray) -> np.ndarray:
        """Whether each value's interval is too wide for its middle to stand for it."""
        return np.zeros(np.shape(values), dtype=bool)

    def moments(self, mean: np.ndarray, variance: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Mean and variance, in the field's units, of a Gaussian score."""
        return self._by_quadrature(mean, variance, NODES, WEIGHTS)

    def _by_quadrature(
        self, mean: np.ndarray, variance: np.ndarray, nodes: np.ndarray, weights: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        deviation, median = np.sqrt(np.maximum(variance, 0)), self.back(mean)
        first, second = np.zeros_like(mean), np.zeros_like(mean)
        for node, weight in zip(nodes, weights):
            offset = self.back(mean + node * deviation) - median
            first += weight * offset
            second += weight * offset * offset
        return median + first, np.maximum(second - first * first, 0)


class Log(Transform):
    ends = (0.0, math.inf)

    def __init__(self, values: np.ndarray) -> None:
        if (values <= 0).any():
            raise NotPositive(int((values <= 0).sum()))

    def forward(self, values: np.ndarray) -> np.ndarray:
        with np.errstate(divide="ignore"):
            return np.log(np.maximum(values, 0))

    def back(self, scores: np.ndarray) -> np.ndarray:
        return np.exp(scores)

    def moments(self, mean: np.ndarray, variance: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        expected = np.exp(mean + variance / 2)
        return expected, expected**2 * np.expm1(np.maximum(variance, 0))


class BoxCox(Transform):
    """((z/median)^λ − 1)/λ. λ is kept from 0 to 2: below 0 the field would have no mean."""

    ends = Log.ends

    def __init__(self, values: np.ndarray) -> None:
        logs = Log(values).forward(values)
        self._unit = float(np.median(values))
        relative = np.exp(logs - logs.mean())

        def spread(exponent: float) -> float:
            return float(special.boxcox(relative, exponent).var())

        best = optimize.minimize_scalar(spread, bounds=(0, 2), method="bounded")
        self.exponent = round(float(best.x), 2)

    def forward(self, values: np.ndarray) -> np.ndarray:
        return special.boxcox(np.maximum(values, 0) / self._unit, self.exponent)

    def back(self, scores: np.ndarray) -> np.ndarray:
        if self.exponent == 0:
            return self._unit * np.exp(scores)
        return self._unit * np.maximum(1 + self.exponent * scores, 0) ** (1 / self.exponent)


class NormalScores(Transform):
    """Ranks turned into Gaussian quantiles. The way back stays within the measured range.

    Equal values get the score of their middle rank, and all their ranks lead back to them.
    """

    def __init__(self, values: np.ndarray) -> None:
        self._levels, counts = np.unique(values, return_counts=True)
        self._tied, last = heavy_ties(values), np.cumsum(counts)
        self._middles = special.ndtri((last - counts / 2) / len(values))
        # The first and the last score of each level.
        self._ends = special.ndtri(np.column_stack([last - counts + 0.5, last - 0.5]) / len(values))
        self._has_steps = bool((counts > 1).any())
        self.ends = float(self._levels[0]), float(self._levels[-1])

    def forward(self, values: np.ndarray) -> np.ndarray:
        return self._scores(values, self._middles)

    def back(self, scores: np.ndarray) -> np.ndarray:
        return np.interp(scores, self._ends.ravel(), np.repeat(self._levels, 2))

    def interval(self, values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        low, high = np.append(-np.inf, self._ends[1:, 0]), np.append(self._ends[:-1, 1], np.inf)
        return self._scores(values, low), self._scores(values, high)

    def is_tied(self, values: np.ndarray) -> np.ndarray:
        return np.isin(values, self._tied) & (len(self._levels) > 1)

    def _scores(self, values: np.ndarray, of_levels: np.ndarray) -> np.ndarray:
        level = self._levels.searchsorted(values).clip(0, len(self._levels) - 1)
        between = np.interp(values, np.repeat(self._levels, 2), self._ends.ravel(), -np.inf, np.inf)
        return np.where(self._levels[level] == values, of_levels[level], between)

    def moments(self, mean: np.ndarray, variance: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Across steps, each node takes the mean over its interval, or the map would be stepped."""
        if not self._has_steps:
            return super().moments(mean, variance)
        deviation, centre = np.sqrt(np.maximum(variance, 0)), float(np.median(self._levels))
        sure = deviation < 1e-5
        scores, step = np.linspace(-8, 8, 8001, retstep=True)
        offsets = self.back(scores[1:] - step / 2) - centre
        # Both integrals at once, as the two parts of a complex number.
        integral = np.append(0, np.cumsum(offsets + 1j * offsets**2)) * step
        width, first = (NODES[1] - NODES[0]) * np.where(sure, 1, deviation), NODES[0] * deviation

        def up_to(edge: np.ndarray) -> np.ndarray:
            beyond = edge - edge.clip(scores[0], scores[-1])
            end = np.where(beyond < 0, offsets[0], offsets[-1])
            return np.interp(edge, scores, integral) + beyond * (end + 1j * end**2)

        total, below = np.zeros(np.shape(mean), complex), up_to(mean + first - width / 2)
        for index, weight in enumerate(WEIGHTS):
            above = up_to(mean + first + (index + 0.5) * width)
            total, below = total + weight * (above - below), above
        average, square = total.real / width, total.imag / width
        expected = (centre + average).clip(self._levels[0], self._levels[-1])
        spread = np.maximum(square - average**2, 0)
        return np.where(sure, self.back(mean), expected), np.where(sure, 0, spread)


class FieldMean(Transform):
    """From the mean of the scores to the mean of the field, around which they vary by ``sill``."""

    def __init__(self, of_values: Transform, sill: float) -> None:
        self._of_values, self._sill, self.ends = of_values, sill, of_values.ends

    def back(self, scores: np.ndarray) -> np.ndarray:
        return self._expected(scores, np.zeros(np.shape(scores)))

    def forward(self, values: np.ndarray) -> np.ndarray:
        """By bisection, as the way back only rises."""
        start = self._of_values.forward(values)
        score, reach = np.where(np.isfinite(start), start, 0), 10 + self._sill
        for halving in range(1, 50):
            score = score + np.where(self.back(score) > values, -reach, reach) / 2**halving
        return np.where(np.isfinite(start), score, start)

    def _expected(self, mean: np.ndarray, variance: np.ndarray) -> np.ndarray:
        return self._of_values.moments(mean, self._sill + variance)[0]

    def moments(self, mean: np.ndarray, variance: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        # The way back is smooth, so Gauss and Hermite's three nodes do for the variance.
        expected, reach = self._expected(mean, variance), np.sqrt(3 * np.maximum(variance, 0))
        low, middle, high = ((self.back(mean + k * reach) - expected) ** 2 for k in (-1, 0, 1))
        return expected, (low + 4 * middle + high) / 6


TRANSFORMS: dict[str, type[Transform]] = {
    "none": Transform,
    "log": Log,
    "box-cox": BoxCox,
    "normal-scores": NormalScores,
}


def transform_named(name: str, values: np.ndarray) -> Transform:
    if name not in TRANSFORMS:
        raise NotAChoice("transform", name, TRANSFORMS)
    return TRANSFORMS[name](values)


def transformed_errors(transform: Transform, values: np.ndarray, errors: np.ndarray) -> np.ndarray:
    """Measurement-error variances on the transformed scale, from the slope around each value."""
    if transform.is_plain or not errors.any():
        return errors
    deviation = np.sqrt(errors)
    low = np.maximum(values - deviation, values.min())
    high = np.minimum(values + deviation, values.max())
    rise = transform.forward(high) - transform.forward(low)
    return errors * (rise / np.where(high > low, high - low, 1)) ** 2
