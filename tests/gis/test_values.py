"""Numbers as people really have them."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from geostat_plugin.gis.columns import column_values
from geostat_plugin.gis.number_text import ValueRules, parse_column
from geostat_plugin.gis.problems import Remarks
from tests.known import MEUSE_MODEL, SIX
from tests.layers import (
    AMONG_SAMPLES,
    LOG_ZINC,
    MEUSE_XY,
    SMALL,
    ZINC,
    make_layer,
    meuse,
    read_columns,
    read_raster,
)

NAN = np.nan


def as_read(run, texts, **options):
    """With a pure nugget, a sample is returned at its own place, with no variance."""
    layer = make_layer(MEUSE_XY[: len(texts)], v=texts)
    found = read_columns(
        run("predict", layer, FIELD="v", MODEL="nugget(1)", TARGETS=layer, **options)["OUTPUT"]
    )
    return pytest.approx(
        np.where(found["variance"] < 1e-9, found["estimate"], NAN).tolist(), nan_ok=True
    )


@pytest.mark.parametrize(
    ("texts", "numbers"),
    [
        (["12,5", "1 234,5", "1,234", "−3", "1\u202f000"], [12.5, 1234.5, 1.234, -3, 1000]),
        (
            [" 7.0 ", "1e-3", "1,234", "1,234,567.5", "+.5", "1'234.5"],
            [7, 0.001, 1234, 1234567.5, 0.5, 1234.5],
        ),
        (["1.234,5", "1.234", "0"], [1234.5, 1234, 0]),
        (["1.234", "5.678"], [1.234, 5.678]),
        (["0,123", "1,234"], [0.123, 1.234]),
        (["12,5", " 7.0 ", "1e-3"], [12.5, 7, 0.001]),
        (["1", "2", "", "NA", "n/a", "-", None, "NaN", "inf", "NULL"], [1, 2, *[NAN] * 8]),
    ],
)
def test_text_that_holds_numbers(run, texts, numbers):
    assert as_read(run, texts) == numbers


@given(st.lists(st.floats(-1e9, 1e9), min_size=1), st.sampled_from([",.", " ,", ".,", "'."]))
def test_any_column_written_one_way_is_read_back(qapp, numbers, marks):
    texts = [f"{number:,.2f}".translate(str.maketrans(",.", marks)) for number in numbers]
    assert parse_column(texts, "v", ValueRules(), Remarks()) == [
        (round(number, 2), 0) for number in numbers
    ]


def test_a_decimal_mark_that_cannot_be_told(run):
    texts = ["1,234", "5,678", "900"]
    run.refuses("decimal mark cannot be told: “1,234”", make_layer(MEUSE_XY[:3], v=texts))
    run.refuses("decimal mark cannot be told", make_layer(MEUSE_XY[:3], v=["1,5", "2.5", "1,234"]))
    assert as_read(run, texts, DECIMAL_MARK=1) == [1234, 5678, 900]
    assert as_read(run, texts, DECIMAL_MARK=2) == [1.234, 5.678, 900]


def test_text_that_is_no_number(run):
    run.refuses(
        "2 value.s. that are not numbers, such as “12 mg”",
        make_layer(MEUSE_XY[:3], v=["1", "12 mg", "1_0"]),
    )


@pytest.mark.parametrize(
    ("choice", "below", "above"),
    [(1, 0.25, 9), (2, 0.5, 9), (3, 0, 9), (4, NAN, NAN), (5, 0.5**1.5, 9)],
)
def test_detection_limits(run, choice, below, above):
    texts = ["1", "2", "<0.5", "> 9"]
    run.refuses("detection limit, such as “<0.5”", make_layer(MEUSE_XY[:4], v=texts), BELOW_LIMIT=0)
    assert as_read(run, texts, BELOW_LIMIT=choice) == [1, 2, below, above]
    assert "2 detection limit(s)" in run.log.warnings


def read(texts, **rules):
    remarks = Remarks()
    values, sides = column_values(texts, "v", ValueRules(**rules), remarks)
    return [*zip(values.tolist(), sides.tolist())], " ".join(one.text for one in remarks.said)


@pytest.mark.parametrize("text", ["<5", "ND<5", "n.d. (5)", "5 U", "< 5,0", "≤5", "<LOD (5)"])
def test_ways_to_write_a_bound(qapp, text):
    assert read(["7", text, ">100", "6 J"])[0] == [(7, 0), (5, -1), (100, 1), (6, 0)]


@pytest.mark.parametrize("text", ["<LOD", "BDL", "nd", "< LQ", "trace", "-1"])
def test_a_mark_without_a_number_takes_the_given_limit_or_the_smallest_value(qapp, text):
    found, said = read(["7", text, "3"], limit_codes=("Trace", -1.0))
    assert found[1] == (3, -1)
    assert "smallest value, 3" in said
    found, said = read(["7", text, "3"], limit_codes=("Trace", -1.0), detection_limit=0.5)
    assert found[1] == (0.5, -1)
    assert "your limit of 0.5" in said


def test_spreadsheet_errors_and_declared_words_are_missing(run):
    texts = ["1", "#DIV/0!", "Sample lost", "-99", "2"]
    assert as_read(run, texts, MISSING_CODES="sample lost; -99") == [1, NAN, NAN, NAN, 2]


def test_by_default_a_limit_is_a_bound(run):
    texts = [f"{z:g}" if z >= 200 else "<200" for z in ZINC]
    found = run.map(make_layer(MEUSE_XY, v=texts), MODEL="")[AMONG_SAMPLES]
    assert "read as bounds" in run.log.told
    assert 0 < np.median(found[ZINC < 200]) < 200
    run("indicatorkriging", make_layer(MEUSE_XY, v=texts), **SMALL, THRESHOLDS="500")
    assert "cannot use a bound" in run.log.warnings


@pytest.mark.parametrize("code", [-9999, 9999, -999.9, -3.4028235e38])
def test_codes_are_pointed_out_until_declared(run, clean, code):
    layer = make_layer(
        [*MEUSE_XY, (180000, 331000)], v=[*LOG_ZINC.tolist(), float(np.float32(code))]
    )
    run.map(layer)
    assert "Codes for missing values" in run.log.warnings
    assert run.map(layer, MISSING_CODES=f"-1; {code}") == clean
    assert "Codes for missing values" not in run.log.warnings


def test_an_ordinary_999_is_no_code(run):
    run.map(meuse(np.append(ZINC[1:], 999)), MODEL="")
    assert "Codes" not in run.log.warnings


@pytest.mark.parametrize(
    ("choice", "offsets"), [(0, (-3, 1, 2)), (1, (-1, 0, 7)), (2, (0, 1, 2)), (3, (-2, -1, 0))]
)
def test_coincident_points(run, clean, choice, offsets):
    values = np.concatenate([LOG_ZINC[5:], *(LOG_ZINC[:5] + offset for offset in offsets)])
    assert (
        run.map(
            make_layer(np.vstack([MEUSE_XY[5:], *[MEUSE_XY[:5]] * 3]), v=values), COINCIDENT=choice
        )
        == clean
    )
    assert "15 points share 5 location" in run.log.warnings


def test_repeated_measurements(run):
    layer = make_layer(np.vstack([SIX.xy] * 2), v=np.concatenate([SIX.values - 1, SIX.values + 1]))
    options = {"FIELD": "v", "COINCIDENT": 4, "TARGETS": make_layer([(2, 2)])}
    found = read_columns(
        run("predict", layer, MODEL="error(2) + spherical(sill=3, range=10)", **options)["OUTPUT"]
    )
    assert (found["estimate"][0], found["variance"][0]) == pytest.approx((12.260126, 1.349238))
    twice = make_layer(
        np.vstack([MEUSE_XY] * 2),
        v=np.tile(LOG_ZINC, 2) + np.random.default_rng(0).normal(0, 0.2, 310),
    )
    assert run("predict", twice, **options)["FITTED_MODEL"].startswith("error(0.0")


@pytest.mark.parametrize(
    "model", ["", "spherical(sill=0.6, range=900)", "matern(sill=0.6, range=900, nu=2.5)"]
)
def test_points_a_millimetre_apart(run, model):
    twins = make_layer(
        np.vstack([MEUSE_XY, MEUSE_XY[:30] + 0.001]), v=np.append(LOG_ZINC, LOG_ZINC[:30] + 0.1)
    )
    merged = run.map(meuse(LOG_ZINC + 0.05 * (np.arange(155) < 30)), MODEL=model)
    gaps = (run.map(twins, MODEL=model) - merged)[AMONG_SAMPLES]
    assert np.std(gaps) < (0.05 if model else 0.3) * np.std(merged[AMONG_SAMPLES])
    assert "almost" in run.log.warnings or "matern" not in model


@pytest.mark.parametrize(
    ("unit", "offset", "shift"),
    [(1e-9, 0, 0), (1e12, 0, 0), (1e-3, 1e6, 0), (1, 0, 7e6), (1e-30, 0, 0)],
)
def test_any_magnitude_gives_the_same_map_rescaled(run, unit, offset, shift):
    options = {"FIELD": "v", "PIXEL_SIZE": 200}
    plain = run("kriging", meuse(), "VARIANCE", **options)
    scaled = run(
        "kriging", make_layer(MEUSE_XY + shift, v=LOG_ZINC * unit + offset), "VARIANCE", **options
    )
    np.testing.assert_allclose(
        (read_raster(scaled["ESTIMATE"]) - offset) / unit, read_raster(plain["ESTIMATE"]), atol=1e-3
    )
    np.testing.assert_allclose(
        read_raster(scaled["VARIANCE"]) / unit**2, read_raster(plain["VARIANCE"]), rtol=1e-2
    )


def test_points_on_one_line(run):
    x = np.linspace(179000, 181000, 40)
    layer = make_layer(np.column_stack([x, x + 152000]), v=np.sin(x / 300))
    assert np.abs(run.map(layer, MODEL="")).max() < 2
    assert "one line" in run.log.warnings
    run.refuses("trend cannot be estimated", layer, TREND=1)
    run.refuses("one line", layer, "abruptchange")


def test_a_gaussian_model_without_nugget(run):
    results = run(
        "kriging",
        meuse(np.sin(MEUSE_XY[:, 0] / 900)),
        "VARIANCE",
        **{**SMALL, "MODEL": "gaussian(sill=1, range=4000)"},
    )
    assert "nearly singular" in run.log.warnings
    assert read_raster(results["VARIANCE"]).min() >= 0
    assert np.abs(read_raster(results["ESTIMATE"])).max() < 1.1


def test_negative_estimates_are_pointed_out_with_a_way_out(run):
    layer = meuse(np.where(ZINC > 700, ZINC, 0))
    assert run.map(layer, MODEL=str(MEUSE_MODEL.rescaled(variance=2e5))).min() < 0
    assert "Estimates below zero" in run.log.warnings
    assert run.map(layer, TRANSFORM=3).min() >= 0
