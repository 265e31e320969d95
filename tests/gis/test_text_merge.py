import pytest
from hypothesis import given
from hypothesis import strategies as st

from geostat_plugin.gis.text_merge import merge

BASE = "Made from 60 samples. The error is 1,204.5 ppm. See Cressie."
NEW = "Made from 155 samples. The error is 1,204.9 ppm. See Cressie."
WORDS = st.lists(st.sampled_from(["zinc ", "12 ", "0.5", ". ", "\n", "é "]), max_size=12).map(
    "".join
)


@pytest.mark.parametrize(
    ("edited", "merged", "conflict"),
    [
        (BASE.replace("samples", "soil cores"), NEW.replace("samples", "soil cores"), False),
        (BASE.replace("from 60", "from only 60"), NEW.replace("from", "from only"), False),
        ("Made from 60 samples.", "Made from 155 samples.", False),
        (BASE.replace("60", "155"), NEW, False),
        (BASE.replace("1,204.5", "about 1200"), NEW.replace("1,204.9", "about 1200"), True),
        ("Sixty cores", "Sixty cores", True),
    ],
)
def test_the_new_figures_join_the_users_words(edited, merged, conflict):
    assert merge(BASE, edited, NEW) == (merged, conflict)


@given(WORDS, WORDS)
def test_a_change_on_one_side_alone_is_the_result(base, other):
    assert merge(base, base, other) == merge(base, other, base) == (other, False)
