"""Irregular parcels that tile the unit square, and the means of simulated fields over them."""

from __future__ import annotations

import numpy as np
from scipy.spatial import Voronoi

from geostat_plugin.engine import Grid, Model, simulate
from geostat_plugin.engine.kriging.polygons import membership
from geostat_plugin.engine.kriging.supports import Area


def parcels(count: int, random: np.random.Generator, crowded: bool = False) -> list[np.ndarray]:
    """If ``crowded``, two thirds of them are the small ones of a town."""
    seeds = random.random((count, 2))
    if crowded:
        seeds[count // 3 :] = random.normal(0.4, 0.07, (count - count // 3, 2)).clip(0.01, 0.99)
    # Mirrored seeds close the outer parcels along the sides.
    mirrors = [
        seeds * sign + shift for sign in ((-1, 1), (1, -1)) for shift in (0, 1 - np.array(sign))
    ]
    cells = Voronoi(np.vstack([seeds, *mirrors]))
    return [cells.vertices[cells.regions[region]] for region in cells.point_region[:count]]


def parcel_means(
    rings: list[np.ndarray], text: str, random: np.random.Generator, cells: int = 200
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Each one's mean, NaN if it holds no cell; and 500 places, with the true values there."""
    grid = Grid(0, 1, 1 / cells, cells, cells)
    seed = int(random.integers(1 << 30))
    field = next(simulate(None, grid, 1, Model.parse(text), seed=seed)).ravel()
    inside = membership(np.array([Area([[ring]]) for ring in rings]), grid.centres())
    counts, some = inside.getnnz(axis=1), random.choice(len(field), 500, replace=False)
    return inside @ field / np.where(counts, counts, np.nan), grid.centres(some), field[some]
