"""What the review says, and that each remedy works."""

import numpy as np
import pytest

from benchmarks.public_data import locations, table
from geostat_plugin.engine import Grid, Model, Samples, krige, screen
from geostat_plugin.engine.interpolation import findings
from tests.known import kinds, simulated

TEXT = "nugget(0.02) + exponential(sill=1, range=0.6)"
FIELD = simulated(TEXT, 100)
PLACE = [(0.5, 0.5)]


def one(kind, found):
    (note,) = (note for note in found.notes if isinstance(note, kind))
    return note


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    ("options", "remedy"),
    [
        ({"transform": "none"}, findings.ChooseAutomatic),
        ({"model": Model.parse("exponential()")}, findings.EmptyTheModel),
        ({"model": Model.parse(TEXT), "transform": "none"}, findings.LeaveBothToGeostat),
    ],
)
def test_the_remedy_for_skew_suits_the_settings_and_ends_the_note(options, remedy, sign):
    samples = FIELD.with_values(sign * np.exp(FIELD.values))
    assert type(one(findings.StrongSkew, krige(samples, PLACE, **options)).remedy) is remedy
    assert not kinds(krige(samples, PLACE).notes) & {"StrongSkew", "ExtremeSkew"}


@pytest.mark.parametrize("options", [{"mean": 1.0}, {"method": "idw"}])
def test_no_warp_or_trend_is_advised_where_it_cannot_be_had(options):
    samples = FIELD.with_values(np.exp(FIELD.values / 2 + 4 * FIELD.xy[:, 0]))
    assert "LinearTrend" in kinds(krige(samples, PLACE).notes)
    assert not kinds(krige(samples, PLACE, **options).notes) & {"StrongSkew", "LinearTrend"}


@pytest.mark.parametrize(("row", "factor"), [(20, 100), (77, 100), (120, 30)])
def test_a_mistyped_value_is_named_by_its_row_and_robust_kriging_flags_it(row, factor):
    xy, zinc = locations("meuse"), table("meuse")["zinc"]
    zinc[3], zinc[row] = np.nan, zinc[row] * factor
    samples = Samples(xy, zinc)
    note = one(findings.StandsOut, krige(samples, xy[:1]))
    assert (note.feature, note.x, note.y) == (row, *xy[row])
    assert screen(samples).doubts.flagged[samples.sample_of_row[row]]


@pytest.mark.parametrize("metal", ["Cd", "Cu", "Pb"])
def test_a_skewed_survey_without_a_mistake_gets_no_warning(metal):
    found = krige(Samples(locations("jura_train"), table("jura_train")[metal]), [(2000, 3000)])
    assert [note for note in found.notes if note.warning] == []


def test_wild_estimates_are_put_down_to_their_cause():
    bowl = FIELD.with_values(((FIELD.xy - 0.5) ** 2).sum(axis=1) - 0.2)
    far = krige(bowl, Grid.from_bounds((-1, -1, 2, 2), 0.5))
    assert type(one(findings.WildEstimates, far).remedy) is findings.Extrapolation
    rigid = krige(FIELD, Grid.around(FIELD.xy, 0.05), Model.parse("gaussian(sill=1, range=0.3)"))
    assert str(findings.TooSmooth()) in str(one(findings.WildEstimates, rigid))


def test_a_percentage_is_pointed_out_until_it_has_its_bound():
    share = FIELD.with_values(99 - 12 * (FIELD.values.max() - FIELD.values))
    assert "LikeAShare" in kinds(krige(share, PLACE).notes)
    assert "LikeAShare" not in kinds(krige(share, PLACE, upper_bound=100).notes)
    assert "LikeAShare" not in kinds(krige(share.with_values(3 * share.values), PLACE).notes)


def test_negative_estimates_end_with_the_bound_that_is_advised():
    samples = FIELD.with_values(np.maximum(FIELD.values, 0))
    grid, model = Grid.around(FIELD.xy, 0.05), Model.parse("matern(sill=1, range=0.4, nu=1.5)")
    assert "NegativeEstimates" in kinds(krige(samples, grid, model).notes)
    assert "NegativeEstimates" not in kinds(krige(samples, grid, model, lower_bound=0).notes)
