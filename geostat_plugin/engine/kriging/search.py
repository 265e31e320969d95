"""Neighbours within a radius, or from each sector around a target.

Source: Méneroux (2019).
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Union

import numpy as np

from ..runtime.errors import BeyondLimits, GeostatError, NotAboveZero, NotAChoice
from ..runtime.notes import Note
from ..survey.partition import compact_groups, groups_of, run_order
from ..variogram.model import Model
from .neighbourhood import Finder, Group, sharing

# Each target may have a system of its own, whose cost is the cube of this.
MAX_NEIGHBOURS = 1_000
_IN_EACH_SECTOR = 3
# The nearest that are tried in turn, until a target has all that it may have.
_CANDIDATES = (64, 256, MAX_NEIGHBOURS)
_TARGETS_AT_ONCE = 2_048


class NothingInReach(GeostatError):
    template = (
        "No place has enough samples within the search radius. Give a larger one, in the units of "
        "the working CRS, or leave it empty."
    )


@dataclass(frozen=True)
class OutOfReach(Note):
    count: int
    template = "Places left without an estimate, as the search found too few samples: {count}."


@dataclass(frozen=True)
class Search:
    """Which samples serve a target. Give it as ``neighbours``. It looks among the 1,000 nearest.

    Parameters
    ----------
    radius : along the model's major axis. Under an anisotropy the search is an ellipse.
    sectors : 4 or 8, clockwise from that axis or from north; or 1. An empty one stays empty.
    count : the most in each sector. By default 3, or without sectors all within the radius.
    fewest : a target with fewer gets NaN, as does one with no more than the trend has terms

    Examples
    --------
    >>> from geostat_plugin.engine import Model, Samples, Search, krige
    >>> samples = Samples([(0, 0), (10, 0), (0, 10), (10, 10)], [1, 2, 3, 6])
    >>> model = Model.parse("spherical(sill=4, range=30)")
    >>> krige(samples, [(5, 5), (30, 5)], model, neighbours=Search(8)).estimate.round(2).tolist()
    [3.0, nan]
    """

    radius: float | None = None
    sectors: int = 1
    count: int | None = None
    fewest: int = 3

    def __post_init__(self) -> None:
        if self.radius is not None and not self.radius > 0:
            raise NotAboveZero("radius", self.radius)
        if self.sectors not in (1, 4, 8):
            raise NotAChoice("sectors", self.sectors, (1, 4, 8))
        if not 1 <= self.each <= MAX_NEIGHBOURS:
            raise BeyondLimits("neighbours", self.count, 1, MAX_NEIGHBOURS)
        if not 1 <= self.fewest <= self.each * self.sectors:
            raise BeyondLimits("fewest", self.fewest, 1, self.each * self.sectors)

    @property
    def each(self) -> int:
        default = _IN_EACH_SECTOR if self.sectors > 1 else MAX_NEIGHBOURS
        return default if self.count is None else self.count

    def outline(self, model: Model, reach: float) -> list[np.ndarray]:
        """Lines around (0, 0): the rim and the sectors' edges, ``reach`` long if no radius."""
        main, length = model.main_structure, self.radius or reach
        axes = np.eye(2)[::-1] if main is None or main.is_isotropic else main.axes * main.scale

        def rim(count: int) -> np.ndarray:
            turns = np.linspace(0, 2 * math.pi, count + 1)
            return length * np.linalg.solve(axes, [np.cos(turns), np.sin(turns)]).T

        edges = [np.array([(0, 0), end]) for end in rim(self.sectors)[1:] if self.sectors > 1]
        return [rim(96), *edges] if self.radius else edges


Neighbours = Union[int, Search, None]


