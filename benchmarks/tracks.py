"""Yield files with every third pass left out in turn, against inverse distance.

Further files may be named: CSV in logging order, with the columns x, y (metres) and z.
"""

from __future__ import annotations

import sys
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from scipy.spatial import cKDTree

from geostat_plugin.engine import Samples, krige

from .checks import Check, report
from .public_data import path_of


def pass_numbers(xy: np.ndarray) -> np.ndarray:
    """A pass ends at a gap of three steps, or a turn of 60°."""
    steps = np.diff(xy @ (1, 1j))
    turns = np.append(0, np.abs(np.angle(steps[1:] * steps[:-1].conj())))
    return np.append(0, np.cumsum((abs(steps) > 3 * np.median(abs(steps))) | (turns > np.pi / 3)))


def checks(path: Path) -> Iterator[Check]:
    rows = np.loadtxt(path, delimiter=",", skiprows=1)
    xy, values = rows[:, :2], rows[:, 2]
    folds, found = pass_numbers(xy) % 3, np.empty((2, len(values)))
    for fold in range(3):
        out = folds == fold
        distance, near = cKDTree(xy[~out]).query(xy[out], 32)
        found[0, out] = krige(Samples(xy[~out], values[~out]), xy[out]).estimate
        found[1, out] = np.average(values[~out][near], axis=1, weights=distance**-2)
    own, inverse = np.sqrt(np.mean((found - values) ** 2, axis=1)).tolist()
    yield Check(f"{path.stem}: RMSE, under that of inverse distance", own, high=inverse)


if __name__ == "__main__":
    report(*map(checks, [path_of("gartner_log"), *map(Path, sys.argv[1:])]))
