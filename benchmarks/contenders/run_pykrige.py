"""One timed job of the peers benchmark, by PyKrige. It prints the seconds."""

from __future__ import annotations

import sys
import time

import numpy as np
from pykrige import OrdinaryKriging


def main(backend: str, task: str, folder: str, side: str, rows: str, neighbours: str) -> None:
    x, y, z = np.loadtxt(f"{folder}/points.csv", delimiter=",", skiprows=1).T
    centres = (np.arange(int(side)) + 0.5) * 10_000 / int(side)
    start = time.perf_counter()
    # PyKrige's range is three times the scale.
    given = None if task == "fit" else {"psill": 1, "range": 3000, "nugget": 0.1}
    kriging = OrdinaryKriging(x, y, z, "exponential", given)
    answer = kriging.execute(
        "grid",
        centres,
        centres[::-1][: int(rows)],
        backend=backend,
        n_closest_points=int(neighbours) or None,
    )
    print(time.perf_counter() - start)
    np.column_stack([np.asarray(column).ravel() for column in answer]).tofile(
        f"{folder}/answer.bin"
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
