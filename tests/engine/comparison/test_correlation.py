import numpy as np
import pytest
from scipy import stats

from benchmarks.fields import gaussian_fields
from geostat_plugin.engine import GeostatError, Grid, Model, correlate
from tests.known import kinds

XY = Grid(0, 10, 1, 10, 10).centres()
TEXTS = "exponential(sill=1, scale=3)", "exponential(sill=7, scale=2)"
MODELS = tuple(map(Model.parse, TEXTS))


def with_correlation(wanted):
    one, other = np.linalg.qr(np.column_stack([np.ones(100), XY]))[0].T[1:]
    return one, wanted * one + (1 - wanted**2) ** 0.5 * other


def test_exact_values():
    found = correlate(XY, *with_correlation(0.4), *MODELS)
    figures = found.correlation, found.effective_count, found.p_value, found.naive_p_value
    assert figures == pytest.approx((0.4, 22.516563, 0.061655, 0.000037), abs=1e-6)
    white = correlate(XY, *with_correlation(0.4), Model(nugget=1), MODELS[1])
    assert (white.effective_count, white.p_value) == pytest.approx((100, found.naive_p_value))


def test_the_published_rates_of_false_alarms():
    generator = np.random.default_rng(0)
    fields = [stats.zscore(gaussian_fields(text, XY, 20_000, generator)) for text in TEXTS]
    sizes = np.sort(np.abs(np.mean(fields[0] * fields[1], axis=0)))
    assert np.mean(sizes > 0.4) == pytest.approx(0.043, abs=0.005)
    for rate, slack, name in (0.034, 0.005, "p_value"), (0.34, 0.015, "naive_p_value"):
        around = np.quantile(sizes, [1 - rate - slack, 1 - rate + slack])
        above, below = (getattr(correlate(XY, *with_correlation(r), *MODELS), name) for r in around)
        assert above > 0.05 > below


def test_simulation_agrees_with_the_formula_and_repeats():
    first, second = gaussian_fields(TEXTS[1], XY, 2, np.random.default_rng(4)).T
    formula, drawn, again = (
        correlate(XY, first + 0.3 * second, second, method=method)
        for method in ("formula", "simulation", "simulation")
    )
    assert drawn.p_value == again.p_value == pytest.approx(formula.p_value, abs=0.1)


def test_classes_have_a_correlation_ratio():
    values = gaussian_fields(TEXTS[0], XY, 1, np.random.default_rng(1))[:, 0]
    classes = np.array(["sand", "silt", "clay"])[(XY[:, 0] // 4).astype(int)]
    found = correlate(XY, values, [None, *classes[1:]], MODELS[0], classes=True, transform="none")
    groups = [values[1:][classes[1:] == name] for name in set(classes)]
    within = sum(group.var() * len(group) for group in groups) / (99 * values[1:].var())
    assert found.correlation == pytest.approx((1 - within) ** 0.5)
    assert found.naive_p_value == pytest.approx(stats.f_oneway(*groups).pvalue)
    assert found.p_value > 10 * found.naive_p_value


def test_a_shared_trend_counts_unless_it_is_taken_out_and_skew_is_told():
    first, second = np.random.default_rng(0).normal(size=(2, 100)) / 3 + XY[:, 0]
    assert correlate(XY, first, second).correlation > 0.9
    beyond = correlate(XY, first, second, trend=1)
    assert abs(beyond.correlation) < 0.25
    assert beyond.effective_count > 80
    assert "ScoresCorrelated" in kinds(correlate(XY, np.exp(first), second).notes)
    smooth = Model.parse("gaussian(sill=1, range=90)")
    assert "TooFewPatches" in kinds(correlate(XY, first, second, smooth, smooth).notes)


@pytest.mark.parametrize(
    ("second", "options", "reason"),
    [
        (np.ones(100), {}, "constant"),
        (np.arange(99), {}, "one value for each"),
        (np.arange(100), {"classes": True}, "100 class"),
        (np.where(np.arange(100) < 5, np.arange(100), np.nan), {}, "Too few"),
    ],
)
def test_bad_maps_are_refused(second, options, reason):
    with pytest.raises(GeostatError, match=reason):
        correlate(XY, XY[:, 0], second, **options)
