"""Someone with a table of samples, a project, and the panel."""

from pathlib import Path

import numpy as np
from qgis.core import QgsProject
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtWidgets import QAction, QMessageBox, QPushButton, QTextBrowser

from benchmarks.headless import BareInterface
from geostat_plugin.gis.print_layout import make_layout
from geostat_plugin.gis.study.addresses import Address
from geostat_plugin.gui.handover import result_in_view
from geostat_plugin.gui.layers import layer_of
from geostat_plugin.gui.panel import Panel
from geostat_plugin.gui.session import Session
from geostat_plugin.gui.settings import definition_of
from geostat_plugin.gui.table_dialog import table_dialogs
from tests.layers import MEUSE_XY, ZINC

MODEL = "nugget(2e4) + spherical(sill=1e5, range=900)"
_ORDER = np.random.default_rng(3).permutation(155)


def write_table(path, count, scale=1):
    """The first samples of Meuse, in a shuffled order."""
    rows = [f"{x},{y},{z * scale},{z % 97}" for (x, y), z in zip(MEUSE_XY[_ORDER], ZINC[_ORDER])]
    path.write_text("\n".join(["x,y,zinc,lead", *rows[:count]]))


def tree(folder):
    """Every file's name, but for SQLite's passing ones and newer QGIS's own attachments."""
    files = (path for path in folder.rglob("*") if path.is_file())
    names = (path.relative_to(folder).as_posix() for path in files)
    return sorted(name for name in names if not name.endswith(("-wal", "-shm", "_attachments.zip")))


def contents(folder):
    return {name: (folder / name).read_bytes() for name in tree(folder)}


def files_of_layers():
    return [Address.of_layer(one).file for one in QgsProject.instance().mapLayers().values()]


class Surveyor:
    def __init__(self, qtbot, folder):
        self.qtbot, self.project = qtbot, QgsProject.instance()
        self.home = folder / "site"
        self.home.mkdir()
        self.table = self.home / "soil.csv"
        write_table(self.table, 60)
        self.start()

    def start(self):
        self.iface = BareInterface()
        self.session = Session(self.iface)
        self.settings, self.keeper = self.session.settings, self.session.keeper
        self.panel = Panel(self.session)
        self.iface.mainWindow().addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self.panel)
        self.iface.mainWindow().show()

    def stop(self):
        """As the plugin is unloaded, or dies: the project is not told."""
        self.panel.shut_down()
        self.session.shut_down()
        sip.delete(self.panel)
        sip.delete(self.session)

    def wait(self):
        self.qtbot.wait(20)
        self.qtbot.waitUntil(lambda: not self.panel.busy, timeout=120_000)

    def open_table(self, **options):
        self.session.open_table(str(self.table), self.panel)
        (dialog,) = (one for one in table_dialogs(self.panel) if one.isVisible())
        for key, value in {"CRS": "EPSG:28992", **options}.items():
            dialog.settings.set("importsamples", key, value)
        self.wait()
        dialog.findChild(QPushButton, "open").click()
        self.wait()
        return self.samples

    @property
    def samples(self):
        return layer_of(self.settings.get("kriging", "INPUT"))

    def run(self, algorithm="kriging", field="zinc", **options):
        self.settings.set("kriging", "FIELD", field)
        quick = {"MODEL": MODEL} if algorithm == "kriging" else {}
        quick |= {"PIXEL_SIZE": 150.0} if definition_of(algorithm, "PIXEL_SIZE") else {}
        for key, value in (quick | options).items():
            self.settings.set(algorithm, key, value)
        self.session.start(algorithm, self.session.parameters(algorithm), self.panel)
        self.wait()
        return self.session.outcome

    def update(self):
        self.panel.findChild(QPushButton, "update").click()
        self.wait()
        return self.session.outcome

    def save(self, name="survey.qgs"):
        path = (self.home / name).resolve()
        path.parent.mkdir(exist_ok=True)
        assert self.project.write(str(path))
        self.wait()
        return path

    def open(self, path):
        assert self.project.read(str(path))
        self.home, self.table = Path(path).parent, Path(path).with_name("soil.csv")
        self.wait()

    def layer(self, name):
        (found,) = self.project.mapLayersByName(name)
        return found

    def layout(self):
        return make_layout(self.project, result_in_view(self.iface), self.samples)

    @property
    def states(self):
        """The panel's list, a moment later."""
        self.panel.runs.check()
        self.wait()
        runs = self.panel.runs.list
        items = map(runs.topLevelItem, range(runs.topLevelItemCount()))
        return {item.text(0): item.text(1) for item in items}

    @property
    def messages(self):
        items = self.iface.messageBar().items()
        return " ".join(item.findChild(QTextBrowser).toPlainText() for item in items)

    def press_in_message(self, name):
        self.iface.messageBar().currentItem().findChild(QPushButton, name).click()
        self.wait()
        self.wait()

    def choose(self, run, action):
        """In the menu of a run in the list."""
        runs = self.panel.runs
        self.wait()
        runs.list.setCurrentItem(runs.list.findItems(run, Qt.MatchFlag.MatchExactly)[0])
        runs.menu.aboutToShow.emit()
        runs.menu.findChild(QAction, action).trigger()
        self.wait()

    def will_answer(self, agree, button="agree"):
        """The next question, which is then in ``asked``."""
        self.asked = ""

        def answer():
            boxes = self.iface.mainWindow().findChildren(QMessageBox, "question")
            for box in (one for one in boxes if one.isVisible()):
                self.asked = box.text()
                timer.stop()
                box.findChild(QPushButton, button).click() if agree else box.reject()

        timer = QTimer(self.panel, interval=10, timeout=answer)
        timer.start()
