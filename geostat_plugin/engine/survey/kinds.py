"""Whether values are what plain kriging takes them for: amounts, from one campaign.

Each test compares samples with their nearest neighbours.
"""

from __future__ import annotations

import math

import numpy as np
from scipy.spatial import cKDTree

from ..runtime.arrays import rising_order
from .samples import Samples

_FEWEST, _MOST_PAIRS = 12, 5_000
# Of the turns between neighbours, in degrees. Unrelated directions give 104.
_STEADY = 60
_MOST_CLASSES = 12


def turn(degrees: np.ndarray) -> np.ndarray:
    """The short way round, from −180 to 180."""
    return (degrees + 180) % 360 - 180


def _neighbours(xy: np.ndarray, count: int) -> tuple[np.ndarray, np.ndarray]:
    """Pairs of rows: some samples, each with its nearest others."""
    rows = rising_order(*xy.T[::-1])[:: math.ceil(len(xy) / _MOST_PAIRS)]
    near = cKDTree(xy, balanced_tree=False).query(xy[rows], count + 1)[1]
    others = near != rows[:, None]
    return np.broadcast_to(rows[:, None], near.shape)[others], near[others]


def look_like_directions(samples: Samples) -> bool:
    """Whether neighbours are alike round a circle, although they leap from one end to the other."""
    values = samples.values
    low, high = values.min(), values.max()
    if len(samples) < _FEWEST or not (low >= -180 and high <= 360 and 270 < high - low <= 360):
        return False
    # The points of the compass are few too, but they are multiples of this.
    if (values % 7.5).any() and look_like_classes(samples):
        return False
    own, other = _neighbours(samples.xy, 3)
    steps = values[own] - values[other]
    on_circle, leaps = np.mean(turn(steps) ** 2), np.abs(steps) > 270
    # One high among small amounts makes leaps too.
    ends = np.unique(np.where(steps > 0, own, other)[leaps]), np.unique(values[own[leaps]])
    return bool(on_circle < min(_STEADY**2, np.mean(steps**2) / 3) and min(map(len, ends)) >= 3)


def look_like_classes(samples: Samples) -> bool:
    """Whether a few whole numbers lie in patches. Counts, unlike codes, mostly include zero."""
    values = samples.values
    if len(samples) < _FEWEST or values.min() < 1 or (values % 1).any() or samples.on_contours:
        return False
    if not 3 <= len(np.unique(values)) <= min(_MOST_CLASSES, len(samples) / 4):
        return False
    own, other = _neighbours(samples.xy, 1)
    return bool(np.mean(values[own] == values[other]) > 0.6)


def look_blended(xy: np.ndarray, values: np.ndarray, groups: np.ndarray) -> bool:
    """Whether the ``groups``, numbered from 0, cover the same ground and differ there in level."""
    if len(xy) < _FEWEST:
        return False
    own, other = _neighbours(xy, 3)
    across = groups[own] != groups[other]
    revisited = np.unique(own[across & (xy[own] == xy[other]).all(axis=1)])
    if len(revisited) > len(np.unique(own)) / 2:
        return True
    # One survey that took several days has few such pairs, along the edges of each day's part.
    if across.sum() < max(_FEWEST, len(own) / 12):
        return False
    ranks = np.searchsorted(np.sort(values), values)
    steps, first = (ranks[own] - ranks[other])[across].astype(float), groups[own[across]]
    counts = np.bincount(first)
    explained = (np.bincount(first, steps) ** 2 / np.maximum(counts, 1)).sum()
    by_chance = 3 * np.count_nonzero(counts) / len(steps)
    return bool(explained > (0.3 + by_chance) * (steps**2).sum())
