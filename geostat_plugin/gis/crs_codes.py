"""Whether a CRS has a code that means the same on another machine."""

from __future__ import annotations

from qgis.core import QgsCoordinateReferenceSystem


def has_standard_code(crs: QgsCoordinateReferenceSystem) -> bool:
    """Whether other people can look it up. They cannot, for a projection made for one survey."""
    return bool(crs.authid()) and not crs.authid().startswith("USER")
