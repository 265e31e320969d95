"""From maps to a clean raster of any number of zones."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ..runtime.progress import Progress
from ..survey.grid import Grid
from . import notes
from .cleaning import cells_on, cleaned
from .clusters import Clustering, cluster, memberships

MOST_ADVISED = 6
# Finer cells than so many to a field would add nothing that a machine can follow.
_MOST_CELLS, _CLUSTERED_CELLS = 150_000, 3_000
# A few extreme cells must not get a zone of their own.
_TAILS = 0.005


class Zoner:
    """``grid`` is that of its rasters, and ``smoothing`` that which suits their edges, in cells."""

    def __init__(
        self,
        maps: np.ndarray,
        known: np.ndarray,
        grid: Grid,
        min_area: float,
        min_width: float,
        lines: Sequence[np.ndarray],
    ) -> None:
        stride = math.ceil(math.sqrt(known.sum() / _MOST_CELLS))
        self.grid = Grid.from_bounds(grid.bounds, stride * grid.pixel_size)
        cells, size = grid.cells_at(self.grid.centres()), self.grid.pixel_size
        self._known = known[cells].reshape(self.grid.shape)
        self._values = _standardised(maps[(slice(None), *cells)].T[self._known.ravel()])
        self._width, self._area = min_width / size, min_area / size**2
        self._lines, self.smoothing = cells_on(lines, self.grid), max(self._width / 2, 1.5)
        self._rasters: dict[int, np.ndarray] = {}

    def options(self, count: int | None, seed: int, progress: Progress) -> list[Clustering]:
        """Of 2, 3 and more zones, as far as ``count`` if the maps have as many values."""
        rows = np.random.default_rng(seed).permutation(len(self._values))[:_CLUSTERED_CELLS]
        some, found = self._values[rows], []
        most = min(max(count or 0, MOST_ADVISED), len(np.unique(some.round(4), axis=0)))
        if most < 2:
            raise notes.NothingToZone
        for number in range(2, most + 1):
            progress.step((number - 2) / (most - 1))
            found.append(cluster(some, number, seed))
        return found

    def raster(self, option: Clustering) -> np.ndarray:
        if option.count not in self._rasters:
            shares = np.zeros((option.count, *self.grid.shape))
            shares[:, self._known] = memberships(self._values, option.centres)
            zones = cleaned(shares, self._known, self._width, self._area, self._lines)
            self._rasters[option.count] = zones
        return self._rasters[option.count]


def _standardised(values: np.ndarray) -> np.ndarray:
    values = values.clip(*np.quantile(values, [_TAILS, 1 - _TAILS], axis=0))
    varies = np.ptp(values, axis=0) > 1e-7 * np.abs(values).max(axis=0)
    return (values - values.mean(axis=0)) / np.where(varies, values.std(axis=0), np.inf)
