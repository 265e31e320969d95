"""Many maps of the same ground: one for each date, depth or analyte."""

from __future__ import annotations

from collections.abc import Generator, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Callable

import numpy as np
from numpy.typing import ArrayLike

from ..fitting.automatic import FEWEST_POINTS, Fit
from ..interpolation.choice import kriger_for
from ..interpolation.kriger import Kriger
from ..interpolation.limits import sign_limits
from ..interpolation.preparation import TransformedSamples
from ..interpolation.result import KrigingResult
from ..interpolation.setup import Setup
from ..runtime.errors import Cancelled, GeostatError
from ..runtime.progress import SILENT, Progress
from ..runtime.workers import Job, Result, in_parallel
from ..survey.grid import Grid
from ..survey.samples import Samples
from ..tracks.levelling import levelled
from ..variogram.model import Model
from ..variogram.treatment import TAILS, Treatment
from .notes import ModelBorrowed
from .pooling import Pool

# With fewer samples, a model of a group's own is less sure than one shared with the others.
_FEW = 30
# Up to this many samples, a kriger for each core takes little memory.
_SMALL = 10_000


class Series:
    """Of ``groups`` that describe the same process, so that small ones can borrow from the rest."""

    def __init__(self, groups: Mapping[str, Samples], setup: Setup, progress: Progress) -> None:
        self._groups, self._setup, self._scores = groups, setup, dict[str, Samples]()
        self._pool: Pool | None = None
        if setup.model or setup.has_trend or all(len(one) >= _FEW for one in groups.values()):
            return
        for name, samples in groups.items():
            try:
                scores = TransformedSamples(samples, setup).scores
            except GeostatError:
                continue  # Said when its turn comes.
            if not scores.is_constant and scores.are_plain_points:
                self._scores[name] = scores
        freedom = sum(len(scores) - 1 for scores in self._scores.values())
        if len(self._scores) > 1 and freedom >= FEWEST_POINTS:
            self._pool = Pool(list(self._scores.values()), progress)

    def kriger(self, name: str, progress: Progress) -> Kriger:
        samples, fit = self._groups[name], None
        if self._pool and name in self._scores and len(samples) < _FEW:
            model, freedom = self._pool.model_for(self._scores[name])
            tails = float(np.clip(freedom, 3, TAILS))
            treatment = Treatment(
                self._setup.scale, limits=sign_limits(samples.values), tails=tails
            )
            fit = Fit(replace(model, treatment=treatment), (ModelBorrowed(),))
        return kriger_for(samples, self._setup, progress, fit)


def in_turn(
    work: Callable[[Job], Result],
    jobs: Sequence[Job],
    surveys: Iterable[Samples],
    progress: Progress,
) -> Generator[Result, None, None]:
    """A fit keeps only one core busy, so small surveys are worked several at once."""
    if max(map(len, surveys), default=0) <= _SMALL:
        yield from in_parallel(work, jobs, progress)
        return
    for done, job in enumerate(jobs):
        progress.step(done / len(jobs))
        yield work(job)


def krige_series(
    groups: Mapping[str, Samples],
    targets: Grid | ArrayLike,
    model: Model | None = None,
    *,
    neighbours: int | None = None,
    transform: str = "automatic",
    lower_bound: float | None = None,
    upper_bound: float | None = None,
    progress: Progress = SILENT,
) -> dict[str, KrigingResult | GeostatError]:
    """Krige each group. One that cannot be mapped gives its error, and does not stop the rest.

    Groups of under 30 samples share one shape of model, which is fitted to all the groups.

    Parameters
    ----------
    groups : the samples of each date, depth or analyte, by name
    targets, model, neighbours, transform, lower_bound, upper_bound : as in ``krige``
    progress : to follow or cancel the work

    Examples
    --------
    >>> from geostat_plugin.engine import Samples, krige_series
    >>> gauges = [(0, 0), (9, 1), (2, 8), (8, 9), (5, 4)]
    >>> rain = {"Mon": [3, 8, 2, 9, 5], "Tue": [0] * 5, "Wed": [12, 4, 10, 3, 7]}
    >>> maps = krige_series({day: Samples(gauges, mm) for day, mm in rain.items()}, [(9, 1)])
    >>> [round(float(found.estimate[0]), 6) for found in maps.values()]
    [8.0, 0.0, 4.0]
    """
    setup = Setup(
        model, neighbours, transform=transform, lower_bound=lower_bound, upper_bound=upper_bound
    )
    groups = {name: levelled(one, model, progress.quiet()) for name, one in groups.items()}
    work = partial(_map_of, Series(groups, setup, progress.quiet()), targets, progress.quiet())
    return dict(zip(groups, in_turn(work, list(groups), groups.values(), progress)))


def _map_of(
    series: Series, targets: Grid | ArrayLike, progress: Progress, name: str
) -> KrigingResult | GeostatError:
    try:
        kriger = series.kriger(name, progress)
    except Cancelled:
        raise
    except GeostatError as error:
        return error
    return kriger.result_at(targets, kriger.predict, False, progress)
