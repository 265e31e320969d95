"""Fits the stable law to residuals."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterRasterLayer

from ...gis.problems import InputError
from ...gis.translation import tr
from ..framework import parameters
from ..framework.base import GeostatAlgorithm, RasterContents
from ..framework.declare import (
    POINTS,
    Parameter,
    advanced,
    choice,
    helped,
    layer_output,
    raster_output,
    report_output,
    switch,
)

if TYPE_CHECKING:
    from ..framework.job import Job
    from ..framework.request import Request


class HeavyTails(GeostatAlgorithm):
    identifier = "heavytails"
    section = "outliers"

    def displayName(self) -> str:
        return tr("Heavy tails")

    def about(self) -> list[str]:
        return [
            tr(
                "Are the errors of kriging Gaussian, so that its intervals can be trusted? Fits a "
                "stable law to the residuals of points or of a raster. A tail index α of 2 means "
                "Gaussian; the lower it is, the more a few extreme values dominate."
            ),
            tr(
                "It needs 100 values or more, and locates nothing: to find the samples at fault, "
                "use “Robust kriging”."
            ),
        ]

    def declare(self) -> list[Parameter]:
        points, mapped = parameters.samples()
        points.setFlags(points.flags() | Parameter.Flag.FlagOptional)
        kinds = {
            "surface": tr("Values of cells: use their kriging residuals"),
            "independent": tr("Independent values: use them as they are"),
            "sheet": tr("A sheet: running sums from the south-west corner"),
            "sheet-part": tr("Part of a sheet, not zero on its axes"),
        }
        raster = QgsProcessingParameterRasterLayer("RASTER", tr("Raster"), optional=True)
        return [
            points,
            mapped,
            helped(raster, tr("In place of the point layer.")),
            choice("RASTER_KIND", tr("The raster holds"), kinds),
            *advanced(
                switch(
                    "POLISH",
                    tr("Remove row and column effects"),
                    tr("A median polish of the raster, before kriging."),
                ),
                parameters.model(),
                parameters.transform("none"),
            ),
            *parameters.reading(),
            report_output(first=True),
            layer_output(
                "OUTPUT",
                tr("Residuals at the points"),
                POINTS,
                tr("The points with z_score and p_tail."),
            ),
            raster_output("RESIDUALS", tr("Residuals of the raster")),
        ]

    def numbers(self) -> dict[str, str]:
        return {
            "TAIL_INDEX": tr("Tail index α"),
            "TAIL_INDEX_LOW": tr("Lower end of its 95% interval"),
            "TAIL_INDEX_HIGH": tr("Upper end of its 95% interval"),
            "LIKELIHOOD_RATIO": tr("Likelihood ratio against the normal law"),
        }

    def raster_contents(self, request: Request) -> dict[str, RasterContents]:
        return {"RESIDUALS": RasterContents("float64")}

    def work(self, job: Job) -> None:
        from ...gis.reports.tails import tail_report, tail_verdict
        from .tail_layers import tails_of_points, tails_of_raster

        if (job.request["INPUT"] is None) == (job.request["RASTER"] is None):
            raise InputError(tr("Choose either a point layer or a raster, and not both."), "INPUT")
        name, residuals, fit, unit_law = (
            tails_of_raster(job) if job.request["RASTER"] else tails_of_points(job)
        )
        job.remarks.pass_on(fit.notes)
        job.announce([tail_verdict(fit)])
        job.outputs.results.update(
            zip(self.numbers(), (fit.law.alpha, *fit.interval, fit.likelihood_ratio))
        )
        job.outputs.report(tail_report(name, residuals, fit, unit_law))
