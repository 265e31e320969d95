import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.parcels import parcel_means, parcels
from geostat_plugin import engine
from geostat_plugin.engine import GeostatError, Grid, Model, cross_validate, krige, polygon_samples
from geostat_plugin.engine.interpolation.kriger import Kriger
from geostat_plugin.engine.interpolation.setup import Setup
from geostat_plugin.engine.kriging.polygons import membership
from geostat_plugin.engine.kriging.supports import Area
from geostat_plugin.engine.survey import support_messages as messages
from geostat_plugin.engine.survey.outline import Outline
from tests.known import SIX, SIX_MODEL, SIX_SITES, at, gstat, kinds, square

SQUARES, MEANS = [square(x, y) for y in (0, 4) for x in (0, 4)], np.array([10, 14, 9, 20])
MODEL = Model.parse("spherical(sill=3, range=10)")
FOUR = polygon_samples(SQUARES, MEANS, step=1)
RINGS = parcels(40, np.random.default_rng(0))
FIELD = Model.parse("exponential(sill=1, range=0.6)")
PARCELS = polygon_samples(RINGS, np.random.default_rng(1).normal(size=40))


def cell_means(samples, grid, raster):
    inside = membership(samples.supports.areas, grid.centres())
    return inside @ raster.ravel() / np.maximum(inside.getnnz(axis=1), 1)


def test_exact_values():
    kriger = Kriger(FOUR, Setup(MODEL))
    first_row = kriger.route.observations.among(np.arange(4))[0]
    assert first_row == pytest.approx([2.117199, 1.217362, 1.217362, 0.723203], abs=1e-6)
    assert at(FOUR, MODEL) == pytest.approx((9.828498, 0.423573), abs=1e-6)
    assert at(FOUR, MODEL, (7, 7)) == pytest.approx((22.816107, 0.695629), abs=1e-6)
    middle = kriger.predict_mean(Area([[square(2, 2)]], 1))
    assert (middle.estimate[0], middle.variance[0]) == pytest.approx((13.25, 0.246449), abs=1e-6)
    cells = krige(FOUR, Grid.from_bounds((0, 0, 8, 8), 1).centres(), MODEL).estimate
    assert cells.reshape(2, 4, 2, 4).mean(axis=(1, 3))[::-1].ravel() == pytest.approx(MEANS)


def test_two_stretches_of_a_line():
    strips = [square(x, -0.5, 1) * (1, 1e-3) for x in (0, 1)]
    samples = polygon_samples(strips, [1, 0], step=2e-3)
    assert at(samples, Model.parse("linear(slope=1)"), (0, 0)) == pytest.approx(
        (5 / 4, 7 / 12), abs=1e-4
    )


def test_gstat_agrees():
    corners, answers = [(0, 0), (4, 0), (8, 0), (0, 4), (4, 4), (12, 8)], gstat("polygons")
    shapes, values = [square(*corner) for corner in corners], [10, 14, 11, 9, 20, 16]
    model = Model.parse("exponential(sill=3, scale=6)")
    places = np.column_stack([answers["x"], answers["y"]])
    for step, tolerance in (1, 1e-6), (None, 0.06):
        found = krige(polygon_samples(shapes, values, step=step), places, model)
        assert found.estimate == pytest.approx(answers["estimate"], rel=tolerance)
        assert found.variance == pytest.approx(answers["variance"], rel=tolerance)


@pytest.mark.parametrize("cell", [0.004, 0.03])
def test_the_cells_of_any_grid_average_back(cell):
    grid = Grid.from_bounds((0, 0, 1, 1), cell)
    found = krige(PARCELS, grid, FIELD)
    gaps = np.abs(cell_means(PARCELS, grid, found.estimate) - PARCELS.values)
    assert (gaps < 1e-8).sum() >= (40 if cell < 0.01 else 36)
    some = np.arange(0, found.estimate.size, 37)
    direct = krige(PARCELS, grid.centres(some), FIELD)
    assert np.abs(direct.estimate - found.estimate.ravel()[some]).mean() < 2 * cell + 0.01
    assert direct.variance == pytest.approx(found.variance.ravel()[some], abs=0.01)


