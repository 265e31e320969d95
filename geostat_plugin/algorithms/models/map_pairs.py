"""Reads two maps at the same places, and tests their correlation."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np

from ...engine.comparison.correlation import correlate
from ...engine.interpolation.notes import BoundsAsValues
from ...gis.area import note_missing_crs
from ...gis.band_files import MODEL_ITEM
from ...gis.crs import Workspace, choose_workspace
from ...gis.problems import InputError
from ...gis.raster_reader import RasterReader
from ...gis.reports.correlation import correlation_report, correlation_sentences
from ...gis.translation import tr
from ..framework.facts import map_facts
from ..framework.inputs import model_of
from ..framework.job import Job

_CELLS = 2_000
# Of a first look at a raster, to see how much of it the two maps share.
_LOOKED_AT = 250_000


class _Pair(NamedTuple):
    names: list[str]
    workspace: Workspace
    xy: np.ndarray
    values: list[Any]


def correlate_maps(job: Job) -> None:
    request = job.request
    fields = list(request.given(first="FIELD", second="OTHER_FIELD").values())
    keys = [key for key in ("RASTER", "OTHER_RASTER") if request[key]]
    if len(fields) + len(keys) != 2:
        message = tr("Choose just two maps: two fields, two rasters, or a field and a raster.")
        raise InputError(message, "OTHER_FIELD")
    codes = request["MISSING_CODES"]
    readers = [RasterReader(request[key], key, codes, job.remarks, bool(fields)) for key in keys]
    pair = _at_points(job, fields, readers) if fields else _at_cells(job, readers)
    if len(readers) == 2 and all(reader.metadata(MODEL_ITEM) for reader in readers):
        job.remarks.warn(
            tr(
                "Both rasters are kriged maps, which are smoother than the ground. If they come "
                "from one survey, test its two fields instead."
            )
        )
    options = request.given(
        method="METHOD",
        trend="TREND",
        transform="TRANSFORM",
        simulations="SIMULATIONS",
        seed="SEED",
    )
    classed, (first, second) = bool(request["CLASSED"]), pair.values
    found = correlate(
        pair.xy,
        first,
        second,
        job.model,
        model_of(request, "OTHER_MODEL"),
        classes=classed,
        space=pair.workspace.space,
        progress=job.progress,
        **options,
    )
    job.remarks.pass_on(found.notes)
    job.used_model(*found.models)
    job.outputs.results.update(
        CORRELATION=found.correlation,
        P_VALUE=found.p_value,
        NAIVE_P_VALUE=found.naive_p_value,
        EFFECTIVE_COUNT=found.effective_count,
    )
    sentences = correlation_sentences(found, pair.names, classed, bool(request["TREND"]))
    job.announce(sentences)
    if "REPORT" in job.outputs:
        job.outputs.report(correlation_report(found, pair.names, classed, sentences))


def _read(job: Job, reader: RasterReader, xy: np.ndarray, workspace: Workspace) -> np.ndarray:
    note_missing_crs(reader.source, workspace, job.remarks)
    values = reader.at(workspace.points_to(xy, reader.source.crs))
    if np.isnan(values).all():
        message = tr(
            "Raster “{layer}” has no value where the other map is. Check its extent and CRS."
        )
        raise InputError(message.format(layer=reader.source.name), "RASTER")
    return values


def _at_points(job: Job, fields: list[str], readers: list[RasterReader]) -> _Pair:
    inputs, values = job.read(fields), list[Any]()
    for number, name in enumerate(fields):
        if number and job.request["CLASSED"]:
            groups = inputs.groups(name)
            values.append([[*groups.names, None][index] for index in groups.of_row])
        else:
            own, sides = inputs.column(name)
            job.remarks.pass_on([BoundsAsValues(int(np.count_nonzero(sides)))] * bool(sides.any()))
            values.append(own)
    values += [_read(job, reader, inputs.xy, inputs.workspace) for reader in readers]
    names = [*(one.title for one in inputs.measures), *(one.source.name for one in readers)]
    return _Pair(names, inputs.workspace, inputs.xy, values)


def _at_cells(job: Job, readers: list[RasterReader]) -> _Pair:
    """A regular subset of the first raster's cells, where both have a value."""
    request, (first, second) = job.request, readers
    crs, own = first.source.crs, Workspace(first.source.crs, request.transform_context)

    def shared(stride: int, corners: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        axes = (
            np.arange(low + (high - low) % stride // 2, high + 1, stride) for low, high in corners.T
        )
        cells = np.dstack(np.meshgrid(*axes, indexing="ij")).reshape(-1, 2)
        xy = first.centres(cells)
        known = np.isfinite(_read(job, first, xy, own) + _read(job, second, xy, own))
        return cells[known], xy[known]

    stride = math.ceil(math.sqrt(math.prod(first.shape) / _LOOKED_AT))
    cells, xy = shared(stride, np.array([(0, 0), np.subtract(first.shape, 1)]))
    if len(cells):
        stride = math.ceil(stride * math.sqrt(len(cells) / _CELLS) - 0.1) or 1
        cells, xy = shared(stride, np.array([cells.min(axis=0), cells.max(axis=0)]))
    if not len(cells):
        raise InputError(tr("The two rasters have no cell with a value in common."), "OTHER_RASTER")
    workspace = choose_workspace(xy, crs, request.crs, request.transform_context, job.remarks)
    names = [reader.source.name for reader in readers]
    job.outputs.facts = lambda: map_facts(names, workspace.crs)
    values = [_read(job, reader, xy, own) for reader in readers]
    return _Pair(names, workspace, workspace.points_from(xy, crs), values)
