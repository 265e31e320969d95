"""From the sides of a split to the course of its line, with more samples if the survey has them."""

from __future__ import annotations

from functools import partial
from typing import Callable

import numpy as np
from scipy import linalg, special
from scipy.spatial import cKDTree

from ..runtime.progress import Progress
from .course import Course
from .covariances import Covariance
from .midway import Midway
from .sites import Sites
from .splitting import Splitting

# Of being on the other side. A sample with a smaller chance says nothing more of the line.
_IN_DOUBT = 0.003
# Closer samples show a nugget, or a lack of one, that the first sites could not.
_NUGGETS = (0.01, 0.05, 0.15, 0.35, 0.6)


def courses_of(
    sites: Sites, scores: np.ndarray, splitting: Splitting, seed: int, progress: Progress
) -> tuple[list[Course | Midway], np.ndarray]:
    """From the scores of all the samples: each split's course, and its sides as they then seem."""
    sides, _, model = splitting
    steps = model.steps(sites, 1.0 * sides.T, sites.tamed(sites.read(scores)))

    def read(own: int, some: Sites) -> np.ndarray:
        others = np.delete(steps, own) @ np.delete(sides, own, axis=0)
        return some.tamed(some.read(scores) - others[cKDTree(sites.xy).query(some.xy)[1]])

    found = [
        _placed(
            sites,
            partial(read, k),
            model,
            own,
            seed,
            progress.part(k / len(sides), (k + 1) / len(sides)),
        )
        for k, own in enumerate(sides)
    ]
    return [course for course, _ in found], np.array([chances > 0.5 for _, chances in found])


def _placed(
    sites: Sites,
    read: Callable[[Sites], np.ndarray],
    model: Covariance,
    sides: np.ndarray,
    seed: int,
    progress: Progress,
) -> tuple[Course | Midway, np.ndarray]:
    """And each site's chance of the higher side. ``read`` gives the values at any sites."""
    values, precision = read(sites), model.precision(sites)[0]
    guess = 1.0 * (sides == (sides @ precision @ values > 0))
    first = Course(sites.xy, values, precision, guess, seed, progress.part(0, 0.4))
    course = _refined(sites, read, model, first, seed, progress.part(0.4, 1))
    smaller, moved = guess == (guess.mean() < 0.5), (course.at(sites.xy) > 0.5) != guess
    if moved.sum() > smaller.sum() / 2 or (smaller & ~moved).sum() < sites.smallest_side:
        # Smooth curves miss what the search found. That was significant, so it is drawn as it is.
        return Midway(sites.xy, guess > 0.5), guess
    return course, first.chances


def _refined(
    sites: Sites,
    read: Callable[[Sites], np.ndarray],
    model: Covariance,
    first: Course,
    seed: int,
    progress: Progress,
) -> Course:
    finer = sites.finer(lambda xy: np.abs(first.at(xy) - 0.5) < 0.5 - _IN_DOUBT)
    if finer is None or not np.ptp(first.chances):
        return first
    values, precision = read(sites), model.precision(sites)[0]
    step = first.chances @ precision @ values / (first.chances @ precision @ first.chances)
    left = values - step * first.chances
    sill, values = left @ precision @ left / len(left), read(finer)
    guess = _guess(finer, values, first.at(finer.xy), model, step, sill)
    if len(np.unique(guess > 0.5)) < 2:
        return first

    def deviance(found: tuple[np.ndarray, float]) -> float:
        pulls = found[0] @ np.column_stack([values, guess])
        squares = values @ pulls[:, 0] - (guess @ pulls[:, 0]) ** 2 / (guess @ pulls[:, 1])
        progress.check()
        return float((len(values) - 1) * np.log(max(squares, 1e-300)) + found[1])

    models = [model, *(model._replace(nugget=share) for share in _NUGGETS)]
    precision = min((one.precision(finer) for one in models), key=deviance)[0]
    return Course(finer.xy, values, precision, guess, seed, progress)


def _guess(
    sites: Sites,
    values: np.ndarray,
    chances: np.ndarray,
    model: Covariance,
    step: float,
    sill: float,
) -> np.ndarray:
    """Each value is set against what the others predict, as far as their own sides are known."""
    doubts = step**2 * chances * (1 - chances) / sill
    # The constant stands for the unknown mean.
    inverse = linalg.inv(model.among(sites) + np.diag(doubts + 0.01) + 100)
    left = values - step * chances
    misses = inverse @ (left - left.mean()) / inverse.diagonal()
    variances = sill * (1 / inverse.diagonal() - doubts)
    odds = step * (misses + step * (chances - 0.5)) / variances
    return special.expit(odds + special.logit(chances.clip(1e-6, 1 - 1e-6)))
