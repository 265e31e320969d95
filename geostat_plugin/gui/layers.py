"""Links the workbench to the project's layers and to the canvas."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import QgsMapLayer, QgsProject, QgsProviderRegistry, QgsRasterLayer, QgsVectorLayer

from ..algorithms.framework.settings_text import layer_description
from ..gis.sources import Source

_MOST_FLASHED = 200


def describe(layer: QgsMapLayer | None, selected_only: bool = False) -> dict[str, Any] | None:
    return (
        None
        if layer is None
        else {**layer_description(Source(layer)), "selected_only": selected_only}
    )


def layer_of(description: dict[str, Any] | None) -> QgsMapLayer | None:
    return QgsProject.instance().mapLayer(description["id"]) if description else None


def find_again(description: dict[str, Any]) -> bool:
    """Point a stored description at the project's layer of that source, adding it if need be."""
    project, source, provider = (
        QgsProject.instance(),
        description["source"],
        description["provider"],
    )
    layer = layer_of(description) or next(
        (x for x in project.mapLayers().values() if x.publicSource() == source), None
    )
    # Only a local file: settings may come from anyone, and must not make QGIS call a server.
    path = QgsProviderRegistry.instance().decodeUri(provider, source).get("path") or ""
    local = (
        provider in ("ogr", "gdal", "delimitedtext")
        and not path.startswith(("//", "\\\\"))
        and Path(path).is_file()
    )
    if layer is None and local:
        layer = (QgsRasterLayer if provider == "gdal" else QgsVectorLayer)(
            source, description["name"], provider
        )
        layer = project.addMapLayer(layer) if layer.isValid() else None
    if layer is not None:
        description["id"] = layer.id()
    return layer is not None


def show_whole(iface: Any, *layers: QgsMapLayer) -> None:
    canvas = iface.mapCanvas()
    if not QgsProject.instance().crs().isValid():
        QgsProject.instance().setCrs(layers[0].crs())
    extent, *others = (
        canvas.mapSettings().layerExtentToOutputExtent(x, x.extent()) for x in layers
    )
    for other in others:
        extent.combineExtentWith(other)
    extent.scale(1.1)
    canvas.setExtent(extent)
    canvas.refresh()


def flash(iface: Any, description: dict[str, Any] | None, ids: np.ndarray) -> None:
    layer = layer_of(description)
    if layer is not None and len(ids):
        iface.mapCanvas().flashFeatureIds(layer, ids[:_MOST_FLASHED].tolist())


def select(iface: Any, description: dict[str, Any] | None, ids: np.ndarray) -> None:
    """While the selection is the input it is left alone, and the features only flash."""
    layer = layer_of(description)
    if description and description.get("selected_only"):
        flash(iface, description, ids)
    elif layer is not None:
        layer.selectByIds(np.unique(ids).tolist())
