"""How results look on the canvas. Each style is a function of the layer."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Callable

from qgis.core import (
    QgsColorRampShader,
    QgsExpression,
    QgsFillSymbol,
    QgsGradientColorRamp,
    QgsGradientStop,
    QgsGraduatedSymbolRenderer,
    QgsMarkerSymbol,
    QgsPalettedRasterRenderer,
    QgsPalLayerSettings,
    QgsRasterLayer,
    QgsRasterShader,
    QgsRendererRange,
    QgsRuleBasedRenderer,
    QgsSimpleLineSymbolLayer,
    QgsSingleBandPseudoColorRenderer,
    QgsSymbol,
    QgsTextBufferSettings,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtGui import QColor

from . import colours
from .translation import tr
from .wording import number

Style = Callable[[Any], None]


def _gradient(stops: Sequence[str]) -> QgsGradientColorRamp:
    inner = [QgsGradientStop(i / (len(stops) - 1), QColor(c)) for i, c in enumerate(stops)][1:-1]
    return QgsGradientColorRamp(QColor(stops[0]), QColor(stops[-1]), False, inner)


def ramp(stops: Sequence[str], limits: tuple[float, float] | None = None, band: int = 1) -> Style:
    """A continuous ramp between the limits, or over the values of the band."""

    def apply(layer: QgsRasterLayer) -> None:
        if limits is None:
            found = layer.dataProvider().bandStatistics(band, sampleSize=1_000_000)
        low, high = limits or (found.minimumValue, found.maximumValue)
        high = high if high > low else low + (abs(low) or 1) * 1e-6
        function = QgsColorRampShader(low, high, _gradient(stops))
        levels = [low + (high - low) * i / (len(stops) - 1) for i in range(len(stops))]
        function.setColorRampItemList(
            [
                QgsColorRampShader.ColorRampItem(v, QColor(c), f"{v:.4g}")
                for v, c in zip(levels, stops)
            ]
        )
        legend = function.legendSettings()
        digits = 4 if high - low > 0.01 * abs(high) else 12
        legend.setMinimumLabel(number(low, digits))
        legend.setMaximumLabel(number(high, digits))
        shader = QgsRasterShader(low, high)
        shader.setRasterShaderFunction(function)
        renderer = QgsSingleBandPseudoColorRenderer(layer.dataProvider(), band, shader)
        renderer.setClassificationMin(low)
        renderer.setClassificationMax(high)
        layer.setRenderer(renderer)

    return apply


ESTIMATE = ramp(colours.VIRIDIS)
UNCERTAINTY = ramp(colours.MAGMA)
CHANCE = ramp(colours.CIVIDIS, (0, 1))


def directions(signed: bool, band: int = 1) -> Style:
    return ramp(colours.CYCLE, (-180, 180) if signed else (0, 360), band)


def classes(entries: dict[int, tuple[str, str]]) -> Style:
    """A colour and a label for each class. Other values are transparent."""

    def apply(layer: QgsRasterLayer) -> None:
        table = [
            QgsPalettedRasterRenderer.Class(v, QColor(c), label)
            for v, (c, label) in entries.items()
        ]
        layer.setRenderer(QgsPalettedRasterRenderer(layer.dataProvider(), 1, table))

    return apply


def outline(colour: str, width: float, line: str = "solid") -> QgsFillSymbol:
    """An unfilled outline on a white halo, which shows on any map."""
    symbol = QgsFillSymbol.createSimple(
        {
            "style": "no",
            "outline_color": colour,
            "outline_width": str(width),
            "outline_style": line,
            "joinstyle": "round",
        }
    )
    symbol.insertSymbolLayer(0, QgsSimpleLineSymbolLayer(QColor(255, 255, 255, 220), width + 0.5))
    return symbol


def marker(colour: str, size: float) -> QgsMarkerSymbol:
    return QgsMarkerSymbol.createSimple(
        {
            "name": "circle",
            "color": colour,
            "size": str(size),
            "outline_color": "white",
            "outline_width": "0.2",
        }
    )


def single(symbol: Callable[[], QgsSymbol]) -> Style:
    return lambda layer: layer.renderer().setSymbol(symbol())


def numbered(field: str, colour: str) -> Style:
    """Large points, each labelled with a field."""

    def apply(layer: QgsVectorLayer) -> None:
        layer.renderer().setSymbol(marker(colour, 3.2))
        labels, look, halo = QgsPalLayerSettings(), QgsTextFormat(), QgsTextBufferSettings()
        halo.setEnabled(True)
        look.setBuffer(halo)
        labels.fieldName, labels.dist = field, 1.6
        labels.setFormat(look)
        layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))
        layer.setLabelsEnabled(True)

    return apply


def rules(layer: QgsVectorLayer, entries: list[tuple[str, str, QgsSymbol]]) -> None:
    """A filter, a label and a symbol for each rule."""
    root = QgsRuleBasedRenderer.Rule(None)
    for condition, label, symbol in entries:
        root.appendChild(QgsRuleBasedRenderer.Rule(symbol, 0, 0, condition, label))
    layer.setRenderer(QgsRuleBasedRenderer(root))


def zones(level: float) -> Style:
    return lambda layer: rules(
        layer,
        [
            (f'"p_value" < {level!r}', tr("Significant zone"), outline(colours.ALARM, 0.8)),
            (
                f'"p_value" >= {level!r}',
                tr("Candidate, not significant"),
                outline("#333333", 0.26, "dash"),
            ),
        ],
    )


def flagged(field: str, condition: str, label: str, others: str, size: float = 3.6) -> Style:
    """Points of this size where the field meets the condition, and smaller ones elsewhere."""
    column = QgsExpression.quotedColumnRef(field)
    return lambda layer: rules(
        layer,
        [
            ("ELSE", others, marker("#333333", min(1.6, 0.7 * size))),
            (condition.format(column), label, marker(colours.ALARM, size)),
        ],
    )


def graduated(field: str) -> Style:
    """Five equal classes of a field, in the colours of the estimate."""

    def apply(layer: QgsVectorLayer) -> None:
        low, high = layer.minimumAndMaximumValue(layer.fields().lookupField(field))
        if not isinstance(low, float):
            return
        edges = [low + (high - low) * i / 5 for i in range(5)] + [high]
        ranges = []
        for start, end, colour in zip(edges, edges[1:], colours.VIRIDIS[::2]):
            symbol = QgsSymbol.defaultSymbol(layer.geometryType())
            symbol.setColor(QColor(colour))
            ranges.append(
                QgsRendererRange(start, end, symbol, f"{number(start, 4)} – {number(end, 4)}")
            )
        layer.setRenderer(QgsGraduatedSymbolRenderer(QgsExpression.quotedColumnRef(field), ranges))

    return apply
