"""Reads a raster or a vector layer with its errors, and writes its disturbed copies."""

from __future__ import annotations

import math
from typing import Any, Callable

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY, QgsWkbTypes

from ...engine.simulation.disturbed_shapes import DisturbedShapes
from ...engine.simulation.propagation import NoErrorModel, error_model, raster_errors
from ...engine.simulation.realisations import MAX_CELLS
from ...engine.simulation.summaries import Answer
from ...engine.survey.grid import Grid
from ...engine.survey.samples import Samples
from ...engine.survey.space import lengths
from ...engine.variogram.model import Model
from ...gis import styles, symbols
from ...gis.columns import column_values
from ...gis.crs import Workspace, choose_workspace
from ...gis.features import Table
from ...gis.measure import Measure
from ...gis.points import require_geometry
from ...gis.problems import InputError
from ...gis.raster_reader import RasterReader
from ...gis.rasters import lossless_type
from ...gis.reports import propagation as reports
from ...gis.supports import line_geometry, lines_of, polygon_geometry, rings_of
from ...gis.translation import tr
from ..framework.facts import map_facts
from ..framework.inputs import value_rules
from ..framework.job import Job
from ..framework.outputs import Raster
from ..framework.sample_kinds import further_layer

_KINDS = QgsWkbTypes.GeometryType


def disturb(job: Job) -> None:
    request = job.request
    if (request["INPUT"] is None) == (request["RASTER"] is None):
        raise InputError(tr("Choose either a vector layer or a raster, and not both."), "INPUT")
    model, stated = job.model, (request["ERROR"], request["RANGE"])
    if stated != (None, None):
        if model is not None:
            message = tr("Give either a model of the errors, or their size and range.")
            raise InputError(message, "MODEL")
        if not stated[0] or stated[1] is None:
            raise NoErrorModel
        model = error_model(*stated)
    (_of_raster if request["RASTER"] else _of_shapes)(job, model)


def _workspace(job: Job, key: str, xy: np.ndarray) -> Workspace:
    request, source = job.request, job.request[key]
    workspace = choose_workspace(
        xy, source.crs, request.crs, request.transform_context, job.remarks
    )
    job.outputs.facts = lambda: map_facts([source.name], workspace.crs)
    return workspace


def _seen(job: Job, keys: list[str], workspace: Workspace) -> tuple[np.ndarray, list[np.ndarray]]:
    """The check points, and these fields of them."""
    request = job.request
    table = further_layer(request, "CHECKS", keys, workspace, job.remarks, job.progress.quiet())
    names, rules = [request[key] for key in keys], value_rules(request)
    columns = [column_values(table.columns[name], name, rules, job.remarks)[0] for name in names]
    return workspace.points_from(table.xy, request["CHECKS"].crs), columns


