"""Classes to rasters: the likeliest one, and the chance of each."""

from __future__ import annotations

import json
import re
from typing import TYPE_CHECKING

from qgis.PyQt.QtGui import QColor

from ...gis import colours
from ...gis.problems import InputError
from ...gis.translation import tr
from ..framework import parameters
from ..framework.base import GeostatAlgorithm, RasterContents
from ..framework.declare import Parameter, advanced, field, raster_output, report_output

if TYPE_CHECKING:
    from ..framework.job import Job
    from ..framework.request import Request


class Classes(GeostatAlgorithm):
    identifier = "classes"
    section = "interpolation"

    def displayName(self) -> str:
        return tr("Map classes")

    def about(self) -> list[str]:
        return [
            tr(
                "Maps a field of classes, such as soil types, given as text or as numbers. Each "
                "cell gets the likeliest class, and the chance of every class."
            ),
            tr("The log and the report say how often a sample that is left out gets its class."),
        ]

    def declare(self) -> list[Parameter]:
        return [
            parameters.points(),
            field("FIELD", tr("Field to map"), tr("Text or numbers, in 2 to 30 classes.")),
            *parameters.area(),
            *advanced(
                parameters.model(),
                parameters.neighbours(),
                parameters.working_crs(),
                parameters.missing_codes(),
            ),
            raster_output(
                "OUTPUT",
                tr("Likeliest class"),
                tr("Whole numbers keep their value. Other classes are numbered from 1, in order."),
                first=True,
            ),
            raster_output(
                "PROBABILITY", tr("Chance of each class"), tr("A band for each."), usual=True
            ),
            report_output(),
        ]

    def numbers(self) -> dict[str, str]:
        return {"ACCURACY": tr("Share of the samples that get their own class")}

    def raster_contents(self, request: Request) -> dict[str, RasterContents]:
        return {"OUTPUT": RasterContents("uint8"), "PROBABILITY": RasterContents(bands=2)}

    def work(self, job: Job) -> None:
        import numpy as np

        from ...engine.multivariate.classes import MAX_CLASSES, ClassKriger
        from ...gis import styles
        from ...gis.band_layers import Band, band_by_band
        from ...gis.reports.classes import classes_page
        from ..framework.outputs import Raster

        inputs = job.read()
        name, groups = inputs.name, inputs.groups(inputs.fields[0])
        if not 2 <= len(groups.names) <= MAX_CLASSES:
            message = tr(
                "Field “{field}” has {count} different value(s), and a map of classes needs 2 to "
                "{limit}. Merge some classes, or use Kriging for amounts."
            )
            count = len(groups.names)
            raise InputError(message.format(field=name, count=count, limit=MAX_CLASSES), "FIELD")
        labels = np.where(np.isfinite(inputs.xy).all(axis=1), groups.of_row, -1)
        grid = inputs.grid(inputs.xy[labels >= 0])
        job.outputs.require_size(grid, PROBABILITY=len(groups.names))
        kriger = ClassKriger(
            inputs.xy,
            np.where(labels < 0, np.nan, labels),
            job.model,
            neighbours=job.request["NEIGHBOURS"],
            space=inputs.workspace.space,
            progress=job.progress.part(0, 0.5),
        )
        job.remarks.pass_on(kriger.notes)
        job.used_model(*kriger.models)
        job.outputs.results["ACCURACY"] = float(kriger.confusion.trace() / kriger.confusion.sum())
        names = [groups.names[int(number)] for number in kriger.classes]
        codes = _codes(names)
        job.outputs.metadata["GEOSTAT_CLASSES"] = json.dumps(dict(zip(codes, names)))
        legend = {code: (_colour(n), names[n]) for n, code in enumerate(codes)}
        chances = [Band(tr("Chance of {name}").format(name=one), styles.chance()) for one in names]
        rasters = [
            Raster(
                "OUTPUT",
                tr("{field}: likeliest class").format(field=name),
                styles.classes(legend),
                "uint8" if 0 <= min(codes) <= max(codes) < 255 else "float32",
            ),
            Raster(
                "PROBABILITY",
                tr("{field}: chance of each class").format(field=name),
                band_by_band(chances, False),
                bands=tuple(band.name for band in chances),
            ),
        ]

        def evaluate(xy: np.ndarray) -> np.ndarray:
            found = kriger.probabilities(xy, job.progress)
            return np.vstack([np.array(codes)[found.argmax(axis=0)], found])

        job.outputs.stream(rasters, evaluate, grid, inputs.workspace.crs, job.progress.part(0.5, 1))
        job.outputs.report(classes_page(name, names, codes, kriger))


def _codes(names: list[str]) -> list[int]:
    whole = all(re.fullmatch("0|-?[1-9][0-9]{0,6}", name) for name in names)
    return [int(name) for name in names] if whole else list(range(1, len(names) + 1))


def _colour(number: int) -> str:
    """Past the first round of colours, darker ones."""
    turn, place = divmod(number, len(colours.CLASSES))
    return str(QColor(colours.CLASSES[place]).darker(100 + 55 * turn).name())
