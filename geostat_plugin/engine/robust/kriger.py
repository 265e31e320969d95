"""Maps the background once the samples have been screened.

A sample that is an outlier with the chance p, and is expected at m with the variance v, gives

    cleaned = (1 − p)·z + p·m,    doubt = p·v + p(1 − p)(z − m)²

The map is the kriging of the cleaned values, and its variance gains Σ weight²·doubt.

Source: Geostat's own, under the model of Fournier (undated).
"""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..interpolation import review
from ..interpolation.kriger import Kriger
from ..interpolation.limits import automatic_limits
from ..interpolation.preparation import TransformedSamples
from ..interpolation.result import KrigingResult
from ..interpolation.setup import Setup
from ..kriging.local import LocalSystem
from ..kriging.observations import Observations, Targets
from ..kriging.prediction import LinearPrediction
from ..kriging.routing import route_for
from ..outliers.screening import Screening, screen
from ..runtime.notes import Note
from ..runtime.progress import SILENT, Progress
from ..runtime.workers import batches
from ..survey.grid import Grid
from ..survey.mapping import evaluate_at
from ..survey.samples import Samples
from ..survey.transforms import transformed_errors
from ..validation.cross_validation import Validation, held_out, summarise
from ..validation.folds import Folds
from ..variogram.model import Model
from ..variogram.treatment import Treatment

# Of a neighbourhood's samples, those whose doubt is carried into the variance.
_MOST_DOUBTED = 16


class DoubtfulSystem(LocalSystem):
    """Kriging of uncertain values: the variance gains Σ weight² × uncertainty."""

    def __init__(self, observations: Observations, members: np.ndarray) -> None:
        super().__init__(observations, members)
        self._uncertainty = observations.doubts[members]

    def predict(
        self, targets: Targets, chosen: np.ndarray | None, variance: bool
    ) -> LinearPrediction:
        found = super().predict(targets, chosen, variance)
        if variance and chosen is None:
            for part in batches(len(targets), 512):
                found.variance[part] += self.weights(targets.take(part)) ** 2 @ self._uncertainty
        elif variance:
            # Kriging a lone spike gives its weight. The less doubted samples add next to nothing.
            doubted = np.argsort(-self._uncertainty)[:_MOST_DOUBTED]
            spikes = LocalSystem(self.observations, self.members)
            spikes.values = np.eye(len(self.members))[:, doubted]
            found.variance += (
                self._uncertainty[doubted] @ spikes.predict(targets, chosen, True).estimates ** 2
            )
        return found


