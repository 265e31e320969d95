import numpy as np
import pytest
from scipy import stats

from benchmarks.fields import gaussian_fields
from geostat_plugin.engine import (
    GeostatError,
    Grid,
    Model,
    Samples,
    cross_validate,
    krige,
    simulate,
)
from tests.known import SIX, SIX_MODEL, SIX_SITES, at

NAN = np.nan


def at_most_eleven(*rows):
    hidden = np.isin(np.arange(6), rows)
    return Samples(SIX_SITES, np.where(hidden, NAN, SIX.values), at_most=np.full(6, 11))


def test_exact_values():
    one, two = at_most_eleven(2), at_most_eleven(0, 2)
    assert at(one, SIX_MODEL) == pytest.approx((12.615022, 2.410766), abs=1e-6)
    assert at(one, SIX_MODEL, (0, 3)) == pytest.approx((10.102588, 0.593879), abs=1e-6)
    others = SIX.take(np.array([0, 1, 3, 4, 5]))
    assert at(others, SIX_MODEL, (0, 3)) == pytest.approx((13.024079, 3.215661), abs=1e-6)
    assert at(two, SIX_MODEL) == pytest.approx((12.609960, 2.453456), abs=1e-6)
    halves = Samples(SIX_SITES, [5.5, 14, 5.5, 20, 15, 17])
    assert at(halves, SIX_MODEL)[0] == pytest.approx(10.183045, abs=1e-6)


def test_rows_take_a_value_a_bound_or_an_interval():
    low, high = [0, 5, NAN, 2, 7, NAN], [1, NAN, 3, 4, 7, NAN]
    samples = Samples(SIX_SITES, [9, *[NAN] * 5], at_least=low, at_most=high)
    assert samples.values.tolist() == [9, 5, 3, 3, 7]
    assert samples.sides.tolist() == [0, 1, -1, 0, 0]
    assert samples.half_widths.tolist() == [0, 0, 0, 1, 0]
    assert samples.misses(np.array([8, 6, 4, 3.5, 7])).tolist() == [1, 0, -1, 0, 0]
    with pytest.raises(GeostatError, match="such as 4 and 2"):
        Samples(SIX_SITES, [9, *[NAN] * 5], at_least=high, at_most=low)
    with pytest.raises(GeostatError, match="fix the level"):
        at(at_most_eleven(0, 1, 2, 3, 4), SIX_MODEL)


def between(low, high):
    values = np.where(np.arange(6) == 2, NAN, SIX.values)
    return Samples(SIX_SITES, values, at_least=np.full(6, low), at_most=np.full(6, high))


def cut_law(low, high, mean=13.024079, deviation=3.215661**0.5):
    return stats.truncnorm((low - mean) / deviation, (high - mean) / deviation, mean, deviation)


def test_an_interval_with_two_ends_and_zero_under_logarithms():
    law = cut_law(9, 12)
    assert at(between(9, 12), SIX_MODEL, (0, 3)) == pytest.approx((law.mean(), law.var()), abs=1e-5)
    logs = Model.parse("exponential(sill=0.1, range=9) + log()")
    assert at(between(0, 11), logs) == pytest.approx(at(at_most_eleven(2), logs))


def test_simulated_values_have_the_cut_law():
    # Cells are centred on the samples, and on the target of the exact values.
    grid = Grid(-0.5, 3.5, 1, 4, 3)
    maps = np.array(list(simulate(between(9, 12), grid, 1500, SIX_MODEL)))
    assert stats.kstest(maps[:, 0, 0], cut_law(9, 12).cdf).pvalue > 0.01
    maps = np.array(list(simulate(at_most_eleven(0, 2), grid, 1500, SIX_MODEL)))
    assert maps[:, [0, 3], 0].max() <= 11
    assert maps[:, 1, 2].mean() == pytest.approx(12.609759, abs=0.12)
    assert maps[:, 1, 2].var() == pytest.approx(2.454497, rel=0.12)


def boreholes(count, seed=0):
    generator, grid = np.random.default_rng(seed), Grid(0, 1, 1 / 36, 36, 36)
    bedrock = 20 + 5 * gaussian_fields(
        "exponential(sill=1, range=0.4)", grid.centres(), 1, generator
    )
    cells, drilled = generator.permutation(36**2)[:count], generator.uniform(15, 25, count)
    depth = np.where(bedrock[cells, 0] < drilled, bedrock[cells, 0], NAN)
    return Samples(grid.centres(cells), depth, at_least=drilled), grid, cells, bedrock[:, 0]


def test_boreholes_that_did_not_reach_bedrock_beat_leaving_them_out():
    samples, grid, _, bedrock = boreholes(120)
    used, skipped = (
        np.mean((krige(some, grid.centres()).estimate - bedrock) ** 2)
        for some in (samples, samples.take(samples.sides == 0))
    )
    assert used < 0.7 * skipped
    assert cross_validate(samples).scores.coverage > 0.9


def test_a_large_survey_keeps_every_realisation_beyond_its_bounds():
    samples, grid, cells, _ = boreholes(1050)
    model, deeper = Model.parse("exponential(sill=25, range=0.4)"), samples.sides > 0
    for drawn in simulate(samples, grid, 2, model):
        beyond = drawn.ravel()[cells] - samples.values
        assert beyond[deeper].min() > 0
        assert np.abs(beyond[~deeper]).max() < 1e-4
