"""Kriging of a lattice of targets from one large system, at a cost that hardly grows with it.

Across a small box, the covariance with a far sample is smooth, so its values at a few Chebyshev
nodes give it everywhere. With φ the nodes' interpolating polynomials and B those values,

    k(x) = [the near samples' own covariances; B·φ(x)]

so k'K⁻¹k needs only a small Gram matrix for each box. A box's quarters get theirs from it in the
same way. Exact places check each step, and more samples count as near where it fails.

Source: Geostat's own.
"""

from __future__ import annotations

from typing import Callable, NamedTuple

import numpy as np
from numpy.polynomial.chebyshev import chebvander

from ..runtime.arrays import clipped
from ..runtime.matrices import product
from ..runtime.progress import Progress
from ..runtime.workers import batches
from ..survey.space import lengths
from .observations import CACHED, Observations, Targets
from .prediction import LinearPrediction
from .system import KrigingSystem, set_moments

_NODES = 9
_ROOTS = np.cos(np.pi * (np.arange(_NODES) + 0.5) / _NODES)
_FROM_CHEBYSHEV = np.linalg.inv(chebvander(_ROOTS, _NODES - 1))
# The nodes, then the places where interpolation is at its worst.
_PROBES = np.array([(1, 0), (0, 1), (-1, 0), (0, -1), (1, 1), (-1, -1), (1, -1), (-1, 1)])
_PLACES = np.vstack([np.dstack(np.meshgrid(_ROOTS, _ROOTS)).reshape(-1, 2), _PROBES])
_TERMS = _NODES**2
# The half-sides within which a sample is near, at first and on a second try; and the tolerance of
# a step, as a share of the values' spread and of a variance. A given model is matched to six
# digits, and a calibrated one, whose map no other program repeats, to four.
_EXACT, _CALIBRATED = ((3.0, 4.5), 3e-7), ((2.0, 3.0), 3e-5)
# A Gram matrix loses as many digits as K's condition number has.
_WORST_CONDITION = 1e6
# In multiplications, roughly: one structure's covariance, and the calls that one box makes.
_COVARIANCE_COST, _BOX_COST = 100, 8e6
# Targets fill at least this share of their lattice, and are so many.
_LEAST_FILLED, _FEWEST_TARGETS = 0.1, 300

# Of some targets with the members at some positions: shape (m, n).
Covariances = Callable[[np.ndarray, Targets], np.ndarray]


class Lattice(NamedTuple):
    """The distinct eastings and northings of some targets, and each one's place among those."""

    x: np.ndarray
    y: np.ndarray
    column: np.ndarray
    row: np.ndarray


def lattice_of(xy: np.ndarray) -> Lattice | None:
    if len(xy) < _FEWEST_TARGETS:
        return None
    x, y = (np.unique(axis) for axis in xy.T)
    if len(xy) < _LEAST_FILLED * len(x) * len(y):
        return None
    return Lattice(x, y, x.searchsorted(xy[:, 0]), y.searchsorted(xy[:, 1]))


class _Box(NamedTuple):
    """Its terms are the covariances of the ``near`` members, then any polynomials of its nodes.

    ``linear`` turns them into k'K⁻¹(z − Fβ) and k'K⁻¹F, and ``gram`` into k'K⁻¹k.
    """

    near: np.ndarray
    linear: np.ndarray
    gram: np.ndarray | None
    centre: np.ndarray | None = None
    half: np.ndarray = np.ones(2)

    def polynomials(self, x: np.ndarray, y: np.ndarray) -> list[np.ndarray]:
        """Along each axis, shape (places, nodes)."""
        centre = np.zeros(2) if self.centre is None else self.centre
        unit = np.append((x - centre[0]) / self.half[0], (y - centre[1]) / self.half[1])
        waves = np.cos(np.arccos(clipped(unit, -1, 1))[:, None] * np.arange(_NODES))
        return np.split(waves @ _FROM_CHEBYSHEV, [len(x)])

    def polynomials_at(self, xy: np.ndarray) -> np.ndarray:
        """Shape (terms, places)."""
        across, up = self.polynomials(*xy.T)
        return (up[:, :, None] * across[:, None]).reshape(len(xy), _TERMS).T


