"""One run of an algorithm, from its request to its results."""

from __future__ import annotations

from collections.abc import Container, Mapping
from dataclasses import replace
from typing import Any, Callable

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
)

from ...engine.runtime.blas import single_threaded_blas
from ...engine.runtime.errors import BadSetting, Cancelled, GeostatError
from ...engine.runtime.progress import Progress
from ...engine.variogram.model import Model
from ...gis.band_files import MODEL_ITEM
from ...gis.lasting_crs import make_crss_last
from ...gis.problems import InputError, Remark, Remarks
from ...gis.sources import FileSource
from ...gis.translation import sentence, tr
from .facts import facts_of
from .inputs import Inputs, model_of
from .outputs import Outputs
from .request import Request

_READING = 0.08
# The engine's arguments whose parameter is not simply their name in capitals.
_KEYS = {
    "law": ("LEVEL_LAW",),
    "level": ("QUANTILE_LEVEL", "QUANTILE_LEVELS"),
    "power": ("IDW_POWER",),
    "secondary": ("SECONDARY_FIELDS",),
    "width": ("CLIP_WIDTH",),
}


class Job:
    """``progress`` covers the work that follows the reading."""

    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        request: Request,
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> None:
        def tell(remark: Remark) -> None:
            (feedback.pushWarning if remark.warning else feedback.pushInfo)(remark.text)

        self.request, self.remarks, self._feedback = request, Remarks(tell), feedback
        self._whole = Progress(lambda done: feedback.setProgress(100 * done), feedback.isCanceled)
        self.progress = self._whole.part(_READING, 0.99)
        self.outputs = Outputs(algorithm, context, request, self.remarks, self._whole)
        self.model: Model | None = None
        # For a report to name: what was read, and the models that were used.
        self.inputs: Inputs | None = None
        self.models: list[Model] = []
        self.outputs.facts = lambda: facts_of(request, self.inputs, self.models)
        if source := request["INPUT"] or request["RASTER"]:
            self.outputs.arrival.under = source.layer_id
        self._tool = algorithm.displayName()
        if not isinstance(source, FileSource):
            self.name_run(self._tool)

    def read(self, fields: list[str] | None = None, keep_features: bool = False) -> Inputs:
        self.inputs = Inputs(
            self.request, self.remarks, self._whole.part(0, _READING), fields, keep_features
        )
        self.outputs.locate(self.inputs.workspace.crs, self.inputs.xy)
        self.name_run(self._tool)
        return self.inputs

    def name_run(self, method: str) -> None:
        """Its layers arrive in a group of that name."""
        subject = self.inputs.name if self.inputs else ""
        self.outputs.arrival.title = (
            tr("{method}: {field}").format(method=method, field=subject) if subject else method
        )

    def announce(self, sentences: list[str]) -> None:
        """Put an answer in the log. Unlike a remark, it is not repeated under a report."""
        # The workbench shows answers apart from the rest of the log.
        getattr(self._feedback, "pushAnswer", self._feedback.pushInfo)(" ".join(sentences))

    def used_model(self, *models: Model) -> None:
        """Call it before writing any raster, as each carries the model, or those of its bands."""
        self.outputs.results["FITTED_MODEL"] = self.outputs.metadata[MODEL_ITEM] = "; ".join(
            map(str, models)
        )
        self.models = list(models)
        for model in models:
            self._feedback.pushInfo(tr("Model: {model}").format(model=model.text(4)))

    def perform(self, work: Callable[[Job], None]) -> dict[str, Any]:
        failed = True
        for warning in self.request.warnings:
            self.remarks.warn(warning)
        try:
            self.model = model_of(self.request)
            self.outputs.reserve()
            with single_threaded_blas():
                work(self)
            self.outputs.commit()
            failed = False
        except Cancelled:
            return {}
        except (GeostatError, InputError, MemoryError) as error:
            raise QgsProcessingException(explanation(error, self.request.labels)) from None
        finally:
            self.outputs.close(failed)
            make_crss_last()
        self._feedback.setProgress(100)
        return self.outputs.results


def key_of(error: BadSetting, keys: Container[str]) -> str:
    """The parameter, among these, that gave one of the engine's arguments."""
    candidates = (*_KEYS.get(error.name, ()), error.name.upper())
    return next((key for key in candidates if key in keys), "")


def explanation(error: Exception, labels: Mapping[str, str]) -> str:
    """``labels`` are those of the algorithm's parameters, by key."""
    if isinstance(error, BadSetting):
        error = replace(error, name=labels.get(key_of(error, labels), error.name))
    if isinstance(error, MemoryError):
        return tr(
            "The computer ran out of memory. Use larger cells, fewer neighbours or fewer points."
        )
    if isinstance(error, (GeostatError, InputError)):
        return sentence(error) if isinstance(error, GeostatError) else str(error)
    return tr(
        "Geostat met an error of its own: {error}. The details are in the log messages."
    ).format(error=repr(error))
