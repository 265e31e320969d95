"""The steps of the demo that qgis_process cannot do: sample files, the project and its picture."""

from __future__ import annotations

import sys
from pathlib import Path

from qgis.core import (
    QgsApplication,
    QgsLayoutExporter,
    QgsProject,
    QgsRasterLayer,
    QgsRectangle,
    QgsReferencedRectangle,
    QgsVectorLayer,
)

from geostat_plugin.gis import colours, styles, symbols
from geostat_plugin.gis.arrival import head_legend
from geostat_plugin.gis.measure import Measure
from geostat_plugin.gis.print_layout import make_layout, save_pdf
from geostat_plugin.gis.results import Result
from geostat_plugin.gis.sample_data import add_sample_layers, write_sample_data


def make_project(folder: Path) -> None:
    """qgis_process leaves its files unstyled, so they get the desktop's looks here."""
    project, zinc = QgsProject.instance(), Measure("Zinc", "ppm")
    samples = add_sample_layers(project, folder)
    zones = QgsVectorLayer(str(folder / "clay_zones.gpkg"), "Clay zones of abrupt change")
    contours = QgsVectorLayer(str(folder / "zinc_contours.gpkg"), "Zinc contours")
    statistic = QgsRasterLayer(str(folder / "clay_statistic.tif"), "Clay statistic T")
    estimate = QgsRasterLayer(str(folder / "zinc_estimate.tif"), "Zinc estimate")
    error = QgsRasterLayer(str(folder / "zinc_error.tif"), "Zinc standard error")
    limits = sorted({line["level"] for line in contours.getFeatures()})
    for layer, style in (
        (zones, symbols.zones(0.05)),
        (statistic, styles.ramp(colours.MAGMA, (0, 25), heading="T")),
        (contours, symbols.contours),
        (estimate, styles.estimate(zinc, limits)),
        (error, styles.uncertainty(zinc)),
    ):
        style(layer)
        head_legend(project.layerTreeRoot().addLayer(project.addMapLayer(layer, False)))
    project.setCrs(estimate.crs())
    extent = QgsRectangle(estimate.extent())
    extent.combineExtentWith(statistic.extent())
    project.viewSettings().setDefaultViewExtent(QgsReferencedRectangle(extent, estimate.crs()))
    result = Result("Ordinary kriging: Zinc", estimate, error, [contours])
    layout = make_layout(project, result, samples["meuse"])
    save_pdf(layout, folder / "map.pdf")
    QgsLayoutExporter(layout).renderPageToImage(0, dpi=130).save(str(folder / "map.png"))
    if not project.write(str(folder / "demo.qgz")):
        sys.exit(project.error())


if __name__ == "__main__":
    application = QgsApplication([], False)
    application.initQgis()
    {"samples": write_sample_data, "project": make_project}[sys.argv[1]](Path(sys.argv[2]))
    application.exitQgis()
