"""One spatially correlated term of a model."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..runtime.errors import IncompleteModel
from .families import FAMILIES, Family


def given(value: float | None) -> float:
    if value is None:
        raise IncompleteModel
    return value


@dataclass(frozen=True)
class Structure:
    """One spatially correlated term of a model. A value of None is still to be fitted.

    Parameters
    ----------
    family : its name in the model text, such as "spherical"
    sill : the partial sill; for a family without one, the variogram at unit distance
    reach, reach_is_scale : the practical range along the major axis, or else the scale. It is kept
        as it was given, so that a model's text reads back to the last digit.
    shape : Matérn's ``nu``, or the exponent of the stable and power families
    azimuth, ratio : direction of the major axis, and minor over major range
    zonal : the structure is flat along ``azimuth``, and ``reach`` is measured across it

    Examples
    --------
    >>> from geostat_plugin.engine import Structure
    >>> round(Structure("exponential", 1.0, 300.0).scale)
    100
    """

    family: str
    sill: float | None = None
    reach: float | None = None
    shape: float | None = None
    azimuth: float | None = 0.0
    ratio: float | None = 1.0
    zonal: bool = False
    reach_is_scale: bool = False

    @property
    def kind(self) -> type[Family]:
        return FAMILIES[self.family]

    @cached_property
    def function(self) -> Family:
        return self.kind(given(self.shape)) if self.kind.shape_name else self.kind()

    @property
    def is_complete(self) -> bool:
        return not (
            None in (self.sill, self.azimuth, self.ratio)
            or (self.kind.bounded and self.reach is None)
            or (self.kind.shape_name and self.shape is None)
        )

    @property
    def is_isotropic(self) -> bool:
        return self.ratio == 1 and not self.zonal

    @cached_property
    def scale(self) -> float:
        """The length that divides distances in the family's formula."""
        if not self.kind.bounded:
            return 1.0
        return given(self.reach) / (1 if self.reach_is_scale else self.function.range_factor)

    @property
    def range(self) -> float:
        """The practical range along the major axis."""
        if not self.kind.bounded:
            return math.inf
        return given(self.reach) * (self.function.range_factor if self.reach_is_scale else 1)

    @cached_property
    def axes(self) -> np.ndarray:
        """The matrix that turns a lag into one whose length is the reduced distance."""
        angle = math.radians(given(self.azimuth))
        sin, cos = math.sin(angle), math.cos(angle)
        along, across = (0.0, 1.0) if self.zonal else (1.0, 1 / given(self.ratio))
        return np.array([[along * sin, along * cos], [across * cos, -across * sin]]) / self.scale

    def reduce(self, x: np.ndarray, y: np.ndarray, *further: np.ndarray) -> list[np.ndarray]:
        """Coordinates or lags in which this structure is isotropic with unit scale."""
        (a, b), (c, d) = self.axes.tolist()
        flat = [b * y, c * x] if a == d == 0 else [a * x + b * y, c * x + d * y]
        return [*flat, *(math.hypot(a, c) * z for z in further)]

    def reduce_points(self, xy: np.ndarray) -> np.ndarray:
        # Not a matrix product, whose rounding would depend on a point's place in the array.
        return xy / self.scale if self.is_isotropic else np.column_stack(self.reduce(*xy.T))

    def covariance(self, reduced_distance: np.ndarray) -> np.ndarray:
        covariance = self.function.correlation(reduced_distance)
        covariance *= given(self.sill)
        return covariance

    def rescaled(self, length: float, variance: float) -> Structure:
        """The same structure once distances and variances are multiplied by these factors."""
        sill = None if self.sill is None else self.sill * variance
        if sill and not self.kind.bounded:
            sill /= length**self.function.shape
        return replace(self, sill=sill, reach=None if self.reach is None else self.reach * length)
