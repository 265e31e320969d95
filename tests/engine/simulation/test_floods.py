import numpy as np
import pytest
from scipy import stats

from geostat_plugin.engine import Flood, GeostatError, Grid, simulate
from tests.known import SIX, SIX_MODEL, at

# Two hollows, parted by a bank in the third column.
GROUND = np.array([[0, 1, 5, -1], [1, 5, 1, 0], [np.nan, 5, 5, 5]], dtype=float)
GRID = Grid(0, 30, 10, 3, 4)


@pytest.mark.parametrize(("spread", "chance"), [(0, 0.685352), (2, 0.615479)])
def test_the_chance_of_flooding_is_that_of_the_formula(spread, chance):
    estimate, variance = at(SIX, SIX_MODEL)
    assert stats.norm.cdf(13, estimate, (variance + spread**2) ** 0.5) == pytest.approx(
        chance, abs=1e-6
    )
    grid = Grid(1.5, 2.5, 1, 2, 2)
    flood = Flood(grid, 13, spread)
    for ground in simulate(SIX, grid, 2000, SIX_MODEL):
        flood.add(ground)
    assert flood.chance[0, 0] == pytest.approx(chance, abs=0.03)


@pytest.mark.parametrize(
    ("law", "known"),
    [
        ("normal", stats.norm(3, 2)),
        ("uniform", stats.uniform(3 - 12**0.5, 48**0.5)),
        ("exponential", stats.expon(1, 2)),
    ],
)
def test_lines_are_cut_as_the_law_of_the_level_says(law, known):
    lines = [[(15, 25), (25, 25)], [(5, 25), (5, 5)], [(35, 25), (55, 25)]]
    flood = Flood(GRID, 3, 2, law=law, lines=lines)
    for _ in range(1500):
        flood.add(GROUND)
    assert stats.kstest(flood.levels, known.cdf).pvalue > 0.01
    assert flood.cut_chances(2) == pytest.approx(
        [known.sf(3), np.nan, np.nan], abs=0.04, nan_ok=True
    )
    assert flood.safe_heights(0.1)[0] == pytest.approx(known.isf(0.1) - 1, abs=0.3)
    with pytest.raises(GeostatError, match="at least 2,000"):
        flood.safe_heights(0.005)


def test_only_what_is_joined_to_the_source_by_sides_is_flooded():
    line = [[(25, 15), (35, 15)]]
    everywhere, joined = (Flood(GRID, 2, sources=s, lines=line) for s in (None, [(5, 25)]))
    for flood in everywhere, joined:
        flood.add(GROUND)
    assert (everywhere.areas, everywhere.volumes, everywhere.greatest_depths) == (
        [600],
        [1000],
        [3],
    )
    assert (joined.areas, joined.volumes, joined.greatest_depths) == ([300], [400], [2])
    assert (*everywhere.cut_chances(), *joined.cut_chances()) == (1, 0)
    assert np.isnan(joined.chance[2, 0])
    with pytest.raises(GeostatError, match="No source"):
        Flood(GRID, 2, sources=[(500, 0)])
