"""Chooses new locations one after another, each as if the earlier ones were sampled."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from ..interpolation.kriger import Kriger
from ..interpolation.result import KrigingResult
from ..interpolation.setup import Setup
from ..runtime.blas import single_threaded_blas
from ..runtime.errors import BeyondLimits, GeostatError, NoCellInside, NotAChoice
from ..runtime.matrices import diagonal
from ..runtime.notes import Note
from ..runtime.progress import SILENT, Progress
from ..survey.edge import Edge
from ..survey.grid import Grid, round_size
from ..survey.samples import Samples
from ..survey.trend import Covariates
from ..variogram.model import Model
from ..variogram.structure import given
from .criteria import candidate_scores
from .posterior import add_sample, joint_law

GOALS = ("mean-variance", "maximum", "minimum", "contour", "largest-variance")
CRITERIA = ("expected-improvement", "confidence-bound", "probability")
# Their covariances take half a gigabyte.
MAX_CANDIDATES = 8_000
MAX_COUNT = 1_000
# The highest estimate is looked for among this many highest readings.
_LEADERS = 500


@dataclass(eq=False)
class TooManyCandidates(GeostatError):
    count: int
    limit: int
    suggestion: float
    template = (
        "This cell size gives {count:,} candidate locations, and the limit is {limit:,}. "
        "Use a larger one, such as {suggestion:g}, or leave it empty."
    )


class ContourNeedsThreshold(GeostatError):
    template = "To pin down a contour, give its value as the threshold."


@dataclass(frozen=True)
class Proposal:
    """What ``propose_samples`` returns. Each place is chosen as if the earlier were sampled.

    Attributes
    ----------
    xy : the k places, best first: shape (k, 2)
    estimate, variance : there, before any new sample
    score : the criterion, when the place was chosen
    mean_variance : over the area: now, then after each sample; shape (k + 1,). It is on the model's
        scale, but in the field's units if an automatic model is to give a better map.
    model, notes : the model that was used, and what the user should be told
    """

    xy: np.ndarray
    estimate: np.ndarray
    variance: np.ndarray
    score: np.ndarray
    mean_variance: np.ndarray
    model: Model
    notes: tuple[Note, ...]


def propose_samples(
    samples: Samples,
    grid: Grid,
    count: int,
    model: Model | None = None,
    *,
    goal: str = "mean-variance",
    criterion: str = "expected-improvement",
    threshold: float | None = None,
    boldness: float = 2.0,
    neighbours: int | None = None,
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
) -> Proposal:
    """Choose where to sample next, among the cell centres of a grid.

    Parameters
    ----------
    samples, model : as in ``krige``
    grid : its centres inside the study area are the candidates, 8,000 at most
    count : how many to choose
    goal : "mean-variance" or "largest-variance" for a better map; "maximum" or "minimum" to find
        that value; or "contour" to pin down where the field crosses ``threshold``
    criterion : for the maximum and the minimum: "expected-improvement", "confidence-bound" or
        "probability"
    threshold : the value of the contour, in the field's units
    boldness : how many standard errors the confidence bound lies beyond the estimate
    neighbours, method, mean, trend, covariates, transform, power : as in ``krige``
    lower_bound, upper_bound, edge : as in ``krige``
    progress : to follow or cancel the work

    Examples
    --------
    >>> from geostat_plugin.engine import Grid, Model, Samples, propose_samples
    >>> samples = Samples([(0, 0), (10, 0), (0, 10), (10, 10)], [1, 2, 3, 6])
    >>> model = Model.parse("spherical(sill=4, range=30)")
    >>> grid = Grid.from_bounds((0, 0, 10, 10), 2)
    >>> propose_samples(samples, grid, 1, model, goal="largest-variance").xy.tolist()
    [[5.0, 5.0]]
    """
    samples = samples.at_points()
    for name, value, allowed in ("goal", goal, GOALS), ("criterion", criterion, CRITERIA):
        if value not in allowed:
            raise NotAChoice(name, value, allowed)
    if goal == "contour" and threshold is None:
        raise ContourNeedsThreshold
    candidates = _candidates(grid)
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
    kriger = Kriger(samples, setup, progress.part(0, 0.5))
    kriger.review(progress.quiet())
    model = kriger.model
    present = kriger.predict(candidates)
    usable = np.flatnonzero(np.isfinite(present.estimate))
    if not 1 <= count <= min(MAX_COUNT, len(usable)):
        raise BeyondLimits("count", count, 1, min(MAX_COUNT, len(usable)))

    # A nugget is not lowered by sampling elsewhere, so the search treats it as noise.
    smooth = Kriger(
        samples, replace(kriger.setup, model=replace(model, nugget=0.0, error=model.noise))
    )
    with single_threaded_blas():
        estimate, covariance = joint_law(smooth, candidates[usable], progress)
    sign = -1 if goal == "minimum" else 1
    estimate = sign * estimate
    best = (
        _contour_score(kriger, samples, given(threshold))
        if goal == "contour"
        else _highest(smooth, sign)
    )
    error = float(np.median(smooth.observed.errors * ~smooth.readings.bounded))
    scale = _scale(kriger, present, candidates, goal)[usable]
    covariance *= np.sqrt(scale)
    covariance *= np.sqrt(scale)[:, None]
    noise = (model.noise + error) * scale

    picks, scores, means = list[int](), [], [diagonal(covariance).mean()]
    for turn in range(count):
        progress.step(0.6 + 0.4 * turn / count)
        score = candidate_scores(goal, criterion, estimate - best, covariance, noise, boldness)
        score[picks] = -np.inf
        pick = int(score.argmax())
        picks.append(pick)
        scores.append(score[pick])
        # The new sample is taken to confirm the estimate, so only the uncertainty changes.
        add_sample(covariance, pick, noise[pick], 1e-9 * means[0])
        means.append(diagonal(covariance).mean())
        best = best if goal == "contour" else max(best, float(estimate[pick]))
    chosen = usable[picks]
    mean_variance = np.array(means) + given(model.nugget) * scale.mean()
    return Proposal(
        candidates[chosen],
        present.estimate[chosen],
        present.variance[chosen],
        np.array(scores),
        mean_variance,
        model,
        kriger.notes,
    )


def _scale(kriger: Kriger, present: KrigingResult, xy: np.ndarray, goal: str) -> np.ndarray:
    """From the variance as kriged to the one that counts.

    That is the calibrated one; and for a better map, the map's own, in the field's units.
    """
    if kriger.calibration is None:
        return np.ones(len(xy))
    scale, on_scale = (
        kriger.calibration(xy, present.prediction.estimate),
        present.prediction.variance,
    )
    if goal.endswith("variance"):
        scale *= np.where(on_scale > 0, present.variance, 1) / np.where(on_scale > 0, on_scale, 1)
        # On a sample both variances are nothing, and so is its covariance with any other place.
        scale[on_scale == 0] = np.nanmedian(scale)
    return scale


def _highest(kriger: Kriger, sign: int) -> float:
    """The value to beat: the highest estimate at a sample, as a reading has noise."""
    leaders = kriger.samples.xy[np.argsort(-sign * kriger.scores.values)[:_LEADERS]]
    return float((sign * kriger.predict(leaders).prediction.estimate).max())


def _contour_score(kriger: Kriger, samples: Samples, threshold: float) -> float:
    """On the model's scale. Beyond the samples' range, a transform may give it none."""
    if not kriger.transform.is_plain:
        threshold = float(np.clip(threshold, samples.values.min(), samples.values.max()))
    low, high = map(float, kriger.transform.interval(np.array(threshold)))
    return high if math.isfinite(high) else low


def _candidates(grid: Grid) -> np.ndarray:
    cells = grid.rows * grid.columns
    inside = np.flatnonzero(grid.centres_inside()) if cells < 1e7 else np.empty(0)
    count = len(inside) if cells < 1e7 else cells
    if count > MAX_CANDIDATES:
        raise TooManyCandidates(
            count,
            MAX_CANDIDATES,
            round_size(2 * grid.pixel_size * math.sqrt(count / MAX_CANDIDATES)),
        )
    if not count:
        raise NoCellInside
    return grid.centres(inside)
