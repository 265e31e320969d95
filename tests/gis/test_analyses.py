"""The algorithms beyond plain kriging, each run as a user would."""

import re
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsVectorLayer

from benchmarks.public_data import table
from geostat_plugin.engine import Model, StableLaw, simulate_sheet
from geostat_plugin.gis.sample_data import write_sample_data
from tests.known import EIGHT, MEUSE_TEXT, SIX, gstat, simulated
from tests.layers import (
    AMONG_SAMPLES,
    DUTCH,
    LOG_ZINC,
    MEUSE_XY,
    SMALL,
    ZINC,
    box,
    make_layer,
    meuse,
    read_columns,
    read_raster,
    write_raster,
)

UNIT = {
    "FIELD": "v",
    "EXTENT": "0,1,0,1",
    "PIXEL_SIZE": 0.05,
    "MODEL": "exponential(sill=1, scale=0.3)",
}


def report(results):
    """Its opening answer, all its text, and its number of pictures."""
    html = Path(results["REPORT"]).read_text(encoding="utf-8")
    assert not re.search(r'(src|href)="(?!data:)', html)
    return (
        re.search(r'class="answer">(.*?)</p>', html)[1],
        re.sub("<img.*?>", "", html),
        html.count("<img"),
    )


def test_variogram(run):
    results = run(
        "variogram", meuse(), "MAP", "CLOUD", "REPORT", FIELD="v", MODEL="spherical()", FIT_METHOD=1
    )
    found, answers = read_columns(results["TABLE"]), gstat("variograms")[:15]
    np.testing.assert_allclose(
        [found["pairs"], found["gamma"]], [answers["np"], answers["gamma"]], rtol=1e-6
    )
    assert Model.parse(results["FITTED_MODEL"]).structures[0].range == pytest.approx(897, abs=1)
    assert read_raster(results["MAP"]).shape == (21, 21)
    cloud = read_columns(results["CLOUD"])
    np.testing.assert_allclose(
        cloud["gamma"],
        (LOG_ZINC[cloud["first_id"] - 1] - LOG_ZINC[cloud["second_id"] - 1]) ** 2 / 2,
    )
    answer, _, pictures = report(results)
    assert "alike up to about 897 m" in answer
    assert pictures == 4


def test_a_variogram_by_direction_with_too_few_points_to_fit(run):
    results = run(
        "variogram",
        make_layer(SIX.xy, v=SIX.values),
        "REPORT",
        FIELD="v",
        CUTOFF=9,
        LAGS=1,
        DIRECTIONS="0;45;90;135",
    )
    assert read_columns(results["TABLE"])["gamma"] == pytest.approx(
        [6.333333, 26.833333, 25.9, 7.875]
    )
    assert "Too few points to fit" in run.log.warnings


def test_crossvalidation(run):
    layer = make_layer([*MEUSE_XY, (180000, 331000)], v=[*LOG_ZINC.tolist(), None])
    results = run("crossvalidation", layer, "REPORT", FIELD="v", MODEL=MEUSE_TEXT)
    residual = LOG_ZINC - gstat("validation")["ordinary_estimate"]
    np.testing.assert_allclose(
        read_columns(results["OUTPUT"])["residual"], [*residual, np.nan], atol=1e-8
    )
    assert [results[key] for key in ("RMSE", "MAE", "BIAS")] == pytest.approx(
        [np.sqrt(np.mean(residual**2)), np.abs(residual).mean(), residual.mean()], abs=1e-8
    )
    assert results["COVERAGE"] == np.mean(
        residual**2 < 1.96**2 * gstat("validation")["ordinary_variance"]
    )
    assert re.match("The map is informative.*can be trusted", report(results)[0])
    assert (
        run("crossvalidation", layer, FIELD="v", MODEL=MEUSE_TEXT, FOLDS=5, SPATIAL=True)["RMSE"]
        > results["RMSE"]
    )


def test_a_useless_map_is_called_so(run):
    noise = meuse(np.random.default_rng(0).standard_normal(155))
    answer = report(run("crossvalidation", noise, "REPORT", FIELD="v", MODEL="nugget(0.1)"))[0]
    assert re.match("The map predicts hardly better.*understated", answer)


