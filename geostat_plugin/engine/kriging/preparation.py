"""Samples made ready for a model: on the scale of the transform, with their drift."""

from __future__ import annotations

import numpy as np

from ..notes import Note
from ..samples import Samples
from ..transforms import BoxCox, transform_named, transformed_errors
from ..trend import Trend, residuals
from .notes import BoxCoxExponent, SamplesWithoutCovariates
from .setup import Setup


class Prepared:
    """The samples that a set-up can use, with its ``transform`` and ``trend``.

    Attributes
    ----------
    samples : those that can be used, in the field's units
    scores : the same on the scale of the transform
    """

    def __init__(self, samples: Samples, setup: Setup) -> None:
        self.notes: list[Note] = list(samples.notes)
        samples.require(2)
        if setup.covariates is not None:
            known = np.isfinite(np.column_stack([setup.covariates(samples.xy)])).all(axis=1)
            if not known.all():
                self.notes.append(SamplesWithoutCovariates(int((~known).sum())))
                samples = samples.take(known)
                samples.require(2)
        self.samples = samples
        self.transform = transform_named(setup.transform, samples.values)
        if isinstance(self.transform, BoxCox):
            self.notes.append(BoxCoxExponent(self.transform.exponent))
        errors = transformed_errors(self.transform, samples.values, samples.errors)
        self.scores = samples.with_values(self.transform.forward(samples.values), errors)
        self.trend = Trend(samples.xy, setup.trend, setup.covariates)

    @property
    def detrended(self) -> Samples:
        """What an experimental variogram should be computed from."""
        return self.scores.with_values(residuals(self.trend.at_samples, self.scores.values))
