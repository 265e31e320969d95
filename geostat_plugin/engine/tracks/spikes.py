"""Pulls in the readings that stand far out from their neighbours, at the ends of passes.

A vehicle that slows down or turns gives false ones there. Elsewhere a spike may be a hot spot.

Source: Geostat's own.
"""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ..runtime.workers import by_rows
from .passes import Passes

# With itself. A high or a low that spans more than half of these is the field's, and stays.
_AROUND = 9
# In standard deviations of the gaps from the median of those.
_LIMIT = 3


def without_spikes(xy: np.ndarray, values: np.ndarray, passes: Passes) -> np.ndarray:
    tree = cKDTree(xy, balanced_tree=False)
    middle = by_rows(lambda some: np.median(values[tree.query(some, _AROUND)[1]], axis=1), xy)
    reach = np.full(len(values), _reach(values - middle))
    if values.min() >= 0 and (positive := (values > 0) & (middle > 0)).any():
        # Noise often grows with the level, and its highs are then part of the mean.
        growth = np.expm1(min(_reach(np.log(values[positive] / middle[positive])), 100))
        reach = np.where(middle > 0, np.maximum(reach, growth * middle), np.inf)
    lengths = np.zeros(len(passes.regular))
    np.maximum.at(lengths, passes.number, passes.along)
    reach[np.minimum(passes.along, lengths[passes.number] - passes.along) > passes.spacing] = np.inf
    return values.clip(middle - reach, middle + reach)


def _reach(gaps: np.ndarray) -> float:
    """A reading that is its own median tells nothing of their spread."""
    sizes = np.abs(gaps[gaps != 0])
    return _LIMIT * 1.4826 * float(np.median(sizes)) if sizes.size else np.inf
