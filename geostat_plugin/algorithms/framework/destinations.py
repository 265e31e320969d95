"""Settles where each output goes before the work starts, so that a bad one costs nothing."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
)

from ...gis.formats.raster_formats import raster_driver
from ...gis.formats.table_formats import vector_driver
from ...gis.places import Place, lost_layers
from ...gis.problems import InputError
from ...gis.sources import Source
from ...gis.translation import tr
from .declare import Parameter
from .values import evaluated, is_unset


@dataclass(frozen=True)
class Destination:
    """``text`` is what Processing calls a file that Geostat writes itself; it is empty for a table
    that QGIS writes, in memory or in a database. ``driver`` is the format of such a file.
    """

    place: Place
    text: str = ""
    driver: str = ""
    appends: bool = False


def destinations_of(
    algorithm: QgsProcessingAlgorithm,
    parameters: dict[str, Any],
    context: QgsProcessingContext,
    sources: list[Source],
) -> dict[str, Destination]:
    """Of the outputs that were asked for. Refuses any that would destroy other data."""
    found: dict[str, Destination] = {}
    for definition in algorithm.destinationParameterDefinitions():
        destination = _destination(algorithm, definition, parameters, context)
        if destination is not None:
            if not destination.appends:
                _refuse_losses(destination.place, definition, sources, found)
            found[definition.name()] = destination
    return found


def _destination(
    algorithm: QgsProcessingAlgorithm,
    definition: Parameter,
    parameters: dict[str, Any],
    context: QgsProcessingContext,
) -> Destination | None:
    key, kind = definition.name(), definition.type()
    given, asked = parameters.get(key), (parameters, key, context)
    value = evaluated(definition, getattr(given, "sink", given), context)
    if is_unset(value):
        return None
    place = Place.of_destination(str(value))
    if kind == "sink":
        if isinstance(given, QgsProcessingOutputLayerDefinition) and given.useRemapping():
            return Destination(place or Place.of_layer("ogr", str(value)), appends=True)
        if place or value == QgsProcessing.TEMPORARY_OUTPUT:
            return Destination(place or Place())
    elif place:
        message = tr("“{name}” can only be saved to a file. Give a file's name.")
        raise InputError(message.format(name=definition.description()), key)
    is_report = kind == "fileDestination"
    text = (algorithm.parameterAsFileOutput if is_report else algorithm.parameterAsOutputLayer)(
        *asked
    )
    # Through any link, so that the link is not replaced by a file.
    file, driver = Path(text).resolve(), ""
    if kind == "sink":
        driver = vector_driver(file, key)
    elif not is_report:
        # QGIS 4 passes a format that the extension does not tell, such as COG.
        chosen = getattr(algorithm, "parameterAsOutputRasterFormat", lambda *_: "")(*asked)
        driver = raster_driver(file, chosen, key)
    return Destination(Place(file), text, driver)


def _refuse_losses(
    place: Place, definition: Parameter, sources: list[Source], others: dict[str, Destination]
) -> None:
    key = definition.name()
    for source in sources:
        if place.replaces(source.place) or place.shares_crs_file(source.place):
            message = tr(
                "An output would overwrite the input layer “{layer}”. Choose another name for it."
            )
            raise InputError(message.format(layer=source.name), key)
    if any(place.replaces(one.place) or one.place.replaces(place) for one in others.values()):
        message = tr("Two outputs are both named “{path}”. Give each a file of its own.")
        raise InputError(message.format(path=place.file or place.table), key)
    if place.file and not (place.table and place.is_database_file):
        lost = lost_layers(place.file, definition.type() == "rasterDestination")
        if lost:
            message = tr(
                "“{path}” holds other layers, which would be lost: {layers}. Choose a new file. "
                "To add a table to a GeoPackage, choose “Save to GeoPackage” beside the output."
            )
            raise InputError(message.format(path=place.file, layers=", ".join(lost[:5])), key)
