"""The kriged gradient, its χ² statistic T, and the curvature of T.

With R the matrix that turns the samples into white noise e, the two components of the gradient
are standardised into U₁ = a₁·e and U₂ = a₂·e, and T = U₁² + U₂². The weights a₁ and a₂ depend on
the locations and the model alone, so they serve the data and any number of simulations.

With v = U₁²/T, Λᵢ the covariance of the gradient of Uᵢ, and nᵢ the derivatives of aᵢ less their
parts along a₁ and a₂, the curvature is

    Λ = vΛ₁ + (1 − v)Λ₂             as published
    Λ = mm', m = (U₁n₁ + U₂n₂)/√T   in the form that does not depend on the axes

Source: Gabriel (2004). The second form is Geostat's own.
"""

from __future__ import annotations

import numpy as np

from ..runtime.matrices import product
from ..variogram.model import Model
from ..variogram.structure import given

# A gradient whose covariance is flatter than this is known in one direction only.
_FLAT = 1e-10


def _dot(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    return np.einsum("...i,...i->...", first, second)


def is_full_rank(along: np.ndarray, across: np.ndarray, trace: np.ndarray) -> np.ndarray:
    """From the variance of the gradient's first component, and that of the second given it."""
    return (along * across > _FLAT * trace**2) & (along * across > 0)


class GradientWeights:
    """The weights at m places, from n samples.

    A place is not ``valid`` within ``tolerance`` of a sample, or where the samples say nothing
    about one direction, as beyond a spherical range. Its weights are zero.
    """

    def __init__(
        self,
        model: Model,
        samples: np.ndarray,
        contrasts: np.ndarray,
        places: np.ndarray,
        tolerance: float,
    ) -> None:
        self._model, self._contrasts = model, contrasts
        self._dx, self._dy = (places[:, k, None] - samples[:, k] for k in (0, 1))
        apart = (self._dx**2 + self._dy**2).min(axis=1) > tolerance**2
        self._dx[~apart] = np.ptp(samples, axis=0).max()
        first, second = product(self._derivatives(slice(None), hessian=False), contrasts.T)
        along = _dot(first, first)
        self.beta = _dot(first, second) / np.where(along > 0, along, 1)
        trace = along + _dot(second, second)
        second -= self.beta[:, None] * first
        across = _dot(second, second)
        self.valid = apart & is_full_rank(along, across, trace)
        self.sigma = np.sqrt(np.where(self.valid, [along, across], np.inf))
        self.weights = np.array([first, second]) / self.sigma[:, :, None]

    def standardised(self, white: np.ndarray) -> np.ndarray:
        """U₁ and U₂, shape (2, m, r), for r sets of whitened values (n, r)."""
        return product(self.weights, white)

    def gradient(self, standardised: np.ndarray) -> np.ndarray:
        """The kriged gradient W, shape (2, m), from U of shape (2, m)."""
        first, second = standardised * np.where(self.valid, self.sigma, np.nan)
        return np.array([first, second + self.beta * first])

    def curvature(
        self, places: np.ndarray, standardised: np.ndarray, invariant: bool
    ) -> np.ndarray:
        """The matrices Λ, shape (k, 2, 2), at k valid places (which may repeat) with U (2, k)."""
        distinct, entry = np.unique(places, return_inverse=True)
        hessian = product(self._derivatives(distinct, hessian=True), self._contrasts.T)
        along = np.einsum("kmi,ami->mka", hessian, self.weights[:, distinct])
        # Inner products of the xx, xy and yy derivatives, less their parts along a₁ and a₂.
        inner = np.einsum("kmi,lmi->mkl", hessian, hessian) - along @ along.transpose(0, 2, 1)
        sigma, beta = self.sigma[:, distinct, None, None], self.beta[distinct, None, None]
        first = np.eye(2, 3) / sigma[0]
        second = (np.eye(2, 3, 1) - beta * np.eye(2, 3)) / sigma[1]

        def form(left: np.ndarray, right: np.ndarray) -> np.ndarray:
            return left @ inner @ right.transpose(0, 2, 1)

        u1, u2 = (standardised / np.hypot(*standardised))[:, :, None, None]
        shared = u1**2 * form(first, first)[entry] + u2**2 * form(second, second)[entry]
        if invariant:
            return shared + u1 * u2 * (form(first, second) + form(second, first))[entry]
        turn = along[:, :2, 1:] / sigma[0]
        return shared + (turn @ turn.transpose(0, 2, 1))[entry]

    def root_determinant(
        self, places: np.ndarray, standardised: np.ndarray, invariant: bool
    ) -> np.ndarray:
        """√det Λ, which turns a zone's area into a number of independent tests."""
        matrix = self.curvature(places, standardised, invariant)
        return np.sqrt(np.maximum(matrix[:, 0, 0] * matrix[:, 1, 1] - matrix[:, 0, 1] ** 2, 0))

    def _derivatives(self, places: np.ndarray | slice, hessian: bool) -> np.ndarray:
        """Derivatives of the covariances with the samples: x and y, or xx, xy and yy."""
        dx, dy = self._dx[places], self._dy[places]
        total = np.zeros((3 if hessian else 2, *dx.shape))
        for structure in self._model.structures:
            (xx, xy), (_, yy) = structure.axes.T @ structure.axes
            ux, uy = (
                (xx * dx, yy * dy)
                if structure.is_isotropic
                else (xx * dx + xy * dy, xy * dx + yy * dy)
            )
            r = np.sqrt(np.maximum(ux * dx + uy * dy, 1e-24))
            first, second = structure.function.derivatives(r)
            radial = given(structure.sill) * first / r
            if hessian:
                bend = (given(structure.sill) * second - radial) / (r * r)
                total[0] += bend * ux * ux + radial * xx
                total[1] += bend * ux * uy + radial * xy
                total[2] += bend * uy * uy + radial * yy
            else:
                total[0] += radial * ux
                total[1] += radial * uy
        return total
