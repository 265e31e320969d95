"""Which samples each target is kriged from: all of them, or exactly the nearest."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple, Protocol

import numpy as np
from scipy.spatial import cKDTree

from ..runtime.workers import batches
from ..survey.partition import compact_groups, halves, in_runs, run_order
from ..survey.space import lengths

# Targets share one covariance matrix up to this size, beyond which most of it goes unused.
_SHARED_MEMBERS = 200
# Spare candidates: on a square grid, up to eight samples commonly lie at one distance.
_TIES = 8
# A run that needs this many times the neighbours is quicker searched place by place.
_SCATTERED = 4


class Group(NamedTuple):
    """Targets that are predicted together.

    Attributes
    ----------
    targets, members : indexes of the targets, and of the samples that they draw on
    chosen : each target's own neighbours, as positions in ``members``; None if it uses them all
    share : this group's part in each target's result; None if it is the whole
    key : names the members, when other targets will use the same ones
    """

    targets: np.ndarray
    members: np.ndarray
    chosen: np.ndarray | None = None
    share: np.ndarray | None = None
    key: int | None = None


class Neighbourhood(Protocol):
    def groups(self, places: np.ndarray) -> Iterator[Group]:
        """Cover targets, given in the coordinates of the search."""

    def members_for(self, places: np.ndarray) -> np.ndarray:
        """The samples for one system that serves all these places together."""


class AllSamples:
    def __init__(self, count: int) -> None:
        self._members = np.arange(count)

    def groups(self, places: np.ndarray) -> Iterator[Group]:
        for part in batches(len(places), max(256, (1 << 21) // len(self._members))):
            yield Group(np.arange(part.start, part.stop), self._members, key=0)

    def members_for(self, places: np.ndarray) -> np.ndarray:
        return self._members


class Finder:
    """Finds the nearest among some of the samples."""

    def __init__(self, places: np.ndarray, indexes: np.ndarray) -> None:
        self.indexes = indexes
        self.tree = cKDTree(places.take(indexes, axis=0), balanced_tree=False)

    def nearest(self, places: np.ndarray, count: int) -> np.ndarray:
        """Indexes of the samples nearest to each place, closest first: shape (m, count)."""
        count = min(count, len(self.indexes))
        return self.indexes[self.tree.query(places, count)[1].reshape(len(places), count)]

    def distance(self, places: np.ndarray, rank: int, within: float) -> np.ndarray:
        """From each place to its sample of this rank in nearness; infinite unless ``within``."""
        return self.tree.query(places, [rank], distance_upper_bound=within)[0][:, 0]

    def nearest_in_runs(self, places: np.ndarray, count: int) -> np.ndarray:
        """The same samples in no order, far quicker if each ``RUN`` of places lies close together.

        Ties go to the sample that comes first in ``indexes``.
        """
        count = min(count, len(self.indexes))
        runs, candidates = self._candidates(places, count)
        axes = enumerate(self.tree.data.T)
        squares = sum((runs[..., k, None] - axis[candidates]) ** 2 for k, axis in axes)
        near = _smallest(np.asarray(squares), count)
        found = np.broadcast_to(self.indexes[candidates], near.shape)[near]
        return found.reshape(-1, count)[: len(places)]

    def _candidates(self, places: np.ndarray, count: int) -> tuple[np.ndarray, np.ndarray]:
        """The places by runs, and for each run the samples that hold all its places' nearest."""
        runs = in_runs(places)
        centres = runs.mean(axis=1)
        stray = lengths(runs - centres[:, None]).max(axis=1)
        ranks = list(range(1, min(2 * count, len(self.indexes)) + 1))
        apart, near = self.tree.query(centres, ranks)
        # By the triangle inequality, all that a run can need lies within this of its centre.
        radius = (apart[:, count - 1] + 2 * stray) * (1 + 1e-9)
        if (apart[:, -1] > radius).all():
            return runs, np.sort(near[:, None, : (apart <= radius[:, None]).sum(axis=1).max()])
        wanted = int(self.tree.query_ball_point(centres, radius, return_length=True).max())
        if wanted > _SCATTERED * count + _TIES:
            runs, centres, wanted = places[:, None], places, count + _TIES
        wanted = min(max(wanted, count), len(self.indexes))
        return runs, np.sort(self.tree.query(centres, wanted)[1].reshape(len(centres), 1, wanted))


