"""From a run to a print: groups, the panel, the layout, the map tool, and settings by field."""

import numpy as np
import pytest
from qgis.core import QgsLayoutItemLabel, QgsPointXY
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QPoint, QPointF, Qt
from qgis.PyQt.QtGui import QWheelEvent
from qgis.PyQt.QtWidgets import QApplication, QTextBrowser

from geostat_plugin.gis.print_layout import make_layout
from geostat_plugin.gui.handover import result_in_view
from geostat_plugin.gui.layers import describe
from geostat_plugin.gui.panel import Panel
from tests.known import MEUSE_TEXT
from tests.layers import MEUSE_XY, box, make_layer
from tests.user import LEFT, PLAIN, results


@pytest.fixture
def quick(zinc):
    for key, value in ("MODEL", MEUSE_TEXT), ("PIXEL_SIZE", 150.0), ("REPORT", None):
        zinc.bench.settings.set("kriging", key, value)
    zinc.wait()
    return zinc


@pytest.fixture
def panel(quick):
    made = Panel(quick.bench.session)
    quick.iface.mainWindow().addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, made)
    quick.iface.mainWindow().show()
    quick.qtbot.waitUntil(lambda: not made.busy)
    yield made
    made.shut_down()
    sip.delete(made)


def test_the_first_screen_invites(user):
    assert "Now choose the field" in user.notes
    assert not user.problem("FIELD")
    user.bench.settings.set("kriging", "INPUT", None)
    user.wait()
    assert "Start with your samples" in user.notes


def test_runs_arrive_under_the_points_with_names_of_their_own(quick, project):
    root = project.layerTreeRoot()
    farm = root.insertGroup(0, "farm")
    farm.addLayer(quick.layer)
    farm.addLayer(project.addMapLayer(make_layer([], kind="Polygon", name="fields"), False))
    root.removeLayer(quick.layer)
    quick.run()
    quick.click("keep_earlier")
    quick.run()
    quick.bench.settings.choose("kriging", "METHOD", "pls")
    quick.click("keep_earlier")
    quick.run()
    names = ["meuse", "PLS: v", "Ordinary kriging: v (2)", "Ordinary kriging: v", "fields"]
    assert [node.name() for node in farm.children()] == names
    assert [group.isExpanded() for group in results()] == [True, False, False]
    assert quick.find("run").text() == "Run: PLS"


def test_the_wheel_leaves_an_unfocused_box_alone(zinc):
    zinc.open("map")
    box, place = zinc.find("METHOD"), QPointF(9, 9)
    zinc.find("PIXEL_SIZE").setFocus()
    turn = QWheelEvent(
        place,
        place,
        QPoint(),
        QPoint(0, -240),
        Qt.MouseButton.NoButton,
        PLAIN,
        Qt.ScrollPhase.NoScrollPhase,
        False,
    )
    QApplication.sendEvent(box, turn)
    assert zinc.bench.settings.meaning("kriging", "METHOD") == "kriging"


def test_each_layer_and_field_keeps_its_settings(quick, project):
    settings, other = (
        quick.bench.settings,
        quick.add(make_layer(MEUSE_XY + 9e3, v=MEUSE_XY[:, 0]), "b"),
    )
    outline = make_layer([f"Polygon({box(178e3, 329e3, 182e3, 334e3)})"], kind="Polygon")
    settings.set("kriging", "MASK", describe(quick.add(outline, "outline")))
    settings.set("kriging", "THRESHOLD", 6.0)

    def state():
        return [bool(settings.get("kriging", key)) for key in ("MODEL", "PROBABILITY", "MASK")]

    quick.choose("FIELD", "zinc")
    assert state() == [False, False, True]
    settings.set("kriging", "INPUT", describe(other))
    assert state() == [False, False, False]
    project.write(str(quick.folder / "saved.qgz"))
    project.read(str(quick.folder / "saved.qgz"))
    settings.set("kriging", "INPUT", describe(project.mapLayersByName("meuse")[0]))
    assert settings.get("kriging", "FIELD") == "zinc"
    settings.set("kriging", "FIELD", "v")
    assert state() == [True, True, True]
    assert settings.get("kriging", "MODEL") == MEUSE_TEXT


def test_simulation_takes_the_model_and_answers_on_the_page(quick):
    settings = quick.bench.settings
    quick.bench.show_algorithm("simulation")
    for key, value in ("REALISATIONS", 20), ("PIXEL_SIZE", 200.0), ("THRESHOLD", 6.0):
        settings.set("simulation", key, value)
    quick.wait()
    quick.run()
    assert "The area above 6 is about" in quick.find("answer").toPlainText()
    assert any("spherical" in remark.text for remark in quick.bench.session.outcome.remarks)
    settings.choose("kriging", "TRANSFORM", "log")
    assert settings.parameters("cokriging")["TRANSFORM"] == 2
    quick.bench.show_algorithm("extremevalues")
    quick.wait()
    assert "a model of its own" in quick.notes


