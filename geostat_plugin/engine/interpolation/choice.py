"""The kriger that makes a map of these samples, whatever they turn out to be."""

from __future__ import annotations

from ..fitting.automatic import FEWEST_POINTS, Fit
from ..runtime.progress import SILENT, Progress
from ..survey.kinds import look_like_directions
from ..survey.samples import Samples, distinct_locations
from ..survey.support_messages import SupportsNeedKriging
from ..variogram.model import Model
from .directions import DirectionKriger
from .kriger import Kriger
from .notes import AllEqual, NoModelForVariance
from .setup import Setup


def kriger_for(
    samples: Samples, setup: Setup, progress: Progress = SILENT, fit: Fit | None = None
) -> Kriger:
    samples.require(2)
    if (
        setup.model is None
        and samples.is_constant
        and not (samples.are_bounds.any() or samples.dips)
    ):
        value = float(samples.values[0])
        # With no variance at all, the equations would have no solution.
        flat = Fit(Model(nugget=1e-24 * max(value**2, 1)), (AllEqual(value),))
        points = samples.with_values(samples.values)
        points.supports = None
        return Kriger(points, Setup(flat.model), progress, flat)
    unsaid = samples.angles is None and setup.suits_directions and samples.dips is None
    if samples.angles and (samples.has_polygons or samples.dips):
        raise SupportsNeedKriging
    if samples.angles or (unsaid and look_like_directions(samples)):
        return DirectionKriger(samples, setup, progress)
    few = len(distinct_locations(samples.xy[:1000])[0]) < FEWEST_POINTS
    if setup.model is None and setup.method == "idw" and few:
        fit = Fit(Model(nugget=float(samples.values.var(ddof=1))), (NoModelForVariance(),))
    return Kriger(samples, setup, progress, fit)
