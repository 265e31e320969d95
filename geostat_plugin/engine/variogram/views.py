"""Two more views of the pairs: the variogram map and the variogram cloud.

Both show (zᵢ − zⱼ)²/2: the cloud for each pair, and the map as its mean for each cell of lags.

Source: Chilès and Delfiner (1999).
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..runtime.progress import SILENT, Progress
from ..survey.grid import Grid
from ..survey.samples import Samples
from ..survey.space import lengths
from .experimental import default_cutoff
from .pairs import Block, Pairs, chance

# Plenty for a picture.
_MAP_PAIRS = 20_000_000
# A cell with fewer is too erratic to show.
_FEWEST_PAIRS = 5


@dataclass(frozen=True)
class VariogramMap:
    """What ``variogram_map`` returns.

    Attributes
    ----------
    grid : centred on zero lag
    semivariance, pairs : in the shape of the grid. The first is NaN where pairs are few.
    """

    grid: Grid
    semivariance: np.ndarray
    pairs: np.ndarray


@dataclass(frozen=True)
class VariogramCloud:
    """What ``variogram_cloud`` returns. Arrays have one entry per pair.

    Attributes
    ----------
    first, second : the indexes of its two samples
    distance, semivariance : between them, and half their squared difference
    total : the number of pairs that these were drawn from
    """

    first: np.ndarray
    second: np.ndarray
    distance: np.ndarray
    semivariance: np.ndarray
    total: int


def variogram_map(
    samples: Samples,
    *,
    cutoff: float | None = None,
    lags: int = 10,
    seed: int = 0,
    progress: Progress = SILENT,
) -> VariogramMap:
    """The semivariance by lag east and north. Each pair enters at its lag and at the opposite.

    Parameters
    ----------
    samples, cutoff : as in ``experimental_variogram``
    lags : the number of cells on each side of the central one
    seed : of the samples that are kept from a very large survey
    progress : to follow or cancel the work

    Examples
    --------
    >>> import numpy as np
    >>> from geostat_plugin.engine import Samples, variogram_map
    >>> xy = np.random.default_rng(0).uniform(0, 100, (60, 2))
    >>> samples = Samples(xy, np.sin(xy[:, 0] / 20))
    >>> variogram_map(samples, lags=3).semivariance.shape
    (7, 7)
    """
    samples.require(2)
    width = (cutoff or default_cutoff(samples.coordinates)) / lags
    side, reach = 2 * lags + 1, (lags + 0.5) * width
    pairs = Pairs(samples, reach * math.sqrt(2), seed, _MAP_PAIRS)

    def totals(block: Block) -> np.ndarray:
        east, north = (np.rint(lag / width) for lag in pairs.lags(block))
        near = (np.maximum(np.abs(east), np.abs(north)) <= lags) & np.isfinite(block.distance)
        cell = ((lags - north[near]) * side + lags + east[near]).astype(np.intp)
        squares = block.differences(samples.values)[near] ** 2
        return np.array([np.bincount(cell, w, side * side) for w in (None, squares)])

    one_way = np.zeros((2, side * side)) + sum(pairs.visit(totals, progress))
    counts, squares = (one_way + one_way[:, ::-1]).reshape(2, side, side)
    semivariance = squares / np.where(counts >= _FEWEST_PAIRS, 2 * counts, np.nan)
    counts[lags, lags] /= 2
    return VariogramMap(
        Grid(-reach, reach, width, side, side), semivariance, counts.astype(np.int64)
    )


def variogram_cloud(
    samples: Samples,
    *,
    cutoff: float | None = None,
    most: int = 20_000,
    seed: int = 0,
    progress: Progress = SILENT,
) -> VariogramCloud:
    """Half the squared difference of each pair of samples, with its distance.

    Parameters
    ----------
    samples, cutoff : as in ``experimental_variogram``
    most, seed : of more pairs than this, about as many are drawn at random
    progress : to follow or cancel the work

    Examples
    --------
    >>> from geostat_plugin.engine import Samples, variogram_cloud
    >>> samples = Samples([(0, 0), (1, 0), (2, 0), (3, 0)], [1, 2, 4, 7])
    >>> sorted(variogram_cloud(samples, cutoff=1).semivariance.tolist())
    [0.5, 2.0, 4.5]
    """
    samples.require(2)
    reach = cutoff or default_cutoff(samples.coordinates)
    pairs = Pairs(samples, reach, seed, max(_MAP_PAIRS, most))
    total = sum(
        pairs.visit(lambda block: int((block.distance <= reach).sum()), progress.part(0, 0.5))
    )

    def collect(block: Block) -> np.ndarray:
        row, column = np.nonzero((block.distance <= reach) & (chance(block, seed) * total < most))
        return np.array([block.first[row], block.second[column]])

    first, second = np.sort(np.hstack(list(pairs.visit(collect, progress.part(0.5, 1)))), axis=0)
    distance = lengths(pairs.xy[first] - pairs.xy[second])
    semivariance = (samples.values[first] - samples.values[second]) ** 2 / 2
    return VariogramCloud(first, second, distance, semivariance, total)
