"""Yield files with every third pass left out in turn, against inverse distance."""

from __future__ import annotations

import argparse
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from scipy.spatial import cKDTree

from geostat_plugin.engine import Samples, krige

from .checks import Check, report
from .harvest import harvest
from .public_data import columns_of, find_in, local_metres

# A name, and the places and values of the readings in logging order.
Log = tuple[str, np.ndarray, np.ndarray]


def public_logs(folder: Path) -> Iterator[Log]:
    maize = columns_of(find_in(folder, "gartner[._]corn.txt"))
    mass, seconds, distance = (maize[name].astype(float) for name in ("mass", "seconds", "dist"))
    yield "Gartner's maize", local_metres(maize["long"], maize["lat"]), mass * seconds / distance
    export = columns_of(find_in(folder, "area2_yield_ISO-8859-1.csv", "combine_export.csv"))
    crop = export["Yld Mass(Dry)(tonne/ha)"].astype(float)
    yield "CSIRO's combine", local_metres(export["Longitude"], export["Latitude"]), crop


def own_log(path: Path) -> Log:
    rows = np.loadtxt(path, delimiter=",", skiprows=1)
    return path.stem, rows[:, :2], rows[:, 2]


def pass_numbers(xy: np.ndarray) -> np.ndarray:
    """A pass ends at a gap of three steps, or a turn of 60°."""
    steps = np.diff(xy @ (1, 1j))
    turns = np.append(0, np.abs(np.angle(steps[1:] * steps[:-1].conj())))
    return np.append(0, np.cumsum((abs(steps) > 3 * np.median(abs(steps))) | (turns > np.pi / 3)))


def checks(
    name: str, xy: np.ndarray, values: np.ndarray, passes: np.ndarray | None = None
) -> Iterator[Check]:
    folds = (pass_numbers(xy) if passes is None else passes) % 3
    found = np.empty((2, len(values)))
    for fold in range(3):
        out = folds == fold
        distance, near = cKDTree(xy[~out]).query(xy[out], 32)
        found[0, out] = krige(Samples(xy[~out], values[~out]), xy[out]).estimate
        found[1, out] = np.average(values[~out][near], axis=1, weights=distance**-2)
    own, inverse = np.sqrt(np.mean((found - values) ** 2, axis=1)).tolist()
    yield Check(f"{name}: RMSE, under that of inverse distance", own, high=inverse)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "paths",
        nargs="*",
        type=Path,
        help="a folder with the public files of docs/data.md; or a CSV file in logging order, "
        "with the columns x, y (metres) and z",
    )
    logs: list[Log] = []
    for path in parser.parse_args().paths:
        logs += public_logs(path) if path.is_dir() else [own_log(path)]
    simulated = harvest()
    synthetic = checks("The synthetic file", simulated.xy, simulated.crop, simulated.passes)
    report(synthetic, *(checks(*log) for log in logs))


if __name__ == "__main__":
    main()
