"""What is concluded about each sample, and what goes into that conclusion."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..fitting.least_squares import fit_variogram
from ..kriging.neighbourhood import Finder
from ..kriging.observations import Observations
from ..kriging.prediction import LinearPrediction
from ..kriging.routing import route_for
from ..runtime.progress import Progress
from ..survey.hull import Hull
from ..survey.mapping import evaluate_at
from ..survey.samples import Samples
from ..survey.space import lengths
from ..variogram.experimental import experimental_variogram
from ..variogram.model import Model
from ..variogram.structure import given

# Two rings around a sample, so that another bad one among them cannot sway it.
NEIGHBOURS = 16
# The variance of a bad value over that of a good one: Fournier's k².
WIDER = 10.0
# Of the robust variogram, and the pairs without which a class is too erratic to fit.
_CLASSES = 12
_FEWEST_PAIRS = 10


@dataclass(frozen=True)
class Doubts:
    """One entry for each sample.

    Attributes
    ----------
    probability, flagged : that it is an outlier, and whether that is above one half
    expected, deviation : its value as the unflagged samples predict it, and the error of that
    cleaned, uncertainty : the best guess of its true value, and the variance of that guess
    """

    probability: np.ndarray
    expected: np.ndarray
    deviation: np.ndarray
    cleaned: np.ndarray
    uncertainty: np.ndarray

    @classmethod
    def weighed(
        cls, values: np.ndarray, probability: np.ndarray, expected: np.ndarray, variance: np.ndarray
    ) -> Doubts:
        # Not values + p·(expected − values), where a huge value would swallow the expected one.
        cleaned = (1 - probability) * values + probability * expected
        uncertainty = probability * (variance + (1 - probability) * (values - expected) ** 2)
        return cls(probability, expected, np.sqrt(variance), cleaned, uncertainty)

    @property
    def flagged(self) -> np.ndarray:
        return self.probability > 0.5


@dataclass(frozen=True)
class Rulings:
    """Masks of the samples that the user keeps, or drops, whatever the evidence."""

    keep: np.ndarray
    drop: np.ndarray

    def apply(self, probability: np.ndarray) -> np.ndarray:
        return (probability * ~self.keep + self.drop).clip(0, 1)


def local_model(
    samples: Samples, outline: Model | None, estimator: str, progress: Progress
) -> Model | None:
    """A model for the short distances at which samples are judged. None if the data allow none."""
    if outline is not None and outline.is_complete:
        return outline
    order, places = samples.spatial_order(), samples.coordinates
    search, some = Finder(places, order), places[order[:: len(order) // 2000 + 1]]
    reach = np.median(search.tree.query(some, min(NEIGHBOURS + 1, len(order)))[0][:, -1])
    cutoff = min(float(lengths(np.ptp(places, axis=0))) / 3, 4 * float(reach))
    if not cutoff > 0:
        return None
    found = experimental_variogram(
        samples, cutoff=cutoff, lags=_CLASSES, estimator=estimator, progress=progress.quiet()
    )
    found = found.take(found.pairs >= _FEWEST_PAIRS)
    if len(found.pairs) < 3 or not found.semivariance.all():
        return None
    model = fit_variogram([found], outline or Model.parse("exponential()"), progress=progress).model
    return Model(
        model.structures,
        max(given(model.nugget), 1e-6 * field_variance(model, samples)),
        model.error,
    )


def field_variance(model: Model, samples: Samples) -> float:
    """The sill, unless that lies beyond the survey."""
    return model.variance_within(Hull.of(samples.coordinates).diameter)


def expectations(
    samples: Samples, model: Model, flagged: np.ndarray, progress: Progress
) -> tuple[np.ndarray, np.ndarray]:
    """Each sample's estimate and variance from its nearest unflagged neighbours, less itself."""
    clean = np.flatnonzero(~flagged)
    samples.take(clean).require(3)
    data = Observations(samples.take(clean), model, np.ones((len(clean), 1)))
    route, table = route_for(data, NEIGHBOURS), np.empty((5, len(samples)))
    table[:, clean] = route.leave_each_out(np.arange(len(clean)), progress.quiet()).table

    def from_clean(xy: np.ndarray) -> np.ndarray:
        targets = data.targets(xy, np.ones((len(xy), 1)))
        targets.site[:] = -1
        return route.predict(targets).table

    table[:, flagged] = evaluate_at(from_clean, samples.xy[flagged], progress.quiet())
    found = LinearPrediction(table)
    variance = found.variance + given(model.error) + samples.errors
    return found.estimate, np.maximum(variance, 1e-12 * field_variance(model, samples))
