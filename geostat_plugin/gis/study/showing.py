"""Brings the project's layers in line with a run: after it is made, made again or found."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import Callable

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsMapLayer,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtXml import QDomDocument

from ..arrival import head_legend
from ..band_layers import Period, set_period
from ..holders import point_at
from ..layer_properties import BAND, HEADING, OUTPUT, RANK, TITLE, set_text
from ..layout_refresh import hide_empty_insets, layouts_of_maps, refresh_layouts
from ..legends import renew_legend
from ..local_grids import has_crs
from ..problems import Remark, cannot_write
from ..translation import tr
from .addresses import layers_by_file
from .recipe import Recipe, RunLayer
from .run_tree import arrange, drop_layers
from .stored_paths import real

Dress = Callable[[RunLayer, QgsMapLayer], None]

_PARTS = QgsMapLayer.StyleCategory
_STYLE = _PARTS.Symbology | _PARTS.Labeling | _PARTS.CustomProperties


def save_style(entry: RunLayer, layer: QgsMapLayer) -> None:
    """Beside its file, where QGIS looks for a layer's default style."""
    style = QDomDocument()
    layer.exportNamedStyle(style, categories=_STYLE)
    try:
        entry.style.parent.mkdir(exist_ok=True)
        entry.style.write_text(style.toString(), encoding="utf-8")
    except OSError as error:
        raise cannot_write(entry.style, error.strerror) from error


def load_style(entry: RunLayer, layer: QgsMapLayer) -> None:
    style = QDomDocument()
    # Without its style, the layer is still worth having.
    with suppress(OSError, ValueError):
        style.setContent(entry.style.read_text(encoding="utf-8"))
        layer.importNamedStyle(style, _STYLE)


def open_layer(entry: RunLayer, dress: Dress) -> QgsMapLayer | None:
    kind = QgsRasterLayer if entry.address.provider == "gdal" else QgsVectorLayer
    options = kind.LayerOptions()
    options.loadDefaultStyle, options.skipCrsValidation = False, True
    layer = kind(entry.address.source, entry.name, entry.address.provider, options)
    if not layer.isValid():
        return None
    # Also after the style, which may bring properties of its own.
    _mark(layer, entry)
    dress(entry, layer)
    _mark(layer, entry)
    return layer


def period_of(entry: RunLayer) -> Period:
    return Period(*map(datetime.fromisoformat, entry.period))


class Showing:
    """With ``forward``, the run is shown whole and on top. Else what the user removed stays away.

    ``layers`` and ``remarks`` are there once the ``steps`` are taken.
    """

    def __init__(self, recipe: Recipe, forward: bool, dress: Dress = load_style) -> None:
        self._recipe, self._forward, self._dress = recipe, forward, dress
        self._project = QgsProject.instance()
        self._own_classes: list[str] = []
        self.layers: list[QgsMapLayer] = []
        self.remarks: list[Remark] = []

    def steps(self) -> Iterator[None]:
        """The layers are opened one by one, and only then join the project, all together."""
        loaded = self._settle_layers()
        renewed: list[str] = []
        added: list[tuple[RunLayer, QgsMapLayer]] = []
        for entry in self._recipe.layers:
            fresh, ids = self._open(entry), loaded[real(entry.address.file)]
            existing = [one for one in map(self._project.mapLayer, ids) if one is not None]
            for layer in existing if fresh else []:
                self._renew(layer, fresh, entry)
                renewed.append(layer.id())
            if fresh and not existing and (self._forward or entry.is_new):
                added.append((entry, fresh))
            yield
        old = [one for one in map(self._project.mapLayer, renewed) if one is not None]
        new = [layer for _, layer in added] if old or self._forward else []
        self._project.addMapLayers(new, False)
        self.layers = [*old, *new]
        if self.layers:
            periods = [period_of(one) for one in self._recipe.layers if one.period and one.shown]
            arrange(self._recipe, old, added, periods, self._forward)
        self.remarks += [Remark(text, True) for text in refresh_layouts(old, new)]
        if self._own_classes:
            message = tr(
                "These layers keep your own classes and colours: {layers}. For Geostat's, choose "
                "Style › Restore Default in a layer's properties."
            )
            self.remarks.append(Remark(message.format(layers=", ".join(self._own_classes[:5]))))

    def _settle_layers(self) -> dict[Path, list[str]]:
        """The ids of the project's layers for each of the run's files.

        A layer whose file the run no longer has follows its output to the new file, or else goes.
        """
        recipe, loaded = self._recipe, layers_by_file()
        wanted = {real(entry.address.file): entry for entry in recipe.layers}
        ids = {file: [layer.id() for layer in loaded.get(file, [])] for file in wanted}
        heirs = {(x.key, x.name if x.band else ""): file for file, x in wanted.items()}
        folders = {real(recipe.folder), *(file.parent for file, x in wanted.items() if x.band)}
        lost = []
        for file, layers in loaded.items():
            for layer in layers if file not in wanted and folders & set(file.parents) else []:
                name = layer.customProperty(TITLE) if layer.customProperty(BAND) else ""
                heir = heirs.get((layer.customProperty(OUTPUT), name))
                if heir is not None:
                    point_at(layer, wanted[heir].address.source)
                    ids[heir].append(layer.id())
                elif layer.customProperty(OUTPUT) or not file.exists():
                    lost.append(layer)
        message = tr("Layout “{layout}” has lost its map, which this run no longer makes.")
        self.remarks += [Remark(message.format(layout=x), True) for x in layouts_of_maps(lost)]
        drop_layers(lost)
        hide_empty_insets()
        return ids

    def _open(self, entry: RunLayer) -> QgsMapLayer | None:
        layer = open_layer(entry, self._dress)
        if layer is None:
            message = tr("“{path}” is missing or cannot be opened. Run the tool again.")
            self.remarks.append(Remark(message.format(path=entry.address.file), True))
        return layer

    def _renew(self, layer: QgsMapLayer, fresh: QgsMapLayer, entry: RunLayer) -> None:
        if layer.customProperty(TITLE) != entry.name:
            layer.setName(entry.name)
        if not layer.isValid():
            return
        if renew_legend(layer, fresh):
            self._own_classes.append(layer.name())
        _mark(layer, entry)
        heading = fresh.customProperty(HEADING)
        if heading is not None and heading != layer.customProperty(HEADING):
            set_text(layer, HEADING, heading)
            if node := self._project.layerTreeRoot().findLayer(layer):
                head_legend(node)
        layer.triggerRepaint()


def _mark(layer: QgsMapLayer, entry: RunLayer) -> None:
    # QGIS would try to place a GeoPackage's stand-in for no CRS on the Earth, and raise an alarm.
    if layer.crs().isValid() and not has_crs(layer.crs()):
        layer.setCrs(QgsCoordinateReferenceSystem())
    layer.setCustomProperty(OUTPUT, entry.key)
    layer.setCustomProperty(RANK, entry.rank)
    set_text(layer, TITLE, entry.name)
    if entry.band:
        layer.setCustomProperty(BAND, entry.band)
    if entry.period:
        set_period(layer, period_of(entry))
