"""The chance that a survey shows a jump of a given size, wherever it might lie.

A jump adds a mean μ to the samples, so that T is a non-central χ²:

    power = P(χ²₂(λ) ≥ t),   λ = (a₁·Rμ)² + (a₂·Rμ)², with a and R as in gradient.py

The power of a window of cells is simulated.

Source: Gabriel (2004).
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy import ndimage, optimize, special

from ..kriging.neighbourhood import Finder
from ..runtime.errors import BeyondLimits, NotAChance, check_list
from ..runtime.matrices import product
from ..runtime.progress import SILENT, Progress
from ..runtime.workers import in_parallel
from ..survey.grid import Grid, Tile
from ..survey.hull import Hull
from ..survey.samples import Samples
from ..variogram.experimental import MAX_DIRECTIONS
from ..variogram.model import Model
from .errors import NoGradient, WindowTooLarge
from .gradient import GradientWeights
from .survey import Part, Survey, detection_pixel_size
from .threshold import calibrated_threshold, null_fields, threshold_of

DIRECTIONS = (0.0, 45.0, 90.0, 135.0)
# The work grows as the square of the window.
MAX_WINDOW = 15
# Small, as each cell of a tile holds all its simulations.
_WINDOW_TILE = 8


@dataclass(frozen=True)
class Power:
    """What ``detection_power`` returns.

    Attributes
    ----------
    grid, power : the chance for each cell, shape (rows, columns); NaN where there is no test
    threshold : the value that T must pass
    """

    grid: Grid
    power: np.ndarray
    threshold: float


def detection_power(
    xy: np.ndarray,
    grid: Grid | None,
    model: Model,
    jump: float,
    *,
    alpha: float | None = None,
    level: float = 0.05,
    window: int = 0,
    known_mean: bool = False,
    directions: tuple[float, ...] = DIRECTIONS,
    neighbours: int | None = None,
    simulations: int = 1000,
    seed: int = 0,
    progress: Progress = SILENT,
) -> Power:
    """Map the chance that a straight jump through each cell would pass the threshold.

    It needs no values, so it also judges a planned survey. The model is taken as known, which makes
    the chances optimistic.

    Parameters
    ----------
    xy : the locations, shape (n, 2)
    grid : None for cells around them, four to a spacing
    model : a complete model
    jump : its size, in the units of the model's values
    alpha, level, neighbours, simulations, seed : as in ``detect_abrupt_change``
    window : with k here, any of the (2k + 1)² cells around a cell may pass
    known_mean : whether the test would be given the mean
    directions : of the jump, in degrees anticlockwise from east. The chance is the mean over them.
    progress : to follow or cancel the work

    Examples
    --------
    >>> import numpy as np
    >>> from geostat_plugin.engine import Model, detection_power
    >>> xy = np.random.default_rng(0).uniform(0, 100, (60, 2))
    >>> model = Model.parse("exponential(sill=1, range=30)")
    >>> small, large = (detection_power(xy, None, model, jump, alpha=0.001) for jump in (1, 10))
    >>> bool(np.nanmedian(small.power) < 0.05), bool(np.nanmedian(large.power) > 0.8)
    (True, True)
    """
    if not 0 <= window <= MAX_WINDOW:
        raise BeyondLimits("window", window, 0, MAX_WINDOW)
    check_list("directions", directions, MAX_DIRECTIONS)
    if alpha is not None and not 0 < alpha < 1:
        raise NotAChance("alpha", alpha)
    sites = Samples(xy, np.zeros(len(xy)))
    sites.require(4)
    xy = sites.xy[sites.spatial_order()]
    survey = Survey(xy, grid or Grid.around(xy, detection_pixel_size(xy)), known_mean, neighbours)
    if alpha is None:
        threshold = calibrated_threshold(
            survey, model, level, False, simulations, seed, progress.part(0, 0.3)
        )
        progress = progress.part(0.3, 1)
    else:
        threshold = threshold_of(alpha)
    if window:
        noise = null_fields(survey, model, simulations, seed)
        power = _window_power(survey, model, jump, threshold, window, directions, noise, progress)
    else:
        power = pointwise_power(unit_shifts(survey, model, directions, progress), jump, threshold)
    if window == 0 and np.isnan(power).all():
        raise NoGradient
    return Power(survey.grid, power, threshold)


def _sides(xy: np.ndarray, places: np.ndarray, direction: float) -> np.ndarray:
    """±½ for each place (rows) and sample: the means around a unit jump through that place."""
    angle = math.radians(direction)
    normal = np.array([-math.sin(angle), math.cos(angle)])
    beyond = (xy - xy[0]) @ normal - ((places - xy[0]) @ normal)[:, None]
    return np.where(beyond >= -1e-12 * np.ptp(xy, axis=0).max(), 0.5, -0.5)


def unit_shifts(
    survey: Survey,
    model: Model,
    directions: tuple[float, ...] = DIRECTIONS,
    progress: Progress = SILENT,
) -> np.ndarray:
    """The non-centrality of T under a unit jump: shape (directions, rows, columns)."""

    def evaluate(part: Part) -> tuple[np.ndarray, np.ndarray]:
        weights = product(part.gradient.weights, part.contrasts)
        xy, places = survey.xy[part.members], survey.grid.centres(part.cells)
        shifts = [
            ((weights * _sides(xy, places, d)).sum(axis=2) ** 2).sum(axis=0) for d in directions
        ]
        return part.cells, np.where(part.gradient.valid, shifts, np.nan)

    shifts = np.full((len(directions), *survey.grid.shape), np.nan)
    for cells, found in survey.each_part(model, evaluate, progress):
        shifts.reshape(len(directions), -1)[:, cells] = found
    return shifts


def pointwise_power(shifts: np.ndarray, jump: float, threshold: float) -> np.ndarray:
    centrality = np.minimum(shifts * jump**2, 1e4)
    power = 1 - special.chndtr(threshold, 2, np.nan_to_num(centrality))
    return np.where(np.isnan(shifts), np.nan, power).mean(axis=0)


def visible_jump(shifts: np.ndarray, threshold: float, power: float = 0.8) -> float:
    """The jump that is seen with this chance over half of the area; infinite if none is."""
    tested = shifts[:, np.isfinite(shifts[0])]
    tested = tested[:, :: math.ceil(tested.shape[1] / 2000)]
    unit = 1 / math.sqrt(float(tested.mean()))

    def shortfall(jump: float) -> float:
        return float(np.median(pointwise_power(tested, jump * unit, threshold))) - power

    if shortfall(0) >= 0 or shortfall(1000) <= 0:
        return 0.0 if shortfall(0) >= 0 else math.inf
    return unit * float(optimize.brentq(shortfall, 0, 1000, rtol=1e-4))


def _window_power(
    survey: Survey,
    model: Model,
    jump: float,
    threshold: float,
    window: int,
    directions: tuple[float, ...],
    noise: np.ndarray,
    progress: Progress,
) -> np.ndarray:
    grid, side = survey.grid, 2 * window + 1
    whole = ndimage.binary_erosion(survey.inside, np.ones((side, side), dtype=bool))
    everyone = np.arange(len(survey.xy))
    shared = None if survey.nearest else survey.system(model, everyone).contrasts()
    search, widened = Finder(model.search_coordinates(survey.xy), everyone), survey.widener(model)

    def evaluate(tile: Tile) -> np.ndarray:
        padded = Tile(
            tile.row - window, tile.column - window, tile.rows + side - 1, tile.columns + side - 1
        )
        places = grid.window(padded).centres()
        members, contrasts = everyone, shared
        if contrasts is None:
            members = np.unique(search.nearest(model.search_coordinates(places), survey.nearest))
            members = widened(places, members)
            contrasts = survey.system(model, members).contrasts()
        xy = survey.xy[members]
        weights = product(
            GradientWeights(model, xy, contrasts, places, survey.tolerance).weights, contrasts
        )
        weights = weights.reshape(2, padded.rows, padded.columns, -1)
        null = product(weights, noise[members]).astype(np.float32)
        sides = np.stack([_sides(xy, grid.window(tile).centres(), d) for d in directions], axis=2)
        power = np.full((tile.rows, tile.columns), np.nan)
        for row, column in np.argwhere(whole[tile.slices]):
            progress.check()
            around = (slice(None), slice(row, row + side), slice(column, column + side))
            shift = (weights[around] @ (jump * sides[row * tile.columns + column])).astype(
                np.float32
            )
            shifted = null[around][..., None, :] + shift[..., None]
            power[row, column] = (
                (shifted[0] ** 2 + shifted[1] ** 2).max(axis=(0, 1)) >= threshold
            ).mean()
        return power

    tiles = [tile for tile in grid.tiles(_WINDOW_TILE) if whole[tile.slices].any()]
    if not tiles:
        raise WindowTooLarge(window)
    power = np.full(grid.shape, np.nan)
    for tile, found in zip(tiles, in_parallel(evaluate, tiles, progress)):
        power[tile.slices] = found
    return power


def field_deviation(model: Model, xy: np.ndarray) -> float:
    """The standard deviation σ that jumps are measured in."""
    return math.sqrt(model.variance_within(Hull.of(xy).diameter))
