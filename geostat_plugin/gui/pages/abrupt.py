"""The Abrupt change page: the test, beside the map of what it could have seen."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from qgis.core import QgsCoordinateTransform, QgsCsException, QgsGeometry, QgsProject

from ...algorithms.boundaries.zone_layers import detect, tested_samples
from ...algorithms.framework.inputs import Inputs
from ...engine.detection.sensitivity import sensitivity_of
from ...engine.runtime.progress import Progress
from ...gis.outlines import label_polygons
from ...gis.plots import maps
from ...gis.problems import Remark
from ...gis.reports import detection as words
from ...gis.translation import tr
from ..settings import algorithm_named, definition_of
from ..study import Study
from ..widgets.controls import button
from ..widgets.displays import ResultTable
from ..widgets.plot_view import PlotView
from .page import Page, own_model_label, side_by_side

_UNASKED_UP_TO = 3_000
_MOST_ZONES = 200


class AbruptPage(Page):
    algorithm = "abruptchange"
    manual = "abrupt-change.md"

    def __init__(self, study: Study, iface: Any) -> None:
        super().__init__("abrupt", study, iface)
        self.form.add(self.algorithm, "LEVEL", "CLEAN", "PIXEL_SIZE")
        self.form.add_widget(
            button(
                "preview_zones",
                tr("Preview"),
                tr("Run the test here, without writing anything."),
                self._preview,
            )
        )
        self.form.add_widget(own_model_label())
        self.form.fold(tr("Outputs"))
        self.form.add(
            self.algorithm,
            "ZONES",
            "OUTLINES",
            "EXCURSION",
            "STATISTIC",
            "GRADIENT",
            "POWER",
            "REPORT",
        )
        self.form.fold(tr("Expert options"))
        self.form.add(
            self.algorithm,
            "MODEL",
            "FIT_METHOD",
            "THRESHOLD_RULE",
            "ALPHA",
            "CURVATURE",
            "NORMAL_SCORES",
            "OUTLINE_ALPHA",
            "MEAN",
            "NEIGHBOURS",
            "SIMULATIONS",
            "SEED",
        )
        self.left.addWidget(self.notes, 1)
        self.statistic, self.power = (
            PlotView("statistic"),
            PlotView("power", tr("Where this map is dark, finding no zone says little.")),
        )
        self.zones = ResultTable("zones", tr("Click a zone to zoom the canvas to it."))
        self.body.addLayout(side_by_side(self.statistic, self.power), 5)
        self.body.addWidget(self.zones, 2)
        self._polygons: dict[int, QgsGeometry] = {}
        self.zones.itemSelectionChanged.connect(self._zoom)

    def title(self) -> str:
        return tr("Abrupt change")

    def about(self) -> list[str]:
        return [
            *algorithm_named(self.algorithm).about(),
        ]

    def depends_on(self, owner: str, key: str) -> bool:
        return key in ("MASK", "EXTENT") or (
            owner == self.algorithm and not definition_of(owner, key).isDestination()
        )

    def clear(self) -> None:
        self.statistic.show_plot(None)
        self.power.show_plot(None)
        self.zones.fill([], [])

    def refresh(self) -> None:
        if not self.is_ready() or self.study.data is None:
            return
        if len(self.study.data.samples) <= _UNASKED_UP_TO:
            self._preview()
        else:
            self.channel.cancel()
            self.clear()
            self.notes.tell(
                [tr("This survey is large: press Preview when the settings are right.")]
            )

    def _preview(self) -> None:
        def work(inputs: Inputs, progress: Progress) -> tuple[Any, ...]:
            samples = tested_samples(inputs, progress.part(0, 0.1))
            found = detect(inputs, samples, progress.part(0.1, 0.9))
            seen = sensitivity_of(found, samples, progress.part(0.9, 1))
            power = maps.power_plot(
                seen.power, found.grid, samples.xy, words.power_title(seen.mapped_jump)
            )
            rows = [words.zone_row(zone) for zone in found.zones[:_MOST_ZONES]]
            return (
                maps.statistic_plot(found, samples.xy),
                power,
                rows,
                label_polygons(found.labels, found.grid),
                words.answer(found, seen, inputs.measure),
            )

        def show(found: tuple[Any, ...], remarks: list[Remark]) -> None:
            statistic, power, rows, self._polygons, answer = found
            self.statistic.show_plot(statistic)
            self.power.show_plot(power)
            self.zones.fill(words.zone_header(self.measure, self.unit), rows)
            self.notes.tell(answer, remarks)

        self.compute(self.algorithm, work, show)

    def _zoom(self) -> None:
        polygon, canvas = self._polygons.get(self.zones.currentRow() + 1), self.iface.mapCanvas()
        if polygon is None or self.study.data is None:
            return
        crs, box = self.study.data.inputs.workspace.crs, polygon.boundingBox()
        box.grow(1.5 * max(box.width(), box.height()))
        # Off the canvas's projection there is nothing to zoom to.
        with suppress(QgsCsException):
            canvas.setExtent(
                QgsCoordinateTransform(
                    crs, canvas.mapSettings().destinationCrs(), QgsProject.instance()
                ).transformBoundingBox(box)
            )
            canvas.refresh()
            canvas.flashGeometries([polygon], crs)
