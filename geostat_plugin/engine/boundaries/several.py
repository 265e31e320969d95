"""Several fields at the same places, and the one correlation that suits them all."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import reduce

import numpy as np
from scipy import special

from ..detection.skew import SKEWED, step_explains_skew
from ..detection.steps import StepSearch, reference_model
from ..detection.survey import ALL_SAMPLES_UP_TO
from ..kriging.system import KrigingSystem
from ..runtime.notes import Note
from ..runtime.progress import Progress
from ..survey.hull import Hull
from ..survey.partition import spread_out
from ..survey.samples import Samples, location_keys
from ..survey.transforms import NormalScores
from ..variogram.model import Model
from ..variogram.structure import Structure
from . import notes
from .covariances import Covariances
from .sites import FEWEST_SITES, Sites

# Of the largest variance. A combination of the fields with less repeats the others.
REDUNDANT = 1e-6
# Ranges that differ by more than this factor are not one correlation.
_UNLIKE = 2.0
# In deviance: what some field must gain by a model of its own, before their ranges are compared.
_PLAINLY = 12.0
# For each of the thousands of steps that are tried.
_STEP_LEVEL = 3e-5
# In deviance, beyond that level. A step that gains this shows under any correlation.
_OBVIOUS = 40.0


def in_common(fields: Iterable[Samples]) -> tuple[list[Samples], list[Note]]:
    """Each field at the places that have them all, in one order."""
    every = [one.without_repeats().on_the_map() for one in fields]
    keys = [location_keys(one.xy) for one in every]
    common = reduce(np.intersect1d, keys)
    lost = len(reduce(np.union1d, keys)) - len(common)
    taken = [
        one.take(np.intersect1d(own, common, return_indices=True)[1])
        for one, own in zip(every, keys)
    ]
    return taken, [notes.PlacesLost(lost)] if lost else []


def jointly_tested(fields: Mapping[str, Samples]) -> tuple[np.ndarray, np.ndarray, list[Note]]:
    """The places, and the standardised values there, shape (n, p)."""
    if len(fields) < 2:
        raise notes.OneFieldOnly
    (every, said), columns = in_common(fields.values()), []
    every[0].require(FEWEST_SITES)
    some = np.sort(spread_out(every[0].xy, ALL_SAMPLES_UP_TO))
    said += [notes.JointlyThinned(len(some))] * (len(some) < len(every[0]))
    for name, samples in zip(fields, (one.take(some) for one in every)):
        samples.require_variation()
        values = samples.values
        if abs(samples.skewness) > SKEWED and not step_explains_skew(samples):
            values = NormalScores(values).forward(values)
            said.append(notes.ScoresTested(name))
        columns.append((values - values.mean()) / values.std())
    return every[0].xy[some], np.column_stack(columns), said


def shared_correlation(
    xy: np.ndarray, values: np.ndarray, progress: Progress
) -> tuple[Model, np.ndarray, list[Note]]:
    """By the summed likelihood, and the drift that goes with it.

    A real step would inflate the variances, which would then hide it. So the likeliest one is put
    in the drift, if it is too clear for chance to add much to the false alarms. With an obvious
    step, the correlation is still that of the values as they are: the shorter one that is left
    would take each side's height over the mean for a slope, and spread the zone over the map.
    """
    spacing, drift = Hull.of(xy).spacing(len(xy)), np.ones((len(xy), 1))
    sites = Sites((xy - xy.mean(axis=0)) / spacing, np.arange(len(xy)), None)
    bank, (strengths, axes) = Covariances(sites, progress), np.linalg.eigh(values.T @ values)
    independent = values @ axes[:, strengths > REDUNDANT * strengths[-1]]
    both, guide = np.column_stack([values, independent]), reference_model(4.0)
    among = guide.covariance(sites.xy, sites.xy) + guide.noise * np.eye(len(xy))
    sides = StepSearch(sites.xy, KrigingSystem(among, drift, drift).contrasts()).best(both)
    tables = bank.deviances(both, sides.T[:, :, None].repeat(both.shape[1], axis=2))
    tables[:, [bool(one.tilt) for one in bank.models]] = np.inf
    costs = tables[:, :, values.shape[1] :].sum(axis=2).min(axis=1)
    costs[1:] += special.chdtri(independent.shape[1], _STEP_LEVEL)
    step = int(costs.argmin())
    table = tables[step if costs[0] - costs[step] < _OBVIOUS else 0]
    drift = np.column_stack([drift, sides[:, step - 1]]) if step else drift
    own, best = table[:, : values.shape[1]], int(table[:, values.shape[1] :].sum(axis=1).argmin())
    chosen = own.argmin(axis=0) if (own[best] - own.min(axis=0)).max() > _PLAINLY else [best]
    ranges, found = [bank.models[index].reach for index in chosen], bank.models[best]
    shape = Structure(
        "matern",
        1 - found.nugget,
        found.reach * spacing,
        found.smoothness,
        found.azimuth,
        found.ratio,
    )
    shape = replace(shape, family="exponential", shape=None) if found.smoothness < 1 else shape
    unlike = max(ranges) / min(ranges)
    return (
        Model((shape,), found.nugget),
        drift,
        [notes.UnlikeRanges(unlike)] if unlike > _UNLIKE else [],
    )
