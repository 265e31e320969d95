"""A study goes with its project: saved, moved, copied, renamed, or lost in a crash."""

import json
import os
import shutil

import pytest
from qgis.core import QgsProject

from geostat_plugin.gis.arrival import run_groups
from geostat_plugin.gis.layer_properties import HEADING, TITLE
from geostat_plugin.gis.study.waiting import abandoned
from tests.layers import read_raster
from tests.surveyor import MODEL, contents, files_of_layers, tree, write_table

ZINC_RUN = "Ordinary kriging: zinc"


def labels(layer):
    return [
        one.label for one in layer.renderer().shader().rasterShaderFunction().colorRampItemList()
    ]


def assert_whole(folder):
    layers = QgsProject.instance().mapLayers().values()
    assert len(layers) >= 4
    assert all(layer.isValid() and layer.crs().authid() == "EPSG:28992" for layer in layers)
    assert all(file.is_relative_to(folder) for file in files_of_layers())


def test_the_first_save_brings_everything_beside_the_project(surveyor, tmp_path):
    surveyor.run()
    surveyor.layer("zinc estimate").renderer().setOpacity(0.5)
    surveyor.save()
    assert [name for name in tree(surveyor.home) if "faded" not in name] == [
        "soil.csv",
        "survey.qgs",
        "survey_geostat/Kriging - zinc/recipe.json",
        "survey_geostat/Kriging - zinc/zinc_contours.gpkg",
        "survey_geostat/Kriging - zinc/zinc_contours.qml",
        "survey_geostat/Kriging - zinc/zinc_estimate.qml",
        "survey_geostat/Kriging - zinc/zinc_estimate.tif",
        "survey_geostat/Kriging - zinc/zinc_report.html",
        "survey_geostat/Kriging - zinc/zinc_std_error.qml",
        "survey_geostat/Kriging - zinc/zinc_std_error.tif",
        "survey_geostat/Samples - soil/recipe.json",
        "survey_geostat/Samples - soil/soil_samples.gpkg",
        "survey_geostat/Samples - soil/soil_samples.qml",
        "survey_geostat/study.json",
    ]
    assert_whole(surveyor.home / "survey_geostat")
    assert surveyor.layer("zinc estimate").renderer().opacity() == 0.5
    assert not tree(tmp_path / "profile")
    assert not [name for name, data in contents(surveyor.home).items() if bytes(tmp_path) in data]
    assert surveyor.session.report_of(surveyor.session.outcome).startswith(str(surveyor.home))
    assert set(surveyor.states.values()) == {""}


@pytest.mark.parametrize("absolute", [False, True])
@pytest.mark.parametrize("name", ["survey.qgs", "relevé 1.0.qgz"])
def test_a_copied_folder_stands_alone(surveyor, tmp_path, name, absolute):
    surveyor.project.writeEntryBool("Paths", "/Absolute", absolute)
    surveyor.run()
    surveyor.save(name)
    surveyor.project.clear()
    original, copy = surveyor.home, shutil.copytree(surveyor.home, tmp_path / "colleague")
    surveyor.open(copy / name)
    before = contents(original)
    assert_whole(copy)
    assert surveyor.settings.get("kriging", "MODEL") == MODEL
    estimate = surveyor.layer("zinc estimate")
    assert [estimate.customProperty(key) for key in (TITLE, HEADING)] == ["zinc estimate", "zinc"]
    assert set(surveyor.states.values()) == {""}
    write_table(surveyor.table, 90)
    assert surveyor.update().done
    assert surveyor.samples.featureCount() == 90
    assert contents(original) == before
    assert len(list(copy.glob("*_geostat*"))) == 1


@pytest.mark.parametrize("how", ["save as", "save elsewhere", "copy the file"])
def test_a_copy_of_the_project_gets_a_study_of_its_own(surveyor, how):
    surveyor.run()
    first = surveyor.save()
    if how == "copy the file":
        surveyor.open(shutil.copy(first, surveyor.home / "second.qgs"))
        second = surveyor.home / "second.qgs"
    else:
        second = surveyor.save("second.qgs" if how == "save as" else "other/second.qgs")
    before = contents(surveyor.home / "survey_geostat")
    assert_whole(second.with_name("second_geostat"))
    write_table(surveyor.table, 90)
    assert surveyor.update().done
    surveyor.run(field="lead")
    assert contents(surveyor.home / "survey_geostat") == before
    surveyor.open(first)
    assert surveyor.samples.featureCount() == 60
    assert surveyor.states[ZINC_RUN] == "out of date"


