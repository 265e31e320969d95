import numpy as np
import pytest
from scipy import integrate

from benchmarks.fields import square_lattice
from geostat_plugin.engine import Model
from geostat_plugin.engine.variogram.families import FAMILIES

SHAPES = {"matern": (0.5, 0.8, 1.0, 1.5, 2.5, 4.0), "stable": (0.7, 1.6), "power": (0.5, 1.9)}
FUNCTIONS = [kind(shape) for name, kind in FAMILIES.items() for shape in SHAPES.get(name, (0,))]
every_function = pytest.mark.parametrize("function", FUNCTIONS, ids=lambda f: f"{f.name}-{f.shape}")


@pytest.mark.parametrize(
    ("text", "factor"),
    [
        ("exponential(", 2.996),
        ("gaussian(", 1.731),
        ("spherical(", 1),
        ("bessel(", 3.999),
        ("matern(nu=1.5,", 4.744),
        ("matern(nu=2.5,", 5.919),
        ("stable(exponent=0.5,", 2.9957**2),
        ("hole(", np.pi),
    ],
)
def test_practical_ranges(text, factor):
    assert Model.parse(f"{text} sill=1, scale=1)").structures[0].range == pytest.approx(
        factor, abs=6e-4
    )


@every_function
def test_derivatives_match_differences(function):
    r, step = np.array([0.13, 0.6, 0.9, 1.7]), 1e-4
    below, at, above = (function.correlation(r + k * step) for k in (-1, 0, 1))
    first, second = function.derivatives(r)
    np.testing.assert_allclose(first, (above - below) / (2 * step), atol=1e-6)
    np.testing.assert_allclose(second, (above - 2 * at + below) / step**2, atol=1e-5)


@every_function
def test_valid_in_the_plane(function):
    xy = square_lattice(14) * 4
    apart = np.hypot(*(xy[:, None] - xy).T)
    matrix = function.correlation(apart)
    if function.order:
        matrix -= function.bowl(apart.max()) * apart**2
    centring = np.eye(len(xy)) - 1 / len(xy)
    assert np.linalg.eigvalsh(centring @ matrix @ centring).min() > -1e-9


@pytest.mark.parametrize(
    "function", [f for f in FUNCTIONS if f.integral_range], ids=lambda f: f.name
)
def test_integral_ranges(function):
    def ring(r):
        return 2 * np.pi * r * function.correlation(np.array(r))

    total = integrate.quad(ring, 0, 1)[0] + integrate.quad(ring, 1, np.inf)[0]
    assert total == pytest.approx(function.integral_range, rel=1e-4)


def test_cubic_follows_its_formula():
    assert Model.parse("cubic(sill=1, range=2)").variogram(1) == pytest.approx(
        7 / 4 - 8.75 / 8 + 3.5 / 32 - 0.75 / 128
    )


def test_anisotropy_is_clockwise_from_north():
    model = Model.parse("spherical(sill=1, range=100, azimuth=30, ratio=0.25)")
    assert model.variogram(60, 30) == pytest.approx(model.variogram(15, 120))
    assert model.variogram(60, 30) == pytest.approx(1.5 * 0.6 - 0.5 * 0.6**3)


def test_a_zonal_structure_is_flat_along_its_azimuth():
    model = Model.parse("spherical(sill=2, range=10, zonal=70)")
    assert model.variogram(1000, 70) == pytest.approx(0, abs=1e-9)
    assert model.variogram(10, 160) == pytest.approx(2)
