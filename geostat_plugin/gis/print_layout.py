"""A result as an ordinary QGIS print layout: maps, legends, scale bar, title and methods."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from pathlib import Path

from qgis.core import (
    Qgis,
    QgsLayerTreeLayer,
    QgsLayoutExporter,
    QgsLayoutItem,
    QgsLayoutItemLabel,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutItemPicture,
    QgsLayoutItemScaleBar,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsLegendRenderer,
    QgsLegendStyle,
    QgsMapLayer,
    QgsMapLayerLegendUtils,
    QgsPrintLayout,
    QgsProject,
    QgsRasterLayer,
    QgsRectangle,
    QgsTextFormat,
    QgsUnitTypes,
)
from qgis.PyQt.QtGui import QFont

from ..engine.survey.grid import round_size
from .band_files import file_with_the_data
from .layer_properties import GIVEN, MAP_FILE, MAP_LAYER, POINTS_LAYER, set_text
from .layout_texts import label_texts, legend_heading
from .local_grids import crs_or_stand_in, has_crs, is_local
from .problems import cannot_write
from .results import Result
from .staging import Staging
from .translation import tr

# On A4 landscape, in millimetres: left, top, width, height.
Box = tuple[float, float, float, float]
_TITLE, _SUBTITLE = (10, 8, 277, 10), (10, 18, 277, 6)
_MAP, _LEGEND = (10, 26, 138, 174), (150, 26, 56, 100)
_SMALL_MAP, _SMALL_LEGEND = (208, 26, 79, 72), (207, 98, 80, 28)
_METHODS = (152, 132, 135, 68)
# More points than this would hide the map.
_MOST_POINTS = 1_500
_ENTRY_LABEL = "legend/title-label"
_PARTS = QgsLegendStyle.Style


def make_layout(project: QgsProject, result: Result, points: QgsMapLayer | None) -> QgsPrintLayout:
    """It is added to the project, under a name of its own."""
    layout, manager, main = QgsPrintLayout(project), project.layoutManager(), result.main
    layout.initializeDefaults()
    layout.pageCollection().page(0).setPageSize(QgsLayoutSize(297, 210))
    numbered = (f"{result.title} – {n}" for n in itertools.count(2))
    names = itertools.chain([result.title], numbered)
    layout.setName(next(name for name in names if manager.layoutByName(name) is None))
    samples = [points] if points is not None and points.featureCount() <= _MOST_POINTS else []

    texts = label_texts(result, points)
    layout.setCustomProperty(MAP_LAYER, main.id())
    layout.setCustomProperty(MAP_FILE, map_file(main))
    layout.setCustomProperty(POINTS_LAYER, "" if points is None else points.id())
    _label(layout, "title", texts["title"], _TITLE, 20, bold=True)
    _label(layout, "subtitle", texts["subtitle"], _SUBTITLE, 10)
    view = _map(layout, "map", [*samples, *result.overlays, main], _MAP)
    _legend(layout, "legend", view, [main, *result.overlays, *samples], _LEGEND, 8.5)
    _scale_bar(layout, view)
    if not is_local(main.crs()):
        _north_arrow(layout, view)
    if result.uncertainty is not None:
        small = _map(layout, "uncertainty", [result.uncertainty], _SMALL_MAP)
        key = _legend(layout, "uncertainty legend", small, [result.uncertainty], _SMALL_LEGEND, 7)
        key.setSplitLayer(True)
        key.setColumnCount(2)
    _label(
        layout, "methods", texts["methods"], _METHODS, 7.5 if len(texts["methods"]) < 1_500 else 6.5
    )
    manager.addLayout(layout)
    return layout


def map_file(layer: QgsMapLayer) -> str:
    """The end of its path, which stays when the study moves or the layer is added again."""
    file = Path(layer.source())
    return f"{file_with_the_data(file).parent.name}/{file.name}"


def _place(layout: QgsPrintLayout, item: QgsLayoutItem, name: str, box: Box) -> None:
    item.setId(name)
    layout.addLayoutItem(item)
    item.attemptMove(QgsLayoutPoint(*box[:2]))
    item.attemptResize(QgsLayoutSize(*box[2:]))


def _font(size: float, bold: bool = False) -> QFont:
    font = QFont()
    font.setPointSizeF(size)
    font.setBold(bold)
    return font


def _label(
    layout: QgsPrintLayout, name: str, text: str, box: Box, size: float, bold: bool = False
) -> None:
    label = QgsLayoutItemLabel(layout)
    label.setText(text)
    set_text(label, GIVEN, text)
    # Text formats replace fonts from QGIS 3.24.
    if hasattr(label, "setTextFormat"):
        label.setTextFormat(QgsTextFormat.fromQFont(_font(size, bold)))
    else:
        label.setFont(_font(size, bold))
    _place(layout, label, name, box)


def _map(
    layout: QgsPrintLayout, name: str, layers: list[QgsMapLayer], box: Box
) -> QgsLayoutItemMap:
    view = QgsLayoutItemMap(layout)
    _place(layout, view, name, box)
    view.setLayers(layers)
    view.setKeepLayerSet(True)
    frame_layer(view, layers[-1])
    view.setFrameEnabled(True)
    return view


def frame_layer(view: QgsLayoutItemMap, layer: QgsMapLayer) -> None:
    """Show the whole of it, in its own CRS."""
    extent, frame = QgsRectangle(layer.extent()), view.rect()
    # Without a CRS of its own, the map would take the project's, which may be in degrees.
    view.setCrs(crs_or_stand_in(layer.crs()))
    # Room for the scale bar.
    extent.scale(1.05)
    extent.setYMinimum(extent.yMinimum() - 0.06 * extent.height())
    # The frame would otherwise take the extent's shape.
    scale = max(extent.width() / frame.width(), extent.height() / frame.height())
    width, height = scale * frame.width(), scale * frame.height()
    view.setExtent(QgsRectangle.fromCenterAndSize(extent.center(), width, height))
    set_text(view, GIVEN, view.extent().asWktPolygon())


def is_as_framed(view: QgsLayoutItemMap) -> bool:
    """Whether the user has left its extent alone, but for what saving rounds."""
    given, now = QgsRectangle.fromWkt(view.customProperty(GIVEN) or ""), view.extent()
    moved = given.center().distance(now.center()) + abs(given.width() - now.width())
    return bool(moved < 1e-4 * now.width())


def list_layer(legend: QgsLayoutItemLegend, layer: QgsMapLayer, place: int = -1) -> None:
    node = legend.model().rootGroup().insertLayer(place, layer)
    if isinstance(layer, QgsRasterLayer):
        QgsLegendRenderer.setNodeLegendStyle(node, _PARTS.Hidden)
    head_entry(legend, node)


def head_entry(legend: QgsLayoutItemLegend, node: QgsLayerTreeLayer) -> None:
    """Give a layer its heading in the legend, unless the user has written another."""
    heading, given = legend_heading(node.layer()), node.customProperty(GIVEN)
    if isinstance(node.layer(), QgsRasterLayer):
        if given in (None, QgsMapLayerLegendUtils.legendNodeUserLabel(node, 0)):
            QgsMapLayerLegendUtils.setLegendNodeUserLabel(node, 0, heading)
    elif given in (None, node.customProperty(_ENTRY_LABEL)):
        set_text(node, _ENTRY_LABEL, heading)
    set_text(node, GIVEN, heading)
    legend.model().refreshLayerLegend(node)


def _legend(
    layout: QgsPrintLayout,
    name: str,
    view: QgsLayoutItemMap,
    layers: Sequence[QgsMapLayer],
    box: Box,
    size: float,
) -> QgsLayoutItemLegend:
    legend = QgsLayoutItemLegend(layout)
    legend.setLinkedMap(view)
    # QGIS 4 has modes in place of the switch.
    if hasattr(legend, "setSyncMode"):
        legend.setSyncMode(Qgis.LegendSyncMode.Manual)
    else:
        legend.setAutoUpdateModel(False)
    legend.model().rootGroup().clear()
    for layer in layers:
        list_layer(legend, layer)
    for part in _PARTS.Subgroup, _PARTS.SymbolLabel:
        # Text formats replace fonts from QGIS 3.30.
        if hasattr(QgsLegendStyle, "setTextFormat"):
            legend.rstyle(part).setTextFormat(QgsTextFormat.fromQFont(_font(size)))
        else:
            legend.setStyleFont(part, _font(size))
    legend.setStyleMargin(_PARTS.Symbol, QgsLegendStyle.Side.Top, 1.2)
    legend.setSymbolWidth(size * 0.7)
    legend.setSymbolHeight(size * 0.45)
    legend.setBoxSpace(1)
    legend.setBackgroundEnabled(False)
    _place(layout, legend, name, box)
    return legend


def fit_scale_bar(bar: QgsLayoutItemScaleBar) -> None:
    view, units = bar.linkedMap(), QgsUnitTypes.DistanceUnit
    # In any known unit, QGIS would measure local coordinates on the project's ellipsoid.
    own = units.DistanceUnknownUnit if is_local(view.crs()) else view.crs().mapUnits()
    width = view.extent().width()
    in_km = own == units.DistanceMeters and width > 8_000
    bar.setUnits(units.DistanceKilometers if in_km else own)
    shown = bar.units() if in_km else view.crs().mapUnits()
    bar.setUnitLabel(QgsUnitTypes.toAbbreviatedString(shown) if has_crs(view.crs()) else "")
    bar.setUnitsPerSegment(round_size(width / (1_000 if in_km else 1) / 6))


def _scale_bar(layout: QgsPrintLayout, view: QgsLayoutItemMap) -> None:
    bar = QgsLayoutItemScaleBar(layout)
    bar.setLinkedMap(view)
    bar.setStyle("Single Box")
    fit_scale_bar(bar)
    bar.setNumberOfSegments(2)
    bar.setHeight(1.8)
    look = bar.textFormat()
    look.setSize(8)
    bar.setTextFormat(look)
    bar.setLabelBarSpace(1)
    _place(layout, bar, "scale bar", (_MAP[0] + 2, _MAP[1] + _MAP[3] - 10, 50, 8))


def _north_arrow(layout: QgsPrintLayout, view: QgsLayoutItemMap) -> None:
    arrow = QgsLayoutItemPicture(layout)
    arrow.setPicturePath(":/images/north_arrows/layout_default_north_arrow.svg")
    arrow.setLinkedMap(view)
    _place(layout, arrow, "north", (_MAP[0] + 3, _MAP[1] + 3, 7, 11))


def save_pdf(layout: QgsPrintLayout, path: Path) -> None:
    """An older file stays as it is unless the new one is whole."""
    staging, settings = Staging(), QgsLayoutExporter.PdfExportSettings()
    settings.dpi = 300
    try:
        outcome = QgsLayoutExporter(layout).exportToPdf(str(staging.reserve(path)), settings)
        if outcome != QgsLayoutExporter.ExportResult.Success:
            raise cannot_write(path, tr("it is incomplete"))
        staging.commit()
    finally:
        staging.clear()
