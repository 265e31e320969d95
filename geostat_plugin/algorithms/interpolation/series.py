"""Several fields, or one map for each date or group, on one grid."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...gis.translation import tr
from ..framework import parameters
from ..framework.base import GeostatAlgorithm
from ..framework.declare import (
    TABLE,
    Parameter,
    advanced,
    at_most,
    field,
    layer_output,
    raster_output,
    report_output,
)

if TYPE_CHECKING:
    from ..framework.job import Job


class Series(GeostatAlgorithm):
    identifier = "series"
    section = "interpolation"

    def displayName(self) -> str:
        return tr("Series of maps")

    def about(self) -> list[str]:
        return [
            tr(
                "Kriges several fields, or one field for each date, year, depth or analyte, on one "
                "grid. Each map is a named band, and a layer in a group. Dates play in QGIS's "
                "temporal controller."
            ),
            tr(
                "Each map has its own automatic model. Groups with few points share the shape of "
                "one. A group that cannot be mapped is left empty, and the table says why."
            ),
        ]

    def declare(self) -> list[Parameter]:
        every = tr("If empty, all that look like measurements.")
        each = tr("A band for each map.")
        return [
            parameters.points(),
            at_most(100, field("FIELDS", tr("Fields to map"), every, several=True, optional=True)),
            field(
                "GROUP_FIELD",
                tr("One map for each"),
                tr("A field that holds the date, year, depth or analyte."),
                optional=True,
            ),
            *parameters.area(),
            *advanced(
                parameters.model(),
                parameters.transform(),
                *parameters.bounds(),
                parameters.barriers(),
                parameters.edge_value(),
                parameters.trend(),
                *parameters.covariates(),
                parameters.neighbours(),
                parameters.level_passes(),
            ),
            *parameters.reading(),
            raster_output("ESTIMATE", tr("Estimate"), each, first=True),
            raster_output("STD_ERROR", tr("Standard error"), each, usual=True),
            layer_output(
                "TABLE",
                tr("Table of the maps"),
                TABLE,
                tr("Fields: band, field, group, count, minimum, mean, maximum, rmse, model, note."),
            ),
            report_output(),
        ]

    def work(self, job: Job) -> None:
        from .series_maps import make_series

        make_series(job)
