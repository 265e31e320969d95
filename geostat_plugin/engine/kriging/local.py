"""The kriging system of one neighbourhood, filled from the observations.

With P the samples' block in the inverse of the bordered kriging matrix, leaving out the set S
needs no new system:

    errors = (P_SS)⁻¹(Pz)_S,   and their covariance is (P_SS)⁻¹

Source: Dubrule (1983).
"""

from __future__ import annotations

from functools import partial
from typing import Callable

import numpy as np

from ..runtime.matrices import diagonal, product, solve
from ..runtime.progress import Progress
from ..runtime.workers import batches
from .far_field import FarField, is_stable, lattice_of
from .moving import own_products
from .observations import CACHED, Observations, Targets
from .prediction import LinearPrediction
from .stand_ins import stand_in_sill, with_bowls
from .system import KrigingSystem, invert_information, set_moments

# The inverse is a third matrix of the system's size, which beyond this is too much memory.
_MOST_FOR_LATTICE = 6_000


class LocalSystem:
    """The equations of ``members``: of all of them, or for each target of its own chosen few."""

    # Whether the target is the field itself, and not only its trend.
    of_field = True

    def __init__(self, observations: Observations, members: np.ndarray) -> None:
        if observations.model.order:
            bowled = with_bowls(observations.model, observations.xy[members])
            observations = observations.with_model(bowled)
        self.observations, self.members = observations, members
        self.covariance = observations.among(members)
        self.offset = stand_in_sill(observations.model, self.covariance)
        levels = observations.levels
        self._levels = np.ones(1) if levels is None else levels[members]
        if self.offset:
            self.covariance += self.offset * np.outer(self._levels, self._levels)
        self.drift, self.values = observations.drift[members], observations.values[members]
        self.jitter, self.borrowed = 0.0, False
        self._system: KrigingSystem | None = None
        self._stable: bool | None = None

    # Not a cached_property: before Python 3.12 its one lock would let a single thread work.
    @property
    def system(self) -> KrigingSystem:
        if self._system is None:
            system = KrigingSystem(
                self.covariance, self.drift, self.values, self.observations.restraint
            )
            self.jitter, self.borrowed, self._system = system.jitter, system.borrowed, system
        return self._system

    def to_targets(self, targets: Targets) -> np.ndarray:
        return self._to_some(slice(None), targets)

    def _to_some(self, positions: np.ndarray | slice, targets: Targets) -> np.ndarray:
        covariance = self.observations.to_targets(self.members[positions], targets)
        levels = self._levels if self.observations.levels is None else self._levels[positions]
        return covariance + self.offset * targets.level * levels if self.offset else covariance

    def prior(self, targets: Targets) -> float | np.ndarray:
        return self.observations.prior(targets) + self.offset * targets.level

    def predict(
        self, targets: Targets, chosen: np.ndarray | None, variance: bool
    ) -> LinearPrediction:
        """``chosen`` holds each target's neighbours, as positions in ``members``."""
        if chosen is not None:
            return self._from_chosen(targets, chosen)
        prior = self.prior(targets) if variance else None
        return self._from_all(targets, prior)

    def on_lattice(
        self, targets: Targets, variance: bool, progress: Progress
    ) -> LinearPrediction | None:
        """The same far quicker, if the targets lie on a lattice and the system allows it."""
        data = self.observations
        suits = type(self) is LocalSystem and data.are_flat
        lattice = lattice_of(targets.xy) if suits and targets.observed is None else None
        if lattice is None or len(self.members) > _MOST_FOR_LATTICE or not self._is_stable():
            return None
        prior = float(self.prior(targets)) if variance else None
        far_field = FarField(data, self.members, self._to_some, targets, lattice, prior)
        result = far_field.predict(self.system, progress)
        if (on_samples := np.flatnonzero(targets.site >= 0)).size:
            result.table[:, on_samples] = self._from_all(targets.take(on_samples), prior).table
        return result

    def _is_stable(self) -> bool:
        if self._stable is None:
            self._stable = is_stable(self.system)
        return self._stable

    def _from_all(self, targets: Targets, prior: float | np.ndarray | None) -> LinearPrediction:
        # Large systems are bound by the matrix product, which wants many rows at once.
        rows = max(CACHED // len(self.members), 256)
        parts = [
            self.system.predict(self.to_targets(targets.take(part)), targets.drift[part], prior)
            for part in batches(len(targets), rows)
        ]
        return (
            parts[0] if len(parts) == 1 else LinearPrediction(np.hstack([p.table for p in parts]))
        )

    def weights(self, targets: Targets) -> np.ndarray:
        """Of all the members for each target: shape (m, n)."""
        return self.system.weights(self.to_targets(targets), targets.drift)

    def error_covariance(self, first: Targets, second: Targets) -> np.ndarray:
        """Covariances of the errors at two sets of targets, leaving out their own nuggets."""
        system, parts = self.system, []
        for targets in first, second:
            covariance = self.to_targets(targets)
            parts.append(
                (
                    product(covariance, system.whitener.T),
                    targets.drift - product(covariance, system.solved_drift),
                )
            )
        (white, gap), (other_white, other_gap) = parts
        prior = self.observations.model.covariance(first.xy, second.xy) + self.offset
        return (
            prior
            - product(white, other_white.T)
            + product(gap @ system.drift_covariance, other_gap.T)
        )

    def leave_one_out(self, positions: np.ndarray) -> LinearPrediction:
        """Predict some members, each from all the others, in closed form."""
        contrasts = self.system.contrasts()[:, positions]
        precision = np.einsum("ij,ij->j", contrasts, contrasts)
        # A sample that alone determines a drift term cannot be predicted from the others.
        alone = precision * diagonal(self.covariance)[positions] < 1e-9
        variance = 1 / np.where(alone, np.nan, precision)
        result = LinearPrediction.zeros(len(positions), self.values.shape[1])
        self._fill_left_out(
            result, positions, variance, lambda rows: variance[:, None] * rows[positions]
        )
        return result

    def leave_out(self, folds: list[np.ndarray]) -> LinearPrediction:
        """Predict each fold of members from the rest, in closed form. Folds follow one another."""
        contrasts = self.system.contrasts()
        result = LinearPrediction.zeros(sum(map(len, folds)), self.values.shape[1])
        end = 0
        for fold in folds:
            rows = slice(end, end + len(fold))
            end = rows.stop
            precision = product(contrasts[:, fold].T, contrasts[:, fold])
            own = diagonal(self.covariance)[fold]
            if np.linalg.eigvalsh(precision * np.sqrt(np.outer(own, own)))[0] < 1e-9:
                result.table[:, rows] = np.nan
                continue
            error = np.linalg.inv(precision)
            part = LinearPrediction(result.table[:, rows])
            self._fill_left_out(part, fold, diagonal(error), partial(_times_rows, error, fold))
        return result

    def leave_out_first(self, sets: list[np.ndarray], progress: Progress) -> LinearPrediction:
        """Predict the first member of each set from the members outside it, in closed form."""
        contrasts, own = self.system.contrasts(), diagonal(self.covariance)
        precision, rows = product(contrasts.T, contrasts), np.zeros((len(sets), len(own)))
        for row, members in zip(rows, sets):
            progress.check()
            # The ridge leaves a vast variance where the others cannot determine a drift term.
            among = precision[np.ix_(members, members)] + np.diag(1e-12 / own[members])
            row[members] = solve(among, 1.0 * (members == members[0]))
        first = np.array([members[0] for members in sets])
        variance = rows[np.arange(len(sets)), first]
        alone = (variance <= 0) | (variance > 1e8 * own[first])
        result = LinearPrediction.zeros(len(sets), self.values.shape[1])
        self._fill_left_out(result, first, variance, partial(product, rows))
        result.table[:, alone] = np.nan
        return result

    def _fill_left_out(
        self,
        result: LinearPrediction,
        positions: np.ndarray,
        variance: np.ndarray,
        times_error_covariance: Callable[[np.ndarray], np.ndarray],
    ) -> None:
        system, noise = self.system, self.observations.errors[self.members[positions]]
        residuals = times_error_covariance(system.dual_weights)
        result.estimates[:] = (self.values[positions] - residuals).T
        result.variance[:] = np.maximum(variance - noise, 0)
        multipliers = times_error_covariance(system.solved_drift @ system.drift_covariance)
        lagrange = (multipliers * self.drift[positions]).sum(axis=1)
        result.covariance[:] = diagonal(self.covariance)[positions] - variance + lagrange
        result.spread[:] = result.covariance + lagrange

    def _from_chosen(self, targets: Targets, chosen: np.ndarray) -> LinearPrediction:
        terms = self.drift.shape[1]
        columns = np.column_stack([self.drift, self.values])
        products, jitter = own_products(self.covariance, self.to_targets(targets), columns, chosen)
        self.jitter = max(self.jitter, jitter)
        of_drift, of_target = products[:, 1 : 1 + terms], products[:, 0]
        drift_covariance, borrowed = invert_information(
            of_drift[:, :, 1 : 1 + terms], self.observations.restraint
        )
        self.borrowed |= borrowed
        gap = targets.drift - of_target[:, 1 : 1 + terms]
        coefficients = drift_covariance @ of_drift[:, :, 1 + terms :]
        result = LinearPrediction.zeros(len(targets), self.values.shape[1])
        result.estimates[:] = (of_target[:, 1 + terms :] + (gap[:, None] @ coefficients)[:, 0]).T
        set_moments(
            result, self.prior(targets), of_target[:, 0], targets.drift, gap, drift_covariance
        )
        return result


def _times_rows(matrix: np.ndarray, chosen: np.ndarray, rows: np.ndarray) -> np.ndarray:
    return matrix @ rows[chosen]


class MeanSystem(LocalSystem):
    """Kriging of the mean, or of the trend: a target that no sample is correlated with."""

    of_field = False

    def to_targets(self, targets: Targets) -> np.ndarray:
        return np.zeros((len(targets), len(self.members)))

    def prior(self, targets: Targets) -> float:
        return 0.0
