"""A parameter is understood, or refused in plain words. None falls back on a default unsaid."""

import re
from decimal import Decimal

import numpy as np
import pytest
from qgis.core import QgsProperty

from geostat_plugin.algorithms.provider import ALGORITHMS
from geostat_plugin.engine.multivariate.cokriging import MAX_SECONDARY
from geostat_plugin.engine.multivariate.indicators import MAX_THRESHOLDS
from geostat_plugin.engine.variogram.experimental import MAX_DIRECTIONS
from geostat_plugin.gui.settings import algorithm_named, definition_of
from tests.known import MEUSE_MODEL
from tests.layers import LOG_ZINC, SMALL, meuse, read_columns, read_raster


def test_a_number_of_any_type(run):
    def chances(threshold):
        found = run("kriging", meuse(), "PROBABILITY", **SMALL, THRESHOLD=threshold)
        return read_raster(found["PROBABILITY"])

    expected = chances(6.0)
    assert 0.2 < expected.mean() < 0.8
    for six in np.float64(6), np.float32(6), np.int64(6), np.array(6.0), Decimal(6), " 6 ":
        np.testing.assert_array_equal(chances(six), expected)
    np.testing.assert_array_equal(chances(QgsProperty.fromExpression("2 * 3")), expected)


@pytest.mark.parametrize(
    ("key", "plain", "others"),
    [
        ("TREND", 1, [np.int64(1), "1", QgsProperty.fromExpression("1")]),
        ("BLOCK", False, [np.bool_(False), "no", "False", 0]),
        ("BLOCK", True, [np.bool_(True), "yes", "TRUE", np.int8(1)]),
        ("NEIGHBOURS", 8, [np.int32(8), 8.0]),
        ("MODEL", SMALL["MODEL"], [MEUSE_MODEL, np.str_(SMALL["MODEL"])]),
        ("MISSING_CODES", repr(float(LOG_ZINC[0])), [LOG_ZINC[:1], LOG_ZINC[0], (LOG_ZINC[0], -9)]),
    ],
)
def test_other_values_as_scripts_give_them(run, key, plain, others):
    expected = run.map(meuse(), **{key: plain})
    for value in others:
        np.testing.assert_array_equal(run.map(meuse(), **{key: value}), expected)


def test_lists_and_paths_as_scripts_give_them(run, tmp_path):
    found = run(
        "variogram",
        meuse(),
        FIELD="v",
        MODEL=MEUSE_MODEL,
        DIRECTIONS=np.arange(0, 180, 60),
        TABLE=tmp_path / "t.gpkg",
    )
    assert set(read_columns(found["TABLE"])["azimuth"]) == {0, 60, 120}


@pytest.mark.parametrize(
    ("key", "value", "remedy"),
    [
        *(("THRESHOLD", bad, "Give one number") for bad in ("abc", "5,5", np.nan, [5], np.ones(2))),
        ("THRESHOLD", QgsProperty.fromExpression("1 /"), "cannot be '1 /'"),
        ("IDW_POWER", np.float64(99), "from 0 to 30"),
        ("IDW_POWER", QgsProperty.fromValue(99), "from 0 to 30"),
        *(("TREND", bad, "1: Linear") for bad in (1.5, 7, "Linear", QgsProperty.fromValue(9))),
        ("BLOCK", "maybe", "true or false"),
        ("MODEL", ["nugget(1)"], "not a list"),
        ("CRS", 28992, "such as EPSG"),
        *(("EXTENT", bad, "west, east") for bad in ((1, 2, 3, 4), "1,2,3,4 [EPSG:999999]")),
    ],
    ids=str,
)
def test_what_cannot_be_understood_is_refused(run, key, value, remedy):
    run.refuses(remedy, meuse(), **{key: value})


@pytest.mark.parametrize(
    ("given", "told"),
    [
        ({"NEIGHBORS": 8}, "no parameter NEIGHBORS, so it was not used. Did you mean NEIGHBOURS?"),
        ({"NEIGHBOURS": 7.6}, "7.6 was rounded to 8"),
        ({"MEAN": QgsProperty.fromExpression("NULL")}, "“Known mean” gave no value"),
        ({"QUANTILE_LEVEL": 0.9}, "level was not used"),
    ],
)
def test_what_is_not_taken_as_given_is_said(run, given, told):
    run.map(meuse(), **given)
    assert told in run.log.warnings


def test_every_list_has_a_limit_that_its_help_states(qapp):
    single = "MODEL|SILLS|_FIELD|SHEET|ENCODING|UNIT|REFERENCE"
    lists = [
        definition
        for kind in ALGORITHMS
        for definition in algorithm_named(kind.identifier).parameterDefinitions()
        if definition.type() == "multilayer"
        or (definition.type() == "field" and definition.allowMultiple())
        or (definition.type() == "string" and not re.search(single, definition.name()))
    ]
    assert len({definition.name() for definition in lists}) == 11
    for definition in lists:
        assert f"At most {definition.metadata()['most']}." in definition.help()
    for algorithm, key, limit in (
        ("variogram", "DIRECTIONS", MAX_DIRECTIONS),
        ("indicatorkriging", "THRESHOLDS", MAX_THRESHOLDS),
        ("cokriging", "SECONDARY_FIELDS", MAX_SECONDARY),
    ):
        assert definition_of(algorithm, key).metadata()["most"] == limit


@pytest.mark.parametrize(
    ("algorithm", "given", "refusal"),
    [
        (
            "variogram",
            {"DIRECTIONS": range(20_000)},
            "“Directions” has 20000 entries, and the limit",
        ),
        ("indicatorkriging", {"THRESHOLDS": range(1000)}, "“Thresholds” has 1000 entries"),
        ("indicatorkriging", {"THRESHOLDS": 6, "QUANTILE_LEVELS": 95}, "“Quantiles” cannot be 95"),
        ("crossvalidation", {"FOLDS": 500}, "“Folds” cannot be 500. Give a value from 2 to 155"),
        ("variogram", {"CUTOFF": 0}, "“Largest distance” cannot be 0.0. Give a number above"),
        ("abruptchange", {"ALPHA": 1}, "“Local level” cannot be 1.0. Give a chance"),
    ],
)
def test_refusals_name_the_parameter_as_the_form_does(run, algorithm, given, refusal):
    run.refuses(refusal, meuse(), algorithm, MODEL=SMALL["MODEL"], **given)
