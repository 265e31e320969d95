"""Settings as JSON: in each raster's metadata, and in the project for the workbench."""

from __future__ import annotations

import json
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsExpressionContextScope,
    QgsProcessingContext,
    QgsRectangle,
    QgsReferencedRectangle,
)

from ...gis.crs_codes import has_standard_code
from ...gis.problems import InputError
from ...gis.sources import Source
from ...gis.translation import tr

FORMAT = 1
METADATA_ITEM = "GEOSTAT_SETTINGS"
_NO_SOURCES = "geostat_without_sources"


def crs_text(crs: QgsCoordinateReferenceSystem) -> str:
    """User-defined ids mean nothing on another machine."""
    known = has_standard_code(crs)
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


def leave_sources_out(context: QgsProcessingContext) -> None:
    """For a run in a study. Its recipe has the paths, and they stay true there when it moves."""
    scope = QgsExpressionContextScope()
    scope.setVariable(_NO_SOURCES, True)
    context.expressionContext().appendScope(scope)


def write_settings(
    algorithm: str, parameters: dict[str, Any], context: QgsProcessingContext | None = None
) -> str:
    blank = context is not None and context.expressionContext().hasVariable(_NO_SOURCES)

    def plain(value: Any) -> Any:
        if isinstance(value, Source):
            return layer_description(value) | ({"source": ""} if blank else {})
        return extent_text(value) if isinstance(value, QgsReferencedRectangle) else crs_text(value)

    stored = {"format": FORMAT, "algorithm": algorithm, "parameters": parameters}
    return json.dumps(stored, default=plain)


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
