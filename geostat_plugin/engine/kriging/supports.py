"""What a mean is taken over, as weighted points: polygons, lines, or points themselves."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Protocol

import numpy as np

from ..survey.grid import Grid
from ..survey.outline import Outline
from ..variogram.model import Model
from ..variogram.regularised import square_roots
from .sums import covariance_of_sums, pair_by_pair

# A sliver across a vast box would otherwise need a lattice that does not fit in memory.
_LARGEST_LATTICE = 1e7
_MOST_FILLING = 10_000
# Of the heaviest node. A lighter one is not worth its time.
_SLIGHT = 0.15


@dataclass(frozen=True, eq=False)
class Nodes:
    """Points of shape (k, 2), ``step`` apart, with weights that add up to one."""

    xy: np.ndarray
    weights: np.ndarray
    step: float
    _variances: dict[Model, float] = field(default_factory=dict, init=False)

    def take(self, chosen: np.ndarray) -> Nodes:
        return Nodes(self.xy[chosen], self.weights[chosen] / self.weights[chosen].sum(), self.step)

    def moved(self, shift: np.ndarray) -> Nodes:
        return Nodes(self.xy + shift, self.weights, self.step)

    def variance(self, model: Model) -> float:
        """Of the field's mean over the nodes. It is kept, as all the blocks of a map ask for it."""
        if model not in self._variances:
            xy, weights = self.xy, self.weights[:, None]
            # Nearly all of it cancels against exact covariances, so groups would not do.
            if xy.shape[1] > 2:
                found = pair_by_pair(model, xy, weights)
            else:
                found = covariance_of_sums(model, xy, weights, self.step)
            self._variances[model] = float(found[0, 0])
        return self._variances[model]


class Support(Protocol):
    def nodes(self, step: float, fewest: int, most: int) -> Nodes:
        """About ``step`` apart, if that makes neither too few nor too many."""


def square_nodes(size: float, per_side: int) -> Nodes:
    """Around the centre of a square."""
    xy = ((np.indices((per_side, per_side)).reshape(2, -1).T + 0.5) / per_side - 0.5) * size
    return Nodes(xy, np.full(len(xy), 1 / len(xy)), size / per_side)


class Area:
    """``polygons`` are as for ``Outline``. A node weighs the part of its cell that they cover.

    ``step`` fixes their lattice, whatever is asked for later.
    """

    def __init__(self, polygons: Sequence[Sequence[np.ndarray]], step: float | None = None) -> None:
        self.polygons, self._parts = polygons, [Outline([rings]) for rings in polygons]
        self.outline = self._parts[0] if len(polygons) == 1 else Outline(polygons)
        self._step, self._filled = step, dict[int, Nodes]()

    def filled(self, count: int) -> Nodes:
        """About so many nodes, moved a little to have the area's exact centroid and scatter."""
        if self._step:
            return self.nodes(self._step, 1, count)
        if count not in self._filled:
            nodes = self.nodes(math.inf, count, count)
            nodes = nodes.take(nodes.weights > _SLIGHT * nodes.weights.max())
            (centre, scatter), xy = self.outline.moments(), nodes.xy - nodes.weights @ nodes.xy
            own = (xy.T * nodes.weights) @ xy + 1e-9 * np.trace(scatter) * np.eye(2)
            # Of all the stretches that would do, this one moves the nodes least.
            root = square_roots(scatter)
            stretch = root @ np.linalg.pinv(square_roots(root @ own @ root)) @ root
            self._filled[count] = Nodes(centre + xy @ stretch, nodes.weights, nodes.step)
        return self._filled[count]

    def nodes(self, step: float, fewest: int, most: int) -> Nodes:
        area, boxes = sum(p.area for p in self._parts), np.array([p.bounds for p in self._parts])
        low, high = boxes[:, :2], boxes[:, 2:]
        if self._step:
            step, fewest, most = self._step, 1, _MOST_FILLING
        step = max(
            math.sqrt(area / np.clip(area / step**2, fewest, most)),
            math.sqrt((high - low).prod(axis=1).sum() / _LARGEST_LATTICE),
        )
        # One lattice for all the parts, centred so that the nodes have the area's own balance.
        middle = (low.min(axis=0) + high.max(axis=0)) / 2
        low, high = np.floor((low - middle) / step), np.ceil((high - middle) / step)
        places, weights = [], []
        for part, (west, south), (east, north) in zip(self._parts, low, high):
            corner = middle + step * np.array([west, north])
            grid = Grid(corner[0], corner[1], step, int(north - south), int(east - west))
            shares = part.shares(grid).ravel()
            places.append(grid.centres(np.flatnonzero(shares)))
            weights.append(shares[shares > 0])
        weight = np.concatenate(weights)
        return Nodes(np.vstack(places), weight / weight.sum(), step)


class Path:
    """One or several lines, each of shape (k, 2)."""

    def __init__(self, lines: Sequence[np.ndarray]) -> None:
        self._starts = np.vstack([line[:-1] for line in lines])
        self._spans = np.vstack([np.diff(line, axis=0) for line in lines])

    def nodes(self, step: float, fewest: int, most: int) -> Nodes:
        lengths = np.hypot(*self._spans.T)
        reached = np.cumsum(lengths)
        count = int(np.clip(reached[-1] / step, fewest / 4, most))
        stops = (np.arange(count) + 0.5) / count * reached[-1]
        edge = reached.searchsorted(stops)
        along = 1 - (reached[edge] - stops) / lengths[edge]
        xy = self._starts[edge] + along[:, None] * self._spans[edge]
        return Nodes(xy, np.full(count, 1 / count), reached[-1] / count)


class Points:
    def __init__(self, xy: np.ndarray) -> None:
        self._xy = xy

    def nodes(self, step: float, fewest: int, most: int) -> Nodes:
        count = len(self._xy)
        step = float(np.ptp(self._xy, axis=0).max()) / math.sqrt(count) / 4
        return Nodes(self._xy, np.full(count, 1 / count), step or 1.0)
