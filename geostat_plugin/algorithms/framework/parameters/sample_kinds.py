"""Samples that are more than a value at an exact point."""

from __future__ import annotations

from ....gis.translation import tr
from ..declare import LARGEST, POINTS, POLYGONS, Parameter, advanced, choice, field, layer, number


def polygon_data() -> list[Parameter]:
    """An algorithm that has these also takes polygons as its input."""
    return advanced(
        choice(
            "POLYGON_VALUES",
            tr("Values of polygons are"),
            {
                "means": tr("Means"),
                "totals": tr("Totals"),
                "ha": tr("Totals, mapped per hectare"),
                "km²": tr("Totals, mapped per km²"),
            },
            tr(
                "Totals, such as tonnes or people, are divided by the area and mapped as densities."
            ),
        ),
        layer(
            "AREAS",
            tr("Polygons to add to the points"),
            POLYGONS,
            tr("Parcels or districts whose values are known too."),
            True,
        ),
        field("AREAS_FIELD", tr("Field of those polygons"), of="AREAS", optional=True),
    )


def position_error() -> list[Parameter]:
    return advanced(
        number(
            "POSITION_ERROR",
            tr("Position error"),
            tr(
                "Its standard deviation on each axis, in the units of the working CRS. It must "
                "differ from point to point: an offset of a whole track is not covered."
            ),
            limits=(0, LARGEST),
        ),
        field(
            "POSITION_ERROR_FIELD",
            tr("Position error from a field"),
            tr("A standard deviation for each point."),
            optional=True,
        ),
    )


def intervals() -> list[Parameter]:
    return advanced(
        field(
            "AT_LEAST_FIELD",
            tr("Field for “at least”"),
            tr("For rows without a value: the depth of a borehole that did not reach bedrock."),
            optional=True,
        ),
        field(
            "AT_MOST_FIELD",
            tr("Field for “at most”"),
            tr("For rows without a value. One with both fields lies between them."),
            optional=True,
        ),
    )


def dips() -> list[Parameter]:
    about = tr("Measured dips of the surface. The field must be its height, in the CRS's units.")
    return advanced(
        layer("DIPS", tr("Dips"), POINTS, about, True),
        field(
            "DIP_FIELD", tr("Angle of dip"), tr("In degrees below the horizontal."), "DIPS", True
        ),
        field(
            "DIP_DIRECTION_FIELD",
            tr("Direction of dip"),
            tr("The way down, in degrees clockwise from north. It is not the strike."),
            "DIPS",
            True,
        ),
        number(
            "DIP_ERROR", tr("Error of a dip"), tr("Its standard deviation, in degrees."), 2, (0, 45)
        ),
        number(
            "DIP_LENGTH",
            tr("Length of a dip"),
            tr("Over which it holds. Only a model of your own that is not smooth needs it."),
            limits=(0, LARGEST),
        ),
    )
