"""Where distance is measured.

A space turns places on the map into coordinates, between which distance is the straight line.
Variograms, fits, the search for neighbours and the kriging system see only those coordinates.
Grids and covariates stay on the map.

The first two axes point east and north. Any further one counts as east in an anisotropy.
"""

from __future__ import annotations

from functools import reduce
from typing import Callable

import numpy as np

# From places (m, 2) to coordinates (m, k).
Space = Callable[[np.ndarray], np.ndarray]


def plane(xy: np.ndarray) -> np.ndarray:
    """The map itself."""
    return xy


def ground(space: Space) -> Space:
    """The plane or the sphere, without the axes that barriers add."""
    return getattr(space, "ground", space)


def lengths(lags: np.ndarray) -> np.ndarray:
    """Of lags whose last axis holds their k parts."""
    return reduce(np.hypot, np.moveaxis(lags, -1, 0))


def east_and_north(dx: np.ndarray, dy: np.ndarray, *further: np.ndarray) -> list[np.ndarray]:
    """Lags laid flat, with their lengths kept."""
    return [np.copysign(reduce(np.hypot, further, dx), dx) if further else dx, dy]
