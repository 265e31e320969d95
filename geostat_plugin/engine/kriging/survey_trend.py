"""The mean or trend of a whole large survey, by generalised least squares."""

from __future__ import annotations

import threading
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.spatial import cKDTree

from ..runtime.blas import single_threaded_blas
from ..runtime.matrices import diagonal, product
from ..runtime.progress import Progress
from ..runtime.workers import by_rows
from ..survey.hull import Hull
from ..survey.partition import spread_subset
from ..variogram.structure import given
from .local import LocalSystem
from .observations import Observations
from .sums import covariance_of_sums

# A trend from this many samples adds about a thousandth to the variance of a map for each term.
_ENOUGH = 1_000
# One standard deviation of a drift function sets samples as far apart as this many spacings do.
_UNLIKE = 2.0
# Of the field's variance: more than the errors of the mesh, which must not pass for information.
_MESH_ERROR = 1e-5


class Coefficients(NamedTuple):
    """Of shape (p, r) for r sets of values, and the covariance (p, p) of their errors."""

    values: np.ndarray
    covariance: np.ndarray


class SurveyTrend:
    """Solved exactly on a subset, each member of which stands for a group of samples like it."""

    def __init__(self, data: Observations) -> None:
        self._data = data
        order = np.concatenate(data.variables)
        # The covariances of polygons are costly.
        count = _ENOUGH if data.extents is None else min(_ENOUGH, 2 * data.all_up_to)
        self._subset = order[spread_subset(data.xy[order], count, _leverage(data.drift)[order])]
        with single_threaded_blas():
            local = LocalSystem(data, self._subset)
            self._system, self._offset = local.system, local.offset
        self._position = np.full(len(data), -1, dtype=np.int16)
        self._position[self._subset] = np.arange(len(self._subset))
        self._hull = Hull.of(data.xy)
        self._variance = data.model.variance_within(self._hull.diameter)
        self._group_means = self._groups()
        # What the members do not share with each other: 1 for pure noise, 0 for a smooth field.
        unshared = 1 / np.einsum("ij,ij->j", self._system.whitener, self._system.whitener)
        self._roughness = float(np.mean(unshared / diagonal(local.covariance)))
        self._lock = threading.Lock()
        self._best: Coefficients | None = None

    @property
    def _precision(self) -> np.ndarray:
        return 1 / (self._variance - given(self._data.model.error) + self._data.errors)

    def _groups(self) -> sparse.csr_matrix:
        """Turns values at all the samples into their mean around each member."""
        data, members = self._data, self._subset
        spreads = data.drift.std(axis=0) * (data.restraint == 0)
        likeness = _UNLIKE * data.drift[:, spreads > 1e-9] / spreads[spreads > 1e-9]
        places = np.column_stack([data.xy / self._hull.spacing(len(members)), likeness])
        tree = cKDTree(places[members])
        group = by_rows(lambda some: tree.query(some)[1], places)
        group[members] = np.arange(len(members))
        shares = self._precision
        shares /= np.bincount(group, shares)[group]
        return sparse.csr_matrix((shares, (group, np.arange(len(data)))))

    def for_maps(self, values: np.ndarray) -> Coefficients:
        """The subset's, mended by the other samples as far as the field is rough.

        Without them, the subset's luck with rare highs would shift a whole map of noisy values.
        """
        covariance = self._system.drift_covariance
        weights = covariance @ self._system.solved_drift.T
        first = weights @ values[self._subset]
        left = self._group_means @ (values - self._data.drift @ first)
        return Coefficients(first + self._roughness * weights @ left, covariance)

    def without_each(
        self, samples: np.ndarray, values: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """Leaving out sample i moves the coefficients by −uᵢsᵢ and adds uᵢuᵢ' to their covariance.

        Returns u (m, p) and s (m, r): NaN for a sample that alone determines a term, and zero for
        one outside the subset, whose pull is too small to count.
        """
        system, rows = self._system, np.flatnonzero(self._position[samples] >= 0)
        positions, contrasts = self._position[samples[rows]], system.contrasts()
        sizes = np.linalg.norm(contrasts[:, positions], axis=0)
        alone = sizes < 1e-5 * np.linalg.norm(system.whitener[:, positions], axis=0)
        sizes = np.where(alone, np.nan, sizes)[:, None]
        pulls = np.zeros((len(samples), self._data.drift.shape[1]))
        surprises = np.zeros((len(samples), values.shape[1]))
        pulls[rows] = system.solved_drift[positions] @ system.drift_covariance / sizes
        white = product(contrasts, values[self._subset])
        surprises[rows] = product(contrasts[:, positions].T, white) / sizes
        return pulls, surprises

    def best(self, progress: Progress) -> Coefficients:
        """For one variable's own values, where the trend is the answer or a large part of it."""
        with self._lock:
            if self._best is None:
                self._best = self._combined(progress)
            return self._best

    def _combined(self, progress: Progress) -> Coefficients:
        """Least squares on a few weighted sums of all the samples, under their true covariance.

        The subset's weights suit a smooth field, even weights pure noise, and those spread over
        the groups a noisy field with a long range.
        """
        data, solved = self._data, self._system.solved_drift
        on_subset = np.zeros(data.drift.shape)
        on_subset[self._subset] = solved
        order = data.variables[0]
        even = data.drift * self._precision[:, None]
        sums = np.hstack([on_subset, self._group_means.T @ solved, even])[order]
        sums /= np.maximum(np.linalg.norm(sums, axis=0), 1e-300)
        spacing = self._hull.spacing(len(data))
        step = float(np.clip(data.model.shortest_range / 8, spacing / 6, spacing / 2))
        covariance = covariance_of_sums(data.model, *data.as_points(order, sums), step, progress)
        noise = data.noise(order) + _MESH_ERROR * self._variance
        covariance += (sums.T * noise) @ sums + self._offset * np.outer(*[sums.sum(axis=0)] * 2)

        drift = sums.T @ data.drift[order]
        pulls = drift.T @ np.linalg.pinv(covariance, 1e-10, hermitian=True)
        errors = np.linalg.pinv(pulls @ drift + np.diag(data.restraint), 1e-12, hermitian=True)
        if not 0 < np.trace(errors) < np.trace(self._system.drift_covariance):
            return self.for_maps(data.values)
        return Coefficients(errors @ pulls @ (sums.T @ data.values[order]), errors)


def _leverage(drift: np.ndarray) -> np.ndarray:
    """High for the samples of a rare class, without which its effect could not be told."""
    return np.einsum("ij,ij->i", product(drift, np.linalg.pinv(drift.T @ drift, 1e-12)), drift)
