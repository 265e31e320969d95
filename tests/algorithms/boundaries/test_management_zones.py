"""Management zones and prescriptions, through Processing."""

import numpy as np
import pytest
from qgis.core import QgsDistanceArea, QgsProject, QgsVectorLayer

from tests.layers import DUTCH, box, make_layer, projected, read_columns, report, write_raster

COLUMN = np.indices((30, 60))[1]
PLACE = (150_000, 10, 0, 400_300, 0, -10)


@pytest.fixture
def thirds(tmp_path):
    """Of 6 ha each. The highest is in the west."""
    return write_raster(tmp_path / "yield.tif", 9.0 - COLUMN // 20, PLACE)


def test_from_maps_to_a_prescription_in_wgs_84(run, thirds, tmp_path):
    (west, south), (east, north) = projected(
        [(149_900, 399_900), (150_700, 400_400)], DUTCH, "EPSG:4326"
    )
    place = (west, (east - west) / 80, 0, north, 0, (south - north) / 50)
    other = write_raster(tmp_path / "flat.tif", np.full((50, 80), 4.0), place, "EPSG:4326")
    options = {
        "RATES": "100; 120,5; 0",
        "PRODUCT_UNIT": "<kg>",
        "PRESCRIPTION": str(tmp_path / "n.shp"),
    }
    results = run("managementzones", None, "REPORT", RASTERS=[thirds, other], **options)
    zones = read_columns(results["OUTPUT"])
    assert (results["ZONE_COUNT"], results["ADVISED_COUNT"]) == (3, 3)
    assert zones["hectares"] == pytest.approx([6] * 3, rel=0.01)
    assert [*zones["mean_1"], *zones["mean_2"]] == pytest.approx([7, 8, 9, 4, 4, 4], abs=0.02)
    assert (
        results["TOTAL"]
        == pytest.approx(zones["product"].sum())
        == pytest.approx(6 * 220.5, rel=0.01)
    )
    assert "&lt;kg&gt;" in report(results)[0]
    saved, ruler = QgsVectorLayer(results["PRESCRIPTION"]), QgsDistanceArea()
    assert (saved.crs().authid(), saved.fields().names()) == ("EPSG:4326", ["zone", "rate"])
    ruler.setSourceCrs(saved.crs(), QgsProject.instance().transformContext())
    ruler.setEllipsoid("WGS84")
    product = [f["rate"] * ruler.measureArea(f.geometry()) / 1e4 for f in saved.getFeatures()]
    assert sum(product) == pytest.approx(results["TOTAL"], rel=1e-3)


def test_the_zones_tile_an_outline_and_are_tested_on_samples(run, thirds):
    random = np.random.default_rng(0)
    xy = random.uniform((150_000, 400_000), (150_600, 400_300), (60, 2))
    values = random.normal(0, 0.1, 60) - (xy[:, 0] - 150_000) // 200
    points = make_layer(projected(xy, DUTCH, "EPSG:4326"), "EPSG:4326", v=values)
    field = make_layer([f"Polygon({box(150_013, 400_017, 150_513, 400_217)})"], kind="Polygon")
    results = run("managementzones", points, "REPORT", FIELD="v", RASTERS=[thirds], MASK=field)
    assert read_columns(results["OUTPUT"])["area"].sum() == pytest.approx(100_000)
    assert "Its values step at their edges (p &lt; 0.0001)" in report(results)[0]
    run("managementzones", make_layer(xy + 9e3, v=values), FIELD="v", RASTERS=[thirds])
    assert "were not tested on the samples" in run.log.told


def test_feet_and_acres(run, tmp_path):
    place = (6e6, 11, 0, 2e6, 0, -11)
    feet = write_raster(tmp_path / "feet.tif", COLUMN // 30, place, "EPSG:2227")
    results = run("managementzones", None, RASTERS=[feet], RATES="10; 30", PER=1)
    assert results["TOTAL"] == pytest.approx(20 * 660 * 330 / 43_560, rel=0.01)


def test_refusals(run, thirds, tmp_path):
    def refuses(cause, **options):
        run.refuses(cause, None, "managementzones", **{"RASTERS": [thirds], **options})

    far = write_raster(tmp_path / "far.tif", COLUMN, (0, *PLACE[1:]))
    refuses("do not overlap", RASTERS=[thirds, far])
    refuses("2 rate.* for 3 zone", COUNT=3, RATES="1; 2")
    refuses("needs a rate", PRESCRIPTION=str(tmp_path / "n.shp"))
    local = write_raster(tmp_path / "local.tif", COLUMN, PLACE, 'LOCAL_CS["plot",UNIT["metre",1]]')
    refuses(
        "local grid",
        RASTERS=[local],
        RATES="1; 2",
        PRESCRIPTION=str(tmp_path / "n.shp"),
    )
    assert not list(tmp_path.glob("n.*"))
