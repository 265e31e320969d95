import numpy as np
import pytest
from scipy import special

from geostat_plugin.engine import (
    GeostatError,
    Model,
    Samples,
    cross_validate,
    fit_model,
    krige,
    screen,
)
from geostat_plugin.engine.fitting.posterior import Drift, Posterior
from geostat_plugin.engine.interpolation.kriger import Kriger
from geostat_plugin.engine.interpolation.setup import Setup
from geostat_plugin.engine.kriging.polygons import polygon_samples
from geostat_plugin.engine.survey.support_messages import SupportsNotUsed
from tests.known import SIX, SIX_SITES, SMOOTH_MODEL, at, square


def blurred(spread):
    return Samples(SIX_SITES, SIX.values, position_errors=spread)


def displaced(count, spread, seed=0):
    generator = np.random.default_rng(seed)
    xy = generator.uniform(0, 10, (count, 2))
    true = xy + generator.normal(0, spread, xy.shape)
    return Samples(xy, np.sin(true).sum(axis=1), position_errors=spread)


def test_exact_values():
    assert at(blurred(1), SMOOTH_MODEL) == pytest.approx((11.989473, 1.914364), abs=1e-6)
    assert at(blurred(0), SMOOTH_MODEL) == pytest.approx((11.886541, 1.723996), abs=1e-6)


def test_a_cusp_is_averaged_as_rices_law_says():
    spreads, xy = np.linspace(0, 1.4, 8), np.column_stack([np.arange(8) ** 2 / 4, np.zeros(8)])
    samples = Samples(xy, np.arange(8), position_errors=spreads)
    data = Kriger(samples, Setup(Model.parse("linear(slope=1)"))).route.observations
    for found, blur, apart in (
        (data.among(np.arange(8))[-1, :-1], np.hypot(1.4, spreads[:-1]), xy[-1, 0] - xy[:-1, 0]),
        (data.to_points(np.array([7]), xy[7] + xy / 4)[:, 0], 1.4, xy[:, 0] / 4),
    ):
        mean = blur * np.sqrt(np.pi / 2) * special.hyp1f1(-0.5, 1, -((apart / blur) ** 2) / 2)
        assert -found == pytest.approx(mean, rel=0.004)


def test_the_variance_is_the_error_that_is_really_made():
    generator, runs = np.random.default_rng(0), 20_000
    data = Kriger(blurred(1), Setup(SMOOTH_MODEL)).route.whole()
    weights = np.append(
        data.weights(data.observations.targets(np.array([(2, 2)]), np.ones((1, 1)))), -1
    )
    places = np.pad(generator.normal(size=(runs, 6, 2)), ((0, 0), (0, 1), (0, 0)))
    places += [*SIX_SITES, (2, 2)]
    lags = places[:, :, None] - places[:, None]
    covariance = SMOOTH_MODEL.covariance_at(lags[..., 0], lags[..., 1]) + np.eye(7)
    assert np.mean(covariance @ weights @ weights) == pytest.approx(1.9148, abs=0.01)


def test_twins_stay_apart_and_only_exact_samples_are_honoured():
    samples = Samples(
        [*SIX_SITES, (0, 0)], [*SIX.values, 16], position_errors=[1, 0, 0, 0, 0, 0, 1]
    )
    model = Model.parse("spherical(sill=3, range=10)")
    assert len(samples) == 7
    assert at(samples, model, (4, 0)) == pytest.approx((14, 0), abs=1e-9)
    assert at(samples, model, (0, 0))[1] > 0.3


def test_a_sloping_drift_adds_its_own_error():
    samples = Samples(SIX_SITES, SIX_SITES @ (3, 4), position_errors=0.5)
    assert Kriger(samples, Setup(SMOOTH_MODEL, trend=1)).noise == pytest.approx([25 / 4] * 6)


@pytest.mark.parametrize("outline", [None, Model.parse("gaussian()")])
def test_the_fit_does_not_count_it_as_a_nugget_too(outline):
    samples = displaced(120, 0.3)
    own, plain = (fit_model(one, outline).model.nugget for one in (samples, samples.at_points()))
    assert own < plain / 2


def test_the_slopes_of_the_fit_are_right_for_every_support():
    shapes = [*(square(x, 3, 2) for x in range(0, 10, 2)), *displaced(15, 0).xy]
    values = np.random.default_rng(0).normal(size=20)
    samples = polygon_samples(shapes, values, 0.1, position_errors=np.arange(20) % 2 * 0.4)
    posterior, vector = Posterior(samples, Drift(np.ones((20, 1))), []), np.linspace(-0.4, 1, 7)
    steps = [
        posterior.deviance(vector + s)[0] - posterior.deviance(vector - s)[0]
        for s in np.eye(7) * 1e-6
    ]
    assert posterior.deviance(vector)[1] == pytest.approx(np.array(steps) / 2e-6, abs=1e-4)


def test_patches_and_validation_of_a_large_survey():
    samples, model = displaced(1100, 0.1), Model.parse("nugget(1e-4) + gaussian(sill=2, scale=3)")
    places = np.array([(5.0, 5.0), (2.2, 7.1)])
    assert krige(samples, places, model).estimate == pytest.approx(np.sin(places).sum(1), abs=0.06)
    assert cross_validate(samples, model, neighbours=12).scores.standardised == pytest.approx(
        1, abs=0.25
    )


def test_other_methods_say_that_they_do_not_use_it_and_bad_errors_are_refused():
    assert SupportsNotUsed() in displaced(40, 0.1).at_points().notes
    assert len(screen(displaced(40, 0.1)).score) == 40
    with pytest.raises(GeostatError, match="position error is missing or negative at 1"):
        blurred([1, 1, 1, 1, 1, -1])
    with pytest.raises(GeostatError, match="Only kriging"):
        at(blurred(1), SMOOTH_MODEL, method="pls")
