"""One timed job of the peers benchmark, by Geostat. It prints the seconds."""

from __future__ import annotations

import sys
import time

import numpy as np

from geostat_plugin.engine import (
    Grid,
    Model,
    Samples,
    cross_validate,
    experimental_variogram,
    krige,
    simulate,
)

MODEL = Model.parse("nugget(0.1) + exponential(sill=1, scale=1000)")


def main(task: str, folder: str, side: str, rows: str, neighbours: str) -> None:
    points = np.loadtxt(f"{folder}/points.csv", delimiter=",", skiprows=1)
    grid = Grid(0, 10_000, 10_000 / int(side), int(rows), int(side))
    start = time.perf_counter()
    samples = Samples(points[:, :2], points[:, 2])
    if task == "krige":
        found = krige(
            samples, grid, MODEL, neighbours=None if neighbours == "auto" else int(neighbours)
        )
        answer = [found.estimate, found.variance]
    elif task == "fit":
        found = krige(samples, grid)
        answer = [found.estimate, found.variance]
    elif task == "variogram":
        answer = [experimental_variogram(samples).semivariance]
    elif task == "leave-one-out":
        left_out = cross_validate(samples, MODEL, neighbours=0)
        answer = [left_out.estimate, left_out.variance]
    else:
        answer = [sum(simulate(samples, grid, 100, MODEL)) / np.array(100)]
    print(time.perf_counter() - start)
    np.column_stack([column.ravel() for column in answer]).tofile(f"{folder}/answer.bin")


if __name__ == "__main__":
    main(*sys.argv[1:])
