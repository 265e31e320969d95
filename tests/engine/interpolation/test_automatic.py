"""The automatic model as a whole: its warp, its limits, its calibration and its text."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.fields import gaussian_fields
from benchmarks.public_data import locations, table
from geostat_plugin.engine import (
    Grid,
    Model,
    Samples,
    cokrige,
    experimental_variogram,
    krige,
    propose_samples,
    robust_krige,
    simulate,
)
from geostat_plugin.engine.interpolation.kriger import Kriger
from geostat_plugin.engine.interpolation.setup import Setup
from geostat_plugin.engine.kriging.supports import Area
from geostat_plugin.engine.survey.warps import Limits, Tamed, Warp
from geostat_plugin.engine.variogram.treatment import UNTREATED
from tests.known import MEUSE_MODEL, kinds, simulated

TEXT = "nugget(0.05) + exponential(sill=1, range=0.4)"
FIELD = simulated(TEXT, 80)
GRID = Grid.from_bounds((0, 0, 1, 1), 0.1)
MEUSE = Samples(locations("meuse"), table("meuse")["zinc"])
SHAPES = {
    "gaussian": lambda z: z,
    "lognormal": lambda z: np.exp(1.5 * z),
    "mirrored": lambda z: -np.exp(1.5 * z),
    "rain": lambda z: np.maximum(z, 0) ** 1.5,
    "percent": lambda z: np.minimum(90 + 15 * z, 100),
}


def shaped(name, samples=FIELD):
    return samples.with_values(SHAPES[name](samples.values))


def answers(found):
    return np.array([found.estimate, found.variance, found.quantile(0.9), found.probability(1.0)])


@pytest.mark.parametrize(
    ("shape", "options"),
    [
        *((shape, {}) for shape in SHAPES),
        *(("lognormal", {"transform": name}) for name in ("log", "box-cox", "normal-scores")),
        ("gaussian", {"lower_bound": -2.5, "upper_bound": 2}),
    ],
)
def test_the_text_alone_repeats_the_map(shape, options):
    first = krige(shaped(shape), GRID, **options)
    again = krige(shaped(shape), GRID, Model.parse(str(first.model)))
    assert again.model == first.model
    np.testing.assert_array_equal(answers(again), answers(first))


def test_a_plain_variogram_or_a_known_mean_gets_no_warp():
    skewed = shaped("lognormal")
    assert krige(skewed, GRID).model.treatment.warp
    assert krige(FIELD, GRID).model.treatment.warp is None
    for options in {"model": Model.parse("spherical()")}, {"mean": 2.0}, {"method": "idw"}:
        found, plain = (krige(skewed, GRID, transform=t, **options) for t in ("automatic", "none"))
        np.testing.assert_array_equal(answers(found), answers(plain))
    assert krige(skewed, GRID, Model.parse(TEXT)).model == Model.parse(TEXT)


@pytest.mark.parametrize("shape", ["lognormal", "rain"])
def test_samples_are_honoured_and_a_mirror_image_is_mapped_as_one(shape):
    samples = shaped(shape)
    at_samples = krige(samples, samples.xy)
    assert at_samples.estimate == pytest.approx(samples.values, abs=1e-5)
    assert at_samples.variance.max() < 1e-8
    found, mirrored = (krige(samples.with_values(k * samples.values), GRID) for k in (1, -1000))
    assert -mirrored.quantile(0.1) / 1000 == pytest.approx(found.quantile(0.9), rel=1e-3, abs=1e-6)
    assert found.quantile(1e-6).min() >= 0


@given(st.floats(-5, 5), st.floats(0.01, 10), st.floats(-20, 20), st.floats(0, 5))
def test_a_tamed_warp_rises_and_turns_back(centre, width, score, step):
    transform = Tamed(Warp(centre, width), np.array([-1.0, 4.0]), Limits(), Limits())
    low, high = transform.back(np.array([score, score + step]))
    assert low <= high
    assert transform.forward(low) == pytest.approx(score, abs=1e-6)


@pytest.mark.parametrize("shape", ["lognormal", "rain", "percent"])
def test_intervals_hold_at_every_level_and_agree_with_the_chances(shape):
    held, chances, above = [], [], []
    # A field that is mostly dry leaves few values to go by.
    fields = 12 if shape == "rain" else 5
    for seed in range(fields):
        field = shaped(shape, simulated(TEXT, 400, seed))
        found, truth = krige(field.take(slice(100)), field.xy[100:]), field.values[100:]
        inside = (found.quantile(0.025) <= truth) & (truth <= found.quantile(0.975))
        held.append(inside[np.argsort(found.estimate)].reshape(3, -1).mean(axis=1))
        level = np.quantile(field.values, 0.4)
        chances.append(found.probability(level).mean())
        # The exact answer, from the Gaussian field behind the values and its true model.
        hidden = simulated(TEXT, 400, seed)
        cut = hidden.values[field.values <= level].max()
        above.append(
            krige(hidden.take(slice(100)), field.xy[100:], Model.parse(TEXT))
            .probability(cut)
            .mean()
        )
        assert ((found.quantile(0.7) > level) == (found.probability(level) > 0.3)).all()
    assert (np.mean(held, axis=0) > 0.92).all()
    assert np.mean(held) < 0.985
    # From one field to the next, the gap has a standard deviation of 0.03.
    assert np.mean(chances) == pytest.approx(np.mean(above), abs=3 * 0.03 / fields**0.5)


def test_the_variance_follows_a_roughness_that_changes_from_place_to_place():
    field = simulated("nugget(0.3) + exponential(sill=1, range=0.1)", 300)
    uneven = field.with_values(field.values * np.where(field.xy[:, 0] < 0.5, 1, 4))
    found = krige(uneven, GRID, transform="none")
    stationary = krige(uneven, GRID, replace(found.model, treatment=UNTREATED))
    scale = found.variance / stationary.variance
    assert scale[:, :3].max() < 0.85
    assert scale[:, 7:].mean() > 1.25


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("transform", ["automatic", "log"])
def test_clean_ground_beside_a_plume_is_mapped_clean(seed, transform):
    random = np.random.default_rng(seed)
    xy = np.vstack([random.normal(0.3, 0.04, (25, 2)), random.random((12, 2))])
    distance = np.hypot(*(xy - 0.3).T)
    wells = Samples(xy, np.maximum(5e4 * np.exp(-distance * 100 + random.normal(size=37)), 0.2))
    found = krige(wells, GRID, transform=transform)
    assert np.median(found.estimate) < 2
    assert "Floor" in kinds(found.notes)


def test_a_gap_in_a_skewed_survey_stays_near_the_data():
    random = np.random.default_rng(0)
    angle, depth = random.uniform(0, 3, 90), random.random(90)
    xy = np.column_stack([np.cos(angle), np.sin(angle)]) * (2 + depth[:, None])
    zinc, lead = (np.exp(3 * np.exp(-3 * depth) + random.normal(0, 0.2, 90)) for _ in range(2))
    samples, grid = Samples(xy, zinc), Grid.from_bounds((-3, -1, 3, 3), 0.25)
    maps = [krige(samples, grid, transform=name) for name in ("automatic", "log")]
    maps.append(cokrige(samples, {"lead": Samples(xy, lead)}, grid))
    assert max(found.estimate.max() for found in maps) < 2 * zinc.max()


def test_on_the_meuse_the_curve_follows_the_dots_and_the_map_the_data():
    kriger = Kriger(MEUSE, Setup())
    dots = experimental_variogram(kriger.data.detrended, cutoff=1000, lags=10)
    assert kriger.model.mean_variogram(dots.distance) == pytest.approx(dots.semivariance, rel=0.25)
    assert np.nanmax(krige(MEUSE, Grid.around(MEUSE.xy, 80)).estimate) < 1.5 * MEUSE.values.max()


def test_no_result_of_any_method_passes_a_bound():
    samples, bounds = shaped("lognormal"), {"lower_bound": 0.1, "upper_bound": 9}
    results = [
        krige(samples, GRID, **bounds),
        krige(samples, GRID, Model.parse(TEXT), block=0.1, **bounds),
        krige(samples, GRID, Model.parse(TEXT), transform="log", **bounds),
        robust_krige(samples, GRID, **bounds),
        cokrige(samples, {"other": FIELD}, GRID, Model.parse(TEXT), **bounds),
    ]
    for found in results:
        values = np.array([found.estimate, found.quantile(0.001), found.quantile(0.999)])
        assert (values.min(), values.max()) == (0.1, 9)
        assert (found.probability(0.09).min(), found.probability(9).max()) == (1, 0)
        assert "BeyondBounds" in kinds(found.notes)
    fields = np.array(list(simulate(samples, GRID, 4, **bounds)))
    assert (fields.min(), fields.max()) == (0.1, 9)


def test_a_limit_of_the_text_yields_to_other_data_and_to_the_user():
    model = Model.parse(f"{TEXT} + limits(lower=0)")
    negative = FIELD.with_values(FIELD.values - 2)
    found = krige(negative, GRID, model)
    assert "LimitDropped" in kinds(found.notes)
    np.testing.assert_array_equal(found.estimate, krige(negative, GRID, Model.parse(TEXT)).estimate)
    positive = FIELD.with_values(FIELD.values - FIELD.values.min())
    assert krige(positive, GRID, lower_bound=-9).quantile(0.001).min() < 0


@pytest.mark.parametrize("shape", ["gaussian", "lognormal", "rain"])
def test_the_mean_of_an_area_is_that_of_the_map(shape):
    kriger = Kriger(shaped(shape), Setup())
    fine = kriger.predict(Grid.from_bounds((0.2, 0.2, 0.6, 0.6), 0.005).centres())
    square = Area([[np.array([(0.2, 0.2), (0.6, 0.2), (0.6, 0.6), (0.2, 0.6), (0.2, 0.2)])]])
    for found in kriger.predict(np.array([(0.4, 0.4)]), 0.4), kriger.predict_mean(square):
        assert found.estimate[0] == pytest.approx(
            fine.estimate.mean(), abs=0.1 * found.std_error[0]
        )
        assert 0 < found.variance[0] < fine.variance.mean() / 4
        assert found.probability(float(found.quantile(0.8)[0])) == pytest.approx(0.2)


def test_the_error_of_a_lognormal_mean_is_honest():
    random, cells = (
        np.random.default_rng(0),
        Grid.from_bounds((0.3, 0.3, 0.7, 0.7), 0.025).centres(),
    )
    xy = np.vstack([FIELD.xy, cells])
    truths = np.exp(0.8 * gaussian_fields(TEXT, xy, 50, random)).T
    model, held = Model.parse(f"{TEXT} + log()").rescaled(variance=0.64), []
    for truth in truths:
        found = krige(Samples(FIELD.xy, truth[:80]), [(0.5, 0.5)], model, block=0.4)
        held.append(found.quantile(0.1)[0] < truth[80:].mean() < found.quantile(0.9)[0])
    assert 0.69 <= np.mean(held) <= 0.92


def test_realisations_have_the_centre_and_the_spread_of_the_map():
    samples = shaped("lognormal")
    mapped = krige(samples, GRID)
    scores = mapped.transform.forward(np.array(list(simulate(samples, GRID, 400))).clip(1e-9))
    deviation = np.sqrt(mapped.prediction.variance)
    assert np.abs((np.median(scores, axis=0) - mapped.prediction.estimate) / deviation).max() < 0.25
    spread = np.diff(np.quantile(scores, [0.1587, 0.8413], axis=0), axis=0)[0] / 2
    assert spread / deviation == pytest.approx(np.ones(GRID.shape), abs=0.2)


def test_proposals_cut_the_variance_that_the_map_shows():
    samples = shaped("lognormal")
    found = propose_samples(samples, GRID, 3, goal="largest-variance")
    variance = krige(samples, GRID).variance
    assert found.mean_variance[0] == pytest.approx(variance.mean(), rel=0.01)
    # The nugget's part, which no sample can cut, may be larger elsewhere.
    assert found.variance[0] >= np.sort(variance.ravel())[-3]


def test_robust_kriging_repeats_from_its_text_and_keeps_the_sign():
    samples = shaped("lognormal")
    samples.values[5] = -999
    first = robust_krige(samples, GRID)
    assert first.model.treatment.warp
    assert first.quantile(0.001).min() >= 0
    np.testing.assert_array_equal(answers(robust_krige(samples, GRID, first.model)), answers(first))


def test_values_that_stand_in_for_outliers_do_not_shrink_the_variance():
    field = simulated(TEXT, 150)
    bad = np.arange(150) % 6 == 0
    spoilt = field.with_values(field.values + 40 * bad)
    found, without = robust_krige(spoilt, GRID, keep=~bad, drop=bad), krige(field.take(~bad), GRID)
    assert found.variance.mean() == pytest.approx(without.variance.mean(), rel=0.1)


def test_the_text_wins_over_another_transform_and_says_so():
    model = Model.parse(f"{MEUSE_MODEL} + log()")
    found, plain = (
        krige(MEUSE, MEUSE.xy + 9, m, transform=t)
        for m, t in ((model, "box-cox"), (MEUSE_MODEL, "log"))
    )
    np.testing.assert_array_equal(answers(found), answers(plain))
    assert "TransformNotUsed" in kinds(found.notes)
