"""Kriging to rasters."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...gis.translation import tr
from ..framework import parameters
from ..framework.base import GeostatAlgorithm
from ..framework.declare import Parameter, advanced, raster_output, switch

if TYPE_CHECKING:
    from ..framework.job import Job


class Kriging(GeostatAlgorithm):
    identifier = "kriging"
    section = "interpolation"

    def displayName(self) -> str:
        return tr("Kriging")

    def about(self) -> list[str]:
        return [
            tr(
                "Maps a field from its values at points, and maps how uncertain each cell is. A "
                "layer and a field are enough: the model, a warp for skewed values, the "
                "neighbours and the cell size are "
                "chosen for you, and the log says what was decided."
            ),
            tr(
                "The variance is that of the error of the estimate. The true value lies within "
                "two standard errors of the estimate about 95 times in 100."
            ),
            tr(
                "The advanced parameters give bounds, covariates, simple and universal kriging, "
                "means of cells, measurement error, transforms and other predictors."
            ),
        ]

    def declare(self) -> list[Parameter]:
        return [
            *parameters.samples(),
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
            ),
            *parameters.reading(),
            *parameters.map_outputs(),
            *parameters.derived_outputs(),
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
        ]

    def work(self, job: Job) -> None:
        from ...engine.interpolation.choice import kriger_for
        from ...engine.interpolation.directions import DirectionKriger
        from ..framework.map_layers import write_estimates

        inputs = job.read()
        samples = inputs.samples()
        grid = inputs.grid(samples.xy)
        kriger = kriger_for(samples, inputs.setup(), job.progress.part(0, 0.25))
        kriger.review(job.progress.quiet())
        job.remarks.pass_on(kriger.notes)
        job.used_model(kriger.model)
        block = grid.pixel_size if job.request["BLOCK"] else None
        write_estimates(
            job,
            inputs,
            samples,
            grid,
            lambda xy, variance: kriger.predict(xy, block, variance, job.progress),
            job.progress.part(0.25, 1),
            isinstance(kriger, DirectionKriger),
        )
        job.remarks.pass_on(kriger.notes)
