"""Orders and cuts points so that those handled together lie together."""

from __future__ import annotations

import math

import numpy as np

from ..runtime.arrays import rising_order
from .samples import location_keys
from .space import lengths

# Targets in a run share most of their neighbours.
RUN = 16


def halves(xy: np.ndarray) -> list[np.ndarray]:
    """Indexes that cut the points into two equal sets across their longer side."""
    along = max(xy.T.copy(), key=np.ptp)
    return np.array_split(rising_order(along), 2)


def compact_groups(xy: np.ndarray, size: int) -> list[np.ndarray]:
    """Indexes of all the points, in groups of at most ``size`` that lie close together."""
    groups, pending = [], [np.arange(len(xy))]
    while pending:
        indexes = pending.pop()
        if len(indexes) > size:
            pending += [indexes[half] for half in halves(xy.take(indexes, axis=0))]
        elif len(indexes):
            groups.append(indexes)
    return groups


def run_order(xy: np.ndarray) -> np.ndarray:
    """An order in which each ``RUN`` points make a squarish patch: by strips, then along each."""
    axes = [0, 1] if xy.shape[1] == 2 else np.argsort(np.ptp(xy, axis=0))[-2:].tolist()
    (x, y), runs = (xy[:, axis] for axis in axes), math.ceil(len(xy) / RUN)
    width, height = float(np.ptp(x)), float(np.ptp(y))
    strips = min(max(round(math.sqrt(runs * width / height)), 1), runs) if height else runs
    strip = np.empty(len(xy), dtype=int)
    strip[np.argsort(x, kind="stable")] = np.arange(len(xy)) // RUN * strips // runs
    return np.lexsort((y, strip))


def in_runs(rows: np.ndarray) -> np.ndarray:
    """Shape (runs, RUN, k) from (m, k), the last row being repeated to fill up."""
    missing = -len(rows) % RUN
    return (np.vstack([rows, *[rows[-1]] * missing]) if missing else rows).reshape(
        -1, RUN, rows.shape[1]
    )


def groups_of(keys: np.ndarray) -> list[np.ndarray]:
    """The indexes at which each distinct key stands."""
    order = np.argsort(keys, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(keys[order])) + 1) if len(keys) else []


def spread_out(xy: np.ndarray, count: int, apart: float = 0.0) -> np.ndarray:
    """Indexes of places, each the farthest from those before, while that is over ``apart``."""
    chosen, nearest = list[int](), lengths(xy - xy.mean(axis=0))
    for _ in range(min(count, len(xy))):
        if chosen and nearest.max() <= apart:
            break
        chosen.append(int(nearest.argmax()))
        nearest = np.minimum(nearest if chosen[1:] else np.inf, lengths(xy - xy[chosen[-1]]))
    return np.array(chosen)


def spread_subset(xy: np.ndarray, count: int, worth: np.ndarray | None = None) -> np.ndarray:
    """Rising indexes of about ``count`` points that stand for them all.

    Half are dealt evenly over the area, so that the scarce points between clusters are kept, and
    half in proportion to their ``worth``.
    """
    if len(xy) <= count:
        return np.arange(len(xy))
    side = float(np.ptp(xy, axis=0).max()) / math.sqrt(count) * 2 or 1.0
    squares = location_keys(np.floor((xy - xy.min(axis=0)) / side))
    _, square, crowd = np.unique(squares, return_inverse=True, return_counts=True)
    worth = np.ones(len(xy)) if worth is None else worth
    shares = 1 / crowd[square] / len(crowd) + worth / worth.sum()
    # A point can be taken only once, and the chance that it cannot use goes to the others.
    chances = shares * count / 2
    for _ in range(20):
        chances = np.minimum(chances * count / chances.sum(), 1)
    order = np.argsort(square, kind="stable")
    taken = np.diff(np.floor(np.cumsum(np.append(0.5, chances[order].round(9)))))
    return np.sort(order[taken > 0])
