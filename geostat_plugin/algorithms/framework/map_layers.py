"""The rasters that follow from estimates and their variance."""

from __future__ import annotations

from dataclasses import replace
from typing import Callable

import numpy as np
from qgis.core import QgsRasterLayer

from ...engine.interpolation.result import KrigingResult
from ...engine.kriging.search import NothingInReach
from ...engine.runtime.progress import Progress
from ...engine.survey.grid import Grid
from ...engine.survey.samples import Samples
from ...gis import colours, styles
from ...gis.classing import class_limits
from ...gis.measure import Measure
from ...gis.problems import InputError
from ...gis.rasters import lossless_type
from ...gis.translation import tr
from .inputs import Inputs
from .job import Job
from .outputs import Raster
from .overview import Overview

# The layers that the legends, the contours and the report draw on.
_KEPT = ("ESTIMATE", "STD_ERROR", "PROBABILITY", "FADED")


def estimate_rasters(measure: Measure, samples: Samples) -> list[Raster]:
    """The estimate, its variance and its standard error."""
    precise, name = lossless_type(samples.values), measure.name
    return [
        Raster(
            "ESTIMATE", tr("{field} estimate").format(field=name), styles.estimate(measure), precise
        ),
        Raster(
            "VARIANCE", tr("{field} variance").format(field=name), styles.variance(measure), precise
        ),
        Raster(
            "STD_ERROR",
            tr("{field} standard error").format(field=name),
            styles.uncertainty(measure),
            precise,
        ),
    ]


def chance_name(name: str, threshold: float) -> str:
    return tr("Chance that {field} exceeds {threshold:g}").format(field=name, threshold=threshold)


def quantile_name(name: str, level: float) -> str:
    return tr("{field} quantile {level:g}").format(field=name, level=level)


def needs_threshold(job: Job, in_answers: bool = False) -> float | None:
    """``in_answers`` says that the run's answer uses it, with or without a map."""
    threshold = job.request["THRESHOLD"]
    if "PROBABILITY" in job.outputs and threshold is None:
        raise InputError(
            tr(
                "A map of the chance of exceeding needs a threshold. Give one, or skip that output."
            ),
            "THRESHOLD",
        )
    if "PROBABILITY" not in job.outputs and not in_answers and threshold is not None:
        job.remarks.warn(
            tr(
                "The threshold was not used: ask for the output “Chance of exceeding the "
                "threshold” too."
            )
        )
    return threshold


def _needs_level(job: Job) -> float | None:
    level = job.request["QUANTILE_LEVEL"]
    if "QUANTILE" in job.outputs and level is None:
        raise InputError(
            tr("A map of a quantile needs its level, such as 0.95. Give one, or skip that output."),
            "QUANTILE_LEVEL",
        )
    if "QUANTILE" not in job.outputs and level is not None:
        job.remarks.warn(
            tr("The quantile's level was not used: ask for the output “Quantile” too.")
        )
    return level


def write_estimates(
    job: Job,
    inputs: Inputs,
    samples: Samples,
    grid: Grid,
    predict: Callable[[np.ndarray, bool], KrigingResult],
    progress: Progress,
    directions: bool = False,
) -> tuple[Overview, list[float]]:
    """``predict`` takes points, and whether more than the estimate is needed.

    Gives the map as it was written, and the limits of its classes.
    """
    outputs, measure, name = job.outputs, inputs.measure, inputs.name
    threshold, level, limits = needs_threshold(job) or 0, _needs_level(job) or 0, list[float]()

    def classed(layer: QgsRasterLayer) -> None:
        # Called once the map is made, and its limits known.
        styles.estimate(measure, limits)(layer)

    estimate, variance, error = estimate_rasters(measure, samples)
    estimate = replace(
        estimate, style=styles.directions(samples.values.min() < 0) if directions else classed
    )

    def alike(key: str, title: str) -> Raster:
        return replace(estimate, key=key, name=title)

    flags = styles.classes(
        {1: (colours.ORANGE, tr("PLSm in place of PLSO")), 2: (colours.GREY, tr("Mean only"))}
    )
    slope = tr("{field} slope of truth on estimate").format(field=name)
    layers: list[tuple[Raster, Callable[[KrigingResult], np.ndarray]]] = [
        (estimate, lambda found: found.estimate),
        (variance, lambda found: found.variance),
        (error, lambda found: found.std_error),
        (
            Raster("PROBABILITY", chance_name(name, threshold), styles.chance()),
            lambda found: found.probability(threshold),
        ),
        (alike("QUANTILE", quantile_name(name, level)), lambda found: found.quantile(level)),
        (
            alike("LOW", tr("{field}, low end of the 95% interval").format(field=name)),
            lambda found: found.quantile(0.025),
        ),
        (
            alike("HIGH", tr("{field}, high end of the 95% interval").format(field=name)),
            lambda found: found.quantile(0.975),
        ),
        (Raster("SLOPE", slope, styles.ramp(colours.CIVIDIS, (0, 1.2))), lambda found: found.slope),
        (
            Raster("FLAGS", tr("{field} flags").format(field=name), flags, "uint8"),
            lambda found: found.flag,
        ),
    ]
    wanted = {"ESTIMATE", *["STD_ERROR"] * ("REPORT" in outputs)}
    layers = [layer for layer in layers if layer[0].key in outputs or layer[0].key in wanted]
    rasters, takes = [raster for raster, _ in layers], {raster.key: take for raster, take in layers}
    if "FADED" in outputs:
        takes["FADED"] = lambda found: found.informed

    def evaluate(xy: np.ndarray) -> np.ndarray:
        found = predict(xy, len(takes) > 1)
        return np.array([take(found) for take in takes.values()])

    overview = Overview(grid, [key if key in _KEPT else None for key in takes])
    outputs.stream(rasters, evaluate, grid, inputs.workspace.crs, progress, overview.add)
    if job.request["RADIUS"] and np.isnan(overview.layers["ESTIMATE"]).all():
        raise NothingInReach
    limits += class_limits(overview.layers["ESTIMATE"], job.request["CLASS_STEP"])
    return overview, limits
