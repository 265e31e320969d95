"""The layers that finish a kriged map: its fading, its contour lines and its classes."""

from __future__ import annotations

import math

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes

from ...engine.interpolation.result import LEAST_INFORMED
from ...gis import symbols
from ...gis.classing import class_labels, limit_text
from ...gis.features import Table
from ...gis.isolines import Surface
from ...gis.translation import tr
from ..framework.inputs import Inputs
from ..framework.job import Job
from ..framework.overview import Overview


def write_fading(job: Job, inputs: Inputs, overview: Overview) -> None:
    if "FADED" not in job.outputs:
        return
    informed, shape = overview.layers["FADED"], QgsGeometry()
    if (informed < LEAST_INFORMED).any():
        shape = Surface(informed, overview.grid, job.progress).classes([LEAST_INFORMED])[0]
    shapes = [shape] if shape.area() > 0 else []
    areas = np.array([one.area() for one in shapes])
    table = Table({"area": areas}, shapes, QgsWkbTypes.Type.MultiPolygon, inputs.workspace.crs)
    job.outputs.table("FADED", table, tr("No more known than the mean"), symbols.veil)
    if not shapes:
        job.outputs.keep_off_the_canvas("FADED")


def write_classes(
    job: Job, inputs: Inputs, overview: Overview, limits: list[float]
) -> Table | None:
    """Gives the classes, if they or a report were asked for."""
    outputs, crs, name = job.outputs, inputs.workspace.crs, inputs.name
    if not any(key in outputs for key in ("CONTOURS", "CLASSES", "REPORT")):
        return None
    surface = Surface(overview.layers["ESTIMATE"], overview.grid, job.progress)
    if "CONTOURS" in outputs:
        lines = [(level, line) for level in limits for line in surface.lines(level)]
        levels = np.array([level for level, _ in lines])
        columns = {"level": levels, "label": np.array(list(map(limit_text, levels.tolist())), str)}
        table = Table(columns, [line for _, line in lines], QgsWkbTypes.Type.LineString, crs)
        outputs.table(
            "CONTOURS", table, tr("{field} contours").format(field=name), symbols.contours
        )
    if "CLASSES" not in outputs and "REPORT" not in outputs:
        return None
    shapes, labels = surface.classes(limits), class_labels(limits)
    areas = np.array([max(shape.area(), 0.0) for shape in shapes])
    columns = {
        "class": np.arange(len(shapes)) + 1,
        "low": np.array([math.nan, *limits]),
        "high": np.array([*limits, math.nan]),
        "label": np.array(labels),
        "area": areas,
        "share": areas / (areas.sum() or 1),
    }
    table = Table(columns, shapes, QgsWkbTypes.Type.MultiPolygon, crs)
    outputs.table(
        "CLASSES", table, tr("{field} classes").format(field=name), symbols.class_polygons(labels)
    )
    return table
