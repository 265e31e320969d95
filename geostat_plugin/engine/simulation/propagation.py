"""Disturbed copies of a raster, and the model of errors that copies of shapes share.

Each copy is the raster less one simulated field of errors.

Source: Méneroux (2019).
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import numpy as np
from numpy.typing import ArrayLike

from ..fitting.automatic import fit_model
from ..runtime.errors import GeostatError, NeedsSill
from ..runtime.progress import SILENT, Progress
from ..survey.grid import Grid
from ..survey.samples import Samples
from ..variogram.editing import variogram_alone
from ..variogram.model import Model
from ..variogram.structure import Structure
from .realisations import simulate


class NoErrorModel(GeostatError):
    template = (
        "Give the error's standard deviation and its range, or check points to fit them to. A "
        "range of 0 makes the errors independent."
    )


def error_model(deviation: float, reach: float) -> Model:
    """Exponential, with this practical range. Without one, the errors are independent."""
    if not reach:
        return Model(nugget=deviation**2)
    return Model((Structure("exponential", deviation**2, reach),))


def settled_model(model: Model | None, checks: Samples | None, progress: Progress) -> Model:
    if checks is not None:
        model = variogram_alone(model, checks.values)[0]
        return fit_model(checks, model, progress=progress).model
    if model is None or not model.is_complete:
        raise NoErrorModel
    if not model.is_bounded:
        raise NeedsSill
    return Model(model.structures, model.noise)


def known_mean(model: Model | None) -> float | None:
    """Errors of a stated size have the mean zero. Fitted ones may have a bias."""
    return 0.0 if model is not None and model.is_complete and model.is_bounded else None


def raster_errors(
    grid: Grid,
    copies: int,
    model: Model | None,
    checks: Samples | None,
    seed: int,
    progress: Progress,
) -> tuple[Model, Iterable[np.ndarray]]:
    """Their model, and the errors of each copy."""
    found = settled_model(model, checks, progress.part(0, 0.1))
    mean, stage = known_mean(model), progress.part(0.1, 1)
    return found, simulate(checks, grid, copies, found, seed=seed, mean=mean, progress=stage)


def disturb_raster(
    values: ArrayLike,
    grid: Grid,
    copies: int,
    model: Model | None = None,
    *,
    checks: Samples | None = None,
    seed: int = 0,
    progress: Progress = SILENT,
) -> Iterator[np.ndarray]:
    """Rasters that might each be the truth behind this one. They are made as they are asked for.

    Parameters
    ----------
    values, grid : the raster, and its cells
    copies, seed : how many, and which
    model : of the errors. With ``checks``, what it leaves out is fitted to them.
    checks : errors that were seen, as the raster's value less the true one
    progress : to follow or cancel the work

    Examples
    --------
    >>> import numpy as np
    >>> from geostat_plugin.engine import Grid, Model, disturb_raster
    >>> grid, model = Grid.from_bounds((0, 0, 9, 9), 1), Model.parse("exponential(sill=4, range=5)")
    >>> round(float(np.std(list(disturb_raster(np.ones((9, 9)), grid, 50, model)))))
    2
    """
    errors = raster_errors(grid, copies, model, checks, seed, progress)[1]
    return (np.asarray(values) - error for error in errors)
