"""Keeps the workbench's settings in the project, and takes them from results."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsMapLayer, QgsProcessing, QgsProcessingUtils, QgsProject
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ..algorithms.framework.settings_text import METADATA_ITEM, write_settings
from ..gis.band_files import file_with_the_data
from ..gis.layer_properties import OUTPUT
from ..gis.problems import InputError
from ..gis.results import group_of_layer, stored_text
from ..gis.study.addresses import Address
from ..gis.study.home import Home, is_backup
from ..gis.study.recipe import Recipe, recipe_of_file
from ..gis.study.stored_paths import lies_in
from ..gis.translation import tr
from .layers import find_again
from .moved_files import former_folder, moved, relative
from .settings import Settings, definition_of
from .study.plans import settings_of

_ENTRY = ("geostat", "workbench")


def _named_files(raster: QgsMapLayer | None) -> dict[str, Path]:
    """Those that the user named for the run of this raster, by the key of their output."""
    group, files = group_of_layer(raster), {}
    temporary = Path(QgsProcessingUtils.tempFolder())
    layers = [raster] if group is None else [node.layer() for node in group.findLayers()]
    for layer in (one for one in layers if one is not None and one.customProperty(OUTPUT)):
        address = Address.of_layer(layer)
        if not address or group_of_layer(layer) is not group or "layerName" in address.options:
            continue
        file = file_with_the_data(address.file)
        if file.is_file() and not lies_in(file, temporary) and recipe_of_file(file) is None:
            files[layer.customProperty(OUTPUT)] = file
    return files


class Storage(QObject):
    warned = pyqtSignal(str)
    project_closed = pyqtSignal()

    def __init__(self, settings: Settings, parent: QObject) -> None:
        super().__init__(parent)
        self._settings, self._reading = settings, False
        # Where the project is, and the entry that the settings stand for.
        self._home, self._entry = Home.of(QgsProject.instance()), ""
        project = QgsProject.instance()
        project.readProject.connect(self.read_project)
        project.writeProject.connect(self._on_writing)
        project.cleared.connect(self._on_cleared)
        project.layersWillBeRemoved.connect(self._on_removal)
        settings.changed.connect(self._write)

    def read_project(self) -> None:
        self._reading = True
        try:
            self._entry = QgsProject.instance().readEntry(*_ENTRY)[0]
            self._settings.load(self._entry)
            self._find_files()
        except InputError as error:
            self._entry = ""
            self._settings.load("")
            self.warned.emit(str(error))
        self._settings.changed.emit("", "")
        self._reading = False

    def read_raster(self, layer: QgsMapLayer | None) -> str:
        """Take the settings that made a raster, and return the name of their algorithm."""
        text = stored_text(layer, METADATA_ITEM)
        if not text:
            raise InputError(tr("Select a raster that Geostat made, in the Layers panel."))
        algorithm = self._take(text)
        # So that Run can replace these very layers, and their layouts follow.
        for key, file in _named_files(layer).items():
            definition = definition_of(algorithm, key)
            if definition is not None and definition.isDestination():
                self._settings.set(algorithm, key, str(file))
        return algorithm

    def read_recipe(self, recipe: Recipe) -> str:
        """The same for a run of a study, with its choice of outputs."""
        return self._take(write_settings(recipe.algorithm, settings_of(recipe)))

    def _take(self, text: str) -> str:
        algorithm = self._settings.load(text)
        for description in self._settings.layers():
            if not find_again(description):
                message = tr("Layer “{layer}” is not in the project. Add it, or choose another.")
                self.warned.emit(message.format(layer=description["name"]))
        self._settings.changed.emit("", "")
        return algorithm

    def _find_files(self) -> None:
        """Those of the outputs, where the project is now."""
        self._home = Home.of(QgsProject.instance())
        if self._home is not None:
            home = self._home.folder
            former = former_folder(home, self._settings.layers(), self._settings.output_files())
            self._settings.change_output_files(lambda file: moved(file, former, home))

    def _on_writing(self) -> None:
        """A copy that is saved under another name must not write into the original's files."""
        if is_backup(QgsProject.instance()):
            return
        former, home = self._home, Home.of(QgsProject.instance())
        if former is not None and home is not None and former != home:

            def for_the_copy(file: str) -> str:
                own = moved(file, str(former.folder), home.folder)
                return QgsProcessing.TEMPORARY_OUTPUT if Path(own) == Path(file) else own

            self._reading = True
            self._settings.change_output_files(for_the_copy)
            self._reading = False
        self._home = home
        # Settings that could not be read, such as a newer version's, stay as they are.
        if self._entry and self._entry == QgsProject.instance().readEntry(*_ENTRY)[0]:
            self._write()

    def _write(self) -> None:
        if not self._reading:
            self._entry = self._settings.text(
                lambda file: relative(file, self._home.folder if self._home else None)
            )
            QgsProject.instance().writeEntry(*_ENTRY, self._entry)

    def _on_removal(self, layers: list[str | QgsMapLayer]) -> None:
        # Also while a project closes, when writing would carry these settings into the next one.
        self._reading = True
        self._settings.forget_layers([x if isinstance(x, str) else x.id() for x in layers])
        self._reading = False

    def _on_cleared(self) -> None:
        self.project_closed.emit()
        self.read_project()
