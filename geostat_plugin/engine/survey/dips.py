"""Measured dips of a surface, as data beside its heights.

A dip is the rise of the field along a short span, over that span's length.

Source: Chilès and Delfiner (1999).
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .sample_supports import Supports


@dataclass(frozen=True, eq=False)
class Dips:
    """Slopes along unit ``headings`` (k, 2), each with the variance of its error.

    ``length`` is that of their spans, if the user gave it.
    """

    xy: np.ndarray
    headings: np.ndarray
    slopes: np.ndarray
    errors: np.ndarray
    length: float | None = None

    def __len__(self) -> int:
        return len(self.slopes)

    def supports(self, length: float, run: float) -> Supports:
        """Over spans of this length, for values that are the slopes times ``run``."""
        points = Supports.of_points(np.zeros(len(self)))
        return Supports(points.scatter, points.areas, length * self.headings, run / length)
