import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.fields import gaussian_fields
from benchmarks.public_data import locations, table
from geostat_plugin.engine import Grid, Model, Samples, krige
from geostat_plugin.engine.outliers.clipping import weighted_median
from geostat_plugin.engine.outliers.forward import entry_order
from geostat_plugin.engine.outliers.scenarios import Scenarios
from geostat_plugin.engine.outliers.screening import METHODS, screen
from geostat_plugin.engine.robust.kriger import robust_krige
from tests.known import kinds, simulated

SITES = Samples([(0, 0), (1, 0), (2, 0), (0, 1), (1, 1), (2, 1)], [0.2, 0.5, 0.9, -0.1, 4, 0.6])
MODEL = Model.parse("nugget(0.05) + spherical(sill=0.95, range=4)")
TARGET, FIFTH = np.array([(0.8, 0.6)]), np.arange(6) == 4
TEXT = "nugget(0.05) + exponential(sill=0.95, scale=0.15)"


def pair(found):
    return found.estimate[0], found.variance[0]


def test_weighted_medians():
    values = np.arange(1.0, 5)
    assert weighted_median(values, np.array([0.1, 0.4, 0.3, 0.2])) == 2.5
    assert weighted_median(values, np.array([0.6, -0.2, 0.3, 0.3])) == 2


def test_hawkins_cressie():
    assert pair(krige(SITES, TARGET, MODEL)) == pytest.approx((1.951677, 0.246984), abs=1e-5)
    found = robust_krige(SITES, TARGET, MODEL, method="hawkins-cressie")
    assert found.screening.doubts.cleaned == pytest.approx(
        [0.2, 0.5, 0.9, -0.1, 1.764979, 0.6], abs=1e-5
    )
    assert pair(found) == pytest.approx((0.955213, 0.246984), abs=1e-5)


def test_the_exact_mixture():
    found = robust_krige(SITES, TARGET, MODEL, method="scenarios", centre=0)
    assert pair(found) == pytest.approx((0.301975, 0.328699), abs=1e-5)
    expected = [0.011722, 0.010657, 0.013306, 0.013642, 0.999984, 0.012702]
    assert found.screening.doubts.probability == pytest.approx(expected, abs=1e-5)


def test_one_scenario():
    gaussian, elliptical = (Scenarios(SITES, MODEL, 0.05, 0, flag) for flag in (False, True))
    assert pair(gaussian.mixture(FIFTH[None]).predict(TARGET)) == pytest.approx(
        (0.299880, 0.326435), abs=1e-5
    )
    assert pair(elliptical.mixture(FIFTH[None]).predict(TARGET)) == pytest.approx(
        (0.309009, 0.326502), abs=1e-5
    )
    assert gaussian.log_weight(FIFTH) - gaussian.log_weight(FIFTH & False) == pytest.approx(
        11.610159, abs=1e-5
    )


@given(st.lists(st.booleans(), min_size=6, max_size=6), st.booleans())
def test_quick_flips_equal_the_change_of_weight(scenario, elliptical):
    family, scenario = Scenarios(SITES, MODEL, 0.05, 0, elliptical), np.array(scenario)
    changes = [
        family.log_weight(scenario ^ one) - family.log_weight(scenario)
        for one in np.eye(6, dtype=bool)
    ]
    assert family._flip_gains(scenario) == pytest.approx(changes)


def test_the_forward_search():
    order, residuals = entry_order(SITES, MODEL)
    assert (sorted(order[:2] + 1), (order[2:] + 1).tolist()) == ([3, 4], [1, 6, 2, 5])
    assert residuals[2:] == pytest.approx([0.000928, 0.000953, 0.019124, 5.825276], abs=1e-5)


def test_the_exact_predictor_is_calibrated():
    text, random = "nugget(0.05) + spherical(sill=0.95, range=0.9)", np.random.default_rng(0)
    xy = np.vstack([(0.375, 0.375), 0.25 + 0.25 * np.indices((3, 3)).reshape(2, -1).T])
    variances = []
    for field in gaussian_fields(text, xy, 15, random).T:
        values = np.where(random.random(9) < 0.1, random.normal(0, 10**0.5, 9), field[1:])
        found = robust_krige(
            Samples(xy[1:], values),
            xy[:1],
            Model.parse(text),
            method="scenarios",
            share=0.1,
            centre=0,
        )
        variances.append(found.variance[0])
    assert np.mean(variances) == pytest.approx(0.327, rel=0.1)


