"""How well left-out samples were predicted.

With u the standardised residual and s its deviation, a Gaussian prediction has

    CRPS = s·(u·(2Φ(u) − 1) + 2φ(u) − 1/√π)

Source: Gneiting and Raftery (2007).
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy import special

from ..interpolation.result import KrigingResult, deviate
from ..variogram.treatment import NO_LIMITS


@dataclass(frozen=True)
class Scores:
    """Residuals are observed less predicted. Ideal values are in brackets.

    Attributes
    ----------
    count : how many samples were scored
    bias : mean residual (0)
    mae, rmse : mean absolute residual, and root mean square residual (low)
    standardised : root mean square of residual over its standard deviation (1)
    coverage : share of the observations inside their 95% interval (0.95)
    crps : continuous ranked probability score, in the field's units (low)
    slope : of observed on predicted (1)
    explained : share of the variance that the predictions remove (high)
    """

    count: int
    bias: float
    mae: float
    rmse: float
    standardised: float
    coverage: float
    crps: float
    slope: float
    explained: float


def score(
    observed: np.ndarray,
    found: KrigingResult,
    standard: np.ndarray,
    noise: np.ndarray,
    errors: np.ndarray,
) -> Scores:
    """The readings' errors have the variance ``noise`` as scores, and ``errors`` besides."""
    known = np.isfinite(found.estimate)
    standard, errors = standard[known], errors[known]
    mean, deviation = (
        found.prediction.estimate[known],
        np.sqrt(found.prediction.variance + noise)[known],
    )
    observed, estimate = observed[known], found.estimate[known]
    residual, centred = observed - estimate, estimate - estimate.mean()
    spread = float(centred @ centred)
    return Scores(
        count=len(observed),
        bias=float(residual.mean()),
        mae=float(np.abs(residual).mean()),
        rmse=math.sqrt(np.mean(residual**2)),
        standardised=math.sqrt(np.mean(np.minimum(np.abs(standard), 1e100) ** 2)),
        coverage=float(np.mean(np.abs(standard) <= deviate(0.975, found.model.treatment.tails))),
        crps=float(_crps(observed, mean, deviation, standard, errors, found).mean()),
        slope=float(centred @ (observed - observed.mean())) / spread if spread else math.nan,
        explained=1 - float(np.mean(residual**2) / observed.var()) if observed.var() else math.nan,
    )


def _crps(
    observed: np.ndarray,
    mean: np.ndarray,
    deviation: np.ndarray,
    standard: np.ndarray,
    errors: np.ndarray,
    found: KrigingResult,
) -> np.ndarray:
    transform, treatment = found.transform, found.model.treatment
    if transform.is_plain and treatment.tails is None and treatment.limits == NO_LIMITS:
        density = np.exp(-(np.minimum(np.abs(standard), 40) ** 2) / 2) / math.sqrt(2 * math.pi)
        return (observed - mean) * (2 * special.ndtr(standard) - 1) + deviation * (
            2 * density - 1 / math.sqrt(math.pi)
        )
    # Twice the mean pinball loss over the quantiles.
    levels, total = (np.arange(200) + 0.5) / 200, np.zeros(len(observed))
    median = transform.back(mean).clip(*treatment.limits)
    for level in levels:
        node = deviate(level, treatment.tails)
        quantile = transform.back(mean + node * deviation).clip(*treatment.limits)
        reach = np.sqrt((quantile - median) ** 2 + node**2 * errors)
        gap = observed - median - np.sign(node) * reach
        total += gap * (level - (gap < 0))
    return 2 * total / len(levels)