@pytest.mark.parametrize("tool", ["kriging", "series"])
def test_a_copy_leaves_the_files_that_the_user_named_to_the_original(surveyor, tool):
    maps = surveyor.home / "maps"
    lines = {"CONTOURS": str(maps / "lines.shp")} if tool == "kriging" else {}
    surveyor.run(tool, ESTIMATE=str(maps / "map.tif"), **lines)
    surveyor.save()
    estimate, before = surveyor.layer("zinc estimate"), contents(maps)
    assert str(maps) in estimate.source()
    values = read_raster(estimate.source())
    surveyor.save("second.qgs")
    assert not surveyor.settings.output_files()
    write_table(surveyor.table, 60, scale=2)
    assert surveyor.update().done
    assert_whole(surveyor.home / "second_geostat")
    assert read_raster(estimate.source()) == pytest.approx(2 * values, rel=1e-2, nan_ok=True)
    assert contents(maps) == before


def test_a_changed_table_is_told_of_though_the_panel_is_closed(surveyor):
    saved = surveyor.save()
    surveyor.panel.hide()
    surveyor.open(saved)
    assert not surveyor.messages
    write_table(surveyor.table, 61)
    surveyor.open(saved)
    assert "“soil.csv” changed" in surveyor.messages


def test_updating_and_then_saving_under_another_name_leaves_the_original_as_saved(surveyor):
    surveyor.run(VARIANCE="TEMPORARY_OUTPUT")
    first = surveyor.save()
    folder = surveyor.home / "survey_geostat" / "Kriging - zinc"
    before = {name: data for name, data in contents(folder).items() if "gpkg" not in name}
    write_table(surveyor.table, 90, scale=3)
    surveyor.update()
    surveyor.run(VARIANCE=None, THRESHOLD=900.0)
    surveyor.open(surveyor.save("next year.qgs"))
    assert surveyor.samples.featureCount() == 90
    assert {name: data for name, data in contents(folder).items() if "gpkg" not in name} == before
    surveyor.open(first)
    assert_whole(surveyor.home / "survey_geostat")
    assert surveyor.samples.featureCount() == 60


def test_a_copy_that_was_never_saved_finds_its_study_again(surveyor):
    surveyor.run()
    second = shutil.copy(surveyor.save(), surveyor.home / "second.qgs")
    surveyor.open(second)
    surveyor.run(field="lead")
    surveyor.open(second)
    assert len(list(surveyor.home.glob("second_geostat*"))) == 1
    assert "Ordinary kriging: lead" in surveyor.messages


@pytest.mark.parametrize("folder", ["survey_geostat", "north_geostat"])
def test_a_renamed_project_keeps_its_study(surveyor, folder):
    surveyor.run()
    saved = surveyor.save()
    surveyor.project.clear()
    surveyor.wait()
    (surveyor.home / "survey_geostat").rename(surveyor.home / folder)
    surveyor.open(saved.rename(saved.with_name("north.qgs")))
    assert_whole(surveyor.home / folder)
    assert surveyor.layer("zinc estimate").renderer().type() == "singlebandpseudocolor"
    assert surveyor.run().done
    assert [path.name for path in surveyor.home.glob("*_geostat*")] == [folder]


def test_saving_over_another_project_spares_its_files(surveyor):
    surveyor.run()
    surveyor.save()
    surveyor.project.clear()
    before = contents(surveyor.home / "survey_geostat")
    surveyor.open_table()
    surveyor.run(field="lead")
    surveyor.save()
    assert contents(surveyor.home / "survey_geostat") == before
    assert_whole(surveyor.home / "survey_geostat_2")


def test_a_plugins_backup_moves_nothing(surveyor):
    surveyor.run()
    saved = surveyor.save()
    surveyor.save("survey.qgs.bak")
    surveyor.project.setFileName(str(saved))
    assert surveyor.run().done
    assert [path.name for path in surveyor.home.glob("*_geostat*")] == ["survey_geostat"]


def test_a_project_in_a_geopackage_has_its_study_beside_that(surveyor):
    surveyor.run()
    store = shutil.copy(
        files_of_layers()[0].parent.parent / "Samples - soil/soil_samples.gpkg", surveyor.home
    )
    name = f"geopackage:{store}?projectName=north"
    assert surveyor.project.write(name)
    assert surveyor.project.read(name)
    assert_whole(surveyor.home / "north_geostat")


