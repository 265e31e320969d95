"""Evaluates anything that is known at points over a grid or a list of points, piece by piece."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Callable

import numpy as np
from numpy.typing import ArrayLike

from ..runtime.errors import BadTargets, NoCellInside
from ..runtime.progress import SILENT, Progress
from ..runtime.workers import in_parallel
from .grid import TILE_SIZE, Grid, Tile
from .partition import compact_groups

# Takes points of shape (m, 2) and returns k layers of results, shape (k, m).
Evaluate = Callable[[np.ndarray], np.ndarray]

# As many as a tile of middle size has.
_POINTS_PER_JOB = 16_384


def tiles_of(
    evaluate: Evaluate,
    grid: Grid,
    progress: Progress = SILENT,
    size: int | None = None,
    inside: Callable[[Grid], np.ndarray] = Grid.inside,
) -> Iterator[tuple[Tile, np.ndarray]]:
    """Finished tiles, each of shape (k, rows, columns). Those off the study area are skipped.

    Many maps on one grid can share an ``inside`` that remembers its masks.
    """

    def work(tile: Tile) -> np.ndarray | None:
        progress.check()
        row, column = np.nonzero(inside(grid.window(tile)))
        if not row.size:
            return None
        found = evaluate(grid.centres((tile.row + row) * grid.columns + tile.column + column))
        if row.size == tile.rows * tile.columns:
            return found.reshape(-1, tile.rows, tile.columns)
        layers = np.full((len(found), tile.rows, tile.columns), np.nan)
        layers[:, row, column] = found
        return layers

    tiles, empty = grid.tiles(size or _tile_size(grid)), True
    for layers, tile in zip(in_parallel(work, tiles, progress), tiles):
        if layers is not None:
            empty = False
            yield tile, layers
    if empty:
        raise NoCellInside


def _tile_size(grid: Grid) -> int:
    """Small enough that a small grid still keeps every core busy."""
    cells, longest = grid.rows * grid.columns, max(grid.shape)
    if cells >= 12 * TILE_SIZE**2:
        return TILE_SIZE
    size = TILE_SIZE // (2 if cells >= 12 * (TILE_SIZE // 2) ** 2 else 4)
    # A sliver along the edge would cost half as much as a whole tile.
    return math.ceil(longest / max(round(longest / size), 1))


def evaluate_at(
    evaluate: Evaluate, targets: Grid | ArrayLike, progress: Progress = SILENT
) -> np.ndarray:
    """All the results at once: shape (k, rows, columns) for a grid, or (k, m) for points."""
    if isinstance(targets, Grid):
        rasters: np.ndarray = np.empty(0)
        for tile, layers in tiles_of(evaluate, targets, progress):
            if not rasters.size:
                rasters = np.full((len(layers), *targets.shape), np.nan)
            rasters[(slice(None), *tile.slices)] = layers
        return rasters
    xy = np.asarray(targets, dtype=float)
    if xy.ndim != 2 or xy.shape[1] != 2:
        raise BadTargets(xy.shape)
    located = np.flatnonzero(np.isfinite(xy).all(axis=1))
    groups = [located[group] for group in compact_groups(xy[located], _POINTS_PER_JOB)] or [located]
    parts = list(in_parallel(lambda group: evaluate(xy[group]), groups, progress))
    whole = np.full((len(parts[0]), len(xy)), np.nan)
    whole[:, np.concatenate(groups)] = np.hstack(parts)
    return whole
