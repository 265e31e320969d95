"""Which samples each target is kriged from: all of them, or exactly the nearest."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple, Protocol

import numpy as np
from scipy.spatial import cKDTree

from ..workers import batches

_SHARED_MEMBERS = 256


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


class AllSamples:
    def __init__(self, count: int) -> None:
        self._members = np.arange(count)

    def groups(self, places: np.ndarray) -> Iterator[Group]:
        for part in batches(len(places), max(256, (1 << 21) // len(self._members))):
            yield Group(np.arange(part.start, part.stop), self._members, key=0)


class Search:
    """Finds the nearest among some of the samples."""

    def __init__(self, places: np.ndarray, indexes: np.ndarray) -> None:
        self.indexes = indexes
        self.tree = cKDTree(places[indexes], balanced_tree=False)

    def nearest(self, places: np.ndarray, count: int) -> np.ndarray:
        """Indexes of the samples nearest to each place, closest first: shape (m, count)."""
        count = min(count, len(self.indexes))
        return self.indexes[self.tree.query(places, count)[1].reshape(len(places), count)]


class NearestSamples:
    """Exactly ``count`` nearest samples of each variable."""

    def __init__(self, places: np.ndarray, variables: list[np.ndarray], count: int) -> None:
        self._searches = [Search(places, indexes) for indexes in variables]
        self._count = count

    def groups(self, places: np.ndarray, left_out: np.ndarray | None = None) -> Iterator[Group]:
        """``left_out`` names a sample of the first variable that each target must do without."""
        pending = compact_groups(places, 1024)
        while pending:
            targets = pending.pop()
            nearest = self._nearest(
                places[targets], None if left_out is None else left_out[targets]
            )
            yield from _sharing(places, targets, nearest)

    def _nearest(self, places: np.ndarray, left_out: np.ndarray | None) -> np.ndarray:
        first, *others = self._searches
        if left_out is None:
            nearest = first.nearest(places, self._count)
        else:
            nearest = first.nearest(places, self._count + 1)
            kept = np.argsort(nearest == left_out[:, None], axis=1, kind="stable")[:, :-1]
            nearest = np.take_along_axis(nearest, kept, axis=1)
        return np.hstack([nearest, *(search.nearest(places, self._count) for search in others)])


def _sharing(places: np.ndarray, targets: np.ndarray, nearest: np.ndarray) -> Iterator[Group]:
    """Split targets until their neighbours are few enough to share one covariance matrix."""
    members, chosen = np.unique(nearest, return_inverse=True)
    if len(members) <= max(_SHARED_MEMBERS, 2 * nearest.shape[1]):
        yield Group(targets, members, chosen.reshape(nearest.shape))
    else:
        for half in halves(places[targets]):
            yield from _sharing(places, targets[half], nearest[half])


def halves(xy: np.ndarray) -> list[np.ndarray]:
    """Indexes that cut the points into two equal sets across their longer side."""
    x, y = xy.T
    along = x if np.ptp(x) >= np.ptp(y) else y
    return np.array_split(np.argsort(along, kind="stable"), 2)


def compact_groups(xy: np.ndarray, size: int) -> list[np.ndarray]:
    """Indexes of all the points, in groups of at most ``size`` that lie close together."""
    groups, pending = [], [np.arange(len(xy))]
    while pending:
        indexes = pending.pop()
        if len(indexes) > size:
            pending += [indexes[half] for half in halves(xy[indexes])]
        elif len(indexes):
            groups.append(indexes)
    return groups
