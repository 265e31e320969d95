"""The Lines page: whole boundaries, on the map that steps at them."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsGeometry

from ...algorithms.boundaries.line_layers import trace
from ...algorithms.framework.inputs import Inputs
from ...engine.runtime.progress import Progress
from ...gis.problems import Remark
from ...gis.reports import boundaries as words
from ...gis.supports import line_geometry
from ...gis.translation import tr
from ..layers import zoom_to_shape
from ..live_fit import LiveFit
from ..previews import coarse
from ..settings import algorithm_named, definition_of
from ..widgets.displays import ResultTable
from ..widgets.plot_view import PlotView
from .page import Page, own_model_label, side_by_side


class LinesPage(Page):
    algorithm = "boundaries"
    manual = "boundaries.md"

    def __init__(self, live: LiveFit, iface: Any) -> None:
        super().__init__("lines", live, iface)
        self.form.add(self.algorithm, "LEVEL", "CLEAN")
        self.form.add_widget(own_model_label())
        self.form.fold(tr("Outputs"))
        self.form.add(self.algorithm, "LINES", "BAND", "ESTIMATE", "PROBABILITY", "REPORT")
        self.form.fold(tr("Expert options"))
        self.form.add(self.algorithm, "PIXEL_SIZE", "SIMULATIONS", "SEED")
        self.left.addWidget(self.notes, 1)
        self.estimate, self.chance = PlotView("stepped_map"), PlotView("higher_side")
        self.lines = ResultTable("line_table", tr("Click a line to zoom the canvas to it."))
        self.body.addLayout(side_by_side(self.estimate, self.chance), 5)
        self.body.addWidget(self.lines, 2)
        self._shapes: list[QgsGeometry] = []
        self.lines.itemSelectionChanged.connect(self._zoom)

    def title(self) -> str:
        return tr("Lines")

    def about(self) -> list[str]:
        return algorithm_named(self.algorithm).about()

    def depends_on(self, owner: str, key: str) -> bool:
        own = owner == self.algorithm and not definition_of(owner, key).isDestination()
        return own or key in ("MASK", "EXTENT")

    def clear(self) -> None:
        self.estimate.show_plot(None)
        self.chance.show_plot(None)
        self.lines.fill([], [])

    def refresh(self) -> None:
        def work(inputs: Inputs, progress: Progress) -> tuple[Any, ...]:
            samples, found = trace(inputs, progress.part(0, 0.85))
            grid = coarse(found.grid)
            estimate = found.estimate(grid, progress.part(0.85, 1))
            plots = words.line_plots(found, estimate, grid, samples.xy, inputs.measure)
            return found.lines, plots, words.answer(found, inputs.measure, inputs.request["LEVEL"])

        def show(found: tuple[Any, ...], remarks: list[Remark]) -> None:
            lines, plots, answer = found
            self._shapes = [line_geometry(line.parts) for line in lines]
            self.estimate.show_plot(plots[0])
            self.chance.show_plot(plots[-1])
            self.chance.setVisible(bool(lines))
            self.lines.fill(words.line_header(self.measure, self.unit), words.line_rows(lines))
            self.notes.tell(answer, remarks)

        if self.is_ready():
            self.compute(self.algorithm, work, show)

    def _zoom(self) -> None:
        if self.live.data and (row := self.lines.currentRow()) >= 0:
            zoom_to_shape(self.iface, self._shapes[row], self.live.data.inputs.workspace.crs, 0.2)
