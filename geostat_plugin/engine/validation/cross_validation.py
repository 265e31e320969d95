"""Predicts each sample from the others, with the model held fixed."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..errors import MeanIsNoPredictor, SingularTrend
from ..kriging.estimates import Estimates
from ..kriging.interpolator import Interpolator
from ..kriging.notes import NotPredicted
from ..kriging.prediction import Prediction
from ..kriging.setup import Setup
from ..mapping import evaluate_at
from ..notes import Note
from ..partition import compact_groups
from ..progress import SILENT, Progress
from ..samples import Samples
from ..variogram.model import Model
from ..workers import in_parallel
from .folds import make_folds
from .scores import Scores, score, standardised_errors

_SAMPLES_PER_JOB = 10_000


@dataclass(frozen=True)
class Validation:
    """One entry for each of ``samples``. ``variance`` includes the measurement error."""

    samples: Samples
    estimate: np.ndarray
    variance: np.ndarray
    standardised: np.ndarray
    scores: Scores
    model: Model
    notes: tuple[Note, ...]

    @property
    def residual(self) -> np.ndarray:
        return self.samples.values - self.estimate


def cross_validate(
    samples: Samples,
    model: Model | None = None,
    *,
    folds: int = 0,
    spatial: bool = False,
    block_size: float | None = None,
    seed: int = 0,
    progress: Progress = SILENT,
    **settings: Any,
) -> Validation:
    """Leave out one sample at a time, or one of ``folds`` sets: random, or ``spatial`` blocks.

    ``settings`` are those of ``Setup``.
    """
    interpolator = Interpolator(samples, Setup(model, **settings), progress.part(0, 0.6))
    interpolator.review(progress.quiet())
    sets = make_folds(interpolator.samples, folds, spatial, block_size, seed)
    return validate(interpolator, sets, progress=progress.part(0.6, 1))


def validate(
    interpolator: Interpolator,
    folds: list[np.ndarray] | None = None,
    chosen: np.ndarray | None = None,
    progress: Progress = SILENT,
) -> Validation:
    """Score all the samples or only the ``chosen`` ones. No folds means leave-one-out."""
    if interpolator.setup.method == "mean":
        raise MeanIsNoPredictor
    samples, predictor = interpolator.samples, interpolator.predictor
    samples.require(3)
    chosen = np.arange(len(samples)) if chosen is None else chosen
    table = np.full((5, len(samples)), np.nan)
    if folds is None:
        groups = [chosen[group] for group in compact_groups(samples.xy[chosen], _SAMPLES_PER_JOB)]
        parts = in_parallel(
            lambda group: predictor.leave_one_out(group, progress), groups, progress
        )
        table[:, np.concatenate(groups)] = np.hstack([part.table for part in parts])
    elif predictor.uses_all and interpolator.setup.is_kriging:
        table[:, np.concatenate(folds)] = predictor.leave_out(folds).table
    else:
        for number, fold in enumerate(folds):
            stage = progress.part(number / len(folds), (number + 1) / len(folds))
            targets = np.intersect1d(fold, chosen)
            table[:, targets] = _without(interpolator, fold, samples.xy[targets], stage)
    found = Estimates(Prediction(table[:, chosen]), interpolator.transform)
    noise = predictor.observations.errors[chosen]
    return summarise(samples.take(chosen), found, noise, interpolator.model, interpolator.notes)


def summarise(
    samples: Samples, found: Estimates, noise: np.ndarray, model: Model, notes: tuple[Note, ...]
) -> Validation:
    missing = int(np.isnan(found.estimate).sum())
    if missing == len(samples):
        raise SingularTrend
    noisy = Prediction(found.prediction.table.copy())
    noisy.variance += noise
    return Validation(
        samples=samples,
        estimate=found.estimate,
        variance=Estimates(noisy, found.transform).variance,
        standardised=standardised_errors(samples.values, found, noise),
        scores=score(samples.values, found, noise),
        model=model,
        notes=(*notes, *([NotPredicted(missing)] if missing else [])),
    )


def _without(
    interpolator: Interpolator, fold: np.ndarray, xy: np.ndarray, progress: Progress
) -> np.ndarray:
    predictor = interpolator.predictor_from(
        np.setdiff1d(np.arange(len(interpolator.samples)), fold)
    )

    def evaluate(points: np.ndarray) -> np.ndarray:
        targets = predictor.observations.targets(points, interpolator.drift(points))
        # A repeated measurement does not share the nugget of the one that it left behind.
        targets.site[:] = -1
        return predictor.predict(targets, progress=progress).table

    return evaluate_at(evaluate, xy, progress)
