"""The automatic model: on nine public train and test sets, and on a known anisotropy."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from geostat_plugin.engine import Samples, cokrige, fit_model, krige
from geostat_plugin.engine.fitting.automatic import anisotropy_notes

from .checks import Check, report
from .fields import gaussian_fields
from .public_data import locations, table

# RMSE of gstat 2.1 (default variogram, best of four families, all points) and of PyKrige 1.7
# (spherical, its defaults), as recorded for these files.
PEERS = {
    ("jura", "Cd"): (0.7361, 0.7319),
    ("jura", "Co"): (2.506, 2.540),
    ("jura", "Cr"): (9.306, 8.958),
    ("jura", "Cu"): (25.95, 25.16),
    ("jura", "Ni"): (6.426, 6.142),
    ("jura", "Pb"): (40.59, 38.13),
    ("jura", "Zn"): (33.36, 32.82),
    ("walker", "V"): (147.1, 174.1),
    ("volcano", "height"): (5.506, 2.391),
}
RUNS = 40


def public_sets() -> Iterator[Check]:
    print(
        "| Data | RMSE | gstat | PyKrige | Over the better | Coverage |\n|---|---|---|---|---|---|"
    )
    ratios, coverages = [], []
    for (name, field), peers in PEERS.items():
        found = krige(
            Samples(locations(f"{name}_train"), table(f"{name}_train")[field]),
            locations(f"{name}_test"),
        )
        truth = table(f"{name}_test")[field]
        rmse = np.sqrt(np.mean((truth - found.estimate) ** 2))
        ratios.append(rmse / min(peers))
        coverages.append(
            np.mean((found.quantile(0.025) <= truth) & (truth <= found.quantile(0.975)))
        )
        cells = f"{rmse:.4g} | {peers[0]} | {peers[1]} | {ratios[-1]:.3f} | {coverages[-1]:.0%}"
        print(f"| {name.title()} {field} | {cells} |")
    yield Check("geometric mean of the ratios", np.exp(np.mean(np.log(ratios))), high=0.99)
    yield Check("largest ratio", max(ratios), high=1.05)
    yield Check("lowest coverage", float(min(coverages)), low=0.9)
    yield Check("highest coverage", float(max(coverages)), high=0.99)


def jura_cokriging() -> Iterator[Check]:
    train, test = table("jura_train"), table("jura_test")
    xy = np.vstack([locations("jura_train"), locations("jura_test")])
    helpers = {name: Samples(xy, np.append(train[name], test[name])) for name in ("Ni", "Zn")}
    found = cokrige(Samples(xy[: len(train)], train["Cd"]), helpers, xy[len(train) :])
    yield Check(
        "Jura Cd with Ni and Zn: MAE", np.abs(found.estimate - test["Cd"]).mean(), high=0.45
    )
    yield Check("the same, of the median", np.abs(found.quantile(0.5) - test["Cd"]).mean())


def anisotropy() -> Iterator[Check]:
    random, recovered, invented = np.random.default_rng(0), 0, 0
    for run in range(RUNS):
        xy, azimuth = random.random((400, 2)), random.uniform(0, 180)
        start = f"nugget(0.1) + {('exponential', 'spherical')[run % 2]}(sill=1, range=0.4"
        stretched, plain = (
            fit_model(Samples(xy, gaussian_fields(text, xy, 1, random)[:, 0])).model
            for text in (f"{start}, azimuth={azimuth}, ratio=0.4)", f"{start})")
        )
        turn = abs(((stretched.structures[0].azimuth or 0) - azimuth + 90) % 180 - 90)
        recovered += not stretched.is_isotropic and turn <= 15
        invented += bool(anisotropy_notes(plain))
    yield Check("anisotropy recovered within 15°", recovered / RUNS, low=0.9)
    yield Check("isotropic fields called anisotropic", invented / RUNS, high=0.1)


if __name__ == "__main__":
    report(public_sets(), jura_cokriging(), anisotropy())
