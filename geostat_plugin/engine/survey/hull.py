"""The area that a survey covers, judged from its points alone."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.spatial import ConvexHull

_MANY = 1_000


@dataclass(frozen=True, eq=False)
class Hull:
    """A convex hull. Points on one line give a segment.

    With more than two coordinates, it is that of their widest shadow, and tells only their size.
    """

    vertices: np.ndarray

    @classmethod
    def of(cls, xy: np.ndarray) -> Hull:
        centred = xy - xy.mean(axis=0)
        spread, axes = np.linalg.eigh(centred.T @ centred)
        if len(spread) > 2:
            return cls.of(centred @ axes[:, -2:])
        if spread[0] <= 1e-12 * spread[1]:
            along = centred @ axes[:, 1]
            return cls(xy[[along.argmin(), along.argmax()]])
        return cls(xy[ConvexHull(centred).vertices])

    @property
    def area(self) -> float:
        x, y = (self.vertices - self.vertices[0]).T
        return float(abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2)

    @property
    def diameter(self) -> float:
        return max(float(np.hypot(*(self.vertices - v).T).max()) for v in self.vertices)

    def spacing(self, count: int) -> float:
        """The mean distance between ``count`` points spread over the hull, or along it if thin."""
        return max((self.area / count) ** 0.5, self.diameter / count)

    def distance(self, xy: np.ndarray) -> np.ndarray:
        """Distance from the hull: zero inside."""
        inside = np.full(len(xy), len(self.vertices) > 2)
        edges = list(zip(self.vertices, np.roll(self.vertices, -1, axis=0) - self.vertices))
        east, north = xy.T.copy()
        if len(xy) > _MANY and inside[0]:
            # An edge counts only for places beyond it, and a tile lies beyond few.
            xs, ys = np.meshgrid([east.min(), east.max()], [north.min(), north.max()])
            edges = [
                (a, e) for a, e in edges if not (e[0] * (ys - a[1]) >= e[1] * (xs - a[0])).all()
            ]
        for (x, y), (ex, ey) in edges:
            inside &= ex * (north - y) >= ey * (east - x)
        outside, found = xy[~inside], np.zeros(len(xy))
        nearest = np.full(len(outside), np.inf)
        for start, (ex, ey) in edges:
            x, y = (outside - start).T
            along = np.clip((x * ex + y * ey) / ((ex * ex + ey * ey) or 1.0), 0, 1)
            nearest = np.minimum(nearest, (x - along * ex) ** 2 + (y - along * ey) ** 2)
        found[~inside] = np.sqrt(nearest)
        return found
