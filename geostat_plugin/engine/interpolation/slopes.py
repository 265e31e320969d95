"""The field's gradient with its errors, and the steepness and aspect that follow from it.

Kriging commutes with differences, so each component is a target like any other:

    g = (Z(x + d/2) − Z(x − d/2))/d

Where the model has a slope, d is all but zero. A third difference gives the covariance of the two
errors. Steepness and aspect are then averaged over that normal law, as those of the kriged
gradient alone are too low and too sure. A transform is turned back to first order.

Source: Méneroux (2019); Chilès and Delfiner (1999).
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..kriging.prediction import LinearPrediction
from ..kriging.search import Neighbours
from ..kriging.supports import Nodes
from ..runtime.errors import GeostatError, NotAboveZero
from ..runtime.notes import Note
from ..runtime.progress import SILENT, Progress
from ..runtime.workers import batches
from ..survey.edge import Edge
from ..survey.grid import Grid, round_size
from ..survey.hull import Hull
from ..survey.mapping import evaluate_at
from ..survey.partition import compact_groups
from ..survey.samples import Samples
from ..survey.space import ground
from ..survey.trend import Covariates
from ..tracks.levelling import levelled
from ..variogram.model import Model
from ..variogram.regularised import normal_nodes, square_roots
from ..variogram.treatment import NO_LIMITS
from .directions import DirectionKriger
from .kriger import Kriger
from .setup import Setup

# Of the spacing or a shorter range. A difference over this is the derivative to seven digits.
_TINY = 1e-3
# East, north, and their sum, as weights on the ends of the two differences.
_ENDS = np.array([(0.5, 0), (-0.5, 0), (0, 0.5), (0, -0.5)])
_DIFFERENCES = np.array([(1.0, -1, 0, 0), (0, 0, 1, -1), (1, -1, 1, -1)])
# On a sphere, places that share the directions of their east and north.
_ALIKE = 512


class NoSlopes(GeostatError):
    template = (
        "Slopes need kriging of amounts, without barriers, at which the field would jump. Change "
        "that, or leave the slopes out."
    )


@dataclass(frozen=True)
class SlopesOverDistance(Note):
    distance: float
    template = (
        "This model, or a covariate, is too rough to have a slope at a point. So the slopes are "
        "the rise over a distance of {distance:g}."
    )


class Slopes:
    """What ``krige_slopes`` returns. Slopes are in the field's units for each unit of distance.

    Attributes
    ----------
    east, north, east_error, north_error : the gradient's components and their standard errors
    covariance : of those two errors
    steepness, steepness_error : the expected length of the true gradient, and its standard error
    aspect, aspect_error : the way down in degrees from north, and its typical error. That is 104°
        where nothing is known of it.
    distance : over which the rise was taken; zero for the slope at a point
    notes : what the user should be told
    """

    def __init__(self, table: np.ndarray, distance: float, notes: tuple[Note, ...] = ()) -> None:
        self.table, self.distance, self.notes = table, distance, notes
        self.east, self.north, self.east_error, self.north_error, self.covariance = table[:5]
        self.steepness, self.steepness_error, self.aspect, self.aspect_error = table[5:]


class SlopeKriger:
    """``distance`` is None for the slope at a point if there is one, and else about a spacing."""

    def __init__(self, kriger: Kriger, distance: float | None = None) -> None:
        samples, model, self._kriger = kriger.samples, kriger.model, kriger
        parted = ground(samples.space) is not samples.space
        if parted or kriger.setup.method != "kriging" or isinstance(kriger, DirectionKriger):
            raise NoSlopes
        if distance is not None and not 0 < distance < np.inf:
            raise NotAboveZero("slope_distance", distance)
        spacing = Hull.of(samples.xy).spacing(len(samples))
        if distance is None and not (model.has_slope and kriger.setup.covariates is None):
            distance = round_size(spacing)
            kriger.take_note(SlopesOverDistance(distance))
        self.distance = distance or 0.0
        self._step = distance or _TINY * min(spacing, model.shortest_range / 3)

    def predict(self, xy: np.ndarray, progress: Progress = SILENT) -> Slopes:
        kriger, table = self._kriger, np.full((9, len(xy)), np.nan)
        ends = np.array([kriger.drift(xy + self._step * end) for end in _ENDS])
        known = np.flatnonzero(np.isfinite(ends).all(axis=(0, 2)))
        most = len(xy) if kriger.route.observations.are_flat else _ALIKE
        for rows in (known[some] for some in compact_groups(xy[known], most)):
            east, north, both = (
                self._difference(xy[rows], ends[:, rows], weights, progress)
                for weights in _DIFFERENCES
            )
            shared = (both.variance - east.variance - north.variance) / 2
            errors = np.array([[east.variance, shared], [shared, north.variance]]).T
            gradients = np.stack([east.estimates, north.estimates], axis=-1)
            table[:, rows] = _summary(*self._in_field_units(xy[rows], gradients, errors, progress))
        return Slopes(table, self.distance)

    def _difference(
        self, xy: np.ndarray, drifts: np.ndarray, signs: np.ndarray, progress: Progress
    ) -> LinearPrediction:
        route, used = self._kriger.route, signs != 0
        data, weights = route.observations, signs / self._step
        nodes = Nodes(self._step * _ENDS[used], weights[used], self._step)
        nodes = nodes if data.are_flat else data.nodes_at(xy.mean(axis=0), nodes)
        targets = data.targets(xy, np.einsum("i,ijk->jk", weights, drifts), nodes)
        found = route.predict(targets, True, progress)
        # A route adds a known mean to every target.
        found.estimates -= data.mean
        return found

    def _in_field_units(
        self, xy: np.ndarray, gradients: np.ndarray, errors: np.ndarray, progress: Progress
    ) -> tuple[np.ndarray, np.ndarray]:
        """``gradients`` (r, m, 2) are of the scores and, under a warp, of the plain values."""
        kriger, treatment = self._kriger, self._kriger.model.treatment
        if kriger.transform.is_plain and not kriger.calibration and treatment.limits == NO_LIMITS:
            return gradients[0], errors
        at = kriger.predict_with(kriger.route, xy, True, progress, on_samples=False)
        scale = kriger.calibration(xy, np.nan_to_num(at.estimate)) if kriger.calibration else 1.0
        reach = np.maximum(np.sqrt(at.variance * scale), 1e-3 * kriger.scores.values.std())
        low, middle, high = (
            kriger.transform.back(at.estimate + side * reach).clip(*treatment.limits)
            for side in (-1, 0, 1)
        )
        rate, bend = (high - low) / (2 * reach), (high - 2 * middle + low) / reach
        gradient, doubt = rate[:, None] * gradients[0], bend[:, None] * gradients[0]
        if treatment.warp and len(gradients) > 1:
            gradient += treatment.warp.plain * (gradients[1] - gradient) * (rate > 0)[:, None]
        factor = (rate**2 + bend**2) * scale
        return gradient, factor[:, None, None] * errors + doubt[:, :, None] * doubt[:, None]


def _summary(gradient: np.ndarray, errors: np.ndarray) -> np.ndarray:
    """The rows of ``Slopes``, from gradients (m, 2) and their errors' covariances (m, 2, 2)."""
    (nodes, weights), (east, north) = normal_nodes(5), gradient.T
    steepness, turns, heading = np.empty(len(east)), np.empty(len(east)), np.arctan2(east, north)
    for part in batches(len(east), 2_048):
        x, y = (gradient[part, None] + nodes @ square_roots(np.nan_to_num(errors[part]))).T
        steepness[part] = np.einsum("i,ij->j", weights, np.hypot(x, y))
        off = (np.arctan2(x, y) - heading[part] + np.pi) % (2 * np.pi) - np.pi
        turns[part] = np.einsum("i,ij->j", weights, off**2)
    variances = errors[:, 0, 0], errors[:, 1, 1]
    spread = np.maximum(east**2 + north**2 + variances[0] + variances[1] - steepness**2, 0)
    of_gradient = [east, north, *np.sqrt(variances), errors[:, 0, 1]]
    aspect = (np.degrees(heading) + 180) % 360
    return np.array([*of_gradient, steepness, np.sqrt(spread), aspect, np.degrees(np.sqrt(turns))])


