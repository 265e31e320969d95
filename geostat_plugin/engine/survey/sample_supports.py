"""What each sample was measured over, where that is not simply its own point."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np


@dataclass(frozen=True, eq=False)
class Supports:
    """A row for each sample: a point, an uncertain position, a polygon's mean or a dip.

    Attributes
    ----------
    scatter : (n, 2, 2), the covariance of the true position, or of the places in the polygon
    areas : (n,), an ``Area`` for each polygon, and else None
    spans, gain : a dip is ``gain`` times the field's rise along its span, of shape (n, 2)
    """

    scatter: np.ndarray
    areas: np.ndarray
    spans: np.ndarray
    gain: float = 1.0

    @classmethod
    def of_points(cls, position_errors: np.ndarray) -> Supports:
        count = len(position_errors)
        scatter = position_errors[:, None, None] ** 2 * np.eye(2)
        return cls(scatter, np.full(count, None), np.zeros((count, 2)))

    def __len__(self) -> int:
        return len(self.areas)

    @cached_property
    def are_areas(self) -> np.ndarray:
        return self.areas.astype(bool)

    @property
    def are_dips(self) -> np.ndarray:
        return np.any(self.spans, axis=1)

    @property
    def are_points(self) -> np.ndarray:
        """Only these have the nugget, wherever they truly lie."""
        return ~(self.are_areas | self.are_dips)

    @property
    def position_errors(self) -> np.ndarray:
        return np.sqrt(self.scatter[:, 0, 0]) * self.are_points

    def take(self, chosen: np.ndarray | slice) -> Supports:
        return Supports(self.scatter[chosen], self.areas[chosen], self.spans[chosen], self.gain)

    def joined(self, others: Supports) -> Supports:
        pairs = zip(
            (self.scatter, self.areas, self.spans), (others.scatter, others.areas, others.spans)
        )
        scatter, areas, spans = map(np.concatenate, pairs)
        return Supports(scatter, areas, spans, self.gain * others.gain)

    def scaled(self, factor: float) -> Supports:
        """For coordinates that were multiplied by it. The ``areas`` stay as they are."""
        return replace(self, scatter=self.scatter * factor**2, spans=self.spans * factor)
