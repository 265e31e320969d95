"""The threshold of T at which a map without any boundary shows a zone with a chosen chance.

The local level α stands for the threshold t = −2 ln α. By default t is lowered as far as at most a
share η of simulated fields show a zone. The quick rule counts N integral ranges in the area:

    α = 1 − (1 − η)^(1/N)

Source: Gabriel (2004), section 7.2.
"""

from __future__ import annotations

import math
from typing import Callable

import numpy as np

from ..runtime.progress import SILENT, Progress
from ..simulation.points import simulate_points
from ..variogram.model import Model
from ..variogram.structure import given
from .errors import NoIntegralRange, TooManySimulations
from .excursions import Excursions, find_highs
from .survey import Survey

# The mean of T where nothing happens. A lower threshold would mark most of any map.
_LOWEST = 2.0
# Highs kept in memory at once, which sets how low the first search may go.
_MOST_HIGHS = 1e6
# A gigabyte in single precision.
_MOST_VALUES = 250_000_000


def threshold_of(alpha: float) -> float:
    return -2 * math.log(alpha)


def null_fields(
    survey: Survey, model: Model, simulations: int, seed: int, progress: Progress = SILENT
) -> np.ndarray:
    count = len(survey.xy)
    if count * simulations > _MOST_VALUES:
        raise TooManySimulations(simulations, count, _MOST_VALUES // count)
    return simulate_points(model, survey.xy, simulations, np.random.default_rng(seed), progress)


def calibrated_threshold(
    survey: Survey,
    model: Model,
    level: float = 0.05,
    invariant: bool = False,
    simulations: int = 1000,
    seed: int = 0,
    progress: Progress = SILENT,
) -> float:
    """Monte-Carlo threshold for a model that is taken to be the true one."""
    fields = null_fields(survey, model, simulations, seed, progress.part(0, 0.2))
    rest = progress.part(0.2, 1)
    return search_threshold(
        survey,
        lambda floor: Excursions(
            find_highs(survey, model, fields, floor, invariant, rest), survey.grid
        ),
        level,
        simulations,
    )


def search_threshold(
    survey: Survey,
    above: Callable[[float], Excursions],
    level: float,
    simulations: int,
    floor: float = 9.0,
) -> float:
    """The lowest threshold, coming from above, at which at most ``level`` of the fields alarm.

    The search keeps the values of T above ``floor``, and starts again lower if it gets there.
    """
    allowed = int(level * simulations + 1e-9)
    floor = max(floor, 2 * math.log(int(survey.inside.sum()) * simulations / _MOST_HIGHS))
    while True:
        threshold = _descend(above(floor), level, allowed, floor)
        if threshold is not None or floor <= _LOWEST:
            return threshold or _LOWEST
        floor = max(floor - 3.5, _LOWEST)


def _descend(excursions: Excursions, level: float, allowed: int, floor: float) -> float | None:
    """None if the search reaches the floor. The count of alarms is not monotone: no bisection."""
    highs = excursions.highs
    maxima = np.sort(highs.statistic[np.unique(highs.field, return_index=True)[1]])[::-1]
    if len(maxima) <= allowed:
        return None
    tenths = math.floor(10 * float(maxima[allowed])) + 1
    for step in (10, 1):
        while (
            tenths - step >= 10 * floor
            and excursions.alarms((tenths - step) / 10, level) <= allowed
        ):
            tenths -= step
    return tenths / 10 if tenths - 1 >= 10 * floor else None


def integral_range_alpha(model: Model, area: float, level: float = 0.05) -> float:
    """The local level if the area held one independent test per integral range."""
    total = 0.0
    for structure in model.structures:
        unit = structure.function.integral_range
        if unit is None or structure.zonal:
            raise NoIntegralRange
        total += given(structure.sill) * unit * given(structure.ratio) * structure.scale**2
    tests = max(area * model.partial_sill / total, 1)
    return float(1 - (1 - level) ** (1 / tests))
