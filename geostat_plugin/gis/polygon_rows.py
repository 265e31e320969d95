"""Polygons that carry values, made sound in the working CRS."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import QgsGeometry

from ..engine.runtime.progress import Progress
from .area import Polygons, hull_geometry
from .crs import Workspace
from .points import PointTable
from .problems import Remarks
from .sources import VectorSource
from .supports import rings_of, valid_polygon
from .translation import tr


class PolygonRows:
    """``shapes`` has an entry for each row of the table, as ``polygon_samples`` takes them."""

    def __init__(
        self,
        table: PointTable,
        source: VectorSource,
        workspace: Workspace,
        remarks: Remarks,
        progress: Progress,
    ) -> None:
        self.shapes: list[Any] = list(workspace.points_from(table.xy, source.crs))
        self.geometries, mended = list[QgsGeometry](), 0
        for row, drawn in table.polygons.items():
            progress.check()
            drawn = workspace.geometry_from(drawn, source.crs)
            polygon = valid_polygon(drawn)
            mended += polygon is not drawn
            self.shapes[row] = rings_of(polygon) or None
            self.geometries += [polygon] * (polygon.area() > 0)
        if mended:
            message = tr("Invalid polygons of layer “{layer}” were mended: {count}.")
            remarks.warn(message.format(layer=source.name, count=mended))


def covered_by(polygons: list[QgsGeometry], points: np.ndarray) -> Polygons:
    """The polygons, and the hull of any points that go with them."""
    hull = [valid_polygon(hull_geometry(points))] if len(points) > 2 else []
    return Polygons(QgsGeometry.unaryUnion([*polygons, *(one for one in hull if one.area() > 0)]))
