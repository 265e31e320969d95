"""Geostat against gstat, SAGA and PyKrige: same data, model, grid and cores, one after another.

A peer is timed on two rows of the grid and on a strip, and its time is extended along that line
to the whole grid, so that its set-up counts once. Arguments are the numbers of the rows to run.
"""

from __future__ import annotations

import sys
import tempfile
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from .fields import survey
from .measuring import run_measured
from .public_data import ROOT

_RUNS = ROOT / "benchmarks" / "contenders"
_PYKRIGE = [str(ROOT / ".venv-peers/bin/python"), str(_RUNS / "run_pykrige.py")]
COMMANDS = {
    "Geostat": [sys.executable, str(_RUNS / "run_geostat.py")],
    "gstat": ["Rscript", str(_RUNS / "run_gstat.R")],
    "SAGA": [sys.executable, str(_RUNS / "run_saga.py")],
    "PyKrige (C)": [*_PYKRIGE, "C"],
    "PyKrige (vectorized)": [*_PYKRIGE, "vectorized"],
}
_GLOBAL = ("gstat", "SAGA", "PyKrige (C)", "PyKrige (vectorized)")


class Work(NamedTuple):
    """``strip`` is the number of rows that peers do. They use 32 nearest for "auto"."""

    name: str
    task: str
    points: int
    side: int
    strip: int
    neighbours: str
    peers: tuple[str, ...]
    target: float


# PyKrige forms the matrix of all the points even for a moving window: 80 GB for 100,000.
WORKS = [
    Work("500 points, all used, 500×500", "krige", 500, 500, 50, "0", _GLOBAL, 4),
    Work("2,000 points, all used, 300×300", "krige", 2000, 300, 20, "0", _GLOBAL, 3),
    Work("5,000 points, 32 nearest, 1000×1000", "krige", 5000, 1000, 150, "32", _GLOBAL[:3], 3),
    Work(
        "100,000 points, 32 nearest, 1000×1000", "krige", 100_000, 1000, 150, "32", _GLOBAL[:2], 2.5
    ),
    Work("5,000 points, automatic, 1000×1000", "krige", 5000, 1000, 150, "auto", _GLOBAL[:3], 12),
    Work(
        "100,000 points, automatic, 1000×1000", "krige", 100_000, 1000, 150, "auto", _GLOBAL[:2], 12
    ),
    Work("Variogram of 20,000 points", "variogram", 20_000, 2, 2, "0", ("gstat",), 2),
    Work("Leave-one-out, 500 points", "leave-one-out", 500, 2, 2, "0", ("gstat",), 50),
    Work("100 simulations, 500 points, 500×500", "simulate", 500, 500, 500, "auto", ("gstat",), 5),
]


class Run(NamedTuple):
    seconds: float
    megabytes: float
    answer: np.ndarray


def run(who: str, task: str, points: int, side: int, rows: int, neighbours: str) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        np.savetxt(
            f"{folder}/points.csv", _points(points), "%.6f", ",", header="x,y,z", comments=""
        )
        printed, megabytes = run_measured(
            [*COMMANDS[who], task, folder, str(side), str(rows), neighbours]
        )
        return Run(float(printed.split()[-1]), megabytes, np.fromfile(Path(folder) / "answer.bin"))


@cache
def _points(count: int) -> np.ndarray:
    return np.column_stack(survey(count))


@cache
def run_peer(who: str, task: str, points: int, side: int, strip: int, neighbours: str) -> Run:
    found = run(who, task, points, side, strip, neighbours)
    if strip == side:
        return found
    least = run(who, task, points, side, 2, neighbours).seconds
    return found._replace(seconds=least + (found.seconds - least) * (side - 2) / (strip - 2))


def check_agreement(work: Work, who: str, ours: np.ndarray, theirs: np.ndarray) -> float:
    """Other neighbours and other random numbers can only give nearly the same answer.

    With the same neighbours, one cell in 1,000 may differ: gstat settles near ties its own way.
    """
    # SAGA agrees on the estimates but has a smaller variance than all the others.
    gaps = (ours[: len(theirs)] - theirs)[:: 2 if who == "SAGA" else 1]
    gap, tolerated = (
        (float(np.sqrt(np.mean(gaps**2))), 0.15)
        if work.neighbours == "auto"
        else (float(np.quantile(np.abs(gaps), 0.999)), 1e-5)
    )
    if not gap < tolerated:
        sys.exit(f"{work.name}: {who} differs from Geostat by {gap:.2g}")
    return gap


def main() -> None:
    print(
        "| Work | Geostat | Peers (* from a strip) | Ratio | Target | Gap "
        "|\n|---|---|---|---|---|---|"
    )
    for work in [WORKS[int(number) - 1] for number in sys.argv[1:]] or WORKS:
        repeats = [
            run("Geostat", work.task, work.points, work.side, work.side, work.neighbours)
            for _ in range(3)
        ]
        ours, neighbours = (
            sorted(repeats, key=lambda one: one.seconds)[1],
            work.neighbours.replace("auto", "32"),
        )
        peers = {
            who: run_peer(who, work.task, work.points, work.side, work.strip, neighbours)
            for who in work.peers
        }
        gap = max(
            check_agreement(work, who, ours.answer, found.answer) for who, found in peers.items()
        )
        mark = "*" if work.strip < work.side else ""
        theirs = "; ".join(
            f"{who} {found.seconds:.3g} s{mark}, {found.megabytes:.0f} MB"
            for who, found in peers.items()
        )
        ratio = min(found.seconds for found in peers.values()) / ours.seconds
        cells = [
            work.name,
            f"{ours.seconds:.2g} s, {ours.megabytes:.0f} MB",
            theirs,
            f"{ratio:.1f}×",
            f"{work.target}×",
            f"{gap:.0e}",
        ]
        print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
