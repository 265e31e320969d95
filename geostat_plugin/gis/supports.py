"""Points that stand for a polygon, a line or a set of points, to average over."""

from __future__ import annotations

import math

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes

from ..engine.grid import Grid
from .area import POLYGON, Polygons, bounds_of

_FEWEST = 600
_MOST = 3_000


def filling_points(geometry: QgsGeometry, spacing: float) -> np.ndarray:
    """Evenly spread points, about ``spacing`` apart if that is neither too few nor too many."""
    if geometry.isEmpty():
        return np.empty((0, 2))
    if geometry.type() == POLYGON and geometry.area() > 0:
        size = math.sqrt(geometry.area() / np.clip(geometry.area() / spacing**2, _FEWEST, _MOST))
        points = np.vstack([_lattice_in(part, size) for part in geometry.asGeometryCollection()])
        if len(points):
            return points
        geometry = geometry.pointOnSurface()
    elif geometry.type() == QgsWkbTypes.GeometryType.LineGeometry and geometry.length() > 0:
        count = int(np.clip(geometry.length() / spacing, _FEWEST / 4, _MOST))
        stops = (np.arange(count) + 0.5) / count * geometry.length()
        geometry = QgsGeometry.collectGeometry(
            [geometry.interpolate(stop) for stop in stops.tolist()]
        )
    return np.array([(point.x(), point.y()) for point in geometry.vertices()])


def _lattice_in(polygon: QgsGeometry, size: float) -> np.ndarray:
    west, south, east, north = bounds_of(polygon.boundingBox())
    if not polygon.area() > 0:
        return np.empty((0, 2))
    # A sliver across a vast box would need too large a lattice.
    size = max(size, math.sqrt((east - west) * (north - south) / 2e7))
    columns, rows = (max(math.ceil(side / size), 1) for side in (east - west, north - south))
    # Centred, so that the points have the polygon's own balance.
    grid = Grid(
        (west + east - columns * size) / 2, (south + north + rows * size) / 2, size, rows, columns
    )
    return grid.centres(np.flatnonzero(Polygons([polygon]).covers(grid)))
