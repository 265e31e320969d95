"""Geostat against gstat, SAGA and PyKrige: same data, model, grid and cores, one after another.

A peer is timed on two rows of the grid and on a strip, and its time is extended along that line
to the whole grid, so that its set-up counts once. Arguments are the numbers of the rows to run.
"""

from __future__ import annotations

import sys
import tempfile
from collections.abc import Iterator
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
    "Geostat without BLAS": [str(ROOT / ".venv-no-blas/bin/python"), str(_RUNS / "run_geostat.py")],
    "gstat": ["Rscript", str(_RUNS / "run_gstat.R")],
    "SAGA": [sys.executable, str(_RUNS / "run_saga.py")],
    "PyKrige (C)": [*_PYKRIGE, "C"],
    "PyKrige (vectorized)": [*_PYKRIGE, "vectorized"],
}
OURS = ("Geostat", "Geostat without BLAS")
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
    layout: str = "uniform"


def _works() -> Iterator[Work]:
    yield Work("500 points, all used, 500×500", "krige", 500, 500, 50, "0", _GLOBAL, 20)
    yield Work("2,000 points, all used, 300×300", "krige", 2000, 300, 20, "0", _GLOBAL, 10)
    # PyKrige forms the matrix of all the points even for a moving window: 80 GB for 100,000.
    for count, peers, target in (5000, _GLOBAL[:3], 5), (100_000, _GLOBAL[:2], 4):
        name = f"{count:,} points, 32 nearest, 1000×1000"
        yield Work(name, "krige", count, 1000, 100, "32", peers, target)
        for layout in "uniform", "clusters", "tracks":
            name = f"{count:,} points, automatic neighbourhood, {layout}"
            yield Work(name, "krige", count, 1000, 100, "auto", peers, 25, layout)
    yield Work("Variogram of 20,000 points", "variogram", 20_000, 2, 2, "0", ("gstat",), 4)
    for count in 150, 500, 1000, 5000:
        name = f"{count:,} points, fit and map, 500×500"
        yield Work(name, "fit", count, 500, 100, "auto", _GLOBAL[:3], 5)
    yield Work("Leave-one-out, 500 points", "leave-one-out", 500, 2, 2, "0", ("gstat",), 50)
    name = "100 simulations, 500 points, 500×500"
    yield Work(name, "simulate", 500, 500, 500, "auto", ("gstat",), 5)


WORKS = list(_works())


class Run(NamedTuple):
    seconds: float
    megabytes: float
    answer: np.ndarray


def run(who: str, work: Work, rows: int) -> Run:
    neighbours = work.neighbours if who in OURS else work.neighbours.replace("auto", "32")
    with tempfile.TemporaryDirectory() as folder:
        points = _points(work.points, work.layout)
        np.savetxt(f"{folder}/points.csv", points, "%.6f", ",", header="x,y,z", comments="")
        printed, megabytes = run_measured(
            [*COMMANDS[who], work.task, folder, str(work.side), str(rows), neighbours]
        )
        return Run(float(printed.split()[-1]), megabytes, np.fromfile(Path(folder) / "answer.bin"))


@cache
def _points(count: int, layout: str) -> np.ndarray:
    return np.column_stack(survey(count, layout))


@cache
def run_peer(who: str, work: Work) -> Run:
    found = run(who, work, work.strip)
    if work.strip == work.side:
        return found
    least, longer = run(who, work, 2).seconds, (work.side - 2) / (work.strip - 2)
    return found._replace(seconds=least + (found.seconds - least) * longer)


def peers_of(work: Work) -> dict[str, Run]:
    """Rows that ask the same of the peers share their runs."""
    same = work._replace(name="", target=0, neighbours=work.neighbours.replace("auto", "32"))
    return {who: run_peer(who, same) for who in work.peers}


def run_ours(who: str, work: Work) -> Run:
    """The median of three."""
    return sorted((run(who, work, work.side) for _ in range(3)), key=lambda one: one.seconds)[1]


def _gap(work: Work, who: str, ours: np.ndarray, theirs: np.ndarray) -> float:
    """With the same neighbours, one cell in 1,000 may differ: gstat settles ties its own way."""
    # SAGA agrees on the estimates but has a smaller variance than all the others.
    gaps = (ours[: len(theirs)] - theirs)[:: 2 if who == "SAGA" or work.task == "fit" else 1]
    if work.neighbours == "auto":
        return float(np.sqrt(np.mean(gaps**2)))
    return float(np.quantile(np.abs(gaps), 0.999))


def _tolerated(work: Work) -> float:
    """Other neighbours, fits and random numbers can only give nearly the same answer."""
    if work.neighbours != "auto":
        return 1e-5
    # Between tracks or clusters, the 32 nearest all lie on one side.
    return 0.15 if work.layout == "uniform" and work.task != "fit" else 0.5


def main() -> None:
    print("| Work | Geostat | Peers (* from a strip) | Ratio | Without BLAS | Target | Gap |")
    print("|---" * 7 + "|")
    failures: list[str] = []
    for work in [WORKS[int(number) - 1] for number in sys.argv[1:]] or WORKS:
        (ours, without), peers = (run_ours(who, work) for who in OURS), peers_of(work)
        gaps = {who: _gap(work, who, ours.answer, one.answer) for who, one in peers.items()}
        failures += [
            f"{work.name}: {who} differs from Geostat by {gap:.2g}"
            for who, gap in gaps.items()
            if not gap < _tolerated(work)
        ]
        fastest, mark = min(one.seconds for one in peers.values()), "*" * (work.strip < work.side)
        cells = [
            work.name,
            f"{ours.seconds:.2g} s, {ours.megabytes:.0f} MB",
            "; ".join(f"{who} {one.seconds:.3g} s{mark}" for who, one in peers.items()),
            *(f"{fastest / one.seconds:.1f}×" for one in (ours, without)),
            f"{work.target}×",
            f"{max(gaps.values()):.0e}",
        ]
        print(f"| {' | '.join(cells)} |", flush=True)
    sys.exit("\n".join(failures) or 0)


if __name__ == "__main__":
    main()
