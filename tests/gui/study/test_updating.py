"""The panel tells what is out of date, and Update remakes it with what the user has changed."""

import os
from pathlib import Path

import numpy as np
import pytest
from qgis.core import QgsColorRampShader, QgsProcessing, QgsVectorLayer
from qgis.PyQt.QtGui import QColor

from geostat_plugin.engine import Model, Samples, krige
from geostat_plugin.gis.arrival import run_groups
from geostat_plugin.gui.layers import describe
from tests.layers import cell_centres, read_columns, read_raster
from tests.surveyor import MODEL, contents, tree, write_table

ZINC_RUN = "Ordinary kriging: zinc"
KEPT = QgsProcessing.TEMPORARY_OUTPUT


def assert_kriged_from(table, layer):
    rows = np.loadtxt(table, delimiter=",", skiprows=1)
    found = read_raster(layer.source()).ravel()
    places = cell_centres(layer.source()).reshape(-1, 2)[np.isfinite(found)]
    expected = krige(Samples(rows[:, :2], rows[:, 2]), places, Model.parse(MODEL)).estimate
    np.testing.assert_allclose(found[np.isfinite(found)], expected, rtol=1e-4)


def shader(layer):
    return layer.renderer().shader().rasterShaderFunction()


def test_new_rows_reach_the_map_the_legend_and_the_layout(surveyor):
    write_table(surveyor.table, 12)
    surveyor.open_table()
    surveyor.run()
    layout, estimate = surveyor.layout(), surveyor.layer("zinc estimate")
    methods, old_limits = layout.itemById("methods"), shader(estimate).colorRampItemList()
    methods.setText(f"For the council. {methods.text()}")
    estimate.setName("Zinc, north field")
    estimate.renderer().setOpacity(0.6)
    surveyor.open(surveyor.save())
    # Another model in the workbench is not that of the map.
    surveyor.settings.set("kriging", "MODEL", "nugget(1)")
    files = tree(surveyor.home)

    write_table(surveyor.table, 155, scale=10)
    assert surveyor.states == {ZINC_RUN: "out of date", "Samples - soil": "out of date"}
    assert surveyor.panel.runs.status.text() == "Out of date: 2 of 2"
    assert surveyor.update().answers[0] == "2 of 2 results were made again."
    assert set(surveyor.states.values()) == {""}
    assert {name for name in set(files) ^ set(tree(surveyor.home)) if "faded" not in name} == set()
    estimate = surveyor.layer("Zinc, north field")
    assert_kriged_from(surveyor.table, estimate)
    assert estimate.renderer().opacity() == 0.6
    assert shader(estimate).colorRampItemList()[-2].value > 5 * old_limits[-2].value
    (layout,) = surveyor.project.layoutManager().printLayouts()
    fresh = surveyor.layout()
    assert "155 samples" in fresh.itemById("methods").text()
    assert (
        layout.itemById("methods").text() == f"For the council. {fresh.itemById('methods').text()}"
    )
    assert layout.itemById("map").extent().contains(estimate.extent())
    assert layout.itemById("map").layers() == fresh.itemById("map").layers()


def test_a_layout_that_the_user_rewrote_or_zoomed_is_left_and_named(surveyor):
    surveyor.run()
    layout = surveyor.layout()
    view, methods = layout.itemById("map"), layout.itemById("methods")
    view.zoomToExtent(view.extent().scaled(0.3))
    extent = view.extent()
    methods.setText(methods.text().replace("60 samples", "sixty cores"))
    write_table(surveyor.table, 90)
    assert any(
        layout.name() in one.text and "Check" in one.text for one in surveyor.update().warnings
    )
    assert "sixty cores" in methods.text()
    assert view.extent() == extent


def test_the_users_classes_and_colours_stay_and_labels_stay_true(surveyor):
    surveyor.run(CLASSES=KEPT)
    (classes,) = (x for x in surveyor.project.mapLayers().values() if "classes.gpkg" in x.source())
    estimate, contours = surveyor.layer("zinc estimate"), surveyor.layer("zinc contours")
    mine = [(300, "safe", "green"), (np.inf, "dig", "red")]
    shader(estimate).setColorRampItemList(
        [QgsColorRampShader.ColorRampItem(v, QColor(colour), label) for v, label, colour in mine]
    )
    contours.renderer().symbol().setWidth(2)
    first = classes.renderer().categories()[0]
    symbol = first.symbol().clone()
    symbol.setColor(QColor("pink"))
    classes.renderer().updateCategorySymbol(0, symbol)
    surveyor.project.removeMapLayer(surveyor.layer("zinc standard error"))
    write_table(surveyor.table, 90, scale=10)
    assert surveyor.update().done
    assert [one.label for one in shader(estimate).colorRampItemList()] == ["safe", "dig"]
    assert contours.renderer().symbol().width() == 2
    assert not surveyor.project.mapLayersByName("zinc standard error")
    categories = classes.renderer().categories()
    assert categories[0].symbol().color() == QColor("pink")
    columns = read_columns(classes)
    labels = {one.value(): one.label() for one in categories}
    assert [labels[code] for code in columns["class"]] == list(columns["label"])


