"""The default map on fourteen real surveys: its errors, its intervals, covariates and warnings."""

from __future__ import annotations

import csv
import json
from collections.abc import Iterator
from typing import Callable

import numpy as np
from scipy.spatial import cKDTree

from geostat_plugin.engine import Grid, Samples, krige

from .checks import Check, report
from .public_data import ROOT

FOLDER = ROOT / "data" / "surveys"
SPLITS = json.loads((FOLDER / "splits.json").read_text())
LEVELS = np.linspace(0.005, 0.995, 100)

# From a survey's rows, the columns of its covariates.
Columns = Callable[[np.ndarray], np.ndarray]


def survey(name: str) -> np.ndarray:
    """Its rows: x, y, the value, and perhaps the elevation."""
    return np.loadtxt(FOLDER / f"{name}.csv", delimiter=",", skiprows=1)


def recorded(name: str, track: str) -> dict[str, str]:
    with (FOLDER / "recorded.csv").open() as lines:
        return next(r for r in csv.DictReader(lines) if (r["survey"], r["track"]) == (name, track))


def scores(name: str, track: str, columns: Columns | None = None) -> dict[str, float] | None:
    """Over all the splits of a track, each with a fit of its own. Ratios are to those recorded."""
    rows, covariates, found = survey(name), None, []
    if columns is not None:
        tree, known = cKDTree(rows[:, :2]), columns(rows)

        def covariates(xy: np.ndarray) -> np.ndarray:
            return known[tree.query(xy)[1]]

    for split in (split for split in SPLITS[name] if split["track"] == track):
        train, test = rows[split["train"]], rows[split["test"]]
        result = krige(Samples(train[:, :2], train[:, 2]), test[:, :2], covariates=covariates)
        found.append(np.array([test[:, 2], result.estimate, *map(result.quantile, LEVELS)]))
    if not found:
        return None
    table, before = np.hstack(found), recorded(name, track)
    (truth, estimate), quantiles = table[:2], table[2:]
    rmse = np.sqrt(np.mean((truth - estimate) ** 2))
    pinball = (truth - quantiles) * (LEVELS[:, None] - (truth < quantiles))
    held = (quantiles[2] - 1e-9 <= truth) & (truth <= quantiles[-3] + 1e-9)
    low, _, high = np.array_split(held[np.argsort(estimate, kind="stable")], 3)
    return {
        "peer": rmse / float(before["peer_rmse"]),
        "rmse": rmse / float(before["first_rmse"]),
        "crps": 2 * pinball.mean() / float(before["first_crps"]),
        "cover": held.mean(),
        "low": low.mean(),
        "high": high.mean(),
        "negative": float(rows[:, 2].min() >= 0 > table[1:].min()),
    }


def mean_of(found: list[dict[str, float] | None], key: str) -> float:
    """Ratios have a geometric mean."""
    values = np.array([one[key] for one in found if one])
    return float(
        np.exp(np.log(values).mean()) if key in ("peer", "rmse", "crps") else values.mean()
    )


def noise(rows: np.ndarray) -> np.ndarray:
    """Five fields that know nothing of the survey, from smooth ones to white noise."""
    random, xy = np.random.default_rng(0), rows[:, :2] - rows[:, :2].mean(axis=0)
    waves = (xy / xy.std() @ random.normal(0, k, (2, 50)) for k in (1, 3, 10, 30, 1e4))
    return np.column_stack([np.cos(w + random.uniform(0, 7, 50)).sum(axis=1) for w in waves])


def checks() -> Iterator[Check]:
    plain = [scores(name, "main") for name in SPLITS]
    yield Check("RMSE over the best peer's", mean_of(plain, "peer"), high=0.985)
    yield Check("RMSE over version 1.0's", mean_of(plain, "rmse"))
    yield Check("the same, on the worst survey", max(s["rmse"] for s in plain if s), high=1.1)
    yield Check("CRPS over version 1.0's", mean_of(plain, "crps"), high=0.87)
    for key, part in ("cover", "all"), ("low", "the lowest third"), ("high", "the highest third"):
        yield Check(f"coverage in {part}", mean_of(plain, key), 0.94, 0.97)
    few = [scores(name, "small") for name in SPLITS]
    yield Check("coverage with 40 points", mean_of(few, "cover"), 0.93, 0.97)
    yield Check("surveys with a negative result", mean_of(plain + few, "negative"), high=0)

    with_height = [name for name in SPLITS if survey(name).shape[1] > 3]
    helped = [scores(name, "main", lambda rows: rows[:, 3:]) for name in with_height]
    yield Check(
        "RMSE with elevation, over version 1.0's without", mean_of(helped, "rmse"), high=0.85
    )
    misled = [scores(name, "main", noise) for name in SPLITS]
    cost = mean_of(misled, "rmse") / mean_of(plain, "rmse")
    yield Check("RMSE with five rasters of noise, over that without", cost, high=1.02)

    warned = 0
    for name in SPLITS:
        rows = survey(name)
        grid = Grid.around(rows[:, :2], np.ptp(rows[:, :2], axis=0).max() / 50)
        warned += any(note.warning for note in krige(Samples(rows[:, :2], rows[:, 2]), grid).notes)
    yield Check("surveys that get a warning", warned, high=len(SPLITS) / 3)


if __name__ == "__main__":
    report(checks())
