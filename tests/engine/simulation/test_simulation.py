import tracemalloc

import numpy as np
import pytest

from benchmarks.fields import gaussian_fields
from geostat_plugin.engine import Grid, Model, Samples, krige
from geostat_plugin.engine.simulation.realisations import SimulationTooLarge, simulate
from geostat_plugin.engine.simulation.summaries import (
    Answer,
    AreaQuestion,
    CellSummary,
    ProfileQuestion,
)
from tests.known import simulated

GRID = Grid.from_bounds((0, 0, 1, 0.8), 0.04)
TEXT = "nugget(0.1) + exponential(sill=1, range=0.4)"
MODEL = Model.parse(TEXT)


def stack(*arguments, **options):
    return np.array(list(simulate(*arguments, **options)))


@pytest.mark.parametrize(
    "text",
    [
        TEXT,
        "spherical(sill=2, range=0.7, azimuth=30, ratio=0.3) + gaussian(sill=1, range=0.2)",
        "matern(sill=1e-18, range=90, nu=1.5, azimuth=120, ratio=0.5)",
        "nugget(0.1) + hole(sill=1, range=0.2)",
        "spherical(sill=1, range=0.3, zonal=40)",
    ],
)
def test_unconditional_fields_reproduce_the_variogram(text):
    model = Model.parse(text)
    fields = stack(None, GRID, 100 if "hole" in text or "zonal" in text else 600, model)
    for down, right in (0, 1), (1, 0), (2, 2), (0, 9):
        found = np.mean((fields[:, down:, right:] - fields[:, : 20 - down, : 25 - right]) ** 2) / 2
        assert found / model.variogram_at(
            np.array(right * 0.04), np.array(-down * 0.04)
        ) == pytest.approx(1, abs=0.12)
    assert np.mean(fields**2) / model.sill == pytest.approx(1, abs=0.15)


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (TEXT, {}),
        ("exponential(sill=1, range=0.1)", {"mean": 1.0}),
        ("error(0.2) + matern(sill=1, range=0.5, nu=2.5)", {"trend": 1}),
        ("nugget(0.01) + power(slope=2, exponent=1.3)", {}),
    ],
)
def test_500_draws_agree_with_kriging(text, options):
    # Some samples lie off the grid, and some share a cell.
    samples, model = simulated(TEXT, 120), Model.parse(text)
    kriged, fields = (
        krige(samples, GRID, model, **options),
        stack(samples, GRID, 500, model, **options),
    )
    z_scores = (fields.mean(axis=0) - kriged.estimate) / np.sqrt(kriged.variance / 500)
    ratio = fields.var(axis=0, ddof=1) / kriged.variance
    assert np.abs(z_scores).max() < 4.5
    assert ratio.mean() == pytest.approx(1, abs=0.03)
    assert np.abs(ratio - 1).max() < 4.5 * np.sqrt(2 / 499)


@pytest.mark.parametrize("transform", ["none", "normal-scores", "log"])
def test_realisations_honour_the_data(transform):
    cells = np.arange(3, 500, 17)
    values = np.exp(np.random.default_rng(0).standard_normal(len(cells)))
    fields = stack(
        Samples(GRID.centres(cells).round(6), values), GRID, 3, MODEL, transform=transform
    )
    np.testing.assert_allclose(fields.reshape(3, -1)[:, cells], [values] * 3, atol=1e-6)


def test_a_seed_fixes_the_fields_whatever_their_number_threads_or_row_order(monkeypatch):
    samples = simulated(TEXT, 30)
    many = stack(samples, GRID, 61, MODEL, seed=5)
    monkeypatch.setenv("GEOSTAT_THREADS", "1")
    np.testing.assert_allclose(
        stack(samples.take(np.arange(30)[::-1]), GRID, 3, MODEL, seed=5), many[:3], atol=1e-9
    )
    assert len(many) == 61
    assert np.abs(stack(samples, GRID, 1, MODEL, seed=6)[0] - many[0]).mean() > 0.1


def test_memory_does_not_grow_with_the_realisations():
    def peak(count):
        tracemalloc.start()
        for _ in simulate(None, Grid.from_bounds((0, 0, 1, 1), 0.01), count, MODEL):
            pass
        found = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return found

    assert peak(600) < 1.3 * peak(100)


def test_the_interval_of_an_area_covers_the_truth():
    random, grid = np.random.default_rng(0), Grid.from_bounds((0, 0, 1, 1), 0.05)
    xy, question = random.random((30, 2)), AreaQuestion(grid, np.arange(400), np.ones(400), 0.5)
    covered = []
    for seed, truth in enumerate(
        gaussian_fields(TEXT, np.vstack([xy, grid.centres()]), 100, random).T
    ):
        draws = [
            question(f)["area_above"]
            for f in simulate(Samples(xy, truth[:30]), grid, 40, MODEL, seed=seed)
        ]
        low, high = Answer("", "", np.array(draws), 0).interval()
        covered.append(low <= question(truth[30:])["area_above"] <= high)
    assert 0.84 <= np.mean(covered) <= 0.96


def test_questions_on_a_plane():
    plane = 3 * GRID.centres()[:, 0].reshape(GRID.shape)
    found = AreaQuestion(GRID, np.arange(500), np.ones(500), 1.2)(plane)
    expected = {
        "mean": 1.5,
        "area_above": 0.48,
        "area_below": 0.32,
        "volume_above": 0.432,
        "volume_below": 0.192,
    }
    assert found == pytest.approx(expected)
    lines = [np.array([(0.1, 0.1), (0.9, 0.1)]), np.array([(0.5, 0.2), (0.5, 0.7)])]
    assert ProfileQuestion(GRID, lines)(plane)["length"] == pytest.approx(0.8 * 10**0.5 + 0.5)
    assert np.isnan(ProfileQuestion(GRID, [lines[0] * 2])(plane)["length"])


def test_cell_summaries_equal_those_of_the_stack():
    fields, summary = (
        1e6 + np.random.default_rng(0).standard_normal((30, 2, 3)),
        CellSummary((2, 3), 1e6),
    )
    for field in fields:
        summary.add(field)
    np.testing.assert_allclose(summary.deviation, fields.std(axis=0, ddof=1), rtol=1e-8)
    np.testing.assert_allclose(summary.probability, (fields > 1e6).mean(axis=0))


def test_too_large_a_simulation_is_refused():
    with pytest.raises(SimulationTooLarge):
        simulate(None, Grid.from_bounds((0, 0, 1, 1), 1e-4), 2, MODEL)
