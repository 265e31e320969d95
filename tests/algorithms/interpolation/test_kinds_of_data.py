"""Series, classes, directions and contours, as a user meets them."""

from datetime import datetime

import numpy as np
import pytest
from osgeo import gdal

from geostat_plugin.engine import Model, Samples, krige, krige_series
from geostat_plugin.engine.survey.kinds import look_blended, look_like_directions, turn
from geostat_plugin.gis.groups import groups_of
from tests.known import kinds, simulated
from tests.layers import MEUSE_XY, ZINC, cell_centres, make_layer, read_columns, read_raster, report

TEXT = "nugget(0.05) + exponential(sill=1, range=0.6)"
FIELD = simulated(TEXT, 400)
ORIGIN = np.array([150_000, 400_000])
XY, Z = ORIGIN + 1000 * FIELD.xy, FIELD.values


def test_each_date_gets_its_band_and_a_bad_one_stops_nothing(run):
    days = ["2024-05-10"] * 40 + ["2024-05-09"] * 12 + ["2024-05-11"] * 5 + ["2024-05-12"] * 3
    texts = [*map(repr, (9 + Z[:40]).tolist()), *["0"] * 12, *"37528", "1", "oops", "2"]
    options = {"FIELDS": ["v"], "GROUP_FIELD": "day", "PIXEL_SIZE": 100}
    options["EXTENT"] = "150000,151000,400000,401000"
    layer = make_layer(XY[:60], v=texts, day=days)
    found = run("series", layer, "STD_ERROR", "TABLE", "REPORT", **options)
    (dry, full, few, bad), raster = read_raster(found["ESTIMATE"]), gdal.Open(found["ESTIMATE"])
    assert raster.GetRasterBand(1).GetDescription() == "v 2024-05-09"
    alone = krige(Samples(XY[:40], 9 + Z[:40]), cell_centres(found["ESTIMATE"]))
    np.testing.assert_allclose(full.ravel(), alone.estimate, rtol=1e-5)
    np.testing.assert_allclose(read_raster(found["STD_ERROR"])[1].ravel(), alone.std_error, 1e-4)
    assert (dry == 0).all()
    assert 1 < few.min() < few.max() < 9
    assert np.isnan(bad).all()
    table = read_columns(found["TABLE"])
    assert table["count"].tolist() == [12, 40, 5, 0]
    assert "oops" in table["note"][3]
    assert "3 of 4 maps" in report(found)[0]
    assert "campaigns" not in run.log.told


def test_small_groups_borrow_a_model_that_is_nearly_the_true_one():
    fields = [simulated(TEXT, 70, seed) for seed in range(16)]
    errors, ideal, held = [], [], []
    groups = {str(seed): field.take(slice(7)) for seed, field in enumerate(fields)}
    found = krige_series(groups, np.vstack([field.xy[7:] for field in fields]))
    for seed, field in enumerate(fields):
        one, own, truth = found[str(seed)], slice(63 * seed, 63 * seed + 63), field.values[7:]
        errors.append(one.estimate[own] - truth)
        ideal.append(krige(groups[str(seed)], field.xy[7:], Model.parse(TEXT)).estimate - truth)
        held.append((one.quantile(0.025)[own] < truth) & (truth < one.quantile(0.975)[own]))
        assert "ModelBorrowed" in kinds(one.notes)
    assert np.std(errors) < 1.05 * np.std(ideal)
    assert 0.92 < np.mean(held) < 0.995


@pytest.mark.parametrize(
    ("values", "field", "first"),
    [
        ([870604, 870603], "date", datetime(1987, 6, 3)),
        ([2021.0, 2020.0], "Année", datetime(2020, 1, 1)),
        (["01/02/2024", "13/01/2024"], "visit", datetime(2024, 1, 13)),
        (["01/02/2024", "03/01/2024"], "date", None),
        ([2021, 2020], "plot", None),
    ],
)
def test_dates_are_read_only_where_they_are_sure(qapp, values, field, first):
    assert groups_of(values, field).times[:1] == ([first] if first else [])


def test_campaigns_are_named_only_if_they_overlap_and_differ(run):
    years = np.arange(400) % 2
    assert not look_blended(XY, Z, years)
    assert not look_blended(XY, Z + 9 * FIELD.xy[:, 0], (FIELD.xy[:, 0] * 4).astype(int))
    layer = make_layer(XY, v=Z + 2 * years, year=2020 + years)
    run("kriging", layer, FIELD="v", MODEL="nugget(1)", PIXEL_SIZE=200)
    assert "2 campaigns over the same ground, by the field “year”" in run.log.warnings


