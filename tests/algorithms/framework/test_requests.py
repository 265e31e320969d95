"""A request too large for its survey is refused, and each output can be asked for alone."""

import re
from pathlib import Path

import numpy as np
import pytest

from geostat_plugin.algorithms.provider import ALGORITHMS
from geostat_plugin.gui.settings import algorithm_named
from tests.layers import box, make_layer, meuse, write_raster

PLACE = (0, 25, 0, 1000, 0, -25)
HALF = f"Polygon({box(0, 0, 500, 1000)})"
# Whatever makes a run quick, or allows an output. Each algorithm takes those that it has.
QUICK = {
    "FIELD": "v",
    "FIELDS": ["v"],
    "OTHER_FIELD": "w",
    "MODEL": "nugget(0.1) + exponential(sill=1, range=400)",
    "PIXEL_SIZE": 125,
    "THRESHOLD": 11.5,
    "THRESHOLDS": "10; 11",
    "QUANTILE_LEVEL": 0.9,
    "COPIES": 2,
    "ALPHA": 0.01,
    "REALISATIONS": 2,
    "SIMULATIONS": 20,
    "RATES": "10; 20",
}
WITH_A_CHOICE = [
    kind.identifier
    for kind in ALGORITHMS
    if len(algorithm_named(kind.identifier).destinationParameterDefinitions()) > 1
]


@pytest.fixture
def raster(tmp_path):
    noise = np.random.default_rng(0).normal(0, 1, (40, 40))
    return write_raster(tmp_path / "map.tif", np.indices((40, 40))[1] + noise, PLACE)


def survey(count):
    random = np.random.default_rng(0)
    xy = random.uniform(0, 1000, (count, 2))
    values = 10 + np.sin(xy[:, 0] / 150) + random.normal(0, 0.4, count)
    classes = ["ab"[value > 10] for value in values.tolist()]
    return make_layer(xy, v=values, w=values + random.normal(size=count), c=classes)


@pytest.mark.parametrize(
    ("name", "of_raster"),
    [*((name, False) for name in WITH_A_CHOICE), ("errorpropagation", True), ("heavytails", True)],
)
def test_each_output_alone_is_written_or_named(run, raster, name, of_raster):
    algorithm, half = algorithm_named(name), make_layer([HALF], kind="Polygon")
    own = {
        "classes": {"FIELD": "c"},
        "cokriging": {"SECONDARY_FIELDS": ["w"]},
        "errorpropagation": {"INPUT": half},
    }
    count = 100 if name in ("heavytails", "extremevalues") else 20
    values = {**QUICK, "INPUT": survey(count), "RASTERS": [raster], "UNITS": half}
    values.update({"INPUT": None, "RASTER": raster} if of_raster else own.get(name, {}))
    given = {key: value for key, value in values.items() if algorithm.parameterDefinition(key)}
    outputs = algorithm.destinationParameterDefinitions()
    # The runner would else ask for this first output too, which is optional.
    unasked = {"SIZES": None} if name == "errorpropagation" else {}
    for key in (output.name() for output in outputs):
        found = run(name, None, key, **given, **({} if key == "SIZES" else unasked))
        if key in found:
            assert Path(found[key].partition("|")[0]).stat().st_size
        else:
            assert re.search("was not written|only for a joint test", run.log.told), key


@pytest.mark.parametrize("key", ["MIN_WIDTH", "MIN_AREA"])
def test_zones_larger_than_their_field(run, raster, key):
    # Together these two fields are far longer, and larger, than either.
    fields = [f"Polygon({box(*corner, *np.add(corner, 200))})" for corner in ((0, 0), (800, 800))]
    given = {"RASTERS": [raster], "MASK": make_layer(fields, kind="Polygon")}
    value, most = {"MIN_WIDTH": (300, 282.843), "MIN_AREA": (50_000, 40_000)}[key]
    for large in value, 1e15:
        said = run.refuses(f"“Smallest.* {most} ", None, "managementzones", **given, **{key: large})
    suggested = float(re.search(r"such as (.*)\.$", said)[1])
    assert run("managementzones", None, **given, **{key: suggested})["ZONE_COUNT"] >= 2


def test_a_strip_narrower_than_the_smallest_width_is_still_cut_across(run, raster):
    strip = make_layer([f"Polygon({box(0, 0, 1000, 50)})"], kind="Polygon")
    found = run("managementzones", None, RASTERS=[raster], MASK=strip, MIN_WIDTH=100, COUNT=2)
    assert found["ZONE_COUNT"] == 2


def test_a_position_error_larger_than_the_survey(run):
    said = run.refuses("larger than the study area", meuse(), POSITION_ERROR=2e5)
    suggested = float(re.search(r"such as (.*)\.$", said)[1])
    assert np.isfinite(run.map(meuse(), POSITION_ERROR=suggested)).all()
