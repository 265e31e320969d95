"""What a model says besides its variogram: the scale of the values, their limits and their law."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..survey.effects import Effect
from ..survey.transforms import Transform, transform_named
from ..survey.warps import Limits, Tamed, Warp

# Of Student's law. Once their size is calibrated, the errors of real surveys have about such tails.
TAILS = 8.0
NO_LIMITS = Limits()


@dataclass(frozen=True)
class Treatment:
    """By default the values are kriged as they are, and the errors are Gaussian.

    Attributes
    ----------
    scale : what the variogram describes: the values under a ``Warp``, or under a named transform
    censored : a value on or beyond one of these says only "at most" or "at least" that
    limits : that no result passes
    tails : if set, the variance is calibrated, and errors have this many degrees of freedom
    effects : of the covariates
    passes : the model describes the samples once the noise of their passes is taken out
    """

    scale: Warp | str = "none"
    censored: Limits = NO_LIMITS
    limits: Limits = NO_LIMITS
    tails: float | None = None
    effects: tuple[Effect, ...] = ()
    passes: bool = False

    @property
    def is_calibrated(self) -> bool:
        return self.tails is not None

    @property
    def warp(self) -> Warp | None:
        return self.scale if isinstance(self.scale, Warp) else None

    def transform(self, values: np.ndarray) -> Transform:
        """For samples with these values."""
        scale = self.scale
        inner = scale if isinstance(scale, Warp) else transform_named(scale, values)
        # Normal scores stay within the data, and have their own way with ties.
        tamed = scale != "normal-scores" and (
            self.warp or self.censored != NO_LIMITS or (self.is_calibrated and not inner.is_plain)
        )
        return Tamed(inner, values, self.limits, self.censored) if tamed else inner


UNTREATED = Treatment()
