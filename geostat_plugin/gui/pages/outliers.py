"""The Outliers page: flagged samples to keep or drop, and what they do to the map."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Any

import numpy as np
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QTableWidgetItem

from ...algorithms.framework.inputs import BOUND_KEYS, Inputs, model_of
from ...algorithms.outliers.robustkriging import screening_settings
from ...engine.interpolation.krige import krige
from ...engine.outliers.notes import OutliersFlagged
from ...engine.robust.kriger import RobustKriger
from ...engine.runtime.progress import Progress
from ...engine.survey.mapping import evaluate_at
from ...gis import colours
from ...gis.plots.maps import classed_image, map_plot
from ...gis.plots.plot import Mark, Points
from ...gis.problems import Remark
from ...gis.reports import outliers as words
from ...gis.translation import tr
from ..layers import flash, layer_of, select
from ..live_fit import LiveFit
from ..previews import coarse, quick_neighbours
from ..settings import BASE, BOUNDS, algorithm_named, definition_of
from ..widgets.displays import ResultTable
from ..widgets.plot_view import PlotView
from .page import Page, own_model_label, side_by_side

_DOUBTFUL = 0.2
_MOST_ROWS = 300
_LISTED = re.compile(r"(?:\((?P<rest>.*)\) OR )?\$id IN \((?P<ids>-?\d+(?:, -?\d+)*)\)", re.DOTALL)


def with_feature(expression: str | None, feature: int, wanted: bool) -> str | None:
    """The expression with a feature added to its closing list of ids, or taken off it."""
    listed = _LISTED.fullmatch(expression or "")
    rest, ids = (
        (listed["rest"], set(map(int, listed["ids"].split(",")))) if listed else (expression, set())
    )
    ids = ids | {feature} if wanted else ids - {feature}
    if not ids:
        return rest or None
    return (f"({rest}) OR " if rest else "") + f"$id IN ({', '.join(map(str, sorted(ids)))})"


class OutliersPage(Page):
    algorithm = "robustkriging"
    manual = "outliers.md"

    def __init__(self, live: LiveFit, iface: Any) -> None:
        super().__init__("outliers", live, iface)
        self.form.add(self.algorithm, "METHOD", "KEEP", "DROP")
        self.form.add_widget(own_model_label())
        self.form.fold(tr("Outputs"))
        self.form.add(
            self.algorithm, "PIXEL_SIZE", "ESTIMATE", "STD_ERROR", "VARIANCE", "OUTLIERS", "REPORT"
        )
        self.form.fold(tr("Expert options"))
        self.form.add(
            self.algorithm,
            "KEEP_SELECTED",
            "SHARE",
            "CLIP_WIDTH",
            "PATCH_RANGE",
            "MEAN",
            "MODEL",
            "NEIGHBOURS",
            "SEED",
        )
        self.left.addWidget(self.notes, 1)
        self.with_them, self.without = PlotView("with_outliers"), PlotView("without_outliers")
        self.table = ResultTable(
            "flagged", tr("Click a row to see the sample on the canvas. Untick it to keep it.")
        )
        self.body.addLayout(side_by_side(self.with_them, self.without), 5)
        self.body.addWidget(self.table, 2)
        self._ids = np.empty(0, dtype=int)
        self.table.itemSelectionChanged.connect(self._locate)
        self.table.itemChanged.connect(self._rule)

    def title(self) -> str:
        return tr("Outliers")

    def about(self) -> list[str]:
        return [
            *algorithm_named(self.algorithm).about(),
            tr(
                "The table lists the flagged and the doubtful samples. Tick those to drop, untick "
                "those to keep, and compare the two maps."
            ),
        ]

    def depends_on(self, owner: str, key: str) -> bool:
        return key in ("MASK", "EXTENT", *BOUNDS) or (
            owner == self.algorithm and not definition_of(owner, key).isDestination()
        )

    def clear(self) -> None:
        self.with_them.show_plot(None)
        self.without.show_plot(None)
        self.table.fill([], [])

    def refresh(self) -> None:
        data = self.live.data
        if not self.is_ready() or data is None:
            return
        read = data.samples.with_values(data.samples.values, data.samples.errors)

        def work(inputs: Inputs, progress: Progress) -> tuple[Any, ...]:
            # Run judges each reading, not means over stretches of a pass, and has no barriers.
            as_read = read.are_plain_points and not (
                read.is_levelled or data.samples.half_widths.any()
            )
            same = as_read and read.space is inputs.workspace.space
            samples = read if same else inputs.plain_samples()
            grid, settings = (
                coarse(inputs.grid(samples.xy, quietly=True)),
                screening_settings(inputs, samples),
            )
            model, neighbours = (
                model_of(inputs.request),
                quick_neighbours(samples, inputs.request["NEIGHBOURS"]),
            )
            bounds = inputs.request.given(**BOUND_KEYS)
            kriger = RobustKriger(
                samples,
                model,
                neighbours=neighbours,
                progress=progress.part(0, 0.6),
                **settings,
                **bounds,
            )
            found, doubts = kriger.screening, kriger.screening.doubts
            robust = evaluate_at(
                lambda xy: kriger.predict(xy, False, progress).estimate[None],
                grid,
                progress.quiet(),
            )[0]
            plain = krige(
                samples,
                grid,
                model,
                neighbours=neighbours,
                progress=progress.part(0.6, 1),
                **bounds,
            ).estimate
            inputs.remarks.pass_on(
                note for note in found.notes if not isinstance(note, OutliersFlagged)
            )
            # One colour scale, so that the two maps can be compared.
            image, (x, y) = (
                classed_image(robust, grid, colours.VIRIDIS),
                samples.xy[doubts.flagged].T,
            )
            marks: list[Mark] = [Points(x, y, colours.ALARM, 9.0, opacity=1.0)]
            plots = [
                map_plot(title, replace(image, values=values), samples.xy, marks)
                for title, values in (
                    (tr("With every sample"), plain),
                    (tr("Without the flagged ones"), robust),
                )
            ]
            listed = words.worst_first(found, (doubts.probability > _DOUBTFUL) | settings["keep"])[
                :_MOST_ROWS
            ]
            ids = inputs.feature_ids(samples)
            return (
                plots,
                [words.outlier_row(i, samples, ids, found) for i in listed],
                ids[listed],
                doubts.flagged[listed],
                words.outlier_sentences(found),
            )

        self.compute(self.algorithm, work, self._show)

    def _show(self, found: tuple[Any, ...], remarks: list[Remark]) -> None:
        plots, rows, self._ids, flagged, answer = found
        self.with_them.show_plot(plots[0])
        self.without.show_plot(plots[1])
        self.table.fill(
            [tr("Drop"), *words.outlier_header(self.measure)], [("", *row) for row in rows]
        )
        self.table.show_ticks(flagged)
        self.notes.tell(answer, remarks)

    def _rule(self, item: QTableWidgetItem) -> None:
        feature, dropped = int(self._ids[item.row()]), item.checkState() == Qt.CheckState.Checked
        for key, wanted in ("KEEP", not dropped), ("DROP", dropped):
            self.settings.set(
                self.algorithm,
                key,
                with_feature(self.settings.get(self.algorithm, key), feature, wanted),
            )

    def _locate(self) -> None:
        source, ids = self.settings.get(BASE, "INPUT"), self._ids[self.table.currentRow() :][:1]
        if layer_of(source) is None or not self.table.selectedItems():
            return
        # While the selection says which samples to keep, it is left alone.
        if not self.settings.get(self.algorithm, "KEEP_SELECTED"):
            select(self.iface, source, ids)
        self.iface.mapCanvas().panToFeatureIds(layer_of(source), ids.tolist(), False)
        flash(self.iface, source, ids)
