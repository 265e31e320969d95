"""What no result may pass: the user's bounds, the data's sign, and a floor or a ceiling of ties."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ..runtime.errors import MostBeyondBounds
from ..runtime.notes import Note
from ..survey.samples import Samples
from ..survey.transforms import heavy_ties
from ..survey.warps import Limits
from ..variogram.treatment import NO_LIMITS, Treatment
from .notes import BeyondBounds, LimitDropped
from .setup import Setup

# With fewer different values between the ties, nothing tells how far beyond them the field goes.
_FEWEST_BETWEEN = 5


def sign_limits(values: np.ndarray) -> Limits:
    return Limits(0.0 if values.min() >= 0 else -math.inf, 0.0 if values.max() <= 0 else math.inf)


def automatic_limits(samples: Samples, setup: Setup) -> Treatment:
    """Many equal values at an end of the data are a detection limit, a dry day or a saturation."""
    if samples.has_polygons:
        return Treatment()
    values = samples.values
    low, high, tied = (
        float(values.min()),
        float(values.max()),
        heavy_ties(values[~samples.are_bounds & (not samples.on_contours)]),
    )
    ties = Limits(low if low in tied else -math.inf, high if high in tied else math.inf)
    between = np.unique(values[(values > ties.lower) & (values < ties.upper)])
    sign = sign_limits(np.append(values - samples.half_widths, values + samples.half_widths))
    # "At most 0" says that the field may well be negative.
    sign = Limits(
        *(
            none if (samples.sides[values == end] == side).any() else end
            for end, none, side in zip(sign, NO_LIMITS, (-1, 1))
        )
    )
    censors = setup.may_adapt and setup.transform not in ("none", "normal-scores")
    if not (censors and len(between) >= _FEWEST_BETWEEN):
        return Treatment(limits=sign.within(ties))
    others = (end if math.isinf(tie) else none for end, tie, none in zip(sign, ties, NO_LIMITS))
    return Treatment(censored=ties, limits=Limits(*others))


def with_bounds(
    treatment: Treatment, values: np.ndarray, bounds: Limits
) -> tuple[Treatment, list[Note]]:
    """The user's bounds replace the model's limits. What suits other data alone is dropped."""
    notes: list[Note] = []

    def beyond(limits: Limits) -> np.ndarray:
        return np.array([(values < limits.lower).sum(), (values > limits.upper).sum()])

    def kept(limits: Limits, most: float) -> Limits:
        passed = beyond(limits) > most
        notes.extend(LimitDropped(end) for end, dropped in zip(limits, passed) if dropped)
        return Limits(*np.where(passed, NO_LIMITS, limits).tolist())

    if beyond(bounds).sum() > len(values) / 2:
        raise MostBeyondBounds(float(values.min()), float(values.max()))
    own = Limits(*np.where(np.isfinite(bounds), NO_LIMITS, treatment.limits).tolist())
    limits, censored = kept(own, len(values) / 2).within(bounds), kept(treatment.censored, 0)
    if count := int(beyond(limits).sum()):
        notes.append(BeyondBounds(count))
    return replace(treatment, limits=limits, censored=censored), notes
