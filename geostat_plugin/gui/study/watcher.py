"""Watches the inputs of the study's runs, and tells which runs are out of date."""

from __future__ import annotations

from contextlib import suppress
from pathlib import Path
from typing import Any, Callable, NamedTuple, Union

from qgis.core import QgsMapLayer, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...gis.problems import InputError
from ...gis.study.addresses import Address, read_again
from ...gis.study.digests import Digester, is_database
from ...gis.study.freshness import Freshness, freshness_of
from ...gis.study.inputs import digester, file_state, outward_state, present_source
from ...gis.study.recipe import Input, Recipe
from ...gis.study.stored_paths import lies_in
from ...gis.translation import tr
from ..background import Channel
from .keeper import Keeper

# A layer's id, or a table's file.
_Key = Union[str, Path]


class _Seen(NamedTuple):
    state: list[Any]
    digest: str | OSError


def _key(source: QgsMapLayer | Path) -> _Key:
    return source if isinstance(source, Path) else str(source.id())


class Watcher(QObject):
    """``states`` are by the name of the run, as of the last check."""

    checked = pyqtSignal()

    def __init__(self, keeper: Keeper, parent: QObject) -> None:
        super().__init__(parent)
        self.states: dict[str, Freshness] = {}
        self.channel, self._keeper = Channel(self), keeper
        self._seen: dict[_Key, _Seen] = {}
        self._edits: dict[str, int] = {}
        # When each layer's file was last read, if that was after the project was opened.
        self._read_at: dict[str, int] = {}
        QgsProject.instance().cleared.connect(self._forget)

    def _forget(self) -> None:
        self.channel.cancel()
        self.states, self._seen, self._edits, self._read_at = {}, {}, {}, {}

    def doubt_servers(self) -> None:
        """Nothing tells that a server's table has changed, short of reading it."""
        layers = QgsProject.instance().mapLayers()
        for key in [key for key in self._seen if key in layers]:
            if Address.of_layer(layers[key]) is None:
                del self._seen[key]

    def check(self, then: Callable[[], None] = lambda: None) -> None:
        """Inputs that may have changed are read in the background."""
        wanted: dict[_Key, tuple[list[Any], Digester]] = {}
        for source in self._sources([one for one in self._keeper.recipes() if not one.frozen]):
            state, seen = self._state(source), self._seen.get(_key(source))
            if seen is None or seen.state != state or isinstance(seen.digest, OSError):
                wanted[_key(source)] = state, digester(source)

        def done(found: dict[_Key, _Seen]) -> None:
            self._seen |= found
            self.states = freshness_of(self._keeper.recipes(), self._digest)
            self.checked.emit()
            then()

        self.channel.cancel()
        if wanted:
            self.channel.submit(lambda _: _digests(wanted), done, lambda _: done({}))
        else:
            done({})

    def _sources(self, recipes: list[Recipe]) -> list[QgsMapLayer | Path]:
        sources = {}
        for given in (one for recipe in recipes for one in recipe.all_inputs):
            with suppress(InputError):
                source = present_source(given)
                sources[_key(source)] = source
        return list(sources.values())

    def _state(self, source: QgsMapLayer | Path) -> list[Any]:
        if not isinstance(source, QgsVectorLayer):
            return outward_state(source)
        if source.id() not in self._edits:
            self._edits[source.id()] = 0
            for signal in source.layerModified, source.afterRollBack, source.dataChanged:
                signal.connect(self._count_edit)
        return [*outward_state(source), self._edits[source.id()], source.featureCount()]

    def _count_edit(self) -> None:
        layer = self.sender()
        if isinstance(layer, QgsMapLayer) and layer.id() in self._edits:
            self._edits[layer.id()] += 1

    def _digest(self, given: Input) -> str:
        seen = self._seen.get(_key(present_source(given)))
        if seen is None:
            return given.digest
        if isinstance(seen.digest, OSError):
            message = tr(
                "“{name}” cannot be read: {reason}. Close it in any other program, and try again."
            )
            raise InputError(message.format(name=given.name, reason=seen.digest.strerror))
        return seen.digest

    def read_changed_files(self, recipe: Recipe) -> None:
        """Before a run. QGIS would go on with what it read when it opened a layer's file."""
        study = self._keeper.study
        for layer in (one for one in self._sources([recipe]) if isinstance(one, QgsMapLayer)):
            address = Address.of_layer(layer)
            if address is None or layer.isEditable() or is_database(address.file):
                continue
            written = max((when for when, _ in file_state(address.file)), default=0)
            own = study is not None and lies_in(address.file, study.path)
            if not own and written != self._read_at.get(layer.id()):
                if layer.id() in self._read_at or written > self._keeper.opened_at:
                    layer.reload()
                    read_again(layer, layer.source())
                self._read_at[layer.id()] = written


def _digests(wanted: dict[_Key, tuple[list[Any], Digester]]) -> dict[_Key, _Seen]:
    found = {}
    for key, (state, digest) in wanted.items():
        try:
            found[key] = _Seen(state, digest())
        except OSError as error:
            found[key] = _Seen(state, error)
    return found
