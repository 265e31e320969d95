"""Gets residuals from points or from a raster, fits their tails, and writes them."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...engine.interpolation.kriger import Kriger
from ...engine.interpolation.preparation import TransformedSamples
from ...engine.survey.grid import Grid
from ...engine.tails.fitting import NORMAL_LIMIT, POLISHED_LIMIT, TailFit, fit_tails
from ...engine.tails.law import StableLaw
from ...engine.tails.residuals import median_polish, raster_residuals
from ...engine.tails.sheet import sheet_increments
from ...engine.validation.cross_validation import validate
from ...engine.variogram.editing import variogram_alone
from ...engine.variogram.treatment import UNTREATED
from ...gis import styles, symbols
from ...gis.problems import InputError
from ...gis.raster_reader import RasterReader
from ...gis.translation import tr
from ..framework.job import Job
from ..framework.outputs import Raster

_MAX_CELLS = 4_000_000
_MOST_FITTED = 50_000


class Tails(NamedTuple):
    """``unit_law`` is that of a unit area, for a sheet."""

    name: str
    residuals: np.ndarray
    fit: TailFit
    unit_law: StableLaw | None = None


def _fit(job: Job, residuals: np.ndarray, limit: float) -> tuple[np.ndarray, TailFit]:
    known = residuals[np.isfinite(residuals)]
    if len(known) > _MOST_FITTED:
        job.remarks.say(
            tr("The law was fitted to a random {count} of the residuals.").format(
                count=_MOST_FITTED
            )
        )
        known = np.random.default_rng(0).choice(np.sort(known), _MOST_FITTED, replace=False)
    return known, fit_tails(known, limit, job.progress.part(0.6, 1))


def tails_of_points(job: Job) -> Tails:
    job.outputs.skip("RESIDUALS", tr("It needs a raster."))
    inputs = job.read(keep_features="OUTPUT" in job.outputs)
    samples = inputs.plain_samples()
    # A warp or a calibration would tame the very tails that are to be measured.
    scale = job.request["TRANSFORM"].replace("automatic", "none")
    model, restated = variogram_alone(job.model, samples.values, scale)
    setup = inputs.setup(model=model, transform=scale)
    fit = TransformedSamples(samples, setup).fit(job.progress.part(0, 0.3))
    fit = replace(fit, model=replace(fit.model, treatment=UNTREATED))
    kriger = Kriger(samples, setup, job.progress.quiet(), fit)
    kriger.review(job.progress.quiet())
    found = validate(kriger, progress=job.progress.part(0.3, 0.6))
    job.remarks.pass_on([*restated, *found.notes])
    job.used_model(found.model)
    known, tails = _fit(job, found.standardised, NORMAL_LIMIT)
    if "OUTPUT" in job.outputs:
        scores = samples.by_row(found.standardised)
        below = tails.law.chance_below(scores)
        table = inputs.table({"z_score": scores, "p_tail": 2 * np.minimum(below, 1 - below)})
        job.outputs.table(
            "OUTPUT",
            table,
            tr("{field} residuals").format(field=inputs.name),
            symbols.graduated(table.names()["z_score"], scores),
        )
    return Tails(inputs.name, known, tails)


def tails_of_raster(job: Job) -> Tails:
    job.outputs.skip("OUTPUT", tr("It needs a vector layer."))
    source, kind = job.request["RASTER"], job.request["RASTER_KIND"]
    reader = RasterReader(source, "RASTER", job.request["MISSING_CODES"], job.remarks)
    if math.prod(reader.shape) > _MAX_CELLS:
        message = tr("Raster “{layer}” has more than {limit} cells. Clip it to a smaller part.")
        raise InputError(message.format(layer=source.name, limit=_MAX_CELLS), "RASTER")
    west, width, _, north, _, height = reader.geotransform
    values, polished = (
        reader.window(0, 0, *reader.shape),
        job.request["POLISH"] and kind in ("surface", "independent"),
    )
    values = median_polish(values) if polished else values
    if kind == "surface":
        values, model = raster_residuals(values, (abs(width), abs(height)), job.model, job.progress)
        job.used_model(model)
    elif kind != "independent":
        from_south = slice(None, None, -1 if height < 0 else 1)
        cut = int(kind == "sheet-part")
        values = np.pad(
            sheet_increments(values[from_south], not cut), (cut, 0), constant_values=np.nan
        )[from_south]
    known, fit = _fit(job, values, POLISHED_LIMIT if polished else NORMAL_LIMIT)
    raster = Raster(
        "RESIDUALS", tr("{field} residuals").format(field=source.name), styles.AMOUNT, "float64"
    )
    if raster.key in job.outputs:
        writer = job.outputs.raster_writer(
            raster, Grid(west, north, abs(width), *reader.shape), source.crs, reader.geotransform
        )
        writer.write(values)
    return Tails(
        source.name,
        known,
        fit,
        fit.law.over_area(1 / abs(width * height)) if "sheet" in kind else None,
    )
