"""The scale of the search. On their own, a high patch of skewed values would pass for a region."""

from __future__ import annotations

import math

import numpy as np

from ..survey.warps import Warp, candidate_warps, censored_warp, warp_charges
from .sides import SideSearch
from .ties import Ties

# What the best step gains by chance, about. A real step makes a skew of its own.
_STEP_CHARGE = 25.0


def likeliest_warp(values: np.ndarray, ties: Ties, search: SideSearch) -> Warp | None:
    low, high, apart = ties
    if apart:
        return None
    if low > 0 or high < 1:
        sides = 1 * (values == values.max()) * (high < 1) - (values == values.min()) * (low > 0)
        return censored_warp(values, sides, -math.inf)
    warps = candidate_warps(values)
    fields = np.column_stack([values, *(warp.forward(values) for warp in warps)])
    charges = np.append(0, warp_charges(warps))
    charges[1:] -= [2 * warp.log_slope(values).sum() for warp in warps]
    best = int((search.covariances.deviances(fields)[0].min(axis=0) + charges).argmin())
    if best:
        splits = search.best(fields[:, [0, best]])
        sides = splits.sides.T[:, :, None].repeat(fields.shape[1], axis=2)
        table = search.covariances.deviances(fields, sides).min(axis=1)
        table[1:] += (_STEP_CHARGE + splits.charge)[:, None]
        best = int((table.min(axis=0) + charges).argmin())
    return warps[best - 1] if best else None