def test_overlapping_polygons_average_back_and_one_with_an_error_need_not():
    samples = polygon_samples(
        [*SQUARES, square(1, 2), square(3, 3)], [*MEANS, 15, 30], [0] * 5 + [9]
    )
    grid = Grid.from_bounds((0, 0, 8, 8), 0.25)
    means = cell_means(samples, grid, krige(samples, grid, MODEL).estimate)
    assert means[:5] == pytest.approx([*MEANS, 15])
    assert means[5] < 25


def test_tiny_polygons_are_points_without_a_nugget():
    specks = polygon_samples([square(*site - 5e-5, 1e-4) for site in SIX_SITES], SIX.values)
    estimate, variance = at(SIX, MODEL)
    assert at(specks, SIX_MODEL) == pytest.approx((estimate, variance + 1), abs=1e-3)


def test_points_among_polygons_are_honoured_and_totals_are_divided():
    mixed = polygon_samples([*SQUARES, (2, 2), None], [*16 * MEANS, 7, 1], totals=True)
    assert mixed.values.tolist() == [*MEANS, 7]
    assert at(mixed, SIX_MODEL) == pytest.approx((7, 0), abs=1e-9)
    assert messages.PolygonTotals(4) in mixed.notes


def test_a_repeat_is_merged_a_union_left_out_and_a_ring_around_a_square_kept():
    frame = [square(-2, -2, 12), square(0, 0, 8)]
    shapes = [*SQUARES, SQUARES[0], square(0, 0, 8), frame]
    samples = polygon_samples(shapes, [*MEANS, 12, 99, 5])
    assert samples.values.tolist() == [11, 14, 9, 20, 5]
    assert samples.sample_of_row.tolist() == [0, 1, 2, 3, 0, -1, 4]
    assert messages.UnionsLeftOut(1) in samples.notes


def test_a_plane_is_met_through_the_mean_of_the_drift():
    def bowl(xy):
        return (xy**2).sum(axis=1)

    means = [np.trace(s) + c @ c for c, s in (Outline([[ring]]).moments() for ring in RINGS)]
    samples, places = polygon_samples(RINGS, means), np.array([(0.1, 0.9), (0.5, 0.5)])
    for drift in {"trend": 2}, {"covariates": bowl}:
        assert krige(samples, places, FIELD, **drift).estimate == pytest.approx(bowl(places))


@pytest.mark.parametrize("options", [{}, {"neighbours": 30}, {"folds": 40, "neighbours": 30}])
def test_validation_predicts_each_polygons_mean(options):
    found = cross_validate(PARCELS, FIELD, **options)
    others = Kriger(PARCELS.take(np.arange(1, 40)), Setup(FIELD))
    alone = others.predict_mean(PARCELS.supports.areas[0])
    assert found.estimate[0] == pytest.approx(alone.estimate[0], abs=0.05)
    assert found.variance[0] == pytest.approx(alone.variance[0], rel=0.05)


def test_patches_hold_a_large_polygon_wherever_it_reaches():
    small = [square(x, y, 1) for x in range(14) for y in range(12)]
    values = [*np.random.default_rng(0).normal(size=len(small)), 5]
    samples = polygon_samples([*small, square(14, -40, 100)], values)
    places = [(14.5, 6), (15, 11), (7.2, 6.1)]
    model = Model.parse("exponential(sill=9, range=40)")
    whole, patched = (krige(samples, places, model, neighbours=n) for n in (0, None))
    assert patched.estimate == pytest.approx(whole.estimate, abs=0.1)
    assert "LocalNeighbourhoods" in kinds(patched.notes)


