"""Cholesky factors of covariance matrices, alone or stacked along leading axes."""

from __future__ import annotations

from contextlib import suppress

import numpy as np

from ..runtime.errors import SingularSystem
from ..runtime.matrices import cholesky, diagonal, invert_lower, product, transpose

# Shares of the variance added to the diagonal, in turn, until the factor can be trusted.
JITTERS = (0.0, *(10.0**power for power in range(-10, -2)))
# Of the variance. A smaller pivot has only a few digits left.
SMALLEST_PIVOT = 1e-12
# Of the values: a solution this good is exact in a single-precision raster.
_LARGEST_RESIDUAL = 1e-7


def whiten(covariance: np.ndarray, probe: np.ndarray) -> tuple[np.ndarray, float]:
    """The inverse Cholesky factor, and the variance added to the diagonal to get it.

    The factor is accepted once it solves for the columns of ``probe`` with a small residual.
    """
    original = diagonal(covariance)
    variance = float(original.max())
    for jitter in JITTERS:
        if jitter:
            covariance = covariance.copy()
            diagonal(covariance)[...] = original + jitter * variance
        with suppress(np.linalg.LinAlgError):
            lower = cholesky(covariance)
            if diagonal(lower).min() ** 2 > SMALLEST_PIVOT * variance:
                whitener = invert_lower(lower)
                solved = product(transpose(whitener), product(whitener, probe))
                residual = product(covariance, solved) - probe
                if np.abs(residual).max() <= _LARGEST_RESIDUAL * np.abs(probe).max():
                    return whitener, jitter * variance
    raise SingularSystem


def whiten_columns(bordered: np.ndarray, size: int) -> tuple[np.ndarray, np.ndarray]:
    """L⁻¹B, transposed, and the diagonal of L, from a stack of matrices [K ·; B' ·] with K = LL'.

    The last rows of the bordered matrix's own factor are L⁻¹B, so one call does the factoring
    and the solving of a whole stack. Only the lower triangle is read; the corner is overwritten.
    """
    corner = bordered[..., size:, size:]
    corner[...] = 0
    diagonal(corner)[...] = 1e200
    lower = cholesky(bordered)
    return lower[..., size:, :size], diagonal(lower)[..., :size]
