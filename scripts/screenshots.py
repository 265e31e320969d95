"""Walks through Meuse in the real QGIS desktop, and remakes the pictures of the docs.

.venv/bin/python -m scripts.screenshots [--french] [--dark] [--double] [FOLDER]
"""

from __future__ import annotations

import argparse
import os
import sys
from pathlib import Path
from typing import Any

from .build_zip import ROOT
from .desktop import Steps, run_in_desktop


def river_distance(folder: Path) -> Any:
    """A raster for the Data page to try as a covariate."""
    from osgeo import gdal
    from qgis.core import QgsRasterLayer

    path = str(folder / "river.tif")
    cells = gdal.OpenEx(
        str(ROOT / "data" / "meuse_grid.csv"),
        gdal.OF_VECTOR,
        open_options=["X_POSSIBLE_NAMES=x", "Y_POSSIBLE_NAMES=y", "AUTODETECT_TYPE=YES"],
    )
    gdal.Rasterize(
        path, cells, attribute="dist", xRes=40, yRes=40, noData=-1, outputSRS="EPSG:28992"
    )
    return QgsRasterLayer(path, "Distance to the river")


def walk(iface: Any) -> Steps:
    from qgis.core import QgsProject
    from qgis.PyQt.QtWidgets import QAction, QApplication, QDockWidget, QWidget

    main, canvas = iface.mainWindow(), iface.mapCanvas()
    main.findChild(QDockWidget, "Browser").hide()
    main.findChild(QAction, "geostat_sample_data").trigger()
    yield None
    main.findChild(QAction, "geostat_workbench").trigger()
    bench = main.findChild(QWidget, "geostat_workbench")
    layers = {Path(x.source()).stem: x for x in QgsProject.instance().mapLayers().values()}

    QgsProject.instance().addMapLayer(river_distance(Path(layers["meuse"].source()).parent), False)

    def pick(page: str, key: str, index_of: Any) -> None:
        widget = bench.pages[page].findChild(QWidget, key)
        box = widget.focusProxy() if key in ("INPUT", "MASK") else widget
        box.setCurrentIndex(box.findText(index_of) if isinstance(index_of, str) else index_of)
        box.activated.emit(box.currentIndex())

    def shoot(name: str, page: str | None = None) -> Steps:
        if page:
            bench.tabs.setCurrentWidget(bench.pages[page])
        yield None
        yield lambda: not bench.busy and not canvas.isDrawing()
        yield None
        picture = bench.grab() if bench.isVisible() else QApplication.primaryScreen().grabWindow(0)
        picture.save(str(Path(os.environ["PICTURES"]) / f"{name}.png"))

    def run() -> Steps:
        bench.findChild(QWidget, "run").click()
        yield lambda: not bench.busy

    pick("data", "FIELD", "zinc")
    pick("data", "MASK", layers["meuse_area"].name())
    yield from shoot("data")
    yield from shoot("variogram", "variogram")
    yield from shoot("validate", "validate")
    bench.findChild(QWidget, "compare").click()
    yield from shoot("validate")
    yield from run()
    yield from shoot("map", "map")
    yield from shoot("more", "tools")

    # One value mistyped, in the edit buffer only.
    meuse = layers["meuse"]
    meuse.startEditing()
    meuse.changeAttributeValue(
        101, meuse.fields().indexOf("zinc"), 100 * meuse.getFeature(101)["zinc"]
    )
    bench.messages.clearWidgets()
    yield from shoot("outliers", "outliers")
    meuse.rollBack()

    pick("data", "MASK", 0)
    pick("data", "INPUT", layers["synthetic"].name())
    pick("data", "FIELD", "clay")
    yield from shoot("abrupt", "abrupt")
    yield from run()
    bench.close()
    iface.messageBar().clearWidgets()
    yield from shoot("desktop")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=ROOT / "docs" / "images")
    for flag in "--french", "--dark", "--double":
        parser.add_argument(flag, action="store_true")
    asked = parser.parse_args()
    asked.folder.mkdir(parents=True, exist_ok=True)
    language = "fr" if asked.french else "en_US"
    done = run_in_desktop(
        "scripts.screenshots:walk",
        language,
        asked.dark,
        1 + asked.double,
        PICTURES=str(asked.folder.resolve()),
    )
    sys.exit(done.stderr if done.returncode else 0)


if __name__ == "__main__":
    main()
