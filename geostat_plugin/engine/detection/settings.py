"""The choices of a detection."""

from __future__ import annotations

import math
from dataclasses import dataclass

from ..kriging.search import MAX_NEIGHBOURS
from ..runtime.errors import BeyondLimits, NotAChance, NotAChoice, NotFinite
from ..variogram.model import Model

FITS = ("automatic", "published-a", "published-b", "single")
THRESHOLDS = ("calibrated", "integral-range")
SKEW_GUARDS = ("automatic", "never", "always")
MAX_SIMULATIONS = 100_000


@dataclass(frozen=True)
class DetectionSettings:
    """The arguments of ``detect_abrupt_change``, checked."""

    model: Model | None = None
    mean: float | None = None
    level: float = 0.05
    alpha: float | None = None
    threshold: str = "calibrated"
    fit: str = "automatic"
    invariant: bool = False
    normal_scores: str = "automatic"
    outline_alpha: float = 0.01
    neighbours: int | None = None
    simulations: int = 1000
    seed: int = 0

    def __post_init__(self) -> None:
        for name, allowed in (
            ("fit", FITS),
            ("threshold", THRESHOLDS),
            ("normal_scores", SKEW_GUARDS),
        ):
            if getattr(self, name) not in allowed:
                raise NotAChoice(name, getattr(self, name), allowed)
        for name in "level", "alpha", "outline_alpha":
            value = getattr(self, name)
            if value is not None and not 0 < value < 1:
                raise NotAChance(name, value)
        fewest = math.ceil(1 / self.level)
        if self.is_calibrated and not fewest <= self.simulations <= MAX_SIMULATIONS:
            raise BeyondLimits("simulations", self.simulations, fewest, MAX_SIMULATIONS)
        if self.neighbours in (1, 2):
            raise BeyondLimits("neighbours", self.neighbours, 3, MAX_NEIGHBOURS)
        if self.mean is not None and not math.isfinite(self.mean):
            raise NotFinite("mean", self.mean)

    @property
    def is_calibrated(self) -> bool:
        return self.alpha is None and self.threshold == "calibrated"

    @property
    def has_model(self) -> bool:
        return self.model is not None and self.model.is_complete
