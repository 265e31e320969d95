"""The Data page: what is mapped, and what it looks like."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np
from qgis.core import QgsProject

from ...algorithms.framework.inputs import Inputs
from ...engine.interpolation.choice import kriger_for
from ...engine.runtime.progress import Progress
from ...gis.plots.distributions import histogram_plot, quantile_plot
from ...gis.plots.plot import Plot
from ...gis.problems import Remark
from ...gis.reports.kriging import summary_figures
from ...gis.translation import tr
from ...gis.wording import number
from ..background import Channel
from ..layers import select
from ..live_fit import Data, LiveFit
from ..raster_gains import RasterGains, try_rasters
from ..settings import BASE, BOUNDS, DIPS, INTERVALS, POLYGON_DATA, POSITIONS
from ..widgets.displays import ResultTable
from ..widgets.plot_view import PlotView
from .page import Page, side_by_side


class DataPage(Page):
    manual = "input.md"

    def __init__(self, live: LiveFit, iface: Any) -> None:
        super().__init__("data", live, iface)
        self.form.add(BASE, "INPUT", "FIELD", "MASK", "TRANSFORM")
        self.form.fold(tr("Bounds"))
        self.form.add(BASE, *BOUNDS)
        self.form.fold(tr("Barriers and shores"))
        self.form.add(BASE, "BARRIERS", "EDGE_VALUE")
        self.form.fold(tr("Reading the points"))
        self.form.add(
            BASE,
            "VALUE_KIND",
            "CRS",
            "COINCIDENT",
            "MISSING_CODES",
            "DECIMAL_MARK",
            "LEVEL_PASSES",
            "UNIT",
        )
        self.form.fold(tr("Detection limits and intervals"))
        self.form.add(BASE, "BELOW_LIMIT", "LIMIT_CODES", "DETECTION_LIMIT", *INTERVALS)
        self.form.fold(tr("Errors of values and positions"))
        self.form.add(BASE, "ERROR", "ERROR_FIELD", *POSITIONS)
        self.form.fold(tr("Data on polygons"))
        self.form.add(BASE, *POLYGON_DATA)
        self.form.fold(tr("Dips"))
        self.form.add(BASE, *DIPS)
        self.histogram = PlotView(
            "histogram",
            tr("Click a bar, or drag across several, to select those points on the canvas."),
        )
        self.quantiles, self.summary = PlotView("quantiles"), ResultTable("summary")
        self.rasters = RasterGains(live)
        self.left.addWidget(self.rasters)
        self.body.addLayout(side_by_side(self.histogram, self.quantiles), 3)
        self.body.addLayout(side_by_side(self.summary, self.notes, stretch=(1, 2)), 2)
        self.histogram.picked.connect(self._select)
        self._hints, self._plotted = Channel(self), False
        self._trials = Channel(self)
        live.model_changed.connect(self.invalidate)
        QgsProject.instance().layersAdded.connect(self.invalidate)

    def title(self) -> str:
        return tr("Data")

    def about(self) -> list[str]:
        return [
            tr(
                "Choose a point layer or open a table, choose a field, then press Run. That is "
                "enough for a map and its uncertainty. The other pages are there when you want to "
                "look closer or decide for yourself."
            ),
            tr(
                "The notes say what was skipped, merged or decided, and point out a trend or "
                "an outlier. Skewed values need nothing from you: the automatic model warps them."
            ),
            tr(
                "Each raster of the project that covers the points is tried as a covariate. The "
                "table says by how much it would cut the map's error. Tick it to use it."
            ),
        ]

    def depends_on(self, owner: str, key: str) -> bool:
        return key in ("MASK", "EXTENT", "EDGE_VALUE")

    def clear(self) -> None:
        self._plotted = False
        self.histogram.show_plot(None)
        self.quantiles.show_plot(None)
        self.summary.fill([], [])

    def refresh(self) -> None:
        data, fit = self.live.data, self.live.fit
        if not self.is_ready() or data is None:
            return
        if not self._plotted:
            name = (
                data.inputs.measure.title
                if data.transformed.transform.is_plain
                else tr("{field}, transformed").format(field=data.inputs.name)
            )
            self.channel.submit(lambda _: _describe(data, name), self._show, self.fail)

        def hints(inputs: Inputs, progress: Progress) -> None:
            if inputs.request["MASK"]:
                inputs.grid(data.samples.xy, quietly=True)
            if fit:
                kriger = kriger_for(
                    data.samples, inputs.setup(neighbours=None), progress.quiet(), fit
                )
                kriger.review(progress)
                inputs.remarks.pass_on(kriger.findings)

        def tell(_: None, remarks: list[Remark]) -> None:
            self.notes.tell(
                [tr("Ready: press Run for the map, or go on through the pages.")],
                data.remarks + remarks,
            )
            if self.live.problem:
                self.fail(self.live.problem)

        self.compute(BASE, hints, tell, self._hints)
        if fit and (untried := self.rasters.untried()):
            work = partial(try_rasters, untried, data.samples)
            self.compute(BASE, work, lambda gains, _: self.rasters.add(gains), self._trials)

    def _show(self, found: tuple[Plot, Plot, list[tuple[str, object]]]) -> None:
        self._plotted = True
        self.histogram.show_plot(found[0])
        self.histogram.pickable = (
            (self.live.data.transformed.scores.values, None) if self.live.data else None
        )
        self.quantiles.show_plot(found[1])
        self.summary.fill([tr("Summary"), ""], found[2])

    def _select(self, chosen: np.ndarray) -> None:
        if self.live.data:
            select(self.iface, self.settings.get(BASE, "INPUT"), self.live.data.features_of(chosen))


def _describe(data: Data, name: str) -> tuple[Plot, Plot, list[tuple[str, object]]]:
    scores = data.transformed.scores
    values, rows = scores.values, scores.sample_of_row
    figures = summary_figures(values)
    summary: list[tuple[str, object]] = [
        (tr("Points used"), len(values)),
        (tr("Skipped; merged"), f"{(rows < 0).sum()}; {(rows >= 0).sum() - len(values)}"),
        *((label, number(float(figure), 5)) for label, figure in figures.items()),
        (tr("Skewness"), "–" if scores.is_constant else number(round(scores.skewness, 2))),
    ]
    return histogram_plot(values, name), quantile_plot(values, name), summary
