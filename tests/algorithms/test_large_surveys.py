"""By the route for large surveys, every algorithm agrees with its own result from all the points.

Each case of a list that meets every pair of options has a survey of its own, with the rows
shuffled. To be quick, a fifth of a long list is run, and the sizes at which routes change are
scaled down. A seed runs them all. For a hunt at the true sizes:

    GEOSTAT_HUNT_SEED=1 GEOSTAT_HUNT_POINTS=2500 scripts/test -k test_large_surveys
"""

import os
import zlib
from itertools import combinations

import numpy as np
import pytest
from qgis.core import QgsRasterLayer

from benchmarks.fields import gaussian_fields, survey
from geostat_plugin.engine import ExtremeKriger, Model, Samples
from geostat_plugin.engine.runtime.blas import single_threaded_blas
from tests.layers import DUTCH, box, make_layer, read_columns, read_raster, write_raster
from tests.pairs import covering_pairs

SEED = int(os.environ.get("GEOSTAT_HUNT_SEED", "0"))
POINTS = int(os.environ.get("GEOSTAT_HUNT_POINTS", "360"))
CORNER = np.array([150_000.0, 400_000.0])
# It reaches past the survey, which is 1,000 m square.
GRID = {"EXTENT": f"149900,151100,399900,401100 [{DUTCH}]", "PIXEL_SIZE": 100}
MODELS = {
    "plain": "nugget(0.1) + exponential(sill=0.9, range=300)",
    "exact": "nugget(0) + exponential(sill=1, range=200)",
    "short": "nugget(0.3) + spherical(sill=0.7, range=60)",
    "smooth": "error(0.05) + matern(sill=1, range=250, nu=1.5)",
    "stretched": "nugget(0.1) + exponential(sill=0.9, range=500, azimuth=30, ratio=0.3)",
    "unbounded": "nugget(0.1) + linear(slope=0.002)",
}
SURVEYS = {"layout": ("uniform", "clusters", "tracks", "repeats", "clump"), "model": tuple(MODELS)}
TRANSFORMS = {"none": 0, "log": 1, "box-cox": 2, "scores": 3, "zeros": 3}
MEANS = ("unknown", "known", "linear", "quadratic", "covariate", "classes")
SETUPS = {"transform": tuple(TRANSFORMS), "mean": MEANS, "error": ("none", "same", "varied")}
KEEP = 4
# This share of the quick cases is also run unshuffled, and must then agree to rounding.
REPEATED = 0.25


@pytest.fixture(autouse=True)
def _sizes_scaled_down(monkeypatch):
    if POINTS <= 1000:
        for name, size in {
            "kriging.observations.Observations.all_up_to": 250,
            "kriging.survey_trend._ENOUGH": 250,
            "kriging.direct._MEAN_MEMBERS": 250,
            "detection.survey.ALL_SAMPLES_UP_TO": 250,
            "sampling.posterior._EXACT_UP_TO": 250,
            "sampling.posterior._SPREAD": 100,
        }.items():
            monkeypatch.setattr(f"geostat_plugin.engine.{name}", size)
    with single_threaded_blas():
        yield


def allowed(case):
    transformed = case.get("transform", "none") != "none"
    of_mean = case.get("method") == "mean"
    if case["model"] == "unbounded" and (transformed or of_mean or case.get("mean") == "known"):
        return False
    if transformed and case.get("support", "points") != "points":
        return False
    # Repeats that differ need some noise.
    if case["model"] == "exact" and case["layout"] == "repeats":
        return False
    return not (of_mean and case["mean"] == "known")


def every_pair(only=lambda case: True, **options):
    """Each case gets the next layout and the next model that it allows."""
    layouts, models = (np.roll(SURVEYS[key], SEED).tolist() for key in ("layout", "model"))
    cases, turn = [], 0
    for chosen in covering_pairs(
        options, lambda c: allowed({"layout": "", "model": "", **c}), SEED
    ):
        case = None
        while not (case and allowed(case) and only(case)):
            case, turn = (
                {"layout": layouts[turn % 5], "model": models[turn % 6], **chosen},
                turn + 1,
            )
        cases.append(case)
    if len(cases) > 8 and "GEOSTAT_HUNT_SEED" not in os.environ:
        # A step that is in time with neither the five layouts nor the six models.
        cases = cases[::7] + cases[3::14]
    return pytest.mark.parametrize("case", cases, ids=lambda c: "-".join(map(str, c.values())))


def bounded(case):
    return case["model"] != "unbounded"


