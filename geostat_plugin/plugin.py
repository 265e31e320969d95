"""Puts Geostat into QGIS: its provider, its menu and its translation."""

from __future__ import annotations

from functools import partial
from typing import Any, Callable

from qgis.core import Qgis, QgsApplication, QgsMapLayerType
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QCoreApplication, Qt
from qgis.PyQt.QtWidgets import QAction, QMenu

from .algorithms.provider import ALGORITHMS, GeostatProvider
from .gis.dependencies import missing_library_advice
from .gis.first_use import load_code
from .gis.resources import plugin_icon
from .gis.translation import load_translator, tr
from .gis.unloading import release_kept


class GeostatPlugin:
    """Headless runs call ``initProcessing`` alone, and have no ``iface``."""

    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._translator = load_translator()
        self._provider: GeostatProvider | None = None
        self._menu: QMenu | None = None
        self._notices: Any = None
        self._session: Any = None
        self._panel: Any = None
        self._workbench: Any = None
        self._loaded: bool | None = None

    def initProcessing(self) -> None:
        if self._provider is None:
            self._provider = GeostatProvider()
            QgsApplication.processingRegistry().addProvider(self._provider)

    def initGui(self) -> None:
        self.initProcessing()
        window = self._iface.mainWindow()
        menu = self._menu = QMenu("&Geostat", window)
        menu.setObjectName("geostat_menu")
        opener = self._add(menu, "map", tr("Make a map"), self._show_panel)
        opener.setIcon(plugin_icon())
        opener.setToolTip(tr("Geostat: make a map"))
        self._iface.addToolBarIcon(opener)
        self._add(menu, "workbench", tr("Workbench…"), self._show_workbench)
        reopener = self._add(
            menu,
            "reopen",
            tr("Reopen this raster in the workbench"),
            lambda: self._open_workbench().reopen(self._iface.activeLayer()),
        )
        self._iface.addCustomActionForLayerType(reopener, "", QgsMapLayerType.RasterLayer, True)
        self._actions = opener, reopener
        section = ""
        for algorithm in ALGORITHMS:
            if algorithm.section != section:
                section = algorithm.section
                menu.addSeparator()
            name = algorithm.identifier
            self._add(
                menu, name, algorithm().displayName() + "…", partial(self._open_algorithm, name)
            )
        menu.addSeparator()
        self._add(menu, "sample_data", tr("Load sample data"), self._load_sample_data)
        self._add(menu, "manual", tr("Manual"), self._show_manual)
        window.menuBar().insertMenu(self._iface.firstRightStandardMenu().menuAction(), menu)
        from .gui.study.notices import Notices

        self._notices = Notices.start(self._iface)
        self._notices.panel_wanted.connect(opener.trigger)
        self._notices.offer_recovery()

    def unload(self) -> None:
        if self._workbench is not None:
            self._workbench.shut_down()
            sip.delete(self._workbench)
        if self._panel is not None:
            self._panel.shut_down()
            self._iface.removeDockWidget(self._panel)
            sip.delete(self._panel)
        if self._session is not None:
            self._session.shut_down()
            sip.delete(self._session)
        if self._notices is not None:
            self._notices.shut_down()
            sip.delete(self._notices.keeper)
        if self._menu is not None:
            self._iface.removeToolBarIcon(self._actions[0])
            self._iface.removeCustomActionForLayerType(self._actions[1])
            self._iface.mainWindow().menuBar().removeAction(self._menu.menuAction())
            sip.delete(self._menu)
        if self._provider is not None and not sip.isdeleted(self._provider):
            QgsApplication.processingRegistry().removeProvider(self._provider)
        release_kept()
        if self._translator is not None:
            QCoreApplication.removeTranslator(self._translator)
        self._notices = self._session = self._panel = self._workbench = None
        self._menu = self._provider = self._translator = None

    def _add(self, menu: QMenu, name: str, text: str, act: Callable[[], None]) -> QAction:
        def triggered() -> None:
            if not self._is_ready():
                return
            advice = missing_library_advice()
            if advice:
                self._iface.messageBar().pushMessage(
                    "Geostat", advice, Qgis.MessageLevel.Critical, 0
                )
            else:
                act()

        action = menu.addAction(text)
        action.setObjectName(f"geostat_{name}")
        action.triggered.connect(triggered)
        return action

    def _is_ready(self) -> bool:
        """Not for a second click while the first one loads the code, nor once unloaded."""
        if self._loaded is None:
            self._loaded = False
            load_code()
            self._loaded = True
        return self._loaded and self._menu is not None

    def _shared_session(self) -> Any:
        if self._session is None:
            from .gui.session import Session

            self._session = Session(self._iface, notices=self._notices)
        return self._session

    def _show_panel(self) -> None:
        if self._panel is None:
            from .gui.panel import Panel

            self._panel = Panel(self._shared_session())
            self._panel.workbench_wanted.connect(self._show_workbench)
            self._panel.reopen_wanted.connect(lambda run: self._open_workbench().reopen_run(run))
            self._iface.addTabifiedDockWidget(
                Qt.DockWidgetArea.RightDockWidgetArea, self._panel, [], True
            )
        self._session.use_active_layer()
        self._panel.setUserVisible(True)

    def _show_workbench(self) -> None:
        self._open_workbench().open_soon()

    def _show_manual(self) -> None:
        from .gui.manual import show_manual

        show_manual(self._iface.mainWindow(), "tutorial.md")

    def _open_workbench(self) -> Any:
        if self._workbench is None:
            from .gui.workbench import Workbench

            self._workbench = Workbench(self._iface, self._shared_session())
        return self._workbench

    def _open_algorithm(self, name: str) -> None:
        import processing

        # Kept, and not modal, like the dialogs that the toolbox opens.
        self._dialog = processing.createAlgorithmDialog(f"geostat:{name}")
        self._dialog.show()

    def _load_sample_data(self) -> None:
        from .gui.sample_menu import load_sample_data

        load_sample_data(self._iface, self._notices.keeper)
