"""The layers and fields that hold the samples, and how they are read."""

from __future__ import annotations

from qgis.core import (
    QgsProcessingParameterCrs,
)

from ....gis.translation import tr
from ..declare import (
    LINES,
    POINTS,
    POLYGONS,
    TABLE,
    Parameter,
    advanced,
    at_most,
    choice,
    codes,
    field,
    helped,
    layer,
    number,
    text,
)


def points(polygons: bool = False) -> Parameter:
    if polygons:
        about = tr(
            "The samples: points, polygons with means or totals, contour lines, or a table whose "
            "columns are named as coordinates. Filters and selections are honoured."
        )
        return layer("INPUT", tr("Point layer"), [POINTS, LINES, POLYGONS, TABLE], about)
    about = tr(
        "The samples: points, contour lines, or a table whose columns are named as coordinates. "
        "Filters and selections are honoured."
    )
    return layer("INPUT", tr("Point layer"), [POINTS, LINES, TABLE], about)


def samples(polygons: bool = False) -> list[Parameter]:
    about = tr("Numbers, or text that holds numbers. If left empty, the Z of the points is used.")
    return [points(polygons), field("FIELD", tr("Field to map"), about, optional=True)]


def working_crs() -> Parameter:
    about = tr(
        "A projected CRS for distances and results. If empty: the layer's, or a local one in "
        "metres for a layer in degrees."
    )
    return helped(QgsProcessingParameterCrs("CRS", tr("Working CRS"), optional=True), about)


def decimal_mark() -> Parameter:
    return choice(
        "DECIMAL_MARK",
        tr("Decimal mark"),
        {
            None: tr("Tell from the field"),
            ".": tr("Point (1,234.5)"),
            ",": tr("Comma (1.234,5)"),
        },
        tr("For text fields only."),
    )


def missing_codes() -> Parameter:
    return codes(
        "MISSING_CODES",
        tr("Codes for missing values"),
        tr("Numbers or words that mean “not measured”, such as -9999; lost."),
    )


def reading() -> list[Parameter]:
    """How the points are read."""
    return advanced(
        working_crs(),
        choice(
            "COINCIDENT",
            tr("Coincident points"),
            {
                "mean": tr("Average"),
                "median": tr("Median"),
                "minimum": tr("Minimum"),
                "maximum": tr("Maximum"),
                "keep": tr("Keep as repeated measurements"),
            },
            tr("What to do with several points at exactly the same place."),
        ),
        missing_codes(),
        decimal_mark(),
        choice(
            "BELOW_LIMIT",
            tr("Values below a detection limit"),
            {
                None: tr("Stop and tell me"),
                "half": tr("Use half the limit"),
                "limit": tr("Use the limit"),
                "zero": tr("Use zero"),
                "skip": tr("Skip them"),
                "root-two": tr("Use the limit over √2"),
                "bound": tr("Use them as bounds"),
            },
            tr(
                "For text such as <0.5, ND or >100. A bound says just what the text does. Under a "
                "substitute, >100 is read as 100."
            ),
            default=6,
        ),
        codes(
            "LIMIT_CODES",
            tr("Codes for values below the limit"),
            tr(
                "Numbers or words that mean “not detected”, such as T; -1. ND, BDL and <LOD "
                "need none."
            ),
        ),
        number(
            "DETECTION_LIMIT",
            tr("Detection limit"),
            tr("Of the marks and codes that give none. If empty, the field's smallest value."),
        ),
        text(
            "UNIT",
            tr("Unit"),
            tr("For legends and reports. If empty, any that ends the field's alias or name."),
        ),
    )


def secondary(optional: bool = True) -> list[Parameter]:
    return [
        layer(
            "SECONDARY",
            tr("Layer of the secondary fields"),
            POINTS,
            tr(
                "It may be the point layer itself, which is also what a script gets by leaving it "
                "out."
            ),
            True,
        ),
        at_most(
            9,
            field(
                "SECONDARY_FIELDS",
                tr("Secondary fields"),
                tr("Related measurements that help map the field."),
                "SECONDARY",
                optional,
                True,
            ),
        ),
    ]
