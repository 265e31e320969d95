"""The rasters that follow from estimates and their variance."""

from __future__ import annotations

from dataclasses import replace
from typing import Callable

import numpy as np

from ...engine.interpolation.result import KrigingResult
from ...engine.runtime.progress import Progress
from ...engine.survey.grid import Grid
from ...engine.survey.samples import Samples
from ...gis import colours, styles
from ...gis.problems import InputError
from ...gis.rasters import lossless_type
from ...gis.translation import tr
from .inputs import Inputs
from .job import Job
from .outputs import Raster


def estimate_rasters(name: str, samples: Samples) -> list[Raster]:
    precise = lossless_type(samples.values)
    return [
        Raster("ESTIMATE", tr("{field} estimate").format(field=name), styles.ESTIMATE, precise),
        Raster("VARIANCE", tr("{field} variance").format(field=name), styles.UNCERTAINTY, precise),
    ]


def chance_name(name: str, threshold: float) -> str:
    return tr("Chance that {field} exceeds {threshold:g}").format(field=name, threshold=threshold)


def quantile_name(name: str, level: float) -> str:
    return tr("{field} quantile {level:g}").format(field=name, level=level)


def needs_threshold(job: Job) -> float | None:
    threshold = job.request["THRESHOLD"]
    if "PROBABILITY" in job.outputs and threshold is None:
        raise InputError(
            tr(
                "A map of the chance of exceeding needs a threshold. Give one, or skip that output."
            ),
            "THRESHOLD",
        )
    if (
        "PROBABILITY" not in job.outputs
        and "TABLE" not in job.outputs
        and "REPORT" not in job.outputs
        and threshold is not None
    ):
        job.remarks.warn(
            tr(
                "The threshold was not used: ask for the output “Chance of exceeding the "
                "threshold” too."
            )
        )
    return threshold


def write_estimates(
    job: Job,
    inputs: Inputs,
    samples: Samples,
    grid: Grid,
    predict: Callable[[np.ndarray, bool], KrigingResult],
    progress: Progress,
    directions: bool = False,
) -> None:
    """``predict`` takes points, and whether more than the estimate is needed."""
    name, threshold, level = inputs.name, needs_threshold(job), job.request["QUANTILE_LEVEL"]
    if "QUANTILE" in job.outputs and level is None:
        raise InputError(
            tr("A map of a quantile needs its level, such as 0.95. Give one, or skip that output."),
            "QUANTILE_LEVEL",
        )
    if "QUANTILE" not in job.outputs and level is not None:
        job.remarks.warn(
            tr("The quantile's level was not used: ask for the output “Quantile” too.")
        )
    estimate, variance = estimate_rasters(name, samples)
    if directions:
        estimate = replace(estimate, style=styles.directions(samples.values.min() < 0))
    flags = styles.classes(
        {1: (colours.ORANGE, tr("PLSm in place of PLSO")), 2: (colours.GREY, tr("Mean only"))}
    )
    layers: list[tuple[Raster, Callable[[KrigingResult], np.ndarray]]] = [
        (estimate, lambda found: found.estimate),
        (variance, lambda found: found.variance),
        (
            Raster(
                "STD_ERROR",
                tr("{field} standard error").format(field=name),
                styles.UNCERTAINTY,
                estimate.data_type,
            ),
            lambda found: found.std_error,
        ),
        (
            Raster("PROBABILITY", chance_name(name, threshold or 0), styles.CHANCE),
            lambda found: found.probability(threshold or 0),
        ),
        (
            Raster(
                "QUANTILE",
                quantile_name(name, level or 0),
                styles.ESTIMATE,
                estimate.data_type,
            ),
            lambda found: found.quantile(level),
        ),
        (
            Raster(
                "SLOPE",
                tr("{field} slope of truth on estimate").format(field=name),
                styles.ramp(colours.CIVIDIS, (0, 1.2)),
            ),
            lambda found: found.slope,
        ),
        (
            Raster("FLAGS", tr("{field} flags").format(field=name), flags, "uint8"),
            lambda found: found.flag,
        ),
    ]
    layers = [layer for layer in layers if layer[0].key in job.outputs]
    uncertain = any(raster is not estimate for raster, _ in layers)

    def evaluate(xy: np.ndarray) -> np.ndarray:
        found = predict(xy, uncertain)
        return np.array([take(found) for _, take in layers])

    job.outputs.stream(
        [raster for raster, _ in layers], evaluate, grid, inputs.workspace.crs, progress
    )
