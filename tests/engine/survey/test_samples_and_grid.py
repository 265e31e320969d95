import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from geostat_plugin.engine import Grid, Samples
from geostat_plugin.engine.runtime import errors, notes
from geostat_plugin.engine.survey.grid import map_pixel_size
from geostat_plugin.engine.survey.mapping import tiles_of


def test_missing_rows_are_skipped_and_counted():
    samples = Samples([(0, 0), (1, 0), (np.nan, 0), (2, 0), (3, 0)], [0, None, 5, np.inf, 7])
    assert samples.values.tolist() == [0, 7]
    assert samples.sample_of_row.tolist() == [0, -1, -1, -1, 1]
    assert samples.notes == (notes.MissingLocations(1), notes.MissingValues(2))


@pytest.mark.parametrize(
    ("how", "values"),
    [
        ("mean", [4, 5]),
        ("median", [2, 5]),
        ("minimum", [1, 5]),
        ("maximum", [9, 5]),
        ("keep", [9, 5, 1, 2]),
    ],
)
def test_coincident_points(how, values):
    samples = Samples([(3, 3), (0, 0), (3, 3), (3, 3)], [9, 5, 1, 2], coincident=how)
    assert samples.values.tolist() == values
    assert (samples.notes[0].count, samples.notes[0].locations) == (3, 1)


def test_an_average_has_a_smaller_error():
    assert Samples([(0, 0), (0, 0)], [1, 2], errors=[4, 8]).errors.tolist() == [3]


def test_the_spatial_order_ignores_that_of_rows_that_differ_only_in_their_error():
    for variances in [1, 2], [2, 1]:
        samples = Samples([(0, 0), (0, 0)], [5, 5], variances, "keep")
        assert samples.errors[samples.spatial_order()].tolist() == [1, 2]


def test_wrong_arrays_are_refused():
    with pytest.raises(errors.BadArrays):
        Samples(np.zeros((2, 5)), np.zeros(5))
    with pytest.raises(errors.BadMeasurementErrors):
        Samples(SQUARE, [1, 2, 3, 4], errors=[1, -1, 1, 1])


SQUARE = np.array([(0, 0), (10, 0), (0, 10), (10, 10)], dtype=float)


def test_the_grid_starts_top_left_and_grows():
    grid = Grid.from_bounds((100, 200, 125, 212), pixel_size=10)
    assert grid.shape == (2, 3)
    assert grid.bounds == (100, 192, 130, 212)
    assert grid.centres()[[0, -1]].tolist() == [[105, 207], [125, 197]]


@given(st.integers(1, 900), st.sampled_from([0.1, 0.3, 1 / 3, 40]), st.floats(-1e6, 1e6))
def test_rounding_never_adds_a_cell(cells, size, start):
    assert Grid.from_bounds((start, start, start + cells * size, start + size), size).shape == (
        1,
        cells,
    )


def test_cells_well_outside_the_hull_are_left_out():
    triangle = np.random.default_rng(0).dirichlet([1, 1, 1], 300) @ SQUARE[:3]
    grid = Grid.around(triangle, 0.1)
    inside = grid.inside()
    assert inside[tuple(grid.positions(triangle).astype(int).T)].all()
    assert not inside[grid.centres().sum(axis=1).reshape(grid.shape) > 10.6].any()


def test_points_on_a_line_still_get_a_grid():
    line = np.column_stack([np.arange(20.0), np.zeros(20)])
    assert Grid.around(line, map_pixel_size(line)).inside().any()


def test_too_many_cells_suggest_a_size_that_works():
    with pytest.raises(errors.TooManyCells) as caught:
        Grid.from_bounds((0, 0, 4000, 3000), 0.0001)
    assert Grid.from_bounds((0, 0, 4000, 3000), caught.value.suggestion).columns <= 2000


@given(st.integers(1, 700), st.integers(1, 700))
def test_tiles_give_each_cell_once_and_leave_no_sliver_along_the_longer_side(rows, columns):
    grid = Grid(0, rows, 1, rows, columns)
    found, sides = np.zeros((2, rows, columns)), set()
    for tile, layers in tiles_of(np.transpose, grid):
        found[(slice(None), *tile.slices)] += layers
        sides.add(tile.rows if rows > columns else tile.columns)
    assert np.array_equal(found.reshape(2, -1).T, grid.centres())
    assert min(sides) > 0.75 * max(sides)
