"""Turns a model without a sill into a covariance that gives the very same kriging.

Weights that reproduce the mean cancel a constant A, and those that reproduce a plane cancel b·h²
too. Within a bounded area, and for large enough A and b, these are positive definite:

    A − γ(h)    for a variogram γ,        A − b·h² + G(h)    for a spline's G

Source: Matheron (1973); Chilès and Delfiner (1999).
"""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ..runtime.errors import NoVariogram
from ..survey.space import lengths
from ..variogram.families import Spline
from ..variogram.model import Model
from ..variogram.structure import given

# What a spline's constant needs, as if it were the gap from a power's exponent to 2.
_GAP_OF_SPLINES = 0.5


def with_bowls(model: Model, xy: np.ndarray) -> Model:
    """With the term b·h² for each of its splines, among these places."""
    bowls = []
    for one in model.structures:
        if isinstance(one.function, Spline):
            diameter = float(lengths(np.ptp(one.reduce_points(xy), axis=0))) or 1.0
            # Rounded up, so that the patches of a map share a few models.
            factor = one.function.bowl(2.0 ** math.ceil(math.log2(diameter)))
            bowls.append(replace(one, family="power", shape=2.0, sill=given(one.sill) * factor))
    return replace(model, structures=(*model.structures, *bowls)) if bowls else model


def stand_in_sill(model: Model, covariance: np.ndarray) -> float:
    """The constant A. That of a power grows without limit as its exponent nears 2."""
    exponents = [s.function.shape for s in model.structures if not s.kind.bounded]
    if not exponents:
        return 0.0
    if model.order and not any(s.family == "power" and s.shape == 2 for s in model.structures):
        raise NoVariogram
    span = model.partial_sill + model.noise - float(covariance.min())
    return 4 * (span or 1.0) / min(2 - p if p < 2 else _GAP_OF_SPLINES for p in exponents)
