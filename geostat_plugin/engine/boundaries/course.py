"""Where a boundary runs between the sites, and how surely.

It is the zero line of a smooth random function g. The sign of g gives each site its side s, and so
the values have the likelihood

    L = (z'Pz − (s'Pz)²/s'Ps)^(1 − n/2),   with s'Pz > 0

For each kind of function, expectation propagation fits a rough Gaussian to the sides that were
found. Draws from it are then annealed to the posterior, which also weighs that kind. With the mean
m and the deviation d of its draws,

    chance of the higher side = Φ(m/d)

Source: Rasmussen and Williams (2006), section 3.6; Neal (2001), for the annealing.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from scipy import linalg, ndimage, special

from ..runtime.matrices import product
from ..runtime.progress import Progress
from ..runtime.workers import in_parallel
from ..survey.grid import Grid
from .curves import Basis, bases

# Of the likelihood. Its model was chosen to suit the sides that were found.
_TRUST = 0.8
# No real boundary is of quite any of these kinds. With their evidence tempered so, about nine
# tenths of simulated lines of many shapes lie within the 90% band.
_TEMPER = 0.6
# The rough fit takes at most this share of the first sides to be right.
_RIGHT = 0.93
_SWEEPS, _DAMPING = 25, 0.4
_DRAWS, _MOVES, _MOST_STAGES = 300, 12, 30
# A kind with less weight is dropped.
_NEGLIGIBLE = 0.01
_COARSE_CELLS = 20_000


class _Fit(NamedTuple):
    """``draws`` are the coefficients, shape (draws, k), and ``sides`` theirs, (draws, n)."""

    basis: Basis
    evidence: float
    draws: np.ndarray
    sides: np.ndarray

    def scores(self, xy: np.ndarray) -> np.ndarray:
        functions = self.basis(xy)
        spreads = (product(functions, np.cov(self.draws.T)) * functions).sum(axis=1)
        return functions @ self.draws.mean(axis=0) / np.sqrt(spreads.clip(1e-14))


class Course:
    """From the ``values`` at ``xy``, their P, and a ``guess`` at each chance of the higher side.

    Attributes
    ----------
    chances : that each site is on the higher side
    """

    def __init__(
        self,
        xy: np.ndarray,
        values: np.ndarray,
        precision: np.ndarray,
        guess: np.ndarray,
        seed: int,
        progress: Progress,
    ) -> None:
        self._centre, self._width = xy.mean(axis=0), float(np.ptp(xy, axis=0).max())
        self._places, self._guess = (xy - self._centre) / self._width, guess > 0.5
        self._sure = 2 * guess.clip(1 - _RIGHT, _RIGHT) - 1
        pull = precision @ values
        self._pull, self._precision = pull / math.sqrt(pull @ values), precision
        self._seed, self._progress = seed, progress
        fits = list(in_parallel(self._annealed, bases(self._places, self._guess), progress))
        weights = special.softmax([_TEMPER * fit.evidence for fit in fits])
        self._fits = [fit for fit, weight in zip(fits, weights) if weight > _NEGLIGIBLE]
        self._weights = special.softmax([_TEMPER * fit.evidence for fit in self._fits])
        self.chances = self._weights @ np.array([fit.sides.mean(axis=0) for fit in self._fits])

    def at(self, xy: np.ndarray) -> np.ndarray:
        """The chance of the higher side."""
        places = (xy - self._centre) / self._width
        return self._weights @ special.ndtr([fit.scores(places) for fit in self._fits])

    def over(self, grid: Grid) -> np.ndarray:
        """The same for every cell. The scores are smooth, so few are computed."""
        coarse = grid.coarsened(_COARSE_CELLS)
        places = (coarse.centres() - self._centre) / self._width
        where, total = coarse.positions(grid.centres()).T - 0.5, np.zeros(grid.shape)
        for weight, fit in zip(self._weights, self._fits):
            scores = fit.scores(places).reshape(coarse.shape)
            fine = ndimage.map_coordinates(scores, where, order=1, mode="nearest")
            total += weight * special.ndtr(fine).reshape(grid.shape)
        return total

    def _log_likelihood(self, sides: np.ndarray) -> np.ndarray:
        # From the first guess, as only the few sites that some draw moves then cost anything.
        moved = np.flatnonzero((sides != self._guess).any(axis=0))
        moves, by_guess = sides[:, moved] - 1.0 * self._guess[moved], self._precision @ self._guess
        by_moves = product(moves, self._precision[moved][:, moved])
        spread = by_guess @ self._guess + ((2 * by_guess[moved] + by_moves) * moves).sum(axis=1)
        step = self._pull @ self._guess + moves @ self._pull[moved]
        explained = step.clip(0) ** 2 / spread.clip(1e-6)
        return _TRUST * (1 - len(self._pull) / 2) * np.log((1 - explained).clip(1e-9))

    def _annealed(self, basis: Basis) -> _Fit:
        generator, functions = np.random.default_rng(self._seed), basis(self._places)
        mean, root = _rough_fit(functions, self._sure)
        volume = float(np.log(root.diagonal()).sum())

        def log_ratio(noise: np.ndarray) -> np.ndarray:
            """Of the posterior, but for its constant, to the rough fit."""
            draws = mean + product(noise, root.T)
            fit = self._log_likelihood(product(draws, functions.T) > 0)
            return fit + ((noise**2).sum(axis=1) - (draws**2).sum(axis=1)) / 2 + volume

        noise = generator.standard_normal((_DRAWS, len(mean)))
        ratios, heat, evidence, stride = log_ratio(noise), 0.0, 0.0, 0.5
        for stage in range(_MOST_STAGES):
            self._progress.check()
            rise = _rise(ratios, 1 - heat) if stage < _MOST_STAGES - 1 else 1 - heat
            heat, evidence = heat + rise, evidence + special.logsumexp(rise * ratios, b=1 / _DRAWS)
            marks = (np.arange(_DRAWS) + generator.random()) / _DRAWS
            kept = np.cumsum(special.softmax(rise * ratios))[:-1].searchsorted(marks)
            noise, ratios, done = noise[kept], ratios[kept], heat > 1 - 1e-9
            for _ in range(_MOVES * (1 + 2 * done)):
                tried = math.sqrt(1 - stride**2) * noise + stride * generator.normal(
                    size=noise.shape
                )
                found = log_ratio(tried)
                taken = heat * (found - ratios) > -generator.exponential(size=_DRAWS)
                noise[taken], ratios[taken] = tried[taken], found[taken]
                stride = min(stride * math.exp(taken.mean() - 0.25), 1)
            if done:
                break
        draws = mean + product(noise, root.T)
        at_sites = product(draws, functions.T)
        # Only the sign of g counts, so its size is no doubt about the line.
        return _Fit(basis, evidence, draws / at_sites.std(axis=1, keepdims=True), at_sites > 0)


def _rise(ratios: np.ndarray, most: float) -> float:
    """The largest rise in heat that leaves the draws worth half their number."""
    rises = most * 0.75 ** np.arange(40)
    weights = special.softmax(rises[:, None] * ratios, axis=1)
    return float(rises[np.argmax((weights**2).sum(axis=1) < 2 / len(ratios))])


def _rough_fit(functions: np.ndarray, sure: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The mean of the coefficients, and a triangular root of their covariance.

    Each site's side, ``sure`` from −1 to 1, is stood in for by exp(shift·g − precision·g²/2).
    """
    unit, precision, shift = np.eye(functions.shape[1]), np.ones(len(sure)), sure / 2
    for _ in range(_SWEEPS):
        factor = linalg.cholesky(unit + product(functions.T * precision, functions))
        root = linalg.solve_triangular(factor, unit, check_finite=False)
        white = product(functions, root)
        pull, variance = shift @ white, (white**2).sum(axis=1)
        # What the other sites say of g at each one.
        kept = (1 - precision * variance).clip(1e-9)
        mean, variance = (white @ pull - variance * shift) / kept, variance / kept + 1e-12
        score = mean / np.sqrt(variance)
        total = (1 - sure) / 2 + sure * special.ndtr(score)
        slope = sure * np.exp(-(score**2) / 2) / np.sqrt(2 * math.pi * variance) / total
        # A site that contradicts the rest would ask for a negative precision.
        bend = (slope * (slope + mean / variance)).clip(0)
        room = (1 - variance * bend).clip(1e-3)
        precision += _DAMPING * (bend / room - precision)
        shift += _DAMPING * ((slope + mean * bend) / room - shift)
    return root @ pull, root
