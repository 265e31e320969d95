"""A layer's fields in a list, the measurements first."""

from __future__ import annotations

from qgis.core import QgsVectorLayer
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QPalette
from qgis.PyQt.QtWidgets import QAbstractItemView, QListWidget, QListWidgetItem

from ...gis.measurements import measured_fields
from ...gis.number_text import ValueRules
from ...gis.sources import VectorSource
from ...gis.translation import tr
from ..background import Channel

_NAME = Qt.ItemDataRole.UserRole


class FieldList(QListWidget):
    """``chosen`` carries the names that the user selected, or that of the only measurement."""

    chosen = pyqtSignal(list)

    def __init__(self) -> None:
        super().__init__(objectName="fields", toolTip=tr("Hold Ctrl or Shift to map several."))
        self.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.channel, self._shown, self._field = Channel(self), list[str](), ""
        self.itemSelectionChanged.connect(lambda: self.chosen.emit(self.names))

    @property
    def names(self) -> list[str]:
        items = map(self.item, range(self.count()))
        return [item.data(_NAME) for item in items if item.isSelected()]

    def show_fields(self, layer: QgsVectorLayer | None, field: str | None) -> None:
        self._field = field or ""
        labels = {} if layer is None else {f.name(): f.displayName() for f in layer.fields()}
        shown = [] if layer is None else [layer.id(), *labels, *labels.values()]
        if shown != self._shown:
            self._shown = shown
            self.channel.cancel()
            self._fill({}, [])
            if layer is not None:
                source = VectorSource(layer)
                self.channel.submit(
                    lambda _: measured_fields(source, ValueRules(below_limit="bound")),
                    lambda measured: self._fill(labels, measured),
                    lambda _: self._fill(labels, list(labels)),
                )
        elif self._field not in self.names:
            self._select()

    def _fill(self, labels: dict[str, str], measured: list[str]) -> None:
        self.blockSignals(True)
        self.clear()
        grey = self.palette().color(QPalette.ColorGroup.Disabled, QPalette.ColorRole.Text)
        for name in sorted(labels, key=lambda one: one not in measured):
            item = QListWidgetItem(labels[name], self)
            item.setData(_NAME, name)
            if name not in measured:
                item.setForeground(grey)
        self._select()
        if len(measured) == 1 and not self._field:
            self.chosen.emit(measured)

    def _select(self) -> None:
        self.blockSignals(True)
        for item in map(self.item, range(self.count())):
            item.setSelected(item.data(_NAME) == self._field)
            if item.isSelected():
                self.scrollToItem(item)
        self.blockSignals(False)
