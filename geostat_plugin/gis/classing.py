"""Round limits for a map's classes, which follow the distribution of its values."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ..engine.survey.grid import round_size
from .problems import InputError
from .translation import tr
from .wording import number

# The shares of the map below each limit. The last class is small, so that hot spots stand out.
_SHARES = (0.08, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9, 0.97)
# Equal steps read best, and serve unless one of them would take this much of the map.
_CROWDED = 0.3
_MOST_CLASSES = 200


def class_limits(values: np.ndarray, step: float | None = None) -> list[float]:
    """Rising, and strictly between the lowest and the highest value."""
    known = np.sort(values[np.isfinite(values)], axis=None).astype(float)
    if not known.size or known[-1] - known[0] <= 1e-11 * np.abs(known).max():
        return []
    if step:
        if (known[-1] - known[0]) / step > _MOST_CLASSES:
            message = tr(
                "That step would give over {count} classes. Try {step:g}, or leave it empty."
            )
            advised = round_size((known[-1] - known[0]) / 10)
            raise InputError(message.format(count=_MOST_CLASSES, step=advised), "CLASS_STEP")
        return _multiples(known[0], known[-1], step)
    low, high = np.quantile(known, [0.01, 0.99])
    equal = _multiples(low, high, round_size((high - low) / 5)) if high > low else []
    if np.diff([0, *known.searchsorted(equal), len(known)]).max() <= _CROWDED * len(known):
        return equal
    # Dry or clean ground is one class, however much of the map it takes.
    rest = known[known > known[0] + 1e-6 * (known[-1] - known[0])]
    wanted = np.unique([known[0], *np.quantile(rest, _SHARES), known[-1]])
    limits: list[float] = []
    for before, value, after in zip(wanted, wanted[1:], wanted[2:]):
        before = max([before, *limits[-1:]])
        limits.append(
            _roundest(value - (value - before) * 0.45, value, value + (after - value) * 0.45)
        )
    return sorted({limit for limit in limits if known[0] < limit < known[-1]}) or equal


def _multiples(low: float, high: float, step: float) -> list[float]:
    counts = range(math.floor(low / step) + 1, math.ceil(high / step))
    return [limit for limit in (float(f"{k * step:.15g}") for k in counts) if low < limit < high]


def _roundest(low: float, value: float, high: float) -> float:
    """Of the roundest numbers in that span, the nearest to ``value``."""
    power = 10.0 ** math.ceil(math.log10(max(abs(low), abs(high))))
    for exponent in range(15):
        for factor in 1, 0.5, 0.25, 0.2:
            if found := _multiples(low, high, power * factor / 10**exponent):
                return min(found, key=lambda limit: abs(limit - value))
    return value


def limit_text(limit: float) -> str:
    return number(limit, 13)


def class_labels(limits: Sequence[float]) -> list[str]:
    """One more than the limits."""
    texts = [limit_text(limit) for limit in limits]
    if not texts:
        return [tr("The whole map")]
    between = tr("{low} to {high}") if limits[0] < 0 else "{low} – {high}"
    inner = [between.format(low=low, high=high) for low, high in zip(texts, texts[1:])]
    return [f"≤ {texts[0]}", *inner, f"> {texts[-1]}"]
