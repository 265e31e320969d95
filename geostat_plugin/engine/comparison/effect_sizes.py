"""The size of each covariate's effect, and of the step between known classes, with their errors.

    β = (F'K⁻¹F)⁻¹F'K⁻¹z,   V = (F'K⁻¹F)⁻¹,   score = βⱼ/√Vⱼⱼ

For several coefficients at once, β'V⁻¹β over them is χ², with their number as degrees of freedom.

Source: Méneroux (2019), section 3.7.5, for a known break as a drift.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from ..fitting.automatic import fit_model
from ..kriging.stand_ins import stand_in_sill
from ..kriging.system import KrigingSystem
from ..runtime.errors import BadArrays, GeostatError, SingularTrend
from ..runtime.matrices import diagonal
from ..runtime.notes import Note
from ..runtime.progress import SILENT, Progress
from ..survey.partition import spread_subset
from ..survey.samples import Samples
from ..variogram.editing import variogram_alone
from ..variogram.model import Model

# One system of this size takes about a second.
_MOST_SAMPLES = 2_000
MOST_CLASSES = 30


@dataclass(eq=False)
class NotTwoClasses(GeostatError):
    count: int
    most: int
    template = (
        "The samples fall in {count} class(es), and 2 to {most} are needed. Check that the "
        "boundary runs between the samples, and that its values are classes."
    )


@dataclass(eq=False)
class EmptyClass(GeostatError):
    name: str
    known: str
    template = "No sample is in the class “{name}”. Choose one of these: {known}."


class NothingToTest(GeostatError):
    template = "There is nothing to test. Give classes, a boundary or a covariate."


@dataclass(frozen=True)
class EffectsThinned(Note):
    count: int
    template = "The effects were measured on {count:,} samples, spread over the survey."


@dataclass(frozen=True)
class Unclassed(Note):
    count: int
    template = "Samples without a class or a covariate were left out of the effects: {count}."


@dataclass(frozen=True)
class EffectSize:
    """One coefficient, in the field's units.

    Attributes
    ----------
    name : of the covariate or the class
    size, std_error : for one unit of a covariate, or for a class against the reference
    samples : the number in a class, or None for a covariate
    """

    name: str
    size: float
    std_error: float
    samples: int | None

    @property
    def score(self) -> float:
        """The size over its standard error."""
        return self.size / self.std_error

    @property
    def p_value(self) -> float:
        """The chance of so large a score where there is no effect."""
        return float(2 * special.ndtr(-abs(self.score)))

    @property
    def interval(self) -> tuple[float, float]:
        """It holds the true size 95 times in 100."""
        return self.size - 1.96 * self.std_error, self.size + 1.96 * self.std_error


@dataclass(frozen=True)
class EffectSizes:
    """What ``effect_sizes`` returns.

    Attributes
    ----------
    covariates, classes : an ``EffectSize`` for each, but for the reference
    reference, intercept : that class, and its mean where all the covariates are 0
    covariance : V, of the intercept, the covariates and the classes
    model, notes : of the variation that they leave, and what the user should be told
    """

    covariates: list[EffectSize]
    classes: list[EffectSize]
    reference: str
    intercept: float
    covariance: np.ndarray
    model: Model
    notes: tuple[Note, ...]

    def joint_test(self, effects: Sequence[EffectSize] = ()) -> tuple[float, float]:
        """χ² and its p-value, for some of the effects at once. By default, all the classes."""
        every, chosen = (
            [*self.covariates, *self.classes],
            effects or self.classes or self.covariates,
        )
        rows, sizes = [1 + every.index(one) for one in chosen], [one.size for one in chosen]
        square = float(np.dot(sizes, np.linalg.solve(self.covariance[rows][:, rows], sizes)))
        return square, float(special.chdtrc(len(rows), square))

    def difference(self, name: str, other: str) -> EffectSize:
        """Of one class against any other."""
        weights = np.array([(one.name == name) - (one.name == other) for one in self.classes])
        rows = slice(1 + len(self.covariates), None)
        error = float(weights @ self.covariance[rows, rows] @ weights) ** 0.5
        return EffectSize(name, float(weights @ [one.size for one in self.classes]), error, None)


def effect_sizes(
    samples: Samples,
    covariates: Mapping[str, ArrayLike] | None = None,
    classes: Sequence[Any] | None = None,
    model: Model | None = None,
    *,
    reference: str | None = None,
    progress: Progress = SILENT,
) -> EffectSizes:
    """Do the values differ across a known boundary, or with a covariate, beyond what their spatial
    variation explains? The boundary must have been drawn without looking at these values.

    Parameters
    ----------
    samples : beyond 2,000, as many are spread over the survey
    covariates : by name, a number for each row that the samples were made from
    classes : a label for each of those rows, or None where it is unknown
    model : what it leaves out is fitted, with these effects in the mean
    reference : the class that the others are set against. By default, the commonest.
    progress : to follow or cancel the work

    Examples
    --------
    >>> from geostat_plugin.engine import Model, Samples, effect_sizes
    >>> xy = [(0, 0), (4, 0), (0, 3), (6, 5), (3, 7), (8, 1)]
    >>> samples, sides = Samples(xy, [10, 14, 9, 20, 15, 17]), list("WEWEWE")
    >>> model = Model.parse("nugget(1) + spherical(sill=3, range=10)")
    >>> (east,) = effect_sizes(samples, classes=sides, model=model, reference="W").classes
    >>> round(east.size, 2), round(east.std_error, 2), round(east.p_value, 3)
    (5.07, 1.62, 0.002)
    """
    samples, said = manageable(samples)
    rows = first_rows(samples)
    given: list[Any] = [*(covariates or {}).values(), *[classes] * (classes is not None)]
    for column in given:
        if np.shape(column) != samples.sample_of_row.shape:
            raise BadArrays((len(samples.sample_of_row), 2), np.shape(column))
    columns = {name: np.asarray(one, dtype=float)[rows] for name, one in (covariates or {}).items()}
    labels = None if classes is None else [classes[row] for row in rows]
    return effects_at_samples(samples, columns, labels, model, reference, said, progress)


def manageable(samples: Samples) -> tuple[Samples, list[Note]]:
    samples = samples.without_repeats()
    order = samples.spatial_order()
    some = samples.take(order[spread_subset(samples.xy[order], _MOST_SAMPLES)])
    return some, [EffectsThinned(len(some))] if len(some) < len(samples) else []


def first_rows(samples: Samples) -> np.ndarray:
    """For each sample, a row that it was made from."""
    used = np.flatnonzero(samples.sample_of_row >= 0)
    return used[np.unique(samples.sample_of_row[used], return_index=True)[1]]


def effects_at_samples(
    samples: Samples,
    covariates: Mapping[str, np.ndarray],
    classes: Sequence[Any] | None,
    model: Model | None,
    reference: str | None,
    said: list[Note],
    progress: Progress,
) -> EffectSizes:
    """The same, from ``manageable`` samples and a covariate or a class for each."""
    if not covariates and classes is None:
        raise NothingToTest
    columns = np.column_stack([np.ones(len(samples)), *covariates.values()])
    texts = ("" if one is None or one != one else str(one) for one in classes or ())
    labels = np.array([*texts], dtype=str)
    known = np.isfinite(columns).all(axis=1) & (classes is None or labels != "")
    said = said + [Unclassed(int((~known).sum()))] * (not known.all())
    samples, columns, others = samples.take(known), columns[known], dict[str, int]()
    if classes is not None:
        reference, others = _classes(labels[known], reference)
        columns = np.column_stack([columns, *(labels[known] == name for name in others)])
    samples.require(columns.shape[1] + 1)
    samples.require_variation()
    # Each column is centred and scaled, which keeps the equations well conditioned.
    centres, spreads = columns.mean(axis=0), columns.std(axis=0)
    centres[0], spreads[0] = 0, 1
    drift = (columns - centres) / np.where(spreads > 1e-13 * np.abs(centres), spreads, np.inf)
    if np.linalg.matrix_rank(drift, 1e-4 * len(drift) ** 0.5) < drift.shape[1]:
        raise SingularTrend
    outline, restated = variogram_alone(model, samples.values)
    model = fit_model(samples, outline, drift, progress).model
    sizes, covariance = _generalised_least_squares(samples, drift, model)
    back = np.diag(1 / spreads)
    back[0] -= centres / spreads
    sizes, covariance = (back @ sizes).tolist(), back @ covariance @ back.T
    names, errors = (
        [*dict.fromkeys(covariates).items(), *others.items()],
        covariance.diagonal() ** 0.5,
    )
    found = [
        EffectSize(name, sizes[k], float(errors[k]), held)
        for k, (name, held) in enumerate(names, 1)
    ]
    split, notes = len(covariates), (*said, *restated)
    return EffectSizes(
        found[:split], found[split:], reference or "", sizes[0], covariance, model, notes
    )


def _classes(labels: np.ndarray, reference: str | None) -> tuple[str, dict[str, int]]:
    """The reference, and the number of samples in each other class."""
    counts = dict(zip(*(one.tolist() for one in np.unique(labels, return_counts=True))))
    if not 2 <= len(counts) <= MOST_CLASSES:
        raise NotTwoClasses(len(counts), MOST_CLASSES)
    reference = max(counts, key=counts.__getitem__) if reference is None else str(reference)
    if reference not in counts:
        raise EmptyClass(reference, ", ".join(counts))
    return reference, {name: count for name, count in counts.items() if name != reference}


def _generalised_least_squares(
    samples: Samples, drift: np.ndarray, model: Model
) -> tuple[np.ndarray, np.ndarray]:
    xy = samples.coordinates - samples.coordinates[0]
    covariance = model.covariance(xy, xy)
    diagonal(covariance)[...] += model.noise + samples.errors
    covariance += stand_in_sill(model, covariance)
    system = KrigingSystem(covariance, drift, samples.values[:, None])
    return system.coefficients[:, 0], system.drift_covariance
