"""Management zones."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import ndimage
from shapely.geometry import Point, Polygon
from shapely.ops import unary_union

from geostat_plugin.engine import GeostatError, Grid, Samples, management_zones
from geostat_plugin.engine.zoning import notes

GRID = Grid.from_bounds((5e5, 4e6, 5e5 + 400, 4e6 + 300), 5)
CORNER = np.array([5e5, 4e6])
X, Y = (GRID.centres() - CORNER).T.reshape(2, *GRID.shape)
# With a pond, a spit that is thinner than a cell, and a second piece.
FIELD = [
    [
        np.add(
            CORNER,
            [(3, 7), (280, 2), (250, 140), (399, 150), (251, 143), (290, 296), (11, 270), (3, 7)],
        ),
        np.add(CORNER, [(90, 90), (140, 95), (120, 150), (90, 90)]),
    ],
    [np.add(CORNER, [(300, 10), (395, 10), (395, 120), (300, 110), (300, 10)])],
]


def noise(seed, smoothing):
    rough = ndimage.gaussian_filter(np.random.default_rng(seed).normal(size=GRID.shape), smoothing)
    return rough / rough.std()


def polygons(zones):
    return [Polygon(patch.rings[0], patch.rings[1:]) for patch in zones.patches]


@settings(max_examples=6)
@given(st.integers(0, 999), st.integers(2, 6), st.sampled_from([0, 300, 4000]), st.booleans())
def test_valid_polygons_tile_the_study_area_and_none_is_too_small(seed, count, smallest, outlined):
    maps = np.array([noise(seed, 1 + seed % 7), noise(seed + 1, 5)])
    maps[0, 20:30, 20:30] = np.nan
    area = FIELD if outlined else None
    zones = management_zones(maps, GRID, count, min_area=smallest, area=area)
    found, whole = polygons(zones), unary_union([Polygon(p[0], p[1:]) for p in FIELD])
    assert all(one.is_valid and one.area >= smallest for one in found)
    wanted = whole.area if outlined else 400 * 300 - 50 * 50
    assert [sum(one.area for one in found), unary_union(found).area] == pytest.approx([wanted] * 2)
    assert not outlined or unary_union(found).symmetric_difference(whole).area < 1e-3
    assert (np.diff(zones.means[:, 0]) >= 0).all()
    assert {patch.zone for patch in zones.patches} == set(range(1, zones.count + 1))


def test_the_same_seed_gives_the_same_zones():
    maps = [noise(0, 4), noise(1, 6)]
    first, second = (management_zones(maps, GRID, 5, seed=7) for _ in range(2))
    assert [one.wkb for one in polygons(first)] == [one.wkb for one in polygons(second)]


@pytest.mark.parametrize("count", [2, 3, 5])
def test_plain_classes_are_advised_and_found(count):
    truth = X // (400 / count)
    zones = management_zones([truth + 0.08 * noise(2, 1), 50 - 9 * truth + noise(3, 1)], GRID)
    assert zones.advised == zones.count == len(zones.patches) == count
    assert np.mean(zones.labels == truth + 1) > 0.98
    assert zones.explained.min() > 0.9
    assert zones.product(range(count)) == pytest.approx(12 / count * np.arange(count), rel=0.03)


def test_a_strip_narrower_than_the_machine_is_merged():
    strip = 1.0 * ((np.abs(X - 100) < 10) | (X > 250))
    counts = [len(management_zones(strip, GRID, 2, min_width=w).patches) for w in (10, 30)]
    assert counts == [4, 2]


def test_an_edge_moves_onto_a_boundary():
    line = np.add(CORNER, [(190, -10), (210, 310)])
    zones = management_zones(X, GRID, 2, min_width=20, boundaries=[line])
    west = polygons(zones)[0]
    assert [west.contains(Point(CORNER + p)) for p in [(196, 10), (204, 290)]] == [False, True]


def test_the_evidence_tells_a_step_from_a_slope():
    random = np.random.default_rng(0)
    xy = random.uniform(0, (400, 300), (80, 2))
    zones, jitter = management_zones(X, GRID, 2), random.normal(0, 0.2, 80)
    step, slope = (
        zones.evidence(Samples(CORNER + xy, z + jitter))
        for z in (3.0 * (xy[:, 0] > 200), xy[:, 0] / 70)
    )
    assert step.steps[2].size == pytest.approx(3, abs=0.3)
    assert step.p_value < 1e-6 < 0.05 < slope.p_value
    assert (step.explained, slope.explained) == pytest.approx((0.98, 0.75), abs=0.06)
    assert step.counts.sum() == 80


def test_what_cannot_be_kept_is_told():
    island = [np.add(CORNER, [(292, 200), (310, 200), (310, 210), (292, 200)])]
    maps = np.where(Y > 200, np.nan, X)
    zones = management_zones(maps, GRID, 12, min_area=9000, area=[*FIELD, island])
    assert {*map(type, zones.notes)} == {
        notes.ZonesExtended,
        notes.IslandsDropped,
        notes.FewerZones,
    }


@pytest.mark.parametrize(
    ("maps", "options", "cause"),
    [
        (X[:5], {}, "shape"),
        (X * np.nan, {}, "overlap"),
        (X * 0 + 7, {}, "same everywhere"),
        (X, {"count": 1}, "from 2 to 12"),
        (X, {"min_area": 1e9}, "larger than the study area"),
        (X, {"min_width": -1}, "above zero"),
    ],
)
def test_refusals(maps, options, cause):
    with pytest.raises(GeostatError, match=cause):
        management_zones(maps, GRID, **options)


@pytest.mark.parametrize("rates", [[1], [1, -1], [1, np.nan]])
def test_each_zone_needs_a_rate(rates):
    with pytest.raises(GeostatError, match="one for each zone"):
        management_zones(X > 200, GRID).product(rates)
