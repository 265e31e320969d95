"""Links the workbench to the project's layers and to the canvas."""

from __future__ import annotations

from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsGeometry,
    QgsMapLayer,
    QgsProject,
    QgsProviderRegistry,
    QgsRasterLayer,
    QgsRectangle,
    QgsSingleBandGrayRenderer,
    QgsVectorLayer,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QTimer

from ..algorithms.framework.settings_text import layer_description
from ..gis.crs import WGS84
from ..gis.local_grids import crs_or_stand_in
from ..gis.sources import Source

_MOST_FLASHED = 200
# In degrees: the size of a local survey, and the latitude up to which web maps serve.
_LOCAL, _MERCATOR = 20, 70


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
        (x for x in project.mapLayers().values() if source and x.publicSource() == source), None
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
        if layer is not None and "band" in description:
            _draw_band(layer, description["band"])
    if layer is not None:
        description["id"] = layer.id()
    return layer is not None


def _draw_band(layer: QgsRasterLayer, band: int) -> None:
    layer.setRenderer(QgsSingleBandGrayRenderer(layer.dataProvider(), band))
    layer.setDefaultContrastEnhancement()


def show_whole(iface: Any, *layers: QgsMapLayer) -> None:
    canvas = iface.mapCanvas()
    if not QgsProject.instance().crs().isValid():
        QgsProject.instance().setCrs(layers[0].crs())
    ids = [layer.id() for layer in layers]

    def zoom() -> None:
        extent = QgsRectangle()
        for layer in (x for x in map(QgsProject.instance().mapLayer, ids) if x is not None):
            own = canvas.mapSettings().layerExtentToOutputExtent(layer, layer.extent())
            extent.combineExtentWith(own)
        if not extent.isEmpty():
            canvas.setExtent(extent.scaled(1.1))
            canvas.refresh()

    zoom()
    # Again once QGIS has given a new project its CRS, and zoomed out to all its layers.
    QTimer.singleShot(0, lambda: None if sip.isdeleted(canvas) else zoom())


def zoom_to_shape(
    iface: Any, shape: QgsGeometry, crs: QgsCoordinateReferenceSystem, margin: float
) -> None:
    """``margin`` is a share of its size."""
    canvas, box = iface.mapCanvas(), shape.boundingBox()
    box.grow(margin * max(box.width(), box.height()))
    shown = canvas.mapSettings().destinationCrs()
    # Off the canvas's projection there is nothing to zoom to.
    with suppress(QgsCsException):
        canvas.setExtent(
            QgsCoordinateTransform(crs, shown, QgsProject.instance()).transformBoundingBox(box)
        )
        canvas.refresh()
        canvas.flashGeometries([shape], crs)


def keep_shapes(layer: QgsMapLayer) -> None:
    """A new project takes its first layer's CRS, and degrees would stretch a local map sideways."""
    project, box = QgsProject.instance(), layer.extent()
    local = max(box.width(), box.height()) < _LOCAL and abs(box.center().y()) < _MERCATOR
    if project.count() == 1 and layer.crs().authid() == WGS84 and local:
        # After QGIS has set that CRS.
        QTimer.singleShot(0, lambda: project.setCrs(QgsCoordinateReferenceSystem("EPSG:3857")))
    elif project.count() == 1 and not layer.crs().isValid():
        # Without a CRS, QGIS would work out the scale as if the coordinates were degrees.
        project.setEllipsoid("NONE")
        project.setCrs(crs_or_stand_in(layer.crs()))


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
