import numpy as np
import pytest
from scipy import stats

from geostat_plugin.engine.tails.fitting import (
    TiedResiduals,
    TooFewResiduals,
    fit_stable,
    fit_tails,
    press_estimate,
)
from geostat_plugin.engine.tails.law import StableLaw
from geostat_plugin.engine.tails.residuals import median_polish, raster_residuals
from geostat_plugin.engine.tails.sheet import sheet_increments, simulate_sheet


@pytest.mark.parametrize(
    ("alpha", "beta", "densities"),
    [
        (1.5, 0, [0.0845396, 0.2873528, 0.2020382, 0.0071117, 0.0000619]),
        (1.5, 0.5, [0.0729515, 0.2842838, 0.1985730, 0.0113306, 0.0000959]),
        (1.2, 0.6, [0.0475945, 0.2843141, 0.1776725, 0.0179307, 0.0003217]),
        (1.8, 0.3, [0.0939886, 0.2829166, 0.2135349, 0.0043243, 0.0000161]),
        (1.0, 0.5, [0.0408867, 0.2925205, 0.1599363, 0.0192214, 0.0005579]),
    ],
)
def test_densities(alpha, beta, densities):
    found = StableLaw(alpha, beta).density([-2, 0, 1, 5, 30])
    assert found[:4] == pytest.approx(densities[:4], rel=1e-3)
    assert found[4] == pytest.approx(densities[4], rel=1e-2)


def test_log_likelihood_and_area_scaling():
    assert np.log(StableLaw(1.5, 0.5).density([-2, 0, 1, 5])).sum() == pytest.approx(
        -9.9726, abs=1e-3
    )
    for law, expected in (
        (StableLaw(1.5, 0.5, 4, 3), (1.587401, 0.456299)),
        (StableLaw(1, 0.5), (0.25, -0.110318)),
    ):
        quarter = law.over_area(0.25)
        assert (quarter.scale, quarter.location) == pytest.approx(expected, abs=1e-6)
        assert quarter.over_area(4).location == pytest.approx(law.location)


@pytest.mark.parametrize(
    ("law", "known"),
    [(StableLaw(1, 0, 2, 5), stats.cauchy(5, 2)), (StableLaw(2), stats.norm(0, 2**0.5))],
)
def test_quantiles_of_the_laws_with_closed_forms(law, known):
    chances = np.array([0.001, 0.05, 0.6, 0.99])
    assert law.quantile(chances) == pytest.approx(known.ppf(chances), rel=5e-3)
    assert law.chance_below(known.ppf(chances)) == pytest.approx(chances, rel=5e-3)


def test_draws():
    chances, random = [0.05, 0.25, 0.5, 0.75, 0.95], np.random.default_rng(0)
    assert np.quantile(StableLaw(1.5, 0.5).draw((10**6,), random), chances) == pytest.approx(
        [-2.25, -0.78, 0.13, 1.20, 3.94], abs=0.04
    )
    law = StableLaw(1, 0.5)
    assert law.chance_below(np.quantile(law.draw((10**5,), random), chances)) == pytest.approx(
        chances, abs=0.005
    )


def test_increments():
    sheet = [[1, 3, 6], [5, 12, 21]]
    assert sheet_increments(sheet).tolist() == [[1, 2, 3], [4, 5, 6]]
    assert sheet_increments(sheet, zero_on_axes=False).tolist() == [[5, 6]]


def test_simulated_sheets_give_their_law_back():
    cells = [
        sheet_increments(simulate_sheet(StableLaw(1.2, 0.6), 32, 32, seed)) for seed in range(40)
    ]
    likely, quick = (
        np.array([fit(c).alpha for c in cells]) - 1.2 for fit in (fit_stable, press_estimate)
    )
    assert np.sqrt(np.mean(likely**2)) < min(0.056, np.sqrt(np.mean(quick**2)))
    assert np.mean([press_estimate(c).beta for c in cells]) == pytest.approx(0.6, abs=0.1)


def test_the_interval_and_the_test_of_normality():
    random = np.random.default_rng(0)
    heavy = fit_tails(StableLaw(1.6, 0.3, 1e-9, 5e-9).draw((2000,), random))
    assert heavy.interval[0] < 1.6 < heavy.interval[1]
    assert np.ptp(heavy.interval) == pytest.approx(2 * 1.96 * 1.5 / 2000**0.5, rel=0.2)
    assert heavy.law.scale == pytest.approx(1e-9, rel=0.07)
    assert not heavy.is_normal
    normal = [fit_tails(random.standard_normal(300)) for _ in range(8)]
    assert sum(not fit.is_normal for fit in normal) <= 2
    assert all(fit.interval[1] == 2 for fit in normal if fit.is_normal)


def test_raster_residuals_show_the_noise_under_a_trend():
    random = np.random.default_rng(0)
    trend = np.add.outer(np.sin(np.arange(30) / 5), np.arange(40) / 10)
    trend[3, 4] = np.nan
    np.testing.assert_allclose(median_polish(trend), trend * 0, atol=0.02)
    for alpha in 2, 1.5:
        residuals, _ = raster_residuals(
            trend + StableLaw(alpha, scale=0.1).draw(trend.shape, random), (1, 1)
        )
        assert fit_tails(residuals).law.alpha == pytest.approx(alpha, abs=0.17)


def test_unfit_values_are_refused():
    with pytest.raises(TooFewResiduals):
        fit_tails(np.arange(99))
    with pytest.raises(TiedResiduals):
        fit_tails(np.arange(200) > 180)
