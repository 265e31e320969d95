"""Small, seeded versions of the long experiments."""

import numpy as np
import pytest

from benchmarks import neighbourhoods, outliers, published_detection
from benchmarks.fields import survey
from geostat_plugin.engine import Grid, Samples, cross_validate, krige


@pytest.mark.parametrize("layout", neighbourhoods.LAYOUTS)
def test_the_automatic_neighbourhood_is_closer_and_smoother_than_32_nearest(layout):
    samples, grid = Samples(*survey(1600, layout)), Grid(3000, 7000, 40, 90, 90)
    exact, automatic, nearest = (
        krige(samples, grid, neighbourhoods.MODEL, neighbours=count).estimate
        for count in (0, None, 32)
    )
    gaps = [neighbourhoods.gaps(found, exact) for found in (automatic, nearest)]
    assert gaps[0][0] > 0
    assert np.less_equal(*gaps).all()


def test_detection_rates_are_the_published_ones():
    checks = list(published_detection.detection_rates(published_detection.VARIATIONS[0], layouts=8))
    assert len(checks) >= 8
    assert [check for check in checks if not check.holds] == []


def test_robust_kriging_beats_ordinary_kriging_on_contaminated_data():
    figures = {
        check.name.split(": ")[1]: check.value for check in outliers.default_row("5% replaced", 4)
    }
    assert figures["RMSE over ordinary"] < 0.95
    assert figures["precision"] > 0.8
    assert figures["recall of gross errors"] > 0.9


@pytest.mark.parametrize("layout", neighbourhoods.LAYOUTS)
def test_blended_patches_honour_each_sample_and_can_leave_it_out(layout):
    samples, model = Samples(*survey(1500, layout)), neighbourhoods.MODEL
    np.testing.assert_allclose(
        krige(samples, samples.xy, model).estimate, samples.values, atol=1e-9
    )
    local, exact = (cross_validate(samples, model, neighbours=count) for count in (None, 0))
    assert np.abs(local.estimate - exact.estimate).max() < exact.scores.rmse / 2
