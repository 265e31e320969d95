"""Kriging to rasters."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...gis.translation import tr
from ..framework import parameters
from ..framework.base import GeostatAlgorithm, RasterContents
from ..framework.declare import Parameter, advanced, raster_output, report_output, switch

if TYPE_CHECKING:
    from ..framework.job import Job
    from ..framework.request import Request


class Kriging(GeostatAlgorithm):
    identifier = "kriging"
    section = "interpolation"

    def displayName(self) -> str:
        return tr("Kriging")

    def about(self) -> list[str]:
        return [
            tr(
                "Maps a field from its values at points, and maps how uncertain each cell is. A "
                "layer and a field are enough: the model, a warp for skewed values, the neighbours "
                "and the cell size are chosen for you, and the log says what was decided."
            ),
            tr(
                "The variance is that of the error of the estimate. The true value lies within "
                "two standard errors of the estimate about 95 times in 100."
            ),
            tr(
                "The advanced parameters give bounds, covariates, simple and universal kriging, "
                "means of cells, measurement error, transforms and other predictors."
            ),
            tr(
                "The layer may also hold polygons with means or totals, which the map then "
                "averages back to. Uncertain positions, bounds and dips are among the advanced "
                "parameters, as are the slopes of the map."
            ),
        ]

    def declare(self) -> list[Parameter]:
        return [
            *parameters.samples(polygons=True),
            *parameters.area(),
            parameters.threshold(),
            *parameters.setup(),
            *advanced(
                parameters.kind_of_values(),
                switch(
                    "BLOCK",
                    tr("Means of the cells"),
                    tr("Estimate each cell's mean (block kriging), not the value at its centre."),
                ),
                parameters.quantile_level(),
                parameters.class_step(),
                parameters.slope_distance(),
            ),
            *parameters.reading(),
            *parameters.map_outputs(),
            *parameters.derived_outputs(),
            *parameters.finishing_outputs(),
            *advanced(
                *parameters.slope_outputs(),
                raster_output(
                    "SLOPE",
                    tr("Slope of truth on estimate"),
                    tr(
                        "Near 1, the map is safe for selecting above a cut-off. Below 1, its highs "
                        "are too high."
                    ),
                ),
                raster_output(
                    "FLAGS",
                    tr("Flags"),
                    tr("0 regular, 1 PLSO replaced by PLSm, 2 nothing but the mean."),
                ),
            ),
            report_output(),
        ]

    def raster_contents(self, request: Request) -> dict[str, RasterContents]:
        return {"FLAGS": RasterContents("uint8")}

    def work(self, job: Job) -> None:
        from .kriged_map import make_map

        make_map(job)
