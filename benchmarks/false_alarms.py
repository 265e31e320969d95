"""False alarms and power of the default detector, given nothing but locations and values.

About 20 minutes on two cores. Arguments name the layouts to run; the default is all of them.
"""

from __future__ import annotations

import os
import sys
from collections import defaultdict
from multiprocessing import Pool
from typing import Callable, NamedTuple

import numpy as np

from geostat_plugin.engine.detection.detect import Detector
from geostat_plugin.engine.detection.settings import DetectionSettings
from geostat_plugin.engine.survey.samples import Samples

from .fields import gaussian_fields, square_lattice
from .public_data import locations

BASE = "exponential(sill=1, scale=0.1)"
JUMP = 2.5
# A zone counts as the boundary if its peak is this close to it.
NEAR = 0.13


class Case(NamedTuple):
    name: str
    truth: str = BASE
    shape: Callable[[np.ndarray, np.ndarray], np.ndarray] = lambda xy, z: z
    boundary: Callable[[np.ndarray], np.ndarray] | None = None
    runs: int = 400


STRAIGHT = Case("power, straight jump", boundary=lambda y: 0.4 + 0 * y)
CURVED = Case("power, winding jump", boundary=lambda y: 0.45 + 0.12 * np.sin(7 * y), runs=200)

# For each layout: how many are drawn, how one is drawn, and the fields tested on it.
LAYOUTS: dict[str, tuple[int, Callable[[np.random.Generator], np.ndarray], list[Case]]] = {
    "uniform-100": (
        10,
        lambda random: random.random((100, 2)),
        [
            Case("exponential"),
            Case("30% nugget", "nugget(0.3) + exponential(sill=0.7, scale=0.1)"),
            Case("Matérn 3/2", "matern(sill=1, scale=0.07, nu=1.5)"),
            Case("lognormal", shape=lambda xy, z: np.exp(z)),
            Case("anisotropic", "exponential(sill=1, scale=0.2, azimuth=30, ratio=0.4)", runs=200),
            Case("linear trend of 3σ", shape=lambda xy, z: z + 3 * xy[:, 0], runs=200),
            STRAIGHT,
            CURVED,
            Case("power, jump near a side", boundary=lambda y: 0.2 + 0 * y, runs=200),
        ],
    ),
    "grid-144": (2, lambda _: square_lattice(12), [Case("exponential")]),
    "meuse": (
        2,
        lambda _: locations("meuse"),
        [Case("spherical", "nugget(0.05) + spherical(sill=0.59, range=900)")],
    ),
    "jura": (
        2,
        lambda _: locations("jura_train"),
        [Case("10% nugget", "nugget(0.1) + exponential(sill=0.9, scale=450)")],
    ),
    "uniform-300": (4, lambda random: random.random((300, 2)), [Case("exponential"), STRAIGHT]),
    "uniform-800": (
        10,
        lambda random: random.random((800, 2)),
        [Case("exponential", runs=100), STRAIGHT._replace(runs=40)],
    ),
}


def run_layout(job: tuple[str, int]) -> dict[str, list[bool]]:
    layout, index = job
    copies, draw, cases = LAYOUTS[layout]
    random = np.random.default_rng([list(LAYOUTS).index(layout), index])
    xy = draw(random)
    detector = Detector(Samples(xy, np.zeros(len(xy))), None, DetectionSettings())
    outcomes = defaultdict(list)
    for case in cases:
        line = case.boundary
        for field in gaussian_fields(case.truth, xy, case.runs // copies, random).T:
            values = case.shape(xy, field) + (JUMP * (xy[:, 0] < line(xy[:, 1])) if line else 0)
            peaks = [np.array(z.peak) for z in detector.detect(values).zones if z.significant]
            outcomes[case.name].append(any(not line or abs(x - line(y)) <= NEAR for x, y in peaks))
    return outcomes


def main() -> None:
    os.environ["GEOSTAT_THREADS"] = "1"
    print("| Layout | Field | Runs | Maps with a zone |\n|---|---|---|---|")
    with Pool() as pool:
        for layout in sys.argv[1:] or LAYOUTS:
            copies, _, cases = LAYOUTS[layout]
            results = pool.map(run_layout, [(layout, index) for index in range(copies)], 1)
            for case in cases:
                alarms = [alarm for result in results for alarm in result[case.name]]
                print(
                    f"| {layout} | {case.name} | {len(alarms)} | {np.mean(alarms):.1%} |",
                    flush=True,
                )


if __name__ == "__main__":
    main()
