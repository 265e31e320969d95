import numpy as np
import pytest

from benchmarks.fields import gaussian_fields
from geostat_plugin.engine import Grid, correlate
from tests.layers import LOG_ZINC, MEUSE_XY, SMALL, make_layer, meuse, report, write_raster

GRID = Grid(0, 10, 1, 10, 10)
FIRST, SECOND = gaussian_fields(
    "exponential(sill=1, scale=3)", GRID.centres(), 2, np.random.default_rng(5)
).T
MODELS = {"MODEL": "exponential(sill=1, scale=3)", "OTHER_MODEL": "exponential(sill=1, scale=2)"}


def test_two_fields_two_rasters_or_one_of_each_agree(run, tmp_path):
    layer = make_layer(GRID.centres(), a=FIRST, b=SECOND)
    first, second = (
        write_raster(tmp_path / f"{name}.tif", values.reshape(10, 10), GRID.geotransform)
        for name, values in (("a", FIRST), ("b", SECOND))
    )
    for points, maps in (
        (layer, {"FIELD": "a", "OTHER_FIELD": "b"}),
        (layer, {"FIELD": "a", "RASTER": second}),
        (None, {"RASTER": first, "OTHER_RASTER": second}),
    ):
        results = run("correlation", points, **maps, **MODELS)
        assert results["CORRELATION"] == pytest.approx(np.corrcoef(FIRST, SECOND)[0, 1])
        assert results["EFFECTIVE_COUNT"] == pytest.approx(22.516563, abs=1e-6)
        assert "worth about 23 independent" in report(results)[0]
    run.refuses("just two maps", layer, "correlation", FIELD="a")
    far = write_raster(tmp_path / "far.tif", np.eye(3), (900, 1, 0, 900, 0, -1))
    run.refuses("has no value where", layer, "correlation", FIELD="a", RASTER=far)


def test_large_rasters_in_degrees_are_thinned_to_what_they_share(run, tmp_path):
    first, second = np.random.default_rng(0).normal(size=(2, 600, 600))
    second[100:], frame = np.nan, (5, 1e-4, 0, 50, 0, -1e-4)
    paths = [
        write_raster(tmp_path / f"{k}.tif", v, frame, "EPSG:4326")
        for k, v in enumerate((first, first + second))
    ]
    results = run(
        "correlation",
        None,
        RASTER=paths[0],
        OTHER_RASTER=paths[1],
        MODEL="nugget(1)",
        OTHER_MODEL="nugget(1)",
    )
    assert 1400 < results["EFFECTIVE_COUNT"] <= 2500
    assert results["CORRELATION"] == pytest.approx(0.707, abs=0.04)


def test_classes_as_text_stay_text_and_kriged_maps_get_a_warning(run):
    soils = np.where(LOG_ZINC > 6, "<b>clay", "sand").tolist()
    results = run(
        "correlation",
        meuse(**{"<i>soil": soils}),
        FIELD="v",
        OTHER_FIELD="<i>soil",
        CLASSED=True,
        SIMULATIONS=99,
    )
    wanted = correlate(MEUSE_XY, LOG_ZINC, soils, classes=True, simulations=99)
    assert (results["CORRELATION"], results["P_VALUE"]) == pytest.approx((wanted.correlation, 0.01))
    assert "<i>" not in report(results)[1]
    kriged = run("kriging", meuse(), **SMALL)["ESTIMATE"]
    run("correlation", None, RASTER=kriged, OTHER_RASTER=kriged)
    assert "smoother than the ground" in run.log.warnings
