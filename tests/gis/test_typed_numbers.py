"""A typed list gives the numbers that were meant, or says that it may not."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from qgis.core import QgsProcessingContext

from geostat_plugin.algorithms.framework.request import Request
from geostat_plugin.algorithms.provider import ALGORITHMS
from geostat_plugin.gis.problems import InputError
from geostat_plugin.gis.typed_numbers import typed_entry, typed_list, typed_number
from geostat_plugin.gui.settings import algorithm_named
from tests.layers import SMALL, meuse, read_columns

# The marks for thousands and for decimals, as people and countries write them.
MARKS = [("", "."), ("", ","), (",", "."), (".", ","), (" ", ","), ("\u202f", ","), ("'", ".")]
ROUND_NUMBERS = st.builds(
    lambda digits, power: digits * 10**power, st.integers(1, 999), st.integers(0, 4)
) | st.builds(lambda digits: digits / 100, st.integers(-9999, 9999))
CLEAR = {
    "80 000; 95 500": (80_000, 95_500),
    "80\u00a0000; 1\u202f500,5": (80_000, 1500.5),
    "30'000 34'000": (30_000, 34_000),
    "1,000,000; 2,500,000": (1e6, 2.5e6),
    "100; 120,5; 0;": (100, 120.5, 0),
    "0,5; 1,250": (0.5, 1.25),
    "0.5; 1.500": (0.5, 1.5),
    "1.5; 2,5": (1.5, 2.5),
    "1.125; 2.375": (1.125, 2.375),
    "0 45; 90, 135": (0, 45, 90, 135),
    "800, 200, 400": (800, 200, 400),
    "0,45,90,135": (0, 45, 90, 135),
    "0 45 90 135": (0, 45, 90, 135),
    "000 045 090 135": (0, 45, 90, 135),
    "0.05,0.5,0.95": (0.05, 0.5, 0.95),
    "80\t100\n120": (80, 100, 120),
    "-9999,-999": (-9999, -999),
    "\N{MINUS SIGN}7 +1E3 .5 1_000": (-7, 1000, 0.5, 1000),
    "": (),
}
AMBIGUOUS = [
    *("30,000; 34,000", "30.000; 34.000", "1,250; 1,500", "1 500; 2 500", "1,5; 2.125"),
    *("30,000, 34,000", "32,500, 34,500", "32,500 34,500", "80 000, 95 000", "1 500,2 500"),
    *("80 000 95 000", "32 500 34 500", "500,1,000", "1,5 2,5", "0,05,0,5", "0 45; 80 000"),
    *("1,000", "1 000", "1.500", "12,500", "2,5", "0,25", "-999,25", "1,234.5", "1 234,5"),
]


@pytest.mark.parametrize("name", ["en_GB", "fr_FR", "de_DE"])
def test_a_list_is_the_same_in_every_locale(locale, name):
    locale(name)
    assert {text: typed_list(text).entries for text in CLEAR} == CLEAR
    for text in AMBIGUOUS:
        with pytest.raises(InputError, match=r"more than one way.*semicolons"):
            typed_list(text)


def test_only_an_unlikely_second_reading_leaves_a_doubt(locale):
    locale("en_GB")
    assert [text for text in CLEAR if not typed_list(text).is_sure] == []
    assert typed_list("100,200,300") == typed_list("100 200 300") == ((100, 200, 300), False)
    assert typed_list("500,1000") == ((500, 1000), False)
    assert typed_list("1.250; 2.750") == ((1.25, 2.75), False)
    assert typed_list("0,90", several=True) == ((0, 90), False)
    locale("de_DE")
    assert typed_list("1.125") == ((1.125,), False)


@settings(max_examples=300)
@given(
    st.lists(ROUND_NUMBERS, min_size=1, max_size=5),
    st.sampled_from(MARKS),
    st.sampled_from([";", "; ", ", ", " ", "\t"]),
)
def test_no_list_is_misread_without_a_word(numbers, marks, separator):
    written = (f"{one:,}".translate(dict(zip(b",.", marks))) for one in numbers)
    try:
        entries, is_sure = typed_list(separator.join(written))
    except InputError:
        assert marks != ("", ".") or separator == " "
    else:
        assert list(entries) == numbers or not is_sure


@settings(max_examples=100)
@given(st.lists(st.floats(allow_nan=False, allow_infinity=False)), st.sampled_from(["; ", ", "]))
def test_what_a_program_writes_is_always_read(numbers, separator):
    assert list(typed_list(separator.join(map(str, numbers))).entries) == numbers


def test_codes_follow_the_rule_beside_their_words():
    def read(text):
        return set(typed_list(text, words=True).entries)

    assert read("Sample lost; -999,25; n,d") == {"Sample lost", -999.25, "n,d"}
    assert read("no data, -99, -9999,<5,nan") == {"no data", -99, -9999, "<5", "nan"}
    assert read("lost; -99 000") == {"lost", -99_000}
    for text in "lost, -999,25", "lost; -9,999":
        with pytest.raises(InputError, match="more than one way"):
            read(text)


@pytest.mark.parametrize("text", ["1; two", "1; <2", "1-2", "nan", "1e999", "[1, 2]"])
def test_what_is_no_list_is_refused(text):
    with pytest.raises(InputError, match="not a list of numbers"):
        typed_list(text)


@pytest.mark.parametrize(
    ("name", "thousands", "doubtful"), [("en_GB", ",", "."), ("de_DE", ".", ",")]
)
def test_a_box_holds_one_number(locale, name, thousands, doubtful):
    locale(name)
    assert typed_entry(f"32{thousands}500") == typed_entry("32 500") == 32_500
    assert typed_entry(f"1{doubtful}125") == 1.125
    assert all(math.isnan(typed_number(text)) for text in ("80 10", "1; 2", "<5", "inf"))
    with pytest.raises(InputError, match="more than one way"):
        typed_entry(f"32{doubtful}500")


def test_every_list_of_every_algorithm_follows_the_rule(qapp, project):
    keys = set()
    for algorithm in (algorithm_named(kind.identifier) for kind in ALGORITHMS):
        for one in algorithm.parameterDefinitions():
            if one.type() == "string" and "most" in one.metadata():
                keys.add(key := one.name())
                read = Request(algorithm, {key: "80 000; 95 000"}, QgsProcessingContext())
                assert read[key] == (80_000, 95_000)
                with pytest.raises(InputError, match=f"^{one.description()}: .* one way") as caught:
                    Request(algorithm, {key: "30,000, 34,000"}, QgsProcessingContext())
                assert caught.value.key == key
    assert keys >= {"RATES", "THRESHOLDS", "QUANTILE_LEVELS", "DIRECTIONS", "MISSING_CODES"}


def test_a_doubt_is_told_with_the_reading(run):
    found = run("variogram", meuse(), FIELD="v", MODEL=SMALL["MODEL"], DIRECTIONS="0,90")
    assert set(read_columns(found["TABLE"])["azimuth"]) == {0, 90}
    assert "Directions: “0,90” was read as 0; 90." in run.log.warnings
