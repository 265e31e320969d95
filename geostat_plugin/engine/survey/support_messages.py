"""What is refused or told about polygons, uncertain positions, dips and intervals."""

from __future__ import annotations

from dataclasses import dataclass

from ..runtime.errors import GeostatError
from ..runtime.notes import Caution, Note


class NotForPolygons(GeostatError):
    template = (
        "This method needs values at points, and these are means over polygons. Use Kriging, "
        "Predict, Variogram or Cross-validation, which take polygons."
    )


class PolygonsTakeNoTransform(GeostatError):
    template = (
        "Means over polygons take no transform, warp or limit: a mean of logarithms is not what "
        "was measured, and a map that is cut off would not average back. Leave those out."
    )


class DipsTakeNoTransform(GeostatError):
    template = (
        "Dips are slopes of the field itself, so they go with no transform, covariate or barrier. "
        "Leave those out, or the dips."
    )


class TooRoughForDips(GeostatError):
    template = (
        "This model is too rough to have a dip at a point. Leave it empty, choose a Gaussian, "
        "cubic or Matérn one or a cubic spline, or give the length over which the dips hold."
    )


class SupportsNeedKriging(GeostatError):
    template = (
        "Only kriging of the field can weigh polygons, uncertain positions and dips. Choose that "
        "method, and amounts under “Kind of values”."
    )


@dataclass(eq=False)
class BadPositionErrors(GeostatError):
    count: int
    template = (
        "The position error is missing or negative at {count} point(s). Give each point a "
        "standard deviation of zero or more."
    )


@dataclass(eq=False)
class CrossedIntervals(GeostatError):
    count: int
    low: float
    high: float
    template = (
        "{count} sample(s) are said to be at least one value and at most a lower one, such as "
        "{low:g} and {high:g}. Correct them, or swap the two fields."
    )


@dataclass(eq=False)
class TooFewValues(GeostatError):
    count: int
    needed: int
    template = (
        "Only {count} sample(s) have a value or both ends of an interval, and {needed} are needed "
        "to fix the level. Add some, or use a simpler trend."
    )


class BadPolygons(GeostatError):
    template = (
        "Each shape must be a point (x, y), a ring of shape (k, 2), an outer ring with its holes, "
        "or a list of those; and there must be one for each value."
    )


class BadDips(GeostatError):
    template = (
        "Each dip needs a place, an angle of less than 90° and a direction in degrees, and its "
        "error must be zero or more. Check the fields of the dips."
    )


@dataclass(frozen=True)
class SupportsNotUsed(Note):
    template = "This method takes the positions as exact, and uses no dips."


@dataclass(frozen=True)
class PolygonMeans(Note):
    count: int
    template = (
        "{count} polygon(s) were taken as means over their areas, and the model describes points."
    )


class PolygonTotals(PolygonMeans):
    template = (
        "The totals of {count} polygon(s) were divided by their areas, so the results are amounts "
        "per unit of area."
    )


@dataclass(frozen=True)
class FinerThanPolygons(Note):
    template = (
        "Polygons cannot show the variation within them. It is a guess, on which the standard "
        "errors of points rest; those of means over areas are safer. Point samples would tell it."
    )


@dataclass(frozen=True)
class UnionsLeftOut(Caution):
    count: int
    template = (
        "{count} polygon(s) were left out, as smaller ones that make them up already fix their "
        "means. To weigh them all, give a measurement error."
    )


@dataclass(frozen=True)
class NegativeBetweenPolygons(Note):
    count: int
    template = (
        "Estimates below zero, although no polygon's value is: {count}. They were kept, so that "
        "the map averages back to the polygons."
    )


@dataclass(frozen=True)
class DipsSkipped(Caution):
    count: int
    template = "Dips skipped because they lack a place, an angle or a direction: {count}."
