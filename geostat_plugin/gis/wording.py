"""Numbers written for people to read."""

from __future__ import annotations

import math


def number(value: float, digits: int = 3) -> str:
    """Rounded for reading, without an exponent unless it is huge or tiny."""
    if not math.isfinite(value):
        return "–"
    return f"{value:.0f}" if 10**digits - 0.5 <= abs(value) < 1e9 else f"{value:.{digits}g}"


def cell_text(value: object) -> str:
    return number(value) if isinstance(value, float) else str(value)
