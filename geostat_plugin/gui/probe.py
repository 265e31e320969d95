"""A map tool: click for the estimate at a place, its interval, and the samples that made it."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsPointXY,
    QgsProcessingContext,
    QgsProject,
    QgsRasterLayer,
    QgsWkbTypes,
)
from qgis.gui import QgsMapMouseEvent, QgsMapTool, QgsRubberBand, QgsVertexMarker
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor

from ..algorithms.framework.inputs import Inputs
from ..algorithms.framework.job import explanation
from ..algorithms.framework.request import Request
from ..algorithms.framework.settings_text import METADATA_ITEM
from ..engine.interpolation.choice import kriger_for
from ..engine.interpolation.kriger import Kriger
from ..engine.interpolation.weights import weights_at
from ..engine.runtime.progress import Progress
from ..gis import colours
from ..gis.band_files import MODEL_ITEM
from ..gis.crs import Workspace
from ..gis.layer_properties import OUTPUT
from ..gis.problems import InputError, Remark, Remarks
from ..gis.reports.place import place_sentences, weight_lines
from ..gis.results import stored_text
from ..gis.translation import tr
from .background import Channel
from .handover import result_in_view
from .settings import BASE, Settings, algorithm_named

# A lighter sample would be a speck.
_LEAST_WEIGHT, _MOST_DRAWN = 0.005, 40
# Pixels across, for a weight of one.
_LARGEST = 34


class _Source(NamedTuple):
    """What made a raster, made again from its metadata."""

    key: tuple[str, ...]
    inputs: Inputs
    kriger: Kriger


class _Found(NamedTuple):
    """``places`` are on the canvas."""

    source: _Source
    answer: list[str]
    remarks: list[Remark]
    places: np.ndarray
    weights: np.ndarray


class Probe(QgsMapTool):
    """``explained`` carries an answer, remarks and a problem, as a ``NoteBox`` takes them."""

    explained = pyqtSignal(list, list, str)

    def __init__(self, iface: Any) -> None:
        super().__init__(iface.mapCanvas())
        self._iface, self.channel, self.marks = iface, Channel(self), list[Any]()
        self._source: _Source | None = None
        self.setCursor(Qt.CursorShape.CrossCursor)
        self.canvas().destinationCrsChanged.connect(self.clear)
        QgsProject.instance().cleared.connect(self.clear)

    def canvasReleaseEvent(self, event: QgsMapMouseEvent) -> None:
        self.clear()
        if event.button() == Qt.MouseButton.LeftButton:
            try:
                self._explain(event.mapPoint())
            except InputError as error:
                self._fail(error)

    def deactivate(self) -> None:
        self.clear()
        self._source = None
        super().deactivate()

    def clear(self) -> None:
        self.channel.cancel()
        for mark in self.marks:
            self.canvas().scene().removeItem(mark)
        self.marks = []

    def _explain(self, point: QgsPointXY) -> None:
        result, settings = result_in_view(self._iface), Settings(None)
        raster = None if result is None else result.main
        key = tuple(stored_text(raster, item) for item in (METADATA_ITEM, MODEL_ITEM))
        if raster is None or not key[0] or settings.load(key[0]) != BASE:
            raise InputError(
                tr("This explains a map made by Kriging. Run that, or select one of its layers.")
            )
        unneeded = ("MASK",) if settings.get(BASE, "EDGE_VALUE") is None else ()
        context = QgsProcessingContext()
        context.setProject(QgsProject.instance())
        request = Request(algorithm_named(BASE), settings.parameters(BASE, unneeded), context)
        known = self._source if self._source and self._source.key == key else None
        crs, clicked = (
            self.canvas().mapSettings().destinationCrs(),
            np.array([[point.x(), point.y()]]),
        )
        place = Workspace(raster.crs(), context.transformContext()).points_from(clicked, crs)
        if not np.isfinite(place).all():
            raise InputError(tr("That place is off the map."))
        cell = _cell_at(raster, place)

        block = raster.rasterUnitsPerPixelX() if request["BLOCK"] else None

        def work(progress: Progress) -> _Found:
            return _find(known or _source_of(key, request, progress), place, block, cell, crs)

        self.channel.submit(work, lambda found: self._show(point, found), self._fail)

    def _fail(self, error: Exception) -> None:
        self.explained.emit([], [], explanation(error, algorithm_named(BASE).labels()))

    def _show(self, point: QgsPointXY, found: _Found) -> None:
        self._source, canvas = found.source, self.canvas()
        for (x, y), weight in zip(found.places.tolist(), found.weights.tolist()):
            colour = QColor(colours.ALARM if weight > 0 else colours.BLUE)
            line, disc = (
                QgsRubberBand(canvas, QgsWkbTypes.GeometryType.LineGeometry),
                QgsVertexMarker(canvas),
            )
            line.setColor(QColor("white"))
            line.setWidth(1 + round(6 * min(abs(weight), 1)))
            line.addPoint(point)
            line.addPoint(QgsPointXY(x, y))
            disc.setCenter(QgsPointXY(x, y))
            disc.setIconType(QgsVertexMarker.IconType.ICON_CIRCLE)
            disc.setIconSize(4 + round(_LARGEST * math.sqrt(min(abs(weight), 1))))
            disc.setColor(QColor("white"))
            disc.setFillColor(colour)
            disc.setZValue(line.zValue() + 1)
            self.marks += [line, disc]
        self.explained.emit(found.answer, found.remarks, "")


def _source_of(key: tuple[str, ...], request: Request, progress: Progress) -> _Source:
    inputs = Inputs(request, Remarks(), progress.quiet())
    return _Source(key, inputs, kriger_for(inputs.samples(), inputs.setup(), progress))


def _find(
    source: _Source,
    place: np.ndarray,
    block: float | None,
    cell: tuple[np.ndarray, float] | None,
    canvas: QgsCoordinateReferenceSystem,
) -> _Found:
    inputs, kriger = source.inputs, source.kriger
    found = kriger.predict(place, block)
    if np.isnan(found.estimate[0]):
        raise InputError(
            tr("There is no estimate here: a covariate has no value, or too few samples are near.")
        )
    samples, weights = weights_at(kriger, place)
    count = min(int((np.abs(weights) >= _LEAST_WEIGHT).sum()), _MOST_DRAWN)
    samples, weights = samples[:count], weights[:count]
    lines = weight_lines(kriger, place, samples, weights, inputs.measure, inputs.workspace.unit)
    remarks = list(map(Remark, lines))
    # The cells of polygon data are shifted a little, to average back.
    if cell is not None and not kriger.samples.has_polygons:
        slack = 1e-4 * np.ptp(kriger.samples.values) + 1e-6 * abs(cell[1])
        if abs(kriger.predict(cell[0], block).estimate[0] - cell[1]) > slack:
            text = tr("The samples have changed since this map was made. Run it again.")
            remarks.append(Remark(text, True))
    answer = place_sentences(found, inputs.measure, inputs.request["THRESHOLD"])
    places = inputs.workspace.points_to(kriger.samples.xy[samples], canvas)
    return _Found(source, answer, remarks, places, weights)


def _cell_at(raster: QgsRasterLayer, place: np.ndarray) -> tuple[np.ndarray, float] | None:
    """The centre and the value of an estimate's cell, if it has one there."""
    box, size = raster.extent(), raster.rasterUnitsPerPixelX()
    corner = np.array([box.xMinimum(), box.yMaximum()])
    centre = corner + (np.floor((place - corner) / size) + 0.5) * size
    value, known = raster.dataProvider().sample(QgsPointXY(*centre[0].tolist()), 1)
    return (centre, value) if known and raster.customProperty(OUTPUT) == "ESTIMATE" else None
