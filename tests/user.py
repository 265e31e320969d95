"""Drives the workbench with real mouse and key events."""

from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QEvent, QPoint, QPointF, Qt
from qgis.PyQt.QtGui import QMouseEvent
from qgis.PyQt.QtWidgets import QAction, QApplication, QLabel, QTextBrowser, QWidget

from benchmarks.headless import BareInterface
from geostat_plugin.engine import Model
from geostat_plugin.gis.arrival import run_groups
from geostat_plugin.gis.study.run_tree import group_of
from geostat_plugin.gui.workbench import Workbench
from tests.layers import ZINC, meuse, save

LEFT, PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


class User:
    def __init__(self, qtbot, folder):
        self.qtbot, self.folder, self.iface = qtbot, folder, BareInterface()
        self.layer = self.iface.active = self.add(meuse(zinc=ZINC, same=[1.0] * 155), "meuse")
        self.iface.mapCanvas().setDestinationCrs(self.layer.crs())
        self.bench = Workbench(self.iface)
        self.bench.open_window()
        self.wait()

    def add(self, layer, name):
        saved = QgsVectorLayer(save(layer, self.folder / f"{name}.gpkg"), name)
        return QgsProject.instance().addMapLayer(saved)

    @property
    def page(self):
        return self.bench.tabs.currentWidget()

    @property
    def notes(self):
        return self.page.notes.toPlainText()

    @property
    def message(self):
        item = self.bench.messages.currentItem()
        return item.findChild(QTextBrowser).toPlainText() if item else ""

    @property
    def model(self):
        return Model.parse(self.bench.pages["variogram"].text.text())

    def find(self, name):
        """On the page in view if it is there, as other pages may have a widget of that name."""
        found = self.page.findChildren(QWidget, name) or self.bench.findChildren(QWidget, name)
        return max(found, key=QWidget.isVisible)

    def problem(self, key):
        label = self.page.findChild(QLabel, f"problem_{key}")
        return label.text() if label.isVisible() else ""

    def wait(self):
        self.qtbot.waitUntil(lambda: not self.bench.busy, timeout=120_000)

    def open(self, page):
        bar = self.bench.tabs.tabBar()
        where = bar.tabRect(list(self.bench.pages).index(page)).center()
        self.qtbot.mouseClick(bar, LEFT, pos=where)
        self.wait()

    def click(self, name):
        widget = self.find(name) if isinstance(name, str) else name
        self.qtbot.mouseClick(widget, LEFT, pos=QPoint(8, widget.height() // 2))

    def click_cell(self, table, row, column=1):
        cell = table.visualItemRect(table.item(row, column))
        self.qtbot.mouseClick(
            table.viewport(), LEFT, pos=QPoint(cell.left() + 9, cell.center().y())
        )

    def choose(self, key, entry):
        box = self.find(key).focusProxy() or self.find(key)
        wanted = box.findText(entry, Qt.MatchFlag.MatchStartsWith)
        assert wanted >= 0
        box.showPopup()
        self.qtbot.keyClick(box.view(), Qt.Key.Key_Home)
        for _ in range(wanted):
            self.qtbot.keyClick(box.view(), Qt.Key.Key_Down)
        self.qtbot.keyClick(box.view(), Qt.Key.Key_Return)

    def type(self, key, text):
        box = self.find(key)
        box.selectAll()
        self.qtbot.keyClick(box, Qt.Key.Key_Delete)
        self.qtbot.keyClicks(box, text)
        self.qtbot.keyClick(box, Qt.Key.Key_Return)

    def drag(self, view, start, end=None):
        """Between two places given in the plot's own units."""
        layout = view.layout_of_plot()
        start, end = (QPointF(*layout.to_pixels(*place)) for place in (start, end or start))
        self.qtbot.mousePress(view, LEFT, pos=start.toPoint())
        for place in (start + end) / 2, end:
            # QTest's own move needs a real cursor.
            move = QMouseEvent(QEvent.Type.MouseMove, place, Qt.MouseButton.NoButton, LEFT, PLAIN)
            QApplication.sendEvent(view, move)
        self.qtbot.mouseRelease(view, LEFT, pos=end.toPoint())

    def copy(self, action):
        QApplication.clipboard().clear()
        self.bench.findChild(QAction, action).trigger()
        return QApplication.clipboard().text()

    def run(self):
        """The run's layers, the rasters first."""
        self.click("run")
        self.wait()
        assert "Done" in self.message
        group = group_of(self.bench.session.outcome.run)
        layers = [node.layer() for node in group.findLayers()]
        return sorted(layers, key=lambda layer: isinstance(layer, QgsVectorLayer))


def results():
    return run_groups()
