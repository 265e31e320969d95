"""The choices that make one way of interpolating."""

from __future__ import annotations

import math
from dataclasses import dataclass

from ..kriging.search import Neighbours
from ..runtime.errors import (
    BeyondLimits,
    BoundsCrossed,
    KnownMeanWithTrend,
    MeanNotUsed,
    MethodWithoutTrend,
    NeedsSill,
    NotAChoice,
    NotFinite,
)
from ..survey.edge import Edge
from ..survey.transforms import TRANSFORMS
from ..survey.trend import Covariates
from ..survey.warps import Limits, Warp
from ..variogram.model import Model

METHODS = ("kriging", "mean", "pls", "plsm", "plso", "covariance", "idw")


@dataclass(frozen=True)
class Setup:
    """The arguments of ``krige`` that choose the method, checked."""

    model: Model | None = None
    neighbours: Neighbours = None
    method: str = "kriging"
    mean: float | None = None
    trend: int = 0
    covariates: Covariates | None = None
    transform: str = "automatic"
    power: float = 1.0
    lower_bound: float | None = None
    upper_bound: float | None = None
    edge: Edge | None = None

    def __post_init__(self) -> None:
        if self.method not in METHODS:
            raise NotAChoice("method", self.method, METHODS)
        if self.transform not in (*TRANSFORMS, "automatic"):
            raise NotAChoice("transform", self.transform, (*TRANSFORMS, "automatic"))
        for name in "lower_bound", "upper_bound":
            if math.isnan(getattr(self, name) or 0):
                raise NotFinite(name, math.nan)
        if self.bounds.lower >= self.bounds.upper:
            raise BoundsCrossed(*self.bounds)
        if not 0 <= self.power <= 30:
            raise BeyondLimits("power", self.power, 0, 30)
        unbounded = self.model is not None and not self.model.is_bounded
        named = isinstance(self.scale, str) and self.scale != "none"
        if self.degree > self.trend and (self.mean is not None or not self.is_kriging):
            raise NeedsSill
        if self.has_trend and not self.is_kriging:
            raise MethodWithoutTrend
        if self.mean is not None:
            if not math.isfinite(self.mean):
                raise NotFinite("mean", self.mean)
            if self.has_trend:
                raise KnownMeanWithTrend
            if self.method not in ("kriging", "pls"):
                raise MeanNotUsed
        if unbounded and (self.mean is not None or self.method != "kriging" or named):
            raise NeedsSill

    @property
    def bounds(self) -> Limits:
        lower, upper = self.lower_bound, self.upper_bound
        return Limits(-math.inf if lower is None else lower, math.inf if upper is None else upper)

    @property
    def scale(self) -> Warp | str:
        """The model's own, as its sills are on that scale; else the transform that was chosen."""
        own = self.model.treatment.scale if self.model else "none"
        return self.transform if own == "none" and self.transform != "automatic" else own

    @property
    def may_adapt(self) -> bool:
        """Whether an automatic model may leave the field's units. A known mean is tied to them."""
        return self.method == "kriging" and self.mean is None

    @property
    def suits_directions(self) -> bool:
        """A mean, a bound or a transform shows that the user takes the values for amounts."""
        amounts = self.mean is not None or self.bounds != Limits() or self.scale != "none"
        return not amounts and self.edge is None and self.method != "mean"

    @property
    def degree(self) -> int:
        """Of the trend. A spline brings a linear one with it."""
        return self.trend or (self.model.order if self.model else 0)

    @property
    def has_trend(self) -> bool:
        return self.degree != 0 or self.covariates is not None

    @property
    def is_kriging(self) -> bool:
        return self.method in ("kriging", "mean")
