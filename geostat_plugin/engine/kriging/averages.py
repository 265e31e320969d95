"""Means over blocks, polygons and lines, from nodes that are fine enough for the samples.

Nodes that are coarser than the samples, or than the model's range, have an error of their own,
which would pass for the variance of the mean.

A support of nodes xᵢ with weights aᵢ is a target like any other, with

    k = Σ aᵢ k(xᵢ),    f = Σ aᵢ f(xᵢ),    C₀ = ΣΣ aᵢ aⱼ C(xᵢ − xⱼ)

Source: Matheron (1963); Méneroux (2019).
"""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Callable

import numpy as np
from scipy.spatial import cKDTree

from ..runtime.errors import NotAboveZero
from ..runtime.progress import Progress
from ..runtime.workers import batches
from ..survey.partition import groups_of
from ..survey.samples import location_keys
from .prediction import LinearPrediction
from .route import Route
from .routing import one_system
from .supports import Nodes, Support, square_nodes

# With this many nodes for each sample, their own error is a few hundredths of the variance.
_NODES_PER_SAMPLE = 16
# Coarser nodes would miss how the covariance falls between them.
_STEPS_PER_RANGE = 8
# For a polygon: always, at most for the sake of a short range, and at most.
_FEWEST_NODES, _RANGE_NODES, _MOST_NODES = 600, 3_000, 4_000_000
# In a curved space, one system sums over every pair of them.
_MOST_CURVED_NODES = 10_000
# A block has 4 × 4 nodes as in gstat, or a multiple of that each way.
_PER_SIDE = 4
# At most for the sake of a short range, and at most: the work grows as their square.
_RANGE_PER_SIDE, _MOST_PER_SIDE = 24, 2_000
# With more samples than this within one side of its centre, a block outgrows a patch.
_WIDE = 4
# A fringe without covariates takes the mean drift of the rest; a larger gap is too much.
_KNOWN_SHARE = 0.9
# Over one of so many squares across a survey, the sphere turns by a few degrees at most.
_SQUARES_ACROSS = 20


# Changes in place the means over some nodes around each of some centres on the map.
Finish = Callable[[LinearPrediction, np.ndarray, Nodes, Progress], None]


class Averager:
    """``drift`` gives the drift functions at places on the map."""

    def __init__(
        self, route: Route, drift: Callable[[np.ndarray], np.ndarray], finish: Finish | None = None
    ) -> None:
        self._route, self._drift, self._data = route, drift, route.observations
        self._finish = finish
        self._tree = cKDTree(self._data.xy[self._data.first_at], balanced_tree=False)
        self._range_step = self._data.model.shortest_range / _STEPS_PER_RANGE

    def over_blocks(
        self, xy: np.ndarray, size: float, variance: bool, progress: Progress
    ) -> LinearPrediction:
        """Over the squares of this side that are centred on ``xy``."""
        if not 0 < size < math.inf:
            raise NotAboveZero("block", size)
        data, result = self._data, LinearPrediction.unknown(len(xy), self._data.values.shape[1])
        near = self._tree.query_ball_point(data.locate(xy), size, return_length=True)
        per_side = np.maximum(
            np.sqrt(_NODES_PER_SAMPLE * near / math.pi).clip(1, _MOST_PER_SIDE),
            min(size / self._range_step, _RANGE_PER_SIDE),
        )
        per_side, wide = _PER_SIDE * np.ceil(per_side / _PER_SIDE - 0.15).clip(1), near > _WIDE
        # Across a small block with no sample near, a map is all but a plane.
        flat = (near == 0) & (size <= self._range_step) & (self._finish is not None)
        for rows in self._alike(xy, 4 * per_side + 2 * wide + flat):
            nodes = square_nodes(size, int(per_side[rows[0]]))
            drift = self._block_drift(xy[rows], nodes, progress)
            known = np.isfinite(drift).all(axis=1)
            around = nodes if data.are_flat else data.nodes_at(xy[rows].mean(axis=0), nodes)
            targets = data.targets(xy[rows[known]], drift[known], around, bool(wide[rows[0]]))
            found = self._route.predict(targets, variance, progress)
            if self._finish:
                nodes = square_nodes(size, 2) if flat[rows[0]] else nodes
                self._finish(found, xy[rows[known]], nodes, progress)
            result.table[:, rows[known]] = found.table
        return result

    def _alike(self, xy: np.ndarray, kinds: np.ndarray) -> list[np.ndarray]:
        """The blocks of each kind; in a curved space, only those near enough to be alike."""
        groups = groups_of(kinds)
        if self._data.are_flat:
            return groups
        squares = location_keys(np.floor(xy / (self._data.xy.max() / _SQUARES_ACROSS)))
        return [rows[some] for rows in groups for some in groups_of(squares[rows])]

    def _block_drift(self, xy: np.ndarray, nodes: Nodes, progress: Progress) -> np.ndarray:
        if self._data.drift.shape[1] <= 1:
            return self._drift(xy)
        means = []
        for part in batches(len(xy), (1 << 18) // len(nodes.xy)):
            progress.check()
            drift = self._drift((xy[part, None] + nodes.xy).reshape(-1, 2))
            drift = drift.reshape(-1, len(nodes.xy), drift.shape[1])
            means.append(_filled(drift, nodes.weights).mean(axis=1))
        return np.vstack(means)

    def over(self, support: Support, progress: Progress) -> LinearPrediction:
        nodes = self._nodes(support)
        drift = _filled(self._drift(nodes.xy), nodes.weights)
        if np.isnan(drift).any():
            return LinearPrediction.unknown(1, self._data.values.shape[1])
        found = self._route.predict_mean(
            replace(nodes, xy=self._data.locate(nodes.xy)), drift, progress
        )
        if self._finish:
            self._finish(found, np.zeros((1, 2)), nodes, progress)
        return found

    def _nodes(self, support: Support) -> Nodes:
        first = support.nodes(self._range_step, _FEWEST_NODES, _RANGE_NODES)
        xy = self._data.locate(first.xy)
        # Among scattered samples, this step gives sixteen nodes for each.
        step = min(float(first.weights @ self._tree.query(xy)[0]) / 2, self._range_step)
        if not 0 < step < first.step:
            return first
        near = self._tree.query_ball_point(xy, first.step / 2, p=np.inf, return_length=True).sum()
        most = np.clip(_NODES_PER_SAMPLE * int(near), _RANGE_NODES, _MOST_NODES)
        if one_system(self._route) and not self._data.are_flat:
            most = min(most, _MOST_CURVED_NODES)
        return support.nodes(step, _FEWEST_NODES, int(most))


def _filled(drift: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """Drift of shape (..., k, p) with its gaps filled, or all NaN if they are too large."""
    known = np.isfinite(drift).all(axis=-1, keepdims=True)
    if known.all():
        return drift
    share = (known * weights[:, None]).sum(axis=-2, keepdims=True)
    total = (np.where(known, drift, 0) * weights[:, None]).sum(axis=-2, keepdims=True)
    return np.where(known, drift, total / np.where(share >= _KNOWN_SHARE, share, np.nan))
