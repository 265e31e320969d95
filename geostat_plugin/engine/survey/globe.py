"""The sphere as a space, and the equal-area maps that show a continent or the world whole.

Distance is the chord, under which every covariance that is valid in three dimensions stays valid.

Source: Snyder (1987), for Lambert's azimuthal and cylindrical maps.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..runtime.errors import NotDegrees

# The semi-axes of WGS 84, in metres.
EARTH = (6_378_137.0, 6_356_752.314245)
# In degrees from a map's centre. Beyond this, no flat map keeps distances to 1%.
_FLAT_UP_TO = 14
# A survey that has all but its strays within a degree is a local one.
_BULK, _LOCAL = 0.95, 1
# A world map has true shapes at this latitude, as EASE-Grid 2.0 has.
TRUE_PARALLEL = 30.0


@dataclass(frozen=True)
class Globe:
    """A map in metres on which distances are those of the sphere. Give it to ``Samples``.

    Parameters
    ----------
    longitude, latitude : of the map's centre, in degrees
    is_world : the map is a cylinder round the equator. Else it is azimuthal.
    axes : the planet's two semi-axes

    Examples
    --------
    >>> from geostat_plugin.engine import Globe, Model, Samples, krige
    >>> stations = [(179, 0), (0, 0), (90, 45), (-90, -45)]
    >>> globe = Globe.of(stations)
    >>> samples = Samples(globe.to_map(stations), [9, 1, 1, 1], space=globe)
    >>> model = Model.parse("spherical(sill=16, range=5e6)")
    >>> krige(samples, globe.to_map([(-179, 0)]), model).estimate.round(1).tolist()
    [8.6]
    """

    longitude: float = 0.0
    latitude: float = 0.0
    is_world: bool = True
    axes: tuple[float, float] = EARTH

    @classmethod
    def of(cls, degrees: ArrayLike, axes: tuple[float, float] = EARTH) -> Globe:
        """The one that shows these longitudes and latitudes, shape (n, 2), whole."""
        known = _known(degrees)
        if not len(known):
            raise NotDegrees
        if _reaches(known).max() <= 90:
            return cls(*median_place(known), False, axes)
        return cls(0.0, 0.0, True, axes)

    def to_map(self, degrees: ArrayLike) -> np.ndarray:
        """From longitudes and latitudes, shape (m, 2). NaN beyond the poles."""
        longitude, latitude = np.asarray(degrees, dtype=float).T
        east = np.radians((longitude - self.longitude + 180) % 360 - 180)
        north = np.radians(np.where(np.abs(latitude) <= 90, latitude, np.nan))
        if self.is_world:
            return self._on_cylinder(east, north)
        x, y, z = _directions(east, north).T
        sin, cos = math.sin(math.radians(self.latitude)), math.cos(math.radians(self.latitude))
        stretch = self.radius * np.sqrt(2 / np.maximum(1 + sin * y + cos * z, 1e-300))
        return np.column_stack([x, cos * y - sin * z]) * stretch[:, None]

    def __call__(self, xy: np.ndarray) -> np.ndarray:
        """Places on the map as points in space: east, north and up, as seen from its centre."""
        if self.is_world:
            return self.radius * _directions(*self._off_cylinder(xy))
        # The square of the sine of half the angle from the centre.
        share = np.minimum((xy[:, 0] ** 2 + xy[:, 1] ** 2) / (2 * self.radius) ** 2, 1)
        return np.column_stack([xy * np.sqrt(1 - share)[:, None], self.radius * (1 - 2 * share)])

    @property
    def radius(self) -> float:
        """Of the sphere that has the planet's area, which equal-area maps are drawn from."""
        (major, minor), eccentricity = self.axes, self._eccentricity
        bulge = math.atanh(eccentricity) / eccentricity if eccentricity else 1.0
        return math.sqrt((major**2 + minor**2 * bulge) / 2)

    @property
    def _eccentricity(self) -> float:
        return math.sqrt(max(1 - (self.axes[1] / self.axes[0]) ** 2, 0))

    @property
    def _cylinder(self) -> float:
        """The radius of the true parallel."""
        angle = math.radians(TRUE_PARALLEL)
        return (
            self.axes[0]
            * math.cos(angle)
            / math.sqrt(1 - (self._eccentricity * math.sin(angle)) ** 2)
        )

    def _on_cylinder(self, east: np.ndarray, north: np.ndarray) -> np.ndarray:
        return np.column_stack(
            [east * self._cylinder, np.sin(north) * self.radius**2 / self._cylinder]
        )

    def _off_cylinder(self, xy: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """In radians. Past the map's side, the longitude goes on round."""
        sine = xy[:, 1] * self._cylinder / self.radius**2
        # The pole is a line on this map, which rounding must not leave as a small circle.
        sine = np.where(np.abs(sine) > 1 - 1e-12, np.sign(sine), sine)
        return xy[:, 0] / self._cylinder, np.arcsin(sine)


def spans_a_continent(degrees: np.ndarray) -> bool:
    reaches = _reaches(_known(degrees))
    return bool(reaches.max() > _FLAT_UP_TO and np.quantile(reaches, _BULK) > _LOCAL)


def median_place(degrees: np.ndarray) -> tuple[float, float]:
    """The median direction from the planet's centre: safe from strays and the date line."""
    x, y, z = np.nanmedian(_directions(*np.radians(degrees).T), axis=0)
    longitude, latitude = math.atan2(x, z), math.atan2(y, math.hypot(x, z))
    return round(math.degrees(longitude), 2), round(math.degrees(latitude), 2)


def _known(degrees: ArrayLike) -> np.ndarray:
    table = np.asarray(degrees, dtype=float).reshape(-1, 2)
    return table[(np.abs(table) <= (360, 90)).all(axis=1)]


def _reaches(degrees: np.ndarray) -> np.ndarray:
    """The angle of each place from their median one."""
    centre = _directions(*np.radians([median_place(degrees)]).T)[0]
    return np.degrees(np.arccos((_directions(*np.radians(degrees).T) @ centre).clip(-1, 1)))


def _directions(east: np.ndarray, north: np.ndarray) -> np.ndarray:
    across = np.cos(north)
    return np.column_stack([across * np.sin(east), np.sin(north), across * np.cos(east)])
