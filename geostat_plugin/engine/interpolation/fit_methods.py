"""A model for transformed samples, by either method of fitting."""

from __future__ import annotations

from dataclasses import replace

from ..fitting.automatic import Fit
from ..fitting.least_squares import fit_variogram
from ..runtime.errors import NotAChoice
from ..runtime.progress import SILENT, Progress
from ..variogram.classes import FOUR_DIRECTIONS, Classes
from ..variogram.experimental import Variogram
from ..variogram.model import Model
from .preparation import TransformedSamples

FIT_METHODS = ("likelihood", "least-squares")


def fit_by(
    method: str,
    data: TransformedSamples,
    classes: Classes,
    weights: str = "distance",
    progress: Progress = SILENT,
) -> Fit:
    if method not in FIT_METHODS:
        raise NotAChoice("method", method, FIT_METHODS)
    model = data.model
    if method == "likelihood" or (model is not None and model.is_complete):
        return data.fit(progress)
    if model is None and (data.setup.transform == "automatic" or data.covariate_count):
        # Only the likelihood can choose a warp, or tell the covariates that matter.
        data = data.with_model(data.fit(progress.quiet()).model)
    data.scores.require_variation()
    # Fewer than three directions cannot tell an ellipse.
    stretched = model is not None and not model.is_isotropic
    directions = FOUR_DIRECTIONS if stretched and len(classes.directions) < 3 else None
    variograms = classes.variograms(data.detrended, directions, progress)
    return fit_to_dots(data, variograms, model, weights, progress)


def fit_to_dots(
    data: TransformedSamples,
    variograms: list[Variogram],
    outline: Model | None,
    weights: str,
    progress: Progress,
) -> Fit:
    """By least squares, with the treatment under which the variograms were computed."""
    fit = fit_variogram(variograms, outline, weights, progress)
    return (
        replace(fit, model=replace(fit.model, treatment=data.model.treatment))
        if data.model
        else fit
    )
