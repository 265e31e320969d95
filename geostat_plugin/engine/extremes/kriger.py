"""Chooses among the extreme-value models, and sets their result beside the usual treatments.

The mosaic model restores the variogram γ₋ of the background, whose variance is v₁, to the whole
variance V. With q the share of extremes,

    γ = V·γ₋ / ((1 − q)·v₁ + q·γ₋)

Source: Rivoirard (2003).
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Callable

import numpy as np

from ..fitting.automatic import FEWEST_POINTS
from ..fitting.least_squares import fit_variogram
from ..interpolation.limits import sign_limits
from ..runtime.errors import GeostatError, NotAChoice
from ..runtime.notes import Caution, Note
from ..runtime.progress import SILENT, Progress
from ..survey.grid import Grid
from ..survey.mapping import Evaluate, evaluate_at
from ..survey.samples import Samples
from ..variogram.experimental import Variogram, default_cutoff, experimental_variogram
from ..variogram.model import Model
from ..variogram.treatment import NO_LIMITS, UNTREATED
from .additive import additive_cokriging, two_step
from .components import Components, Piece
from .geometric import separate, sprinkling, three_factors
from .split import Split, check_border, declustering_weights

LAYERS = ("estimate", "variance", "background", "probability")
# Enough for the mean of a map, of which there are four to make.
_MEAN_CELLS = 10_000


@dataclass(eq=False)
class TooLittleBackground(GeostatError):
    count: int
    template = (
        "Only {count} point(s) lie below the threshold, too few to describe the background. "
        "Choose a higher threshold: extremes should be rare."
    )


@dataclass(frozen=True)
class NoExtremes(Caution):
    template = "No value reaches the threshold, so the map is that of ordinary kriging."


@dataclass(frozen=True)
class ExtremesGrade(Caution):
    template = (
        "Background values rise near the extremes, so the highs grade into their surroundings. "
        "The additive and geometric models do not fit such data: prefer ordinary kriging."
    )


def mosaic_share(conditional: np.ndarray, low_variance: float, share: float) -> np.ndarray:
    """The chance that two points lie in different cells of a mosaic, from γ of the background."""
    return conditional / (low_variance * (1 - share) + share * conditional)


def conditional_variogram(
    samples: Samples, extreme: np.ndarray, progress: Progress = SILENT
) -> Variogram:
    """Of the pairs whose values are both below the threshold, in the classes of the full one."""
    return experimental_variogram(
        samples.take(~extreme), cutoff=default_cutoff(samples.coordinates), progress=progress
    )


def _whole(piece: Piece) -> Evaluate:
    return lambda xy: np.array([*piece(xy), *np.full((2, len(xy)), np.nan)])


def _ordinary(samples: Samples, split: Split, parts: Components) -> Evaluate:
    return _whole(parts.kriged("all", samples))


def _mosaic(samples: Samples, split: Split, parts: Components) -> Evaluate:
    """All the samples are kriged, with the background's variogram restored to the full sill."""
    background = parts.model("background", samples.take(~split.extreme))
    found = conditional_variogram(samples, split.extreme, parts.progress.quiet())
    sill = background.variance_within(default_cutoff(samples.coordinates))
    corrected = replace(
        found, semivariance=split.variance * mosaic_share(found.semivariance, sill, split.share)
    )
    fit = fit_variogram([corrected], Model.parse("spherical()"), progress=parts.progress)
    return _whole(parts.kriged("mosaic", samples, fit.model))


_METHODS: dict[str, Callable[[Samples, Split, Components], Evaluate]] = {
    "ordinary": _ordinary,
    "mosaic": _mosaic,
    "additive": additive_cokriging,
    "two-step": two_step,
    "two-step-uniform": partial(two_step, uniform=True),
    "sprinkling": sprinkling,
    "separate": separate,
    "three-factors": three_factors,
}


