"""Stands ``qgis`` in for tests under real PyQt6, for which no QGIS can be had here.

scripts/test runs this folder alone, in an environment of its own. ``qgis.PyQt`` is PyQt6, and
anything else of QGIS or GDAL is a blank that serves only to be imported.
"""

import importlib
import os
import sys
from types import ModuleType
from unittest.mock import MagicMock

os.environ["QT_QPA_PLATFORM"] = "offscreen"

for name in "qgis", "qgis.core", "qgis.gui", "osgeo":
    sys.modules[name] = MagicMock()
sys.modules["qgis.PyQt"] = ModuleType("qgis.PyQt")
for name in "QtCore", "QtGui", "QtWidgets", "QtSvg", "QtXml", "sip":
    module = sys.modules[f"qgis.PyQt.{name}"] = importlib.import_module(f"PyQt6.{name}")
    setattr(sys.modules["qgis.PyQt"], name, module)


def _icon(_name):
    from PyQt6.QtGui import QColor, QIcon, QPixmap

    picture = QPixmap(32, 32)
    picture.fill(QColor("grey"))
    return QIcon(picture)


sys.modules["qgis.core"].QgsApplication.getThemeIcon = _icon
