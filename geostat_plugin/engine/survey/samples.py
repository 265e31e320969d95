"""Measured values at distinct locations."""

from __future__ import annotations

import copy
import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..runtime.errors import (
    BadArrays,
    BadMeasurementErrors,
    ConstantField,
    NotAChoice,
    TooFewPoints,
)
from ..runtime.notes import (
    COINCIDENT_NOTES,
    MeasuredOnTheMap,
    MissingLocations,
    MissingValues,
    Note,
)
from .globe import Globe
from .space import Space, ground, plane

COINCIDENT = ("mean", "median", "minimum", "maximum", "keep")


class Samples:
    """Measured values at places, cleaned once for every method.

    Rows whose value or location is not finite are skipped, and rows at one location are merged.

    Parameters
    ----------
    xy : shape (n, 2): easting and northing in a projected CRS, never degrees
    values : shape (n,)
    errors : the variance of measurement error, on top of the model's own: a number, or shape (n,)
    coincident : how rows at one location are merged: "mean", "median", "minimum" or "maximum"; or
        "keep" for repeated measurements
    sides : shape (n,): -1 where the truth is at most the value, as for "<5"; 1 where it is at least
        the value; else 0. Kriging and simulation use these as bounds, and other methods as values.
    may_level : whether kriging and cross-validation may filter the noise of a vehicle's passes
    angles : whether the values are directions in degrees, for ``krige``. None tells it from them.
    space : the ``Globe`` whose map ``xy`` is on, for a survey of a continent or of the world

    Attributes
    ----------
    xy, values, errors, sides : one entry per sample, in the order of the input
    sample_of_row : for each input row, the index of its sample, or -1 if it was skipped
    notes : what was skipped or merged

    Examples
    --------
    >>> from geostat_plugin.engine import Samples
    >>> samples = Samples([(0, 0), (0, 0), (5, 0), (9, 9)], [1, 3, 4, float("nan")])
    >>> samples.values.tolist(), samples.sample_of_row.tolist()
    ([2.0, 4.0], [0, 0, 1, -1])
    """

    def __init__(
        self,
        xy: ArrayLike,
        values: ArrayLike,
        errors: ArrayLike = 0.0,
        coincident: str = "mean",
        sides: ArrayLike = 0,
        may_level: bool = True,
        angles: bool | None = None,
        space: Space | None = None,
    ) -> None:
        xy, values = _floats(xy), _floats(values)
        if xy.size == 0:
            xy = xy.reshape(0, 2)
        if values.ndim != 1 or xy.shape != (len(values), 2):
            raise BadArrays(xy.shape, values.shape)
        if coincident not in COINCIDENT:
            raise NotAChoice("coincident", coincident, COINCIDENT)
        located = np.isfinite(xy).all(axis=1)
        usable = located & np.isfinite(values)
        variances = np.broadcast_to(_floats(errors), values.shape)[usable]
        unknown = ~(np.isfinite(variances) & (variances >= 0))
        if unknown.any():
            raise BadMeasurementErrors(int(unknown.sum()))

        self.space: Space = space or plane
        # A world map shows the poles and its two edges more than once.
        places = self.space(xy[usable]).round(2) if self.on_world_map else xy[usable]
        first, sample = distinct_locations(places)
        shared = np.bincount(sample)
        shared = shared[shared > 1]
        if coincident == "keep":
            first = sample = np.arange(len(sample))
        self.xy: np.ndarray = xy[usable][first]
        self.values, self.errors = _merge(values[usable], variances, sample, coincident)
        # Rows at one place are a bound only if they all are, on the same side.
        signs = np.broadcast_to(np.sign(np.nan_to_num(_floats(sides))), values.shape)[usable]
        self.sides = np.trunc(np.bincount(sample, signs) / np.bincount(sample)).astype(np.int8)
        self.sample_of_row = np.full(len(values), -1)
        self.sample_of_row[usable] = sample
        self.angles = angles
        # Their values are then tied by design, and the field goes on beyond the last line.
        self.on_contours = False
        self.may_level, self.is_levelled = may_level, False
        # The variance of an error that neighbours share, so that no kriging averages it out.
        self.shared_error = 0.0
        self.has_repeats = coincident == "keep" and bool(shared.size)

        notes: list[Note] = []
        if not located.all():
            notes.append(MissingLocations(int((~located).sum())))
        if (located & ~usable).any():
            notes.append(MissingValues(int((located & ~usable).sum())))
        if shared.size:
            notes.append(COINCIDENT_NOTES[coincident](int(shared.sum()), len(shared)))
        self.notes = tuple(notes)

    def __len__(self) -> int:
        return len(self.values)

    @property
    def coordinates(self) -> np.ndarray:
        """Of the samples in their ``space``, where distances are measured."""
        return self.space(self.xy)

    def in_space(self, space: Space) -> Samples:
        moved = copy.copy(self)
        moved.space = space
        return moved

    @property
    def on_world_map(self) -> bool:
        surface = ground(self.space)
        return isinstance(surface, Globe) and surface.is_world

    def on_the_map(self) -> Samples:
        """For a method that knows only the plane. The last note says so, if that matters."""
        flat = self.in_space(plane)
        flat.notes = (*self.notes, *[MeasuredOnTheMap()] * (self.space is not plane))
        return flat

    @property
    def is_constant(self) -> bool:
        # Averaging equal values can leave a difference in the last digits.
        return bool(np.ptp(self.values) <= 2e-15 * np.abs(self.values).max())

    @property
    def skewness(self) -> float:
        centred = self.values - self.values.mean()
        return float(np.mean((centred / centred.std()) ** 3))

    def require(self, count: int, error: type[TooFewPoints] = TooFewPoints) -> None:
        """Refuse samples at fewer than ``count`` locations."""
        found = len(distinct_locations(self.xy)[0]) if self.has_repeats else len(self)
        if found < count:
            raise error(found, count)

    def require_variation(self) -> None:
        if self.is_constant:
            raise ConstantField(float(self.values[0]))

    def spatial_order(self) -> np.ndarray:
        """Indexes from west to east: an order that does not depend on that of the input."""
        return np.lexsort((self.sides, self.errors, self.values, self.xy[:, 1], self.xy[:, 0]))

    def take(self, chosen: np.ndarray | slice) -> Samples:
        """Some of the samples, given by indexes or by a mask."""
        taken = copy.copy(self)
        taken.xy, taken.values, taken.errors, taken.sides = (
            array[chosen] for array in (self.xy, self.values, self.errors, self.sides)
        )
        # The last entry serves the rows that were skipped already.
        renumbered = np.full(len(self) + 1, -1)
        renumbered[:-1][chosen] = np.arange(len(taken))
        taken.sample_of_row = renumbered[self.sample_of_row]
        return taken

    def without_repeats(self) -> Samples:
        """For methods that need one value at each location: repeats are averaged."""
        if not self.has_repeats:
            return self
        merged = Samples(self.xy, self.values, self.errors, sides=self.sides, space=self.space)
        merged.sample_of_row = np.append(merged.sample_of_row, -1)[self.sample_of_row]
        merged.notes = (*self.notes[:-1], *merged.notes)
        return merged

    def with_values(self, values: np.ndarray, errors: np.ndarray | None = None) -> Samples:
        """Other values at the same locations. None of them is a bound."""
        changed = copy.copy(self)
        changed.sides = np.zeros(len(self), dtype=np.int8)
        changed.values = np.asarray(values, dtype=float)
        changed.errors = np.zeros(len(self)) if errors is None else errors
        return changed

    def misses(self, estimates: np.ndarray) -> np.ndarray:
        """The values less these. An estimate on the right side of a bound misses by nothing."""
        gaps = self.values - estimates
        return np.where(gaps * self.sides < 0, 0.0, gaps)

    def by_row(self, per_sample: np.ndarray) -> np.ndarray:
        """Spread one number per sample over the input rows; skipped rows get NaN."""
        return np.append(per_sample, np.nan)[self.sample_of_row]


