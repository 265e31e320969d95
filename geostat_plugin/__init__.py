"""Geostat: geostatistics for QGIS. ``geostat_plugin.engine`` works without QGIS."""

from __future__ import annotations

from typing import Any


def classFactory(iface: Any) -> Any:
    from .plugin import GeostatPlugin

    return GeostatPlugin(iface)
