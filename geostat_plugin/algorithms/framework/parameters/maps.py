"""The maps that follow from an estimate and its variance, and the values that they need."""

from __future__ import annotations

from ....gis.translation import tr
from ..declare import (
    LARGEST,
    LINES,
    POLYGONS,
    Parameter,
    layer_output,
    number,
    raster_output,
)


def threshold(about: str = "", optional: bool = True) -> Parameter:
    about = about or tr("Gives the chance that the true value exceeds this one.")
    return number("THRESHOLD", tr("Threshold"), about, optional=optional)


def quantile_level() -> Parameter:
    about = tr("Gives the value that the truth stays below with this chance, such as 0.95.")
    return number("QUANTILE_LEVEL", tr("Quantile"), about, limits=(0, 1))


def map_outputs() -> list[Parameter]:
    about = tr("Of the error of the estimate, in the field's units squared.")
    return [
        raster_output("ESTIMATE", tr("Estimate"), first=True),
        raster_output(
            "STD_ERROR",
            tr("Standard error"),
            tr("The root of the variance, in the field's units."),
            usual=True,
        ),
        raster_output("VARIANCE", tr("Variance"), about),
    ]


def class_step() -> Parameter:
    about = tr(
        "Between the limits of classes and contours. If empty, they follow the map's values."
    )
    return number("CLASS_STEP", tr("Step of the classes"), about, limits=(0, LARGEST))


def finishing_outputs() -> list[Parameter]:
    """What makes a map of estimates a finished one."""
    interval = tr("The true value lies between the two ends about 95 times in 100.")
    return [
        raster_output("LOW", tr("Low end of the 95% interval"), interval),
        raster_output("HIGH", tr("High end of the 95% interval"), interval),
        layer_output(
            "FADED",
            tr("Fading"),
            POLYGONS,
            tr("A veil over the places where the map knows no more than the mean."),
            usual=True,
        ),
        layer_output(
            "CONTOURS", tr("Contour lines"), LINES, tr("Fields: level, label."), usual=True
        ),
        layer_output(
            "CLASSES",
            tr("Classes as polygons"),
            POLYGONS,
            tr("Fields: class, low, high, label, area, share."),
        ),
    ]


def slope_distance() -> Parameter:
    about = tr(
        "Slopes are the rise over this distance. If empty: at a point for a smooth model, and else "
        "over about one spacing of the samples."
    )
    return number("SLOPE_DISTANCE", tr("Distance for slopes"), about, limits=(0, LARGEST))


def slope_outputs() -> list[Parameter]:
    return [
        raster_output(
            "STEEPNESS",
            tr("Steepness"),
            tr("The rise for each unit of distance. The second band is its standard error."),
        ),
        raster_output(
            "ASPECT",
            tr("Aspect"),
            tr("The way down, in degrees from north. The second band is its standard error."),
        ),
        raster_output(
            "GRADIENT",
            tr("Gradient"),
            tr("Bands: the rise to the east and to the north, then their standard errors."),
        ),
    ]


def derived_outputs() -> list[Parameter]:
    return [
        raster_output("PROBABILITY", tr("Chance of exceeding the threshold")),
        raster_output("QUANTILE", tr("Quantile")),
    ]
