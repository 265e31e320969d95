"""What the desktop tests do inside the real QGIS. See scripts/desktop.py."""

import sys

from qgis.core import QgsApplication, QgsProject, QgsRasterLayer
from qgis.PyQt.QtWidgets import QAction, QApplication, QMenu, QWidget


def _rasters():
    layers = QgsProject.instance().mapLayers().values()
    return [layer for layer in layers if isinstance(layer, QgsRasterLayer)]


def install_run_and_unload(iface):
    import qgis.utils

    main = iface.mainWindow()
    assert "profiles" in sys.modules["geostat_plugin"].__file__
    assert "geostat_plugin.engine.kriging" not in sys.modules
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
        assert "zinc" in layer.name()
        assert layer.renderer().type() == "singlebandpseudocolor"
    dialog.close()

    iface.setActiveLayer(_rasters()[0])
    main.findChild(QAction, "geostat_reopen").trigger()
    bench = main.findChild(QWidget, "geostat_workbench")
    assert bench.settings.get("kriging", "FIELD") == "zinc"
    bench.settings.set("kriging", "PIXEL_SIZE", 1.0)
    bench.findChild(QWidget, "run").click()
    yield lambda: bench.bar.run.feedback.progress() > 0
    assert qgis.utils.unloadPlugin("geostat_plugin")
    yield lambda: not QgsApplication.taskManager().countActiveTasks()
    yield None
    assert len(_rasters()) == 2
    assert QgsApplication.processingRegistry().providerById("geostat") is None
    assert not [
        w
        for w in main.findChildren((QAction, QMenu, QWidget))
        if w.objectName().startswith("geostat")
    ]
    QgsProject.instance().clear()
    yield None


def read_french(iface):
    kriging = QgsApplication.processingRegistry().algorithmById("geostat:kriging")
    assert "Krigeage" in kriging.displayName()
    iface.mainWindow().findChild(QAction, "geostat_workbench").trigger()
    yield None
    tabs = iface.mainWindow().findChild(QWidget, "geostat_workbench").tabs
    assert tabs.tabText(0) == "Données"
