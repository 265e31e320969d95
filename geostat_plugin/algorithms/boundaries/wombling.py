"""Wombling: the steepest parts of one or several fields."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...gis.problems import InputError
from ...gis.translation import tr
from ..framework import parameters
from ..framework.base import GeostatAlgorithm
from ..framework.declare import (
    POLYGONS,
    Parameter,
    advanced,
    at_most,
    choice,
    field,
    layer_output,
    number,
    raster_output,
)

if TYPE_CHECKING:
    from ...engine.detection.wombling import Wombling as Barriers
    from ...engine.survey.grid import Grid
    from ..framework.inputs import Inputs
    from ..framework.job import Job


class Wombling(GeostatAlgorithm):
    identifier = "wombling"
    section = "boundaries"

    def displayName(self) -> str:
        return tr("Wombling (descriptive)")

    def about(self) -> list[str]:
        return [
            tr(
                "Kriges each field and outlines the steepest parts of the maps. Several fields "
                "are first put on one scale."
            ),
            _caveat(),
        ]

    def declare(self) -> list[Parameter]:
        combinations = {
            "mean": tr("Mean of the gradients"),
            "mahalanobis": tr("Allowing for their correlation"),
        }
        about = tr(
            "Fields: barrier, area, gradient, direction, and share_1, share_2… for the fields in "
            "order."
        )
        return [
            parameters.points(),
            at_most(100, field("FIELDS", tr("Fields"), several=True)),
            *parameters.area(),
            *advanced(
                number(
                    "SHARE",
                    tr("Share of the map"),
                    tr("How much of the map counts as steep."),
                    0.05,
                    (0.001, 0.5),
                ),
                choice("COMBINATION", tr("Combining several fields"), combinations),
                number(
                    "ANGLE",
                    tr("Largest turn"),
                    tr("Cells join only if their directions differ by fewer degrees. 30 is usual."),
                    limits=(0, 180),
                ),
                parameters.model(),
            ),
            *parameters.reading(),
            layer_output("BARRIERS", tr("Barriers"), POLYGONS, about, first=True),
            raster_output("GRADIENT", tr("Gradient"), usual=True),
        ]

    def work(self, job: Job) -> None:
        import numpy as np

        from ...engine.detection.survey import check_size
        from ...engine.detection.wombling import corner_grid, womble
        from ...engine.interpolation.krige import krige
        from .zone_layers import detection_grid

        fields = job.request["FIELDS"]
        if not fields:
            raise InputError(tr("Choose at least one field."), "FIELDS")
        inputs = job.read(fields)
        sets = [inputs.samples(name) for name in fields]
        grid = detection_grid(inputs, max(sets, key=len).xy)
        check_size(grid)
        surfaces, models = [], []
        for index, (name, samples) in enumerate(zip(fields, sets)):
            samples.require_variation()
            stage = job.progress.part(index / len(fields), (index + 1) / len(fields))
            kriged = krige(samples, corner_grid(grid), job.model, progress=stage)
            surfaces.append(kriged.estimate)
            models.append(kriged.model)
            job.remarks.pass_on([n for n in kriged.notes if n not in samples.notes], name)
        job.used_model(*models)
        job.remarks.warn(_caveat())
        options = job.request.given(share="SHARE", combination="COMBINATION", angle="ANGLE")
        _write(job, inputs, womble(np.array(surfaces), grid, **options), grid)


def _caveat() -> str:
    return tr(
        "Wombling is descriptive: it marks part of any map, even one without a boundary. For a "
        "test, use “Zones of abrupt change”."
    )


def _write(job: Job, inputs: Inputs, found: Barriers, grid: Grid) -> None:
    from qgis.core import QgsWkbTypes

    from ...gis import colours, styles, symbols
    from ...gis.features import Table
    from ...gis.outlines import label_polygons
    from ..framework.outputs import Raster

    barriers, crs, polygons = (
        found.barriers,
        inputs.workspace.crs,
        label_polygons(found.labels, grid),
    )
    columns = {
        "barrier": [barrier.label for barrier in barriers],
        **{
            name: [getattr(barrier, name) for barrier in barriers]
            for name in ("area", "gradient", "direction")
        },
        **{
            f"share_{i + 1}": [barrier.shares[i] for barrier in barriers]
            for i in range(len(inputs.fields))
        },
    }
    table = Table(
        columns,
        [polygons[barrier.label] for barrier in barriers],
        QgsWkbTypes.Type.MultiPolygon,
        crs,
    )
    style = symbols.single(lambda: symbols.outline(colours.BLUE, 0.6))
    job.outputs.table(
        "BARRIERS", table, tr("{field} barriers (descriptive)").format(field=inputs.name), style
    )
    raster = Raster(
        "GRADIENT", tr("{field} gradient").format(field=inputs.name), styles.STRENGTH, "float64"
    )
    job.outputs.raster(raster, found.gradient, grid, crs)
