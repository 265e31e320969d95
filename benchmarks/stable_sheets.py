"""Fournier's errors of maximum likelihood on 32 × 32 stable sheets, reproduced."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import astuple

import numpy as np

from geostat_plugin.engine import StableLaw, sheet_increments, simulate_sheet
from geostat_plugin.engine.tails.fitting import fit_stable, press_estimate

from .checks import Check, near, report

RUNS = 500
# Published mean squared errors × 1000, of α, β, scale and location.
PUBLISHED = {
    StableLaw(1.2): (2, 3, 36, 165),
    StableLaw(1.4): (2, 6, 23, 416),
    StableLaw(1.6): (3, 12, 15, 758),
    StableLaw(1.8): (2, 35, 8, 1324),
    StableLaw(1.6, 0.3): (2, 12, 14, 795),
    StableLaw(1.2, 0.6): (3, 3, 36, 282),
    StableLaw(1.8, 0.6): (2, 25, 7, 1485),
    StableLaw(1.6, 0.3, 4, 3): (2, 12, 249, 13895),
}


def errors_for(law: StableLaw) -> Iterator[Check]:
    cells = [sheet_increments(simulate_sheet(law, 32, 32, seed)) for seed in range(RUNS)]
    errors = np.array([astuple(fit_stable(one).over_area(1024)) for one in cells]) - astuple(law)
    squared, label = 1000 * np.mean(errors**2, axis=0), str(astuple(law))
    for name, found, published in zip(("α", "β", "scale", "location"), squared, PUBLISHED[law]):
        if law.alpha >= 1.6:
            yield near(f"{label}: {name}", found, published, 0.25 * published + 0.5)
        else:
            yield Check(f"{label}: {name}", found, 0, 1.6 * published + 0.5)
    yield Check(f"{label}: RMSE of α", (squared[0] / 1000) ** 0.5, 0, 0.056)
    yield near(f"{label}: bias of α", errors[:, 0].mean(), 0, 0.01)
    if law.alpha == 1.2:
        quick = 1000 * np.mean([(press_estimate(one).alpha - law.alpha) ** 2 for one in cells])
        yield Check(f"{label}: α by Press", float(quick), squared[0])


if __name__ == "__main__":
    report(*map(errors_for, PUBLISHED))
