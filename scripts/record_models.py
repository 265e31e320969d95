"""Records the texts of a release's automatic models, and what it predicts from them.

It is run with the release on the path: see docs/releasing.md.
"""

from __future__ import annotations

import inspect
import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from scipy.spatial import cKDTree

from benchmarks.public_data import locations, table
from geostat_plugin.engine import Model, Samples, krige

_HELD_OUT = 5


def _krige_held_out(rows: np.ndarray, model: Model | None = None, **arguments: Any) -> Any:
    """``rows`` hold x, y, the value and any covariates. The first are the targets."""
    known, tree = rows[_HELD_OUT:], cKDTree(rows[:, :2])
    if rows.shape[1] > 3:
        arguments["covariates"] = lambda xy: rows[tree.query(xy)[1], 3:]
    return krige(Samples(known[:, :2], known[:, 2]), rows[:_HELD_OUT, :2], model, **arguments)


def predictions(text: str, rows: np.ndarray) -> dict[str, list[float]]:
    """From the model's text alone, as a user who kept it would get them."""
    found = _krige_held_out(rows, Model.parse(text))
    return {
        "estimate": found.estimate.tolist(),
        "std_error": found.std_error.tolist(),
        "quantile_90": found.quantile(0.9).tolist(),
    }


def _cases() -> Iterator[tuple[str, np.ndarray, dict[str, Any]]]:
    """A name, rows and arguments of ``krige``, which between them bring out every term."""
    meuse, random = table("meuse"), np.random.default_rng(0)

    def at_meuse(*columns: np.ndarray) -> np.ndarray:
        return random.permutation(np.column_stack([locations("meuse"), *columns]))

    yield "skewed", at_meuse(meuse["zinc"]), {}
    # The first release writes nothing but the variogram in its text.
    if "lower_bound" not in inspect.signature(krige).parameters:
        return
    # Elevation tells these apart. For the metals, Box-Cox chooses the logarithm.
    for transform in "log", "box-cox", "normal-scores":
        yield transform, at_meuse(meuse["elev"]), {"transform": transform}
    yield "covariates", at_meuse(meuse["zinc"], meuse["dist"], meuse["elev"]), {}
    yield "many zeros", at_meuse((meuse["zinc"] - 250).clip(0)), {}
    percentages = np.round(100 * meuse["dist"], 1)
    yield "bounded", at_meuse(percentages), {"lower_bound": 0, "upper_bound": 100}
    lane, step = np.indices((14, 40)).reshape(2, -1)
    x, y = 10.0 * lane, 4.0 * step
    crop = 8 + np.sin(x / 30) * np.cos(y / 40) + random.normal(0, 0.5, 14)[lane]
    readings = random.normal(crop, 0.2).round(2)
    yield "passes", random.permutation(np.column_stack([x, y, readings])), {}


def record(target: Path) -> None:
    lines = []
    for name, rows, arguments in _cases():
        text = str(_krige_held_out(rows, **arguments).model)
        case = {"text": text, "predictions": predictions(text, rows), "rows": rows.tolist()}
        lines.append(f"{json.dumps(name)}: {json.dumps(case, separators=(',', ':'))}")
    target.mkdir(exist_ok=True)
    (target / "models.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


if __name__ == "__main__":
    record(Path(sys.argv[1]))
