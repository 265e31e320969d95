"""Runs a detection as a request asks, and writes its layers and report."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsWkbTypes

from ...engine.boundaries.several import in_common
from ...engine.boundaries.shared import SharedDetection
from ...engine.detection.detect import Detection, detect_abrupt_change
from ...engine.detection.sensitivity import sensitivity_of
from ...engine.detection.survey import detection_pixel_size
from ...engine.detection.zones import Zone
from ...engine.interpolation.kriger import Kriger
from ...engine.interpolation.setup import Setup
from ...engine.outliers.screening import screen
from ...engine.runtime.progress import Progress
from ...engine.survey.grid import Grid
from ...engine.survey.mapping import evaluate_at
from ...engine.survey.samples import Samples
from ...engine.variogram.treatment import Treatment
from ...gis import colours, styles, symbols
from ...gis.features import Table
from ...gis.outlines import label_polygons
from ...gis.problems import InputError
from ...gis.rasters import lossless_type
from ...gis.reports import detection as reports
from ...gis.translation import tr
from ..framework.inputs import Inputs, model_of
from ..framework.job import Job
from ..framework.outputs import Raster
from .levels import TEST_KEYS

_KEYS = {
    "threshold": "THRESHOLD_RULE",
    "fit": "FIT_METHOD",
    "invariant": "CURVATURE",
    "normal_scores": "NORMAL_SCORES",
    "outline_alpha": "OUTLINE_ALPHA",
    "mean": "MEAN",
}


def detection_grid(inputs: Inputs, xy: np.ndarray) -> Grid:
    return inputs.grid(xy, lambda xy, _: detection_pixel_size(xy))


def tested_samples(inputs: Inputs, progress: Progress) -> Samples:
    samples = inputs.plain_samples().without_repeats()
    if inputs.request["DIFFERENCE"]:
        samples = _difference(inputs, samples)
    return cleaned_if_asked(inputs, samples, progress)


def cleaned_if_asked(inputs: Inputs, samples: Samples, progress: Progress) -> Samples:
    if not inputs.request["CLEAN"]:
        return samples
    found = screen(samples, seed=inputs.request["SEED"], progress=progress)
    inputs.remarks.pass_on(found.notes)
    return samples.with_values(found.doubts.cleaned)


def _difference(inputs: Inputs, samples: Samples) -> Samples:
    others = inputs.secondary_samples()
    if len(others) != 1:
        raise InputError(tr("A difference needs just one other field."), "SECONDARY_FIELDS")
    (first, second), lost = in_common([samples, *others.values()])
    inputs.remarks.pass_on(lost)
    inputs.name = " \N{MINUS SIGN} ".join([inputs.name, *others])
    inputs.measure = inputs.measure._replace(name=inputs.name)
    return first.with_values(first.values - second.values)


def detect(inputs: Inputs, samples: Samples, progress: Progress) -> Detection:
    request = inputs.request
    settings = request.given(**TEST_KEYS, **_KEYS)
    detection = detect_abrupt_change(
        samples,
        detection_grid(inputs, samples.xy),
        model_of(request),
        progress=progress,
        **settings,
    )
    inputs.remarks.pass_on(detection.notes)
    return detection


def write_detection(
    job: Job, inputs: Inputs, samples: Samples, detection: Detection, progress: Progress
) -> None:
    outputs, name, crs, grid = job.outputs, inputs.name, inputs.workspace.crs, detection.grid
    job.used_model(detection.model)
    if detection.normal_scores:
        job.models = [replace(detection.model, treatment=Treatment("normal-scores"))]
    count = sum(zone.significant for zone in detection.zones)
    outputs.results.update(T_THRESHOLD=detection.threshold, ZONE_COUNT=count)
    zones = _zone_table(detection, detection.labels, crs)
    outputs.table(
        "ZONES",
        zones,
        tr("{field} zones of abrupt change").format(field=name),
        symbols.zones(detection.settings.level),
    )
    wider = symbols.single(lambda: symbols.outline(colours.ORANGE, 0.5))
    outputs.table(
        "OUTLINES",
        _zone_table(detection, detection.outlines, crs),
        tr("{field} wider outlines").format(field=name),
        wider,
    )

    write_test_rasters(job, inputs, detection)
    title = tr("{field} gradient").format(field=name)
    gradient = Raster("GRADIENT", title, styles.STRENGTH, lossless_type(samples.values))
    outputs.raster(gradient, detection.gradient, grid, crs)
    if "FIELD_COUNT" in outputs:
        outputs.skip("FIELD_COUNT")
        job.remarks.say(tr("The number of fields is mapped only for a joint test."))

    sensitivity = sensitivity_of(detection, samples, progress.part(0, 0.7))
    job.announce(reports.answer(detection, sensitivity, inputs.measure))
    outputs.raster(
        Raster("POWER", reports.power_title(sensitivity.mapped_jump), styles.chance()),
        sensitivity.power,
        grid,
        crs,
    )
    if "REPORT" in outputs:
        kriged = _backdrop(samples, detection, progress.part(0.7, 1))
        outputs.report(
            reports.detection_report(
                inputs.measure, samples, detection, sensitivity, kriged, inputs.workspace.unit
            )
        )


def write_test_rasters(job: Job, inputs: Inputs, found: Detection | SharedDetection) -> None:
    name, crs = inputs.name, inputs.workspace.crs
    style = styles.classes(
        {1: ("#99808080", tr("Candidate")), 2: ("#99e31a1c", tr("Significant zone"))}
    )
    raster = Raster("EXCURSION", tr("{field} excursion set").format(field=name), style, "uint8")
    tested = np.where(np.isnan(found.statistic), np.nan, found.excursion)
    job.outputs.raster(raster, tested, found.grid, crs)
    style = styles.ramp(colours.MAGMA, (0, 1.5 * found.threshold), heading="T")
    raster = Raster("STATISTIC", tr("{field} statistic T").format(field=name), style)
    job.outputs.raster(raster, found.statistic, found.grid, crs)


def _backdrop(samples: Samples, detection: Detection, progress: Progress) -> np.ndarray:
    setup = Setup(
        detection.model,
        transform="normal-scores"
        if detection.normal_scores and detection.model.is_bounded
        else "none",
    )
    kriger = Kriger(samples, setup)
    return evaluate_at(
        lambda xy: kriger.predict(xy, None, False, progress).estimate[None],
        detection.grid,
        progress,
    )[0]


def _zone_table(
    detection: Detection, labels: np.ndarray, crs: QgsCoordinateReferenceSystem
) -> Table:
    polygons = dict(sorted(label_polygons(labels, detection.grid).items()))
    zones: list[Zone] = [detection.zones[label - 1] for label in polygons]

    def column(attribute: str, kind: type = float) -> np.ndarray:
        return np.array([getattr(zone, attribute) for zone in zones], dtype=kind)

    peaks = column("peak").reshape(-1, 2)
    columns = {
        "zone": column("label", int),
        "area": np.array([polygon.area() for polygon in polygons.values()]),
        "p_value": column("p_value"),
        "peak_t": column("peak_t"),
        "significant": column("significant", bool),
        "peak_x": peaks[:, 0],
        "peak_y": peaks[:, 1],
        "direction": column("direction"),
        "step": column("step"),
        "samples": column("samples", int),
        "border": column("cut_by_border", bool),
        "outlier": column("single_sample", bool),
    }
    return Table(columns, list(polygons.values()), QgsWkbTypes.Type.MultiPolygon, crs)
