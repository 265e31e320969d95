"""The two sides of the kriging equations, and the source of every covariance between them.

An observation has a support, an error and a value; a target has a support too. The system sees
only their covariances, so a new kind of observation changes nothing but this class.
"""

from __future__ import annotations

import copy
from dataclasses import dataclass, replace

import numpy as np

from ..runtime.arrays import lean
from ..runtime.errors import IncompleteModel
from ..runtime.matrices import diagonal
from ..runtime.workers import batches
from ..survey.samples import Samples
from ..survey.space import ground, plane
from ..survey.trend import least_squares
from ..variogram.model import Model
from ..variogram.structure import given
from .supports import Nodes

# Numbers per array that stay in the processor's cache.
CACHED = 1 << 16
ALL_SAMPLES_UP_TO = 1_000


@dataclass(frozen=True)
class Targets:
    """Where to predict.

    Attributes
    ----------
    xy, drift : shapes (m, k), in the observations' coordinates, and (m, p)
    site : the sampled location that each target lies on, or -1
    around : the support. If given, each target is the mean over these nodes around it.
    wide : those nodes span too many samples for the neighbours of their centre to do
    observed : if given, the targets are these observations themselves, each with its own support
    """

    xy: np.ndarray
    drift: np.ndarray
    site: np.ndarray
    around: Nodes | None = None
    wide: bool = False
    observed: np.ndarray | None = None

    def __len__(self) -> int:
        return len(self.xy)

    def take(self, chosen: np.ndarray | slice) -> Targets:
        xy, drift, site = self.xy[chosen], self.drift[chosen], self.site[chosen]
        observed = None if self.observed is None else self.observed[chosen]
        return Targets(xy, drift, site, self.around, self.wide, observed)

    @property
    def level(self) -> float:
        """What a constant of one adds to each: nothing to a difference."""
        return 1.0 if self.around is None else float(round(self.around.weights.sum()))


