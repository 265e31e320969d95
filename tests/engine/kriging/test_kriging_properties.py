import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from geostat_plugin.engine import Cancelled, Grid, Model, Progress, Samples, fit_model, krige
from geostat_plugin.engine.runtime import errors
from geostat_plugin.engine.runtime.blas import single_threaded_blas, thread_controls
from tests.known import MEUSE_MODEL, SIX, SIX_MODEL, kinds, simulated

TEXT = "nugget(0.1) + exponential(sill=1, range=0.3)"
MODEL = Model.parse(TEXT)
UNIT = Grid.from_bounds((0, 0, 1, 1), 0.05)
seeds, neighbourhoods = st.integers(0, 10_000), st.sampled_from([None, 0, 1, 8])


@given(seeds, neighbourhoods)
def test_exact_at_the_samples(seed, neighbours):
    samples = simulated(TEXT, 30, seed)
    found = krige(samples, samples.xy, MODEL, neighbours=neighbours)
    np.testing.assert_allclose(found.estimate, samples.values, atol=1e-9)
    np.testing.assert_allclose(found.variance, 0, atol=1e-9)


@given(seeds, neighbourhoods, st.sampled_from([1e-9, 1, 1e12]), st.sampled_from([1e-3, 1, 1e4]))
def test_units_and_offsets_only_rescale(seed, neighbours, unit, length):
    samples = simulated(TEXT, 30, seed)
    plain = krige(samples, UNIT.centres(), MODEL, neighbours=neighbours)
    moved = Samples((samples.xy + 500) * length, (samples.values + 1e6) * unit)
    found = krige(
        moved,
        (UNIT.centres() + 500) * length,
        MODEL.rescaled(length, unit**2),
        neighbours=neighbours,
    )
    np.testing.assert_allclose(found.estimate / unit - 1e6, plain.estimate, atol=1e-7)
    np.testing.assert_allclose(found.variance / unit**2, plain.variance, rtol=1e-7)


@given(seeds)
def test_ordinary_is_simple_kriging_around_the_kriged_mean(seed):
    samples = simulated(TEXT, 25, seed)
    mean = krige(samples, [(0, 0)], MODEL, method="mean").estimate[0]
    ordinary, simple = krige(samples, UNIT, MODEL), krige(samples, UNIT, MODEL, mean=mean)
    np.testing.assert_allclose(ordinary.estimate, simple.estimate, atol=1e-9)
    assert (ordinary.variance >= simple.variance - 1e-12).all()


def test_rows_run_from_north_to_south():
    samples = Samples(UNIT.centres()[::7], UNIT.centres()[::7] @ [1, 10])
    found = krige(samples, UNIT, MODEL, trend=1)
    assert found.estimate[[0, 0, -1], [0, -1, 0]] == pytest.approx([9.775, 10.725, 0.275])


def test_neighbours_are_sought_in_the_anisotropic_metric():
    samples = Samples([(0, 3), (1, 0), (9, 9)], [1, 2, 3])
    model = Model.parse("exponential(sill=1, range=10, azimuth=0, ratio=0.1)")
    assert krige(samples, [(0, 0)], model, neighbours=1).estimate[0] == pytest.approx(1)


def test_ties_between_neighbours_do_not_depend_on_row_order():
    xy = np.indices((12, 12)).reshape(2, -1).T / 11
    values, order = np.sin(9 * xy).sum(axis=1), np.random.default_rng(0).permutation(144)
    maps = [
        krige(Samples(xy[o], values[o]), xy[:100] + 1 / 22, MODEL, neighbours=6).estimate
        for o in (order, np.sort(order))
    ]
    np.testing.assert_allclose(*maps, atol=1e-12)


def test_the_automatic_model_does_not_depend_on_the_threads(monkeypatch):
    samples, models = simulated(TEXT, 1500), set()
    for threads in "1", "3":
        monkeypatch.setenv("GEOSTAT_THREADS", threads)
        models.add(fit_model(samples).model)
    assert len(models) == 1


@pytest.mark.parametrize("neighbours", [None, 0, 16])
def test_results_depend_on_neither_threads_nor_tiles(monkeypatch, neighbours):
    samples, grid = simulated(TEXT, 1100), Grid.from_bounds((0, 0, 1, 0.1), 1 / 300)
    maps = []
    for threads in "1", "3":
        monkeypatch.setenv("GEOSTAT_THREADS", threads)
        maps.append(krige(samples, grid, MODEL, neighbours=neighbours))
    np.testing.assert_array_equal(maps[0].prediction.table, maps[1].prediction.table)
    alone = krige(samples, grid.centres()[::97], MODEL, neighbours=neighbours)
    np.testing.assert_allclose(alone.estimate, maps[0].estimate.ravel()[::97], atol=1e-5)


