"""Local coordinates: how files and layers say that they have no CRS.

Geostat knows one way, an invalid CRS. A GeoPackage must name a CRS, so it has stand-ins, which QGIS
takes for real ones. The one that GDAL long wrote by default is in degrees.
"""

from __future__ import annotations

import re

from qgis.core import QgsCoordinateReferenceSystem

from .lasting_crs import lasting_crs

# The stand-ins' names, also as a Shapefile spells them.
_STAND_IN = re.compile(
    r'\w+\["(GCS_)?Undefined[ _]((Cartesian|geographic)[ _])?SRS"', re.IGNORECASE
)
# As GDAL reads it from a GeoPackage, so that QGIS sees one and the same CRS in all such layers.
_UNDEFINED_CARTESIAN = 'WKT:LOCAL_CS["Undefined Cartesian SRS",UNIT["Meter",1]]'


def _wkt(crs: QgsCoordinateReferenceSystem) -> str:
    return str(crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED))


def has_crs(crs: QgsCoordinateReferenceSystem) -> bool:
    """Whether this is a CRS, and not the lack of one."""
    return bool(crs.isValid() and not _STAND_IN.match(_wkt(crs)))


def is_local(crs: QgsCoordinateReferenceSystem) -> bool:
    """Whether coordinates are tied to no planet: with no CRS, or with an engineering one."""
    return not has_crs(crs) or _wkt(crs).startswith("ENGCRS")


def same_local_grid(one: QgsCoordinateReferenceSystem, other: QgsCoordinateReferenceSystem) -> bool:
    """Of two engineering CRSs, by name and unit. Each format words the rest differently."""
    if not (is_local(one) and is_local(other) and one.mapUnits() == other.mapUnits()):
        return False
    return _wkt(one).split('"')[1:2] == _wkt(other).split('"')[1:2]


def real_crs(crs: QgsCoordinateReferenceSystem) -> QgsCoordinateReferenceSystem:
    """An invalid CRS in place of a stand-in."""
    return crs if has_crs(crs) else QgsCoordinateReferenceSystem()


def crs_or_stand_in(crs: QgsCoordinateReferenceSystem) -> QgsCoordinateReferenceSystem:
    """For a GeoPackage or a temporary layer, which would be in degrees if it were given none."""
    return crs if has_crs(crs) else lasting_crs(_UNDEFINED_CARTESIAN)
