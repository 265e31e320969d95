"""Samples made ready for a model: on the scale of the transform, with their drift."""

from __future__ import annotations

import copy
import math
from dataclasses import replace

import numpy as np
from scipy import special

from ..fitting.automatic import FEWEST_POINTS, Fit, fit_automatic, fit_model
from ..kriging.observations import Observations
from ..kriging.routing import route_for
from ..runtime.errors import ConstantResiduals, NotWithBarriers
from ..runtime.notes import CircularOnTheMap, Note, ObliqueOnTheWorld
from ..runtime.progress import SILENT, Progress
from ..survey.effects import possible_effects
from ..survey.samples import Samples
from ..survey.space import ground, plane
from ..survey.transforms import transformed_errors
from ..survey.trend import Trend, covariates_at, residuals
from ..survey.warps import Limits, Tamed, candidate_warps, censored_warp
from ..variogram.model import Model
from ..variogram.structure import given
from ..variogram.treatment import TAILS, UNTREATED, Treatment
from .limits import automatic_limits, with_bounds
from .notes import SamplesWithoutCovariates, TransformNotUsed
from .readings import MOST_SWEEPS, Readings
from .setup import Setup

# By then the fit moves by a few percent, far less than its own error.
_REFITS = 2
# Of a warped estimate. Warping alone flattens hot spots, and plain kriging alone smears them.
PLAIN_SHARE = 0.7
# Readings left out in all the sweeps together. In a survey so dense, each stand-in counts little.
_MOST_LEFT_OUT = 20_000
# Of the variance. With less, an edge's close points would make the equations unstable.
_EDGE_NOISE = 0.002


