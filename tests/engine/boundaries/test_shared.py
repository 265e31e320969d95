"""The joint test of several fields."""

import numpy as np
import pytest
from scipy import stats

from benchmarks.fields import gaussian_fields
from geostat_plugin.engine import GeostatError, Grid, Model, Samples, detect_shared_change
from geostat_plugin.engine.boundaries import notes
from geostat_plugin.engine.boundaries.shared import standardised_gradients, terms_of_t
from geostat_plugin.engine.detection.survey import Survey
from geostat_plugin.engine.runtime.progress import SILENT

SITES = np.array(
    [[0.1, 0.4, 0.8, 0.2, 0.55, 0.9, 0.35, 0.7], [0.2, 0.1, 0.25, 0.6, 0.5, 0.7, 0.9, 0.85]]
).T
VALUES = np.array(
    [[2.1, 1.7, -0.4, 2.6, 0.3, -0.9, 1.9, -0.2], [1.5, 1.9, 0.1, 2.0, -0.2, -0.5, 1.2, 0.4]]
).T
BETWEEN = np.array([[1, 0.6], [0.6, 1]])
TRUTH = "nugget(0.1) + exponential(sill=0.9, scale=0.1)"
XY = np.random.default_rng(0).random((100, 2))


def statistic(mixture):
    survey = Survey(SITES, Grid(0.4, 0.45, 0.1, 1, 1))
    model, mixture = Model.parse("exponential(sill=1, scale=0.3)"), np.array(mixture)
    white = survey.system(model, np.arange(8)).contrasts() @ VALUES @ mixture.T
    slopes = standardised_gradients(survey, model, white, SILENT)
    return terms_of_t(slopes, mixture @ BETWEEN @ mixture.T)[0].sum()


@pytest.mark.parametrize(
    ("mixture", "wanted"),
    [
        ([[1, 0]], 5.925923),
        ([[0, 1]], 4.514887),
        ([[1, 0], [0, 1]], 7.393667),
        ([[1, -1]], 1.157549),
        ([[1, 1], [1, -1]], 7.393667),
        ([[1, 0], [0, 1], [2, 3]], 7.393667),
    ],
)
def test_exact_values(mixture, wanted):
    assert statistic(mixture) == pytest.approx(wanted, abs=1e-6)


def fields_with(jumps, seed):
    values = gaussian_fields(TRUTH, XY, 3, np.random.default_rng(seed)) @ np.triu(np.ones((3, 3)))
    values = values / values.std(axis=0) + np.outer(XY[:, 0] > 0.5, jumps)
    return {name: Samples(XY, column) for name, column in zip("abc", values.T)}


def test_a_zone_is_on_the_boundary_and_names_the_field_that_steps():
    found = detect_shared_change(fields_with([0, 5, 0], 1), simulations=99)
    zone = found.zones[0]
    assert (zone.significant, zone.p_value) == (True, 0.01)
    assert zone.peak[0] == pytest.approx(0.5, abs=0.08)
    assert sum(zone.shares.values()) == pytest.approx(1)
    assert max(zone.shares, key=zone.shares.get) == "b"
    assert found.threshold == pytest.approx(16.812, abs=1e-3)
    assert np.nanmax(found.field_count[found.labels == 1]) >= 1


def test_a_large_step_in_noise_does_not_spread_over_the_map():
    noise = np.random.default_rng(0).normal(size=(3, len(XY)))
    fields = {name: Samples(XY, z + 5 * (XY[:, 0] > 0.5)) for name, z in zip("abc", noise)}
    zone = detect_shared_change(fields, simulations=20).zones[0]
    assert zone.significant
    assert zone.area < 0.4


def test_p_values_are_even_without_a_boundary():
    grid, model = Grid.around(XY, 0.04), Model.parse(TRUTH)
    found = [
        detect_shared_change(fields_with([0] * 3, seed), grid, model, simulations=40, seed=seed)
        for seed in range(30)
    ]
    lowest = [min((zone.p_value for zone in one.zones), default=1) for one in found]
    assert stats.kstest(lowest, "uniform").pvalue > 0.02


def test_places_that_lack_a_field_are_counted_whatever_the_order():
    fields = fields_with([0] * 3, 2)
    fields["c"] = Samples(XY[:6:-1], np.exp(2 * fields["c"].values[:6:-1]))
    said = detect_shared_change(fields, model=Model.parse(TRUTH), simulations=20).notes
    assert {notes.PlacesLost(7), notes.ScoresTested("c")} <= set(said)


def test_unlike_ranges_are_pointed_out():
    fields = {
        "smooth": Samples(XY, np.sin(3 * XY).sum(axis=1)),
        "rough": fields_with([0] * 3, 3)["a"],
    }
    assert notes.UnlikeRanges in map(type, detect_shared_change(fields, simulations=20).notes)


def test_one_field_is_refused():
    with pytest.raises(GeostatError, match="two fields"):
        detect_shared_change({"a": Samples(XY, XY[:, 0])})
