"""What any linear weights give, on the scale of the model."""

from __future__ import annotations

from enum import IntEnum

import numpy as np


class Flag(IntEnum):
    REGULAR = 0
    FALLBACK = 1
    MEAN_ONLY = 2


class LinearPrediction:
    """Estimates w'z at m targets, with the moments of their weights w, on the model's scale.

    The rows of ``table`` are linear quantities, so predictions blend by weighted sums. A
    ``KrigingResult`` turns one into the field's units.

    Attributes
    ----------
    estimates : (r, m), a row for each set of values
    variance : variance of the error
    covariance : covariance of the estimate with the truth, w'k
    spread : variance of the estimate, w'Kw
    flag : a ``Flag``
    """

    def __init__(self, table: np.ndarray) -> None:
        self.table = table
        self.variance, self.covariance, self.spread, self.flag = table[:4]
        self.estimates = table[4:]

    @classmethod
    def zeros(cls, targets: int, value_sets: int = 1) -> LinearPrediction:
        return cls(np.zeros((4 + value_sets, targets)))

    @classmethod
    def unknown(cls, targets: int, value_sets: int = 1) -> LinearPrediction:
        return cls(np.full((4 + value_sets, targets), np.nan))

    @property
    def estimate(self) -> np.ndarray:
        return self.estimates[0]

    @property
    def slope(self) -> np.ndarray:
        """Slope of truth on estimate. Below 1, high estimates are too high and low ones too low."""
        return self.covariance / np.where(self.spread > 0, self.spread, np.nan)

    @property
    def smoothing(self) -> np.ndarray:
        """How much less the estimate varies than the truth does."""
        return self.variance + 2 * (self.covariance - self.spread)
