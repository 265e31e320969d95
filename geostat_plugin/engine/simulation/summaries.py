"""What many realisations say together, gathered one realisation at a time."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import ndimage

from ..survey.grid import Grid


class Water(NamedTuple):
    """The level that was drawn for a realisation; and in a flood, each cell's depth under it."""

    level: float
    depth: np.ndarray | None = None


class CellSummary:
    """Each cell's mean, standard deviation and chance of exceeding a threshold."""

    def __init__(self, shape: tuple[int, int], threshold: float | None = None) -> None:
        self._threshold, self._count = threshold, 0
        self.mean, self._squares, self._above = np.zeros((3, *shape))

    def add(self, field: np.ndarray, level: float | None = None) -> None:
        """``level`` is the threshold as it was drawn for this realisation."""
        self._count += 1
        change = field - self.mean
        self.mean += change / self._count
        self._squares += change * (field - self.mean)
        if self._threshold is not None:
            self._above += field > (self._threshold if level is None else level)

    @property
    def deviation(self) -> np.ndarray:
        return np.sqrt(self._squares / max(self._count - 1, 1))

    @property
    def probability(self) -> np.ndarray:
        return np.where(np.isnan(self.mean), np.nan, self._above / self._count)


class AreaQuestion:
    """The mean over some cells (row-major indexes), and their area and volume about a level.

    ``shares`` is the part of each that counts.
    """

    def __init__(
        self, grid: Grid, cells: np.ndarray, shares: np.ndarray, level: float | None
    ) -> None:
        self._cells, self._level, self._areas = cells, level, shares * grid.pixel_size**2

    def __call__(self, field: np.ndarray, water: Water | None = None) -> dict[str, float]:
        known = np.isfinite(field.ravel()[self._cells])
        cells, areas = self._cells[known], self._areas[known]
        values = field.ravel()[cells]

        def total(per_cell: np.ndarray) -> float:
            return float((per_cell * areas).sum()) if areas.size else math.nan

        found = {"mean": total(values) / total(np.ones(1))}
        if self._level is not None:
            excess = values - (water.level if water else self._level)
            found["area_above"], found["area_below"] = total(excess > 0), total(excess <= 0)
            found["volume_above"] = total(np.maximum(excess, 0))
            found["volume_below"] = total(np.maximum(-excess, 0))
        if water and water.depth is not None:
            depth = water.depth.ravel()[cells]
            found["area_flooded"], found["volume_flooded"] = total(depth > 0), total(depth)
            found["greatest_depth"] = float(depth.max()) if areas.size else math.nan
        return found


class ProfileQuestion:
    """The length of lines draped over the field, followed in steps of at most one cell.

    The field must be in the units of the coordinates. A line that leaves the map has no length.
    """

    def __init__(self, grid: Grid, lines: list[np.ndarray]) -> None:
        points, steps = [], []
        for line in lines:
            points.append(line[:1])
            steps.append([math.nan])
            for start, end in zip(line, line[1:]):
                length = math.hypot(*(end - start))
                count = int(
                    np.clip(math.ceil(length / grid.pixel_size - 1e-9), 1, 2 * sum(grid.shape))
                )
                points.append(np.linspace(start, end, count + 1)[1:])
                steps.append([length / count] * count)
        positions = grid.positions(np.vstack(points))
        self._on_grid = bool(
            ((positions >= -1e-6) & (positions <= np.array(grid.shape) + 1e-6)).all()
        )
        self._cells = grid.cells_at(np.vstack(points))
        self._positions, self._steps = (positions - 0.5).T, np.concatenate(steps)[1:]

    def __call__(self, field: np.ndarray, water: Water | None = None) -> dict[str, float]:
        heights = ndimage.map_coordinates(field, self._positions, order=1, mode="nearest")
        drawn = np.isfinite(self._steps)
        length = float(np.hypot(self._steps[drawn], np.diff(heights)[drawn]).sum())
        found = {"length": length if self._on_grid else math.nan}
        if water and water.depth is not None:
            # The cells' own heights, as interpolation would smooth the lowest away.
            ground, depth = float(field[self._cells].min()), float(water.depth[self._cells].max())
            rise = depth if depth > 0 else min(water.level - ground, 0)
            found["depth"] = rise if self._on_grid and math.isfinite(ground) else math.nan
        return found


@dataclass(frozen=True)
class Answer:
    """One quantity in every realisation, and as it would be read off the kriged map.

    One that ``is_single`` is a figure of them all together, and has no interval.
    """

    subject: str
    quantity: str
    draws: np.ndarray
    kriged: float
    is_single: bool = False

    def interval(self, confidence: float = 0.9) -> tuple[float, float]:
        if self.is_single:
            return math.nan, math.nan
        return quantile(self.draws, (1 - confidence) / 2), quantile(
            self.draws, (1 + confidence) / 2
        )


def quantile(draws: np.ndarray, chance: float) -> float:
    """The truth is one more draw, so its rank among n draws is even over n + 1 places."""
    ranks = np.arange(1, len(draws) + 1)
    return float(np.interp(chance * (len(draws) + 1), ranks, np.sort(draws)))
