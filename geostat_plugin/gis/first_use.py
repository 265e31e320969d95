"""Loads the libraries and the windows' code at the first click, without freezing QGIS."""

from __future__ import annotations

import importlib
import threading
from contextlib import suppress

from qgis.PyQt.QtCore import QEventLoop, Qt, QTimer
from qgis.PyQt.QtWidgets import QApplication

from .dependencies import missing_library_advice

_WINDOWS = "..gui.panel", "..gui.workbench"


def load_code() -> None:
    """Returns once that is done. QGIS goes on meanwhile, so the plugin may by then be unloaded."""
    loader, loop = threading.Thread(target=_import_all, daemon=True), QEventLoop()
    watch = QTimer(loop, interval=10, timeout=lambda: loader.is_alive() or loop.quit())
    QApplication.setOverrideCursor(Qt.CursorShape.BusyCursor)
    loader.start()
    watch.start()
    loop.exec()
    watch.stop()
    QApplication.restoreOverrideCursor()


def _import_all() -> None:
    if missing_library_advice() is None:
        # The action that follows meets any fault again, and QGIS then shows it.
        with suppress(Exception):
            for name in _WINDOWS:
                importlib.import_module(name, __package__)