class ExtremeKriger:
    """Maps a field that has real, rare highs.

    Parameters
    ----------
    samples, threshold : a value is extreme from the threshold up
    method : "ordinary" or "mosaic"; the additive "additive", "two-step" or "two-step-uniform"; or
        the geometric "sprinkling", "separate" or "three-factors"
    models : any of those named "all", "background", "extremes" and "indicator". Others are fitted.
    area : the samples are declustered over this grid's study area
    neighbours : as in ``krige``
    progress : to follow or cancel the work

    Attributes
    ----------
    split : the ``share`` of extremes, and the mean and variance on each side of the threshold
    border : its ``grades`` says that the highs grade into the background, so these models misfit
    method, models, samples, notes : what was used, and what the user should be told

    Examples
    --------
    >>> import numpy as np
    >>> from geostat_plugin.engine import ExtremeKriger, Samples
    >>> xy = np.random.default_rng(0).uniform(0, 100, (60, 2))
    >>> samples = Samples(xy, np.sin(xy[:, 0] / 20))
    >>> samples.values[:3] = 40
    >>> kriger = ExtremeKriger(samples, 10, "sprinkling")
    >>> round(float(kriger.evaluate(np.array([(50.0, 50.0)]))[3, 0]), 2)
    0.05
    """

    def __init__(
        self,
        samples: Samples,
        threshold: float,
        method: str = "ordinary",
        models: Mapping[str, Model | None] | None = None,
        *,
        area: Grid | None = None,
        neighbours: int | None = None,
        progress: Progress = SILENT,
    ) -> None:
        if method not in _METHODS:
            raise NotAChoice("method", method, _METHODS)
        samples = samples.without_repeats()
        samples.require(3)
        samples.require_variation()
        models = models or {}
        weights = (
            declustering_weights(samples, area) if area else np.full(len(samples), 1 / len(samples))
        )
        self.samples, self._threshold, self.split = (
            samples,
            threshold,
            Split.of(samples.values, threshold, weights),
        )
        low, background = samples.take(~self.split.extreme), models.get("background")
        if (
            len(low) < (2 if background and background.is_complete else FEWEST_POINTS)
            or low.is_constant
        ):
            raise TooLittleBackground(len(np.unique(low.values)))
        self.border = check_border(samples, self.split.extreme, progress.part(0, 0.05))
        self.notes: list[Note] = list(samples.notes)
        if not self.split.extreme.any():
            method = "ordinary"
            self.notes.append(NoExtremes())
        elif self.border.grades and method not in ("ordinary", "mosaic"):
            self.notes.append(ExtremesGrade())
        self.method, self._parts = method, Components(models, neighbours, progress.part(0.05, 1))
        self._layers = _METHODS[method](samples, self.split, self._parts)
        self.models = dict(self._parts.models)
        self.notes += self._parts.notes
        # A variogram of the user's own gives just what its equations do.
        own = any(model and model.treatment == UNTREATED for model in models.values())
        self._limits = NO_LIMITS if own else sign_limits(samples.values)

    def evaluate(self, xy: np.ndarray) -> np.ndarray:
        """From points (m, 2) to shape (4, m): the estimate, its variance, the background and the
        chance of an extreme. A row that the method lacks is NaN.
        """
        layers = self._layers(xy)
        layers[::2] = layers[::2].clip(*self._limits)
        return layers

    def map_means(self, grid: Grid, progress: Progress = SILENT) -> dict[str, float]:
        """The mean of this map ("chosen"), and of ordinary kriging of all the values, of the
        capped ones, and of the background alone ("deleted").
        """
        step = math.ceil(math.sqrt(grid.rows * grid.columns / _MEAN_CELLS))
        coarse = Grid.from_bounds(grid.bounds, step * grid.pixel_size, grid.region)
        grid, samples = coarse if coarse.inside().sum() > 500 else grid, self.samples
        parts = Components(
            {"all": self.models.get("all")}, self._parts.neighbours, progress.part(0, 0.8)
        )
        maps = {
            "chosen": self.evaluate,
            "ordinary": _whole(parts.kriged("all", samples)),
            "capped": _whole(
                parts.kriged(
                    "capped", samples.with_values(np.minimum(samples.values, self._threshold))
                )
            ),
            "deleted": _whole(parts.kriged("deleted", samples.take(~self.split.extreme))),
        }
        return {
            name: grid.mean(evaluate_at(one, grid, progress.quiet())[0].clip(*self._limits))
            for name, one in maps.items()
        }
