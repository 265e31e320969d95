import numpy as np
import pytest

from benchmarks.fields import gaussian_fields
from geostat_plugin.engine import (
    GeostatError,
    Model,
    Samples,
    cross_validate,
    krige,
    krige_slopes,
    with_dips,
)
from geostat_plugin.engine.interpolation.kriger import Kriger
from geostat_plugin.engine.interpolation.setup import Setup
from geostat_plugin.engine.interpolation.slopes import SlopeKriger, SlopesOverDistance
from tests.known import SIX, SIX_MODEL, SMOOTH_MODEL, at

AROUND = np.array([(0.5, 0), (-0.5, 0), (0, 0.5), (0, -0.5)])


def differences(values):
    return values[::2] - values[1::2]


def test_exact_values():
    found = krige_slopes(SIX, [(2, 2)], SMOOTH_MODEL)
    assert (*found.east, *found.north) == pytest.approx((1.336712, 0.273982), abs=1e-6)
    errors = found.east_error[0] ** 2, found.covariance[0], found.north_error[0] ** 2
    assert errors == pytest.approx((0.095245, 0.011147, 0.104605), abs=1e-6)
    both = with_dips(SIX, [(3, 3)], [45], [270], 0, apparent=True)
    assert at(both, SMOOTH_MODEL) == pytest.approx((12.226300, 1.698192), abs=1e-6)


def test_steepness_and_aspect_are_those_of_the_gradients_law():
    found = krige_slopes(SIX, [(2, 2), (90, 90)], SMOOTH_MODEL)
    law = [1.336712, 0.273982], [[0.095245, 0.011147], [0.011147, 0.104605]]
    x, y = np.random.default_rng(0).multivariate_normal(*law, 100_000).T
    assert found.steepness[0] == pytest.approx(np.hypot(x, y).mean(), abs=0.003)
    assert found.steepness_error[0] == pytest.approx(np.hypot(x, y).std(), abs=0.003)
    assert found.aspect[0] == pytest.approx(258.417, abs=1e-3)
    assert found.aspect_error == pytest.approx([np.degrees(np.arctan2(x, y)).std(), 104], rel=0.03)


@pytest.mark.parametrize(
    ("model", "options"),
    [
        (SIX_MODEL, {}),
        (SIX_MODEL, {"mean": 9}),
        (SIX_MODEL, {"trend": 1}),
        (SIX_MODEL, {"covariates": lambda xy: np.sin(xy[:, 0])}),
        (Model.parse("linear(slope=1)"), {}),
        (Model.parse("thin_plate(slope=1)"), {}),
    ],
)
def test_a_rough_field_has_the_rise_of_its_map_over_a_distance(model, options):
    found = krige_slopes(SIX, [(2, 2)], model, **options)
    assert SlopesOverDistance(2) in found.notes
    ends = krige(SIX, (2, 2) + 2 * AROUND, model, **options).estimate
    assert (*found.east, *found.north) == pytest.approx(differences(ends) / 2)


def test_errors_are_honest_under_the_automatic_warp():
    generator, scores = np.random.default_rng(0), []
    for _ in range(3):
        xy, places = generator.random((120, 2)), generator.uniform(0.1, 0.9, (100, 2))
        every = np.vstack([xy, (places[:, None] + 0.05 * AROUND).reshape(-1, 2)])
        field = np.exp(gaussian_fields("matern(sill=1, range=0.4, nu=1.5)", every, 1, generator))
        found = krige_slopes(Samples(xy, field[:120, 0]), places, distance=0.05)
        true = differences(field[120:, 0])[::2] / 0.05
        scores.append(np.abs(found.east - true) < 2 * found.east_error)
        assert np.corrcoef(found.east, true)[0, 1] > 0.6
    assert 0.88 < np.mean(scores) <= 0.99


def folded(heights, dips, seed=0):
    generator = np.random.default_rng(seed)
    xy, where = generator.uniform(0, 9, (heights, 2)), generator.uniform(0, 9, (dips, 2))
    east, north = np.cos(where).T
    angles = np.degrees([np.arctan(np.hypot(east, north)), np.arctan2(-east, -north)])
    samples = Samples(xy, 100 + np.sin(xy).sum(axis=1))
    return samples, with_dips(samples, where, *angles, 1)


@pytest.mark.parametrize("text", [None, "matern(nu=2.5)", "cubic_spline()"])
def test_dips_help_a_few_boreholes(text):
    places, model = np.random.default_rng(1).uniform(1, 8, (50, 2)), text and Model.parse(text)
    alone, helped = (
        np.std(krige(samples, places, model).estimate - np.sin(places).sum(axis=1))
        for samples in folded(12, 25)
    )
    assert helped < 0.4 * alone


@pytest.mark.parametrize("options", [{}, {"neighbours": 8}, {"mean": 100}, {"trend": 1}])
def test_an_exact_dip_is_met_and_only_heights_are_validated(options):
    samples = with_dips(folded(12, 1)[0], [(4, 5), (np.nan, 0)], [30, 0], [135, 0], 0)
    found = krige_slopes(samples, [(4, 5)], SMOOTH_MODEL, **options)
    assert (*found.steepness, *found.aspect) == pytest.approx((3**-0.5, 135), abs=1e-3)
    assert len(cross_validate(samples, SMOOTH_MODEL, folds=3, **options).estimate) == 12


def test_in_a_rough_field_a_dip_is_the_rise_over_its_length():
    both = with_dips(SIX, [(3, 3)], [45], [90], 0, length=2)
    assert krige_slopes(both, [(3, 3)], SIX_MODEL, distance=2).east[0] == pytest.approx(-1)


def test_patches_take_dips():
    model, places = Model.parse("nugget(1e-4) + gaussian(sill=2, scale=3)"), np.array([(4.0, 5.0)])
    found = krige_slopes(folded(200, 500)[1], places, model)
    assert (*found.east, *found.north) == pytest.approx(np.cos(places[0]), abs=0.02)


def test_what_has_no_meaning_is_refused():
    both = folded(12, 3)[1]
    for reason, work in (
        ("no transform", lambda: at(both, SMOOTH_MODEL, transform="log")),
        ("Only kriging", lambda: at(both, SMOOTH_MODEL, method="idw")),
        ("too rough", lambda: at(both, SIX_MODEL)),
        ("less than 90", lambda: with_dips(SIX, [(0, 0)], [90], [0])),
        ("kriging of amounts", lambda: SlopeKriger(Kriger(SIX, Setup(SIX_MODEL, method="pls")))),
        ("above zero", lambda: krige_slopes(SIX, [(1, 1)], SMOOTH_MODEL, distance=0)),
    ):
        with pytest.raises(GeostatError, match=reason):
            work()
