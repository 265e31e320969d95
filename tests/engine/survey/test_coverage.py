"""Where a map goes when it is given no study area."""

import numpy as np
import pytest

from geostat_plugin.engine import Grid
from geostat_plugin.engine.survey.coverage import Coverage
from geostat_plugin.engine.survey.grid import map_pixel_size

UNIT = np.random.default_rng(0).random((300, 2))


def mapped(grid, places):
    row, column = grid.positions(np.asarray(places, float)).astype(int).T
    return grid.inside()[row, column]


def test_the_land_between_two_fields_is_left_out_and_does_not_coarsen_the_cells():
    xy = 400 * np.vstack([UNIT[:150], UNIT[150:] + 4])
    assert map_pixel_size(xy) <= 2 * map_pixel_size(xy[:150])
    grid = Grid.around(xy, 10)
    assert mapped(grid, xy).all()
    assert not mapped(grid, [(1000, 1000)]).any()
    assert grid.inside().sum() * 100 == pytest.approx(2 * 400**2, rel=0.15)
    assert np.array_equal(Grid.around(xy[::-1], 10).inside(), grid.inside())


def test_the_inside_of_a_bend_is_left_out():
    angle, radius = 0.2 + 2.7 * UNIT[:, 0], 1500 + 700 * UNIT[:, 1]
    grid = Grid.around(radius[:, None] * np.column_stack([np.cos(angle), np.sin(angle)]), 20)
    assert mapped(grid, [(0, 1850), (0, 800)]).tolist() == [True, False]


@pytest.mark.parametrize(
    "xy",
    [
        UNIT,
        UNIT[:15],
        np.repeat(UNIT[:25], 12, axis=0) + 0.03 * UNIT,
        np.indices((8, 200)).reshape(2, -1).T * (25.0, 1.0),
    ],
    ids=["scattered", "few", "clusters", "tracks"],
)
def test_one_survey_stays_whole(xy):
    assert not Coverage(xy).has_gaps
