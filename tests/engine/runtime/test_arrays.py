import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from geostat_plugin.engine.runtime.arrays import rising_order
from geostat_plugin.engine.runtime.workers import by_rows
from geostat_plugin.engine.survey.samples import distinct_locations

tables = st.builds(
    lambda seed, rows, levels: 1.0 * np.random.default_rng(seed).integers(0, levels, (rows, 2)),
    st.integers(0, 99),
    st.sampled_from([0, 1, 50, 3000]),
    st.sampled_from([1, 30, 3000, 10**9]),
)


@given(tables)
def test_the_order_is_numpys_stable_one(table):
    np.testing.assert_array_equal(rising_order(*table.T), np.lexsort(table.T[::-1]))


@given(tables)
def test_each_location_is_led_by_its_first_row(table):
    seen = {}
    leaders = [seen.setdefault(tuple(place), row) for row, place in enumerate(table.tolist())]
    first, location = distinct_locations(table)
    assert first.tolist() == list(seen.values())
    assert first[location].tolist() == leaders


@given(tables)
def test_rows_keep_their_order_across_the_cores(table):
    np.testing.assert_array_equal(by_rows(np.negative, table), -table)
