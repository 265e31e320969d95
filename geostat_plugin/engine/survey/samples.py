"""Measured values at distinct locations."""

from __future__ import annotations

import copy
import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..runtime.arrays import lean, rising_order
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
from .dips import Dips
from .globe import Globe
from .sample_supports import Supports
from .space import Space, ground, plane
from .support_messages import BadPositionErrors, CrossedIntervals, NotForPolygons, SupportsNotUsed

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
    position_errors : the standard deviation of each position on each axis: a number, or shape
        (n,). Rows with one are never merged.
    at_least, at_most : shape (n,), NaN where unknown: what is known of a row that has no value

    Attributes
    ----------
    xy, values, errors, sides : one entry per sample, in the order of the input
    half_widths : of the interval around a value, where only that interval is known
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
        position_errors: ArrayLike = 0.0,
        at_least: ArrayLike | None = None,
        at_most: ArrayLike | None = None,
    ) -> None:
        xy, values = _floats(xy), _floats(values)
        if xy.size == 0:
            xy = xy.reshape(0, 2)
        if values.ndim != 1 or xy.shape != (len(values), 2):
            raise BadArrays(xy.shape, values.shape)
        if coincident not in COINCIDENT:
            raise NotAChoice("coincident", coincident, COINCIDENT)
        signs = np.broadcast_to(np.sign(np.nan_to_num(_floats(sides))), values.shape)
        values, signs, halves = _with_intervals(values, signs, at_least, at_most)
        located = np.isfinite(xy).all(axis=1)
        usable = located & np.isfinite(values)
        variances = np.broadcast_to(_floats(errors), values.shape)[usable]
        unknown = ~(np.isfinite(variances) & (variances >= 0))
        if unknown.any():
            raise BadMeasurementErrors(int(unknown.sum()))
        blurs = np.broadcast_to(_floats(position_errors), values.shape)[usable]
        if unplaced := int((~(np.isfinite(blurs) & (blurs >= 0))).sum()):
            raise BadPositionErrors(unplaced)

        self.space: Space = space or plane
        # A world map shows the poles and its two edges more than once.
        places = self.space(xy[usable]).round(2) if self.on_world_map else xy[usable]
        first, sample = distinct_locations(places)
        has_twins = len(first) < len(sample)
        if has_twins and blurs.any():
            apart = np.where(blurs > 0, -1 - np.arange(len(sample)), sample)
            first, sample = distinct_locations(np.column_stack([apart, 0 * apart]))
        shared = np.bincount(sample)
        shared = shared[shared > 1]
        if coincident == "keep":
            first = sample = np.arange(len(sample))
        self.xy: np.ndarray = xy[usable][first]
        self.values, self.errors = _merge(values[usable], variances, sample, coincident)
        # Rows at one place are a bound only if they all are, on the same side.
        rows, halves = np.bincount(sample), halves[usable]
        self.sides = np.trunc(np.bincount(sample, signs[usable]) / rows).astype(np.int8)
        all_intervals = np.bincount(sample, halves > 0) == rows
        self.half_widths = lean(all_intervals * np.bincount(sample, halves) / rows)
        self.supports = Supports.of_points(blurs[first]) if blurs.any() else None
        self.dips: Dips | None = None
        self.sample_of_row = np.full(len(values), -1)
        self.sample_of_row[usable] = sample
        self.angles = angles
        # Their values are then tied by design, and the field goes on beyond the last line.
        self.on_contours = False
        self.may_level, self.is_levelled = may_level, False
        # The variance of an error that neighbours share, so that no kriging averages it out.
        self.shared_error = 0.0
        self.has_repeats = has_twins and (coincident == "keep" or bool(blurs.any()))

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
    def are_bounds(self) -> np.ndarray:
        """Whether only an interval is known of each, with one end or two."""
        return (self.sides != 0) | (self.half_widths > 0)

    @property
    def has_polygons(self) -> bool:
        return self.supports is not None and bool(self.supports.are_areas.any())

    @property
    def are_plain_points(self) -> bool:
        return self.supports is None and self.dips is None

    def at_points(self) -> Samples:
        """For a method that knows only values at exact points. A note says so, if that matters."""
        if self.are_plain_points:
            return self
        if self.has_polygons:
            raise NotForPolygons
        plain = copy.copy(self)
        plain.supports, plain.dips, plain.notes = None, None, (SupportsNotUsed(), *self.notes)
        return plain

    def followed_by(
        self,
        xy: np.ndarray,
        values: np.ndarray,
        errors: np.ndarray,
        supports: Supports | None = None,
    ) -> Samples:
        """With more rows at the end, none of which is a bound."""
        joined, more = copy.copy(self), (0, len(xy))
        joined.xy, joined.values = np.vstack([self.xy, xy]), np.append(self.values, values)
        joined.errors, joined.sides = np.append(self.errors, errors), np.pad(self.sides, more)
        joined.half_widths = np.pad(self.half_widths, more)
        if self.supports or supports:
            own = self.supports or Supports.of_points(np.zeros(len(self)))
            joined.supports = own.joined(supports or Supports.of_points(np.zeros(len(xy))))
        return joined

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
        return rising_order(*self.xy.T, self.values, self.errors, self.sides)

    def take(self, chosen: np.ndarray | slice) -> Samples:
        """Some of the samples, given by indexes or by a mask."""
        taken = copy.copy(self)
        taken.xy, taken.values, taken.errors, taken.sides = (
            array[chosen] for array in (self.xy, self.values, self.errors, self.sides)
        )
        taken.half_widths = self.half_widths[chosen]
        taken.supports = self.supports and self.supports.take(chosen)
        # The last entry serves the rows that were skipped already.
        renumbered = np.full(len(self) + 1, -1)
        renumbered[:-1][chosen] = np.arange(len(taken))
        taken.sample_of_row = renumbered[self.sample_of_row]
        return taken

    def without_repeats(self) -> Samples:
        """For methods that need one value at each exact location: repeats are averaged."""
        if not self.are_plain_points:
            return self.at_points().without_repeats()
        if not self.has_repeats:
            return self
        merged = Samples(self.xy, self.values, self.errors, sides=self.sides, space=self.space)
        merged.sample_of_row = np.append(merged.sample_of_row, -1)[self.sample_of_row]
        kept = (n for n in self.notes if not isinstance(n, COINCIDENT_NOTES["keep"]))
        merged.notes = (*kept, *merged.notes)
        return merged

    def with_values(self, values: np.ndarray, errors: np.ndarray | None = None) -> Samples:
        """Other values at the same locations. None of them is a bound."""
        changed = copy.copy(self)
        changed.sides = np.zeros(len(self), dtype=np.int8)
        changed.half_widths = np.zeros(len(self))
        changed.values = np.asarray(values, dtype=float)
        changed.errors = np.zeros(len(self)) if errors is None else errors
        return changed

    def misses(self, estimates: np.ndarray) -> np.ndarray:
        """The values less these. An estimate on the right side of a bound misses by nothing."""
        gaps = self.values - estimates
        gaps -= gaps.clip(-self.half_widths, self.half_widths)
        return np.where(gaps * self.sides < 0, 0.0, gaps)

    def by_row(self, per_sample: np.ndarray) -> np.ndarray:
        """Spread one number per sample over the input rows; skipped rows get NaN."""
        return np.append(per_sample, np.nan)[self.sample_of_row]


