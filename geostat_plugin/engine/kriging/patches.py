"""The automatic neighbourhood of a large survey: overlapping patches, blended.

The plane is cut into boxes, small where samples are dense. All targets of a box share one
kriging system, made of the samples nearest its centre and others spread farther out, which reach
the next track or cluster. Neighbouring boxes overlap and are blended, so the map has no steps.
The boxes depend on the samples alone, so a result depends on no grid, tile or other target.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .neighbourhood import Group, Search

NEAREST = 40
# A box is split until its nearest samples reach this many half-diagonals from its centre.
_REACH = 1.1
# Boxes overlap by a share of their half-sides, which grows with their hollowness.
_OVERLAP = (0.12, 0.65)
_HOLLOW = (0.33, 0.6)
# Samples farther out: how many, one from each box this many splits deeper.
_SPREAD = ((28, 3), (12, 0))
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
        halves = self._half_sides(self._depths[:, None])
        overlaps = np.interp(self._hollowness(halves), _HOLLOW, _OVERLAP)
        extents, self._steepness = halves * (1 + overlaps[:, None]), 1 + 1 / overlaps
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

    def _hollowness(self, halves: np.ndarray) -> np.ndarray:
        """How far each box's rim gets from the samples, in half-diagonals.

        Patches disagree in the gaps between tracks or clusters, so they need a wider blend there.
        """
        rim = self._centres[:, None] + halves[:, None] * (np.indices((3, 3)).reshape(2, -1).T - 1)
        return self._searches[0].tree.query(rim)[0].max(axis=1) / np.hypot(*halves.T)

    def groups(self, places: np.ndarray, own: np.ndarray | None = None) -> Iterator[Group]:
        """``own`` is the sample that each target lies on, or -1."""
        cover = self.cover(places)
        if own is not None and (own >= 0).any():
            cover = _holding(cover, own)
        for box, members, start, end in zip(
            cover.boxes.tolist(), cover.members, cover.starts, cover.starts[1:]
        ):
            if end > start:
                yield Group(
                    cover.targets[start:end], members, share=cover.share[start:end], key=box
                )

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
        steepness = self._steepness[box]
        weight = _taper(x[inside], west[box], east[box], steepness)
        weight *= _taper(y[inside], south[box], north[box], steepness)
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
                for (count, deeper), picks in zip(_SPREAD, spread):
                    found = self._thinned(variable, depth + deeper).nearest(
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


def _holding(cover: Cover, own: np.ndarray) -> Cover:
    """Without the patches that overlap a target's own sample but do not hold it."""
    patch = np.repeat(np.arange(len(cover.boxes)), np.diff(cover.starts))
    held = np.isin(
        patch << 32 | own[cover.targets], np.arange(len(cover.boxes))[:, None] << 32 | cover.members
    )
    kept = held | (np.bincount(cover.targets, held) == 0)[cover.targets]
    targets, share = cover.targets[kept], cover.share[kept]
    starts = np.append(0, np.cumsum(kept))[cover.starts]
    return cover._replace(
        starts=starts, targets=targets, share=share / np.bincount(targets, share)[targets]
    )


def _taper(
    coordinate: np.ndarray, low: np.ndarray, high: np.ndarray, steepness: np.ndarray
) -> np.ndarray:
    """One in a box's middle, falling smoothly to zero across the overlap."""
    inwards = np.minimum(coordinate - low, high - coordinate) / (high - low)
    ramp = np.minimum(inwards * steepness, 1)
    return ramp * ramp * (3 - 2 * ramp)
