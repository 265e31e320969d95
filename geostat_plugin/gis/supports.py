"""Geometries made sound, and turned into arrays for the engine to average over."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import (
    QgsGeometry,
    QgsLineString,
    QgsMultiLineString,
    QgsMultiPolygon,
    QgsPolygon,
    QgsWkbTypes,
)

from ..engine.kriging.supports import Area, Path, Points, Support

POLYGON = QgsWkbTypes.GeometryType.PolygonGeometry


def valid_polygon(geometry: QgsGeometry) -> QgsGeometry:
    """The polygons of a geometry, with crossed or unclosed rings mended."""
    if not geometry.isEmpty() and not geometry.isGeosValid():
        geometry = geometry.makeValid()
    if geometry.type() != POLYGON and not geometry.convertGeometryCollectionToSubclass(POLYGON):
        return QgsGeometry()
    return geometry


def _vertices(shape: QgsGeometry) -> np.ndarray:
    return np.array([(point.x(), point.y()) for point in shape.vertices()])


def rings_of(geometry: QgsGeometry) -> list[list[np.ndarray]]:
    """For each polygon that has an area, its outer ring and then its holes."""
    return [
        [np.array([(point.x(), point.y()) for point in ring]) for ring in part.asPolygon()]
        for part in geometry.asGeometryCollection()
        if part.area() > 0
    ]


def lines_of(geometry: QgsGeometry) -> list[np.ndarray]:
    return [_vertices(part) for part in geometry.asGeometryCollection() if part.length() > 0]


def line_geometry(parts: Sequence[np.ndarray]) -> QgsGeometry:
    lines = QgsMultiLineString()
    for part in parts:
        lines.addGeometry(QgsLineString(*part.T.tolist()))
    return QgsGeometry(lines)


def polygon_geometry(polygons: Sequence[Sequence[np.ndarray]]) -> QgsGeometry:
    """The reverse of ``rings_of``."""
    whole = QgsMultiPolygon()
    for outer, *holes in polygons:
        polygon = QgsPolygon()
        polygon.setExteriorRing(QgsLineString(*outer.T.tolist()))
        for hole in holes:
            polygon.addInteriorRing(QgsLineString(*hole.T.tolist()))
        whole.addGeometry(polygon)
    return QgsGeometry(whole)


def support_of(geometry: QgsGeometry) -> Support:
    if geometry.type() == POLYGON and geometry.area() > 0:
        return Area(rings_of(geometry))
    return Path(lines_of(geometry)) if geometry.length() > 0 else Points(_vertices(geometry))
