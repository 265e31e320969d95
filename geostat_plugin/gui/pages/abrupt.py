"""The Abrupt change page: the test, beside the map of what it could have seen."""

from __future__ import annotations

from typing import Any, NamedTuple

from qgis.core import QgsGeometry

from ...algorithms.boundaries.shared_layers import detect_shared, is_joint
from ...algorithms.boundaries.zone_layers import detect, tested_samples
from ...algorithms.framework.inputs import Inputs
from ...engine.detection.sensitivity import sensitivity_of
from ...engine.runtime.progress import Progress
from ...gis.outlines import label_polygons
from ...gis.plots import maps
from ...gis.plots.plot import Plot
from ...gis.problems import Remark
from ...gis.reports import detection as words
from ...gis.reports import shared
from ...gis.translation import tr
from ..layers import zoom_to_shape
from ..live_fit import LiveFit
from ..settings import algorithm_named, definition_of
from ..widgets.controls import button
from ..widgets.displays import ResultTable
from ..widgets.plot_view import PlotView
from .page import Page, own_model_label, side_by_side

_UNASKED_UP_TO = 3_000
_MOST_ZONES = 200


class _Preview(NamedTuple):
    plots: list[Plot]
    header: list[str]
    rows: list[tuple[object, ...]]
    polygons: dict[int, QgsGeometry]
    answer: list[str]


def _alone(inputs: Inputs, progress: Progress) -> _Preview:
    samples = tested_samples(inputs, progress.part(0, 0.1))
    found = detect(inputs, samples, progress.part(0.1, 0.9))
    seen = sensitivity_of(found, samples, progress.part(0.9, 1))
    power = maps.power_plot(seen.power, found.grid, samples.xy, words.power_title(seen.mapped_jump))
    return _Preview(
        [maps.statistic_plot(found, samples.xy), power],
        words.zone_header(inputs.measure, inputs.workspace.unit),
        [words.zone_row(zone) for zone in found.zones[:_MOST_ZONES]],
        label_polygons(found.labels, found.grid),
        words.answer(found, seen, inputs.measure),
    )


def _jointly(inputs: Inputs, progress: Progress) -> _Preview:
    xy, found = detect_shared(inputs, progress)
    return _Preview(
        shared.shared_plots(found, xy),
        shared.zone_header(found, inputs.workspace.unit),
        shared.zone_rows(found),
        label_polygons(found.labels, found.grid),
        shared.answer(found),
    )


class AbruptPage(Page):
    algorithm = "abruptchange"
    manual = "abrupt-change.md"

    def __init__(self, live: LiveFit, iface: Any) -> None:
        super().__init__("abrupt", live, iface)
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
        self.form.fold(tr("Several fields or dates"))
        self.form.add(self.algorithm, "SECONDARY_FIELDS", "DIFFERENCE")
        self.form.fold(tr("Outputs"))
        self.form.add(
            self.algorithm,
            "ZONES",
            "OUTLINES",
            "EXCURSION",
            "STATISTIC",
            "GRADIENT",
            "POWER",
            "FIELD_COUNT",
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
        tip = tr("Zones are patches along a boundary. This traces the whole of it.")
        self.left.addWidget(
            button(
                "trace_lines",
                tr("Trace whole lines"),
                tip,
                lambda: self.algorithm_wanted.emit("boundaries"),
            )
        )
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
        if not self.is_ready() or self.live.data is None:
            return
        if len(self.live.data.samples) <= _UNASKED_UP_TO:
            self._preview()
        else:
            self.channel.cancel()
            self.clear()
            self.notes.tell(
                [tr("This survey is large: press Preview when the settings are right.")]
            )

    def _preview(self) -> None:
        def work(inputs: Inputs, progress: Progress) -> _Preview:
            return (_jointly if is_joint(inputs.request) else _alone)(inputs, progress)

        def show(found: _Preview, remarks: list[Remark]) -> None:
            self._polygons = found.polygons
            self.statistic.show_plot(found.plots[0])
            self.power.show_plot(found.plots[1])
            self.zones.fill(found.header, found.rows)
            self.notes.tell(found.answer, remarks)

        self.compute(self.algorithm, work, show)

    def _zoom(self) -> None:
        polygon = self._polygons.get(self.zones.currentRow() + 1)
        if polygon is not None and self.live.data is not None:
            zoom_to_shape(self.iface, polygon, self.live.data.inputs.workspace.crs, 1.5)
