"""The automatic neighbourhood of a large survey: overlapping patches, blended.

The plane is cut into boxes, small where samples are dense. All targets of a box share one
kriging system, made of the samples nearest its centre and a few spread farther out, which reach
the next track or cluster. Neighbouring boxes overlap and are blended, so the map has no steps.
The boxes depend on the samples alone, so a result depends on no grid, tile or other target.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .neighbourhood import Group, Search

NEAREST = 80
# A box is split until its nearest samples reach this many half-diagonals from its centre.
_REACH = 1.25
# Boxes overlap by this share of their half-sides.
_OVERLAP = 0.15
# Samples farther out: how many, one from each box this many splits larger.
_SPREAD = ((10, 0), (6, 3))
_MAX_DEPTH = 64


class Cover(NamedTuple):
    """The patches that some targets lie in, with a row of ``members`` each.

    ``targets`` and their ``share`` list one patch after another, from the ``starts``.
    """

    boxes: np.ndarray
    members: np.ndarray
    starts: np.ndarray
    targets: np.ndarray
    share: np.ndarray


class Patches:
    def __init__(self, places: np.ndarray, variables: list[np.ndarray]) -> None:
        self._places = places
        self._searches = [Search(places, indexes) for indexes in variables]
        self._nearest = NEAREST if len(variables) == 1 else NEAREST * 3 // 5
        low, high = places.min(axis=0), places.max(axis=0)
        self._middle = (low + high) / 2
        # Sides in the ratio √2 keep their shape when they are halved in turn.
        self._root = 1.5 * float((high - low).max()) * np.array([math.sqrt(2), 1])
        self._spread: dict[tuple[int, int], Search] = {}
        self._centres, self._depths = self._split()
        extents = self._half_sides(self._depths[:, None]) * (1 + _OVERLAP)
        self._low, self._high = (
            (self._centres - extents).T.copy(),
            (self._centres + extents).T.copy(),
        )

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
        cover = self.cover(places)
        for box, members, start, end in zip(
            cover.boxes.tolist(), cover.members, cover.starts, cover.starts[1:]
        ):
            yield Group(cover.targets[start:end], members, share=cover.share[start:end], key=box)

    def cover(self, places: np.ndarray) -> Cover:
        places = places.clip(self._middle - self._root, self._middle + self._root)
        order = np.argsort(places[:, 0], kind="stable")
        x, y = places[order, 0], places[order, 1]
        (west, south), (east, north) = self._low, self._high
        near = np.flatnonzero(
            (east > x[0]) & (west < x[-1]) & (north > y.min()) & (south < y.max())
        )
        found = []
        for box, start, end in zip(
            near, x.searchsorted(west[near], "right"), x.searchsorted(east[near])
        ):
            strip = y[start:end]
            found.append(start + np.flatnonzero((strip > south[box]) & (strip < north[box])))
        counts, inside = np.array(list(map(len, found))), np.concatenate(found)
        box = np.repeat(near, counts)
        weight = _taper(x[inside], west[box], east[box]) * _taper(y[inside], south[box], north[box])
        share, boxes = weight / np.bincount(inside, weight)[inside], near[counts > 0]
        return Cover(
            boxes,
            self._members(boxes),
            np.append(0, np.cumsum(counts[counts > 0])),
            order[inside],
            share,
        )

    def _members(self, boxes: np.ndarray) -> np.ndarray:
        """The same number for every box, in rising order."""
        centres, depths, members = self._centres[boxes], self._depths[boxes], []
        for variable, search in enumerate(self._searches):
            wanted = min(self._nearest + sum(count for count, _ in _SPREAD), len(search.indexes))
            nearest = search.nearest(centres, wanted)
            spread = [np.repeat(nearest[:, :1], count, axis=1) for count, _ in _SPREAD]
            for depth in np.unique(depths).tolist():
                for (count, larger), picks in zip(_SPREAD, spread):
                    found = self._thinned(variable, depth - larger).nearest(
                        centres[depths == depth], count
                    )
                    picks[depths == depth, : found.shape[1]] = found
            # The spread ones first; the nearest fill up, in place of any that came twice.
            ranked = np.hstack([*spread, nearest])
            order = np.argsort(ranked, axis=1, kind="stable")
            repeated = np.zeros(ranked.shape, dtype=bool)
            np.put_along_axis(
                repeated,
                order[:, 1:],
                np.diff(np.take_along_axis(ranked, order, axis=1)) == 0,
                axis=1,
            )
            members.append(
                ranked[~repeated & (np.cumsum(~repeated, axis=1) <= wanted)].reshape(-1, wanted)
            )
        return np.sort(np.hstack(members), axis=1)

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


def _taper(coordinate: np.ndarray, low: np.ndarray, high: np.ndarray) -> np.ndarray:
    """One in a box's middle, falling smoothly to zero across the overlap."""
    inwards = np.minimum(coordinate - low, high - coordinate) / (high - low)
    ramp = np.minimum(inwards * ((1 + _OVERLAP) / _OVERLAP), 1)
    return ramp * ramp * (3 - 2 * ramp)
