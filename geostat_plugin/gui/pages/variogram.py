"""The Variogram page: the model over its data, to be fitted, dragged or typed."""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import replace
from typing import Any, Callable

import numpy as np
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QApplication, QHBoxLayout, QLabel, QLineEdit, QTabWidget

from ...algorithms.framework.inputs import Inputs
from ...algorithms.models.variogram_layers import classes_of
from ...engine.fitting.automatic import Fit
from ...engine.interpolation.preparation import TransformedSamples
from ...engine.interpolation.setup import Setup
from ...engine.runtime.errors import GeostatError
from ...engine.runtime.progress import Progress
from ...engine.variogram import editing
from ...engine.variogram.classes import FOUR_DIRECTIONS
from ...engine.variogram.experimental import Variogram
from ...engine.variogram.model import Model
from ...engine.variogram.treatment import UNTREATED, Treatment
from ...engine.variogram.views import VariogramCloud, VariogramMap, variogram_cloud, variogram_map
from ...gis.plots import variograms as plots
from ...gis.plots.maps import map_plot
from ...gis.problems import Remark, Remarks
from ...gis.reports.variography import errors_of_fits, model_in_words
from ...gis.translation import tr
from .. import refits
from ..background import Channel
from ..layers import select
from ..live_fit import LiveFit
from ..previews import MapPreview, preview_map
from ..settings import BASE, SEARCH, WINDOW
from ..widgets.controls import button
from ..widgets.displays import ProblemLabel
from ..widgets.model_editor import ModelEditor
from ..widgets.plot_view import PlotView
from ..widgets.treatment_editor import TreatmentEditor
from .page import Page, side_by_side

_OWN = "variogram"
_PREVIEW_PAIRS = 10_000_000