def test_blas_gets_its_threads_back_when_runs_overlap():
    get_threads, set_threads = thread_controls()[0]
    before = get_threads()
    set_threads(2)
    first, second = single_threaded_blas(), single_threaded_blas()
    first.__enter__(), second.__enter__(), first.__exit__(None, None, None)
    during = get_threads()
    second.__exit__(None, None, None)
    assert (during, get_threads()) == (1, 2)
    set_threads(before)


def test_progress_rises_to_the_end_and_cancel_stops_it():
    grid, seen = Grid.from_bounds((0, 0, 8, 7), 0.01), []
    krige(SIX, grid, SIX_MODEL, progress=Progress(seen.append))
    assert seen == sorted(seen)
    assert seen[-1] == pytest.approx(1)
    seen.clear()
    with pytest.raises(Cancelled):
        krige(SIX, grid, SIX_MODEL, progress=Progress(seen.append, lambda: len(seen) > 2))
    assert seen[-1] < 0.6


@pytest.mark.parametrize("neighbours", [0, 20])
def test_a_gaussian_model_without_nugget_is_stabilised_and_said(neighbours):
    xy = np.random.default_rng(0).random((300, 2))
    found = krige(
        Samples(xy, np.sin(3 * xy[:, 0])),
        UNIT,
        Model.parse("gaussian(sill=1, range=2)"),
        neighbours=neighbours,
    )
    assert "Stabilised" in kinds(found.notes)
    np.testing.assert_allclose(found.estimate.ravel(), np.sin(3 * UNIT.centres()[:, 0]), atol=0.01)
    assert (found.variance >= 0).all()


def test_a_wild_map_is_pointed_out(log_zinc):
    found = krige(
        log_zinc, Grid.around(log_zinc.xy, 50), Model.parse("gaussian(sill=0.6, range=900)")
    )
    assert {"WildEstimates", "ModelMisfits"} <= kinds(found.notes)


def test_a_model_in_other_units_is_pointed_out(log_zinc):
    assert "ModelMisfits" not in kinds(krige(log_zinc, log_zinc.xy[:1], MEUSE_MODEL).notes)
    raw = log_zinc.with_values(np.exp(log_zinc.values))
    assert "ModelMisfits" in kinds(krige(raw, raw.xy[:1], MEUSE_MODEL).notes)


def test_repeated_measurements_equal_their_mean_with_half_the_error():
    twice = Samples(
        np.vstack([SIX.xy] * 2), np.concatenate([SIX.values - 1, SIX.values + 1]), coincident="keep"
    )
    found = krige(twice, [(2, 2), (4, 0)], Model.parse("error(2) + spherical(sill=3, range=10)"))
    assert found.estimate == pytest.approx([12.260126, 13.968388], abs=1e-6)
    assert found.variance == pytest.approx([1.349238, 0.690725], abs=1e-6)


def test_a_class_that_the_neighbours_lack_borrows_its_effect():
    samples = simulated("nugget(0.001) + exponential(sill=0.01, range=0.3)", 200)

    def classed(xy):
        return ((xy[:, 0] > 0.7) | (np.hypot(*(xy - 0.2).T) < 1e-6)).astype(float)

    stepped = samples.with_values(samples.values + 5 * classed(samples.xy))
    found = krige(
        stepped, [(0.2, 0.2)], MODEL.rescaled(variance=0.01), covariates=classed, neighbours=12
    )
    assert found.estimate[0] == pytest.approx(5, abs=0.3)
    assert "TrendBorrowed" in kinds(found.notes)


@pytest.mark.parametrize(
    ("options", "error"),
    [
        ({"model": Model.parse("linear(slope=1)"), "mean": 0}, errors.NeedsSill),
        ({"mean": 0, "trend": 1}, errors.KnownMeanWithTrend),
        ({"neighbours": -1}, errors.BadSetting),
        ({"covariates": lambda xy: np.ones(len(xy))}, errors.SingularTrend),
        ({"lower_bound": 3, "upper_bound": 3}, errors.BoundsCrossed),
        ({"upper_bound": 1}, errors.MostBeyondBounds),
        ({"model": None}, errors.TooFewPointsToFit),
    ],
)
def test_impossible_requests_are_refused(options, error):
    with pytest.raises(error):
        krige(SIX, [(1, 1)], **{"model": SIX_MODEL, **options})
