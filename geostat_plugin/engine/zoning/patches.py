"""From a raster of zones to polygons that tile the study area."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..runtime.geometry import parts_of, shapely_modules
from ..runtime.progress import Progress
from ..survey.grid import Grid
from ..survey.tiling import faces


def outline_of(known: np.ndarray, grid: Grid) -> Any:
    """Of these cells exactly."""
    geometry, ops = shapely_modules()
    edges = np.diff(np.pad(known, ((0, 0), (1, 1))).astype(np.int8), axis=1)
    (row, start), stop = np.nonzero(edges > 0), np.nonzero(edges < 0)[1]
    west, east = (grid.west + column * grid.pixel_size for column in (start, stop))
    north, south = (grid.north - line * grid.pixel_size for line in (row, row + 1))
    boxes = [geometry.box(*box) for box in np.column_stack([west, south, east, north]).tolist()]
    return ops.unary_union(boxes).simplify(1e-6 * grid.pixel_size)


def shape_of(polygons: Sequence[Sequence[np.ndarray]]) -> Any:
    geometry, ops = shapely_modules()
    return ops.unary_union([geometry.Polygon(rings[0], rings[1:]).buffer(0) for rings in polygons])


def patches_of(
    zones: np.ndarray, grid: Grid, study: Any, smoothing: float, area: float, progress: Progress
) -> tuple[list[tuple[int, Any]], float]:
    """Each polygon with its zone, none under ``area``; and the area of the islands that were."""
    ops, lost = shapely_modules()[1], 0.0
    found = faces(zones, grid, smoothing, study)
    while True:
        progress.check()
        found = [
            (zone, part)
            for zone in sorted({zone for zone, _ in found})
            for part in parts_of(ops.unary_union([p for own, p in found if own == zone]), "Polygon")
        ]
        found.sort(key=lambda patch: -patch[1].area)
        if not found or found[-1][1].area >= area:
            return found, lost
        # Smoothing, and the cut along the outline, leave a few that are smaller than on the raster.
        small = found.pop()[1]
        shared = [small.exterior.intersection(other.boundary).length for _, other in found]
        if any(shared):
            found.append((found[int(np.argmax(shared))][0], small))
        else:
            lost += small.area
