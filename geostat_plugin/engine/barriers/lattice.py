"""A lattice over a survey, on which the ways round its barriers are found."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from ..survey.hull import Hull
from ..survey.space import lengths
from .walls import Walls

# Within the samples' hull, and at most along its length.
_NODES, _MOST_ACROSS = 16_000, 400
# Around the samples, as a share of their longer side.
_MARGIN = 0.15
# With their opposites, sixteen directions. A way is then at most 3% longer than a straight line.
_MOVES = ((1, 0), (0, 1), (1, 1), (1, -1), (2, 1), (2, -1), (1, 2), (1, -2))
_CORNERS = np.array([(0, 0), (1, 0), (0, 1), (1, 1)])
_AROUND = np.indices((6, 6)).reshape(2, -1).T - 2


def open_ways(gaps: np.ndarray) -> np.ndarray:
    """The lengths by these moves where nothing stands between. A detour is what exceeds them."""
    short, long = np.abs(gaps).min(axis=-1), np.abs(gaps).max(axis=-1)
    knights = np.minimum(short, long - short)
    return math.sqrt(5) * knights + math.sqrt(2) * (short - knights) + long - short - knights


class Lattice:
    """Ways stay within the samples' hull, so a barrier that reaches its edge is closed there.

    Attributes
    ----------
    xy, inside : the nodes, and those within the hull
    barred : the graph of those, without the moves that cross a barrier
    beside : the nodes inside that have lost a move
    host : for each node, the one inside that is nearest by a way round, or -1
    """

    def __init__(self, samples: np.ndarray, lines: Sequence[np.ndarray]) -> None:
        hull, sides = Hull.of(samples), np.ptp(samples, axis=0)
        step = self.step = max(math.sqrt(hull.area / _NODES), hull.diameter / _MOST_ACROSS)
        # Off any round number, so that no node lies on a barrier that was drawn by hand.
        self._origin = samples.min(axis=0) - _MARGIN * sides.max() - step * np.array([0.318, 0.577])
        self._shape = np.ceil((sides + 2 * _MARGIN * sides.max()) / step).astype(int) + 2
        index = np.indices(self._shape).reshape(2, -1).T
        self.xy = self._origin + step * index
        self.walls = Walls(lines, self.xy[0] - step, self.xy[-1] + step, step)
        is_thin = hull.area < 4 * step * hull.diameter
        self.inside = hull.distance(self.xy) <= 2 * step * is_thin

        firsts, seconds, cuts = [], [], []
        for move in _MOVES:
            first = np.flatnonzero(((index + move >= 0) & (index + move < self._shape)).all(axis=1))
            firsts.append(first)
            seconds.append(first + move[0] * self._shape[1] + move[1])
            cuts.append(self.walls.cross(self.xy[first], self.xy[seconds[-1]]))
        first, second, cut = map(np.concatenate, (firsts, seconds, cuts))
        length, within = (
            lengths(self.xy[first] - self.xy[second]),
            self.inside[first] & self.inside[second],
        )

        def graph(kept: np.ndarray) -> sparse.csr_matrix:
            one_way = sparse.csr_matrix(
                (length[kept], (first[kept], second[kept])), (len(index),) * 2
            )
            return one_way + one_way.T

        self.barred = graph(within & ~cut)
        self.beside = np.union1d(first[within & cut], second[within & cut])
        self.host = csgraph.dijkstra(
            graph(~cut),
            indices=np.flatnonzero(self.inside),
            min_only=True,
            return_predecessors=True,
        )[2].clip(-1)

    def ways_from(self, nodes: np.ndarray) -> np.ndarray:
        return csgraph.dijkstra(self.barred, indices=nodes)

    def corners(self, xy: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Four nodes for each place, and weights that interpolate between those that it can see."""
        position = ((xy - self._origin) / self.step).clip(0, self._shape - 1 - 1e-9)
        xy, cell = self._origin + self.step * position, position.astype(np.intp)
        nodes = (cell[:, None] + _CORNERS) @ (self._shape[1], 1)
        weights = (1 - np.abs((position - cell)[:, None] - _CORNERS)).prod(axis=2) + 1e-9
        rows = np.flatnonzero(self.walls.are_near(xy, 1.5 * self.step))
        weights[rows] *= self._sees(xy[rows], nodes[rows])
        # In a creek that is narrower than a step: the nearest node in sight, or else the nearest.
        rows = np.flatnonzero(~weights.any(axis=1))
        around = (cell[rows, None] + _AROUND).clip(0, self._shape - 1) @ (self._shape[1], 1)
        costs = lengths(self.xy[around] - xy[rows, None]) + 9 * self.step * ~self._sees(
            xy[rows], around
        )
        nodes[rows, 0], weights[rows, 0] = around[np.arange(len(rows)), costs.argmin(axis=1)], 1
        return nodes, weights / weights.sum(axis=1, keepdims=True)

    def _sees(self, xy: np.ndarray, nodes: np.ndarray) -> np.ndarray:
        crossed = self.walls.cross(xy.repeat(nodes.shape[1], axis=0), self.xy[nodes.ravel()])
        return ~crossed.reshape(nodes.shape)
