"""Robust kriging: Fournier's tables ("tables"), and the default on spoilt fields ("default")."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from typing import Callable

import numpy as np

from geostat_plugin.engine import (
    Model,
    Samples,
    experimental_variogram,
    fit_variogram,
    krige,
    robust_krige,
)
from geostat_plugin.engine.outliers.clipping import clip_values
from geostat_plugin.engine.outliers.forward import forward_search
from geostat_plugin.engine.outliers.scenarios import Scenarios
from geostat_plugin.engine.outliers.verdicts import Rulings
from geostat_plugin.engine.variogram.estimators import genton
from geostat_plugin.engine.variogram.experimental import Variogram

from .checks import Check, near, report
from .fields import gaussian_fields, square_lattice

# Range, share of outliers; RMSE of FS, SOK, RK, OK, local mean and local median; MAE of SOK.
PUBLISHED = [
    (0.5, 0.00, 0.618, 0.612, 0.619, 0.612, 0.628, 0.653, 0.491),
    (0.5, 0.05, 0.629, 0.625, 0.644, 0.740, 0.685, 0.664, 0.494),
    (0.5, 0.10, 0.658, 0.654, 0.685, 0.801, 0.734, 0.663, 0.521),
    (0.5, 0.15, 0.737, 0.707, 0.708, 0.897, 0.781, 0.675, 0.548),
    (0.7, 0.00, 0.518, 0.511, 0.530, 0.510, 0.534, 0.556, 0.410),
    (0.7, 0.05, 0.521, 0.513, 0.534, 0.669, 0.596, 0.551, 0.407),
    (0.7, 0.10, 0.570, 0.555, 0.571, 0.745, 0.671, 0.574, 0.439),
    (0.7, 0.15, 0.608, 0.581, 0.584, 0.796, 0.720, 0.590, 0.454),
    (0.9, 0.00, 0.471, 0.465, 0.483, 0.467, 0.478, 0.490, 0.372),
    (0.9, 0.05, 0.471, 0.469, 0.484, 0.596, 0.546, 0.490, 0.373),
    (0.9, 0.10, 0.532, 0.510, 0.512, 0.698, 0.613, 0.510, 0.406),
    (0.9, 0.15, 0.583, 0.535, 0.538, 0.762, 0.671, 0.528, 0.425),
]
_EDGES = (0, 0.13, 0.2, 0.26, 0.33, 0.4, 0.48, 0.56, 0.63, 0.71)
TRUTH = "nugget(0.05) + exponential(sill=0.95, scale=0.15)"

Spoil = Callable[[np.ndarray, np.ndarray, np.random.Generator], np.ndarray]


def _named_methods(samples: Samples, share: float, centre: np.ndarray) -> list[float]:
    # The lattice's own order points every pair east, or north.
    first, second = np.triu_indices(len(samples), 1)
    distance = np.hypot(*(samples.xy[second] - samples.xy[first]).T)
    classes = [(distance > low) & (distance <= high) for low, high in zip(_EDGES, _EDGES[1:])]
    change = samples.values[second] - samples.values[first]
    found = Variogram(
        *np.array([(distance[c].mean(), genton(change[c]), c.sum()) for c in classes]).T
    )
    model = fit_variogram([found], Model.parse("spherical()"), "equal").model
    start, free = forward_search(samples, model).flagged, np.ones(len(samples), dtype=bool)
    family = Scenarios(samples, model, max(share, 0.01), float(np.median(samples.values)))
    clipped = samples.with_values(clip_values(samples, model, 2, Rulings(~free, ~free)).cleaned)
    predictions = [
        family.mixture(s).predict(centre) for s in (start[None], family.around(start, free, 20))
    ]
    plain = [krige(s, centre, model).estimate for s in (clipped, samples)]
    return [float(estimate[0]) for estimate in [p.estimate for p in predictions] + plain]


def fournier_row(row: tuple[float, ...], runs: int = 1000) -> Iterator[Check]:
    reach, share, *published = row
    random, xy = np.random.default_rng(PUBLISHED.index(row)), square_lattice(9)  # type: ignore[arg-type]
    others, errors = np.arange(81) != 40, []
    for field in gaussian_fields(
        f"nugget(0.05) + spherical(sill=0.95, range={reach})", xy, runs, random
    ).T:
        values = np.where(random.random(80) < share, random.normal(0, 10**0.5, 80), field[others])
        errors.append(
            np.array(_named_methods(Samples(xy[others], values), share, xy[[40]])) - field[40]
        )
    for name, found, expected in zip(
        ("FS", "SOK", "RK", "OK"), np.sqrt(np.mean(np.square(errors), axis=0)), published
    ):
        yield near(
            f"range {reach}, share {share}: {name}",
            found,
            expected,
            (0.12 if name == "OK" and share else 0.1) * expected,
        )
    yield near(
        f"range {reach}, share {share}: MAE of SOK",
        np.abs(errors)[:, 1].mean(),
        published[-1],
        0.1 * published[-1],
    )


def _replaced(share: float, draw: Callable[[np.random.Generator], np.ndarray]) -> Spoil:
    return lambda xy, z, random: np.where(random.random(len(z)) < share, draw(random), z)


def _patch(rise: float) -> Spoil:
    return lambda xy, z, _: z + rise * (np.hypot(*(xy - xy[0]).T).argsort().argsort() < 9)


CONTAMINATIONS: dict[str, tuple[Spoil, int]] = {
    "none": (lambda xy, z, _: z, 40),
    "5% replaced": (_replaced(0.05, lambda random: random.normal(0, 10**0.5, 300)), 40),
    "15% replaced": (_replaced(0.15, lambda random: random.normal(0, 10**0.5, 300)), 30),
    "10% Cauchy": (_replaced(0.1, lambda random: random.standard_cauchy(300)), 30),
    "5% shifted by 5": (
        lambda xy, z, random: z + (random.random(300) < 0.05) * random.choice([-5, 5], 300),
        30,
    ),
    "patch +5": (_patch(5), 30),
    "patch +3": (_patch(3), 30),
}
_LIMITS = {
    ("none", "RMSE over ordinary"): (0, 1.01),
    ("none", "flags a run"): (0, 0.6),
    ("5% replaced", "RMSE over ordinary"): (0, 0.88),
    ("5% replaced", "RMSE over ideal"): (0, 1.05),
    ("5% replaced", "precision"): (0.88, 1),
    ("5% replaced", "recall of gross errors"): (0.95, 1),
    ("5% replaced", "coverage"): (0.92, 0.97),
    ("patch +5", "recall"): (0.95, 1),
}


def default_row(name: str, runs: int | None = None) -> Iterator[Check]:
    """Ordinary kriging fits Matheron's variogram; the ideal knows the model and the bad samples."""
    spoil, usual = CONTAMINATIONS[name]
    random, errors, inside, marks = (
        np.random.default_rng(list(CONTAMINATIONS).index(name)),
        [],
        [],
        [],
    )
    for _ in range(runs or usual):
        xy = random.random((500, 2))
        truth = gaussian_fields(TRUTH, xy, 1, random)[:, 0]
        samples = Samples(xy[:300], spoil(xy[:300], truth[:300], random))
        damage = np.abs(samples.values - truth[:300])
        robust = robust_krige(samples, xy[300:])
        plain = krige(
            samples,
            xy[300:],
            fit_variogram([experimental_variogram(samples)], Model.parse("exponential()")).model,
        )
        ideal = krige(samples.take(damage == 0), xy[300:], Model.parse(TRUTH))
        errors.append([found.estimate - truth[300:] for found in (robust, plain, ideal)])
        inside.append(np.abs(errors[-1][0]) < 1.96 * robust.std_error)
        marks.append([robust.screening.doubts.flagged, damage > 0, damage > 3])
    rmse, (flagged, bad, gross) = np.sqrt(np.mean(np.square(errors), axis=(0, 2))), np.hstack(marks)
    figures = {
        "RMSE over ordinary": rmse[0] / rmse[1],
        "RMSE over ideal": rmse[0] / rmse[2],
        "coverage": np.mean(inside),
        "flags a run": flagged.sum() / len(marks),
    }
    if bad.any():
        figures.update(precision=bad[flagged].mean(), recall=flagged[bad].mean())
    if gross.any():
        figures["recall of gross errors"] = flagged[gross].mean()
    for figure, value in figures.items():
        yield Check(f"{name}: {figure}", float(value), *_LIMITS.get((name, figure), ()))


if __name__ == "__main__":
    parts = {"tables": map(fournier_row, PUBLISHED), "default": map(default_row, CONTAMINATIONS)}
    report(*(rows for part in sys.argv[1:] or parts for rows in parts[part]))