def _of_raster(job: Job, model: Model | None) -> None:
    request, outputs, source = job.request, job.outputs, job.request["RASTER"]
    for key in "SIZES", "OUTPUT":
        outputs.skip(key, tr("It needs a vector layer."))
    reader, checks = RasterReader(source, "RASTER", request["MISSING_CODES"], job.remarks), None
    if math.prod(reader.shape) > MAX_CELLS:
        message = tr("Raster “{layer}” has more than {limit} cells. Clip it to a smaller part.")
        raise InputError(message.format(layer=source.name, limit=MAX_CELLS), "RASTER")
    values = reader.window(0, 0, *reader.shape)
    known = np.isfinite(values)
    if not known.any():
        raise InputError(tr("Raster “{layer}” has no values.").format(layer=source.name), "RASTER")
    cells = np.argwhere(known)
    xy = reader.centres(cells)
    workspace = _workspace(job, "RASTER", xy)
    xy = workspace.points_from(xy, source.crs)
    # The errors are drawn on square cells in the working CRS, which are the raster's own if it can.
    steps = cells[len(cells) // 2] + np.array([(0, 0), (1, 0), (0, 1)])
    corner, *beside = workspace.points_from(reader.centres(steps), source.crs)
    size = float(lengths(beside - corner).min())
    (west, south), (east, north) = np.nanmin(xy, 0) - size / 2, np.nanmax(xy, 0) + size / 2
    size = max(size, math.sqrt((east - west) * (north - south) / MAX_CELLS) * 1.01)
    grid = Grid.from_bounds((west, south, east, north), size)
    if request["CHECKS"]:
        places, (true,) = _seen(job, ["TRUE_FIELD"], workspace)
        checks = Samples(places, reader.at(workspace.points_to(places, source.crs)) - true)
        job.remarks.pass_on(checks.notes)
    count = request["COPIES"]
    found, errors = raster_errors(grid, count, model, checks, request["SEED"], job.progress)
    job.used_model(found)
    raster = Raster(
        "OUTPUT_RASTER",
        tr("{layer} copies").format(layer=source.name),
        styles.estimate(Measure(source.name)),
        lossless_type(values[known]),
        tuple(tr("Copy {number}").format(number=k + 1) for k in range(count)),
    )
    writer = None
    if raster.key in outputs:
        writer = outputs.raster_writer(
            raster, Grid(0, 0, 1, *reader.shape), source.crs, reader.geotransform
        )
    at, means, copy, first = (
        grid.cells_at(np.nan_to_num(xy)),
        list[float](),
        values.copy(),
        np.empty(0),
    )
    for band, error in enumerate(errors):
        first = first if band else error
        copy[known] = values[known] - error[at]
        means.append(float(copy[known].mean()))
        if writer:
            writer.write(copy, band=band)
    mean = Answer(source.name, "mean", np.array(means), float(values[known].mean()))
    job.announce(sentences := reports.raster_sentences(mean))
    if "REPORT" in outputs:
        outputs.report(reports.raster_report(mean, sentences, found, first, grid))


def _parts_of(geometry: QgsGeometry, place: Callable[[np.ndarray], np.ndarray]) -> list[Any]:
    """Vertex by vertex: a whole geometry gains vertices as it is projected, each with an error."""
    geometry.convertToStraightSegment()
    if geometry.type() == _KINDS.PolygonGeometry:
        return [list(map(place, rings)) for rings in rings_of(geometry)]
    if geometry.type() == _KINDS.LineGeometry:
        return list(map(place, lines_of(geometry)))
    return [place(np.array([(point.x(), point.y())])) for point in geometry.vertices()]


def _geometry_of(parts: list[Any]) -> QgsGeometry:
    if not parts:
        return QgsGeometry()
    if isinstance(parts[0], list):
        return polygon_geometry(parts)
    if len(parts[0]) > 1:
        return line_geometry(parts)
    return QgsGeometry.fromMultiPointXY([QgsPointXY(*part[0].tolist()) for part in parts])


def _of_shapes(job: Job, model: Model | None) -> None:
    request, outputs, source = job.request, job.outputs, job.request["INPUT"]
    outputs.skip("OUTPUT_RASTER", tr("It needs a raster."))
    require_geometry(source, "INPUT")
    features, checks = list(source.features()), None
    starts = [f.geometry().vertexAt(0) for f in features if not f.geometry().isEmpty()]
    if not starts:
        raise InputError(tr("Layer “{layer}” has no shapes.").format(layer=source.name), "INPUT")
    workspace = _workspace(job, "INPUT", np.array([(point.x(), point.y()) for point in starts]))
    if request["CHECKS"]:
        places, errors = _seen(job, ["X_ERROR_FIELD", "Y_ERROR_FIELD"], workspace)
        checks = Samples(places, errors[0]), Samples(places, errors[1])
        job.remarks.pass_on(checks[0].notes)
    shapes = []
    for feature in features:
        job.progress.check()
        shapes.append(
            _parts_of(feature.geometry(), lambda xy: workspace.points_from(xy, source.crs))
        )
    count, stage = request["COPIES"], job.progress.part(0, 0.4)
    found = DisturbedShapes(
        shapes, count, model, checks=checks, seed=request["SEED"], progress=stage
    )
    job.used_model(*dict.fromkeys(found.models))

    geometries, valid = list[QgsGeometry](), list[bool]()
    for copy in range(count) if "OUTPUT" in outputs or found.area.any() else ():
        job.progress.step(0.4 + 0.6 * copy / count)
        drawn = [_geometry_of(parts) for parts in found.copy(copy)]
        valid += [one.isEmpty() or one.isGeosValid() for one in drawn]
        geometries += drawn if "OUTPUT" in outputs else []
    if crossed := len(valid) - sum(valid):
        message = tr(
            "{count} of the {all} copies of polygons cross themselves, and were not mended. The "
            "errors are large for their narrowest parts: check their size, or give a longer range."
        )
        job.remarks.warn(message.format(count=crossed, all=len(valid)))
    if "OUTPUT" in outputs:
        columns = {"copy": np.repeat(np.arange(count) + 1, len(features)), "valid": np.array(valid)}
        kind = QgsWkbTypes.multiType(QgsWkbTypes.flatType(QgsWkbTypes.linearType(source.wkb_type)))
        table = Table(columns, geometries, kind, workspace.crs, features * count, source.fields)
        outputs.table(
            "OUTPUT", table, tr("{layer} copies").format(layer=source.name), symbols.copies
        )
    sizes = {
        **_sizes("area", "area", found.area, found.areas),
        **_sizes("length", "len", found.length, found.lengths),
    }
    sizes["area_sd"] = found.area_error
    table = Table(sizes, None, source.wkb_type, source.crs, features, source.fields)
    shown = "area_sd" if found.area.any() else "len_sd"
    style = symbols.graduated(table.names()[shown], sizes[shown])
    outputs.table(
        "SIZES", table, tr("{layer} uncertainty of sizes").format(layer=source.name), style
    )
    totals = [
        Answer(source.name, name, draws.sum(axis=1), float(own.sum()))
        for name, own, draws in (
            ("area", found.area, found.areas),
            ("length", found.length, found.lengths),
        )
        if own.any()
    ]
    job.announce(sentences := reports.shape_sentences(totals, count, workspace.unit))
    if "REPORT" in outputs:
        ids = [feature.id() for feature in features]
        outputs.report(
            reports.shape_report(
                source.name, sentences, totals, ids, sizes, found.models, workspace.unit
            )
        )


def _sizes(name: str, short: str, own: np.ndarray, draws: np.ndarray) -> dict[str, np.ndarray]:
    low, high = np.transpose([Answer("", name, column, 0).interval() for column in draws.T])
    return {
        name: own,
        f"{short}_bias": draws.mean(axis=0) - own,
        f"{short}_sd": draws.std(axis=0, ddof=min(len(draws) - 1, 1)),
        f"{short}_low": low,
        f"{short}_high": high,
    }
