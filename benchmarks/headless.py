"""A real QGIS without its desktop, for benchmarks and tests."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Any

from qgis.core import QgsApplication, QgsCoordinateReferenceSystem, QgsWkbTypes
from qgis.gui import QgsMapCanvas, QgsMessageBar
from qgis.PyQt.QtWidgets import QMainWindow

from geostat_plugin.engine.runtime.progress import SILENT
from geostat_plugin.gis.features import Table, point_geometries, write_table
from geostat_plugin.gis.problems import Remarks
from geostat_plugin.plugin import GeostatPlugin

_CORNER = (500_000, 5_000_000)
# QGIS must outlive everything that was made under it.
_kept: list[object] = []


def start_qgis() -> QgsApplication:
    application = QgsApplication([], True)
    application.initQgis()
    sys.path.append(str(Path(QgsApplication.pkgDataPath()) / "python" / "plugins"))
    from processing.core.Processing import Processing

    Processing.initialize()
    plugin = GeostatPlugin(None)
    plugin.initProcessing()
    _kept.extend([application, plugin])
    return application


class BareInterface:
    """What the workbench asks of the desktop, with a real canvas and message bar."""

    def __init__(self) -> None:
        self._window = QMainWindow()
        self._canvas = QgsMapCanvas(self._window)
        self._messages = QgsMessageBar(self._window)
        self.active: Any = None

    def mainWindow(self) -> QMainWindow:
        return self._window

    def mapCanvas(self) -> QgsMapCanvas:
        return self._canvas

    def messageBar(self) -> QgsMessageBar:
        return self._messages

    def activeLayer(self) -> Any:
        return self.active


def write_points(path: Path, xy: Any, values: Any) -> str:
    """A GeoPackage in UTM with the field "z"."""
    crs = QgsCoordinateReferenceSystem("EPSG:32631")
    table = Table({"z": values}, point_geometries(xy + _CORNER), QgsWkbTypes.Type.Point, crs)
    write_table(table, path, path, "GPKG", Remarks(), SILENT)
    return str(path)