class TransformedSamples:
    """The samples that a set-up can use, with its ``transform`` and ``trend``.

    Attributes
    ----------
    samples : those that can be used, in the field's units
    scores : the same on the scale of the transform. Until an automatic model is fitted and given to
        ``with_model``, they are not warped.
    readings : what is known of the scores that are not exact
    edge_places : where the set-up's edge stands as data, after the samples
    model : the set-up's, with its bounds
    treatment : that model's, with the set-up's transform too
    """

    def __init__(self, samples: Samples, setup: Setup) -> None:
        self._first_notes: list[Note] = list(samples.notes)
        samples.require(2)
        self._measured = np.empty((len(samples), 0))
        if setup.covariates is not None:
            self._measured = covariates_at(setup.covariates, samples.xy)
            known = np.isfinite(self._measured).all(axis=1)
            if not known.all():
                self._first_notes.append(SamplesWithoutCovariates(int((~known).sum())))
                samples, self._measured = samples.take(known), self._measured[known]
                samples.require(2)
        self.samples = samples
        self._prepare(setup)

    def with_model(self, model: Model | None) -> TransformedSamples:
        """The same samples, on the scale that this model describes."""
        return self if model is self.model else self.with_setup(replace(self.setup, model=model))

    def with_setup(self, setup: Setup) -> TransformedSamples:
        """For a set-up that has the same covariates."""
        other = copy.copy(self)
        other._prepare(setup)
        return other

    def _prepare(self, setup: Setup) -> None:
        samples, model, self.setup = self.samples, setup.model, setup
        own = (
            model.treatment
            if model
            else replace(UNTREATED, effects=possible_effects(self._measured))
        )
        spanned = samples.values
        if setup.edge is not None:
            # The scale and the limits must reach the edge's value too.
            spanned, (lower, upper) = np.append(spanned, setup.edge.value), own.limits
            own = replace(
                own, limits=Limits(min(lower, spanned[-1].item()), max(upper, spanned[-1].item()))
            )
        own, notes = with_bounds(own, spanned, setup.bounds)
        structures = model.structures if model else ()
        limited = [s for s in structures if s.kind.most_axes < math.inf]
        if limited and ground(samples.space) is not samples.space:
            raise NotWithBarriers(limited[0].family)
        if samples.space is not plane and any(s.kind.most_axes == 2 for s in structures):
            samples = self.samples = samples.in_space(plane)
            self._first_notes = [*self._first_notes, CircularOnTheMap()]
        self.notes = [*self._first_notes, *notes]
        if samples.on_world_map and any(
            (s.azimuth or 0) % 90 for s in structures if not s.is_isotropic
        ):
            self.notes.append(ObliqueOnTheWorld())
        if setup.transform not in ("automatic", "none", setup.scale):
            self.notes.append(TransformNotUsed())
        self.model = replace(model, treatment=own) if model and own != model.treatment else model
        self.treatment = replace(own, scale=setup.scale)
        self.transform = self.treatment.transform(spanned)
        errors = transformed_errors(self.transform, samples.values, samples.errors)
        self.scores = samples.with_values(self.transform.forward(samples.values), errors)
        axes = ground(samples.space) if samples.on_world_map else plane
        self.trend = Trend(samples.xy, setup.trend, setup.covariates, own.effects, axes)
        places = setup.edge.places(samples.xy) if setup.edge else np.empty((0, 2))
        self.edge_places = (
            places[np.isfinite(self.trend(places)).all(axis=1)] if len(places) else places
        )
        self.readings = Readings(samples, self.transform)

    @property
    def covariate_count(self) -> int:
        return self._measured.shape[1]

    @property
    def _free_drift(self) -> np.ndarray:
        """For work that cannot shrink a coefficient: the curves too, if the samples allow."""
        functions = self.trend.at_samples
        ample = len(functions) > FEWEST_POINTS + 2 * functions.shape[1]
        independent = ample and np.linalg.cond(functions) < 1e6
        return functions if independent else functions[:, : self.trend.free]

    @property
    def detrended(self) -> Samples:
        """What an experimental variogram should be computed from."""
        # Ties flatten the scores, whose model has the variance of untied ones.
        readings, spread = self.readings, 1.0
        if readings.bounded.any() and self.treatment.scale != "normal-scores":
            normal = special.ndtri((np.arange(1000) + 0.5) / 1000)
            shares = [np.isinf(readings.low).mean(), np.isfinite(readings.high).mean()]
            spread = normal.clip(*special.ndtri(shares)).std() or 1.0
        elif readings.bounded.any():
            spread = self.scores.values.std()
        return self.scores.with_values(residuals(self._free_drift, self.scores.values) / spread)

    def noise(self, model: Model) -> np.ndarray:
        """The variance of each reading's error that is Gaussian on the scale of the scores."""
        return given(model.error) + self.scores.errors * ~self.readings.noisy

    def observations(
        self,
        scores: Samples,
        model: Model,
        mean: float | None,
        chosen: np.ndarray | slice = slice(None),
    ) -> Observations:
        """Of these scores or some, and of any edge, with the drift unless the mean is known."""
        scores, trend, drift = scores.take(chosen), self.trend, self.trend.at_samples[chosen]
        if len(self.edge_places):
            scores, drift = (
                self._with_edge(scores, model),
                np.vstack([drift, trend(self.edge_places)]),
            )
        if mean is not None:
            return Observations(scores, model, np.empty((len(scores), 0)), mean)
        variances = trend.shares * (self.scores.values.var() or 1.0)
        restraint = np.pad(1 / variances, (trend.free, 0))
        return Observations(scores, model, drift, 0.0, restraint)

    def _with_edge(self, scores: Samples, model: Model) -> Samples:
        """The edge's points come last. Their errors cancel the nugget, as an edge has none."""
        count, joined = len(self.edge_places), copy.copy(scores)
        value = self.transform.forward(
            np.full(count, self.setup.edge.value if self.setup.edge else 0)
        )
        error = min(_EDGE_NOISE * self.scores.values.var() - model.noise, 0)
        joined.xy, joined.values = (
            np.vstack([scores.xy, self.edge_places]),
            np.append(scores.values, value),
        )
        joined.errors = np.append(scores.errors, np.full(count, error))
        joined.sides = np.append(scores.sides, np.zeros(count, np.int8))
        return joined

    def fit(self, progress: Progress = SILENT, isotropic: bool = False) -> Fit:
        """Complete the set-up's model, or make the automatic one."""
        if self.model is None:
            return self._automatic(progress, isotropic)
        if self.model.is_complete:
            return Fit(self.model)
        share = 0.0 if self.readings.are_exact else 0.5
        scores = self.for_fitting(self.model, progress.part(0, share))
        return fit_model(scores, self.model, self._free_drift, progress.part(share, 1))

    def _automatic(self, progress: Progress, isotropic: bool) -> Fit:
        setup, values = self.setup, self.samples.values
        self.samples.require_variation()
        self._refuse_exact_covariates()
        treatment = replace(
            automatic_limits(self.samples, setup),
            scale=setup.scale,
            tails=TAILS if setup.method == "kriging" else None,
            effects=self.treatment.effects,
            passes=self.samples.is_levelled,
        )
        warping, warp, fit = setup.may_adapt and setup.transform == "automatic", None, None
        floor, ceiling = treatment.censored
        sides = np.where(
            self.samples.sides, self.samples.sides, 1 * (values >= ceiling) - (values <= floor)
        )
        if warping and sides.any():
            warp = censored_warp(values, sides, treatment.limits.lower)
        elif warping:
            warps = candidate_warps(values)
            fit = fit_automatic(
                self.scores, self.trend, warps, isotropic, None, progress.part(0, 0.6)
            )
            warp = fit.model.treatment.warp
        if warp:
            treatment = replace(treatment, scale=replace(warp, plain=PLAIN_SHARE))
        # Errors differ from scale to scale, so the search among warps had to go without them.
        if fit and not self.samples.errors.any():
            return _under(treatment, fit)
        data = self.with_model(Model(treatment=treatment))
        return data.refit(progress.part(0.6 if fit else 0, 1), isotropic)

    def refit(self, progress: Progress = SILENT, isotropic: bool = False) -> Fit:
        """The automatic covariance and effects anew, under this treatment."""
        scores, unit = self.for_fitting(None, progress.part(0, 0.7)), self.scores.values.var()
        fit = fit_automatic(scores, self.trend, (), isotropic, unit, progress.part(0.7, 1))
        return _under(self.treatment, fit)

    def _refuse_exact_covariates(self) -> None:
        """Shrinking would hide that a covariate is the field itself."""
        values, count = self.samples.values, self.covariate_count
        if count and len(values) > count + FEWEST_POINTS:
            spreads = self._measured.std(axis=0)
            lines = (self._measured - self._measured.mean(axis=0)) / np.where(spreads, spreads, 1)
            if residuals(lines, values).var() <= 1e-20 * values.var():
                raise ConstantResiduals

    def for_fitting(self, outline: Model | None, progress: Progress) -> Samples:
        """The scores, with stand-ins under a model that is refitted to them in turn."""
        if self.readings.are_exact:
            return self.scores
        self.samples.require_variation()
        found = self.readings.first_guess(self.scores)
        for turn in range(_REFITS if self._sweeps else 0):
            stage = progress.part(turn / _REFITS, (turn + 1) / _REFITS)
            model = fit_model(found, outline, self._free_drift, stage).model
            found = self._settled(found, model, progress)
        return found

    def under(self, model: Model, progress: Progress) -> Samples:
        """The scores, with stand-ins that depend on nothing but this model and the samples."""
        if self.readings.are_exact:
            return self.scores
        return self._settled(self.readings.first_guess(self.scores), model, progress)

    @property
    def _sweeps(self) -> int:
        if not (isinstance(self.transform, Tamed) or self.samples.sides.any()):
            return MOST_SWEEPS
        inexact = int((self.readings.noisy | self.readings.bounded).sum())
        return min(MOST_SWEEPS, _MOST_LEFT_OUT // inexact)

    def _settled(self, start: Samples, model: Model, progress: Progress) -> Samples:
        def leave_out(scores: Samples, rows: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
            route = route_for(self.observations(scores, model, self.setup.mean), None)
            found = route.leave_each_out(rows, progress.quiet())
            return found.estimate, found.variance + given(model.error)

        return self.readings.settled(start, leave_out, self._sweeps, progress)


def _under(treatment: Treatment, fit: Fit) -> Fit:
    """With the effects that the fit found."""
    found = {effect.number: effect for effect in fit.model.treatment.effects}
    effects = tuple(found.get(effect.number, effect) for effect in treatment.effects)
    return replace(fit, model=replace(fit.model, treatment=replace(treatment, effects=effects)))
