"""A run's layers, found again in the project by the keys of their outputs."""

from __future__ import annotations

from contextlib import suppress
from typing import NamedTuple

from osgeo import gdal
from qgis.core import QgsDateTimeRange, QgsLayerTreeGroup, QgsMapLayer, QgsRasterLayer

from .arrival import run_groups
from .layer_properties import BAND, OUTPUT

_UNCERTAINTY = ("STD_ERROR", "STD_DEV", "VARIANCE")


class Result(NamedTuple):
    """``overlays`` are drawn over ``main``, the first on top."""

    title: str
    main: QgsRasterLayer
    uncertainty: QgsRasterLayer | None
    overlays: list[QgsMapLayer]


def stored_text(layer: QgsMapLayer | None, item: str) -> str:
    """From a raster's metadata."""
    if isinstance(layer, QgsRasterLayer) and layer.providerType() == "gdal":
        with suppress(RuntimeError, AttributeError):
            return str(gdal.Open(layer.source()).GetMetadataItem(item) or "")
    return ""


def current_result(active: QgsMapLayer | None, now: QgsDateTimeRange) -> Result | None:
    """That of the ``active`` layer; else the topmost one that is open, or at least visible."""
    groups = sorted(
        run_groups(),
        key=lambda g: (
            active is None or g.findLayer(active) is None,
            not g.isVisible(),
            not g.isExpanded(),
        ),
    )
    return next(filter(None, (_result_of(group, now) for group in groups)), None)


def result_of_layer(main: QgsRasterLayer) -> Result:
    """It stands alone if the user has taken it out of its run's group."""
    group = next((one for one in run_groups() if one.findLayer(main) is not None), None)
    return Result(main.name(), main, None, []) if group is None else _around(main, group)


def _result_of(group: QgsLayerTreeGroup, now: QgsDateTimeRange) -> Result | None:
    rasters = (layer for layer in _shown(group) if isinstance(layer, QgsRasterLayer))
    main = next(
        (one for one in rasters if one.temporalProperties().isVisibleInTemporalRange(now)), None
    )
    return None if main is None else _around(main, group)


def _shown(group: QgsLayerTreeGroup) -> list[QgsMapLayer]:
    nodes = [node for node in group.findLayers() if node.layer() and node.layer().isValid()]
    return [node.layer() for node in nodes if node.isVisible() or not group.isVisible()]


def _around(main: QgsRasterLayer, group: QgsLayerTreeGroup) -> Result:
    layers = [
        node.layer() for node in group.findLayers() if node.layer() and node.layer().isValid()
    ]
    errors = (
        layer
        for key in _UNCERTAINTY
        for layer in layers
        if layer.customProperty(OUTPUT) == key and layer is not main and _band(layer) == _band(main)
    )
    above = layers[: layers.index(main)]
    overlays = [x for x in _shown(group) if x in above and not isinstance(x, QgsRasterLayer)]
    return Result(group.name(), main, next(errors, None), overlays)


def _band(layer: QgsRasterLayer) -> int:
    """In older projects, each map of a series is the whole raster, drawn by one of its bands."""
    return int(layer.customProperty(BAND) or next(iter(layer.renderer().usesBands()), 1))
