"""Why the engine refuses a job. Each error names the cause and the remedy."""

from __future__ import annotations

from collections.abc import Iterable, Sized
from dataclasses import dataclass
from typing import Any

from .messages import Message


class GeostatError(Message, ValueError):
    """Base of all errors that the input can cause. Its text names the cause and the remedy."""


class Cancelled(GeostatError):
    """Raised once the ``Progress`` says that the work is cancelled."""

    template = "The run was cancelled."


@dataclass(eq=False)
class BadArrays(GeostatError):
    xy_shape: tuple[int, ...]
    values_shape: tuple[int, ...]
    template = (
        "Coordinates must have the shape (n, 2) and values the shape (n,), "
        "but they have {xy_shape} and {values_shape}."
    )


@dataclass(eq=False)
class BadTargets(GeostatError):
    shape: tuple[int, ...]
    template = "Targets must be a Grid or an array of shape (n, 2), not of shape {shape}."


@dataclass(eq=False)
class BadSetting(GeostatError):
    """``name`` is the argument's. The layers above put the user's own label in its place."""

    name: str
    value: object


@dataclass(eq=False)
class NotAChoice(BadSetting):
    choices: Iterable[object]
    template = "“{name}” cannot be {value}. Choose one of: {choices}."

    def values(self) -> dict[str, Any]:
        return {**super().values(), "choices": ", ".join(map(str, self.choices))}


@dataclass(eq=False)
class BeyondLimits(BadSetting):
    low: float
    high: float
    template = "“{name}” cannot be {value}. Give a value from {low:.10g} to {high:.10g}."


@dataclass(eq=False)
class LargerThanTheArea(BadSetting):
    """``size`` is a length or an area, whichever the setting is."""

    size: float
    suggestion: float
    template = (
        "“{name}” cannot be {value:.10g}. That is larger than the study area, which allows "
        "{size:.10g} in the units of the working CRS. Give less, such as {suggestion:.10g}."
    )

    def values(self) -> dict[str, Any]:
        return {**super().values(), "size": float(f"{self.size:.6g}")}


class NotAboveZero(BadSetting):
    template = "“{name}” cannot be {value}. Give a number above zero."


class NotFinite(BadSetting):
    template = "“{name}” cannot be {value}. Give an ordinary number, or leave it empty."


class NotAChance(BadSetting):
    template = "“{name}” cannot be {value}. Give a chance above 0 and below 1, such as 0.05."


@dataclass(eq=False)
class ListTooLong(BadSetting):
    limit: int
    template = "“{name}” has {value} entries, and the limit is {limit}. Give fewer."


class BadStableLaw(BadSetting):
    template = (
        "{value} is no stable law. Give an alpha above 0 and up to 2, a beta from −1 to 1, "
        "and a scale above zero."
    )


class ListEmpty(BadSetting):
    template = "“{name}” is empty. Give at least one."


def check_list(name: str, entries: Sized, limit: int) -> None:
    if not len(entries):
        raise ListEmpty(name, 0)
    if len(entries) > limit:
        raise ListTooLong(name, len(entries), limit)


@dataclass(eq=False)
class BadMeasurementErrors(GeostatError):
    count: int
    template = (
        "The measurement error is missing or negative at {count} point(s). "
        "Give each point a variance of zero or more."
    )


@dataclass(eq=False)
class TooFewPoints(GeostatError):
    count: int
    needed: int
    template = (
        "Too few points: {count} with a value at distinct locations, and at least {needed} are "
        "needed. Check the field, and any filter or selection on the layer."
    )


@dataclass(eq=False)
class TooFewPointsToFit(TooFewPoints):
    template = (
        "Too few points to fit a model: {count} with a value at distinct locations, and at least "
        "{needed} are needed. Add points, or give a complete model from a similar survey."
    )


@dataclass(eq=False)
class ConstantField(GeostatError):
    value: float
    template = (
        "The field is constant: every point has the value {value:g}, so there is nothing to map. "
        "Choose a field whose values vary."
    )


class NotForDirections(GeostatError):
    template = (
        "Directions lie on a circle, so they take no bound, transform, known mean, threshold, "
        "quantile or mean over an area. Leave those out, or choose amounts under “Kind of values”."
    )


class EmptyExtent(GeostatError):
    template = "The extent has no area. Give one with a width and a height."


