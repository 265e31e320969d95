"""The test of a boundary that the user already has."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...gis.translation import tr
from ..framework import parameters
from ..framework.base import GeostatAlgorithm
from ..framework.declare import (
    LINES,
    POLYGONS,
    TABLE,
    Parameter,
    advanced,
    field,
    layer,
    layer_output,
    report_output,
    text,
)

if TYPE_CHECKING:
    from ..framework.job import Job


class KnownBoundary(GeostatAlgorithm):
    identifier = "knownboundary"
    section = "boundaries"

    def displayName(self) -> str:
        return tr("Test a known boundary")

    def about(self) -> list[str]:
        return [
            tr(
                "Do the values step across this fault, or between these rock types? Gives the size "
                "of each step, and of any covariate's effect, with its error. It pools the whole "
                "length of a boundary, so it can confirm a step that a search misses."
            ),
            tr(
                "Give the boundary as polygons or lines, as a field of the points, or as a raster "
                "of classes. It must have been drawn without looking at these values."
            ),
        ]

    def declare(self) -> list[Parameter]:
        covariates, classed = parameters.covariates()
        fields = tr("Fields: term, samples, effect, std_error, low, high, score, p_value.")
        return [
            *parameters.samples(),
            layer(
                "UNITS",
                tr("Polygons or lines"),
                [POLYGONS, LINES],
                tr("Such as a geological map, or faults."),
                True,
            ),
            field(
                "UNIT_FIELD",
                tr("Their field of classes"),
                tr("If empty, each polygon is a class of its own."),
                "UNITS",
                True,
            ),
            field("CLASS_FIELD", tr("Or the points' field of classes"), optional=True),
            classed,
            covariates,
            *advanced(
                text(
                    "REFERENCE",
                    tr("Reference class"),
                    tr("The others are set against it. If empty, the commonest."),
                ),
                parameters.model(),
            ),
            *parameters.reading(),
            layer_output("TABLE", tr("Effects"), TABLE, fields, first=True),
            report_output(),
        ]

    def numbers(self) -> dict[str, str]:
        return {"P_VALUE": tr("p-value"), "CHI_SQUARE": "χ²"}

    def work(self, job: Job) -> None:
        from .effect_layers import write_effects

        write_effects(job)
