"""The automatic model through Processing: its text, its bounds, and the review's remedies."""

import numpy as np
import pytest

from geostat_plugin.algorithms.provider import ALGORITHMS
from geostat_plugin.engine import Samples, krige
from geostat_plugin.gui.settings import definition_of
from tests.layers import MEUSE_XY, ZINC, make_layer, meuse, read_columns, read_raster

XY, VALUES = MEUSE_XY[::3], ZINC[::3]
NEEDED = {
    "abruptchange": {"SIMULATIONS": 20},
    "classes": {"FIELD": "high"},
    "knownboundary": {"CLASS_FIELD": "high"},
    "series": {"FIELDS": ["v"]},
    "cokriging": {"SECONDARY_FIELDS": ["other"]},
    "correlation": {"OTHER_FIELD": "other"},
    "errorpropagation": {"CHECKS": meuse, "X_ERROR_FIELD": "v", "Y_ERROR_FIELD": "v", "COPIES": 2},
    "detectionpower": {"SIMULATIONS": 20},
    "extremevalues": {"THRESHOLD": 1000, "METHOD": 5},
    "indicatorkriging": {"THRESHOLDS": "500"},
    "simulation": {"REALISATIONS": 4},
    "wombling": {"FIELDS": ["v"]},
}
MODELLING = [kind.identifier for kind in ALGORITHMS if definition_of(kind.identifier, "MODEL")]
BOUNDED = [kind.identifier for kind in ALGORITHMS if definition_of(kind.identifier, "UPPER_BOUND")]


def run_on_zinc(run, name, **more):
    layer = make_layer(
        XY, v=VALUES, high=VALUES // 600, other=np.sqrt(VALUES) + np.arange(len(XY)) % 3
    )
    layer = make_layer(MEUSE_XY, v=ZINC) if name == "heavytails" else layer
    offered = {"FIELD": "v", "PIXEL_SIZE": 150, "TARGETS": meuse(), **NEEDED.get(name, {}), **more}
    offered = {key: value() if callable(value) else value for key, value in offered.items()}
    return run(name, layer, **{k: v for k, v in offered.items() if definition_of(name, k)})


def first_output(results):
    path = next(value for value in results.values() if str(value).endswith((".tif", ".gpkg")))
    return read_raster(path) if path.endswith(".tif") else read_columns(path)["estimate"]


@pytest.fixture(scope="module")
def text():
    model = krige(Samples(XY, VALUES), XY[:1]).model
    assert model.treatment.warp
    return str(model)


@pytest.mark.parametrize("name", MODELLING)
def test_every_algorithm_accepts_its_text(run, text, name):
    assert run_on_zinc(run, name, MODEL=text)["FITTED_MODEL"]
    assert "does not suit" not in run.log.told


@pytest.mark.parametrize("name", BOUNDED)
def test_bounds_hold_and_the_fitted_model_repeats_them(run, name):
    first = run_on_zinc(run, name, LOWER_BOUND=200, UPPER_BOUND=900)
    found = first_output(first)
    assert 200 <= np.nanmin(found) < np.nanmax(found) <= 900
    again = run_on_zinc(run, name, MODEL=first["FITTED_MODEL"], SILLS=first.get("FITTED_SILLS"))
    np.testing.assert_allclose(first_output(again), found, rtol=1e-6)


def test_an_outlier_is_named_by_its_feature_in_the_layers_own_coordinates(run):
    random = np.random.default_rng(0)
    xy = random.uniform((5, 50), (5.1, 50.1), (80, 2)).round(4)
    values = np.sin(xy[:, 0] * 40) + random.normal(0, 0.05, 80)
    values[[2, 30]] = np.nan, 9
    for name in "kriging", "variogram", "crossvalidation":
        run(
            name,
            make_layer(xy, "EPSG:4326", v=values),
            FIELD="v",
            **{"PIXEL_SIZE": 500} if name == "kriging" else {},
        )
        assert f"Feature 31, at ({xy[30, 0]:g}, {xy[30, 1]:g})" in run.log.warnings


def test_swapped_coordinates_get_their_own_remedy(run):
    xy = np.random.default_rng(0).uniform((30, -100), (35, -95), (20, 2))
    assert "Assign" not in run.refuses(
        "Swap X and Y", make_layer(xy, "EPSG:4326", v=np.arange(20.0))
    )


def test_degrees_on_an_unknown_datum_are_still_degrees(run):
    crs = (
        'WKT:GEOGCS["Survey",DATUM["D_unknown",SPHEROID["GRS80",6378137,298.257222101]],'
        'PRIMEM["Greenwich",0],UNIT["Degree",0.017453292519943295]]'
    )
    layer = make_layer([(5, 50), (5, 50.01), (5.01, 50)], crs, v=[1.0, 2, 3])
    run("kriging", layer, FIELD="v", MODEL="linear(slope=1)", PIXEL_SIZE=100)
    assert "The layer is in degrees" in run.log.told
    assert "cells of 100 m" in run.log.told
