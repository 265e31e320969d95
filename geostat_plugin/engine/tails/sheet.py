"""The stable sheet: the running sum, along both axes, of independent stable values."""

from __future__ import annotations

import numpy as np

from .law import StableLaw


def simulate_sheet(law: StableLaw, rows: int, columns: int, seed: int = 0) -> np.ndarray:
    """A sheet on the unit square, its origin at index [0, 0]. ``law`` is that of a unit area."""
    cells = law.over_area(1 / (rows * columns)).draw((rows, columns), np.random.default_rng(seed))
    return cells.cumsum(axis=0).cumsum(axis=1)


def sheet_increments(sheet: np.ndarray, zero_on_axes: bool = True) -> np.ndarray:
    """The independent values that a sheet sums. Unless it starts from zero, one row and one
    column are lost.
    """
    sheet = np.asarray(sheet, dtype=float)
    return np.diff(np.diff(np.pad(sheet, (int(zero_on_axes), 0)), axis=0), axis=1)