class SearchedSamples:
    """``places`` are the model's search coordinates. A group without members gets no estimate."""

    def __init__(
        self,
        places: np.ndarray,
        variables: list[np.ndarray],
        search: Search,
        model: Model,
        terms: int,
    ) -> None:
        self._finders = [Finder(places, indexes) for indexes in variables]
        self._places, self._search, self._fewest = places, search, max(search.fewest, terms + 1)
        main = model.main_structure
        # Those coordinates run along the major axis and across it, or else east and north.
        self._ahead, unit = (1, 1.0) if main is None or main.is_isotropic else (0, main.scale)
        self._radius = (search.radius or math.inf) / unit * (1 + 1e-9)

    def groups(self, places: np.ndarray, left_out: np.ndarray | None = None) -> Iterator[Group]:
        return self.groups_without(places, None if left_out is None else list(left_out[:, None]))

    def groups_without(self, places: np.ndarray, sets: list[np.ndarray] | None) -> Iterator[Group]:
        for targets in compact_groups(places, _TARGETS_AT_ONCE):
            found = self._found(places[targets], sets and [sets[target] for target in targets])
            counts = (found >= 0).sum(axis=1)
            for rows in groups_of(counts):
                rows, count = rows[run_order(places[targets[rows]])], counts[rows[0]]
                if count:
                    yield from sharing(places, targets[rows], found[rows, :count])
                else:
                    yield Group(targets[rows], np.empty(0, dtype=np.intp))

    def members_for(self, places: np.ndarray) -> np.ndarray:
        """None at all unless every place has enough."""
        parts = [
            self._found(places[rows], None) for rows in compact_groups(places, _TARGETS_AT_ONCE)
        ]
        if any((found[:, 0] < 0).any() for found in parts):
            return np.empty(0, dtype=np.intp)
        return np.unique(np.concatenate([found[found >= 0] for found in parts]))

    def _found(self, places: np.ndarray, sets: list[np.ndarray] | None) -> np.ndarray:
        """Each target's neighbours, followed by −1."""
        parts = [self._of_variable(finder, places, sets) for finder in self._finders]
        enough = (parts[0] >= 0).sum(axis=1, keepdims=True) >= self._fewest
        return np.sort(np.where(enough, np.hstack(parts), -1), axis=1)[:, ::-1]

    def _of_variable(
        self, finder: Finder, places: np.ndarray, sets: list[np.ndarray] | None
    ) -> np.ndarray:
        search, total, pending = self._search, len(finder.indexes), np.arange(len(places))
        most = min(search.each * search.sectors, total, MAX_NEIGHBOURS)
        found = np.full((len(places), most), -1)
        for count in sorted({min(count, total) for count in _CANDIDATES}):
            ranks = list(range(1, count + 1))
            near = finder.tree.query(places[pending], ranks, distance_upper_bound=self._radius)[1]
            near = np.append(finder.indexes, -1)[near]
            allowed = near >= 0
            for own, some, barred in zip(allowed, near, [sets[k] for k in pending] if sets else ()):
                own &= ~np.isin(some, barred)
            sector, kept = self._sectors(places[pending], near), np.zeros(near.shape, dtype=bool)
            for number in range(search.sectors):
                inside = allowed & (sector == number)
                kept |= inside & (np.cumsum(inside, axis=1, dtype=np.int16) <= search.each)
            row, column = np.nonzero(kept)
            found[pending[row], np.cumsum(kept, axis=1)[row, column] - 1] = near[row, column]
            pending = pending[(kept.sum(axis=1) < most) & (near[:, -1] >= 0)]
        return found[:, : (found >= 0).sum(axis=1).max(initial=1)]

    def _sectors(self, places: np.ndarray, near: np.ndarray) -> np.ndarray:
        sectors = self._search.sectors
        if sectors == 1:
            return np.zeros((1, 1), dtype=np.int8)
        ahead, right = (
            self._places[near, axis] - places[:, [axis]] for axis in (self._ahead, 1 - self._ahead)
        )
        # Each holds its first edge, whatever the rounding.
        turns = np.arctan2(right, ahead) * (sectors / (2 * math.pi)) + (sectors + 1e-9)
        return turns.astype(np.int8) % sectors
