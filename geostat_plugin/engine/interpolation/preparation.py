"""Samples made ready for a model: on the scale of the transform, with their drift."""

from __future__ import annotations

import copy
import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np
from scipy import special

from ..fitting.automatic import FEWEST_POINTS, Fit, fit_automatic, fit_model
from ..kriging.node_sums import NodeSums
from ..kriging.observations import Observations
from ..kriging.routing import route_for
from ..kriging.supported import SupportedObservations
from ..runtime.errors import ConstantResiduals, NotWithBarriers
from ..runtime.notes import CircularOnTheMap, Note, ObliqueOnTheWorld
from ..runtime.progress import SILENT, Progress
from ..survey import support_messages as messages
from ..survey.effects import possible_effects
from ..survey.hull import Hull
from ..survey.samples import Samples
from ..survey.space import ground, plane
from ..survey.transforms import transformed_errors
from ..survey.trend import Covariates, Trend, covariates_at, least_squares, residuals
from ..survey.warps import Limits, Tamed, Warp, candidate_warps, censored_warp
from ..variogram.model import Model
from ..variogram.structure import given
from ..variogram.treatment import NO_LIMITS, TAILS, UNTREATED, Treatment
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
# In a survey so small, sweeps are quick enough to go on until nothing moves.
_SWEPT_TO_THE_END = 30
# A covariate has finer detail than the covariance, so a polygon has more nodes for it.
_DRIFT_DETAIL = 4
# In spacings, by whether the field has a slope. If not, its roughness acts as the dips' noise.
_DIP_SPANS = {True: 1e-3, False: 0.05}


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
            self._measured = _over_supports(partial(covariates_at, setup.covariates), samples)
            known = np.asarray(np.isfinite(self._measured).all(axis=1))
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
        samples, model = self.samples, setup.model
        setup = self.setup = _suited(setup, samples)
        nodes, places, measured = None, samples.xy, self._measured
        if samples.supports and setup.has_trend:
            nodes = NodeSums(samples.xy, samples.supports, _DRIFT_DETAIL)
            places = nodes.xy
            if setup.covariates is not None:
                measured = covariates_at(setup.covariates, places)
                known = np.isfinite(measured).all(axis=1)
                places, measured = places[known], measured[known]
        own = model.treatment if model else replace(UNTREATED, effects=possible_effects(measured))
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
        self.trend = Trend(places, setup.degree, setup.covariates, own.effects, axes)
        if nodes:
            self._sum_the_drift(nodes)
        fixed = int(np.count_nonzero(samples.sides == 0))
        if samples.sides.any() and fixed <= self.trend.free and setup.is_kriging:
            raise messages.TooFewValues(fixed, self.trend.free + 1)
        places = setup.edge.places(samples.xy) if setup.edge else np.empty((0, 2))
        self.edge_places = (
            places[np.isfinite(self.trend(places)).all(axis=1)] if len(places) else places
        )
        self.readings = Readings(samples, self.transform)

    def _sum_the_drift(self, nodes: NodeSums) -> None:
        """Over each support. An uncertain position on a sloping drift is one more error."""
        at_nodes, supports = self.trend(nodes.xy), self.samples.supports
        self.trend.at_samples = nodes.means(at_nodes)
        if supports and supports.position_errors.any():
            drift = self._free_drift
            fitted = least_squares(drift, self.scores.values - self.scores.values.mean())
            gaps = (at_nodes - self.trend.at_samples[nodes.owners])[:, : len(fitted)] @ fitted
            spread = nodes.means(gaps[:, None] ** 2)[:, 0]
            self.scores.errors = self.scores.errors + spread * (supports.position_errors > 0)

    def _with_dips(
        self, scores: Samples, drift: np.ndarray, model: Model | None
    ) -> tuple[Samples, np.ndarray]:
        """They come last. Their slopes are scaled to the rise over a spacing, to match the rest."""
        dips = self.samples.dips
        if dips is None:
            return scores, drift
        places = np.vstack([self.samples.xy, dips.xy])
        run = Hull.of(places).spacing(len(places))
        supports = dips.supports(
            dips.length or run * _DIP_SPANS[bool(model and model.has_slope)], run
        )
        ahead, behind = (self.trend(dips.xy + side * supports.spans) for side in (0.5, -0.5))
        rises = supports.gain * (ahead - behind)[:, : drift.shape[1]]
        joined = scores.followed_by(dips.xy, run * dips.slopes, run**2 * dips.errors, supports)
        return joined, np.vstack([drift, rises])

    def _fit_outline(self, scores: Samples, outline: Model | None, progress: Progress) -> Fit:
        scores, drift = self._with_dips(scores, self._free_drift, outline)
        return fit_model(scores, outline, drift, progress)

    def _fit_automatic(
        self,
        scores: Samples,
        warps: Sequence[Warp],
        isotropic: bool,
        unit: float | None,
        progress: Progress,
    ) -> Fit:
        trend = copy.copy(self.trend)
        scores, trend.at_samples = self._with_dips(scores, trend.at_samples, None)
        return fit_automatic(scores, trend, warps, isotropic, unit, progress)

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
            low, high = readings.interval()
            shares = [np.isinf(low).mean(), np.isfinite(high).mean()]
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
        scores, drift = self._with_dips(scores, drift, model)
        kind = SupportedObservations if scores.supports else Observations
        if mean is not None:
            return kind(scores, model, np.empty((len(scores), 0)), mean)
        variances = trend.shares * (self.scores.values.var() or 1.0)
        restraint = np.pad(1 / variances, (trend.free, 0))
        return kind(scores, model, drift, 0.0, restraint)

    def _with_edge(self, scores: Samples, model: Model) -> Samples:
        """The edge's points come last. Their errors cancel the nugget, as an edge has none."""
        count = len(self.edge_places)
        value = self.transform.forward(
            np.full(count, self.setup.edge.value if self.setup.edge else 0)
        )
        error = min(_EDGE_NOISE * self.scores.values.var() - model.noise, 0)
        return scores.followed_by(self.edge_places, value, np.full(count, error))

    def fit(self, progress: Progress = SILENT, isotropic: bool = False) -> Fit:
        """Complete the set-up's model, or make the automatic one."""
        if self.model is None:
            return self._automatic(progress, isotropic)
        if self.model.is_complete:
            return Fit(self.model)
        share = 0.0 if self.readings.are_exact else 0.5
        scores = self.for_fitting(self.model, progress.part(0, share))
        return self._fit_outline(scores, self.model, progress.part(share, 1))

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
            fit = self._fit_automatic(self.scores, warps, isotropic, None, progress.part(0, 0.6))
            warp = fit.model.treatment.warp
        if warp:
            treatment = replace(treatment, scale=replace(warp, plain=PLAIN_SHARE))
        # Errors differ from scale to scale, so the search among warps had to go without them.
        if fit and not (self.scores.errors.any() or self.samples.half_widths.any()):
            return _under(treatment, fit)
        data = self.with_model(Model(treatment=treatment))
        return data.refit(progress.part(0.6 if fit else 0, 1), isotropic)

    def refit(self, progress: Progress = SILENT, isotropic: bool = False) -> Fit:
        """The automatic covariance and effects anew, under this treatment."""
        scores, unit = self.for_fitting(None, progress.part(0, 0.7)), self.scores.values.var()
        fit = self._fit_automatic(scores, (), isotropic, unit, progress.part(0.7, 1))
        return _under(self.treatment, fit)

    def _refuse_exact_covariates(self) -> None:
        """Shrinking would hide that a covariate is the field itself."""
        values, count = self.samples.values, self.covariate_count
        if count and len(values) > count + FEWEST_POINTS:
            spreads = self._measured.std(axis=0)
            lines = (self._measured - self._measured.mean(axis=0)) / np.where(spreads, spreads, 1)
            if (
                residuals(np.column_stack([np.ones(len(lines)), lines]), values).var()
                <= 1e-20 * values.var()
            ):
                raise ConstantResiduals

    def for_fitting(self, outline: Model | None, progress: Progress) -> Samples:
        """The scores, with stand-ins under a model that is refitted to them in turn."""
        if self.readings.are_exact:
            return self.scores
        self.samples.require_variation()
        found = self.readings.first_guess(self.scores)
        for turn in range(_REFITS if self._sweeps else 0):
            stage = progress.part(turn / _REFITS, (turn + 1) / _REFITS)
            model = self._fit_outline(found, outline, stage).model
            found = self._settled(found, model, progress)
        return found

    def under(self, model: Model, progress: Progress) -> Samples:
        """The scores, with stand-ins that depend on nothing but this model and the samples."""
        if self.readings.are_exact:
            return self.scores
        exactly = len(self.samples) <= _SWEPT_TO_THE_END
        return self._settled(self.readings.first_guess(self.scores), model, progress, exactly)

    @property
    def _sweeps(self) -> int:
        if not (isinstance(self.transform, Tamed) or self.samples.are_bounds.any()):
            return MOST_SWEEPS
        inexact = int((self.readings.noisy | self.readings.bounded).sum())
        return min(MOST_SWEEPS, _MOST_LEFT_OUT // inexact)

    def _settled(
        self, start: Samples, model: Model, progress: Progress, exactly: bool = False
    ) -> Samples:
        def leave_out(scores: Samples, rows: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
            route = route_for(self.observations(scores, model, self.setup.mean), None)
            found = route.leave_each_out(rows, progress.quiet())
            return found.estimate, found.variance + given(model.error)

        return self.readings.settled(start, leave_out, self._sweeps, progress, exactly)


def _over_supports(function: Covariates, samples: Samples) -> np.ndarray:
    if samples.supports is None:
        return function(samples.xy)
    nodes = NodeSums(samples.xy, samples.supports, _DRIFT_DETAIL)
    return nodes.means(function(nodes.xy))


def _suited(setup: Setup, samples: Samples) -> Setup:
    """Refuses what has no meaning for polygons, dips or uncertain positions."""
    if not samples.are_plain_points and setup.method != "kriging":
        raise messages.SupportsNeedKriging
    if not (samples.has_polygons or samples.dips):
        return setup
    own = setup.model.treatment if setup.model else UNTREATED
    bent = setup.scale != "none" or own.censored != NO_LIMITS
    if samples.has_polygons and (bent or own.limits.within(setup.bounds) != NO_LIMITS):
        raise messages.PolygonsTakeNoTransform
    parted = ground(samples.space) is not samples.space
    if samples.dips and (bent or parted or setup.covariates is not None):
        raise messages.DipsTakeNoTransform
    if samples.dips and setup.model and not (samples.dips.length or own.is_calibrated):
        parts = [Model((structure,)) for structure in setup.model.structures]
        if not any(part.has_slope for part in parts):
            raise messages.TooRoughForDips
    return replace(setup, transform="none")


def _under(treatment: Treatment, fit: Fit) -> Fit:
    """With the effects that the fit found."""
    found = {effect.number: effect for effect in fit.model.treatment.effects}
    effects = tuple(found.get(effect.number, effect) for effect in treatment.effects)
    return replace(fit, model=replace(fit.model, treatment=replace(treatment, effects=effects)))
