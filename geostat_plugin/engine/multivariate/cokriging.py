"""Ordinary cokriging: one field estimated with the help of others.

It is the one kriging system on the stacked samples of all the variables, with a constant drift for
each. So the weights add up to 1 over the field's own samples, and to 0 over each other variable's.

Source: Chilès and Delfiner (1999).
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Callable

import numpy as np
from numpy.typing import ArrayLike

from ..fitting.automatic import FEWEST_POINTS
from ..interpolation import review
from ..interpolation.calibration import calibration_of, checked_samples
from ..interpolation.preparation import TransformedSamples
from ..interpolation.readings import Readings
from ..interpolation.result import KrigingResult
from ..interpolation.setup import Setup
from ..interpolation.tally import Tally
from ..kriging.prediction import LinearPrediction
from ..kriging.route import Route
from ..kriging.routing import one_system, route_for
from ..runtime.errors import TooFewPointsToFit, check_list
from ..runtime.notes import Note
from ..runtime.progress import SILENT, Progress
from ..survey.grid import Grid
from ..survey.mapping import evaluate_at
from ..survey.samples import Samples
from ..validation.buffers import without_sets
from ..validation.cross_validation import Validation, summarise
from ..validation.folds import Folds
from ..variogram.model import Model
from .coregionalisation import CoObservations, Coregionalisation
from .fitting import fit_coregionalisation
from .notes import Correlation, Transformed

# The sills to fit grow as the square of the number of variables.
MAX_SECONDARY = 9


class Cokriger:
    """Fits the joint model once, to predict or validate with. The arguments are ``cokrige``'s."""

    def __init__(
        self,
        samples: Samples,
        secondary: Mapping[str, Samples],
        model: Coregionalisation | Model | None = None,
        *,
        transform: str = "automatic",
        neighbours: int | None = None,
        name: str = "z",
        lower_bound: float | None = None,
        upper_bound: float | None = None,
        progress: Progress = SILENT,
    ) -> None:
        check_list("secondary", secondary, MAX_SECONDARY)
        joint = model if isinstance(model, Coregionalisation) else None
        own = model.direct() if isinstance(model, Coregionalisation) else model
        # Which repeat of one variable goes with which of another is not known.
        sets = [one.without_repeats() for one in (samples, *secondary.values())]
        for one in sets if joint is None else ():
            one.require(FEWEST_POINTS, TooFewPointsToFit)
            one.require_variation()
        setup = Setup(own, transform=transform, lower_bound=lower_bound, upper_bound=upper_bound)
        first = TransformedSamples(sets[0], setup)
        first = first.with_model(first.fit(progress.part(0, 0.2)).model)
        data = [first, *(_helper(one, first, progress.quiet()) for one in sets[1:])]
        self.samples, self.transform, alone = first.samples, first.transform, first.model or Model()
        if joint is None:
            scores = [
                first.under(alone, progress),
                *(d.for_fitting(None, progress.quiet()) for d in data[1:]),
            ]
            joint = fit_coregionalisation(scores, alone, own is not None, progress.part(0.3, 1))
        self.coregionalisation = joint = replace(joint, treatment=alone.treatment)
        self.model = joint.direct()
        self._sets = [one.under(joint.direct(i), progress) for i, one in enumerate(data)]
        self._plain = [one.samples.values for one in data]
        self._noise = first.noise(self.model)
        self._notes = [
            *first.notes,
            *review.decisions(first),
            *review.data_notes(first, setup),
            *(
                Transformed(label, name)
                for label, one in zip(secondary, data[1:])
                if first.treatment.warp and not one.transform.is_plain
            ),
            *(Correlation(label, joint.correlation(i)) for i, label in enumerate(secondary, 1)),
        ]
        self._neighbours = neighbours
        self._route = self._route_of([np.ones(len(one), dtype=bool) for one in sets])
        self._tally = Tally(self.samples, setup)
        checked = checked_samples(self.samples)
        found = LinearPrediction(
            self._without(checked, lambda rows: list(rows[:, None]), progress.quiet())
        )
        errors = Readings(self.samples.take(checked), self.transform).standardised(
            found, self._noise[checked]
        )
        self._calibration = None
        if self.model.treatment.is_calibrated:
            self._calibration = calibration_of(self.samples, checked, found.estimate, errors)
        self._notes += review.error_notes(
            first, checked, found.estimate, errors, False, progress.quiet()
        )

    def _route_of(self, kept: list[np.ndarray]) -> Route:
        """Of some samples of each variable."""
        # On one scale, or a variable in small units would drown in the rounding of another.
        model, sets = self.coregionalisation, self._sets
        spreads = np.sqrt(np.diag(model.sills.sum(axis=0)))
        factors = spreads[0] / np.where(spreads > 0, spreads, spreads[0])
        centred = [
            sets[0],
            *(
                s.with_values((s.values - s.values.mean()) * k, s.errors * k**2)
                for s, k in zip(sets[1:], factors[1:])
            ),
        ]
        scaled = replace(model, sills=model.sills * np.outer(factors, factors))
        data = CoObservations([one.take(mask) for one, mask in zip(centred, kept)], scaled)
        if (warp := model.treatment.warp) and warp.plain:
            # The plain values stand to each other as the scores do.
            gains = [s.values.std() / (z.std() or 1.0) for s, z in zip(centred, self._plain)]
            plain = [self._plain[0]]
            plain += [(z - z.mean()) * k / gains[0] for z, k in zip(self._plain[1:], gains[1:])]
            columns = (np.concatenate(c) for c in ([s.values for s in centred], plain))
            data.set_values(np.column_stack(list(columns))[np.concatenate(kept)])
        return route_for(data, self._neighbours)

    @property
    def notes(self) -> tuple[Note, ...]:
        return (*self._notes, *self._route.notes, *self._tally.notes)

    def predict(self, xy: np.ndarray, progress: Progress = SILENT) -> KrigingResult:
        found = self._predict(self._route, xy, progress)
        if self._calibration:
            found.variance *= self._calibration(xy, found.estimate)
        result = KrigingResult(found, self.transform, self.model)
        self._tally.add(result, xy)
        return result

    def _predict(self, route: Route, xy: np.ndarray, progress: Progress) -> LinearPrediction:
        drift = np.tile(np.eye(len(self._sets))[0], (len(xy), 1))
        return route.predict(route.observations.targets(xy, drift), progress=progress)

    def _with_companions(self, sets: list[np.ndarray]) -> list[np.ndarray]:
        """A secondary variable known only where the field is known is left out along with it."""
        data = self._route.observations
        own_sites, companions = data.site[: len(self.samples)], []
        for rows in data.variables[1:]:
            if np.isin(data.site[rows], own_sites).all():
                at_site = np.full(data.site.max() + 1, -1)
                at_site[data.site[rows]] = rows
                companions.append(at_site[own_sites])
        joined = (np.concatenate([rows, *(c[rows] for c in companions)]) for rows in sets)
        return [rows[rows >= 0] for rows in joined]

    def _without(
        self,
        rows: np.ndarray,
        sets_of: Callable[[np.ndarray], list[np.ndarray]],
        progress: Progress,
    ) -> np.ndarray:
        def joined(some: np.ndarray) -> list[np.ndarray]:
            return self._with_companions(sets_of(some))

        return without_sets(self._route, rows, joined, progress, self._neighbours)

    def validate(
        self, folds: Folds = None, chosen: np.ndarray | None = None, progress: Progress = SILENT
    ) -> Validation:
        count, data = len(self.samples), self._route.observations
        chosen = np.arange(count) if chosen is None else chosen
        table = LinearPrediction.unknown(count, data.values.shape[1]).table
        if not isinstance(folds, list):
            sets_of = folds.sets if folds else lambda rows: list(rows[:, None])
            table[:, chosen] = self._without(chosen, sets_of, progress)
        elif whole := one_system(self._route):
            sets = self._with_companions(folds)
            rows = np.concatenate(sets)
            table[:, rows[rows < count]] = whole.leave_out(sets).table[:, rows < count]
        else:
            for fold, rows in zip(folds, self._with_companions(folds)):
                kept = ~np.isin(np.arange(len(data)), rows)
                route = self._route_of(np.split(kept, np.cumsum([len(s) for s in self._sets[:-1]])))
                table[:, fold] = self._predict(route, self.samples.xy[fold], progress).table
        found = LinearPrediction(table[:, chosen])
        if self._calibration:
            found.variance *= self._calibration.without_own(self.samples.xy[chosen], found.estimate)
        result = KrigingResult(found, self.transform, self.model)
        return summarise(self.samples.take(chosen), result, self._noise[chosen], self.notes)


