"""The estimates at the candidates, and the covariances c of their errors.

c(a, b) = C(a − b) − kₐ'K⁻¹k_b + gₐ'Σg_b, in the terms of kriging/system.py
"""

from __future__ import annotations

import math

import numpy as np

from ..interpolation.kriger import Kriger
from ..kriging.direct import DirectRoute
from ..kriging.local import LocalSystem
from ..kriging.neighbourhood import Finder
from ..kriging.observations import Observations, Targets
from ..kriging.routing import one_system
from ..runtime.matrices import diagonal
from ..runtime.progress import Progress
from ..runtime.workers import batches, in_parallel
from ..survey.partition import compact_groups, spread_subset

# Up to this many samples, one system of them all is quick enough.
_EXACT_UP_TO = 2_000
# Beyond that: candidates that share a system, the samples near each, and others from all over.
_TOGETHER, _NEAREST, _SPREAD = 100, 8, 300


def joint_law(kriger: Kriger, xy: np.ndarray, progress: Progress) -> tuple[np.ndarray, np.ndarray]:
    """Estimates and the covariances of their errors, as kriged: on the model's scale."""
    found, data = kriger.predict_with(kriger.route, xy, True, progress), kriger.route.observations
    targets = data.targets(xy, kriger.drift(xy))
    if len(data) <= _EXACT_UP_TO:
        whole = one_system(kriger.route) or DirectRoute(data, 0)
        covariance = whole.whole().error_covariance(targets, targets)
    else:
        covariance = _local_error_covariance(data, targets, progress)
    # The correlations are kept, with the variances that the map has.
    own = diagonal(covariance)
    factor = np.sqrt(found.variance / np.maximum(own, 1e-12 * own.max() + 1e-300))
    covariance *= factor
    covariance *= factor[:, None]
    return found.estimate, covariance


def add_sample(covariance: np.ndarray, pick: int, noise: float, least: float) -> None:
    """Lower the covariances as a reading at one candidate would. ``least`` guards the division."""
    link = covariance[pick] / math.sqrt(max(covariance[pick, pick] + noise, least) or 1)
    # Row by row, so that no second matrix of this size is made.
    for part in batches(len(link), 128):
        covariance[part] -= np.outer(link[part], link)


def _local_error_covariance(data: Observations, targets: Targets, progress: Progress) -> np.ndarray:
    """Each group of targets against all, from the samples around that group.

    Those leave its errors uncorrelated with whatever lies beyond them, as all the samples would.
    """
    order, to_search = data.variables[0], data.model.search_coordinates
    search, spread = Finder(to_search(data.xy), order), spread_subset(data.xy[order], _SPREAD)

    def rows(group: np.ndarray) -> np.ndarray:
        near = search.nearest(to_search(targets.xy[group]), _NEAREST)
        local = LocalSystem(data, np.union1d(near, order[spread]))
        return local.error_covariance(targets.take(group), targets)

    groups, covariance = compact_groups(targets.xy, _TOGETHER), np.empty((len(targets),) * 2)
    for group, found in zip(groups, in_parallel(rows, groups, progress.quiet())):
        covariance[group] = found
    for part in batches(len(targets), 256):
        covariance[part] = (covariance[part] + covariance[:, part].T) / 2
        covariance[:, part] = covariance[part].T
    return covariance
