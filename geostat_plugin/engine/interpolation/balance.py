"""A map of polygon data whose cells average back to each polygon's value.

Kriging does so over the polygon's own nodes. The cells are other points, so their mean misses by a
little, as a rule by less than the step from one cell to the next. With M the matrix of which cell
centres lie in which polygon, and r what each polygon's sum then lacks, the least shift that mends
it is

    M'(MM')⁻¹r

Source: Kyriakidis (2004) for that coherence. The shift is Geostat's own.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Callable

import numpy as np
from numpy.typing import ArrayLike
from scipy import ndimage, sparse
from scipy.sparse.linalg import spsolve

from ..kriging.polygons import membership
from ..runtime.notes import Note
from ..runtime.progress import Progress
from ..runtime.workers import in_parallel
from ..survey.grid import Grid
from ..survey.mapping import evaluate_at
from .kriger import Kriger
from .result import KrigingResult

# The map is smooth within a polygon, so it is kriged at so many steps across a small one.
_STEPS_ACROSS = 6
# And at no more places than this, all of which are held.
_MOST_PLACES = 4_000_000
# A polygon is balanced if it has so many cells, whose area is within this share of its own.
_FEWEST_CELLS, _AREA_GAP = 4, 0.25
# In steps: the reach of a cubic spline.
_MARGIN = 3


@dataclass(frozen=True)
class NotBalanced(Note):
    count: int
    template = (
        "{count} polygon(s) are too small for the cells, or lie partly off the map, so their cells "
        "need not average back to them."
    )


@dataclass(frozen=True, eq=False)
class _Places:
    """A region that is given cell by cell, for one grid and its tiles."""

    grid: Grid
    wanted: np.ndarray

    def covers(self, grid: Grid) -> np.ndarray:
        return self.wanted[self.grid.cells_at(grid.centres())].reshape(grid.shape)


def predictor(
    kriger: Kriger, targets: Grid | ArrayLike, block: float | None, progress: Progress
) -> tuple[Callable[..., KrigingResult], Progress]:
    """It takes places, and whether their variance is wanted. Also gives the progress left."""
    if isinstance(targets, Grid) and kriger.samples.has_polygons:
        balanced = BalancedMap(kriger, targets, block, progress.part(0, 0.9))
        return lambda xy, variance=True: balanced.predict(xy), progress.part(0.9, 1)
    return lambda xy, variance=True: kriger.predict(xy, block, variance, progress), progress


class BalancedMap:
    """It kriges the whole grid as it is made. ``predict`` then takes centres of its cells."""

    def __init__(self, kriger: Kriger, grid: Grid, block: float | None, progress: Progress) -> None:
        self._kriger, self._block, samples = kriger, block, kriger.samples
        areas = samples.supports.areas if samples.supports else np.full(len(samples), None)
        exact = areas.astype(bool) & (kriger.noise == 0) & ~samples.are_bounds
        self._areas, self._shifts = areas[exact], np.zeros(int(exact.sum()))
        self._bounds = np.array([area.outline.bounds for area in self._areas]).reshape(-1, 4)
        self._lattice = self._lattice_for(grid, areas)
        self._is_coarser = self._lattice is not grid
        self._table = evaluate_at(
            lambda xy: kriger.prediction(xy, block, True, progress).table,
            self._lattice,
            progress.part(0, 0.9),
        )
        if self._is_coarser:
            self._known = np.isfinite(self._table[0])
            nearest = ndimage.distance_transform_edt(~self._known, None, False, True)
            for layer in self._table:
                layer[:] = ndimage.spline_filter(layer[tuple(nearest)], mode="mirror")
        if exact.any():
            self._balance(grid, samples.values[exact], progress.part(0.9, 1))

    def _lattice_for(self, grid: Grid, areas: np.ndarray) -> Grid:
        setup, stride = self._kriger.setup, math.sqrt(grid.rows * grid.columns / _MOST_PLACES)
        plain = setup.covariates is None and setup.edge is None and not setup.neighbours
        if areas.astype(bool).all() and plain and self._kriger.route.observations.are_flat:
            small = np.quantile([a.outline.area / a.outline.length * 4 for a in areas], 0.1)
            stride = max(stride, small / _STEPS_ACROSS / grid.pixel_size)
        if stride < 1.25:
            return grid
        step = stride * grid.pixel_size
        margin = _MARGIN * step * np.array([-1, -1, 1, 1])
        west, south, east, north = grid.bounds + margin
        lattice = Grid.from_bounds((west, south, east, north), step)
        wanted = np.zeros(lattice.shape, dtype=bool)
        for tile in grid.tiles():
            window = grid.window(tile)
            wanted[lattice.cells_at(window.centres(np.flatnonzero(window.inside())))] = True
        wanted = ndimage.maximum_filter(wanted, 2 * _MARGIN + 1)
        return Grid(west, north, step, *lattice.shape, _Places(lattice, wanted))

    def _kriged(self, xy: np.ndarray, rows: slice = slice(None)) -> np.ndarray:
        row, column = self._lattice.cells_at(xy)
        if not self._is_coarser:
            return self._table[rows, row, column]
        places = (self._lattice.positions(xy) - 0.5).T
        found = [
            ndimage.map_coordinates(layer, places, mode="mirror", prefilter=False)
            for layer in self._table[rows]
        ]
        return np.where(self._known[row, column], found, np.nan)

    def _balance(self, grid: Grid, values: np.ndarray, progress: Progress) -> None:
        def of_tile(window: Grid) -> tuple[sparse.csr_matrix, np.ndarray, np.ndarray]:
            xy, mapped = window.centres(), window.inside().ravel()
            estimate = np.full(len(xy), np.nan)
            estimate[mapped] = self._kriged(xy[mapped], slice(4, 5))[0]
            inside, gaps = membership(self._areas, xy, self._bounds), np.isnan(estimate)
            return inside @ inside.T, inside @ np.where(gaps, 0, estimate), inside @ (1.0 * gaps)

        shared, sums, gaps = sparse.csr_matrix((len(values),) * 2), 0 * values, 0 * values
        for more in in_parallel(of_tile, list(map(grid.window, grid.tiles())), progress):
            shared, sums, gaps = shared + more[0], sums + more[1], gaps + more[2]
        counts, half = shared.diagonal(), grid.pixel_size / 2
        cells = np.array([area.outline.area for area in self._areas]) / grid.pixel_size**2
        on_grid = ((self._bounds - grid.bounds) * (-1, -1, 1, 1) < half).all(axis=1)
        fits = (counts >= _FEWEST_CELLS) & (np.abs(counts / cells - 1) < _AREA_GAP)
        rows = np.flatnonzero(on_grid & fits & (gaps == 0))
        if len(rows):
            # The ridge is for two polygons that hold the very same cells.
            system = shared[rows][:, rows] + sparse.diags(1e-10 * counts[rows])
            self._shifts[rows] = spsolve(system.tocsc(), (counts * values - sums)[rows])
        meets = ((self._bounds - np.roll(grid.bounds, 2)) * (-1, -1, 1, 1) > 0).all(axis=1)
        if left := int((meets & ((counts == 0) | (gaps < counts))).sum()) - len(rows):
            self._kriger.take_note(NotBalanced(left))

    def predict(self, xy: np.ndarray) -> KrigingResult:
        table = self._kriged(xy)
        table[0], table[3] = table[0].clip(0), table[3].round()
        table[4] += membership(self._areas, xy, self._bounds).T @ self._shifts
        return self._kriger.tallied(table, xy, self._block is not None)
