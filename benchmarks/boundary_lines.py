"""How often and how well boundary lines are traced, given nothing but locations and values.

Arguments name the parts to run, "shapes", "sizes" or "false-alarms"; the default is all. They take
about 12, 4 and 15 minutes on two cores. After "false-alarms", layouts may be named.
"""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator
from dataclasses import replace
from multiprocessing.pool import Pool
from typing import Callable

import numpy as np
from scipy.spatial import cKDTree
from shapely.geometry import LineString, Point, Polygon
from shapely.ops import unary_union
from shapely.prepared import prep

from geostat_plugin.engine import Grid, Samples, krige
from geostat_plugin.engine.boundaries.trace import Boundaries, Tracer
from geostat_plugin.engine.detection.settings import DetectionSettings

from .checks import Check, report
from .false_alarms import LAYOUTS
from .fields import gaussian_fields, wave_field

FIELD, JUMP = "nugget(0.05) + exponential(sill=0.95, scale=0.1)", 3.0
# Fewer than the default, which only makes the p-values coarser.
SETTINGS = DetectionSettings(simulations=99)
CELLS = Grid.from_bounds((0, 0, 1, 1), 0.004).centres()
Shape = Callable[[np.ndarray], np.ndarray]
# Each is about the signed distance to a boundary in the unit square, from a complex place.
SHAPES: dict[str, Shape] = {
    "straight": lambda z: z.real + 0.1,
    "winding": lambda z: z.real + 0.05 - 0.12 * np.sin(z.imag / 0.13 + 3.85),
    "circle": lambda z: 0.2 - abs(z - 0.06),
    "strip": lambda z: 0.15 - abs(z.real),
    "ellipse": lambda z: 0.15 * (1 - np.hypot(z.real / 0.33, z.imag / 0.15)),
    "corner": lambda z: np.minimum(z.real + 0.1, z.imag + 0.15),
    "three lobes": lambda z: 0.25 + 0.07 * np.sin(3 * np.angle(z)) - abs(z),
}
_TARGETED = list(SHAPES)[:4]


def turned(name: str, angle: float) -> Shape:
    return lambda xy: SHAPES[name]((xy - 0.5) @ (1, 1j) * np.exp(1j * angle))


