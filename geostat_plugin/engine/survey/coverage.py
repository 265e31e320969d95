"""Where a survey is: its hull, less any wide land that has no sample.

The samples are joined into triangles. A triangle is long if an edge is several times the survey's
usual one, and the spacing at each of its corners. Long triangles that together reach far from every
sample are a gap, such as the land between two fields or inside a river's bend.

Source: Geostat's own.
"""

from __future__ import annotations

import math

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.spatial import Delaunay, cKDTree

from ..runtime.arrays import rising_order, runs_of
from .hull import Hull

# More samples would only sharpen an outline that is already finer than a map shows.
_MOST_CORNERS = 10_000
# Among scattered samples, no inner edge is this many times the usual one.
_LONG, _USUAL = 2.5, 0.8
# Of the longest edge allowed. A shallower gap is bridged well enough by kriging.
_DEEP = 0.45
# With fewer samples, any gap may be chance.
_FEWEST = 12
# So many pieces, on so little of the hull, are the clusters of one survey and not fields.
_CLUSTERS, _CLUSTERED_SHARE = 8, 0.1


class Coverage:
    """Of samples at ``xy``. If it is to be ``whole``, no gap is looked for.

    Attributes
    ----------
    hull, has_gaps : the convex hull, and whether some of it is left out
    area, spacing : of what is kept, and the mean distance between the samples over it
    extent : the longer side of its largest piece
    """

    def __init__(self, xy: np.ndarray, whole: bool = False) -> None:
        self.hull, self.has_gaps = Hull.of(xy), False
        self.area, self.spacing = self.hull.area, self.hull.spacing(len(xy))
        self.extent, self._origin = float(np.ptp(xy, axis=0).max()), xy.min(axis=0)
        # A thin strip has no room for a gap, and its triangles would be mere slivers.
        if whole or self.area <= 1e-6 * self.extent**2:
            return
        corners = _thinned(xy - self._origin, self.hull.spacing(_MOST_CORNERS))
        if len(corners) < _FEWEST or len(Hull.of(corners).vertices) < 3:
            return
        self._mesh = Delaunay(corners)
        triangles = corners[self._mesh.simplices]
        # Edge k faces corner k, as neighbour k does.
        starts, ends = triangles[:, [1, 2, 0]], triangles[:, [2, 0, 1]]
        lengths = np.hypot(*np.moveaxis(ends - starts, 2, 0))
        tree = cKDTree(corners)
        local = tree.query(corners, [4])[0][:, 0][self._mesh.simplices].max(axis=1)
        allowed = _LONG * np.maximum(np.quantile(lengths.max(axis=1), _USUAL), local)
        long = lengths.max(axis=1) > allowed
        probes = np.concatenate(
            [triangles.mean(axis=1, keepdims=True), (starts + ends) / 2], axis=1
        )
        deep = long & (tree.query(probes)[0].max(axis=1) > _DEEP * allowed)
        (ax, ay), (bx, by) = ((triangles[:, k] - triangles[:, 0]).T for k in (1, 2))
        areas = np.abs(ax * by - ay * bx) / 2
        if not deep.any() or self._is_clustered(lengths.max(axis=1), areas):
            return
        pieces = self._pieces(long)
        self._kept = np.append(~np.isin(pieces, pieces[deep]), False)
        kept = self._kept[:-1]
        if not kept.any():
            return
        areas, pieces = areas * kept, self._pieces(kept)
        self.has_gaps, self.area = True, float(areas.sum())
        self.spacing = math.sqrt(self.area / len(xy))
        largest = triangles[pieces == np.bincount(pieces, areas).argmax()].reshape(-1, 2)
        self.extent = float(np.ptp(largest, axis=0).max())
        # A short edge between two gaps is a line of samples, and is kept too.
        outer = ~self._kept[self._mesh.neighbors] & (
            kept[:, None] | (lengths <= allowed[:, None] / _LONG)
        )
        self._edges = starts[outer], ends[outer], corners

    def _is_clustered(self, lengths: np.ndarray, areas: np.ndarray) -> bool:
        short = lengths <= _LONG * np.median(lengths)
        many = len(np.unique(self._pieces(short)[short])) >= _CLUSTERS
        return many and bool(areas[short].sum() < _CLUSTERED_SHARE * self.area)

    def _pieces(self, chosen: np.ndarray) -> np.ndarray:
        """A label for each triangle, shared by chosen ones that touch along an edge."""
        neighbours = self._mesh.neighbors
        own, side = np.nonzero(chosen[:, None] & np.append(chosen, False)[neighbours])
        links = sparse.coo_matrix(
            (np.ones(len(own)), (own, neighbours[own, side])), (len(chosen),) * 2
        )
        return connected_components(links, directed=False)[1]

    def rim(self, step: float) -> np.ndarray:
        """For a coverage with gaps: the samples, and points ``step`` apart on its outline."""
        starts, ends, corners = self._edges
        counts = np.ceil(np.hypot(*(ends - starts).T) / step).astype(np.intp).clip(1, 1_000)
        edge, piece = runs_of(counts)
        along = piece / counts[edge]
        return (
            np.vstack([starts[edge] + along[:, None] * (ends - starts)[edge], corners])
            + self._origin
        )

    def contains(self, xy: np.ndarray) -> np.ndarray:
        """For a coverage with gaps."""
        return self._kept[self._mesh.find_simplex(xy - self._origin)]


def _thinned(xy: np.ndarray, side: float) -> np.ndarray:
    """Distinct places, one in each square of this side if there are many, whatever their order."""
    xy = xy.take(rising_order(*xy.T), axis=0)
    xy = xy[np.append(True, np.diff(xy, axis=0).any(axis=1))]
    if len(xy) <= _MOST_CORNERS:
        return xy
    column, row = np.floor(xy / side).T
    return xy[np.unique(column * (row.max() + 1) + row, return_index=True)[1]]
