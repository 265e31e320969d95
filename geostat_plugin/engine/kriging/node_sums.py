"""The weighted points that stand for each sample's support."""

from __future__ import annotations

import numpy as np
from scipy import sparse

from ..survey.sample_supports import Supports
from ..variogram.regularised import normal_nodes

# Nodes of a polygon: the fewest, the most, and what a few polygons share between them.
_FEWEST_NODES, _MOST_NODES, _SHARED_NODES = 25, 400, 1_500


class NodeSums:
    """The nodes of all the samples, one sample after another, on the map.

    ``detail`` multiplies those of a polygon. ``steps`` is their spacing, or zero.
    """

    def __init__(self, xy: np.ndarray, supports: Supports, detail: int = 1) -> None:
        rows, blurs = np.arange(len(xy)), supports.position_errors
        (around, shares), ends = normal_nodes(0), np.array([0.5, -0.5])
        exact, blurred = rows[supports.are_points & (blurs == 0)], rows[blurs > 0]
        dips, self.steps = rows[supports.are_dips], np.zeros(len(xy))
        parts = [
            (exact, xy[exact, None], np.ones(1)),
            (blurred, xy[blurred, None] + blurs[blurred, None, None] * around, shares),
            (
                dips,
                xy[dips, None] + supports.spans[dips, None] * ends[:, None],
                2 * ends * supports.gain,
            ),
        ]
        areas = supports.areas[supports.are_areas]
        sizes = np.sqrt([area.outline.area for area in areas])
        usual = np.clip(_SHARED_NODES / max(len(areas), 1), _FEWEST_NODES, _MOST_NODES)
        counts = (usual * sizes / np.median(sizes)).clip(usual, _MOST_NODES) if len(areas) else ()
        for row, area, count in zip(rows[supports.are_areas], areas, counts):
            nodes = area.filled(detail * int(count))
            self.steps[row] = nodes.step
            parts.append((row[None], nodes.xy[None], nodes.weights))
        owners = np.concatenate([np.repeat(some, len(weights)) for some, _, weights in parts])
        order = np.argsort(owners, kind="stable")
        self.xy = np.vstack([places.reshape(-1, 2) for _, places, _ in parts])[order]
        self.weights = np.concatenate([np.tile(w, len(some)) for some, _, w in parts])[order]
        self.owners, self.counts = owners[order], np.bincount(owners)
        self.starts = np.cumsum(self.counts) - self.counts

    def of(self, samples: np.ndarray) -> tuple[np.ndarray, sparse.csr_matrix]:
        """The indexes of their nodes, and the matrix that sums over those."""
        counts = self.counts[samples]
        ends = np.append(0, np.cumsum(counts))
        each = np.arange(ends[-1])
        nodes = np.repeat(self.starts[samples] - ends[:-1], counts) + each
        return nodes, sparse.csr_matrix(
            (self.weights[nodes], each, ends), (len(samples), len(each))
        )

    def means(self, at_nodes: np.ndarray) -> np.ndarray:
        """Of functions (nodes, p) over each support, as far as they are known there."""
        known = np.isfinite(at_nodes).all(axis=1)
        totals = self.of(np.arange(len(self.counts)))[1] @ np.where(known[:, None], at_nodes, 0)
        sizes = np.abs(self.weights)
        share = np.bincount(self.owners, sizes * known) / np.bincount(self.owners, sizes)
        return totals / np.where(share >= 0.5, share, np.nan)[:, None]
