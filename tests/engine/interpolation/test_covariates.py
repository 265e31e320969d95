"""Covariates under the automatic model: curved, shrunk, and dropped if they say nothing."""

import numpy as np
import pytest

from geostat_plugin.engine import (
    Grid,
    Model,
    Samples,
    covariate_gains,
    cross_validate,
    krige,
    simulate,
)
from geostat_plugin.engine.interpolation.kriger import Kriger
from geostat_plugin.engine.interpolation.setup import Setup
from geostat_plugin.engine.kriging.observations import Observations
from tests.known import kinds, simulated

TEXT = "nugget(0.05) + exponential(sill=0.5, range=0.3)"
SHRUNK = Model.parse(f"{TEXT} + covariate(number=1, linear=0.2, curved=0.5)")
GRID = Grid.from_bounds((0, 0, 1, 1), 0.125)


def relief(xy):
    return np.sin(47 * xy[:, 0]) + np.cos(31 * xy[:, 1])


def noise(xy):
    return np.cos(xy @ [[9, 83, 250, 3, 700], [17, -40, 300, -5, 911]])


def valley(count, seed=0):
    """Values that are highest at a middling relief, so that no line can follow them."""
    field = simulated(TEXT, count, seed)
    return field.with_values(field.values - 1.5 * relief(field.xy) ** 2)


def test_a_curved_effect_is_found_among_noise_and_copies():
    field = valley(400)

    def everything(xy):
        return np.column_stack([noise(xy), relief(xy), 2 * relief(xy), np.ones(len(xy))])

    without, helped = (
        krige(field.take(slice(120)), field.xy[120:], covariates=c) for c in (None, everything)
    )
    errors = [np.std(found.estimate - field.values[120:]) for found in (without, helped)]
    assert errors[1] < 0.4 * errors[0]
    assert [e.number for e in helped.model.treatment.effects if e.matters] in ([6], [7])
    again = krige(
        field.take(slice(120)),
        field.xy[120:],
        Model.parse(str(helped.model)),
        covariates=everything,
    )
    np.testing.assert_array_equal(again.variance, helped.variance)
    assert "CovariatesMissing" in kinds(krige(field, [(0, 0)], helped.model).notes)


def test_useless_covariates_change_nothing():
    samples = simulated(TEXT, 100)
    found = krige(samples, GRID, covariates=noise)
    assert found.estimate == pytest.approx(krige(samples, GRID).estimate)
    assert "CovariateLeftOut" in kinds(found.notes)


def test_shrunk_kriging_is_that_of_the_covariance_with_the_effect_in_it():
    samples, targets = valley(40), GRID.centres()
    kriger = Kriger(samples, Setup(SHRUNK, covariates=relief))
    xy = np.vstack([samples.xy, targets])
    curves = kriger.drift(xy)[:, 1:] * np.sqrt(np.array([0.2] + [0.5] * 6) * samples.values.var())
    whole = SHRUNK.covariance(xy, xy) + 0.05 * np.eye(len(xy)) + curves @ curves.T + 1e6
    weights = np.linalg.solve(whole[:40, :40], whole[:40, 40:])
    found = kriger.predict(targets)
    assert found.estimate == pytest.approx(samples.values @ weights, abs=1e-4)
    variance = np.diag(whole[40:, 40:] - whole[40:, :40] @ weights)
    assert found.variance == pytest.approx(variance, rel=1e-4)
    precision = np.linalg.inv(whole[:40, :40])
    left_out = cross_validate(samples, SHRUNK, covariates=relief)
    assert left_out.residual == pytest.approx(
        precision @ samples.values / np.diag(precision), abs=1e-4
    )
    assert left_out.variance == pytest.approx(1 / np.diag(precision), rel=1e-4)
    fields = np.array(list(simulate(samples, GRID, 600, SHRUNK, covariates=relief)))
    assert np.mean(fields.var(axis=0).ravel() / variance) == pytest.approx(1, abs=0.04)


def test_patches_give_the_shrunk_map_of_all_the_points(monkeypatch):
    samples = valley(300)
    exact = krige(samples, GRID, SHRUNK, covariates=relief)
    monkeypatch.setattr(Observations, "all_up_to", 100)
    found = krige(samples, GRID, SHRUNK, covariates=relief)
    assert "LocalNeighbourhoods" in kinds(found.notes)
    assert found.estimate == pytest.approx(exact.estimate, abs=0.03)
    assert found.variance == pytest.approx(exact.variance, rel=0.02)


def test_the_gains_rank_the_covariates_and_leave_out_those_that_cannot_serve():
    samples = valley(100)
    candidates = {
        "noise": lambda xy: noise(xy)[:, 1],
        "relief": relief,
        "half": lambda xy: np.where(xy[:, 0] < 0.5, relief(xy), np.nan),
    }
    gains = covariate_gains(samples, candidates)
    without, helped = (cross_validate(samples, covariates=c).scores.rmse for c in (None, relief))
    assert list(gains.items()) == [("relief", pytest.approx(1 - helped / without)), ("noise", 0)]
    assert covariate_gains(Samples(samples.xy, relief(samples.xy)), {"itself": relief}) == {}
