"""The lines between regions, each with its step and the band in which it may lie."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from ..runtime.geometry import shapely_modules
from ..survey.grid import Grid
from ..survey.space import lengths
from ..survey.tiling import Border, borders, faces, filled, rings_of

BAND_LEVEL = 0.9
# In cells: the smoothing of a line, and the shortest piece of one that is kept.
_SMOOTHING, _SHORTEST = 4.0, 12


@dataclass(frozen=True)
class BoundaryLine:
    """A line across which the mean steps.

    Attributes
    ----------
    parts : each of shape (k, 2), with the higher values on its left. There are several only where
        the line leaves the study area and comes back.
    step, interval : how much higher, in the field's units, and the 95% interval of that
    p_value : the chance that a field without any boundary shows one as clear
    band : polygons that hold about 90% of the true line. Each is its outer ring, then its holes.
    """

    parts: list[np.ndarray]
    step: float
    interval: tuple[float, float]
    p_value: float
    band: list[list[np.ndarray]]

    @property
    def length(self) -> float:
        """Of all its parts."""
        return float(sum(lengths(np.diff(part, axis=0)).sum() for part in self.parts))

    @property
    def is_closed(self) -> bool:
        """Whether it is a whole ring, round a patch."""
        return len(self.parts) == 1 and bool((self.parts[0][0] == self.parts[0][-1]).all())


def uphill_borders(labels: np.ndarray, levels: np.ndarray, grid: Grid) -> list[Border]:
    """With the higher region on the left."""
    return [
        one if levels[one.left] > levels[one.right] else Border(one.xy[::-1], one.right, one.left)
        for one in borders(labels, grid, _SMOOTHING)
    ]


def parts_within(line: np.ndarray, inside: np.ndarray, grid: Grid) -> list[np.ndarray]:
    kept = inside[grid.cells_at(line)]
    if not kept.all() and (line[0] == line[-1]).all():
        # A ring is opened where it is outside anyway.
        line, kept = (np.roll(one[:-1], -kept.argmin(), axis=0) for one in (line, kept))
    runs = (line[run] for (run,) in ndimage.find_objects(ndimage.label(kept)[0]))
    geometry = shapely_modules()[0]
    return [
        np.array(geometry.LineString(run).simplify(grid.pixel_size / 20).coords)
        for run in runs
        if len(run) >= _SHORTEST
    ]


def nearest_border(found: list[Border], grid: Grid) -> np.ndarray:
    """For each cell, the index of one."""
    owners = np.full(grid.shape, -1)
    for index, one in enumerate(found):
        owners[grid.cells_at(one.xy)] = index
    return filled(owners, owners >= 0) if found else owners


def band_around(line: np.ndarray, chances: np.ndarray, grid: Grid) -> list[list[np.ndarray]]:
    """``chances`` is NaN for the cells that are not this line's."""
    on_line = np.zeros(grid.shape, dtype=bool)
    on_line[grid.cells_at(line)] = True
    on_line = ndimage.binary_dilation(on_line) & np.isfinite(chances)
    pieces = ndimage.label(on_line | (np.abs(chances - 0.5) < BAND_LEVEL / 2))[0]
    band = np.isin(pieces, pieces[on_line]).astype(np.intp)
    return [rings for held, face in faces(band, grid, 2) if held for rings in rings_of(face)]
