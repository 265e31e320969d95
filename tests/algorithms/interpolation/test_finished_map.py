"""What finishes a kriged map: intervals, contours, classes, fading and the report."""

from html import escape

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsGeometry, QgsVectorLayer
from scipy import special

from geostat_plugin.algorithms.framework.overview import Overview
from geostat_plugin.engine import Grid, Model, Samples, krige
from geostat_plugin.engine.interpolation.kriger import Kriger
from geostat_plugin.engine.interpolation.setup import Setup
from geostat_plugin.engine.interpolation.weights import weights_at
from geostat_plugin.engine.runtime.progress import SILENT
from geostat_plugin.gis.isolines import Surface
from geostat_plugin.gis.resources import plugin_version
from tests.known import MEUSE_TEXT, simulated
from tests.layers import MEUSE_XY, ZINC, make_layer, meuse, read_columns, read_raster, report


def shapes_of(path):
    return [feature.geometry() for feature in QgsVectorLayer(path).getFeatures()]


def test_the_contours_of_a_cone_are_circles_and_its_classes_rings(qapp):
    grid = Grid.from_bounds((-100, -100, 100, 100), 8)
    surface = Surface(np.hypot(*grid.centres().T).reshape(grid.shape), grid, SILENT)
    (circle,) = surface.lines(60)
    assert [np.hypot(v.x(), v.y()) for v in circle.vertices()] == pytest.approx(
        [60] * circle.constGet().nCoordinates(), abs=0.1
    )
    areas = [shape.area() for shape in surface.classes([30, 60, 500])]
    assert areas[:3] == pytest.approx([np.pi * 900, np.pi * 2700, 4e4 - np.pi * 3600], rel=0.005)
    assert areas[3] <= 0


def test_classes_tile_the_map_and_the_interval_is_that_of_the_variance(run):
    outputs = "LOW", "HIGH", "STD_ERROR", "CLASSES", "CONTOURS"
    found = run(
        "kriging", meuse(), *outputs, FIELD="v", MODEL=MEUSE_TEXT, PIXEL_SIZE=20, CLASS_STEP=0.5
    )
    estimate, error = (read_raster(found[key]) for key in ("ESTIMATE", "STD_ERROR"))
    for key, level in ("LOW", 0.025), ("HIGH", 0.975):
        np.testing.assert_allclose(
            read_raster(found[key]), estimate + special.ndtri(level) * error, 1e-5
        )
    classes, shapes = read_columns(found["CLASSES"]), shapes_of(found["CLASSES"])
    cells = np.histogram(estimate[np.isfinite(estimate)], [0, *classes["high"][:-1], 99])[0]
    assert classes["area"] == pytest.approx(400 * cells, rel=0.02, abs=2000)
    assert all(shape.isGeosValid() for shape in shapes)
    assert QgsGeometry.unaryUnion(shapes).area() == pytest.approx(sum(classes["area"]))
    assert sum(classes["area"]) == pytest.approx(400 * cells.sum())
    assert set(read_columns(found["CONTOURS"])["level"]) == {5, 5.5, 6, 6.5, 7}
    run.refuses("over 200 classes", meuse(), CLASS_STEP=1e-4)


def test_the_map_fades_where_a_sample_explains_under_a_tenth(run):
    xy = 150_000 + 3000 * np.indices((3, 3)).reshape(2, -1).T
    layer, model = make_layer(xy, v=np.arange(9.0)), "exponential(sill=7, scale=300)"
    found = run("kriging", layer, "FADED", FIELD="v", MODEL=model, MEAN=4, PIXEL_SIZE=40)
    # Simple kriging from one sample explains exp(-2h/scale).
    clear = 9 * np.pi * (150 * np.log(10)) ** 2
    whole = np.isfinite(read_raster(found["ESTIMATE"])).sum() * 40**2
    assert whole - shapes_of(found["FADED"])[0].area() == pytest.approx(clear, rel=0.02)
    assert "is faded" in run.log.told


