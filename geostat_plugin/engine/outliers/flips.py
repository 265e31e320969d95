"""The default: start from the forward search, then flip the flags that the evidence is against.

With m and v a sample's kriging from its unflagged neighbours, ε the share of outliers, μ the
median, and w the variance of a bad value, the log-odds that it is an outlier are

    ln(ε/(1 − ε)) + ½·(ln(v/w) + (z − m)²/v − (z − μ)²/w)

Source: Geostat's own, under the model of Fournier (undated).
"""

from __future__ import annotations

import math

import numpy as np
from scipy import special

from ..kriging.neighbourhood import Finder
from ..runtime.progress import Progress
from ..survey.samples import Samples
from ..variogram.model import Model
from .verdicts import NEIGHBOURS, WIDER, Doubts, Rulings, expectations, field_variance, local_model

# More doubtful samples than this are a second population, not errors.
LARGEST_SHARE = 0.25
# Refits of the model, and passes of flips under each. Neighbours may flip each other for ever.
_ROUNDS = 3
_PASSES = 20


def log_odds(
    values: np.ndarray,
    expected: np.ndarray,
    variance: np.ndarray,
    centre: float,
    wide: float,
    share: float,
) -> np.ndarray:
    """Of a value being unrelated noise of variance ``wide``, against its being the field's own."""
    evidence = (
        np.log(variance / wide)
        + (values - expected) ** 2 / variance
        - (values - centre) ** 2 / wide
    )
    return math.log(share / (1 - share)) + evidence / 2


def flip_flags(
    samples: Samples,
    flagged: np.ndarray,
    model: Model,
    outline: Model | None,
    share: float,
    rulings: Rulings,
    progress: Progress,
) -> Doubts:
    """``model`` is the robust one that gave ``flagged``; it is refitted without the flagged."""
    places = samples.coordinates
    around = Finder(places, samples.spatial_order()).nearest(places, NEIGHBOURS + 1)
    centre, free = float(np.median(samples.values)), ~rulings.drop
    flagged = flagged | rulings.drop
    for turn in range(_ROUNDS):
        progress.step(turn / _ROUNDS)
        usual = samples.take(~flagged)
        if len(usual) > NEIGHBOURS:
            model = local_model(usual, outline, "matheron", progress) or model
        wide = WIDER * field_variance(model, samples)
        for _ in range(_PASSES):
            expected, variance = expectations(samples, model, flagged, progress)
            odds = log_odds(
                samples.values, expected, np.minimum(variance, wide / 2), centre, wide, share
            )
            gain = np.where(flagged, -odds, odds) * free
            flips = (gain > 0) & (gain >= gain[around].max(axis=1))
            if not flips.any():
                break
            flagged = flagged ^ flips
        probability = np.where(free, special.expit(odds), 1.0)
        flagged = probability > 0.5
        share = float(np.clip(probability.mean(), 0.002, LARGEST_SHARE))
    # Kept only now: until here a real hot spot would have cast doubt on its neighbours.
    return Doubts.weighed(samples.values, rulings.apply(probability), expected, variance)
