"""Time and peak memory of the large jobs, each in a process of its own.

scripts/benchmark scale [NAME ...]
"""

from __future__ import annotations

import sys
import tempfile
import time
from functools import partial
from pathlib import Path
from typing import Callable

from geostat_plugin.engine import Samples, detect_abrupt_change, fit_model, screen

from .fields import survey
from .measuring import run_measured


def _in_engine(work: Callable[[Samples], object], points: int) -> float:
    samples, start = Samples(*survey(points)), time.perf_counter()
    work(samples)
    return time.perf_counter() - start


def _through_processing(points: int, side: int) -> float:
    from .headless import start_qgis

    start_qgis()
    import processing

    with tempfile.TemporaryDirectory() as folder:
        source = f"{folder}/points.gpkg"
        # In another process, so that making the data does not count as memory.
        run_measured([sys.executable, "-m", __spec__.name, "--write", source, str(points)])
        outputs = {key: f"{folder}/{key}.tif" for key in ("ESTIMATE", "VARIANCE")}
        start = time.perf_counter()
        processing.run(
            "geostat:kriging",
            {"INPUT": source, "FIELD": "z", "PIXEL_SIZE": 10_000 / side, **outputs},
        )
        return time.perf_counter() - start


JOBS: dict[str, Callable[[], float]] = {
    **{f"fit-{n}": partial(_in_engine, fit_model, n) for n in (300, 100_000)},
    **{f"detect-{n}": partial(_in_engine, detect_abrupt_change, n) for n in (150, 2000, 20_000)},
    **{f"flag-{n}": partial(_in_engine, screen, n) for n in (12_500, 50_000)},
    "map-100000": partial(_through_processing, 100_000, 1581),
    "map-1000000": partial(_through_processing, 1_000_000, 3162),
    "map-10000000": partial(_through_processing, 10_000_000, 10_000),
}


def main(arguments: list[str]) -> None:
    if arguments[:1] == ["--write"]:
        from .headless import write_points

        write_points(Path(arguments[1]), *survey(int(arguments[2])))
    elif arguments[:1] == ["--one"]:
        print(JOBS[arguments[1]]())
    else:
        print("| Job and points | Seconds | Peak MB |\n|---|---|---|")
        for name in arguments or JOBS:
            printed, peak = run_measured([sys.executable, "-m", __spec__.name, "--one", name])
            print(f"| {name} | {float(printed.split()[-1]):.1f} | {peak:.0f} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
