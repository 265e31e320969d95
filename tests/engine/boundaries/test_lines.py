"""Boundary lines. Their false alarms and power are measured in benchmarks/boundary_lines.py."""

import sys

import numpy as np
import pytest
from scipy import stats

from benchmarks.boundary_lines import CELLS, scores, tracked_field, tracks
from benchmarks.fields import gaussian_fields
from geostat_plugin.engine import (
    Cancelled,
    GeostatError,
    Grid,
    Progress,
    Samples,
    krige,
    management_zones,
    trace_boundaries,
)
from geostat_plugin.engine.boundaries import notes
from geostat_plugin.engine.boundaries.sides import SideSearch
from geostat_plugin.engine.boundaries.sites import Sites
from geostat_plugin.engine.boundaries.trace import Tracer
from geostat_plugin.engine.detection.settings import DetectionSettings
from geostat_plugin.engine.runtime.progress import SILENT
from geostat_plugin.engine.tracks.passes import find_passes

RANDOM = np.random.default_rng(0)
XY = RANDOM.random((90, 2))
NULLS = gaussian_fields("nugget(0.05) + exponential(sill=0.95, scale=0.1)", XY, 12, RANDOM).T
X, Y = XY.T
QUICK = DetectionSettings(simulations=39)


def disc(xy):
    return 0.28 - np.hypot(*(xy - 0.5).T)


@pytest.fixture(scope="module")
def tracer():
    return Tracer(Samples(XY, X), None, QUICK)


def test_the_deviances_are_those_of_generalised_least_squares():
    sites = Sites.spread_over((XY[:30] - 0.5) * 30**0.5, None)
    bank, count = SideSearch(sites, SILENT).covariances, len(sites)
    values, side = NULLS[0, :count], 1.0 * (sites.xy[:, 0] > 0)
    table = bank.deviances(values[:, None], side[None, :, None])[:, :, 0]
    for index in 3, 200:
        root = np.linalg.cholesky(bank.models[index].among(sites))
        white = np.linalg.solve(root, np.column_stack([values, np.ones(count), side]))
        left = [np.linalg.lstsq(white[:, 1:k], white[:, 0], rcond=None)[1][0] for k in (2, 3)]
        assert np.diff(table[:, index]) == pytest.approx((count - 1) * np.diff(np.log(left)))


def test_a_patch_gets_a_closed_line_a_band_and_a_better_map(tracer):
    samples = Samples(XY, NULLS[0] + 6 * (disc(XY) > 0))
    found = tracer.trace(samples.values)
    (line,) = found.lines
    assert line.is_closed
    assert line.p_value == found.p_value == 1 / 40
    assert line.interval[0] < 6 < line.interval[1] < 8
    assert line.length == pytest.approx(2 * np.pi * 0.28, rel=0.15)
    assert min(scores(found, samples, disc, 90**-0.5)[:2]) > 0.8
    # The higher side is on the left, so a ring round a high patch runs anticlockwise.
    x, y = line.parts[0].T
    assert x[:-1] @ y[1:] > y[:-1] @ x[1:]
    assert found.probability([(0.5, 0.5), (0.1, 0.1)]) == pytest.approx([1, 0], abs=0.03)
    beside = CELLS[np.abs(disc(CELLS)) < 0.06][::9]
    ours, plain = found.estimate(beside), krige(samples, beside).estimate
    truth = 6 * (disc(beside) > 0)
    assert (ours - truth).std() < 0.9 * (plain - truth).std()


def test_each_of_two_lines_has_its_own_step(tracer):
    lines = tracer.trace(NULLS[1] + 12 * (X > 0.33) + 7 * (X > 0.68)).lines
    found = sorted((np.vstack(line.parts)[:, 0].mean(), line.step) for line in lines)
    assert [x for x, _ in found] == pytest.approx([0.33, 0.68], abs=0.05)
    assert [step for _, step in found] == pytest.approx([12, 7], abs=1.5)


def test_fields_without_a_boundary_have_even_p_values(tracer):
    fields = [*NULLS[2:8], *np.exp(NULLS[8:])]
    assert stats.kstest([tracer.trace(z).p_value for z in fields], "uniform").pvalue > 0.02


