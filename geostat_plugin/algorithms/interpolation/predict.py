"""Kriging at points, and of means over lines and polygons."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...gis.translation import tr
from ..framework import parameters
from ..framework.base import GeostatAlgorithm
from ..framework.declare import (
    ANY_GEOMETRY,
    LARGEST,
    Parameter,
    advanced,
    helped,
    layer,
    layer_output,
    number,
    switch,
)

if TYPE_CHECKING:
    from ..framework.job import Job


class Predict(GeostatAlgorithm):
    identifier = "predict"
    section = "interpolation"

    def displayName(self) -> str:
        return tr("Predict at points or polygons")

    def about(self) -> list[str]:
        return [
            tr(
                "Copies the targets and adds the kriging estimate, its variance and its standard "
                "error to each. The samples and the targets may be in different CRSs."
            ),
            tr(
                "A polygon gets the mean over its area, and the total (mean times area), each "
                "with the right variance. Averaging the cells of a variance map would not give "
                "that. A line gets the mean along it."
            ),
        ]

    def declare(self) -> list[Parameter]:
        return [
            *parameters.samples(polygons=True),
            layer(
                "TARGETS",
                tr("Targets"),
                ANY_GEOMETRY,
                tr("Points, lines or polygons at which to estimate."),
            ),
            parameters.threshold(),
            *parameters.setup(),
            *advanced(helped(parameters.area()[0], tr("Only for a value at the edge."))),
            *advanced(
                parameters.kind_of_values(),
                number(
                    "BLOCK",
                    tr("Side of a block"),
                    tr("Estimate the mean over a square of this side around each target point."),
                    limits=(0, LARGEST),
                ),
                parameters.quantile_level(),
                switch("WITH_SLOPE", tr("Add the slope of truth on estimate")),
                switch(
                    "WITH_GRADIENT",
                    tr("Add steepness, aspect and gradient"),
                    tr(
                        "At points. Fields: steepness, aspect, grad_x and grad_y, and their "
                        "standard errors, whose names end in _se."
                    ),
                ),
                parameters.slope_distance(),
            ),
            *parameters.reading(),
            layer_output(
                "OUTPUT",
                tr("Predictions"),
                ANY_GEOMETRY,
                tr(
                    "Fields: estimate, variance, std_error; p_exceed, quantile, slope and flag "
                    "when they apply; area, total and total_var for polygons."
                ),
                first=True,
            ),
        ]

    def work(self, job: Job) -> None:
        from ...engine.interpolation.choice import kriger_for
        from ...gis import symbols
        from ...gis.features import Table
        from ...gis.targets import TargetFeatures
        from .slope_layers import slope_columns, slope_kriger

        request, inputs = job.request, job.read()
        samples, source = inputs.samples(), request["TARGETS"]
        targets = TargetFeatures(source, inputs.workspace, job.remarks, job.progress.part(0, 0.05))
        targets.point_out_distant(samples.xy)
        kriger = kriger_for(samples, inputs.setup(), job.progress.part(0.05, 0.4))
        kriger.review(job.progress.quiet())
        job.used_model(kriger.model)
        slopes = slope_kriger(job, kriger)
        end = 0.6 if slopes else 1
        found = targets.estimates(kriger, request["BLOCK"], job.progress.part(0.4, end))
        job.remarks.pass_on(kriger.notes)

        columns = {
            "estimate": found.estimate,
            "variance": found.variance,
            "std_error": found.std_error,
        }
        if request["THRESHOLD"] is not None:
            columns["p_exceed"] = found.probability(request["THRESHOLD"])
        if request["QUANTILE_LEVEL"] is not None:
            columns["quantile"] = found.quantile(request["QUANTILE_LEVEL"])
        if request["WITH_SLOPE"] or not kriger.setup.is_kriging:
            columns.update(slope=found.slope, flag=found.flag)
        if slopes:
            columns.update(slope_columns(slopes, targets.xy, job.progress.part(end, 1)))
        if targets.areas is not None:
            size = targets.areas / ((samples.has_polygons and inputs.per_area) or 1)
            columns.update(
                area=targets.areas, total=size * found.estimate, total_var=size**2 * found.variance
            )
        table = Table(columns, None, source.wkb_type, source.crs, targets.features, source.fields)
        name = tr("{field} predictions").format(field=inputs.name)
        job.outputs.table(
            "OUTPUT", table, name, symbols.graduated(table.names()["estimate"], found.estimate)
        )