@pytest.mark.parametrize("names", [[1, 2, 311], ["clay", "loam", "sand"]])
def test_no_class_appears_between_two_others(run, names):
    def truth(xy):
        x, y = (xy - ORIGIN).T
        return np.where(y > 750, 1, np.where(x < 500, 0, 2))

    layer = make_layer(XY[:100], v=[names[number] for number in truth(XY[:100])])
    found = run("classes", layer, "PROBABILITY", "REPORT", FIELD="v", PIXEL_SIZE=40)
    codes = np.array(names if names[0] == 1 else [1, 2, 3])
    mapped, cells = read_raster(found["OUTPUT"]).ravel(), cell_centres(found["OUTPUT"])
    inside = np.isfinite(read_raster(found["PROBABILITY"])[0].ravel())
    assert np.mean(mapped[inside] == codes[truth(cells)][inside]) > 0.9
    assert found["ACCURACY"] > 0.85
    assert 2 not in mapped[cells[:, 1] < ORIGIN[1] + 600]
    np.testing.assert_allclose(read_raster(found["PROBABILITY"]).sum(0).ravel()[inside], 1, 1e-6)
    assert f"{found['ACCURACY']:.0%}" in report(found)[0]
    if names[0] == 1:
        run("kriging", layer, FIELD="v", MODEL="nugget(1)", PIXEL_SIZE=200)
        assert "Map classes" in run.log.warnings
    else:
        run.refuses("Map classes", layer)


def test_directions_turn_with_their_samples_and_have_honest_errors():
    winds = 20 * Z % 360
    found = krige(Samples(XY[:100], winds[:100]), XY[100:])
    turned = krige(Samples(XY[:100], (winds[:100] + 130) % 360, angles=True), XY[100:])
    np.testing.assert_allclose(turn(turned.estimate - found.estimate), 130, atol=0.01)
    errors = turn(found.estimate - winds[100:])
    unwrapped = krige(Samples(XY[:100], 20 * Z[:100]), XY[100:]).estimate - 20 * Z[100:]
    assert errors.std() < 1.03 * unwrapped.std()
    assert 0.9 < np.mean(np.abs(errors) < 1.96 * found.std_error) < 0.99
    again = krige(Samples(XY[:100], winds[:100]), XY[100:], found.model)
    assert np.array_equal(again.estimate, found.estimate)


@pytest.mark.parametrize("amounts", [Z - Z.min(), np.exp(2 * Z), 1.0 * (Z > 1), np.sin(99 * Z) + 1])
def test_amounts_up_to_360_are_no_directions(amounts):
    assert not look_like_directions(Samples(XY, 359 * amounts / amounts.max()))


def test_directions_in_processing(run):
    layer, options = make_layer(XY[:50], v=20 * Z[:50] % 360), {"FIELD": "v", "PIXEL_SIZE": 100}
    found = read_raster(run("kriging", layer, **options)["ESTIMATE"])
    assert np.nanmax(np.abs(turn(found))) < 60
    assert "as directions" in run.log.told
    plain = read_raster(run("kriging", layer, VALUE_KIND=1, **options)["ESTIMATE"])
    assert np.nanmax(np.abs(turn(plain))) > 150
    run.refuses("lie on a circle", layer, "predict", TARGETS=layer, THRESHOLD=10)


def test_contours_give_the_hill_and_its_top(run):
    circle = np.exp(1j * np.linspace(0, 2 * np.pi, 300))
    heights = [10.0, 20.0, 30.0, 40.0]
    rings = [complex(*ORIGIN) + 100 * np.sqrt(47 - height) * circle for height in heights]
    lines = [f"LineString({', '.join(f'{p.real} {p.imag}' for p in ring)})" for ring in rings]
    found = run(
        "kriging", make_layer(lines, kind="LineString", v=heights), FIELD="v", PIXEL_SIZE=40
    )
    mapped = read_raster(found["ESTIMATE"]).ravel()
    truth = 47 - ((cell_centres(found["ESTIMATE"]) - ORIGIN) ** 2).sum(axis=1) / 1e4
    assert np.abs(mapped - truth)[truth > 10].max() < 2
    assert "taken as contours" in run.log.told


def test_contours_without_a_value_are_refused_plainly(run):
    lines = make_layer(["LineString(150000 400000, 150500 400100)"], kind="LineString", v=[None])
    run.refuses("Too few points", lines)


def test_a_series_without_fields_maps_all_the_measurements(run):
    xy, count = MEUSE_XY[::4], len(MEUSE_XY[::4])
    layer = make_layer(
        xy,
        number=np.arange(count),
        sample_id=np.random.default_rng(0).permutation(count) + 100,
        east=xy[:, 0] / 1000,
        soil=np.arange(count) % 3,
        plot=[f"plot {n}" for n in range(count)],
        zinc=ZINC[::4],
        lead=["<150" if value < 150 else str(value) for value in ZINC[1::4]],
    )
    table = run("series", layer, PIXEL_SIZE=300, TABLE="memory:")["TABLE"]
    assert list(read_columns(table)["field"]) == ["zinc", "lead"]
