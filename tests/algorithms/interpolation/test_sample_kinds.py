"""Polygons, uncertain positions, bounds, dips, slopes and searches, through Processing."""

import json

import numpy as np
import pytest
from qgis.analysis import QgsNativeAlgorithms

from benchmarks.parcels import parcels
from tests.known import SIX, SIX_MODEL, SIX_SITES, SMOOTH_MODEL, square
from tests.layers import DUTCH, make_layer, polygons, projected, read_columns, read_raster, report

SQUARES, MEANS = [square(x, y) for y in (0, 4) for x in (0, 4)], [10.0, 14, 9, 20]
SPHERICAL = "spherical(sill=3, range=10)"
RINGS = [ring * 3000 + (178_000, 330_000) for ring in parcels(30, np.random.default_rng(0))]
VALUES = np.array([5 + np.sin(ring.mean(axis=0) / 700).sum() for ring in RINGS])


def six(**columns):
    return make_layer(SIX_SITES, **{"v": SIX.values, **columns})


def predicted(run, layer, model, **parameters):
    options = {"FIELD": "v", "TARGETS": make_layer([(2, 2)], k=[1]), "MODEL": str(model)}
    found = read_columns(run("predict", layer, **{**options, **parameters})["OUTPUT"])
    return {name: column[0] for name, column in found.items()}


def at(run, layer, model, **parameters):
    found = predicted(run, layer, model, **parameters)
    return found["estimate"], found["variance"]


def test_a_layer_of_polygons_and_a_field_give_a_map_that_averages_back(run):
    import processing

    layer = polygons(RINGS, v=VALUES)
    results = run("kriging", layer, "REPORT", "FADED", FIELD="v")
    zonal = {
        "INPUT": layer,
        "INPUT_RASTER": results["ESTIMATE"],
        "RASTER_BAND": 1,
        "COLUMN_PREFIX": "_",
        "STATISTICS": [2],
        "OUTPUT": "memory:",
    }
    algorithm = QgsNativeAlgorithms()
    algorithm.refreshAlgorithms()
    means = processing.run(algorithm.algorithm("zonalstatisticsfb"), zonal)["OUTPUT"]
    assert read_columns(means)["_mean"] == pytest.approx(VALUES, abs=1e-4)
    assert "Kyriakidis, P. C. (2004)" in report(results)[1]
    assert "It is a guess" in run.log.told
    assert not run.log.warnings
    again = run("kriging", layer, FIELD="v", MODEL=results["FITTED_MODEL"])
    np.testing.assert_allclose(
        read_raster(again["ESTIMATE"]), read_raster(results["ESTIMATE"]), 1e-6
    )


def test_totals_in_degrees_go_to_other_polygons(run):
    degrees = [projected(ring, DUTCH, "EPSG:4326") for ring in RINGS]
    options = {"FIELD": "v", "POLYGON_VALUES": 3, "MODEL": "exponential(sill=100, range=2000)"}
    targets = polygons([RINGS[3], square(178_000, 330_000, 3000)], k=[1, 2])
    layer = polygons(degrees, "EPSG:4326", v=VALUES)
    found = read_columns(run("predict", layer, TARGETS=targets, **options)["OUTPUT"])
    assert found["total"] == pytest.approx([VALUES[3], VALUES.sum()], rel=0.01)
    assert found["estimate"][1] == pytest.approx(VALUES.sum() / 9, rel=0.01)


def test_polygons_join_points_from_another_layer_or_their_own(run, tmp_path):
    areas, point = polygons(SQUARES, mean=MEANS), make_layer([(7, 7), (30, 30)], v=[25.0, 12])
    apart = at(run, point, SPHERICAL, AREAS=areas, AREAS_FIELD="mean")
    features = [f for one in (areas, point) for f in one.getFeatures()]
    rows = [
        {
            "type": "Feature",
            "properties": {"v": f[0]},
            "geometry": json.loads(f.geometry().asJson()),
        }
        for f in features
    ]
    together = tmp_path / "both.geojson"
    crs = {"type": "name", "properties": {"name": DUTCH}}
    together.write_text(json.dumps({"type": "FeatureCollection", "crs": crs, "features": rows}))
    assert at(run, str(together), SPHERICAL) == pytest.approx(apart)
    assert apart == pytest.approx((9.83, 0.42), abs=0.2)
    run.refuses("needs “Field of those polygons”", point, "predict", TARGETS=point, AREAS=areas)


