"""A layer and a field to a finished map: by the number of points, and for twelve fields at once.

Beyond 1,000 points, patches take over from one system. Neither the time nor the map may jump there.
"""

from __future__ import annotations

import tempfile
import timeit
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from geostat_plugin.engine import Grid, Samples, krige
from geostat_plugin.engine.kriging.observations import ALL_SAMPLES_UP_TO as LAST

from .checks import Check, near, report
from .fields import survey, wave_field
from .headless import start_qgis, write_points

COUNTS = 150, 300, 500, 750, LAST, LAST + 1, 1_500, 2_000, 5_000


def _seconds(algorithm: str, folder: Path, **parameters: object) -> float:
    """The median of three runs to GeoTIFFs."""
    import processing

    parameters |= {key: str(folder / f"{key}.tif") for key in ("ESTIMATE", "STD_ERROR")}
    runs = timeit.repeat(
        lambda: processing.run(f"geostat:{algorithm}", parameters), repeat=3, number=1
    )
    return float(np.median(runs))


def by_points(folder: Path) -> Iterator[Check]:
    (xy, values), seconds = survey(max(COUNTS)), {}
    for count in COUNTS:
        points = write_points(folder / f"{count}.gpkg", xy[:count], values[:count])
        seconds[count] = _seconds("kriging", folder, INPUT=points, FIELD="z")
        yield Check(f"seconds for {count} points", seconds[count])
    yield Check("one point more, over that", seconds[LAST + 1] / seconds[LAST], 1 / 1.5, 1.5)


def one_point_more() -> Iterator[Check]:
    """Any new point moves the automatic model, so the one before is shown, and the model held."""
    grid = Grid(0, 10_000, 100, 100, 100)
    for layout in "uniform", "clusters", "tracks":
        xy, values = survey(LAST + 1, layout)
        for kind, own in ("normal", values), ("lognormal", np.exp(values)):
            surveys = [Samples(xy[:n], own[:n]) for n in (LAST - 1, LAST, LAST + 1)]
            before, last, after = (krige(samples, grid) for samples in surveys)
            held = krige(surveys[2], grid, last.model)
            for step, old, new, most, off in (
                (f"point {LAST}", before, last, np.inf, np.inf),
                (f"point {LAST + 1}", last, after, 0.1, 0.03),
                ("the same, model held", last, held, 0.1, 0.03),
            ):
                change = np.sqrt(np.mean(((new.estimate - old.estimate) / old.std_error) ** 2))
                name, ratio = f"{layout}, {kind}, {step}", np.median(new.std_error / old.std_error)
                yield Check(f"{name}: RMS change, in standard errors", change, high=most)
                yield near(f"{name}: ratio of the standard errors", float(ratio), 1, off)


def twelve_fields(folder: Path) -> Iterator[Check]:
    """Of several ranges and nuggets. One in three is skewed."""
    xy, random, fields = survey(300)[0], np.random.default_rng(1), {}
    for k in range(12):
        own = wave_field(xy, 500 + 150 * k, random) + random.normal(0, 0.15 + 0.03 * k, len(xy))
        fields[f"f{k}"] = np.exp(own) if k % 3 == 1 else own + 10
    points = write_points(folder / "fields.gpkg", xy, **fields)
    one = sum(_seconds("kriging", folder, INPUT=points, FIELD=f) for f in list(fields)[:3]) / 3
    yield Check("seconds for one field", one)
    together = _seconds("series", folder, INPUT=points, FIELDS=list(fields))
    yield Check("twelve fields, over that", together / one, high=5)


if __name__ == "__main__":
    start_qgis()
    with tempfile.TemporaryDirectory() as name:
        report(by_points(Path(name)), one_point_more(), twelve_fields(Path(name)))
