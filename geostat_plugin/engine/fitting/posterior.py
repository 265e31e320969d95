"""The one covariance of the automatic model, and its most probable values.

    C(r) = level·(w·exp(−k·r) + (1 − w)·Matérn 5/2(r)) + nugget
    r² = (c·(dx² + dy²) − a·(dx² − dy²) − 2b·dx·dy)/range²,    c = √(1 + a² + b²)

The search minimises the restricted deviance, plus that of a prior on each value. Several scales of
the values share each factorisation, and compete with their Jacobians. A last term holds down a
model that expects the samples to vary more than they do, which is how a sill soars.

Source: Geostat's own, on the likelihood of Patterson and Thompson (1971).
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import optimize, special

from ..runtime.errors import SingularSystem
from ..runtime.progress import Progress
from ..runtime.workers import batches, on_each
from ..survey.samples import Samples
from ..survey.trend import residuals
from ..survey.warps import Warp, warp_charges
from ..variogram.model import Model
from ..variogram.structure import Structure
from .blocks import Blocks, likelihood_blocks
from .gram import GramStack
from .likelihood import rounded

# Places in the vector. The logarithms of the variances of shrunk drift functions follow.
_RANGE, _A, _B, _NUGGET, _ROUGH, _RATE, _LEVEL, _EFFECTS = range(8)
# Mean, standard deviation and bounds of each prior. Lengths are in sizes of the survey.
_PRIORS = [
    (math.log(0.25), 1.5, -10, 2),  # log range: most surveys are laid out to span a few
    (0.0, 0.4, -5, 5),  # a: two to one is common, and five to one needs strong evidence
    (0.0, 0.4, -5, 5),  # b
    (-2.5, 2.0, -19, 7),  # log nugget, over the level
    (0.0, 1.5, -14, 8),  # logit w
    (0.0, 1.2, -5, 7),  # log k
    (0.0, 3.0, -16, 10),  # log level, where known errors keep it from a closed form
]
# The same for the log variance of a covariate's line, and of its curve.
_LINE, _CURVE = (-2.0, 2.0, -12, 12), (-3.0, 2.0, -12, 12)
# Priors with long tails, by how soon they open: a survey may have no noise and no roughness at all.
_OPENING = {_NUGGET: 0.7, _ROUGH: 0.4}
# The weights serve the plain values too, so those get this say in the covariance.
_PLAIN_SAY = 1 / 3
# Of the log of the expected over the observed variance; and the deviance past which it yields.
_EXCESS_SPREAD, _EXCESS_YIELDS = 0.2, 10.0
# A ratio nearer to 1 shows on no map, and a lighter structure in no variogram.
_ISOTROPIC, _NEGLIGIBLE = 0.9, 1e-5
# The deviance of a model that cannot be factored. Infinity would stop the search.
_IMPOSSIBLE = 1e9
# Blocks in one thread's stack, whose arrays then stay in the processor's cache.
_STACKED = 64


class Drift(NamedTuple):
    """``functions`` (n, p) end with the shrunk ones, each of which is in one of the ``groups``.

    A group shares one variance, and ``curved`` says of each whether it is a curve or a line.
    """

    functions: np.ndarray
    groups: np.ndarray = np.empty(0, dtype=np.intp)
    curved: Sequence[bool] = ()


class _Solution(NamedTuple):
    """For each scale its deviance, level and residual combination; and Σ of the coefficients."""

    deviances: np.ndarray
    levels: np.ndarray
    coefficients: np.ndarray
    covariance: np.ndarray
    squares: np.ndarray


class Posterior:
    """The scales are the plain one, then those of ``warps``. After a search, ``scale`` is the best.

    Only a single scale can allow for the samples' errors.
    """

    def __init__(
        self,
        samples: Samples,
        drift: Drift,
        warps: Sequence[Warp],
        isotropic: bool = False,
        rough: bool = False,
    ) -> None:
        xy = samples.coordinates - samples.coordinates.mean(axis=0)
        self.size = 3 * math.sqrt(np.mean(xy * xy) * xy.shape[1])
        xy = rounded(xy / self.size)
        blocks = [
            Blocks(members[part], given)
            for members, given in likelihood_blocks(xy)
            for part in batches(len(members), _STACKED)
        ]
        supports = samples.supports and samples.supports.scaled(1 / self.size)
        self._stacks = [GramStack(some, xy, supports) for some in blocks]
        self._drift, self._rough = drift, rough
        self._has_repeats = samples.has_repeats and supports is None
        self._with_nugget = supports.are_points if supports else np.ones(len(xy), dtype=bool)
        self._terms = drift.functions.shape[1]
        self._free = self._terms - len(drift.groups)

        # Of a large survey, only the samples of the blocks are warped.
        used = np.unique(np.concatenate([members.ravel() for members, _ in blocks]))
        values, functions = samples.values[used], drift.functions[used]
        scales = np.column_stack([values, *(warp.forward(values) for warp in warps)])
        left = residuals(functions[:, : self._free], scales)
        self._variances = (left**2).sum(axis=0) / (len(used) - self._free)
        if not self._variances.all():
            self._variances[:] = samples.values.var()
        columns = rounded(np.hstack([functions, left / np.sqrt(self._variances)]))
        self._columns = [columns[used.searchsorted(members)] for members, _ in blocks]
        self._errors = samples.errors / self._variances[0] * (not warps)
        self._profiled = not self._errors.any()
        scored = samples.values[np.concatenate([m[:, given:].ravel() for m, given in blocks])]
        self._freedom = len(scored) - self._free
        jacobians = np.array([0, *(warp.log_slope(scored).mean() for warp in warps)])
        charges = self._freedom * (np.log(self._variances / self._variances[0]) - 2 * jacobians)
        self._charges = charges.round(5)
        self._charges[1:] += warp_charges(warps)

        priors = np.array([*_PRIORS, *(_CURVE if curved else _LINE for curved in drift.curved)])
        self._means, self._spreads = priors.T[:2]
        self._opening = np.array([_OPENING.get(place, 1e-3) for place in range(len(priors))])
        self._bounds = np.arcsinh((priors.T[2:] - self._means) / self._spreads * self._opening)
        self._bounds /= self._opening
        held = [_A, _B] * isotropic + [_ROUGH, _RATE] * rough + [_LEVEL] * self._profiled
        held += [_NUGGET] * (not self._with_nugget.any())
        # Round the world, only east and north keep their directions.
        self._bounds[:, held + [_B] * samples.on_world_map] = 0
        self.vector = np.zeros(len(priors))

    def search(self, progress: Progress) -> None:
        """From ``vector``, which then holds the best values, in deviations of their priors."""
        # Each step then has a sensible length, however many samples there are.
        unit, tried = math.sqrt(self._freedom), list[tuple[float, np.ndarray]]()

        def objective(vector: np.ndarray) -> tuple[float, np.ndarray]:
            progress.check()
            try:
                value, slope = self.deviance(vector)
            except np.linalg.LinAlgError:
                return _IMPOSSIBLE, np.zeros(len(vector))
            tried.append((value, vector.copy()))
            # The offset makes the optimiser's relative tolerance an absolute one.
            return 1e4 + value / unit, slope / unit

        optimize.minimize(
            objective,
            self.vector.clip(*self._bounds),
            jac=True,
            method="L-BFGS-B",
            bounds=optimize.Bounds(*self._bounds),
            options={"maxfun": 60, "ftol": 5e-7 / unit, "gtol": 0.05 / unit},
        )
        if not tried:
            raise SingularSystem
        self.vector = min(tried, key=lambda found: found[0])[1]
        self._log_determinant, self._gram, _ = self._factor(self._values(self.vector))
        self._found = self._solve(self._values(self.vector), self._log_determinant, self._gram)
        self.scale = int(self._found.deviances.argmin())

    def _values(self, vector: np.ndarray) -> np.ndarray:
        return self._means + self._spreads * np.sinh(vector * self._opening) / self._opening

    def _factor(self, values: np.ndarray) -> tuple[float, np.ndarray, list[_Kernel]]:
        nugget, error = math.exp(values[_NUGGET]), math.exp(-values[_LEVEL])

        def factor(stack: GramStack, columns: np.ndarray) -> tuple[float, np.ndarray, _Kernel]:
            kernel = _Kernel(values, stack.lags, self._rough)
            pairs, own = stack.pairs.gathered(kernel.correlation, 1.0)
            own = own + nugget * self._with_nugget[stack.members]
            kernel.semivariance = float(own.mean() - pairs.mean())
            return *stack.factor(pairs, own + self._errors[stack.members] * error, columns), kernel

        log_determinants, grams, kernels = zip(*on_each(factor, self._stacks, self._columns))
        return sum(log_determinants), np.sum(grams, axis=0), list(kernels)

    def _solve(self, values: np.ndarray, log_determinant: float, gram: np.ndarray) -> _Solution:
        terms, shrinkage = self._terms, values[_EFFECTS:][self._drift.groups]
        information = gram[:terms, :terms] + np.diag(np.pad(np.exp(-shrinkage), (self._free, 0)))
        covariance = np.linalg.inv(information)
        coefficients = covariance @ gram[:terms, terms:]
        squares = np.diag(gram)[terms:] - (coefficients * gram[:terms, terms:]).sum(axis=0)
        squares = np.maximum(squares, 1e-12)
        levels = squares / self._freedom if self._profiled else np.exp(values[[_LEVEL]])
        deviances = self._freedom * (np.log(levels) - 1) + squares / levels + self._charges
        deviances += log_determinant + np.linalg.slogdet(information)[1] + shrinkage.sum()
        return _Solution(deviances, levels, coefficients, covariance, squares)

    def deviance(self, vector: np.ndarray) -> tuple[float, np.ndarray]:
        """What the search minimises, and its slope."""
        values = self._values(vector)
        log_determinant, gram, kernels = self._factor(values)
        found, nugget = self._solve(values, log_determinant, gram), math.exp(values[_NUGGET])

        # The first block spans the survey, so its mean semivariance is the expected variance.
        expected = kernels[0].semivariance
        excess = np.maximum(np.log(found.levels * expected), 0) / _EXCESS_SPREAD
        deviances = found.deviances + _EXCESS_YIELDS * np.log1p(excess**2 / _EXCESS_YIELDS)
        by_excess = 2 * excess / (1 + excess**2 / _EXCESS_YIELDS) / _EXCESS_SPREAD
        best = -2 * float(special.logsumexp(-deviances / 2))
        weights = (1 - _PLAIN_SAY) * np.exp((best - deviances) / 2)
        weights[0] += _PLAIN_SAY

        by_squares = weights * (1 / found.levels + self._profiled * by_excess / found.squares)
        misses = np.vstack([-found.coefficients, np.eye(len(weights))]) * np.sqrt(by_squares)
        of_drift = np.pad(np.linalg.cholesky(found.covariance), ((0, len(weights)), (0, 0)))
        pull = np.hstack([of_drift, misses[:, weights > 1e-6]])
        by_expected = float(weights @ by_excess) / expected

        def slope_of(stack: GramStack, kernel: _Kernel) -> np.ndarray:
            slope = np.zeros(len(vector))
            by_pairs, by_variances = stack.slopes(pull)
            by_own = by_variances
            if stack is self._stacks[0]:
                by_pairs -= by_expected / by_pairs.size
                by_own = by_own + by_expected / by_own.size
            slope[:_LEVEL] += kernel.slopes(stack.pairs.scattered(by_pairs, by_own))
            slope[_NUGGET] += nugget * (by_own * self._with_nugget[stack.members]).sum()
            slope[_LEVEL] -= (by_variances * self._errors[stack.members]).sum() / found.levels[0]
            return slope

        slope = np.sum(on_each(slope_of, self._stacks, kernels), axis=0)
        slope[_LEVEL] += self._freedom - found.squares[0] / found.levels[0] + by_excess[0]
        groups, shrunk = self._drift.groups, (pull[self._free : self._terms] ** 2).sum(axis=1)
        np.add.at(slope, _EFFECTS + groups, 1 - shrunk * np.exp(-values[_EFFECTS:][groups]))
        slope[_LEVEL] *= not self._profiled
        total = (1 - _PLAIN_SAY) * best + _PLAIN_SAY * float(deviances[0]) + float(vector @ vector)
        return total, slope * self._spreads * np.cosh(vector * self._opening) + 2 * vector

    def evidence_for(self, groups: np.ndarray) -> float:
        """The deviance that is lost without some groups of drift functions."""
        values = self._values(self.vector)
        values[_EFFECTS + groups] = -30
        without = self._solve(values, self._log_determinant, self._gram).deviances
        return float(without.min() - self._found.deviances.min())

    def evidence_for_structure(self) -> float:
        """The deviance that is lost if all the variation is taken for noise."""
        if not self._with_nugget.all():
            return math.inf
        values = self._values(self.vector)
        values[_LEVEL] = math.log(self._found.levels[self.scale]) - 14
        values[_LEVEL] += math.log(1 + math.exp(values[_NUGGET]))
        values[_NUGGET] = 14
        without = self._solve(values, *self._factor(values)[:2]).deviances
        return float(without.min() - self._found.deviances.min())

    @property
    def level(self) -> float:
        return float(self._found.levels[self.scale] * self._variances[self.scale])

    @property
    def effect_variances(self) -> np.ndarray:
        """Of each group of drift functions, on the best scale."""
        return self.level * np.exp(self._values(self.vector)[_EFFECTS:])

    @property
    def model(self) -> Model:
        """On the best scale."""
        log_range, a, b, log_nugget, logit, log_rate = self._values(self.vector)[:_LEVEL].tolist()
        stretch = math.asinh(math.hypot(a, b))
        azimuth, ratio = (90 - math.degrees(math.atan2(b, a)) / 2) % 180, math.exp(-stretch)
        if ratio > _ISOTROPIC:
            azimuth, ratio = 0.0, 1.0
        length = self.size * math.exp(log_range) / math.sqrt(ratio)
        share = 1.0 if self._rough else float(special.expit(logit))
        structures = []
        for family, shape, part, scale in (
            ("exponential", None, share, length * math.exp(-log_rate)),
            ("matern", 2.5, 1 - share, length / math.sqrt(5)),
        ):
            reach = scale * Structure(family, shape=shape).function.range_factor
            if part > _NEGLIGIBLE:
                structures.append(
                    Structure(family, self.level * part, reach, shape, azimuth, ratio)
                )
        noise = self.level * math.exp(log_nugget) * bool(self._with_nugget.any())
        # Repeated measurements show that the noise is error, not variation on the ground.
        return Model(tuple(structures), *((0.0, noise) if self._has_repeats else (noise, 0.0)))


class _Kernel:
    """The correlation of some pairs, with what its slopes need."""

    def __init__(self, values: np.ndarray, lags: np.ndarray, rough: bool) -> None:
        self._values, self._lags = values, lags
        # The mean over its pairs of samples, once that is known.
        self.semivariance = math.nan
        a, b = values[[_A, _B]]
        self._c, self._unit = math.sqrt(1 + a * a + b * b), math.exp(-2 * values[_RANGE])
        squares = np.einsum("i,ijk->jk", self._unit * np.array([self._c, -a, -b]), lags)
        # Far pairs would give subnormal numbers, which are slow.
        self._r = np.sqrt(squares.clip(1e-24, 1e30))
        self._share = 1.0 if rough else float(special.expit(values[_ROUGH]))
        self._rate = math.exp(values[_RATE])
        self._rough = np.exp(-np.minimum(self._rate * self._r, 100))
        reduced = np.minimum(math.sqrt(5) * self._r, 100)
        decay = np.exp(-reduced)
        self._bend = (1 + reduced) * decay
        self._smooth = self._bend + reduced * reduced / 3 * decay
        self.correlation = self._smooth + self._share * (self._rough - self._smooth)

    def slopes(self, by_pairs: np.ndarray) -> list[float]:
        """By the first six values, from the slope by each pair's correlation."""
        share, (a, b), of_rough = self._share, self._values[[_A, _B]], by_pairs * self._rough
        by_square = -share * self._rate / 2 * of_rough / self._r
        by_square -= (1 - share) * 5 / 6 * by_pairs * self._bend
        whole, along, oblique = self._unit * np.einsum("ijk,jk->i", self._lags, by_square)
        return [
            -2 * (self._c * whole - a * along - b * oblique),
            whole * a / self._c - along,
            whole * b / self._c - oblique,
            0.0,
            share * (1 - share) * (of_rough.sum() - np.einsum("ij,ij", by_pairs, self._smooth)),
            -share * self._rate * np.einsum("ij,ij", of_rough, self._r),
        ]
