import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from geostat_plugin.engine import Model, Samples, fit_model, krige
from geostat_plugin.engine.fitting.likelihood import Likelihood
from geostat_plugin.engine.runtime import errors
from tests.known import kinds, simulated

TEXT = "nugget(0.1) + exponential(sill=1, range=0.3)"


def textbook_deviance(samples, model):
    covariance = model.covariance(samples.xy, samples.xy) + model.noise * np.eye(len(samples))
    inverse = np.linalg.inv(covariance)
    residual = samples.values - (inverse @ samples.values).sum() / inverse.sum()
    return np.linalg.slogdet(covariance)[1] + np.log(inverse.sum()) + residual @ inverse @ residual


def test_the_likelihood_is_the_restricted_one():
    samples = simulated(TEXT, 60)
    one, other = Model.parse(TEXT), Model.parse("nugget(0.4) + spherical(sill=2, range=0.6)")
    likelihood = Likelihood(samples)
    expected = textbook_deviance(samples, one) - textbook_deviance(samples, other)
    assert likelihood.deviance(one) - likelihood.deviance(other) == pytest.approx(
        expected, abs=1e-5
    )


def test_the_fit_is_a_minimum_of_it():
    samples = simulated(TEXT, 120)
    best = fit_model(samples, Model.parse("exponential()")).model
    for length, variance in (1.05, 1), (0.95, 1), (1, 1.05), (1, 0.95):
        assert textbook_deviance(samples, best) < textbook_deviance(
            samples, best.rescaled(length, variance)
        )


def test_blocks_come_close_to_the_exact_fit():
    samples, outline = simulated(TEXT, 700), Model.parse("exponential()")
    exact, blocks = (Likelihood(samples, exact_up_to=limit) for limit in (700, 100))
    assert blocks.count == 700
    assert exact.deviance(blocks.fit(outline).model) - exact.fit(outline).deviance < 1


def test_given_values_are_held():
    samples = simulated(TEXT, 100)
    model = fit_model(
        samples, Model.parse("nugget(0.25) + spherical(scale=0.4) + gaussian(sill=0.125)")
    ).model
    assert (model.nugget, model.structures[0].scale, model.structures[1].sill) == (0.25, 0.4, 0.125)
    assert model.is_complete


def test_an_unbounded_model_is_fitted():
    xy = np.random.default_rng(0).random((300, 2)) * 50
    radius = np.hypot(*xy.T)
    brownian = radius[:, None] + radius - np.hypot(*(xy[:, None] - xy).T)
    values = np.linalg.cholesky(3 * brownian) @ np.random.default_rng(1).standard_normal(300)
    structure = fit_model(Samples(xy, values), Model.parse("nugget(0) + power()")).model.structures[
        0
    ]
    assert (structure.sill, structure.shape) == pytest.approx((3, 1), rel=0.2)


@pytest.mark.parametrize("count", [90, 600])
def test_the_automatic_model_depends_on_neither_units_nor_order(count):
    samples = simulated(TEXT, count)
    order = np.random.default_rng(1).permutation(count)
    other = Samples(samples.xy[order] * 3000 + 5e6, (samples.values[order] + 1000) * 1e-9)
    lags = np.geomspace(0.005, 1, 9)
    plain, scaled = fit_model(samples).model, fit_model(other).model
    np.testing.assert_allclose(
        scaled.variogram(lags * 3000) * 1e18, plain.variogram(lags), rtol=1e-3
    )
    assert fit_model(samples.take(order)).model == plain


def test_anisotropy_is_found_and_not_invented():
    stretched = "nugget(0.05) + exponential(sill=1, range=0.5, azimuth=60, ratio=0.4)"
    fit = fit_model(simulated(stretched, 300, seed=1))
    assert abs(fit.model.structures[0].azimuth - 60) < 15
    assert "Anisotropy" in kinds(fit.notes)
    assert "Anisotropy" not in kinds(fit_model(simulated(TEXT, 300, seed=1)).notes)


def test_a_smooth_field_gets_a_smooth_model():
    model = fit_model(simulated("nugget(1e-6) + gaussian(sill=1, range=0.4)", 120)).model
    assert model.variogram(0.01) < 0.01


def test_what_the_data_show_is_said():
    def said(samples):
        return kinds(krige(samples, [(0.5, 0.5)]).notes)

    field = simulated(TEXT, 150, seed=2)
    assert said(field) == set()
    assert "NoSpatialStructure" in said(simulated("nugget(1)", 150))
    assert "LinearTrend" in said(field.with_values(field.values + 6 * field.xy[:, 0]))
    assert "Warped" in said(field.with_values(np.exp(field.values)))
    assert "FewPoints" in said(simulated(TEXT, 15))


def test_a_constant_field_is_refused():
    with pytest.raises(errors.ConstantField, match="constant"):
        fit_model(Samples(np.random.default_rng(0).random((20, 2)), np.full(20, 0.1)))


LAYOUTS = {
    "scattered": lambda xy: xy,
    "line": lambda xy: xy[:, :1] * [1, 2],
    "twins": lambda xy: np.repeat(xy[::2], 2, axis=0)[: len(xy)] + 1e-9 * xy,
    "stray": lambda xy: np.vstack([xy[1:], (1e5, 1e5)]),
}
VALUES = {
    "noise": lambda xy, z: z,
    "plane": lambda xy, z: xy[:, 0],
    "binary": lambda xy, z: z > np.median(z),
    "spike": lambda xy, z: z == z.max(),
    "heavy": lambda xy, z: np.exp(5 * z),
}


@settings(max_examples=20)
@given(
    st.integers(0, 999),
    st.sampled_from([8, 20, 55]),
    st.sampled_from(list(LAYOUTS)),
    st.sampled_from(list(VALUES)),
)
def test_any_data_get_a_valid_model_and_a_finite_map(seed, count, layout, values):
    random = np.random.default_rng(seed)
    xy = LAYOUTS[layout](random.random((count, 2)))
    found = krige(
        Samples(xy, VALUES[values](xy, random.standard_normal(count))), random.random((20, 2))
    )
    assert Model.parse(str(found.model)) == found.model
    assert np.isfinite(found.estimate).all()
    assert (found.variance >= 0).all()
