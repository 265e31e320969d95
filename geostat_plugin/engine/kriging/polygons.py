"""Samples that are means or totals over polygons, alone or with points."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.spatial import cKDTree

from ..runtime.errors import NotAboveZero
from ..runtime.matrices import cholesky, diagonal
from ..runtime.progress import SILENT, Progress
from ..survey import support_messages as messages
from ..survey.grid import Bounds, round_size
from ..survey.partition import groups_of
from ..survey.sample_supports import Supports
from ..survey.samples import Samples
from ..survey.space import Space
from .supports import Area

# Polygons that overlap one another, beyond which it is not worth seeking a union among them.
_MOST_ENTANGLED = 4_000


def polygon_samples(
    shapes: Sequence[Any],
    values: ArrayLike,
    errors: ArrayLike = 0.0,
    *,
    totals: float = False,
    coincident: str = "mean",
    sides: ArrayLike = 0,
    position_errors: ArrayLike = 0.0,
    at_least: ArrayLike | None = None,
    at_most: ArrayLike | None = None,
    step: float | None = None,
    space: Space | None = None,
    progress: Progress = SILENT,
) -> Samples:
    """Means or totals over parcels or districts, for ``krige`` and ``cross_validate``.

    The model is that of points. On a ``Grid``, the cells whose centres lie in a polygon average
    back to its value, unless that has an error.

    Parameters
    ----------
    shapes : each is a ring of shape (k, 2); an outer ring and then its holes; a list of those;
        or a point (x, y), for a sample that was taken there. None is skipped.
    values, errors, coincident, sides, at_least, at_most, space : as in ``Samples``
    totals : the polygons' values are totals. They are then divided by their areas. In place of
        True, a number gives the area that they become amounts per: 1e6 for km² in metres.
    position_errors : of the points among the shapes
    step : between the points that fill the polygons. By default it suits each.
    progress : to follow or cancel the work

    Examples
    --------
    >>> from geostat_plugin.engine import Grid, Model, krige, polygon_samples
    >>> squares = [[(x, 0), (x + 4, 0), (x + 4, 4), (x, 4)] for x in (0, 4, 8)]
    >>> samples = polygon_samples(squares, [10, 14, 9])
    >>> model = Model.parse("spherical(sill=3, range=10)")
    >>> cells = krige(samples, Grid.from_bounds((0, 0, 12, 4), 1), model).estimate
    >>> round(float(cells[:, 4:8].mean()), 6), bool(cells.max() > 14)
    (14.0, True)
    """
    if step is not None and not step > 0:
        raise NotAboveZero("step", step)
    if np.shape(values) != (len(shapes),):
        raise messages.BadPolygons
    xy, supports = np.full((len(shapes), 2), np.nan), Supports.of_points(np.zeros(len(shapes)))
    for row, shape in enumerate(shapes):
        progress.check()
        found = _read(shape, step)
        if isinstance(found, Area):
            supports.areas[row] = found
            centre, supports.scatter[row] = found.outline.moments()
            # Else two polygons with one centroid would be merged.
            found = centre + 1e-8 * np.sqrt(np.abs(supports.scatter[row].diagonal()))
        xy[row] = found
    sizes = np.array([a.outline.area / totals if a and totals else 1.0 for a in supports.areas])

    def by_area(amounts: Any, power: int = 1) -> Any:
        return None if amounts is None else np.asarray(amounts, dtype=float) / sizes**power

    blurs = np.where(supports.are_areas, 0, position_errors)
    samples = Samples(
        xy,
        by_area(values),
        by_area(errors, 2),
        coincident,
        sides,
        may_level=False,
        angles=False,
        space=space,
        position_errors=blurs,
        at_least=by_area(at_least),
        at_most=by_area(at_most),
    )
    supports = replace(supports, scatter=supports.scatter + Supports.of_points(blurs).scatter)
    number, first = np.unique(samples.sample_of_row, return_index=True)
    supports = supports.take(first[number >= 0])
    if not supports.are_areas.any():
        return samples
    samples.supports = supports
    unions = _unions(samples, supports, progress)
    samples, kind = (
        samples.take(~unions),
        (messages.PolygonMeans, messages.PolygonTotals)[bool(totals)],
    )
    said = [messages.UnionsLeftOut(int(unions.sum()))] if unions.any() else []
    samples.notes += (*said, kind(int(supports.are_areas.sum() - unions.sum())))
    return samples


def _read(shape: Any, step: float | None) -> Area | np.ndarray:
    """NaN for a shape that has no area or no place."""
    depth, inner = 0, shape
    try:
        while depth < 4 and hasattr(inner, "__len__") and len(inner):
            depth, inner = depth + 1, inner[0]
        if not depth:
            return np.full(2, np.nan)
        if depth == 1:
            return np.asarray(shape, dtype=float).reshape(2)
        for _ in range(4 - depth):
            shape = [shape]
        polygons = [[np.asarray(ring, dtype=float) for ring in rings] for rings in shape]
        if any(ring.shape[1:] != (2,) for rings in polygons for ring in rings):
            raise messages.BadPolygons
    except (TypeError, ValueError):
        raise messages.BadPolygons from None
    area = Area(polygons, step)
    return area if area.outline.area > 0 else np.full(2, np.nan)


def membership(
    areas: np.ndarray, xy: np.ndarray, bounds: np.ndarray | None = None
) -> sparse.csr_matrix:
    """Shape (areas, points), with 1 where a point lies in an area. ``bounds`` are their boxes."""
    bounds = np.array([area.outline.bounds for area in areas]) if bounds is None else bounds
    low, high, tree = bounds[:, :2], bounds[:, 2:], cKDTree(xy, balanced_tree=False)
    found = [(np.empty(0, dtype=np.intp),) * 2]
    for row in np.flatnonzero(((high >= tree.mins) & (low <= tree.maxes)).all(axis=1)):
        centre, half = (low[row] + high[row]) / 2, (high[row] - low[row]).max() * 0.500001
        near = np.array(tree.query_ball_point(centre, half, p=np.inf), dtype=np.intp)
        inside = near[areas[row].outline.contains(xy[near])]
        found.append((np.full(len(inside), row), inside))
    rows, points = map(np.concatenate, zip(*found))
    return sparse.csr_matrix((np.ones(len(rows)), (rows, points)), (len(areas), len(xy)))


def _unions(samples: Samples, supports: Supports, progress: Progress) -> np.ndarray:
    """Whether each is a polygon without an error whose mean follows from those of smaller ones."""
    rows = np.flatnonzero(supports.are_areas & (samples.errors == 0) & ~samples.are_bounds)
    unions = np.zeros(len(samples), dtype=bool)
    if len(rows) < 2:
        return unions
    rows = rows[np.argsort([area.outline.area for area in supports.areas[rows]], kind="stable")]
    # A small shift keeps the places off any edge that two polygons draw differently.
    places = []
    for area in supports.areas[rows]:
        progress.check()
        nodes = area.filled(25)
        places.append(nodes.xy + nodes.step * np.array([0.0314, 0.0272]))
    inside = membership(supports.areas[rows], np.vstack(places))
    overlaps = (inside @ inside.T).tocsr()
    for group in groups_of(connected_components(overlaps, directed=False)[1]):
        if 1 < len(group) <= _MOST_ENTANGLED:
            shared = overlaps[group][:, group].toarray()
            pivots = diagonal(cholesky(shared + 1e-8 * np.eye(len(group)))) ** 2
            unions[rows[group]] = (pivots < 1e-3) & (shared.diagonal() > 0)
    return unions


def polygon_pixel_size(areas: ArrayLike, bounds: Bounds) -> float:
    """The usual cell size, or a finer one by which most polygons hold ten cells or more."""
    small = float(np.quantile(np.asarray(areas), 0.25)) ** 0.5
    longest = max(bounds[2] - bounds[0], bounds[3] - bounds[1])
    return round_size(max(min(longest / 400, small / 3), longest / 1500))
