"""What kriging decided or noticed about the data and the map."""

from __future__ import annotations

from dataclasses import dataclass

from ..runtime.notes import Caution, Note


@dataclass(frozen=True)
class LinearTrend(Note):
    azimuth: float
    share: float
    template = (
        "The data show a trend: values rise towards azimuth {azimuth:.0f}°, and a plane explains "
        "{share:.0%} of their variance. Kriging follows it between the points; "
        "to carry it beyond them, choose a linear trend."
    )


@dataclass(frozen=True)
class Collinear(Caution):
    template = (
        "The points lie on one line, so they say nothing about change across it. "
        "Trust the map only close to that line."
    )


@dataclass(frozen=True)
class NearDuplicates(Caution):
    count: int
    distance: float
    template = (
        "{count} points lie almost on another (within {distance:.2g}). Their differences were "
        "taken as noise, not as a slope."
    )


@dataclass(frozen=True)
class SamplesWithoutCovariates(Caution):
    count: int
    template = "Points skipped because a covariate has no value there: {count}."


@dataclass(frozen=True)
class TargetsWithoutCovariates(Caution):
    count: int
    template = (
        "Places left without an estimate because a covariate is missing there, "
        "or has a class that no sample has: {count}."
    )


@dataclass(frozen=True)
class AverageAsMean(Note):
    mean: float
    template = "PLS needs a known mean and none was given, so the average {mean:g} was used."


@dataclass(frozen=True)
class NearestUsed(Note):
    count: int
    template = "Each estimate is made from the {count} nearest points."


@dataclass(frozen=True)
class Flagged(Caution):
    fallback: int
    mean_only: int
    template = (
        "Places where PLSO had no solution and PLSm was used: {fallback}. "
        "Places where the points gave nothing but the mean: {mean_only}."
    )


@dataclass(frozen=True)
class BoxCoxExponent(Note):
    exponent: float
    template = "The Box-Cox exponent was fitted as {exponent:g}."


@dataclass(frozen=True)
class Warped(Note):
    template = (
        "The values are skewed or long-tailed, so the model describes them after a warp. "
        "Results are in the field's own units."
    )


@dataclass(frozen=True)
class SignKept(Note):
    template = "No sample is negative, so no result is."


class NegativeSignKept(SignKept):
    template = "No sample is positive, so no result is."


@dataclass(frozen=True)
class Floor(Note):
    count: int
    value: float
    template = (
        "{count} samples have the lowest value, {value:g}, as at a detection limit or on dry "
        "ground. It was taken as a floor, which no result passes."
    )


class Ceiling(Floor):
    template = (
        "{count} samples have the highest value, {value:g}, as at the top of a scale. It was "
        "taken as a ceiling, which no result passes."
    )


@dataclass(frozen=True)
class LikeAShare(Note):
    top: float
    template = (
        "The values look like a percentage or a fraction. If they cannot pass {top:g}, give that "
        "as the upper bound."
    )


class LimitedShare(LikeAShare):
    template = "The values look like a percentage or a fraction, and no result passes {top:g}."


@dataclass(frozen=True)
class BeyondBounds(Caution):
    count: int
    template = (
        "Samples that lie beyond the bounds: {count}. They were used as they are, and the results "
        "were held within the bounds. Check those values, or widen the bounds."
    )


@dataclass(frozen=True)
class LimitDropped(Caution):
    value: float
    template = (
        "The model's limit of {value:g} was not used, as these samples pass it. If the model "
        "was made for other data, leave it empty."
    )


@dataclass(frozen=True)
class TransformNotUsed(Caution):
    template = (
        "The model names a warp or a transform of its own, which was used in place of the one "
        "chosen. To use that one, leave the model empty."
    )


@dataclass(frozen=True)
class CovariateUsed(Note):
    name: str
    template = "Covariate “{name}” helps, and the map follows it."


class CovariateLeftOut(CovariateUsed):
    template = (
        "Covariate “{name}” adds nothing to what the points say, and has no effect on the map."
    )


@dataclass(frozen=True)
class CovariatesMissing(Caution):
    template = (
        "The model was fitted with covariates that are not given here. Give the same ones, or "
        "leave the model empty."
    )


@dataclass(frozen=True)
class BoundsAsValues(Caution):
    count: int
    template = (
        "This method cannot use a bound, so {count} value(s) such as “<5” were taken at their "
        "limit. Choose a substitute under “Values below a detection limit”, or use Kriging."
    )


@dataclass(frozen=True)
class MostlyBounds(Caution):
    share: float
    template = (
        "{share:.0%} of the values are only bounds, so the map's low parts rest on the model more "
        "than on the data. Indicator kriging, at a threshold above the limits, assumes less."
    )


@dataclass(frozen=True)
class PassesLeftIn(Caution):
    template = (
        "The model describes samples whose passes were filtered, and these were not. Leave the "
        "model empty."
    )


@dataclass(frozen=True)
class AllEqual(Caution):
    value: float
    template = (
        "The field is constant: every point has the value {value:g}, and so has the map. Its "
        "variance of zero does not rule out other values between the points."
    )


@dataclass(frozen=True)
class NoModelForVariance(Note):
    template = (
        "There are too few points to fit a model, so the variance comes from their spread alone."
    )


@dataclass(frozen=True)
class KrigedAsDirections(Note):
    error: float
    template = (
        "The values were kriged as directions in degrees, so that 350° and 10° give north. A "
        "sample that is left out is missed by about {error:.0f}°. If they are amounts, say so "
        "under “Kind of values”."
    )


@dataclass(frozen=True)
class LikeDirections(Caution):
    template = (
        "The values look like directions in degrees. Here they are plain numbers, so 350° and 10° "
        "give 180°. Kriging and Predict can take them as directions, under “Kind of values”."
    )


@dataclass(frozen=True)
class LikeClasses(Caution):
    template = (
        "The values look like codes of classes. Averaging them puts class 2 between classes 1 and "
        "3. If they are classes, use “Map classes”."
    )


@dataclass(frozen=True)
class TrendOfSpline(Note):
    template = (
        "A spline goes with a linear trend, which was added. Its estimates and errors grow quickly "
        "outside the survey."
    )
