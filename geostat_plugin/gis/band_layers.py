"""Shows each band of a raster as a layer: one at a time, or in turn as dates."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

from qgis import utils
from qgis.core import (
    QgsDateTimeRange,
    QgsInterval,
    QgsProject,
    QgsRasterLayer,
    QgsTemporalNavigationObject,
    QgsUnitTypes,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QDateTime, Qt, QTimer
from qgis.PyQt.QtWidgets import QDockWidget

from .arrival import OUTPUT, head_legend
from .styles import Style

# Else the window would stall while they are made.
_AT_ONCE = 4


class Band(NamedTuple):
    name: str
    style: Style
    time: datetime | None = None


def band_by_band(bands: Sequence[Band], shown: bool) -> Style:
    """The layer itself shows the first band, and is hidden under a group that has them all."""

    def apply(layer: QgsRasterLayer) -> None:
        bands[0].style(layer)
        if len(bands) > 1:
            layer_id = layer.id()
            # Later, when QGIS has put it in the tree, and stacked the run's layers.
            QTimer.singleShot(50, lambda: _add_group(layer_id, bands, shown))

    return apply


def _add_group(layer_id: str, bands: Sequence[Band], shown: bool) -> None:
    project = QgsProject.instance()
    node = project.layerTreeRoot().findLayer(layer_id)
    if node is None:
        return
    whole, parent = node.layer(), node.parent()
    group = parent.insertGroup(parent.children().index(node), whole.name())
    group.setItemVisibilityChecked(shown)
    node.setItemVisibilityChecked(False)
    node.setExpanded(False)
    group.setExpanded(False)
    times, source = [band.time for band in bands if band.time], whole.source()
    # Each map lasts until the next.
    ends = [*times[1:], times[-1] + (times[-1] - times[-2])] if times else []

    def add(start: int) -> None:
        if sip.isdeleted(group) or project.mapLayer(layer_id) is None:
            return
        for number, band in enumerate(bands[start : start + _AT_ONCE], start):
            layer = QgsRasterLayer(source, band.name, "gdal", QgsRasterLayer.LayerOptions(False))
            band.style(layer)
            layer.setCustomProperty(OUTPUT, whole.customProperty(OUTPUT))
            if times:
                layer.temporalProperties().setFixedTemporalRange(_span(times[number], ends[number]))
                layer.temporalProperties().setIsActive(True)
            added = group.addLayer(project.addMapLayer(layer, False))
            head_legend(added)
            added.setExpanded(number == 0)
            added.setItemVisibilityChecked(bool(times) or number == 0)
        if start == 0:
            # Later, as the view folds a group that it first saw empty.
            QTimer.singleShot(0, lambda: sip.isdeleted(group) or group.setExpanded(shown))
        if start + _AT_ONCE < len(bands):
            QTimer.singleShot(0, lambda: add(start + _AT_ONCE))
        elif not times:
            group.setIsMutuallyExclusive(True, 0)
        elif shown and utils.iface is not None:
            # Last, as QGIS sets a range of its own when it sees the first layer with a date.
            _animate(times, ends)

    add(0)


def _span(start: datetime, end: datetime) -> QgsDateTimeRange:
    first, last = (
        QDateTime.fromString(f"{time.isoformat()}Z", Qt.DateFormat.ISODate) for time in (start, end)
    )
    return QgsDateTimeRange(first, last, True, False)


def _animate(times: list[datetime], ends: list[datetime]) -> None:
    controller = utils.iface.mapCanvas().temporalController()
    if controller is None:
        return
    controller, units = sip.cast(controller, QgsTemporalNavigationObject), QgsUnitTypes.TemporalUnit
    step = min(end - start for start, end in zip(times, ends)) or timedelta(seconds=1)
    if step.days >= 28 and all(time.day == 1 for time in times):
        yearly = all(time.month == 1 for time in times)
        frame = QgsInterval(1, units.TemporalYears if yearly else units.TemporalMonths)
    elif step.days and not step.seconds:
        frame = QgsInterval(step.days, units.TemporalDays)
    else:
        frame = QgsInterval(step.total_seconds())
    panel = utils.iface.mainWindow().findChild(QDockWidget, "Temporal Controller")
    if panel is not None:
        panel.show()
    controller.setNavigationMode(QgsTemporalNavigationObject.NavigationMode.Animated)
    controller.setTemporalExtents(_span(times[0], ends[-1]))
    controller.setFrameDuration(frame)
    controller.rewindToStart()
