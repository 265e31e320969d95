import numpy as np
import pytest
from qgis.core import QgsProject, QgsRasterLayer
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QApplication, QCheckBox

from benchmarks.fields import gaussian_fields
from benchmarks.public_data import table
from geostat_plugin.engine import Model, Samples, cross_validate, krige
from geostat_plugin.gui.pages.tools import TOOLS
from geostat_plugin.gui.settings import algorithm_named
from tests.known import MEUSE_TEXT
from tests.layers import (
    LOG_ZINC,
    MEUSE_XY,
    ZINC,
    cell_centres,
    make_layer,
    meuse,
    read_columns,
    read_raster,
    showing,
    write_bands,
    write_raster,
)


def test_a_layer_and_a_field_are_enough(zinc):
    assert "155" in [zinc.page.summary.item(0, column).text() for column in range(2)]
    layers = zinc.run()
    names = ["v estimate", "v standard error", "v contours"]
    assert [layer.name() for layer in layers] == names
    source = layers[0].source()
    found = read_raster(source).ravel()
    inside = np.flatnonzero(np.isfinite(found))[::50]
    expected = krige(Samples(MEUSE_XY, LOG_ZINC), cell_centres(source)[inside]).estimate
    np.testing.assert_allclose(found[inside], expected, rtol=1e-4)


def test_skew_is_warped_unless_the_user_says_otherwise(user):
    user.choose("FIELD", "zinc")
    user.wait()
    assert "after a warp" in user.notes
    user.choose("TRANSFORM", "None")
    user.wait()
    assert "Set the transform to Automatic" in user.notes


def test_the_projects_rasters_are_tried_and_a_tick_uses_one(user):
    grid, frame = table("meuse_grid"), (178440, 40, 0, 333760, 0, -40)
    distance = np.full((104, 78), np.nan)
    distance[(333760 - grid["y"]).astype(int) // 40, (grid["x"] - 178440).astype(int) // 40] = grid[
        "dist"
    ]
    noise = np.random.default_rng(0).random(distance.shape)
    for name, values in ("noise", noise), ("river", distance), ("corner", noise[:30]):
        QgsProject.instance().addMapLayer(
            QgsRasterLayer(write_raster(user.folder / f"{name}.tif", values, frame), name)
        )
    user.choose("FIELD", "zinc")
    user.wait()
    listed = user.page.rasters

    def rows():
        return [[listed.item(row, c).text() for c in (1, 0)] for row in range(listed.rowCount())]

    (river, gain), useless = rows()
    assert (river, useless) == ("river", ["noise", "nothing"])
    assert 10 < int(gain.rstrip("%")) < 50
    user.click_cell(listed, 0, 0)
    user.wait()
    assert "“river” helps" in user.notes
    user.bench.settings.set("kriging", "PIXEL_SIZE", 100)
    user.run()
    user.wait()
    assert [name for name, _ in rows()] == ["river", "noise"]
    assert listed.item(0, 0).checkState() == Qt.CheckState.Checked


