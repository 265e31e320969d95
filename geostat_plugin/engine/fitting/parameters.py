"""The values left out of a model, as a vector that an optimiser can search."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import Callable, NamedTuple

import numpy as np

from ..runtime.caches import cached
from ..variogram.model import Model
from ..variogram.structure import Structure
from .descent import descend

# A variance is this times a sinh: logarithmic over the useful range, yet it can reach zero.
_VARIANCE_UNIT = 1e-4
# Shares of the data's variance: enough to keep a system solvable, and for a range beyond the
# survey.
SMALLEST_NOISE = 1e-8
_LARGEST_VARIANCE = 1e4
# In sizes of the survey. The data cannot tell a longer range from this one.
LONGEST_RANGE = 8.0
# Beyond twenty to one, a structure is as good as zonal.
_LARGEST_STRETCH = math.log(20)


class Free(NamedTuple):
    """One value to fit: its bounds, and the values from which a search may start.

    Where the misfit has many dips, ``stride`` keeps the search from leaping between them, which
    would make the result hang on rounding errors. Below ``flat`` the misfit barely moves, so a
    search can stall there.
    """

    low: float
    high: float
    starts: tuple[float, ...]
    stride: float = math.inf
    flat: float = -math.inf


# These two are asked for again at every trial of a fit.
@cached(128)
def _variance(low: float, *starts: float) -> Free:
    low, high, *rest = (math.asinh(v / _VARIANCE_UNIT) for v in (low, _LARGEST_VARIANCE, *starts))
    return Free(low, high, tuple(rest), flat=math.asinh(10))


@cached(128)
def _range(shortest: float, kinked: bool) -> Free:
    """The logarithm of a range. A kinked family has many dips, so more starts and short strides."""
    starts = np.linspace(math.log(min(10 * shortest, 0.1)), 0.0, 14 if kinked else 5)
    stride = 0.25 if kinked else math.inf
    return Free(math.log(shortest), math.log(LONGEST_RANGE), tuple(starts), stride)


class Parameters:
    """Maps vectors to complete models. Values that ``outline`` gives are held.

    The vector has no units: ``length`` is the size of the survey and ``variance`` that of the
    data. With ``relative``, the first sill is held at ``variance``, for a caller that finds the
    overall level by itself. ``shortest`` is the shortest range, as a share of ``length``. A search
    stops when a step gains less than ``tolerance`` times the misfit.
    """

    def __init__(
        self,
        outline: Model,
        length: float,
        variance: float,
        shortest: float,
        relative: bool = False,
        tolerance: float = 1e-8,
    ) -> None:
        self._outline, self._length, self._variance = outline, length, variance
        self._shortest, self._relative, self._tolerance = shortest, relative, tolerance
        self.free: list[Free] = []

        def collect(free: Free) -> float:
            self.free.append(free)
            return free.starts[0]

        self._build(collect)

    def model(self, vector: np.ndarray) -> Model:
        values = iter(np.asarray(vector).tolist())
        return self._build(lambda _: next(values))

    def starts(self, most: int = 48) -> list[np.ndarray]:
        """Starting vectors: every combination of the starting values, thinned evenly."""
        sizes = [len(free.starts) for free in self.free]
        if math.prod(sizes) <= most:
            picks: Iterator[tuple[int, ...]] = product(*map(range, sizes))
        else:
            picks = map(tuple, np.random.default_rng(0).integers(0, sizes, (most, len(sizes))))
        return [np.array([f.starts[i] for f, i in zip(self.free, pick)]) for pick in picks]

    def minimise(
        self, misfit: Callable[[np.ndarray], float], starts: list[np.ndarray], tries: int = 1
    ) -> tuple[np.ndarray, float]:
        """Polish the ``tries`` best starts; return the best vector and its misfit."""
        if not self.free:
            return starts[0], misfit(starts[0])
        best = (sorted(starts, key=misfit) if len(starts) > tries else starts)[:tries]
        return min((self._polish(misfit, start) for start in best), key=lambda found: found[1])

    def _polish(
        self, misfit: Callable[[np.ndarray], float], vector: np.ndarray
    ) -> tuple[np.ndarray, float]:
        vector, value = self._walk(misfit, vector)
        for index, free in enumerate(self.free):
            lifted = np.where(np.arange(len(vector)) == index, free.flat, vector)
            if vector[index] < free.flat and misfit(lifted) < value - 1e-3:
                lifted[index] += math.log(10)
                vector, value = min((vector, value), self._walk(misfit, lifted), key=lambda f: f[1])
        return vector, value

    def _walk(
        self, misfit: Callable[[np.ndarray], float], vector: np.ndarray
    ) -> tuple[np.ndarray, float]:
        low, high, stride = np.array([(free.low, free.high, free.stride) for free in self.free]).T
        vector, most = np.clip(vector, low, high), 100 * len(low) // (len(low) + 1)
        for _ in range(20):
            start, bounds = (
                vector,
                (np.maximum(low, vector - stride), np.minimum(high, vector + stride)),
            )
            vector, value = descend(
                misfit, start, *bounds, ftol=self._tolerance, gtol=1e-3, maxfun=most
            )
            if (np.abs(vector - start) < 0.999 * stride).all():
                break
        return vector, value

    def _build(self, take: Callable[[Free], float]) -> Model:
        outline = self._outline
        nugget, error = outline.nugget, outline.error
        noise = _variance(SMALLEST_NOISE, 0.1, 1e-3, 1.0)
        if not outline.structures and self._relative:
            nugget, error = (
                (self._variance, error or 0.0) if nugget is None else (nugget, self._variance)
            )
        if nugget is None:
            nugget = self._to_variance(take(noise))
        if error is None:
            error = self._to_variance(take(noise))
        structures = [self._structure(s, i, take) for i, s in enumerate(outline.structures)]
        return Model(tuple(structures), nugget, error)

    def _to_variance(self, value: float) -> float:
        return _VARIANCE_UNIT * math.sinh(value) * self._variance

    def _structure(
        self, outline: Structure, index: int, take: Callable[[Free], float]
    ) -> Structure:
        kind, shape, sill, reach = outline.kind, outline.shape, outline.sill, outline.reach
        if kind.shape_name and shape is None:
            low, start, high = map(math.log, kind.shape_search)
            shape = min(math.exp(take(Free(low, high, (start,)))), kind.shape_limits[1])
        if sill is None:
            held = self._relative and index == 0
            sill = self._variance if held else self._to_variance(take(_variance(0, 1.0, 0.3)))
            if not kind.bounded:
                sill /= self._length ** replace(outline, shape=shape).function.shape
        azimuth, ratio = _anisotropy(outline, take)
        is_scale = outline.reach_is_scale
        if kind.bounded and reach is None:
            # The vector holds the mean of the two ranges, which a change of shape leaves alone.
            mean = math.exp(take(_range(self._shortest, kind.kinked)))
            reach, is_scale = mean * self._length / math.sqrt(ratio), False
        return Structure(
            outline.family, sill, reach, shape, azimuth, ratio, outline.zonal, is_scale
        )


def _anisotropy(outline: Structure, take: Callable[[Free], float]) -> tuple[float, float]:
    azimuth, ratio = outline.azimuth, outline.ratio
    if azimuth is None and ratio is None:
        # Two Cartesian components, so that no angle wraps and isotropy is an ordinary point.
        free = Free(-_LARGEST_STRETCH, _LARGEST_STRETCH, (0.0, 0.8, -0.8))
        along, oblique = take(free), take(free)
        return math.degrees(math.atan2(oblique, along) / 2) % 180, math.exp(
            -math.hypot(along, oblique)
        )
    if azimuth is None:
        quarters = tuple(math.pi * k / 4 for k in range(4))
        azimuth = math.degrees(take(Free(-math.pi, 2 * math.pi, quarters))) % 180
    if ratio is None:
        ratio = math.exp(-take(Free(0, _LARGEST_STRETCH, (0.7,))))
    return azimuth, ratio
