"""A full disk, a read-only folder, a locked file, a missing source: a message, and nothing lost."""

import json
import os
import shutil
from types import SimpleNamespace

import pytest
from qgis.core import QgsFeature

from geostat_plugin.gui.layers import describe
from tests.disk import full_disk, make_read_only
from tests.layers import meuse
from tests.surveyor import contents, tree, write_table

ZINC_RUN = "Ordinary kriging: zinc"


@pytest.fixture
def saved(surveyor):
    surveyor.run()
    surveyor.save()
    surveyor.run_folder = surveyor.home / "survey_geostat" / "Kriging - zinc"
    surveyor.before = contents(surveyor.run_folder)
    return surveyor


def assert_as_before(saved):
    assert contents(saved.run_folder) == saved.before
    assert all(layer.isValid() for layer in saved.project.mapLayers().values())
    assert not list(saved.home.rglob(".geostat*"))


def test_a_full_disk_costs_no_older_map(saved):
    with full_disk(60_000):
        outcome = saved.run(PIXEL_SIZE=8.0)
    assert "disk is not full" in outcome.problem
    assert str(saved.run_folder) in outcome.problem
    assert_as_before(saved)


def test_a_full_disk_is_named_in_place_of_the_statement_that_failed(saved, monkeypatch):
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=9_000))
    write_table(saved.table, 90)
    with full_disk(9_000):
        assert "could not be written: the disk is full." in saved.update().problem
    assert saved.samples.featureCount() == 60


def test_a_read_only_folder_can_be_looked_at_and_saved_elsewhere(saved, monkeypatch):
    make_read_only(monkeypatch, saved.home)
    saved.open(saved.home / "survey.qgs")
    assert not saved.messages
    problem = saved.run().problem
    assert "Permission denied" in problem
    assert "Save As" in problem
    saved.will_answer(True)
    saved.choose(ZINC_RUN, "remove_run")
    assert "Permission denied" in saved.messages
    assert_as_before(saved)
    saved.save("../mine/survey.qgs")
    assert saved.run().done


def test_a_study_that_cannot_follow_the_first_save_is_safe_and_follows_later(surveyor, tmp_path):
    surveyor.run()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(shutil, "copyfile", lambda *_: os.stat(tmp_path / "full"))
        path = surveyor.save()
    assert "are safe there" in surveyor.messages
    assert tree(surveyor.home) == ["soil.csv", "survey.qgs"]
    surveyor.open(path)
    surveyor.save()
    assert surveyor.layer("zinc estimate").source().startswith(str(surveyor.home))
    assert not tree(tmp_path / "profile")


@pytest.mark.parametrize("act", ["run", "update", "remove"])
def test_a_file_that_another_program_holds_is_named(saved, act):
    write_table(saved.table, 90)
    with (saved.run_folder / "zinc_report.html").open():
        if act == "remove":
            saved.will_answer(True)
            saved.choose(ZINC_RUN, "remove_run")
        said = saved.messages if act == "remove" else getattr(saved, act)().problem
    assert "zinc_report.html” is open in another program" in said
    assert_as_before(saved)
    assert saved.update().done


def test_a_layer_that_is_being_edited_is_not_replaced(saved):
    saved.samples.startEditing()
    saved.samples.addFeature(QgsFeature(saved.samples.fields()))
    write_table(saved.table, 90)
    assert "is being edited" in saved.update().problem
    assert saved.samples.isModified()
    assert_as_before(saved)
    saved.samples.rollBack()


def test_a_missing_table_is_named_and_can_be_found_again(saved):
    moved = saved.table.rename(saved.home / "autumn.csv")
    assert saved.states == {ZINC_RUN: "", "Samples - soil": "no source"}
    assert "soil.csv” is missing" in saved.update().warnings[0].text
    assert_as_before(saved)
    write_table(moved, 75)
    saved.panel.runs.link_table("Samples - soil", moved)
    assert saved.update().done
    assert saved.samples.featureCount() == 75


def test_a_table_that_no_longer_reads_leaves_all_as_it_was(saved):
    saved.table.write_text("nothing here\n")
    assert "“Samples - soil” was left as it was" in saved.update().problem
    assert saved.samples.featureCount() == 60
    assert_as_before(saved)


def test_a_column_that_is_gone_stops_its_own_map_alone(saved):
    saved.run(field="lead")
    saved.table.write_text(saved.table.read_text().replace("zinc", "Zn"))
    assert "zinc" in saved.update().problem
    assert saved.states == {
        ZINC_RUN: "out of date",
        "Ordinary kriging: lead": "",
        "Samples - soil": "",
    }
    assert_as_before(saved)


def test_a_temporary_layer_is_known_to_be_gone(surveyor):
    layer = surveyor.project.addMapLayer(meuse())
    surveyor.settings.set("kriging", "INPUT", describe(layer))
    surveyor.run(field="v")
    surveyor.open(surveyor.save())
    assert "was temporary" in surveyor.update().warnings[0].text
    assert surveyor.layer("v estimate").isValid()


def test_a_project_that_was_sent_without_its_folder_says_so(saved, tmp_path):
    saved.open(shutil.copy(saved.home / "survey.qgs", tmp_path))
    assert "“survey_geostat”, which holds this project's maps, is missing" in saved.messages
    assert not list(tmp_path.glob("*_geostat"))


@pytest.mark.parametrize(("text", "told"), [("{", "damaged"), (json.dumps({"format": 9}), "newer")])
def test_a_recipe_that_cannot_be_read_is_named_and_left_alone(saved, text, told):
    (saved.run_folder / "recipe.json").write_text(text)
    saved.before = contents(saved.run_folder)
    saved.open(saved.home / "survey.qgs")
    assert told in saved.messages
    assert saved.run().done
    assert_as_before(saved)
