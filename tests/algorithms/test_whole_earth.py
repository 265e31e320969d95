"""Continental and global layers in degrees, through Processing."""

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem, QgsRasterLayer

from tests.engine.survey.test_globe import MODEL, NUGGET, anywhere, covariance
from tests.layers import box, make_layer, read_columns, read_raster

WGS84 = "EPSG:4326"
EVERYWHERE = anywhere(120)
SURVEYS = {
    "world": EVERYWHERE,
    "pacific": EVERYWHERE[np.abs(EVERYWHERE[:, 0] + 20) > 60],
    "arctic": EVERYWHERE[EVERYWHERE[:, 1] > 20],
}


def layer_of(degrees, crs=WGS84):
    return make_layer(degrees, crs, v=np.sin(np.radians(degrees) * 2).sum(axis=1))


@pytest.mark.parametrize("name", SURVEYS)
def test_estimates_are_those_on_the_sphere(run, name):
    degrees = SURVEYS[name]
    targets = np.vstack([degrees[:20] * (1, 0.97), [(180, 60), (-180, 60)]])
    results = run(
        "predict",
        layer_of(degrees),
        FIELD="v",
        TARGETS=make_layer(targets, WGS84),
        MODEL=str(MODEL),
        MEAN=0,
    )
    among = covariance(degrees, degrees) + NUGGET * np.eye(len(degrees))
    values = np.sin(np.radians(degrees) * 2).sum(axis=1)
    wanted = covariance(targets, degrees) @ np.linalg.solve(among, values)
    assert read_columns(results["OUTPUT"])["estimate"] == pytest.approx(wanted, abs=0.01)
    assert "on the sphere" in run.log.told
    assert "distorts" not in run.log.told


@pytest.mark.parametrize("crs", [WGS84, "ESRI:104905"])
def test_a_world_map_is_whole_and_keeps_its_crs_in_the_file(run, crs):
    path = run("kriging", layer_of(EVERYWHERE, crs), FIELD="v", PIXEL_SIZE=2e5)["ESTIMATE"]
    estimate = read_raster(path)
    assert np.isfinite(estimate).all()
    assert np.abs(estimate[:, 0] - estimate[:, -1]).max() <= np.abs(np.diff(estimate)).max()
    alone = gdal.OpenEx(path, open_options=["GEOREF_SOURCES=INTERNAL"])
    assert "+proj=cea" in QgsCoordinateReferenceSystem.fromWkt(alone.GetProjection()).toProj()


@pytest.mark.parametrize("size", [1e5, 7e5])
def test_the_map_stays_on_the_earth_and_off_the_empty_longitudes(run, size):
    path = run(
        "kriging", layer_of(SURVEYS["pacific"]), FIELD="v", PIXEL_SIZE=size, MODEL=str(MODEL)
    )["ESTIMATE"]
    extent, mapped = QgsRasterLayer(path).extent(), np.isfinite(read_raster(path)).any(axis=0)
    # The corners of EASE-Grid 2.0's projection, as published.
    assert [-extent.xMinimum(), extent.xMaximum()] == pytest.approx([17_367_530.45] * 2, abs=0.1)
    assert max(-extent.yMinimum(), extent.yMaximum()) <= 7_342_230.14
    assert mapped[[0, len(mapped) * 160 // 360, -1]].tolist() == [True, False, True]


def test_polygons_keep_their_areas_even_across_the_date_line(run):
    shapes = [
        f"Polygon({box(*edges)})"
        for edges in ((-180, -90, 180, 90), (174, 0, 186, 5), (94, 0, 106, 5))
    ]
    targets = make_layer(shapes, WGS84, "Polygon")
    results = run(
        "predict", layer_of(SURVEYS["pacific"]), FIELD="v", TARGETS=targets, MODEL=str(MODEL)
    )
    world, cut, whole = read_columns(results["OUTPUT"])["area"]
    assert world == pytest.approx(5.10066e14, rel=0.01)
    assert cut == pytest.approx(whole, rel=0.01)


def test_detection_says_that_it_stays_on_the_map(run):
    run("abruptchange", layer_of(EVERYWHERE), FIELD="v", SIMULATIONS=20, PIXEL_SIZE=1e6)
    assert "one region at a time" in run.log.told
