"""The Map page: the method, the grid and the outputs, with a coarse preview."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np
from qgis.core import QgsFileUtils
from qgis.PyQt.QtWidgets import QLabel

from ...gis import colours
from ...gis.plots.maps import classed_image, map_plot, search_marks
from ...gis.plots.plot import Plot
from ...gis.problems import Remark
from ...gis.rasters import lossless_type
from ...gis.translation import tr
from ...gis.wording import number
from ..live_fit import LiveFit
from ..previews import MapPreview, preview_map
from ..settings import BASE, SEARCH, algorithm_named
from ..widgets.plot_view import PlotView
from .page import Page, side_by_side

_OUTPUTS = [
    definition.name() for definition in algorithm_named(BASE).destinationParameterDefinitions()
]
# About what compression leaves of a smooth map.
_COMPRESSED = 0.7


class MapPage(Page):
    manual = "results.md"

    def __init__(self, live: LiveFit, iface: Any) -> None:
        super().__init__("map", live, iface)
        self.form.add(BASE, "METHOD", "EXTENT", "PIXEL_SIZE")
        self.grid_size = QLabel(objectName="grid_size", wordWrap=True)
        self.form.add_widget(self.grid_size)
        self.form.add(BASE, "THRESHOLD", "CLASS_STEP", "ESTIMATE", "STD_ERROR")
        self.form.fold(tr("More outputs"))
        self.form.add(BASE, "REPORT", "CONTOURS", "FADED", "CLASSES", "LOW", "HIGH", "VARIANCE")
        self.form.add(BASE, "PROBABILITY", "QUANTILE_LEVEL", "QUANTILE", "SLOPE", "FLAGS")
        self.form.fold(tr("Slopes"))
        self.form.add(BASE, "STEEPNESS", "ASPECT", "GRADIENT", "SLOPE_DISTANCE")
        self.form.fold(tr("Neighbours"))
        self.form.add(BASE, *SEARCH)
        self.form.fold(tr("Trend and other options"))
        self.form.add(BASE, "TREND", "COVARIATES", "CLASS_COVARIATES", "MEAN")
        self.form.add(BASE, "BLOCK", "IDW_POWER")
        self.estimate, self.error = PlotView("estimate_preview"), PlotView("error_preview")
        self.body.addLayout(side_by_side(self.estimate, self.error), 5)
        self.body.addWidget(self.notes, 1)
        self._shown: tuple[Plot, MapPreview] | None = None
        self.estimate.dragged.connect(self._move_search)
        live.model_changed.connect(self.invalidate)

    def title(self) -> str:
        return tr("Map")

    def about(self) -> list[str]:
        return [
            tr(
                "The preview is coarse; Run writes the full maps and adds them to the project, in "
                "a group under the points."
            ),
            *algorithm_named(BASE).about()[1:2],
        ]

    def depends_on(self, owner: str, key: str) -> bool:
        return owner == BASE and key not in _OUTPUTS

    def clear(self) -> None:
        self.estimate.show_plot(None)
        self.error.show_plot(None)
        self.grid_size.clear()
        self._shown, self.estimate.handles = None, []

    def _move_search(self, x: float, y: float) -> None:
        if self._shown and (searched := self._shown[1].searched):
            plot, marks = self._shown[0], search_marks(*searched(np.array([x, y])))
            self.estimate.show_plot(replace(plot, marks=[*plot.marks, *marks]))
            self.estimate.handles = [(x, y)]

    def refresh(self) -> None:
        data, fit = self.live.data, self.live.fit
        if not self.is_ready(model=True) or data is None or fit is None:
            return

        def show(found: MapPreview, remarks: list[Remark]) -> None:
            xy, full = data.samples.xy, found.full
            titles = map(self.measure.with_unit, (tr("Estimate"), tr("Standard error")))
            images = found.estimate_image, classed_image(found.std_error, found.grid, colours.MAGMA)
            for view, title, image in zip((self.estimate, self.error), titles, images):
                view.show_plot(plot := map_plot(title, image, xy))
                self._shown = (plot, found) if view is self.estimate else self._shown
            place = self.estimate.handles[:1] or [tuple(np.median(xy, axis=0).tolist())]
            self.estimate.handles = []
            self._move_search(*place[0])
            size = (
                full.rows
                * full.columns
                * found.share
                * _COMPRESSED
                * (4 if lossless_type(data.samples.values) == "float32" else 8)
            )
            text = tr("{rows} rows × {columns} columns of {cell}, about {size} a file")
            cell = f"{number(full.pixel_size, 6)} {data.inputs.workspace.unit}".strip()
            self.grid_size.setText(
                text.format(
                    rows=full.rows,
                    columns=full.columns,
                    cell=cell,
                    size=QgsFileUtils.representFileSize(int(size)),
                )
            )
            self.notes.tell(
                [
                    tr(
                        "The true value lies within two standard errors of the estimate about 95 "
                        "times in 100."
                    ),
                    *[tr("Drag the square to see the samples that the search finds.")]
                    * bool(found.searched),
                ],
                remarks,
            )

        self.compute(
            BASE,
            lambda inputs, progress: preview_map(inputs, data.samples, fit, progress),
            show,
        )
