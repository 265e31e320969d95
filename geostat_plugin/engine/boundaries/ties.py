"""Many equal values at an end of the data, which the fields without a boundary must have too."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

_TIED = 0.08
# Of the range, and in usual gaps. Ties so far from the other values are a class of their own.
_APART, _UNUSUAL = 0.3, 3.0


class Ties(NamedTuple):
    """The values are all equal below the quantile ``low``, and above ``high``.

    That is a limit of the measurement, unless they are ``apart``, as absences are from presences.
    The values then step wherever they change, and the test is against the same values shuffled.
    """

    low: float = 0.0
    high: float = 1.0
    apart: bool = False

    @classmethod
    def of(cls, values: np.ndarray) -> Ties:
        levels, counts = np.unique(values, return_counts=True)
        shares, gaps = counts[[0, -1]] / len(values), np.diff(levels)
        tied, usual = shares > _TIED, np.median(gaps) if len(gaps) > 1 else 0
        apart = gaps[[0, -1]] > max(_APART * np.ptp(levels), _UNUSUAL * usual)
        low, high = (shares.round(2) * tied).tolist()
        return cls(low, 1 - high, bool((tied & apart).any()))