def _floats(array: ArrayLike) -> np.ndarray:
    return np.ma.filled(np.ma.asarray(array, dtype=float), np.nan)


def location_keys(xy: np.ndarray) -> np.ndarray:
    """One sortable number per location."""
    # Further axes are folded into the second, by factors that no lattice shares.
    further = (math.pi**power * axis for power, axis in enumerate(xy.T[2:], 1))
    return xy[:, 0] + 1j * sum(further, xy[:, 1])


def distinct_locations(xy: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The first row at each location, in input order, and each row's place in that list."""
    _, first, location = np.unique(location_keys(xy), return_index=True, return_inverse=True)
    order = np.argsort(first)
    return first[order], np.argsort(order)[location]


def _merge(
    values: np.ndarray, errors: np.ndarray, sample: np.ndarray, how: str
) -> tuple[np.ndarray, np.ndarray]:
    counts = np.bincount(sample)
    if len(counts) == len(values):
        return values, errors.copy()
    ranked = np.lexsort((values, sample))
    start = np.cumsum(counts) - counts
    if how == "mean":
        total = np.add.reduceat(values[ranked], start)
        return total / counts, np.bincount(sample, errors) / counts**2
    ranks: dict[str, tuple[Any, Any]] = {
        "minimum": (0, 0),
        "median": ((counts - 1) // 2, counts // 2),
        "maximum": (counts - 1, counts - 1),
    }
    low, high = (ranked[start + rank] for rank in ranks[how])
    return (values[low] + values[high]) / 2, (errors[low] + errors[high]) / 2
