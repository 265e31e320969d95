"""Makes CRSs that outlive the worker that asks for them.

When a thread ends, QGIS goes through its cache of CRSs and empties each one that the thread made,
with all its copies. Such a CRS still claims to be valid, but converts nothing. One that is no
longer in the cache is left whole.
"""

from __future__ import annotations

import threading

from qgis.core import QgsCoordinateReferenceSystem


def lasting_crs(definition: str) -> QgsCoordinateReferenceSystem:
    """From a text such as "EPSG:4326", or "WKT:" and a WKT."""
    crs = QgsCoordinateReferenceSystem(definition)
    make_crss_last()
    return crs


def make_crss_last() -> None:
    """Keep every CRS that this thread has made, also those that QGIS made for a new layer."""
    if threading.current_thread() is not threading.main_thread():
        QgsCoordinateReferenceSystem.invalidateCache()
