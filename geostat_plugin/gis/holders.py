"""The loaded layers that stand on a run's outputs.

Windows cannot replace a file while a layer has it open, and elsewhere the layer would go on showing
the old one. So each lets go of its file, and opens it again afterwards with its id and its style.
"""

from __future__ import annotations

from collections.abc import Container, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, Callable, NamedTuple

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsDataProvider,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProject,
)
from qgis.PyQt.QtCore import QCoreApplication, QEvent

from .main_thread import in_main_thread
from .places import Place
from .problems import InputError
from .staging import is_locked, stays_locked
from .translation import tr


class _Released(NamedTuple):
    store: Any
    layer_id: str
    source: str
    crs: QgsCoordinateReferenceSystem
    key: str


class Holders:
    """``places`` are those of the outputs, by key."""

    def __init__(self, places: Mapping[str, Place], context: QgsProcessingContext) -> None:
        self._places = {key: p for key, p in places.items() if p.file and p.file.exists()}
        self._context = context

    def refuse_edits(self) -> None:
        if self._places:
            in_main_thread(lambda: self._found(self._projects()))

    def refuse_locks(self, keys: Container[str]) -> None:
        """For these outputs' files, if they stay locked once the layers have let go of them."""
        files = {key: one.file for key, one in self._places.items() if one.file and key in keys}
        locked = {key: file for key, file in files.items() if is_locked(file)}
        if not locked:
            return
        with self.released():
            for key, file in locked.items():
                if stays_locked(file):
                    message = tr(
                        "“{path}” is open in another program, or in a layer outside this project. "
                        "Close it there, and try again."
                    )
                    raise InputError(message.format(path=file), key)

    @contextmanager
    def released(self, renew: Callable[[str, QgsMapLayer], None] | None = None) -> Iterator[None]:
        """If the block succeeds, ``renew`` gets each output's key and its reopened layers."""
        if not self._places:
            yield
            return
        in_project = in_main_thread(lambda: self._release(self._projects())) or []
        # A model's or a script's own layers belong to this thread.
        own, replaced = self._release([self._context.temporaryLayerStore()]), None
        try:
            yield
            replaced = renew
        finally:
            _reopen(own, replaced)
            if in_project:
                in_main_thread(lambda: _reopen(in_project, replaced), even_late=True)

    def _projects(self) -> list[Any]:
        return list({QgsProject.instance(), self._context.project() or QgsProject.instance()})

    def _found(self, stores: list[Any]) -> list[tuple[Any, QgsMapLayer, str]]:
        found = []
        for store in stores:
            for layer in store.mapLayers().values():
                stored = Place.of_layer(layer.providerType(), layer.source())
                keys = [key for key, place in self._places.items() if place.replaces(stored)]
                if keys and layer.isEditable():
                    message = tr(
                        "Layer “{layer}” is being edited, and an output would replace it. Stop "
                        "editing it, or choose another name for the output."
                    )
                    raise InputError(message.format(layer=layer.name()), keys[0])
                found += [(store, layer, key) for key in keys[:1]]
        return found

    def _release(self, stores: list[Any]) -> list[_Released]:
        released = []
        for store, layer, key in self._found(stores):
            released.append(_Released(store, layer.id(), layer.source(), layer.crs(), key))
            point_at(layer, "")
        if released:
            close_unused_files()
        return released


def close_unused_files() -> None:
    """QGIS's pool of open files closes them only when its event loop comes round."""
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def point_at(layer: QgsMapLayer, source: str) -> None:
    layer.setDataSource(
        source, layer.name(), layer.providerType(), QgsDataProvider.ProviderOptions()
    )


def _reopen(released: list[_Released], renew: Callable[[str, QgsMapLayer], None] | None) -> None:
    for one in released:
        layer = one.store.mapLayer(one.layer_id)
        if layer is not None:
            point_at(layer, one.source)
            if renew is None:
                layer.setCrs(one.crs)
            elif layer.isValid():
                renew(one.key, layer)
            layer.triggerRepaint()
