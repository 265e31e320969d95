"""Directions in degrees, kriged round the circle.

The two components of each unit vector are kriged with one model, and give s and c:

    direction = atan2(s, c),    variance = k·σ²/(s² + c²)

k fits that variance to the leave-one-out errors. It never passes that of a direction drawn at
random.

Source: Geostat's own.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..fitting.automatic import fit_model
from ..kriging.prediction import LinearPrediction
from ..kriging.route import Route
from ..kriging.supports import Support
from ..runtime.errors import NotForDirections
from ..runtime.progress import SILENT, Progress
from ..survey.kinds import turn
from ..survey.samples import Samples
from ..variogram.treatment import UNTREATED
from .calibration import checked_samples, inflation
from .kriger import Kriger
from .notes import KrigedAsDirections
from .result import KrigingResult
from .setup import Setup

_AT_RANDOM = 360**2 / 12


class DirectionResult(KrigingResult):
    def probability(self, threshold: float) -> np.ndarray:
        raise NotForDirections

    def quantile(self, level: float) -> np.ndarray:
        raise NotForDirections


class DirectionKriger(Kriger):
    """Its ``samples`` and ``model`` are those of the component that varies most."""

    _kind = DirectionResult

    def __init__(self, samples: Samples, setup: Setup, progress: Progress = SILENT) -> None:
        if not setup.suits_directions:
            raise NotForDirections
        radians = np.radians(samples.values)
        vectors = np.array([np.cos(radians), np.sin(radians)])
        x, y = np.linalg.eigh(np.cov(vectors))[1][:, 0]
        self._axis = float(np.arctan2(y, x) % np.pi)
        self._lowest = -180 if samples.values.min() < 0 else 0
        # In degrees, so that the sills are those of the angles while these stay close together.
        across, along = (
            samples.with_values(np.degrees(part(radians - self._axis)), samples.errors)
            for part in (np.sin, np.cos)
        )
        model = replace(fit_model(across, setup.model, None, progress).model, treatment=UNTREATED)
        setup = replace(setup, model=model, transform="none")
        super().__init__(across, setup, progress.quiet())
        self._along = Kriger(along, setup, progress.quiet())

        checked = checked_samples(self.samples)
        left_out = [kriger.quick_check(checked, progress.quiet()) for kriger in (self, self._along)]
        left_out[0].variance += self.noise[checked]
        estimate, variance = self._angles(*left_out)
        truth = np.arctan2(self.samples.values, self._along.samples.values)[checked] + self._axis
        squares = turn(np.degrees(truth) - estimate) ** 2
        self._scale = float(np.nanmean(squares / np.maximum(variance, 1e-12)))
        self._scale *= inflation(len(samples))
        self._notes.append(KrigedAsDirections(float(np.sqrt(np.nanmean(squares)))))

    def _angles(
        self, across: LinearPrediction, along: LinearPrediction
    ) -> tuple[np.ndarray, np.ndarray]:
        angle = np.degrees(np.arctan2(across.estimate, along.estimate) + self._axis)
        length = np.radians(np.hypot(across.estimate, along.estimate))
        variance = across.variance / np.maximum(length, 1e-6) ** 2
        return (angle - self._lowest) % 360 + self._lowest, np.minimum(variance, _AT_RANDOM)

    def review(self, progress: Progress = SILENT) -> None:
        """Skew, trend and outliers of one component would say nothing of the directions."""

    def predict(
        self,
        xy: np.ndarray,
        block: float | None = None,
        variance: bool = True,
        progress: Progress = SILENT,
        route: Route | None = None,
    ) -> KrigingResult:
        if block is not None:
            raise NotForDirections
        found = self.predict_with(self.route, xy, variance, progress)
        along = self._along.predict_with(self._along.route, xy, False, progress)
        found.estimates[0], spread = self._angles(found, along)
        found.variance[:] = np.minimum(self._scale * spread, _AT_RANDOM)
        return self.result(found.table)

    def predict_mean(self, support: Support, progress: Progress = SILENT) -> KrigingResult:
        raise NotForDirections
