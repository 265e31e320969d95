"""Keeps a map in memory as its tiles go by, for its legend, contours and report."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ...engine.survey.grid import Grid, Tile

# Cells each way. Of a larger map, only every so many are kept.
_MOST_CELLS = 2_000


class Overview:
    """``names`` has one for each layer of a tile, or None where that is not to be kept."""

    def __init__(self, grid: Grid, names: Sequence[str | None]) -> None:
        stride = self._stride = math.ceil(max(grid.shape) / _MOST_CELLS * max(len(names) / 12, 1))
        shift = (stride - 1) / 2 * grid.pixel_size
        rows, columns = (math.ceil(side / stride) for side in grid.shape)
        self.grid = Grid(
            grid.west - shift,
            grid.north + shift,
            grid.pixel_size * stride,
            rows,
            columns,
            grid.region,
        )
        self._names = names
        self.layers = {name: np.full((rows, columns), np.nan) for name in names if name}

    def add(self, tile: Tile, layers: np.ndarray) -> None:
        stride = self._stride
        row, column = math.ceil(tile.row / stride), math.ceil(tile.column / stride)
        some = layers[:, -tile.row % stride :: stride, -tile.column % stride :: stride]
        for name, values in zip(self._names, some):
            if name:
                self.layers[name][Tile(row, column, *values.shape).slices] = values

    @cached_property
    def _areas(self) -> np.ndarray:
        return self.grid.shares() * self.grid.pixel_size**2

    def area_where(self, cells: np.ndarray) -> float:
        """Within the study area."""
        return float(self._areas[cells].sum())