def krige_slopes(
    samples: Samples,
    targets: Grid | ArrayLike,
    model: Model | None = None,
    *,
    distance: float | None = None,
    neighbours: Neighbours = None,
    mean: float | None = None,
    trend: int = 0,
    covariates: Covariates | None = None,
    transform: str = "automatic",
    edge: Edge | None = None,
    progress: Progress = SILENT,
) -> Slopes:
    """Estimate the field's gradient, steepness and aspect, each with its standard error.

    Parameters
    ----------
    samples, targets, model, neighbours, mean, trend, covariates, transform, edge : as in ``krige``
    distance : take the rise over this. By default, the slope at a point if the model is smooth
        enough to have one, and else the rise over about one spacing of the samples.
    progress : to follow or cancel the work

    Examples
    --------
    >>> from geostat_plugin.engine import Model, Samples, krige_slopes
    >>> samples = Samples([(0, 0), (10, 0), (0, 10), (10, 10), (4, 6)], [0, 5, 0, 5, 2])
    >>> found = krige_slopes(samples, [(5, 5)], Model.parse("cubic_spline(slope=1e-6)"))
    >>> round(float(found.east[0]), 3), round(float(found.aspect[0]))
    (0.5, 270)
    """
    setup = Setup(model, neighbours, "kriging", mean, trend, covariates, transform, edge=edge)
    kriger = Kriger(levelled(samples, model, progress.quiet()), setup, progress.part(0, 0.2))
    slopes = SlopeKriger(kriger, distance)
    table = evaluate_at(
        lambda xy: slopes.predict(xy, progress).table, targets, progress.part(0.2, 1)
    )
    return Slopes(table, slopes.distance, kriger.notes)
