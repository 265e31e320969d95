"""Splits the sites in two again and again, for as long as a split is too clear for chance."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.sparse.csgraph import connected_components

from ..runtime.progress import Progress
from .covariances import Covariance
from .sides import SideSearch
from .significance import Significance
from .sites import Sites
from .ties import Ties

_MOST_SPLITS = 6


class Splitting(NamedTuple):
    """``sides`` has a row for each significant split, and ``model`` describes what they leave.

    A split's p-value is no lower than those before it. The last may be that of one not kept.
    """

    sides: np.ndarray
    p_values: list[float]
    model: Covariance


def split_up(
    sites: Sites,
    values: np.ndarray,
    ties: Ties,
    search: SideSearch,
    significance: Significance,
    progress: Progress,
) -> Splitting:
    """``values`` have a spread of about 1."""
    sides, p_values = np.empty((0, len(sites)), dtype=bool), list[float]()
    left, model = values, search.covariances.models[0]
    # Beside absences that do not vary at all, any variation would look like a further step.
    most = 1 if ties.apart else _MOST_SPLITS
    while len(sides) < most and left.std() > 1e-6:
        best = search.best(left[:, None])
        stage = progress.part(1 - 0.4 ** len(sides), 1 - 0.4 ** (len(sides) + 1))
        if ties.apart:
            found = significance.of_order(
                values == (values.min() if ties.low >= 1 - ties.high else values.max())
            )
        else:
            found = significance.p_value(best.gain[0], best.plain[0], ties, stage)
        p_values.append(max([found, *p_values]))
        if found > significance.level:
            break
        sides, ties = np.vstack([sides, best.sides.T]), Ties()
        model, design = search.covariances.models[best.stepped[0]], _design(sites, sides)
        left = sites.tamed(values - design @ model.steps(sites, design, values))
    return Splitting(sides, p_values, model)


def _design(sites: Sites, sides: np.ndarray) -> np.ndarray:
    """Each split's sides, and each sizeable patch of sites that no split parts."""
    together = sites.joined * (sides[:, :, None] == sides[:, None]).all(axis=0)
    count, patch = connected_components(together, directed=False)
    patches = np.eye(count)[patch]
    return np.column_stack([sides.T, patches[:, patches.sum(axis=0) >= sites.smallest_side]])