def test_the_model_of_points_is_found_from_polygons_and_beats_their_centroids():
    generator = np.random.default_rng(3)
    rings = parcels(90, generator)
    means, places, truth = parcel_means(rings, "exponential(sill=1, scale=0.1)", generator)
    samples = polygon_samples(rings, means)
    found = krige(samples, places)
    assert found.model.nugget == 0
    assert np.mean(np.abs(found.estimate - truth) < 2 * found.std_error) > 0.85
    assert messages.FinerThanPolygons() in found.notes
    fitted = engine.fit_model(samples, Model.parse("exponential()")).model
    assert fitted.variogram(0.05) == pytest.approx(1 - np.exp(-0.5), rel=0.3)
    centroids = krige(engine.Samples(samples.xy, means), places)
    assert np.std(found.estimate - truth) < np.std(centroids.estimate - truth)


def test_the_plotted_curve_is_the_regularised_variogram():
    squares = polygon_samples([square(x, 0, 1) for x in range(9)], np.arange(9))
    curve = engine.experimental_variogram(squares).expected(Model.parse("linear(slope=1)"), [1, 5])
    # Mean distances within a unit square, and to the next and the fifth.
    assert curve == pytest.approx(np.array([1.0881, 5.0167]) - 0.5214, abs=0.02)


def test_negative_estimates_are_kept_and_counted():
    found = krige(polygon_samples(SQUARES, [0, 0, 0, 20]), Grid.from_bounds((0, 0, 8, 8), 1), MODEL)
    assert messages.NegativeBetweenPolygons(int((found.estimate < 0).sum())) in found.notes


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ({"transform": "log"}, "no transform"),
        ({"lower_bound": 0}, "no transform"),
        ({"method": "idw"}, "Only kriging"),
    ],
)
def test_what_has_no_meaning_is_refused(options, reason):
    with pytest.raises(GeostatError, match=reason):
        at(FOUR, MODEL, **options)


@pytest.mark.parametrize(
    "method",
    [
        engine.screen,
        engine.compare,
        engine.detect_abrupt_change,
        engine.trace_boundaries,
        engine.effect_sizes,
        lambda samples: engine.IndicatorKriger(samples, [0]),
        lambda samples: engine.ExtremeKriger(samples, 0),
        lambda samples: engine.robust_krige(samples, [(0, 0)]),
        lambda samples: engine.cokrige(samples, {"other": SIX}, [(0, 0)]),
        lambda samples: engine.propose_samples(samples, [(0, 0)], 1),
        lambda samples: engine.simulate(samples, Grid(0, 1, 1, 1, 1), 1),
    ],
)
def test_methods_for_points_do_not_take_centroids_silently(method):
    with pytest.raises(messages.NotForPolygons):
        method(PARCELS)


@pytest.mark.parametrize("shapes", [[[(0, 0, 0)] * 3] * 2, ["ab", "cd"], [SQUARES[0]]])
def test_bad_shapes_are_refused(shapes):
    with pytest.raises(messages.BadPolygons):
        polygon_samples(shapes, [1, 2])


@settings(max_examples=15)
@given(st.integers(0, 999), st.floats(0.01, 1))
def test_nodes_have_the_moments_of_their_polygon_and_places_lie_in_one_parcel(seed, flat):
    generator = np.random.default_rng(seed)
    areas = np.array([Area([[ring * (1, flat) + 5e6]]) for ring in parcels(6, generator)])
    places = generator.random((4000, 2)) * (1, flat) + 5e6
    inside = membership(areas, places).toarray()
    assert (inside.sum(axis=0) == 1).all()
    nodes, own = areas[0].filled(25), places[inside[0] > 0]
    centre, scatter = areas[0].outline.moments()
    assert own.mean(axis=0) == pytest.approx(centre, abs=0.05, rel=0)
    offsets = nodes.xy - centre
    assert (offsets.T * nodes.weights) @ offsets == pytest.approx(scatter, abs=1e-6)
