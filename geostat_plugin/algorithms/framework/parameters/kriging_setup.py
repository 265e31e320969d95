"""The model, and all else that makes one way of kriging."""

from __future__ import annotations

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterMultipleLayers,
)

from ....gis.translation import tr
from ....gis.wording import method_labels, transform_labels
from ..declare import (
    LARGEST,
    LINES,
    POLYGONS,
    Parameter,
    advanced,
    at_most,
    choice,
    field,
    helped,
    layer,
    number,
    switch,
    text,
)
from .sample_kinds import dips, intervals, polygon_data, position_error


def model() -> Parameter:
    about = tr(
        "Leave it empty to have one chosen. Or write one, such as nugget(0.05) + "
        "spherical(sill=0.59, range=900). Values left out, as in spherical(), are fitted."
    )
    return text("MODEL", tr("Variogram model"), about)


def neighbours(exact: bool = True) -> Parameter:
    about = tr(
        "Empty: chosen for you. 0: all points. Another number: exactly that many nearest points."
    )
    if not exact:
        about = tr(
            "Empty: chosen for you. 0: all points. Another number: at least that many nearest "
            "points."
        )
    return number("NEIGHBOURS", tr("Neighbours"), about, limits=(0, 1e9), whole=True)


def search() -> list[Parameter]:
    return [
        number(
            "RADIUS",
            tr("Search radius"),
            tr("Only samples this near are used. Under an anisotropy, it is along the major axis."),
            limits=(0, LARGEST),
        ),
        choice(
            "SECTORS",
            tr("Search sectors"),
            {1: tr("None"), 4: "4", 8: "8"},
            tr(
                "Takes neighbours from all sides, which suits tracks: 3 from each sector, or as "
                "many as “Neighbours” says."
            ),
        ),
        number(
            "FEWEST",
            tr("Fewest neighbours"),
            tr("With a radius or sectors, a place that has fewer gets no estimate."),
            3,
            (1, 1000),
            True,
        ),
    ]


def known_mean() -> Parameter:
    about = tr(
        "Leave it empty unless the mean is truly known. With a transform, it is on that scale."
    )
    return number("MEAN", tr("Known mean"), about)


def transform(default: str = "automatic", automatic_first: bool = False) -> Parameter:
    """Each algorithm's list keeps its order, so Automatic is first in some and else last."""
    named = transform_labels()
    automatic = {"automatic": tr("Automatic")}
    options = automatic | named if automatic_first else named | automatic
    about = tr(
        "Automatic warps skewed values if that helps, unless a model or a mean is given. The model "
        "describes the transformed values; results are in the field's units."
    )
    return choice("TRANSFORM", tr("Transform"), options, about, list(options).index(default))


def bounds() -> list[Parameter]:
    about = tr("No result passes it. Unasked, the automatic model keeps the sign of the data.")
    return [
        number("LOWER_BOUND", tr("Lower bound"), about),
        number("UPPER_BOUND", tr("Upper bound"), tr("No result passes it: 100 for a percentage.")),
    ]


def trend() -> Parameter:
    options = {0: tr("None"), 1: tr("Linear"), 2: tr("Quadratic")}
    return choice(
        "TREND", tr("Trend"), options, tr("A drift in the coordinates (universal kriging).")
    )


def covariates() -> list[Parameter]:
    raster = QgsProcessing.SourceType.TypeRaster
    return [
        at_most(
            100,
            helped(QgsProcessingParameterMultipleLayers(key, label, raster, optional=True), about),
        )
        for key, label, about in (
            (
                "COVARIATES",
                tr("Covariates"),
                tr(
                    "Rasters that may help explain the field, such as elevation. The automatic "
                    "model ignores those that do not. With a model of your own, they are a linear "
                    "drift."
                ),
            ),
            (
                "CLASS_COVARIATES",
                tr("Covariates in classes"),
                tr("Rasters whose values are classes, such as soil type."),
            ),
        )
    ]


def method() -> Parameter:
    about = tr(
        "Kriging has the smallest errors. The PLS methods and covariance weighting do not honour "
        "the data at the points."
    )
    return choice("METHOD", tr("Method"), method_labels(), about)


def measurement_error() -> list[Parameter]:
    return [
        number(
            "ERROR",
            tr("Measurement error"),
            tr("Its standard deviation, in the field's units. It is filtered out of the map."),
            limits=(0, LARGEST),
        ),
        field(
            "ERROR_FIELD",
            tr("Measurement error from a field"),
            tr("A standard deviation for each point."),
            optional=True,
        ),
    ]


def kind_of_values() -> Parameter:
    return choice(
        "VALUE_KIND",
        tr("Kind of values"),
        {None: tr("Tell from the data"), False: tr("Amounts"), True: tr("Directions in degrees")},
        tr("Directions, such as the wind's, are kriged round the circle."),
    )


def level_passes() -> Parameter:
    return switch(
        "LEVEL_PASSES",
        tr("Filter the noise of passes"),
        tr("For a harvester's or a sensor's tracks. It acts only where they would stripe the map."),
        True,
    )


def barriers() -> Parameter:
    about = tr(
        "Lines or polygons that influence does not cross: coasts, faults, or boundaries that were "
        "traced."
    )
    return layer("BARRIERS", tr("Barriers"), [LINES, POLYGONS], about, optional=True)


def edge_value() -> Parameter:
    about = tr("The field's value all along the outline of the study area, such as a depth of 0.")
    return number("EDGE_VALUE", tr("Value at the edge"), about)


def setup() -> list[Parameter]:
    """Everything that makes one way of kriging."""
    power = number(
        "IDW_POWER",
        tr("Power of inverse distance"),
        tr("Only for that method. Most GIS tools use 2."),
        1,
        (0, 30),
    )
    return advanced(
        model(),
        method(),
        transform(),
        *bounds(),
        barriers(),
        edge_value(),
        trend(),
        *covariates(),
        known_mean(),
        *measurement_error(),
        *position_error(),
        *intervals(),
        *polygon_data(),
        *dips(),
        neighbours(),
        *search(),
        power,
        level_passes(),
    )
