"""Fields with 40% of their samples below a limit: bounds against each usual substitute."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Callable

import numpy as np

from geostat_plugin.engine import Samples, krige

from .checks import Check, report
from .fields import gaussian_fields

TEXT = "nugget(0.1) + exponential(sill=0.9, range=0.4)"
SHAPES: dict[str, Callable[[np.ndarray], np.ndarray]] = {
    "normal": lambda z: 10 + 2.5 * z,
    "lognormal": lambda z: np.exp(0.8 * z),
}
SUBSTITUTES = {"zero": 0.0, "half": 0.5, "over √2": 0.5**0.5, "the limit": 1.0}


def checks(shape: str, runs: int = 30) -> Iterator[Check]:
    random, errors, held = np.random.default_rng(0), dict[str, list[np.ndarray]](), []
    for _ in range(runs):
        xy = random.random((550, 2))
        field = SHAPES[shape](gaussian_fields(TEXT, xy, 1, random)[:, 0])
        (values, truth), limit = np.split(field, [150]), np.quantile(field[:150], 0.4)
        below = values < limit
        surveys = {
            name: Samples(xy[:150], np.where(below, share * limit, values))
            for name, share in SUBSTITUTES.items()
        }
        surveys["skipping"] = Samples(xy[:150][~below], values[~below])
        surveys["bounds"] = Samples(xy[:150], np.maximum(values, limit), sides=-1 * below)
        for name, samples in surveys.items():
            found = krige(samples, xy[150:])
            errors.setdefault(name, []).append(found.estimate - truth)
        held.append(np.mean((found.quantile(0.025) <= truth) & (truth <= found.quantile(0.975))))
    for label, measure in (
        ("RMSE", lambda e: np.sqrt(np.mean(e**2))),
        ("bias", lambda e: abs(e.mean())),
    ):
        *others, own = (float(measure(np.array(e))) for e in errors.values())
        yield Check(
            f"{shape}: {label} with bounds, under the best substitute's", own, high=min(others)
        )
    yield Check(f"{shape}: coverage", float(np.mean(held)), 0.92, 0.97)


if __name__ == "__main__":
    report(*map(checks, SHAPES))
