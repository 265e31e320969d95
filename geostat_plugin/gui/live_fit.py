"""The samples and the model that all the pages work on."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from qgis.core import QgsProcessingContext, QgsProject
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ..algorithms.framework.inputs import BOUND_KEYS, Inputs, allows_levelling
from ..algorithms.framework.request import Request
from ..engine.fitting.automatic import Fit
from ..engine.interpolation.preparation import TransformedSamples
from ..engine.interpolation.setup import Setup
from ..engine.runtime.errors import GeostatError
from ..engine.runtime.progress import Progress
from ..engine.survey.samples import Samples
from ..engine.variogram.model import Model
from ..gis.problems import InputError, Remark, Remarks
from .background import Channel
from .invitation import invitation
from .layers import layer_of
from .settings import BASE, FITTING, PREPARING, READING, Settings, algorithm_named

# Read already, and slow to take again at each step of a drag.
_LAYERS = ("INPUT", "MASK", "BARRIERS", "COVARIATES", "CLASS_COVARIATES", "AREAS", "DIPS")


@dataclass(frozen=True)
class Data:
    """``samples`` are as read; ``ids`` names a feature for each of the ``transformed`` ones."""

    inputs: Inputs
    samples: Samples
    transformed: TransformedSamples
    ids: np.ndarray
    remarks: list[Remark]

    def features_of(self, chosen: np.ndarray) -> np.ndarray:
        """The ids of all the features behind some transformed samples."""
        return self.inputs.points.ids[np.isin(self.transformed.samples.sample_of_row, chosen)]


class LiveFit(QObject):
    """Reads and fits in the background as the settings change. ``problem`` is what stopped it."""

    data_changed = pyqtSignal()
    model_changed = pyqtSignal()

    def __init__(self, settings: Settings, parent: QObject) -> None:
        super().__init__(parent)
        self.settings = settings
        self.data: Data | None = None
        self.fit: Fit | None = None
        # What ``fit`` was made for.
        self.setup = Setup()
        self.problem: Exception | None = None
        self.channel = Channel(self)
        self._read: tuple[Inputs, Samples] | None = None
        self._watched: list[Any] = []
        self._active = False
        self._timer = QTimer(self, singleShot=True, interval=30, timeout=self._load)
        settings.changed.connect(self._on_setting)

    @property
    def busy(self) -> bool:
        return self.channel.busy or self._timer.isActive()

    def set_active(self, active: bool) -> None:
        """A closed window neither computes nor holds on to the layer."""
        self._active = active
        self.reload()

    def request(self, algorithm: str, without: tuple[str, ...] = ()) -> Request:
        context = QgsProcessingContext()
        context.setProject(QgsProject.instance())
        return Request(
            algorithm_named(algorithm), self.settings.parameters(algorithm, without), context
        )

    def reload(self) -> None:
        self._read = None
        self._watch_layer()
        self._prepare_again()

    def _prepare_again(self) -> None:
        self.channel.cancel()
        self.data = self.fit = self.problem = None
        if self._active:
            self._timer.start()
        else:
            self._timer.stop()
        self.data_changed.emit()
        self.model_changed.emit()

    def _on_setting(self, owner: str, key: str) -> None:
        if (
            not key
            or (owner == BASE and key in READING | {"BARRIERS"})
            or ((owner, key) == (BASE, "MODEL") and self._changes_levelling())
        ):
            self.reload()
        elif owner == BASE and key in PREPARING:
            self._prepare_again()
        elif owner == BASE and key in FITTING and self.data:
            self._find_model(self.data)

    def _changes_levelling(self) -> bool:
        if self._read is None:
            return False
        inputs, samples = self._read
        if allows_levelling(self.settings.get(BASE, "MODEL")):
            return not allows_levelling(inputs.request["MODEL"])
        return samples.is_levelled

    def _watch_layer(self) -> None:
        for signal in self._watched:
            with suppress(RuntimeError, TypeError):
                signal.disconnect(self.reload)
        chosen = self.settings.get(BASE, "INPUT")
        layer = layer_of(chosen) if self._active else None
        names = [
            "dataChanged",
            "layerModified",
            "afterRollBack",
            "subsetStringChanged",
            "crsChanged",
        ]
        names += ["selectionChanged"] if chosen and chosen.get("selected_only") else []
        self._watched = [] if layer is None else [getattr(layer, name) for name in names]
        for signal in self._watched:
            signal.connect(self.reload)

    def _load(self) -> None:
        read = self._read
        if invitation(self.settings):
            self.model_changed.emit()
            return

        def work(progress: Progress) -> tuple[tuple[Inputs, Samples], Data]:
            first = read[0] if read else Inputs(request, Remarks(), progress)
            samples = read[1] if read else first.samples()
            inputs = first.for_request(request, Remarks(), progress)
            options = request.given(trend="TREND", transform="TRANSFORM")
            transformed = TransformedSamples(
                samples, Setup(covariates=inputs.covariates(), **options)
            )
            inputs.remarks.pass_on(transformed.notes[len(samples.notes) :])
            said = first.remarks.said + inputs.remarks.said
            return (first, samples), Data(
                inputs, samples, transformed, inputs.feature_ids(transformed.samples), said
            )

        def done(result: tuple[tuple[Inputs, Samples], Data]) -> None:
            self._read, self.data = result
            self.data_changed.emit()
            self._find_model(result[1])

        try:
            request = self.request(BASE, without=("MASK",))
        except InputError as error:
            self._fail(error)
        else:
            self.channel.submit(work, done, self._fail)

    def _find_model(self, data: Data) -> None:
        self.channel.cancel()
        text = self.settings.get(BASE, "MODEL")
        try:
            model = Model.parse(text) if text else None
            options = self.request(BASE, without=_LAYERS).given(
                method="METHOD", mean="MEAN", **BOUND_KEYS
            )
            setup = self.setup = replace(data.transformed.setup, model=model, **options)
        except (GeostatError, InputError) as error:
            self._fail(error)
            return
        self._set_fit(Fit(model) if model and model.is_complete else None)
        if self.fit is None:
            self.channel.submit(
                lambda progress: data.transformed.with_setup(setup).fit(progress),
                self._set_fit,
                self._fail,
            )

    def _set_fit(self, fit: Fit | None) -> None:
        self.fit, self.problem = fit, None
        self.model_changed.emit()

    def _fail(self, error: Exception) -> None:
        self.fit, self.problem = None, error
        self.model_changed.emit()
