"""On the sphere, every route must agree with kriging written out on chords."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.distance import cdist

from geostat_plugin.engine import (
    GeostatError,
    Globe,
    Grid,
    Model,
    Samples,
    cross_validate,
    experimental_variogram,
    fit_model,
    krige,
    simulate,
)
from geostat_plugin.engine.kriging.sums import covariance_of_sums
from geostat_plugin.engine.runtime import notes
from geostat_plugin.engine.survey.globe import spans_a_continent

SCALE, NUGGET = 2e6, 0.05
MODEL = Model.parse(f"nugget({NUGGET}) + exponential(sill=1, scale={SCALE})")
WORLD = Globe()
# Of the sphere with the area of WGS 84, as published.
EARTH = 6_371_007.181


def in_space(degrees):
    east, north = np.radians(degrees).T
    return EARTH * np.c_[np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)]


def anywhere(count, seed=0):
    east, height = np.random.default_rng(seed).uniform(-1, 1, (2, count))
    return np.c_[180 * east, np.degrees(np.arcsin(height))]


def covariance(first, second):
    return np.exp(-cdist(in_space(first), in_space(second)) / SCALE)


def stations(count):
    degrees = anywhere(count)
    among = covariance(degrees, degrees) + NUGGET * np.eye(count)
    values = np.linalg.cholesky(among) @ np.random.default_rng(1).normal(size=count)
    return degrees, among, Samples(WORLD.to_map(degrees), values, space=WORLD)


places = st.tuples(st.floats(-180, 180), st.floats(-90, 90))


@given(places, places, places, st.booleans())
def test_distances_are_chords_on_either_map(centre, first, second, is_world):
    globe = Globe(centre[0], 0 if is_world else centre[1], is_world)
    pair = np.array([first, second])
    # Lambert's map has no single place for the far pole.
    pair = pair[is_world | (cdist(in_space(pair), in_space([centre]))[:, 0] < 1.99 * EARTH)]
    found, wanted = globe(globe.to_map(pair)), in_space(pair)
    assert cdist(found, found) == pytest.approx(cdist(wanted, wanted), abs=20)


def test_the_map_suits_the_survey():
    assert Globe.of(anywhere(200)) == WORLD
    antarctic = Globe.of(np.c_[np.arange(0, 360, 10), np.full(36, -70)])
    assert (antarctic.is_world, antarctic.latitude) == (False, -90)
    with pytest.raises(GeostatError, match="degrees"):
        Globe.of([(500_000, 4_000_000)])


def test_a_stray_does_not_make_a_field_a_continent():
    field = np.random.default_rng(0).normal((140, -35), 0.01, (60, 2))
    assert not spans_a_continent(np.vstack([field, [(0, 0)]]))
    assert spans_a_continent(np.random.default_rng(0).normal((140, -25), 8, (60, 2)))


@pytest.mark.parametrize(
    ("count", "neighbours", "slack"), [(150, None, 1e-6), (150, 60, 0.03), (1300, None, 0.03)]
)
def test_kriging_and_validation_agree_with_the_formulas(count, neighbours, slack):
    degrees, among, samples = stations(count)
    targets = np.vstack([anywhere(300, 5), [(180, 10), (-180, 10), (0, 90), (77, 90)]])
    found = krige(samples, WORLD.to_map(targets), MODEL, mean=0, neighbours=neighbours)
    inverse, links = np.linalg.inv(among), covariance(targets, degrees)
    assert found.estimate == pytest.approx(links @ inverse @ samples.values, abs=slack)
    wanted = 1 + NUGGET - (links @ inverse * links).sum(axis=1)
    assert found.variance == pytest.approx(wanted, abs=slack / 10)
    assert found.estimate[-4::2] == pytest.approx(found.estimate[-3::2], abs=1e-5)
    left_out = cross_validate(samples, MODEL, mean=0, neighbours=neighbours)
    assert left_out.residual == pytest.approx(
        inverse @ samples.values / np.diag(inverse), abs=slack
    )


@pytest.mark.parametrize("trend", [0, 2])
def test_the_automatic_map_has_no_seam(trend):
    north = np.linspace(-80, 80, 33)
    edges = WORLD.to_map(np.c_[np.repeat([-179.999, 179.999], 33), np.tile(north, 2)])
    found = krige(stations(200)[2], edges, trend=trend)
    assert found.estimate[:33] == pytest.approx(found.estimate[33:], abs=2e-3)
    assert found.variance[:33] == pytest.approx(found.variance[33:], rel=0.03)


def test_variograms_and_fits_see_pairs_across_the_edge():
    degrees, _, samples = stations(300)
    distance = cdist(in_space(degrees), in_space(degrees))[np.triu_indices(300, 1)]
    found = experimental_variogram(samples, cutoff=3e6, lags=3)
    assert found.pairs.tolist() == np.histogram(distance, [0, 1e6, 2e6, 3e6])[0].tolist()
    (fitted,) = fit_model(samples, Model.parse("exponential()")).model.structures
    assert fitted.scale / fitted.sill == pytest.approx(SCALE, rel=0.3)


def test_belts_of_latitude_are_found_as_an_anisotropy():
    degrees, random = anywhere(250), np.random.default_rng(0)
    waves = random.normal(0, 1 / EARTH, (100, 3)) * (1.5, 1.5, 8)
    values = np.cos(in_space(degrees) @ waves.T + random.uniform(0, 6.3, 100)).sum(axis=1)
    main = fit_model(Samples(WORLD.to_map(degrees), values, space=WORLD)).model.structures[0]
    assert (main.azimuth, main.ratio) == (90, pytest.approx(1.5 / 8, rel=0.3))


def test_a_place_that_the_map_shows_twice_is_one_sample():
    degrees = np.array([(-180, 20), (180, 20), (0, 90), (45, 90), (0, 0)])
    xy = WORLD.to_map(degrees) * [(1, 1), (-1, 1), (1, 1), (1, 1), (1, 1)]
    assert Samples(xy, [1, 3, 5, 7, 9], space=WORLD).values.tolist() == [2, 6, 9]


@pytest.mark.parametrize("count", [150, 1300])
def test_a_block_is_the_mean_of_its_points(count):
    _, among, samples = stations(count)
    centres, side = WORLD.to_map([(178, 0), (-100, 60), (10, -40)]), 6e5
    found = krige(samples, centres, MODEL, mean=0, block=side)
    offsets = (np.indices((20, 20)).reshape(2, -1).T - 9.5) * side / 20
    for centre, estimate, variance in zip(centres, found.estimate, found.variance):
        nodes = WORLD(centre + offsets)
        links = np.exp(-cdist(nodes, WORLD(samples.xy)) / SCALE).mean(axis=0)
        weights = np.linalg.solve(among, links)
        assert estimate == pytest.approx(weights @ samples.values, abs=0.02)
        own = np.exp(-cdist(nodes, nodes) / SCALE).mean()
        assert variance == pytest.approx(own - weights @ links, rel=0.1)


def test_long_sums_agree_with_every_pair():
    xy = in_space(anywhere(4000))
    # Nodes less samples, as in the error of a mean.
    weights = np.c_[np.full(4000, 1 / 4000), np.where(np.arange(4000) % 10, 1 / 3600, -1 / 400)]
    wanted = weights.T @ np.exp(-cdist(xy, xy) / SCALE) @ weights
    found = covariance_of_sums(MODEL, xy, weights, 1e5)
    assert np.diag(found) == pytest.approx(np.diag(wanted), rel=0.02)


def test_realisations_have_the_kriging_variance_and_no_seam():
    samples, edge = stations(60)[2], -WORLD.to_map([(-180, 0)])[0, 0]
    grid = Grid.from_bounds((-edge, -1e6, edge, 1e6), edge / 60)
    model = Model.parse(f"exponential(sill=1, scale={SCALE})")
    maps = np.array(list(simulate(samples, grid, 300, model, transform="none")))
    kriged = krige(samples, grid, model)
    assert np.mean(maps.var(axis=0) / kriged.variance) == pytest.approx(1, abs=0.06)
    errors = (maps - kriged.estimate)[:, 3]
    across, beside = (np.var(errors[:, 0] - errors[:, other]) for other in (-1, 1))
    assert across == pytest.approx(beside, rel=0.35)


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("circular(sill=1, range=4e6)", notes.CircularOnTheMap()),
        ("spherical(sill=1, range=4e6, azimuth=30, ratio=0.5)", notes.ObliqueOnTheWorld()),
    ],
)
def test_a_model_that_does_not_suit_the_sphere_is_named(text, note):
    assert note in krige(stations(60)[2], [(0, 0)], Model.parse(text)).notes
