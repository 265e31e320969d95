"""From a raster of labels to smooth borders, and to polygons that share them exactly."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np
from scipy import ndimage

from ..runtime.geometry import parts_of, shapely_modules
from .grid import Grid, Tile


class Border(NamedTuple):
    """A line of shape (k, 2) between two labels. It ends where three meet, or at the edge."""

    xy: np.ndarray
    left: int
    right: int


def filled(labels: np.ndarray, known: np.ndarray) -> np.ndarray:
    """Each other cell takes the label of the nearest known one."""
    nearest = ndimage.distance_transform_edt(~known, return_distances=False, return_indices=True)
    return labels[tuple(nearest)]


def pieces_of(labels: np.ndarray) -> np.ndarray:
    """A number from 0 for each set of equal cells that join side to side."""
    pieces, count = np.zeros(labels.shape, np.intp), 0
    for label in np.unique(labels):
        found, more = ndimage.label(labels == label)
        pieces[found > 0], count = found[found > 0] + count - 1, count + more
    return pieces


def touching(labels: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each pair of labels that meet, the lower first, and along how many sides of cells."""
    sides = [(labels[1:], labels[:-1]), (labels[:, 1:], labels[:, :-1])]
    pairs = np.vstack([np.column_stack([a[a != b], b[a != b]]) for a, b in sides])
    if not len(pairs):
        return pairs, np.empty(0, np.intp)
    return np.unique(np.sort(pairs, axis=1), axis=0, return_counts=True)


def borders(labels: np.ndarray, grid: Grid, smoothing: float) -> list[Border]:
    """``smoothing`` is in cells."""
    geometry, ops = shapely_modules()
    row, column = np.nonzero(labels[1:] != labels[:-1])
    sides = [np.column_stack([column, row + 1, column + 1, row + 1])]
    row, column = np.nonzero(labels[:, 1:] != labels[:, :-1])
    sides.append(np.column_stack([column + 1, row, column + 1, row + 1]))
    segments = np.vstack(sides).reshape(-1, 2, 2).tolist()
    if not segments:
        return []
    found = []
    for chain in parts_of(ops.linemerge(geometry.MultiLineString(segments)), "LineString"):
        corners = np.array(chain.coords)
        # Rows run southwards, so the left on the map is the right among rows and columns.
        middle, aside = corners[:2].mean(axis=0), (corners[1] - corners[0])[::-1] * (0.5, -0.5)
        left, right = (labels[tuple((middle + k * aside).astype(int)[::-1])] for k in (1, -1))
        xy = (grid.west, grid.north) + _smoothed(corners, smoothing) * grid.pixel_size * (1, -1)
        found.append(Border(xy, int(left), int(right)))
    return found


def _smoothed(corners: np.ndarray, smoothing: float) -> np.ndarray:
    # A short line would shrink to nothing.
    width = min(smoothing, len(corners) / 16)
    if (corners[0] == corners[-1]).all():
        ring = ndimage.gaussian_filter1d(corners[:-1], width, axis=0, mode="wrap")
        return np.vstack([ring, ring[:1]])
    # Mirrored through its ends, which then stay where other lines meet them.
    room = len(corners) - 1
    longer = np.pad(corners, ((room, room), (0, 0)), "reflect", reflect_type="odd")
    line = ndimage.gaussian_filter1d(longer, width, axis=0)[room:-room]
    return np.vstack([corners[:1], line[1:-1], corners[-1:]])


def faces(
    labels: np.ndarray, grid: Grid, smoothing: float, area: Any = None
) -> list[tuple[int, Any]]:
    """Polygons that tile ``area``, a Shapely polygon, or else the grid. Each has its label."""
    geometry, ops = shapely_modules()
    area, size = geometry.box(*grid.bounds) if area is None else area, grid.pixel_size
    # Far enough for every border to cross the outline, and not just to end on it.
    room = 2 + math.ceil(max(*np.subtract(grid.bounds, area.bounds) * (1, 1, -1, -1), 0) / size)
    labels = np.pad(labels, room, "edge")
    wider = grid.window(Tile(-room, -room, len(labels), labels.shape[1]))
    lines = [
        geometry.LineString(b.xy).simplify(size / 20) for b in borders(labels, wider, smoothing)
    ]
    found = []
    for face in ops.polygonize(ops.unary_union([area.boundary, *lines])):
        if area.contains(face.representative_point()):
            # Well inside, as the rim of a smoothed face lies on other cells.
            cores = (face.buffer(-depth * size) for depth in (1 + smoothing / 2, 1, 0))
            core = next((one for one in cores if not one.is_empty), face)
            found.append(
                (int(labels[wider.cells_at(np.array(core.representative_point().coords))][0]), face)
            )
    return found


def rings_of(shape: Any) -> list[list[np.ndarray]]:
    """For each polygon of a geometry, its outer ring and then its holes."""
    return [
        [np.array(ring.coords) for ring in (part.exterior, *part.interiors)]
        for part in parts_of(shape, "Polygon")
    ]
