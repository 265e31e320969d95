"""Whether a file that is read back still lies where its data were."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from osgeo import osr
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
)

from ..crs import WGS84
from ..lasting_crs import lasting_crs
from ..local_grids import is_local
from ..projecting import in_degrees, project_points

# About five metres, which is how much two conversions of one datum may differ.
_SAME_DEGREES = 5e-5


class Placement(NamedTuple):
    """A CRS, and a point of the data in it."""

    crs: QgsCoordinateReferenceSystem
    x: float
    y: float

    def on_earth(self) -> Placement | None:
        """The same point in WGS 84. None on a local grid, or on another planet."""
        if is_local(self.crs):
            return None
        earth = lasting_crs(WGS84)
        transform = QgsCoordinateTransform(self.crs, earth, QgsCoordinateTransformContext())
        if not transform.isValid():
            return None
        return Placement(
            earth, *project_points(np.array([[self.x, self.y]]), transform)[0].tolist()
        )

    def is_kept_by(self, read: Placement) -> bool:
        """Whether the point that was ``read`` back from a file is this one."""
        if read.crs.isValid() and read.crs == self.crs:
            return self._has_the_coordinates_of(read)
        own, other = self.on_earth(), read.on_earth()
        if own is None or other is None:
            # Off the Earth, a file may say nothing of its CRS, but nothing wrong.
            misread = other is not None or (read.crs.isGeographic() and not in_degrees(self.crs))
            return own is None and not misread and self._has_the_coordinates_of(read)
        east = ((other.x - own.x + 180) % 360 - 180) * np.cos(np.radians(own.y))
        return bool(np.hypot(east, other.y - own.y) < _SAME_DEGREES)

    def _has_the_coordinates_of(self, other: Placement) -> bool:
        """To about a centimetre, as MapInfo keeps coordinates as whole numbers."""
        step = 1e-6 if in_degrees(self.crs) else 0.02
        return abs(self.x - other.x) < step and abs(self.y - other.y) < step


def crs_read_from(reference: osr.SpatialReference | None) -> QgsCoordinateReferenceSystem:
    if reference is None:
        return QgsCoordinateReferenceSystem()
    return lasting_crs("WKT:" + reference.ExportToWkt(["FORMAT=WKT2"]))


def typical_placement(local: bool) -> Placement:
    """Stands for the data until they are read: on a local grid, or else in a UTM zone."""
    if local:
        return Placement(QgsCoordinateReferenceSystem(), 12.5, 37.5)
    return Placement(lasting_crs("EPSG:32631"), 412_345.5, 5_312_345.5)
