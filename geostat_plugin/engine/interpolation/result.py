"""Predictions in the field's own units, and the maps that follow from them.

The true score lies around the kriged one, m, with the kriging variance s². Its law F is Gaussian,
or Student's if the model is calibrated:

    chance of exceeding t = F((m − forward(t))/s)
    quantile of level p   = back(m + s·F⁻¹(p))
    estimate              = mean of back(y), y being N(m, s²)

Under a named transform without calibration, that last variance is Var Y − Var m, which makes the
estimate unbiased. Under a warp, the mean is blended with the same weights on the plain values.
Both are held within back(m ± s), so that a remote chance of a hot spot leaves clean ground clean.

A mean over an area is turned back node by node. Its distance from the nearest limit is then taken
to be lognormal, with that mean and variance.

Source: Chilès and Delfiner (1999). The blend is Geostat's own.
"""

from __future__ import annotations

import math

import numpy as np
from scipy import special

from ..kriging.prediction import LinearPrediction
from ..runtime.errors import NotAChance
from ..runtime.notes import Note
from ..survey.transforms import FieldMean, Transform
from ..survey.warps import Tamed
from ..variogram.model import Model
from ..variogram.treatment import NO_LIMITS

# Validation calls a map that explains less than this no better than the average.
LEAST_INFORMED = 0.1


def deviate(level: float, tails: float | None) -> float:
    """The quantile of an error of unit variance."""
    if tails is None:
        return float(special.ndtri(level))
    return float(special.stdtrit(tails, level)) * math.sqrt(1 - 2 / tails)


def chance_below(deviates: np.ndarray, tails: float | None) -> np.ndarray:
    if tails is None:
        return special.ndtr(deviates)
    return special.stdtr(tails, deviates.clip(-1e30, 1e30) / math.sqrt(1 - 2 / tails))


class KrigingResult:
    """What ``krige`` and ``cokrige`` return, in the field's units.

    Arrays have the shape (rows, columns) for a grid and (m,) for points, and are NaN where there is
    no estimate.

    Attributes
    ----------
    estimate : under a transform it is the mean, not the median
    variance, std_error : of the error of the estimate
    slope : of truth on estimate. Near 1, the map is safe for selecting above a cut-off.
    informed : the share of the mappable variation that the samples explain. Near 0, the estimate
        knows no more than the mean.
    flag : 0 regular, 1 PLSO replaced by PLSm, 2 nothing but the mean
    model, notes : the model that was used, and what the user should be told
    prediction, transform : the estimate and variance on the model's scale, and the way back
    """

    def __init__(
        self,
        prediction: LinearPrediction,
        transform: Transform,
        model: Model,
        notes: tuple[Note, ...] = (),
        averaged: np.ndarray | bool = False,
        spread: float | None = None,
        turned: np.ndarray | None = None,
    ) -> None:
        # The variance around the plain mean, on the model's scale.
        self._spread = model.sill if spread is None else spread
        self.prediction, self.transform = prediction, transform
        self.model, self.notes, self._tails = model, notes, model.treatment.tails
        self._ends = model.treatment.limits.within(transform.ends)
        # Those are in the field's units already.
        self._averaged = np.logical_and(averaged, not transform.is_plain)
        self.estimate, self.variance = prediction.estimate, prediction.variance
        if turned is not None:
            self.estimate, self.variance = turned
        elif not (transform.is_plain or self._averaged.all()):
            estimate, variance = self._turned_back(self._scores)
            self.estimate = np.where(self._averaged, self.estimate, estimate)
            self.variance = np.where(self._averaged, self.variance, variance)
        if model.treatment.limits != NO_LIMITS:
            self.estimate = self.estimate.clip(*model.treatment.limits)

    @property
    def _scores(self) -> LinearPrediction:
        if not self._averaged.any():
            return self.prediction
        return LinearPrediction(np.where(self._averaged, 0, self.prediction.table))

    def _turned_back(self, found: LinearPrediction) -> tuple[np.ndarray, np.ndarray]:
        transform, warp = self.transform, self.model.treatment.warp
        expected, variance = transform.moments(found.estimate, found.variance)
        if isinstance(transform, FieldMean) or not (isinstance(transform, Tamed) or self._tails):
            # With what kriging smooths away put back, the score has the law of the true one.
            estimate = transform.moments(found.estimate, found.smoothing)[0]
        elif isinstance(transform, Tamed):
            deviation = np.sqrt(found.variance)
            likely = [transform.back(found.estimate + side * deviation) for side in (-1, 1)]
            estimate = np.clip(expected, *likely)
            if warp and len(found.estimates) > 1:
                estimate += warp.plain * (np.clip(found.estimates[1], *likely) - estimate)
        else:
            estimate = expected
        return estimate, variance + (expected - estimate) ** 2

    @property
    def std_error(self) -> np.ndarray:
        return np.sqrt(self.variance)

    @property
    def informed(self) -> np.ndarray:
        found, model = self.prediction, self.model
        # From the weights, as a calibrated variance also grows in a well-sampled hot spot.
        unknown = model.partial_sill - 2 * found.covariance + found.spread
        mappable = self._spread - model.noise
        return (1 - unknown / mappable).clip(0, 1) if mappable > 0 else 0 * found.estimate

    @property
    def slope(self) -> np.ndarray:
        return self.prediction.slope

    @property
    def flag(self) -> np.ndarray:
        return self.prediction.flag

    def probability(self, threshold: float) -> np.ndarray:
        """The chance that the true value exceeds ``threshold``."""
        scores, threshold = self._scores, float(threshold)
        margin = scores.estimate - self.transform.interval(np.array(threshold))[1]
        deviation = np.sqrt(scores.variance)
        with np.errstate(divide="ignore", invalid="ignore"):
            if self._averaged.any():
                room, spread = self._lognormal()
                logs = np.log1p(np.maximum((threshold - self.estimate) / room, -1))
                above = np.where(
                    spread == 0, self.estimate - threshold, -np.sign(room) * (logs + spread**2 / 2)
                )
                margin = np.where(self._averaged, above, margin)
                deviation = np.where(self._averaged, spread, deviation)
            chance = np.where(
                deviation == 0, margin > 0, chance_below(margin / deviation, self._tails)
            )
        if not self._ends.lower <= threshold < self._ends.upper:
            chance = np.where(np.isnan(self.estimate), np.nan, threshold < self._ends.lower)
        return chance

    def quantile(self, level: float) -> np.ndarray:
        """The value that the true one stays below with this chance."""
        if not 0 < level < 1:
            raise NotAChance("level", level)
        scores, reach = self._scores, deviate(level, self._tails)
        found = self.transform.back(scores.estimate + reach * np.sqrt(scores.variance))
        if self._averaged.any():
            room, spread = self._lognormal()
            offset = room * np.expm1(np.sign(room) * reach * spread - spread**2 / 2)
            found = np.where(self._averaged, self.estimate + offset, found)
        return found.clip(*self._ends)

    def _lognormal(self) -> tuple[np.ndarray, np.ndarray]:
        """How far each mean lies from its nearest limit, and the deviation of that distance's log.

        A limit that is very far, or none at all, leaves the law symmetric.
        """
        above, below = self.estimate - self._ends.lower, self._ends.upper - self.estimate
        deviation = self.std_error
        room = np.minimum(above, below).clip(1e-6 * deviation, 1e6 * deviation)
        room = np.where(deviation > 0, room, 1.0)
        return np.where(above <= below, room, -room), np.sqrt(np.log1p((deviation / room) ** 2))
