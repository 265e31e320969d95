"""How layers of features look on the canvas. Each style is a function of the layer."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Callable

import numpy as np
from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsExpression,
    QgsFillSymbol,
    QgsGraduatedSymbolRenderer,
    QgsLabeling,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsRendererCategory,
    QgsRendererRange,
    QgsRuleBasedRenderer,
    QgsSimpleLineSymbolLayer,
    QgsSymbol,
    QgsTextBufferSettings,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
    QgsWkbTypes,
)
from qgis.PyQt.QtGui import QColor

from . import colours
from .classing import class_labels, class_limits
from .styles import Style, class_colours
from .translation import tr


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
        labels = QgsPalLayerSettings()
        labels.fieldName, labels.dist = field, 1.6
        _label(layer, labels, 10)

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

    def apply(layer: QgsVectorLayer) -> None:
        plain, marked = marker("#333333", min(1.6, 0.7 * size)), marker(colours.ALARM, size)
        if layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry:
            plain, marked = outline("#333333", 0.2), outline(colours.ALARM, 0.8)
        rules(layer, [("ELSE", others, plain), (condition.format(column), label, marked)])

    return apply


def _label(layer: QgsVectorLayer, labels: QgsPalLayerSettings, size: float) -> None:
    look, halo = QgsTextFormat(), QgsTextBufferSettings()
    halo.setEnabled(True)
    halo.setSize(size / 12)
    look.setBuffer(halo)
    look.setSize(size)
    labels.setFormat(look)
    layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))
    layer.setLabelsEnabled(True)


def samples(layer: QgsVectorLayer) -> None:
    """Dots so small that the map shows between them."""
    count = layer.featureCount()
    symbol = marker("#222222", 1.5 if count <= 400 else 1.0 if count <= 1_200 else 0.4)
    if count > 1_200:
        symbol.symbolLayer(0).setStrokeColor(QColor(0, 0, 0, 0))
        symbol.setOpacity(0.6)
    layer.renderer().setSymbol(symbol)


def contours(layer: QgsVectorLayer) -> None:
    line = QgsLineSymbol.createSimple({"color": "30,30,30,150", "width": "0.15"})
    layer.renderer().setSymbol(line)
    labels = QgsPalLayerSettings()
    labels.fieldName, labels.placement = "label", QgsPalLayerSettings.Placement.Line
    # In millimetres: a label would hide a smaller ring.
    labels.thinningSettings().setMinimumFeatureSize(30)
    labels.repeatDistance = 110
    labels.lineSettings().setPlacementFlags(QgsLabeling.LinePlacementFlag.OnLine)
    _label(layer, labels, 7)


def boundary_lines(layer: QgsVectorLayer) -> None:
    line = QgsLineSymbol.createSimple({"color": colours.ALARM, "width": "0.7", "capstyle": "round"})
    line.insertSymbolLayer(0, QgsSimpleLineSymbolLayer(QColor(255, 255, 255, 220), 1.3))
    layer.renderer().setSymbol(line)
    labels = QgsPalLayerSettings()
    labels.fieldName, labels.placement = "label", QgsPalLayerSettings.Placement.Line
    labels.dist = 1.2
    _label(layer, labels, 10)


def copies(layer: QgsVectorLayer) -> None:
    """Faint, so that many together show where the truth may lie."""
    symbol = QgsSymbol.defaultSymbol(layer.geometryType())
    if layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry:
        symbol = outline(colours.ALARM, 0.2)
    elif symbol is not None:
        symbol.setColor(QColor(colours.ALARM))
    if symbol is not None:
        symbol.setOpacity(0.2)
        layer.renderer().setSymbol(symbol)


def band(layer: QgsVectorLayer) -> None:
    look = {"color": "255,255,255,70", "outline_color": "white", "outline_style": "dash"}
    layer.renderer().setSymbol(QgsFillSymbol.createSimple(look))


def veil(layer: QgsVectorLayer) -> None:
    look = {"color": "255,255,255,165", "outline_color": "90,90,90,200", "outline_width": "0.15"}
    layer.renderer().setSymbol(QgsFillSymbol.createSimple(look))


def class_polygons(legend: Sequence[str], field: str = "class") -> Style:
    """By a field that counts from 1."""

    def apply(layer: QgsVectorLayer) -> None:
        categories = []
        for index, colour in enumerate(class_colours(colours.VIRIDIS, len(legend))):
            look = {"color": colour.name(), "outline_style": "no"}
            symbol = QgsFillSymbol.createSimple(look)
            categories.append(QgsRendererCategory(index + 1, symbol, legend[index]))
        layer.setRenderer(
            QgsCategorizedSymbolRenderer(QgsExpression.quotedColumnRef(field), categories)
        )

    return apply


def graduated(field: str, values: np.ndarray) -> Style:
    """A field that holds these values, in the classes and colours of an estimate."""
    known = values[np.isfinite(values)]
    limits = class_limits(known)

    def apply(layer: QgsVectorLayer) -> None:
        if not known.size:
            return
        edges, ranges = [float(known.min()), *limits, float(known.max())], []
        looks = zip(class_colours(colours.VIRIDIS, len(limits) + 1), class_labels(limits))
        for start, end, (colour, label) in zip(edges, edges[1:], looks):
            symbol = QgsSymbol.defaultSymbol(layer.geometryType())
            symbol.setColor(colour)
            ranges.append(QgsRendererRange(start, end, symbol, label))
        layer.setRenderer(QgsGraduatedSymbolRenderer(QgsExpression.quotedColumnRef(field), ranges))

    return apply
