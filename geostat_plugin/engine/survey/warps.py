"""The transforms of the automatic model, whose way back cannot run away.

    warp    y = asinh((z − centre)/width)

It is straight near its centre and logarithmic far from it. So one family holds logarithms, mirrored
logarithms and the taming of two long tails, for values of any sign.

Source: Johnson (1949) for the warp. Its eased ends are Geostat's own.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..runtime.arrays import clipped
from .censoring import normal_deviances
from .transforms import Transform

# A Gaussian variable, on as few nodes as keep a map smooth across the kinks at its limits.
_NODES = np.linspace(-3.6, 3.6, 19)
_WEIGHTS = np.exp(-(_NODES**2) / 2) / np.exp(-(_NODES**2) / 2).sum()
# A warp at an end of the data would else earn its likelihood from the last few samples alone.
_FEWEST_WITHIN = 10
# In a histogram, neighbours repeat each other about this many times; and more samples only repeat.
_REDUNDANCY, _MOST_COUNTED = 2, 500


class Limits(NamedTuple):
    lower: float = -math.inf
    upper: float = math.inf

    def within(self, other: tuple[float, float]) -> Limits:
        return Limits(max(self.lower, other[0]), min(self.upper, other[1]))


@dataclass(frozen=True)
class Warp(Transform):
    """``plain`` is the share of the estimate that comes from kriging the values as they are."""

    centre: float
    width: float
    plain: float = 0.0

    @property
    def is_logarithm(self) -> bool:
        return self.centre == 0

    def forward(self, values: np.ndarray) -> np.ndarray:
        return np.arcsinh((values - self.centre) / self.width)

    def back(self, scores: np.ndarray) -> np.ndarray:
        # So far out, sinh would overflow before a limit could stop it.
        return self.centre + self.width * np.sinh(clipped(scores, -300, 300))

    def log_slope(self, values: np.ndarray) -> np.ndarray:
        """Of the score by the value."""
        return -np.log(np.hypot(self.width, values - self.centre))


def candidate_warps(values: np.ndarray) -> list[Warp]:
    """From gentle to strong, for a long tail on either side or on both."""
    spread = float(np.mean(np.abs(values - np.median(values))))
    centres = np.quantile(values, [0.1, 0.3, 0.5, 0.7, 0.9]).tolist()
    found = [Warp(centre, width * spread) for centre in centres for width in (0.5, 1, 2, 4)]
    for end, outward in (float(values.min()), -1), (float(values.max()), 1):
        found += [Warp(end + outward * shift * spread, spread / 8) for shift in (1 / 8, 1 / 2, 2)]
        depths = np.abs(values - end)
        widths = np.quantile(depths[depths > 0], [0.05, 0.2, 0.5]).tolist()
        found += [Warp(end, width) for width in widths if (depths <= width).sum() >= _FEWEST_WITHIN]
        # The plain logarithm, to a thousandth. Over less than a doubling it is all but straight.
        if end * outward < 0 and depths.max() > abs(end):
            found.append(Warp(0.0, abs(end) / 16))
    return found


def warp_charges(warps: Sequence[Warp]) -> list[float]:
    """In deviance. The logarithm is one more guess, and any other warp the best of thirty."""
    return [2.0 if warp.is_logarithm else 5.0 for warp in warps]


def censored_warp(values: np.ndarray, sides: np.ndarray, floor: float) -> Warp | None:
    """The candidate under which the histogram is likeliest, some values being bounds.

    A likelihood that took them for exact values would bend the scale to heap its density on them.
    Values below a bound lie above ``floor``, which counts against a law that goes beyond it.
    """
    some = np.lexsort((sides, values))[:: math.ceil(len(values) / _MOST_COUNTED)]
    values, sides = values[some], sides[some]
    exact = values[sides == 0]
    if len(np.unique(exact)) < 2:
        return None
    warps = candidate_warps(values)
    floored = np.append(values, floor)
    scores = np.array([floored, *(warp.forward(floored) for warp in warps)])
    deviances = normal_deviances(scores[:, :-1], sides, scores[:, -1])
    deviances[1:] -= [2 * warp.log_slope(exact).sum() for warp in warps]
    gains = deviances[0] - deviances[1:] - _REDUNDANCY * np.array(warp_charges(warps))
    return warps[gains.argmax()] if gains.max() > 0 else None


class Tamed(Transform):
    """A transform whose way back eases off beyond the measured values, and stops at ``limits``.

    In a gap of the survey, an exponential would turn mere doubt into a vast estimate. So where its
    tangent would pass the last value by u, the way back passes it by R·ln(1 + u/R). R is a quarter
    of the range of the values, or more where the transform is nearly straight.
    A value on one of the ``censored`` limits says only that its score lies beyond that limit's.
    """

    def __init__(
        self, inner: Transform, values: np.ndarray, limits: Limits, censored: Limits
    ) -> None:
        self._inner, self._censored = inner, censored
        self.ends = limits.within(censored).within(inner.ends)
        self._span = np.array([values.min(), values.max()])
        self._scores = inner.forward(self._span)
        step = 1e-4 * (np.ptp(self._scores) or 1.0)
        self._slopes = (
            (inner.back(self._scores + step) - inner.back(self._scores - step)) / step / 2
        )
        mean_slope = np.ptp(values) / (np.ptp(self._scores) or 1.0)
        self._reaches = (np.ptp(values) or 1.0) * np.maximum(
            2 * (mean_slope / self._slopes) ** 2, 0.25
        )
        # A short tail that runs into a limit is tame enough, as a logarithm is towards its zero.
        tame = np.isfinite(self.ends) & (self._slopes < mean_slope)
        tame[0] |= math.isfinite(inner.ends[0])
        self._span[tame] = self._scores[tame] = np.array([-math.inf, math.inf])[tame]

    def forward(self, values: np.ndarray) -> np.ndarray:
        values = np.clip(values, *self._censored)
        within = np.clip(values, *self._span)
        slope, reach = self._at_end(values > within)
        straight = reach * np.expm1(np.minimum((values - within) / reach, 300))
        return self._inner.forward(within) + straight / slope

    def back(self, scores: np.ndarray) -> np.ndarray:
        within = clipped(scores, *self._scores)
        values = np.array(self._inner.back(within), dtype=float)
        beyond = scores != within
        excess = np.asarray(scores - within)[beyond]
        slope, reach = self._at_end(excess > 0)
        values[beyond] += reach * np.log1p(excess * slope / reach)
        return clipped(values, *self.ends)

    def _at_end(self, above: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The slope and R, which is negative at the lower end."""
        (low, high), (down, up) = self._slopes, self._reaches
        return np.where(above, high, low), np.where(above, up, -down)

    def interval(self, values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        scores, (floor, ceiling) = self.forward(values), self._censored
        return np.where(values <= floor, -np.inf, scores), np.where(
            values >= ceiling, np.inf, scores
        )

    def is_tied(self, values: np.ndarray) -> np.ndarray:
        return (values <= self._censored.lower) | (values >= self._censored.upper)

    def moments(self, mean: np.ndarray, variance: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        return self._by_quadrature(mean, variance, _NODES, _WEIGHTS)
