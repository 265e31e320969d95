"""The high parts of T in many simulated fields at once, and the zones that they form.

p = exp(−t·S·√det Λ / 2π), for a zone of area S above the threshold t

Source: Gabriel (2004), equation 6.11.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from ..runtime.matrices import product
from ..runtime.progress import Progress
from ..survey.grid import Grid
from ..variogram.model import Model
from .survey import Part, Survey


class Highs(NamedTuple):
    """One entry for each cell of each field where T passes a floor."""

    field: np.ndarray
    cell: np.ndarray
    statistic: np.ndarray
    curvature: np.ndarray

    @classmethod
    def joined(cls, parts: list[Highs]) -> Highs:
        return cls(*(np.concatenate(column) for column in zip(*parts)))


def zone_p_value(threshold: float, area: np.ndarray, curvature: np.ndarray) -> np.ndarray:
    """Gabriel's score for a zone of this area, with √det Λ taken at its peak."""
    return np.exp(-threshold * area * curvature / (2 * math.pi))


def find_highs(
    survey: Survey,
    model: Model,
    fields: np.ndarray,
    floor: float,
    invariant: bool,
    progress: Progress,
) -> Highs:
    """``fields`` holds values at the samples, a column each."""
    whitened: dict[int, np.ndarray] = {}

    def search(part: Part) -> Highs:
        white = None if survey.nearest else whitened.get(0)
        if white is None:
            # Single precision halves the work, and is ample for a count of simulations.
            white = whitened[0] = product(part.contrasts, fields[part.members]).astype(np.float32)
        standardised = product(part.gradient.weights.astype(np.float32), white)
        statistic = standardised[0] ** 2 + standardised[1] ** 2
        place, field = np.divmod(np.flatnonzero(statistic >= floor), fields.shape[1])
        curvature = part.gradient.root_determinant(place, standardised[:, place, field], invariant)
        return Highs(field, part.cells[place], statistic[place, field], curvature)

    return Highs.joined(list(survey.each_part(model, search, progress)))


class Excursions:
    """Connects highs into zones at any threshold above their floor."""

    def __init__(self, highs: Highs, grid: Grid) -> None:
        # Highest first: an excursion set is then a prefix, and a zone's first entry its peak.
        order = np.argsort(-highs.statistic, kind="stable")
        self.highs = Highs(*(column[order] for column in highs))
        self._cell_area = grid.pixel_size**2
        row, column = np.divmod(self.highs.cell, grid.columns)
        # A spare row and column keep neighbours from wrapping round.
        width = grid.columns + 1
        keys = (self.highs.field.astype(np.int64) * (grid.rows + 1) + row) * width + column
        by_key = np.argsort(keys)
        keys = keys[by_key]
        links = []
        for step in (1, width - 1, width, width + 1):
            found = keys.searchsorted(keys + step).clip(0, len(keys) - 1)
            touching = keys[found] == keys + step
            links.append([by_key[touching], by_key[found[touching]]])
        self._links = np.hstack(links)
        self._later_end = self._links.max(axis=0)

    @property
    def summits(self) -> np.ndarray:
        """The highs that touch no higher one."""
        return np.flatnonzero(np.bincount(self._later_end, minlength=len(self.highs.cell)) == 0)

    def zones(self, threshold: float) -> tuple[Highs, np.ndarray, np.ndarray]:
        """The peak, area and p-value of every zone of every field."""
        count = int((self.highs.statistic >= threshold).sum())
        size = max(count, 1)
        links = self._links[:, self._later_end < count]
        graph = sparse.coo_matrix((np.ones(links.shape[1], bool), tuple(links)), (size, size))
        label = connected_components(graph, directed=False)[1][:count]
        _, first, cells = np.unique(label, return_index=True, return_counts=True)
        peaks, area = Highs(*(column[first] for column in self.highs)), cells * self._cell_area
        return peaks, area, zone_p_value(threshold, area, peaks.curvature)

    def alarms(self, threshold: float, level: float) -> int:
        """The number of fields that show a significant zone."""
        peaks, _, p_value = self.zones(threshold)
        return len(np.unique(peaks.field[p_value < level]))