class VariogramPage(Page):
    manual = "conventions.md"

    def __init__(self, live: LiveFit, iface: Any) -> None:
        super().__init__("variogram", live, iface)
        self.form.add(_OWN, "CUTOFF", "LAGS", "DIRECTIONS", "TREND")
        self.form.fold(tr("Estimator and fit"))
        self.form.add(_OWN, "ESTIMATOR", "FIT_METHOD", "WEIGHTS", "TOLERANCE", "BANDWIDTH")
        self.left.addWidget(self.notes, 1)

        self.plot = PlotView(
            "variogram_plot",
            tr("Drag the square handles to change the nugget, and each sill and range."),
        )
        self.preview, self.directions, self.map = (
            PlotView("drag_preview"),
            PlotView("directions"),
            PlotView(
                "variogram_map", tr("Drag a handle to turn the direction, or to change the ratio.")
            ),
        )
        self.cloud = PlotView(
            "cloud", tr("Click a pair, or drag a box, to select those points on the canvas.")
        )
        self.views = QTabWidget(
            objectName="views", usesScrollButtons=False, elideMode=Qt.TextElideMode.ElideRight
        )
        for view, title in (
            (self.preview, tr("Preview")),
            (self.directions, tr("Directions")),
            (self.map, tr("Variogram map")),
            (self.cloud, tr("Cloud")),
        ):
            self.views.addTab(view, title)
        self.editor, self.problem = ModelEditor(), ProblemLabel("problem_MODEL")
        self.text = QLineEdit(
            objectName="MODEL",
            toolTip=tr("The model as text. Copy it, or paste another and press Enter."),
        )
        self.switches, self.errors = (
            TreatmentEditor(),
            QLabel(objectName="fit_errors", wordWrap=True),
        )
        actions, as_text = QHBoxLayout(), QHBoxLayout()
        for name, label, tip, act in (
            ("fit", tr("Fit"), tr("Fit every value that is not locked."), self._fit),
            (
                "fit_to_dots",
                tr("Fit to the dots"),
                tr("Make the curve follow the plotted dots, by least squares."),
                self._fit_to_dots,
            ),
            (
                "automatic",
                tr("Automatic"),
                tr("Forget your changes and let Geostat choose."),
                self._reset,
            ),
        ):
            actions.addWidget(button(name, label, tip, act))
        actions.addWidget(self.errors, 1)
        as_text.addWidget(
            button(
                "add_structure",
                tr("Add a structure"),
                tr("For variation at one more scale."),
                self._add,
            )
        )
        as_text.addWidget(self.text, 1)
        as_text.addWidget(
            button(
                "copy_model",
                tr("Copy"),
                tr("Copy the model text, with all its digits."),
                self._copy,
            )
        )
        self.body.addLayout(side_by_side(self.plot, self.views), 1)
        self.body.addLayout(actions)
        self.editor.setFixedHeight(7 * self.fontMetrics().height() + 8)
        self.body.addWidget(self.editor)
        self.body.addWidget(self.switches)
        self.body.addLayout(as_text)
        self.body.addWidget(self.problem)

        self._previews, self._fits, self._scores = Channel(self), Channel(self), Channel(self)
        # The treatment under which the dots were computed, and the last automatic model.
        self._dots_under: Treatment | None = None
        self._automatic: tuple[Setup, Model] | None = None
        self._found: (
            tuple[list[Variogram], list[Variogram], VariogramMap, VariogramCloud] | None
        ) = None
        self._said: dict[str, list[Remark]] = {}
        self._grip: tuple[Model, int, float, tuple[float, float]] | None = None
        self._turning: tuple[Model, int, float] | None = None
        self._views_are_stale = self._preview_is_stale = True
        self.editor.edited.connect(self._adopt)
        self.editor.refused.connect(self.problem.report)
        self.editor.locks_changed.connect(lambda locks: self.settings.set(WINDOW, "LOCKS", locks))
        self.switches.edited.connect(self._treat)
        self.switches.refused.connect(self.problem.report)
        self.switches.anisotropy_wanted.connect(self._fit)
        self.switches.warp_wanted.connect(self._warp)
        self.text.editingFinished.connect(self._typed)
        self.plot.drag_started.connect(self._grab)
        self.plot.dragged.connect(self._drag)
        self.plot.drag_ended.connect(self._release)
        self.map.drag_started.connect(self._grab_axis)
        self.map.dragged.connect(self._turn)
        self.map.drag_ended.connect(self._release)
        self.cloud.picked.connect(self._select)
        live.model_changed.connect(self._model_changed)

    def title(self) -> str:
        return tr("Variogram")

    def about(self) -> list[str]:
        return [
            tr(
                "The variogram shows how different two points are, by their distance. The nugget "
                "is the difference between very close points, the sill is where the curve levels "
                "off, and the range is the distance at which it does."
            ),
            tr(
                "The curve is fitted to the points themselves by likelihood, so it need not pass "
                "through the dots; what matters most is its start. “Fit to the dots” follows them, "
                "and the line beside it says which fit predicts better. Or drag the handles, type "
                "values, lock those that you are sure of, and press Fit."
            ),
            tr(
                "Under a warp, the dots and the sills are those of the warped values. The maps "
                "are always in the field's units."
            ),
        ]

    def depends_on(self, owner: str, key: str) -> bool:
        if key == "LOCKS":
            self._show_model()
        elif owner == BASE and key in ("MASK", "EXTENT", *SEARCH, "EDGE_VALUE"):
            self._model_changed()
        self._views_are_stale |= owner == _OWN
        return owner == _OWN

    def clear(self) -> None:
        self._found, self._said, self._preview_is_stale = None, {}, True
        self._dots_under = self._automatic = None
        self.errors.clear()
        for view in self.findChildren(PlotView):
            view.show_plot(None)

    @property
    def _model(self) -> Model | None:
        return self.live.fit.model if self.live.fit else None

    @property
    def _locks(self) -> list[str]:
        return self.settings.get(WINDOW, "LOCKS") or []

    def _model_changed(self) -> None:
        self._preview_is_stale = True
        self._views_are_stale |= self.channel.busy and not self.isVisible()
        self._fits.cancel()
        self._scores.cancel()
        self.errors.clear()
        self.invalidate()
        if self.isVisible():
            self._show_model()

    def refresh(self) -> None:
        self._show_model()
        data, fit, model = self.live.data, self.live.fit, self._model
        # The dots wait for the model, whose warp gives their scale.
        if not self.is_ready() or data is None or not (fit or self.live.problem):
            return
        treatment = replace(model.treatment, tails=None) if model else UNTREATED
        self._views_are_stale |= treatment != self._dots_under
        self._dots_under = treatment

        def views(inputs: Inputs, progress: Progress) -> tuple[Any, ...]:
            classes, residuals = (
                replace(classes_of(inputs.request), most_pairs=_PREVIEW_PAIRS),
                data.transformed.with_model(model).detrended,
            )
            main = classes.variograms(residuals, progress=progress.part(0, 0.2))
            inputs.remarks.pass_on(main[0].notes)
            return (
                main,
                classes.variograms(residuals, FOUR_DIRECTIONS, progress.part(0.2, 0.6)),
                variogram_map(residuals, cutoff=classes.cutoff, progress=progress.part(0.6, 0.8)),
                variogram_cloud(
                    residuals, cutoff=classes.cutoff, most=12_000, progress=progress.part(0.8, 1)
                ),
            )

        if self._views_are_stale or (self._found is None and not self.channel.active):
            self._views_are_stale = False
            self.compute(_OWN, views, self._show_views)
        if fit and self._preview_is_stale:
            self._preview_is_stale = False
            self.compute(
                BASE,
                lambda inputs, progress: preview_map(inputs, data.samples, fit, progress),
                self._show_preview,
                self._previews,
                bool(self._grip or self._turning),
            )
        if not self.channel.active:
            self._score_fits()

    def _score_fits(self) -> None:
        data, model, locks = self.live.data, self._model, self._locks
        if data is None or model is None or self._found is None or self._grip or self._turning:
            return
        setup, dots, weights = replace(self.live.setup, model=None), self._found[0], self._weights
        if self.live.setup.model is None:
            self._automatic = setup, model
        known = self._automatic[1] if self._automatic and self._automatic[0] == setup else None

        def work(inputs: Inputs, progress: Progress) -> tuple[Model, list[float]] | None:
            # If a fit fails, its button says why.
            with suppress(GeostatError):
                prepared = data.transformed.with_setup(setup)
                automatic = known or prepared.fit(progress.quiet()).model
                to_dots = refits.fitted_to_dots(prepared, model, locks, dots, weights, progress)
                models = [automatic, to_dots.model, model]
                return automatic, refits.typical_errors(prepared, models, inputs, progress)
            return None

        def show(found: tuple[Model, list[float]] | None, _: list[Remark]) -> None:
            if found:
                self._automatic = setup, found[0]
                self.errors.setText(errors_of_fits(*found[1]))

        self.compute(BASE, work, show, self._scores)

    @property
    def _weights(self) -> str:
        return str(self.settings.meaning(_OWN, "WEIGHTS"))

    def _show_views(self, found: Any, remarks: list[Remark]) -> None:
        self._found, self._said["views"] = found, remarks
        cloud = found[3]
        self.cloud.show_plot(plots.cloud_plot(cloud, self.unit))
        self.cloud.pickable = cloud.distance, cloud.semivariance
        self._show_model()
        self._score_fits()

    def _show_preview(self, found: MapPreview, remarks: list[Remark]) -> None:
        xy = self.live.data.samples.xy if self.live.data else None
        self.preview.show_plot(map_plot(tr("Estimate"), found.estimate_image, xy))
        self._said["preview"] = remarks
        self._tell()

    def _show_model(self) -> None:
        model, stored = self._model, self.settings.get(BASE, "MODEL")
        self.editor.show_model(model, self._locks)
        setup = self.live.setup
        self.switches.show_model(model, setup.may_adapt and setup.transform == "automatic")
        self.text.setText(str(model) if model else stored or "")
        self.text.setCursorPosition(0)
        self.problem.report(
            self.explain(self.live.problem) if self.live.problem and self.live.data else ""
        )
        if self._found is None:
            return
        main, directions, lag_map, _ = self._found
        plot = plots.variogram_plot(
            main, model, self.unit, "" if stored else tr("Variogram, automatic model")
        )
        self.editor.reach = plot.x_limits[1] or 1.0
        # The axes hold still under the mouse.
        self.plot.show_plot(replace(plot, y_limits=self._grip[3]) if self._grip else plot)
        lags = editing.handle_lags(model, self.editor.reach) if model else []
        heights = (
            model.mean_variogram(np.maximum(lags, 1e-12 * self.editor.reach)).tolist()
            if model and lags
            else []
        )
        self.plot.handles = list(zip(lags, heights))
        self.directions.show_plot(
            plots.variogram_plot(directions, model, self.unit, tr("By direction"))
        )
        self.map.show_plot(plots.variogram_map_plot(lag_map, model, self.unit))
        self.map.handles = editing.axis_ends(model, lag_map.grid.north) if model else []
        self._tell()

    def _tell(self) -> None:
        fit, remarks = self.live.fit, Remarks()
        if fit and self._found:
            remarks.pass_on(fit.notes)
            said = remarks.said + [remark for group in self._said.values() for remark in group]
            self.notes.tell(model_in_words(fit.model, self._found[0], self.unit), said)

    def _adopt(self, model: Model) -> None:
        try:
            Model.parse(str(model))
        except GeostatError as error:
            self.problem.report(self.explain(error))
        else:
            self._said.pop("fit", None)
            self.settings.set(BASE, "MODEL", str(model))

    def _typed(self) -> None:
        if self.text.isModified():
            self.text.setModified(False)
            text = self.text.text().strip()
            self.settings.set(WINDOW, "LOCKS", None)
            self.settings.set(BASE, "MODEL", text or None)

    def _copy(self) -> None:
        QApplication.clipboard().setText(self.text.text())

    def _reset(self) -> None:
        self.settings.set(WINDOW, "LOCKS", None)
        self.settings.set(BASE, "MODEL", None)

    def _add(self) -> None:
        if self._model:
            self._adopt(editing.with_structure_added(self._model, self.editor.reach))

    def _treat(self, treatment: Treatment) -> None:
        if self._model and self.live.data:
            self._adopt(self._model.with_treatment(treatment, self.live.data.samples.values))

    def _fit(self, stretched: bool | None = None) -> None:
        model, locks = self._model, self._locks
        customised = locks or self.settings.get(BASE, "MODEL") or stretched is not None
        if not (model and customised) and not self.settings.get(_OWN, "FIT_METHOD"):
            self._reset()
            return
        start = model if customised else None
        wanted = bool(model and not model.is_isotropic) if stretched is None else stretched

        def work(data: TransformedSamples, inputs: Inputs, progress: Progress) -> Fit:
            fit = refits.fitted_anew(data, start, locks, wanted, inputs, progress)
            if stretched and fit.model.is_isotropic:
                inputs.remarks.say(tr("The data show no anisotropy."))
            return fit

        self._refit(work)

    def _fit_to_dots(self) -> None:
        model, locks, found, weights = self._model, self._locks, self._found, self._weights
        if model and found:
            self._refit(
                lambda data, _, progress: refits.fitted_to_dots(
                    data, model, locks, found[0], weights, progress
                )
            )

    def _warp(self, wanted: bool) -> None:
        if model := self._model:
            self._refit(lambda data, _, progress: refits.with_warp(data, model, wanted, progress))

    def _refit(self, fit_with: Callable[[TransformedSamples, Inputs, Progress], Fit]) -> None:
        data, setup = self.live.data, self.live.setup
        if data is None:
            return

        def work(inputs: Inputs, progress: Progress) -> Fit:
            fit = fit_with(data.transformed.with_setup(setup), inputs, progress)
            inputs.remarks.pass_on(fit.notes)
            return fit

        def done(fit: Fit, remarks: list[Remark]) -> None:
            self._adopt(fit.model)
            self._said["fit"] = remarks
            self._show_model()

        self.compute(_OWN, work, done, self._fits)

    def _grab(self, handle: int) -> None:
        layout = self.plot.layout_of_plot()
        if self._model and layout:
            self._grip = self._model, handle, self.plot.handles[handle][0], layout.spans[1]

    def _drag(self, x: float, y: float) -> None:
        if self._grip:
            self._adopt(editing.dragged(*self._grip[:3], x, y, self._locks))

    def _grab_axis(self, handle: int) -> None:
        if self._model:
            self._turning = self._model, handle, math.hypot(*self.map.handles[0])

    def _turn(self, x: float, y: float) -> None:
        if self._turning:
            self._adopt(editing.turned(*self._turning, x, y, self._locks))

    def _release(self) -> None:
        self._grip = self._turning = None
        self._show_model()
        self._score_fits()

    def _select(self, pairs: np.ndarray) -> None:
        if self._found and self.live.data:
            ends = np.concatenate([self._found[3].first[pairs], self._found[3].second[pairs]])
            select(self.iface, self.settings.get(BASE, "INPUT"), self.live.data.features_of(ends))