def test_a_gain_is_that_of_the_band_shown_without_its_codes(user):
    grid, frame = table("meuse_grid"), (178440, 40, 0, 333760, 0, -40)
    cells = (333760 - grid["y"]).astype(int) // 40, (grid["x"] - 178440).astype(int) // 40
    noise = np.random.default_rng(0).random((104, 78))
    river = np.full(noise.shape, -9999.0)
    river[cells] = grid["dist"]
    river[tuple(((MEUSE_XY[0] - (178440, 333760)) // (40, -40)).astype(int)[::-1])] = -9999
    path = write_bands(user.folder / "both.tif", frame, noise=noise, river=river)
    layer = QgsProject.instance().addMapLayer(showing(QgsRasterLayer(path, "both"), 2))
    user.choose("FIELD", "zinc")
    user.bench.settings.set("kriging", "MISSING_CODES", "-9999")
    user.wait()
    listed = user.page.rasters
    assert listed.item(0, 1).text() == "both (Band 2: river)"
    assert 10 < int(listed.item(0, 0).text().rstrip("%")) < 50
    user.click_cell(listed, 0, 0)
    user.wait()
    assert user.page.live.data.transformed.setup.covariates.names == ["both (Band 2: river)"]
    showing(layer, 1)
    user.wait()
    assert user.page.live.data.transformed.setup.covariates.names == ["both (Band 1: noise)"]
    assert [listed.item(0, column).text() for column in (1, 0)] == [
        "both (Band 1: noise)",
        "nothing",
    ]


def test_the_automatic_model_is_shown_switched_and_fitted_to_the_dots(user):
    user.choose("FIELD", "zinc")
    user.open("variogram")
    automatic, errors = user.model, user.page.errors.text()
    main = max(range(2), key=lambda index: automatic.structures[index].sill)
    assert f"about {user.find(f'{main}.range').text()} m" in user.notes
    assert all(user.find(name).isChecked() for name in ("anisotropy", "calibrated", "warp"))
    samples = Samples(MEUSE_XY, ZINC)
    assert f"automatic {cross_validate(samples, automatic).scores.rmse:.0f}," in errors

    def misfit():
        dots = user.page.plot.plot.marks[0]
        return np.abs(user.model.mean_variogram(dots.x) / dots.y - 1)[:8].mean()

    before = misfit()
    user.click("fit_to_dots")
    user.wait()
    assert misfit() < before / 2
    assert user.model.treatment == automatic.treatment
    assert f"dots {cross_validate(samples, user.model).scores.rmse:.0f}." in errors
    user.click("anisotropy")
    user.wait()
    assert user.model.is_isotropic
    user.click("warp")
    user.wait()
    assert user.model.treatment.warp is None
    assert misfit() < 0.4
    user.click("calibrated")
    assert not user.model.treatment.is_calibrated


def test_a_bar_of_the_histogram_selects_its_features(zinc):
    edges = zinc.page.histogram.plot.marks[0].edges
    zinc.drag(zinc.page.histogram, (edges[2:4].mean(), 1))
    expected = np.flatnonzero((edges[2] <= LOG_ZINC) & (edges[3] > LOG_ZINC)) + 1
    assert sorted(zinc.layer.selectedFeatureIds()) == expected.tolist() != []


def test_selected_features_only(zinc):
    zinc.layer.selectByIds(list(range(1, 61)))
    zinc.click(zinc.find("INPUT").findChild(QCheckBox))
    zinc.wait()
    np.testing.assert_array_equal(
        np.sort(zinc.bench.live.data.samples.values), np.sort(LOG_ZINC[:60])
    )


def test_a_problem_shows_beside_its_input(user):
    user.choose("FIELD", "same")
    user.wait()
    assert "constant" in user.problem("FIELD")
    user.choose("FIELD", "v")
    user.open("map")
    user.type("PIXEL_SIZE", "0,0001")
    user.wait()
    assert "cells" in user.problem("PIXEL_SIZE")
    user.type("PIXEL_SIZE", "ten")
    user.click("run")
    assert user.problem("PIXEL_SIZE") == "Enter a number."
    assert user.message == "Cell size: Enter a number."
    user.open("data")
    user.bench.messages.clearWidgets()
    user.click("run")
    assert user.message == "Cell size: Enter a number."


@pytest.fixture
def modeller(zinc):
    zinc.open("variogram")
    zinc.type("MODEL", "nugget(0.05) + spherical(sill=0.5, range=900)")
    zinc.wait()
    return zinc


def test_dragging_the_handles_changes_the_model_and_the_preview(modeller):
    plot = modeller.page.plot
    before = modeller.page.preview.plot
    modeller.drag(plot, plot.handles[1], (600, 0.45))
    modeller.wait()
    (structure,) = modeller.model.structures
    assert (structure.reach, structure.sill) == pytest.approx((600, 0.4), rel=0.03)
    assert modeller.page.preview.plot is not before
    modeller.drag(plot, plot.handles[0], (0, 0.2))
    assert modeller.model.nugget == pytest.approx(0.2, abs=0.01)


def test_fit_holds_what_is_locked(modeller):
    modeller.type("0.range", "700")
    modeller.click("lock_0.range")
    modeller.click("fit")
    modeller.wait()
    (structure,) = modeller.model.structures
    assert structure.reach == 700
    assert structure.sill != 0.5


def test_structures_are_added_and_removed_and_the_text_is_copied(modeller):
    modeller.click("add_structure")
    assert len(modeller.model.structures) == 2
    modeller.wait()
    modeller.click("remove_1")
    modeller.click("copy_model")
    assert len(Model.parse(QApplication.clipboard().text()).structures) == 1


def test_a_mistyped_model_is_explained_and_automatic_recovers(modeller):
    modeller.type("MODEL", "sperical(sill=1)")
    modeller.wait()
    assert "sperical" in modeller.problem("MODEL")
    modeller.click("automatic")
    modeller.wait()
    assert modeller.model.is_complete
    assert not modeller.problem("MODEL")


def test_a_pair_of_the_cloud_selects_its_two_points(modeller):
    cloud = modeller.page.cloud
    modeller.page.views.setCurrentWidget(cloud)
    distance, height = cloud.pickable
    top = height.argmax()
    modeller.drag(cloud, (distance[top], height[top]))
    first, second = LOG_ZINC[np.array(modeller.layer.selectedFeatureIds()) - 1]
    assert (first - second) ** 2 / 2 == pytest.approx(height[top])


def test_a_validated_point_flashes_on_the_canvas(zinc, monkeypatch):
    flashed = []
    canvas = zinc.iface.mapCanvas()
    monkeypatch.setattr(canvas, "flashFeatureIds", lambda layer, ids: flashed.extend(ids))
    zinc.open("validate")
    estimate, observed = zinc.page.observed.pickable
    zinc.drag(zinc.page.observed, (estimate[observed.argmax()], observed.max()))
    assert flashed == [LOG_ZINC.argmax() + 1]
    assert zinc.page.scores.rowCount() >= 7


def test_one_click_adopts_a_ranked_method(zinc):
    zinc.open("validate")
    zinc.click("compare")
    zinc.wait()
    zinc.click("use_idw")
    zinc.open("map")
    assert zinc.find("METHOD").currentText().startswith("Inverse distance")


def test_the_map_page_tells_the_size_of_what_run_writes(zinc):
    zinc.open("map")
    zinc.type("PIXEL_SIZE", "100")
    zinc.wait()
    told = zinc.page.grid_size.text()
    layer = zinc.run()[0]
    assert f"{layer.height()} rows × {layer.width()} columns" in told
    assert layer.rasterUnitsPerPixelX() == 100


def test_a_boundary_is_previewed_zoomed_to_and_written(user):
    random = np.random.default_rng(1)
    xy = random.random((120, 2)) * 1000
    values = gaussian_fields("exponential(sill=1, scale=100)", xy, 1, random)[:, 0]
    user.add(make_layer(np.add(xy, (180_000, 330_000)), v=values + 7 * (xy[:, 0] > 500)), "field")
    user.choose("INPUT", "field")
    user.choose("FIELD", "v")
    user.bench.settings.set("abruptchange", "SIMULATIONS", 100)
    user.open("abrupt")
    assert user.page.statistic.plot
    assert user.page.power.plot
    user.click_cell(user.page.zones, 0)
    assert user.iface.mapCanvas().center().x() == pytest.approx(180_500, abs=100)
    zones = read_columns(user.run()[-1])
    assert len(zones["p_value"]) == user.page.zones.rowCount()

    user.bench.settings.set("boundaries", "SIMULATIONS", 20)
    user.click("trace_lines")
    user.wait()
    assert user.notes.startswith("1 boundary line")
    assert float(user.page.lines.item(0, 1).text()) == pytest.approx(7, abs=1)
    user.click_cell(user.page.lines, 0)
    assert user.iface.mapCanvas().center().y() == pytest.approx(330_500, abs=60)


def test_a_flagged_sample_is_located_and_can_be_kept(user):
    spoiled = LOG_ZINC.copy()
    spoiled[40] *= 10
    layer = user.add(meuse(spoiled), "spoiled")
    user.choose("INPUT", "spoiled")
    user.choose("FIELD", "v")
    user.open("outliers")
    table = user.page.table
    assert table.item(0, 0).checkState() == Qt.CheckState.Checked
    user.click_cell(table, 0)
    assert layer.selectedFeatureIds() == [41]
    user.click_cell(table, 0, 0)
    user.wait()
    assert user.find("KEEP").text() == "$id IN (41)"
    rasters = [layer for layer in user.run() if hasattr(layer, "bandCount")]
    assert np.nanmax(read_raster(rasters[0].source())) > LOG_ZINC.max() + 1


def test_the_other_tools_run_with_the_workbenchs_model(zinc):
    zinc.open("variogram")
    zinc.type("MODEL", MEUSE_TEXT)
    zinc.open("tools")
    visited = {zinc.find("run").text()}
    for _ in range(2 * len(TOOLS)):
        zinc.qtbot.keyClick(zinc.page.list, Qt.Key.Key_Down)
        zinc.wait()
        visited.add(zinc.find("run").text())
    assert visited == {f"Run: {algorithm_named(name).displayName()}" for name in TOOLS}
    zinc.qtbot.keyClick(zinc.page.list, Qt.Key.Key_Up)
    zinc.wait()
    residuals = read_columns(zinc.run()[0])["residual"]
    without_first = Samples(MEUSE_XY[1:], LOG_ZINC[1:])
    expected = krige(without_first, MEUSE_XY[:1], Model.parse(MEUSE_TEXT)).estimate[0]
    assert abs(residuals[0]) == pytest.approx(abs(LOG_ZINC[0] - expected))
