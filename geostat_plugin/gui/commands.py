"""A run of the workbench as a line of Python or of qgis_process, and in the Processing history."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsFields,
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsVectorLayer,
)
from qgis.gui import QgsGui

from ..gis.problems import InputError
from ..gis.sources import RasterSource
from ..gis.translation import tr
from .settings import definition_of
from .shells import command_line, qgis_process

EXTENSIONS = {"rasterDestination": "tif", "sink": "gpkg", "fileDestination": "html"}


def _needs_the_project(layer: Any) -> bool:
    """Whether opening the layer's source afresh would give other data."""
    if layer.providerType() == "memory" or layer.crs() != layer.dataProvider().crs():
        return True
    if not isinstance(layer, QgsVectorLayer):
        source = RasterSource(layer)
        return source.band > 1 or bool(source.declared_missing)
    fields = layer.fields()
    added = any(
        fields.fieldOrigin(i) != QgsFields.FieldOrigin.OriginProvider for i in range(len(fields))
    )
    return added or layer.isModified()


def _portable(value: Any) -> Any:
    """A layer's id replaced by its source, where that is the same thing."""
    if isinstance(value, list):
        return [_portable(item) for item in value]
    layer = QgsProject.instance().mapLayer(value) if isinstance(value, str) else None
    if layer is None or _needs_the_project(layer):
        return value
    provider = layer.providerType()
    return (
        layer.publicSource()
        if provider in ("ogr", "gdal")
        else f"{provider}://{layer.publicSource()}"
    )


def python_command(algorithm: str, parameters: dict[str, Any]) -> str:
    lines = []
    for key, value in parameters.items():
        selected = isinstance(value, QgsProcessingFeatureSourceDefinition)
        text = (
            f"QgsProcessingFeatureSourceDefinition({value.source.staticValue()!r}, True)"
            if selected
            else repr(_portable(value))
        )
        lines.append(f"    {key!r}: {text},\n")
    return f"processing.run('geostat:{algorithm}', {{\n{''.join(lines)}}})"


def shell_command(shell: str, algorithm: str, parameters: dict[str, Any]) -> str:
    """Temporary outputs become files in the folder where it is run."""
    words = ["run", f"geostat:{algorithm}", "--"]
    for key, value in parameters.items():
        if isinstance(value, str) and value == QgsProcessing.TEMPORARY_OUTPUT:
            value = f"{key.lower()}.{EXTENSIONS[definition_of(algorithm, key).type()]}"
        for item in _portable(value if isinstance(value, list) else [value]):
            if isinstance(
                item, QgsProcessingFeatureSourceDefinition
            ) or QgsProject.instance().mapLayer(str(item)):
                message = tr(
                    "qgis_process cannot see selections, temporary layers, unsaved edits, added "
                    "fields, the band that a layer shows or a CRS set in the project. Export the "
                    "layer to a file first."
                )
                raise InputError(message, key)
            words.append(f"{key}={str(item).lower() if isinstance(item, bool) else item}")
    return command_line(shell, qgis_process(), words)


def add_to_history(
    algorithm: QgsProcessingAlgorithm, parameters: dict[str, Any], context: QgsProcessingContext
) -> None:
    command = algorithm.asPythonCommand(parameters, context)
    # The registry came with QGIS 3.24.
    if hasattr(QgsGui, "historyProviderRegistry"):
        entry = {
            "python_command": command,
            "algorithm_id": algorithm.id(),
            "parameters": algorithm.asMap(parameters, context),
        }
        QgsGui.historyProviderRegistry().addEntry("processing", entry)
    else:
        from processing.core.ProcessingLog import ProcessingLog

        ProcessingLog.addToLog(command)
