"""One covariance for several small surveys of the same ground.

Each keeps its own mean and variance. They share the range, the smoothness and the nugget's share:
those that make all of them likeliest together, by restricted likelihood.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..fitting.gram import contrasts
from ..runtime.progress import Progress
from ..survey.hull import Hull
from ..survey.samples import Samples
from ..variogram.model import Model
from ..variogram.structure import Structure, given

# More would not change which of the shapes wins.
_MOST_SURVEYS, _MOST_SAMPLES = 30, 60
_NUGGETS = (0.02, 0.1, 0.25, 0.5, 0.8)
# As shares of the ground's length.
_RANGES = (0.06, 0.12, 0.25, 0.5, 1, 2)
# The others' variance counts as this many samples, if their upper and lower quartiles are alike.
_BORROWED, _ALIKE = 4, 8


class Pool:
    """Of ``surveys`` whose values vary."""

    def __init__(self, surveys: Sequence[Samples], progress: Progress) -> None:
        largest = sorted(surveys, key=len, reverse=True)[:_MOST_SURVEYS]
        some = [s.take(s.spatial_order()[:: math.ceil(len(s) / _MOST_SAMPLES)]) for s in largest]
        some = [survey for survey in some if not survey.is_constant] or largest
        length = Hull.of(np.vstack([survey.coordinates for survey in some])).diameter
        shapes = [
            Model((Structure(family, 1 - nugget, share * length, shape),), nugget)
            for (family, shape), nugget, share in itertools.product(
                (("exponential", None), ("matern", 1.5)), _NUGGETS, _RANGES
            )
        ]
        fits = []
        for number, shape in enumerate(shapes):
            progress.step(number / len(shapes))
            fits.append([_fit(survey, shape) for survey in some])
        deviances, variances = np.moveaxis(np.array(fits), 2, 0)
        best = int(deviances.sum(axis=1).argmin())
        low, middle, high = np.quantile(variances[best], [0.25, 0.5, 0.75]).tolist()
        self._shape, self._usual = shapes[best], middle
        self._alike = len(some) > 2 and high < _ALIKE * low

    def model_for(self, survey: Samples) -> tuple[Model, int]:
        """And how many degrees of freedom its sill has."""
        own, freedom = _fit(survey, self._shape)[1], len(survey) - 1
        # A survey of something else must not take the others' units.
        borrowed = _BORROWED * (self._alike and abs(math.log10(own / self._usual)) < 1.5)
        sill = (freedom * own + borrowed * self._usual) / (freedom + borrowed)
        (structure,) = self._shape.structures
        scaled = replace(structure, sill=sill * given(structure.sill))
        return Model((scaled,), sill * given(self._shape.nugget)), freedom + borrowed


def _fit(survey: Samples, shape: Model) -> tuple[float, float]:
    """The deviance, and the sill that gives it."""
    xy, count = survey.coordinates - survey.coordinates[0], len(survey)
    covariance = shape.covariance(xy, xy) + shape.noise * np.eye(count)
    white, determinant = contrasts(covariance, survey.values - survey.values.mean())
    sill = float((white**2).sum()) / (count - 1)
    return (count - 1) * math.log(sill) + determinant, sill
