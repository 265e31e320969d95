"""Numbers and names written for people to read."""

from __future__ import annotations

import math
import re
import unicodedata
from decimal import Decimal

from qgis.core import QgsCoordinateReferenceSystem

from .crs_codes import has_standard_code
from .local_grids import has_crs
from .translation import in_locale, tr


def number(value: float, digits: int = 3, grouped: bool = True) -> str:
    """Rounded for reading, without an exponent unless it is huge or tiny."""
    if not math.isfinite(value):
        return "–"
    rounded = float(f"{value:.{digits}g}") + 0.0
    if rounded and not 1e-6 <= abs(rounded) < 1e15:
        return in_locale(f"{value:.{digits}g}")
    # Whole numbers of up to five figures read best as they are.
    rounded = float(round(value)) if 1e3 <= 10**digits <= abs(rounded) < 1e5 else rounded
    plain = Decimal(repr(rounded)).normalize()
    return in_locale(f"{plain:,f}" if grouped and abs(rounded) >= 1e4 else f"{plain:f}")


def percent(share: float, decimals: int = 0, sign: str = "") -> str:
    return in_locale(f"{share:{sign}.{decimals}%}")


def p_text(p_value: float) -> str:
    return number(p_value, 2) if p_value >= 1e-4 else f"< {number(1e-4)}"


def p_clause(p_value: float) -> str:
    return f"p = {p_text(p_value)}".replace("= <", "<")


def area_text(area: float, unit: str) -> str:
    """In hectares or km² where the map is in metres, and the area is large."""
    if unit == "m" and abs(area) >= 1e4:
        return f"{number(area / 1e6)} km²" if abs(area) >= 1e8 else f"{number(area / 1e4)} ha"
    return (
        f"{number(area)} {unit}²" if unit else tr("{area} square units").format(area=number(area))
    )


def cell_text(value: object) -> str:
    return number(value) if isinstance(value, float) else str(value)


def crs_name(crs: QgsCoordinateReferenceSystem) -> str:
    if not has_crs(crs):
        return tr("local coordinates")
    if has_standard_code(crs):
        return f"{crs.description()} ({crs.authid()})"
    # The name that opens its WKT. QGIS would call it an unknown CRS.
    return str(crs.toWkt().split('"')[1])


def method_labels() -> dict[str, str]:
    return {
        "kriging": tr("Kriging"),
        "mean": tr("Kriging of the mean or trend"),
        "pls": "PLS",
        "plsm": "PLSm",
        "plso": "PLSO",
        "covariance": tr("Covariance weighting"),
        "idw": tr("Inverse distance"),
    }


def transform_labels() -> dict[str, str]:
    return {
        "none": tr("None"),
        "log": tr("Logarithm"),
        "box-cox": "Box-Cox",
        "normal-scores": tr("Normal scores"),
    }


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
        "thin_plate": tr("Thin-plate spline"),
        "cubic_spline": tr("Cubic spline"),
    }
