"""From samples to whole boundary lines.

    z = a level in each region + a Gaussian field

Find the likeliest split of the samples in two (sides.py), and keep it if fields that have no
boundary rarely give one as clear (significance.py). Take its step out and look again. Then place
each line between the samples (course.py), and measure the steps between the regions (drawing.py).

Source: Geostat's own.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from ..detection.notes import ManyTies
from ..detection.settings import DetectionSettings
from ..runtime.blas import single_threaded_blas
from ..runtime.geometry import shapely_modules
from ..runtime.notes import Note
from ..runtime.progress import SILENT, Progress
from ..survey.coverage import Coverage
from ..survey.grid import Grid, map_pixel_size
from ..survey.mapping import Evaluate, evaluate_at
from ..survey.samples import Samples
from ..survey.warps import Warp
from ..tracks.passes import find_passes
from . import notes
from .drawing import Canvas, Drawing
from .placing import courses_of
from .scale import likeliest_warp
from .sides import SideSearch
from .significance import Significance
from .sites import FEWEST_SITES, MOST_SITES, Sites
from .splitting import split_up
from .stepped_map import stepped_map
from .ties import Ties

_FEW = 80


class Boundaries:
    """What ``trace_boundaries`` returns.

    Attributes
    ----------
    lines : every ``BoundaryLine``, the clearest first
    p_value : that of the clearest split of the samples, also when it gave no line
    warp : the scale that skewed values were searched on, or None
    grid, notes : the study area, and what the user should be told
    """

    def __init__(
        self,
        samples: Samples,
        grid: Grid,
        p_value: float,
        said: list[Note],
        warp: Warp | None,
        drawing: Drawing | None,
    ) -> None:
        self.grid, self.p_value, self.notes = grid, p_value, tuple(said)
        self.lines = drawing.lines if drawing else []
        self.warp, self._samples, self._drawing = warp, samples, drawing

    def probability(self, xy: ArrayLike) -> np.ndarray:
        """The chance that each place is on the higher side of the nearest line; NaN without one."""
        xy = np.asarray(xy, dtype=float)
        if self._drawing is None:
            return np.full(len(xy), np.nan)
        return self._drawing.chances[self._drawing.grid.cells_at(xy)]

    def estimate(self, targets: Grid | ArrayLike, progress: Progress = SILENT) -> np.ndarray:
        """The kriged map with a step at each line, on a grid or at places of shape (m, 2)."""
        return evaluate_at(self.mapper(progress.part(0, 0.3)), targets, progress.part(0.3, 1))[0]

    def mapper(self, progress: Progress = SILENT) -> Evaluate:
        """Fits that map once, and gives the function from places to its values, shape (1, m)."""
        return stepped_map(self._samples, self._drawing, progress)


def trace_boundaries(
    samples: Samples,
    grid: Grid | None = None,
    *,
    level: float = 0.05,
    simulations: int = 400,
    seed: int = 0,
    progress: Progress = SILENT,
) -> Boundaries:
    """Find the lines across which the mean of the field steps. It needs Shapely.

    Parameters
    ----------
    samples : 20 at least. Under 80, only large steps are found.
    grid : its study area, to which the lines are cut. By default it lies around the samples.
    level : the chance that a field without any boundary gives a line
    simulations, seed : of the fields without a boundary that the p-values come from
    progress : to follow or cancel the work

    Examples
    --------
    >>> import numpy as np
    >>> from geostat_plugin.engine import Samples, trace_boundaries
    >>> random = np.random.default_rng(0)
    >>> xy = random.uniform(0, 100, (80, 2))
    >>> values = random.normal(0, 0.5, 80) + 8 * (np.hypot(*(xy - 50).T) < 30)
    >>> (line,) = trace_boundaries(Samples(xy, values), simulations=50).lines
    >>> line.is_closed, round(line.step), round(line.length, -1)
    (True, 8, 190.0)
    """
    settings = DetectionSettings(level=level, simulations=simulations, seed=seed)
    tracer = Tracer(samples, grid, settings, progress.part(0, 0.1))
    return tracer.trace(progress=progress.part(0.1, 1))


class Tracer:
    """For one set of locations. Further fields measured there reuse its simulations."""

    def __init__(
        self,
        samples: Samples,
        grid: Grid | None,
        settings: DetectionSettings,
        progress: Progress = SILENT,
    ) -> None:
        shapely_modules()
        samples = samples.without_repeats().on_the_map()
        samples.require(FEWEST_SITES)
        self._order, self._seed = samples.spatial_order(), settings.seed
        self._samples = samples.take(self._order)
        xy = self._samples.xy
        coverage = Coverage(xy)
        if coverage.hull.area < 1e-3 * coverage.hull.diameter**2:
            raise notes.NoRoomForLine
        self._grid = grid or Grid.around(xy, map_pixel_size(xy))
        self._canvas = Canvas(xy, coverage.spacing, self._grid)
        places = self._canvas.scaled(xy)
        self._sites = Sites.spread_over(places, find_passes(places))
        self._search = SideSearch(self._sites, progress)
        self._significance = Significance(self._sites, self._search, settings)

    def trace(self, values: np.ndarray | None = None, progress: Progress = SILENT) -> Boundaries:
        """Of the samples' own values, or of others given in the same order."""
        sites, samples, drawing = self._sites, self._samples, None
        samples = samples if values is None else samples.with_values(values[self._order])
        samples.require_variation()
        read, said = sites.tamed(sites.read(samples.values)), self._survey_notes(samples)
        if not np.ptp(read):
            return Boundaries(samples, self._grid, 1.0, said, None, None)
        with single_threaded_blas():
            ties = Ties.of(read)
            warp = likeliest_warp(read, ties, self._search)
            scores = warp.forward(samples.values) if warp else samples.values
            tamed = sites.tamed(sites.read(scores))
            if lone := int(np.count_nonzero(tamed != sites.read(scores))):
                said.append(notes.LoneValues(lone))
            # In units of their spread, so that no tolerance depends on the field's.
            tested, scores = ((one - tamed.mean()) / tamed.std() for one in (tamed, scores))
            found = split_up(
                sites, tested, ties, self._search, self._significance, progress.part(0, 0.7)
            )
            if len(found.sides):
                courses, sides = courses_of(sites, scores, found, self._seed, progress.part(0.7, 1))
                found = found._replace(sides=sides)
                drawing = Drawing(self._canvas, sites, tamed, warp, found, courses)
        said += [notes.SearchWarped()] * (warp is not None)
        return Boundaries(samples, self._grid, found.p_values[0], said, warp, drawing)

    def _survey_notes(self, samples: Samples) -> list[Note]:
        commonest = np.unique(samples.values, return_counts=True)[1].max() / len(samples)
        possible = [
            (notes.FewForLines(len(samples)), len(samples) < _FEW),
            (notes.SearchThinned(len(self._sites)), len(samples) > MOST_SITES),
            (notes.PassesAllowedFor(), self._sites.passes is not None),
            (ManyTies(float(commonest)), commonest > 0.25),
        ]
        return [*samples.notes, *(note for note, holds in possible if holds)]
