import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsVectorLayer

from tests.known import SIX, SIX_MODEL, SIX_SITES, square
from tests.layers import make_layer, polygons, read_columns, read_raster, report, write_raster


def test_areas_lengths_and_copies_that_share_their_edges(run):
    layer = polygons([square(0, 0, 100), square(100, 0, 100)], name_=["a", "b"])
    options = {"ERROR": 2, "RANGE": -500 * np.log(0.05), "COPIES": 40}
    results = run("errorpropagation", layer, "OUTPUT", "OUTPUT_RASTER", "REPORT", **options)
    sizes = read_columns(results["SIZES"])
    assert sizes["area_sd"] == pytest.approx([140.395430] * 2)
    assert (sizes["len_low"] < 400).all()
    copies = [feature.geometry() for feature in QgsVectorLayer(results["OUTPUT"]).getFeatures()]
    assert len(copies) == 80
    assert copies[0].touches(copies[1])
    assert read_columns(results["OUTPUT"])["name_"][:3].tolist() == ["a", "b", "a"]
    assert "The total area is 20,000 m²" in report(results)[0]
    assert "OUTPUT_RASTER" not in results


def test_crossed_copies_are_counted_and_lines_and_points_are_taken(run):
    results = run(
        "errorpropagation", polygons([square(0, 0, 3)], k=[1]), "OUTPUT", ERROR=2, RANGE=0
    )
    assert f"{(read_columns(results['OUTPUT'])['valid'] == 0).sum()} of the 100" in run.log.warnings
    line = make_layer(["LineString(5 50, 5.01 50)", None], "EPSG:4326", "LineString", k=[1, 2])
    sizes = read_columns(run("errorpropagation", line, ERROR=2, RANGE=0, COPIES=400)["SIZES"])
    assert (*sizes["length"], sizes["len_sd"][0]) == pytest.approx((717, 0, 8**0.5), rel=0.1)
    checks = make_layer([(0, 0), (900, 0)], dx=[3.0, 0], dy=[-1.0, 0])
    seen = {"CHECKS": checks, "X_ERROR_FIELD": "dx", "Y_ERROR_FIELD": "dy"}
    moved = run(
        "errorpropagation", make_layer([(0, 0)], k=[1]), "OUTPUT", ERROR=2, RANGE=50, **seen
    )
    first = next(QgsVectorLayer(moved["OUTPUT"]).getFeatures()).geometry().vertexAt(0)
    assert (first.x(), first.y()) == pytest.approx((-3, 1))


@pytest.mark.parametrize(
    ("frame", "crs"),
    [((0, 10, 0, 300, 0, -10), "EPSG:28992"), ((5, 2e-4, 0, 50, 0, -1e-4), "EPSG:4326")],
)
def test_copies_of_a_raster_keep_its_cells(run, tmp_path, frame, crs):
    values = np.arange(600.0).reshape(30, 20)
    values[0, 1] = np.nan
    path = write_raster(tmp_path / "dem.tif", values, frame, crs)
    checks = make_layer(
        [np.array(frame)[[0, 3]] + np.array(frame)[[1, 5]] * k for k in (0.5, 9.5)],
        crs,
        z=[5.0, 189],
    )
    options = {"RASTER": path, "ERROR": 2, "RANGE": 60, "CHECKS": checks, "TRUE_FIELD": "z"}
    results = run("errorpropagation", None, "OUTPUT_RASTER", "REPORT", **options)
    errors = read_raster(results["OUTPUT_RASTER"]) - values
    assert gdal.Open(results["OUTPUT_RASTER"]).GetGeoTransform() == frame
    assert np.isnan(errors[:, 0, 1]).all()
    assert errors[:, 0, 0].mean() > 3.5
    assert errors[:, 20:].std() == pytest.approx(2, rel=0.1)
    assert np.corrcoef(errors[:, 20].ravel(), errors[:, 21].ravel())[0, 1] == pytest.approx(
        0.6, abs=0.1
    )


def test_errors_that_are_not_stated_are_refused(run):
    layer = polygons([square(0, 0)], k=[1])
    run.refuses("its range", layer, "errorpropagation", ERROR=2)
    run.refuses("either a model", layer, "errorpropagation", ERROR=2, MODEL="nugget(1)")
    run.refuses("either a vector layer", None, "errorpropagation", ERROR=2, RANGE=1)


def test_a_flood_and_the_road_that_it_may_cut(run):
    layer, road = (
        make_layer(SIX_SITES, v=SIX.values),
        make_layer(["LineString(1.9 2, 2.1 2)"], kind="LineString", k=[1]),
    )
    options = {
        "MODEL": str(SIX_MODEL),
        "PIXEL_SIZE": 1,
        "EXTENT": "0.5,3.5,0.5,3.5",
        "PROFILES": road,
        "FIELD": "v",
    }
    flood = {"THRESHOLD": 13, "LEVEL_SPREAD": 2, "REALISATIONS": 600, **options}
    results = run("simulation", layer, "FLOODED", "PROBABILITY", "TABLE", "REPORT", **flood)
    table = read_columns(results["TABLE"])
    means = dict(zip(table["quantity"], table["mean"]))
    flooded, dry = (read_raster(results[key])[1, 1] for key in ("FLOODED", "PROBABILITY"))
    assert (flooded, 1 - dry) == pytest.approx([means["cut_chance"]] * 2)
    assert flooded == pytest.approx(0.615479, abs=0.05)
    assert means["safe_height"] == pytest.approx(13 - 12.260126 + 1.2816 * 6.349238**0.5, abs=0.4)
    assert means["area_flooded"] == pytest.approx(means["area_below"])
    assert "Water at 13 floods about" in report(results)[0]
    assert "has a nugget" in run.log.told
    joined = run(
        "simulation",
        layer,
        "FLOODED",
        SOURCES=make_layer([(3, 3)], k=[1]),
        **{**flood, "REALISATIONS": 100},
    )
    assert read_raster(joined["FLOODED"])[1, 1] < flooded - 0.1
    run.refuses("at least 200", layer, "simulation", FLOOD=True, THRESHOLD=13, RISK=0.05, **options)
    run.refuses("needs that level", layer, "simulation", FLOOD=True, **options)
