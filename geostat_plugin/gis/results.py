"""A run's layers, found again in the project by the keys of their outputs."""

from __future__ import annotations

from contextlib import suppress
from typing import NamedTuple

from osgeo import gdal
from qgis.core import (
    QgsDateTimeRange,
    QgsLayerTreeGroup,
    QgsLayerTreeLayer,
    QgsMapLayer,
    QgsRasterLayer,
    QgsVectorLayer,
)

from .arrival import run_groups
from .layer_properties import BAND, KEPT_SAMPLES, OUTPUT

_UNCERTAINTY = ("STD_ERROR", "STD_DEV", "VARIANCE")


class Result(NamedTuple):
    """``overlays`` are drawn over ``main``, the first on top."""

    title: str
    main: QgsRasterLayer
    uncertainty: QgsRasterLayer | None
    overlays: list[QgsMapLayer]
    kept_samples: QgsMapLayer | None = None


def stored_text(layer: QgsMapLayer | None, item: str) -> str:
    """From a raster's metadata."""
    if isinstance(layer, QgsRasterLayer) and layer.providerType() == "gdal":
        with suppress(RuntimeError, AttributeError):
            return str(gdal.Open(layer.source()).GetMetadataItem(item) or "")
    return ""


def current_result(active: QgsMapLayer | None, now: QgsDateTimeRange) -> Result | None:
    """That of the ``active`` layer, if it has a map; else the topmost that is open or visible."""
    if (own := group_of_layer(active)) is not None:
        return (
            _around(active, own) if active and active.customProperty(BAND) else _result_of(own, now)
        )
    groups = sorted(run_groups(), key=lambda one: (not one.isVisible(), not one.isExpanded()))
    return next(filter(None, (_result_of(group, now) for group in groups)), None)


def group_of_layer(layer: QgsMapLayer | None) -> QgsLayerTreeGroup | None:
    """The innermost, as a run that is made from another's layer lies in that one's group."""
    groups = [] if layer is None else run_groups()
    return next((one for one in reversed(groups) if one.findLayer(layer) is not None), None)


def result_of_layer(main: QgsRasterLayer) -> Result:
    """It stands alone if the user has taken it out of its run's group."""
    group = group_of_layer(main)
    return Result(main.name(), main, None, []) if group is None else _around(main, group)


def _result_of(group: QgsLayerTreeGroup, now: QgsDateTimeRange) -> Result | None:
    rasters = [layer for layer in _shown(group) if isinstance(layer, QgsRasterLayer)]
    current = [one for one in rasters if one.temporalProperties().isVisibleInTemporalRange(now)]
    main = next(iter(current or rasters), None)
    return None if main is None else _around(main, group)


def _own_nodes(group: QgsLayerTreeGroup) -> list[QgsLayerTreeLayer]:
    """Without those of the runs inside it."""
    inner = {layer_id for one in run_groups(group) for layer_id in one.findLayerIds()}
    nodes = [node for node in group.findLayers() if node.layerId() not in inner]
    return [node for node in nodes if node.layer() and node.layer().isValid()]


def _shown(group: QgsLayerTreeGroup) -> list[QgsMapLayer]:
    return [node.layer() for node in _own_nodes(group) if node.isVisible() or not group.isVisible()]


def _around(main: QgsRasterLayer, group: QgsLayerTreeGroup) -> Result:
    layers = [node.layer() for node in _own_nodes(group)]
    errors = (
        layer
        for key in _UNCERTAINTY
        for layer in layers
        if layer.customProperty(OUTPUT) == key and layer is not main and _band(layer) == _band(main)
    )
    above = layers[: layers.index(main)] if main in layers else []
    kept = next((one for one in layers if one.customProperty(OUTPUT) == KEPT_SAMPLES), None)
    above = [one for one in above if one is not kept]
    overlays = [
        x for x in _shown(group) if x in above and isinstance(x, QgsVectorLayer) and x.isSpatial()
    ]
    return Result(group.name(), main, next(errors, None), overlays, kept)


def _band(layer: QgsRasterLayer) -> int:
    """In older projects, each map of a series is the whole raster, drawn by one of its bands."""
    return int(layer.customProperty(BAND) or next(iter(layer.renderer().usesBands()), 1))
