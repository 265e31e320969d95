"""Finds, in each of many fields, the two sides across which the mean most likely steps.

A split pays for its freedom. One near a simple shape pays for that kind of shape, and for each site
that it moves across. Any other pays for each pair of neighbours that it parts. Running sums score
every level of every shape, and the best are then improved one site at a time.

Source: Geostat's own.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..runtime.matrices import product
from ..runtime.progress import Progress
from ..runtime.workers import batches, in_parallel
from .covariances import Covariance, Covariances
from .shapes import shapes
from .sites import Sites

# Charges, in deviance.
_OF_SHAPE = {"pass": -10, "line": 0, "circle": 4, "strip": 5, "wave": 6, "ellipse": 7, "any": 9}
_OF_MOVE, _OF_CUT, _OF_FREEDOM = 6.0, 1.1, -9.0
# Lone high or low sites, here and there, have no line round them.
_OF_SCATTER = 100.0
# Splits are looked for under these few models. The best of them are then judged under all.
_GUIDES = (
    Covariance(0.5, 4, 0.08, offsets=0.04),
    Covariance(0.5, 14, 0.3, offsets=0.3),
    Covariance(1.5, 7, 0.02, offsets=0.15),
)
_JUDGED = 4
_MOST_MOVES = 25


class Splits(NamedTuple):
    """For each field: its net gain in deviance, its sides (n, f), its model with and without."""

    gain: np.ndarray
    charge: np.ndarray
    sides: np.ndarray
    stepped: np.ndarray
    plain: np.ndarray


class _Guide(NamedTuple):
    precision: np.ndarray
    determinant: float
    inverse_spreads: np.ndarray


class SideSearch:
    def __init__(self, sites: Sites, progress: Progress) -> None:
        self._count, self._fewest = len(sites), sites.smallest_side
        self.covariances = Covariances(sites, progress.part(0, 0.6))
        kinds = shapes(sites)
        self._orders = np.argsort(np.vstack(list(kinds.values())), axis=1).T.copy()
        stops = np.cumsum([len(keys) for keys in kinds.values()]).tolist()
        self._kinds = [slice(*ends) for ends in zip([0, *stops], stops)]
        self._charges = np.array([_OF_SHAPE[name] for name in kinds])
        self._laplacian: np.ndarray = np.diag(sites.joined.sum(axis=1)) - sites.joined

        def guide(model: Covariance) -> _Guide:
            precision, determinant = model.precision(sites)
            return _Guide(precision, determinant, 1 / self._running(precision).clip(1e-6))

        self._guides = list(in_parallel(guide, _GUIDES, progress.part(0.6, 1)))

    def _running(self, matrix: np.ndarray) -> np.ndarray:
        """s'Ms for the first k + 1 sites of each order, shape (n, orders)."""
        matrix, forms = matrix.astype(np.float32), np.empty(self._orders.shape, np.float32)
        for part in batches(len(forms.T), 256):
            sums = np.zeros(self._orders[:, part].T.shape, np.float32)
            rows = np.arange(len(sums))
            for k, site in enumerate(self._orders[:, part]):
                forms[k, part] = 2 * sums[rows, site] + matrix[site, site]
                sums += matrix[site]
        return np.cumsum(forms, axis=0)

    def best(self, fields: np.ndarray) -> Splits:
        """For each column of values at the sites."""
        found = [self._candidates(guide, fields) for guide in self._guides]
        sides, charges, costs = (np.concatenate(parts) for parts in zip(*found))
        columns = np.arange(fields.shape[1])
        kept = np.argsort(costs, axis=0, kind="stable")[:_JUDGED]
        sides = np.swapaxes(sides[kept, columns], 1, 2)
        table = self.covariances.deviances(fields, sides)
        gains = table[0].min(axis=0) - table[1:].min(axis=1) - charges[kept, columns]
        best = gains.argmax(axis=0)
        return Splits(
            gains[best, columns],
            charges[kept, columns][best, columns],
            sides[best, :, columns].T > 0,
            table[1 + best, :, columns].argmin(axis=1),
            table[0].argmin(axis=0),
        )

    def _candidates(self, guide: _Guide, fields: np.ndarray) -> tuple[np.ndarray, ...]:
        """Sides (k, f, n), their charges (k, f), and their costs under this guide."""
        pulls = product(guide.precision, fields)
        totals = (pulls * fields).sum(axis=0)
        pulls /= np.sqrt(totals)
        starts = np.array([self._best_level(guide, pulls, kind) for kind in self._kinds])
        found = [self._improved(guide, pulls.T, starts, free) for free in (False, True)]
        sides, moves, cuts, explained = (np.concatenate(parts) for parts in zip(*found))
        charges = np.minimum(
            np.tile(self._charges, 2)[:, None] + _OF_MOVE * moves, _OF_FREEDOM + _OF_CUT * cuts
        )
        charges += _OF_SCATTER * self._is_scattered(sides, cuts)
        deviances = (self._count - 1) * np.log(totals * (1 - explained)) + guide.determinant
        return sides, charges, deviances + charges

    def _is_scattered(self, sides: np.ndarray, cuts: np.ndarray) -> np.ndarray:
        """Whether too few pairs of the smaller side's sites are neighbours for it to be a patch."""
        smaller = np.abs(sides - (sides.mean(axis=2, keepdims=True) > 0.5))
        return (smaller @ self._laplacian.diagonal() - cuts) / 2 < smaller.sum(axis=2) - 1

    def _best_level(self, guide: _Guide, pulls: np.ndarray, kind: slice) -> np.ndarray:
        """For each field, the sides (f, n) that explain the most, among some shapes' levels."""
        pulls, orders = pulls.astype(np.float32), self._orders[:, kind]
        weights = guide.inverse_spreads[:, kind]
        levels = slice(self._fewest - 1, self._count - self._fewest)
        tops = np.zeros((orders.shape[1], pulls.shape[1]), np.float32)
        for part in batches(len(tops), 40_000 // pulls.shape[1]):
            sums = pulls[orders[: levels.start, part]].sum(axis=0)
            for sites, weight in zip(orders[levels, part], weights[levels, part]):
                sums += pulls.take(sites, axis=0)
                scores = sums * sums
                scores *= weight[:, None]
                np.maximum(tops[part], scores, out=tops[part])
        best = tops.argmax(axis=0)
        scores = np.cumsum(np.take_along_axis(pulls, orders[:, best], 0), axis=0) ** 2
        last = (scores * weights[:, best])[levels].argmax(axis=0) + levels.start
        return (np.argsort(orders[:, best], axis=0) <= last).T

    def _improved(
        self, guide: _Guide, pulls: np.ndarray, starts: np.ndarray, free: bool
    ) -> tuple[np.ndarray, ...]:
        """The sides, how many sites moved, the pairs cut, and the share of z'Pz explained."""
        count, precision, laplacian = self._count, guide.precision, self._laplacian
        start = starts.reshape(-1, count).astype(float)
        sides, pulls = start.copy(), np.tile(pulls, (len(starts), 1))
        spread_by, cut_by = product(sides, precision), product(sides, laplacian)
        active = np.arange(len(sides))
        for _ in range(_MOST_MOVES):
            side, pull, signs = sides[active], pulls[active], 1 - 2 * sides[active]
            step, spread = ((side * by).sum(axis=1)[:, None] for by in (pull, spread_by[active]))
            spreads = spread + 2 * signs * spread_by[active] + precision.diagonal()
            left = (1 - (step + signs * pull) ** 2 / spreads).clip(1e-9)
            changes = (count - 1) * np.log(left / (1 - step**2 / spread).clip(1e-9))
            if free:
                changes += _OF_CUT * (2 * signs * cut_by[active] + laplacian.diagonal())
            else:
                changes += np.where(side == start[active], _OF_MOVE, -_OF_MOVE)
            sizes = side.sum(axis=1)[:, None] + signs
            changes[np.minimum(sizes, count - sizes) < self._fewest] = np.inf
            helps = changes.min(axis=1) < -1e-6
            active, site = active[helps], changes.argmin(axis=1)[helps]
            if not active.size:
                break
            sign = 1 - 2 * sides[active, site]
            sides[active, site] += sign
            spread_by[active] += sign[:, None] * precision[site]
            cut_by[active] += sign[:, None] * laplacian[site]
        step, spread, cuts = ((sides * by).sum(axis=1) for by in (pulls, spread_by, cut_by))
        figures = (sides != start).sum(axis=1), cuts, (step**2 / spread).clip(0, 1 - 1e-9)
        return sides.reshape(starts.shape), *(one.reshape(starts.shape[:2]) for one in figures)
