"""Management zones and their rates."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessing, QgsProcessingParameterMultipleLayers

from ...gis.translation import tr
from ..framework import parameters
from ..framework.base import GeostatAlgorithm
from ..framework.declare import (
    LARGEST,
    LINES,
    POINTS,
    POLYGONS,
    Parameter,
    advanced,
    at_most,
    choice,
    field,
    helped,
    layer,
    layer_output,
    number,
    numbers,
    report_output,
    text,
)

if TYPE_CHECKING:
    from ..framework.job import Job


class ManagementZones(GeostatAlgorithm):
    identifier = "managementzones"
    section = "boundaries"
    has_model = False

    def displayName(self) -> str:
        return tr("Management zones")

    def about(self) -> list[str]:
        return [
            tr(
                "Cuts a field into zones that are alike in one or more maps, such as yield, clay "
                "and pH. The polygons are smooth, and none is too small for a machine. The maps "
                "are enough: the number of zones is advised."
            ),
            tr(
                "Give a rate for each zone to get the total product, and a prescription in WGS 84 "
                "for the machine's terminal. Zone 1 is the lowest in the first map."
            ),
        ]

    def declare(self) -> list[Parameter]:
        rasters = QgsProcessingParameterMultipleLayers(
            "RASTERS", tr("Maps"), QgsProcessing.SourceType.TypeRaster
        )
        return [
            at_most(20, helped(rasters, tr("Each weighs the same. Their grids may differ."))),
            helped(parameters.area()[0], tr("The field's outline. If empty, where the maps are.")),
            number(
                "COUNT",
                tr("Number of zones"),
                tr("If empty: that of the rates, or else the number that is advised."),
                limits=(2, 12),
                whole=True,
            ),
            number(
                "MIN_AREA",
                tr("Smallest area"),
                tr(
                    "Of any polygon, in the square of the working CRS's unit: 10000 is a hectare "
                    "in metres. If empty, about a fiftieth of the field."
                ),
                limits=(0, LARGEST),
            ),
            numbers(
                "RATES",
                tr("Rates"),
                tr("One for each zone, such as 80; 100; 120."),
                12,
                several=True,
            ),
            *advanced(
                text("PRODUCT_UNIT", tr("Unit of the product"), tr("Such as kg, L or seeds.")),
                choice("PER", tr("Rates are per"), {"ha": tr("Hectare"), "ac": tr("Acre")}),
                number(
                    "MIN_WIDTH",
                    tr("Smallest width"),
                    tr("Such as the machine's. If empty, about a twenty-fifth of the field's."),
                    limits=(0, LARGEST),
                ),
                layer(
                    "BOUNDARIES",
                    tr("Boundaries to follow"),
                    [LINES, POLYGONS],
                    tr("An edge that runs near one of these lines is moved onto it."),
                    True,
                ),
                layer(
                    "INPUT",
                    tr("Samples to test the zones on"),
                    POINTS,
                    tr("Best of a field that none of the maps was made from."),
                    True,
                ),
                field("FIELD", tr("Their field"), optional=True),
                parameters.seed(),
            ),
            *parameters.reading(),
            layer_output(
                "OUTPUT",
                tr("Zones"),
                POLYGONS,
                tr("Fields: zone, area, hectares, rate, product, and each map's mean in the zone."),
                first=True,
            ),
            layer_output(
                "PRESCRIPTION",
                tr("Prescription"),
                POLYGONS,
                tr("In WGS 84, with the fields zone and rate. Most terminals want a Shapefile."),
            ),
            report_output(),
        ]

    def numbers(self) -> dict[str, str]:
        return {
            "ZONE_COUNT": tr("Number of zones"),
            "ADVISED_COUNT": tr("Advised number of zones"),
            "TOTAL": tr("Total product"),
        }

    def work(self, job: Job) -> None:
        from .zoning_layers import write_zoning

        write_zoning(job)
