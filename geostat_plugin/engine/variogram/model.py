"""The variogram model that every method shares.

    γ(h) = nugget + error + Σ sill·(1 − ρ(|A·h|))   for h ≠ 0

Each structure's matrix A turns the lag onto its axes, and divides by its scale along each.

Source: Matheron (1963); Méneroux (2019).
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike
from scipy.spatial.distance import cdist

from ..runtime.errors import NoVariogram
from .structure import Structure, given
from .text import Terms, read_terms, write_terms
from .treatment import UNTREATED, Treatment


@dataclass(frozen=True)
class Model:
    """A variogram model: structures, a nugget and an error. None is still to be fitted.

    Parameters
    ----------
    structures : the spatially correlated terms, each a ``Structure``
    nugget : the variance of real variation over very short distances. Kriging returns a sample's
        own value at its location.
    error : the variance of measurement error. Kriging filters it out of estimate and variance.
    treatment : the rest of the model text: warp or transform, limits, covariates and calibration

    Examples
    --------
    >>> from geostat_plugin.engine import Model
    >>> model = Model.parse("nugget(0.05) + spherical(sill=0.59, range=900)")
    >>> model.variogram([0, 450, 2000]).round(6).tolist()
    [0.0, 0.455625, 0.64]
    """

    structures: tuple[Structure, ...] = ()
    nugget: float | None = 0.0
    error: float | None = 0.0
    treatment: Treatment = UNTREATED

    @classmethod
    def parse(cls, text: str) -> Model:
        """From the model text, which ``str(model)`` gives back."""
        return cls(*read_terms(text))

    def __str__(self) -> str:
        return self.text()

    def text(self, digits: int | None = None) -> str:
        """The model text: exact by default, or rounded to some significant digits."""
        return write_terms(Terms(self.structures, self.nugget, self.error, self.treatment), digits)

    @property
    def is_complete(self) -> bool:
        return None not in (self.nugget, self.error) and all(s.is_complete for s in self.structures)

    @property
    def is_bounded(self) -> bool:
        return all(s.kind.bounded for s in self.structures)

    @property
    def order(self) -> int:
        """1 for a spline, which needs a linear trend and has no variogram; else 0."""
        return max((s.kind.order for s in self.structures), default=0)

    @property
    def has_slope(self) -> bool:
        """Whether the field has a gradient at a point, the nugget being taken for noise."""
        return all(
            (s.shape is not None or not s.kind.shape_name) and s.function.has_slope
            for s in self.structures
        )

    @property
    def is_isotropic(self) -> bool:
        return all(s.is_isotropic for s in self.structures)

    @property
    def holds_variances(self) -> bool:
        """Whether some sill is given, which ties the model to the field's own units."""
        return bool(self.nugget or self.error or any(s.sill for s in self.structures))

    @property
    def noise(self) -> float:
        """The variance that a sample shares with no other."""
        return given(self.nugget) + given(self.error)

    @property
    def partial_sill(self) -> float:
        """The covariance just off zero lag. Structures without a sill count for nothing."""
        return sum(given(s.sill) for s in self.structures if s.kind.bounded)

    @property
    def sill(self) -> float:
        """The variance of a sample, noise included."""
        return self.partial_sill + self.noise if self.is_bounded else math.inf

    @property
    def shortest_range(self) -> float:
        """Of any structure, in any direction."""
        ranges = (s.range * (1 if s.zonal else given(s.ratio)) for s in self.structures if s.sill)
        return min(ranges, default=math.inf)

    @property
    def by_anisotropy(self) -> list[list[Structure]]:
        """The structures, in groups whose distances differ only by a factor."""
        groups: dict[object, list[Structure]] = {}
        for one in self.structures:
            groups.setdefault((one.azimuth, one.ratio, one.zonal), []).append(one)
        return list(groups.values())

    @property
    def main_structure(self) -> Structure | None:
        """That of the largest sill, among those that are not zonal."""
        planar = [s for s in self.structures if not s.zonal]
        return max(planar, key=lambda s: s.sill or 0, default=None)

    def covariance(self, first: np.ndarray, second: np.ndarray) -> np.ndarray:
        """Covariances of the structures between two sets of points, without any noise."""
        total = None
        for leader, *alike in self.by_anisotropy:
            apart = cdist(leader.reduce_points(first), leader.reduce_points(second))
            for one in leader, *alike:
                part = one.covariance(
                    apart if one is leader else apart * (leader.scale / one.scale)
                )
                total = part if total is None else np.add(total, part, out=total)
        return np.zeros((len(first), len(second))) if total is None else total

    def covariance_at(self, dx: np.ndarray, dy: np.ndarray, *further: np.ndarray) -> np.ndarray:
        """Covariances of the structures at these lags, without any noise."""
        total = np.zeros(np.shape(dx))
        for structure in self.structures:
            along, *others = structure.reduce(dx, dy, *further)
            total += structure.covariance(np.sqrt(sum((v * v for v in others), along * along)))
        return total

    def variogram_at(self, dx: np.ndarray, dy: np.ndarray, *further: np.ndarray) -> np.ndarray:
        """The semivariance of two samples at these lags."""
        if self.order:
            raise NoVariogram
        apart = sum(lag != 0 for lag in (dx, dy, *further)) > 0
        return (self.partial_sill + self.noise - self.covariance_at(dx, dy, *further)) * apart

    def variogram(self, distance: ArrayLike, azimuth: float = 0.0) -> np.ndarray:
        """The semivariance at these distances along one direction."""
        lag, angle = np.asarray(distance, dtype=float), math.radians(azimuth)
        return self.variogram_at(lag * math.sin(angle), lag * math.cos(angle))

    def mean_variogram(self, distance: np.ndarray, azimuth: float | None = None) -> np.ndarray:
        """The semivariance along ``azimuth``, or its mean over all directions."""
        if azimuth is not None or self.is_isotropic:
            return self.variogram(distance, azimuth or 0.0)
        angles = (np.arange(18)[:, None] + 0.5) * math.pi / 18
        return self.variogram_at(distance * np.sin(angles), distance * np.cos(angles)).mean(axis=0)

    def variance_within(self, diameter: float) -> float:
        """The sill; or, if it lies beyond a survey of this size, the semivariance at that size."""
        if all(structure.range <= diameter for structure in self.structures):
            return self.sill
        if self.order:
            # About what a plane leaves.
            rest = replace(self, structures=tuple(s for s in self.structures if not s.kind.order))
            splines = (s for s in self.structures if s.kind.order)
            bends = sum(given(s.sill) * (diameter / 4) ** s.function.shape for s in splines)
            return rest.variance_within(diameter) + bends
        return float(self.mean_variogram(np.array([diameter]))[0])

    def search_coordinates(self, xy: np.ndarray) -> np.ndarray:
        """Coordinates in which neighbours are sought: those of the main structure."""
        main = self.main_structure
        return xy if main is None or main.is_isotropic else main.reduce_points(xy)

    def rescaled(self, length: float = 1.0, variance: float = 1.0) -> Model:
        """The same model once distances and variances are multiplied by these factors."""
        nugget, error = (None if v is None else v * variance for v in (self.nugget, self.error))
        structures = tuple(s.rescaled(length, variance) for s in self.structures)
        return Model(structures, nugget, error, self.treatment)

    def with_treatment(self, treatment: Treatment, values: np.ndarray) -> Model:
        """The same shape under another treatment, for samples with these values.

        The sills follow the variance of the values from the one scale to the other.
        """
        factor = 1.0
        if treatment.scale != self.treatment.scale:
            old, new = (
                t.transform(values).forward(values).var() for t in (self.treatment, treatment)
            )
            factor = float(new / old) if old and new else 1.0
        return replace(self.rescaled(variance=factor), treatment=treatment)
