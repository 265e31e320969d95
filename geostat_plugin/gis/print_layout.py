"""A result as an ordinary QGIS print layout: maps, legends, scale bar, title and methods."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from pathlib import Path
from textwrap import fill

from qgis.core import (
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
    QgsUnitTypes,
)
from qgis.PyQt.QtCore import QDate, Qt
from qgis.PyQt.QtGui import QFont

from ..engine.survey.grid import round_size
from ..engine.variogram.model import Model
from .arrival import OUTPUT
from .local_grids import crs_or_stand_in, has_crs, is_local
from .problems import cannot_write
from .reports.methods import METHODS_ITEM, references_of
from .results import Result, stored_text
from .staging import Staging
from .styles import HEADING
from .translation import tr

# On A4 landscape, in millimetres: left, top, width, height.
Box = tuple[float, float, float, float]
_TITLE, _SUBTITLE = (10, 8, 277, 10), (10, 18, 277, 6)
_MAP, _LEGEND = (10, 26, 138, 174), (150, 26, 56, 100)
_SMALL_MAP, _SMALL_LEGEND = (208, 26, 79, 72), (207, 98, 80, 28)
_METHODS = (152, 132, 135, 68)
# More points than this would hide the map.
_MOST_POINTS = 1_500
_LEGEND_CHARACTERS = 27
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

    heading = main.customProperty(HEADING) if main.customProperty(OUTPUT) == "ESTIMATE" else ""
    title = heading if heading and main.bandCount() == 1 else main.name()
    date = QDate.currentDate().toString(Qt.DateFormat.ISODate)
    subtitle = [result.title, *([points.name()] if points is not None else []), date]
    _label(layout, "title", title, _TITLE, 20, bold=True)
    _label(layout, "subtitle", " · ".join(subtitle), _SUBTITLE, 10)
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
    methods = stored_text(main, METHODS_ITEM)
    text = "\n".join([methods, "", *references_of(methods)]) if methods else _model_text(main)
    _label(layout, "methods", text, _METHODS, 7.5 if len(text) < 1_500 else 6.5)
    manager.addLayout(layout)
    return layout


def _model_text(layer: QgsRasterLayer) -> str:
    models = stored_text(layer, "GEOSTAT_MODEL").split("; ")
    model = models[min(layer.renderer().usesBands()[0], len(models)) - 1]
    return tr("Model: {model}").format(model=Model.parse(model).text(3)) if model else ""


def _place(layout: QgsPrintLayout, item: QgsLayoutItem, name: str, box: Box) -> None:
    item.setId(name)
    layout.addLayoutItem(item)
    item.attemptMove(QgsLayoutPoint(*box[:2]))
    item.attemptResize(QgsLayoutSize(*box[2:]))


def _as_text(text: str) -> str:
    """QGIS would run what a field's or a layer's name holds between [% and %]."""
    return text.replace("[%", "[\N{ZERO WIDTH SPACE}%")


def _font(size: float, bold: bool = False) -> QFont:
    font = QFont()
    font.setPointSizeF(size)
    font.setBold(bold)
    return font


def _label(
    layout: QgsPrintLayout, name: str, text: str, box: Box, size: float, bold: bool = False
) -> None:
    label = QgsLayoutItemLabel(layout)
    label.setText(_as_text(text))
    label.setFont(_font(size, bold))
    _place(layout, label, name, box)


def _map(
    layout: QgsPrintLayout, name: str, layers: list[QgsMapLayer], box: Box
) -> QgsLayoutItemMap:
    view, extent = QgsLayoutItemMap(layout), QgsRectangle(layers[-1].extent())
    _place(layout, view, name, box)
    # Without a CRS of its own, the map would take the project's, which may be in degrees.
    view.setCrs(crs_or_stand_in(layers[-1].crs()))
    view.setLayers(layers)
    view.setKeepLayerSet(True)
    # Room for the scale bar.
    extent.scale(1.05)
    extent.setYMinimum(extent.yMinimum() - 0.06 * extent.height())
    # The frame would otherwise take the extent's shape.
    scale = max(extent.width() / box[2], extent.height() / box[3])
    view.setExtent(QgsRectangle.fromCenterAndSize(extent.center(), scale * box[2], scale * box[3]))
    view.setFrameEnabled(True)
    return view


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
    legend.setAutoUpdateModel(False)
    tree = legend.model().rootGroup()
    tree.clear()
    for layer in layers:
        node = tree.addLayer(layer)
        if isinstance(layer, QgsRasterLayer):
            QgsLegendRenderer.setNodeLegendStyle(node, _PARTS.Hidden)
            heading = fill(layer.customProperty(HEADING) or layer.name(), _LEGEND_CHARACTERS)
            QgsMapLayerLegendUtils.setLegendNodeUserLabel(node, 0, _as_text(heading))
            legend.model().refreshLayerLegend(node)
        else:
            node.setCustomProperty(
                "legend/title-label", _as_text(fill(layer.name(), _LEGEND_CHARACTERS))
            )
            legend.model().refreshLayerLegend(node)
    for part in _PARTS.Subgroup, _PARTS.SymbolLabel:
        legend.setStyleFont(part, _font(size))
    legend.setStyleMargin(_PARTS.Symbol, QgsLegendStyle.Side.Top, 1.2)
    legend.setSymbolWidth(size * 0.7)
    legend.setSymbolHeight(size * 0.45)
    legend.setBoxSpace(1)
    legend.setBackgroundEnabled(False)
    _place(layout, legend, name, box)
    return legend


def _scale_bar(layout: QgsPrintLayout, view: QgsLayoutItemMap) -> None:
    bar, units = QgsLayoutItemScaleBar(layout), QgsUnitTypes.DistanceUnit
    bar.setLinkedMap(view)
    bar.setStyle("Single Box")
    # In any known unit, QGIS would measure local coordinates on the project's ellipsoid.
    own = units.DistanceUnknownUnit if is_local(view.crs()) else view.crs().mapUnits()
    width = view.extent().width()
    in_km = own == units.DistanceMeters and width > 8_000
    bar.setUnits(units.DistanceKilometers if in_km else own)
    shown = bar.units() if in_km else view.crs().mapUnits()
    bar.setUnitLabel(QgsUnitTypes.toAbbreviatedString(shown) if has_crs(view.crs()) else "")
    bar.setUnitsPerSegment(round_size(width / (1_000 if in_km else 1) / 6))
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
