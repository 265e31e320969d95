"""From the courses of the splits to regions, lines, bands and the surface of the steps."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np
from scipy.spatial import cKDTree

from ..runtime.errors import NoCellInside
from ..survey.grid import Grid
from ..survey.hull import Hull
from ..survey.tiling import filled, pieces_of
from ..survey.warps import Warp
from .course import Course
from .lines import BoundaryLine, band_around, nearest_border, parts_within, uphill_borders
from .midway import Midway
from .regions import Regions
from .sites import MOST_SITES, Sites
from .splitting import Splitting

# Lines are drawn on a raster of so many cells to a spacing of the samples, and so many in all.
_CELLS_PER_SPACING, _MOST_CELLS = 20, 300_000
# This share of a step is made at the line. The rest is spread over the band, which errs less.
_SHARP = 0.5
# The 95% point of a step's error. It passes 1.96, as the line was drawn to suit the values.
_INTERVAL = 2.2


class Canvas:
    """The raster that lines are drawn on, whatever the cells of the ``study`` area's own grid.

    Attributes
    ----------
    grid, inside, surveyed : its cells, those in the study area, and those among the samples
    scaled_grid : the same in the sites' coordinates, whose ``unit`` is their spacing
    """

    def __init__(self, xy: np.ndarray, spacing: float, study: Grid) -> None:
        self._origin, self.unit = xy.mean(axis=0), spacing * math.sqrt(max(len(xy) / MOST_SITES, 1))
        low, high = xy.min(axis=0) - self.unit, xy.max(axis=0) + self.unit
        size = max(spacing / _CELLS_PER_SPACING, math.sqrt((high - low).prod() / _MOST_CELLS))
        grid = self.grid = Grid.from_bounds((*low, *high), size)
        west, north = self.scaled(np.array([grid.west, grid.north]))
        self.scaled_grid = Grid(west, north, size / self.unit, *grid.shape)
        spots = study.positions(grid.centres())
        within = ((spots >= 0) & (spots <= study.shape)).all(axis=1)
        self.inside: np.ndarray = np.reshape(within, grid.shape)
        self.inside &= replace(grid, region=study.region).centres_inside()
        if not self.inside.any():
            raise NoCellInside
        self.surveyed = (
            Hull.of(xy).distance(grid.centres()).reshape(grid.shape) < spacing / 2 + size
        )

    def scaled(self, xy: np.ndarray) -> np.ndarray:
        return (xy - self._origin) / self.unit


class Drawing:
    """``scores`` are those of the sites, on the scale of ``warp``.

    Attributes
    ----------
    lines : those within the study area
    surface : a raster of the scores' levels, which steps at each line
    chances : a raster of the chance of the nearest line's higher side, or NaN
    """

    def __init__(
        self,
        canvas: Canvas,
        sites: Sites,
        scores: np.ndarray,
        warp: Warp | None,
        splitting: Splitting,
        courses: list[Course | Midway],
    ) -> None:
        grid, self.grid, self.warp = canvas.grid, canvas.grid, warp
        rasters = np.array([course.over(canvas.scaled_grid) for course in courses])
        doubts = np.minimum(rasters, 1 - rasters)
        cells, bits = canvas.scaled_grid.cells_at(sites.xy), 2 ** np.arange(len(courses))
        codes = np.tensordot(bits, rasters > 0.5, 1)
        trusted = codes[cells] == bits @ splitting.sides
        # Two regions must not be joined by a curve's guess at what lies beyond the survey.
        pieces = filled(pieces_of(np.where(canvas.surveyed, codes, -1)), canvas.surveyed)
        regions = Regions(pieces, cells, trusted, scores, splitting.model.among(sites))
        self.lines: list[BoundaryLine] = []
        self.surface, self.chances = regions.levels[regions.labels], np.full(grid.shape, np.nan)
        left, edges = (
            scores - self.surface[cells],
            uphill_borders(regions.labels, regions.levels, grid),
        )
        nearest = nearest_border(edges, grid)
        for index, edge in enumerate(edges):
            own = int(doubts[(slice(None), *grid.cells_at(edge.xy))].mean(axis=1).argmax())
            mine, higher = nearest == index, regions.labels == edge.left
            self.chances[mine] = np.abs(higher - doubts[own])[mine]
            step, error = regions.step((edge.left, edge.right))
            self.surface[mine] += (1 - _SHARP) * step * (self.chances - higher)[mine]
            parts = parts_within(edge.xy, canvas.inside, grid)
            if not parts:
                continue
            sizes = step + _INTERVAL * error * np.array([0, -1, 1])
            if warp:
                beside = cKDTree(sites.xy).query(canvas.scaled(np.vstack(parts)))[1]
                middle = regions.levels[edge.left] - step / 2 + np.median(left[beside])
                sizes = warp.back(middle + sizes / 2) - warp.back(middle - sizes / 2)
            band = band_around(edge.xy, np.where(mine & canvas.inside, self.chances, np.nan), grid)
            size, low, high = sizes.tolist()
            self.lines.append(BoundaryLine(parts, size, (low, high), splitting.p_values[own], band))
        self.lines.sort(key=lambda line: (line.p_value, -line.step * line.length))
