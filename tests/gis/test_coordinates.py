"""Coordinate systems, extents and masks."""

import numpy as np
import pytest
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsRasterLayer,
    QgsUnitTypes,
)

from geostat_plugin.engine import krige
from tests.known import MEUSE_MODEL, MEUSE_TEXT
from tests.layers import (
    DUTCH,
    LOG_ZINC,
    MEUSE_XY,
    SMALL,
    box,
    cell_centres,
    make_layer,
    meuse,
    projected,
    read_columns,
    read_raster,
    write_raster,
)

DEGREES = "EPSG:4326"
BETWEEN = (MEUSE_XY[:-1] + MEUSE_XY[1:]) / 2


def moved_to(crs, longitude, latitude):
    """Meuse and some targets, carried to another place with their distances kept."""
    local = f"PROJ:+proj=aeqd +lon_0={longitude} +lat_0={latitude} +datum=WGS84"
    samples, targets = (
        projected(xy - MEUSE_XY.mean(axis=0), local, crs) for xy in (MEUSE_XY, BETWEEN)
    )
    return make_layer(samples, crs, v=LOG_ZINC), make_layer(targets, crs)


@pytest.mark.parametrize(
    ("longitude", "latitude"),
    [(5.7, 51), (180, -17), (6, 45), (20, 89.99)],
    ids=["plain", "antimeridian", "two-zones", "pole"],
)
def test_degrees_are_handled_in_metres(run, log_zinc, longitude, latitude):
    layer, targets = moved_to(DEGREES, longitude, latitude)
    found = read_columns(
        run("predict", layer, FIELD="v", MODEL=MEUSE_TEXT, TARGETS=targets)["OUTPUT"]
    )
    np.testing.assert_allclose(
        found["estimate"], krige(log_zinc, BETWEEN, MEUSE_MODEL).estimate, rtol=1e-5
    )
    raster = QgsRasterLayer(
        run("kriging", layer, FIELD="v", MODEL=MEUSE_TEXT, PIXEL_SIZE=100)["ESTIMATE"]
    )
    assert "in metres" in run.log.told
    assert not run.log.warnings
    assert raster.crs().mapUnits() == QgsUnitTypes.DistanceUnit.DistanceMeters
    assert 2500 < raster.extent().width() < 5500
    (place,) = projected(
        [tuple(layer.getFeature(1).geometry().asPoint())], DEGREES, f"WKT:{raster.crs().toWkt()}"
    )
    assert raster.extent().contains(*place)


def test_a_working_crs_can_be_chosen(run):
    layer = make_layer(projected(MEUSE_XY, DUTCH, DEGREES), DEGREES, v=LOG_ZINC)
    np.testing.assert_allclose(run.map(layer, CRS=DUTCH), run.map(meuse()), rtol=1e-5)
    run.refuses("is in degrees", layer, CRS=DEGREES)


def test_feet(run, log_zinc):
    layer, targets = moved_to("EPSG:2263", -74, 40.7)
    found = read_columns(
        run(
            "predict",
            layer,
            FIELD="v",
            MODEL=str(MEUSE_MODEL.rescaled(1 / 0.3048)),
            TARGETS=targets,
        )["OUTPUT"]
    )
    np.testing.assert_allclose(
        found["estimate"], krige(log_zinc, BETWEEN, MEUSE_MODEL).estimate, rtol=1e-4
    )
    assert "feet" in run.log.told
    assert not run.log.warnings


def test_no_crs_at_all(run, clean):
    layer = make_layer(MEUSE_XY, "", v=LOG_ZINC)
    path = run("kriging", layer, **SMALL)["ESTIMATE"]
    assert read_raster(path) == clean
    assert "has no CRS" in run.log.warnings
    assert not QgsRasterLayer(path).crs().isValid()
    assert (
        QgsRasterLayer(run("kriging", layer, **SMALL, CRS=DUTCH)["ESTIMATE"]).crs().authid()
        == DUTCH
    )


def test_distortion_is_warned_of(run):
    run.map(moved_to("EPSG:3857", 5.7, 51)[0], EXTENT=None)
    assert "distorts distances by up to 59%" in run.log.warnings
    world = make_layer(
        np.random.default_rng(0).uniform((-20, -35), (50, 70), (40, 2)), DEGREES, v=LOG_ZINC[:40]
    )
    run.map(world, EXTENT=None, PIXEL_SIZE=500_000, CRS="EPSG:3035")
    assert "give the layer in degrees" in run.log.warnings
    run.map(world, EXTENT=None, PIXEL_SIZE=500_000)
    assert "distorts distances" not in run.log.warnings


