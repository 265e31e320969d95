"""Predicts each sample from the others, with the model held fixed.

residual = z − estimate,    standardised = residual/√(variance + error)

Source: Méneroux (2019); Dubrule (1983) for the closed form.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..interpolation.kriger import Kriger
from ..interpolation.readings import Readings
from ..interpolation.result import KrigingResult
from ..interpolation.setup import Setup
from ..kriging.prediction import LinearPrediction
from ..kriging.routing import one_system
from ..kriging.search import Neighbours, NothingInReach, Search
from ..runtime.errors import MeanIsNoPredictor, SingularTrend
from ..runtime.notes import Note
from ..runtime.progress import SILENT, Progress
from ..survey.edge import Edge
from ..survey.grid import Grid
from ..survey.mapping import evaluate_at
from ..survey.samples import Samples
from ..survey.trend import Covariates
from ..tracks.levelling import levelled
from ..variogram.model import Model
from .buffers import Buffers, without_fold, without_sets
from .folds import Folds, choose_folds
from .notes import NotPredicted
from .scores import Scores, score


@dataclass(frozen=True)
class Validation:
    """What ``cross_validate`` returns. Arrays have one entry for each of ``samples``.

    Attributes
    ----------
    samples : those that were predicted
    estimate, variance : of each from the others. The variance includes the measurement error.
    residual : observed less predicted. It is zero on the right side of a bound.
    standardised : the residual in standard errors, on the scale of the transform
    scores : the ``Scores`` of them all
    model, notes : the model that was used, and what the user should be told
    """

    samples: Samples
    estimate: np.ndarray
    variance: np.ndarray
    standardised: np.ndarray
    scores: Scores
    model: Model
    notes: tuple[Note, ...]

    @property
    def residual(self) -> np.ndarray:
        return self.samples.misses(self.estimate)


def cross_validate(
    samples: Samples,
    model: Model | None = None,
    *,
    folds: int = 0,
    spatial: bool = False,
    block_size: float | None = None,
    seed: int = 0,
    matched: bool | None = None,
    area: Grid | None = None,
    neighbours: Neighbours = None,
    method: str = "kriging",
    mean: float | None = None,
    trend: int = 0,
    covariates: Covariates | None = None,
    transform: str = "automatic",
    power: float = 1.0,
    lower_bound: float | None = None,
    upper_bound: float | None = None,
    edge: Edge | None = None,
    progress: Progress = SILENT,
) -> Validation:
    """Predict each sample from the others. The model is fitted once, to all of them.

    Parameters
    ----------
    samples, model : as in ``krige``
    folds : 0 to leave out one sample at a time, or the number of sets that are left out in turn
    spatial : deal whole squares into the folds, not single samples. There are then 10 by default.
    block_size : the side of those squares. By default each fold has about three.
    seed : of the dealing
    matched : without folds, leave out each sample's closest neighbours too, if the samples are
        closer to each other than the map's cells are to them. By default the automatic model is so
        tested, and a model of your own is not.
    area : that map's grid. By default it lies around the samples.
    neighbours, method, mean, trend, covariates, transform, power : as in ``krige``
    lower_bound, upper_bound, edge : as in ``krige``
    progress : to follow or cancel the work

    Examples
    --------
    >>> from geostat_plugin.engine import Model, Samples, cross_validate
    >>> samples = Samples([(0, 0), (10, 0), (0, 10), (10, 10)], [1, 2, 3, 6])
    >>> model = Model.parse("spherical(sill=4, range=30)")
    >>> found = cross_validate(samples, model)
    >>> found.residual.shape, round(found.scores.rmse, 1)
    ((4,), 2.0)
    """
    setup = Setup(
        model,
        neighbours,
        method,
        mean,
        trend,
        covariates,
        transform,
        power,
        lower_bound,
        upper_bound,
        edge,
    )
    kriger = Kriger(levelled(samples, model, progress.quiet()), setup, progress.part(0, 0.6))
    kriger.review(progress.quiet())
    sets, notes = choose_folds(
        kriger.samples, setup, folds, spatial, block_size, seed, matched, area
    )
    found = validate(kriger, sets, progress=progress.part(0.6, 1))
    return replace(found, notes=(*found.notes, *notes))


def validate(
    kriger: Kriger,
    folds: Folds = None,
    chosen: np.ndarray | None = None,
    progress: Progress = SILENT,
) -> Validation:
    """Score all the samples or only the ``chosen`` ones. No folds means leave-one-out."""
    chosen = np.arange(len(kriger.samples)) if chosen is None else chosen
    found = held_out(kriger, folds, chosen, progress)
    if isinstance(kriger.setup.neighbours, Search) and np.isnan(found.estimate).all():
        raise NothingInReach
    return summarise(kriger.samples.take(chosen), found, kriger.noise[chosen], kriger.notes)


def held_out(kriger: Kriger, folds: Folds, chosen: np.ndarray, progress: Progress) -> KrigingResult:
    """The predictions of the chosen samples."""
    if kriger.setup.method == "mean":
        raise MeanIsNoPredictor
    samples, route = kriger.samples, kriger.route
    samples.require(3)
    table = LinearPrediction.unknown(len(samples), route.observations.values.shape[1]).table
    if folds is None:
        table[:, chosen] = route.leave_each_out(chosen, progress).table
    elif isinstance(folds, Buffers):
        neighbours = kriger.setup.neighbours
        table[:, chosen] = without_sets(
            route, chosen, folds.sets, progress, neighbours, kriger.method
        )
    else:
        if (whole := one_system(route)) and kriger.setup.is_kriging:
            table[:, np.concatenate(folds)] = whole.leave_out(folds).table
        # The closed form gives nothing for a fold that holds all of a class.
        pending = [fold for fold in folds if np.isnan(table[0, fold]).any()]
        for number, fold in enumerate(pending):
            stage = progress.part(number / len(pending), (number + 1) / len(pending))
            targets = np.intersect1d(fold, chosen)
            table[:, targets] = (
                _without(kriger, fold, samples.xy[targets], stage)
                if samples.are_plain_points
                else without_fold(route.observations, fold, targets, kriger.setup.neighbours, stage)
            )
    found = LinearPrediction(table[:, chosen])
    if kriger.calibration:
        found.variance *= kriger.calibration.without_own(samples.xy[chosen], found.estimate)
    return kriger.result(found.table)


def summarise(
    samples: Samples, found: KrigingResult, noise: np.ndarray, notes: tuple[Note, ...]
) -> Validation:
    """``noise`` is the variance of each reading's error on the scale of the model."""
    observed = np.where(
        samples.are_bounds, found.estimate + samples.misses(found.estimate), samples.values
    )
    missing = int(np.isnan(found.estimate).sum())
    if missing == len(samples):
        raise SingularTrend
    noisy = LinearPrediction(found.prediction.table.copy())
    noisy.variance += noise
    readings = Readings(samples, found.transform)
    standardised = readings.standardised(found.prediction, noise)
    # Under a transform, an error in the field's units comes on top of the way back.
    errors = samples.errors * readings.noisy
    return Validation(
        samples=samples,
        estimate=found.estimate,
        variance=KrigingResult(noisy, found.transform, found.model).variance + errors,
        standardised=standardised,
        scores=score(observed, found, standardised, noise, errors),
        model=found.model,
        notes=(*notes, *([NotPredicted(missing)] if missing else [])),
    )


def _without(kriger: Kriger, fold: np.ndarray, xy: np.ndarray, progress: Progress) -> np.ndarray:
    route = kriger.route_of(kriger.observed, np.setdiff1d(np.arange(len(kriger.samples)), fold))

    def evaluate(points: np.ndarray) -> np.ndarray:
        targets = route.observations.targets(points, kriger.drift(points))
        # A repeated measurement does not share the nugget of the one that it left behind.
        targets.site[:] = -1
        return route.predict(targets, progress=progress).table

    table, known = evaluate_at(evaluate, xy, progress), route.observations.drift
    drift, information = (
        kriger.drift(xy),
        known.T @ known + np.diag(route.observations.restraint > 0),
    )
    # The others cannot tell the effect of a class that they all lack.
    untold = (
        drift - drift @ np.linalg.pinv(information, 1e-10) @ information if known.size else drift
    )
    table[:, np.abs(untold).max(axis=1, initial=0) > 1e-4] = np.nan
    return table
