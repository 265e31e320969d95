"""Records a project that a release saves, and its workbench's settings for every tool.

It is run with the release on the path: see docs/releasing.md.
"""

from __future__ import annotations

import os
import re
import shutil
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal
from qgis.core import (
    QgsApplication,
    QgsFeature,
    QgsGeometry,
    QgsLayoutItemLabel,
    QgsLayoutItemMap,
    QgsPointXY,
    QgsPrintLayout,
    QgsProcessing,
    QgsProject,
    QgsRasterLayer,
    QgsVectorFileWriter,
    QgsVectorLayer,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QRectF
from qgis.PyQt.QtWidgets import QPushButton, QWidget

from benchmarks.headless import BareInterface, start_qgis
from benchmarks.public_data import locations, path_of, table
from geostat_plugin.gui.layers import describe
from geostat_plugin.gui.settings import Settings
from geostat_plugin.gui.workbench import Workbench

# Settings and metadata hold absolute paths, so the work is done where they give nothing away.
FOLDER = Path("/srv/survey")
_DUTCH = "EPSG:28992"
_BY_HAND = "nugget(0.05) + spherical(sill=0.2, range=900)"
# These must agree with other values: the lower bound, and the number of rates.
_NUMBERS = {"UPPER_BOUND": 5000, "COUNT": 3}
# By the last word of a text's key.
_TEXTS = {
    "MODEL": _BY_HAND,
    "CODES": "-9999",
    "UNIT": "µg/g",
    "SILLS": "[[[0.05, 0], [0, 0.05]], [[0.2, 0.1], [0.1, 0.2]]]",
    "THRESHOLDS": "200; 500",
    "LEVELS": "0.1; 0.9",
    "DIRECTIONS": "45; 135",
    "RATES": "130; 160; 180",
    "REFERENCE": "1",
}


class _Desktop(BareInterface):
    def openLayoutDesigner(self, layout: QgsPrintLayout) -> None:
        """The layout is in the project by now, and needs no window."""


class _Surveyor:
    """Works on Meuse in the workbench, with every output typed into the project's folder."""

    def __init__(self) -> None:
        self.project, iface = QgsProject.instance(), _Desktop()
        self.project.setFileName(str(FOLDER / "survey.qgs"))
        self.river = self.project.addMapLayer(_river_distance())
        self.outline = self.project.addMapLayer(_outline())
        uri = f"{_write_samples('samples').as_uri()}?type=csv&xField=x&yField=y&crs={_DUTCH}"
        points = QgsVectorLayer(uri, "samples", "delimitedtext")
        self.samples = iface.active = self.project.addMapLayer(points)
        self.project.setCrs(points.crs())
        canvas = iface.mapCanvas()
        # The desktop restores the view of the canvas with this name.
        canvas.setObjectName("theMapCanvas")
        canvas.setDestinationCrs(points.crs())
        canvas.setExtent(self.outline.extent())
        self.bench = Workbench(iface)
        self.bench.open_window()
        self.wait()

    def wait(self) -> None:
        # A result's layers may go on arriving for a moment after its run.
        quiet_since = time.monotonic()
        while time.monotonic() < quiet_since + 0.5:
            QgsApplication.processEvents()
            time.sleep(0.01)
            if self.bench.busy:
                quiet_since = time.monotonic()

    def set(self, algorithm: str, **values: Any) -> None:
        for key, value in values.items():
            self.bench.settings.set(algorithm, key, value)

    def press(self, name: str) -> None:
        self.bench.findChild(QPushButton, name).click()
        self.wait()

    def run(self, algorithm: str, **files: str) -> None:
        """Outputs that are given no file are switched off."""
        registered = QgsApplication.processingRegistry().algorithmById(f"geostat:{algorithm}")
        keys = [output.name() for output in registered.destinationParameterDefinitions()]
        self.set(algorithm, **{k: str(FOLDER / files[k]) if k in files else None for k in keys})
        self.bench.show_algorithm(algorithm)
        self.wait()
        self.press("run")

    def map_zinc(self) -> None:
        self.set("kriging", FIELD="zinc", MASK=describe(self.outline), PIXEL_SIZE=100.0)
        self.set("kriging", TRANSFORM=1, COVARIATES=[describe(self.river)], MODEL=_BY_HAND)
        self.run("kriging", ESTIMATE="zinc.tif", STD_ERROR="zinc_error.tif", CONTOURS="zinc.shp")

    def lay_out_by_hand(self) -> None:
        layout = QgsPrintLayout(self.project)
        layout.initializeDefaults()
        layout.setName("Zinc")
        frame, title = QgsLayoutItemMap(layout), QgsLayoutItemLabel(layout)
        frame.attemptSetSceneRect(QRectF(10, 25, 140, 175))
        frame.setCrs(self.samples.crs())
        frame.setLayers([self.samples, *self.project.mapLayersByName("zinc estimate")])
        frame.zoomToExtent(self.outline.extent())
        title.attemptSetSceneRect(QRectF(10, 10, 140, 10))
        title.setText("Zinc along the Meuse")
        for item in frame, title:
            layout.addLayoutItem(item)
        self.project.layoutManager().addLayout(layout)

    def map_series(self) -> None:
        self.set("series", FIELDS=["copper", "lead"], PIXEL_SIZE=100.0)
        self.run("series", ESTIMATE="metals.tif", STD_ERROR="metals_error.tif")

    def open_table(self, path: Path, output: str) -> None:
        self.bench.session.open_table(str(path), self.bench)
        dialog = self.bench.findChildren(QWidget, "table_dialog")[-1]
        dialog.settings.set("importsamples", "CRS", _DUTCH)
        dialog.settings.set("importsamples", "OUTPUT", output)
        self.wait()
        dialog.findChild(QPushButton, "open").click()
        self.wait()

    def try_other_data(self) -> None:
        """Another field and two opened tables, whose settings the workbench then remembers."""
        self.set("kriging", FIELD="lead", THRESHOLD=200.0)
        self.set("kriging", MODEL="nugget(2000) + exponential(sill=11000, range=1200)")
        self.open_table(_write_samples("spring", 3), str(FOLDER / "spring.geojson"))
        self.set("kriging", FIELD="copper", NEIGHBOURS=12)
        self.open_table(_write_samples("autumn", 4), QgsProcessing.TEMPORARY_OUTPUT)
        self.set("kriging", INPUT=describe(self.samples), FIELD="zinc")
        self.wait()

    def save(self) -> None:
        """Without the name of the user."""
        self.project.write()
        path = Path(self.project.fileName())
        text = re.sub(r' saveUser(Full)?="[^"]*"', "", path.read_text(encoding="utf-8"))
        path.write_text(re.sub("<author>.*?</author>", "<author/>", text), encoding="utf-8")

    def settings_of_every_tool(self) -> str:
        """As the project would store them, had the user changed every parameter."""
        settings = Settings(self.bench)
        for algorithm in QgsApplication.processingRegistry().providerById("geostat").algorithms():
            # A table's settings last only as long as its dialog.
            if algorithm.name() != "importsamples":
                for parameter in algorithm.parameterDefinitions():
                    settings.set(algorithm.name(), parameter.name(), self._changed(parameter))
        settings.set("workbench", "LOCKS", ["0.range"])
        settings.set("workbench", "TOOL", "simulation")
        return settings.text()

    def _changed(self, parameter: Any) -> Any:
        """A value that the parameter takes, other than its default."""
        kind, key, default = parameter.type(), parameter.name(), parameter.defaultValue()
        if parameter.isDestination():
            return str(FOLDER / f"{key.lower()}.{parameter.defaultFileExtension()}")
        if kind == "number":
            value = _NUMBERS.get(key, 1.5 * default if default else 100)
            if value >= parameter.maximum():
                value = (parameter.minimum() + parameter.maximum()) / 2
            return round(value) if parameter.dataType() == parameter.Integer else round(value, 4)
        if kind == "enum":
            return ((default or 0) + 1) % len(parameter.options())
        if kind == "field":
            return ["copper", "lead"] if parameter.allowMultiple() else "zinc"
        if kind == "string":
            return _TEXTS[key.rpartition("_")[2]]
        if kind == "source":
            points = key in ("INPUT", "SECONDARY", "TARGETS", "DIPS", "CHECKS")
            return describe(self.samples if points else self.outline)
        return {
            "boolean": not default,
            "raster": describe(self.river),
            "multilayer": [describe(self.river)],
            "crs": _DUTCH,
            "extent": f"178600.0,181400.0,329600.0,333600.0 [{_DUTCH}]",
            "expression": '"zinc" > 1500',
        }[kind]


def _write_samples(name: str, every: int = 1) -> Path:
    path, columns = FOLDER / f"{name}.csv", ["x", "y", "copper", "lead", "zinc"]
    rows = table("meuse")[columns][::every]
    np.savetxt(path, rows, "%d", ",", header=",".join(columns), comments="")
    return path


def _outline() -> QgsVectorLayer:
    ring = [QgsPointXY(x, y) for x, y in locations("meuse_area").tolist()]
    drawn, feature = QgsVectorLayer(f"Polygon?crs={_DUTCH}", "", "memory"), QgsFeature()
    feature.setGeometry(QgsGeometry.fromPolygonXY([ring]))
    drawn.dataProvider().addFeature(feature)
    options, path = QgsVectorFileWriter.SaveVectorOptions(), str(FOLDER / "outline.shp")
    options.driverName = "ESRI Shapefile"
    context = QgsProject.instance().transformContext()
    QgsVectorFileWriter.writeAsVectorFormatV3(drawn, path, context, options)
    return QgsVectorLayer(path, "outline")


def _river_distance() -> QgsRasterLayer:
    path = str(FOLDER / "river.tif")
    names = ["X_POSSIBLE_NAMES=x", "Y_POSSIBLE_NAMES=y", "AUTODETECT_TYPE=YES"]
    cells = gdal.OpenEx(str(path_of("meuse_grid")), gdal.OF_VECTOR, open_options=names)
    options = f"-a dist -tr 80 80 -a_nodata -1 -a_srs {_DUTCH} -ot Float32"
    gdal.Rasterize(path, cells, options=options)
    return QgsRasterLayer(path, "river")


def record(target: Path) -> None:
    if (target / "survey").exists():
        sys.exit(f"{target} is recorded already, and a record never changes.")
    target.mkdir(exist_ok=True)
    FOLDER.mkdir()
    try:
        surveyor = _Surveyor()
        surveyor.map_zinc()
        # The first release makes no layouts or series, and opens no tables.
        if surveyor.bench.findChild(QPushButton, "layout"):
            surveyor.press("layout")
            surveyor.map_series()
            surveyor.try_other_data()
        else:
            surveyor.lay_out_by_hand()
        surveyor.save()
        settings = surveyor.settings_of_every_tool()
        (target / "every_tool.json").write_text(settings + "\n", encoding="utf-8")
        surveyor.bench.shut_down()
        # Left to Python's exit, the window may outlive QGIS and crash it.
        sip.delete(surveyor.bench)
        surveyor.project.clear()
        shutil.copytree(FOLDER, target / "survey", ignore=shutil.ignore_patterns("river.tif.aux*"))
    finally:
        shutil.rmtree(FOLDER)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as profile:
        os.environ.update(QT_QPA_PLATFORM="offscreen", QGIS_CUSTOM_CONFIG_PATH=profile)
        start_qgis()
        record(Path(sys.argv[1]))
