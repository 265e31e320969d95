"""The projections that are made for a layer in degrees, to suit the size of its survey."""

from __future__ import annotations

import numpy as np
from osgeo import osr
from qgis.core import QgsCoordinateReferenceSystem

from ..engine.survey.globe import TRUE_PARALLEL, Globe, median_place, spans_a_continent
from ..engine.survey.space import Space, plane
from .lasting_crs import lasting_crs
from .translation import tr

_EASE_GRID = "EPSG:6933"


def own_map(
    degrees: np.ndarray, planet: QgsCoordinateReferenceSystem
) -> tuple[QgsCoordinateReferenceSystem, Space, str]:
    """The CRS for these places on a ``planet``, where distances are measured, and the words."""
    geographic, reference = osr.SpatialReference(planet.toWkt()), osr.SpatialReference()
    axes = geographic.GetSemiMajor(), geographic.GetSemiMinor()
    globe = Globe.of(degrees, axes) if spans_a_continent(degrees) else None
    longitude, latitude = (globe.longitude, globe.latitude) if globe else median_place(degrees)
    reference.SetProjCS(
        f"{'Equal-area' if globe else 'Local equidistant'} {longitude:g} {latitude:g}"
    )
    reference.CopyGeogCSFrom(geographic)
    if globe is None:
        reference.SetAE(latitude, longitude, 0, 0)
        message = tr(
            "Distances, cell size and results are in metres, in an equidistant projection "
            "centred on longitude {longitude:g}, latitude {latitude:g}."
        )
    elif globe.is_world:
        # Rounder maps of the world do not fit in a GeoTIFF, which would lose its CRS when copied.
        reference.SetCEA(TRUE_PARALLEL, longitude, 0, 0)
        message = tr(
            "Distances are measured on the sphere. They, the cell size and the results are in "
            "metres, on an equal-area map of the world."
        )
    else:
        reference.SetLAEA(latitude, longitude, 0, 0)
        message = tr(
            "Distances are measured on the sphere. They, the cell size and the results are in "
            "metres, in an equal-area projection centred on longitude {longitude:g}, latitude "
            "{latitude:g}."
        )
    reference.SetLinearUnits("metre", 1)
    crs = lasting_crs("WKT:" + reference.ExportToWkt())
    if globe and globe.is_world and planet.authid() == "EPSG:4326":
        crs = lasting_crs(_EASE_GRID)
    return crs, globe or plane, message.format(longitude=longitude, latitude=latitude)
