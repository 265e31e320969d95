"""Whether two maps are really correlated, or only both smooth.

With Σ₁ and Σ₂ their covariances, and B the matrix that takes out a mean or a trend,

    M = 1 + tr(BΣ₁)·tr(BΣ₂)/tr(BΣ₁BΣ₂)
    t = r·√((M − 2)/(1 − r²)),    Student's with M − 2 degrees of freedom

Or r is set against those of simulated fields of the first model, which also serves for classes.

Source: Clifford, Richardson and Hémon (1989); Dutilleul (1993); Méneroux (2019).
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from ..fitting.automatic import FEWEST_POINTS, fit_model
from ..interpolation.review import STRONG_SKEW
from ..runtime.blas import single_threaded_blas
from ..runtime.errors import BeyondLimits, GeostatError, NotAChoice, NoVariogram
from ..runtime.matrices import diagonal, product
from ..runtime.notes import Caution, Note
from ..runtime.progress import SILENT, Progress
from ..simulation.points import simulate_points
from ..survey.partition import spread_subset
from ..survey.samples import Samples
from ..survey.space import Space
from ..survey.transforms import NormalScores
from ..survey.trend import Trend
from ..variogram.editing import variogram_alone
from ..variogram.model import Model
from ..variogram.treatment import Treatment

METHODS, TRANSFORMS = ("formula", "simulation"), ("automatic", "none", "normal-scores")
# Their matrices then take 50 megabytes each.
MOST_PLACES = 2_500
_FEWEST_PATCHES, _MOST_CLASSES = 5, 100


@dataclass(eq=False)
class NotClassesToCorrelate(GeostatError):
    count: int
    limit: int
    template = (
        "The second map has {count} class(es) at these places, and 2 to {limit} are needed. If its "
        "values are amounts, do not take them as classes."
    )


class UnequalMaps(GeostatError):
    template = "Each of the two maps must have one value for each place."


@dataclass(frozen=True)
class TooFewPatches(Caution):
    count: float
    template = (
        "The maps hold only about {count:.1f} independent patches, too few to tell. Use a wider "
        "area, or test what is left beyond a trend."
    )


@dataclass(frozen=True)
class ScoresCorrelated(Note):
    plain: float
    template = (
        "Skewed values were replaced by their normal scores. The values as they are have a "
        "correlation of {plain:.2f}."
    )


@dataclass(frozen=True)
class CorrelationThinned(Note):
    count: int
    template = "The test used {count:,} of the places, spread over the whole area."


@dataclass(frozen=True)
class Correlation:
    """What ``correlate`` returns.

    Attributes
    ----------
    correlation : Pearson's r of the values as they were tested; for classes, the correlation ratio
    p_value, naive_p_value : the chance of one as strong between unrelated maps; and what a test
        that takes the places for independent would claim
    count, effective_count : the places, and how many independent ones they are worth
    xy, first, second : those places, and the values as they were tested. Classes are numbered.
    models, notes : of each map that has one, and what the user should be told
    """

    correlation: float
    p_value: float
    naive_p_value: float
    count: int
    effective_count: float
    xy: np.ndarray
    first: np.ndarray
    second: np.ndarray
    models: tuple[Model, ...]
    notes: tuple[Note, ...]


def correlate(
    xy: ArrayLike,
    first: ArrayLike,
    second: ArrayLike | Sequence[Any],
    first_model: Model | None = None,
    second_model: Model | None = None,
    *,
    classes: bool = False,
    method: str = "formula",
    trend: int = 0,
    transform: str = "automatic",
    simulations: int = 999,
    seed: int = 0,
    space: Space | None = None,
    progress: Progress = SILENT,
) -> Correlation:
    """Test the correlation of two fields or maps, allowing for the likeness of neighbours.

    Parameters
    ----------
    xy, first, second : the places (n, 2), and both values there. Those that lack one are skipped,
        repeats are averaged, and of more than 2,500 places that many are used.
    first_model, second_model : their sills do not matter. What is left out is fitted.
    classes : ``second`` holds classes, as numbers or text. They are tested by simulation.
    method : "formula" or "simulation"
    trend : the degree, 0 to 2, of a trend that is first taken out of both
    transform : "automatic" takes the normal scores of skewed values; or "none", "normal-scores"
    simulations, seed : of the fields that the first map is set against
    space : as in ``Samples``
    progress : to follow or cancel the work

    Examples
    --------
    >>> import numpy as np
    >>> from geostat_plugin.engine import correlate
    >>> xy = np.random.default_rng(0).uniform(0, 100, (80, 2))
    >>> found = correlate(xy, np.sin(xy[:, 0] / 50), np.cos(xy.sum(axis=1) / 60))
    >>> found.naive_p_value < 0.001, found.p_value > 0.05
    (True, True)
    """
    for name, value, choices in ("method", method, METHODS), ("transform", transform, TRANSFORMS):
        if value not in choices:
            raise NotAChoice(name, value, choices)
    if not 19 <= simulations <= 10_000:
        raise BeyondLimits("simulations", simulations, 19, 10_000)
    maps, said = _at_common_places(
        xy, first, _numbered(second) if classes else second, classes, space
    )
    drift, places = Trend(maps[0].xy, trend).at_samples, maps[0].coordinates
    basis, models, tested = np.linalg.qr(drift)[0], list[Model](), [one.values for one in maps]
    for index, (one, model) in enumerate(zip(maps[: 2 - classes], (first_model, second_model))):
        one.require_variation()
        skewed = transform == "automatic" and abs(one.skewness) > STRONG_SKEW
        if skewed or transform == "normal-scores":
            tested[index] = NormalScores(one.values).forward(one.values)
        model = variogram_alone(model, one.values)[0]
        if model is not None and model.order:
            raise NoVariogram
        stage = progress.part(index / 4, (index + 1) / 4)
        model = fit_model(one.with_values(tested[index]), model, drift, stage).model
        scale = "none" if tested[index] is one.values else "normal-scores"
        models.append(replace(model, treatment=Treatment(scale)))

    with single_threaded_blas():
        against = _directions(tested[1], basis, classes)
        strength, terms = float(_strengths(tested[0], basis, against)[0]), against.shape[1]
        strength = abs(strength) if classes else strength
        most = len(places) - basis.shape[1] + 1
        if classes or method == "simulation":
            generator, stage = np.random.default_rng(seed), progress.part(0.5, 1)
            fields = simulate_points(models[0], places, simulations, generator, stage)
            chance = np.abs(_strengths(fields, basis, against))
            p_value = (1 + int((chance >= abs(strength)).sum())) / (1 + simulations)
            effective = min(1 + terms / float(np.mean(chance**2)), most)
        else:
            effective = min(_effective_count(models, places, basis, progress), most)
            p_value = p_value_of(strength, effective)
    if any(own is not one.values for own, one in zip(tested, maps)) and transform == "automatic":
        plain = _strengths(maps[0].values, basis, _directions(maps[1].values, basis, classes))
        said.append(ScoresCorrelated(float(plain[0])))
    said += [TooFewPatches(effective)] * (effective < _FEWEST_PATCHES)
    naive = p_value_of(strength, most, terms)
    first, second = tested
    return Correlation(
        strength,
        p_value,
        naive,
        len(places),
        effective,
        maps[0].xy,
        first,
        second,
        (*models,),
        (*said,),
    )


def p_value_of(strength: float, count: float, terms: int = 1) -> float:
    """Two-sided for a correlation, and Fisher's for the ratio of ``terms`` + 1 classes."""
    freedom = max(count - 1 - terms, 1e-6)
    return float(special.betainc(freedom / 2, terms / 2, max(1 - strength**2, 0)))


