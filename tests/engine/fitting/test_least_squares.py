import numpy as np
import pytest

from benchmarks.public_data import locations, table
from geostat_plugin.engine import Model, Samples
from geostat_plugin.engine.fitting.least_squares import fit_variogram
from geostat_plugin.engine.variogram.classes import FOUR_DIRECTIONS
from geostat_plugin.engine.variogram.experimental import Variogram, experimental_variogram
from tests.known import gstat, kinds


@pytest.mark.parametrize(("row", "weights"), list(enumerate(["distance", "pairs", "equal"])))
def test_least_squares_matches_gstat(log_zinc, row, weights):
    model = fit_variogram(
        [experimental_variogram(log_zinc)], Model.parse("spherical()"), weights
    ).model
    expected = gstat("fits")[row].tolist()[1:]
    assert (model.nugget, model.structures[0].sill, model.structures[0].range) == pytest.approx(
        expected, rel=2e-3
    )


@pytest.mark.parametrize(("row", "field"), list(enumerate(["zinc", "elev"])))
def test_the_deepest_dip_of_the_misfit_is_found(row, field):
    dots = experimental_variogram(Samples(locations("meuse"), table("meuse")[field]))
    model = fit_variogram([dots], Model.parse("spherical()")).model
    assert (model.nugget, model.structures[0].sill, model.structures[0].range) == pytest.approx(
        gstat("plain_fits")[row].tolist(), rel=0.01
    )


@pytest.mark.parametrize("weights", ["cressie", "distance"])
@pytest.mark.parametrize(
    ("truth", "outline"),
    [
        (
            "nugget(0.2) + spherical(sill=1, range=60, azimuth=120, ratio=0.4)",
            "spherical(azimuth=?, ratio=?)",
        ),
        ("nugget(0.2) + power(slope=0.05, exponent=1.4)", "power()"),
        ("nugget(0.2) + matern(sill=2, range=50, nu=1.2)", "nugget(0.2) + matern()"),
        (
            "nugget(0.1) + spherical(sill=1, range=20) + gaussian(sill=2, range=80)",
            "spherical() + gaussian()",
        ),
        (
            "spherical(sill=1, range=30) + spherical(sill=0.5, range=40, zonal=45)",
            "nugget(0) + spherical() + spherical(zonal=45)",
        ),
    ],
)
def test_least_squares_recovers_exact_curves(truth, outline, weights):
    truth, lags = Model.parse(truth), np.linspace(3, 100, 20)
    variograms = [
        Variogram(lags, truth.variogram(lags, a), np.full(20, 100), a) for a in FOUR_DIRECTIONS
    ]
    model = fit_variogram(variograms, Model.parse(outline), weights).model
    np.testing.assert_allclose(model.variogram(lags, 20), truth.variogram(lags, 20), rtol=0.01)


def test_a_range_on_its_bound_is_pointed_out():
    lags = np.arange(1.0, 11)
    assert kinds(
        fit_variogram([Variogram(lags, lags, np.full(10, 50))], Model.parse("spherical()")).notes
    ) == {"RangeOnBound"}
