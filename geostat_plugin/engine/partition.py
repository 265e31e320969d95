"""Orders and cuts points so that those handled together lie together."""

from __future__ import annotations

import math

import numpy as np

# Targets in a run share most of their neighbours.
RUN = 16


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


def run_order(xy: np.ndarray) -> np.ndarray:
    """An order in which each ``RUN`` points make a squarish patch: by strips, then along each."""
    (x, y), runs = xy.T, math.ceil(len(xy) / RUN)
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