def _numbered(classes: Any) -> np.ndarray:
    names = np.array(["" if one is None or one != one else str(one) for one in classes])
    return np.where(names == "", math.nan, np.unique(names, return_inverse=True)[1])


def _at_common_places(
    xy: ArrayLike, first: ArrayLike, second: Any, classes: bool, space: Space | None
) -> tuple[list[Samples], list[Note]]:
    if np.shape(first) != np.shape(second):
        raise UnequalMaps
    both = np.array([first, second], dtype=float)
    both[:, ~np.isfinite(both).all(axis=0)] = np.nan
    maps = [
        Samples(xy, values, coincident=merging, space=space)
        for values, merging in zip(both, ("mean", "minimum" if classes else "mean"))
    ]
    maps[0].require(FEWEST_POINTS)
    order, said = maps[0].spatial_order(), list(maps[0].notes)
    order = order[spread_subset(maps[0].xy[order], MOST_PLACES)]
    said += [CorrelationThinned(len(order))] * (len(order) < len(maps[0]))
    return [one.take(order) for one in maps], said


def _directions(values: np.ndarray, basis: np.ndarray, classes: bool) -> np.ndarray:
    """Orthonormal columns for what the second map holds beyond the drift."""
    columns = values[:, None] - values.mean()
    if classes:
        levels = np.unique(values)
        most = min(_MOST_CLASSES, len(values) // 2)
        if not 2 <= len(levels) <= most:
            raise NotClassesToCorrelate(len(levels), most)
        columns = 1.0 * (values[:, None] == levels[1:])
    columns = columns - basis @ (basis.T @ columns)
    return np.linalg.qr(columns)[0] if classes else columns / np.linalg.norm(columns)


def _strengths(fields: np.ndarray, basis: np.ndarray, against: np.ndarray) -> np.ndarray:
    """For each column: its correlation with one direction, or its ratio for several."""
    fields = np.reshape(fields - fields.mean(axis=0), (len(basis), -1))
    fields = fields - product(basis, product(basis.T, fields))
    parts = product(against.T, fields) / np.linalg.norm(fields, axis=0)
    return parts[0].clip(-1, 1) if len(parts) == 1 else np.linalg.norm(parts, axis=0)


def _effective_count(
    models: list[Model], places: np.ndarray, basis: np.ndarray, progress: Progress
) -> float:
    centred = []
    for model in models:
        progress.check()
        covariance = model.covariance(places, places)
        diagonal(covariance)[...] += model.noise
        covariance -= product(basis, product(basis.T, covariance))
        centred.append(covariance)
    first, second = centred
    return 1 + float(first.trace() * second.trace() / np.einsum("ij,ji", first, second))
