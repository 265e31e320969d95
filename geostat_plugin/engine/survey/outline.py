"""Polygons as rings of vertices, and the exact share of each cell that they cover."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..runtime.arrays import runs_of
from .grid import Bounds, Grid
from .space import lengths

# An edge that runs along a cell's side strays less than this into the next, even if reprojected.
_NO_SHARE = 1e-4


class Outline:
    """``polygons`` do not overlap. Each is its outer ring, then its holes, of shape (k, 2) each."""

    def __init__(self, polygons: Sequence[Sequence[np.ndarray]]) -> None:
        rings = [_turned(ring, not hole) for rings in polygons for hole, ring in enumerate(rings)]
        self._starts = np.vstack(rings)
        self._ends = np.vstack([np.roll(ring, -1, axis=0) for ring in rings])
        self.area = sum(map(_signed_area, rings))

    @property
    def bounds(self) -> Bounds:
        (west, south), (east, north) = self._starts.min(axis=0), self._starts.max(axis=0)
        return west, south, east, north

    @property
    def length(self) -> float:
        return float(lengths(self._ends - self._starts).sum())

    def moments(self) -> tuple[np.ndarray, np.ndarray]:
        """The centroid, and the covariance of the places inside."""
        origin = self._starts.min(axis=0)
        start, end = self._starts - origin, self._ends - origin
        # Each edge makes a triangle with the origin.
        shares = (start[:, 0] * end[:, 1] - start[:, 1] * end[:, 0]) / 2 / self.area
        centre = shares @ (start + end) / 3
        squares = np.sum([(v.T * shares) @ v for v in (start, end, start + end)], axis=0) / 12
        return origin + centre, squares - np.outer(centre, centre)

    def contains(self, xy: np.ndarray) -> np.ndarray:
        """Of two outlines with an edge in common, only one holds a point on it."""
        order = np.argsort(xy[:, 1], kind="stable")
        (x, y), start, end = xy[order].T, self._starts, self._ends
        rising = (start[:, 1] < end[:, 1])[:, None]
        low, high = np.where(rising, start, end), np.where(rising, end, start)
        first = y.searchsorted(low[:, 1])
        counts = y.searchsorted(high[:, 1]) - first
        edge, rank = runs_of(counts)
        point = first[edge] + rank
        low, span = low[edge], (high - low)[edge]
        crossed = (x[point] - low[:, 0]) * span[:, 1] < (y[point] - low[:, 1]) * span[:, 0]
        inside = np.empty(len(xy), dtype=bool)
        inside[order] = np.bincount(point[crossed], minlength=len(xy)) % 2
        return inside

    def points_along(self, count: int) -> np.ndarray:
        """Evenly spaced, and a hair inside, so that they are on this side of any barrier there."""
        spans = self._ends - self._starts
        reached = np.cumsum(lengths(spans))
        stops = (np.arange(count) + 0.5) / count * reached[-1]
        edge = reached.searchsorted(stops)
        heading = spans[edge] / lengths(spans[edge])[:, None]
        inward = 1e-3 * reached[-1] / count * heading[:, ::-1] * (-1, 1)
        return self._ends[edge] - (reached[edge] - stops)[:, None] * heading + inward

    def shares(self, grid: Grid) -> np.ndarray:
        """From 0 to 1, in the shape of the grid.

        Edges are cut at the cells' sides. A piece that runs south brings in all that lies east of
        it in its row, and one that runs north takes it away again.
        """
        start, end = _cut(grid.positions(self._starts), grid.positions(self._ends), grid.shape)
        (row, place), drop = ((start + end) / 2).T, end[:, 0] - start[:, 0]
        within = (row > 0) & (row < grid.rows) & (place < grid.columns)
        row, place, drop = row[within].astype(np.intp), place[within].clip(0), drop[within]
        column, width = place.astype(np.intp), grid.columns + 1
        cell, west_part = row * width + column, place - column
        changes = np.bincount(
            np.concatenate([cell, cell + 1]),
            np.concatenate([drop * (1 - west_part), drop * west_part]),
            grid.rows * width,
        )
        shares = np.cumsum(changes.reshape(grid.rows, width)[:, :-1], axis=1, dtype=float)
        # Relative, so that an outline far smaller than a cell still has one.
        shares[shares < _NO_SHARE * min(self.area / grid.pixel_size**2, 1)] = 0
        shares[shares > 1 - _NO_SHARE] = 1
        return shares


def _signed_area(ring: np.ndarray) -> float:
    x, y = (ring - ring[0]).T
    return float(x[:-1] @ y[1:] - y[:-1] @ x[1:]) / 2


def _turned(ring: np.ndarray, anticlockwise: bool) -> np.ndarray:
    return ring if (_signed_area(ring) > 0) == anticlockwise else ring[::-1]


def _cut(start: np.ndarray, end: np.ndarray, shape: tuple[int, int]) -> list[np.ndarray]:
    """The starts and ends of edges, given as rows and columns, once cut at the cells' sides."""
    low, high = np.minimum(start, end), np.maximum(start, end)
    matters = (high[:, 0] > 0) & (low < shape).all(axis=1) & (high[:, 0] > low[:, 0])
    start, span, low, high = start[matters], (end - start)[matters], low[matters], high[matters]
    every = np.arange(len(start))
    edges, stops = [every, every], [np.zeros(len(start)), np.ones(len(start))]
    for axis, size in enumerate(shape):
        first = np.maximum(np.floor(low[:, axis]) + 1, 0)
        last = np.minimum(np.ceil(high[:, axis]) - 1, size)
        counts = np.maximum(last - first + 1, 0).astype(np.intp)
        edge, rank = runs_of(counts)
        side = first[edge] + rank
        edges.append(edge)
        stops.append((side - start[edge, axis]) / span[edge, axis])
    edge, stop = np.concatenate(edges), np.concatenate(stops)
    order = np.lexsort((stop, edge))
    edge, stop = edge[order], stop[order]
    points, same = start[edge] + stop[:, None] * span[edge], edge[1:] == edge[:-1]
    return [points[:-1][same], points[1:][same]]
