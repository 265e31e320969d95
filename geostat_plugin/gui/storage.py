"""Keeps the workbench's settings in the project, and takes them from result rasters."""

from __future__ import annotations

from qgis.core import QgsMapLayer, QgsProject
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ..algorithms.framework.settings_text import METADATA_ITEM
from ..gis.problems import InputError
from ..gis.results import stored_text
from ..gis.translation import tr
from .layers import find_again
from .settings import Settings

_ENTRY = ("geostat", "workbench")


class Storage(QObject):
    warned = pyqtSignal(str)
    project_closed = pyqtSignal()

    def __init__(self, settings: Settings, parent: QObject) -> None:
        super().__init__(parent)
        self._settings, self._reading = settings, False
        project = QgsProject.instance()
        project.readProject.connect(self.read_project)
        project.cleared.connect(self._on_cleared)
        project.layersWillBeRemoved.connect(self._on_removal)
        settings.changed.connect(self._write)

    def read_project(self) -> None:
        self._reading = True
        try:
            self._settings.load(QgsProject.instance().readEntry(*_ENTRY)[0])
        except InputError as error:
            self._settings.load("")
            self.warned.emit(str(error))
        self._settings.changed.emit("", "")
        self._reading = False

    def read_raster(self, layer: QgsMapLayer | None) -> str:
        """Take the settings that made a raster, and return the name of their algorithm."""
        text = stored_text(layer, METADATA_ITEM)
        if not text:
            raise InputError(tr("Select a raster that Geostat made, in the Layers panel."))
        algorithm = self._settings.load(text)
        for description in self._settings.layers():
            if not find_again(description):
                message = tr("Layer “{layer}” is not in the project. Add it, or choose another.")
                self.warned.emit(message.format(layer=description["name"]))
        self._settings.changed.emit("", "")
        return algorithm

    def _write(self) -> None:
        if not self._reading:
            QgsProject.instance().writeEntry(*_ENTRY, self._settings.text())

    def _on_removal(self, layers: list[str | QgsMapLayer]) -> None:
        # Also while a project closes, when writing would carry these settings into the next one.
        self._reading = True
        self._settings.forget_layers([x if isinstance(x, str) else x.id() for x in layers])
        self._reading = False

    def _on_cleared(self) -> None:
        self.project_closed.emit()
        self.read_project()