@dataclass(eq=False)
class TooManyCells(GeostatError):
    pixel_size: float
    cells: float
    limit: int
    suggestion: float
    template = (
        "A cell size of {pixel_size:g} gives {cells:,.0f} cells, and the limit is {limit:,}. "
        "Use a larger cell size, such as {suggestion:g}, or a smaller extent."
    )


class NoCellInside(GeostatError):
    template = (
        "No cell lies in the study area. Check that the mask and the extent overlap, "
        "or use a smaller cell size."
    )


@dataclass(eq=False)
class SystemTooLarge(GeostatError):
    count: int
    limit: int
    template = (
        "Kriging from {count:,} points at once is beyond the limit of {limit:,}. "
        "Leave the number of neighbours empty, so that it is chosen for you."
    )


class SingularSystem(GeostatError):
    template = (
        "The kriging equations have no solution with this model. "
        "Add a nugget to it, or leave the model empty to have one fitted."
    )


class SingularTrend(GeostatError):
    template = (
        "The trend cannot be estimated: the points lie on one line, or a covariate is constant "
        "at the points or repeats another. Use a simpler trend, or drop that covariate."
    )


class IncompleteModel(GeostatError):
    template = "This model still has values to be fitted. Fit it first, or give every value."


class ModelWithoutVariance(GeostatError):
    template = "Every sill of this model is zero. Give a positive nugget or sill."


class NoVariogram(GeostatError):
    template = (
        "This needs a variogram, and a spline has none. Splines serve Kriging, Predict and "
        "Cross-validation, fitted by likelihood. Use another model here."
    )


class NeighboursInLine(GeostatError):
    template = (
        "A spline needs neighbours that do not all lie on one line. Use more neighbours, search "
        "by sectors, or leave the neighbours to Geostat."
    )


class NeedsSill(GeostatError):
    template = (
        "This needs a model with a sill, and linear, power and spline models have none. "
        "Use another model, or ordinary kriging with an unknown mean."
    )


@dataclass(eq=False)
class BoundsCrossed(GeostatError):
    lower: float
    upper: float
    template = (
        "The lower bound {lower:g} is not below the upper bound {upper:g}. Correct one, or leave "
        "it empty."
    )


@dataclass(eq=False)
class MostBeyondBounds(GeostatError):
    low: float
    high: float
    template = (
        "Most of the samples lie beyond the bounds: they run from {low:g} to {high:g}. Give the "
        "bounds in the field's units, or leave them empty."
    )


class KnownMeanWithTrend(GeostatError):
    template = "A known mean cannot go with a trend or covariates. Leave the mean empty."


class ConstantResiduals(GeostatError):
    template = (
        "The trend or the covariates explain the field exactly, so nothing is left to krige. "
        "Check that a covariate is not the field itself, or use a simpler trend."
    )


@dataclass(eq=False)
class NotPositive(GeostatError):
    count: int
    template = (
        "The log and Box-Cox transforms need values above zero, and {count} are not. "
        "Set the transform to Automatic, which takes values of any sign."
    )


@dataclass(eq=False)
class TooFewClasses(GeostatError):
    count: int
    needed: int
    template = (
        "Only {count} distance class(es) hold pairs of points, and at least {needed} are needed. "
        "Use a larger cut-off or more classes."
    )


class MethodWithoutTrend(GeostatError):
    template = (
        "Only kriging can use a trend or covariates. Choose kriging as the method, or drop them."
    )


class MeanNotUsed(GeostatError):
    template = "Only kriging and PLS use a known mean. Choose one of them, or leave the mean empty."


class MeanIsNoPredictor(GeostatError):
    template = (
        "Kriging of the mean does not predict the samples, so it cannot be cross-validated. "
        "Choose another method."
    )


@dataclass(eq=False)
class TooManyForMethod(GeostatError):
    count: int
    limit: int
    template = (
        "This method is limited to {limit:,} points, and there are {count:,}. "
        "Choose another method, or select a part of the survey."
    )


class NotDegrees(GeostatError):
    template = "No place has a longitude and a latitude. Give them in degrees, the longitude first."


class BadBarriers(GeostatError):
    template = "Each barrier, and each ring of an edge, must be finite coordinates of shape (k, 2)."


@dataclass(eq=False)
class NotWithBarriers(GeostatError):
    family: str
    template = (
        "The {family} model is not valid for distances that go round barriers. Choose an "
        "exponential, Matérn or Gaussian one, or leave the model empty."
    )
