"""From a map to a saved prescription, in the workbench."""

import numpy as np
import pytest
from qgis.core import QgsProject, QgsRasterLayer
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QFileDialog, QLineEdit

from geostat_plugin.gui.commands import python_command
from tests.layers import read_columns, showing, write_bands, write_raster


def type_rate(user, row, text):
    table = user.page.table
    user.click_cell(table, row)
    editor = next(box for box in table.findChildren(QLineEdit) if box.isVisible())
    editor.selectAll()
    user.qtbot.keyClicks(editor, text)
    user.qtbot.keyClick(editor, Qt.Key.Key_Return)
    user.qtbot.waitUntil(lambda: not editor.isVisible() if table.findChildren(QLineEdit) else True)
    user.wait()


def test_rates_are_typed_totalled_and_saved(user, tmp_path, monkeypatch):
    halves, place = np.indices((20, 40))[1] // 20, (150_000, 10, 0, 400_200, 0, -10)
    for name, values in ("a", halves), ("b", -halves):
        path = write_raster(tmp_path / f"{name}.tif", values, place)
        QgsProject.instance().addMapLayer(QgsRasterLayer(path, name))
    user.open("management")
    assert "Tick the maps" in user.notes
    for row in 1, 0:
        user.find("RASTERS").toggleItemCheckState(row)
    user.wait()
    assert "has 2 zone(s)" in user.notes
    assert user.page.table.horizontalHeaderItem(4).text() == "b"
    user.type("PRODUCT_UNIT", "kg")

    type_rate(user, 0, "100")
    assert not user.page.save.isEnabled()
    type_rate(user, 1, "50,5")
    assert user.page.total.text().startswith("The total product is 602 kg, on 8 ha")

    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_, **__: (str(tmp_path / "n"), ""))
    user.click("save_prescription")
    user.wait()
    assert "Done" in user.message
    assert read_columns(str(tmp_path / "n.shp"))["rate"] == pytest.approx([100, 50.5])


def open_zones_of(user, layer):
    QgsProject.instance().addMapLayer(layer)
    user.open("management")
    user.find("RASTERS").toggleItemCheckState(0)
    user.wait()


def test_rates_in_thousands_are_taken_or_refused(user, tmp_path, locale):
    locale("fr_FR")
    halves, place = np.indices((20, 40))[1] // 20, (150_000, 10, 0, 400_200, 0, -10)
    settings = user.page.settings
    settings.set("managementzones", "RATES", "30,000; 34,000")
    open_zones_of(user, QgsRasterLayer(write_raster(tmp_path / "a.tif", halves, place), "a"))
    assert "“30,000; 34,000” can be read in more than one way" in user.notes
    type_rate(user, 1, "95.000")
    assert "“95.000” can be read in more than one way" in user.notes
    type_rate(user, 0, "80 000")
    assert not user.page.save.isEnabled()
    type_rate(user, 1, "95000")
    assert "more than one way" not in user.notes
    assert user.page.live.request("managementzones")["RATES"] == (80_000, 95_000)


def test_an_ambiguous_list_is_refused_beside_its_box(user):
    user.open("variogram")
    user.type("DIRECTIONS", "22,5 67,5")
    assert "Put semicolons" in user.problem("DIRECTIONS")
    user.type("DIRECTIONS", "22,5; 67,5")
    user.wait()
    assert user.problem("DIRECTIONS") == ""
    assert user.page.live.request("variogram")["DIRECTIONS"] == (22.5, 67.5)


def test_the_zones_follow_the_band_that_a_layer_shows(user, tmp_path):
    column, place = np.indices((20, 60))[1], (150_000, 10, 0, 400_200, 0, -10)
    path = write_bands(tmp_path / "soil.tif", place, pH=column // 30, K=column // 20)
    layer = showing(QgsRasterLayer(path, "soil"), 2)
    open_zones_of(user, layer)
    for band, name, count in (2, "soil (Band 2: K)", 3), (1, "soil (Band 1: pH)", 2):
        showing(layer, band)
        user.wait()
        assert f"has {count} zone(s)" in user.notes
        assert user.page.table.horizontalHeaderItem(4).text() == name
        assert user.find("RASTERS").checkedItems() == [name]
        # A path would give the first band.
        command = python_command("managementzones", {"RASTERS": [layer.id()]})
        assert (layer.id() if band == 2 else "soil.tif") in command
