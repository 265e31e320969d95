"""From samples and a set-up to estimates anywhere."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import Callable

import numpy as np
from numpy.typing import ArrayLike
from scipy.spatial import cKDTree

from ..fitting.automatic import Fit
from ..kriging.averages import Averager
from ..kriging.local import LocalSystem, MeanSystem
from ..kriging.observations import ALL_SAMPLES_UP_TO
from ..kriging.prediction import LinearPrediction
from ..kriging.route import Method, Route
from ..kriging.routing import check_neighbours, one_system, route_for
from ..kriging.supports import Support
from ..kriging.weighting import WeightingSystem
from ..runtime.arrays import lean, rising_order
from ..runtime.blas import single_threaded_blas
from ..runtime.notes import FlatMap, Note
from ..runtime.progress import SILENT, Progress
from ..survey.grid import Grid
from ..survey.hull import Hull
from ..survey.mapping import evaluate_at
from ..survey.samples import Samples
from ..survey.space import lengths
from ..survey.transforms import FieldMean
from ..variogram.model import Model
from ..variogram.structure import given
from . import notes, review
from .calibration import Calibration, calibration_of, checked_samples
from .means import to_field_units
from .preparation import TransformedSamples
from .readings import Readings
from .result import KrigingResult
from .setup import Setup
from .tally import Tally

# For the methods that cannot use patches. Each target then has a system of this size.
_WEIGHTING_NEAREST = 32
# Neighbours in a quick check: two rings around a sample.
_CHECKING_NEAREST = 16
_POLYGONS_PER_JOB = 256
# The lowest and the highest values of a large survey that the review always checks.
_ENDS = 10
# Twins lie within this share of the spacing, and differ by more deviations than chance allows.
_TWIN_DISTANCE, _TWIN_DEVIATIONS = 1e-3, 5
# Of the variance. A fit that wants no noise ends below this.
_NO_NOISE = 1e-6


class Kriger:
    """Transforms the samples and fits what the set-up leaves open, once, then answers in the
    field's units. Its methods may be called from any thread. ``fit`` spares the fitting.

    Attributes
    ----------
    samples : those that are used, in the field's units
    scores : the same on the scale of the transform, which ``model`` describes
    observed : what is kriged: the scores, with stand-ins for those that are not exact
    noise : the variance of each reading's error that is Gaussian on that scale
    route : the ``Route`` that does the kriging
    data, calibration : the ``TransformedSamples``, and the model's ``Calibration`` if it has one
    """

    _kind = KrigingResult

    def __init__(
        self, samples: Samples, setup: Setup, progress: Progress = SILENT, fit: Fit | None = None
    ) -> None:
        check_neighbours(len(samples), setup.neighbours)
        data = TransformedSamples(samples, setup)
        fit = fit or data.fit(progress)
        data = self.data = data.with_model(fit.model)
        self.samples, self.scores, self.transform = data.samples, data.scores, data.transform
        self.readings, self._asked, samples = data.readings, setup, data.samples
        self.model: Model = data.model or fit.model
        self._notes = [
            *dict.fromkeys([*data.notes, *review.decisions(data), *fit.notes]),
            *([FlatMap(float(samples.values[0]))] if samples.is_constant and not fit.notes else []),
        ]
        self.setup = self._settled(replace(setup, model=self.model))
        self._left_out: tuple[np.ndarray, LinearPrediction, np.ndarray] | None = None
        self.calibration: Calibration | None = None
        with single_threaded_blas():
            # The other methods would take a stand-in's value without its error.
            observed = data.under(self.model, progress) if setup.is_kriging else self.scores
            steadying = self._twin_errors(observed)
            self.observed = observed.with_values(observed.values, lean(observed.errors + steadying))
            self.noise = lean(data.noise(self.model) + steadying)
            self.route = self.route_of(self.observed)
            if self.model.treatment.is_calibrated and setup.method != "mean":
                checked, found, errors = self._check(progress.quiet())
                self.calibration = calibration_of(samples, checked, found.estimate, errors)
        if setup.method == "mean" and not self.transform.is_plain:
            self.transform = FieldMean(self.transform, self.model.sill - given(self.model.error))
        # A trend takes its own part out of the sill.
        spread = self.model.variance_within(float(lengths(np.ptp(samples.coordinates, axis=0))))
        self._spread = max(
            spread * (not self.model.order), float(self.scores.values.var()) * setup.has_trend
        )
        self._averager: Averager | None = None
        self._tally = Tally(samples, setup)

    def _twin_errors(self, scores: Samples) -> np.ndarray:
        """Without any noise, a smooth model would read the gap between two samples that nearly
        coincide as a slope, and carry it across the map. Such samples get a small error.
        """
        model, xy = self.model, scores.coordinates
        variance = model.variance_within(float(lengths(np.ptp(xy, axis=0))))
        if len(scores) < 4 or model.noise > _NO_NOISE * variance or scores.supports:
            return np.zeros(len(scores))
        distance, other = (found[:, 1] for found in cKDTree(xy).query(xy, 2))
        close = distance <= _TWIN_DISTANCE * Hull.of(xy).spacing(len(scores))
        expected = scores.errors + (0 if model.order else model.variogram_at(*(xy - xy[other]).T))
        observed = (scores.values - scores.values[other]) ** 2 / 2
        twins = close & (observed > _TWIN_DEVIATIONS**2 * expected)
        if twins.any():
            self._notes.append(notes.NearDuplicates(int(twins.sum()), float(distance[twins].max())))
        return observed * twins

    def _settled(self, setup: Setup) -> Setup:
        if setup.method == "pls" and setup.mean is None:
            setup = replace(setup, mean=float(self.scores.values.mean()))
            self._notes.append(notes.AverageAsMean(float(self.scores.values.mean())))
        if not setup.is_kriging and self.samples.are_bounds.any():
            self._notes.append(notes.BoundsAsValues(int(self.samples.are_bounds.sum())))
        # Patches would show through weights that, unlike kriging's, do not fade with distance.
        if (
            not setup.is_kriging
            and setup.neighbours is None
            and len(self.samples) > ALL_SAMPLES_UP_TO
        ):
            setup = replace(setup, neighbours=_WEIGHTING_NEAREST)
            self._notes.append(notes.NearestUsed(_WEIGHTING_NEAREST))
        return setup

    @property
    def method(self) -> Method:
        setup = self.setup
        if setup.is_kriging:
            return MeanSystem if setup.method == "mean" else LocalSystem
        return partial(WeightingSystem, method=setup.method, power=setup.power)

    def route_of(self, observed: Samples, chosen: np.ndarray | slice = slice(None)) -> Route:
        """The same method and model for other values at the samples, or for some samples only."""
        observations = self.data.observations(observed, self.model, self.setup.mean, chosen)
        warp = self.model.treatment.warp
        if warp and warp.plain and self.setup.may_adapt:
            plain = self.readings.plain_values(observed.values)
            both = np.column_stack([observed.values, plain])[chosen]
            if self.setup.edge is not None:
                value = np.full(len(self.data.edge_places), self.setup.edge.value)
                both = np.vstack([both, np.column_stack([self.transform.forward(value), value])])
            observations.set_values(both)
        return route_for(observations, self.setup.neighbours, self.method)

    @property
    def findings(self) -> tuple[Note, ...]:
        """What was decided or noticed about the data, whatever is mapped."""
        return tuple(self._notes)

    @property
    def notes(self) -> tuple[Note, ...]:
        """What was decided, dropped or noticed, up to the last estimate made."""
        return (*self._notes, *self.route.notes, *self._tally.notes)

    def take_note(self, note: Note) -> None:
        self._notes.append(note)

    def drift(self, xy: np.ndarray) -> np.ndarray:
        return self.data.trend(xy)[:, : None if self.setup.mean is None else 0]

    def review(self, progress: Progress = SILENT) -> None:
        """Add notes on skew, trend, outliers and a model that does not suit the data."""
        self._notes += review.data_notes(self.data, self._asked)
        if self.setup.method != "kriging" or self.samples.is_constant:
            return
        checked, found, errors = self._check(progress)
        if len(checked) < len(self.samples):
            # The few that are checked would mostly miss a slip of the decimal point.
            ranked = rising_order(self.samples.values, *self.samples.xy.T[::-1])
            ends = np.setdiff1d([*ranked[:_ENDS], *ranked[-_ENDS:]], checked)
            checked = np.append(checked, ends)
            found = LinearPrediction(
                np.hstack([found.table, self.quick_check(ends, progress).table])
            )
            errors = self._standardised(checked, found)
        given_model = self._asked.model is not None and self._asked.model.is_complete
        on_trust = given_model and self.calibration is None
        self._notes += review.error_notes(
            self.data, checked, found.estimate, errors, on_trust, progress
        )

    def _check(self, progress: Progress) -> tuple[np.ndarray, LinearPrediction, np.ndarray]:
        """Some samples, each predicted from the others, and their standardised errors."""
        if self._left_out is None:
            checked = checked_samples(self.samples)
            found = self.quick_check(checked, progress)
            self._left_out = checked, found, self._standardised(checked, found)
        return self._left_out

    def _standardised(self, chosen: np.ndarray, found: LinearPrediction) -> np.ndarray:
        readings = Readings(self.samples.take(chosen), self.transform)
        return readings.standardised(found, self.noise[chosen]).clip(-1e100, 1e100)

    def predict(
        self,
        xy: np.ndarray,
        block: float | None = None,
        variance: bool = True,
        progress: Progress = SILENT,
        route: Route | None = None,
    ) -> KrigingResult:
        """At points of shape (m, 2), or as means over squares of side ``block`` around them.

        Without ``variance``, only the estimate may be read. ``route`` is a variant of this
        kriger's, for points.
        """
        found = self.prediction(xy, block, variance, progress, route)
        return self.tallied(found.table, xy, block is not None)

    def prediction(
        self,
        xy: np.ndarray,
        block: float | None,
        variance: bool,
        progress: Progress,
        route: Route | None = None,
    ) -> LinearPrediction:
        """The same, not yet turned back or counted."""
        variance = variance or not self.transform.is_plain
        if block is not None:
            found = self._means().over_blocks(xy, block, variance, progress)
        else:
            found = self.predict_with(route or self.route, xy, variance, progress)
            self._honour_ties(xy, found)
            if variance and self.calibration:
                found.variance *= self.calibration(xy, found.estimate)
        if variance:
            self._add_shared_error(found, block is None)
        return found

    def tallied(self, table: np.ndarray, xy: np.ndarray | None, averaged: bool) -> KrigingResult:
        result = self.result(table, averaged)
        self._tally.add(result, xy)
        return result

    def predict_mean(self, support: Support, progress: Progress = SILENT) -> KrigingResult:
        """The mean over a polygon, a line or some points."""
        found = self._means().over(support, progress)
        self._add_shared_error(found, False)
        return self.tallied(found.table, None, True)

    def _add_shared_error(self, found: LinearPrediction, as_scores: bool) -> None:
        if error := self.samples.shared_error:
            scale = self.scores.values.var() / self.samples.values.var() if as_scores else 1
            found.variance += error * scale

    def result(
        self,
        table: np.ndarray,
        averaged: np.ndarray | bool = False,
        notes: tuple[Note, ...] = (),
        turned: np.ndarray | None = None,
    ) -> KrigingResult:
        """From the tables of predictions, joined. ``averaged`` says which are means.

        ``turned`` holds their estimates and variances in the field's units, if those are known.
        """
        found = LinearPrediction(table)
        return self._kind(found, self.transform, self.model, notes, averaged, self._spread, turned)

    def result_at(
        self,
        targets: Grid | ArrayLike,
        predict: Callable[[np.ndarray], KrigingResult],
        averaged: bool,
        progress: Progress,
    ) -> KrigingResult:
        """All that ``predict`` gives there, piece by piece, with the notes."""

        def evaluate(xy: np.ndarray) -> np.ndarray:
            found = predict(xy)
            return np.vstack([found.prediction.table, found.estimate, found.variance])

        layers = evaluate_at(evaluate, targets, progress)
        return self.result(layers[:-2], averaged, self.notes, layers[-2:])

    def predict_with(
        self,
        route: Route,
        xy: np.ndarray,
        variance: bool,
        progress: Progress,
        on_samples: bool = True,
    ) -> LinearPrediction:
        """On the scale of the model, with a variant of this kriger's route, and not calibrated.

        Unless ``on_samples``, a place shares no nugget with a sample that lies there.
        """
        drift = self.drift(xy)
        known = np.isfinite(drift).all(axis=1) if self.setup.covariates else slice(None)
        targets = route.observations.targets(xy[known], drift[known])
        if not on_samples:
            targets.site[:] = -1
        found = route.predict(targets, variance, progress)
        if len(targets) == len(xy):
            return found
        table = np.full((len(found.table), len(xy)), np.nan)
        table[:, known] = found.table
        return LinearPrediction(table)

    @property
    def honours_ties(self) -> bool:
        """Whether some samples have a stand-in, although their value or their bound is exact."""
        exact = self.samples.are_plain_points and not (self.model.error or self.samples.has_repeats)
        return exact and self.setup.method == "kriging" and bool(self.readings.bounded.any())

    def _honour_ties(self, xy: np.ndarray, found: LinearPrediction) -> None:
        if self.honours_ties:
            data = self.route.observations
            site = data.targets(xy, xy).site
            tied = np.pad(self.readings.tied, (0, len(self.data.edge_places)))
            rows = np.flatnonzero((site >= 0) & tied[data.first_at[site]])
            found.estimate[rows] = self.scores.values[data.first_at[site[rows]]]
            found.variance[rows], found.covariance[rows] = 0, found.spread[rows]

    def _means(self) -> Averager:
        if self._averager is None:
            linear = self.transform.is_plain and self.calibration is None
            finish = None if linear else partial(to_field_units, self._at_nodes)
            self._averager = Averager(self.route, self.drift, finish)
        return self._averager

    def _at_nodes(self, xy: np.ndarray, means: np.ndarray, progress: Progress) -> np.ndarray:
        if self.transform.is_plain and self.calibration:
            return np.array([means, self.calibration(xy, means), np.ones(len(xy))])
        found = self.predict_with(self.route, xy, True, progress, on_samples=False)
        kriged = found.variance.copy()
        if self.calibration:
            found.variance *= self.calibration(xy, found.estimate)
        result = self.result(found.table)
        return np.array([result.estimate, result.variance, kriged])

    def quick_check(self, chosen: np.ndarray, progress: Progress = SILENT) -> LinearPrediction:
        """Leave-one-out at some samples, from few neighbours unless the survey is small."""
        route = self.route
        if self.samples.has_polygons:
            # Their covariances are costly, and those of the patches are kept for the map.
            route = route if self.setup.neighbours is None else route_for(route.observations, None)
        elif len(self.samples) > ALL_SAMPLES_UP_TO or not one_system(route):
            route = route_for(
                route.observations, _CHECKING_NEAREST + 4 * self.setup.degree, self.method
            )
        with single_threaded_blas():
            if self.samples.has_polygons:
                return route.leave_each_out(chosen, progress, _POLYGONS_PER_JOB)
            return route.leave_one_out(chosen, progress)
