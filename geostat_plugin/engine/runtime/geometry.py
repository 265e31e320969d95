"""Shapely, which only the tools that draw lines and zones need."""

from __future__ import annotations

from typing import Any

from .errors import GeostatError


class NeedsShapely(GeostatError):
    template = (
        "This tool needs Shapely, which this Python lacks. Geostat's other tools do not. QGIS "
        "ships it on Windows and macOS; on Linux, install the package python3-shapely."
    )


def shapely_modules() -> tuple[Any, Any]:
    """``shapely.geometry`` and ``shapely.ops``, whose names hold from 1.7 to 2."""
    try:
        from shapely import geometry, ops
    except (ImportError, OSError) as error:
        raise NeedsShapely from error
    return geometry, ops


def parts_of(shape: Any, kind: str) -> list[Any]:
    """The "Polygon" or "LineString" parts of any geometry."""
    if hasattr(shape, "geoms"):
        return [part for one in shape.geoms for part in parts_of(one, kind)]
    return [shape] if shape.geom_type == kind and not shape.is_empty else []
