"""The experimental variogram, in classes of distance and direction.

γ(h) = Σ (zᵢ − zⱼ)² / 2N, over the N pairs of a class, or a robust form from estimators.py

Source: Matheron (1963). The default classes are those of Pebesma (2004).
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Callable

import numpy as np

from ..runtime.errors import BeyondLimits, NotAboveZero, NotAChoice
from ..runtime.notes import Note, PairsThinned
from ..runtime.progress import SILENT, Progress
from ..survey.sample_supports import Supports
from ..survey.samples import Samples
from ..survey.space import lengths
from . import estimators
from .estimators import ESTIMATORS
from .model import Model
from .pairs import MOST_PAIRS, Block, Pairs, chance
from .regularised import regularised_variogram

MAX_LAGS = 1000
# One for each degree. Each direction is a pass over all the pairs.
MAX_DIRECTIONS = 360
# Of each class, for the estimators that must hold them all in memory to rank them.
_KEPT_DIFFERENCES = 50_000


@dataclass(frozen=True)
class Variogram:
    """What ``experimental_variogram`` returns. Arrays have one entry per class that holds pairs.

    Attributes
    ----------
    distance, semivariance, pairs : each class's mean distance, its γ, and its number of pairs
    azimuth : None for all directions together
    notes : what the user should be told
    supports : of the samples, if they are polygons or uncertain positions
    """

    distance: np.ndarray
    semivariance: np.ndarray
    pairs: np.ndarray
    azimuth: float | None = None
    notes: tuple[Note, ...] = ()
    supports: Supports | None = None

    def expected(self, model: Model, distance: np.ndarray, unit: float = 1.0) -> np.ndarray:
        """What these samples would show under a model of points, whose lengths are in ``unit``s."""
        if self.supports is None or model.order:
            return model.mean_variogram(distance, self.azimuth)
        return regularised_variogram(model, self.supports.scaled(1 / unit), distance, self.azimuth)

    def take(self, chosen: np.ndarray) -> Variogram:
        return Variogram(
            self.distance[chosen],
            self.semivariance[chosen],
            self.pairs[chosen],
            self.azimuth,
            self.notes,
            self.supports,
        )


def default_cutoff(xy: np.ndarray) -> float:
    """A third of the bounding box's diagonal, to gstat's five digits so that the classes agree."""
    return 0.33333 * float(lengths(np.ptp(xy, axis=0)))


def checked_cutoff(xy: np.ndarray, cutoff: float | None) -> float:
    cutoff = default_cutoff(xy) if cutoff is None else cutoff
    if not 0 < cutoff < math.inf:
        raise NotAboveZero("cutoff", cutoff)
    return cutoff


def experimental_variogram(
    samples: Samples,
    *,
    cutoff: float | None = None,
    lags: int = 15,
    estimator: str = "matheron",
    azimuth: float | None = None,
    tolerance: float = 22.5,
    bandwidth: float | None = None,
    keep: Callable[[Block], np.ndarray] | None = None,
    most_pairs: int = MOST_PAIRS,
    seed: int = 0,
    progress: Progress = SILENT,
) -> Variogram:
    """Half the mean squared difference of pairs of samples, by class of distance.

    Parameters
    ----------
    samples : two at least
    cutoff : the largest distance. By default, a third of the diagonal of the survey.
    lags : the number of equal classes (low, high] up to it
    estimator : "matheron"; or, ever more resistant to outliers, "cressie-hawkins", "median" and
        "genton"
    azimuth : count only the pairs along this direction, in degrees clockwise from north
    tolerance, bandwidth : how far a pair may stray from it: in degrees, and in distance
    keep : rules out more pairs. It gets a block with the indexes ``first`` (a,) and ``second`` (b,)
        and their ``distance`` (a, b), and returns a mask (a, b).
    most_pairs, seed : with more pairs than this, a random part of the samples is used
    progress : to follow or cancel the work

    Examples
    --------
    >>> from geostat_plugin.engine import Samples, experimental_variogram
    >>> samples = Samples([(0, 0), (1, 0), (2, 0), (3, 0)], [1, 2, 4, 7])
    >>> found = experimental_variogram(samples, cutoff=2, lags=2)
    >>> found.pairs.tolist(), found.semivariance.round(2).tolist()
    ([3, 2], [2.33, 8.5])
    """
    samples.require(2)
    cutoff = checked_cutoff(samples.coordinates, cutoff)
    _check(lags, estimator, tolerance)
    width = cutoff / lags
    pairs = Pairs(samples, cutoff, seed, most_pairs)

    def classes(block: Block) -> np.ndarray:
        """From 1, or 0 for no distance. Those past the last take the pairs that do not count."""
        steps, number = block.distance / width, np.empty(block.distance.shape, np.intp)
        if block.farthest > 4 * cutoff:
            np.minimum(steps, lags + 1, out=steps)
        np.ceil(steps, out=number, casting="unsafe")
        if azimuth is not None:
            number[~_aligned(pairs, block, azimuth, tolerance, bandwidth)] = lags + 1
        if keep is not None:
            number[
                ~keep(block._replace(distance=np.where(number > lags, np.inf, block.distance)))
            ] = lags + 1
        return number.ravel()

    def totals(block: Block) -> np.ndarray:
        number, change = classes(block), block.differences(samples.values).ravel()
        term = (
            np.sqrt(np.abs(change))
            if estimator == "cressie-hawkins"
            else np.square(change, out=change)
        )
        weights = (None, block.distance.ravel(), term)
        sums = np.array([np.bincount(number, w, lags + 1)[: lags + 1] for w in weights])
        sums[:, 1] += sums[:, 0]
        return sums[:, 1:]

    by_ranks = estimator in ("median", "genton")
    counts, distances, terms = np.zeros((3, lags)) + sum(
        pairs.visit(totals, progress.part(0, 0.5 if by_ranks else 1))
    )
    used = np.flatnonzero(counts)
    notes = list(pairs.notes)
    if by_ranks:
        shares = np.concatenate([[0], _KEPT_DIFFERENCES / np.maximum(counts, 1), [0]])
        found = _differences(pairs, samples.values, classes, shares, seed, progress.part(0.5, 1))
        estimate = estimators.genton if estimator == "genton" else estimators.median
        semivariance = np.array([estimate(found[1][found[0] == k + 1]) for k in used])
        if counts.max() > _KEPT_DIFFERENCES:
            notes.append(PairsThinned(_KEPT_DIFFERENCES))
    elif estimator == "matheron":
        semivariance = terms[used] / counts[used] / 2
    else:
        semivariance = estimators.cressie_hawkins(terms[used] / counts[used], counts[used])
    return Variogram(
        distances[used] / counts[used],
        semivariance,
        counts[used].astype(np.int64),
        azimuth,
        tuple(notes),
        samples.supports,
    )


def _check(lags: int, estimator: str, tolerance: float) -> None:
    if not 1 <= lags <= MAX_LAGS:
        raise BeyondLimits("lags", lags, 1, MAX_LAGS)
    if estimator not in ESTIMATORS:
        raise NotAChoice("estimator", estimator, ESTIMATORS)
    if not tolerance > 0:
        raise NotAboveZero("tolerance", tolerance)
    if tolerance > 90:
        raise BeyondLimits("tolerance", tolerance, 0, 90)


def _aligned(
    pairs: Pairs, block: Block, azimuth: float, tolerance: float, bandwidth: float | None
) -> np.ndarray:
    angle, (east, north) = math.radians(azimuth), pairs.lags(block)
    across = np.abs(east * math.cos(angle) - north * math.sin(angle))
    widest = block.distance * (math.sin(math.radians(tolerance)) + 1e-12)
    return across <= (widest if bandwidth is None else np.minimum(widest, bandwidth))


def _differences(
    pairs: Pairs,
    values: np.ndarray,
    classes: Callable[[Block], np.ndarray],
    shares: np.ndarray,
    seed: int,
    progress: Progress,
) -> np.ndarray:
    """Class numbers and differences of a share of each class, every pair pointing east."""

    def collect(block: Block) -> np.ndarray:
        number = np.maximum(classes(block), 1)
        kept = np.flatnonzero(chance(block, seed).ravel() < shares.take(number, mode="clip"))
        row, column = np.divmod(kept, len(block.second))
        first, second = block.first[row], block.second[column]
        east, north = (pairs.xy[second] - pairs.xy[first]).T[:2]
        sign = np.where(np.where(east == 0, north, east) < 0, -1, 1)
        return np.array([number[kept], sign * (values[second] - values[first])])

    return np.hstack(list(pairs.visit(collect, progress)))
