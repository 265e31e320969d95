"""Tells which straight steps cross a barrier."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy.spatial import cKDTree

from ..runtime.arrays import runs_of
from ..runtime.workers import batches
from ..survey.space import lengths


class Walls:
    """What lies of ``lines`` within ``low`` and ``high``, in pieces no longer than ``step``."""

    def __init__(
        self, lines: Sequence[np.ndarray], low: np.ndarray, high: np.ndarray, step: float
    ) -> None:
        starts = np.vstack([np.empty((0, 2)), *(line[:-1] for line in lines)])
        spans = np.vstack([np.empty((0, 2)), *(np.diff(line, axis=0) for line in lines)])
        # A coast may run on for a thousand times the survey's size.
        steady = np.where(spans == 0, 1e-300, spans)
        with np.errstate(over="ignore"):
            ends = np.array([(low - starts) / steady, (high - starts) / steady])
        enter, leave = (
            ends.min(axis=0).max(axis=1).clip(0, 1),
            ends.max(axis=0).min(axis=1).clip(0, 1),
        )
        starts, spans = starts + enter[:, None] * spans, (leave - enter).clip(0)[:, None] * spans
        counts = np.ceil(lengths(spans) / step).astype(np.intp)
        edge, piece = runs_of(counts)
        self._spans = spans[edge] / counts[edge, None]
        self._starts, self._step = starts[edge] + piece[:, None] * self._spans, step
        self._tree = cKDTree(self._starts + self._spans / 2) if len(edge) else None

    def __bool__(self) -> bool:
        return self._tree is not None

    def are_near(self, xy: np.ndarray, distance: float) -> np.ndarray:
        """It may be true of a place a little farther off."""
        if self._tree is None:
            return np.zeros(len(xy), dtype=bool)
        return np.isfinite(self._tree.query(xy, distance_upper_bound=distance + self._step / 2)[0])

    def cross(self, first: np.ndarray, second: np.ndarray) -> np.ndarray:
        """For each step from a place to another, which should be about as short as a piece."""
        middles, reach = (first + second) / 2, float(lengths(second - first).max(initial=0)) / 2
        crossed, near = (
            np.zeros(len(first), dtype=bool),
            np.flatnonzero(self.are_near(middles, reach)),
        )
        for part in batches(len(near), 5_000):
            pairs = cKDTree(middles[near[part]]).sparse_distance_matrix(
                self._tree, reach + self._step / 2, output_type="ndarray"
            )
            rows, wall = near[part][pairs["i"]], pairs["j"]
            own, span, gap = (
                (second - first)[rows],
                self._spans[wall],
                self._starts[wall] - first[rows],
            )
            # Each has its ends on either side of the other. A hair's slack closes the joints.
            wall_ends = _turn(own, gap - 1e-9 * span), _turn(own, gap + (1 + 1e-9) * span)
            step_ends = _turn(span, -gap), _turn(span, own - gap)
            apart = [(one > 0) != (other > 0) for one, other in (wall_ends, step_ends)]
            crossed[rows[apart[0] & apart[1]]] = True
        return crossed


def _turn(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    return first[:, 0] * second[:, 1] - first[:, 1] * second[:, 0]