def test_a_well_sampled_hot_spot_is_not_faded():
    found = krige(Samples(MEUSE_XY, ZINC), MEUSE_XY[np.argsort(ZINC)[-10:]] + 20, transform="none")
    assert found.informed.min() > 0.5


def test_the_report_stands_on_its_own_and_users_text_stays_text(run):
    layer = make_layer(MEUSE_XY, name="<i>plots</i>", v=np.append(ZINC[:-1], np.nan))
    layer.setFieldAlias(0, "Zn <b> (mg/kg)")
    found = run("kriging", layer, "REPORT", "PROBABILITY", FIELD="v", PIXEL_SIZE=100, THRESHOLD=500)
    text, validated = report(found)[1], run("crossvalidation", layer, FIELD="v")
    for wanted in (
        *("<i>plots</i>", "Zn <b> (mg/kg)", "155 read, which gave 154", "EPSG:28992"),
        *("Automatic warp", f"Geostat {plugin_version()}", "no value (NULL): 1"),
        *("above 500 mg/kg", f"{validated['RMSE']:.0f} mg/kg", "Biometrika 58(3)"),
    ):
        assert escape(wanted) in text
    assert "(Matheron, 1963)" in gdal.Open(found["ESTIMATE"]).GetMetadataItem("GEOSTAT_METHODS")


@pytest.mark.parametrize(
    ("values", "settings"),
    [
        (np.zeros(155), {}),
        (ZINC, {"METHOD": 1, "TREND": 1}),
        (ZINC, {"METHOD": 2}),
        (ZINC, {"BLOCK": True, "MODEL": "linear()"}),
        (ZINC, {"MODEL": "nugget(1)"}),
        (ZINC % 360, {"VALUE_KIND": 2}),
        (ZINC[:2], {"MODEL": MEUSE_TEXT}),
    ],
)
def test_the_usual_outputs_never_cost_the_map(run, values, settings):
    layer, usual = make_layer(MEUSE_XY[: len(values)], v=values), ("STD_ERROR", "FADED", "CONTOURS")
    found = run("kriging", layer, *usual, "REPORT", FIELD="v", PIXEL_SIZE=200, **settings)
    assert "Software: Geostat" in report(found)[1]


def test_an_overview_keeps_its_cells_in_their_places():
    grid = Grid(0, 70, 1, 70, 4100)
    overview = Overview(grid, ["x", "y"])
    for tile in grid.tiles(64):
        overview.add(tile, grid.window(tile).centres().T.reshape(2, tile.rows, tile.columns))
    kept = np.column_stack([layer.ravel() for layer in overview.layers.values()])
    np.testing.assert_allclose(kept, overview.grid.centres())


@pytest.mark.parametrize(
    ("count", "setup", "slack"),
    [(60, {}, 1e-9), (60, {"neighbours": 7, "trend": 1}, 1e-9), (1200, {}, 0.02)],
)
def test_the_weights_of_a_place_give_its_estimate(count, setup, slack):
    text, place = "nugget(0.1) + exponential(sill=1, range=0.5)", np.array([[0.4, 0.6]])
    samples = simulated(text, count)
    kriger = Kriger(samples, Setup(Model.parse(text), **setup))
    chosen, weights = weights_at(kriger, place)
    assert weights.sum() == pytest.approx(1)
    assert weights @ samples.values[chosen] == pytest.approx(
        kriger.predict(place).estimate[0], abs=slack
    )


def test_each_band_of_a_large_raster_has_overviews_of_its_own_cells(run):
    options = {"FIELDS": ["v", "w"], "MODEL": MEUSE_TEXT, "PIXEL_SIZE": 1.25}
    strip = "178700,181260,331000,331080"
    found = run("series", meuse(w=ZINC), EXTENT=strip, **options)
    raster = gdal.Open(found["ESTIMATE"])
    for band in map(raster.GetRasterBand, (1, 2)):
        assert [band.GetOverview(n).XSize for n in range(band.GetOverviewCount())] == [512, 128]
        blocks, small = band.ReadAsArray().reshape(16, 4, 512, 4), band.GetOverview(0).ReadAsArray()
        assert (blocks == small[:, None, :, None]).any(axis=(1, 3)).all()
