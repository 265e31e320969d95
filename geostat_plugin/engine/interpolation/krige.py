"""The one call that goes from samples to a kriged map."""

from __future__ import annotations

from numpy.typing import ArrayLike

from ..kriging.search import Neighbours
from ..runtime.progress import SILENT, Progress
from ..survey.edge import Edge
from ..survey.grid import Grid
from ..survey.samples import Samples
from ..survey.trend import Covariates
from ..tracks.levelling import levelled
from ..variogram.model import Model
from .balance import predictor
from .choice import kriger_for
from .result import KrigingResult
from .setup import Setup


def krige(
    samples: Samples,
    targets: Grid | ArrayLike,
    model: Model | None = None,
    *,
    block: float | None = None,
    neighbours: Neighbours = None,
    method: str = "kriging",
    mean: float | None = None,
    trend: int = 0,
    covariates: Covariates | None = None,
    transform: str = "automatic",
    power: float = 1.0,
    lower_bound: float | None = None,
    upper_bound: float | None = None,
    edge: Edge | None = None,
    progress: Progress = SILENT,
) -> KrigingResult:
    """Estimate the field, and the variance of the error. By default, by ordinary kriging.

    Parameters
    ----------
    samples : the measured values, which may be ``polygon_samples`` or come ``with_dips``
    targets : a ``Grid``, or points of shape (m, 2)
    model : None for the automatic one. What a given model leaves out is fitted.
    block : estimate the mean over a square of this side around each target
    neighbours : None for the automatic neighbourhood, 0 for all the samples, exactly this many,
        or a ``Search``
    method : "kriging"; "mean" to krige the mean or trend alone; "pls", "plsm", "plso" or
        "covariance" for Elkettani's predictors; or "idw" for inverse distance
    mean : a known mean, on the scale of the transform, which gives simple kriging
    trend : the degree, 0 to 2, of a polynomial drift in the coordinates
    covariates : a function from points (m, 2) to values (m, q), NaN where unknown. The automatic
        model gives each a shrunk curve; with a given one, they are a linear external drift.
    transform : "automatic" warps the values if that helps, unless a model or a mean is given. Or
        "none", "log", "box-cox" or "normal-scores". The model describes the transformed values, and
        the results are still in the field's units.
    power : the exponent of inverse distance
    lower_bound, upper_bound : that no result passes. The automatic model keeps the data's sign.
    edge : a value that is known along an outline
    progress : to follow or cancel the work

    Examples
    --------
    >>> from geostat_plugin.engine import Grid, Model, Samples, krige
    >>> samples = Samples([(0, 0), (10, 0), (0, 10), (10, 10)], [1, 2, 3, 6])
    >>> model = Model.parse("spherical(sill=4, range=30)")
    >>> krige(samples, [(5, 5), (10, 0)], model).estimate.round(2).tolist()
    [3.0, 2.0]
    >>> krige(samples, Grid.from_bounds((0, 0, 10, 5), 1), model).variance.shape
    (5, 10)
    """
    setup = Setup(
        model,
        neighbours,
        method,
        mean,
        trend,
        covariates,
        transform,
        power,
        lower_bound,
        upper_bound,
        edge,
    )
    samples = levelled(samples, model, progress.quiet())
    kriger = kriger_for(samples, setup, progress.part(0, 0.3))
    kriger.review(progress.quiet())
    predict, stage = predictor(kriger, targets, block, progress.part(0.3, 1))
    return kriger.result_at(targets, predict, block is not None, stage)
