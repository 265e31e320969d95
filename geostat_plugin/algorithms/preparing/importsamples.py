"""A table file to points."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterCrs, QgsProcessingParameterFile

from ...gis.problems import InputError, Remarks
from ...gis.translation import tr
from ..framework import parameters
from ..framework.base import GeostatAlgorithm
from ..framework.declare import POINTS, Parameter, advanced, helped, layer_output, switch, text

if TYPE_CHECKING:
    from ...gis.tables.survey_table import SurveyTable
    from ..framework.job import Job
    from ..framework.request import Request


class ImportSamples(GeostatAlgorithm):
    identifier = "importsamples"
    section = "preparing"
    has_model = False

    def displayName(self) -> str:
        return tr("Import samples from a table")

    def about(self) -> list[str]:
        return [
            tr(
                "Turns a CSV, TSV, TXT, XLSX or ODS file into points. It finds the encoding, the "
                "separator, the decimal mark, the header and the coordinate columns, and skips "
                "titles, units and totals. The log says what was found."
            ),
            tr(
                "Degrees may be decimal, in degrees and minutes, or as NMEA writes them. Other "
                "coordinates need their CRS, which is never guessed."
            ),
        ]

    def declare(self) -> list[Parameter]:
        by_name = tr("If empty, it is told from the columns' names.")
        return [
            helped(
                QgsProcessingParameterFile("INPUT", tr("Table")), tr("CSV, TSV, TXT, XLSX or ODS.")
            ),
            text("X_FIELD", tr("X column (easting or longitude)"), by_name),
            text("Y_FIELD", tr("Y column (northing or latitude)"), by_name),
            helped(
                QgsProcessingParameterCrs("CRS", tr("CRS of the coordinates"), optional=True),
                tr("It may be left empty for longitude and latitude, which are then in WGS 84."),
            ),
            switch("LOCAL", tr("Local coordinates"), tr("A site's own grid, which has no CRS.")),
            *advanced(
                text("SHEET", tr("Sheet"), tr("If empty, the first that has coordinates.")),
                text("ENCODING", tr("Encoding"), tr("Such as cp1250. If empty, it is found.")),
                parameters.decimal_mark(),
            ),
            layer_output("OUTPUT", tr("Samples"), POINTS, first=True),
        ]

    def work(self, job: Job) -> None:
        from ...gis import symbols

        points = open_table(job.request, job.remarks).points(job.progress)
        job.outputs.table("OUTPUT", points, job.request["INPUT"].name, symbols.samples)


def open_table(request: Request, remarks: Remarks) -> SurveyTable:
    from ...gis.tables.sheets import sheets_of
    from ...gis.tables.survey_table import SurveyTable, TableOptions

    if request["INPUT"] is None:
        raise InputError(tr("Choose a table."), "INPUT")
    options = request.given(
        x="X_FIELD", y="Y_FIELD", crs="CRS", local="LOCAL", sheet="SHEET", mark="DECIMAL_MARK"
    )
    sheets = sheets_of(Path(request["INPUT"].uri), request["ENCODING"])
    return SurveyTable(sheets, TableOptions(**options), remarks)
