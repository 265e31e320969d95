"""Grids on a world map, which meets itself at its sides and ends at the poles."""

from __future__ import annotations

import math

import numpy as np

from .globe import Globe
from .grid import Bounds, Grid, Tile
from .hull import Hull

# A survey with no wider gap in longitude, as a share of them all, goes all round the Earth.
_GAP = 1 / 6
# Among so many counts of columns, one leaves under a sixth of a row over at the poles.
_TRIED = 7


def belts(globe: Globe, xy: np.ndarray) -> list[Bounds]:
    """The latitudes and longitudes of these places, with a margin: two pieces across 180°."""
    east, north = _corner(globe)
    margin = 1.5 * Hull.of(xy).spacing(len(xy))
    low, high = max(xy[:, 1].min() - margin, -north), min(xy[:, 1].max() + margin, north)
    ranked = np.sort(xy[:, 0])
    gaps = np.diff(ranked, append=ranked[0] + 2 * east)
    if gaps.max() < max(_GAP * 2 * east, 3 * margin):
        return [(-east, low, east, high)]
    end = ranked[gaps.argmax()] + margin
    start = end + gaps.max() - 2 * margin - 2 * east
    turns = [(max(start + k * east, -east), min(end + k * east, east)) for k in (-2, 0, 2)]
    return [(first, low, last, high) for first, last in turns if first < last]


def on_the_earth(globe: Globe, grid: Grid) -> Grid:
    """Cells past a pole or past 180° would make a GIS crop the whole map when it reprojects it.

    So such a grid gets slightly smaller cells, a whole number of which go round.
    """
    (east, north), (left, bottom, right, top) = _corner(globe), grid.bounds
    if max(-left, right) <= east and max(-bottom, top) <= north:
        return grid
    fewest = math.ceil(2 * east / grid.pixel_size)
    columns = min(range(fewest, fewest + _TRIED), key=lambda count: count * north / east % 1)
    size, rows = 2 * east / columns * (1 - 1e-12), int(columns * north / east)
    world = Grid(-size * columns / 2, size * rows / 2, size, rows, columns, grid.region)
    corners = world.positions(np.array([(left, top), (right, bottom)])).clip(0, world.shape)
    first, last = np.floor(corners[0]).astype(int), np.ceil(corners[1]).astype(int)
    return world.window(Tile(*first.tolist(), *np.maximum(last - first, 1).tolist()))


def _corner(globe: Globe) -> tuple[float, float]:
    west, north = globe.to_map([(globe.longitude - 180, 90)])[0].tolist()
    return -west, north
