import numpy as np
import pytest

from benchmarks.fields import gaussian_fields
from geostat_plugin.engine import Grid, Model, Samples, cross_validate, krige
from geostat_plugin.engine.validation.buffers import matched_buffers
from tests.known import kinds, simulated

TEXT = "nugget(0.02) + exponential(sill=1, range=0.3)"
MODEL = Model.parse(TEXT)
GRID = Grid.from_bounds((0, 0, 1, 1), 0.05)


def clustered(seed):
    """Samples in 25 tight clusters, and the truth on the grid."""
    random = np.random.default_rng(seed)
    xy = np.repeat(random.random((25, 2)), 4, axis=0) + random.normal(0, 0.005, (100, 2))
    values = gaussian_fields(TEXT, np.vstack([xy, GRID.centres()]), 1, random)[:, 0]
    return Samples(xy, values[:100]), values[100:]


@pytest.mark.parametrize(
    "options", [{}, {"trend": 1}, {"neighbours": 9}, {"method": "idw", "neighbours": 9}]
)
def test_each_sample_is_predicted_as_if_its_buffer_had_never_been_sampled(options):
    samples, rows = clustered(0)[0], np.arange(0, 100, 11)
    found = cross_validate(samples, MODEL, matched=True, **options)
    sets = matched_buffers(samples).sets(rows)
    assert max(map(len, sets)) > 4
    for row, barred in zip(rows, sets):
        rest = samples.take(np.setdiff1d(np.arange(100), barred))
        alone = krige(rest, samples.xy[[row]], MODEL, **options)
        assert (found.estimate[row], found.variance[row]) == pytest.approx(
            (*alone.estimate, *alone.variance)
        )


def test_the_default_tells_the_error_of_the_map_where_leaving_one_out_flatters():
    errors = []
    for seed in range(6):
        samples, truth = clustered(seed)
        fair = cross_validate(samples, area=GRID)
        flattered = cross_validate(samples, fair.model, matched=False)
        true = np.sqrt(np.mean((krige(samples, GRID, fair.model).estimate.ravel() - truth) ** 2))
        errors.append([fair.scores.rmse / true, flattered.scores.rmse / true])
        assert "DistancesMatched" in kinds(fair.notes)
        assert "Flattered" in kinds(flattered.notes)
    fair, flattered = np.mean(errors, axis=0)
    assert fair == pytest.approx(1, abs=0.15)
    assert flattered < 0.5


def test_an_even_survey_and_a_variogram_of_ones_own_keep_the_classical_test():
    assert matched_buffers(simulated(TEXT, 200)) is None
    assert matched_buffers(Samples(GRID.centres(), np.arange(400))) is None
    samples = clustered(1)[0]
    own, classical = (cross_validate(samples, MODEL, matched=m) for m in (None, False))
    np.testing.assert_array_equal(own.estimate, classical.estimate)


def test_the_order_of_the_rows_changes_nothing():
    samples, order = clustered(2)[0], np.random.default_rng(0).permutation(100)
    first, shuffled = (cross_validate(s) for s in (samples, samples.take(order)))
    assert shuffled.variance == pytest.approx(first.variance[order])
