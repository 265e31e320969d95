"""Fits a coregionalisation by likelihood. The variables need not share their locations.

Each matrix of sills is a triangle times its transpose, so every trial is valid by construction.
The likelihood of a large survey is summed over compact blocks, and a sparse one that sees far.

    deviance = Σ over the blocks of ln|K| + z'K⁻¹z,   z being centred and scaled

Source: Geostat's own, for the model of Chilès and Delfiner (1999).
"""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np
from scipy import optimize
from scipy.spatial.distance import cdist

from ..runtime.errors import NeedsSill
from ..runtime.matrices import cholesky, diagonal, invert_lower, product
from ..runtime.progress import Progress
from ..runtime.workers import in_parallel
from ..survey.hull import Hull
from ..survey.partition import compact_groups
from ..survey.samples import Samples, distinct_locations
from ..variogram.model import Model
from ..variogram.structure import Structure, given
from .coregionalisation import Coregionalisation, direct_sills
from .errors import NeedsStructure

# Sizes count every variable at every location.
_EXACT_UP_TO = 1_200
_BLOCK = 400
_MOST_BLOCKS = 10
# Lets the system be factored when two variables are the same.
_JITTER = 1e-7
# In standard deviations, so a sill may reach a hundred times the variable's variance.
_LARGEST_FACTOR = 10
# Likelihoods are flattened by this much before averaging, since no candidate is the truth.
_TEMPERATURE = 2.0
# A lighter model would lengthen the text and hardly change the map.
_LEAST_WEIGHT = 0.1


def _likelihood_weights(deviances: list[float], excess: float) -> list[float]:
    """Weights of the models worth keeping, from rising deviances overstated ``excess`` times."""
    weights = np.exp((deviances[0] - np.array(deviances)) / (2 * _TEMPERATURE * excess))
    weights = weights[weights >= _LEAST_WEIGHT * weights.sum()]
    return (weights / weights.sum()).tolist()


def fit_coregionalisation(
    sets: list[Samples], primary: Model, held: bool, progress: Progress
) -> Coregionalisation:
    """``primary`` is the first variable's own model. If ``held`` it stays as it is.

    Else it lends its anisotropy to two structures, which are fitted as rough and as smooth ones,
    and averaged.
    """
    if not primary.is_bounded:
        raise NeedsSill
    if not primary.structures:
        raise NeedsStructure
    problem = _Problem(sets, given(primary.error), progress)
    if held:
        candidates = [primary.structures]
    else:
        axes = {name: getattr(primary.structures[0], name) for name in ("azimuth", "ratio")}
        reaches = problem.spacing, problem.length / 3
        candidates = [
            tuple(Structure(family, 1.0, reach, shape, **axes) for reach in reaches)
            for family, shape in (("exponential", None), ("matern", 1.5))
        ]
    first = direct_sills(primary) if held else None
    deviances, fits = zip(*in_parallel(lambda c: problem.fit(c, first), candidates, progress))
    # The evidence of correlated variables is largely the same evidence, counted once for each.
    weights = _likelihood_weights(sorted(deviances), len(sets))
    kept = [fit for _, fit in sorted(zip(deviances, fits), key=lambda found: found[0])]
    sills = [weight * fit.sills for weight, fit in zip(weights, kept)]
    return Coregionalisation(
        tuple(s for fit in kept[: len(weights)] for s in fit.structures),
        np.concatenate(
            [sum(matrices[:1] for matrices in sills), *(matrices[1:] for matrices in sills)]
        ),
        given(primary.error),
    )