def test_polygons_are_validated_and_drawn_and_other_tools_refuse_them(run):
    layer = polygons(RINGS, v=VALUES)
    checked = run("crossvalidation", layer, FIELD="v")
    columns = read_columns(checked["OUTPUT"])
    assert columns["residual"] == pytest.approx(VALUES - columns["estimate"])
    assert checked["RMSE"] < VALUES.std() / 2
    assert "dashed curve" in report(run("variogram", layer, "REPORT", FIELD="v"))[0]
    run.refuses(
        "Kriging, Predict, Variogram and Cross-validation take polygons", layer, "simulation"
    )
    run.refuses("no transform", layer, "crossvalidation", TRANSFORM=1)


def test_position_errors_as_a_number_and_as_a_field(run):
    layer = six(gps=[0.6] * 6)
    for options in {"POSITION_ERROR": 1}, {"POSITION_ERROR": 0.8, "POSITION_ERROR_FIELD": "gps"}:
        assert at(run, layer, SMOOTH_MODEL, **options) == pytest.approx((11.989473, 1.914364))


def test_bounds_from_fields_in_kriging_and_simulation(run):
    layer = six(
        v=[10.0, 14, None, 20, 15, 17],
        top=[10.0, 14, 11, 20, 15, 17],
        low=[10.0, 14, None, 20, 15, 17],
    )
    for fields in (
        {},
        {"FIELD": None, "AT_LEAST_FIELD": "low"},
        {"FIELD": "low", "AT_LEAST_FIELD": "low"},
    ):
        found = at(run, layer, SIX_MODEL, AT_MOST_FIELD="top", **fields)
        assert found == pytest.approx((12.615022, 2.410766), abs=1e-6)
    options = {
        "FIELD": "v",
        "MODEL": str(SIX_MODEL),
        "PIXEL_SIZE": 1,
        "EXTENT": "-0.5,2.5,-0.5,3.5",
    }
    drawn = read_raster(run("simulation", layer, AT_MOST_FIELD="top", **options)["OUTPUT"])[:, 0, 0]
    assert drawn.min() < 9.5 < drawn.max() < 11
    at(run, six(top=[1.0] * 6), SIX_MODEL, AT_MOST_FIELD="top")
    assert "were not used" in run.log.warnings


def test_slopes_as_fields_and_rasters_and_dips_as_data(run):
    found = predicted(run, six(), SMOOTH_MODEL, WITH_GRADIENT=True)
    figures = [found[name] for name in ("grad_x", "grad_y", "grad_x_se", "grad_y_se")]
    assert figures == pytest.approx([1.336712, 0.273982, 0.095245**0.5, 0.104605**0.5], abs=1e-5)
    options = {"FIELD": "v", "MODEL": str(SMOOTH_MODEL), "PIXEL_SIZE": 2, "EXTENT": "1,5,1,3"}
    results = run("kriging", six(), "GRADIENT", "STEEPNESS", "ASPECT", **options)
    assert read_raster(results["GRADIENT"])[:, 0, 0] == pytest.approx(figures)
    for key, names in ("STEEPNESS", ("steepness", "steep_se")), ("ASPECT", ("aspect", "aspect_se")):
        assert read_raster(results[key])[:, 0, 0] == pytest.approx([found[name] for name in names])
    dips = {"DIPS": make_layer([(2, 2)], dip=[30], to=["200"]), "DIP_FIELD": "dip", "DIP_ERROR": 0}
    found = predicted(
        run, six(), SMOOTH_MODEL, WITH_GRADIENT=True, DIP_DIRECTION_FIELD="to", **dips
    )
    assert (found["steepness"], found["aspect"]) == pytest.approx((3**-0.5, 200), abs=1e-3)


def test_searches_and_splines(run):
    assert at(run, six(), SIX_MODEL, RADIUS=4) == pytest.approx((11.011967, 2.485337))
    assert at(run, six(), SIX_MODEL, SECTORS=1, NEIGHBOURS=1) == pytest.approx(
        (12.243832, 2.378395)
    )
    options = {"FIELD": "v", "PIXEL_SIZE": 0.5}
    results = run("kriging", six(), "REPORT", MODEL=str(SIX_MODEL), RADIUS=4.5, **options)
    assert "the search found too few" in run.log.told
    assert "Only samples within 4.5 m" in report(results)[1]
    run.refuses("larger one", six(), MODEL=str(SIX_MODEL), RADIUS=0.1, EXTENT=None, **options)
    results = run("kriging", six(), "REPORT", "FADED", MODEL="thin_plate(slope=1)", **options)
    assert "Thin-plate spline (slope 1)" in report(results)[1]
