"""Reads the public data sets, which docs/data.md credits."""

from __future__ import annotations

import csv
import sys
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


def columns_of(path: Path) -> dict[str, np.ndarray]:
    """As text, by their names, from a table with commas or tabs."""
    lines = path.read_text(encoding="latin-1").splitlines()
    header, *rows = csv.reader(lines, delimiter="\t" if "\t" in lines[0] else ",")
    return dict(zip(header, np.array(rows).T))


def find_in(folder: Path, *names: str) -> Path:
    """The file with one of these names, at any depth. Without one, the benchmark stops."""
    found = [path for name in names for path in sorted(folder.rglob(name))]
    if not found:
        sys.exit(f"{folder} holds no {' or '.join(names)}. docs/data.md says where it is from.")
    return found[0]


def metres_per_degree(latitude: float) -> np.ndarray:
    """Eastward and northward, on the ellipsoid of WGS 84."""
    radius, eccentricity_squared, angle = 6_378_137, 0.00669438, np.radians(latitude)
    shrink = 1 - eccentricity_squared * np.sin(angle) ** 2
    parallel = radius * np.cos(angle) / shrink**0.5
    meridian = radius * (1 - eccentricity_squared) / shrink**1.5
    return np.radians([parallel, meridian])


def local_metres(longitudes: np.ndarray, latitudes: np.ndarray) -> np.ndarray:
    """From the middle of a survey that is no larger than a farm."""
    degrees = np.column_stack([longitudes, latitudes]).astype(float)
    middle = degrees.mean(axis=0)
    return (degrees - middle) * metres_per_degree(middle[1])
