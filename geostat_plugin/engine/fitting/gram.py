"""The two things that a likelihood needs of a covariance matrix K, and their slopes.

For columns C they are ln|K| and the Gram matrix M = C'K⁻¹C. A function of both, whose slope by M
is TT', changes with K as

    d = Σ (K⁻¹ − K⁻¹CTT'C'K⁻¹) ∘ dK

In a block of Vecchia's, the same for its conditioning samples alone is taken away.

Source: Mardia and Marshall (1984).
"""

from __future__ import annotations

import math

import numpy as np
from scipy import linalg

from ..runtime.matrices import cholesky, diagonal, invert_lower, product, transpose
from ..survey.sample_supports import Supports
from .blocks import Blocks
from .pair_lags import PairLags


def contrasts(covariance: np.ndarray, columns: np.ndarray) -> tuple[np.ndarray, float]:
    """Columns made independent, less their own mean; and ln|K| + ln(1'K⁻¹1)."""
    factor = cholesky(covariance)
    sides = np.column_stack([np.ones(len(factor)), columns])
    solved = linalg.solve_triangular(factor, sides, lower=True, check_finite=False)
    ones, rest = solved[:, :1], solved[:, 1:]
    size = float((ones**2).sum())
    determinant = 2 * float(np.log(factor.diagonal()).sum()) + math.log(size)
    return rest - ones * (ones * rest).sum(axis=0) / size, determinant


class GramStack:
    """Equal blocks of samples. Arrays over their pairs have the shape (blocks, pairs).

    Attributes
    ----------
    pairs : their ``PairLags``
    lags : for each of those, dx² + dy², dx² − dy² and 2·dx·dy. A further axis adds to dx².
    """

    def __init__(self, blocks: Blocks, xy: np.ndarray, supports: Supports | None = None) -> None:
        self.members, self.given = blocks
        self.pairs = PairLags(self.members, xy, supports)
        dx, dy, *further = self.pairs.axes
        east = sum((dz * dz for dz in further), dx * dx)
        self.lags = np.array([east + dy * dy, east - dy * dy, 2 * dx * dy])
        self._cells = self.pairs.row * self.members.shape[1] + self.pairs.column

    def factor(
        self, pairs: np.ndarray, variances: np.ndarray, columns: np.ndarray
    ) -> tuple[float, np.ndarray]:
        """ln|K| and M, from the covariance of each pair, and the rows of the members."""
        count, size = self.members.shape
        covariance = np.zeros((count, size, size))
        covariance.reshape(count, -1)[:, self._cells] = pairs
        diagonal(covariance)[...] = variances
        lower = cholesky(covariance)
        self._whitener = invert_lower(lower)
        self._white = product(self._whitener, columns)
        white = self._white[:, self.given :].reshape(-1, columns.shape[2])
        return 2 * float(np.log(diagonal(lower)[:, self.given :]).sum()), product(white.T, white)

    def slopes(self, pull: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """By each pair's covariance and each member's variance, as last factored. ``pull`` is T."""
        whitener, given, white = self._whitener, self.given, product(self._white, pull)
        solved = product(transpose(white), whitener)
        rows = whitener[:, given:]
        if given:
            of_given = product(transpose(white[:, :given]), whitener[:, :given])
            rows = np.concatenate([rows, of_given], axis=1)
        slope = product(transpose(rows), rows) - product(transpose(solved), solved)
        return 2 * slope.reshape(len(slope), -1)[:, self._cells], diagonal(slope)