def test_files_that_the_user_named_move_with_the_project(surveyor, tmp_path):
    surveyor.run(ESTIMATE=str(surveyor.home / "maps" / "zinc.tif"))
    surveyor.save()
    surveyor.project.clear()
    surveyor.wait()
    old = surveyor.home
    surveyor.open(old.rename(tmp_path / "archive") / "survey.qgs")
    mine = tmp_path / "archive" / "maps" / "zinc.tif"
    assert surveyor.settings.get("kriging", "ESTIMATE") == str(mine)
    before = read_raster(str(mine))
    write_table(surveyor.table, 60, scale=2)
    surveyor.will_answer(True)
    assert surveyor.update().done
    assert str(mine) in surveyor.asked
    assert read_raster(str(mine)) == pytest.approx(2 * before, rel=1e-5, nan_ok=True)
    assert not old.exists()
    surveyor.save("../elsewhere/survey.qgs")
    assert os.path.realpath(surveyor.settings.get("kriging", "ESTIMATE")) == str(
        tmp_path / "elsewhere" / "maps" / "zinc.tif"
    )


def test_a_table_outside_the_projects_folder_is_found_after_a_move(surveyor, tmp_path):
    surveyor.run()
    table = surveyor.table
    surveyor.save("../work/survey.qgs")
    surveyor.project.clear()
    (tmp_path / "deep").mkdir()
    surveyor.open((tmp_path / "work").rename(tmp_path / "deep" / "work") / "survey.qgs")
    write_table(table, 70)
    assert surveyor.update().done
    assert surveyor.samples.featureCount() == 70


def test_the_sample_data_go_with_the_project(surveyor):
    surveyor.session.use_sample_data()
    surveyor.save()
    assert surveyor.layer("Meuse soil samples").featureCount() == 155
    assert_whole(surveyor.home / "survey_geostat")
    surveyor.session.use_sample_data()
    assert len(surveyor.project.mapLayers()) == 5


def test_saving_during_a_run_costs_no_result(surveyor, tmp_path):
    surveyor.settings.set("kriging", "FIELD", "zinc")
    surveyor.session.start("kriging", surveyor.session.parameters("kriging"), surveyor.panel)
    surveyor.save()
    assert surveyor.session.outcome.done
    assert not tree(tmp_path / "profile")
    assert_whole(surveyor.home / "survey_geostat")
    assert set(surveyor.states.values()) == {""}


def test_saving_keeps_the_edits_that_are_under_way(surveyor):
    samples = surveyor.samples
    samples.startEditing()
    samples.deleteFeature(1)
    surveyor.save()
    assert samples.commitChanges()
    surveyor.open(surveyor.save())
    assert surveyor.samples.featureCount() == 59


def test_unsaved_work_survives_a_crash(surveyor, qtbot):
    surveyor.run()
    surveyor.layout().itemById("title").setText("North field")
    surveyor.layer("zinc estimate").renderer().setOpacity(0.5)
    surveyor.project.setCrs(surveyor.samples.crs())
    surveyor.settings.set("kriging", "NEIGHBOURS", 12)
    snapshot = surveyor.keeper.study.path.with_suffix(".qgs")
    qtbot.waitUntil(lambda: "North field" in snapshot.read_text(), timeout=30_000)
    assert not abandoned()
    surveyor.stop()
    surveyor.project.clear()

    surveyor.start()
    surveyor.iface.newProject = lambda _: True
    surveyor.session.notices.offer_recovery()
    surveyor.press_in_message("recover")
    assert (surveyor.project.fileName(), surveyor.project.crs().authid()) == ("", "EPSG:28992")
    assert [surveyor.settings.get("kriging", key) for key in ("MODEL", "NEIGHBOURS")] == [MODEL, 12]
    assert surveyor.layer("zinc estimate").renderer().opacity() == 0.5
    (layout,) = surveyor.project.layoutManager().printLayouts()
    assert layout.itemById("title").text() == "North field"
    assert surveyor.layer("zinc estimate") in layout.itemById("map").layers()
    assert surveyor.states == {ZINC_RUN: "", "Samples - soil": ""}
    surveyor.save()
    assert_whole(surveyor.home / "survey_geostat")
    assert not abandoned()