class _Problem:
    def __init__(self, sets: list[Samples], error: float, progress: Progress) -> None:
        sets = [samples.take(samples.spatial_order()) for samples in sets]
        self._error, self._progress = error, progress
        self._spreads = np.array([samples.values.std() for samples in sets])
        self._variable = np.repeat(np.arange(len(sets)), [len(samples) for samples in sets])
        self._values = np.concatenate(
            [(s.values - s.values.mean()) / s.values.std() for s in sets]
        ).round(9)
        self._errors = (
            np.concatenate([s.errors for s in sets]) + error * (self._variable == 0)
        ) / self._spreads[self._variable] ** 2
        xy = np.vstack([samples.coordinates for samples in sets])
        self._xy = xy - xy.min(axis=0)
        first, self._site = distinct_locations(xy)
        hull = Hull.of(self._xy[first])
        self.length, self.spacing = hull.diameter, hull.spacing(len(first))
        self._blocks = self._choose_blocks(first)

    def _choose_blocks(self, first: np.ndarray) -> list[np.ndarray]:
        if len(first) * len(self._spreads) <= _EXACT_UP_TO:
            return [np.arange(len(self._site))]
        generator = np.random.default_rng(0)
        per_block = _BLOCK // len(self._spreads)
        groups = compact_groups(self._xy[first], per_block)
        if len(groups) > 1:
            # A scarce first variable must not be missed by the blocks that are kept.
            primary = np.bincount(self._site, self._variable == 0)
            order = sorted(
                generator.permutation(len(groups)), key=lambda g: not primary[groups[g]].any()
            )
            sparse = np.argsort(generator.random(len(first)) - primary)[
                : _BLOCK // len(self._spreads)
            ]
            groups = [*(groups[g] for g in order[:_MOST_BLOCKS]), sparse]
        return [np.flatnonzero(np.isin(self._site, sites)) for sites in groups]

    def fit(
        self, structures: tuple[Structure, ...], first: list[float] | None
    ) -> tuple[float, Coregionalisation]:
        """``first`` holds the first variable's sills; with it, the ranges are held too."""
        count, terms = len(self._spreads), 1 + len(structures)
        lower = np.tril_indices(count)
        distances = []
        for block in self._blocks:
            xy = self._xy[block][np.unique(self._site[block], return_index=True)[1]]
            distances.append([cdist(*[s.reduce_points(xy)] * 2) for s in structures])

        def unpack(vector: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
            factors = np.zeros((terms, count, count))
            factors[:, lower[0], lower[1]] = vector[len(structures) :].reshape(terms, -1)
            return np.exp(vector[: len(structures)]), factors

        def deviance(vector: np.ndarray) -> tuple[float, np.ndarray]:
            self._progress.check()
            stretches, factors = unpack(vector)
            sills = factors @ factors.transpose(0, 2, 1)
            parts = [
                self._block(block, structures, [r / k for r, k in zip(reduced, stretches)], sills)
                for block, reduced in zip(self._blocks, distances)
            ]
            total, by_range, by_sills = (np.sum(column, axis=0) for column in zip(*parts))
            return total, np.concatenate(
                [by_range, (2 * by_sills @ factors)[:, lower[0], lower[1]].ravel()]
            )

        start, bounds = self._search_box(structures, first)
        best = optimize.minimize(
            deviance,
            start,
            jac=True,
            method="L-BFGS-B",
            bounds=bounds,
            options={"maxiter": 150, "maxcor": 30, "ftol": 1e-7},
        )
        stretches, factors = unpack(best.x)
        factors *= self._spreads[:, None]
        sills = factors @ factors.transpose(0, 2, 1)
        sills[:, 0, 0] = first or sills[:, 0, 0]
        fitted = tuple(
            replace(s, reach=given(s.reach) * k) for s, k in zip(structures, stretches.tolist())
        )
        return float(best.fun), Coregionalisation(fitted, sills, self._error)

    def _search_box(
        self, structures: tuple[Structure, ...], first: list[float] | None
    ) -> tuple[np.ndarray, list[tuple[float, float]]]:
        """Start and bounds of the log of each range's stretch, then of each term's triangle."""
        count, terms = len(self._spreads), 1 + len(structures)
        # Uncorrelated variables, each term with an equal share of their variance.
        triangle = (np.eye(count) / math.sqrt(terms))[np.tril_indices(count)]
        start = np.concatenate([np.zeros(len(structures)), np.tile(triangle, terms)])
        shortest, longest = self.spacing / 20, 4 * self.length
        bounds: list[tuple[float, float]] = [
            (0, 0) if first else (math.log(shortest / s.range), math.log(longest / s.range))
            for s in structures
        ]
        bounds += [(-_LARGEST_FACTOR, _LARGEST_FACTOR)] * (terms * len(triangle))
        for term, sill in enumerate(first or []):
            index = len(structures) + term * len(triangle)
            start[index] = math.sqrt(sill) / self._spreads[0]
            bounds[index] = start[index], start[index]
        return start, bounds

    def _block(
        self,
        block: np.ndarray,
        structures: tuple[Structure, ...],
        reduced: list[np.ndarray],
        sills: np.ndarray,
    ) -> tuple[float, np.ndarray, np.ndarray]:
        """A block's deviance, and its derivatives by the log ranges and by the sills.

        ``reduced`` holds the distances between its locations, which variables often share.
        """
        values, count, sites = self._values[block], len(self._spreads), len(reduced[0])
        place = self._variable[block] * sites + np.unique(self._site[block], return_inverse=True)[1]
        shapes = np.array(
            [np.eye(sites), *(s.function.correlation(r) for s, r in zip(structures, reduced))]
        )
        slopes = np.array(
            [
                -r * s.function.derivatives(np.maximum(r, 1e-12))[0]
                for s, r in zip(structures, reduced)
            ]
        )
        # Every variable at every location, of which the samples are some.
        whole = product(sills.reshape(len(sills), -1).T, shapes.reshape(len(sills), -1))
        whole = whole.reshape(count, count, sites, sites).swapaxes(1, 2).reshape(count * sites, -1)
        covariance = whole[place].take(place, axis=1)
        diagonal(covariance)[...] += self._errors[block] + _JITTER
        factor = cholesky(covariance)
        whitener = invert_lower(factor)
        inverse = product(whitener.T, whitener)
        solved = inverse @ values
        # The derivative by any value θ is the sum of (K⁻¹ − K⁻¹zz'K⁻¹) times ∂K/∂θ.
        whole[...] = 0
        whole[np.ix_(place, place)] = inverse - np.outer(solved, solved)
        pulls = product(
            np.concatenate([shapes, slopes]).reshape(-1, sites**2),
            whole.reshape(count, sites, count, sites).transpose(1, 3, 0, 2).reshape(sites**2, -1),
        ).reshape(-1, count, count)
        by_range = (pulls[len(shapes) :] * sills[1:]).sum(axis=(1, 2))
        return 2 * np.log(diagonal(factor)).sum() + values @ solved, by_range, pulls[: len(shapes)]