def test_maps_made_from_maps_follow_in_order(surveyor):
    surveyor.run("series")
    lead = surveyor.layer("lead estimate")
    surveyor.run("managementzones", RASTERS=[describe(surveyor.layer("zinc estimate"))], COUNT=2)
    (zones,) = (x for x in surveyor.project.mapLayers().values() if "managementzones" in x.source())
    before = read_columns(zones)[zones.fields().names()[-1]]
    write_table(surveyor.table, 60, scale=10)
    assert list(surveyor.states.values()) == ["out of date"] * 3
    assert surveyor.update().done
    after = read_columns(zones)[zones.fields().names()[-1]]
    assert after == pytest.approx(10 * before, rel=0.02)
    assert surveyor.layer("lead estimate") is lead
    assert lead.isValid()
    assert set(surveyor.states.values()) == {""}


def test_a_new_date_adds_a_map_and_a_lost_one_goes(surveyor):
    def write(years):
        rows = [
            f"{180e3 + n % 4 * 90},{33e4 + n * 25},{y},{n * y % 7}"
            for n in range(12)
            for y in years
        ]
        surveyor.table.write_text("\n".join(["x,y,year,zinc", *rows]))

    write([2020, 2021, 2022])
    surveyor.open_table()
    surveyor.run("series", FIELDS=["zinc"], GROUP_FIELD="year")
    surveyor.open(surveyor.save())
    write([2019, 2021, 2022, 2025])
    assert surveyor.update().done
    maps = [node.layer() for node in run_groups()[0].findGroups()[0].findLayers()]
    assert [one.name() for one in maps] == [f"zinc {y} estimate" for y in (2019, 2021, 2022, 2025)]
    spans = [one.temporalProperties().fixedTemporalRange() for one in maps]
    assert [span.end().date().year() for span in spans] == [2021, 2022, 2025, 2028]
    assert all(one.isValid() and one.temporalProperties().isActive() for one in maps)
    assert not [name for name in tree(surveyor.home) if "2020" in name]


def test_a_file_that_was_only_touched_changes_nothing(surveyor):
    surveyor.run()
    os.utime(surveyor.table, (1, 1))
    assert set(surveyor.states.values()) == {""}
    assert surveyor.update().answers == ["Nothing is out of date."]


@pytest.mark.parametrize("provider", ["delimitedtext", "ogr"])
def test_a_table_that_qgis_opened_is_followed_too(surveyor, provider):
    source = f"{surveyor.table.as_uri()}?type=csv&xField=x&yField=y&crs=EPSG:28992"
    if provider == "ogr":
        source = f"{surveyor.table}|option:X_POSSIBLE_NAMES=x|option:Y_POSSIBLE_NAMES=y"
    layer = QgsVectorLayer(source, "own", provider)
    layer.setCrs(surveyor.samples.crs())
    surveyor.settings.set("kriging", "INPUT", describe(surveyor.project.addMapLayer(layer)))
    assert surveyor.run().done
    write_table(surveyor.table, 110)
    assert surveyor.states[ZINC_RUN] == "out of date"
    assert surveyor.update().done
    assert_kriged_from(surveyor.table, surveyor.layer("zinc estimate"))
    assert (layer.featureCount(), layer.crs().authid()) == (110, "EPSG:28992")


def test_edits_and_filters_of_the_samples_count(surveyor):
    surveyor.run()
    samples = surveyor.samples
    samples.startEditing()
    samples.changeAttributeValue(1, samples.fields().indexOf("zinc"), 9_000)
    assert surveyor.states == {ZINC_RUN: "out of date", "Samples - soil": ""}
    samples.rollBack()
    assert surveyor.states[ZINC_RUN] == ""
    samples.setSubsetString('"zinc" < 900')
    assert surveyor.states[ZINC_RUN] == "out of date"
    write_table(surveyor.table, 90)
    assert surveyor.update().done
    assert 60 < samples.featureCount() < 90
    assert np.nanmax(read_raster(surveyor.layer("zinc estimate").source())) < 900