def test_work_that_was_closed_unsaved_is_not_offered_and_goes_after_a_week(surveyor):
    folder = surveyor.keeper.study.path
    surveyor.project.clear()
    surveyor.wait()
    assert not abandoned()
    assert folder.exists()
    os.utime(folder, (0, folder.stat().st_mtime - 8 * 24 * 3600))
    assert not abandoned()
    assert not folder.exists()


def test_runs_made_after_the_last_save_are_found(surveyor):
    surveyor.run()
    layout = surveyor.layout()
    assert "60 samples" in layout.itemById("methods").text()
    saved = surveyor.save()
    write_table(surveyor.table, 90, scale=10)
    surveyor.update()
    legend = labels(surveyor.layer("zinc estimate"))
    surveyor.run(field="lead")
    surveyor.open(saved)
    (layout,) = surveyor.project.layoutManager().printLayouts()
    assert "90 samples" in layout.itemById("methods").text()
    assert labels(surveyor.layer("zinc estimate")) == legend
    surveyor.press_in_message("show_runs")
    assert surveyor.layer("lead estimate").renderer().type() == "singlebandpseudocolor"
    assert surveyor.layer("lead contours").labelsEnabled()


def test_running_again_replaces_unless_both_are_wanted(surveyor):
    surveyor.save()
    surveyor.run(THRESHOLD=500.0)
    layers, files = set(surveyor.project.mapLayers()), tree(surveyor.home)
    surveyor.run(THRESHOLD=800.0)
    assert (set(surveyor.project.mapLayers()), tree(surveyor.home)) == (layers, files)
    assert surveyor.layer("Chance that zinc exceeds 800").isValid()
    surveyor.run(field="lead")
    surveyor.run(THRESHOLD=None)
    assert [group.name() for group in run_groups()] == [ZINC_RUN, "Ordinary kriging: lead"]
    assert run_groups()[0].findLayer(surveyor.layer("zinc contours")).isVisible()
    assert not [name for name in tree(surveyor.home) if "probability" in name]
    assert not surveyor.project.mapLayersByName("Chance that zinc exceeds 800")
    surveyor.panel.keep_both.click()
    surveyor.run()
    surveyor.run()
    assert {group.name() for group in run_groups()} == surveyor.states.keys() - {"Samples - soil"}
    assert len(run_groups()) == len(list(surveyor.home.glob("*/Kriging*"))) == 3


def test_a_run_is_removed_with_its_files_and_no_others(surveyor):
    surveyor.save()
    before = tree(surveyor.home)
    surveyor.run("series")
    surveyor.run(VARIANCE=str(surveyor.home / "mine.tif"))
    note = surveyor.home / "survey_geostat" / "Kriging - zinc" / "note.txt"
    note.write_text("mine")
    surveyor.will_answer(False)
    surveyor.choose(ZINC_RUN, "remove_run")
    assert ZINC_RUN in surveyor.states
    for run in [name for name in surveyor.states if name != "Samples - soil"]:
        surveyor.will_answer(True)
        surveyor.choose(run, "remove_run")
    kept = ["mine.tif", note.relative_to(surveyor.home).as_posix()]
    assert tree(surveyor.home) == sorted(before + kept)
    assert [node.name() for node in surveyor.project.layerTreeRoot().children()] == ["soil"]


def test_removing_a_group_offers_to_delete_its_files(surveyor):
    surveyor.run()
    surveyor.project.removeMapLayers(run_groups()[0].findLayerIds())
    assert surveyor.states[ZINC_RUN] == "not shown"
    surveyor.choose(ZINC_RUN, "show_run")
    assert surveyor.states[ZINC_RUN] == ""
    surveyor.project.removeMapLayers(run_groups()[0].findLayerIds())
    surveyor.wait()
    surveyor.will_answer(True)
    surveyor.press_in_message("delete_runs")
    assert list(surveyor.states) == ["Samples - soil"]


def test_a_recipe_cannot_have_other_files_deleted(surveyor):
    surveyor.run()
    surveyor.save()
    file = surveyor.home / "survey_geostat" / "Kriging - zinc" / "recipe.json"
    recipe = json.loads(file.read_text())
    recipe["outputs"]["VARIANCE"] = {"path": "../soil.csv"}
    file.write_text(json.dumps(recipe))
    surveyor.will_answer(True)
    surveyor.choose(ZINC_RUN, "remove_run")
    assert not file.exists()
    assert surveyor.table.exists()
