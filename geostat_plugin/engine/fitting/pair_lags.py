"""The lags at which a fit evaluates a model, for equal blocks of samples."""

from __future__ import annotations

import numpy as np

from ..survey.sample_supports import Supports
from ..variogram.regularised import lags_between


class PairLags:
    """``members`` has a row of samples for each block. Between points, each pair has one lag.

    Attributes
    ----------
    axes : the parts of the lags, each in the shape that a model's values there must have
    row, column : the places of each pair in a block's matrix
    """

    def __init__(self, members: np.ndarray, xy: np.ndarray, supports: Supports | None) -> None:
        self.row, self.column = np.tril_indices(members.shape[1], -1)
        first, second = members[:, self.row], members[:, self.column]
        self._sums, self._blocks = None, len(members)
        if supports is None:
            self.axes = [axis[first] - axis[second] for axis in xy.T]
            return
        first, second = (np.hstack([ends, members]).ravel() for ends in (first, second))
        lags, self._sums = lags_between(
            xy[first] - xy[second], supports, first, second, first == second
        )
        self.axes = [np.ascontiguousarray(axis)[None] for axis in lags.T]

    def gathered(self, at_lags: np.ndarray, at_zero: float) -> tuple[np.ndarray, np.ndarray]:
        """The covariance of each pair, and each member's own variance without any noise."""
        if self._sums is None:
            return at_lags, np.array(at_zero)
        summed = (self._sums @ at_lags[0]).reshape(self._blocks, -1)
        return summed[:, : len(self.row)], summed[:, len(self.row) :]

    def scattered(self, by_pairs: np.ndarray, by_own: np.ndarray) -> np.ndarray:
        """The slopes by those two, as slopes by the covariance at each lag."""
        if self._sums is None:
            return by_pairs
        return (self._sums.T @ np.hstack([by_pairs, by_own]).ravel())[None]
