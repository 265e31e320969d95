"""Reads the public data sets, which docs/data.md credits."""

from __future__ import annotations

from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[1]


def path_of(name: str) -> Path:
    """Meuse ships with the plugin; the other sets stay in the repository."""
    shipped = ROOT / "resources" / f"{name}.csv"
    return shipped if shipped.exists() else ROOT / "data" / f"{name}.csv"


def table(name: str) -> np.ndarray:
    return np.genfromtxt(path_of(name), delimiter=",", names=True)


def locations(name: str) -> np.ndarray:
    rows = table(name)
    return np.column_stack([rows["x"], rows["y"]])
