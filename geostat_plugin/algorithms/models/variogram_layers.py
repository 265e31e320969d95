"""Computes and writes the views of a variogram."""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import replace
from typing import Callable

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ...engine.fitting.automatic import Fit
from ...engine.interpolation.fit_methods import fit_by
from ...engine.interpolation.kriger import Kriger
from ...engine.interpolation.preparation import TransformedSamples
from ...engine.runtime.errors import SingularSystem, TooFewClasses, TooFewPointsToFit
from ...engine.runtime.notes import NoSpatialStructure
from ...engine.variogram.classes import FOUR_DIRECTIONS, Classes
from ...engine.variogram.experimental import Variogram
from ...engine.variogram.model import Model
from ...engine.variogram.views import variogram_cloud, variogram_map
from ...gis import styles
from ...gis.features import Table
from ...gis.plots import variograms as plots
from ...gis.reports.variography import variogram_report
from ...gis.translation import sentence, tr
from ..framework.job import Job
from ..framework.model_plot import ILLUSTRATION_PAIRS
from ..framework.outputs import Raster
from ..framework.request import Request


def classes_of(request: Request) -> Classes:
    keys = {
        "lags": "LAGS",
        "estimator": "ESTIMATOR",
        "tolerance": "TOLERANCE",
        "bandwidth": "BANDWIDTH",
    }
    directions = request["DIRECTIONS"] or ()
    return Classes(directions=directions, **request.given(cutoff="CUTOFF", seed="SEED", **keys))


def study_variogram(job: Job) -> None:
    request, outputs, inputs = job.request, job.outputs, job.read()
    data, classes = TransformedSamples(inputs.samples(), inputs.setup()), classes_of(request)
    data.samples.require_variation()
    fit = _fit(job, data, classes)
    model, unit, name = fit.model if fit else None, inputs.workspace.unit, inputs.name
    residuals = data.with_model(model or data.model).detrended
    variograms = classes.variograms(residuals, progress=job.progress.part(0.45, 0.7))
    if not any(len(found.pairs) for found in variograms):
        raise TooFewClasses(0, 1)
    job.remarks.pass_on(variograms[0].notes)
    outputs.table("TABLE", _table(variograms, model), tr("{field} variogram").format(field=name))

    views, options = job.progress.part(0.7, 1), request.given(cutoff="CUTOFF", seed="SEED")
    figures = [plots.variogram_plot(variograms, model, unit)]
    if "REPORT" in outputs and not classes.directions:
        by_direction = replace(classes, most_pairs=ILLUSTRATION_PAIRS).variograms(
            residuals, FOUR_DIRECTIONS, views.part(0, 0.5)
        )
        figures.append(plots.variogram_plot(by_direction, model, unit, tr("By direction")))
    if "MAP" in outputs or "REPORT" in outputs:
        found = variogram_map(residuals, progress=views.part(0.5, 0.75), **options)
        raster = Raster(
            "MAP", tr("{field} variogram map").format(field=name), styles.AMOUNT, "float64"
        )
        outputs.raster(raster, found.semivariance, found.grid, QgsCoordinateReferenceSystem())
        figures.append(plots.variogram_map_plot(found, model, unit))
    if "CLOUD" in outputs or "REPORT" in outputs:
        cloud = variogram_cloud(residuals, progress=views.part(0.75, 1), **options)
        if len(cloud.distance) < cloud.total:
            job.remarks.say(
                tr("The cloud holds a random {count} of the pairs.").format(
                    count=len(cloud.distance)
                )
            )
        ids = inputs.feature_ids(data.samples)
        columns = {
            "first_id": ids[cloud.first],
            "second_id": ids[cloud.second],
            "distance": cloud.distance,
            "gamma": cloud.semivariance,
        }
        outputs.table("CLOUD", Table(columns), tr("{field} variogram cloud").format(field=name))
        figures.append(plots.cloud_plot(cloud, unit))
    if "REPORT" in outputs:
        flat = [
            sentence(note)
            for note in (fit.notes if fit else ())
            if isinstance(note, NoSpatialStructure)
        ]
        outputs.report(
            variogram_report(inputs.measure.title, variograms, model, unit, figures, flat)
        )


def _fit(job: Job, data: TransformedSamples, classes: Classes) -> Fit | None:
    """With too little to fit, the classes are still worth having."""
    request = job.request
    try:
        fit = fit_by(
            request["FIT_METHOD"],
            data,
            classes,
            request["WEIGHTS"],
            job.progress.part(0, 0.45),
        )
    except (TooFewPointsToFit, TooFewClasses) as error:
        job.remarks.pass_on(data.notes)
        job.remarks.warn(sentence(error))
        job.outputs.results["FITTED_MODEL"] = ""
        return None
    job.remarks.pass_on([*data.notes, *fit.notes])
    # A model that kriging cannot solve can still be drawn.
    with suppress(SingularSystem):
        kriger = Kriger(data.samples, data.setup, job.progress.quiet(), fit)
        kriger.review(job.progress.quiet())
        job.remarks.pass_on(kriger.findings)
    job.used_model(fit.model)
    return fit


def _table(variograms: list[Variogram], model: Model | None) -> Table:
    def joined(column: Callable[[Variogram], np.ndarray]) -> np.ndarray:
        return np.concatenate([column(found) for found in variograms])

    return Table(
        {
            "azimuth": joined(
                lambda v: np.full(len(v.pairs), math.nan if v.azimuth is None else v.azimuth)
            ),
            "distance": joined(lambda v: v.distance),
            "gamma": joined(lambda v: v.semivariance),
            "pairs": joined(lambda v: v.pairs),
            "model": joined(
                lambda v: (
                    v.expected(model, v.distance)
                    if model and not model.order
                    else v.distance * math.nan
                )
            ),
        }
    )
