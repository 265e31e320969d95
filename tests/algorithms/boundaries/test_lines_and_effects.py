"""Boundary lines, the joint test and known boundaries, through Processing."""

import numpy as np
import pytest
from qgis.core import QgsVectorLayer

from benchmarks.fields import gaussian_fields
from tests.layers import (
    box,
    cell_centres,
    make_layer,
    read_columns,
    read_raster,
    report,
    write_raster,
)

RANDOM, CORNER = np.random.default_rng(4), np.array([150_000, 400_000])
XY = RANDOM.uniform(0, 1000, (70, 2))
FIRST, SECOND = gaussian_fields("nugget(0.1) + exponential(sill=0.9, scale=100)", XY, 2, RANDOM).T
EAST = XY[:, 0] > 500
QUICK = {"FIELD": "v", "SIMULATIONS": 39, "PIXEL_SIZE": 25}
SIX = np.add(CORNER, [(0, 0), (4, 0), (0, 3), (6, 5), (3, 7), (8, 1)])
GIVEN = {"FIELD": "v", "MODEL": "nugget(1) + spherical(sill=3, range=10)"}


def survey():
    return make_layer(CORNER + XY, v=FIRST + 7 * EAST, later=SECOND + 7 * EAST, flat=SECOND)


def six():
    rock = ["<i>w", "e", "<i>w", "e", "<i>w", "e"]
    return make_layer(SIX, v=[10.0, 14.0, 9.0, 20.0, 15.0, 17.0], rock=rock)


def test_a_traced_line_has_its_band_and_maps_and_serves_as_a_barrier(run):
    results = run("boundaries", survey(), "BAND", "ESTIMATE", "PROBABILITY", "REPORT", **QUICK)
    lines = read_columns(results["LINES"])
    assert (results["LINE_COUNT"], results["P_VALUE"], *lines["p_value"]) == (1, 0.025, 0.025)
    assert lines["step_low"] < 7 < lines["step_high"]
    line, band = (
        next(QgsVectorLayer(results[k]).getFeatures()).geometry() for k in ("LINES", "BAND")
    )
    assert line.boundingBox().center().x() == pytest.approx(150_500, abs=60)
    assert band.isGeosValid()
    assert line.intersection(band).length() > 0.95 * line.length()
    x = cell_centres(results["ESTIMATE"])[:, 0] - 150_500
    estimate, chance = (read_raster(results[key]).ravel() for key in ("ESTIMATE", "PROBABILITY"))
    assert np.nanmax(chance[x < -150]) < 0.2 < 0.8 < np.nanmin(chance[x > 150])
    assert (
        np.nanmean(estimate[(x > 40) & (x < 70)]) - np.nanmean(estimate[(x < -40) & (x > -70)])
        > 5.5
    )
    assert report(results)[0].startswith("1 boundary line")
    run("kriging", survey(), FIELD="v", PIXEL_SIZE=100, BARRIERS=results["LINES"])
    assert "2 separate parts" in run.log.told


def test_without_a_boundary_the_layers_are_empty_and_the_map_is_the_plain_one(run):
    quick = {**QUICK, "FIELD": "flat"}
    results = run("boundaries", survey(), "BAND", "ESTIMATE", "PROBABILITY", "REPORT", **quick)
    assert results["LINE_COUNT"] == QgsVectorLayer(results["LINES"]).featureCount() == 0
    assert np.isnan(read_raster(results["PROBABILITY"])).all()
    plain = run("kriging", survey(), FIELD="flat", PIXEL_SIZE=25)["ESTIMATE"]
    np.testing.assert_allclose(read_raster(results["ESTIMATE"]), read_raster(plain), atol=1e-4)
    assert report(results)[0].startswith("No boundary line")


def test_a_lasting_boundary_shows_jointly_and_cancels_in_the_difference(run):
    options = {**QUICK, "SECONDARY_FIELDS": ["later"]}
    results = run(
        "abruptchange", survey(), "FIELD_COUNT", "EXCURSION", "POWER", "REPORT", **options
    )
    zones = read_columns(results["ZONES"])
    assert results["ZONE_COUNT"] == zones["significant"].sum() > 0
    assert zones["peak_x"][0] == pytest.approx(150_500, abs=80)
    assert zones["share_1"] + zones["share_2"] == pytest.approx(1)
    assert (
        np.nanmax(read_raster(results["FIELD_COUNT"]))
        == np.nanmax(read_raster(results["EXCURSION"]))
        == 2
    )
    assert "v, later were tested jointly" in report(results)[0]
    assert "left out: Power" in run.log.told
    assert run("abruptchange", survey(), **options, DIFFERENCE=True)["ZONE_COUNT"] == 0
    run.refuses("just one other", survey(), "abruptchange", DIFFERENCE=True)


def west_as(kind, folder):
    if kind == "field":
        return {"CLASS_FIELD": "rock", "REFERENCE": "<i>w"}
    if kind == "line":
        line = "LineString(150003.5 400020, 150003.5 399990)"
        return {"UNITS": make_layer([line], kind="LineString")}
    if kind == "raster":
        place = (149_983.5, 20, 0, 400_010, 0, -20)
        return {"CLASS_COVARIATES": [write_raster(folder / "rock.tif", np.array([[3, 8]]), place)]}
    shapes = [f"Polygon({box(x, 399_990, x + 20, 400_020)})" for x in (149_983.5, 150_003.5, 0)]
    units = make_layer(shapes, kind="Polygon", name="map", rock=["w", "e", "granite"])
    return {"UNITS": units, "UNIT_FIELD": "rock", "REFERENCE": "w"}


@pytest.mark.parametrize("kind", ["field", "polygons", "line", "raster"])
def test_a_known_boundary_has_its_exact_step_however_it_is_given(run, tmp_path, kind):
    results = run("knownboundary", six(), "REPORT", **GIVEN, **west_as(kind, tmp_path))
    table = read_columns(results["TABLE"])
    assert [*table["effect"], *table["std_error"]] == pytest.approx([5.071350, 1.623014])
    assert results["CHI_SQUARE"] == pytest.approx(3.124650**2)
    assert report(results)[0].startswith("The values step across this boundary (p = 0.0018)")
    assert "<i>" not in report(results)[1]
    assert ("hold no sample, and could not be tested: granite" in run.log.told) == (
        kind == "polygons"
    )


def test_the_report_of_kriging_gives_each_covariates_effect(run, tmp_path):
    results = run("kriging", six(), "REPORT", **GIVEN, **west_as("raster", tmp_path), PIXEL_SIZE=2)
    assert "rock: 8 against 3</td><td>5.07</td><td>1.62</td>" in report(results)[1]


def test_a_known_boundary_must_be_given_once(run, tmp_path):
    run.refuses("nothing to test", six(), "knownboundary")
    both = {**west_as("polygons", tmp_path), "CLASS_FIELD": "rock"}
    run.refuses("either", six(), "knownboundary", **both)
