"""The vertices of contour lines, as samples."""

from __future__ import annotations

import math

import numpy as np
from scipy.spatial import cKDTree

from .samples import Samples, location_keys

# The lines' distance apart is measured at this many vertices, on this many of their levels.
_PROBES, _LEVELS = 200, 12


def from_contours(vertices: Samples) -> Samples:
    """About as far apart along the lines as the lines are from each other.

    Denser vertices all agree, and would pass for proof that the field is easy to predict.
    """
    levels, level = np.unique(vertices.values, return_inverse=True)
    gaps = []
    for number in range(1, len(levels), math.ceil(len(levels) / _LEVELS)):
        own = vertices.xy[level == number]
        below = cKDTree(vertices.xy[level == number - 1])
        gaps.append(below.query(own[:: math.ceil(len(own) / _PROBES)])[0])
    side = float(np.median(np.concatenate(gaps))) if gaps else 0.0
    kept = np.arange(len(vertices))
    if side:
        order = vertices.spatial_order()
        squares = np.floor((vertices.xy[order] - vertices.xy.min(axis=0)) / side)
        square = np.unique(location_keys(squares), return_inverse=True)[1]
        kept = np.sort(order[np.unique(square + 1j * level[order], return_index=True)[1]])
    samples = vertices.take(kept)
    samples.on_contours, samples.may_level = True, False
    return samples
