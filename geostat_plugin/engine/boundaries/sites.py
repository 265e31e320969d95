"""The places that a search for boundaries works on: the samples, or a few hundred of them."""

from __future__ import annotations

import math
from typing import Callable

import numpy as np
from scipy.spatial import Delaunay, cKDTree

from ..survey.partition import spread_out
from ..survey.space import lengths
from ..tracks.passes import Passes

# The search costs the square of this, and each of its models the cube.
FEWEST_SITES, MOST_SITES = 20, 320
# In spacings. In real surveys a close pair now and then differs a lot, and would draw a line.
_CLOSEST = 0.3
_MOST_CONSIDERED = 30_000
# A site of a dense survey takes the median of up to this many samples, which keeps a step sharp.
_MOST_POOLED = 9
# In spacings. A longer edge of the triangles runs along the hull, and joins no neighbours.
_LONGEST_EDGE = 3.5
# A value may pass all its neighbours' by this many usual differences between neighbours.
_WILD = 3.0


class Sites:
    """``chosen`` indexes some of the places ``xy``, which are in spacings and about the origin.

    Attributes
    ----------
    xy, passes : of each site. ``passes`` numbers the pass that it lies on, if there are any.
    joined : 1 for each two sites that are neighbours, else 0
    """

    def __init__(
        self, xy: np.ndarray, chosen: np.ndarray, passes: Passes | None, pooled: int = 1
    ) -> None:
        self.chosen, self.xy, self.pooled = chosen, xy[chosen], pooled
        self._all, self._all_passes = xy, passes
        self.passes = None if passes is None else passes.number[chosen]
        self.azimuth = 0.0 if passes is None else passes.azimuth
        self._members = chosen[:, None]
        if pooled > 1:
            # A third axis keeps the passes apart.
            apart = xy if passes is None else np.column_stack([xy, passes.number / 2])
            self._members = cKDTree(apart).query(apart[chosen], pooled)[1]
            self.xy = xy[self._members].mean(axis=1)
        corners = Delaunay(self.xy, qhull_options="QJ").simplices
        joined = np.zeros((len(chosen),) * 2)
        joined[corners, np.roll(corners, 1, axis=1)] = 1
        near = lengths(self.xy[:, None] - self.xy) < _LONGEST_EDGE
        self.joined = np.maximum(joined, joined.T) * near

    @classmethod
    def spread_over(cls, xy: np.ndarray, passes: Passes | None) -> Sites:
        some = _considered(len(xy))
        pooled = min(2 * (len(xy) // (8 * MOST_SITES)) + 1, _MOST_POOLED)
        chosen = spread_out(xy[some], MOST_SITES, _CLOSEST)
        if len(chosen) < (fewest := min(max(len(xy) // 2, FEWEST_SITES), MOST_SITES)):
            chosen = spread_out(xy[some], fewest)
        return cls(xy, np.sort(some[chosen]), passes, pooled)

    def finer(self, in_doubt: Callable[[np.ndarray], np.ndarray]) -> Sites | None:
        """With more of the samples at the places that are in doubt, if there are more."""
        some, settled = _considered(len(self._all)), ~in_doubt(self.xy)
        doubted = some[in_doubt(self._all[some])]
        count = min(len(doubted) * len(self._all) // len(some) // self.pooled, MOST_SITES)
        if count <= len(self) - settled.sum():
            return None
        chosen = np.union1d(self.chosen[settled], doubted[spread_out(self._all[doubted], count)])
        return Sites(self._all, chosen, self._all_passes, self.pooled)

    def __len__(self) -> int:
        return len(self.xy)

    @property
    def smallest_side(self) -> int:
        """A smaller group is an anomaly, not one side of a boundary."""
        return max(4, math.ceil(0.03 * len(self)))

    def read(self, values: np.ndarray) -> np.ndarray:
        """Each site's value, from those of all the samples."""
        return np.median(values[self._members], axis=1)

    def tamed(self, values: np.ndarray) -> np.ndarray:
        """With lone extremes pulled in. A step stays, as some neighbour is on the same side."""
        first, second = np.nonzero(self.joined)
        slack = _WILD * np.mean(np.abs(values[first] - values[second]))
        low, high = np.full(len(self), np.inf), np.full(len(self), -np.inf)
        np.minimum.at(low, first, values[second])
        np.maximum.at(high, first, values[second])
        return np.where(
            low <= high, np.minimum(np.maximum(values, low - slack), high + slack), values
        )


def _considered(count: int) -> np.ndarray:
    # Not at a fixed stride, which could fall in step with the rows of a grid.
    return np.sort(np.random.default_rng(0).permutation(count)[:_MOST_CONSIDERED])