def test_presences_get_a_line_only_if_they_lie_together(tracer):
    amounts = np.where(disc(XY) > 0, 20 + 2 * NULLS[6], 0)
    assert tracer.trace(amounts).lines[0].step == pytest.approx(20, abs=2)
    assert tracer.trace(1.0 * (np.random.default_rng(5).random(90) < 0.4)).lines == []


def test_one_wild_value_makes_no_line(tracer):
    found = tracer.trace(NULLS[3] + 300 * (np.arange(90) == 40))
    assert found.lines == []
    assert notes.LoneValues in map(type, found.notes)
    assert np.isnan(found.probability(XY)).all()


def test_a_step_of_skewed_values_is_in_their_units(tracer):
    found = tracer.trace(np.exp(0.6 * NULLS[4] + 3.5 * (Y > 0.5)))
    assert notes.SearchWarped() in found.notes
    assert found.lines[0].step == pytest.approx(np.exp(3.5) - 1, rel=0.5)
    assert found.estimate(XY + 0.01).min() > 0


def test_lines_depend_on_neither_the_units_nor_the_order_and_stay_in_the_study_area(tracer):
    values, order = NULLS[5] + 7 * (X + Y > 1), RANDOM.permutation(90)
    (first,) = tracer.trace(values).lines
    moved = Samples(XY[order] * 1000 + 4e6, 1e-6 * values[order] + 3)
    half = Grid.from_bounds((4e6, 4e6, 4e6 + 500, 4e6 + 1000), 10)
    (second,) = trace_boundaries(moved, half, simulations=39).lines
    assert second.step == pytest.approx(1e-6 * first.step, rel=0.02)
    assert second.parts[0][:, 0].max() == pytest.approx(4e6 + 500, abs=10)
    assert second.length == pytest.approx(500 * first.length, rel=0.2)


def test_a_step_along_passes_stands_out_from_their_offsets():
    xy, number = tracks(np.random.default_rng(1))
    some = number < 14
    xy, number, places = xy[some][::3], number[some][::3], xy[some][::3] * 30
    sites = Sites.spread_over(places - places.mean(axis=0), find_passes(places * (0.5, 1)))
    field = tracked_field(xy, number, np.random.default_rng(2))
    fields = np.column_stack([sites.read(field + jump * (number > 5)) for jump in (0, 5)])
    found = SideSearch(sites, SILENT).best(fields)
    assert found.gain[0] < 28 < found.gain[1]
    assert abs(np.mean(found.sides[:, 1] == (number[sites.chosen] > 5)) - 0.5) > 0.48


def test_a_dense_survey_places_its_line_with_more_than_its_sites():
    xy = np.random.default_rng(3).random((2000, 2))
    sites = Sites.spread_over((xy - 0.5) * 18, None)
    finer = sites.finer(lambda places: np.abs(places[:, 0]) < 1)
    assert len(sites) == 320
    assert (np.abs(finer.xy[:, 0]) < 1).sum() == (np.abs(xy[:, 0] - 0.5) < 1 / 18).sum()


@pytest.mark.parametrize(
    ("samples", "cause"),
    [
        (Samples(XY[:19], X[:19]), "20"),
        (Samples(XY * (1, 0), X), "one line"),
        (Samples(XY[:25], np.ones(25)), "1"),
    ],
)
def test_refusals(samples, cause):
    with pytest.raises(GeostatError, match=cause):
        trace_boundaries(samples)


def test_it_can_be_cancelled(tracer):
    with pytest.raises(Cancelled):
        tracer.trace(NULLS[0], Progress(cancelled=lambda: True))


def test_without_shapely_only_these_tools_stop(monkeypatch):
    monkeypatch.setitem(sys.modules, "shapely", None)
    samples, grid = Samples(XY, NULLS[0]), Grid.from_bounds((0, 0, 1, 1), 0.1)
    estimate = krige(samples, grid).estimate
    for tool in lambda: trace_boundaries(samples), lambda: management_zones(estimate, grid):
        with pytest.raises(GeostatError, match="python3-shapely"):
            tool()