def tracks(random: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
    """Forty passes of 150 readings, and the pass of each."""
    number, along = np.divmod(np.arange(6000), 150)
    xy = np.column_stack([(along + random.random(40)[number]) / 150, (number + 0.5) / 40])
    return xy + random.normal(0, 2e-4, xy.shape), number


def tracked_field(xy: np.ndarray, number: np.ndarray, random: np.random.Generator) -> np.ndarray:
    offsets = random.normal(0, 0.7, 40)[number]
    return wave_field(xy, 0.1, random, 200) + offsets + random.normal(0, 0.4, len(xy))


def scores(found: Boundaries, samples: Samples, shape: Shape, spacing: float) -> list[float]:
    """Traced, held by the band, step covered, and both maps' squared errors beside the line."""
    true = CELLS[np.abs(shape(CELLS)) < 0.0021]
    lines = [LineString(part) for line in found.lines for part in line.parts]
    stops = [
        one.interpolate(at).coords[0] for one in lines for at in np.arange(0, one.length, 0.003)
    ]
    band = prep(unary_union([Polygon(r[0], r[1:]) for line in found.lines for r in line.band]))
    return [
        np.mean(cKDTree(stops).query(true)[0] < spacing / 2),
        np.mean([band.contains(Point(place)) for place in true[::3]]),
        found.lines[0].interval[0] <= JUMP <= found.lines[0].interval[1],
    ]


def run_shapes(index: int) -> dict[str, list[float]]:
    random, outcomes = np.random.default_rng([1, index]), {}
    xy = random.random((150, 2))
    tracer = Tracer(Samples(xy, np.zeros(150)), None, SETTINGS)
    for name in SHAPES:
        shape, near = (
            turned(name, random.uniform(0, 2 * np.pi)),
            CELLS[random.random(len(CELLS)) < 0.03],
        )
        # Within one spacing of the line.
        places = np.vstack([xy, near[np.abs(shape(near)) < 150**-0.5]])
        truth = gaussian_fields(FIELD, places, 1, random)[:, 0] + JUMP * (shape(places) > 0)
        samples, found = Samples(xy, truth[:150]), tracer.trace(truth[:150])
        maps = found.estimate(places[150:]), krige(samples, places[150:]).estimate
        errors = [np.mean((one - truth[150:]) ** 2) for one in maps]
        traced = scores(found, samples, shape, 150**-0.5) if found.lines else [np.nan] * 3
        outcomes[name] = [bool(found.lines), *traced, *errors, len(found.lines)]
    return outcomes


def shapes(pool: Pool, runs: int) -> Iterator[Check]:
    results = pool.map(run_shapes, range(runs), 1)
    for name in SHAPES:
        found, traced, held, covered, ours, plain, count = np.nanmean([r[name] for r in results], 0)
        limits = [(0.85, 1), (0.7, 1), (0.84, 0.98), (0, 0.8)] if name in _TARGETED else [()] * 4
        figures = {
            "found": found,
            "length traced": traced,
            "held by the band": held,
            "RMSE over kriging's": np.sqrt(ours / plain),
        }
        for (label, figure), limit in zip(figures.items(), limits):
            yield Check(f"{name}, {label}", figure, *limit)
        yield Check(f"{name}, steps within their interval", covered)
        yield Check(f"{name}, lines", count / found)


def run_size(job: tuple[int, int]) -> list[list[float]]:
    count, random, outcomes = job[0], np.random.default_rng([2, *job]), []
    xy, number = tracks(random) if count == 6000 else (random.random((count, 2)), None)
    tracer = Tracer(Samples(xy, np.zeros(count)), None, SETTINGS)
    # On tracks, the straight line runs along the passes.
    for shape in turned("straight", np.pi / 2), turned("winding", 1):
        field = wave_field(xy, 0.1, random) if number is None else tracked_field(xy, number, random)
        samples = Samples(xy, field + JUMP * (shape(xy) > 0))
        found, spacing = tracer.trace(samples.values), count**-0.5 if number is None else 1 / 40
        traced = scores(found, samples, shape, spacing) if found.lines else [np.nan] * 3
        outcomes.append([bool(found.lines), *traced])
    return outcomes


def sizes(pool: Pool, runs: int) -> Iterator[Check]:
    for count, copies in (50, runs), (1000, runs // 4), (6000, runs // 4):
        means = np.nanmean(pool.map(run_size, [(count, k) for k in range(copies)], 1), axis=0)
        for name, row in zip(("straight", "winding"), means):
            for label, figure in zip(("found", "length traced", "held by the band"), row):
                yield Check(f"{count} points, {name}, {label}", figure)


def run_nulls(job: tuple[str, int, int]) -> dict[str, list[bool]]:
    layout, index, runs = job
    random = np.random.default_rng([3, len(layout), index])
    if layout == "tracks":
        xy, number = tracks(random)
        cases = {"offsets between passes": [tracked_field(xy, number, random) for _ in range(runs)]}
    else:
        xy = LAYOUTS[layout][1](random)
        cases = {
            case.name: [case.shape(xy, z) for z in gaussian_fields(case.truth, xy, runs, random).T]
            for case in LAYOUTS[layout][2]
            if not case.boundary
        }
        if layout == "jura":
            fields = cases["10% nugget"]
            cases["long-tailed noise"] = [z + 0.3 * random.standard_t(3, len(z)) for z in fields]
        elif layout == "grid-144":
            cases["40% at a limit"] = [z.clip(np.quantile(z, 0.4)) for z in cases["exponential"]]
    tracer = Tracer(Samples(xy, np.zeros(len(xy))), None, replace(SETTINGS, seed=index))
    return {name: [bool(tracer.trace(z).lines) for z in fields] for name, fields in cases.items()}


def false_alarms(pool: Pool, runs: int) -> Iterator[Check]:
    for layout in [name for name in sys.argv if name in (*LAYOUTS, "tracks")] or [
        *LAYOUTS,
        "tracks",
    ]:
        # Each copy has simulations of its own, whose chance error would else be in every run.
        copies = 8 if layout == "uniform-100" else 2
        results = pool.map(run_nulls, [(layout, k, runs // copies) for k in range(copies)], 1)
        for name in results[0]:
            yield Check(
                f"false alarms, {layout}, {name}",
                float(np.mean([r[name] for r in results])),
                0.02,
                0.08,
            )


def main() -> None:
    os.environ["GEOSTAT_THREADS"] = "1"
    parts = {"shapes": (shapes, 40), "sizes": (sizes, 40), "false-alarms": (false_alarms, 200)}
    with Pool() as pool:
        chosen = [parts[name] for name in [n for n in sys.argv if n in parts] or parts]
        report(*(part(pool, runs) for part, runs in chosen))


if __name__ == "__main__":
    main()