def test_compare(run):
    helper = meuse(np.log(table("meuse")["lead"]))
    layer = make_layer(MEUSE_XY[::2], v=ZINC[::2])
    results = run("compare", layer, "REPORT", FIELD="v", SECONDARY=helper, SECONDARY_FIELDS=["v"])
    found = read_columns(results["TABLE"])
    assert {"automatic", "log", "robust", "plso", "idw", "nearest"} < set(found["method"])
    assert found["method"][0] == "cokriging"
    assert report(results)[0].startswith("Use “Cokriging”")


def test_abrupt_change_with_exact_values(run):
    results = run(
        "abruptchange",
        make_layer(EIGHT.xy, v=EIGHT.values),
        "STATISTIC",
        "EXCURSION",
        "GRADIENT",
        **UNIT,
        ALPHA=0.05,
    )
    zones = read_columns(results["ZONES"])
    assert zones["p_value"] == pytest.approx([0.02423176, 0.5045699, 0.7348153], rel=1e-5)
    assert zones["area"] == pytest.approx(np.array([32, 11, 18]) * 0.05**2)
    assert zones["significant"].tolist() == [True, False, False]
    assert (results["ZONE_COUNT"], results["T_THRESHOLD"]) == pytest.approx((1, 5.991465))
    assert np.bincount(read_raster(results["EXCURSION"]).astype(int).ravel()).tolist() == [
        339,
        29,
        32,
    ]
    assert read_raster(results["STATISTIC"])[8, 10] == pytest.approx(zones["peak_t"][0])
    assert all(
        feature.geometry().isGeosValid()
        for feature in QgsVectorLayer(results["ZONES"]).getFeatures()
    )


def test_the_sample_boundary_is_found_from_a_layer_and_a_field(run, tmp_path):
    paths = write_sample_data(tmp_path)
    results = run(
        "abruptchange",
        str(paths["synthetic"]),
        "REPORT",
        "OUTLINES",
        "POWER",
        FIELD="clay",
        ZONES=str(tmp_path / "zones.shp"),
    )
    truth = next(QgsVectorLayer(str(paths["synthetic_boundary"])).getFeatures()).geometry()
    found = [zone for zone in QgsVectorLayer(results["ZONES"]).getFeatures() if zone["significan"]]
    assert len(found) == results["ZONE_COUNT"] > 0
    assert all(zone.geometry().distance(truth) < 50 and 6 < zone["step"] < 14 for zone in found)
    assert read_columns(results["OUTLINES"])["area"].sum() > sum(zone["area"] for zone in found)
    assert "zone(s) of abrupt change were found" in report(results)[0]
    assert "cuts field names" in run.log.warnings


def test_finding_nothing_says_what_could_have_been_seen(run):
    field = simulated("exponential(sill=4, scale=0.1)", 100, seed=3)
    results = run(
        "abruptchange",
        make_layer(field.xy, v=field.values),
        "REPORT",
        **{**UNIT, "MODEL": "exponential(sill=4, scale=0.1)"},
    )
    assert results["ZONE_COUNT"] == 0
    assert (
        7
        < float(re.match(r"No zone.*a jump of about ([\d.]+) or more", report(results)[0])[1])
        < 10
    )


def test_cleaning_removes_the_zone_of_an_outlier(run):
    field = simulated("exponential(sill=1, scale=0.1)", 100, seed=3)
    layer = make_layer(field.xy, v=field.values + 12 * (np.arange(100) == 7))
    counts = [
        run(
            "abruptchange",
            layer,
            **{**UNIT, "MODEL": "exponential(sill=1, scale=0.1)"},
            CLEAN=clean,
        )["ZONE_COUNT"]
        for clean in (False, True)
    ]
    assert counts[0] > counts[1] == 0


