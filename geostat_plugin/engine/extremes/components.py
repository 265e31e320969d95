"""The pieces that the extreme-value models krige separately."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ..fitting.automatic import FEWEST_POINTS, fit_model
from ..interpolation.kriger import Kriger
from ..interpolation.setup import Setup
from ..runtime.notes import Note
from ..runtime.progress import Progress
from ..survey.samples import Samples
from ..variogram.editing import variogram_alone
from ..variogram.model import Model


class Components:
    """Kriges named pieces, each with a model that is given under that name or else fitted."""

    def __init__(
        self, given: Mapping[str, Model | None], neighbours: int | None, progress: Progress
    ) -> None:
        self._given, self.neighbours, self.progress = given, neighbours, progress
        self.models: dict[str, Model] = {}
        self.notes: list[Note] = []

    def model(self, name: str, samples: Samples, default: Model | None = None) -> Model:
        if name not in self.models:
            outline, restated = variogram_alone(self._given.get(name) or default, samples.values)
            self.notes += restated
            if outline is None and (len(samples) < FEWEST_POINTS or samples.is_constant):
                outline = pure_nugget(float(samples.values.var()))
            stage = self.progress.part(
                1 - 0.6 ** len(self.models), 1 - 0.6 ** (len(self.models) + 1)
            )
            self.models[name] = fit_model(
                samples, outline, progress=stage, rough=name == "indicator"
            ).model
        return self.models[name]

    def kriged(self, name: str, samples: Samples, default: Model | None = None) -> Piece:
        return Piece(samples, self.model(name, samples, default), self.neighbours, self.progress)


def pure_nugget(variance: float) -> Model:
    return Model(nugget=variance)


class Piece:
    """Ordinary kriging of one piece. A piece that cannot vary is known everywhere."""

    def __init__(
        self, samples: Samples, model: Model, neighbours: int | None, progress: Progress
    ) -> None:
        self._value, self._progress = float(samples.values.mean()), progress
        self.kriger = (
            Kriger(samples, Setup(model, neighbours)) if model.sill and len(samples) > 1 else None
        )

    def __call__(self, xy: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        if self.kriger is None:
            return np.full(len(xy), self._value), np.zeros(len(xy))
        found = self.kriger.predict(xy, progress=self._progress)
        return found.estimate, found.variance
