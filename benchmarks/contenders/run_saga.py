"""One timed job of the peers benchmark, by SAGA. It prints the seconds, files included."""

from __future__ import annotations

import subprocess
import sys
import time
from pathlib import Path

import numpy as np


def main(task: str, folder: str, side: str, rows: str, neighbours: str) -> None:
    columns = [
        "-oo",
        "X_POSSIBLE_NAMES=x",
        "-oo",
        "Y_POSSIBLE_NAMES=y",
        "-oo",
        "AUTODETECT_TYPE=YES",
    ]
    subprocess.run(
        ["ogr2ogr", "-overwrite", *columns, f"{folder}/points.shp", f"{folder}/points.csv"],
        check=True,
    )
    size, count = 10_000 / int(side), len(Path(f"{folder}/points.csv").read_text().splitlines())
    options = {
        "POINTS": f"{folder}/points.shp",
        "FIELD": "z",
        "VAR_MODEL": "a+b*(1-exp(-x/1000))" if task == "fit" else "0.1+(1-exp(-x/1000))",
        # It computes a variogram even for a given model; this keeps that cheap.
        "VAR_NSKIP": 1 + (task != "fit") * count // 500,
        "TARGET_USER_SIZE": size,
        "TARGET_USER_XMIN": size / 2,
        "TARGET_USER_XMAX": 10_000 - size / 2,
        "TARGET_USER_YMIN": 10_000 - (int(rows) - 0.5) * size,
        "TARGET_USER_YMAX": 10_000 - size / 2,
        "PREDICTION": f"{folder}/estimate.sgrd",
        "VARIANCE": f"{folder}/variance.sgrd",
        "TQUALITY": 1,
        "SEARCH_RANGE": 1,
        "SEARCH_POINTS_ALL": int(neighbours == "0"),
        **({} if neighbours == "0" else {"SEARCH_POINTS_MAX": neighbours}),
    }
    start = time.perf_counter()
    command = [
        "saga_cmd",
        "-f=s",
        "statistics_kriging",
        "0",
        *(f"-{k}={v}" for k, v in options.items()),
    ]
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    print(time.perf_counter() - start)
    # SAGA's rows run from south to north.
    answer = [
        np.fromfile(f"{folder}/{name}.sdat", "f4").reshape(-1, int(side))[::-1].ravel()
        for name in ("estimate", "variance")
    ]
    np.column_stack(answer).astype(float).tofile(f"{folder}/answer.bin")


if __name__ == "__main__":
    main(*sys.argv[1:])
