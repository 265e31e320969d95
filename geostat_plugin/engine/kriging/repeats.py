"""Repeated measurements in a large survey, kriged as one sample for each place.

Their mean, weighted by precision, says all that they do about the field, so nothing is lost. Kept
apart, a hundred repeats would fill a neighbourhood and hide every other place from it.
"""

from __future__ import annotations

import copy
from typing import Callable

import numpy as np
from scipy import sparse

from ..runtime.notes import Note
from ..runtime.progress import SILENT, Progress
from ..survey.space import lengths
from ..variogram.structure import given
from .observations import Observations, Targets
from .prediction import LinearPrediction
from .route import Route
from .supports import Nodes


class RepeatsRoute(Route):
    """``route`` makes the route of the merged samples."""

    def __init__(self, observations: Observations, route: Callable[[Observations], Route]) -> None:
        data = self.observations = observations
        nugget, model = given(data.model.nugget), data.model
        # Repeats without any noise count alike.
        least = 1e-12 * model.variance_within(float(lengths(data.xy.max(axis=0))))
        self._precision = 1 / np.maximum(data.noise(), least)
        self._total = np.bincount(data.site, self._precision)
        shares = self._precision / self._total[data.site]
        self._merging = sparse.csr_matrix((shares, (data.site, np.arange(len(data)))))
        self._merged = route(
            data.by_site(
                self._merging @ data.values,
                1 / self._total - nugget,
                np.bincount(data.site, shares**2 * data.doubts),
            )
        )

    @property
    def notes(self) -> list[Note]:
        return self._merged.notes

    def with_values(self, values: np.ndarray) -> RepeatsRoute:
        other = copy.copy(self)
        other.observations = self.observations.with_values(values)
        other._merged = self._merged.with_values(self._merging @ other.observations.values)
        return other

    def predict(
        self, targets: Targets, variance: bool = True, progress: Progress = SILENT
    ) -> LinearPrediction:
        return self._levelled(self._merged.predict(targets, variance, progress), targets.drift)

    def predict_mean(
        self, nodes: Nodes, drift: np.ndarray, progress: Progress = SILENT
    ) -> LinearPrediction:
        found = self._merged.predict_mean(nodes, drift, progress)
        return self._levelled(found, (nodes.weights @ drift)[None])

    def leave_one_out(self, samples: np.ndarray, progress: Progress = SILENT) -> LinearPrediction:
        """What the other places say of a sample's place, updated by the other repeats there."""
        data, nugget = self.observations, given(self.observations.model.nugget)
        site, own = data.site[samples], self._precision[samples]
        sites, row = np.unique(site, return_inverse=True)
        result = LinearPrediction(self._merged.leave_one_out(sites, progress).table[:, row])
        repeated = np.flatnonzero(np.bincount(data.site)[site] > 1)
        site, own, far = site[repeated], own[repeated], LinearPrediction(result.table[:, repeated])
        noise = 1 / np.maximum(self._total[site] - own, 1e-15 * own)
        summed = (self._merging @ data.values)[site].T * self._total[site]
        others = (summed - data.values[samples[repeated]].T * own) * noise

        # A place that alone determines a term of the trend still has its other repeats.
        alone = np.isnan(far.estimate)
        far.table[:, alone] = 0
        smooth, sill = np.maximum(far.variance - nugget, 0), data.model.partial_sill
        gain = np.where(alone, 1, smooth / (smooth + noise))
        far.estimates += gain * (others - far.estimates)
        far.variance[:] = gain * noise + nugget
        far.spread *= (1 - gain) ** 2
        far.spread += 2 * gain * (1 - gain) * far.covariance + gain**2 * (sill + noise)
        far.covariance += gain * (sill - far.covariance)
        result.table[:, repeated] = far.table
        return self._levelled(result, data.drift[samples])

    def _levelled(self, found: LinearPrediction, drift: np.ndarray) -> LinearPrediction:
        found.estimates += self.observations.level(drift)
        return found
