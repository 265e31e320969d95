"""From samples and a set-up to estimates anywhere."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from scipy.spatial import cKDTree

from ..blas import single_threaded_blas
from ..errors import AveragesNeedPlainValues, BadSetting
from ..grid import Grid
from ..hull import Hull
from ..mapping import evaluate_at
from ..notes import FlatMap, Note
from ..progress import SILENT, Progress
from ..samples import Samples
from ..transforms import Transform
from ..variogram.automatic import fit_model
from ..variogram.model import Model
from . import notes, review
from .estimates import Estimates
from .local import LocalKriging, LocalMean
from .observations import Observations
from .prediction import Prediction
from .predictor import ALL_SAMPLES_UP_TO, Method, Predictor, check_neighbours
from .preparation import Prepared
from .setup import Setup
from .weighting import LocalWeighting

_WEIGHTING_NEAREST = 32
_REVIEWED = 2_000


class Interpolator:
    """Fits what the set-up leaves open, once. Its methods may then be called from any thread.

    Attributes
    ----------
    samples : those that are used, in the field's units
    scores : the same on the scale of the transform, which ``model`` describes
    """

    def __init__(self, samples: Samples, setup: Setup, progress: Progress = SILENT) -> None:
        check_neighbours(len(samples), setup.neighbours)
        data = Prepared(samples, setup)
        self.samples, self.scores, self.transform = data.samples, data.scores, data.transform
        self._notes, self._trend, samples = data.notes, data.trend, data.samples
        fit = fit_model(self.scores, setup.model, self._trend.at_samples, progress)
        self.model: Model = fit.model
        self._model_was_given = fit.model is setup.model
        self._notes += [
            *fit.notes,
            *([FlatMap(float(samples.values[0]))] if samples.is_constant else []),
        ]
        self._steady_twins()
        self.setup = self._settled(replace(setup, model=fit.model))
        self.predictor = self.predictor_from(np.arange(len(samples)))
        self._tally = review.Tally(samples.values)

    def _steady_twins(self) -> None:
        """Without any noise, a smooth model would read the gap between two samples that nearly
        coincide as a slope, and carry it across the map. Such samples get a small error.
        """
        scores, model = self.scores, self.model
        if len(scores) < 4 or model.noise > 1e-6 * model.variance_within(
            float(np.hypot(*np.ptp(scores.xy, axis=0)))
        ):
            return
        distance, other = (found[:, 1] for found in cKDTree(scores.xy).query(scores.xy, 2))
        limit = 1e-3 * Hull.of(scores.xy).spacing(len(scores))
        expected = model.variogram_at(*(scores.xy - scores.xy[other]).T) + scores.errors
        observed = (scores.values - scores.values[other]) ** 2 / 2
        twins = (distance <= limit) & (observed > 25 * expected)
        if twins.any():
            self.scores = scores.with_values(scores.values, scores.errors + observed * twins)
            self._notes.append(notes.NearDuplicates(int(twins.sum()), float(distance[twins].max())))

    def _settled(self, setup: Setup) -> Setup:
        if setup.method == "pls" and setup.mean is None:
            setup = replace(setup, mean=float(self.scores.values.mean()))
            self._notes.append(notes.AverageAsMean(float(self.scores.values.mean())))
        # Patches would show through weights that, unlike kriging's, do not fade with distance.
        if (
            not setup.is_kriging
            and setup.neighbours is None
            and len(self.samples) > ALL_SAMPLES_UP_TO
        ):
            setup = replace(setup, neighbours=_WEIGHTING_NEAREST)
            self._notes.append(notes.NearestUsed(_WEIGHTING_NEAREST))
        return setup

    def predictor_from(self, chosen: np.ndarray) -> Predictor:
        """The same method and model, drawing on some of the samples only."""
        setup = self.setup
        drift = self._trend.at_samples[chosen, : None if setup.mean is None else 0]
        observations = Observations(self.scores.take(chosen), self.model, drift, setup.mean or 0.0)
        method: Method = LocalMean if setup.method == "mean" else LocalKriging
        if not setup.is_kriging:
            method = partial(LocalWeighting, method=setup.method, power=setup.power)
        return Predictor(observations, setup.neighbours, method)

    @property
    def notes(self) -> tuple[Note, ...]:
        """What was decided, dropped or noticed, up to the last estimate made."""
        return (*self._notes, *self.predictor.notes, *self._tally.notes)

    def drift(self, xy: np.ndarray) -> np.ndarray:
        return self._trend(xy)[:, : None if self.setup.mean is None else 0]

    def review(self, progress: Progress = SILENT) -> None:
        """Add notes on skew, trend, outliers and a model that does not suit the data."""
        self._notes += [*review.layout_notes(self.scores), *review.skew_notes(self.scores)]
        self._notes += [] if self.setup.has_trend else review.trend_notes(self.scores)
        if self.setup.method != "kriging" or self.samples.is_constant:
            return
        order = self.samples.spatial_order()
        chosen = order[:: math.ceil(len(order) / _REVIEWED)]
        left_out = self.quick_check(chosen, progress)
        with np.errstate(divide="ignore", invalid="ignore"):
            deviation = np.sqrt(left_out.variance + self.predictor.observations.errors[chosen])
            scores = (self.scores.values[chosen] - left_out.estimate) / deviation
        self._notes += review.residual_notes(
            scores, self.samples.values[chosen], self._model_was_given
        )

    def predict(
        self,
        xy: np.ndarray,
        offsets: np.ndarray | None = None,
        variance: bool = True,
        progress: Progress = SILENT,
    ) -> Estimates:
        """At points of shape (m, 2), or as means over ``offsets`` around each of them.

        Without ``variance``, only the estimate may be read.
        """
        if offsets is not None:
            self._require_plain_values()
        variance = variance or self.setup.transform != "none"
        found = self.predict_with(self.predictor, xy, offsets, variance, progress)
        estimates = Estimates(found, self.transform)
        self._tally.add(estimates, int(np.isnan(found.estimate).sum()))
        return estimates

    def predict_with(
        self,
        predictor: Predictor,
        xy: np.ndarray,
        offsets: np.ndarray | None,
        variance: bool,
        progress: Progress,
    ) -> Prediction:
        """On the scale of the model, with a variant of this interpolator's predictor."""
        if offsets is not None and self.setup.has_trend:
            drift = np.mean([self.drift(xy + offset) for offset in offsets], axis=0)
        else:
            drift = self.drift(xy)
        known = np.isfinite(drift).all(axis=1) if self.setup.covariates else slice(None)
        targets = predictor.observations.targets(xy[known], drift[known], offsets)
        found = predictor.predict(targets, variance, progress)
        if len(targets) == len(xy):
            return found
        table = np.full((len(found.table), len(xy)), np.nan)
        table[:, known] = found.table
        return Prediction(table)

    def quick_check(self, chosen: np.ndarray, progress: Progress = SILENT) -> Prediction:
        """Leave-one-out at some samples, from few neighbours unless the survey is small."""
        predictor = self.predictor
        if len(self.samples) > ALL_SAMPLES_UP_TO or not predictor.uses_all:
            predictor = predictor.with_nearest(16 + 4 * self.setup.trend)
        with single_threaded_blas():
            return predictor.leave_one_out(chosen, progress)

    def predict_area(self, points: np.ndarray) -> Estimates:
        """The mean over an area that these points fill evenly."""
        self._require_plain_values()
        drift = self.drift(points)
        known = np.isfinite(drift).all(axis=1)
        # A fringe without covariates takes the mean drift of the rest; a larger gap is too much.
        usable = bool(len(points)) and known.mean() >= 0.9
        found = Prediction(np.full((5, 1), np.nan))
        if usable:
            found = self.predictor.predict_area(points, drift[known].mean(axis=0))
        estimates = Estimates(found, self.transform)
        self._tally.add(estimates, int(bool(len(points)) and not usable))
        return estimates

    def _require_plain_values(self) -> None:
        if self.setup.transform != "none":
            raise AveragesNeedPlainValues


