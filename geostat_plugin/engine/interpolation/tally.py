"""Keeps count of what is worth telling as estimates are made, from any thread."""

from __future__ import annotations

import threading

import numpy as np

from ..kriging.prediction import Flag
from ..kriging.search import OutOfReach, Search
from ..runtime.notes import Note
from ..survey.hull import Hull
from ..survey.samples import Samples
from ..survey.support_messages import NegativeBetweenPolygons
from ..survey.trend import covariates_at
from . import findings
from .notes import Flagged, TargetsWithoutCovariates
from .result import KrigingResult
from .setup import Setup


class Tally:
    """``setup`` is as the user gave it."""

    def __init__(self, samples: Samples, setup: Setup) -> None:
        self._xy, self._setup, self._of_polygons = samples.xy, setup, samples.has_polygons
        self._low, self._high = float(samples.values.min()), float(samples.values.max())
        if setup.edge is not None:
            self._low, self._high = (
                min(self._low, setup.edge.value),
                max(self._high, setup.edge.value),
            )
        self._lowest, self._highest = self._low, self._high
        # How far an estimate has gone beyond the measured values, and where.
        self._wildest = 0.0, 0.0, 0.0
        self._counts = np.zeros(5, dtype=np.int64)
        self._lock = threading.Lock()

    def add(self, found: KrigingResult, xy: np.ndarray | None = None) -> None:
        known = np.flatnonzero(np.isfinite(found.estimate))
        estimate = found.estimate[known]
        unwanted = self._low >= 0 and self._setup.lower_bound is None
        negative = (estimate < -1e-9 * self._high).sum() if unwanted else 0
        flags = [(found.flag == flag).sum() for flag in (Flag.FALLBACK, Flag.MEAN_ONLY)]
        beyond = np.maximum(self._low - estimate, estimate - self._high)
        uncovered = missing = len(found.estimate) - len(known)
        if isinstance(self._setup.neighbours, Search) and missing:
            uncovered = 0
            if self._setup.covariates is not None and xy is not None:
                read = covariates_at(self._setup.covariates, xy[np.isnan(found.estimate)])
                uncovered = int(np.isnan(read).any(axis=1).sum())
        with self._lock:
            self._counts += [uncovered, missing - uncovered, negative, *flags]
            self._lowest = float(estimate.min(initial=self._lowest))
            self._highest = float(estimate.max(initial=self._highest))
            if len(known) and xy is not None:
                self._wildest = max(self._wildest, (beyond.max(), *xy[known[beyond.argmax()]]))

    @property
    def notes(self) -> list[Note]:
        without_covariates, out_of_reach, negative, fallback, mean_only = self._counts.tolist()
        span, notes = self._high - self._low, list[Note]()
        if span and max(self._low - self._lowest, self._highest - self._high) > span:
            notes.append(findings.WildEstimates(self._lowest, self._highest, self._cause()))
        if negative:
            kind = NegativeBetweenPolygons if self._of_polygons else findings.NegativeEstimates
            notes.append(kind(negative))
        if out_of_reach:
            notes.append(OutOfReach(out_of_reach))
        if without_covariates:
            notes.append(TargetsWithoutCovariates(without_covariates))
        if fallback or mean_only:
            notes.append(Flagged(fallback, mean_only))
        return notes

    def _cause(self) -> Note:
        if self._of_polygons:
            return findings.RoughPolygons()
        (beyond, *place), hull = self._wildest, Hull.of(self._xy)
        # A map without a study area reaches about one spacing past the samples.
        if beyond and hull.distance(np.array([place]))[0] > hull.spacing(len(self._xy)):
            return findings.Extrapolation()
        if self._setup.has_trend:
            return findings.FromTheTrend()
        return findings.TooSmooth() if self._setup.model else findings.Overshoot()
