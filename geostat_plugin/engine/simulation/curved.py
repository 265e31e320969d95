"""Unconditional fields in a curved space, such as the sphere, where a grid has no spectrum.

The cells, and then the samples, take turns in a random order. Each is drawn given its nearest
forerunners, with weights that are found once for all the realisations.

Source: Vecchia (1988).
"""

from __future__ import annotations

import math

import numpy as np

from ..runtime.progress import Progress
from ..runtime.workers import batches, in_parallel
from ..survey.grid import Grid
from ..survey.space import Space
from ..variogram.model import Model
from .points import conditional_weights, forerunners_of, rounds_of

# Each cell keeps its forerunners and their weights: 300 bytes.
MAX_CURVED_CELLS = 2_000_000
_FORERUNNERS = 24
# Of the variogram one cell away. Without it, a smooth model's weights would magnify their errors.
_SLACK = 1e-3


class CurvedFields:
    """Stands for ``GridFields``, and its ``sites`` for ``SiteFields``."""

    def __init__(self, model: Model, grid: Grid, space: Space, progress: Progress) -> None:
        self._grid, self._space = grid, space
        finest = float(Model(model.structures).variogram_at(*grid.pixel_size * np.eye(2)).min())
        self.unit = math.sqrt(finest) or 1.0
        self._model = Model(model.rescaled(variance=self.unit**-2).structures, _SLACK)
        self._cells = np.random.default_rng(0).permutation(np.flatnonzero(grid.inside()))
        self._places = space(grid.centres(self._cells))
        self._turns = _Turns(self._model, self._places, 0, progress) if finest else None

    def pair(self, random: np.random.Generator) -> np.ndarray:
        fields = np.zeros((2, self._grid.rows * self._grid.columns))
        if self._turns:
            fields[:, self._cells] = self._turns.draw(np.empty((0, 2)), random).T
        return fields.reshape(2, *self._grid.shape)

    def sites(self, xy: np.ndarray, progress: Progress) -> CurvedSites:
        order = np.random.default_rng(0).permutation(len(xy))
        places = np.vstack([self._places, self._space(xy[order])])
        turns = _Turns(self._model, places, len(self._cells), progress)
        return CurvedSites(turns, self._cells, np.argsort(order))


class CurvedSites:
    def __init__(self, turns: _Turns, cells: np.ndarray, rank: np.ndarray) -> None:
        self._turns, self._cells, self._rank = turns, cells, rank

    def draw(self, fields: np.ndarray, unit: float, random: np.random.Generator) -> np.ndarray:
        return unit * self._turns.draw(fields[:, self._cells].T, random)[self._rank]


class _Turns:
    """Draws the ``places`` from ``start`` on."""

    def __init__(self, model: Model, places: np.ndarray, start: int, progress: Progress) -> None:
        earlier = forerunners_of(model.search_coordinates(places), start, len(places), _FORERUNNERS)

        def solve(part: slice) -> tuple[np.ndarray, np.ndarray]:
            lags = places[earlier[part]] - places[start:][part, None]
            return conditional_weights(model, lags, earlier[part] >= 0)

        parts = zip(*in_parallel(solve, batches(len(earlier), 128), progress))
        weights, self._deviation = map(np.concatenate, parts)
        self._rounds = [
            (start + rows, earlier[rows].clip(0).astype(np.int32), weights[rows])
            for rows in rounds_of(earlier, start)
        ]

    def draw(self, known: np.ndarray, random: np.random.Generator) -> np.ndarray:
        """From the values (start, r) of the first places, to those of the others."""
        noise = random.standard_normal((len(self._deviation), known.shape[1]))
        values = np.vstack([known, self._deviation[:, None] * noise])
        for turns, earlier, weights in self._rounds:
            values[turns] += (weights[:, None] @ values[earlier])[:, 0]
        return values[len(known) :]
