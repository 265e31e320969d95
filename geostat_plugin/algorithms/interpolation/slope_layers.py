"""The slopes of a kriged map, as rasters or as fields."""

from __future__ import annotations

import numpy as np

from ...engine.interpolation.kriger import Kriger
from ...engine.interpolation.slopes import SlopeKriger, Slopes
from ...engine.runtime.progress import Progress
from ...engine.survey.grid import Grid
from ...engine.survey.mapping import evaluate_at
from ...gis import colours, styles
from ...gis.translation import tr
from ..framework.inputs import Inputs
from ..framework.job import Job
from ..framework.outputs import Raster

# The attributes of ``Slopes``, in the order of the bands, by the names of their fields.
_FIELDS = {
    "steepness": "steepness",
    "steep_se": "steepness_error",
    "aspect": "aspect",
    "aspect_se": "aspect_error",
    "grad_x": "east",
    "grad_y": "north",
    "grad_x_se": "east_error",
    "grad_y_se": "north_error",
}


def slope_kriger(job: Job, kriger: Kriger) -> SlopeKriger | None:
    """None unless slopes were asked for."""
    request = job.request
    if request["WITH_GRADIENT"] or any(
        k in job.outputs for k in ("STEEPNESS", "ASPECT", "GRADIENT")
    ):
        return SlopeKriger(kriger, request["SLOPE_DISTANCE"])
    if request["SLOPE_DISTANCE"] is not None:
        job.remarks.warn(tr("The distance for slopes was not used: ask for the steepness too."))
    return None


def _layers(found: Slopes) -> np.ndarray:
    return np.array([getattr(found, name) for name in _FIELDS.values()])


def slope_columns(slopes: SlopeKriger, xy: np.ndarray, progress: Progress) -> dict[str, np.ndarray]:
    layers = evaluate_at(lambda some: _layers(slopes.predict(some, progress)), xy, progress)
    return dict(zip(_FIELDS, layers))


def write_slopes(
    job: Job, inputs: Inputs, slopes: SlopeKriger, grid: Grid, progress: Progress
) -> None:
    def with_errors(*names: str) -> tuple[str, ...]:
        return (*names, *(tr("{field} standard error").format(field=name) for name in names))

    unit, length = inputs.measure.unit, inputs.workspace.unit
    per_length = f" ({unit}/{length})" if unit and length else ""
    rasters = [
        Raster(
            "STEEPNESS",
            tr("{field} steepness").format(field=inputs.name),
            styles.stepped(colours.MAGMA, heading=tr("Steepness") + per_length),
            bands=with_errors(tr("Steepness")),
        ),
        Raster(
            "ASPECT",
            tr("{field} aspect").format(field=inputs.name),
            styles.directions(False),
            bands=with_errors(tr("Aspect")),
        ),
        Raster(
            "GRADIENT",
            tr("{field} gradient").format(field=inputs.name),
            styles.stepped(colours.VIRIDIS, heading=tr("Rise to the east") + per_length),
            bands=with_errors(tr("Rise to the east"), tr("Rise to the north")),
        ),
    ]
    crs = inputs.workspace.crs
    job.outputs.stream(
        rasters, lambda xy: _layers(slopes.predict(xy, progress)), grid, crs, progress
    )
