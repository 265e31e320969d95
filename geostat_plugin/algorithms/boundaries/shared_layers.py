"""Runs the joint test of several fields as a request asks, and writes its layers and report."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsWkbTypes

from ...engine.boundaries.notes import ScoresTested
from ...engine.boundaries.shared import SharedDetection, detect_shared_change
from ...engine.detection.survey import ALL_SAMPLES_UP_TO, detection_pixel_size
from ...engine.runtime.progress import Progress
from ...engine.survey.partition import spread_subset
from ...engine.variogram.model import Model
from ...engine.variogram.treatment import Treatment
from ...gis import colours, styles, symbols
from ...gis.features import Table
from ...gis.outlines import label_polygons
from ...gis.reports import shared as reports
from ...gis.translation import tr
from ..framework.inputs import Inputs, model_of
from ..framework.job import Job
from ..framework.outputs import Raster
from ..framework.request import Request
from .zone_layers import cleaned_if_asked, write_test_rasters

# The values that leave these parameters idle, as they are in a joint test.
_FOR_ONE_FIELD = {
    "ALPHA": None,
    "MEAN": None,
    "NEIGHBOURS": None,
    "FIT_METHOD": "automatic",
    "THRESHOLD_RULE": "calibrated",
    "NORMAL_SCORES": "automatic",
}


def is_joint(request: Request) -> bool:
    others = {*(request["SECONDARY_FIELDS"] or ())} - {request["FIELD"]}
    return bool(others) and not request["DIFFERENCE"]


def detect_shared(inputs: Inputs, progress: Progress) -> tuple[np.ndarray, SharedDetection]:
    """And the places of the first field."""
    request, first = inputs.request, inputs.plain_samples()
    fields = {inputs.fields[0] or "Z": first, **inputs.secondary_samples()}
    fields = {
        name: cleaned_if_asked(inputs, one.without_repeats(), progress.quiet())
        for name, one in fields.items()
    }
    inputs.name = " + ".join([*fields][:3]) + " + …" * (len(fields) > 3)
    some = first.xy[spread_subset(first.xy, ALL_SAMPLES_UP_TO)]
    grid = inputs.grid(first.xy, lambda *_: detection_pixel_size(some))
    settings = request.given(level="LEVEL", simulations="SIMULATIONS", seed="SEED")
    found = detect_shared_change(fields, grid, model_of(request), progress=progress, **settings)
    inputs.remarks.pass_on(found.notes)
    _say_unused(inputs, [key for key, idle in _FOR_ONE_FIELD.items() if request[key] != idle])
    return first.xy, found


def _say_unused(inputs: Inputs, keys: list[str]) -> None:
    if keys:
        names = ", ".join(inputs.request.labels[key] for key in keys)
        message = tr("These are for the test of one field, and were left out: {parameters}.")
        inputs.remarks.say(message.format(parameters=names))


def write_shared(job: Job, inputs: Inputs) -> None:
    (xy, found), outputs, crs = (
        detect_shared(inputs, job.progress),
        job.outputs,
        inputs.workspace.crs,
    )
    unmade = [key for key in ("OUTLINES", "GRADIENT", "POWER") if key in outputs]
    _say_unused(inputs, unmade)
    for key in unmade:
        outputs.skip(key)
    job.name_run(tr("Joint test"))
    job.used_model(found.model)
    if any(isinstance(note, ScoresTested) for note in found.notes):
        job.models = [Model(treatment=Treatment("normal-scores"))]
    job.announce(reports.answer(found))
    count = sum(zone.significant for zone in found.zones)
    outputs.results.update(T_THRESHOLD=found.threshold, ZONE_COUNT=count)

    zones, polygons = found.zones, label_polygons(found.labels, found.grid)
    figures = [
        (one.area, one.p_value, one.peak_t, *one.peak, *one.shares.values()) for one in zones
    ]
    shares = [f"share_{k}" for k in range(1, len(found.fields) + 1)]
    names = ["area", "p_value", "peak_t", "peak_x", "peak_y", *shares]
    columns = {
        "zone": np.arange(1, len(zones) + 1),
        "significant": np.array([one.significant for one in zones], dtype=bool),
        **dict(zip(names, np.reshape(figures, (-1, len(names))).T)),
    }
    shapes = [polygons[one.label] for one in zones]
    outputs.table(
        "ZONES",
        Table(columns, shapes, QgsWkbTypes.Type.MultiPolygon, crs),
        tr("{field} zones of abrupt change").format(field=inputs.name),
        symbols.zones(job.request["LEVEL"] * (1 + 1e-9)),
    )
    write_test_rasters(job, inputs, found)
    shades = styles.class_colours(colours.MAGMA, len(found.fields) + 2)
    style = styles.classes({k: (shades[k].name(), str(k)) for k in range(1, len(shades) - 1)})
    raster = Raster("FIELD_COUNT", reports.count_title(), style, "uint8")
    outputs.raster(raster, found.field_count, found.grid, crs)
    outputs.report(reports.shared_report(found, xy, inputs.name, inputs.workspace.unit))
