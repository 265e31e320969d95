"""Disturbed copies of polygons, lines and points, to see how their errors reach a result.

Vertices lose two fields of errors, for x and for y, which are drawn at the distinct vertices so
that neighbours keep their common edges. For a ring, with J the matrix of its cyclic differences and
Σ the errors' covariance,

    area = ½·x'Jy,    its variance = ¼·((Jy)'Σ(Jy) + (Jx)'Σ(Jx) + tr(JΣJ'Σ))

Source: Méneroux (2019).
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..kriging.observations import Observations
from ..kriging.routing import route_for
from ..runtime.arrays import runs_of
from ..runtime.blas import single_threaded_blas
from ..runtime.errors import BeyondLimits, GeostatError
from ..runtime.progress import SILENT, Progress
from ..survey.mapping import evaluate_at
from ..survey.samples import Samples, distinct_locations
from ..survey.space import lengths
from ..variogram.model import Model
from .points import simulate_points
from .propagation import known_mean, settled_model
from .realisations import MAX_REALISATIONS

# An edge is cut into so many pieces to a range, but none shorter than so many deviations: those
# would zigzag, and lengthen the line without limit.
_PIECES_PER_RANGE, _SHORTEST_PIECE = 4, 10
# Vertices of all the copies together, which take 640 megabytes.
_MOST_VERTICES = 40_000_000


_EXACT_UP_TO = 1_000


class BadShapes(GeostatError):
    template = (
        "Each shape must be a list of parts: arrays of shape (k, 2) for lines, or lists of such "
        "rings for polygons, the outer one first."
    )


@dataclass(eq=False)
class TooManyVertices(GeostatError):
    vertices: int
    copies: int
    template = (
        "The layer has {vertices:,} vertices, of which at most {copies:,} copies can be made. Ask "
        "for fewer, or select some features."
    )


class DisturbedShapes:
    """Copies of polygons, lines or points whose vertices are uncertain, with their sizes.

    Long edges get more vertices first. A ring that comes to cross itself is not mended.

    Parameters
    ----------
    shapes : each is a list of parts. A polygon is a list of rings (k, 2), the outer one first; a
        line is an array (k, 2), and a point an array (1, 2).
    copies, seed : how many, and which
    model : of the error on each axis. With ``checks``, what it leaves out is fitted to them.
    checks : errors that were seen in x and in y, each as the layer's coordinate less the true one
    progress : to follow or cancel the work

    Attributes
    ----------
    area, length : of each shape as it was given; the length of a polygon is its perimeter
    areas, lengths : the same in each copy, shape (copies, shapes)
    area_error : the standard deviation of each area. It is exact without check points.
    models : of the errors in x and in y

    Examples
    --------
    >>> from geostat_plugin.engine import DisturbedShapes, Model
    >>> square = [(0, 0), (100, 0), (100, 100), (0, 100)]
    >>> found = DisturbedShapes([[[square]]], 50, Model.parse("nugget(4)"))
    >>> found.areas.shape, found.area_error.round(1).tolist()
    ((50, 1), [282.9])
    """

    def __init__(
        self,
        shapes: Sequence[Sequence[Any]],
        copies: int,
        model: Model | None = None,
        *,
        checks: tuple[Samples, Samples] | None = None,
        seed: int = 0,
        progress: Progress = SILENT,
    ) -> None:
        if not 1 <= copies <= MAX_REALISATIONS:
            raise BeyondLimits("copies", copies, 1, MAX_REALISATIONS)
        of_axes = checks or (None, None)
        self.models = [settled_model(model, seen, progress.quiet()) for seen in of_axes]
        self._read(shapes, min(map(_longest_piece, self.models)), progress)
        if len(self._xy) * copies > _MOST_VERTICES:
            raise TooManyVertices(len(self._xy), _MOST_VERTICES // len(self._xy))
        self._errors = np.empty((2, copies, len(self._xy)))
        with single_threaded_blas():
            for axis, (found, seen) in enumerate(zip(self.models, of_axes)):
                generator = np.random.default_rng([seed, axis])
                stage = progress.part(0.45 * axis, 0.45 * (axis + 1))
                self._errors[axis] = _errors_at(
                    self._xy, copies, found, seen, known_mean(model), generator, stage
                )
            # An area is positive as it was drawn. One that turns inside out counts against it.
            self._signs *= np.sign(self._of_paths(self._xy)[0])
            self.area, self.length = self._sizes(self._xy)
            sizes = [self._sizes(self._moved(copy, progress)) for copy in range(copies)]
            self.areas, self.lengths = np.swapaxes(sizes, 0, 1)
            self.area_error = self.areas.std(axis=0, ddof=min(copies - 1, 1))
            for shape in np.flatnonzero(self.area).tolist() if checks is None else ():
                progress.check()
                self._exact_error(shape)

    def _read(self, shapes: Sequence[Sequence[Any]], longest: float, progress: Progress) -> None:
        """``_layout`` nests as the shapes do, with each path's number in its place."""
        paths, owners, signs = list[np.ndarray](), list[int](), list[float]()

        def number(path: Any, sign: float) -> int:
            xy = np.asarray(path, dtype=float)
            if xy.ndim != 2 or xy.shape[1] != 2 or not (len(xy) and np.isfinite(xy).all()):
                raise BadShapes
            closed = np.vstack([xy, xy[:1]]) if sign and (xy[0] != xy[-1]).any() else xy
            paths.append(_densified(closed, longest))
            owners.append(len(self._layout))
            signs.append(sign)
            return len(paths) - 1

        self._layout: list[list[Any]] = []
        try:
            for shape in shapes:
                progress.check()
                self._layout.append(
                    [
                        [number(ring, -1 if hole else 1) for hole, ring in enumerate(part)]
                        if np.ndim(part[0]) == 2
                        else number(part, 0)
                        for part in shape
                    ]
                )
            every = np.vstack(paths)
        except (TypeError, ValueError, IndexError):
            raise BadShapes from None
        # In an order of their own, so that the order of the shapes changes no copy.
        first, vertex = distinct_locations(every)
        order = np.lexsort(every[first].T)
        self._xy, self._vertex = every[first][order], np.argsort(order)[vertex]
        self._path = np.repeat(np.arange(len(paths)), list(map(len, paths)))
        self._starts = self._path.searchsorted(np.arange(len(paths) + 1))
        self._owners, self._signs = np.array(owners), np.array(signs, dtype=float)

    def _moved(self, copy: int, progress: Progress = SILENT) -> np.ndarray:
        progress.check()
        return self._xy - self._errors[:, copy].T

    def _of_paths(self, xy: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Twice the signed area of each path, and its length."""
        path, count = self._path, len(self._owners)
        points = xy[self._vertex] - self._xy[self._vertex[self._starts[path]]]
        start, end, joined = points[:-1], points[1:], path[:-1] == path[1:]
        crosses = start[:, 0] * end[:, 1] - start[:, 1] * end[:, 0]
        twice = np.bincount(path[1:], crosses * joined, count)
        return twice, np.bincount(path[1:], lengths(end - start) * joined, count)

    def _sizes(self, xy: np.ndarray) -> np.ndarray:
        twice, length = self._of_paths(xy)
        parts = twice * self._signs / 2, length
        return np.array([np.bincount(self._owners, part, len(self._layout)) for part in parts])

    def _exact_error(self, shape: int) -> None:
        first, last = self._owners.searchsorted([shape, shape + 1])
        if self._starts[last] - self._starts[first] > _EXACT_UP_TO:
            return
        rings = [np.arange(self._starts[k], self._starts[k + 1] - 1) for k in range(first, last)]
        rows, model = np.concatenate(rings), self.models[0]
        ahead, behind = (
            rows.searchsorted(np.concatenate([np.roll(ring, by) for ring in rings]))
            for by in (-1, 1)
        )
        vertex, signs = self._vertex[rows], self._signs[self._path[rows], None]
        xy = self._xy[vertex] - self._xy[vertex[0]]
        covariance = model.covariance(xy, xy) + model.noise * (vertex[:, None] == vertex)
        turned, spread = (signs * (one[ahead] - one[behind]) for one in (xy, covariance))
        variance = np.einsum("ik,ij,jk", turned, covariance, turned) - (spread * spread.T).sum()
        self.area_error[shape] = math.sqrt(max(variance, 0)) / 2

    def copy(self, number: int) -> list[list[Any]]:
        """All the shapes, nested as they were given. Rings are closed.

        Parameters
        ----------
        number : of the copy, from 0
        """
        paths = np.split(self._moved(number)[self._vertex], self._starts[1:-1])
        return [
            [paths[part] if isinstance(part, int) else [paths[k] for k in part] for part in shape]
            for shape in self._layout
        ]


def _longest_piece(model: Model) -> float:
    deviation = math.sqrt(model.sill) if model.is_bounded else 0
    return max(model.shortest_range / _PIECES_PER_RANGE, _SHORTEST_PIECE * deviation)


def _densified(xy: np.ndarray, longest: float) -> np.ndarray:
    start, end = xy[:-1], xy[1:]
    pieces = np.ceil(lengths(end - start) / longest).clip(1, 10_000).astype(np.intp)
    edge, piece = runs_of(pieces)
    done, whole = piece[:, None], pieces[edge, None]
    # The same from either end to the last digit, as two neighbours run their edge opposite ways.
    between = (start[edge] * (whole - done) + end[edge] * done) / whole
    return np.vstack([np.where(done > 0, between, start[edge]), xy[-1:]])


def _errors_at(
    xy: np.ndarray,
    copies: int,
    model: Model,
    checks: Samples | None,
    mean: float | None,
    generator: np.random.Generator,
    progress: Progress,
) -> np.ndarray:
    """Shape (copies, n). A free field is bent to meet the errors that were seen."""
    if checks is None:
        if not model.structures:
            return generator.normal(0, math.sqrt(model.noise), (copies, len(xy)))
        return simulate_points(model, xy, copies, generator, progress).T
    checks = checks.without_repeats()
    checks = checks.take(checks.spatial_order())
    model, places = Model(model.structures, model.noise), np.vstack([xy, checks.xy])
    first, place = distinct_locations(places)
    free = simulate_points(model, places[first], copies, generator, progress)[place]
    terms = int(mean is None)
    data = Observations(checks, model, np.ones((len(checks), terms)))
    route = route_for(data.with_values(checks.values[:, None] - free[len(xy) :]), None)

    def bend(some: np.ndarray) -> np.ndarray:
        return route.predict(data.targets(some, np.ones((len(some), terms))), False).estimates

    return free[: len(xy)].T + evaluate_at(bend, xy, progress.quiet())
