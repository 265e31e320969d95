"""The widgets that need nothing but Qt, painted and clicked under PyQt6."""

import threading
from xml.etree import ElementTree

import numpy as np
import pytest
from qgis.PyQt.QtCore import QT_VERSION_STR, QObject, QPointF, Qt, QTimer, QTranslator
from qgis.PyQt.QtGui import QImage
from qgis.PyQt.QtWidgets import QLineEdit, QPushButton, QToolButton, QWidget

from benchmarks.public_data import ROOT
from geostat_plugin.engine import (
    Grid,
    cross_validate,
    experimental_variogram,
    krige,
    variogram_cloud,
    variogram_map,
)
from geostat_plugin.gis import colours
from geostat_plugin.gis.main_thread import in_main_thread
from geostat_plugin.gis.plots import distributions, maps, variograms
from geostat_plugin.gis.problems import Remark
from geostat_plugin.gis.translation import tr
from geostat_plugin.gui.background import Channel
from geostat_plugin.gui.overwriting import agreed_files
from geostat_plugin.gui.widgets.displays import NoteBox, ProblemLabel, ResultTable, show_notes
from geostat_plugin.gui.widgets.model_editor import ModelEditor
from geostat_plugin.gui.widgets.plot_view import PlotView
from tests.known import SIX_MODEL, simulated

LEFT = Qt.MouseButton.LeftButton
MODEL = SIX_MODEL.rescaled(length=0.03)
SAMPLES, GRID = simulated(str(MODEL), 80), Grid(0, 1, 0.05, 20, 20)
PLOTS = {
    "histogram": lambda: distributions.histogram_plot(SAMPLES.values, "z"),
    "residuals": lambda: distributions.residual_map(cross_validate(SAMPLES, MODEL)),
    "observed": lambda: distributions.observed_plot(cross_validate(SAMPLES, MODEL)),
    "variogram": lambda: variograms.variogram_plot([experimental_variogram(SAMPLES)], MODEL, "m"),
    "lags": lambda: variograms.variogram_map_plot(variogram_map(SAMPLES), MODEL, "m"),
    "cloud": lambda: variograms.cloud_plot(variogram_cloud(SAMPLES), "m"),
    "map": lambda: maps.map_plot(
        "z", maps.image_of(krige(SAMPLES, GRID, MODEL).estimate, GRID, colours.VIRIDIS), SAMPLES.xy
    ),
}


@pytest.fixture
def shown(qtbot):
    def show(widget):
        qtbot.addWidget(widget)
        widget.resize(560, 400)
        widget.show()
        return widget

    return show


def test_this_is_qt_6():
    assert QT_VERSION_STR.startswith("6.")


@pytest.mark.parametrize("name", PLOTS)
def test_each_plot_is_painted_and_exported(shown, tmp_path, name):
    view = shown(PlotView(name))
    blank = view.grab().toImage()
    view.show_plot(PLOTS[name]())
    assert view.grab().toImage().copy(0, 60, 560, 340) != blank.copy(0, 60, 560, 340)
    for ending in "png", "svg":
        view.export(tmp_path / f"plot.{ending}")
    assert QImage(str(tmp_path / "plot.png")).width() >= 560
    assert ElementTree.parse(tmp_path / "plot.svg").findall(".//{*}text")


def test_picking_and_dragging(qtbot, shown):
    view = shown(PlotView("map"))
    view.show_plot(PLOTS["map"]())
    view.pickable, view.handles = tuple(SAMPLES.xy.T), [(0.9, 0.9)]

    def drag(start, end, signal):
        start, end = (QPointF(*view.layout_of_plot().to_pixels(*p)).toPoint() for p in (start, end))
        with qtbot.waitSignal(signal) as caught:
            qtbot.mousePress(view, LEFT, pos=start)
            qtbot.mouseMove(view, end)
            view.repaint()
            qtbot.mouseRelease(view, LEFT, pos=end)
        return caught.args

    assert drag((0.9, 0.9), (0.5, 0.7), view.dragged) == pytest.approx([0.5, 0.7], abs=0.01)
    (picked,) = drag((0.1, 0.1), (0.6, 0.6), view.picked)
    assert len(picked) > 10
    assert (np.abs(SAMPLES.xy[picked] - 0.35) < 0.26).all()


def test_the_model_editor(qtbot, shown):
    editor = shown(ModelEditor())
    editor.show_model(MODEL, [])
    box = editor.findChild(QLineEdit, "nugget")
    box.selectAll()
    with qtbot.waitSignal(editor.edited) as edit:
        qtbot.keyClicks(box, "0,25")
        qtbot.keyClick(box, Qt.Key.Key_Return)
    assert edit.args[0].nugget == 0.25
    with qtbot.waitSignal(editor.locks_changed) as locks:
        qtbot.mouseClick(editor.findChild(QToolButton, "lock_0.sill"), LEFT)
    assert locks.args == [["0.sill"]]
    with qtbot.waitSignal(editor.edited) as edit:
        qtbot.mouseClick(editor.findChild(QToolButton, "remove_0"), LEFT)
    assert edit.args[0].structures == ()


def test_notes_and_tables(shown):
    notes, label, table = shown(NoteBox("n")), shown(ProblemLabel("p")), shown(ResultTable("t"))
    notes.tell(["a <b>"], [Remark("mind", True)], "wrong")
    label.report("why")
    table.fill(["name", "value"], [["x", 1.23456]])
    show_notes(table, "title", [Remark("more")])
    assert "a <b>" in notes.toPlainText()
    assert label.isVisible()
    assert table.item(0, 1).text() == "1.23"
    assert "more" in table.findChild(NoteBox).toPlainText()


@pytest.mark.parametrize(("button", "name"), [("replace", "a.tif"), ("keep_both", "a (2).tif")])
def test_the_question_before_replacing(qtbot, shown, tmp_path, button, name):
    parent = shown(QWidget())
    (tmp_path / "a.tif").touch()
    QTimer.singleShot(0, lambda: qtbot.mouseClick(parent.findChild(QPushButton, button), LEFT))
    assert agreed_files(parent, {"ESTIMATE": tmp_path / "a.tif"}, []) == {
        "ESTIMATE": tmp_path / name
    }


def test_work_goes_to_a_thread_and_back(qtbot):
    owner, answers = QObject(), []
    Channel(owner).submit(
        lambda _: (threading.get_ident(), in_main_thread(threading.get_ident)),
        answers.extend,
        answers.append,
    )
    qtbot.waitUntil(lambda: bool(answers))
    assert answers[0] != answers[1] == threading.get_ident()


def test_french(qapp):
    translator = QTranslator()
    assert translator.load(str(ROOT / "i18n" / "geostat_fr.qm"))
    qapp.installTranslator(translator)
    try:
        assert tr("“{name}” is empty. Give at least one.").endswith("un élément.")
    finally:
        qapp.removeTranslator(translator)