@pytest.mark.parametrize("method", METHODS)
def test_every_method_resists_gross_errors(method):
    field = simulated(TEXT, 400)
    samples, bad = field.take(np.arange(200)), np.arange(200) % 25 == 0
    spoilt = samples.with_values(samples.values + 7 * bad * (-1) ** np.arange(200))
    found = robust_krige(spoilt, field.xy[200:], method=method)
    errors = [
        np.std(f.estimate - field.values[200:])
        for f in (found, krige(spoilt, field.xy[200:], Model.parse(TEXT)))
    ]
    assert found.screening.doubts.flagged[bad].all()
    assert errors[0] < 0.88 * errors[1]


def test_clean_data_are_left_alone():
    samples = simulated(TEXT, 300)
    doubts = screen(samples).doubts
    assert doubts.flagged.sum() <= 1
    assert np.median(np.abs(doubts.cleaned - samples.values)) < 0.005


@pytest.mark.parametrize("neighbours", [0, 5])
def test_the_variance_carries_the_doubt_about_the_samples(neighbours):
    found = robust_krige(SITES, SITES.xy, MODEL, neighbours=neighbours)
    np.testing.assert_allclose(found.estimate, found.screening.doubts.cleaned, atol=1e-9)
    np.testing.assert_allclose(found.variance, found.screening.doubts.uncertainty, atol=1e-9)
    assert found.variance[4] > 0.3


def test_the_coal_ash_outlier():
    samples = Samples(locations("coalash"), table("coalash")["coalash"])
    doubts = screen(samples).doubts
    assert doubts.probability[(samples.xy == (5, 6)).all(axis=1)] > 0.99
    assert doubts.flagged.sum() <= 6
    assert "GrossOutliers" in kinds(krige(samples, [(5, 5)]).notes)


@pytest.mark.parametrize(("row", "factor"), [(10, 100), (53, 100), (120, 100), (30, -1)])
def test_meuse_is_clean_until_a_value_is_mistyped(row, factor):
    samples = Samples(locations("meuse"), table("meuse")["zinc"])
    grid, clean = Grid.around(samples.xy, 80), screen(samples)
    assert "JudgedOnLogs" in kinds(clean.notes)
    assert not clean.doubts.flagged.any()
    found = robust_krige(
        samples.with_values(samples.values * np.where(np.arange(155) == row, factor, 1)), grid
    )
    assert np.flatnonzero(found.screening.doubts.flagged).tolist() == [row]
    plain = krige(samples, grid).estimate
    assert np.nanstd(found.estimate - plain) < 0.15 * np.nanstd(plain)


def test_two_gross_errors_among_real_samples_do_not_spoil_the_map():
    measured, truth = table("jura_train")["Co"], table("jura_test")["Co"]
    spoilt, wrong = measured.copy(), [40, 170]
    spoilt[wrong] *= 15
    plain, routine, robust = (
        method(Samples(locations("jura_train"), values), locations("jura_test"))
        for method, values in ((krige, measured), (robust_krige, measured), (robust_krige, spoilt))
    )
    for found in routine, robust:
        assert np.abs(found.estimate - truth).mean() < 1.05 * np.abs(plain.estimate - truth).mean()
    assert robust.estimate.max() < measured.max()
    assert (robust.screening.doubts.probability[wrong] > 0.99).all()


@pytest.mark.parametrize("method", METHODS)
def test_the_user_has_the_last_word(method):
    doubts = screen(SITES, MODEL, method=method, keep=FIFTH, drop=np.arange(6) == 0).doubts
    assert (doubts.probability[4], doubts.cleaned[4], doubts.flagged[0]) == (0, 4, True)


def test_too_few_points_are_not_judged():
    found = screen(simulated(TEXT, 20))
    assert "CannotJudge" in kinds(found.notes)
    assert not found.doubts.probability.any()