def _floats(array: ArrayLike) -> np.ndarray:
    return np.ma.filled(np.ma.asarray(array, dtype=float), np.nan)


def _with_intervals(
    values: np.ndarray, signs: np.ndarray, at_least: ArrayLike | None, at_most: ArrayLike | None
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Values, sides and half-widths. A row without a value takes its bound, or their middle."""
    if at_least is None and at_most is None:
        return values, signs, np.zeros(len(values))
    low, high = (
        np.where(np.isfinite(values), np.nan, _floats(np.nan if end is None else end))
        for end in (at_least, at_most)
    )
    if (crossed := np.flatnonzero(low > high)).size:
        raise CrossedIntervals(len(crossed), float(low[crossed[0]]), float(high[crossed[0]]))
    has_low, has_high = np.isfinite(low), np.isfinite(high)
    low, high = np.where(has_low, low, 0), np.where(has_high, high, 0)
    ends, both = has_low + 1 * has_high, has_low & has_high
    return (
        np.where(ends > 0, (low + high) / np.maximum(ends, 1), values),
        np.where(ends > 0, 1 * has_low - has_high, signs),
        both * (high - low) / 2,
    )


def location_keys(xy: np.ndarray) -> np.ndarray:
    """One sortable number per location."""
    # Further axes are folded into the second, by factors that no lattice shares.
    further = (math.pi**power * axis for power, axis in enumerate(xy.T[2:], 1))
    return xy[:, 0] + 1j * sum(further, xy[:, 1])


def distinct_locations(xy: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The first row at each location, in input order, and each row's place in that list."""
    order, fresh = rising_order(*xy.T), np.ones(len(xy), dtype=bool)
    fresh[1:] = np.any([np.diff(axis[order]) != 0 for axis in xy.T], axis=0)
    is_first, leader = np.zeros(len(xy), dtype=bool), np.empty_like(order)
    is_first[order[fresh]], leader[order] = True, order[fresh][np.cumsum(fresh) - 1]
    return np.flatnonzero(is_first), np.cumsum(is_first)[leader] - 1


def _merge(
    values: np.ndarray, errors: np.ndarray, sample: np.ndarray, how: str
) -> tuple[np.ndarray, np.ndarray]:
    counts = np.bincount(sample)
    if len(counts) == len(values):
        return values, lean(errors.copy())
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
