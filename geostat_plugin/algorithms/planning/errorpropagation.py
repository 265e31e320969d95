"""Disturbed copies of a raster or a vector layer."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterRasterLayer

from ...gis.translation import tr
from ..framework import parameters
from ..framework.base import GeostatAlgorithm, RasterContents
from ..framework.declare import (
    ANY_GEOMETRY,
    LARGEST,
    LINES,
    POINTS,
    POLYGONS,
    Parameter,
    advanced,
    field,
    helped,
    layer,
    layer_output,
    number,
    raster_output,
    report_output,
)

if TYPE_CHECKING:
    from ..framework.job import Job
    from ..framework.request import Request


class ErrorPropagation(GeostatAlgorithm):
    identifier = "errorpropagation"
    section = "planning"

    def displayName(self) -> str:
        return tr("Error propagation")

    def about(self) -> list[str]:
        return [
            tr(
                "Makes many copies of a raster or a vector layer, each of which might be the "
                "truth given its errors. Run any other algorithm on the copies to see how sure "
                "its result is. Polygons and lines also get the uncertainty of their areas and "
                "lengths."
            ),
            tr(
                "Give the size of the errors and their range, or check points to fit them to. "
                "Errors that are wrongly taken as independent make sums look too sure, and slopes "
                "too unsure."
            ),
        ]

    def declare(self) -> list[Parameter]:
        raster = QgsProcessingParameterRasterLayer("RASTER", tr("Raster"), optional=True)
        of_axis = tr("For a vector layer: its coordinate less the true one, in the working CRS.")
        return [
            layer(
                "INPUT",
                tr("Vector layer"),
                [POINTS, LINES, POLYGONS],
                tr("Its vertices are uncertain."),
                True,
            ),
            helped(raster, tr("In place of the vector layer. Its values are uncertain.")),
            number(
                "ERROR",
                tr("Size of the errors"),
                tr("Their standard deviation: of a raster's values, or of a vertex on each axis."),
                limits=(0, LARGEST),
            ),
            number(
                "RANGE",
                tr("Range of the errors"),
                tr("Places farther apart have unrelated errors. At 0, all are independent."),
                limits=(0, LARGEST),
            ),
            number("COPIES", tr("Copies"), "", 100, (1, 10_000), True),
            *advanced(
                layer(
                    "CHECKS",
                    tr("Check points"),
                    POINTS,
                    tr("Where the truth is known. Every copy meets it there."),
                    True,
                ),
                field("TRUE_FIELD", tr("True value"), tr("For a raster."), "CHECKS", True),
                field("X_ERROR_FIELD", tr("Error in x"), of_axis, "CHECKS", True),
                field("Y_ERROR_FIELD", tr("Error in y"), of_axis, "CHECKS", True),
                helped(parameters.model(), tr("Of the errors, in place of their size and range.")),
                parameters.working_crs(),
                parameters.seed(),
                parameters.missing_codes(),
            ),
            layer_output(
                "SIZES",
                tr("Areas and lengths"),
                ANY_GEOMETRY,
                tr(
                    "The features with area and length, and for each its _bias, _sd, and _low and "
                    "_high (the 90% interval). Those of length start with len."
                ),
                usual=True,
            ),
            layer_output(
                "OUTPUT", tr("Copies of the vector layer"), ANY_GEOMETRY, tr("Fields: copy, valid.")
            ),
            raster_output(
                "OUTPUT_RASTER", tr("Copies of the raster"), tr("A band each."), usual=True
            ),
            report_output(),
        ]

    def raster_contents(self, request: Request) -> dict[str, RasterContents]:
        return {"OUTPUT_RASTER": RasterContents(bands=request["COPIES"])}

    def work(self, job: Job) -> None:
        from .disturbed_layers import disturb

        disturb(job)
