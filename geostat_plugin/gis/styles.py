"""How rasters look on the canvas. Each style is a function of the layer."""

from __future__ import annotations

import math
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, Callable

import numpy as np
from osgeo import gdal
from qgis.core import (
    Qgis,
    QgsColorRampShader,
    QgsGradientColorRamp,
    QgsGradientStop,
    QgsPalettedRasterRenderer,
    QgsRasterLayer,
    QgsRasterShader,
    QgsSingleBandPseudoColorRenderer,
)
from qgis.PyQt.QtGui import QColor

from . import colours
from .classing import class_labels, class_limits
from .gdal_failures import quiet_gdal
from .layer_properties import HEADING, set_text
from .measure import Measure
from .translation import tr
from .wording import number

Style = Callable[[Any], None]

CHANCE_LIMITS = (0.05, 0.2, 0.35, 0.5, 0.65, 0.8, 0.95)
# Cells each way that tell a raster's distribution.
_SAMPLED = 300


def _gradient(stops: Sequence[str]) -> QgsGradientColorRamp:
    inner = [QgsGradientStop(i / (len(stops) - 1), QColor(c)) for i, c in enumerate(stops)][1:-1]
    return QgsGradientColorRamp(QColor(stops[0]), QColor(stops[-1]), False, inner)


def ramp(
    stops: Sequence[str], limits: tuple[float, float] | None = None, heading: str = ""
) -> Style:
    """A continuous ramp between the limits, or over the raster's values."""

    def apply(layer: QgsRasterLayer) -> None:
        low, high = limits or _span(layer)
        high = high if high > low else low + (abs(low) or 1) * 1e-6
        function = QgsColorRampShader(low, high, _gradient(stops))
        levels = [low + (high - low) * i / (len(stops) - 1) for i in range(len(stops))]
        function.setColorRampItemList(
            [
                QgsColorRampShader.ColorRampItem(v, QColor(c), number(v, 4))
                for v, c in zip(levels, stops)
            ]
        )
        legend = function.legendSettings()
        digits = 4 if high - low > 0.01 * abs(high) else 12
        legend.setMinimumLabel(number(low, digits))
        legend.setMaximumLabel(number(high, digits))
        _shade(layer, function, heading)

    return apply


def class_colours(stops: Sequence[str], count: int) -> list[QColor]:
    gradient = _gradient(stops)
    return [gradient.color(index / (count - 1) if count > 1 else 0.5) for index in range(count)]


def stepped(
    stops: Sequence[str], limits: Sequence[float] | None = None, heading: str = ""
) -> Style:
    """Classes between these limits, or between round ones that suit the raster's values."""

    def apply(layer: QgsRasterLayer) -> None:
        edges = list(limits or class_limits(_some_values(layer)))
        low, high = _span(layer)
        labels = [number(low, 6)] if low == high and not edges else class_labels(edges)
        function = QgsColorRampShader(low, high, _gradient(stops), QgsColorRampShader.Type.Discrete)
        entries = zip([*edges, math.inf], class_colours(stops, len(labels)), labels)
        function.setColorRampItemList([QgsColorRampShader.ColorRampItem(*one) for one in entries])
        _shade(layer, function, heading)

    return apply


def _span(layer: QgsRasterLayer) -> tuple[float, float]:
    """From the statistics that are stored in the file. Any span will do for an empty raster."""
    with quiet_gdal(), suppress(RuntimeError, AttributeError, TypeError):
        raster = gdal.Open(layer.source())
        low, high, _, deviation = raster.GetRasterBand(1).GetStatistics(True, True)
        # Older versions of GDAL report a failure so.
        if deviation >= 0:
            return low, high
    return 0.0, 1.0


def _some_values(layer: QgsRasterLayer) -> np.ndarray:
    columns, rows = (min(side, _SAMPLED) for side in (layer.width(), layer.height()))
    block = layer.dataProvider().block(1, layer.extent(), columns, rows)
    block.convert(Qgis.DataType.Float64)
    values = np.frombuffer(bytes(block.data()))
    return values[np.isfinite(values) & (values != layer.dataProvider().sourceNoDataValue(1))]


def _shade(layer: QgsRasterLayer, function: QgsColorRampShader, heading: str) -> None:
    low, high = function.minimumValue(), function.maximumValue()
    shader = QgsRasterShader(low, high)
    shader.setRasterShaderFunction(function)
    renderer = QgsSingleBandPseudoColorRenderer(layer.dataProvider(), 1, shader)
    renderer.setClassificationMin(low)
    renderer.setClassificationMax(high)
    layer.setRenderer(renderer)
    set_text(layer, HEADING, heading)


# For values that are not in the field's units.
AMOUNT, STRENGTH = stepped(colours.VIRIDIS), stepped(colours.MAGMA)


def estimate(measure: Measure, limits: Sequence[float] | None = None) -> Style:
    return stepped(colours.VIRIDIS, limits, measure.title)


def uncertainty(measure: Measure, limits: Sequence[float] | None = None) -> Style:
    return stepped(colours.MAGMA, limits, measure.with_unit(tr("Standard error")))


def variance(measure: Measure) -> Style:
    squared = f" ({measure.unit})²" if measure.unit else ""
    return stepped(colours.MAGMA, heading=tr("Variance") + squared)


def chance() -> Style:
    return stepped(colours.CIVIDIS, CHANCE_LIMITS, tr("Chance, from 0 to 1"))


def directions(signed: bool) -> Style:
    return ramp(colours.CYCLE, (-180, 180) if signed else (0, 360), tr("Degrees"))


def classes(entries: dict[int, tuple[str, str]]) -> Style:
    """A colour and a label for each class. Other values are transparent."""

    def apply(layer: QgsRasterLayer) -> None:
        table = [
            QgsPalettedRasterRenderer.Class(v, QColor(c), label)
            for v, (c, label) in entries.items()
        ]
        layer.setRenderer(QgsPalettedRasterRenderer(layer.dataProvider(), 1, table))
        set_text(layer, HEADING, tr("Class"))

    return apply
