"""Tied values under normal scores, and errors of measurement under a transform."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from benchmarks.fields import gaussian_fields
from geostat_plugin.engine import Grid, Model, Samples, cross_validate, krige, simulate
from geostat_plugin.engine.survey.censoring import cut_normal
from geostat_plugin.engine.survey.transforms import NormalScores
from tests.known import SIX, SIX_MODEL, kinds, simulated

LATENT = "nugget(0) + exponential(sill=1, scale=0.05)"
GRID = Grid(0, 1, 0.04, 25, 25)


def censored(share, count=300, seed=0):
    samples = simulated(LATENT, count, seed)
    return samples.with_values(
        10 * np.maximum(samples.values - np.quantile(samples.values, share), 0)
    )


@given(st.floats(-8, 8), st.sampled_from([0.01, 1, np.inf]), st.sampled_from([1, -1]))
def test_the_moments_of_a_cut_normal(start, width, side):
    low, high = sorted([side * start, side * (start + width)])
    found = cut_normal(*(np.array([x]) for x in (2.0, 9.0, 2 + 3 * low, 2 + 3 * high)))
    nodes = np.linspace(max(low, min(high, 0) - 9), min(high, max(low, 0) + 9), 40_001)
    nodes = (nodes[1:] + nodes[:-1]) / 2
    mean = np.average(nodes, weights=stats.norm.pdf(nodes))
    variance = np.average((nodes - mean) ** 2, weights=stats.norm.pdf(nodes))
    assert np.ravel(found) == pytest.approx([2 + 3 * mean, 9 * variance], rel=1e-3, abs=1e-6)


@given(st.integers(0, 999))
def test_gaussian_scores_lead_back_to_each_tied_values_share(seed):
    values = np.random.default_rng(seed).poisson(1.5, 400).astype(float)
    scores = NormalScores(values)
    back = scores.back(stats.norm.ppf((np.arange(40_000) + 0.5) / 40_000))
    for level in 0, 1, 2:
        assert np.mean(back == level) == pytest.approx(np.mean(values == level), abs=0.003)
    moments = scores.moments(np.zeros(1), np.ones(1))
    assert np.ravel(moments) == pytest.approx([values.mean(), values.var()], rel=0.01)


@pytest.mark.parametrize("share", [0.2, 0.6])
def test_the_default_simulation_keeps_the_share_of_zeros_and_the_mean(share):
    samples = censored(share)
    fields = np.array(list(simulate(samples, GRID, 30)))
    assert np.mean(fields > 0) == pytest.approx(1 - share, abs=0.04)
    assert fields.mean() == pytest.approx(samples.values.mean(), rel=0.12)


def test_tied_samples_are_honoured():
    xy = GRID.centres()[::3]
    values = np.maximum(gaussian_fields(LATENT, xy, 1, np.random.default_rng(0))[:, 0], 0.3)
    samples, model = Samples(xy, values), Model.parse(LATENT)
    for field in simulate(samples, GRID, 6, model, transform="normal-scores"):
        np.testing.assert_allclose(field.ravel()[::3], values, atol=1e-5)
    found = krige(samples, xy, model, transform="normal-scores")
    np.testing.assert_allclose(found.estimate, values, atol=1e-5)
    np.testing.assert_array_equal(found.probability(0.3), values > 0.3)
    assert not found.probability(values.max()).any()


def test_chances_of_exceeding_a_tied_value_hold_on_new_samples():
    chances, outcomes, means = [], [], []
    for seed in range(4):
        both = censored(0.6, 900, seed)
        found = krige(
            both.take(np.arange(300)), both.xy[300:], Model.parse(LATENT), transform="normal-scores"
        )
        chances += found.probability(0).tolist()
        outcomes += (both.values[300:] > 0).tolist()
        means.append(found.estimate.mean() / both.values[300:].mean())
    chances, outcomes = np.array(chances), np.array(outcomes)
    for low, high in (0, 0.2), (0.2, 0.6), (0.6, 1):
        rows = (low <= chances) & (chances <= high)
        assert outcomes[rows].mean() == pytest.approx(chances[rows].mean(), abs=0.04)
    assert np.mean(means) == pytest.approx(1, abs=0.08)


def test_the_fit_sees_through_ties_and_its_text_repeats_the_map():
    samples = censored(0.6, 400)
    found = krige(samples, GRID, Model.parse("exponential()"), transform="normal-scores")
    assert found.model.sill == pytest.approx(1, abs=0.3)
    assert found.model.variogram([0.025])[0] == pytest.approx(1 - np.exp(-0.5), rel=0.3)
    again = krige(samples, GRID, Model.parse(str(found.model)), transform="normal-scores")
    np.testing.assert_array_equal(again.estimate, found.estimate)
    scores = cross_validate(samples, found.model, transform="normal-scores").scores
    assert scores.standardised == pytest.approx(1, abs=0.1)


def test_one_noisy_reading_under_logarithms_against_bayes_rule():
    model = Model.parse("nugget(0) + exponential(sill=0.6, range=1)")
    samples = Samples([(0, 0), (1e3, 0)], [4.0, 10], [9, 0])
    found = krige(samples, [(0, 0)], model, transform="log", mean=2.3).prediction
    scores = np.linspace(-4, 6, 5001)
    weights = stats.norm.pdf(scores, 2.3, 0.6**0.5) * stats.norm.pdf(4, np.exp(scores), 3)
    mean = np.average(scores, weights=weights)
    assert found.estimate[0] == pytest.approx(mean, abs=0.005)
    assert found.variance[0] == pytest.approx(
        np.average((scores - mean) ** 2, weights=weights), rel=0.01
    )


def test_errors_under_logarithms_leave_the_map_unbiased():
    text, random, rows = (
        "nugget(0) + exponential(sill=0.6, scale=0.12)",
        np.random.default_rng(0),
        [],
    )
    for _ in range(12):
        xy = random.random((500, 2))
        true = np.exp(2.3 + gaussian_fields(text, xy, 1, random)[:, 0])
        noisy = Samples(xy[:200], np.maximum(true[:200] + random.normal(0, 3, 200), 0.1), 9)
        found = krige(noisy, xy[200:], Model.parse(text), transform="log")
        scores = cross_validate(noisy, Model.parse(text), transform="log").scores
        below = np.mean(true[200:] < found.quantile(0.05))
        rows.append([found.estimate.mean() / true[200:].mean(), below, scores.coverage])
    assert np.mean(rows, axis=0) == pytest.approx([1, 0.05, 0.95], abs=0.02)


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    ("rows", "expected"), [([2], (12.615022, 2.410766)), ([0, 2], (12.609759, 2.454497))]
)
def test_bounds_give_the_moments_found_by_quadrature(rows, expected, sign):
    below = np.isin(np.arange(6), rows)
    samples = Samples(SIX.xy, sign * np.where(below, 11, SIX.values), sides=-sign * below)
    found = krige(samples, [(2, 2)], SIX_MODEL)
    # The sweeps stop at a hundredth of a standard deviation.
    assert (sign * found.estimate[0], found.variance[0]) == pytest.approx(expected, abs=0.01)


def test_a_bound_is_not_missed_by_an_estimate_on_its_side():
    field = simulated(LATENT, 120)
    samples = Samples(field.xy, np.maximum(field.values, 0.4), sides=-1 * (field.values < 0.4))
    found = cross_validate(samples, Model.parse(LATENT))
    agreeing = (samples.sides < 0) & (found.estimate < 0.4)
    assert agreeing.sum() > 30
    assert not found.residual[agreeing].any()
    assert "MostlyBounds" in kinds(found.notes)
