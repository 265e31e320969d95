"""A run of Kriging: from the samples to the finished map, its answer and its report."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...engine.comparison.effect_sizes import EffectSizes, effects_at_samples, manageable
from ...engine.comparison.ranking import scored_samples
from ...engine.interpolation.balance import predictor
from ...engine.interpolation.choice import kriger_for
from ...engine.interpolation.directions import DirectionKriger
from ...engine.interpolation.kriger import Kriger
from ...engine.interpolation.result import LEAST_INFORMED
from ...engine.interpolation.setup import Setup
from ...engine.runtime.errors import Cancelled, GeostatError, NotForDirections
from ...engine.runtime.progress import Progress
from ...engine.survey.grid import Grid
from ...engine.validation.cross_validation import Validation, validate
from ...engine.validation.folds import choose_folds
from ...engine.variogram.model import Model
from ...gis.covariates import RasterCovariates
from ...gis.reports.kriged_map import KrigedMap
from ...gis.reports.kriging import kriging_report, map_sentences
from ...gis.reports.methods import METHODS_ITEM, method_name, methods_paragraph
from ...gis.translation import tr
from ..framework.job import Job
from ..framework.map_layers import write_estimates
from ..framework.model_plot import model_plot
from .finishing import write_classes, write_fading
from .slope_layers import slope_kriger, write_slopes


def make_map(job: Job) -> None:
    inputs, outputs = job.read(), job.outputs
    samples, setup = inputs.samples(), inputs.setup()
    grid = inputs.grid(samples.xy)
    kriger = kriger_for(samples, setup, job.progress.part(0, 0.2))
    kriger.review(job.progress.quiet())
    job.remarks.pass_on(kriger.notes)
    job.used_model(kriger.model)
    block = grid.pixel_size if job.request["BLOCK"] else None
    job.name_run(method_name(setup, block is not None))
    directions = isinstance(kriger, DirectionKriger)
    if directions and "CLASSES" in outputs:
        raise NotForDirections
    if directions and "CONTOURS" in outputs:
        outputs.skip("CONTOURS")
        job.remarks.say(tr("Directions have no contour lines."))
    # Such a map is meant to be the mean.
    if setup.method == "mean" or samples.is_constant:
        outputs.skip("FADED", tr("This map is the mean everywhere, so no part of it can be faded."))
    slopes = slope_kriger(job, kriger)
    predict, stage = predictor(
        kriger, grid, block, job.progress.part(0.2, 0.35 if slopes else 0.85)
    )
    overview, limits = write_estimates(job, inputs, samples, grid, predict, stage, directions)
    if slopes:
        write_slopes(job, inputs, slopes, grid, job.progress.part(0.35, 0.85))
    job.remarks.pass_on(kriger.notes)
    write_fading(job, inputs, overview)
    classes = None if directions else write_classes(job, inputs, overview, limits)

    layers, reported = overview.layers, "REPORT" in outputs
    testable = reported and not (directions or samples.is_constant)
    estimate = layers["ESTIMATE"]
    unknown = np.full(estimate.shape, np.nan)
    faded = layers.get("FADED", unknown) < LEAST_INFORMED
    made = KrigedMap(
        measure=inputs.measure,
        workspace=inputs.workspace,
        setup=setup,
        kriger=kriger,
        block=block is not None,
        cell=grid.pixel_size,
        grid=overview.grid,
        layers=layers,
        limits=limits,
        threshold=job.request["THRESHOLD"],
        area=overview.area_where(np.isfinite(estimate)),
        faded=overview.area_where(faded),
        faded_cells=faded,
        likely_above=overview.area_where(layers.get("PROBABILITY", unknown) > 0.5),
        validation=_validation(kriger, setup, grid, job.progress.part(0.85, 1))
        if testable
        else None,
    )
    job.announce(map_sentences(made))
    paragraph = methods_paragraph(made)
    outputs.describe_rasters(METHODS_ITEM, paragraph)
    if reported:
        unit, shown = inputs.workspace.unit, not kriger.samples.is_constant
        plot = model_plot(kriger.data, kriger.model, unit, job.progress) if shown else None
        effects = _effects(kriger, setup, job.progress.quiet())
        outputs.report(kriging_report(made, classes, plot, paragraph, effects))


def _effects(kriger: Kriger, setup: Setup, progress: Progress) -> EffectSizes | None:
    """None without covariates, or where they cannot be told apart, which the map can bear."""
    if not isinstance(setup.covariates, RasterCovariates) or isinstance(kriger, DirectionKriger):
        return None
    if not kriger.samples.are_plain_points:
        return None
    samples, said = manageable(kriger.samples)
    columns = setup.covariates.by_name(samples.xy)
    try:
        return effects_at_samples(
            samples, columns, None, _in_field_units(setup), None, said, progress
        )
    except Cancelled:
        raise
    except GeostatError:
        return None


def _in_field_units(setup: Setup) -> Model | None:
    return setup.model if setup.scale == "none" else None


def _validation(kriger: Kriger, setup: Setup, grid: Grid, progress: Progress) -> Validation | None:
    """None where no sample can be predicted from the others, which is no fault of the map."""
    try:
        folds, notes = choose_folds(kriger.samples, setup, area=grid)
        found = validate(kriger, folds, scored_samples(kriger.samples, 0)[0], progress)
    except Cancelled:
        raise
    except GeostatError:
        return None
    return replace(found, notes=tuple(notes))
