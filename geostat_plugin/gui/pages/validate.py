"""The Validate page: how good the map will be, and whether another method would do better."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np
from qgis.PyQt.QtWidgets import QTabWidget

from ...algorithms.framework.inputs import Inputs
from ...algorithms.models.compare import rank_methods
from ...algorithms.models.folds import scheme_of
from ...engine.comparison.ranking import Comparison, Entry, scored_samples
from ...engine.interpolation.kriger import Kriger
from ...engine.runtime.progress import Progress
from ...engine.validation.cross_validation import Validation, validate
from ...engine.validation.folds import choose_folds
from ...gis.plots import distributions
from ...gis.problems import Remark
from ...gis.reports import validation as words
from ...gis.translation import tr
from ..background import Channel
from ..layers import flash
from ..live_fit import LiveFit
from ..settings import BASE
from ..widgets.controls import button
from ..widgets.displays import ResultTable
from ..widgets.plot_view import PlotView
from .page import Page, side_by_side

_OWN = "crossvalidation"


class ValidatePage(Page):
    manual = "automatic.md"
    # For a method that is run from another page: the name of its algorithm.

    def __init__(self, live: LiveFit, iface: Any) -> None:
        super().__init__("validate", live, iface)
        self.form.add(_OWN, "FOLDS", "SPATIAL")
        self.form.add_widget(
            button(
                "compare",
                tr("Compare methods"),
                tr("Rank other models and methods on these data."),
                self._compare,
            )
        )
        self.form.fold(tr("Expert options"))
        self.form.add(_OWN, "MATCHED", "BLOCK_SIZE")
        self.left.addWidget(self.notes, 2)
        tip = tr("Click a point to flash it on the canvas.")
        self.observed, self.residuals, self.map = (
            PlotView(name, tip) for name in ("observed", "residuals", "residual_map")
        )
        self.spread, views = PlotView("spread"), QTabWidget()
        for view, title in (
            (self.residuals, tr("Residuals")),
            (self.spread, tr("Spread")),
            (self.map, tr("Map")),
        ):
            views.addTab(view, title)
        self.scores, self.ranking = ResultTable("scores"), ResultTable("ranking")
        self.tables = QTabWidget()
        self.tables.addTab(self.scores, tr("Scores"))
        self.tables.addTab(self.ranking, tr("Ranking"))
        self.body.addLayout(side_by_side(self.observed, views), 4)
        self.body.addWidget(self.tables, 3)
        self._comparing, self._ids = Channel(self), np.empty(0)
        self._comparison: Comparison | None = None
        self._compared: object = None
        for view in self.observed, self.residuals, self.map:
            view.picked.connect(
                lambda chosen: flash(
                    self.iface, self.settings.get(BASE, "INPUT"), self._ids[chosen]
                )
            )
        live.model_changed.connect(self.invalidate)

    def title(self) -> str:
        return tr("Validate")

    def about(self) -> list[str]:
        return [
            tr(
                "Each point is hidden in turn and predicted from the others, with the settings of "
                "the other pages. The verdict says whether the map is useful and whether its "
                "uncertainty can be trusted."
            ),
            tr(
                "“Compare methods” ranks other models, transforms and predictors the same way. "
                "“Use” adopts one."
            ),
        ]

    def depends_on(self, owner: str, key: str) -> bool:
        if owner == _OWN or key in ("COVARIATES", "CLASS_COVARIATES", "MASK", "EXTENT"):
            self._compared = None
        return owner == _OWN or (
            owner == BASE and key in ("NEIGHBOURS", "IDW_POWER", "EDGE_VALUE", "MASK", "EXTENT")
        )

    def clear(self) -> None:
        for view in self.findChildren(PlotView):
            view.show_plot(None)
        self.scores.fill([], [])

    def refresh(self) -> None:
        data, fit = self.live.data, self.live.fit
        # A ranking outlasts the adoption of one of its methods, and nothing else.
        if self._compared is None or (data is not None and data.samples is not self._compared):
            self._comparison = None
            self.ranking.fill([tr("Press “Compare methods” to rank the alternatives")], [])
        if not self.is_ready(model=True) or data is None or fit is None:
            return

        def work(inputs: Inputs, progress: Progress) -> Validation:
            setup = inputs.setup()
            kriger = Kriger(data.samples, setup, progress.quiet(), fit)
            kriger.review(progress.quiet())
            folds, of_test = choose_folds(kriger.samples, setup, **scheme_of(inputs, data.samples))
            chosen, notes = scored_samples(kriger.samples, inputs.request["SEED"])
            found = validate(kriger, folds, chosen, progress)
            # The Data page tells the rest of the review.
            warnings = [n for n in found.notes if n.warning and n not in data.samples.notes]
            inputs.remarks.pass_on([*notes, *of_test, *warnings])
            return found

        self.compute(_OWN, work, self._show)

    def _show(self, found: Validation, remarks: list[Remark]) -> None:
        if self.live.data:
            self._ids = self.live.data.inputs.feature_ids(found.samples)
        for view, plot, places in (
            (self.observed, distributions.observed_plot, (found.estimate, found.samples.values)),
            (self.residuals, distributions.residual_plot, (found.estimate, found.standardised)),
            (self.map, distributions.residual_map, tuple(found.samples.xy.T)),
            (self.spread, distributions.error_histogram, None),
        ):
            view.show_plot(plot(found))
            view.pickable = places
        self.scores.fill(words.score_header(), words.score_rows(found.scores, self.measure))
        self.notes.tell(words.verdict(found, self.measure), remarks)

    def _compare(self) -> None:
        data = self.live.data
        if data is None:
            return

        def show(found: Comparison, remarks: list[Remark]) -> None:
            self._comparison, self._compared = found, data.samples
            header, rows = words.ranking_header(self.measure), words.ranking_rows(found)
            self.ranking.fill(["", *header], [("", *row) for row in rows])
            for row, entry in enumerate(found.ranking):
                self.ranking.setCellWidget(
                    row,
                    0,
                    button(
                        f"use_{entry.name}",
                        tr("Use"),
                        tr("Adopt this method."),
                        partial(self._adopt, entry),
                    ),
                )
            self.ranking.setColumnWidth(0, self.fontMetrics().horizontalAdvance(tr("Use")) + 24)
            self.ranking.selectRow(
                [entry.name for entry in found.ranking].index(found.advised.name)
            )
            self.tables.setCurrentWidget(self.ranking)
            self.notes.tell(words.comparison_verdict(found, self.measure), remarks)

        self.compute(
            "compare",
            lambda inputs, progress: rank_methods(inputs, data.samples, progress),
            show,
            self._comparing,
        )

    def _adopt(self, entry: Entry) -> None:
        setup, settings, compared = entry.setup, self.settings, self._compared
        if setup is None:
            self.algorithm_wanted.emit("robustkriging" if entry.name == "robust" else entry.name)
            return
        for key, meaning in (
            ("TRANSFORM", setup.transform),
            ("TREND", setup.trend),
            ("METHOD", setup.method),
        ):
            settings.choose(BASE, key, meaning)
        values = {"MEAN": setup.mean, "NEIGHBOURS": setup.neighbours, "IDW_POWER": setup.power}
        values.update(RADIUS=None, SECTORS=0)
        if setup.covariates is None:
            values.update(COVARIATES=None, CLASS_COVARIATES=None)
        for key, value in values.items():
            settings.set(BASE, key, value)
        settings.set(BASE, "MODEL", None if entry.name == "automatic" else str(setup.model))
        self._compared = compared
