"""A real QGIS without its desktop, for benchmarks and tests."""

from __future__ import annotations

import sqlite3
import struct
import sys
from contextlib import closing
from pathlib import Path
from typing import Any

from osgeo import ogr, osr
from qgis.core import QgsApplication
from qgis.gui import QgsMapCanvas, QgsMessageBar
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QMainWindow

from geostat_plugin.plugin import GeostatPlugin

_UTM, _CORNER = 32631, (500_000, 5_000_000)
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
        # QGIS lets go of a layer that is removed.
        return None if self.active is None or sip.isdeleted(self.active) else self.active

    def setActiveLayer(self, layer: Any) -> None:
        self.active = layer


def write_points(path: Path, xy: Any, values: Any = None, **fields: Any) -> str:
    """A GeoPackage in UTM, with ``values`` as the field "z". QGIS is too slow for millions."""
    fields = fields or {"z": values}
    crs, store = osr.SpatialReference(), ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    crs.ImportFromEPSG(_UTM)
    layer = store.CreateLayer("points", crs, ogr.wkbPoint, ["SPATIAL_INDEX=NO"])
    for name in fields:
        layer.CreateField(ogr.FieldDefn(name, ogr.OFTReal))
    del layer, store
    xy, point = xy + _CORNER, struct.Struct("<2sBBiBI2d").pack
    rows = ((point(b"GP", 0, 1, _UTM, 1, 1, x, y), *z) for x, y, *z in zip(*xy.T, *fields.values()))
    with closing(sqlite3.connect(path)) as database, database:
        database.executemany(f"INSERT INTO points VALUES (NULL, ?{', ?' * len(fields)})", rows)
        database.execute(
            "UPDATE gpkg_contents SET min_x = ?, min_y = ?, max_x = ?, max_y = ?",
            [*xy.min(axis=0), *xy.max(axis=0)],
        )
    return str(path)
