"""The automatic neighbourhood of a large survey: overlapping patches, blended.

The plane is cut into boxes, small where samples are dense. All targets of a box share one
kriging system, made of the samples nearest its centre and a few spread farther out, which reach
the next track or cluster. Neighbouring boxes overlap and are blended, so the map has no steps.
The boxes depend on the samples alone, so a result depends on no grid, tile or other target.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from .neighbourhood import Group, Search

NEAREST = 112
# A box is split until its nearest samples reach this many half-diagonals from its centre.
_REACH = 1.5
# Boxes overlap by this share of their half-sides.
_OVERLAP = 0.25
# Samples farther out: how many, one from each box this many splits larger.
_SPREAD = ((20, 1), (12, 4))
_MAX_DEPTH = 64


class Patches:
    def __init__(self, places: np.ndarray, variables: list[np.ndarray]) -> None:
        self._places = places
        self._searches = [Search(places, indexes) for indexes in variables]
        self._nearest = max(NEAREST // len(variables), 48)
        low, high = places.min(axis=0), places.max(axis=0)
        self._middle = (low + high) / 2
        # Sides in the ratio √2 keep their shape when they are halved in turn.
        self._root = 1.5 * float((high - low).max()) * np.array([math.sqrt(2), 1])
        self._spread: dict[tuple[int, int], Search] = {}
        self._centres, self._depths = self._split()
        self._extents = self._half_sides(self._depths[:, None]) * (1 + _OVERLAP)

    def _half_sides(self, depth: np.ndarray | int) -> np.ndarray:
        return self._root / 2.0 ** ((depth + np.array([1, 0])) // 2)

    def _split(self) -> tuple[np.ndarray, np.ndarray]:
        centres, leaves, depths = self._middle[None], [], []
        for depth in range(_MAX_DEPTH + 1):
            half = self._half_sides(depth)
            needed = _REACH * math.hypot(*half)
            crowded = np.zeros(len(centres), dtype=bool)
            if depth < _MAX_DEPTH:
                for search in self._searches:
                    within = search.tree.query_ball_point(centres, needed, return_length=True)
                    crowded |= within > self._nearest
            leaves.append(centres[~crowded])
            depths += [depth] * len(leaves[-1])
            if not crowded.any():
                break
            shift = half / 2 * (np.arange(2) == depth % 2)
            centres = np.vstack([centres[crowded] - shift, centres[crowded] + shift])
        return np.vstack(leaves), np.array(depths)

    def groups(self, places: np.ndarray) -> Iterator[Group]:
        places = places.clip(self._middle - self._root, self._middle + self._root)
        order = np.argsort(places[:, 0], kind="stable")
        x, y = places[order, 0], places[order, 1]
        low, high = self._centres - self._extents, self._centres + self._extents
        near = (
            (high[:, 0] > x[0])
            & (low[:, 0] < x[-1])
            & (high[:, 1] > y.min())
            & (low[:, 1] < y.max())
        )
        found, total = [], np.zeros(len(places))
        for box in np.flatnonzero(near):
            start, end = x.searchsorted([low[box, 0], high[box, 0]])
            strip = y[start:end]
            inside = start + np.flatnonzero((strip > low[box, 1]) & (strip < high[box, 1]))
            if inside.size:
                weight = self._taper(x[inside], box, 0) * self._taper(y[inside], box, 1)
                total[inside] += weight
                found.append((box, inside, weight))
        members = self._members(np.array([box for box, _, _ in found]))
        for (box, inside, weight), samples in zip(found, members):
            yield Group(order[inside], samples, share=weight / total[inside], key=int(box))

    def _taper(self, coordinate: np.ndarray, box: int, axis: int) -> np.ndarray:
        """One in the box's middle, falling smoothly to zero across the overlap."""
        inwards = 1 - np.abs(coordinate - self._centres[box, axis]) / self._extents[box, axis]
        ramp = np.minimum(inwards * ((1 + _OVERLAP) / (2 * _OVERLAP)), 1)
        return ramp * ramp * (3 - 2 * ramp)

    def _members(self, boxes: np.ndarray) -> list[np.ndarray]:
        members: dict[int, np.ndarray] = {}
        for depth in np.unique(self._depths[boxes]).tolist():
            level = boxes[self._depths[boxes] == depth]
            centres, found = self._centres[level], []
            for variable, search in enumerate(self._searches):
                found.append(search.nearest(centres, self._nearest))
                for count, larger in _SPREAD:
                    found.append(self._thinned(variable, depth - larger).nearest(centres, count))
            members.update(zip(level.tolist(), map(np.unique, np.hstack(found))))
        return [members[box] for box in boxes.tolist()]

    def _thinned(self, variable: int, depth: int) -> Search:
        """One sample from each occupied box of this depth."""
        if (variable, depth) not in self._spread:
            indexes = self._searches[variable].indexes
            corner = self._middle - self._root
            box = ((self._places[indexes] - corner) / (2 * self._half_sides(depth))).astype(
                np.int64
            )
            first = np.unique(box[:, 0] << 32 | box[:, 1], return_index=True)[1]
            self._spread[variable, depth] = Search(self._places, indexes[first])
        return self._spread[variable, depth]
