"""Which input an error should be shown beside."""

from __future__ import annotations

from collections.abc import Container

from ..algorithms.framework.job import key_of
from ..engine.detection.errors import TooManyTests
from ..engine.runtime import errors
from ..engine.variogram.text_errors import ModelTextError

_INPUTS: dict[str, tuple[type[Exception], ...]] = {
    "MODEL": (
        ModelTextError,
        errors.ModelWithoutVariance,
        errors.NeedsSill,
        errors.SingularSystem,
        errors.NotWithBarriers,
    ),
    "FIELD": (errors.TooFewPoints, errors.ConstantField),
    "TRANSFORM": (errors.NotPositive,),
    "LOWER_BOUND": (errors.BoundsCrossed, errors.MostBeyondBounds),
    "TREND": (errors.SingularTrend, errors.ConstantResiduals),
    "METHOD": (errors.MethodWithoutTrend, errors.MeanIsNoPredictor, errors.TooManyForMethod),
    "MEAN": (errors.KnownMeanWithTrend, errors.MeanNotUsed),
    "NEIGHBOURS": (errors.SystemTooLarge,),
    "PIXEL_SIZE": (errors.TooManyCells, errors.NoCellInside, TooManyTests),
    "EXTENT": (errors.EmptyExtent,),
    "ERROR_FIELD": (errors.BadMeasurementErrors,),
    "CUTOFF": (errors.TooFewClasses,),
}


def input_at_fault(error: Exception, keys: Container[str]) -> str:
    if isinstance(error, errors.BadSetting):
        return key_of(error, keys)
    return next(
        (key for key, kinds in _INPUTS.items() if isinstance(error, kinds)),
        getattr(error, "key", ""),
    )
