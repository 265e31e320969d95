"""The default for small surveys: fit with the step taken out, and calibrate that whole loop."""

from __future__ import annotations

import hashlib
from collections.abc import Hashable
from dataclasses import dataclass, field

import numpy as np

from ..fitting.likelihood import Likelihood
from ..runtime.caches import cached
from ..runtime.errors import ConstantResiduals
from ..runtime.progress import Progress
from ..runtime.workers import batches, in_parallel
from ..survey.samples import Samples
from ..survey.transforms import NormalScores
from ..variogram.model import Model
from .anisotropy import choose_anisotropy, tail_excess
from .bank import Fits, ModelBank
from .screening import BankScreen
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


@dataclass
class _Work:
    """What serves every field at some places. No result depends on whether it was kept."""

    isotropic: ModelBank | None = None
    thresholds: dict[Hashable, float] = field(default_factory=dict)


@cached(1)
def _work_at(places: bytes, known_mean: bool) -> _Work:
    """Kept for the last places, as the next run is often on another field of the same layer."""
    return _Work()


class WholeLoop:
    def __init__(self, survey: Survey, settings: DetectionSettings) -> None:
        self._survey, self._settings = survey, settings
        cells = hashlib.sha256(survey.inside.tobytes()).digest(), survey.grid.shape
        test = settings.level, settings.invariant, settings.simulations, settings.seed
        self._question = cells, survey.grid.geotransform, test

    def run(self, samples: Samples, scored: bool, progress: Progress) -> LoopResult:
        """``scored`` says that the values are normal scores; so are the simulated ones then."""
        work = _work_at(self._survey.xy.tobytes(), self._survey.known_mean)
        bank = work.isotropic or ModelBank(self._survey, progress=progress.part(0, 0.08))
        work.isotropic = bank
        fits = bank.fit(samples.values[:, None])
        axes = self._anisotropy(samples, bank, fits, progress.part(0.08, 0.12))
        if axes:
            bank = ModelBank(self._survey, progress=progress.part(0.12, 0.2), **axes)
            fits = bank.fit(samples.values[:, None])
        null = bank.models[fits.plain.model[0]]
        if (key := (null, scored, self._question)) not in work.thresholds:
            work.thresholds[key] = self._calibrate(bank, null, scored, progress.part(0.2, 1))
        model, plain = (
            bank.models[choice.model[0]].rescaled(variance=float(choice.sill[0]))
            for choice in (fits.stepped, fits.plain)
        )
        side = fits.sides[:, 0]
        return LoopResult(model, plain, side if side.any() else None, work.thresholds[key])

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
            fields = np.column_stack([NormalScores(one).forward(one) for one in fields.T])
        parts = batches(settings.simulations, 250)
        # Single precision halves the work, and is ample for a count of simulations.
        rough = fields.astype(np.float32)
        choices = in_parallel(
            lambda part: bank.fit(rough[:, part]).stepped, parts, progress.part(0, 0.3)
        )
        model, sill = (np.concatenate(column) for column in zip(*choices))
        screen, rest = (
            BankScreen(survey, bank, model, fields / np.sqrt(sill)),
            progress.part(0.3, 1),
        )
        return search_threshold(
            survey,
            lambda floor: screen.excursions(floor, settings.invariant, rest),
            settings.level,
            settings.simulations,
            12.0,
        )
