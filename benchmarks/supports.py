"""Polygon data, uncertain positions and the correlation of maps, all with fitted models.

Arguments name the parts to run: "polygons", "positions", "correlation" or "speed". The default is
all, which takes about eight minutes on two cores.
"""

from __future__ import annotations

import os
import resource
import sys
import time
from collections.abc import Iterator
from multiprocessing.pool import Pool

import numpy as np

from geostat_plugin.engine import Grid, KrigingResult, Samples, correlate, krige, polygon_samples
from geostat_plugin.engine.kriging.polygons import polygon_pixel_size
from geostat_plugin.engine.survey.outline import Outline

from .checks import Check, report
from .fields import gaussian_fields, square_lattice, wave_field
from .parcels import parcel_means, parcels

FIELDS = {
    "exponential": "exponential(sill=1, scale=0.15)",
    "spherical": "spherical(sill=1, range=0.3)",
    "Matérn 3/2": "matern(sill=1, range=0.4, nu=1.5)",
}
RUNS = 20


def scores(truth: np.ndarray, *maps: KrigingResult) -> list[float]:
    """For each map, its mean squared error and the coverage of its 95% intervals."""
    return [
        float(np.mean(figure))
        for one in maps
        for figure in (
            (one.estimate - truth) ** 2,
            (one.quantile(0.025) <= truth) & (truth <= one.quantile(0.975)),
        )
    ]


def against_plain(name: str, results: list[list[float]]) -> Iterator[Check]:
    error, covered, plain_error, plain_covered = np.mean(results, axis=0)
    yield Check(f"{name}, coverage", covered, 0.92, 0.97)
    yield Check(f"{name}, RMSE over plain kriging's", np.sqrt(error / plain_error), high=1)
    yield Check(f"{name}, plain kriging's coverage", plain_covered)


def run_polygons(job: tuple[str, bool, int]) -> list[float]:
    name, crowded, seed = job
    random = np.random.default_rng([5, seed])
    rings = parcels(100, random, crowded)
    means, places, truth = parcel_means(rings, FIELDS[name], random, 300)
    samples = polygon_samples(rings, means)
    return scores(truth, krige(samples, places), krige(Samples(samples.xy, samples.values), places))


def polygons(pool: Pool) -> Iterator[Check]:
    for name, crowded in [*((name, False) for name in FIELDS), ("exponential", True)]:
        results = pool.map(run_polygons, [(name, crowded, seed) for seed in range(RUNS)])
        yield from against_plain(f"polygons, {name}" + ", with a town" * crowded, results)


def run_positions(job: tuple[str, bool, int]) -> list[float]:
    name, mixed, seed = job
    random = np.random.default_rng([6, seed])
    true, places = random.random((200, 2)), random.random((400, 2))
    field = gaussian_fields(FIELDS[name], np.vstack([true, places]), 1, random)[:, 0]
    spread = np.where(random.random(200) < 0.5, 0.005, 0.08) if mixed else np.full(200, 0.035)
    xy = true + spread[:, None] * random.normal(size=true.shape)
    maps = (krige(Samples(xy, field[:200], position_errors=s), places) for s in (spread, 0))
    return scores(field[200:], *maps)


def positions(pool: Pool) -> Iterator[Check]:
    for name in FIELDS:
        for mixed, label in (False, "one error"), (True, "two errors"):
            results = pool.map(run_positions, [(name, mixed, seed) for seed in range(RUNS)])
            yield from against_plain(f"positions, {name}, {label}", results)


def run_correlation(job: tuple[str, int]) -> list[bool]:
    case, seed = job
    random = np.random.default_rng([7, seed])
    xy = square_lattice(12) if case == "grid" else random.random((100, 2))
    texts = {
        "long ranges": ["exponential(sill=1, scale=0.5)"] * 2,
        "smooth": [FIELDS["Matérn 3/2"]] * 2,
    }.get(case, [FIELDS["exponential"], "nugget(0.2) + " + FIELDS["spherical"]])
    first, second = (gaussian_fields(text, xy, 1, random)[:, 0] for text in texts)
    if case == "lognormal":
        first, second = np.exp(first), np.exp(second)
    elif case == "classes":
        second = np.digitize(second, np.quantile(second, [0.3, 0.6]))
    found = correlate(xy, first, second, classes=case == "classes", simulations=199, seed=seed)
    return [found.p_value <= 0.05, found.naive_p_value <= 0.05]


def correlation(pool: Pool) -> Iterator[Check]:
    for case in "scattered", "grid", "smooth", "long ranges", "lognormal", "classes":
        own, naive = np.mean(pool.map(run_correlation, [(case, k) for k in range(300)]), axis=0)
        yield Check(f"correlation, {case}, false alarms", own, 0.02, 0.08)
        yield Check(f"correlation, {case}, those of the naive test", naive)


def speed() -> Iterator[Check]:
    for count in 30, 300, 3_000, 9_000:
        random = np.random.default_rng(count)
        rings = parcels(count, random)
        values = wave_field(np.array([ring.mean(axis=0) for ring in rings]), 0.1, random)
        start = time.perf_counter()
        samples = polygon_samples(rings, values)
        cell = polygon_pixel_size([Outline([[ring]]).area for ring in rings], (0, 0, 1, 1))
        krige(samples, Grid.from_bounds((0, 0, 1, 1), cell))
        seconds, peak = time.perf_counter() - start, resource.getrusage(resource.RUSAGE_SELF)
        yield Check(f"{count} polygons, seconds", seconds, high=max(60, count / 50))
        yield Check(f"{count} polygons, MB", peak.ru_maxrss / 1024, high=1000)


def main() -> None:
    parts = {"polygons": polygons, "positions": positions, "correlation": correlation}
    names = [name for name in sys.argv if name in (*parts, "speed")] or ["speed", *parts]
    timed = list(speed()) if "speed" in names else []
    os.environ["GEOSTAT_THREADS"] = "1"
    with Pool() as pool:
        report(timed, *(parts[name](pool) for name in names if name in parts))


if __name__ == "__main__":
    main()
