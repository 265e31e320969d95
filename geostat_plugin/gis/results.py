"""A run's layers, found again in the project by the keys of their outputs."""

from __future__ import annotations

from contextlib import suppress
from typing import NamedTuple

from osgeo import gdal
from qgis.core import QgsDateTimeRange, QgsLayerTreeGroup, QgsMapLayer, QgsRasterLayer

from .arrival import OUTPUT, run_groups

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


def _result_of(group: QgsLayerTreeGroup, now: QgsDateTimeRange) -> Result | None:
    nodes = [node for node in group.findLayers() if node.layer() and node.layer().isValid()]
    shown = [node.layer() for node in nodes if node.isVisible() or not group.isVisible()]
    rasters = [layer for layer in shown if isinstance(layer, QgsRasterLayer)]
    main = next(
        (one for one in rasters if one.temporalProperties().isVisibleInTemporalRange(now)), None
    )
    if main is None:
        return None
    errors = (
        layer
        for key in _UNCERTAINTY
        for layer in (node.layer() for node in nodes)
        if layer.customProperty(OUTPUT) == key
        and layer is not main
        and _bands(layer) == _bands(main)
    )
    overlays = [layer for layer in shown[: shown.index(main)] if layer not in rasters]
    return Result(group.name(), main, next(errors, None), overlays)


def _bands(layer: QgsRasterLayer) -> list[int]:
    return list(layer.renderer().usesBands())
