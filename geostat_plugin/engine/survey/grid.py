"""The raster grid and its tiles."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Protocol

import numpy as np
from scipy.spatial import cKDTree

from ..runtime.errors import EmptyExtent, NotAboveZero, TooManyCells
from .coverage import Coverage

Bounds = tuple[float, float, float, float]

# The side of a GeoTIFF's blocks, so that each is written once.
TILE_SIZE = 256
# Four gigabytes a band. More is nearly always a mistyped cell size.
MAX_CELLS = 1_000_000_000
# A coarse grid may have this many times its cells, counting those off the study area.
_MOST_EMPTY = 40


class Region(Protocol):
    """A study area. One with a sharp outline also has ``shares``, as ``Outline`` does."""

    def covers(self, grid: Grid) -> np.ndarray:
        """Whether each cell centre lies inside, in the shape of the grid."""


class Footprint:
    """The study area of a survey that was given none: all that lies near its coverage."""

    def __init__(self, coverage: Coverage, margin: float) -> None:
        self.coverage, self.margin, self.area = coverage, margin, coverage.area
        self._rim = cKDTree(coverage.rim(margin / 2)) if coverage.has_gaps else None
        if self._rim:
            # The first search prepares the triangles, which no two threads may do at once.
            coverage.contains(self._rim.data[:1])

    def covers(self, grid: Grid) -> np.ndarray:
        west, south, east, north = grid.bounds
        middle, hull = np.array([[west + east, south + north]]) / 2, self.coverage.hull
        reach = math.hypot(east - west, north - south) / 2 + self.margin
        if self._rim is None:
            corners = np.array([[west, south], [east, south], [east, north], [west, north]])
            *at_corners, at_middle = hull.distance(np.vstack([corners, middle]))
            if max(at_corners) <= self.margin or at_middle > reach:
                return np.full(grid.shape, at_middle <= reach)
        elif self._rim.query(middle)[0][0] > reach:
            return np.full(grid.shape, self.coverage.contains(middle)[0])
        if max(grid.shape) > TILE_SIZE:
            covered = np.empty(grid.shape, dtype=bool)
            for tile in grid.tiles():
                covered[tile.slices] = self.covers(grid.window(tile))
            return covered
        if self._rim is None:
            return (hull.distance(grid.centres()) <= self.margin).reshape(grid.shape)
        centres = grid.centres()
        covered = self.coverage.contains(centres)
        outside = self._rim.query(centres[~covered], distance_upper_bound=self.margin)[0]
        covered[~covered] = np.isfinite(outside)
        return covered.reshape(grid.shape)


@dataclass(frozen=True)
class Grid:
    """Square cells, in rows from north to south.

    Parameters
    ----------
    west, north : the top left corner
    pixel_size : the side of a cell
    rows, columns : how many cells down and across
    region : the study area: any object whose ``covers(grid)`` gives a mask (rows, columns). Cells
        outside it get no value.

    Examples
    --------
    >>> from geostat_plugin.engine import Grid
    >>> grid = Grid.from_bounds((0, 0, 30, 20), 10)
    >>> grid.shape, grid.centres()[0].tolist()
    ((2, 3), [5.0, 15.0])
    """

    west: float
    north: float
    pixel_size: float
    rows: int
    columns: int
    region: Region | None = None

    @classmethod
    def from_bounds(cls, bounds: Bounds, pixel_size: float, region: Region | None = None) -> Grid:
        """Start at the top left of (xmin, ymin, xmax, ymax) and grow to whole cells."""
        west, south, east, north = (float(edge) for edge in bounds)
        width, height = east - west, north - south
        if not (0 < width < math.inf and 0 < height < math.inf):
            raise EmptyExtent
        if not 0 < pixel_size < math.inf:
            raise NotAboveZero("pixel_size", pixel_size)
        cells = max(width / pixel_size, 1) * max(height / pixel_size, 1)
        if cells > MAX_CELLS:
            raise TooManyCells(pixel_size, cells, MAX_CELLS, round_size(max(width, height) / 1000))
        # An extent that is a whole number of cells but for rounding must not gain one.
        rows, columns = (max(math.ceil(side / pixel_size - 1e-6), 1) for side in (height, width))
        return cls(west, north, float(pixel_size), rows, columns, region)

    @classmethod
    def around(cls, xy: np.ndarray, pixel_size: float, whole: bool = False) -> Grid:
        """Cover these points' hull and half their spacing beyond; wide gaps only if ``whole``."""
        coverage = Coverage(xy, whole)
        margin = max(coverage.spacing / 2, pixel_size)
        (west, south), (east, north) = xy.min(axis=0) - margin, xy.max(axis=0) + margin
        return cls.from_bounds((west, south, east, north), pixel_size, Footprint(coverage, margin))

    @property
    def shape(self) -> tuple[int, int]:
        return self.rows, self.columns

    @property
    def bounds(self) -> Bounds:
        south = self.north - self.rows * self.pixel_size
        return self.west, south, self.west + self.columns * self.pixel_size, self.north

    @property
    def geotransform(self) -> tuple[float, ...]:
        """The six numbers by which GDAL places a raster."""
        return self.west, self.pixel_size, 0.0, self.north, 0.0, -self.pixel_size

    def centres(self, cells: np.ndarray | None = None) -> np.ndarray:
        """Coordinates, shape (n, 2), of the cells with these row-major indexes; default all."""
        if cells is None:
            cells = np.arange(self.rows * self.columns)
        row, column = np.divmod(cells, self.columns)
        x = self.west + (column + 0.5) * self.pixel_size
        return np.column_stack([x, self.north - (row + 0.5) * self.pixel_size])

    def positions(self, xy: np.ndarray) -> np.ndarray:
        """Fractional row and column of points, shape (n, 2), from the top left corner."""
        return np.column_stack([self.north - xy[:, 1], xy[:, 0] - self.west]) / self.pixel_size

    def cells_at(self, xy: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The rows and the columns of the cells nearest to these points."""
        row, column = self.positions(xy).clip(0, np.subtract(self.shape, 1)).astype(np.intp).T
        return row, column

    def inside(self) -> np.ndarray:
        """Whether the study area reaches into each cell."""
        return self.shares() > 0

    def shares(self) -> np.ndarray:
        """The part of each cell that lies in the study area, by which totals are weighted."""
        of_outline = getattr(self.region, "shares", None)
        return of_outline(self) if of_outline else self.centres_inside().astype(float)

    def mean(self, raster: np.ndarray) -> float:
        """Over the study area, as far as the raster has values."""
        known = np.isfinite(raster)
        return float(np.average(raster[known], weights=self.shares()[known]))

    def centres_inside(self) -> np.ndarray:
        if self.region is None:
            return np.ones(self.shape, dtype=bool)
        return self.region.covers(self)

    def coarsened(self, cells: int) -> Grid:
        """The same area in about this many cells, if it has more."""
        whole = self.rows * self.columns
        inside = min(getattr(self.region, "area", math.inf) / self.pixel_size**2, whole) or whole
        factor = math.sqrt(max(inside / cells, whole / (_MOST_EMPTY * cells)))
        return (
            self.from_bounds(self.bounds, self.pixel_size * factor, self.region)
            if factor > 1
            else self
        )

    def tiles(self, size: int = TILE_SIZE) -> list[Tile]:
        return [
            Tile(row, column, min(size, self.rows - row), min(size, self.columns - column))
            for row in range(0, self.rows, size)
            for column in range(0, self.columns, size)
        ]

    def window(self, tile: Tile) -> Grid:
        """The part of this grid that a tile covers."""
        return replace(
            self,
            west=self.west + tile.column * self.pixel_size,
            north=self.north - tile.row * self.pixel_size,
            rows=tile.rows,
            columns=tile.columns,
        )


@dataclass(frozen=True)
class Tile:
    """A rectangle of cells, placed by its top left one."""

    row: int
    column: int
    rows: int
    columns: int

    @property
    def slices(self) -> tuple[slice, slice]:
        return slice(self.row, self.row + self.rows), slice(self.column, self.column + self.columns)


def round_size(size: float) -> float:
    """The largest of 1, 2, 2.5 and 5 times a power of ten that does not exceed ``size``."""
    exponent = math.floor(math.log10(size) + 1e-9)
    sizes = [float(f"{digits}e{exponent}") for digits in (1, 2, 2.5, 5)]
    return max(s for s in sizes if s <= size * (1 + 1e-8))


def map_pixel_size(xy: np.ndarray, bounds: Bounds | None = None) -> float:
    """A round cell size that looks smooth on a screen and resolves a dense survey."""
    sides = np.ptp(xy if bounds is None else np.reshape(bounds, (2, 2)), axis=0)
    longest = float(sides.max())
    if not longest > 0:
        raise EmptyExtent
    coverage = Coverage(xy)
    if bounds is None and coverage.has_gaps:
        # Empty cells cost little, so the grid may be wider.
        return round_size(max(min(coverage.extent / 400, coverage.spacing / 2), longest / 5000))
    return round_size(max(min(longest / 400, coverage.spacing / 2), longest / 2500))