def test_the_power_of_a_planned_survey(run):
    planned = {
        "EXTENT": "0.435,0.485,0.375,0.425",
        "PIXEL_SIZE": 0.05,
        "ALPHA": 0.01,
        "MODEL": "exponential(sill=4, scale=0.3)",
    }
    for jump in {}, {"JUMP": 6, "JUMP_UNIT": 1}:
        assert read_raster(run("detectionpower", make_layer(EIGHT.xy), **planned, **jump)["POWER"])[
            0, 0
        ] == pytest.approx(0.6635580)
    run.refuses("a complete model is needed", make_layer(EIGHT.xy), "detectionpower", FIELD=None)


def test_wombling(run):
    results = run("wombling", meuse(w=table("meuse")["elev"]), "GRADIENT", FIELDS=["v", "w"])
    barriers, cells = (
        read_columns(results["BARRIERS"]),
        np.isfinite(read_raster(results["GRADIENT"])).sum(),
    )
    assert barriers["area"].sum() / gdal.Open(results["GRADIENT"]).GetGeoTransform()[
        1
    ] ** 2 / cells == pytest.approx(0.052, abs=0.004)
    assert barriers["share_1"] + barriers["share_2"] == pytest.approx(1)
    assert "descriptive" in run.log.warnings


def at_first_target():
    x, y = gstat("kriging")["x"][3], gstat("kriging")["y"][3]
    return {"EXTENT": f"{x - 50},{x + 50},{y - 50},{y + 50}", "PIXEL_SIZE": 100}


def test_cokriging_from_another_layer_matches_gstat(run):
    options = {
        "SECONDARY": meuse(np.log(table("meuse")["lead"])),
        "SECONDARY_FIELDS": ["v"],
        "SILLS": "0.05 0.04; 0.04 0.06 | 0.59 0.52; 0.52 0.5",
    }
    results = run(
        "cokriging",
        make_layer(MEUSE_XY[::3], v=LOG_ZINC[::3]),
        "VARIANCE",
        FIELD="v",
        MODEL=MEUSE_TEXT,
        **options,
        **at_first_target(),
    )
    for key in "estimate", "variance":
        assert read_raster(results[key.upper()])[0, 0] == pytest.approx(
            gstat("kriging")[f"cokriging_{key}"][3]
        )


def test_cokriging_within_one_layer_fills_the_gaps(run):
    layer = meuse(
        [v if i % 4 == 0 else None for i, v in enumerate(LOG_ZINC.tolist())],
        lead=np.log(table("meuse")["lead"]),
    )
    options, full = {**SMALL, "MODEL": ""}, run.map(meuse())
    results = run("cokriging", layer, SECONDARY_FIELDS=["lead"], **options)
    helped, alone = (
        (found - full)[AMONG_SAMPLES]
        for found in (read_raster(results["ESTIMATE"]), run.map(layer))
    )
    assert np.std(helped) < 0.7 * np.std(alone)
    again = run(
        "cokriging",
        layer,
        SECONDARY_FIELDS=["lead"],
        **{**options, "MODEL": results["FITTED_MODEL"]},
        SILLS=results["FITTED_SILLS"],
    )
    np.testing.assert_allclose(
        read_raster(again["ESTIMATE"]), read_raster(results["ESTIMATE"]), rtol=1e-6
    )


def test_indicator_kriging(run):
    options = {
        "FIELD": "v",
        "THRESHOLDS": "500",
        "MODEL": "nugget(0.06) + spherical(sill=0.18, range=700)",
    }
    found = read_raster(
        run("indicatorkriging", meuse(ZINC), **options, **at_first_target())["PROBABILITY"]
    )
    assert found[0, 0] == pytest.approx(gstat("kriging")["indicator_estimate"][3].clip(0, 1))
    results = run(
        "indicatorkriging",
        meuse(ZINC),
        "QUANTILES",
        "ESTIMATE",
        **{**SMALL, "MODEL": ""},
        THRESHOLDS="800, 200, 400",
    )
    assert (np.diff(read_raster(results["PROBABILITY"]), axis=0) <= 0).all()
    assert (np.diff(read_raster(results["QUANTILES"]), axis=0) > 0).all()
    assert "Brier skill" in run.log.told