def test_mislabelled_units_are_named(run):
    run.refuses(
        "marked as degrees .EPSG:4326.*look like metres", make_layer(MEUSE_XY, DEGREES, v=LOG_ZINC)
    )
    run.map(
        make_layer(projected(MEUSE_XY, DUTCH, DEGREES), DUTCH, v=LOG_ZINC),
        EXTENT=None,
        PIXEL_SIZE=0.005,
    )
    assert "look like degrees" in run.log.warnings


@pytest.mark.parametrize("crs", [DUTCH, DEGREES])
def test_a_stray_point_is_pointed_out(run, crs):
    run.map(
        make_layer([*projected(MEUSE_XY, DUTCH, crs), (0, 0)], crs, v=np.append(LOG_ZINC, 6)),
        EXTENT=None,
        PIXEL_SIZE=None,
    )
    assert "1 point(s) lie far from all the rest, such as the one at (0, 0)" in run.log.warnings


def test_an_extent_in_another_crs(run, project):
    (west, south), (east, north) = projected([(179000, 330000), (180000, 331000)], DUTCH, DEGREES)
    path = run(
        "kriging", meuse(), **{**SMALL, "EXTENT": f"{west},{east},{south},{north} [{DEGREES}]"}
    )["ESTIMATE"]
    assert QgsRasterLayer(path).extent().center().distance(179500, 330500) < 150
    # Bare numbers are the data's, whatever the project's CRS.
    project.setCrs(QgsCoordinateReferenceSystem(DEGREES))
    assert run.map(meuse(), EXTENT="179000,180000,330000,331000").shape == (5, 5)


@pytest.mark.parametrize("crs", [DUTCH, "EPSG:32631"])
def test_a_mask_with_a_hole_and_two_parts(run, crs):
    import processing

    outer, hole = box(179000, 330000, 180200, 331200), box(179400, 330400, 179800, 330800)
    shape = f"MultiPolygon(({outer}, {hole}), ({box(180600, 332600, 181000, 333000)}))"
    mask = processing.run(
        "native:reprojectlayer",
        {"INPUT": make_layer([shape], kind="MultiPolygon"), "TARGET_CRS": crs, "OUTPUT": "memory:"},
    )["OUTPUT"]
    masked, whole = run.map(meuse(), MASK=mask), run.map(meuse())
    expected = np.zeros((20, 14), dtype=bool)
    expected[12:18, 2:8] = expected[3:5, 10:12] = True
    expected[14:16, 4:6] = False
    np.testing.assert_allclose(masked, np.where(expected, whole, np.nan), rtol=1e-6)


def test_an_invalid_mask_is_mended(run):
    bow_tie = make_layer(
        ["Polygon((179000 330000, 181000 332000, 181000 330000, 179000 332000, 179000 330000))"],
        kind="Polygon",
    )
    assert np.isfinite(
        run.map(meuse(), MASK=bow_tie, EXTENT=None, PIXEL_SIZE=20)
    ).mean() == pytest.approx(0.5, abs=0.02)
    assert "mended: 1" in run.log.warnings


def test_an_extent_or_mask_that_misses_the_data(run):
    run.refuses("extent does not overlap", meuse(), EXTENT=f"0,1000,0,1000 [{DUTCH}]")
    run.refuses(
        "study area does not overlap",
        meuse(),
        MASK=make_layer([f"Polygon({box(0, 0, 9, 9)})"], kind="Polygon"),
    )
    run.refuses("has no polygons", meuse(), MASK=make_layer([], kind="Polygon"))
    tiny = make_layer([f"Polygon({box(180010, 331010, 180020, 331020)})"], kind="Polygon")
    assert np.isfinite(run.map(meuse(), MASK=tiny)).sum() == 1
    run.refuses("No cell lies", meuse(), MASK=tiny, EXTENT="178600,179500,329600,333600")


def test_a_covariate_in_another_crs(run, tmp_path):
    longitude = np.tile(5.6 + (np.arange(4000) + 0.5) * 5e-5, (2, 1))
    covariate = write_raster(
        tmp_path / "east.tif", longitude, (5.6, 5e-5, 0, 51.2, 0, -0.2), DEGREES
    )
    layer = meuse(100 * projected(MEUSE_XY, DUTCH, DEGREES)[:, 0])
    path = run("kriging", layer, **SMALL, COVARIATES=[covariate])["ESTIMATE"]
    np.testing.assert_allclose(
        read_raster(path).ravel(),
        100 * projected(cell_centres(path), DUTCH, DEGREES)[:, 0],
        atol=0.01,
    )
    run.refuses(
        "has no value at any point",
        layer,
        COVARIATES=[write_raster(tmp_path / "far.tif", longitude, (0, 1, 0, 0, 0, -1))],
    )
