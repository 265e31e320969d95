import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.parcels import parcels
from geostat_plugin.engine import (
    DisturbedShapes,
    GeostatError,
    Grid,
    Model,
    Samples,
    disturb_raster,
)
from tests.known import square

PLOT = [[square(0, 0, 100)]]
SMOOTH = Model.parse("exponential(sill=4, scale=500)")


@pytest.mark.parametrize(("model", "exact"), [(Model(nugget=4), 282.899275), (SMOOTH, 140.395430)])
def test_exact_values(model, exact):
    found = DisturbedShapes([PLOT], 3000, model)
    assert found.area_error[0] == pytest.approx(exact, abs=1e-6)
    assert found.areas.std() == pytest.approx(exact, rel=0.05)
    assert found.areas.mean() == pytest.approx(1e4, abs=3 * exact / 3000**0.5)
    assert (found.area[0], found.length[0]) == (1e4, 400)


def test_holes_parts_lines_and_points():
    holed = [[square(0, 0, 100), square(20, 20, 50)], [square(200, 0, 10)[::-1]]]
    shapes = [holed, [np.array([(0, 0), (30, 40)])], [np.array([(5, 5)])], []]
    found = DisturbedShapes(shapes, 2000, Model.parse("exponential(sill=4, range=100)"))
    assert found.area.tolist() == pytest.approx([7600, 0, 0, 0])
    assert found.length.tolist() == pytest.approx([640, 50, 0, 0])
    assert found.area_error[0] == pytest.approx(found.areas[:, 0].std(), rel=0.06)
    assert found.lengths[:, 0].mean() > 640
    (outer, _), _ = found.copy(0)[0]
    assert len(outer) == 17


@settings(max_examples=10)
@given(st.integers(0, 999))
def test_neighbours_keep_their_common_edges(seed):
    rings = [ring.round(9) * 1000 + 5e6 for ring in parcels(8, np.random.default_rng(seed))]
    found = DisturbedShapes(
        [[[ring]] for ring in rings], 2, Model.parse("exponential(sill=4, range=200)")
    )
    edges = [
        pair
        for (rings,) in found.copy(1)
        for pair in zip(map(tuple, rings[0]), map(tuple, rings[0][1:]))
    ]
    outer = [
        edge
        for edge in edges
        if edge[::-1] not in edges
        and edge not in edges[edges.index(edge) + 1 :] + edges[: edges.index(edge)]
    ]
    # Only the rim of the whole square has a single owner.
    assert (np.abs(np.array(outer) - 5e6 - 500).max(axis=2) > 485).all()


def test_check_points_give_the_size_the_bias_and_the_errors_there():
    generator = np.random.default_rng(0)
    xy = np.vstack([square(0, 0, 100), generator.uniform(0, 900, (60, 2))])
    seen = [Samples(xy, generator.normal(bias, 1, 64)) for bias in (5, 0)]
    found = DisturbedShapes([PLOT, [np.array([(450.0, 450.0)])]], 300, checks=tuple(seen))
    assert found.copy(7)[0][0][0][0] == pytest.approx([-one.values[0] for one in seen], abs=1e-6)
    moved = np.array([found.copy(k)[1][0][0] for k in range(300)]) - 450
    assert (*moved.mean(axis=0), *moved.std(axis=0)) == pytest.approx((-5, 0, 1, 1), abs=0.5)


def test_a_raster_is_corrected_where_it_was_checked():
    grid, checks = Grid(0, 10, 1, 10, 10), Samples([(0.5, 9.5), (9.5, 0.5)], [3, -1])
    model = Model.parse("exponential(sill=4, range=2)")
    copies = np.array(list(disturb_raster(np.full((10, 10), 50), grid, 200, model, checks=checks)))
    assert copies[:, 0, 0] == pytest.approx(47, abs=1e-4)
    assert (copies[:, 5].mean(), copies[:, 5].std()) == pytest.approx((50, 2), abs=0.2)


def test_bad_input_is_refused():
    for reason, shapes, model in (
        ("its range", [PLOT], None),
        ("with a sill", [PLOT], Model.parse("linear(slope=1)")),
        ("list of parts", [square(0, 0)], SMOOTH),
    ):
        with pytest.raises(GeostatError, match=reason):
            DisturbedShapes(shapes, 5, model)
