"""What the desktop tests do inside the real QGIS. See scripts/desktop.py."""

import re
import sys
import threading
from pathlib import Path

import numpy as np
from qgis.core import QgsApplication, QgsProject, QgsRasterLayer
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import (
    QAction,
    QApplication,
    QDialogButtonBox,
    QFileDialog,
    QLineEdit,
    QMenu,
    QWidget,
)

from scripts.build_zip import ROOT
from scripts.tutorial import Reader


def _rasters():
    layers = QgsProject.instance().mapLayers().values()
    return [layer for layer in layers if isinstance(layer, QgsRasterLayer)]


def _is_ours(thread):
    """Python stands in for Qt's threads with dummies, which it never removes."""
    return thread is not threading.main_thread() and not thread.name.startswith("Dummy")


def follow_the_tutorial(iface):
    yield from Reader(iface).follow()


def run_and_unload(iface):
    import qgis.utils

    main = iface.mainWindow()
    assert "profiles" in sys.modules["geostat_plugin"].__file__
    assert "geostat_plugin.engine" not in sys.modules
    main.findChild(QAction, "geostat_sample_data").trigger()
    yield None
    main.findChild(QAction, "geostat_kriging").trigger()
    yield None
    (dialog,) = (
        w for w in QApplication.topLevelWidgets() if w.isVisible() and hasattr(w, "runButton")
    )
    dialog.setParameters({"INPUT": iface.activeLayer().id(), "FIELD": "zinc"})
    dialog.runButton().click()
    yield lambda: len(_rasters()) == 2
    for layer in _rasters():
        assert "Zinc" in layer.name()
        assert layer.renderer().type() == "singlebandpseudocolor"
    yield None
    points, group = QgsProject.instance().layerTreeRoot().children()[0].children()[:2]
    assert (points.name(), group.name()) == ("Meuse soil samples", "Ordinary kriging: Zinc")
    legend = iface.layerTreeView().layerTreeModel().layerLegendNodes(group.children()[-2])
    shown = [node.data(Qt.ItemDataRole.DisplayRole) for node in legend[:2]]
    assert shown == ["Zinc (ppm)", "≤ 150"], shown
    dialog.close()

    iface.setActiveLayer(_rasters()[0])
    main.findChild(QAction, "geostat_reopen").trigger()
    bench = main.findChild(QWidget, "geostat_workbench")
    assert bench.settings.get("kriging", "FIELD") == "zinc"
    main.findChild(QAction, "geostat_map").trigger()
    bench.settings.set("kriging", "PIXEL_SIZE", 1.0)
    bench.findChild(QWidget, "run").click()
    yield lambda: bench.bar.run.feedback.progress() > 0
    finishers = sys.modules["geostat_plugin.gis.loading"]._finishers
    assert finishers
    assert qgis.utils.unloadPlugin("geostat_plugin")
    yield lambda: not QgsApplication.taskManager().countActiveTasks()
    yield None
    assert len(_rasters()) == 2
    assert not finishers
    yield lambda: not [one for one in threading.enumerate() if _is_ours(one)]
    assert QgsApplication.processingRegistry().providerById("geostat") is None
    assert not [
        w
        for w in main.findChildren((QAction, QMenu, QWidget))
        if w.objectName().startswith("geostat")
    ]
    QgsProject.instance().clear()
    yield None


def table_to_pdf(iface):
    """In French. A double click on the file counts as one."""
    main, reader, clicks = iface.mainWindow(), Reader(iface), []
    QApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    table, pdf = Path.home() / "jura.csv", Path.home() / "Krigeage ordinaire Co.pdf"
    rows = np.genfromtxt(ROOT / "data" / "jura_train.csv", delimiter=",", names=True)
    columns = np.column_stack([rows[name] for name in ("long", "lat", "Co", "Ni")])
    np.savetxt(table, columns, "%.6f", ";", header="long;lat;Co;Ni", comments="")

    def click(widget, **place):
        clicks.append(widget)
        QTest.mouseClick(widget, Qt.MouseButton.LeftButton, **place)

    def pick_the_file():
        dialog = QApplication.activeModalWidget()
        clicks.append(dialog)
        dialog.findChild(QLineEdit).setText(str(table))
        QTest.keyClick(dialog.findChild(QLineEdit), Qt.Key.Key_Return)

    opener = main.findChild(QAction, "geostat_map")
    click(iface.pluginToolBar().widgetForAction(opener))
    yield None
    panel = main.findChild(QWidget, "geostat_panel")
    assert panel.width() <= 330
    QTimer.singleShot(300, pick_the_file)
    click(panel.findChild(QWidget, "open_table"))
    yield from reader.settle()
    click(panel.findChild(QWidget, "table_dialog").findChild(QWidget, "open"))
    yield from reader.settle()
    click(panel.fields.viewport(), pos=panel.fields.visualItemRect(panel.fields.item(0)).center())
    click(panel.findChild(QWidget, "run"))
    yield from reader.settle()
    assert re.search(r"erreur typique de \d,\d", panel.notes.toPlainText())
    view, group = iface.layerTreeView(), QgsProject.instance().layerTreeRoot().findGroups()[0]
    unfolded = [view.isExpanded(view.node2index(x)) for x in (group, *group.children()[-2:])]
    assert unfolded == [True, True, False]
    click(panel.findChild(QWidget, "pdf"))
    yield None
    buttons = panel.findChild(QFileDialog).findChild(QDialogButtonBox)
    click(buttons.button(QDialogButtonBox.StandardButton.Save))
    yield pdf.exists
    assert pdf.read_bytes().startswith(b"%PDF")
    assert len(clicks) <= 8
