"""The effect of a covariate: a line and a smooth curve, each shrunk towards nothing.

With c the standardised covariate, and u its normal score scaled to run from 0 to 1,

    effect = b₀·c + Σ bₖ·aₖ·cos(kπu),   b₀ ~ N(0, linear),   bₖ ~ N(0, curved)

The aₖ follow the spectrum of a Matérn 3/2 curve. Ranks let it bend where the samples are.

Source: Geostat's own, after the penalised curves of Ruppert, Wand and Carroll (2003).
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy import special

# Normal scores beyond this hold too few samples to bend a curve.
_FARTHEST_SCORE = 2.5
_KNOTS = np.linspace(-_FARTHEST_SCORE, _FARTHEST_SCORE, 21)
# A seventh wave would hold a hundredth of the curve's variance.
_WAVES = math.pi * np.arange(1, 7)
_AMPLITUDES = 1 / (3 + (_WAVES / (2 * _FARTHEST_SCORE)) ** 2)
_AMPLITUDES *= math.sqrt(2) / np.linalg.norm(_AMPLITUDES)


@dataclass(frozen=True)
class Effect:
    """Of the covariate of this ``number``, from 1. Both parts are shares of the data's variance."""

    number: int
    linear: float = 0.0
    curved: float = 0.0

    @property
    def matters(self) -> bool:
        return bool(self.linear or self.curved)


def possible_effects(covariates: np.ndarray) -> tuple[Effect, ...]:
    """For each column, the parts that it can have: a line alone says all of two values."""
    levels = [len(np.unique(column)) for column in covariates.T]
    return tuple(Effect(i, float(count > 1), float(count > 2)) for i, count in enumerate(levels, 1))


class Curve:
    """The drift functions of one effect, set up from the covariate's values at the samples.

    Attributes
    ----------
    shares : the prior variance of each function's coefficient
    """

    def __init__(self, effect: Effect, values: np.ndarray) -> None:
        self.effect, self._centre, self._spread = effect, values.mean(), values.std() or 1.0
        # A line is followed for one more range of the covariate, and no farther.
        self._ends = values.min() - np.ptp(values), values.max() + np.ptp(values)
        self._knots, knot = np.unique(
            np.quantile(values, special.ndtr(_KNOTS)), return_inverse=True
        )
        self._places = np.bincount(knot, np.linspace(0, 1, len(_KNOTS))) / np.bincount(knot)
        shares = np.array([effect.linear, *[effect.curved] * len(_WAVES)])
        self._used = shares > 0
        self.shares, self.is_curved = shares[self._used], np.flatnonzero(self._used) > 0

    def __call__(self, values: np.ndarray) -> np.ndarray:
        line = (values.clip(*self._ends) - self._centre) / self._spread
        if not self.effect.curved:
            return line[:, None][:, self._used[:1]]
        place = np.interp(values, self._knots, self._places)
        waves = _AMPLITUDES * np.cos(place[:, None] * _WAVES)
        return np.column_stack([line, waves])[:, self._used]
