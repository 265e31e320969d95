"""What the review may find. Where the remedy depends on the settings, it is a value of the note."""

from __future__ import annotations

from dataclasses import dataclass

from ..runtime.notes import Caution, Note


@dataclass(frozen=True)
class ChooseAutomatic(Note):
    template = "Set the transform to Automatic."


class EmptyTheModel(ChooseAutomatic):
    template = "Leave the model empty, to have one fitted."


class LeaveBothToGeostat(ChooseAutomatic):
    template = "Leave the model empty, and set the transform to Automatic."


@dataclass(frozen=True)
class StrongSkew(Note):
    skewness: float
    remedy: Note
    template = (
        "The values are strongly skewed (skewness {skewness:.1f}), so the extreme ones spread "
        "too far on the map, and its error bars do not fit them. {remedy}"
    )


class ExtremeSkew(StrongSkew):
    warning = True


@dataclass(frozen=True)
class ModelMisfits(Caution):
    ratio: float
    template = (
        "The model does not suit these data: in cross-validation the real errors are {ratio:.2g} "
        "times what its variance says. Check its units and the transform, or leave it empty."
    )


@dataclass(frozen=True)
class StandsOut(Note):
    """``feature`` is the sample's row in the input, until a layer above puts its own id there."""

    feature: int
    x: float
    y: float
    expected: float
    template = (
        "Feature {feature}, at ({x:.9g}, {y:.9g}), is an outlier: its neighbours suggest about "
        "{expected:.4g}. If it is an error, it distorts the map around it. Run Robust kriging to "
        "list all such samples, and to map without them."
    )


class GrossOutliers(StandsOut):
    warning = True


@dataclass(frozen=True)
class WildEstimates(Caution):
    low: float
    high: float
    remedy: Note
    template = (
        "Estimates run from {low:.4g} to {high:.4g}, far beyond the measured values. {remedy}"
    )


@dataclass(frozen=True)
class Extrapolation(Note):
    template = (
        "That is extrapolation, outside the area that was sampled. Keep the map to that area, with "
        "a mask or a smaller extent."
    )


class FromTheTrend(Extrapolation):
    template = (
        "The trend or a covariate carries them there. Check that part of the map, or give a lower "
        "and an upper bound."
    )


class TooSmooth(Extrapolation):
    template = "The model may be too smooth for these data: add a nugget, or leave it empty."


class RoughPolygons(Extrapolation):
    template = (
        "The polygons differ more than a smooth map can follow. Give a measurement error, or keep "
        "the map to the polygons."
    )


class Overshoot(Extrapolation):
    template = "Check that part of the map, or give a lower and an upper bound."


@dataclass(frozen=True)
class NegativeEstimates(Caution):
    count: int
    template = (
        "Estimates below zero, although no measured value is: {count}. Kriging can overshoot "
        "beside steep changes. Give 0 as the lower bound."
    )
