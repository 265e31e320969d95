"""From each cell's memberships to a raster of zones without specks or slivers."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy import ndimage

from ..survey.grid import Grid
from ..survey.space import lengths
from ..survey.tiling import filled, pieces_of, touching

# In smallest widths: an edge this near to a given boundary moves onto it.
_SNAP = 1.5


def cleaned(
    shares: np.ndarray, known: np.ndarray, width: float, area: float, lines: np.ndarray
) -> np.ndarray:
    """``shares`` has the shape (count, rows, columns), and ``lines`` marks the cells of boundaries.
    ``width`` and ``area`` are the smallest, in cells.
    """
    zones = np.argmax([ndimage.gaussian_filter(one * known, width / 3) for one in shares], axis=0)
    zones = filled(zones, known)
    if lines.any():
        zones = _snapped(zones, known, lines, _SNAP * width)
    wide = np.zeros(zones.shape, dtype=bool)
    for zone in np.unique(zones):
        core = ndimage.distance_transform_edt(zones == zone) > width / 2
        if (core & known).any():
            wide |= (zones == zone) & (ndimage.distance_transform_edt(~(core & known)) <= width / 2)
    if (wide & known).any():
        zones = filled(zones, wide & known)
    return _sieved(zones, known, area)


def cells_on(lines: Sequence[np.ndarray], grid: Grid) -> np.ndarray:
    marked = np.zeros(grid.shape, dtype=bool)
    for line in lines:
        reached = np.append(0, np.cumsum(lengths(np.diff(line, axis=0))))
        stops = np.linspace(0, reached[-1], min(int(3 * reached[-1] / grid.pixel_size) + 2, 10**6))
        xy = np.column_stack([np.interp(stops, reached, axis) for axis in line.T])
        spots = grid.positions(xy)
        marked[grid.cells_at(xy[((spots >= 0) & (spots <= grid.shape)).all(axis=1)])] = True
    return marked


def _snapped(zones: np.ndarray, known: np.ndarray, lines: np.ndarray, reach: float) -> np.ndarray:
    """The cells beside the lines are won back from either side, and no zone passes a line."""
    zones, settled = zones.copy(), ndimage.distance_transform_edt(~lines) > reach
    if not (settled & known).any():
        return zones
    for _ in range(int(3 * reach) + 1):
        for zone in np.unique(zones[settled]):
            won = ndimage.binary_dilation(settled & (zones == zone)) & ~settled & ~lines
            zones[won], settled = zone, settled | won
    return filled(zones, settled)


def _sieved(zones: np.ndarray, known: np.ndarray, area: float) -> np.ndarray:
    """Each small patch, the smallest first, joins the neighbour that it shares most edge with."""
    pieces = pieces_of(np.where(known, zones, -1))
    sizes, zone_of = (
        np.bincount(pieces[known], minlength=pieces.max() + 1),
        np.full(pieces.max() + 1, -1),
    )
    zone_of[pieces[known]] = zones[known]
    pairs, shared = touching(pieces)
    inner = (zone_of[pairs] >= 0).all(axis=1)
    pairs, shared, owner = pairs[inner], shared[inner], np.arange(len(sizes))
    while len(pairs) and sizes[pairs].min() < area:
        small = pairs.flat[sizes[pairs].argmin()]
        rows = (pairs == small).any(axis=1)
        neighbours = pairs[rows].sum(axis=1) - small
        zone = np.bincount(zone_of[neighbours], shared[rows]).argmax()
        # It also joins up all its neighbours of that zone.
        joined = np.append(np.unique(neighbours[zone_of[neighbours] == zone]), small)
        sizes[joined[0]], owner[np.isin(owner, joined)] = sizes[joined].sum(), joined[0]
        pairs = owner[pairs]
        pairs, shared = (one[pairs[:, 0] != pairs[:, 1]] for one in (pairs, shared))
    return filled(zone_of[owner[pieces]], known)
