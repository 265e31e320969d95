"""What a new sample at each candidate would be worth.

A candidate has the standard error s, and lies by d above the best value so far, or the contour.
c is the covariance of errors, and u = d/s.

    mean variance          mean over the area of c(x, candidate)² / (s² + noise)
    largest variance       s²
    contour                1.96·s − |d|
    confidence bound       d + boldness·s
    probability            Φ(u)
    expected improvement   d·Φ(u) + s·φ(u)

Source: Méneroux (2019); Jones, Schonlau and Welch (1998).
"""

from __future__ import annotations

import math

import numpy as np
from scipy import special

from ..runtime.matrices import diagonal


def improvement(margin: np.ndarray, deviation: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The chance and the expected size of beating the best so far, from the margin over it."""
    ratio = (margin / np.maximum(deviation, 1e-30 * np.abs(margin) + 1e-300)).clip(-37, 37)
    chance = special.ndtr(ratio)
    return chance, margin * chance + deviation * np.exp(-(ratio**2) / 2) / math.sqrt(2 * math.pi)


def candidate_scores(
    goal: str,
    criterion: str,
    margin: np.ndarray,
    covariance: np.ndarray,
    noise: np.ndarray | float,
    boldness: float,
) -> np.ndarray:
    variance = np.maximum(diagonal(covariance), 0)
    if goal == "mean-variance":
        told = np.maximum(variance + noise, 1e-9 * variance.max() + 1e-300)
        return np.einsum("ij,ij->i", covariance, covariance) / len(variance) / told
    if goal == "largest-variance":
        return variance
    if goal == "contour":
        return 1.96 * np.sqrt(variance) - np.abs(margin)
    if criterion == "confidence-bound":
        return margin + boldness * np.sqrt(variance)
    return improvement(margin, np.sqrt(variance))[criterion == "expected-improvement"]
