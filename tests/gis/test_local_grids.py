"""A site's own coordinates never become degrees."""

import json
import os
import subprocess
import sys

import numpy as np
import pytest
from osgeo import ogr, osr
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsLayoutSize,
    QgsRasterLayer,
    QgsUnitTypes,
    QgsVectorLayer,
)

from geostat_plugin.gis.print_layout import make_layout
from geostat_plugin.gis.results import Result
from tests.layers import box, make_layer, read_raster, save

XY = np.random.default_rng(0).uniform(0, 60, (40, 2)).round(2)
Z = (XY[:, 0] / 10 + np.sin(XY[:, 1] / 9)).round(3)
PLOT = {
    "FIELD": "z",
    "MODEL": "exponential(sill=1, range=30)",
    "PIXEL_SIZE": 2,
    "EXTENT": "0,60,0,60",
}
SITE = 'WKT:LOCAL_CS["Pit 4",UNIT["metre",1]]'


def is_angular(crs):
    return crs.isGeographic() or crs.mapUnits() == QgsUnitTypes.DistanceUnit.DistanceDegrees


def imported(run, output, header="x,y,z", **parameters):
    path = run.folder / "plot.csv"
    path.write_text("\n".join([header, *(f"{x},{y},{z}" for (x, y), z in zip(XY, Z))]))
    found = run("importsamples", str(path), LOCAL=True, OUTPUT=output, **parameters)["OUTPUT"]
    return QgsVectorLayer(found, "samples") if isinstance(found, str) else found


@pytest.fixture
def expected(run):
    """The plot's map, from the same numbers in a projected CRS."""
    return pytest.approx(run.map(make_layer(XY, z=Z), **PLOT), rel=1e-6)


@pytest.mark.parametrize(
    "where",
    ["TEMPORARY_OUTPUT", "{}.gpkg", "{}.shp", "{}.sqlite", "ogr:dbname='{}.gpkg' table=\"t\" (g)"],
)
def test_samples_and_all_that_is_made_from_them(run, tmp_path, expected, where):
    samples = imported(run, where.format(tmp_path / "samples"))
    made = run("kriging", samples, **PLOT, CONTOURS=where.format(tmp_path / "lines"))
    lines = made["CONTOURS"]
    lines = QgsVectorLayer(lines) if isinstance(lines, str) else lines
    assert read_raster(made["ESTIMATE"]) == expected
    assert "has no CRS" in run.log.warnings
    assert not QgsRasterLayer(made["ESTIMATE"]).crs().isValid()
    for layer in samples, lines:
        assert not is_angular(layer.crs())
        assert not is_angular(layer.dataProvider().crs())
        assert 50 < layer.extent().height() <= 60.1


def test_the_users_word_wins_over_the_columns_names(run):
    assert not is_angular(imported(run, "memory:", "long,lat,z").crs())
    assert imported(run, "memory:", CRS="EPSG:27700").crs().authid() == "EPSG:27700"
    assert "“Local coordinates” was not used" in run.log.warnings


def test_a_geopackage_whose_missing_crs_is_written_as_degrees(run, tmp_path, expected):
    path, undefined = str(tmp_path / "old.gpkg"), osr.SpatialReference()
    undefined.SetGeogCS("Undefined geographic SRS", "unknown", "unknown", 6378137, 298.257223563)
    store = ogr.GetDriverByName("GPKG").CreateDataSource(path)
    layer = store.CreateLayer("old", undefined, ogr.wkbPoint)
    layer.CreateField(ogr.FieldDefn("z", ogr.OFTReal))
    for (x, y), z in zip(XY, Z.tolist()):
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(ogr.CreateGeometryFromWkt(f"POINT({x} {y})"))
        feature.SetField("z", z)
        layer.CreateFeature(feature)
    del feature, layer, store
    assert is_angular(QgsVectorLayer(path).crs())
    assert run.map(path, **PLOT) == expected
    residuals = run("crossvalidation", path, FIELD="z", MODEL=PLOT["MODEL"])["OUTPUT"]
    assert not is_angular(QgsVectorLayer(residuals).crs())


