"""Numbers, units and class limits, as people read them."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransformContext, QgsFields

from geostat_plugin.engine import Grid
from geostat_plugin.gis.area import describe_grid
from geostat_plugin.gis.classing import class_labels, class_limits
from geostat_plugin.gis.crs import Workspace
from geostat_plugin.gis.measure import Measure
from geostat_plugin.gis.problems import Remarks
from geostat_plugin.gis.translation import tr
from geostat_plugin.gis.typed_numbers import typed_number
from geostat_plugin.gis.wording import area_text, number
from tests.layers import ZINC


def test_numbers_are_readable_at_any_size(locale):
    locale("en_GB")
    values = 456747006, 1.01e9, 1839.4, 12345.6, 0.00012345, -0.0, 999.7, 3e-9
    wanted = ["457,000,000", "1,010,000,000", "1839", "12,346", "0.000123", "0", "1000", "3e-09"]
    assert list(map(number, values)) == wanted
    assert [area_text(*one) for one in ((950, "m"), (4.96e6, "m"), (2e9, "m"), (5e4, "ft"))] == [
        *("950 m²", "496 ha", "2000 km²", "50,000 ft²")
    ]


def test_numbers_follow_the_locale_but_coordinates_and_texts_do_not(locale):
    locale("de_DE")
    assert (number(1234567.0, 7), number(0.25)) == ("1.234.567", "0,25")
    said = tr("{size:g} at ({x:g}, {y:g}), {model}").format(size=2.5, x=1.5, y=2.5, model="a(0.1)")
    assert said == "2,5 at (1.5, 2.5), a(0.1)"


def test_the_cell_size_follows_the_locale(locale, qapp):
    locale("fr_FR")
    crs, remarks = QgsCoordinateReferenceSystem("EPSG:2154"), Remarks()
    grid = Grid.from_bounds((0, 0, 10, 10), 2.5)
    describe_grid(grid, Workspace(crs, QgsCoordinateTransformContext()), remarks)
    assert remarks.said[0].text.endswith("cells of 2,5 m.")


@pytest.mark.parametrize("name", ["en_GB", "de_DE", "fr_FR", "de_CH"])
def test_what_is_shown_can_be_typed_back(locale, name):
    locale(name)
    for value in 0.125, 1.125, 1234.5, 12345.0, -1234567.25:
        assert typed_number(number(value, 12)) == value
    assert typed_number("0.5") == typed_number("0,5") == 0.5


@pytest.mark.parametrize(
    ("field", "name", "unit"),
    [
        ("Zinc (ppm)", "Zinc", "ppm"),
        ("Pb_mg_kg", "Pb", "mg/kg"),
        ("Yld Mass(Dry)(tonne/ha)", "Yld Mass(Dry)", "tonne/ha"),
        ("clay [%]", "clay", "%"),
        ("pH (H2O)", "pH (H2O)", ""),
        ("Ca (0-20 cm)", "Ca (0-20 cm)", ""),
        ("depth_m", "depth_m", ""),
    ],
)
def test_a_unit_is_read_only_where_it_is_sure(field, name, unit):
    assert Measure.of(QgsFields(), field) == (name, unit)


def test_classes_show_the_pattern_of_skewed_values_and_are_equal_for_others():
    skewed = np.random.default_rng(0).lognormal(5, 1.5, 5000)
    for values in ZINC, skewed:
        limits = class_limits(values)
        assert np.bincount(np.searchsorted(limits, values)).max() <= 0.3 * len(values)
        assert all(float(f"{limit:.2g}") == limit or limit % 25 == 0 for limit in limits)
    assert class_limits(np.linspace(5.1, 7.4, 99)) == [5.25 + 0.25 * k for k in range(9)]
    assert class_labels([1, 2.5]) == ["≤ 1", "1 – 2.5", "> 2.5"]


@given(st.lists(st.floats(-1e9, 1e9, width=32), max_size=60))
def test_limits_rise_and_lie_within_the_values(values):
    limits = class_limits(np.array(values))
    assert limits == sorted(set(limits))
    assert all(min(values) < limit < max(values) for limit in limits)
    assert len(set(class_labels(limits))) == len(limits) + 1
