"""Sample locations and the cells to be tested, cut into parts that share their samples."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Callable, NamedTuple, TypeVar

import numpy as np

from ..kriging.neighbourhood import Finder, NearestSamples
from ..kriging.patches import Patches
from ..kriging.routing import check_neighbours
from ..kriging.stand_ins import stand_in_sill
from ..kriging.system import KrigingSystem
from ..runtime.errors import NeedsSill, NoCellInside
from ..runtime.matrices import diagonal
from ..runtime.progress import Progress
from ..runtime.workers import batches, in_parallel
from ..survey.grid import Grid, round_size
from ..survey.hull import Hull
from ..variogram.model import Model
from .errors import NoGradient, TooManyTests
from .gradient import GradientWeights

# Each cell costs the square of this, and each model of the bank its cube.
ALL_SAMPLES_UP_TO = 500
# The rasters of a detection are held in memory.
MAX_CELLS = 10_000_000
# Beyond that, tiles of this many cells a side share one system of their nearest samples.
_NEAREST = 32
_TILE = 12
# Among scattered samples the nearest is rarely more than this share as far as the last.
_ONE_SIDED = 0.5

Result = TypeVar("Result")


class Part(NamedTuple):
    """Some cells (row-major indexes), the samples they use, and how those are whitened."""

    cells: np.ndarray
    members: np.ndarray
    contrasts: np.ndarray
    gradient: GradientWeights


def detection_pixel_size(xy: np.ndarray) -> float:
    """A quarter of the mean distance between points, to two digits."""
    return float(f"{Hull.of(xy).spacing(len(xy)) / 4:.2g}")


def check_size(grid: Grid) -> None:
    cells = grid.rows * grid.columns
    if cells > MAX_CELLS:
        suggestion = round_size(grid.pixel_size * math.sqrt(cells / MAX_CELLS) * 4)
        raise TooManyTests(cells, MAX_CELLS, suggestion)


class Survey:
    """Everything about a detection that depends on neither the values nor the model."""

    def __init__(
        self, xy: np.ndarray, grid: Grid, known_mean: bool = False, neighbours: int | None = None
    ) -> None:
        check_size(grid)
        check_neighbours(len(xy), neighbours)
        self.xy, self.grid, self.known_mean = xy, grid, known_mean
        self.inside = grid.inside()
        if not self.inside.any():
            raise NoCellInside
        self.hull = Hull.of(xy)
        if len(xy) > 2 and len(self.hull.vertices) == 2:
            raise NoGradient
        self.tolerance = 1e-9 * self.hull.diameter
        self._automatic = neighbours is None
        if neighbours is None:
            neighbours = 0 if len(xy) <= ALL_SAMPLES_UP_TO else _NEAREST
        # The number of nearest samples that each cell is sure to use; 0 for all of them.
        self.nearest = neighbours if neighbours < len(xy) else 0

    @property
    def area(self) -> float:
        return float(self.grid.shares().sum()) * self.grid.pixel_size**2

    def system(
        self,
        model: Model,
        members: np.ndarray,
        drift: np.ndarray | None = None,
        values: np.ndarray | None = None,
    ) -> KrigingSystem:
        if self.known_mean and not model.is_bounded:
            raise NeedsSill
        xy = self.xy[members] - self.xy[0]
        covariance = model.covariance(xy, xy)
        floor = 1e-6 * model.partial_sill * any(s.family == "gaussian" for s in model.structures)
        diagonal(covariance)[...] += max(model.noise, floor)
        covariance += stand_in_sill(model, covariance)
        drift = np.ones((len(xy), 0 if self.known_mean else 1)) if drift is None else drift
        return KrigingSystem(
            covariance, drift, (np.zeros(len(xy)) if values is None else values)[:, None]
        )

    def widener(self, model: Model) -> Callable[[np.ndarray, np.ndarray], np.ndarray]:
        """From some places and their nearest samples, the samples to test those places with.

        Beside a track or a cluster the nearest all lie on one side, and say little of a gradient.
        The automatic neighbourhood then adds those of the patch there, which reach across the gap.
        """
        if not (self.nearest and self._automatic):
            return lambda _, members: members
        samples, everyone = model.search_coordinates(self.xy), np.arange(len(self.xy))
        search, patches = Finder(samples, everyone), Patches(samples, [everyone])

        def widened(places: np.ndarray, members: np.ndarray) -> np.ndarray:
            places = model.search_coordinates(places)
            first, last = search.tree.query(places[::7], [1, self.nearest])[0].T
            if (first < _ONE_SIDED * last).all():
                return members
            return np.union1d(members, patches.cover(places.mean(axis=0)[None]).members[0])

        return widened

    def each_part(
        self,
        model: Model,
        work: Callable[[Part], Result],
        progress: Progress,
    ) -> Iterator[Result]:
        """Yield ``work(part)`` for parts that cover the study area."""
        if not any(s.sill for s in model.structures):
            raise NoGradient

        def visit(cells: np.ndarray, members: np.ndarray, contrasts: np.ndarray) -> Result:
            progress.check()
            places = self.grid.centres(cells)
            gradient = GradientWeights(model, self.xy[members], contrasts, places, self.tolerance)
            return work(Part(cells, members, contrasts, gradient))

        if self.nearest:
            everyone = np.arange(len(self.xy))
            nearest = NearestSamples(model.search_coordinates(self.xy), [everyone], self.nearest)
            jobs, widened = self._tiles(), self.widener(model)

            def run(cells: np.ndarray) -> list[Result]:
                places, results = self.grid.centres(cells), []
                for group in nearest.groups(model.search_coordinates(places)):
                    members = widened(places[group.targets], group.members)
                    contrasts = self.system(model, members).contrasts()
                    results.append(visit(cells[group.targets], members, contrasts))
                return results
        else:
            everyone, inside = np.arange(len(self.xy)), np.flatnonzero(self.inside)
            shared = self.system(model, everyone).contrasts()
            jobs = [inside[part] for part in batches(len(inside), max(40_000 // len(self.xy), 128))]

            def run(cells: np.ndarray) -> list[Result]:
                return [visit(cells, everyone, shared)]

        for results in in_parallel(run, jobs, progress):
            yield from results

    def _tiles(self) -> list[np.ndarray]:
        found = []
        for tile in self.grid.tiles(_TILE):
            row, column = np.nonzero(self.inside[tile.slices])
            if row.size:
                found.append((tile.row + row) * self.grid.columns + tile.column + column)
        return found