def test_edited_samples_are_not_replaced_unasked_and_a_copy_is_kept(surveyor):
    surveyor.run()
    surveyor.samples.startEditing()
    surveyor.samples.deleteFeature(1)
    assert surveyor.samples.commitChanges()
    write_table(surveyor.table, 90)
    surveyor.will_answer(False)
    assert not surveyor.update().done
    assert "soil_samples.gpkg" in surveyor.asked
    assert surveyor.samples.featureCount() == 59
    surveyor.will_answer(True)
    assert "You had edited" in surveyor.update().warnings[0].text
    (copy,) = surveyor.keeper.study.path.glob("*/*edited*.gpkg")
    assert (QgsVectorLayer(str(copy)).featureCount(), surveyor.samples.featureCount()) == (59, 90)


def test_a_run_that_is_kept_as_it_is_stays(surveyor):
    surveyor.run()
    view = surveyor.layout().itemById("map")
    surveyor.choose(ZINC_RUN, "freeze_run")
    folder = surveyor.keeper.study.path / "Kriging - zinc"
    before = read_raster(str(folder / "zinc_estimate.tif"))
    write_table(surveyor.table, 90)
    surveyor.update()
    surveyor.run()
    np.testing.assert_array_equal(read_raster(str(folder / "zinc_estimate.tif")), before)
    assert len(run_groups()) == 2
    assert (view.layers()[0].featureCount(), surveyor.samples.featureCount()) == (60, 90)
    surveyor.choose(ZINC_RUN, "freeze_run")
    assert view.layers()[0] is surveyor.samples
    assert not list(folder.glob("samples*"))
    assert surveyor.states[ZINC_RUN] == "out of date"


def test_rates_on_zones_that_are_drawn_again_are_to_be_checked(surveyor):
    surveyor.run()
    file, maps = surveyor.home / "rates.shp", [describe(surveyor.layer("zinc estimate"))]
    surveyor.run("managementzones", RASTERS=maps, COUNT=2, RATES="80; 120", PRESCRIPTION=str(file))
    before = file.read_bytes()
    write_table(surveyor.table, 120)
    surveyor.will_answer(True, "others")
    assert surveyor.update().done
    assert "check the rates" in surveyor.asked
    assert file.read_bytes() == before
    assert surveyor.states == {
        "Management zones": "out of date",
        ZINC_RUN: "",
        "Samples - soil": "",
    }
    surveyor.will_answer(True)
    assert any("check the rates" in one.text for one in surveyor.update().warnings)
    assert file.read_bytes() != before


def test_the_report_names_a_filter(surveyor):
    surveyor.samples.setSubsetString("zinc < 900")
    assert "zinc &lt; 900" in Path(surveyor.session.report_of(surveyor.run())).read_text("utf-8")


def test_a_selection_is_not_guessed_at(surveyor):
    surveyor.samples.selectByIds(list(range(1, 40)))
    surveyor.settings.set("kriging", "INPUT", describe(surveyor.samples, selected_only=True))
    surveyor.run()
    write_table(surveyor.table, 90)
    assert "made from selected features" in surveyor.update().problem
    assert surveyor.states == {ZINC_RUN: "out of date", "Samples - soil": ""}


def test_samples_named_by_their_row_are_not_taken_for_others(surveyor):
    surveyor.run("robustkriging", MODEL=MODEL, DROP="$id IN (3, 7)")
    write_table(surveyor.table, 70)
    assert surveyor.update().done
    before = contents(surveyor.keeper.study.path / "Robust kriging - zinc")
    header, first, *rest = surveyor.table.read_text().splitlines()
    surveyor.table.write_text("\n".join([header, *rest, first]))
    assert "those rows have moved" in surveyor.update().problem
    assert contents(surveyor.keeper.study.path / "Robust kriging - zinc") == before


@pytest.mark.parametrize("names", ["fid,geom", "FID,ZINC"])
def test_columns_that_a_geopackage_reserves_are_kept(surveyor, names):
    header, *rows = surveyor.table.read_text().splitlines()
    surveyor.table.write_text("\n".join([f"{header},{names}", *(f"{row},A1,7" for row in rows)]))
    assert surveyor.update().done
    assert [feature.attributes()[-2:] for feature in surveyor.samples.getFeatures()] == [
        ["A1", 7]
    ] * 60


def test_cancelling_leaves_the_rest_out_of_date(surveyor):
    surveyor.run()
    write_table(surveyor.table, 90)
    surveyor.keeper.changed.connect(surveyor.session.cancel)
    assert not surveyor.update().done
    assert surveyor.states == {ZINC_RUN: "out of date", "Samples - soil": ""}
