"""What no result may pass: the user's bounds, the data's sign, and a floor or a ceiling of ties."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ..runtime.errors import MostBeyondBounds
from ..runtime.notes import Note
from ..survey.transforms import heavy_ties
from ..survey.warps import Limits
from ..variogram.treatment import NO_LIMITS, Treatment
from .notes import BeyondBounds, LimitDropped
from .setup import Setup

# With fewer different values between the ties, nothing tells how far beyond them the field goes.
_FEWEST_BETWEEN = 5


def sign_limits(values: np.ndarray) -> Limits:
    return Limits(0.0 if values.min() >= 0 else -math.inf, 0.0 if values.max() <= 0 else math.inf)


def automatic_limits(values: np.ndarray, setup: Setup) -> Treatment:
    """Many equal values at an end of the data are a detection limit, a dry day or a saturation."""
    low, high, tied = float(values.min()), float(values.max()), heavy_ties(values)
    ties = Limits(low if low in tied else -math.inf, high if high in tied else math.inf)
    between = np.unique(values[(values > ties.lower) & (values < ties.upper)])
    sign = sign_limits(values)
    censors = setup.may_adapt and setup.transform not in ("none", "normal-scores")
    if not (censors and len(between) >= _FEWEST_BETWEEN):
        return Treatment(limits=sign.within(ties))
    others = (end if math.isinf(tie) else none for end, tie, none in zip(sign, ties, NO_LIMITS))
    return Treatment(censored=ties, limits=Limits(*others))


def with_bounds(
    treatment: Treatment, values: np.ndarray, bounds: Limits
) -> tuple[Treatment, list[Note]]:
    """The user's bounds replace the model's limits. A limit that these values pass is dropped."""
    low, high = float(values.min()), float(values.max())
    beyond = int(((values < bounds.lower) | (values > bounds.upper)).sum())
    if 2 * beyond > len(values):
        raise MostBeyondBounds(low, high)
    notes: list[Note] = [BeyondBounds(beyond)] if beyond else []

    def kept(limits: Limits, replaced: list[bool]) -> Limits:
        passed = low < limits.lower, high > limits.upper
        notes.extend(LimitDropped(x) for x, a, b in zip(limits, passed, replaced) if a and not b)
        return Limits(*np.where(np.logical_or(passed, replaced), NO_LIMITS, limits).tolist())

    given = [math.isfinite(end) for end in bounds]
    limits = kept(treatment.limits, given).within(bounds)
    censored = kept(treatment.censored, [False, False])
    return replace(treatment, limits=limits, censored=censored), notes
