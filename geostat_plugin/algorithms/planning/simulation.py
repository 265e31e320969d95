"""Gaussian simulation on a grid."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessing

from ...gis.translation import tr
from ..framework import parameters
from ..framework.base import GeostatAlgorithm
from ..framework.declare import (
    POLYGONS,
    TABLE,
    Parameter,
    advanced,
    field,
    layer,
    layer_output,
    number,
    raster_output,
    report_output,
    switch,
)

if TYPE_CHECKING:
    from ..framework.job import Job


class Simulation(GeostatAlgorithm):
    identifier = "simulation"
    section = "planning"

    def displayName(self) -> str:
        return tr("Simulation")

    def about(self) -> list[str]:
        return [
            tr(
                "Draws many equally likely maps that honour the samples and have the field's real "
                "roughness. A kriged map is too smooth to tell how much land is above a limit, "
                "how much soil must be removed, or how long a cable is. The table and the report "
                "answer those, each with a 90% interval."
            ),
            tr(
                "Each realisation is a band of the output, ready for any other algorithm. For "
                "fields with no samples at all, leave the point layer empty and give a complete "
                "model and an extent."
            ),
        ]

    def declare(self) -> list[Parameter]:
        points, mapped = parameters.samples()
        points.setFlags(points.flags() | Parameter.Flag.FlagOptional)
        lines = QgsProcessing.SourceType.TypeVectorLine
        about = tr(
            "Fields: subject, quantity, mean, std_dev, low, median, high (the 90% interval), "
            "kriged."
        )
        return [
            points,
            mapped,
            number(
                "REALISATIONS",
                tr("Realisations"),
                tr("100 suit an area or a volume; a map of chances wants 500."),
                100,
                (1, 10_000),
                True,
            ),
            parameters.threshold(tr("The level for areas, volumes and chances.")),
            *parameters.area(),
            *advanced(
                layer(
                    "POLYGONS",
                    tr("Polygons to report on"),
                    POLYGONS,
                    tr("Each gets its own rows in the table."),
                    True,
                ),
                field("NAME_FIELD", tr("Name of each polygon"), of="POLYGONS", optional=True),
                layer(
                    "PROFILES",
                    tr("Profiles"),
                    lines,
                    tr(
                        "Lines whose length over the surface is wanted. The field must be a "
                        "height in the units of the CRS."
                    ),
                    True,
                ),
                switch(
                    "CONDITIONAL",
                    tr("Honour the samples"),
                    tr("If off, the samples give only the model, the mean and the histogram."),
                    True,
                ),
                parameters.model(),
                parameters.transform(automatic_first=True),
                *parameters.bounds(),
                parameters.barriers(),
                parameters.edge_value(),
                parameters.trend(),
                *parameters.covariates(),
                parameters.known_mean(),
                *parameters.measurement_error(),
                parameters.neighbours(),
                parameters.seed(),
            ),
            *advanced(parameters.level_passes()),
            *parameters.reading(),
            raster_output("OUTPUT", tr("Realisations"), tr("A band each."), first=True),
            raster_output("AVERAGE", tr("Average")),
            raster_output("STD_DEV", tr("Standard deviation")),
            raster_output("PROBABILITY", tr("Chance of exceeding the threshold")),
            layer_output("TABLE", tr("Answers"), TABLE, about, usual=True),
            report_output(),
        ]

    def work(self, job: Job) -> None:
        from .realisation_layers import write_simulation

        write_simulation(job)
