"""Ranks ways of interpolating by cross-validation on the same samples.

A method ties with the best if its RMSE is within 2%; or within 10%, if the differences d of their
squared errors could be chance: mean(d) < 2·sd(d)/√n.

Source: Geostat's own.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Callable

import numpy as np

from ..interpolation.kriger import Kriger
from ..interpolation.preparation import TransformedSamples
from ..interpolation.setup import Setup
from ..multivariate.cokriging import Cokriger
from ..robust.kriger import RobustKriger
from ..runtime.errors import Cancelled, GeostatError
from ..runtime.notes import Note
from ..runtime.progress import SILENT, Progress
from ..survey.grid import Grid
from ..survey.samples import Samples
from ..survey.trend import Covariates
from ..validation.cross_validation import Validation, validate
from ..validation.folds import choose_folds
from ..validation.notes import CoverageChecked
from ..variogram.model import Model
from ..variogram.treatment import Treatment

# The error of an RMSE is then about a percent, below what counts as a gap.
MOST_SCORED = 5_000
# Gaps in RMSE, as shares: the first shows on no map, and the second counts even if it may be
# chance.
_NEGLIGIBLE = 0.02
_ALWAYS_MATTERS = 0.1
# Of two methods with equal errors, this much better a CRPS means more honest intervals.
_SHARPER = 1.05
_FAMILIES = {
    "exponential": "exponential()",
    "spherical": "spherical()",
    "matern": "matern(nu=1.5)",
    "gaussian": "gaussian()",
}


@dataclass(frozen=True)
class Entry:
    """One method of a comparison.

    Attributes
    ----------
    name, validation : such as "automatic", "log" or "idw", and its ``Validation``
    setup : its attributes are the arguments that ``krige`` would need. It is None for "robust" and
        "cokriging".
    tied : its gap to the best is too small to matter
    """

    name: str
    validation: Validation
    setup: Setup | None
    tied: bool = False


@dataclass(frozen=True)
class Comparison:
    """What ``compare`` returns.

    Attributes
    ----------
    ranking : an ``Entry`` for each method, from the smallest RMSE
    advised : among those that tie with the best, the plainest that has good intervals
    failures : the error of each method that did not apply, by name
    notes : what the user should be told
    """

    ranking: list[Entry]
    advised: Entry
    failures: dict[str, GeostatError]
    notes: tuple[Note, ...]


def compare(
    samples: Samples,
    model: Model | None = None,
    *,
    covariates: Covariates | None = None,
    secondary: Mapping[str, Samples] | None = None,
    folds: int = 0,
    spatial: bool = False,
    block_size: float | None = None,
    seed: int = 0,
    matched: bool | None = None,
    area: Grid | None = None,
    progress: Progress = SILENT,
) -> Comparison:
    """Rank models, transforms and predictors by cross-validation on the same folds.

    Parameters
    ----------
    samples : of more than 5,000, a random 5,000 are scored
    model, covariates : as in ``krige``. Each joins the ranking if it is given.
    secondary : as in ``cokrige``, which then joins the ranking
    folds, spatial, block_size, seed, matched, area : as in ``cross_validate``
    progress : to follow or cancel the work

    Examples
    --------
    >>> import numpy as np
    >>> from geostat_plugin.engine import Samples, compare
    >>> xy = np.random.default_rng(0).uniform(0, 100, (20, 2))
    >>> samples = Samples(xy, np.sin(xy[:, 0] / 20))
    >>> errors = {entry.name: entry.validation.scores.rmse for entry in compare(samples).ranking}
    >>> errors["automatic"] < errors["nearest"]
    True
    """
    samples = samples.at_points()
    transformed = TransformedSamples(samples, Setup(covariates=covariates))
    samples = transformed.samples
    automatic = Kriger(samples, Setup(), progress.part(0, 0.15))
    automatic.review(progress.quiet())
    sets, of_test = choose_folds(
        samples, Setup(model), folds, spatial, block_size, seed, matched, area
    )
    chosen, notes = scored_samples(samples, seed)
    notes += [*transformed.notes, *automatic.notes, *of_test]

    setups = _setups(samples, model, automatic.model, covariates)
    rivals: dict[str, Callable[..., Cokriger | RobustKriger]] = {
        "robust": partial(RobustKriger, samples, seed=seed)
    }
    if secondary:
        rivals = {"cokriging": partial(Cokriger, samples, secondary), **rivals}
    names = [*setups, *rivals]
    entries, failures = [], {}
    for index, name in enumerate(names):
        stage = progress.part(0.15, 1).part(index / len(names), (index + 1) / len(names))
        try:
            if name in rivals:
                rival = rivals[name](progress=stage.part(0, 0.7))
                entries.append(Entry(name, rival.validate(sets, chosen, stage.part(0.7, 1)), None))
            else:
                kriger = Kriger(samples, setups[name], stage.part(0, 0.7))
                found = validate(kriger, sets, chosen, stage.part(0.7, 1))
                entries.append(Entry(name, found, kriger.setup))
        except Cancelled:
            raise
        except GeostatError as error:
            failures[name] = error
    best = min(entries, key=lambda entry: entry.validation.scores.rmse)
    entries = [replace(entry, tied=_ties(entry.validation, best.validation)) for entry in entries]
    tied = [entry for entry in entries if entry.tied]
    sharpest = min(entry.validation.scores.crps for entry in tied)
    advised = next(entry for entry in tied if entry.validation.scores.crps <= _SHARPER * sharpest)
    return Comparison(
        sorted(entries, key=lambda e: e.validation.scores.rmse), advised, failures, tuple(notes)
    )


def scored_samples(samples: Samples, seed: int) -> tuple[np.ndarray, list[Note]]:
    """All the samples, or a random few thousand, which score a method just as well."""
    if len(samples) <= MOST_SCORED:
        return np.arange(len(samples)), []
    chosen = np.random.default_rng(seed).choice(samples.spatial_order(), MOST_SCORED, replace=False)
    return np.sort(chosen), [CoverageChecked(MOST_SCORED, len(samples))]


def _setups(
    samples: Samples, given: Model | None, automatic: Model, covariates: Covariates | None
) -> dict[str, Setup]:
    """From the plainest to the most unusual."""
    setups = {"automatic": Setup(automatic)}
    if given is not None:
        setups = {"given": Setup(given), **setups}
    if automatic.treatment.warp:
        setups["plain"] = Setup(transform="none")
    setups.update({name: Setup(Model.parse(text)) for name, text in _FAMILIES.items()})
    setups["trend"] = Setup(trend=1)
    setups.update(
        {name: Setup(Model.parse(f"{name}()")) for name in ("thin_plate", "cubic_spline")}
    )
    if covariates is not None:
        setups["covariates"] = Setup(covariates=covariates)
    if abs(samples.skewness) > 0.5:
        positive = ("log", "box-cox") if samples.values.min() > 0 else ()
        setups.update({name: Setup(transform=name) for name in (*positive, "normal-scores")})
    # The other predictors take the values as they are.
    limits = automatic.treatment.limits.within(automatic.treatment.censored)
    automatic = automatic.with_treatment(Treatment(limits=limits), samples.values)
    setups.update(
        {name: Setup(automatic, method=name) for name in ("plso", "plsm", "pls", "covariance")}
    )
    setups["idw"] = Setup(automatic, neighbours=12, method="idw", power=2)
    setups["nearest"] = Setup(automatic, neighbours=1, method="idw")
    return setups


def _ties(one: Validation, best: Validation) -> bool:
    gap = one.scores.rmse - best.scores.rmse
    if gap <= _NEGLIGIBLE * best.scores.rmse:
        return True
    losses = one.residual**2 - best.residual**2
    losses = losses[np.isfinite(losses)]
    by_chance = losses.mean() < 2 * losses.std() / math.sqrt(len(losses))
    return bool(by_chance and gap <= _ALWAYS_MATTERS * best.scores.rmse)
