"""Whether the correlation of two fields or rasters is real."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterRasterLayer

from ...gis.translation import tr
from ..framework import parameters
from ..framework.base import GeostatAlgorithm
from ..framework.declare import (
    Parameter,
    advanced,
    choice,
    field,
    helped,
    number,
    report_output,
    switch,
    text,
)

if TYPE_CHECKING:
    from ..framework.job import Job


class MapCorrelation(GeostatAlgorithm):
    identifier = "correlation"
    section = "models"

    def displayName(self) -> str:
        return tr("Correlation of two maps")

    def about(self) -> list[str]:
        return [
            tr(
                "Tells whether two fields, two rasters, or a field and a raster are really "
                "related. Smooth maps often look alike by chance, and the usual test of a "
                "correlation then calls a third of unrelated ones significant. This one allows "
                "for that."
            ),
            tr("Choose any two of the four: the field, the other field and the two rasters."),
        ]

    def declare(self) -> list[Parameter]:
        points = parameters.points()
        points.setFlags(points.flags() | Parameter.Flag.FlagOptional)
        rasters = [
            helped(QgsProcessingParameterRasterLayer(key, label, optional=True), about)
            for key, label, about in (
                ("RASTER", tr("Raster"), tr("With a field, it is read at the points.")),
                (
                    "OTHER_RASTER",
                    tr("Other raster"),
                    tr("Two rasters are read at about 2,000 cells."),
                ),
            )
        ]
        return [
            points,
            field("FIELD", tr("Field"), optional=True),
            field("OTHER_FIELD", tr("Other field"), optional=True),
            *rasters,
            switch("CLASSED", tr("The second map holds classes"), tr("Such as soil types.")),
            *advanced(
                helped(parameters.trend(), tr("It is taken out of both, to test what is left.")),
                choice(
                    "TRANSFORM",
                    tr("Transform"),
                    {
                        "automatic": tr("Automatic"),
                        "none": tr("None"),
                        "normal-scores": tr("Normal scores"),
                    },
                    tr("Automatic takes the normal scores of skewed values."),
                ),
                choice(
                    "METHOD",
                    tr("Method"),
                    {"formula": tr("Formula"), "simulation": tr("Simulation")},
                    tr("Classes are always tested by simulation."),
                ),
                number("SIMULATIONS", tr("Simulations"), "", 999, (19, 10_000), True),
                parameters.model(),
                text("OTHER_MODEL", tr("Model of the second map"), tr("If empty, it is fitted.")),
                parameters.seed(),
            ),
            *parameters.reading(),
            report_output(),
        ]

    def numbers(self) -> dict[str, str]:
        return {
            "CORRELATION": tr("Correlation"),
            "P_VALUE": tr("p-value"),
            "NAIVE_P_VALUE": tr("p-value of the usual test"),
            "EFFECTIVE_COUNT": tr("Independent places"),
        }

    def work(self, job: Job) -> None:
        from .map_pairs import correlate_maps

        correlate_maps(job)
