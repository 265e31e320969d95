import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from geostat_plugin.engine import (
    GeostatError,
    Grid,
    Model,
    Samples,
    cross_validate,
    experimental_variogram,
    fit_variogram,
    krige,
    simulate,
)
from geostat_plugin.engine.fitting.likelihood import Likelihood
from geostat_plugin.engine.survey.trend import Trend
from tests.known import SIX, at

KERNELS = {
    "linear": lambda h: -h,
    "thin_plate": lambda h: h * h * np.log(h + (h == 0)),
    "cubic_spline": lambda h: h**3,
}


def bordered(samples, family, place):
    """The estimate and variance from the textbook's system, with a plane."""
    z = np.append(samples.xy @ (1, 1j), complex(*place))
    drift = np.column_stack([np.ones(len(z)), z.real, z.imag])
    kernel, count = KERNELS[family](abs(z[:, None] - z)), len(samples)
    system = np.block([[kernel[:-1, :-1], drift[:-1]], [drift[:-1].T, np.zeros((3, 3))]])
    side = np.append(kernel[-1, :-1], drift[-1])
    solved = np.linalg.solve(system, side)
    return solved[:count] @ samples.values, -solved @ side


@pytest.mark.parametrize(
    ("family", "estimate", "variance", "fitted"),
    [
        ("linear", 12.143365, 2.297493, 1.151519),
        ("thin_plate", 12.237128, 8.338081, 0.198335),
        ("cubic_spline", 12.405550, 24.543759, 0.032435),
    ],
)
def test_exact_values(family, estimate, variance, fitted):
    found = at(SIX, Model.parse(f"{family}(slope=1)"), trend=1)
    assert found == pytest.approx((estimate, variance), abs=1e-6)
    assert found == pytest.approx(bordered(SIX, family, (2, 2)))
    model = (
        Likelihood(SIX, Trend(SIX.xy, 1).at_samples)
        .fit(Model.parse(f"nugget(0) + {family}()"))
        .model
    )
    assert model.structures[0].sill == pytest.approx(fitted, abs=1e-6)


@settings(max_examples=15)
@given(st.integers(0, 999), st.sampled_from(["thin_plate", "cubic_spline"]), st.integers(-3, 5))
def test_any_layout_and_unit_gives_the_bordered_systems_answer(seed, family, power):
    generator, unit = np.random.default_rng(seed), 10.0**power
    samples = Samples(
        generator.random((40, 2)) * (1, generator.uniform(0.1, 1)), generator.normal(size=40)
    )
    place, model = generator.uniform(-1, 2, 2), Model.parse(f"{family}(slope=1)")
    scaled = Samples(samples.xy * unit, samples.values)
    found = at(scaled, model.rescaled(unit), place * unit)
    assert found == pytest.approx(bordered(samples, family, place), rel=1e-4)


@pytest.mark.parametrize("family", ["thin_plate", "cubic_spline"])
def test_a_large_survey_is_fitted_and_mapped_by_patches(family):
    generator = np.random.default_rng(0)
    xy = generator.uniform(0, 9, (1200, 2))
    samples = Samples(xy + 5e6, np.sin(xy).sum(axis=1) + generator.normal(0, 0.05, 1200))
    places = generator.uniform(1, 8, (30, 2))
    found = krige(samples, places + 5e6, Model.parse(f"{family}()"))
    assert found.model.nugget == pytest.approx(0.0025, rel=0.5)
    assert found.estimate == pytest.approx(np.sin(places).sum(axis=1), abs=0.1)


def test_validation_and_means_of_cells():
    model = Model.parse("thin_plate(slope=1)")
    wanted = bordered(SIX.take(np.arange(1, 6)), "thin_plate", SIX.xy[0])
    found = cross_validate(SIX, model)
    assert (found.estimate[0], found.variance[0]) == pytest.approx(wanted)
    assert at(SIX, model, block=1e-3) == pytest.approx(at(SIX, model), rel=1e-4)


def test_what_has_no_meaning_is_refused():
    model = Model.parse("thin_plate(slope=1)")
    rows = Samples([(x, y) for x in range(9) for y in (0, 50)], np.arange(18) % 5)
    for reason, work in (
        ("with a sill", lambda: at(SIX, model, mean=3)),
        ("with a sill", lambda: at(SIX, model, method="mean")),
        ("spline has none", lambda: simulate(SIX, Grid(0, 1, 1, 2, 2), 1, model)),
        (
            "spline has none",
            lambda: fit_variogram([experimental_variogram(rows)], Model.parse("thin_plate()")),
        ),
        ("on one line", lambda: at(rows, model, neighbours=5)),
    ):
        with pytest.raises(GeostatError, match=reason):
            work()