class Observations:
    """One row of the kriging system for each sample: a point, on the scale of the model.

    ``xy`` holds coordinates in the samples' space. They and the values are centred, which keeps the
    digits that large coordinates and a large offset would take. With no drift column the mean is
    known, and is ``mean``. ``restraint`` holds the prior precision of each drift function's
    coefficient, which is zero for the first ones, that are free.

    Another kind of observation overrides ``among``, ``to_points``, ``shared_nugget``, ``noise`` and
    ``as_points``, and turns ``are_points`` off.
    """

    # Whether the model between two points gives every covariance, as the stacked patches assume.
    are_points = True
    # The automatic neighbourhood is all the samples up to this many, and patches beyond.
    all_up_to = ALL_SAMPLES_UP_TO
    # The mean number of points that stand for one.
    nodes_each = 1.0
    # What a constant of one adds to each, where that is not one for all.
    levels: np.ndarray | None = None
    # The corners (2, n, k) of each one's box in the coordinates of the search, if they are wide.
    extents: np.ndarray | None = None

    def __init__(
        self,
        samples: Samples,
        model: Model,
        drift: np.ndarray,
        mean: float = 0.0,
        restraint: np.ndarray | None = None,
    ) -> None:
        if not model.is_complete:
            raise IncompleteModel
        self.model, self.drift, self.mean = model, drift, mean
        self.restraint = np.zeros(drift.shape[1]) if restraint is None else restraint
        self._space, coordinates = samples.space, samples.coordinates
        self._origin = coordinates.min(axis=0)
        self.xy = coordinates - self._origin
        self.errors = lean(given(model.error) + samples.errors)
        # The variance of each value as a guess at its sample, which the weights do not allow for.
        self.doubts = np.zeros(len(samples))
        # A target counts as on a sample if only rounding keeps them apart.
        self._tolerance = 1e-9 * float(self.xy.max()) or 1e-9
        self._sites, *indexes = np.unique(
            self._keys(self.xy), return_index=True, return_inverse=True, return_counts=True
        )
        self.first_at, self.site, self._repeats = (one.astype(np.int32) for one in indexes)
        # Each variable has neighbours of its own. The order makes ties fall the same way
        # whatever the order of the input rows.
        self.variables = [samples.spatial_order()]
        self.set_values(samples.values[:, None])

    def __len__(self) -> int:
        return len(self.xy)

    @property
    def has_repeats(self) -> bool:
        return len(self.variables) == 1 and len(self._sites) < len(self)

    def _keys(self, centred: np.ndarray) -> np.ndarray:
        """One integer for each place. Two axes fit in it whole, and others are mixed in."""
        keys = np.zeros(len(centred), dtype=np.int64)
        for axis, factor in zip(centred.T, _key_factors(centred.shape[1])):
            keys += (
                np.fmin(np.fmax(np.rint(axis / self._tolerance), -1), 2**30).astype(np.int64)
                * factor
            )
        return keys

    def with_values(self, values: np.ndarray) -> Observations:
        """The same equations for r other sets of values, shape (n, r)."""
        other = copy.copy(self)
        other.set_values(values)
        return other

    def with_model(self, model: Model) -> Observations:
        """For a model that gives the same kriging."""
        other = copy.copy(self)
        other.model = model
        return other

    def with_drift(self, drift: np.ndarray) -> Observations:
        """For values that are already centred, and have fewer drift functions."""
        other = copy.copy(self)
        other.drift, other.mean, other.restraint = drift, 0.0, np.zeros(drift.shape[1])
        other.set_values(self.values)
        return other

    def by_site(self, values: np.ndarray, errors: np.ndarray, doubts: np.ndarray) -> Observations:
        """One sample at each location, in their order, with these centred values."""
        other, each = copy.copy(self), np.arange(len(self._sites), dtype=np.int32)
        other.xy, other.drift, other.mean = self.xy[self.first_at], self.drift[self.first_at], 0.0
        other.first_at, other.site, other.variables = each, each, [each]
        other.errors, other.doubts = errors, doubts
        other.set_values(values)
        return other

    def set_values(self, values: np.ndarray) -> None:
        """Take r sets of values, shape (n, r), less the free part of their overall trend."""
        free = np.count_nonzero(self.restraint == 0)
        self._trend = np.zeros((self.drift.shape[1], values.shape[1]))
        self._trend[:free] = least_squares(self.drift[:, :free], values)
        mean = self.mean if self.levels is None else self.mean * self.levels[:, None]
        self.values = values - mean - self.drift @ self._trend

    def level(self, drift: np.ndarray) -> np.ndarray:
        """What was taken out of the values, at targets with this drift: shape (r, m)."""
        return self.mean + (drift @ self._trend).T

    def locate(self, places: np.ndarray) -> np.ndarray:
        """Places on the map, in the coordinates of ``xy``."""
        return self._space(places) - self._origin

    def nodes_at(self, centre: np.ndarray, around: Nodes) -> Nodes:
        """Offsets on the map from one place, as offsets in the coordinates of ``xy``."""
        surface = ground(self._space)
        offsets = surface(centre + around.xy) - surface(centre[None])
        # A block lies wholly on its centre's side of a barrier.
        return replace(
            around, xy=np.pad(offsets, ((0, 0), (0, self.xy.shape[1] - offsets.shape[1])))
        )

    @property
    def ground_axes(self) -> int:
        """How many of the coordinates are not those that barriers add."""
        return int(ground(self._space)(np.zeros((1, 2))).shape[1])

    @property
    def are_flat(self) -> bool:
        return self._space is plane

    def targets(
        self, xy: np.ndarray, drift: np.ndarray, around: Nodes | None = None, wide: bool = False
    ) -> Targets:
        xy, site = self.locate(xy), np.full(len(xy), -1)
        if around is None:
            keys = self._keys(xy)
            found = np.minimum(self._sites.searchsorted(keys), len(self._sites) - 1)
            site = np.where(self._sites[found] == keys, found, -1)
        return Targets(xy, drift, site, around, wide)

    def radii(self, members: np.ndarray) -> np.ndarray | float:
        """Beyond these from its ``xy``, the covariance with each is as smooth as the model."""
        return 0.0

    def themselves(self, chosen: np.ndarray) -> Targets:
        """Some observations, to be predicted from others."""
        return Targets(self.xy[chosen], self.drift[chosen], np.full(len(chosen), -1))

    def among(self, members: np.ndarray) -> np.ndarray:
        """The covariance matrix of some samples, noise included."""
        xy = self.xy[members]
        covariance = self.model.covariance(xy, xy)
        diagonal(covariance)[...] += self.noise(members)
        return covariance

    def noise(self, members: np.ndarray | slice = slice(None)) -> np.ndarray:
        """The variance that each shares with no other."""
        return given(self.model.nugget) + self.errors[members]

    def as_points(self, members: np.ndarray, weights: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Weighted sums (n, r) of some observations, as sums over points, and their weights."""
        return self.xy[members], weights

    def to_targets(self, members: np.ndarray, targets: Targets) -> np.ndarray:
        """Covariances of the targets with some samples: shape (m, n)."""
        if targets.around is not None:
            return self._to_blocks(members, targets.xy, targets.around)
        covariance = self.to_points(members, targets.xy)
        rows = np.flatnonzero(targets.site >= 0)
        if rows.size:
            same = targets.site[rows, None] == self.site[members]
            covariance[rows] += same * self.shared_nugget(members)
        return covariance

    def to_points(self, members: np.ndarray, xy: np.ndarray) -> np.ndarray:
        """Covariances of the field at m points with some samples, without the nugget: (m, n)."""
        return self.model.covariance(xy, self.xy[members])

    def shared_nugget(self, members: np.ndarray) -> np.ndarray:
        """What each has in common with a target right on it, besides that."""
        # Repeated measurements each have a nugget of their own; their location has the average.
        return given(self.model.nugget) / self._repeats[self.site[members]]

    def _to_blocks(self, members: np.ndarray, xy: np.ndarray, around: Nodes) -> np.ndarray:
        total = np.zeros(len(xy) * len(members))
        for part in batches(len(around.xy), CACHED // len(total)):
            smooth = self.to_points(members, (xy + around.xy[part, None]).reshape(-1, xy.shape[1]))
            total += np.einsum("i,ij->j", around.weights[part], smooth.reshape(-1, len(total)))
        return total.reshape(len(xy), len(members))

    def prior(self, targets: Targets) -> float | np.ndarray:
        """A target's own variance. The nugget averages out of a block."""
        if targets.around is None:
            return self.model.partial_sill + given(self.model.nugget)
        return targets.around.variance(self.model)


def _key_factors(axes: int) -> list[int]:
    """Beyond the second, odd numbers of 63 bits that no lattice shares."""
    return [2**31, 1, *(pow(0x9E3779B97F4A7C15, power, 2**63) for power in range(1, axes - 1))]