def _smallest(squares: np.ndarray, count: int) -> np.ndarray:
    """A mask of exactly ``count`` smallest along the last axis. Ties go to the first."""
    limit = np.partition(squares, count - 1)[..., count - 1 : count]
    near = squares <= limit
    if np.count_nonzero(near) > count * limit.size:
        tied = squares == limit
        room = count - (near & ~tied).sum(axis=-1, keepdims=True)
        near &= ~tied | (np.cumsum(tied, axis=-1) <= room)
    return near


class NearestSamples:
    """Exactly ``count`` nearest samples of each variable."""

    def __init__(self, places: np.ndarray, variables: list[np.ndarray], count: int) -> None:
        self._searches = [Finder(places, indexes) for indexes in variables]
        self._count = count

    def groups(self, places: np.ndarray, left_out: np.ndarray | None = None) -> Iterator[Group]:
        """``left_out`` names a sample of the first variable that each target must do without."""
        for targets in compact_groups(places, max(65_536 // self._count, 64)):
            targets = targets[run_order(places[targets])]
            own = None if left_out is None else left_out[targets]
            yield from sharing(places, targets, self.nearest(places[targets], own))

    def groups_without(self, places: np.ndarray, sets: list[np.ndarray]) -> Iterator[Group]:
        """Each target must do without a set of samples, which need not lie nearest to it."""
        for targets in compact_groups(places, 64):
            targets = targets[run_order(places[targets])]
            spare, nearest = max(len(sets[target]) for target in targets), []
            for search in self._searches:
                found = search.nearest(places[targets], self._count + spare)
                barred = np.array([np.isin(row, sets[t]) for row, t in zip(found, targets)])
                count = min(self._count, int((~barred).sum(axis=1).min()))
                kept = np.argsort(barred, axis=1, kind="stable")[:, :count]
                nearest.append(np.take_along_axis(found, kept, axis=1))
            yield from sharing(places, targets, np.hstack(nearest))

    def members_for(self, places: np.ndarray) -> np.ndarray:
        return np.unique(self.nearest(places[run_order(places)], None))

    def nearest(self, places: np.ndarray, left_out: np.ndarray | None) -> np.ndarray:
        first, *others = self._searches
        nearest = first.nearest_in_runs(places, self._count + (left_out is not None))
        if left_out is not None:
            kept = np.argsort(nearest == left_out[:, None], axis=1, kind="stable")[:, :-1]
            nearest = np.take_along_axis(nearest, kept, axis=1)
        return np.hstack(
            [nearest, *(search.nearest_in_runs(places, self._count) for search in others)]
        )


def sharing(places: np.ndarray, targets: np.ndarray, nearest: np.ndarray) -> Iterator[Group]:
    """Split targets until their neighbours are few enough to share one covariance matrix."""
    if nearest.max() < 30 * nearest.size:
        used = np.zeros(nearest.max() + 1, dtype=bool)
        used[nearest] = True
        members = np.flatnonzero(used)
    else:
        members = np.unique(nearest)
    if len(members) <= max(_SHARED_MEMBERS, 2 * nearest.shape[1]):
        position = np.empty(members[-1] - members[0] + 1, dtype=np.intp)
        position[members - members[0]] = np.arange(len(members))
        yield Group(targets, members, position[nearest - members[0]])
    else:
        for half in halves(places[targets]):
            half = half[run_order(places[targets[half]])]
            yield from sharing(places, targets[half], nearest[half])