def _covariate(xy):
    return np.sin(xy[:, 0] / 70) * np.cos(xy[:, 1] / 110)


def _classes(xy):
    """The third is rare."""
    return (xy[:, 0] + xy[:, 1] > 900) + 1.0 * (np.hypot(*(xy - 700).T) < 110)


class Case:
    """A survey drawn from the case's own model, and the parameters that go with it."""

    def __init__(self, case, run):
        self.case, self.run = case, run
        self.random = np.random.default_rng([SEED, zlib.crc32(repr(case).encode())])
        self.xy, self.parameters = self._places(), {"FIELD": "v", "COINCIDENT": KEEP}
        self.parameters["MODEL"] = MODELS[case["model"]]
        self.deviation = self.random.uniform(0, 0.5, POINTS)
        self.scores = self._scores()
        self.values = self._measured(self.scores + self._mean())

    def _places(self):
        layout, seed = self.case["layout"], int(self.random.integers(1 << 30))
        xy = survey(POINTS, layout, seed)[0] / 10
        if layout == "repeats":
            xy[:90], xy[90:96] = xy[0], xy[100:103].repeat(2, axis=0)
        if layout == "clump":
            xy[:120] = xy[0] + self.random.normal(0, 0.3, (120, 2))
        return xy

    def _scores(self):
        text = MODELS[self.case["model"]].replace(
            "linear(slope=0.002)", "exponential(sill=20, scale=1e4)"
        )
        scores = gaussian_fields(text, self.xy, 1, self.random)[:, 0]
        return scores - scores.mean()

    def _mean(self):
        mean, (x, y) = self.case.get("mean"), self.xy.T / 1000 - 0.5
        if mean in ("covariate", "classes"):
            function = _covariate if mean == "covariate" else _classes
            cells = (np.indices((140, 140)).reshape(2, -1).T[:, ::-1] + 0.5) * (10, -10) + (
                -200,
                1200,
            )
            path = write_raster(
                self.run.folder / "covariate.tif",
                function(cells).reshape(140, 140),
                (CORNER[0] - 200, 10, 0, CORNER[1] + 1200, 0, -10),
            )
            key = "COVARIATES" if mean == "covariate" else "CLASS_COVARIATES"
            self.parameters[key] = [QgsRasterLayer(path)]
            return 0.5 * function(self.xy // 10 * 10 + 5)
        self.parameters.update(
            {"known": {"MEAN": 0.0}, "linear": {"TREND": 1}, "quadratic": {"TREND": 2}}.get(
                mean, {}
            )
        )
        return {"linear": x - y, "quadratic": 3 * x * x - y}.get(mean, 0)

    def _measured(self, scores):
        transform, error = self.case.get("transform", "none"), self.case.get("error", "none")
        if "transform" in self.case:
            self.parameters["TRANSFORM"] = TRANSFORMS[transform]
        values = scores if transform == "none" else np.exp(scores)
        if transform == "zeros":
            values = np.maximum(values - 1, 0)
        if error != "none":
            self.parameters.update({"ERROR": 0.3} if error == "same" else {"ERROR_FIELD": "e"})
            noise = self.random.normal(0, 0.3 if error == "same" else self.deviation, POINTS)
            values = (
                values + noise if transform == "none" else np.abs(values + noise * (values > 0))
            )
        return values

    def both_routes(self, algorithm, read, *outputs, **parameters):
        """From all the points, and by the automatic route with the rows shuffled."""
        # Rows that are alike in everything may swap folds, so they are compared as a set.
        errors = self.deviation * ("ERROR_FIELD" in self.parameters)
        _, rows = np.unique(np.c_[self.xy, self.values, errors], axis=0, return_inverse=True)

        def result(neighbours, order):
            columns = {"v": self.values, "e": self.deviation, "row": rows.ravel()}
            layer = make_layer(self.xy[order] + CORNER, **{k: c[order] for k, c in columns.items()})
            asked = {**self.parameters, **parameters, "NEIGHBOURS": neighbours}
            return np.array(read(self.run(algorithm, layer, *outputs, **asked)), float)

        in_order = np.arange(POINTS)
        everything, automatic = result(0, in_order), result(None, self.random.permutation(POINTS))
        if POINTS > 1000 or self.random.random() < REPEATED:
            rounding = 1e-5 * np.nanmax(np.abs(automatic))
            np.testing.assert_allclose(result(None, in_order), automatic, 1e-3, rounding)
        return everything, automatic

    def check_maps(self, algorithm, **parameters):
        def read(result):
            return [read_raster(result[key]).ravel() for key in ("ESTIMATE", "VARIANCE")]

        agree(self.case, *self.both_routes(algorithm, read, "VARIANCE", **GRID, **parameters))


def agree(case, everything, automatic):
    """The gap is small beside the standard error, which is itself nearly the same."""
    np.testing.assert_array_equal(np.isnan(everything), np.isnan(automatic))
    (estimate, variance), found = (
        x[:, np.isfinite(everything[0])] for x in (everything, automatic)
    )
    # Turned back from a transform, a tiny variance is all tail, and says little.
    floor = (1e-3 if case.get("transform", "none") == "none" else 0.05) * np.median(variance)
    gaps = np.abs(found[0] - estimate) / np.sqrt(variance + floor)
    ratios = np.sqrt((found[1] + floor) / (variance + floor))
    # The mean is one number, and a clump one place, so their gaps do not average out.
    assert np.sqrt(np.mean(gaps**2)) < (
        0.5 if case.get("method") == "mean" or case["layout"] == "clump" else 0.2
    )
    assert np.median(ratios) == pytest.approx(1, abs=0.12 if case.get("method") == "mean" else 0.06)
    # A patch holds only part of a clump, so the error there is larger, and is said to be.
    most = 1.4 if case["layout"] == "clump" else 1.25
    assert 0.8 < ratios.min() <= ratios.max() < most
    assert gaps.max() < (most**2 - 1) ** 0.5


def _columns(*names):
    def read(result):
        columns = read_columns(result["OUTPUT"])
        order = (
            np.lexsort((columns["estimate"], columns["row"])) if "row" in columns else slice(None)
        )
        return [columns[name][order] for name in names]

    return read


def test_the_list_of_cases_misses_no_pair():
    options = {"a": (0, 1, 2), "b": (0, 1), "c": (0, 1, 2), "d": (0, 1)}
    cases = covering_pairs(options, lambda case: case["a"] or case["b"])
    met = {pair for case in cases for pair in combinations(case.items(), 2)}
    assert len(met) == 6 + 9 + 6 + 6 + 4 + 6 - 1
    assert len(cases) < 14


@every_pair(**SETUPS, method=("kriging", "mean"), support=("points", "cells"))
def test_kriging(run, case):
    method = int(case["method"] == "mean")
    Case(case, run).check_maps("kriging", METHOD=method, BLOCK=case["support"] == "cells")


def _targets(support, made):
    random = made.random
    if support == "points":
        beside = made.xy[::11] + random.normal(0, 0.5, made.xy[::11].shape)
        return make_layer(
            np.vstack([made.xy[::37], beside, random.uniform(-150, 1150, (99, 2))]) + CORNER
        )
    if support == "blocks":
        return make_layer(random.uniform(200, 800, (4, 2)) + CORNER)
    starts, sizes = random.uniform(0, 600, (5, 2)) + CORNER, (8, 30, 100, 250, 400)
    corners = [(*start, *(start + size)) for start, size in zip(starts, sizes)]
    if support == "lines":
        return make_layer(
            ["LineString({} {}, {} {})".format(*c) for c in corners], kind="LineString"
        )
    shapes = [f"Polygon({box(*c)})" for c in corners]
    shapes.append(f"Polygon({box(*CORNER, *CORNER + 1000)}, {box(*corners[3])})")
    return make_layer(shapes, kind="Polygon")


@every_pair(**SETUPS, support=("points", "blocks", "lines", "polygons"))
def test_predict(run, case):
    made = Case(case, run)
    targets, block = _targets(case["support"], made), 400 * (case["support"] == "blocks")
    agree(
        case,
        *made.both_routes(
            "predict", _columns("estimate", "variance"), TARGETS=targets, BLOCK=block
        ),
    )


@every_pair(**SETUPS, folds=("each", "random", "blocks"))
def test_cross_validation(run, case):
    folds = {"FOLDS": 0 if case["folds"] == "each" else 3, "SPATIAL": case["folds"] == "blocks"}
    agree(
        case,
        *Case(case, run).both_routes("crossvalidation", _columns("estimate", "variance"), **folds),
    )


@every_pair(
    lambda c: c["model"] in ("plain", "short"),
    transform=("none", "log", "zeros"),
    apart=(False, True),
)
def test_cokriging(run, case):
    made = Case(case, run)
    rows = made.random.permutation(POINTS)[: POINTS // 3]
    others = made.scores[rows] + made.random.normal(0, 0.5, len(rows))
    layer = make_layer(
        made.xy[rows] + CORNER + 3 * case["apart"],
        w=np.exp(others) if case["transform"] != "none" else others,
    )
    nugget = 0.1 if case["model"] == "plain" else 0.3
    sills = f"{nugget} {nugget}; {nugget} {nugget + 0.25} | " + "; ".join(
        [f"{1 - nugget} {1 - nugget}"] * 2
    )
    made.parameters["TRANSFORM"] += 1
    made.check_maps("cokriging", SECONDARY=layer, SECONDARY_FIELDS=["w"], SILLS=sills)


@every_pair(
    lambda c: c["model"] in ("plain", "short", "unbounded"),
    thresholds=("0", "-0.5; 0.7"),
    cells=(100, 70),
)
def test_indicator_kriging(run, case):
    everything, automatic = Case(case, run).both_routes(
        "indicatorkriging",
        lambda r: read_raster(r["PROBABILITY"]),
        THRESHOLDS=case["thresholds"],
        **{**GRID, "PIXEL_SIZE": case["cells"]},
    )
    assert np.sqrt(np.mean((automatic - everything) ** 2)) < 0.04


@every_pair(
    lambda c: c["model"] == "plain" or (c["model"], c["method"]) == ("unbounded", 0),
    method=(0, 1, 4),
    outliers=(50, 15),
)
def test_robust_kriging(run, case):
    made = Case(case, run)
    made.values[:: case["outliers"]] += 8
    made.check_maps("robustkriging", METHOD=case["method"])


@every_pair(
    lambda c: c["model"] == "plain",
    method=("additive", "sprinkling", "separate", "three-factors"),
    every=(25, 10),
)
def test_extreme_values(run, case):
    """In the engine, as the algorithm would spend its time on fitting the maps that it compares."""
    made = Case(case, run)
    made.values[:: case["every"]] += 10
    models = {
        "background": Model.parse(MODELS["plain"]),
        "extremes": Model.parse("nugget(1) + exponential(sill=1, range=100)"),
        "indicator": Model.parse("nugget(0.03) + exponential(sill=0.01, range=100)"),
    }
    places, samples = made.random.uniform(-100, 1100, (150, 2)), Samples(made.xy, made.values)
    agree(
        case,
        *(
            ExtremeKriger(samples, 6, case["method"], models, neighbours=k).evaluate(places)[:2]
            for k in (0, None)
        ),
    )


@every_pair(lambda c: bounded(c) or c["conditional"], **SETUPS, conditional=(True, False))
def test_simulation(run, case):
    """The same seed draws the same fields, so each realisation can be compared."""
    made = Case(case, run)
    made.parameters["TRANSFORM"] += 1
    everything, automatic = made.both_routes(
        "simulation",
        lambda r: read_raster(r["OUTPUT"]),
        REALISATIONS=6,
        CONDITIONAL=case["conditional"],
        **GRID,
    )
    gap, spread = np.abs(automatic - everything), everything.std(axis=0)
    assert np.nanmean(gap) < 0.15 * np.nanmean(spread)


@every_pair(lambda c: c["model"] in ("plain", "exact"), mean=("unknown", "linear"), goal=(0, 4))
def test_where_to_sample_next(run, case):
    everything, automatic = Case(case, run).both_routes(
        "nextsamples", _columns("mean_var"), COUNT=5, GOAL=case["goal"], **GRID
    )
    assert automatic == pytest.approx(everything, rel=0.08)
    assert np.ptp(automatic) == pytest.approx(np.ptp(everything), rel=0.25)


@every_pair(lambda c: c["model"] == "plain", known=(False, True), invariant=(0, 1))
def test_abrupt_change_and_its_power(run, case):
    made, among = Case(case, run), {"PIXEL_SIZE": 25, "ALPHA": 0.001}
    everything, automatic = made.both_routes(
        "abruptchange",
        lambda r: np.sqrt(read_raster(r["STATISTIC"])),
        "STATISTIC",
        CURVATURE=case["invariant"],
        MEAN=0 if case["known"] else None,
        **among,
    )
    assert np.nanmean(np.abs(automatic - everything)) < 0.15
    everything, automatic = made.both_routes(
        "detectionpower", lambda r: read_raster(r["POWER"]), KNOWN_MEAN=case["known"], **among
    )
    assert np.nanmean(np.abs(automatic - everything)) < 0.03
