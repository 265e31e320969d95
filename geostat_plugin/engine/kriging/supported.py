"""Observations that are weighted sums of the field: polygons, uncertain positions and dips.

With nodes xₐ and weights uₐ for each observation,

    Kᵢⱼ = ΣΣ uₐ·u_b·C(xₐ − x_b),    kᵢ = Σ uₐ·C(xₐ − x₀),    Fᵢ = Σ uₐ·f(xₐ)

An uncertain position has four such nodes for far pairs, rings of them for near ones, and C(0) for
its own variance.

Source: Kyriakidis (2004); Goovaerts (2008); Cressie and Kornak (2003).
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy.spatial.distance import cdist

from ..runtime.matrices import diagonal
from ..runtime.workers import batches
from ..survey.sample_supports import Supports
from ..survey.samples import Samples
from ..survey.space import lengths
from ..variogram.model import Model
from ..variogram.regularised import NEAR, noise_of, normal_nodes
from ..variogram.structure import given
from .node_sums import NodeSums
from .observations import ALL_SAMPLES_UP_TO, CACHED, Observations, Targets

# Nodes of all the observations, up to which they make one system.
_ONE_SYSTEM = 4_000
_RINGS = 6
# Covariances of pairs of polygons that are kept, as neighbouring patches ask for the same.
_MOST_KEPT = 600_000


class SupportedObservations(Observations):
    """``samples`` have ``supports``. ``drift`` holds the sums of the drift functions over them."""

    are_points = False

    def __init__(
        self,
        samples: Samples,
        model: Model,
        drift: np.ndarray,
        mean: float = 0.0,
        restraint: np.ndarray | None = None,
    ) -> None:
        supports = self._supports = samples.supports or Supports.of_points(np.zeros(len(samples)))
        dips, self._are_areas = supports.are_dips, supports.are_areas
        self.levels = 1.0 * ~dips if dips.any() else None
        super().__init__(samples, model, drift, mean, restraint)
        self.errors = given(model.error) * ~dips + samples.errors
        self._noise = noise_of(supports, model) + samples.errors
        (order,) = self.variables
        self.variables = [some for some in (order[~dips[order]], order[dips[order]]) if len(some)]
        self._blurs, self._are_light = supports.position_errors, supports.are_points
        self._are_exact = self._are_light & (self._blurs == 0)
        self._sums, self._kept = NodeSums(samples.xy, supports), dict[int, float]()
        self._nodes, owners = self.locate(self._sums.xy), self._sums.owners
        # The rings of an uncertain position lie in the first two axes, whatever the space.
        blurred = np.flatnonzero(self._blurs[owners])
        self._nodes[blurred] = self.xy[owners[blurred]]
        self._nodes[blurred, :2] += self._sums.xy[blurred] - samples.xy[owners[blurred]]
        self.all_up_to = min(ALL_SAMPLES_UP_TO, _ONE_SYSTEM * len(self) // len(owners))
        # Variation that is finer than a polygon's nodes would put a spike on each. So they are
        # lifted off the map, which damps it.
        steps = self._sums.steps[owners]
        self._lifts = steps / 2 * (3 * steps / model.shortest_range - 1).clip(0, 1)
        self.nodes_each = len(owners) / len(self)
        reaches = np.maximum.reduceat(lengths(self._nodes - self.xy[owners]), self._sums.starts)
        self._radii = np.maximum(reaches, self._ring_reach(self._blurs))
        if self._are_areas.any():
            places = model.search_coordinates(self._nodes)
            ends = (end.reduceat(places, self._sums.starts) for end in (np.minimum, np.maximum))
            self.extents = np.array(list(ends))

    @property
    def has_repeats(self) -> bool:
        return False

    def with_model(self, model: Model) -> Observations:
        other = super().with_model(model)
        vars(other)["_kept"] = {}
        return other

    def noise(self, members: np.ndarray | slice = slice(None)) -> np.ndarray:
        """With what an uncertain position varies beyond the mean of its four nodes."""
        blurs, around = self._blurs[members], normal_nodes(0)[0]
        lags = blurs[:, None, None] * (around - around[0])
        mean = self.model.covariance_at(lags[..., 0], lags[..., 1]).mean(axis=1)
        return self._noise[members] + self.model.partial_sill - mean

    def shared_nugget(self, members: np.ndarray) -> np.ndarray:
        exact = np.bincount(self.site, self._are_exact)[self.site[members]]
        return given(self.model.nugget) * self._are_exact[members] / np.maximum(exact, 1)

    def as_points(self, members: np.ndarray, weights: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        nodes, sums = self._sums.of(members)
        return self._nodes[nodes], sums.T @ weights

    def radii(self, members: np.ndarray) -> np.ndarray | float:
        return self._radii[members]

    def themselves(self, chosen: np.ndarray) -> Targets:
        return replace(super().themselves(chosen), observed=chosen)

    def prior(self, targets: Targets) -> float | np.ndarray:
        if targets.observed is None:
            return super().prior(targets)
        own = np.full(len(targets), self.model.partial_sill + given(self.model.nugget))
        for row in np.flatnonzero(self._are_areas[targets.observed]):
            own[row] = self._of_area(targets.observed[row], targets.observed[[row]])[0]
        return own

    def among(self, members: np.ndarray) -> np.ndarray:
        covariance = self._between(members, members)
        own = np.where(self._are_light[members], self.model.partial_sill, diagonal(covariance))
        diagonal(covariance)[...] = own + self._noise[members]
        return covariance

    def to_targets(self, members: np.ndarray, targets: Targets) -> np.ndarray:
        if targets.observed is None:
            return super().to_targets(members, targets)
        return self._between(targets.observed, members)

    def to_points(self, members: np.ndarray, xy: np.ndarray) -> np.ndarray:
        covariance = self._summed(members, xy, np.zeros(len(xy)))
        self._mend_near(covariance, members, xy, np.zeros(len(xy)))
        return covariance.T

    def _summed(self, members: np.ndarray, xy: np.ndarray, lifts: np.ndarray) -> np.ndarray:
        """Shape (n, m), between some observations and m places."""
        nodes, sums = self._sums.of(members)
        own, covariance = self._nodes[nodes], np.empty((len(members), len(xy)))
        if lifts.any() or self._lifts[nodes].any():
            own = np.column_stack([own, self._lifts[nodes], 0 * nodes])
            xy = np.column_stack([xy, 0 * lifts, lifts])
        for part in batches(len(xy), max(CACHED // max(len(nodes), 1), 32)):
            covariance[:, part] = sums @ self.model.covariance(own, xy[part])
        return covariance

    def _between(self, first: np.ndarray, second: np.ndarray) -> np.ndarray:
        covariance = np.empty((len(first), len(second)))
        rows, columns = (np.flatnonzero(~self._are_areas[ends]) for ends in (first, second))
        if len(rows) and len(columns):
            others, (nodes, sums) = second[columns], self._sums.of(second[columns])
            block = self._summed(first[rows], self._nodes[nodes], self._lifts[nodes]) @ sums.T
            blurs = np.where(self._are_light[others], self._blurs[others], np.nan)
            self._mend_near(block, first[rows], self.xy[others], blurs)
            covariance[np.ix_(rows, columns)] = block
        for row in np.flatnonzero(self._are_areas[first]):
            covariance[row] = self._of_area(first[row], second)
        for column in np.flatnonzero(self._are_areas[second]) if len(rows) else ():
            covariance[rows, column] = self._of_area(second[column], first[rows])
        return covariance

    def _of_area(self, area: int, others: np.ndarray) -> np.ndarray:
        keys = np.minimum(area, others) * np.int64(len(self)) + np.maximum(area, others)
        found = np.array([self._kept.get(key, np.nan) for key in keys.tolist()])
        if (missing := np.flatnonzero(np.isnan(found))).size:
            own = np.arange(self._sums.counts[area]) + self._sums.starts[area]
            at_nodes = self._summed(others[missing], self._nodes[own], self._lifts[own])
            found[missing] = at_nodes @ self._sums.weights[own]
            if len(self._kept) > _MOST_KEPT:
                self._kept.clear()
            self._kept.update(zip(keys[missing].tolist(), found[missing].tolist()))
        return found

    def _mend_near(
        self, covariance: np.ndarray, members: np.ndarray, xy: np.ndarray, blurs: np.ndarray
    ) -> None:
        """For near pairs with an uncertain position. ``blurs`` is NaN for what is no point."""
        own = np.where(self._are_light[members], self._blurs[members], np.nan)
        if not (np.nan_to_num(own).any() or np.nan_to_num(blurs).any()):
            return
        blur = np.hypot(own[:, None], blurs) if np.any(blurs) else own[:, None]
        row, column = np.nonzero(cdist(self.xy[members], xy) < self._ring_reach(blur))
        blur, (around, shares) = np.broadcast_to(blur, covariance.shape), normal_nodes(_RINGS)
        for part in batches(len(row), CACHED // len(shares)):
            pairs = row[part], column[part]
            dx, dy, *further = (self.xy[members[pairs[0]]] - xy[pairs[1]]).T[..., None]
            shifts = blur[pairs][:, None] * around.T[:, None]
            near = self.model.covariance_at(dx + shifts[0], dy + shifts[1], *further)
            covariance[pairs] = np.einsum("ij,j->i", near, shares)

    def _ring_reach(self, blur: np.ndarray) -> np.ndarray:
        """Within this lag, a pair needs the rings."""
        reach = NEAR * blur
        # A smooth structure bends within a few such blurs all over its range.
        for one in self.model.structures:
            if one.kind.bounded and one.function.has_slope:
                reach = np.maximum(reach, (NEAR * blur + one.range) * (one.range < 10 * blur))
        return reach
