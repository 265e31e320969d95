"""Known boundaries and the effects of covariates."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.fields import gaussian_fields
from geostat_plugin.engine import GeostatError, Model, Samples, effect_sizes

SIX = Samples([(0, 0), (4, 0), (0, 3), (6, 5), (3, 7), (8, 1)], [10, 14, 9, 20, 15, 17])
MODEL, EAST = Model.parse("nugget(1) + spherical(sill=3, range=10)"), SIX.xy[:, 0] > 3.5
TRUTH = "nugget(0.1) + exponential(sill=0.9, scale=0.2)"


def test_the_exact_step():
    found = effect_sizes(SIX, classes=EAST, model=MODEL, reference="False")
    (step,) = found.classes
    figures = found.intercept, step.size, step.std_error, step.score
    assert figures == pytest.approx((11.852774, 5.071350, 1.623014, 3.124650), abs=1e-6)
    assert found.joint_test() == pytest.approx((3.124650**2, step.p_value))


@given(st.floats(1e-6, 1e6), st.floats(-1e3, 1e3))
def test_an_effect_is_in_its_covariates_own_units(unit, shift):
    (step,) = effect_sizes(SIX, {"east": (EAST + shift) * unit}, model=MODEL).covariates
    assert (step.size * unit, step.score) == pytest.approx((5.071350, 3.124650), abs=1e-5)


def test_the_reference_changes_neither_the_joint_test_nor_a_difference():
    first, second = (effect_sizes(SIX, None, list("abcabc"), MODEL, reference=r) for r in "ac")
    assert first.joint_test() == pytest.approx(second.joint_test())
    wanted, found = second.classes[1], first.difference("b", "c")
    assert (found.size, found.std_error) == pytest.approx((wanted.size, wanted.std_error))


def test_intervals_allow_for_spatial_dependence():
    random = np.random.default_rng(0)
    xy = random.random((80, 2))
    north, model = xy[:, 1] > 0.5, Model.parse(TRUTH)
    fields = gaussian_fields(TRUTH, xy, 200, random).T + 2 * north
    steps = [
        effect_sizes(Samples(xy, z), {"north": north}, model=model).covariates[0] for z in fields
    ]
    assert 0.91 < np.mean([one.interval[0] < 2 < one.interval[1] for one in steps]) < 0.99
    fitted = effect_sizes(Samples(xy, fields[0]), {"north": north}).covariates[0]
    assert fitted.std_error == pytest.approx(steps[0].std_error, rel=0.3)


def test_rows_that_are_skipped_or_lack_a_class_are_left_out():
    samples = Samples([(9, 9), *SIX.xy, (1, 1)], [np.nan, *SIX.values, 99])
    found = effect_sizes(samples, classes=["E", *np.where(EAST, "E", "W"), None], model=MODEL)
    assert found.classes[0].size == pytest.approx(-5.071350)
    assert str(found.notes[0]).endswith(": 1.")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({}, "nothing to test"),
        ({"classes": ["a"] * 6}, "1 class"),
        ({"classes": EAST, "reference": "granite"}, "No sample is in the class “granite”"),
        ({"classes": EAST, "covariates": {"same": EAST}}, "repeats another"),
        ({"covariates": {"flat": [3] * 6}}, "constant"),
        ({"classes": EAST[:5]}, "shape"),
    ],
)
def test_refusals(arguments, cause):
    with pytest.raises(GeostatError, match=cause):
        effect_sizes(SIX, model=MODEL, **arguments)
