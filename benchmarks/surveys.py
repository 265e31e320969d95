"""The default map on real surveys: its errors, its intervals, covariates and warnings."""

from __future__ import annotations

import argparse
import csv
import json
from collections.abc import Iterator
from pathlib import Path
from typing import Callable, NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from geostat_plugin.engine import Grid, Samples, krige

from .checks import Check, report

PEERS = ("gstat", "gstat_plain", "pykrige", "tps", "idw")
LEVELS = np.linspace(0.005, 0.995, 100)

# From a survey's rows, the columns of its covariates.
Columns = Callable[[np.ndarray], np.ndarray]


class Survey(NamedTuple):
    """``rows`` hold x, y, the value and perhaps the elevation. ``recorded`` has the scores of other
    programs, by program and track."""

    rows: np.ndarray
    splits: list[dict]
    recorded: dict[tuple[str, str], dict[str, str]]


def read_surveys(folder: Path) -> Iterator[Survey]:
    """docs/data.md gives the layout of the folder."""
    lines = list(csv.DictReader((folder / "scores.csv").read_text().splitlines()))
    for name, splits in json.loads((folder / "splits.json").read_text()).items():
        rows = np.loadtxt(folder / "data" / f"{name}.csv", delimiter=",", skiprows=1)
        own = {(line["peer"], line["track"]): line for line in lines if line["set"] == name}
        yield Survey(rows, splits, own)


def scores(survey: Survey, track: str, columns: Columns | None = None) -> dict[str, float] | None:
    """Over all the splits of a track, each with a fit of its own. Ratios are to those recorded."""
    rows, covariates, found = survey.rows, None, []
    if columns is not None:
        tree, known = cKDTree(rows[:, :2]), columns(rows)

        def covariates(xy: np.ndarray) -> np.ndarray:
            return known[tree.query(xy)[1]]

    for split in (split for split in survey.splits if split["track"] == track):
        train, test = rows[split["train"]], rows[split["test"]]
        result = krige(Samples(train[:, :2], train[:, 2]), test[:, :2], covariates=covariates)
        found.append(np.array([test[:, 2], result.estimate, *map(result.quantile, LEVELS)]))
    if not found:
        return None
    table, first = np.hstack(found), survey.recorded["release", track]
    (truth, estimate), quantiles = table[:2], table[2:]
    rmse = np.sqrt(np.mean((truth - estimate) ** 2))
    pinball = (truth - quantiles) * (LEVELS[:, None] - (truth < quantiles))
    held = (quantiles[2] - 1e-9 <= truth) & (truth <= quantiles[-3] + 1e-9)
    low, _, high = np.array_split(held[np.argsort(estimate, kind="stable")], 3)
    return {
        "peer": rmse / min(float(survey.recorded[peer, track]["rmse"]) for peer in PEERS),
        "rmse": rmse / float(first["rmse"]),
        "crps": 2 * pinball.mean() / float(first["crps"]),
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


def checks(surveys: list[Survey]) -> Iterator[Check]:
    plain = [scores(survey, "main") for survey in surveys]
    yield Check("RMSE over the best peer's", mean_of(plain, "peer"), high=0.985)
    yield Check("RMSE over version 1.0's", mean_of(plain, "rmse"))
    yield Check("the same, on the worst survey", max(s["rmse"] for s in plain if s), high=1.1)
    yield Check("CRPS over version 1.0's", mean_of(plain, "crps"), high=0.87)
    for key, part in ("cover", "all"), ("low", "the lowest third"), ("high", "the highest third"):
        yield Check(f"coverage in {part}", mean_of(plain, key), 0.94, 0.97)
    few = [scores(survey, "small") for survey in surveys]
    yield Check("coverage with 40 points", mean_of(few, "cover"), 0.93, 0.97)
    yield Check("surveys with a negative result", mean_of(plain + few, "negative"), high=0)

    with_height = [survey for survey in surveys if survey.rows.shape[1] > 3]
    helped = [scores(survey, "main", lambda rows: rows[:, 3:]) for survey in with_height]
    yield Check(
        "RMSE with elevation, over version 1.0's without", mean_of(helped, "rmse"), high=0.85
    )
    misled = [scores(survey, "main", noise) for survey in surveys]
    cost = mean_of(misled, "rmse") / mean_of(plain, "rmse")
    yield Check("RMSE with five rasters of noise, over that without", cost, high=1.02)

    warned = 0
    for rows in (survey.rows for survey in surveys):
        grid = Grid.around(rows[:, :2], np.ptp(rows[:, :2], axis=0).max() / 50)
        warned += any(note.warning for note in krige(Samples(rows[:, :2], rows[:, 2]), grid).notes)
    yield Check("surveys that get a warning", warned, high=len(surveys) / 3)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="of the surveys: see docs/data.md")
    try:
        surveys = list(read_surveys(parser.parse_args().folder))
    except OSError as error:
        parser.error(f"{error}. docs/data.md says what the folder must hold.")
    report(checks(surveys))


if __name__ == "__main__":
    main()
