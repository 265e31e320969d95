"""Equally likely maps, made a few at a time so that memory does not grow with their number.

An unconditional field u is drawn on the grid and at the samples, then bent to meet them:

    realisation = u + kriging of (z − u at the samples)

Under a calibrated model, its departure from the kriged map is then scaled as the standard error is.

Source: Chilès and Delfiner (1999).
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..interpolation.kriger import Kriger
from ..interpolation.review import STRONG_SKEW
from ..interpolation.setup import Setup
from ..kriging.route import Route
from ..runtime.errors import BeyondLimits, GeostatError, IncompleteModel, NeedsSill, NoCellInside
from ..runtime.notes import Note, VariogramAlone
from ..runtime.progress import SILENT, Progress
from ..runtime.workers import batches, in_parallel
from ..survey.edge import Edge
from ..survey.grid import Grid, round_size
from ..survey.mapping import evaluate_at, tiles_of
from ..survey.samples import Samples
from ..survey.space import plane
from ..survey.transforms import heavy_ties
from ..survey.trend import Covariates
from ..variogram.model import Model
from ..variogram.structure import given
from ..variogram.treatment import Treatment
from .curved import MAX_CURVED_CELLS, CurvedFields, CurvedSites
from .gibbs import GibbsSampler
from .sites import SiteFields
from .unconditional import GridFields

# Each realisation is held whole in memory, and is a band of one file.
MAX_CELLS = 10_000_000
MAX_REALISATIONS = 10_000
_MAX_VALUES = 5_000_000_000
# Realisations made together share the kriging weights, as far as 128 megabytes allow.
_VALUES_AT_ONCE = 16_000_000
_MOST_AT_ONCE = 50


@dataclass(eq=False)
class SimulationTooLarge(GeostatError):
    count: int
    cells: int
    suggestion: float
    template = (
        "{count:,} realisation(s) of {cells:,} cells are beyond the limit. "
        "Use a larger cell size, such as {suggestion:g}."
    )


@dataclass(frozen=True)
class ScoresSimulated(Note):
    template = (
        "The values are skewed, so their normal scores were simulated and turned back. The model "
        "describes those scores, and the realisations stay within the measured range."
    )


class TiesSimulated(ScoresSimulated):
    template = (
        "Many samples have the very same value, so their normal scores were simulated and turned "
        "back. The model describes those scores, and the realisations keep that value's share."
    )


def _reason_for_scores(samples: Samples, conditional: bool) -> list[Note]:
    """They keep the histogram, which ties need, and which is all that a free field takes over."""
    if len(samples) <= 2 or samples.is_constant:
        return []
    if len(heavy_ties(samples.values)):
        return [TiesSimulated()]
    return [ScoresSimulated()] if not conditional and abs(samples.skewness) > STRONG_SKEW else []


def _without_samples(scores: np.ndarray, treatment: Treatment) -> np.ndarray:
    """The way back, as far as the model text alone tells it."""
    if treatment.warp:
        scores = treatment.warp.back(scores)
    return (np.exp(scores) if treatment.scale == "log" else scores).clip(*treatment.censored)


def check_size(grid: Grid, count: int, most: int = MAX_CELLS) -> None:
    if not 1 <= count <= MAX_REALISATIONS:
        raise BeyondLimits("realisations", count, 1, MAX_REALISATIONS)
    cells, limit = grid.rows * grid.columns, min(most, _MAX_VALUES // count)
    if cells > limit:
        raise SimulationTooLarge(
            count, cells, round_size(4 * grid.pixel_size * math.sqrt(cells / limit))
        )


class Simulator:
    """Draws fields with the model's variogram. If ``conditional``, they honour the samples.

    ``samples`` may be None for unconditional fields from a complete model. ``settings`` are those
    of ``Setup``.
    """

    def __init__(
        self,
        samples: Samples | None,
        grid: Grid,
        model: Model | None = None,
        *,
        conditional: bool = True,
        transform: str = "automatic",
        progress: Progress = SILENT,
        **settings: Any,
    ) -> None:
        samples = samples and samples.at_points()
        check_size(grid, 1)
        self.grid, self._inside = grid, grid.inside()
        if not self._inside.any():
            raise NoCellInside
        self._notes: list[Note] = []
        free = transform == "automatic" and model is None and settings.get("mean") is None
        if free and samples is not None:
            self._notes += _reason_for_scores(samples, conditional)
            transform = "normal-scores" if self._notes else transform
        self._setup = Setup(model, transform=transform, **settings)
        self.kriger = (
            None if samples is None else Kriger(samples, self._setup, progress.part(0, 0.8))
        )
        model = self.kriger.model if self.kriger else model
        if model is None or not model.is_complete:
            raise IncompleteModel
        self.model, self._conditioning = model, self.kriger if conditional else None
        if not (self._conditioning or model.is_bounded):
            raise NeedsSill
        self._fields: GridFields | CurvedFields
        if self.kriger and self.kriger.samples.space is not plane:
            check_size(grid, 1, MAX_CURVED_CELLS)
            self._fields = CurvedFields(model, grid, self.kriger.samples.space, progress.quiet())
        else:
            self._fields = GridFields(model, grid, progress)
        self._limits = model.treatment.limits.within(self._setup.bounds)
        if self.kriger is None and model.treatment.scale in ("box-cox", "normal-scores"):
            self._notes.append(VariogramAlone())
        if self._conditioning:
            self._conditioning.review(progress.quiet())
            self._link_samples(self._conditioning, progress.part(0.8, 1))

    def _link_samples(self, kriger: Kriger, progress: Progress) -> None:
        samples, grid, data = kriger.samples, self.grid, kriger.route.observations
        # In an order of their own, so that the order of the rows changes no realisation.
        self._order = np.append(samples.spatial_order(), np.arange(len(samples), len(data)))
        xy = np.vstack([samples.xy, kriger.data.edge_places])[self._order]
        self._measured = len(samples)
        self._sites: SiteFields | CurvedSites | None = None
        if self.model.partial_sill or not self.model.is_bounded:
            self._sites = (
                self._fields.sites(xy, progress)
                if isinstance(self._fields, CurvedFields)
                else SiteFields(self.model, grid, xy, progress)
            )
        row, column = np.floor(grid.positions(xy)).clip(0, np.array(grid.shape) - 1).astype(int).T
        cell = row * grid.columns + column
        self._on_centre = np.flatnonzero(
            data.targets(grid.centres(cell), xy).site == data.site[self._order]
        )
        self._centres, self._errors = cell[self._on_centre], data.errors[self._order].clip(0)
        self._calibrated: tuple[np.ndarray, np.ndarray] | None = None
        if calibration := kriger.calibration:

            def centre_and_stretch(xy: np.ndarray) -> np.ndarray:
                kriged = kriger.predict_with(kriger.route, xy, False, progress).estimate
                return np.array([kriged, np.sqrt(calibration(xy, kriged))])

            kriged, stretch = evaluate_at(centre_and_stretch, grid, progress.quiet())
            stretch.ravel()[self._centres] = 1
            self._calibrated = kriged, stretch
        self._exact: tuple[Route, GibbsSampler] | None = None
        if kriger.honours_ties:
            observed = kriger.observed
            errors = observed.errors * ~kriger.readings.bounded
            exact = kriger.route_of(observed.with_values(observed.values, errors))
            readings, order = kriger.readings, self._order[: len(samples)]
            rows = order[readings.bounded[order]]
            ends = readings.interval(rows)
            self._exact = exact, GibbsSampler(exact.observations, rows, *ends, progress)

    @property
    def notes(self) -> tuple[Note, ...]:
        return (*self._notes, *(self.kriger.notes if self.kriger else ()))

    def realisations(
        self, count: int, seed: int = 0, progress: Progress = SILENT
    ) -> Iterator[np.ndarray]:
        """Rasters in the field's units, NaN outside the study area. The first ones do not
        depend on how many follow.
        """
        check_size(self.grid, count)
        pairs = math.ceil(count / 2)
        at_once = int(np.clip(_VALUES_AT_ONCE // self._inside.size, 2, _MOST_AT_ONCE)) // 2
        level = np.zeros(0) if self._conditioning else self._level(progress)
        for part in batches(pairs, at_once):
            stage = progress.part(part.start / pairs, part.stop / pairs)
            for scores in self._batch(range(part.start, part.stop), seed, stage, level)[
                : count - 2 * part.start
            ]:
                progress.check()
                values = (
                    self.kriger.transform.back(scores)
                    if self.kriger
                    else _without_samples(scores, self.model.treatment)
                )
                yield values.clip(*self._limits)

    def _level(self, progress: Progress) -> np.ndarray:
        """The mean of unconditional fields: the given one, else the kriged mean or trend."""
        if self.kriger is None or self._setup.mean is not None:
            return np.where(self._inside, self._setup.mean or 0.0, np.nan)
        trend = Kriger(
            self.kriger.samples,
            replace(self._setup, model=self.model, method="mean", neighbours=None),
            progress.quiet(),
        )
        return evaluate_at(
            lambda xy: trend.predict(xy).prediction.estimates, self.grid, progress.quiet()
        )[0]

    def _batch(self, pairs: range, seed: int, progress: Progress, level: np.ndarray) -> np.ndarray:
        fields = np.empty((2 * len(pairs), *self.grid.shape))

        def draw(index: int) -> np.ndarray:
            return self._draw(
                fields[2 * index : 2 * index + 2], np.random.default_rng([seed, pairs[index]])
            )

        drawn = np.dstack(list(in_parallel(draw, range(len(pairs)), progress.part(0, 0.5))))
        if self._conditioning is None:
            fields += level
            return fields
        kriger = self._conditioning
        data = kriger.route.observations
        # A shrunk coefficient is part of the random field, so each realisation draws its own.
        spreads = np.where(data.restraint > 0, data.restraint, np.inf) ** -0.5
        effects = np.hstack(
            [
                np.random.default_rng([seed, pair, 1]).normal(size=(len(spreads), 2))
                for pair in pairs
            ]
        )
        effects *= spreads[:, None]
        true, measured = drawn[:, np.argsort(self._order)] + data.drift @ effects
        route = self._corrector(kriger, true, measured, [[seed, p, 2] for p in pairs], progress)
        fields[:, ~self._inside] = np.nan

        def correction(xy: np.ndarray) -> np.ndarray:
            kriged = kriger.predict_with(route, xy, False, progress).estimates
            return kriged + (kriger.drift(xy) @ effects).T if spreads.any() else kriged

        for tile, layers in tiles_of(correction, self.grid, progress.part(0.5, 1), size=128):
            fields[(slice(None), *tile.slices)] += layers
        if self._calibrated:
            kriged, stretch = self._calibrated
            fields *= stretch
            fields += kriged * (1 - stretch)
        return fields

    def _corrector(
        self,
        kriger: Kriger,
        true: np.ndarray,
        measured: np.ndarray,
        seeds: list[list[int]],
        progress: Progress,
    ) -> Route:
        """Kriges the gaps between the samples and what they would have measured in the draws."""
        edge = np.full(
            len(kriger.data.edge_places), kriger.setup.edge.value if kriger.setup.edge else 0
        )
        known = np.append(kriger.observed.values, kriger.transform.forward(edge))
        gaps = known[:, None] - measured
        route = kriger.route.with_values(gaps)
        if self._exact is None:
            return route
        # A stand-in holds a sample only nearly within its interval, so it only starts the chains.
        exact, sampler = self._exact
        rows, scores = sampler.rows, np.repeat(known[:, None], true.shape[1], axis=1)
        scores[rows] = (
            true[rows]
            + evaluate_at(
                lambda xy: kriger.predict_with(route, xy, False, progress).estimates,
                kriger.samples.xy[rows],
                progress.quiet(),
            ).T
        )
        shape = sampler.sweeps, len(rows), 2
        chances = np.dstack([np.random.default_rng(seed).random(shape) for seed in seeds])
        gaps[rows] = sampler.drawn(scores, chances, progress) - true[rows]
        return exact.with_values(gaps)

    def _draw(self, pair: np.ndarray, random: np.random.Generator) -> np.ndarray:
        """Fill two unconditional fields, and return them at the samples: true, and as measured."""
        smooth, unit = self._fields.pair(random), self._fields.unit
        nugget = math.sqrt(given(self.model.nugget))
        pair[...] = (
            smooth
            + np.float32(nugget / unit) * random.standard_normal(smooth.shape, dtype=np.float32)
            if nugget
            else smooth
        )
        pair *= unit
        if self._conditioning is None:
            return np.empty((2, 0, 2))
        values = nugget * random.standard_normal((len(self._order), 2))
        # The points of an edge have no nugget.
        values[self._measured :] = 0
        if self._sites:
            values += self._sites.draw(smooth.reshape(2, -1), unit, random)
        values[self._on_centre] = pair.reshape(2, -1)[:, self._centres].T
        noise = np.sqrt(self._errors)[:, None] * random.standard_normal(values.shape)
        return np.array([values, values + noise])


def simulate(
    samples: Samples | None,
    grid: Grid,
    count: int,
    model: Model | None = None,
    *,
    conditional: bool = True,
    seed: int = 0,
    neighbours: int | None = None,
    method: str = "kriging",
    mean: float | None = None,
    trend: int = 0,
    covariates: Covariates | None = None,
    transform: str = "automatic",
    power: float = 1.0,
    lower_bound: float | None = None,
    upper_bound: float | None = None,
    edge: Edge | None = None,
    progress: Progress = SILENT,
) -> Iterator[np.ndarray]:
    """Draw equally likely maps, each of shape (rows, columns) and in the field's units.

    They are made as they are asked for, so memory does not grow with their number.

    Parameters
    ----------
    samples : None for unconditional fields from a complete model
    grid : cells outside its study area are NaN
    count : how many maps. The first ones do not depend on how many follow.
    model : as in ``krige``
    conditional : whether the maps honour the samples. If not, those give only the model, the mean
        and the histogram.
    seed : the same seed gives the same maps
    transform : as in ``krige``. But "automatic" takes the normal scores of much tied values, and
        of skewed ones if the maps are not conditional.
    neighbours, method, mean, trend, covariates, power, lower_bound, upper_bound : as in ``krige``
    edge : as in ``krige``
    progress : to follow or cancel the work

    Examples
    --------
    >>> import numpy as np
    >>> from geostat_plugin.engine import Grid, Model, Samples, simulate
    >>> samples = Samples([(0, 0), (10, 0), (0, 10), (10, 10)], [1, 2, 3, 6])
    >>> model = Model.parse("spherical(sill=4, range=30)")
    >>> maps = np.array(list(simulate(samples, Grid.from_bounds((0, 0, 10, 10), 1), 50, model)))
    >>> areas = (maps > 3).sum(axis=(1, 2))
    >>> maps.shape, bool(areas.min() < 50 < areas.max())
    ((50, 10, 10), True)
    """
    simulator = Simulator(
        samples,
        grid,
        model,
        conditional=conditional,
        neighbours=neighbours,
        method=method,
        mean=mean,
        trend=trend,
        covariates=covariates,
        transform=transform,
        power=power,
        lower_bound=lower_bound,
        upper_bound=upper_bound,
        edge=edge,
        progress=progress.part(0, 0.2),
    )
    return simulator.realisations(count, seed, progress.part(0.2, 1))
