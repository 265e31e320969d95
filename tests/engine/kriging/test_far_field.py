import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from geostat_plugin.engine import Grid, Model, Samples, krige
from geostat_plugin.engine.kriging import far_field

GRID = Grid(0, 1000, 5, 200, 200)
MODELS = [
    "nugget(0.1) + exponential(sill=1, scale=100)",
    "exponential(sill=1, scale=300, azimuth=30, ratio=0.3)",
    "nugget(0.1) + spherical(sill=1, range=200)",
    "nugget(0.01) + gaussian(sill=1, range=90)",
    "matern(sill=1, range=200, nu=2.5)",
    "linear(slope=0.01)",
    "thin_plate(slope=1e-4)",
    "nugget(0.1) + hole(sill=1, range=50)",
    "nugget(0.1) + exponential(sill=1, range=90, zonal=30)",
]


def assert_as_one_by_one(xy, model, grid=GRID, **options):
    """So few cells are no lattice, so each gets its own covariances."""
    random = np.random.default_rng(0)
    samples = Samples(xy, np.sin(xy[:, 0] / 90) + random.normal(0, 0.2, len(xy)))
    some = random.permutation(np.prod(grid.shape))[:250]
    whole = krige(samples, grid, model, neighbours=0, **options)
    alone = krige(samples, grid.centres(some), model, neighbours=0, **options)
    np.testing.assert_allclose(whole.estimate.flat[some], alone.estimate, rtol=0, atol=1e-6)
    np.testing.assert_allclose(whole.variance.flat[some], alone.variance, rtol=1e-6, atol=1e-9)


@pytest.mark.parametrize("text", MODELS)
def test_a_map_has_the_values_of_its_cells_kriged_one_by_one(text):
    assert_as_one_by_one(np.random.default_rng(1).uniform(0, 1000, (300, 2)), Model.parse(text))


@settings(max_examples=8)
@given(st.integers(0, 999), st.floats(5, 400), st.floats(30, 3000), st.sampled_from([0, 1e-3, 0.5]))
def test_clusters_and_samples_on_cells_keep_it_exact(seed, spread, reach, nugget):
    random = np.random.default_rng(seed)
    clusters = random.uniform(0, 1000, (5, 1, 2)) + random.normal(0, spread, (5, 40, 2))
    xy = np.vstack([*clusters, GRID.centres(random.permutation(40_000)[:20])])
    assert_as_one_by_one(xy, Model.parse(f"nugget({nugget}) + exponential(sill=1, range={reach})"))


def test_most_covariances_of_a_fine_map_are_never_computed(monkeypatch):
    counts, exact = [], far_field.FarField._at

    def counted(self, near, xy):
        counts.append(len(near) * len(xy))
        return exact(self, near, xy)

    monkeypatch.setattr(far_field.FarField, "_at", counted)
    xy = np.random.default_rng(2).uniform(0, 1000, (600, 2))
    assert_as_one_by_one(xy, Model.parse(MODELS[0]))
    assert 0 < sum(counts) < 0.5 * 600 * 200**2
