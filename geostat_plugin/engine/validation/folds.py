"""Which samples are left out together."""

from __future__ import annotations

import math
from typing import Union

import numpy as np

from ..interpolation.setup import Setup
from ..runtime.errors import BeyondLimits, NotAboveZero
from ..runtime.notes import Note
from ..survey.grid import Grid
from ..survey.hull import Hull
from ..survey.samples import Samples
from .buffers import Buffers, matched_buffers
from .notes import DistancesMatched, Flattered

# So that each fold lies in several parts of the survey, in blocks that are still large.
_BLOCKS_PER_FOLD = 3

# None stands for plain leave-one-out.
Folds = Union[list[np.ndarray], Buffers, None]


def choose_folds(
    samples: Samples,
    setup: Setup,
    folds: int = 0,
    spatial: bool = False,
    block_size: float | None = None,
    seed: int = 0,
    matched: bool | None = None,
    area: Grid | None = None,
) -> tuple[Folds, list[Note]]:
    """From the arguments of ``cross_validate``. Also says what the user should know of the test."""
    dealt = make_folds(samples, folds, spatial, block_size, seed)
    buffers = matched_buffers(samples, area) if dealt is None else None
    if buffers is None:
        return dealt, []
    if matched is None:
        # A variogram of the user's own keeps the classical test, which other programs repeat.
        automatic = setup.model is None or setup.model.treatment.is_calibrated
        matched = automatic and setup.method == "kriging"
    return (buffers, [DistancesMatched()]) if matched else (None, [Flattered()])


def make_folds(
    samples: Samples,
    folds: int,
    spatial: bool = False,
    block_size: float | None = None,
    seed: int = 0,
) -> list[np.ndarray] | None:
    """Sample indexes of each fold: dealt at random one by one, or by whole square blocks.

    No folds at all stands for leave-one-out.
    """
    folds = folds or (min(10, len(samples)) if spatial else 0)
    if not folds:
        return None
    if not 2 <= folds <= len(samples):
        raise BeyondLimits("folds", folds, 2, len(samples))
    unit = np.argsort(samples.spatial_order())
    if spatial:
        size = block_size or Hull.of(samples.xy).spacing(_BLOCKS_PER_FOLD * folds)
        if not 0 < size < math.inf:
            raise NotAboveZero("block_size", size)
        square = np.floor((samples.xy - samples.xy.min(axis=0)) / size)
        unit = np.unique(square[:, 0] + 1j * square[:, 1], return_inverse=True)[1]
        if not unit.max():
            raise BeyondLimits("block_size", size, 0, float(np.ptp(samples.xy, axis=0).max()))
    fold = np.random.default_rng(seed).permutation(unit.max() + 1)[unit] % folds
    return [np.flatnonzero(fold == number) for number in np.unique(fold)]
