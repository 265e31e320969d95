import numpy as np
import pytest

from geostat_plugin.engine import Model, Progress, Samples
from geostat_plugin.engine.fitting.likelihood import Likelihood
from geostat_plugin.engine.fitting.posterior import Drift, Posterior
from geostat_plugin.engine.survey.warps import candidate_warps
from tests.known import simulated

TEXT = "nugget(0.1) + exponential(sill=1, range=0.4, azimuth=30, ratio=0.5)"


@pytest.mark.parametrize(("count", "kind"), [(50, "warps"), (50, "errors"), (420, "warps")])
def test_the_slopes_are_those_of_the_deviance(count, kind):
    field, random = simulated(TEXT, count), np.random.default_rng(1)
    errors = random.uniform(0, 0.3, count) * (kind == "errors")
    samples = Samples(field.xy, np.exp(field.values / 2), errors)
    functions = np.column_stack([np.ones(count), field.xy[:, 0], random.normal(size=(count, 3))])
    warps = candidate_warps(samples.values) if kind == "warps" else []
    posterior = Posterior(samples, Drift(functions, np.array([0, 1, 1]), [False, True]), warps)
    # A long range, so that the term that holds the sill down has a say.
    vector = np.array([1.0, 0.5, -0.7, -0.4, 0.3, 0.2, 0.3 * (kind == "errors"), 0.4, -0.5])
    free = [i for i in range(9) if i != 6 or kind == "errors"]
    steps = 1e-5 * np.eye(9)[free]
    rises = [posterior.deviance(vector + s)[0] - posterior.deviance(vector - s)[0] for s in steps]
    assert posterior.deviance(vector)[1][free] == pytest.approx(np.array(rises) / 2e-5, 1e-4, 1e-4)


@pytest.mark.parametrize("error", [0, 0.05])
def test_the_model_that_is_written_is_the_one_that_was_scored(error):
    field = simulated(TEXT, 150)
    samples = Samples(field.xy, 40 * field.values, 1600 * error).take(field.spatial_order())
    posterior = Posterior(samples, Drift(np.ones((150, 1))), [])
    posterior.search(Progress())
    other = Likelihood(samples)
    noise = other.fit(Model(nugget=None)).deviance
    assert not posterior.model.is_isotropic
    gain = noise - other.deviance(posterior.model)
    assert posterior.evidence_for_structure() == pytest.approx(gain, abs=0.05)
    for factor in 0.8, 1.25:
        assert other.deviance(posterior.model.rescaled(variance=factor)) > other.deviance(
            posterior.model
        )
