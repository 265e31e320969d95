"""What every report says of its run, so that it can be read on its own."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.core import QgsCoordinateReferenceSystem
from qgis.PyQt.QtCore import QDate, Qt

from ...engine.variogram.model import Model
from ...gis.resources import plugin_version
from ...gis.translation import tr
from ...gis.wording import crs_name, number, transform_labels
from .inputs import Inputs
from .request import Request


def facts_of(
    request: Request, inputs: Inputs | None, models: Sequence[Model]
) -> list[tuple[str, str]]:
    source = inputs.source if inputs else request["RASTER"]
    facts = [(tr("Layer"), source.name)] if source else []
    crs = source.crs if source else request.crs
    if inputs:
        crs, read = inputs.workspace.crs, len(inputs.xy)
        count = number(read, 12)
        if inputs.used not in (None, read):
            count = tr("{read} read, which gave {used} samples").format(
                read=count, used=number(inputs.used, 12)
            )
        facts += [(tr("Field"), ", ".join(m.title for m in inputs.measures)), (tr("Points"), count)]
        facts += [(tr("Filter"), text) for text in inputs.source.filters]
    scales = {**transform_labels(), "warp": tr("Automatic warp")}
    used = ("warp" if m.treatment.warp else str(m.treatment.scale) for m in models)
    transforms = ", ".join(scales[name] for name in dict.fromkeys(used)) or scales["none"]
    return [*facts, (tr("CRS"), crs_name(crs)), (tr("Transform"), transforms), *_stamp()]


def map_facts(names: Sequence[str], crs: QgsCoordinateReferenceSystem) -> list[tuple[str, str]]:
    """For a run that starts from rasters."""
    return [(tr("Maps"), ", ".join(names)), (tr("CRS"), crs_name(crs)), *_stamp()]


def _stamp() -> list[tuple[str, str]]:
    today = QDate.currentDate().toString(Qt.DateFormat.ISODate)
    return [(tr("Date"), today), (tr("Version"), f"Geostat {plugin_version()}")]
