"""The samples on each side of a threshold, and whether the extremes grade into the rest."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..kriging.neighbourhood import Finder
from ..runtime.progress import SILENT, Progress
from ..survey.grid import Grid
from ..survey.samples import Samples, distinct_locations
from ..variogram.experimental import default_cutoff
from ..variogram.pairs import Block, Pairs

_CLASSES = 10
# The nearest classes are pooled until they hold this many.
_FEWEST_PAIRS = 20


def declustering_weights(samples: Samples, grid: Grid) -> np.ndarray:
    """Each sample's share of the study area that is nearer to it than to any other."""
    first, site = distinct_locations(samples.xy)
    west, south, east, north = grid.bounds
    fine = Grid.from_bounds(
        grid.bounds,
        math.sqrt((east - west) * (north - south) / np.clip(400 * len(first), 1e5, 4e6)),
        grid.region,
    )
    search = Finder(samples.xy[first], np.lexsort(samples.xy[first].T))
    areas = np.zeros(len(first))
    for tile in fine.tiles():
        window = fine.window(tile)
        shares = window.shares().ravel()
        cells = np.flatnonzero(shares)
        areas += np.bincount(
            search.nearest(window.centres(cells), 1)[:, 0], shares[cells], len(first)
        )
    # A trace of weight for each, so that samples outside the area still define a class's mean.
    weights = (areas + 1e-6)[site] / np.bincount(site)[site]
    return weights / weights.sum()


@dataclass(frozen=True)
class Split:
    """Weighted moments below the threshold (the background) and from it up (the extremes)."""

    extreme: np.ndarray
    weights: np.ndarray
    share: float
    low_mean: float
    low_variance: float
    high_mean: float
    high_variance: float

    @classmethod
    def of(cls, values: np.ndarray, threshold: float, weights: np.ndarray) -> Split:
        extreme, moments = values >= threshold, []
        for side in ~extreme, extreme:
            mean = float(np.average(values[side], weights=weights[side])) if side.any() else 0.0
            moments += [
                mean,
                float(np.average((values[side] - mean) ** 2, weights=weights[side]))
                if side.any()
                else 0.0,
            ]
        return cls(extreme, weights, float(weights[extreme].sum()), *moments)

    @property
    def variance(self) -> float:
        p, q = 1 - self.share, self.share
        return (
            p * self.low_variance
            + q * self.high_variance
            + p * q * (self.high_mean - self.low_mean) ** 2
        )

    @property
    def share_of_total(self) -> float:
        """The part of the total amount that the extremes hold."""
        total = (1 - self.share) * self.low_mean + self.share * self.high_mean
        return self.share * self.high_mean / total if total else math.nan


@dataclass(frozen=True)
class BorderCheck:
    """The mean of the background values by their distance from an extreme.

    If it is higher next to the extremes, they grade into the background, and the additive and
    geometric models do not fit.
    """

    distance: np.ndarray
    mean: np.ndarray
    pairs: np.ndarray
    overall: float
    grades: bool


def check_border(samples: Samples, extreme: np.ndarray, progress: Progress = SILENT) -> BorderCheck:
    cutoff = default_cutoff(samples.coordinates)
    background = samples.values[~extreme]

    def totals(block: Block) -> np.ndarray:
        row, column = np.nonzero(
            (extreme[block.first, None] != extreme[block.second]) & (block.distance <= cutoff)
        )
        distance = block.distance[row, column]
        low = np.minimum(samples.values[block.first[row]], samples.values[block.second[column]])
        # Classes narrow towards zero, where the effect is.
        number = np.minimum(np.sqrt(distance / cutoff) * _CLASSES, _CLASSES - 1).astype(int)
        return np.array([np.bincount(number, w, _CLASSES) for w in (None, distance, low)])

    found = np.zeros((3, _CLASSES)) + sum(
        Pairs(samples, cutoff, most=50_000_000).visit(totals, progress)
    )
    pairs, distances, sums = found[:, found[0] > 0]
    near = np.cumsum(pairs) - pairs < _FEWEST_PAIRS
    count = max(pairs[near].sum(), 1)
    rise = sums[near].sum() / count - background.mean() if near.any() else 0
    grades = rise > background.std() * max(0.3, 3 / math.sqrt(count))
    return BorderCheck(
        distances / pairs, sums / pairs, pairs, float(background.mean()), bool(grades)
    )