def test_simulation_answers_agree_with_its_bands(run):
    import processing

    plots = make_layer(
        [f"Polygon({box(179000, 330000, 180000, 331000)})", f"Polygon({box(0, 0, 1, 1)})"],
        kind="Polygon",
        label=["<south>", "far"],
    )
    line = make_layer(["LineString(179100 330500, 180100 330500)"], kind="LineString")
    options = {
        **SMALL,
        "REALISATIONS": 41,
        "THRESHOLD": 6,
        "POLYGONS": plots,
        "NAME_FIELD": "label",
        "PROFILES": line,
    }
    results = run(
        "simulation", meuse(), "AVERAGE", "STD_DEV", "PROBABILITY", "TABLE", "REPORT", **options
    )
    bands, rows = read_raster(results["OUTPUT"]), read_columns(results["TABLE"])
    for key, expected in (
        ("AVERAGE", bands.mean(axis=0)),
        ("STD_DEV", bands.std(axis=0, ddof=1)),
        ("PROBABILITY", (bands > 6).mean(axis=0)),
    ):
        np.testing.assert_allclose(read_raster(results[key]), expected, atol=1e-5)
    means = dict(zip(zip(rows["subject"], rows["quantity"]), rows["mean"]))
    assert means["Whole area", "area_above"] == pytest.approx((bands > 6).sum() / 41 * 200**2)
    assert means["<south>", "volume_below"] == pytest.approx(
        np.maximum(6 - bands[:, 13:18, 2:7], 0).sum() / 41 * 200**2
    )
    assert 1000 < means["Profile 1", "length"] < 1001
    assert "such as “far”" in run.log.warnings
    answer, text, _ = report(results)
    assert answer.startswith("The area above 6")
    assert "&lt;south&gt;" in text
    assert processing.run("native:rasterlayerstatistics", {"INPUT": results["OUTPUT"], "BAND": 41})[
        "MEAN"
    ] == pytest.approx(bands[40].mean())


def test_simulation_without_samples(run):
    options = {
        "MODEL": "exponential(sill=4, range=30)",
        "EXTENT": f"0,400,0,300 [{DUTCH}]",
        "MEAN": 10,
        "REALISATIONS": 20,
    }
    bands = read_raster(run("simulation", None, **options)["OUTPUT"])
    assert (bands.mean(), bands.var()) == pytest.approx((10, 4), abs=0.1)
    run.refuses("a complete model and an extent", None, "simulation", FIELD=None)


def test_next_samples_stay_inside_the_study_area(run):
    mask = make_layer([f"Polygon({box(179000, 330000, 180500, 331500)})"], kind="Polygon")
    path = run("nextsamples", meuse(), FIELD="v", MODEL=MEUSE_TEXT, MASK=mask, COUNT=7)["OUTPUT"]
    assert mask.extent().contains(QgsVectorLayer(path).extent())
    assert read_columns(path)["rank"].tolist() == [1, 2, 3, 4, 5, 6, 7]
    assert (np.diff(read_columns(path)["mean_var"]) < 0).all()
    assert (
        read_columns(run("nextsamples", meuse(), FIELD="v", MODEL=MEUSE_TEXT, GOAL=1)["OUTPUT"])[
            "estimate"
        ][0]
        > 6.8
    )
    run.refuses("give its value as the threshold", meuse(), "nextsamples", GOAL=3)


def test_robust_kriging_flags_a_typing_error_unless_it_is_kept(run, project):
    layer, options = (
        project.addMapLayer(meuse(ZINC * np.where(np.arange(155) == 99, 100, 1))),
        {**SMALL, "MODEL": ""},
    )
    run.map(layer, MODEL="")
    assert "Run Robust kriging" in run.log.warnings
    results = run("robustkriging", layer, "OUTLIERS", "REPORT", **options)
    found = read_columns(results["OUTLIERS"])
    assert np.flatnonzero(found["outlier"]).tolist() == [99]
    assert found["cleaned"][99] == pytest.approx(ZINC[99], rel=0.5)
    assert np.abs(read_raster(results["ESTIMATE"])).max() < 3000
    assert "A real hot spot looks just like an error" in report(results)[0]
    layer.selectByIds([100])
    for keeping in {"KEEP": '"v" > 5000'}, {"KEEP_SELECTED": True}:
        assert run("robustkriging", layer, **options, **keeping)["OUTLIER_COUNT"] == 0
    assert run("robustkriging", layer, **options, DROP="$id = 5")["OUTLIER_COUNT"] == 2
    for expression in "v >", '"nothing" > 1':
        run.refuses("cannot be used", layer, "robustkriging", KEEP=expression)


