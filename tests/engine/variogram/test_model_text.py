import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from geostat_plugin.engine import GeostatError, Model
from geostat_plugin.engine.variogram import text_errors as errors

EXAMPLES = [
    "nugget(0.05) + spherical(sill=0.59, range=900)",
    "error(0.1) + matern(sill=2, range=400, nu=1.5, azimuth=30, ratio=0.5) + exponential(sill=1, "
    "scale=1000)",
    "nugget(1e-09) + power(slope=0.2, exponent=1.5) + cubic(sill=1, range=3, zonal=45)",
    "nugget(0) + exponential(sill=?, range=?)",
    "nugget(2)",
]


@pytest.mark.parametrize("text", EXAMPLES)
def test_text_reads_back_as_written(text):
    assert str(Model.parse(text)) == text


@given(*[st.floats(1e-12, 1e12)] * 3)
def test_text_keeps_every_digit(nugget, sill, reach):
    model = Model.parse(f"nugget({nugget!r}) + gaussian(sill={sill!r}, scale={reach!r})")
    assert Model.parse(str(model)) == model
    assert (model.nugget, model.structures[0].sill, model.structures[0].scale) == (
        nugget,
        sill,
        reach,
    )


def test_an_unwritten_nugget_is_fitted_only_with_something_else():
    assert Model.parse("exponential()").nugget is None
    assert Model.parse("nugget(0) + exponential()").nugget == 0
    assert Model.parse("exponential(sill=1, range=2)").is_complete


def test_case_spaces_and_accents_do_not_matter():
    typed = Model.parse(" Matérn ( SILL = 2 ,range=4e2, nu=1.5, azimuth=−30,ratio=.5 )\n")
    assert typed == Model.parse("matern(sill=2, range=400, nu=1.5, azimuth=-30, ratio=0.5)")


@pytest.mark.parametrize(
    ("text", "error", "position"),
    [
        ("nugget(1) + sferical()", errors.UnknownTerm, 13),
        ("spherical(sil=1)", errors.UnknownParameter, 11),
        ("spherical(sill=1,5)", errors.DecimalComma, 16),
        ("spherical(sill=-1)", errors.OutOfRange, 16),
        ("spherical(ratio=2)", errors.OutOfRange, 17),
        ("power(exponent=2)", errors.OutOfRange, 16),
        ("nugget(1e999)", errors.OutOfRange, 8),
        ("nugget(nan)", errors.NotANumber, 8),
        ("spherical(range=1, scale=2)", errors.Repeated, 20),
        ("nugget(1) + nugget(2)", errors.Repeated, 13),
        ("nugget(1) spherical()", errors.Unexpected, 11),
        ("spherical(sill=1", errors.EndsEarly, 17),
        ("linear(sill=1, range=5)", errors.LinearWithSill, 8),
        ("power(slope=1)", errors.SlopeNeedsExponent, 1),
        ("__import__('os')", errors.UnknownTerm, 1),
        ("+".join(["cubic()"] * 17), errors.TooLong, 129),
        (" " * 9000, errors.TooLong, 8001),
        ("nugget(1) + warp(centre=0)", errors.NumberNeeded, 13),
        ("nugget(1) + limits(lower=?)", errors.NumberNeeded, 13),
        ("nugget(1) + log() + warp(centre=0, width=1)", errors.Repeated, 21),
        ("nugget(1) + limits(lower=2) + censored(upper=1)", errors.LimitsCrossed, 31),
        ("nugget(1) + calibrated(tails=2)", errors.OutOfRange, 30),
    ],
)
def test_a_mistake_is_named_with_its_position(text, error, position):
    with pytest.raises(error, match=f"character {position}:"):
        Model.parse(text)


@settings(max_examples=500)
@given(
    st.sampled_from(EXAMPLES),
    st.integers(0, 110),
    st.integers(0, 6),
    st.text("()+-=,.?e019 aé{}\0²", max_size=4),
)
def test_damaged_text_gives_a_model_or_a_located_error(text, start, length, insert):
    text = text[:start] + insert + text[start + length :]
    try:
        model = Model.parse(text)
    except GeostatError as error:
        message, position = str(error), getattr(error, "position", 1)
    else:
        assert Model.parse(str(model)) == model
        return
    assert message
    assert 1 <= position <= len(text) + 1
