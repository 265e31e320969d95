"""Numbers such as -9999, which stand for a missing value in a field or a raster."""

from __future__ import annotations

import re

import numpy as np

_USUAL_CODES = re.compile(
    r"-?(9{3,}(\.9+)?|999\.25|8{4,}|7{4,})|-99|-32768|32767|65535|-2147483648"
)
# Climate models fill with this, and other programs with larger numbers still.
_HUGE = 1e20


def coded(values: np.ndarray, code: float | str) -> np.ndarray:
    """Which values are this code. No value is a word."""
    if isinstance(code, str):
        return np.zeros(values.shape, dtype=bool)
    # A code such as -999.9 may have been stored in single precision.
    return np.isclose(values, code, rtol=1e-7 if code % 1 or abs(code) >= _HUGE else 0, atol=0)


def is_usual_code(value: float) -> bool:
    digits = f"{value:.7g}" if value % 1 else f"{value:.0f}"
    return abs(value) >= _HUGE or bool(_USUAL_CODES.fullmatch(digits))


def lies_apart(code: float, others: np.ndarray) -> bool:
    """Farther from the ``others``, which are sorted, than they span.

    For a usual code, it is enough to be alone in being negative. Not so for -1, which is often a
    true class.
    """
    low, high = others[0], others[-1]
    is_far = max(low - code, code - high) > high - low
    return bool(is_far or (code < 0 <= low and is_usual_code(code)))
