"""From maps to management zones, and from their rates to the product that they need."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..comparison.effect_sizes import EffectSize, effects_at_samples, manageable
from ..runtime.errors import BadBarriers, BeyondLimits, LargerThanTheArea, NotAboveZero
from ..runtime.geometry import parts_of, shapely_modules
from ..runtime.notes import Note
from ..runtime.progress import SILENT, Progress
from ..survey.grid import Grid, round_size
from ..survey.outline import Outline
from ..survey.samples import Samples
from ..survey.tiling import rings_of
from . import notes
from .clusters import Clustering, advised_count
from .patches import outline_of, patches_of, shape_of
from .zoner import MOST_ADVISED, Zoner

MOST_ZONES = 12
# Of the study area, and of the root of that: 0.5 ha and 20 m in a field of 25 to 50 ha.
_AREA_SHARE, _WIDTH_SHARE = 0.02, 0.04
_MOST_EXTENDED = 0.05


@dataclass(frozen=True)
class Patch:
    """One polygon of a zone.

    Attributes
    ----------
    zone : from 1, by the rising mean of the first map
    rings, area : its outer ring and then its holes, of shape (k, 2) each; and its size
    """

    zone: int
    rings: list[np.ndarray]
    area: float


@dataclass(frozen=True)
class ZoneEvidence:
    """How zones differ at some samples. It flatters the field that they were drawn from.

    Attributes
    ----------
    counts, means : of the samples in each zone
    explained : the share of their variance that lies between the zones
    steps : by zone, its ``EffectSize`` against the zone before, allowing for spatial dependence
    p_value : the chance of such steps if the values varied smoothly across the zones' edges
    """

    counts: np.ndarray
    means: np.ndarray
    explained: float
    steps: dict[int, EffectSize]
    p_value: float


@dataclass(frozen=True)
class ManagementZones:
    """What ``management_zones`` returns.

    Attributes
    ----------
    patches : every ``Patch``. They tile the study area.
    grid, labels : each cell's zone, or 0 outside
    means, explained : of each map in each zone, (count, maps), and the share of each map's variance
    advised, options : the number of zones to advise, and the ``Clustering`` of each number
    min_area, min_width, notes : the limits that were kept, and what the user should be told
    """

    patches: list[Patch]
    grid: Grid
    labels: np.ndarray
    means: np.ndarray
    explained: np.ndarray
    advised: int
    options: list[Clustering]
    min_area: float
    min_width: float
    notes: tuple[Note, ...]

    @property
    def count(self) -> int:
        """Of zones."""
        return len(self.means)

    @property
    def areas(self) -> np.ndarray:
        """Of each zone."""
        return np.bincount([p.zone - 1 for p in self.patches], [p.area for p in self.patches])

    def product(self, rates: Sequence[float], per: float = 10_000) -> np.ndarray:
        """What each zone needs, at its rate for each ``per`` of area: a hectare, if in metres."""
        if len(rates) != self.count or not all(0 <= rate < math.inf for rate in rates):
            raise notes.RatesDoNotMatch(len(rates), self.count)
        return self.areas * rates / per

    def evidence(self, samples: Samples, progress: Progress = SILENT) -> ZoneEvidence:
        """The ``ZoneEvidence`` of samples, which must lie in two zones at least."""
        spots = self.grid.positions(samples.xy)
        inside = ((spots >= 0) & (spots <= self.grid.shape)).all(axis=1)
        samples = samples.take(inside & (self.labels[self.grid.cells_at(samples.xy)] > 0))
        some = manageable(samples)[0]
        classes = self.labels[self.grid.cells_at(some.xy)].tolist()
        found, held = (
            effects_at_samples(some, {}, classes, None, None, [], progress),
            sorted({*classes}),
        )
        zones = self.labels[self.grid.cells_at(samples.xy)] - 1
        counts, means, explained = _by_zone(zones, samples.values[:, None], self.count)
        steps = {zone: found.difference(str(zone), str(last)) for last, zone in zip(held, held[1:])}
        return ZoneEvidence(counts, means[:, 0], float(explained[0]), steps, found.joint_test()[1])


def management_zones(
    maps: ArrayLike,
    grid: Grid,
    count: int | None = None,
    *,
    min_area: float | None = None,
    min_width: float | None = None,
    area: Sequence[Sequence[ArrayLike]] | None = None,
    boundaries: Sequence[ArrayLike] = (),
    seed: int = 0,
    progress: Progress = SILENT,
) -> ManagementZones:
    """Cut a field into zones that are alike in some maps. It needs Shapely.

    Parameters
    ----------
    maps : shape (k, rows, columns), or one map. Each weighs the same. NaN is no value.
    grid : that of the maps
    count : of zones, from 2 to 12. By default, the number that is advised.
    min_area : of any patch. By default, about a fiftieth of the study area.
    min_width : of a strip that is kept. By default, about a twenty-fifth of the field's width.
    area : the polygons to tile, each its outer ring and then its holes. By default, the cells that
        have a value in every map.
    boundaries : lines of shape (k, 2). An edge that runs near one is moved onto it.
    seed : of the clusters' first centres
    progress : to follow or cancel the work

    Examples
    --------
    >>> from geostat_plugin.engine import Grid, management_zones
    >>> grid = Grid.from_bounds((0, 0, 300, 200), 10)
    >>> zones = management_zones((grid.centres()[:, 0] > 100).reshape(grid.shape), grid)
    >>> zones.areas.round().tolist(), zones.product([80, 120]).round().tolist()
    ([20000.0, 40000.0], [160.0, 480.0])
    """
    shapely_modules()
    layers, said = np.array(maps, dtype=float, ndmin=3), list[Note]()
    _check(layers, grid, count, min_area, min_width)
    lines = [np.asarray(line, dtype=float) for line in boundaries]
    rings = [[np.asarray(ring, dtype=float) for ring in polygon] for polygon in area or ()]
    if not all(a.shape[1:] == (2,) and np.isfinite(a).all() for a in sum(rings, lines)):
        raise BadBarriers
    inside = Outline(rings).shares(grid) > 0 if rings else grid.inside()
    known = inside & np.isfinite(layers).all(axis=0)
    if not known.any():
        raise notes.NoCommonCell
    study = shape_of(rings) if rings else outline_of(known, grid)
    _check_room(study, min_area, min_width)
    extended = 1 - known.sum() * grid.pixel_size**2 / study.area
    said += [notes.ZonesExtended(float(extended))] * bool(extended > _MOST_EXTENDED)
    min_area = round_size(_AREA_SHARE * study.area) if min_area is None else min_area
    min_width = round_size(_WIDTH_SHARE * study.area**0.5) if min_width is None else min_width

    zoner = Zoner(layers, known, grid, min_area, min_width, lines)
    options = zoner.options(count, seed, progress.part(0, 0.5))
    advised = advised_count(options[: MOST_ADVISED - 1])
    while advised > 2 and len(np.unique(zoner.raster(options[advised - 2]))) < advised:
        advised -= 1
        progress.check()
    wanted = count or advised
    zones = zoner.raster(options[min(wanted - 2, len(options) - 1)])
    progress.step(0.7)
    found, lost = patches_of(zones, zoner.grid, study, zoner.smoothing, min_area, progress)
    if not found:
        raise notes.NoRoomForZones
    said += [notes.IslandsDropped(lost / study.area)] * bool(lost)

    # From the polygons, so that the figures are those of what is delivered.
    kept = sorted({zone for zone, _ in found})
    cover = [
        Outline([r for z, p in found if z == zone for r in rings_of(p)]).shares(grid)
        for zone in kept
    ]
    index, covered = np.argmax(cover, axis=0), np.any(cover, axis=0)
    _, means, explained = _by_zone(index[known & covered], layers[:, known & covered].T, len(kept))
    order = np.argsort(means[:, 0], kind="stable")
    number = np.argsort(order) + 1
    patches = [Patch(int(number[kept.index(z)]), rings_of(p)[0], p.area) for z, p in found]
    patches.sort(key=lambda patch: patch.zone)
    said += [notes.FewerZones(wanted, len(kept))] * (len(kept) < wanted)
    labels = number[index] * covered
    return ManagementZones(
        patches,
        grid,
        labels,
        means[order],
        explained,
        advised,
        options,
        min_area,
        min_width,
        tuple(said),
    )


def _check(
    layers: np.ndarray, grid: Grid, count: int | None, area: float | None, width: float | None
) -> None:
    if layers.shape[1:] != grid.shape or not len(layers):
        raise notes.BadMaps(layers.shape, grid.shape)
    if count is not None and not 2 <= count <= MOST_ZONES:
        raise BeyondLimits("count", count, 2, MOST_ZONES)
    for name, limit in ("min_area", area), ("min_width", width):
        if limit is not None and not 0 <= limit < math.inf:
            raise NotAboveZero(name, limit)


def _check_room(study: Any, area: float | None, width: float | None) -> None:
    """A zone lies within one piece of the study area. Smoothing takes longer the wider it is."""
    pieces = parts_of(study, "Polygon")
    largest = max(piece.area for piece in pieces)
    longest = max(math.dist(piece.bounds[:2], piece.bounds[2:]) for piece in pieces)
    if area is not None and area > largest:
        raise LargerThanTheArea("min_area", area, largest, round_size(_AREA_SHARE * largest))
    if width is not None and width > longest:
        suggestion = round_size(_WIDTH_SHARE * largest**0.5)
        raise LargerThanTheArea("min_width", width, longest, suggestion)


def _by_zone(zones: np.ndarray, values: np.ndarray, count: int) -> tuple[np.ndarray, ...]:
    """The counts, the means of the columns, and the share of each one's variance between zones."""
    counts = np.bincount(zones, minlength=count)
    sums = np.column_stack([np.bincount(zones, column, count) for column in values.T])
    means, spread = sums / np.where(counts, counts, np.nan)[:, None], values.var(axis=0)
    return counts, means, means[zones].var(axis=0) / np.where(spread > 0, spread, np.inf)
