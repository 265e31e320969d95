"""Whole boundary lines."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...gis.translation import tr
from ..framework import parameters
from ..framework.base import GeostatAlgorithm
from ..framework.declare import (
    LINES,
    POLYGONS,
    Parameter,
    advanced,
    layer_output,
    raster_output,
    report_output,
)
from .levels import cleaning, level, simulations

if TYPE_CHECKING:
    from ..framework.job import Job


class BoundaryLines(GeostatAlgorithm):
    identifier = "boundaries"
    section = "boundaries"
    has_model = False

    def displayName(self) -> str:
        return tr("Trace boundary lines")

    def about(self) -> list[str]:
        return [
            tr(
                "Where do the values step, and by how much? Traces whole, smooth lines, open or "
                "closed, each with a band in which it may lie. A layer and a field are enough."
            ),
            tr(
                "A field without any boundary gives a line in about 5 surveys in 100. The lines "
                "can serve as barriers in kriging, or as edges of management zones."
            ),
        ]

    def declare(self) -> list[Parameter]:
        fields = tr(
            "Higher values lie on the left. Fields: line, step, step_low, step_high, p_value, "
            "length, closed, label."
        )
        return [
            *parameters.samples(),
            *parameters.area(),
            level(tr("The chance that a field without any boundary gives a line.")),
            *advanced(
                simulations(tr("How many fields without a boundary the p-values come from."), 400),
                parameters.seed(),
                cleaning(),
            ),
            *parameters.reading(),
            layer_output("LINES", tr("Lines"), LINES, fields, first=True),
            layer_output(
                "BAND",
                tr("Bands"),
                POLYGONS,
                tr("Each holds about 90% of its true line."),
                usual=True,
            ),
            raster_output(
                "ESTIMATE",
                tr("Estimate"),
                tr("The kriged map, with a step at each line."),
                usual=True,
            ),
            raster_output(
                "PROBABILITY",
                tr("Chance of the higher side"),
                tr("Of the nearest line. It has no value if there is none."),
            ),
            report_output(),
        ]

    def numbers(self) -> dict[str, str]:
        return {"LINE_COUNT": tr("Number of lines"), "P_VALUE": tr("p-value")}

    def work(self, job: Job) -> None:
        from .line_layers import write_lines

        write_lines(job)
