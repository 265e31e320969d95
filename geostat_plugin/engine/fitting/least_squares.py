"""Fits a model to experimental variograms by weighted least squares.

minimise Σ wⱼ (γⱼ − γ(hⱼ))² over the classes j, with the weights that ``WEIGHTS`` lists

Source: Cressie (1985); Pebesma (2004).
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..runtime.errors import NotAChoice, TooFewClasses
from ..runtime.notes import Note, RangeOnBound
from ..runtime.progress import SILENT, Progress
from ..variogram.experimental import Variogram
from ..variogram.model import Model
from .automatic import Fit
from .parameters import LONGEST_RANGE, Parameters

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
    search = Parameters(
        outline.rescaled(1 / length, 1 / variance), 1.0, 1.0, shortest, tolerance=1e-12
    )
    if len(distance) < len(search.free):
        raise TooFewClasses(len(distance), len(search.free))
    lags = [np.maximum(v.distance / length, 1e-9) for v in variograms]
    weight = {"distance": pairs / np.maximum(distance / length, shortest) ** 2, "equal": 1.0}.get(
        weights, pairs
    )
    weight = weight / np.mean(weight)

    def misfit(vector: np.ndarray) -> float:
        progress.check()
        trial = search.model(vector)
        fitted = np.concatenate([v.expected(trial, h, length) for h, v in zip(lags, variograms)])
        gaps = observed / variance - fitted
        if weights == "cressie":
            gaps /= np.maximum(fitted, 1e-12)
        return 100 * math.log(float(np.mean(weight * gaps**2)) + 1e-12)

    vector, score = search.minimise(
        misfit, search.starts(), tries=1 if len(search.free) <= 3 else 3
    )
    found = Parameters(outline, length, variance, shortest).model(vector)
    reaches = [
        s.range * math.sqrt(s.ratio or 1) / length
        for s, asked in zip(found.structures, outline.structures)
        if s.kind.bounded and asked.reach is None
    ]
    # The misfit is so flat near the longest range that the search may stop short of it.
    stuck = any(not shortest * 1.001 < reach < LONGEST_RANGE * 0.8 for reach in reaches)
    notes: tuple[Note, ...] = (RangeOnBound(),) if stuck else ()
    return score, Fit(found, notes)
