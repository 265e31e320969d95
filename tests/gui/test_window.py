"""What the workbench stores, copies and exports, and how it sits on the screen."""

import json
from xml.etree import ElementTree

import numpy as np
import pytest
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QImage
from qgis.PyQt.QtWidgets import QApplication, QFileDialog, QTextBrowser, QToolButton

from benchmarks.public_data import ROOT
from geostat_plugin.gui.workbench import Workbench
from tests.known import MEUSE_TEXT
from tests.layers import read_raster


@pytest.fixture
def tuned(zinc):
    zinc.open("variogram")
    zinc.type("MODEL", MEUSE_TEXT)
    zinc.open("map")
    zinc.type("PIXEL_SIZE", "150")
    zinc.type("NEIGHBOURS", "12")
    zinc.wait()
    return zinc


def _shown(user):
    user.open("map")
    return [
        user.find(key).text() for key in ("PIXEL_SIZE", "NEIGHBOURS")
    ], user.bench.live.fit.model


def test_settings_come_back_with_the_project(tuned, project):
    before, path = _shown(tuned), str(tuned.folder / "project.qgz")
    project.write(path)
    project.clear()
    assert tuned.find("PIXEL_SIZE").text() == ""
    project.read(path)
    assert _shown(tuned) == before


def test_settings_of_the_first_format_open_whole(user, project):
    stored = (ROOT / "tests/released/workbench_format_1.json").read_text()
    project.writeEntry("geostat", "workbench", stored.replace("LAYER_ID", user.layer.id()))
    project.write(str(user.folder / "project.qgz"))
    project.read(str(user.folder / "project.qgz"))
    assert _shown(user)[0] == ["150", "12"]
    for owner, values in json.loads(stored)["parameters"].items():
        for key in values.keys() - {"INPUT"}:
            assert user.bench.settings.get(owner, key) == values[key]


@pytest.mark.parametrize(
    ("stored", "told"),
    [('{"format": 99, "algorithm": "workbench", "parameters": {}}', "newer"), ("{", "damaged")],
)
def test_unreadable_settings_are_named(user, project, stored, told):
    project.writeEntry("geostat", "workbench", stored)
    project.write(str(user.folder / "project.qgz"))
    project.read(str(user.folder / "project.qgz"))
    assert told in user.message


def test_a_raster_reopens_the_workbench_in_another_project(tuned, project):
    before, raster = _shown(tuned), tuned.run()[0].clone()
    project.clear()
    tuned.bench.reopen(raster)
    assert _shown(tuned) == before
    np.testing.assert_array_equal(
        read_raster(tuned.run()[0].source()), read_raster(raster.source())
    )


def test_the_copied_python_gives_the_same_run(tuned):
    import processing

    expected = read_raster(tuned.run()[0].source())
    again = eval(tuned.copy("copy_python"), {"processing": processing})
    np.testing.assert_array_equal(read_raster(again["ESTIMATE"]), expected)


def test_plots_export_as_png_and_svg(zinc, monkeypatch):
    for kind in "PNG", "SVG":
        monkeypatch.setattr(
            QFileDialog, "getSaveFileName", lambda *_, k=kind: (str(zinc.folder / "plot"), k)
        )
        zinc.click(zinc.page.histogram.findChild(QToolButton))
    assert QImage(str(zinc.folder / "plot.png")).width() >= 480
    assert "Histogram" in "".join(ElementTree.parse(zinc.folder / "plot.svg").getroot().itertext())


def test_every_page_fits_a_small_screen_has_help_and_can_be_tabbed_through(user):
    for name, page in user.bench.pages.items():
        user.open(name)
        size = user.bench.minimumSizeHint().expandedTo(user.bench.size())
        assert size.width() <= 1366
        assert size.height() <= 700
        visited = []
        for _ in range(60):
            user.qtbot.keyClick(user.bench.focusWidget() or user.bench, Qt.Key.Key_Tab)
            visited.append(user.bench.focusWidget())
        assert user.find("run") in visited
        assert any(page.isAncestorOf(widget) for widget in visited)
        user.click("help")
        window = user.bench.findChildren(QTextBrowser, "notes")[-1]
        assert page.about()[0] in window.toPlainText()
        assert len(window.window().findChild(QTextBrowser, "manual").toPlainText()) > 1000
        window.window().close()
        QApplication.processEvents()


def test_a_second_window_opens_on_one_page_and_the_rest_catch_up(tuned):
    late = Workbench(tuned.iface, tuned.bench.session)
    assert late.tabs.count() == 1
    assert late.busy
    late.open_window()
    tuned.qtbot.waitUntil(lambda: not late.busy, timeout=60_000)
    assert late.tabs.count() == tuned.bench.tabs.count() == 9
    late.tabs.setCurrentIndex(1)
    tuned.qtbot.waitUntil(lambda: not late.busy, timeout=60_000)
    assert late.tabs.currentWidget().text.text() == tuned.bench.pages["variogram"].text.text() != ""
    late.shut_down()


def test_a_tool_can_be_asked_for_before_its_page_is_built(user):
    late = Workbench(user.iface, user.bench.session)
    late.show_algorithm("simulation")
    assert late.bar.run_button.text() == "Run: Simulation"
    late.shut_down()
