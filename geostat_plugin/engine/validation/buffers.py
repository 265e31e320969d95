"""Leave-one-out at the distances at which the map has to predict.

In clusters and on tracks, a sample's neighbours are far closer than a cell's, which flatters the
map. So a sample that ranks p by the distance to its nearest one is left out with all within

    the quantile p of the distances from the map's cells to their nearest samples

Source: Milà, Mateu, Pebesma and Meyer (2022), matched by quantiles.
"""

from __future__ import annotations

import copy
import math
from typing import Callable

import numpy as np
from scipy.spatial import cKDTree

from ..kriging.direct import DirectRoute
from ..kriging.local import LocalSystem
from ..kriging.observations import Observations
from ..kriging.prediction import LinearPrediction
from ..kriging.route import Method, Route
from ..kriging.routing import one_system
from ..kriging.search import Neighbours, Search
from ..runtime.progress import Progress
from ..runtime.workers import in_parallel
from ..survey.grid import Grid, map_pixel_size
from ..survey.partition import compact_groups
from ..survey.samples import Samples

# Cells of the map, which give its distances to a percent or so.
_CELLS = 15_000
# A gap between the two distributions counts if it passes this, and Kolmogorov's 1% point.
_LEAST_GAP, _BY_CHANCE = 0.15, 1.63
# Left out with one sample. The work grows as the cube of this.
_MOST_LEFT_OUT = 300
# Where one system of all the samples cannot serve, this many nearest stand for it.
_NEAREST = 48
_SAMPLES_PER_JOB = 1_024


class Buffers:
    """``radii`` gives the distance within which each sample's neighbours are left out with it."""

    def __init__(self, tree: cKDTree, radii: np.ndarray) -> None:
        self._tree, self.radii = tree, radii

    def sets(self, rows: np.ndarray) -> list[np.ndarray]:
        """For each of these samples: itself, then those that are left out with it."""
        most, radii = min(_MOST_LEFT_OUT, self._tree.n // 2), self.radii[rows]
        distances, nearest = self._tree.query(
            self._tree.data[rows],
            list(range(1, most + 1)),
            distance_upper_bound=radii.max() + 1e-300,
        )
        # Short of the last one found, so that no tie for that place is split by the order of rows.
        within = distances < np.minimum(radii, distances[:, -1])[:, None]
        return [
            np.append(i, near[kept & (near != i)]) for i, near, kept in zip(rows, nearest, within)
        ]


def matched_buffers(samples: Samples, area: Grid | None = None) -> Buffers | None:
    """None if leaving out one sample at a time is already a fair test of a map of ``area``."""
    # No cell is far from the polygon that it lies in.
    if samples.has_polygons:
        return None
    area = area or Grid.around(samples.xy, map_pixel_size(samples.xy))
    coarse = area.coarsened(_CELLS)
    cells = coarse.centres(np.flatnonzero(coarse.centres_inside()))
    if not len(cells):
        return None
    tree = cKDTree(samples.coordinates)
    of_cells, own = (
        np.sort(tree.query(samples.space(cells))[0]),
        tree.query(tree.data, [2])[0][:, 0],
    )
    # Equal distances, as along a track, are ranked at random.
    order = np.random.default_rng(0).permutation(samples.spatial_order())
    order = order[np.argsort((own[order] / coarse.pixel_size).round(6), kind="stable")]
    ranks = (np.arange(len(own)) + 0.5) / len(own)
    gap = (ranks - of_cells.searchsorted(own[order], "right") / len(cells)).max()
    if gap <= max(_LEAST_GAP, _BY_CHANCE / math.sqrt(len(own))):
        return None
    radii = np.empty(len(own))
    radii[order] = np.quantile(of_cells, ranks)
    return Buffers(tree, radii * (radii > own))


def without_sets(
    route: Route,
    rows: np.ndarray,
    sets_of: Callable[[np.ndarray], list[np.ndarray]],
    progress: Progress,
    neighbours: Neighbours = None,
    method: Method = LocalSystem,
) -> np.ndarray:
    """The table of predictions of some observations, each made without its set."""
    data, whole = route.observations, one_system(route) if method is LocalSystem else None
    most = max(map(len, data.variables)) - 1
    if not isinstance(neighbours, Search):
        neighbours = min(neighbours or _NEAREST, most)
    direct = whole or DirectRoute(data, neighbours, method)
    groups = compact_groups(data.xy[rows], _SAMPLES_PER_JOB)
    parts = in_parallel(
        lambda group: direct.leave_out_first(sets_of(rows[group]), progress).table, groups, progress
    )
    return np.hstack(list(parts))[:, np.argsort(np.concatenate(groups))]


def without_fold(
    data: Observations,
    fold: np.ndarray,
    rows: np.ndarray,
    neighbours: Neighbours,
    progress: Progress,
) -> np.ndarray:
    """The same for some rows of one large set, where the observations are not plain points."""
    rest = copy.copy(data)
    rest.variables = [some[~np.isin(some, fold)] for some in data.variables]
    if not isinstance(neighbours, Search):
        neighbours = min(neighbours or _NEAREST, len(rest.variables[0]) - 1)
    if not neighbours:
        return LinearPrediction.unknown(len(rows), data.values.shape[1]).table
    return DirectRoute(rest, neighbours).predict(data.themselves(rows), progress=progress).table
