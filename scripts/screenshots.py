"""Follows both tutorials in the real QGIS desktop, and remakes the pictures of the docs.

.venv/bin/python -m scripts.screenshots [--french] [--dark] [--double] [FOLDER]
"""

from __future__ import annotations

import argparse
import os
import sys
from functools import partial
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


def _shoot(iface: Any, reader: Any, name: str) -> Steps:
    from qgis.core import QgsLayoutExporter
    from qgis.PyQt.QtWidgets import QApplication, QWidget

    bench = iface.mainWindow().findChild(QWidget, "geostat_workbench")
    path = str(Path(os.environ["PICTURES"]) / f"{name}.png")
    iface.messageBar().clearWidgets()
    if name in ("management", "prescription"):
        bench.messages.clearWidgets()
        bench.setVisible(name == "management")
    yield None
    yield from reader.settle()
    yield None
    if name == "layout":
        exporter = QgsLayoutExporter(iface.openLayoutDesigners()[0].layout())
        exporter.renderPageToImage(0, dpi=110).save(path)
    else:
        whole = bench is None or not bench.isVisible()
        (QApplication.primaryScreen().grabWindow(0) if whole else bench.grab()).save(path)


def walk_to_prescription(iface: Any) -> Steps:
    from qgis.PyQt.QtWidgets import QDockWidget, QFileDialog

    from .tutorial import Reader

    iface.mainWindow().findChild(QDockWidget, "Browser").hide()
    QFileDialog.getSaveFileName = lambda *_, **__: (str(Path.cwd() / "nitrogen.shp"), "")
    reader = Reader(iface)
    yield from reader.follow(partial(_shoot, iface, reader), "prescription")


def walk_to_update(iface: Any) -> Steps:
    """Two maps of a table, which then gets more rows."""
    from qgis.PyQt.QtWidgets import QAction, QDockWidget, QWidget

    from .tutorial import Reader

    main, reader, table = iface.mainWindow(), Reader(iface), Path.cwd() / "soil.csv"
    rows = (ROOT / "resources" / "meuse.csv").read_text().splitlines()
    table.write_text("\n".join([rows[0], *rows[1::2]]))
    main.findChild(QDockWidget, "Browser").hide()
    main.findChild(QAction, "geostat_map").trigger()
    panel = main.findChild(QWidget, "geostat_panel")
    panel.session.open_table(str(table), panel)
    dialog = panel.findChild(QWidget, "table_dialog")
    dialog.settings.set("importsamples", "CRS", "EPSG:28992")
    yield from reader.settle()
    dialog.findChild(QWidget, "open").click()
    for field in "lead", "zinc":
        yield from reader.settle()
        panel.settings.set("kriging", "FIELD", field)
        panel.findChild(QWidget, "run").click()
    yield from reader.settle()
    table.write_text("\n".join(rows))
    panel.runs.check()
    yield from _shoot(iface, reader, "study")


def walk(iface: Any) -> Steps:
    from qgis.core import QgsProject
    from qgis.PyQt.QtWidgets import QDockWidget, QWidget

    from geostat_plugin.gis.translation import tr

    from .tutorial import Reader

    main, reader = iface.mainWindow(), Reader(iface)
    main.findChild(QDockWidget, "Browser").hide()
    QgsProject.instance().addMapLayer(river_distance(Path.cwd()), False)

    shoot = partial(_shoot, iface, reader)
    yield from reader.follow(shoot)
    bench = main.findChild(QWidget, "geostat_workbench")
    bench.messages.clearWidgets()
    reader.open_page(tr("Abrupt change"))
    yield from shoot("abrupt")
    reader.press(tr("Trace whole lines"))
    yield from shoot("lines")
    reader.open_page(tr("Abrupt change"))
    reader.press(tr("Run: {tool}").format(tool=tr("Zones of abrupt change")))
    yield from reader.settle()
    bench.hide()
    iface.setActiveLayer(
        QgsProject.instance().mapLayersByName(tr("Synthetic field (simulated)"))[0]
    )
    iface.zoomToActiveLayer()
    yield from shoot("zones")
    bench.show()
    bench.messages.clearWidgets()

    reader.open_page(tr("Data"))
    reader.choose(tr("Point layer"), tr("Meuse soil samples"))
    reader.choose(tr("Transform"), tr("Automatic"))
    # One value mistyped, in the edit buffer only.
    (meuse,) = QgsProject.instance().mapLayersByName(tr("Meuse soil samples"))
    meuse.startEditing()
    zinc = meuse.fields().indexOf("zinc")
    meuse.changeAttributeValue(101, zinc, 100 * meuse.getFeature(101)["zinc"])
    reader.open_page(tr("Outliers"))
    yield from shoot("outliers")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=ROOT / "docs" / "images")
    for flag in "--french", "--dark", "--double":
        parser.add_argument(flag, action="store_true")
    asked = parser.parse_args()
    asked.folder.mkdir(parents=True, exist_ok=True)
    language = "fr" if asked.french else "en_US"
    for steps in "walk", "walk_to_prescription", "walk_to_update":
        done = run_in_desktop(
            f"scripts.screenshots:{steps}",
            language,
            asked.dark,
            1 + asked.double,
            PICTURES=str(asked.folder.resolve()),
        )
        if done.returncode:
            sys.exit(done.stderr)


if __name__ == "__main__":
    main()
