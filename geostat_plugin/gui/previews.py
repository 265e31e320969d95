"""Coarse maps, quick enough to follow a drag. They run off the main thread."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial
from typing import Callable

import numpy as np

from ..algorithms.framework.inputs import Inputs
from ..engine.fitting.automatic import Fit
from ..engine.interpolation.choice import kriger_for
from ..engine.interpolation.directions import DirectionKriger
from ..engine.interpolation.findings import WildEstimates
from ..engine.interpolation.kriger import Kriger
from ..engine.interpolation.result import LEAST_INFORMED
from ..engine.kriging.direct import DirectRoute
from ..engine.kriging.observations import ALL_SAMPLES_UP_TO
from ..engine.kriging.routing import check_neighbours
from ..engine.kriging.search import NothingInReach, Search
from ..engine.runtime.notes import Stabilised
from ..engine.runtime.progress import Progress
from ..engine.survey.grid import Grid
from ..engine.survey.mapping import evaluate_at
from ..engine.survey.samples import Samples
from ..gis import colours
from ..gis.classing import class_limits
from ..gis.plots.maps import classed_image, image_of
from ..gis.plots.plot import Image

_CELLS = 7_000
_NEAREST = 16


@dataclass(frozen=True)
class MapPreview:
    """``full`` is the grid that a run would write, and ``share`` its part inside the study area.

    With a radius or sectors, ``searched`` gives their outline at a place and the samples in it.
    """

    grid: Grid
    estimate: np.ndarray
    std_error: np.ndarray
    full: Grid
    share: float
    estimate_image: Image
    searched: Callable[[np.ndarray], tuple[list[np.ndarray], np.ndarray]] | None


def coarse(grid: Grid) -> Grid:
    return grid.coarsened(_CELLS)


def quick_neighbours(samples: Samples, wanted: int | None = None) -> int | None:
    """A coarse grid would build nearly every patch of a large survey for a cell or two each."""
    return wanted if len(samples) <= ALL_SAMPLES_UP_TO else min(wanted or _NEAREST, 4 * _NEAREST)


def preview_map(inputs: Inputs, samples: Samples, fit: Fit, progress: Progress) -> MapPreview:
    full, setup = inputs.grid(samples.xy, quietly=True), inputs.setup()
    check_neighbours(len(samples), setup.neighbours)
    # The mean needs no patches, and from a few neighbours it would be another map.
    if not (setup.method == "mean" or isinstance(setup.neighbours, Search) or samples.has_polygons):
        setup = replace(setup, neighbours=quick_neighbours(samples, setup.neighbours))
    grid, kriger = coarse(full), kriger_for(samples, setup, progress, fit)

    def evaluate(xy: np.ndarray) -> np.ndarray:
        found = kriger.predict(xy, progress=progress)
        return np.array([found.estimate, found.std_error, found.informed])

    estimate, std_error, informed = evaluate_at(evaluate, grid, progress)
    if isinstance(setup.neighbours, Search) and np.isnan(estimate).all():
        raise NothingInReach
    # Only what does not depend on the number of cells.
    inputs.remarks.pass_on(n for n in kriger.notes if isinstance(n, (Stabilised, WildEstimates)))
    image = classed_image(
        estimate, grid, colours.VIRIDIS, class_limits(estimate, inputs.request["CLASS_STEP"])
    )
    if isinstance(kriger, DirectionKriger):
        image = image_of(estimate % 360, grid, colours.CYCLE, (0, 360))
    elif setup.method != "mean":
        image = replace(image, faded=informed < LEAST_INFORMED)
    share, searched = float(np.isfinite(estimate).mean()), None
    if isinstance(setup.neighbours, Search):
        searched = partial(_searched, kriger, setup.neighbours)
    return MapPreview(grid, estimate, std_error, full, share, image, searched)


def _searched(
    kriger: Kriger, search: Search, place: np.ndarray
) -> tuple[list[np.ndarray], np.ndarray]:
    xy, route, found = kriger.samples.xy, kriger.route, np.empty(0, dtype=np.intp)
    if isinstance(route, DirectRoute):
        found = route.members_for(route.observations.locate(place[None]))
    lines = search.outline(kriger.model, float(np.ptp(xy, axis=0).max()))
    return [place + line for line in lines], xy[found[found < len(xy)]]
