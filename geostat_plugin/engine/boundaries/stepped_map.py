"""The map with a step at each line. The steps are taken out for kriging, and then put back."""

from __future__ import annotations

import math

import numpy as np

from ..interpolation.kriger import Kriger
from ..interpolation.setup import Setup
from ..runtime.progress import Progress
from ..survey.mapping import Evaluate
from ..survey.samples import Samples
from ..survey.warps import Limits, Tamed
from ..tracks.levelling import levelled
from .drawing import Drawing


def stepped_map(samples: Samples, drawing: Drawing | None, progress: Progress) -> Evaluate:
    """Without a drawing, it is the automatic map."""

    def kriger_of(some: Samples) -> Kriger:
        return Kriger(levelled(some, None, progress.quiet()), Setup(), progress)

    if drawing is None:
        plain = kriger_of(samples)
        return lambda xy: plain.predict(xy, variance=False).estimate[None]
    values, warp, grid = samples.values, drawing.warp, drawing.grid
    limits = Limits(0 if values.min() >= 0 else -math.inf, 0 if values.max() <= 0 else math.inf)
    left = (warp.forward(values) if warp else values) - drawing.surface[grid.cells_at(samples.xy)]
    # About zero, so that the automatic model does not take their sign for a limit.
    surface, left = drawing.surface + left.mean(), left - left.mean()
    kriger = kriger_of(samples.with_values(left, None if warp else samples.errors))
    tamed = Tamed(warp, values, limits, Limits()) if warp else None

    def estimate(xy: np.ndarray) -> np.ndarray:
        found = kriger.predict(xy, variance=tamed is not None)
        scores = found.estimate + surface[grid.cells_at(xy)]
        return (tamed.moments(scores, found.variance)[0] if tamed else scores.clip(*limits))[None]

    return estimate
