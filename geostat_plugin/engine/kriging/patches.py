"""The automatic neighbourhood of a large survey: overlapping patches, blended.

Space is cut into boxes, small where samples are dense. All targets of a box share one
kriging system, made of the samples nearest its centre and others spread farther out, which reach
the next track or cluster. Neighbouring boxes overlap and are blended, so the map has no steps.
The boxes depend on the samples alone, so a result depends on no grid, tile or other target.

    result = Σ aₚ·resultₚ / Σ aₚ, where aₚ falls smoothly to zero at the rim of patch p

Source: Geostat's own. Its constants are judged by the benchmark “neighbourhoods”.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..runtime.matrices import transpose
from ..runtime.workers import batches, by_rows
from ..survey.partition import groups_of
from ..survey.samples import location_keys
from ..survey.space import lengths
from .neighbourhood import Finder, Group
from .observations import CACHED

# With the spread ones, 80 samples. The cost of a variance grows as the square of that number.
NEAREST = 40
# Of each variable in cokriging, where the system holds them all.
_NEAREST_OF_SEVERAL = 24
# The first box is this many times the survey's size each way, so that maps beyond it still blend.
_ROOT_SIZE = 1.5
# A box is split until its nearest samples reach this many half-diagonals from its centre. Above 1,
# its patch holds every sample that lies in it, and so honours them.
_REACH = 1.1
# Boxes overlap by a share of their half-sides. Each overlap is kriged twice, so it is narrow where
# patches agree, and wide only where they do not.
_OVERLAP = (0.12, 0.65)
# The hollowness at each end of that: of a box among scattered samples, and of one over a gap.
_HOLLOW = (0.33, 0.6)
# Samples farther out: how many, one from each box this many splits deeper on a plane. The finer
# ring reaches the next track, and the coarser one the next cluster.
_SPREAD = ((28, 3), (12, 0))
# A patch fades out over this share of the distance to the nearest sample that it lacks.
_FADE = 0.25
# Of each side. Samples closer than boxes then are would be split for ever.
_MOST_HALVINGS = 32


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
    """``extents`` are as those of ``Observations``. A patch holds all that reach into its box."""

    def __init__(
        self, places: np.ndarray, variables: list[np.ndarray], extents: np.ndarray | None = None
    ) -> None:
        self._places, self._extents = places, extents
        self._searches = [Finder(places, indexes) for indexes in variables]
        self._nearest = NEAREST if len(variables) == 1 else _NEAREST_OF_SEVERAL
        low, high = places.min(axis=0), places.max(axis=0)
        self._middle = (low + high) / 2
        self._axes = places.shape[1]
        self._turns = np.arange(self._axes)[::-1]
        # Sides in these ratios, √2 on a plane, keep their shape when they are halved in turn.
        self._root = _ROOT_SIZE * float((high - low).max()) * 2 ** (self._turns / self._axes)
        self._centres, self._depths = self._split()
        self._spread = [self._spread_out(search) for search in self._searches]
        halves = self._half_sides(self._depths[:, None])
        overlaps = np.interp(self._hollowness(halves), _HOLLOW, _OVERLAP)
        extents, self._steepness = halves * (1 + overlaps[:, None]), 1 + 1 / overlaps
        self._low, self._high = (
            (self._centres - extents).T.copy(),
            (self._centres + extents).T.copy(),
        )

    def _half_sides(self, depth: np.ndarray | int) -> np.ndarray:
        """The sides are halved in turn, the width first."""
        return self._root / 2.0 ** ((depth + self._turns) // self._axes)

    def _split(self) -> tuple[np.ndarray, np.ndarray]:
        """Halve the crowded boxes, depth by depth. Gives the centres and depths of the rest."""
        centres, leaves, depths = self._middle[None], [], []
        deepest = _MOST_HALVINGS * self._axes
        for depth in range(deepest + 1):
            half = self._half_sides(depth)
            needed = _REACH * math.hypot(*half)
            crowded = np.zeros(len(centres), dtype=bool)
            if depth < deepest:
                for search in self._searches:
                    # The search stops at that many samples, however crowded the box.
                    last = partial(search.distance, rank=self._nearest + 1, within=needed)
                    crowded |= np.isfinite(by_rows(last, centres))
            leaves.append(centres[~crowded])
            depths += [depth] * len(leaves[-1])
            if not crowded.any():
                break
            shift = half / 2 * (np.arange(self._axes) == depth % self._axes)
            centres = np.vstack([centres[crowded] - shift, centres[crowded] + shift])
        return np.vstack(leaves), np.array(depths)

    def _hollowness(self, halves: np.ndarray) -> np.ndarray:
        """How far each box's rim gets from the samples, in half-diagonals.

        Patches disagree in the gaps between tracks or clusters, so they need a wider blend there.
        """
        tree, steps = self._searches[0].tree, np.indices((3, 3)).reshape(2, -1).T - 1
        if self._axes == 2:
            rim = self._centres[:, None] + halves[:, None] * steps
        else:
            rim = _rim_on_surface(tree, self._centres, lengths(halves), steps)
        return by_rows(lambda some: tree.query(some)[0].max(axis=1), rim) / lengths(halves)

    def groups(self, places: np.ndarray) -> Iterator[Group]:
        cover = self.cover(places)
        for box, members, start, end in zip(
            cover.boxes.tolist(), cover.members, cover.starts, cover.starts[1:]
        ):
            members = self._with_wide(members, self._low[:, box], self._high[:, box])
            yield Group(cover.targets[start:end], members, share=cover.share[start:end], key=box)

    def members_for(self, places: np.ndarray) -> np.ndarray:
        """The samples of all the patches that the rectangle around these places meets."""
        places = self._in_root(places)
        members = np.unique(self._members(self._boxes_over(places))[0])
        return self._with_wide(members, places.min(axis=0), places.max(axis=0))

    def _with_wide(self, members: np.ndarray, low: np.ndarray, high: np.ndarray) -> np.ndarray:
        if self._extents is None:
            return members
        first, last = self._extents[..., : self._axes]
        return np.union1d(members, np.flatnonzero(((last > low) & (first < high)).all(axis=1)))

    def cover(self, places: np.ndarray) -> Cover:
        """Find the boxes over each place, weigh them, and scale the weights to add up to one."""
        places = self._in_root(places)
        order = np.argsort(places[:, 0], kind="stable")
        ranked = places.T.take(order, axis=1)
        boxes, counts, inside = self._contents(self._boxes_over(places), ranked)
        members, radius = self._members(boxes)
        starts, weight = np.append(0, np.cumsum(counts)), np.empty(len(inside))
        # Some boxes at a time, which stay in the processor's cache.
        for some in groups_of(starts[:-1] // (CACHED // 8)):
            entries = slice(starts[some[0]], starts[some[-1] + 1])
            own = ranked.take(inside[entries], axis=1)
            weight[entries] = self._weights(own, boxes[some], counts[some], radius[some])

        kept = np.flatnonzero(weight > 0)
        inside, weight, counts = inside[kept], weight[kept], np.diff(kept.searchsorted(starts))
        used = np.flatnonzero(counts)
        share = weight / np.bincount(inside, weight)[inside]
        starts = np.append(0, np.cumsum(counts[used]))
        return Cover(boxes[used], members[used], starts, order[inside], share)

    def _in_root(self, places: np.ndarray) -> np.ndarray:
        """A place far outside the survey takes the patches of the nearest one inside.

        The axes that barriers add play no part in the boxes.
        """
        return places[:, : self._axes].clip(self._middle - self._root, self._middle + self._root)

    def _boxes_over(self, places: np.ndarray) -> np.ndarray:
        meets = [
            (high > axis.min()) & (low < axis.max())
            for low, high, axis in zip(self._low, self._high, places.T)
        ]
        return np.flatnonzero(np.all(meets, axis=0))

    def _contents(
        self, boxes: np.ndarray, places: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The boxes that hold some of the places (k, m), sorted by x; how many each; and which."""
        lows, highs, found = self._low[:, boxes], self._high[:, boxes], []
        starts, ends = places[0].searchsorted(lows[0], "right"), places[0].searchsorted(highs[0])
        for start, end, low, high in zip(starts, ends, lows.T.tolist(), highs.T.tolist()):
            y = places[1, start:end]
            rows = start + np.flatnonzero((y > low[1]) & (y < high[1]))
            for axis in range(2, self._axes):
                rows = rows[(places[axis, rows] > low[axis]) & (places[axis, rows] < high[axis])]
            found.append(rows)
        counts = np.array(list(map(len, found)))
        return boxes[counts > 0], counts[counts > 0], np.concatenate(found)

    def _weights(
        self, places: np.ndarray, box: np.ndarray, counts: np.ndarray, radius: np.ndarray
    ) -> np.ndarray:
        """One in a box's middle, and zero at its rim and at any sample that its patch lacks.

        Beside such a sample the patch would add a large variance to a tiny one. It overwrites the
        places.
        """
        weight, squared = np.ones(places.shape[1]), np.zeros(places.shape[1])
        each, steepness = partial(np.repeat, repeats=counts), self._steepness[box] / 2
        at_centre = each(steepness)
        for offset, high, centre in zip(places, self._high, self._centres.T):
            offset -= each(centre[box])
            np.abs(offset, out=offset)
            ramp = each(steepness / (centre[box] - high[box]))
            ramp *= offset
            ramp += at_centre
            weight *= _smooth_step(ramp)
            squared += np.square(offset, out=offset)
        ramp = np.sqrt(squared, out=squared)
        ramp *= each(-1 / radius / _FADE)
        ramp += (1 - 1e-9) / _FADE
        weight *= _smooth_step(ramp)
        return weight

    def _members(self, boxes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The same number for every box, in rising order, and the radius that they fill."""
        centres, members, radius = self._centres[boxes], [], np.full(len(boxes), np.inf)
        for search, spread in zip(self._searches, self._spread):
            wanted = self._nearest + sum(count for count, _ in _SPREAD)
            if len(search.indexes) <= wanted:
                members.append(np.tile(search.indexes, (len(boxes), 1)))
                continue
            nearest = search.nearest(centres, wanted + 1)
            # The spread ones first; the nearest fill up, in place of any that came twice.
            ranked = np.hstack([spread[boxes], nearest])
            fresh = _first_in_row(ranked)
            taken = fresh & (np.cumsum(fresh, axis=1) <= wanted)
            members.append(ranked[taken].reshape(-1, wanted))
            left_out = (fresh & ~taken)[:, -nearest.shape[1] :]
            lacking = nearest[np.arange(len(boxes)), left_out.argmax(axis=1)]
            radius = np.minimum(radius, lengths(self._places[lacking] - centres))
        # Only a box at the greatest depth can be too crowded to hold all that lies in it.
        corner = lengths(self._half_sides(self._depths[boxes, None]))
        return np.sort(np.hstack(members), axis=1), np.maximum(radius, _REACH * corner)

    def _spread_out(self, search: Finder) -> np.ndarray:
        """For each box, the samples of all the lines of ``_SPREAD``.

        They are the nearest among the first samples of the occupied boxes of some depth.
        """
        picks = [np.empty((len(self._depths), count), np.int32) for count, _ in _SPREAD]
        wanted = [self._depths + deeper * self._axes // 2 for _, deeper in _SPREAD]
        thinned = search.indexes
        for depth in np.unique(wanted)[::-1].tolist():
            thinned = self._thinned(thinned, depth)
            finder = Finder(self._places, thinned)
            for table, depths in zip(picks, wanted):
                if (rows := depths == depth).any():
                    nearest = partial(finder.nearest, count=table.shape[1])
                    found = by_rows(nearest, self._centres[rows])
                    table[rows] = found[:, np.arange(table.shape[1]) % found.shape[1]]
        return np.hstack(picks)

    def _thinned(self, samples: np.ndarray, depth: int) -> np.ndarray:
        """The first of these in each occupied box of this depth."""
        box = self._places.take(samples, axis=0)
        box -= self._middle - self._root
        box /= 2 * self._half_sides(depth)
        np.floor(box, out=box)
        # Plain numbers sort far quicker than pairs, as long as they can hold the boxes.
        keys = box @ (2.0**depth, 1) if self._axes == 2 and depth < 34 else location_keys(box)
        return samples[np.sort(np.unique(keys, return_index=True)[1])]


def _rim_on_surface(
    tree: cKDTree, centres: np.ndarray, radii: np.ndarray, steps: np.ndarray
) -> np.ndarray:
    """Squares in the plane of each centre's nearest samples. Off that surface, all is hollow."""
    rims = []
    for part in batches(len(centres), 10_000):
        near = tree.data[tree.query(centres[part], list(range(1, min(NEAREST, tree.n) + 1)))[1]]
        middle = near.mean(axis=1, keepdims=True)
        near -= middle
        axes = np.linalg.eigh(transpose(near) @ near)[1][..., -2:]
        flat = (centres[part, None] - middle) @ axes + radii[part, None, None] * steps / 3**0.5
        rims.append(middle + flat @ transpose(axes))
    return np.concatenate(rims)


def _first_in_row(table: np.ndarray) -> np.ndarray:
    """Whether each entry is the first of its value in its row."""
    order, first = np.argsort(table, axis=1, kind="stable"), np.ones(table.shape, dtype=bool)
    changes = np.diff(np.take_along_axis(table, order, axis=1)) != 0
    np.put_along_axis(first, order[:, 1:], changes, axis=1)
    return first


def _smooth_step(ramp: np.ndarray) -> np.ndarray:
    """It overwrites the ramp."""
    np.minimum(np.maximum(ramp, 0, out=ramp), 1, out=ramp)
    step = 3 - 2 * ramp
    step *= np.square(ramp, out=ramp)
    return step
