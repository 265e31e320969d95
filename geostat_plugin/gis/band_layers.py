"""Shows each band of a raster as a layer: one at a time, or in turn as dates."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path
from typing import NamedTuple

from qgis import utils
from qgis.core import (
    QgsDateTimeRange,
    QgsInterval,
    QgsLayerTreeGroup,
    QgsProject,
    QgsRasterLayer,
    QgsTemporalNavigationObject,
    QgsUnitTypes,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QDateTime, Qt, QTimer
from qgis.PyQt.QtWidgets import QDockWidget

from .arrival import head_legend, set_expanded
from .band_files import band_files, band_folder
from .layer_properties import BAND, OUTPUT
from .styles import Style

# Else the window would stall while they are made.
_AT_ONCE = 4


class Band(NamedTuple):
    """``name`` is that of its layer, and ``style`` is for a layer that has this band alone."""

    name: str
    style: Style
    time: datetime | None = None


class Period(NamedTuple):
    start: datetime
    end: datetime


@dataclass(frozen=True)
class BandByBand:
    """The style of a raster whose bands are maps of their own, of which one may be ``shown``.

    The raster's layer draws the first band, and is hidden under a group that has them all.
    """

    bands: Sequence[Band]
    shown: bool

    @property
    def names(self) -> list[str]:
        return [band.name for band in self.bands]

    @property
    def periods(self) -> list[Period]:
        """Each map lasts until the next. Empty if the maps have no dates."""
        times = [band.time for band in self.bands if band.time]
        ends = [*times[1:], times[-1] + (times[-1] - times[-2])] if times else []
        return list(map(Period, times, ends))

    def __call__(self, layer: QgsRasterLayer) -> None:
        self.bands[0].style(layer)
        layer_id = layer.id()
        # Later, when QGIS has put it in the tree, and stacked the run's layers.
        QTimer.singleShot(50, lambda: _add_group(layer_id, self))


def band_by_band(bands: Sequence[Band], shown: bool) -> Style:
    return BandByBand(bands, shown) if len(bands) > 1 else bands[0].style


def set_period(layer: QgsRasterLayer, period: Period) -> None:
    layer.temporalProperties().setFixedTemporalRange(_span(*period))
    layer.temporalProperties().setIsActive(True)


def present_maps(group: QgsLayerTreeGroup, periods: Sequence[Period], shown: bool) -> None:
    """Once the group is whole, as QGIS sets a range of its own at the first layer with a date."""
    for number, node in enumerate(group.children()):
        set_expanded(node, number == 0)
        node.setItemVisibilityChecked(bool(periods) or number == 0)
    if not periods:
        group.setIsMutuallyExclusive(True, 0)
    elif shown:
        animate(periods)
    group.setItemVisibilityChecked(shown)
    set_expanded(group, shown)


def _add_group(layer_id: str, maps: BandByBand) -> None:
    project = QgsProject.instance()
    node = project.layerTreeRoot().findLayer(layer_id)
    if node is None:
        return
    whole, parent, periods = node.layer(), node.parent(), maps.periods
    files = band_files(Path(whole.source()), maps.names)
    _remove_lost_maps(band_folder(Path(whole.source())))
    group = parent.insertGroup(parent.children().index(node), whole.name())
    group.setItemVisibilityChecked(False)
    node.setItemVisibilityChecked(False)
    node.setExpanded(False)
    group.setExpanded(False)

    def add(start: int) -> None:
        if sip.isdeleted(group) or project.mapLayer(layer_id) is None:
            return
        if start >= len(files):
            present_maps(group, periods, maps.shown)
            return
        for index, band in enumerate(maps.bands[start : start + _AT_ONCE], start):
            options = QgsRasterLayer.LayerOptions(False)
            layer = QgsRasterLayer(str(files[index]), band.name, "gdal", options)
            band.style(layer)
            layer.setCustomProperty(OUTPUT, whole.customProperty(OUTPUT))
            layer.setCustomProperty(BAND, index + 1)
            if periods:
                set_period(layer, periods[index])
            head_legend(group.addLayer(project.addMapLayer(layer, False)))
        QTimer.singleShot(0, lambda: add(start + _AT_ONCE))

    add(0)


def _remove_lost_maps(folder: Path) -> None:
    """Those of an older raster of the same name, which the new one does not have."""
    project = QgsProject.instance()
    files = {key: Path(layer.source()) for key, layer in project.mapLayers().items()}
    project.removeMapLayers(
        [key for key, file in files.items() if file.parent == folder and not file.exists()]
    )


def _span(start: datetime, end: datetime) -> QgsDateTimeRange:
    first, last = (
        QDateTime.fromString(f"{time.isoformat()}Z", Qt.DateFormat.ISODate) for time in (start, end)
    )
    return QgsDateTimeRange(first, last, True, False)


def animate(periods: Sequence[Period]) -> None:
    """Set the desktop's temporal controller to step through these periods."""
    controller = None if utils.iface is None else utils.iface.mapCanvas().temporalController()
    if controller is None:
        return
    controller, units = sip.cast(controller, QgsTemporalNavigationObject), QgsUnitTypes.TemporalUnit
    step = min(end - start for start, end in periods) or timedelta(seconds=1)
    if step.days >= 28 and all(start.day == 1 for start, _ in periods):
        yearly = all(start.month == 1 for start, _ in periods)
        frame = QgsInterval(1, units.TemporalYears if yearly else units.TemporalMonths)
    elif step.days and not step.seconds:
        frame = QgsInterval(step.days, units.TemporalDays)
    else:
        frame = QgsInterval(step.total_seconds())
    panel = utils.iface.mainWindow().findChild(QDockWidget, "Temporal Controller")
    if panel is not None:
        panel.show()
    controller.setNavigationMode(QgsTemporalNavigationObject.NavigationMode.Animated)
    controller.setTemporalExtents(_span(periods[0].start, periods[-1].end))
    controller.setFrameDuration(frame)
    controller.rewindToStart()
