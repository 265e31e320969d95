"""A flood over simulated ground, whose level may itself be a forecast.

Each realisation z gets a level t of its own. Over a line, the water then stands d = t − min z deep:
the line is cut at the height H if d > H, and its safe height for a risk ρ is the 1 − ρ quantile
of d.

Source: Méneroux (2019). The joining to a source is Geostat's own.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import ndimage

from ..runtime.errors import BeyondLimits, GeostatError, NotAChance, NotAChoice, NotFinite
from ..runtime.notes import Note
from ..survey.grid import Grid
from .summaries import ProfileQuestion, Water, quantile

LAWS = ("normal", "uniform", "exponential")
# Realisations beyond the safe height, without which it would be a guess.
_BEYOND = 10


class SourceOffTheMap(GeostatError):
    template = (
        "No source of the water lies on the map. Move it onto the study area, or check its CRS."
    )


@dataclass(eq=False)
class TooFewForRisk(GeostatError):
    risk: float
    needed: int
    template = (
        "A risk of {risk:g} needs at least {needed:,} realisations. Ask for more, or accept a "
        "larger risk."
    )


@dataclass(frozen=True)
class DepthsNeedCells(Note):
    template = (
        "The model has a nugget, so the lowest point of an area or a line gets lower as the cells "
        "get smaller. Choose cells as small as the hollows that matter."
    )


def check_risk(risk: float, count: int) -> None:
    if not 0 < risk < 1:
        raise NotAChance("risk", risk)
    if count < (needed := math.ceil(_BEYOND / risk - 1e-9)):
        raise TooFewForRisk(risk, needed)


def cut_chance(depths: np.ndarray, height: float) -> float:
    return math.nan if np.isnan(depths).any() else float(np.mean(depths > height))


def safe_height(depths: np.ndarray, risk: float) -> float:
    check_risk(risk, len(depths))
    return math.nan if np.isnan(depths).any() else quantile(depths, 1 - risk)


class Flood:
    """Gathers what a flood does to each realisation of the ground that is added to it.

    Parameters
    ----------
    grid : of the realisations
    level, spread : the mean of the water's level, and its standard deviation
    law : of that level: "normal", "uniform" or "exponential"
    sources : points (k, 2). If given, only the low cells that are joined to one are flooded.
    lines : roads or cables, each of shape (k, 2)
    seed : of the levels

    Attributes
    ----------
    levels, areas, volumes, greatest_depths : a list with an entry for each realisation
    chance : of each cell being under water

    Examples
    --------
    >>> from geostat_plugin.engine import Flood, Grid, Model, Samples, simulate
    >>> ground = Samples([(0, 0), (10, 0), (0, 10), (10, 10)], [1, 2, 3, 6])
    >>> grid = Grid.from_bounds((0, 0, 10, 10), 1)
    >>> model = Model.parse("spherical(sill=1, range=30)")
    >>> flood = Flood(grid, 3, 0.5, lines=[[(1, 1), (9, 1)], [(9, 9), (10, 10)]])
    >>> for heights in simulate(ground, grid, 100, model):
    ...     _ = flood.add(heights)
    >>> flood.cut_chances().round().tolist(), bool(flood.safe_heights(0.1)[0] > 1)
    ([1.0, 0.0], True)
    """

    def __init__(
        self,
        grid: Grid,
        level: float,
        spread: float = 0.0,
        *,
        law: str = "normal",
        sources: ArrayLike | None = None,
        lines: Sequence[ArrayLike] = (),
        seed: int = 0,
    ) -> None:
        if not math.isfinite(level):
            raise NotFinite("threshold", level)
        if not 0 <= spread < math.inf:
            raise BeyondLimits("level_spread", spread, 0, 1e15)
        if law not in LAWS:
            raise NotAChoice("law", law, LAWS)
        self._level, self._spread, self._law = level, spread, law
        # A stream apart from those of the realisations.
        self._generator = np.random.default_rng([seed, 0, 3])
        self._areas = grid.shares() * grid.pixel_size**2
        self._sources = None if sources is None else self._cells_of(sources, grid)
        self._lines = [ProfileQuestion(grid, [np.asarray(line, dtype=float)]) for line in lines]
        self._wet, self._depths = np.zeros(grid.shape), list[list[float]]()
        self.levels, self.areas = list[float](), list[float]()
        self.volumes, self.greatest_depths = list[float](), list[float]()

    def _cells_of(self, sources: ArrayLike, grid: Grid) -> tuple[np.ndarray, np.ndarray]:
        xy = np.reshape(np.asarray(sources, dtype=float), (-1, 2))
        positions = grid.positions(xy)
        row, column = grid.cells_at(xy[((positions >= 0) & (positions <= grid.shape)).all(axis=1)])
        mapped = self._areas[row, column] > 0
        if not mapped.any():
            raise SourceOffTheMap
        return row[mapped], column[mapped]

    def next_level(self) -> float:
        generator = self._generator
        if self._law == "uniform":
            return self._level + self._spread * math.sqrt(3) * generator.uniform(-1, 1)
        deviate = generator.normal() if self._law == "normal" else generator.exponential() - 1
        return self._level + self._spread * deviate

    def over(self, ground: np.ndarray, level: float) -> Water:
        wet = ground < level
        if self._sources is not None:
            pools = ndimage.label(wet)[0]
            wet &= np.isin(pools, pools[self._sources])
        return Water(level, np.where(wet, level - ground, 0 * ground))

    def add(self, ground: np.ndarray) -> Water:
        """Flood one more realisation, and give its ``level`` and each cell's ``depth``.

        Parameters
        ----------
        ground : heights, in the shape of the grid
        """
        water = self.over(ground, self.next_level())
        depth = np.asarray(water.depth)
        self._wet += np.sign(depth)
        self._depths.append([line(ground, water)["depth"] for line in self._lines])
        self.levels.append(water.level)
        self.areas.append(float(self._areas[depth > 0].sum()))
        self.volumes.append(float(np.nansum(self._areas * depth)))
        self.greatest_depths.append(float(np.nan_to_num(depth).max()))
        return water

    @property
    def chance(self) -> np.ndarray:
        return self._wet / max(len(self.levels), 1)

    def cut_chances(self, height: float = 0.0) -> np.ndarray:
        """That the water reaches each line. It is NaN for one that leaves the map.

        Parameters
        ----------
        height : of the lines above the ground
        """
        return np.array([cut_chance(np.array(own), height) for own in zip(*self._depths)])

    def safe_heights(self, risk: float = 0.1) -> np.ndarray:
        """Above the ground, for each line. Below zero, it has that much to spare.

        Parameters
        ----------
        risk : the chance of being cut that is accepted. It needs 10/risk realisations.
        """
        return np.array([safe_height(np.array(own), risk) for own in zip(*self._depths)])
