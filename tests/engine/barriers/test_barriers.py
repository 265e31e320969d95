"""Distances round barriers, and a value that is known along an edge."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from shapely.geometry import LineString

from benchmarks.fields import square_lattice
from geostat_plugin.engine import (
    Edge,
    GeostatError,
    Grid,
    Model,
    Samples,
    cross_validate,
    krige,
    simulate,
    with_barriers,
)
from geostat_plugin.engine.barriers import embedding
from geostat_plugin.engine.barriers.lattice import Lattice, open_ways
from geostat_plugin.engine.barriers.walls import Walls

MODEL = Model.parse("nugget(0.04) + matern(sill=30, range=1500, nu=1.5)")
XY = square_lattice(12) * 1000
SPIT = [(500, -50), (500, 800)]


def round_the_tip(xy):
    return 10 + 3 * np.arctan2(xy[:, 0] - 500, xy[:, 1] - 800)


SAMPLES = Samples(XY, round_the_tip(XY))
BESIDE = np.array([(x, y) for x in (480, 495, 505, 520) for y in range(50, 600, 50)], dtype=float)


@pytest.fixture(scope="module", autouse=True)
def _coarse_lattice():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("geostat_plugin.engine.barriers.lattice._NODES", 4_000)
        yield


@pytest.fixture(scope="module")
def bays():
    return with_barriers(SAMPLES, [SPIT])


def kinds(samples):
    return [type(note) for note in samples.notes]


@given(st.integers(0, 10_000))
def test_crossings_are_those_that_shapely_finds(seed):
    random = np.random.default_rng(seed)
    line, first = random.uniform(-3, 13, (6, 2)), random.uniform(1, 9, (40, 2))
    second = first + random.uniform(-1, 1, first.shape)
    wanted = [LineString(step).intersects(LineString(line)) for step in zip(first, second)]
    assert Walls([line], np.zeros(2), np.full(2, 10), 0.5).cross(first, second).tolist() == wanted


def test_without_a_barrier_the_lattice_gives_the_open_ways():
    lattice = Lattice(XY, [])
    inside = np.flatnonzero(lattice.inside)
    gaps = lattice.xy[inside] - lattice.xy[inside[700]]
    assert lattice.ways_from(inside[700])[inside] == pytest.approx(open_ways(gaps))


def test_the_distance_across_a_spit_is_about_the_way_round_its_tip(bays):
    for y in 100, 300, 500:
        west, east = bays.space(np.array([(450.0, y), (550.0, y)]))
        assert np.linalg.norm(west - east) == pytest.approx(2 * np.hypot(50, 800 - y), rel=0.1)
    assert kinds(bays) == [embedding.BarriersUsed]


def test_nothing_leaks_across_a_spit(bays):
    plain, parted = (
        krige(one, BESIDE, MODEL).estimate - round_the_tip(BESIDE) for one in (SAMPLES, bays)
    )
    assert np.sqrt(np.mean(parted**2)) < 0.4 < 3 < np.abs(plain).min()


def test_validation_and_simulation_follow_the_barrier(bays):
    plain, parted = (cross_validate(one, MODEL).scores.rmse for one in (SAMPLES, bays))
    assert parted < plain / 2
    grid = Grid.from_bounds((480, 200, 520, 220), 20)
    fields = np.array(list(simulate(bays, grid, 200, MODEL))).reshape(200, 2)
    kriged = krige(bays, grid.centres(), MODEL)
    assert fields.mean(axis=0) == pytest.approx(kriged.estimate, abs=0.4)
    assert fields.std(axis=0) == pytest.approx(kriged.std_error, rel=0.25)


@pytest.mark.parametrize(
    "line", [[(1100, -1e7), (1100, 1e7)], [(300, 300), (310, 300), (310, 310), (300, 300)]]
)
def test_an_irrelevant_barrier_changes_nothing(line):
    parted = with_barriers(SAMPLES, [line])
    assert krige(parted, BESIDE, MODEL).estimate == pytest.approx(
        krige(SAMPLES, BESIDE, MODEL).estimate
    )
    assert kinds(parted) == [embedding.BarriersIdle]


def test_parts_that_no_way_joins_share_only_their_mean():
    model, east = Model.parse("exponential(sill=1, range=300)"), XY[:, 0] > 500
    parted = with_barriers(SAMPLES, [[(500, -1), (500, 1001)]])
    alone = krige(SAMPLES.take(east), [(501, 400)], model, mean=10)
    assert krige(parted, [(501, 400)], model, mean=10).estimate == pytest.approx(
        alone.estimate, abs=1e-3
    )
    assert kinds(parted) == [embedding.SeparateParts]


def test_more_barriers_than_can_be_followed_are_reported():
    comb = [[(x, 0), (x, 800)] for x in range(100, 1000, 100)]
    assert embedding.BarriersLeak in kinds(with_barriers(SAMPLES, comb))


def test_a_family_that_is_not_valid_round_barriers_is_refused(bays):
    with pytest.raises(GeostatError, match="exponential"):
        krige(bays, BESIDE, Model.parse("spherical(sill=1, range=300)"))


@pytest.mark.parametrize("line", [[(0, 0), (np.nan, 1)], [1, 2, 3]])
def test_bad_lines_are_refused(line):
    with pytest.raises(GeostatError):
        with_barriers(SAMPLES, [line])


def test_a_lake_shelves_to_its_shore():
    random = np.random.default_rng(0)
    turn = np.linspace(0, 2 * np.pi, 49)
    shore = 200 * np.column_stack([np.cos(turn), np.sin(turn)])
    xy = random.uniform(-105, 105, (70, 2))
    soundings = Samples(xy, 9 * (1 - (np.hypot(*xy.T) / 200) ** 4) + random.normal(0, 0.1, 70))
    places = np.vstack([0.995 * shore, [(0, 0)]])
    result = krige(soundings, places, edge=Edge([[shore]], 0))
    assert 0 <= result.estimate[:-1].min() <= result.estimate[:-1].max() < 0.5
    assert result.estimate[-1] == pytest.approx(9, abs=0.2)
    assert len(cross_validate(soundings, result.model, edge=Edge([[shore]], 0)).estimate) == 70
