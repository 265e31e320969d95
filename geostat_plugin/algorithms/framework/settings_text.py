"""Settings as JSON: in each raster's metadata, and in the project for the workbench."""

from __future__ import annotations

import json
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem, QgsRectangle, QgsReferencedRectangle

from ...gis.problems import InputError
from ...gis.sources import Source
from ...gis.translation import tr

FORMAT = 1
METADATA_ITEM = "GEOSTAT_SETTINGS"


def crs_text(crs: QgsCoordinateReferenceSystem) -> str:
    """User-defined ids mean nothing on another machine."""
    known = crs.authid() and not crs.authid().startswith("USER")
    return str(crs.authid() if known else f"WKT:{crs.toWkt()}") if crs.isValid() else ""


def extent_text(extent: QgsReferencedRectangle) -> str:
    edges = (extent.xMinimum(), extent.xMaximum(), extent.yMinimum(), extent.yMaximum())
    crs = extent.crs()
    name = crs_text(crs)
    name = f"PROJ:{crs.toProj()}" if name.startswith("WKT") else name
    return ",".join(map(repr, edges)) + (f" [{name}]" if name else "")


def extent_of_text(text: str) -> QgsReferencedRectangle:
    edges, _, name = text.partition(" [")
    west, east, south, north = map(float, edges.split(","))
    return QgsReferencedRectangle(
        QgsRectangle(west, south, east, north), QgsCoordinateReferenceSystem(name[:-1])
    )


def layer_description(source: Source) -> dict[str, Any]:
    """It has a "band" only if that is not the first."""
    band = getattr(source, "band", 1)
    return {
        **({"band": band} if band > 1 else {}),
        "id": source.layer_id,
        "name": source.layer_name,
        "provider": source.provider,
        "source": source.public_uri,
        "selected_only": getattr(source, "selected_only", False),
    }


def _plain(value: Any) -> Any:
    if isinstance(value, Source):
        return layer_description(value)
    return extent_text(value) if isinstance(value, QgsReferencedRectangle) else crs_text(value)


def write_settings(algorithm: str, parameters: dict[str, Any]) -> str:
    return json.dumps(
        {"format": FORMAT, "algorithm": algorithm, "parameters": parameters}, default=_plain
    )


def read_settings(text: str) -> tuple[str, dict[str, Any]]:
    """The algorithm and its parameters. A layer is a dictionary that describes it."""
    try:
        stored = json.loads(text)
        newer, algorithm, parameters = (
            stored["format"] > FORMAT,
            stored["algorithm"],
            dict(stored["parameters"]),
        )
    except (ValueError, KeyError, TypeError) as error:
        raise InputError(
            tr("The stored Geostat settings are damaged, and were not used.")
        ) from error
    if newer:
        raise InputError(
            tr("These settings were stored by a newer Geostat. Update the plugin to open them.")
        )
    return algorithm, parameters
