"""The course of a boundary that no smooth curve suits: midway between the sites of its sides."""

from __future__ import annotations

import numpy as np
from scipy import ndimage, special
from scipy.spatial import cKDTree

from ..survey.grid import Grid

# In spacings: how far a true line strays from there, and the rounding of the corners.
_STRAY, _ROUNDING = 0.5, 0.2


class Midway:
    def __init__(self, xy: np.ndarray, higher: np.ndarray) -> None:
        self._trees = cKDTree(xy[~higher]), cKDTree(xy[higher])

    def over(self, grid: Grid) -> np.ndarray:
        """The chance of the higher side in each cell."""
        low, high = (tree.query(grid.centres())[0].reshape(grid.shape) for tree in self._trees)
        depth = ndimage.gaussian_filter((low - high) / 2, _ROUNDING / grid.pixel_size)
        return special.ndtr(depth / _STRAY)
