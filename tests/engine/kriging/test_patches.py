"""Where the route for large surveys is hardest pressed: beside samples, and among repeats."""

import numpy as np
import pytest

from benchmarks.fields import survey
from geostat_plugin.engine import Grid, Model, Samples, cross_validate, krige, propose_samples
from geostat_plugin.engine.sampling import posterior
from tests.known import simulated


@pytest.mark.parametrize(("layout", "gap"), [("uniform", 0.1), ("clusters", 10), ("tracks", 0.1)])
def test_the_variance_right_beside_a_sample(layout, gap):
    samples, model = (
        Samples(*survey(1100, layout)),
        Model.parse("exponential(sill=1, scale=600) + nugget(0)"),
    )
    found, exact = (
        krige(samples, samples.xy + np.array([0, gap]), model, neighbours=k) for k in (None, 0)
    )
    np.testing.assert_allclose(found.variance, exact.variance, rtol=0.03)


@pytest.mark.parametrize("first", [True, False])
@pytest.mark.parametrize("places", [30, 1100])
def test_leaving_out_one_of_hundreds_of_repeats(places, first):
    random = np.random.default_rng(0)
    xy = random.random((places, 2))
    xy = np.vstack([xy[random.integers(0, 3, 1400 - places)], xy])[:: 1 if first else -1]
    samples = Samples(xy, random.normal(size=1400), random.uniform(0, 0.5, 1400), "keep")
    model = Model.parse("nugget(0.5) + exponential(sill=0.5, scale=0.06)")
    found, exact = (cross_validate(samples, model, neighbours=k) for k in (None, 0))
    tolerance = 1e-8 if places == 30 else 0.1
    np.testing.assert_allclose(found.estimate, exact.estimate, atol=tolerance)
    np.testing.assert_allclose(found.variance, exact.variance, rtol=tolerance / 10)
    found, exact = (krige(samples, xy[::50], model, neighbours=k).prediction for k in (None, 0))
    np.testing.assert_allclose(found.table, exact.table, atol=tolerance)


def test_a_sample_alone_in_its_class_is_not_predicted_from_itself():
    samples = simulated("nugget(0.1) + exponential(sill=1, range=0.2)", 1300)
    found = cross_validate(
        samples,
        Model.parse("nugget(0.1) + exponential(sill=1, range=0.2)"),
        covariates=lambda xy: 1.0 * (xy == samples.xy[700]).all(axis=1),
    )
    assert np.flatnonzero(np.isnan(found.estimate)).tolist() == [700]


def test_proposals_in_a_survey_too_large_for_one_system(monkeypatch):
    text, grid = "nugget(0.02) + exponential(sill=1, range=0.3)", Grid(0, 1, 0.025, 40, 40)
    samples = simulated(text, 1500)
    exact = propose_samples(samples, grid, 10, Model.parse(text))
    monkeypatch.setattr(posterior, "_EXACT_UP_TO", 500)
    found = propose_samples(samples, grid, 10, Model.parse(text))
    assert np.ptp(found.mean_variance) == pytest.approx(np.ptp(exact.mean_variance), rel=0.03)


def test_a_map_of_rare_highs_keeps_their_total():
    random = np.random.default_rng(0)
    samples = Samples(random.random((20_000, 2)), random.random(20_000) < 0.02)
    model = Model.parse("nugget(0.019) + exponential(sill=0.001, range=0.01)")
    found = krige(samples, Grid(0, 1, 0.01, 100, 100), model)
    assert found.estimate.mean() == pytest.approx(samples.values.mean(), rel=0.04)


@pytest.mark.parametrize("count", [300, 1500])
def test_a_class_that_lies_in_one_fold_costs_only_its_own_samples(count):
    text = "nugget(0.1) + exponential(sill=1, range=0.2)"
    samples = simulated(text, count)

    def corner(xy):
        return 1.0 * (xy < 0.15).all(axis=1)

    found = cross_validate(
        samples, Model.parse(text), folds=3, spatial=True, block_size=0.25, covariates=corner
    )
    np.testing.assert_array_equal(np.isnan(found.estimate), corner(samples.xy))
