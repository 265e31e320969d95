"""Restricted maximum likelihood.

With r the residuals from the drift F, fitted by generalised least squares, it minimises

    deviance = ln|K| + ln|F'K⁻¹F| + r'K⁻¹r

Source: Patterson and Thompson (1971).
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Callable

import numpy as np
from scipy.spatial import cKDTree

from ..kriging.factor import whiten_columns
from ..kriging.stand_ins import stand_in_sill, with_bowls
from ..runtime.errors import ConstantResiduals, SingularSystem
from ..runtime.matrices import diagonal, product, transpose
from ..runtime.progress import SILENT, Progress
from ..survey.hull import Hull
from ..survey.sample_supports import Supports
from ..survey.samples import Samples
from ..survey.trend import residuals
from ..variogram.model import Model
from ..variogram.regularised import noise_of
from .blocks import EXACT_UP_TO, Blocks, likelihood_blocks
from .pair_lags import PairLags
from .parameters import Parameters

# The deviance of a model that cannot be factored. Infinity would stop the search.
_IMPOSSIBLE = 1e12
# Lets a smooth model without noise be factored.
_JITTER = 1e-10
# Standardised data are rounded to this step, so that a change of units gives the very same fit.
_STEP = 2.0**-30


@dataclass(frozen=True)
class Estimate:
    """A fitted model. ``deviance`` is −2 log-likelihood, up to a constant of the data."""

    model: Model
    deviance: float
    vector: np.ndarray


class _Stack:
    """The lags and the data of equal blocks, laid out for quick evaluation."""

    def __init__(
        self,
        blocks: Blocks,
        xy: np.ndarray,
        columns: np.ndarray,
        errors: np.ndarray,
        supports: Supports | None,
    ) -> None:
        members, self.given = blocks
        self.size, self.errors = members.shape[1], errors[members]
        self.pairs = PairLags(members, xy, supports)
        row, column, side = self.pairs.row, self.pairs.column, self.size + columns.shape[1]
        self._supports = supports and supports.take(members.ravel())
        # A constant adds nothing to a dip.
        self._levels = columns[members, 0] if supports else np.ones((1, self.size))
        self._level_pairs = self._levels[:, row] * self._levels[:, column]
        self._cells = (row * side + column + side**2 * np.arange(len(members))[:, None]).ravel()
        self._template = np.zeros((len(members), side, side))
        self._template[:, self.size :, : self.size] = transpose(columns[members])

    def covariances(self, model: Model) -> tuple[np.ndarray, np.ndarray]:
        return self.pairs.gathered(model.covariance_at(*self.pairs.axes), model.partial_sill)

    def whiten(
        self, model: Model, covariance: np.ndarray, own: np.ndarray, offset: float
    ) -> tuple[np.ndarray, float]:
        """Products of the whitened columns, and the log-determinant."""
        bordered, supports = self._template.copy(), self._supports
        if offset:
            covariance = covariance + offset * self._level_pairs
        bordered.ravel()[self._cells] = covariance.ravel()
        noise = noise_of(supports, model).reshape(self.errors.shape) if supports else model.noise
        variance = (own + noise + offset * self._levels) * (1 + _JITTER)
        diagonal(bordered)[:, : self.size] = variance + self.errors
        white, pivots = whiten_columns(bordered, self.size)
        white = white[:, :, self.given :]
        return product(white, transpose(white)).sum(axis=0), 2 * float(
            np.log(pivots[:, self.given :]).sum()
        )


class Likelihood:
    """The restricted likelihood of samples: exact for few, by blocks for many.

    ``drift`` has a column for each unknown term of the mean, the first being constant.
    """

    def __init__(
        self, samples: Samples, drift: np.ndarray | None = None, exact_up_to: int = EXACT_UP_TO
    ) -> None:
        order = samples.spatial_order()
        drift = np.ones((len(samples), 1)) if drift is None else drift[order]
        xy = samples.coordinates[order]
        xy = xy - xy.min(axis=0)
        values = residuals(drift, samples.values[order])
        self.length, self.variance = Hull.of(xy).diameter, float(values.var())
        if self.variance <= 1e-20 * samples.values.var():
            raise ConstantResiduals
        xy = rounded(xy / self.length)
        columns = rounded(np.column_stack([drift, values / math.sqrt(self.variance)]))
        errors = samples.errors[order] / self.variance
        self._has_errors = bool(errors.any())
        blocks = likelihood_blocks(xy, exact_up_to)
        supports = samples.supports and samples.supports.take(order).scaled(1 / self.length)
        self._stacks = [_Stack(block, xy, columns, errors, supports) for block in blocks]
        self.count = sum(members[:, given:].size for members, given in blocks)
        self._freedom = self.count - drift.shape[1]
        sites = np.unique(xy[blocks[-1].members].reshape(-1, xy.shape[1]), axis=0)
        self._corners = Hull.of(xy).vertices
        # The typical distance to the nearest sample, as a share of the survey's size.
        self.spacing = float(np.median(cKDTree(sites).query(sites, 2)[0][:, 1]))

    def fit(
        self,
        outline: Model,
        progress: Progress = SILENT,
        starts: list[np.ndarray] | None = None,
        penalty: Callable[[Model], float] = lambda _: 0.0,
        tries: int = 1,
    ) -> Estimate:
        """Complete a model. ``penalty`` sees it in units of the survey's size and variance."""
        # When no variance is held, their common level has a closed form.
        relative = not self._has_errors and not (
            outline.nugget or outline.error or any(s.sill is not None for s in outline.structures)
        )
        shortest = self.spacing / 4
        unitless = outline.rescaled(1 / self.length, 1 / self.variance)
        search = Parameters(unitless, 1.0, 1.0, shortest, relative)

        def misfit(vector: np.ndarray) -> float:
            progress.check()
            model = search.model(vector)
            return self._deviance(model, relative)[0] + penalty(model)

        vector, deviance = search.minimise(misfit, starts or search.starts(), tries)
        if deviance >= _IMPOSSIBLE:
            raise SingularSystem
        level = self._deviance(search.model(vector), relative)[1]
        found = Parameters(outline, self.length, self.variance * level, shortest, relative)
        return Estimate(found.model(vector), deviance, vector)

    def deviance(self, model: Model) -> float:
        return self._deviance(model.rescaled(1 / self.length, 1 / self.variance), False)[0]

    def _deviance(self, model: Model, relative: bool) -> tuple[float, float]:
        """The deviance, and the factor on all variances that minimises it if ``relative``."""
        model = with_bowls(model, self._corners) if model.order else model
        covariances = [stack.covariances(model) for stack in self._stacks]
        offset = max(stand_in_sill(model, covariance) for covariance, _ in covariances)
        try:
            parts = [
                stack.whiten(model, *both, offset) for stack, both in zip(self._stacks, covariances)
            ]
            pivots = np.diag(np.linalg.cholesky(sum(part[0] for part in parts))) ** 2
        except np.linalg.LinAlgError:
            return _IMPOSSIBLE, 1.0
        log_determinant = sum(part[1] for part in parts) + float(np.log(pivots[:-1]).sum())
        level = float(pivots[-1]) / self._freedom if relative else 1.0
        return log_determinant + self._freedom * math.log(level) + float(pivots[-1]) / level, level


def rounded(array: np.ndarray) -> np.ndarray:
    return np.round(array / _STEP) * _STEP
