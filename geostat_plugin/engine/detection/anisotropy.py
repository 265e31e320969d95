"""Whether the data call for an anisotropy. The test is calibrated on one or none, never a blend.

    fall in deviance > charge × excess,   excess = max(1, (kurtosis − 1)/2)

The kurtosis is that of the leave-one-out errors, as heavy tails overstate the evidence.

Source: Geostat's own, on the likelihood of Patterson and Thompson (1971).
"""

from __future__ import annotations

import math

import numpy as np

from ..fitting.likelihood import Estimate, Likelihood
from ..kriging.observations import Observations
from ..kriging.routing import route_for
from ..runtime.progress import Progress
from ..runtime.workers import in_parallel
from ..survey.samples import Samples
from ..variogram.model import Model
from ..variogram.structure import Structure, given

# Prior standard deviation of the logarithm of the anisotropy ratio.
_STRETCH_SPREAD = 0.7
# The 95% point of χ² with two degrees of freedom: an azimuth and a ratio.
_LEAST_CHARGE = 6.0


def tail_excess(samples: Samples, drift: np.ndarray, model: Model) -> float:
    """How many times over the Gaussian likelihood counts its evidence, given the data's tails.

    The variance of a squared residual is (kurtosis − 1)/2 times its Gaussian value.
    """
    order = samples.spatial_order()
    chosen = order[:: math.ceil(len(order) / 500)]
    neighbours = None if len(chosen) == len(order) else 24
    predicted = route_for(Observations(samples, model, drift), neighbours).leave_one_out(chosen)
    variance = predicted.variance + given(model.error) + samples.errors[chosen]
    squares = (samples.values[chosen] - predicted.estimate) ** 2 / variance
    kurtosis = np.nanmean(squares**2) / np.nanmean(squares) ** 2
    # Rounded, so that rounding errors of other units cannot steer the search that follows.
    return round(max(1.0, float(kurtosis - 1) / 2), 2)


def choose_anisotropy(
    likelihood: Likelihood, isotropic: Estimate, excess: float, progress: Progress
) -> dict[str, float]:
    """``azimuth`` and ``ratio`` if the data call for them, else nothing.

    ``isotropic`` is a fit of one structure and its noise.
    """
    model = isotropic.model
    first = model.structures[0]
    structure = Structure(first.family, shape=first.shape, azimuth=None, ratio=None)
    outline = Model((structure,), None if model.nugget else 0.0, None if model.error else 0.0)

    def prior(trial: Model) -> float:
        return excess * (math.log(given(trial.structures[0].ratio)) / _STRETCH_SPREAD) ** 2

    start = np.insert(isotropic.vector, -1, [0.0, 0.0])
    (stretched,) = in_parallel(
        lambda m: likelihood.fit(m, progress, [start], prior), [outline], progress
    )
    # Half of BIC's charge for two parameters; the prior takes the place of the rest.
    charge = max(math.log(likelihood.count), _LEAST_CHARGE)
    if isotropic.deviance - stretched.deviance < charge * excess:
        return {}
    found = stretched.model.structures[0]
    return {"azimuth": round(given(found.azimuth), 1), "ratio": round(given(found.ratio), 3)}
