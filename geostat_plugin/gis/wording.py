"""Numbers and names written for people to read."""

from __future__ import annotations

import math
import re
import unicodedata

from .translation import tr


def number(value: float, digits: int = 3) -> str:
    """Rounded for reading, without an exponent unless it is huge or tiny."""
    if not math.isfinite(value):
        return "–"
    return f"{value:.0f}" if 10**digits - 0.5 <= abs(value) < 1e9 else f"{value:.{digits}g}"


def cell_text(value: object) -> str:
    return number(value) if isinstance(value, float) else str(value)


def words_of(name: str) -> list[str]:
    """Of a column's name, in lower case and without accents."""
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    return [word.lower() for word in re.findall(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+|[0-9]+", plain)]


def family_names() -> dict[str, str]:
    return {
        "exponential": tr("Exponential"),
        "spherical": tr("Spherical"),
        "gaussian": tr("Gaussian"),
        "matern": "Matérn",
        "cubic": tr("Cubic"),
        "circular": tr("Circular"),
        "hole": tr("Hole effect"),
        "bessel": "Bessel",
        "stable": tr("Stable"),
        "linear": tr("Linear"),
        "power": tr("Power law"),
    }
