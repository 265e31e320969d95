"""Fits a model to experimental variograms by weighted least squares.

minimise Σ wⱼ (γⱼ − γ(hⱼ))² over the classes j, with the weights that ``WEIGHTS`` lists

Unless the weights depend on the model, the best nugget and sills for any ranges are a linear
problem. Only the ranges, shapes and directions are then searched.

Source: Cressie (1985); Pebesma (2004).
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np
from scipy import optimize

from ..runtime.errors import NotAChoice, TooFewClasses
from ..runtime.notes import Note, RangeOnBound
from ..runtime.progress import SILENT, Progress
from ..variogram.editing import values_of, with_value
from ..variogram.experimental import Variogram
from ..variogram.model import Model
from .automatic import Fit
from .parameters import LONGEST_RANGE, SMALLEST_NOISE, Parameters

# N/h², N, N/γ² and equal: gstat's methods 7, 1, 2 and 6.
WEIGHTS = ("distance", "pairs", "cressie", "equal")
_CANDIDATES = ("exponential()", "spherical()", "matern(nu=1.5)", "gaussian()")


def fit_variogram(
    variograms: Sequence[Variogram],
    model: Model | None = None,
    weights: str = "distance",
    progress: Progress = SILENT,
) -> Fit:
    """Fit a model to experimental variograms by weighted least squares.

    Parameters
    ----------
    variograms : from ``experimental_variogram``. An anisotropy needs several directions. One of all
        directions is compared with the model's mean over them.
    model : what it leaves out is fitted. None takes the usual family that fits best.
    weights : of a class of N pairs at the distance h: "distance" is N/h², "pairs" N, "cressie"
        N/γ(h)², and "equal" 1
    progress : to follow or cancel the work

    Examples
    --------
    >>> import numpy as np
    >>> from geostat_plugin.engine import Model, Samples, experimental_variogram, fit_variogram
    >>> steps = np.arange(20)
    >>> samples = Samples(np.column_stack([steps, 0 * steps]), 2 * steps)
    >>> classes = experimental_variogram(samples, cutoff=1.5, lags=1)
    >>> fit_variogram([classes], Model.parse("nugget(0) + linear()")).model.text(3)
    'linear(slope=2)'
    """
    if weights not in WEIGHTS:
        raise NotAChoice("weights", weights, WEIGHTS)
    if model is not None and model.is_complete:
        return Fit(model)
    outlines = [Model.parse(text) for text in _CANDIDATES] if model is None else [model]
    return min((_fit(variograms, m, weights, progress) for m in outlines), key=lambda f: f[0])[1]


def _fit(
    variograms: Sequence[Variogram], outline: Model, weights: str, progress: Progress
) -> tuple[float, Fit]:
    distance, observed, pairs = (
        np.concatenate([getattr(v, name) for v in variograms])
        for name in ("distance", "semivariance", "pairs")
    )
    if not (distance > 0).any() or not observed.any():
        raise TooFewClasses(0, 2)
    supports = variograms[0].supports
    if outline.nugget is None and supports and not supports.are_points.any():
        outline = replace(outline, nugget=0.0)
    length, variance = float(distance.max()), float(observed.mean())
    shortest = float(distance[distance > 0].min()) / length / 2
    solved = [] if weights == "cressie" else _free_variances(outline)
    searched = _with_values(outline, solved, np.zeros(len(solved)))
    search = Parameters(
        searched.rescaled(1 / length, 1 / variance), 1.0, 1.0, shortest, tolerance=1e-12
    )
    if len(distance) < len(search.free) + len(solved):
        raise TooFewClasses(len(distance), len(search.free) + len(solved))
    lags = [np.maximum(v.distance / length, 1e-9) for v in variograms]
    weight = {"distance": pairs / np.maximum(distance / length, shortest) ** 2, "equal": 1.0}.get(
        weights, pairs
    )
    root = np.sqrt(weight / np.mean(weight)) * np.ones(len(distance))
    least = np.array([SMALLEST_NOISE * ("." not in name) for name in solved])

    def curve(model: Model) -> np.ndarray:
        return np.concatenate([v.expected(model, h, length) for h, v in zip(lags, variograms)])

    def solution(trial: Model) -> tuple[np.ndarray, np.ndarray]:
        """The solved variances, and the weighted gaps that they leave."""
        held = curve(trial) if trial.holds_variances else np.zeros(len(root))
        gaps = root * (observed / variance - held)
        if weights == "cressie":
            gaps /= np.maximum(held, 1e-12)
        if not solved:
            return least, gaps
        columns = root[:, None] * np.column_stack([curve(_alone(trial, name)) for name in solved])
        found = least + optimize.nnls(columns, gaps - columns @ least, maxiter=1000)[0]
        return found, gaps - columns @ found

    def misfit(vector: np.ndarray) -> float:
        progress.check()
        return 100 * math.log(float(np.mean(solution(search.model(vector))[1] ** 2)) + 1e-12)

    # Searched sills give the misfit more dips.
    tries = 3 if len(search.free) + len(solved) > 3 else 1 if solved else 6
    vector, score = search.minimise(misfit, search.starts(), tries)
    best = search.model(vector)
    in_units = values_of(_with_values(best, solved, solution(best)[0]).rescaled(length, variance))
    found = Parameters(searched, length, variance, shortest).model(vector)
    found = _with_values(found, solved, [in_units[name] for name in solved])
    reaches = [
        s.range * math.sqrt(s.ratio or 1) / length
        for s, asked in zip(found.structures, outline.structures)
        if s.kind.bounded and asked.reach is None
    ]
    # The misfit is so flat near the longest range that the search may stop short of it.
    stuck = any(not shortest * 1.001 < reach < LONGEST_RANGE * 0.8 for reach in reaches)
    notes: tuple[Note, ...] = (RangeOnBound(),) if stuck else ()
    return score, Fit(found, notes)


def _free_variances(outline: Model) -> list[str]:
    """By the names that ``values_of`` gives them."""
    noises = [name for name in ("nugget", "error") if getattr(outline, name) is None]
    return noises + [f"{k}.sill" for k, one in enumerate(outline.structures) if one.sill is None]


def _with_values(model: Model, names: list[str], values: Iterable[float]) -> Model:
    for name, value in zip(names, values):
        model = with_value(model, name, float(value))
    return model


def _alone(model: Model, name: str) -> Model:
    """The term that has this variance, at one."""
    if "." not in name:
        return with_value(Model(), name, 1.0)
    return Model((replace(model.structures[int(name.partition(".")[0])], sill=1.0),))