_AT_PROBES = _Box(np.empty(0), np.empty(0), None).polynomials_at(_PROBES)


def is_stable(system: KrigingSystem) -> bool:
    precision = np.einsum("ij,ij->j", system.whitener, system.whitener).max()
    return bool(precision < _WORST_CONDITION * system.whitener[0, 0] ** 2)


class FarField:
    """For one lattice of ``targets``, none of which shares a nugget with a sample."""

    def __init__(
        self,
        data: Observations,
        members: np.ndarray,
        covariances: Covariances,
        targets: Targets,
        lattice: Lattice,
        prior: float | None,
    ) -> None:
        self._covariances, self._targets, self._lattice = covariances, targets, lattice
        self._prior, self._structures, self._xy = prior, data.model.structures, data.xy[members]
        self._spread = np.abs(data.values[members]).mean(axis=0)
        self._reaches, self._tolerance = (_EXACT, _CALIBRATED)[data.model.treatment.is_calibrated]
        self._cost = _COVARIANCE_COST * len(self._structures) * data.nodes_each
        self._margins = data.radii(members) + np.zeros(len(members))
        if targets.around is not None:
            self._margins += lengths(targets.around.xy).max()
            self._cost *= len(targets.around.xy)
        self._wanted = np.zeros((len(lattice.y), len(lattice.x)), dtype=bool)
        self._wanted[lattice.row, lattice.column] = True

    def predict(self, system: KrigingSystem, progress: Progress) -> LinearPrediction:
        prior, drift, sets = self._prior, self._targets.drift, len(self._spread)
        linear = np.hstack([system.dual_weights, system.solved_drift])
        whole = _Box(np.arange(len(linear)), linear, None if prior is None else system.precision)
        # The linear parts, then k'K⁻¹k.
        found = np.zeros((*self._wanted.shape, linear.shape[1] + 1))
        rows, columns = (slice(0, side) for side in self._wanted.shape)
        self._fill(found, whole, rows, columns, progress)
        found = found[self._lattice.row, self._lattice.column]
        result = LinearPrediction.zeros(len(drift), sets)
        result.estimates[:] = (found[:, :sets] + drift @ system.coefficients).T
        if prior is not None:
            gap = drift - found[:, sets:-1]
            set_moments(result, prior, found[:, -1], drift, gap, system.drift_covariance)
        return result

    def _fill(
        self, found: np.ndarray, box: _Box, rows: slice, columns: slice, progress: Progress
    ) -> None:
        if not self._wanted[rows, columns].any():
            return
        progress.check()
        x, y = self._lattice.x[columns], self._lattice.y[rows]
        cells, terms = len(x) * len(y), len(box.linear)
        if cells * self._cost_of(len(box.near)) > self._cost_of(terms) * len(_PLACES):
            box = self._narrowed(box, x, y)
        # Its quarters have about a third of its near samples each.
        saved = cells * (self._cost_of(len(box.near)) - self._cost_of(len(box.near) // 3))
        if cells > 64 and saved > 4 * (_BOX_COST + self._cost_of(len(box.linear)) * len(_PLACES)):
            # Only the longer side of a box that is far from square.
            tall, wide = np.ptp(y) >= np.ptp(x) / 1.5, np.ptp(x) >= np.ptp(y) / 1.5
            for some_rows in _halves(rows, tall):
                for some_columns in _halves(columns, wide):
                    self._fill(found, box, some_rows, some_columns, progress)
            return
        for part in batches(len(y), CACHED // (max(len(box.near), 16) * len(x))):
            found[rows][part, columns] = self._evaluated(box, x, y[part])

    def _cost_of(self, near: int) -> float:
        return near * (self._cost + near * (self._prior is not None))

    def _at(self, near: np.ndarray, xy: np.ndarray) -> np.ndarray:
        if not len(near):
            return np.empty((len(xy), 0))
        off_samples = np.full(len(xy), -1)
        return self._covariances(near, Targets(xy, xy[:, :0], off_samples, self._targets.around))

    def _narrowed(self, box: _Box, x: np.ndarray, y: np.ndarray) -> _Box:
        """The terms for a part of a box; or its own, if others would be no fewer or not exact."""
        low, high = np.array([x[0], y[0]]), np.array([x[-1], y[-1]])
        centre, half, terms = (low + high) / 2, np.maximum((high - low) / 2, 1e-300), None
        for reach in self._reaches:
            kept = np.flatnonzero(self._are_near(box.near, centre, half, reach))
            if len(kept) > 0.8 * len(box.near):
                break
            if terms is None:
                places = centre + half * _PLACES
                terms = self._at(box.near, places).T
                if box.centre is not None:
                    terms = np.vstack([terms, box.polynomials_at(places)])
            far, exact = terms.copy(), terms[:, _TERMS:]
            far[kept] = 0
            nodes = far[:, :_TERMS]
            misses = product(nodes, _AT_PROBES) - far[:, _TERMS:]
            missed = product(misses.T, box.linear[:, : len(self._spread)])
            if (np.abs(missed) > self._tolerance * self._spread).any():
                continue
            linear, gram = np.vstack([box.linear[kept], product(nodes.T, box.linear)]), None
            if box.gram is not None:
                far[:, _TERMS:] = exact
                pulled, weights = np.hsplit(product(box.gram, far), [_TERMS])
                left = self._prior - (weights * exact).sum(axis=0)
                # Beside a sample, a variance may be all but zero, and so is its error.
                if (
                    np.abs(2 * (weights * misses).sum(axis=0)) > self._tolerance * left.max()
                ).any():
                    continue
                gram, count = np.empty((len(linear),) * 2), len(kept)
                gram[:count, :count] = box.gram[kept][:, kept]
                gram[:count, count:], gram[count:, :count] = pulled[kept], pulled[kept].T
                gram[count:, count:] = product(nodes.T, pulled)
            return _Box(box.near[kept], linear, gram, centre, half)
        return box

    def _are_near(
        self, members: np.ndarray, centre: np.ndarray, half: np.ndarray, reach: float
    ) -> np.ndarray:
        """Or whether a structure's end crosses the box. Each measures in its own distances."""
        near, lags = np.zeros(len(members), dtype=bool), self._xy[members] - centre
        for structure in self._structures:
            apart, sides = lengths(lags @ structure.axes.T), lengths(structure.axes.T)
            margin = lengths(sides) * self._margins[members]
            near |= apart < reach * (sides * half).max() + margin
            if structure.kind.ends:
                near |= np.abs(apart - 1) < sides @ half + margin
        return near

    def _evaluated(self, box: _Box, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """Shape (rows, columns, linear parts + 1). The polynomials are summed an axis at a time."""
        count, width, xy = len(box.near), box.linear.shape[1], np.empty((len(y), len(x), 2))
        xy[..., 0], xy[..., 1] = x, y[:, None]
        near = self._at(box.near, xy.reshape(-1, 2))
        factors, gram = box.linear, box.gram
        if gram is not None:
            # The near samples meet the polynomials twice in the quadratic form.
            twice = np.where(np.arange(len(gram)) < count, 1, 2)[:, None]
            factors = np.hstack([factors, gram[:, :count] * twice])
        sums, found = product(near, factors[:count]), np.zeros((len(y), len(x), width + 1))
        sums = sums.reshape(len(y), len(x), -1)
        if box.centre is not None:
            across, up = box.polynomials(x, y)
            by_row = product(up, factors[count:].reshape(_NODES, -1))
            sums += product(across, by_row.reshape(len(y), _NODES, -1))
            if gram is not None:
                paired = gram[count:, count:].reshape((_NODES,) * 4).transpose(0, 2, 1, 3)
                ups, acrosses = (
                    (a[:, :, None] * a[:, None]).reshape(-1, _TERMS) for a in (up, across)
                )
                found[..., -1] = product(product(ups, paired.reshape(_TERMS, -1)), acrosses.T)
        found[..., :-1] = sums[..., :width]
        if gram is not None:
            found[..., -1] += np.einsum(
                "ijk,ijk->ij", sums[..., width:], near.reshape(len(y), len(x), count)
            )
        return found


def _halves(part: slice, wanted: bool) -> list[slice]:
    middle = (part.start + part.stop) // 2
    cut = wanted and middle > part.start
    return [slice(part.start, middle), slice(middle, part.stop)] if cut else [part]
