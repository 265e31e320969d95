"""The prior of a scenario when a bad sample makes its neighbours more suspect.

With γ a spherical variogram of the flags, of sill ε(1 − ε), a pair of samples has

    P(both bad) = ε − γ,    P(this one alone) = γ,    P(neither) = 1 − ε − γ
    log prior = Σ over the pairs of log P, over n − 1

Source: Fournier (undated). The divisor is Geostat's own: without it, a sample counts n − 1 times.
"""

from __future__ import annotations

import numpy as np

from ..fitting.least_squares import fit_variogram
from ..runtime.errors import TooFewClasses
from ..survey.samples import Samples
from ..variogram.experimental import experimental_variogram
from ..variogram.model import Model
from ..variogram.structure import Structure

_FEWEST_FLAGS = 3
# Of the sill. With less, two samples at one place could never differ.
_LEAST = 1e-6


class PatchPrior:
    """``reach`` is the range of γ. At zero the samples are independent."""

    def __init__(self, places: np.ndarray, share: float, reach: float) -> None:
        alike = np.zeros((len(places),) * 2)
        if reach:
            alike = Model((Structure("spherical", 1.0, reach),)).covariance(places, places)
        apart = share * (1 - share) * np.maximum(1 - alike, _LEAST)
        others = (1 - np.eye(len(places))) / (len(places) - 1)
        neither, one, both = np.log([1 - share - apart, apart, share - apart]) * others
        self._alone, self._together = (one - neither).sum(axis=1), both - 2 * one + neither

    def log_odds(self, scenario: np.ndarray) -> np.ndarray:
        """Of each sample being bad, given the others."""
        return self._alone + self._together[:, scenario].sum(axis=1)

    def log_prior(self, scenario: np.ndarray) -> float:
        """Against the scenario in which all are good."""
        return float((self._alone + self.log_odds(scenario))[scenario].sum() / 2)


def range_of_flags(samples: Samples, flagged: np.ndarray) -> float | None:
    """None if there are too few to tell."""
    if not _FEWEST_FLAGS <= flagged.sum() < len(flagged):
        return None
    flags = samples.with_values(1.0 * flagged)
    outline = Model((Structure("spherical", float(flags.values.var(ddof=1))),))
    try:
        return fit_variogram([experimental_variogram(flags)], outline).model.structures[0].range
    except TooFewClasses:
        return None