def test_extreme_values(run):
    models = {
        "MODEL": "nugget(0.25) + spherical(sill=1, range=10)",
        "EXTREME_MODEL": "nugget(200) + spherical(sill=300, range=5)",
    }
    options = {
        "FIELD": "v",
        "THRESHOLD": 20,
        "METHOD": 2,
        "EXTENT": "4.5,5.5,2.5,3.5",
        "PIXEL_SIZE": 1,
        **models,
    }
    results = run(
        "extremevalues",
        make_layer(SIX.xy, v=[2.0, 4, 3, 40, 5, 60]),
        "BACKGROUND",
        "EXCESS",
        "PROBABILITY",
        **options,
    )
    assert read_raster(results["ESTIMATE"])[0, 0] == pytest.approx(25.154527)
    assert (read_raster(results["BACKGROUND"]) + read_raster(results["EXCESS"]))[
        0, 0
    ] == pytest.approx(25.154527)
    assert "PROBABILITY" not in results
    results = run(
        "extremevalues", meuse(ZINC), "REPORT", FIELD="v", THRESHOLD=1000, PIXEL_SIZE=100, METHOD=5
    )
    assert results["MAP_MEAN"] == pytest.approx(np.nanmean(read_raster(results["ESTIMATE"])))
    assert results["DELETED_MEAN"] < results["CAPPED_MEAN"] < results["ORDINARY_MEAN"]
    assert "the background rises near the extremes" in report(results)[1]


def test_heavy_tails_of_points(run):
    field = simulated("nugget(0.1) + exponential(sill=1, range=0.3)", 250, seed=1)
    assert (
        "consistent with a normal law"
        in report(run("heavytails", make_layer(field.xy, v=field.values), FIELD="v"))[0]
    )
    noisy = make_layer(
        field.xy, v=field.values + StableLaw(1.3, scale=0.5).draw((250,), np.random.default_rng(0))
    )
    results = run("heavytails", noisy, "OUTPUT", FIELD="v")
    assert results["TAIL_INDEX_LOW"] < results["TAIL_INDEX"] < results["TAIL_INDEX_HIGH"] < 1.8
    assert "heavy tails" in report(results)[0]
    assert np.mean(read_columns(results["OUTPUT"])["p_tail"] < 0.2) == pytest.approx(0.2, abs=0.06)


def test_heavy_tails_of_a_sheet_and_of_a_surface(run, tmp_path):
    sheet, frame = simulate_sheet(StableLaw(1.5), 40, 50), (0, 1 / 50, 0, 1, 0, -1 / 40)
    results = run(
        "heavytails",
        None,
        "RESIDUALS",
        RASTER=write_raster(tmp_path / "sheet.tif", sheet[::-1], frame),
        RASTER_KIND=2,
    )
    np.testing.assert_allclose(
        read_raster(results["RESIDUALS"])[::-1].cumsum(axis=0).cumsum(axis=1), sheet, atol=1e-9
    )
    assert results["TAIL_INDEX_LOW"] < 1.5 < results["TAIL_INDEX_HIGH"]
    surface = np.add.outer(np.arange(40), np.arange(50)) / 20 + np.random.default_rng(
        0
    ).standard_normal((40, 50))
    assert (
        run(
            "heavytails",
            None,
            RASTER=write_raster(tmp_path / "surface.tif", surface, frame),
            POLISH=True,
        )["TAIL_INDEX"]
        > 1.95
    )
    run.refuses("either a point layer or a raster", None, "heavytails", FIELD=None)
