"""Names and styles the results as QGIS loads them."""

from __future__ import annotations

import itertools

from qgis.core import (
    Qgis,
    QgsMapLayer,
    QgsMessageLog,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProject,
)
from qgis.PyQt.QtCore import QTimer

from .arrival import Arrival, head_legend
from .layer_properties import BAND, OUTPUT, RANK, TITLE, set_text
from .layout_refresh import refresh_layouts
from .legends import note_legend
from .styles import Style
from .translation import tr

_KEPT = 2_000
_counter = itertools.count()


def dress(
    layer: QgsMapLayer, title: str, style: Style | None, feedback: QgsProcessingFeedback | None
) -> None:
    set_text(layer, TITLE, title)
    try:
        if style is not None:
            style(layer)
        note_legend(layer)
    except Exception as error:  # Whatever went wrong, the result itself is sound.
        message = tr("Layer “{layer}” is complete, but could not be styled: {error}")
        message = message.format(layer=layer.name(), error=error)
        QgsMessageLog.logMessage(message, "Geostat", Qgis.MessageLevel.Warning)
        if feedback is not None:
            feedback.pushWarning(message)
    layer.triggerRepaint()


def renew_layer(layer: QgsMapLayer, title: str, style: Style | None) -> None:
    """Its file was replaced. If a layer of ours now shows something else, it must say so."""
    whole = layer.customProperty(RANK) is not None and not layer.customProperty(BAND)
    if whole and layer.customProperty(TITLE) != title:
        layer.setName(title)
        dress(layer, title, style, None)
        if node := QgsProject.instance().layerTreeRoot().findLayer(layer):
            head_legend(node)
    # Later, when the run's other layers are open again too.
    layer_id = layer.id()
    QTimer.singleShot(0, lambda: _refresh_layouts_of(layer_id))


def _refresh_layouts_of(layer_id: str) -> None:
    if (layer := QgsProject.instance().mapLayer(layer_id)) is not None:
        for warning in refresh_layouts([layer]):
            QgsMessageLog.logMessage(warning, "Geostat", Qgis.MessageLevel.Warning)


class Finisher(QgsProcessingLayerPostProcessorInterface):
    def __init__(
        self, key: str, title: str, style: Style | None, rank: int, arrival: Arrival
    ) -> None:
        super().__init__()
        self.key, self.title, self.style, self.rank = key, title, style, rank
        self.arrival = arrival

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        layer.setCustomProperty(OUTPUT, self.key)
        layer.setCustomProperty(RANK, self.rank)
        dress(layer, self.title, self.style, feedback)
        self.arrival.layer_ids.append(layer.id())
        # Later, when QGIS has added them all, in an order of its own.
        arrival = self.arrival
        QTimer.singleShot(0, lambda: arrival.arrange())


# Without a lasting Python reference, a post-processor silently never runs.
_finishers: dict[int, Finisher] = {}


def forget_finishers() -> None:
    """When the plugin is unloaded."""
    _finishers.clear()


def finish_on_load(context: QgsProcessingContext, destination: str, finisher: Finisher) -> None:
    if not context.willLoadLayerOnCompletion(destination):
        return
    details = context.layerToLoadOnCompletionDetails(destination)
    details.name, details.forceName = finisher.title, True
    # A model may name the group of its outputs.
    if getattr(details, "groupName", ""):
        finisher.arrival.title = ""
    number = next(_counter)
    _finishers[number] = finisher
    _finishers.pop(number - _KEPT, None)
    details.setPostProcessor(finisher)
