"""Where the map lies: at a mask's edge, round the world, across the date line, and on Mars."""

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsCoordinateTransform, QgsPointXY, QgsRasterLayer, QgsVectorLayer

from benchmarks.fields import survey
from tests.layers import (
    DUTCH,
    LOG_ZINC,
    MEUSE_XY,
    SMALL,
    box,
    make_layer,
    meuse,
    projected,
    read_columns,
    read_raster,
)

DEGREES = "EPSG:4326"
DIAMOND = "Polygon((180000 330500, 181000 331500, 180000 332500, 179000 331500, 180000 330500))"
WIDE = {"FIELD": "v", "MODEL": "nugget(0.1) + exponential(sill=1, range=3e6)"}


def polygons(*shapes, crs=DUTCH):
    return make_layer(shapes, crs, "Polygon", "area")


def mapped(path, xy, crs, project):
    """Whether the raster has a value at each place."""
    raster = QgsRasterLayer(path)
    to_map = QgsCoordinateTransform(make_layer([], crs).crs(), raster.crs(), project)
    return [
        raster.dataProvider().sample(to_map.transform(QgsPointXY(*p)), 1)[1] for p in xy.tolist()
    ]


def test_every_place_in_the_mask_has_a_value_and_no_other_cell(run, project):
    found = run("kriging", meuse(), **{**SMALL, "EXTENT": None}, MASK=polygons(DIAMOND))["ESTIMATE"]
    places = np.random.default_rng(0).uniform(-1000, 1000, (2000, 2))
    places = places[np.abs(places).sum(axis=1) < 1000] + (180000, 331500)
    assert all(mapped(found, places, DUTCH, project))
    assert np.isfinite(read_raster(found)).sum() == 4 * (5 + 4 + 3 + 2 + 1)


@pytest.mark.parametrize("size", [130, 3000])
def test_totals_are_those_of_the_true_area(run, size):
    inner, beyond = box(179900, 331400, 179950, 331430), box(180000, 331500, 182000, 333000)
    overlapping = polygons(DIAMOND, f"Polygon({box(179800, 331300, 180200, 331700)})")
    asked = {**SMALL, "PIXEL_SIZE": size, "THRESHOLD": -99, "REALISATIONS": 2}
    reported = polygons(f"Polygon({inner})", f"Polygon({beyond})")

    def areas(**more):
        table = read_columns(run("simulation", meuse(), "TABLE", **{**asked, **more})["TABLE"])
        return table["mean"][table["quantity"] == "area_above"]

    assert areas(MASK=overlapping, EXTENT=None, POLYGONS=reported) == pytest.approx(
        [2e6, 1500, 5e5]
    )
    assert "1 polygon(s) reach beyond" in run.log.warnings
    assert areas() == pytest.approx([2800 * 4000])
    assert areas(MASK=overlapping, EXTENT="180000,183000,329000,333000") == pytest.approx([1e6])


def test_zones_and_proposed_samples_stay_inside_the_mask(run):
    mask = polygons(DIAMOND)
    (outline,) = (feature.geometry().buffer(1e-6, 2) for feature in mask.getFeatures())
    for algorithm, key, more in (
        ("nextsamples", "OUTPUT", {"COUNT": 20, "GOAL": 4}),
        ("wombling", "BARRIERS", {"FIELDS": ["v"], "SHARE": 0.3}),
        ("abruptchange", "ZONES", {"ALPHA": 0.5}),
    ):
        layer = QgsVectorLayer(
            run(algorithm, meuse(), **{**SMALL, "EXTENT": None}, MASK=mask, **more)[key]
        )
        inside = [outline.contains(feature.geometry()) for feature in layer.getFeatures()]
        assert inside
        assert all(inside)


@pytest.fixture
def stations(project):
    random = np.random.default_rng(1)
    degrees = np.vstack(
        [random.normal((15, 48), 8, (60, 2)), random.uniform((-180, -60), (180, 75), (140, 2))]
    )
    return degrees, make_layer(degrees, DEGREES, v=np.cos(np.radians(degrees[:, 1])))


