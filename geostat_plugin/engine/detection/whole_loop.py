"""The default for small surveys: fit with the step taken out, and calibrate that whole loop."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..fitting.likelihood import Likelihood
from ..runtime.errors import ConstantResiduals
from ..runtime.progress import Progress
from ..runtime.workers import batches, in_parallel
from ..survey.samples import Samples
from ..survey.transforms import NormalScores
from ..variogram.model import Model
from .anisotropy import choose_anisotropy, tail_excess
from .bank import Fits, ModelBank
from .excursions import Highs, find_highs
from .settings import DetectionSettings
from .survey import Survey
from .threshold import null_fields, search_threshold


@dataclass(frozen=True)
class LoopResult:
    """``plain`` is the fit without a step; ``side`` marks one side of any step found."""

    model: Model
    plain: Model
    side: np.ndarray | None
    threshold: float


class WholeLoop:
    """Keeps its work, so that further fields on the same survey cost little."""

    def __init__(self, survey: Survey, settings: DetectionSettings) -> None:
        self._survey, self._settings = survey, settings
        self._isotropic: ModelBank | None = None
        self._thresholds: dict[tuple[Model, bool], float] = {}

    def run(self, samples: Samples, scored: bool, progress: Progress) -> LoopResult:
        """``scored`` says that the values are normal scores; so are the simulated ones then."""
        if self._isotropic is None:
            self._isotropic = ModelBank(self._survey, progress=progress.part(0, 0.08))
        bank = self._isotropic
        fits = bank.fit(samples.values[:, None])
        axes = self._anisotropy(samples, bank, fits, progress.part(0.08, 0.12))
        if axes:
            bank = ModelBank(self._survey, progress=progress.part(0.12, 0.2), **axes)
            fits = bank.fit(samples.values[:, None])
        null = bank.models[fits.plain.model[0]]
        if (null, scored) not in self._thresholds:
            self._thresholds[null, scored] = self._calibrate(
                bank, null, scored, progress.part(0.2, 1)
            )
        model, plain = (
            bank.models[choice.model[0]].rescaled(variance=float(choice.sill[0]))
            for choice in (fits.stepped, fits.plain)
        )
        side = fits.sides[:, 0]
        return LoopResult(
            model, plain, side if side.any() else None, self._thresholds[null, scored]
        )

    def _anisotropy(
        self, samples: Samples, bank: ModelBank, fits: Fits, progress: Progress
    ) -> dict[str, float]:
        # A step would pass for anisotropy, so it goes into the mean.
        side = fits.sides[:, 0]
        drift = np.column_stack([np.ones(len(side)), side][: 1 + side.any()])
        try:
            likelihood = Likelihood(samples, drift)
        except ConstantResiduals:
            return {}
        shape = bank.models[fits.stepped.model[0]].structures[0].shape
        outline = Model.parse(f"matern(nu={shape or 0.5})")
        (isotropic,) = in_parallel(
            lambda m: likelihood.fit(m, progress), [outline], progress.quiet()
        )
        return choose_anisotropy(
            likelihood, isotropic, tail_excess(samples, drift, isotropic.model), progress
        )

    def _calibrate(self, bank: ModelBank, null: Model, scored: bool, progress: Progress) -> float:
        survey, settings = self._survey, self._settings
        fields = null_fields(survey, null, settings.simulations, settings.seed)
        if scored and not survey.known_mean:
            fields = np.column_stack([NormalScores(field).forward(field) for field in fields.T])
        parts = batches(settings.simulations, 250)
        choices = in_parallel(
            lambda part: bank.fit(fields[:, part]).stepped, parts, progress.part(0, 0.2)
        )
        model, sill = (np.concatenate(column) for column in zip(*choices))
        fields = fields / np.sqrt(sill)

        def highs_above(floor: float) -> Highs:
            def of_model(index: int) -> Highs:
                own = np.flatnonzero(model == index)
                found = find_highs(
                    survey,
                    bank.models[index],
                    fields[:, own],
                    floor,
                    settings.invariant,
                    progress,
                    False,
                )
                return found._replace(field=own[found.field])

            return Highs.joined(
                list(in_parallel(of_model, np.unique(model).tolist(), progress.part(0.2, 1)))
            )

        return search_threshold(survey, highs_above, settings.level, settings.simulations, 12.0)
