"""Completes a model by likelihood, or makes the automatic one: its warp, covariance and effects."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..runtime.blas import single_threaded_blas
from ..runtime.errors import ConstantResiduals, TooFewPointsToFit
from ..runtime.notes import Anisotropy, FewPoints, NoSpatialStructure, Note, RangeBeyondSurvey
from ..runtime.progress import SILENT, Progress
from ..runtime.workers import in_parallel
from ..survey.effects import Effect
from ..survey.hull import Hull
from ..survey.samples import Samples
from ..survey.trend import Trend, residuals
from ..survey.warps import Warp
from ..variogram.model import Model
from ..variogram.structure import given
from ..variogram.treatment import Treatment
from .blocks import EXACT_UP_TO
from .likelihood import Likelihood
from .posterior import Drift, Posterior

# Twice the values that are fitted: a mean, a nugget, a sill and a range.
FEWEST_POINTS = 8
# Below this the model's own error is worth a warning.
_FEW_POINTS = 30
# Falls in deviance: half the 95% point of χ² for a sill and a range, and that point for one value.
_STRUCTURE_EVIDENCE, _EFFECT_EVIDENCE = 3.0, 4.0
# Chance alone often gives a weaker anisotropy, so it is not worth a word.
NOTABLE_RATIO = 2 / 3


@dataclass(frozen=True)
class Fit:
    """What ``fit_model`` and ``fit_variogram`` return.

    Attributes
    ----------
    model, notes : a complete model, and what the user should know about it
    """

    model: Model
    notes: tuple[Note, ...] = ()


def fit_model(
    samples: Samples,
    model: Model | None = None,
    drift: np.ndarray | None = None,
    progress: Progress = SILENT,
    rough: bool = False,
) -> Fit:
    """Fit a model to the samples by restricted likelihood.

    The result depends neither on the units nor on the order of the samples.

    Parameters
    ----------
    samples : 8 at least
    model : what it leaves out is fitted. None gives the automatic covariance of the values as
        they are; ``krige`` adds the warp, the limits and the calibration.
    drift : the terms of the mean at the samples, shape (n, p), the first being constant
    progress : to follow or cancel the work
    rough : leave out the smooth part of that covariance, which an indicator may not have

    Examples
    --------
    >>> import numpy as np
    >>> from geostat_plugin.engine import Model, Samples, fit_model
    >>> xy = np.random.default_rng(0).uniform(0, 100, (60, 2))
    >>> samples = Samples(xy, np.sin(xy[:, 0] / 20))
    >>> model = fit_model(samples, Model.parse("nugget(0) + spherical(range=80)")).model
    >>> model.is_complete, model.structures[0].range
    (True, 80.0)
    """
    if model is not None and model.is_complete:
        return Fit(model)
    drift = Trend(samples.xy, model.order if model else 0).at_samples if drift is None else drift
    if model is None:
        posterior = _search(samples, Drift(drift), [], progress, rough=rough)
        return _automatic_fit(samples, posterior.model, posterior, drift.shape[1] > 1)
    _check(samples, drift)
    likelihood = Likelihood(samples, drift, EXACT_UP_TO * (1 if samples.supports else 2))
    points = samples.supports.are_points if samples.supports else np.ones(1, dtype=bool)
    if model.nugget is None and not points.any():
        model = replace(model, nugget=0.0)
    (found,) = in_parallel(lambda m: likelihood.fit(m, progress, tries=3), [model], progress)
    noise = likelihood.fit(Model(nugget=None)).deviance if points.all() else math.inf
    evidence = noise - found.deviance
    notes = _notes(samples, found.model, evidence, drift.shape[1] > 1)
    return Fit(replace(found.model, treatment=model.treatment), tuple(notes))


def fit_automatic(
    samples: Samples,
    trend: Trend,
    warps: Sequence[Warp] = (),
    isotropic: bool = False,
    unit: float | None = None,
    progress: Progress = SILENT,
) -> Fit:
    """The covariance; and in its treatment, the best of ``warps`` and the effects that matter.

    ``trend`` holds the effects to try. They are given as shares of ``unit``, by default the
    variance of the scores. Errors of the samples count only if there is no warp to try.
    """
    curves, functions = trend.curves, trend.at_samples
    owner = np.repeat(np.arange(len(curves)), [len(curve.shares) for curve in curves])
    part = 2 * owner + np.concatenate([np.empty(0, int), *(curve.is_curved for curve in curves)])
    kept = np.ones(len(part), dtype=bool)
    for turn in range(2):
        parts, groups = np.unique(part[kept], return_inverse=True)
        columns = np.append(np.ones(trend.free, dtype=bool), kept)
        drift = Drift(functions[:, columns], groups, (parts % 2 == 1).tolist())
        posterior = _search(samples, drift, warps, progress.part(turn / 2, 1), isotropic)
        useless = _useless(posterior, parts // 2)
        if turn or not useless:
            break
        kept = ~np.isin(owner, useless)

    warp = warps[posterior.scale - 1] if posterior.scale else None
    scores = warp.forward(samples.values) if warp else samples.values
    shares = np.zeros(2 * len(curves))
    shares[parts] = posterior.effect_variances / (unit or scores.var())
    effects = tuple(
        Effect(curve.effect.number, *(float(f"{share:.3g}") for share in pair))
        for curve, pair in zip(curves, shares.reshape(-1, 2))
    )
    model = replace(posterior.model, treatment=Treatment(warp or "none", effects=effects))
    return _automatic_fit(samples, model, posterior, columns.sum() > 1)


def _useless(posterior: Posterior, owners: np.ndarray) -> list[int]:
    """The covariates, among the ``owners`` of the groups, that do not earn their place.

    They go one by one, the weakest first, so that of two that say the same, one stays.
    """

    def loss(covariates: list[int]) -> float:
        return posterior.evidence_for(np.flatnonzero(np.isin(owners, covariates)))

    tried, dropped, lost = np.unique(owners).tolist(), list[int](), 0.0
    for covariate in sorted(tried, key=lambda one: loss([one])):
        more = loss([*dropped, covariate])
        # The best of several is likelier to be chance.
        if more - lost < _EFFECT_EVIDENCE + 2 * math.log(len(tried)):
            dropped, lost = [*dropped, covariate], more
    return dropped


def _search(
    samples: Samples,
    drift: Drift,
    warps: Sequence[Warp],
    progress: Progress,
    isotropic: bool = False,
    rough: bool = False,
) -> Posterior:
    progress.step(0)
    _check(samples, drift.functions[:, : drift.functions.shape[1] - len(drift.groups)])
    order = samples.spatial_order()
    samples, drift = samples.take(order), drift._replace(functions=drift.functions[order])
    with single_threaded_blas():
        posterior = Posterior(samples, drift, warps, isotropic, rough)
        posterior.search(progress)
    return posterior


def _check(samples: Samples, drift: np.ndarray) -> None:
    samples.require(FEWEST_POINTS + drift.shape[1] - 1, TooFewPointsToFit)
    samples.require_variation()
    if residuals(drift, samples.values).var() <= 1e-20 * samples.values.var():
        raise ConstantResiduals


def _automatic_fit(samples: Samples, model: Model, posterior: Posterior, has_drift: bool) -> Fit:
    with single_threaded_blas():
        evidence = math.inf if has_drift else posterior.evidence_for_structure()
    stretch = anisotropy_notes(model) if evidence >= _STRUCTURE_EVIDENCE else []
    return Fit(model, (*stretch, *_notes(samples, model, evidence, has_drift)))


def _notes(samples: Samples, model: Model, evidence: float, has_drift: bool) -> list[Note]:
    """``evidence`` is against pure noise. A drift may give a sound map without any structure."""
    notes: list[Note] = [FewPoints(len(samples))] if len(samples) < _FEW_POINTS else []
    if evidence < _STRUCTURE_EVIDENCE:
        return notes if has_drift else [*notes, NoSpatialStructure()]
    length = Hull.of(samples.coordinates).diameter
    far = [s for s in model.structures if s.kind.bounded and s.range > 2 * length]
    return (
        [*notes, RangeBeyondSurvey()] if sum(given(s.sill) for s in far) > model.sill / 2 else notes
    )


def anisotropy_notes(model: Model) -> list[Note]:
    stretched = [s for s in model.structures[:1] if given(s.ratio) < NOTABLE_RATIO]
    return [Anisotropy(given(s.azimuth), 1 / given(s.ratio)) for s in stretched]
