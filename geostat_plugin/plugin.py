"""Puts Geostat into QGIS: its provider, its menu and its translation."""

from __future__ import annotations

from functools import partial
from typing import Any, Callable

from qgis.core import Qgis, QgsApplication
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QCoreApplication
from qgis.PyQt.QtWidgets import QAction, QMenu

from .algorithms.provider import ALGORITHMS, GeostatProvider
from .gis.dependencies import missing_library_advice
from .gis.translation import load_translator, tr


class GeostatPlugin:
    """Headless runs call ``initProcessing`` alone, and have no ``iface``."""

    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._translator = load_translator()
        self._provider: GeostatProvider | None = None
        self._menu: QMenu | None = None

    def initProcessing(self) -> None:
        if self._provider is None:
            self._provider = GeostatProvider()
            QgsApplication.processingRegistry().addProvider(self._provider)

    def initGui(self) -> None:
        self.initProcessing()
        window = self._iface.mainWindow()
        menu = self._menu = QMenu("&Geostat", window)
        menu.setObjectName("geostat_menu")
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
        window.menuBar().insertMenu(self._iface.firstRightStandardMenu().menuAction(), menu)

    def unload(self) -> None:
        if self._menu is not None:
            self._iface.mainWindow().menuBar().removeAction(self._menu.menuAction())
            sip.delete(self._menu)
        if self._provider is not None and not sip.isdeleted(self._provider):
            QgsApplication.processingRegistry().removeProvider(self._provider)
        if self._translator is not None:
            QCoreApplication.removeTranslator(self._translator)
        self._menu = self._provider = self._translator = None

    def _add(self, menu: QMenu, name: str, text: str, act: Callable[[], None]) -> QAction:
        def triggered() -> None:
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

    def _open_algorithm(self, name: str) -> None:
        import processing

        processing.execAlgorithmDialog(f"geostat:{name}")

    def _load_sample_data(self) -> None:
        from .gui.sample_menu import load_sample_data

        load_sample_data(self._iface)
