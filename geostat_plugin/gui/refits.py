"""The fits that the Variogram page's buttons ask for. They run off the main thread."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from ..algorithms.framework.inputs import Inputs
from ..algorithms.models.variogram_layers import classes_of
from ..engine.comparison.ranking import scored_samples
from ..engine.fitting.automatic import Fit
from ..engine.interpolation.fit_methods import fit_by, fit_to_dots
from ..engine.interpolation.kriger import Kriger
from ..engine.interpolation.preparation import PLAIN_SHARE, TransformedSamples
from ..engine.runtime.progress import Progress
from ..engine.survey.warps import Warp
from ..engine.validation.buffers import matched_buffers
from ..engine.validation.cross_validation import validate
from ..engine.variogram import editing
from ..engine.variogram.experimental import Variogram
from ..engine.variogram.model import Model

_AUTOMATIC_FORM = {("exponential", None), ("matern", 2.5)}


def fitted_anew(
    data: TransformedSamples,
    model: Model | None,
    locks: Collection[str],
    stretched: bool,
    inputs: Inputs,
    progress: Progress,
) -> Fit:
    """Every value that is not locked, by the page's method, with or without an anisotropy."""
    request, outline = inputs.request, None
    if model is not None:
        form = {(s.family, s.shape) for s in model.structures}
        as_chosen = model.treatment.is_calibrated and form <= _AUTOMATIC_FORM and not locks
        if as_chosen and request["FIT_METHOD"] == "likelihood":
            return data.with_model(model).refit(progress, isotropic=not stretched)
        outline = editing.outline_of(model, locks)
        if stretched == model.is_isotropic:
            outline = editing.with_anisotropy(outline, stretched)
    data = data.with_model(outline)
    return fit_by(request["FIT_METHOD"], data, classes_of(request), request["WEIGHTS"], progress)


def fitted_to_dots(
    data: TransformedSamples,
    model: Model,
    locks: Collection[str],
    dots: list[Variogram],
    weights: str,
    progress: Progress,
) -> Fit:
    """Its nugget, sills and ranges. The plotted dots are too few to tell the rest."""
    shapes = [
        name for name in editing.values_of(model) if name.endswith(("shape", "azimuth", "ratio"))
    ]
    outline = editing.outline_of(model, [*locks, *shapes])
    return fit_to_dots(data.with_model(model), dots, outline, weights, progress)


def with_warp(data: TransformedSamples, model: Model, wanted: bool, progress: Progress) -> Fit:
    """The warp is the automatic one; or, if the data call for none, a gentle one to start from."""
    values, warp = data.samples.values, None
    if wanted:
        warp = data.with_model(None).fit(progress).model.treatment.warp
        warp = warp or Warp(float(np.median(values)), 4 * float(values.std()), PLAIN_SHARE)
    return Fit(model.with_treatment(replace(model.treatment, scale=warp or "none"), values))


def typical_errors(
    data: TransformedSamples, models: list[Model], inputs: Inputs, progress: Progress
) -> list[float]:
    """Of kriging with each model, in one same test at the map's distances."""
    samples = data.samples
    folds = matched_buffers(samples, inputs.grid(samples.xy, quietly=True))
    chosen, errors = scored_samples(samples, 0)[0], {}
    for model in dict.fromkeys(models):
        kriger = Kriger(samples, replace(data.setup, model=model, method="kriging"), progress)
        errors[model] = validate(kriger, folds, chosen, progress).scores.rmse
    return [errors[model] for model in models]
