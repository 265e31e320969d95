"""Barriers and the value at the edge, through Processing."""

import numpy as np
import pytest

from benchmarks.fields import square_lattice
from tests.layers import (
    DUTCH,
    box,
    cell_centres,
    make_layer,
    projected,
    read_columns,
    read_raster,
)

CORNER = np.array([150_000, 400_000])
XY = CORNER + 50 + 900 * square_lattice(10)
LEVELS = np.where(XY[:, 0] < 150_500, 2.0, 8.0)
MODEL = "nugget(0.01) + exponential(sill=9, range=900)"
SETUP = {"FIELD": "v", "MODEL": MODEL}
LAKE = f"Polygon({box(*CORNER, *(CORNER + 1000))})"


def samples():
    return make_layer(XY, v=LEVELS)


def fault():
    ends = projected([(150_500, 399_000), (150_500, 402_000)], DUTCH, "EPSG:4326")
    return make_layer(["LineString({} {}, {} {})".format(*ends.ravel())], "EPSG:4326", "LineString")


def test_land_parts_the_map_and_is_left_off_it(run):
    land = make_layer([f"Polygon({box(150_480, 399_900, 150_520, 401_100)})"], kind="Polygon")
    results = run("kriging", samples(), "REPORT", **SETUP, BARRIERS=land, PIXEL_SIZE=20)
    x, estimate = cell_centres(results["ESTIMATE"])[:, 0], read_raster(results["ESTIMATE"]).ravel()
    assert np.isnan(estimate[np.abs(x - 150_500) < 10]).all()
    assert np.nanmax(estimate[x < 150_500]) < 3 < 7 < np.nanmin(estimate[x > 150_500])
    assert "2 separate parts" in run.log.told


def test_a_line_in_another_crs_serves_prediction_and_validation(run):
    targets = make_layer([(150_495, 400_500), (150_505, 400_500)])
    results = run("predict", samples(), **SETUP, TARGETS=targets, BARRIERS=fault())
    assert read_columns(results["OUTPUT"])["estimate"] == pytest.approx([2, 8], abs=0.3)
    assert run("crossvalidation", samples(), **SETUP, BARRIERS=fault())["RMSE"] < 0.3


def test_the_edge_has_its_value_in_kriging_prediction_and_simulation(run):
    edge = {**SETUP, "MASK": make_layer([LAKE], kind="Polygon"), "EDGE_VALUE": 0}
    estimate = read_raster(run("kriging", samples(), **edge, PIXEL_SIZE=10)["ESTIMATE"])
    assert estimate[:, -1].mean() == pytest.approx(0.8, abs=0.5)
    results = run("predict", samples(), **edge, TARGETS=make_layer([(150_999, 400_500)]))
    assert read_columns(results["OUTPUT"])["estimate"][0] < 1
    fields = run("simulation", samples(), **edge, PIXEL_SIZE=20, REALISATIONS=10)
    assert read_raster(fields["OUTPUT"])[:, :, -1].mean() == pytest.approx(1.6, abs=0.8)


def test_a_value_at_the_edge_needs_an_edge(run):
    run.refuses("needs a study area", samples(), EDGE_VALUE=0)
