"""What the engine decided, dropped or noticed, for the user to be told."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar

from .messages import Message


class Note(Message):
    """Something that was decided, dropped or noticed. ``str(note)`` says it in English.

    Attributes
    ----------
    warning : whether it should change how the map is read
    """

    warning: ClassVar[bool] = False


class Caution(Note):
    warning = True


@dataclass(frozen=True)
class MissingValues(Caution):
    count: int
    template = "Points skipped because they have no value (NULL): {count}."


@dataclass(frozen=True)
class MissingLocations(Caution):
    count: int
    template = "Features skipped because they have no location: {count}."


@dataclass(frozen=True)
class CoincidentPoints(Caution):
    count: int
    locations: int
    template = "Coincident points were averaged: {count} points share {locations} location(s)."


class MedianKept(CoincidentPoints):
    template = "Coincident points gave their median: {count} points share {locations} location(s)."


class MinimumKept(CoincidentPoints):
    template = "Coincident points gave their minimum: {count} points share {locations} location(s)."


class MaximumKept(CoincidentPoints):
    template = "Coincident points gave their maximum: {count} points share {locations} location(s)."


class RepeatsKept(CoincidentPoints):
    warning = False
    template = (
        "Coincident points were kept as repeated measurements: "
        "{count} points share {locations} location(s)."
    )


COINCIDENT_NOTES = {
    "mean": CoincidentPoints,
    "median": MedianKept,
    "minimum": MinimumKept,
    "maximum": MaximumKept,
    "keep": RepeatsKept,
}


@dataclass(frozen=True)
class FewPoints(Caution):
    count: int
    template = (
        "A model fitted to only {count} points is uncertain, and so are the error bars of its map. "
        "Aim for 50 points or more."
    )


@dataclass(frozen=True)
class FlatMap(Caution):
    value: float
    template = (
        "The field is constant: every point has the value {value:g}. "
        "Only the variance, which comes from the given model, says anything."
    )


@dataclass(frozen=True)
class NoSpatialStructure(Caution):
    template = (
        "The data show no spatial structure: nearby points are hardly more alike than distant "
        "ones. Any pattern on the map may be chance, and should not be relied on. "
        "Samples taken closer together may reveal a structure."
    )


@dataclass(frozen=True)
class Anisotropy(Note):
    azimuth: float
    stretch: float
    template = (
        "Values stay alike {stretch:.1f} times farther along azimuth {azimuth:.0f}° than across "
        "it, and the model allows for that."
    )


@dataclass(frozen=True)
class Stabilised(Caution):
    amount: float
    template = (
        "The kriging equations were nearly singular, so {amount:.2g} was added to the variance "
        "of each sample. A small nugget in the model avoids this."
    )


@dataclass(frozen=True)
class LocalNeighbourhoods(Note):
    count: int
    template = (
        "With {count:,} points, each estimate is made from the points around it, not from all."
    )


@dataclass(frozen=True)
class TrendBorrowed(Note):
    template = (
        "In places the neighbours could not tell the trend or a covariate's effect, "
        "so the effect found over the whole survey was used there."
    )


@dataclass(frozen=True)
class RangeBeyondSurvey(Note):
    template = (
        "The variogram is still rising at the size of the survey, so its range and sill are not "
        "well known. Estimates between the points do not suffer from that."
    )


@dataclass(frozen=True)
class VariogramAlone(Note):
    template = (
        "This method takes only the variogram from the model, restated for the values that it "
        "works on. It has no use for a warp, limits, covariates or calibration."
    )


@dataclass(frozen=True)
class PointsThinned(Note):
    used: int
    count: int
    template = (
        "The variogram was computed from a random {used:,} of the {count:,} points, "
        "which give more than enough pairs."
    )


@dataclass(frozen=True)
class PairsThinned(Note):
    limit: int
    template = "This estimator used a random {limit:,} pairs or so of each class that has more."


@dataclass(frozen=True)
class RangeOnBound(Caution):
    template = (
        "A fitted range ended at the limit of the search, so the variogram does not determine it. "
        "Try another cut-off, a trend, or a model without a sill."
    )


@dataclass(frozen=True)
class MeasuredOnTheMap(Caution):
    template = (
        "This method measures distances on the flat map, which distorts them over so wide a "
        "survey. Run it on one region at a time."
    )


@dataclass(frozen=True)
class CircularOnTheMap(Caution):
    template = (
        "The circular model and the splines are valid only on a plane, so distances were measured "
        "on the flat map, which distorts them. Choose another model, such as the spherical."
    )


@dataclass(frozen=True)
class ObliqueOnTheWorld(Caution):
    template = (
        "On a world map, only an anisotropy of azimuth 0 or 90 keeps its direction all round. "
        "Choose one of those, or leave the model empty."
    )