@pytest.mark.parametrize("crs", ["", SITE], ids=["none", "engineering"])
def test_layers_of_one_grid_go_together_whatever_their_formats(run, tmp_path, expected, crs):
    mask = make_layer([f"Polygon({box(0, 0, 60, 60)})"], crs, "Polygon", n=[1])
    samples = save(make_layer(XY, crs, z=Z), tmp_path / "samples.gpkg")
    assert run.map(samples, **PLOT, MASK=save(mask, tmp_path / "mask.shp")) == expected
    assert "Only one of" not in run.log.warnings


@pytest.mark.parametrize(("crs", "unit"), [("", ""), (SITE, "m")], ids=["none", "engineering"])
def test_a_scale_bar_in_a_project_that_is_in_degrees(run, project, crs, unit):
    project.setCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
    project.setEllipsoid("EPSG:7030")
    path = run("kriging", make_layer(XY, crs, z=Z), **PLOT)["ESTIMATE"]
    raster = project.addMapLayer(QgsRasterLayer(path, "z"))
    layout = make_layout(project, Result("Plot", raster, None, []), None)
    view, bar = layout.itemById("map"), layout.itemById("scale bar")
    assert not is_angular(view.crs())
    assert (bar.unitLabel(), layout.itemById("north")) == (unit, None)

    def width(segments):
        bar.setNumberOfSegments(segments)
        bar.attemptResize(QgsLayoutSize(1, 1))
        return bar.minimumSize().width()

    on_paper = bar.unitsPerSegment() * view.rect().width() / view.extent().width()
    assert width(3) - width(2) == pytest.approx(on_paper, rel=0.01)


_REOPEN = """
import json, os, sys
from qgis.core import *
application = QgsApplication([], False)
application.initQgis()
project, found = QgsProject.instance(), {}
project.read(sys.argv[1])
earth = QgsCoordinateReferenceSystem("EPSG:4326")
for layer in project.mapLayers().values():
    to_earth = QgsCoordinateTransform(layer.crs(), earth, project)
    middle = list(to_earth.transform(layer.extent().center())) if to_earth.isValid() else None
    found[layer.name()] = middle if layer.isValid() else "broken"
print(json.dumps(found), flush=True)
os._exit(0)
"""


def test_a_saved_project_in_a_fresh_profile(run, project, tmp_path):
    """Local layers are nowhere on the Earth, and those made from degrees are where they were."""
    on_earth = make_layer(XY / 1e4 + (1.52, 48.2), "EPSG:4326", z=Z)
    project.addMapLayer(imported(run, "memory:")).setName("local memory")
    for name, samples in ("local", imported(run, "memory:")), ("earth", on_earth):
        files = {"CONTOURS": f"{tmp_path}/{name}.gpkg", "CLASSES": f"{tmp_path}/{name}.shp"}
        made = run("kriging", samples, **{**PLOT, "EXTENT": None, "PIXEL_SIZE": None}, **files)
        project.addMapLayer(QgsRasterLayer(made["ESTIMATE"], f"{name} map"))
        project.addMapLayers([QgsVectorLayer(made[key], f"{name} {key}") for key in files])
    assert project.write(str(tmp_path / "study.qgz"))
    printed = subprocess.run(
        [sys.executable, "-c", _REOPEN, str(tmp_path / "study.qgz")],
        env={**os.environ, "QGIS_CUSTOM_CONFIG_PATH": str(tmp_path / "profile")},
        capture_output=True,
        text=True,
        check=True,
    ).stdout
    there, kinds = pytest.approx([1.523, 48.203], abs=5e-4), ("map", "CONTOURS", "CLASSES")
    assert json.loads(printed) == {
        **{f"local {kind}": None for kind in (*kinds, "memory")},
        **{f"earth {kind}": there for kind in kinds},
    }