class RobustKriger:
    """``settings`` are those of ``screen``. The automatic method fits the map's model last, to
    the samples that were not flagged.
    """

    def __init__(
        self,
        samples: Samples,
        model: Model | None = None,
        *,
        neighbours: int | None = None,
        lower_bound: float | None = None,
        upper_bound: float | None = None,
        progress: Progress = SILENT,
        **settings: Any,
    ) -> None:
        samples = samples.at_points()
        setup = Setup(model, neighbours, lower_bound=lower_bound, upper_bound=upper_bound)
        self.samples = samples
        self.screening: Screening = screen(
            samples, model, progress=progress.part(0, 0.6), **settings
        )
        doubts, own = self.screening.doubts, self.screening.model
        usual = samples.take(~doubts.flagged)
        if own is not None:
            # Those methods map the values as they are.
            kept = model.treatment if model else automatic_limits(usual, setup)
            limits = kept.limits.within(kept.censored)
            setup = replace(setup, model=replace(own, treatment=Treatment(limits=limits)))
        data = TransformedSamples(usual, setup)
        fit = data.fit(progress.part(0.6, 1))
        # What stands in for a bad value lies within the model's limits, as the good ones do.
        ends = fit.model.treatment.limits.within(data.with_model(fit.model).transform.ends)
        values = doubts.cleaned.clip(
            min(ends.lower, usual.values.min()), max(ends.upper, usual.values.max())
        )
        cleaned = samples.with_values(values, samples.errors)
        self._cleaned = Kriger(cleaned, setup, progress.quiet(), fit)
        if doubts.flagged.any() and self._cleaned.calibration:
            # A stand-in agrees with its neighbours by construction, and would shrink the variance.
            self._cleaned.calibration = Kriger(usual, setup, progress.quiet(), fit).calibration
        self.model, self.transform = self._cleaned.model, self._cleaned.transform
        self._of_data = review.data_notes(self._cleaned.data, setup) if own is None else []
        observations = self._cleaned.route.observations
        observations.doubts = transformed_errors(self.transform, values, doubts.uncertainty)
        self._route = route_for(observations, neighbours, DoubtfulSystem)

    @property
    def notes(self) -> tuple[Note, ...]:
        return (*self.screening.notes, *self._cleaned.notes, *self._of_data, *self._route.notes)

    def predict(
        self, xy: np.ndarray, variance: bool = True, progress: Progress = SILENT
    ) -> KrigingResult:
        if self.screening.mixture:
            return self._cleaned.result(self.screening.mixture.predict(xy, progress).table)
        return self._cleaned.predict(xy, None, variance, progress, self._route)

    def validate(
        self,
        folds: Folds = None,
        chosen: np.ndarray | None = None,
        progress: Progress = SILENT,
    ) -> Validation:
        """Each measured value against its prediction from the other samples' cleaned values."""
        chosen = np.arange(len(self.samples)) if chosen is None else chosen
        found = held_out(self._cleaned, folds, chosen, progress)
        return summarise(self.samples.take(chosen), found, self._cleaned.noise[chosen], self.notes)


class RobustResult(KrigingResult):
    """What ``robust_krige`` returns: a ``KrigingResult`` with one more attribute.

    Attributes
    ----------
    screening : the ``Screening``, which says what was flagged and what it was replaced by
    """

    screening: Screening


def robust_krige(
    samples: Samples,
    targets: Grid | ArrayLike,
    model: Model | None = None,
    *,
    neighbours: int | None = None,
    method: str = "automatic",
    keep: ArrayLike | None = None,
    drop: ArrayLike | None = None,
    share: float = 0.05,
    centre: float | None = None,
    width: float = 2.0,
    patch_range: float | None = None,
    seed: int = 0,
    lower_bound: float | None = None,
    upper_bound: float | None = None,
    progress: Progress = SILENT,
) -> RobustResult:
    """Screen the samples, then map the field without its outliers.

    A real hot spot is taken out like an error, so always look at ``result.screening``.

    Parameters
    ----------
    samples, targets, model, neighbours, lower_bound, upper_bound : as in ``krige``
    method, keep, drop, share, centre, width, patch_range, seed : as in ``screen``
    progress : to follow or cancel the work

    Examples
    --------
    >>> import numpy as np
    >>> from geostat_plugin.engine import Samples, robust_krige
    >>> random = np.random.default_rng(0)
    >>> xy = random.uniform(0, 100, (60, 2))
    >>> values = np.sin(xy[:, 0] / 20) + random.normal(0, 0.1, 60)
    >>> values[7] = 50
    >>> result = robust_krige(Samples(xy, values), xy[7:8])
    >>> bool(result.screening.doubts.flagged[7]), bool(result.estimate[0] < 2)
    (True, True)
    """
    kriger = RobustKriger(
        samples,
        model,
        neighbours=neighbours,
        method=method,
        keep=keep,
        drop=drop,
        share=share,
        centre=centre,
        width=width,
        patch_range=patch_range,
        seed=seed,
        lower_bound=lower_bound,
        upper_bound=upper_bound,
        progress=progress.part(0, 0.7),
    )
    table = evaluate_at(
        lambda xy: kriger.predict(xy, progress=progress).prediction.table,
        targets,
        progress.part(0.7, 1),
    )
    result = RobustResult(LinearPrediction(table), kriger.transform, kriger.model, kriger.notes)
    result.screening = kriger.screening
    return result
