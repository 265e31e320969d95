"""The kriging system that every variant configures.

K holds the covariances among the samples, and k those with a target of variance C₀. F and f are
their drift functions, and z the values. Λ holds the prior precisions of shrunk coefficients.

    Σ = (F'K⁻¹F + Λ)⁻¹    β = ΣF'K⁻¹z        g = f − F'K⁻¹k
    estimate = f'β + k'K⁻¹(z − Fβ)
    variance = C₀ − k'K⁻¹k + g'Σg

Source: Matheron (1963); Méneroux (2019).
"""

from __future__ import annotations

import threading

import numpy as np

from ..runtime.errors import SingularSystem
from ..runtime.matrices import product, transpose
from ..runtime.workers import batches
from .factor import whiten
from .prediction import LinearPrediction

# A variance this far below zero, as a share, is no rounding error but a failed system.
_ROUNDING = 1e-4
# A drift direction with less than this share of the information cannot be estimated locally.
_UNDETERMINED = 1e-11
# Rows of the whitener at once: enough for a quick product, few enough to skip its zeros.
_PANEL = 192


class KrigingSystem:
    """Best linear prediction from n samples with p drift functions, factored once.

    No drift is simple kriging around zero, and a column of ones is ordinary kriging. With a
    leading axis, the attributes hold a stack of systems; the methods serve a single one.

    Parameters
    ----------
    covariance : (n, n), noise included
    drift : (n, p)
    values : (n, r), r sets of values that share the weights
    restraint : (p,), the diagonal of Λ
    """

    def __init__(
        self,
        covariance: np.ndarray,
        drift: np.ndarray,
        values: np.ndarray,
        restraint: np.ndarray | None = None,
    ) -> None:
        self._restraint = np.zeros(drift.shape[-1]) if restraint is None else restraint
        self._lock = threading.Lock()
        self._precision: np.ndarray | None = None
        self.whitener, self.jitter = whiten(covariance, values[..., :1])
        self._white_drift, white_values = (
            product(self.whitener, drift),
            product(self.whitener, values),
        )
        across, back = transpose(self._white_drift), transpose(self.whitener)
        self.drift_covariance, self.borrowed = invert_information(
            across @ self._white_drift, self._restraint
        )
        self.coefficients = self.drift_covariance @ (across @ white_values)
        self.dual_weights = product(back, white_values - self._white_drift @ self.coefficients)
        self.solved_drift = product(back, self._white_drift)

    def predict(
        self, covariance: np.ndarray, drift: np.ndarray, prior: float | np.ndarray | None
    ) -> LinearPrediction:
        """Predict m targets from their covariances (m, n) and their drift (m, p).

        ``prior`` is a target's own variance. Without it only the estimates are computed, which
        takes a time proportional to n, not n².
        """
        result = LinearPrediction.zeros(len(drift), self.dual_weights.shape[1])
        result.estimates[:] = (product(covariance, self.dual_weights) + drift @ self.coefficients).T
        if prior is not None:
            gap = drift - product(covariance, self.solved_drift)
            set_moments(
                result, prior, self._explained(covariance), drift, gap, self.drift_covariance
            )
        return result

    def _explained(self, covariance: np.ndarray) -> np.ndarray:
        """k'K⁻¹k for each row k, by panels that skip the zero half of the whitener."""
        explained = np.zeros(len(covariance))
        for part in batches(len(self.whitener), _PANEL):
            white = product(covariance[:, : part.stop], self.whitener[part, : part.stop].T)
            explained += np.einsum("ij,ij->i", white, white)
        return explained

    @property
    def precision(self) -> np.ndarray:
        """K⁻¹, by the same panels. It is made once, by the first thread that asks."""
        with self._lock:
            if self._precision is None:
                whitener, inverse = self.whitener, np.empty(self.whitener.shape)
                for part in batches(len(whitener), _PANEL):
                    below = whitener[part.start :]
                    inverse[part, : part.stop] = product(below[:, part].T, below[:, : part.stop])
                    inverse[: part.start, part] = inverse[part, : part.start].T
                self._precision = inverse
            return self._precision

    def weights(self, covariance: np.ndarray, drift: np.ndarray) -> np.ndarray:
        """The weight of each sample for each target: shape (m, n)."""
        gap = drift - product(covariance, self.solved_drift)
        simple = product(product(covariance, self.whitener.T), self.whitener)
        return simple + product(gap @ self.drift_covariance, self.solved_drift.T)

    def contrasts(self) -> np.ndarray:
        """The matrix R that turns the values into white noise whatever their drift.

        R'R is the samples' block in the inverse of the bordered kriging matrix. Each shrunk
        coefficient adds a row, as its prior is one more reading.
        """
        pulls = self.drift_covariance @ self.solved_drift.T
        contrasts, shrunk = self.whitener - product(self._white_drift, pulls), self._restraint > 0
        if not shrunk.any():
            return contrasts
        return np.vstack([contrasts, np.sqrt(self._restraint[shrunk, None]) * pulls[shrunk]])


def invert_information(information: np.ndarray, restraint: np.ndarray) -> tuple[np.ndarray, bool]:
    """Invert F'K⁻¹F + Λ, alone or stacked, and say whether some direction was undetermined.

    Such a direction keeps the coefficient zero, with the variance of one sample. The values have
    had the whole survey's trend taken out, so that trend is what applies there.
    """
    if information.shape[-1] <= 1:
        return 1 / information, False
    strengths, directions = np.linalg.eigh(information + np.diag(restraint))
    largest = strengths[..., -1:]
    weak = strengths < _UNDETERMINED * largest
    strengths = np.where(weak, largest / 100, strengths)
    return (directions / strengths[..., None, :]) @ transpose(directions), bool(weak.any())


def set_moments(
    result: LinearPrediction,
    prior: float | np.ndarray,
    explained: np.ndarray,
    drift: np.ndarray,
    gap: np.ndarray,
    drift_covariance: np.ndarray,
) -> None:
    """Fill in the variances, from k'K⁻¹k and the drift f − F'K⁻¹k that simple kriging misses."""
    multipliers = np.einsum("...ij,...j->...i", drift_covariance, gap)
    variance = prior - explained + np.einsum("ij,ij->i", multipliers, gap)
    if (variance < -_ROUNDING * np.maximum(prior, explained)).any():
        raise SingularSystem
    lagrange = np.einsum("ij,ij->i", multipliers, drift)
    result.variance[:] = np.maximum(variance, 0)
    result.covariance[:] = prior - variance + lagrange
    result.spread[:] = result.covariance + lagrange
