"""The steps of the demo that qgis_process cannot do: sample files, the project and its picture."""

from __future__ import annotations

import sys
from pathlib import Path

from qgis.core import (
    QgsApplication,
    QgsLayerTreeModel,
    QgsLegendRenderer,
    QgsLegendSettings,
    QgsMapLayer,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsProject,
    QgsRasterLayer,
    QgsRectangle,
    QgsReferencedRectangle,
    QgsRenderContext,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QSize, Qt
from qgis.PyQt.QtGui import QFont, QImage, QPainter

from geostat_plugin.gis import colours, styles
from geostat_plugin.gis.sample_data import add_sample_layers, write_sample_data

PANEL = QSize(520, 700)
LEGEND_WIDTH = 330


def make_project(folder: Path) -> None:
    project = QgsProject.instance()
    samples = add_sample_layers(project, folder)
    zones = QgsVectorLayer(str(folder / "clay_zones.gpkg"), "clay zones of abrupt change")
    statistic = QgsRasterLayer(str(folder / "clay_statistic.tif"), "clay statistic T")
    estimate, variance = (
        QgsRasterLayer(str(folder / f"zinc_{n}.tif"), f"zinc {n}") for n in ("estimate", "variance")
    )
    looks = (
        styles.zones(0.05),
        styles.ramp(colours.MAGMA, (0, 25)),
        styles.ESTIMATE,
        styles.UNCERTAINTY,
    )
    for layer, style in zip((zones, statistic, estimate, variance), looks):
        style(layer)
        project.layerTreeRoot().addLayer(project.addMapLayer(layer, False))
    project.setCrs(estimate.crs())
    extent = QgsRectangle(estimate.extent())
    extent.combineExtentWith(statistic.extent())
    project.viewSettings().setDefaultViewExtent(QgsReferencedRectangle(extent, estimate.crs()))
    if not project.write(str(folder / "demo.qgz")):
        sys.exit(project.error())

    meuse = [samples["meuse"], samples["meuse_area"]]
    panels = {
        "Meuse zinc: estimate (ppm)": [*meuse, estimate],
        "Meuse zinc: kriging variance": [*meuse, variance],
        "Synthetic field: zones over T": [
            zones,
            samples["synthetic_boundary"],
            samples["synthetic"],
            statistic,
        ],
    }
    draw(project, panels).save(str(folder / "map.png"))


def draw(project: QgsProject, panels: dict[str, list[QgsMapLayer]]) -> QImage:
    picture = QImage(
        len(panels) * PANEL.width() + LEGEND_WIDTH, PANEL.height() + 50, QImage.Format.Format_RGB32
    )
    picture.fill(Qt.GlobalColor.white)
    with QPainter(picture) as painter:
        painter.setFont(QFont("sans-serif", 14))
        for index, (title, layers) in enumerate(panels.items()):
            settings = QgsMapSettings()
            settings.setLayers(layers)
            settings.setOutputSize(PANEL)
            settings.setExtent(layers[-1].extent().scaled(1.05))
            job = QgsMapRendererSequentialJob(settings)
            job.start()
            job.waitForFinished()
            painter.drawImage(index * PANEL.width(), 50, job.renderedImage())
            painter.drawText(index * PANEL.width() + 20, 32, title)
        painter.translate(len(panels) * PANEL.width(), 50)
        context = QgsRenderContext.fromQPainter(painter)
        painter.scale(context.scaleFactor(), context.scaleFactor())
        model = QgsLayerTreeModel(project.layerTreeRoot())
        QgsLegendRenderer(model, QgsLegendSettings()).drawLegend(context)
    return picture


if __name__ == "__main__":
    application = QgsApplication([], False)
    application.initQgis()
    {"samples": write_sample_data, "project": make_project}[sys.argv[1]](Path(sys.argv[2]))
    application.exitQgis()