def test_every_threshold_of_indicator_kriging_gets_a_layer_and_an_answer(quick, project):
    quick.bench.show_algorithm("indicatorkriging")
    for key, value in ("THRESHOLDS", "5.5; 6.5"), ("PIXEL_SIZE", 200.0):
        quick.bench.settings.set("indicatorkriging", key, value)
    quick.run()
    quick.qtbot.waitUntil(lambda: bool(project.mapLayersByName("Chance that v exceeds 6.5")))
    assert quick.find("answer").toPlainText().count("likelier than not") == 2


def test_warnings_reach_the_desktop_once_the_window_is_closed(quick):
    quick.bench.settings.set("kriging", "MODEL", "gaussian(sill=0.6, range=900)")
    quick.click("run")
    quick.bench.close()
    quick.wait()
    said = quick.iface.messageBar().currentItem().findChild(QTextBrowser).toPlainText()
    assert quick.bench.session.outcome.warnings[0].text in said


def test_the_direction_is_dragged_on_the_variogram_map(quick):
    quick.open("variogram")
    page = quick.page
    page.views.setCurrentWidget(page.map)
    length = np.hypot(*page.map.handles[0])
    quick.drag(page.map, page.map.handles[0], (length / 2, length / 2))
    quick.wait()
    quick.drag(page.map, page.map.handles[1], [end / 2 for end in page.map.handles[1]])
    (found,) = quick.model.structures
    assert (found.azimuth, found.ratio) == (pytest.approx(45, abs=4), pytest.approx(0.25, abs=0.03))


def test_the_tools_are_searched_by_question(user):
    user.open("tools")
    user.type("tool_search", "above a limit")
    shown = user.page.list.findItems("", Qt.MatchFlag.MatchContains | Qt.MatchFlag.MatchRecursive)
    names = {item.text(0) for item in shown if not item.isHidden()}
    assert {"Simulation", "Indicator kriging"} < names
    assert "Clean tracks" not in names


def test_the_layout_has_its_parts_and_runs_no_users_text(quick, project):
    quick.layer.setFieldAlias(quick.layer.fields().indexOf("v"), "[% 6*7 %] (ppm)")
    quick.run()
    layout = make_layout(project, result_in_view(quick.iface), quick.layer)
    parts = "map", "uncertainty", "legend", "uncertainty legend", "scale bar", "title", "methods"
    assert all(layout.itemById(name) for name in parts)
    labels = [item.currentText() for item in layout.items() if isinstance(item, QgsLayoutItemLabel)]
    assert all("6*7" in text for text in labels)
    assert layout.itemById("uncertainty").layers()[0].name().endswith("standard error")
    assert project.layoutManager().printLayouts() == [layout]


def test_a_click_explains_a_place_and_notices_changed_samples(quick, panel):
    canvas = quick.iface.mapCanvas()
    canvas.resize(500, 500)
    canvas.setExtent(quick.layer.extent())
    assert "Variogram model" in panel.notes.toPlainText()
    quick.run()

    def explained():
        quick.qtbot.mouseClick(panel.findChild(type(panel._run), "explain"), LEFT)
        pixel = canvas.getCoordinateTransform().transform(QgsPointXY(*MEUSE_XY[100].tolist()))
        quick.qtbot.mouseClick(canvas.viewport(), LEFT, pos=pixel.toQPointF().toPoint())
        quick.qtbot.waitUntil(lambda: not panel.busy, timeout=30_000)
        said, heaviest = panel.notes.toPlainText(), panel.probe.marks[1].center()
        canvas.unsetMapTool(panel.probe)
        assert (heaviest.x(), heaviest.y()) == tuple(MEUSE_XY[100])
        return said

    assert "have changed" not in explained()
    quick.layer.startEditing()
    quick.layer.changeAttributeValue(101, quick.layer.fields().indexOf("v"), 9.0)
    assert "have changed" in explained()
    quick.layer.rollBack()
    assert panel.probe.marks == []


def test_several_fields_of_the_panel_make_a_series(quick, panel):
    quick.bench.settings.set("series", "PIXEL_SIZE", 300.0)
    panel.fields.item(1).setSelected(True)
    panel.fields.item(0).setSelected(True)
    quick.qtbot.mouseClick(panel._run, LEFT)
    quick.wait()
    assert "2 of 2 maps were made" in panel.notes.toPlainText()
