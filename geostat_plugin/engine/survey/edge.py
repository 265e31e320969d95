"""A value that is known all along an outline, such as a depth of zero at the shore."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from ..runtime.errors import BadBarriers, NotFinite
from .hull import Hull
from .outline import Outline

# Points stand for the outline: so many to a spacing of the samples, and within these counts.
_PER_SPACING, _FEWEST, _MOST = 2, 100, 1_500


class Edge:
    """The field's value on an outline. The model is fitted to the samples alone.

    Parameters
    ----------
    polygons : each is its outer ring, then its holes, of shape (k, 2) each
    value : in the field's units

    Examples
    --------
    >>> from geostat_plugin.engine import Edge, Model, Samples, krige
    >>> soundings = Samples([(4, 4), (6, 4), (5, 6)], [7, 8, 9])
    >>> shore = Edge([[[(0, 0), (10, 0), (10, 10), (0, 10), (0, 0)]]], 0)
    >>> model = Model.parse("exponential(sill=9, range=20)")
    >>> krige(soundings, [(5, 0.01)], model, edge=shore).estimate.round().tolist()
    [0.0]
    """

    def __init__(self, polygons: Sequence[Sequence[ArrayLike]], value: float) -> None:
        rings = [[np.asarray(ring, dtype=float) for ring in polygon] for polygon in polygons]
        every = [ring for polygon in rings for ring in polygon]
        if not every or not all(
            r.ndim == 2 and r.shape[1] == 2 and np.isfinite(r).all() for r in every
        ):
            raise BadBarriers
        if not math.isfinite(value):
            raise NotFinite("edge_value", value)
        self._outline, self.value = Outline(rings), float(value)

    def places(self, samples: np.ndarray) -> np.ndarray:
        wanted = _PER_SPACING * self._outline.length / Hull.of(samples).spacing(len(samples))
        return self._outline.points_along(int(np.clip(wanted, _FEWEST, _MOST)))
