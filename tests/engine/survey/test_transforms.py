import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import special, stats

from geostat_plugin.engine import Model, Samples, krige
from geostat_plugin.engine.runtime import errors
from geostat_plugin.engine.survey.transforms import TRANSFORMS, BoxCox, Log, Transform
from tests.known import SIX, SIX_MODEL


@given(st.sampled_from(list(TRANSFORMS)), st.integers(0, 999), st.sampled_from([1e-9, 1, 1e12]))
def test_the_way_back_undoes_the_transform(name, seed, unit):
    values = np.exp(np.random.default_rng(seed).standard_normal(40)).round(1) * unit + unit
    transform = TRANSFORMS[name](values)
    np.testing.assert_allclose(transform.back(transform.forward(values)), values, rtol=1e-9)


def test_box_cox_finds_the_likeliest_exponent():
    values = (5 + np.random.default_rng(0).standard_normal(500)) ** 2.5
    assert BoxCox(values).exponent == pytest.approx(stats.boxcox(values)[1], abs=0.006)


def test_the_quadrature_agrees_with_the_lognormal_formulas():
    log, mean, variance = Log(np.ones(1)), np.array([0.3, 2]), np.array([0.2, 0.7])
    np.testing.assert_allclose(
        Transform.moments(log, mean, variance), log.moments(mean, variance), rtol=2e-3
    )


def test_lognormal_kriging_is_unbiased_with_the_right_chances():
    text, random = "nugget(0.1) + exponential(sill=0.7, range=0.5)", np.random.default_rng(0)
    xy = np.vstack([(0.9, 0.9), random.random((6, 2)) * 0.6])
    model = Model.parse(text)
    covariance = model.covariance(xy, xy) + model.noise * np.eye(7)
    # The logarithm of each result is linear in those of the data, so seven runs give its law.
    fields = np.exp(np.vstack([np.zeros(6), np.eye(6)]) + np.linspace(-0.5, 0.5, 6))
    found = [krige(Samples(xy[1:], z), xy[:1], model, transform="log") for z in fields]
    estimate, upper = np.array([(f.estimate[0], f.quantile(0.9)[0]) for f in found]).T
    weights = np.log(estimate[1:] / estimate[0])
    lift, margin = np.log([estimate[0], upper[0]]) - weights @ np.log(fields[0])
    assert lift + weights @ covariance[1:, 1:] @ weights / 2 == pytest.approx(0.4, abs=1e-6)
    miss = np.append(-1, weights)
    assert special.ndtr(margin / np.sqrt(miss @ covariance @ miss)) == pytest.approx(0.9)
    assert found[0].probability(upper[0])[0] == pytest.approx(0.1)


def test_chances_and_quantiles_without_a_transform():
    found, law = krige(SIX, [(2, 2), (4, 0)], SIX_MODEL), stats.norm(12.260126, 2.349238**0.5)
    assert found.probability(13) == pytest.approx([law.sf(13), 1], abs=1e-6)
    assert found.quantile(0.95) == pytest.approx([law.ppf(0.95), 14], abs=1e-5)


def test_normal_scores_keep_estimates_within_the_data():
    samples = SIX.with_values([0, 0, 0, 50, 0, 1])
    found = krige(
        samples,
        np.indices((9, 9)).reshape(2, -1).T,
        Model.parse("gaussian(sill=1, range=8)"),
        transform="normal-scores",
    )
    assert found.estimate.min() >= 0
    with pytest.raises(errors.NotPositive, match="4 are not"):
        krige(samples, [(0, 0)], SIX_MODEL, transform="log")
