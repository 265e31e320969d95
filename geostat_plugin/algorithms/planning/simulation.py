"""Gaussian simulation on a grid."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessing

from ...gis.translation import tr
from ..framework import parameters
from ..framework.base import GeostatAlgorithm, RasterContents
from ..framework.declare import (
    LARGEST,
    POINTS,
    POLYGONS,
    TABLE,
    Parameter,
    advanced,
    choice,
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
    from ..framework.request import Request


def _flood() -> list[Parameter]:
    laws = {"normal": tr("Normal"), "uniform": tr("Uniform"), "exponential": tr("Exponential")}
    return [
        switch(
            "FLOOD",
            tr("The threshold is a flood level"),
            tr("Adds the flooded area, volume and depth, and the risk to each profile."),
        ),
        number(
            "LEVEL_SPREAD",
            tr("Uncertainty of the level"),
            tr("Its standard deviation. Each realisation draws a level around the threshold."),
            limits=(0, LARGEST),
        ),
        choice("LEVEL_LAW", tr("Law of the level"), laws),
        layer(
            "SOURCES",
            tr("Sources of the water"),
            POINTS,
            tr("Only low ground that is joined to one of these points is flooded."),
            True,
        ),
        number(
            "LINE_HEIGHT",
            tr("Height of the profiles"),
            tr("Above the ground. A profile is cut where the water stands deeper."),
            0,
        ),
        number(
            "RISK",
            tr("Accepted risk"),
            tr("The chance of being cut at the safe height. It needs 10/risk realisations."),
            0.1,
            (0.001, 0.999),
        ),
    ]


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
            tr(
                "For a flood, map the height of the ground, give the water's level as the "
                "threshold, and tick “The threshold is a flood level”. Each profile, such as a "
                "road, then gets its chance of being cut, and its safe height."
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
                *_flood(),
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
                *parameters.intervals(),
                parameters.neighbours(),
                parameters.seed(),
            ),
            *advanced(parameters.level_passes()),
            *parameters.reading(),
            raster_output("OUTPUT", tr("Realisations"), tr("A band each."), first=True),
            raster_output("AVERAGE", tr("Average")),
            raster_output("STD_DEV", tr("Standard deviation")),
            raster_output("PROBABILITY", tr("Chance of exceeding the threshold")),
            *advanced(raster_output("FLOODED", tr("Chance of flooding"))),
            layer_output("TABLE", tr("Answers"), TABLE, about, usual=True),
            report_output(),
        ]

    def raster_contents(self, request: Request) -> dict[str, RasterContents]:
        return {"OUTPUT": RasterContents(bands=request["REALISATIONS"])}

    def work(self, job: Job) -> None:
        from .realisation_layers import write_simulation

        write_simulation(job)
