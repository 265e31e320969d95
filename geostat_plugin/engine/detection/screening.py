"""The highs of T in many simulated fields, each under its own model of the bank.

Models that differ only in their nugget share their eigenvectors V. With A the derivatives of the
covariances in that basis, λ the eigenvalues and c = V'1, the kriged gradient has the covariance

    Σ = A·diag(1/λ)·A' − bb'/(c'(c/λ)),    b = A(c/λ)

so each further nugget costs n for a cell, where a model of its own would cost n².

Source: Geostat's own.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..runtime.matrices import product
from ..runtime.progress import Progress
from ..runtime.workers import batches, in_parallel
from ..variogram.structure import Structure
from .bank import ModelBank
from .excursions import Excursions, Highs
from .gradient import GradientWeights, is_full_rank
from .survey import Survey

# Numbers in each array of a job, which then stay in the processor's cache.
_AT_ONCE = 30_000


class _Group(NamedTuple):
    """The ``fields`` whose models have one structure, and the place of each one's nugget.

    ``precisions`` and ``of_mean`` have a column for each nugget, and ``duals`` one for each field.
    """

    structure: Structure
    vectors: np.ndarray
    precisions: np.ndarray
    of_mean: np.ndarray
    fields: np.ndarray
    nugget: np.ndarray
    duals: np.ndarray


class BankScreen:
    """``models`` has the bank's index for each column of ``fields``, which have a unit sill."""

    def __init__(
        self, survey: Survey, bank: ModelBank, models: np.ndarray, fields: np.ndarray
    ) -> None:
        self._survey, self._bank, self._models, self._fields = survey, bank, models, fields
        self._groups = []
        for kind in np.unique(bank.kind_of[models]).tolist():
            own, spectrum = np.flatnonzero(bank.kind_of[models] == kind), bank.spectra[kind]
            used, nugget = np.unique(bank.nugget_of[models[own]], return_inverse=True)
            precisions = spectrum.precisions[used].T
            of_mean = np.sqrt(precisions) * bank.mean_directions(kind)[used].T
            values = product(spectrum.vectors, fields[:, own])
            means = (of_mean[:, nugget] * values).sum(axis=0)
            duals = precisions[:, nugget] * values - of_mean[:, nugget] * means
            self._groups.append(
                _Group(
                    spectrum.structure, spectrum.vectors, precisions, of_mean, own, nugget, duals
                )
            )

    def excursions(self, floor: float, invariant: bool, progress: Progress) -> Excursions:
        """Only a summit can be the peak of a zone, so no other high gets its curvature."""
        survey, inside = self._survey, np.flatnonzero(self._survey.inside)
        jobs = [inside[part] for part in batches(len(inside), max(_AT_ONCE // len(survey.xy), 128))]
        parts = in_parallel(lambda cells: self._highs(cells, floor), jobs, progress.part(0, 0.8))
        found = Excursions(Highs.joined(list(parts)), survey.grid)
        highs, summits = found.highs, found.summits
        models = self._models[highs.field[summits]]

        def bend(model: int) -> None:
            own = summits[models == model]
            for rows in (own[part] for part in batches(len(own), len(jobs[0]))):
                progress.check()
                highs.curvature[rows] = self._curvature(
                    model, highs.field[rows], highs.cell[rows], invariant
                )

        list(in_parallel(bend, np.unique(models).tolist(), progress.part(0.8, 1)))
        return found

    def _highs(self, cells: np.ndarray, floor: float) -> Highs:
        survey, leader, found = self._survey, self._groups[0].structure, []
        places = survey.grid.centres(cells)
        # T is the same along any two axes, so the model's own will do.
        lags = np.array(leader.reduce(*(places[:, k, None] - survey.xy[:, k] for k in (0, 1))))
        apart = np.sqrt(np.einsum("kij,kij->ij", lags, lags))
        off_samples = apart.min(axis=1) * leader.scale > survey.tolerance
        lags /= np.maximum(apart, 1e-300)
        for group in self._groups:
            structure = group.structure
            steepness = structure.function.derivatives(apart * (leader.scale / structure.scale))[0]
            along, across = slopes = product(lags * steepness, group.vectors.T)
            a, b = product(slopes, group.of_mean)
            first = product(along * along, group.precisions) - a * a
            shared = product(along * across, group.precisions) - a * b
            second = product(across * across, group.precisions) - b * b
            beta = shared / np.where(first > 0, first, 1)
            left = second - beta * shared
            valid = off_samples[:, None] & is_full_rank(first, left, first + second)
            first, left = np.where(valid, [first, left], np.inf)
            u, v = product(slopes, group.duals)
            v -= beta[:, group.nugget] * u
            statistic = u * u / first[:, group.nugget] + v * v / left[:, group.nugget]
            place, field = np.divmod(np.flatnonzero(statistic >= floor), len(group.fields))
            high = statistic[place, field]
            found.append(Highs(group.fields[field], cells[place], high, np.zeros(len(high))))
        return Highs.joined(found)

    def _curvature(
        self, model: int, fields: np.ndarray, cells: np.ndarray, invariant: bool
    ) -> np.ndarray:
        survey, contrasts = self._survey, self._bank.contrasts(model)
        places = survey.grid.centres(cells)
        gradient = GradientWeights(
            self._bank.models[model], survey.xy, contrasts, places, survey.tolerance
        )
        white = product(contrasts, self._fields[:, fields])
        standardised = np.einsum("kmi,im->km", gradient.weights, white)
        curvature, rows = np.zeros(len(cells)), np.flatnonzero(gradient.valid)
        curvature[rows] = gradient.root_determinant(rows, standardised[:, rows], invariant)
        return curvature
