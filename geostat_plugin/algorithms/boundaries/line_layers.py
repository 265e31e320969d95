"""Traces boundaries as a request asks, and writes their layers and report."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsWkbTypes

from ...engine.boundaries.lines import BoundaryLine
from ...engine.boundaries.trace import Boundaries, trace_boundaries
from ...engine.runtime.progress import Progress
from ...engine.survey.samples import Samples
from ...engine.variogram.model import Model
from ...engine.variogram.treatment import Treatment
from ...gis import styles, symbols
from ...gis.area import within_area
from ...gis.features import Table
from ...gis.measure import Measure
from ...gis.reports import boundaries as reports
from ...gis.supports import line_geometry, polygon_geometry, valid_polygon
from ...gis.translation import tr
from ..framework.inputs import Inputs
from ..framework.job import Job
from ..framework.map_layers import estimate_rasters
from ..framework.outputs import Raster
from ..framework.overview import Overview
from .zone_layers import tested_samples


def trace(inputs: Inputs, progress: Progress) -> tuple[Samples, Boundaries]:
    samples = tested_samples(inputs, progress.part(0, 0.05))
    settings = inputs.request.given(level="LEVEL", simulations="SIMULATIONS", seed="SEED")
    grid = inputs.grid(samples.xy)
    found = trace_boundaries(samples, grid, progress=progress.part(0.05, 1), **settings)
    inputs.remarks.pass_on(found.notes)
    return samples, found


def write_lines(job: Job) -> None:
    inputs, outputs, level = job.read(), job.outputs, job.request["LEVEL"]
    samples, found = trace(inputs, job.progress.part(0, 0.8))
    measure, name, crs, grid = inputs.measure, inputs.name, inputs.workspace.crs, found.grid
    outputs.results.update(LINE_COUNT=len(found.lines), P_VALUE=found.p_value)
    job.models = [Model(treatment=Treatment(found.warp or "none"))]
    job.announce(reports.answer(found, measure, level))
    lines = _line_table(found.lines, measure, crs)
    title = tr("{field} boundary lines").format(field=name)
    outputs.table("LINES", lines, title, symbols.boundary_lines)
    bands = [within_area(valid_polygon(polygon_geometry(one.band)), grid) for one in found.lines]
    for band in bands:
        band.convertToMultiType()
    table = Table({"line": lines.columns["line"]}, bands, QgsWkbTypes.Type.MultiPolygon, crs)
    outputs.table("BAND", table, tr("Where the lines may lie (90%)"), symbols.band)

    if "PROBABILITY" in outputs:
        chance = Raster("PROBABILITY", reports.chance_title(), styles.chance())
        stage = job.progress.part(0.8, 0.82)
        outputs.stream([chance], lambda xy: found.probability(xy)[None], grid, crs, stage)
    if "ESTIMATE" in outputs or "REPORT" in outputs:
        overview, mapper = Overview(grid, ["ESTIMATE"]), found.mapper(job.progress.part(0.82, 0.9))
        rasters = estimate_rasters(measure, samples)[:1]
        outputs.stream(rasters, mapper, grid, crs, job.progress.part(0.9, 1), overview.add)
        estimate = overview.layers["ESTIMATE"]
        plots = reports.line_plots(found, estimate, overview.grid, samples.xy, measure)
        outputs.report(reports.lines_report(found, plots, measure, inputs.workspace.unit, level))


def _line_table(
    lines: list[BoundaryLine], measure: Measure, crs: QgsCoordinateReferenceSystem
) -> Table:
    figures = [(one.step, *one.interval, one.p_value, one.length) for one in lines]
    names = "step", "step_low", "step_high", "p_value", "length"
    columns = {
        "line": np.arange(1, len(lines) + 1),
        **dict(zip(names, np.reshape(figures, (-1, len(names))).T)),
        "closed": np.array([one.is_closed for one in lines], dtype=bool),
        "label": np.array([measure.amount(one.step, 2) for one in lines], dtype=str),
    }
    shapes = [line_geometry(one.parts) for one in lines]
    return Table(columns, shapes, QgsWkbTypes.Type.MultiLineString, crs)
