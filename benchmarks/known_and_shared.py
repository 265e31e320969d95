"""The joint test of three fields, and the test of a known boundary, with fitted models.

About three minutes on two cores.
"""

from __future__ import annotations

import os
from multiprocessing import Pool

import numpy as np

from geostat_plugin.engine import Samples, detect_shared_change, effect_sizes

from .checks import Check, report
from .fields import gaussian_fields

FIELD, RUNS, JUMP = "nugget(0.1) + exponential(sill=0.9, scale=0.1)", 200, 2.5
# Each two fields have a correlation of 0.5.
MIXTURE = np.linalg.cholesky((np.eye(3) + 1) / 2)


def run(seed: int) -> list[bool]:
    random = np.random.default_rng([4, seed])
    xy = random.random((100, 2))
    values, west = gaussian_fields(FIELD, xy, 3, random) @ MIXTURE.T, xy[:, 0] < 0.4

    def alarms(jump: float) -> bool:
        fields = {str(k): Samples(xy, z + jump * west) for k, z in enumerate(values.T)}
        zones = detect_shared_change(fields, simulations=99, seed=seed).zones
        return any(z.significant and (not jump or abs(z.peak[0] - 0.4) < 0.13) for z in zones)

    (step,) = effect_sizes(Samples(xy, values[:, 0] + JUMP * west), {"west": west}).covariates
    return [
        alarms(0),
        alarms(JUMP),
        step.interval[0] < JUMP < step.interval[1],
        step.p_value < 0.05,
    ]


if __name__ == "__main__":
    os.environ["GEOSTAT_THREADS"] = "1"
    with Pool() as pool:
        false, power, covered, confirmed = np.mean(pool.map(run, range(RUNS)), axis=0)
    report(
        [
            Check("joint test, false alarms", false, 0.02, 0.08),
            Check("joint test, power", power),
            Check("known boundary, steps within their interval", covered, 0.91, 0.98),
            Check("known boundary, power", confirmed),
        ]
    )
