"""Transforms that make skewed values closer to Gaussian, and the way back."""

from __future__ import annotations

import numpy as np
from scipy import optimize, special

from .errors import BadSetting, NotPositive

# A Gaussian variable on an even lattice. Gauss-Hermite nodes would miss the kinks of normal scores.
_NODES = np.linspace(-5, 5, 51)
_WEIGHTS = np.exp(-(_NODES**2) / 2) / np.exp(-(_NODES**2) / 2).sum()


class Transform:
    """No transform, and the base of the others. Each is set up from the measured values."""

    def __init__(self, values: np.ndarray) -> None:
        pass

    def forward(self, values: np.ndarray) -> np.ndarray:
        return values

    def back(self, scores: np.ndarray) -> np.ndarray:
        return scores

    def moments(self, mean: np.ndarray, variance: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Mean and variance, in the field's units, of a Gaussian score."""
        deviation, median = np.sqrt(np.maximum(variance, 0)), self.back(mean)
        first, second = np.zeros_like(mean), np.zeros_like(mean)
        for node, weight in zip(_NODES, _WEIGHTS):
            offset = self.back(mean + node * deviation) - median
            first += weight * offset
            second += weight * offset * offset
        return median + first, np.maximum(second - first * first, 0)


class Log(Transform):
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
    """Ranks turned into Gaussian quantiles. The way back stays within the measured range."""

    def __init__(self, values: np.ndarray) -> None:
        self._levels, counts = np.unique(values, return_counts=True)
        self._scores = special.ndtri((np.cumsum(counts) - counts / 2) / len(values))

    def forward(self, values: np.ndarray) -> np.ndarray:
        return np.interp(values, self._levels, self._scores, left=-np.inf, right=np.inf)

    def back(self, scores: np.ndarray) -> np.ndarray:
        return np.interp(scores, self._scores, self._levels)


TRANSFORMS: dict[str, type[Transform]] = {
    "none": Transform,
    "log": Log,
    "box-cox": BoxCox,
    "normal-scores": NormalScores,
}


def transform_named(name: str, values: np.ndarray) -> Transform:
    if name not in TRANSFORMS:
        raise BadSetting("transform", name, ", ".join(TRANSFORMS))
    return TRANSFORMS[name](values)


def transformed_errors(transform: Transform, values: np.ndarray, errors: np.ndarray) -> np.ndarray:
    """Measurement-error variances on the transformed scale, from the slope around each value."""
    if type(transform) is Transform or not errors.any():
        return errors
    deviation = np.sqrt(errors)
    low = np.maximum(values - deviation, values.min())
    high = np.minimum(values + deviation, values.max())
    rise = transform.forward(high) - transform.forward(low)
    return errors * (rise / np.where(high > low, high - low, 1)) ** 2