class KrigingResult(Estimates):
    """Estimates at the targets, with the ``model`` that was used and ``notes`` for the user."""

    def __init__(
        self, prediction: Prediction, transform: Transform, model: Model, notes: tuple[Note, ...]
    ) -> None:
        super().__init__(prediction, transform)
        self.model, self.notes = model, notes


def block_offsets(size: float, points_per_side: int = 4) -> np.ndarray:
    """Points that fill a square of this size evenly, around its centre."""
    if not 0 < size < math.inf:
        raise BadSetting("block", size, "> 0")
    return (
        (np.indices((points_per_side,) * 2).reshape(2, -1).T + 0.5) / points_per_side - 0.5
    ) * size


def krige(
    samples: Samples,
    targets: Grid | Any,
    model: Model | None = None,
    *,
    block: float | None = None,
    progress: Progress = SILENT,
    **settings: Any,
) -> KrigingResult:
    """Estimate the field on a grid, or at points of shape (m, 2).

    ``settings`` are those of ``Setup``. With ``block``, each estimate is the mean over a square of
    that size.
    """
    interpolator = Interpolator(samples, Setup(model, **settings), progress.part(0, 0.3))
    interpolator.review(progress.quiet())
    offsets = None if block is None else block_offsets(block)

    def evaluate(xy: np.ndarray) -> np.ndarray:
        return interpolator.predict(xy, offsets, progress=progress).prediction.table

    found = Prediction(evaluate_at(evaluate, targets, progress.part(0.3, 1)))
    return KrigingResult(found, interpolator.transform, interpolator.model, interpolator.notes)
