"""Kriging of scattered targets, which share no neighbours, by a stack of small systems."""

from __future__ import annotations

import numpy as np

from ..runtime.matrices import diagonal, transpose
from .observations import Observations, Targets
from .prediction import LinearPrediction
from .system import KrigingSystem, set_moments


def from_own_neighbours(
    data: Observations, targets: Targets, nearest: np.ndarray
) -> tuple[LinearPrediction, KrigingSystem]:
    """Each from its row of ``nearest``. It is for points, and a model with a sill."""
    model, xy = data.model, data.xy[nearest] - targets.xy[:, None]
    axes = np.moveaxis(xy, -1, 0)
    among = model.covariance_at(*(axis[:, :, None] - axis[:, None] for axis in axes))
    diagonal(among)[...] += data.noise(nearest)
    system = KrigingSystem(among, data.drift[nearest], data.values[nearest], data.restraint)
    links = model.covariance_at(*axes)[:, None]
    result = LinearPrediction.zeros(len(targets), data.values.shape[1])
    linear = links @ system.dual_weights + targets.drift[:, None] @ system.coefficients
    result.estimates[:] = linear[:, 0].T
    explained = ((links @ transpose(system.whitener)) ** 2).sum(axis=(1, 2))
    gap = targets.drift - (links @ system.solved_drift)[:, 0]
    set_moments(result, data.prior(targets), explained, targets.drift, gap, system.drift_covariance)
    return result, system
