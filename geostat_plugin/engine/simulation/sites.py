"""Extends a field that was drawn on a grid to the samples, which lie between its cells.

Moving each sample to its cell would lose the variation within a cell. Here each is drawn given
the cells around it, a few farther off, and the nearest samples drawn before it.
"""

from __future__ import annotations

import numpy as np
from scipy import sparse

from ..runtime.progress import Progress
from ..runtime.workers import batches, in_parallel
from ..survey.grid import Grid
from ..variogram.model import Model
from .points import conditional_weights, forerunners_of, rounds_of

# Samples drawn before, which carry the correlation between samples in one cell.
_EARLIER = 12
# The FFT is exact to about this share of the variogram, and the weights must not trust it further.
_SLACK = 1e-3


class SiteFields:
    def __init__(self, model: Model, grid: Grid, xy: np.ndarray, progress: Progress) -> None:
        smooth = Model(
            model.structures,
            _SLACK
            * float(Model(model.structures).variogram_at(*grid.pixel_size * np.eye(2)).min()),
        )
        order = np.random.default_rng(0).permutation(len(xy))
        self._rank, xy, count = np.argsort(order), xy[order], len(xy)
        cells, earlier = (
            _cells_around(grid, xy),
            forerunners_of(model.search_coordinates(xy), 0, count, _EARLIER),
        )

        def solve(part: slice) -> tuple[np.ndarray, np.ndarray]:
            around = grid.centres(cells[part].clip(0).ravel()).reshape(*cells[part].shape, 2)
            known = np.concatenate([around, xy[earlier[part]]], axis=1) - xy[part, None]
            return conditional_weights(smooth, known, np.hstack([cells[part], earlier[part]]) >= 0)

        weights, self._deviation = (
            np.concatenate(c) for c in zip(*in_parallel(solve, batches(count, 256), progress))
        )

        def matrix(columns: np.ndarray, entries: np.ndarray, width: int) -> sparse.csr_matrix:
            starts = np.arange(count + 1) * columns.shape[1]
            return sparse.csr_matrix(
                (entries.ravel(), columns.clip(0).ravel(), starts), (count, width)
            )

        self._cells, own = np.unique(cells.clip(0), return_inverse=True)
        self._from_cells = matrix(
            own.reshape(cells.shape), weights[:, :-_EARLIER], len(self._cells)
        )
        self._earlier, self._weights = earlier.clip(0), weights[:, -_EARLIER:]
        self._rounds = rounds_of(earlier)

    def draw(self, fields: np.ndarray, unit: float, random: np.random.Generator) -> np.ndarray:
        """From r fields of shape (r, cells) on the scale ``unit``, to values of shape (n, r)."""
        values = self._from_cells @ (fields[:, self._cells].T.astype(float) * unit)
        values += self._deviation[:, None] * random.standard_normal(values.shape)
        for turns in self._rounds:
            values[turns] += np.einsum(
                "ij,ijk->ik", self._weights[turns], values[self._earlier[turns]]
            )
        return values[self._rank]


def _cells_around(grid: Grid, xy: np.ndarray) -> np.ndarray:
    """4 × 4 cells around each point, then 2 × 2 of coarser lattices. -1 stands for a repeat."""
    position, last = grid.positions(xy) - 0.5, np.array(grid.shape) - 1
    found = []
    for stride, side in (1, 4), (4, 2), (16, 2), (64, 2), (256, 2):
        corner = (np.floor(position / stride) - (side // 2 - 1)) * stride
        corner = corner.clip(0, np.maximum(last - (side - 1) * stride, 0))
        cell = np.minimum(
            corner[:, None] + stride * np.indices((side, side)).reshape(2, -1).T, last
        ).astype(int)
        found.append(cell[..., 0] * grid.columns + cell[..., 1])
    cells = np.sort(np.hstack(found), axis=1)
    cells[:, 1:][np.diff(cells, axis=1) == 0] = -1
    return cells
