"""The part of a field's mean that coordinates and covariates explain.

E Z(x) = f(x)'β,   f = (1, x, y, x², xy, y², covariates), as far as they are asked for

On a world map the polynomial is in the sphere's three coordinates, and so has no seam.

Source: Chilès and Delfiner (1999).
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Callable

import numpy as np

from ..runtime.errors import NotAChoice, SingularTrend
from .effects import Curve, Effect
from .space import Space, plane

# Gives the covariates, shape (m, q), at points of shape (m, 2). NaN marks a missing one.
Covariates = Callable[[np.ndarray], np.ndarray]


class Trend:
    """Drift functions: a constant, polynomials up to ``degree``, then the covariates.

    They are centred and scaled over the samples, which keeps the equations well conditioned.
    A covariate that ``effects`` names comes last, as a curve. The others are free lines.

    Attributes
    ----------
    at_samples : the functions there, shape (n, p)
    free : how many of them, the first ones, have coefficients that are not shrunk
    shares : the prior variance of each other coefficient, over the variance of the data
    """

    def __init__(
        self,
        xy: np.ndarray,
        degree: int = 0,
        covariates: Covariates | None = None,
        effects: Sequence[Effect] = (),
        space: Space = plane,
    ) -> None:
        if degree not in (0, 1, 2):
            raise NotAChoice("trend", degree, (0, 1, 2))
        self._degree, self._covariates = degree, covariates
        self._space, self._origin = space, space(xy).mean(axis=0)
        measured = self._read(xy)
        effects = [effect for effect in effects if effect.number <= measured.shape[1]]
        self._lines = np.setdiff1d(range(measured.shape[1]), [e.number - 1 for e in effects])
        self.curves = [Curve(e, measured[:, e.number - 1]) for e in effects if e.matters]
        self.shares = np.concatenate([[], *(curve.shares for curve in self.curves)])
        terms = self._terms(xy, measured)
        self._centre, self._spread = terms.mean(axis=0), terms.std(axis=0)
        if (self._spread <= 1e-13 * np.abs(self._centre)).any():
            raise SingularTrend
        self.at_samples, self.free = self._functions(xy, measured), 1 + terms.shape[1]
        strengths = np.linalg.svd(self.at_samples[:, : self.free], compute_uv=False)
        if len(xy) < self.free or strengths[-1] < 1e-4 * strengths[0]:
            raise SingularTrend

    def __call__(self, xy: np.ndarray) -> np.ndarray:
        return self._functions(xy, self._read(xy))

    def _read(self, xy: np.ndarray) -> np.ndarray:
        if self._covariates is None:
            return np.empty((len(xy), 0))
        return covariates_at(self._covariates, xy)

    def _terms(self, xy: np.ndarray, measured: np.ndarray) -> np.ndarray:
        terms = []
        if self._degree:
            x, y, *further = (self._space(xy) - self._origin).T
            terms += [x, y, *further]
            if self._degree == 2:
                # The third square follows from the other terms on a sphere.
                terms += [x * x, x * y, y * y, *(z * axis for z in further for axis in (x, y))]
        return np.column_stack([*terms, measured[:, self._lines.astype(np.intp)]])

    def _functions(self, xy: np.ndarray, measured: np.ndarray) -> np.ndarray:
        terms = (self._terms(xy, measured) - self._centre) / self._spread
        curves = (curve(measured[:, curve.effect.number - 1]) for curve in self.curves)
        return np.column_stack([np.ones(len(xy)), terms, *curves])


def covariates_at(covariates: Covariates, xy: np.ndarray) -> np.ndarray:
    """Shape (m, q), also from a function that returns a single covariate flat."""
    return np.column_stack([np.asarray(covariates(xy), dtype=float)])


def least_squares(drift: np.ndarray, values: np.ndarray) -> np.ndarray:
    """Ordinary least-squares coefficients of the drift functions."""
    if not drift.size:
        return np.zeros((0, *values.shape[1:]))
    # A subset of the samples may lack a class, which leaves the normal equations singular.
    return np.linalg.pinv(drift.T @ drift, 1e-12) @ (drift.T @ values)


def residuals(drift: np.ndarray, values: np.ndarray) -> np.ndarray:
    """What is left of the values once a drift is removed whose first function is their level."""
    centred = values - np.multiply.outer(drift[:, 0], values.mean(axis=0))
    return centred - drift @ least_squares(drift, centred)
