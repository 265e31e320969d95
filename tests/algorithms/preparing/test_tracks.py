"""Tracks through Processing."""

import numpy as np

from tests.layers import make_layer, read_columns, read_raster

LANE, STEP = np.indices((12, 40)).reshape(2, -1)
XY = np.column_stack([150_000 + 10.0 * LANE, 400_000 + 3.0 * STEP])
VALUES = 8 + LANE % 2 + np.random.default_rng(0).normal(0, 0.1, len(XY))


def test_cleaning_keeps_every_point(run):
    times = [f"2024-08-01 10:{row // 60:02}:{row % 60:02}" for row in range(len(XY))]
    layer = make_layer(XY[::-1], v=VALUES[::-1], when=times[::-1])
    found = read_columns(run("cleantracks", layer, FIELD="v", TIME_FIELD="when", TRIM=4)["OUTPUT"])
    assert np.array_equal(found["pass"][::-1], LANE + 1)
    assert np.array_equal(found["keep"][::-1], (STEP > 1) & (STEP < 38))
    assert "432 of 480" in run.log.told


def test_stripes_go_unless_they_are_wanted(run):
    layer, options = make_layer(XY, v=VALUES), {"FIELD": "v", "PIXEL_SIZE": 5}
    found = run("kriging", layer, **options)
    assert np.nanstd(read_raster(found["ESTIMATE"])) < 0.1
    assert "passes()" in found["FITTED_MODEL"]
    again = run("kriging", layer, MODEL=found["FITTED_MODEL"], **options)
    np.testing.assert_array_equal(read_raster(again["ESTIMATE"]), read_raster(found["ESTIMATE"]))
    raw = run("kriging", layer, LEVEL_PASSES=False, **options)
    assert np.nanstd(read_raster(raw["ESTIMATE"])) > 0.2