@pytest.mark.parametrize(
    "area",
    [
        {"EXTENT": f"-180,180,-90,90 [{DEGREES}]"},
        {"EXTENT": f"-180,180,-61,80 [{DEGREES}]"},
        {"EXTENT": f"-260,250,-140,130 [{DEGREES}]"},
        {"EXTENT": "-20037508,20037508,-2e7,2e7 [EPSG:3857]"},
        {"EXTENT": f"-180,180,-90,90 [{DEGREES}]", "CRS": "ESRI:54009"},
        {"EXTENT": f"-180,180,-90,90 [{DEGREES}]", "CRS": "EPSG:3857"},
        {"MASK": box(-180, -90, 180, 90)},
    ],
    ids=str,
)
def test_the_whole_world_maps_every_station(run, project, stations, area):
    degrees, layer = stations
    area = {"MASK": polygons(f"Polygon({area['MASK']})", crs=DEGREES)} if "MASK" in area else area
    found = run("kriging", layer, **WIDE, PIXEL_SIZE=5e5, **area)["ESTIMATE"]
    assert all(mapped(found, degrees, DEGREES, project))
    # The corners of Mollweide's map are off the Earth.
    assert np.isnan(read_raster(found)[0, 0]) == (area.get("CRS") == "ESRI:54009")


@pytest.fixture
def pacific(project):
    xy, values = survey(80)
    degrees = xy / 10_000 * (25, 15) + (170, -25)
    degrees[:, 0] = (degrees[:, 0] + 180) % 360 - 180
    return degrees, values


def test_extents_across_the_date_line(run, project, pacific):
    degrees, values = pacific
    layer = make_layer(degrees, DEGREES, v=values)

    def placed(**area):
        path = run("kriging", layer, **WIDE, PIXEL_SIZE=1e5, **area)["ESTIMATE"]
        assert all(mapped(path, degrees, DEGREES, project))
        return gdal.Open(path).GetGeoTransform(), read_raster(path).shape

    assert placed() == placed(EXTENT=layer)
    assert "long way round" in run.log.told
    assert placed(EXTENT=f"169,196,-26,-9 [{DEGREES}]") == placed(
        EXTENT=f"169,-164,-26,-9 [{DEGREES}]"
    )
    assert "from longitude 169 to -164" in run.log.told
    halves = polygons(
        *(f"Polygon({box(w, -26, e, -9)})" for w, e in ((169, 180), (-180, -164))), crs=DEGREES
    )
    assert placed(MASK=halves)[1] == placed(EXTENT=f"169,196,-26,-9 [{DEGREES}]")[1]


def test_a_projection_that_tears_the_survey_apart_is_not_used(run, pacific):
    degrees, values = pacific
    layers = (
        make_layer(degrees, DEGREES, v=values),
        make_layer(projected(degrees, DEGREES, "EPSG:3857"), "EPSG:3857", v=values),
    )
    plain, torn = (
        read_raster(run("kriging", x, **WIDE, PIXEL_SIZE=1e5)["ESTIMATE"]) for x in layers
    )
    np.testing.assert_allclose(torn, plain, atol=1e-4)
    assert "runs through the survey" in run.log.told


def test_mars_is_mapped_in_its_own_metres(run, project):
    degrees = (MEUSE_XY - MEUSE_XY.mean(axis=0)) / 2000 + (137, -5)
    layer, asked = make_layer(degrees, "ESRI:104905", v=LOG_ZINC), {**WIDE, "PIXEL_SIZE": 1000}
    path = run("kriging", layer, **asked, EXTENT="136,138,-6,-4 [ESRI:104905]")["ESTIMATE"]
    # Two degrees of a planet whose radius is 3,396 km.
    assert read_raster(path).shape == pytest.approx((118, 118.5), abs=1.1)
    assert all(mapped(path, degrees, "ESRI:104905", project))
    assert "distorts" not in run.log.told
    on_earth = polygons(f"Polygon({box(136, -6, 138, -4)})", crs=DEGREES)
    for given in {"MASK": on_earth}, {"CRS": "EPSG:32753"}, {"EXTENT": on_earth}:
        run.refuses("no way to convert", layer, **{**asked, "EXTENT": None, **given})
    run.refuses("no way to convert", layer, "predict", TARGETS=on_earth, MODEL=WIDE["MODEL"])