def _helper(samples: Samples, first: TransformedSamples, progress: Progress) -> TransformedSamples:
    """A secondary variable takes the field's transform, or its own warp if the field has one."""
    scale = first.treatment.scale
    # What relates to a lognormal quantity mostly does so by ratios.
    if not isinstance(scale, str) and scale.is_logarithm and samples.values.min() > 0:
        scale = "log"
    if isinstance(scale, str):
        return TransformedSamples(samples, Setup(transform=scale))
    data = TransformedSamples(samples, Setup())
    too_little = len(samples) < FEWEST_POINTS or samples.is_constant
    return data if too_little else data.with_model(data.fit(progress).model)


def cokrige(
    samples: Samples,
    secondary: Mapping[str, Samples],
    targets: Grid | ArrayLike,
    model: Coregionalisation | Model | None = None,
    *,
    transform: str = "automatic",
    neighbours: int | None = None,
    name: str = "z",
    lower_bound: float | None = None,
    upper_bound: float | None = None,
    progress: Progress = SILENT,
) -> KrigingResult:
    """Estimate a field with the help of related ones, by ordinary cokriging.

    Parameters
    ----------
    samples : the field to map
    secondary : up to nine helping variables by name. They need not share any location with it.
    targets : a ``Grid``, or points of shape (m, 2)
    model : a whole ``Coregionalisation``; or the field's own model, which is held while the rest is
        fitted; or None to have it all fitted
    transform : as in ``krige``, for every variable. If "automatic" warps the field, each other
        variable gets the logarithm too, or a warp of its own.
    neighbours : as in ``krige``, counted for each variable
    name : of the field, for the notes
    lower_bound, upper_bound : as in ``krige``
    progress : to follow or cancel the work

    Examples
    --------
    >>> from geostat_plugin.engine import Coregionalisation, Model, Samples, cokrige
    >>> samples = Samples([(0, 0), (10, 0), (0, 10), (10, 10)], [1, 2, 3, 6])
    >>> model = Model.parse("spherical(sill=4, range=30)")
    >>> cheap = Samples([*samples.xy, (5, 5)], [1, 2, 3, 6, 5])
    >>> joint = Coregionalisation.parse(model, "0 0; 0 0 | 4 3; 3 4", 2)
    >>> cokrige(samples, {"cheap": cheap}, [(5, 5)], joint).estimate.round(2).tolist()
    [4.5]
    """
    cokriger = Cokriger(
        samples,
        secondary,
        model,
        transform=transform,
        neighbours=neighbours,
        name=name,
        lower_bound=lower_bound,
        upper_bound=upper_bound,
        progress=progress.part(0, 0.5),
    )
    table = evaluate_at(
        lambda xy: cokriger.predict(xy, progress=progress).prediction.table,
        targets,
        progress.part(0.5, 1),
    )
    return KrigingResult(
        LinearPrediction(table), cokriger.transform, cokriger.model, cokriger.notes
    )
