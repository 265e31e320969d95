"""The workbench: one window that leads from data to map."""

from __future__ import annotations

from typing import Any

from qgis.core import Qgis, QgsMapLayer, QgsVectorLayer, QgsWkbTypes
from qgis.gui import QgsMessageBar
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QDragEnterEvent, QDropEvent, QHideEvent, QShowEvent
from qgis.PyQt.QtWidgets import QDialog, QSizePolicy, QTabWidget, QVBoxLayout

from ..gis.problems import InputError, Remark
from ..gis.resources import plugin_icon
from ..gis.translation import tr
from .background import Channel
from .layers import describe, layer_of
from .pages.abrupt import AbruptPage
from .pages.data import DataPage
from .pages.map import MapPage
from .pages.outliers import OutliersPage
from .pages.page import Page, button
from .pages.tools import TOOLS, ToolsPage
from .pages.validate import ValidatePage
from .pages.variogram import VariogramPage
from .run_bar import RunBar
from .settings import BASE, BOUNDS, PREPARING, WINDOW, Settings
from .storage import Storage
from .study import Study
from .table_dialog import TableDialog, dragged_table
from .widgets.displays import show_message, show_notes


class Workbench(QDialog):
    def __init__(self, iface: Any) -> None:
        super().__init__(
            iface.mainWindow(), objectName="geostat_workbench", windowTitle=tr("Geostat workbench")
        )
        self.setWindowIcon(plugin_icon())
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self.setAcceptDrops(True)
        self._iface = iface
        self.settings = Settings(self)
        # Before the study listens, so that it never sees a new field with the old one's model.
        self.settings.changed.connect(self._drop_what_no_longer_applies)
        self.study, self._storage = Study(self.settings, self), Storage(self.settings, self)
        self.messages, self.tabs = QgsMessageBar(), QTabWidget(objectName="pages")
        self.messages.setSizePolicy(QSizePolicy.Policy.Minimum, QSizePolicy.Policy.Fixed)
        kinds = (
            DataPage,
            VariogramPage,
            ValidatePage,
            MapPage,
            AbruptPage,
            OutliersPage,
            ToolsPage,
        )
        self.pages: dict[str, Any] = {
            page.objectName(): page for page in (kind(self.study, iface) for kind in kinds)
        }
        for page in self.pages.values():
            self.tabs.addTab(page, page.title())
        self.bar = RunBar(self.study, self.tabs.currentWidget, self.messages)
        help_button = button("help", tr("Help"), tr("About this page (F1)."), self._help)
        help_button.setShortcut("F1")
        self.bar.row.insertWidget(0, help_button)
        self.bar.row.addWidget(
            button("close", tr("Close"), tr("A run under way goes on."), self.close)
        )
        layout = QVBoxLayout(self)
        for widget in self.messages, self.tabs, self.bar:
            layout.addWidget(widget)
        self.resize(1180, 660)

        self.tabs.currentChanged.connect(self.bar.refresh)
        for channel in self.findChildren(Channel):
            channel.activity.connect(self.bar.refresh)
        self.pages["tools"].tool_changed.connect(self.bar.refresh)
        self.pages["validate"].algorithm_wanted.connect(self.show_algorithm)
        self.study.model_changed.connect(self._show_problem)
        self._storage.warned.connect(self._warn)
        self._storage.project_closed.connect(self.bar.cancel)
        self._storage.read_project()
        self.bar.refresh()

    @property
    def busy(self) -> bool:
        return (
            self.study.busy
            or self.bar.run is not None
            or any(dialog.busy for dialog in self.findChildren(TableDialog))
            or any(page.busy for page in self.pages.values())
        )

    def open_window(self) -> None:
        active = self._iface.activeLayer()
        is_points = (
            isinstance(active, QgsVectorLayer)
            and active.geometryType() == QgsWkbTypes.GeometryType.PointGeometry
        )
        if is_points and layer_of(self.settings.get(BASE, "INPUT")) is None:
            self.settings.set(BASE, "INPUT", describe(active))
        self._come_forward()

    def reopen(self, raster: QgsMapLayer | None) -> None:
        """With the settings that made this raster."""
        try:
            self.show_algorithm(self._storage.read_raster(raster))
        except InputError as error:
            self._warn(str(error))
        self._come_forward()

    def _come_forward(self) -> None:
        self.show()
        self.raise_()
        self.activateWindow()

    def show_algorithm(self, name: str) -> None:
        if name in TOOLS:
            self.settings.set(WINDOW, "TOOL", name)
        self.tabs.setCurrentWidget(
            [page for page in self.pages.values() if page.algorithm == name][-1]
        )

    def shut_down(self) -> None:
        """Stop all work, so that none of it outlives the plugin."""
        self.close()
        self.bar.cancel()
        for dialog in self.findChildren(TableDialog):
            dialog.reject()
        for channel in self.findChildren(Channel):
            channel.cancel()
            channel.wait(3)
        if self.bar.run is not None:
            self.bar.run.wait(3000)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(bool(dragged_table(event.mimeData())))

    def dropEvent(self, event: QDropEvent) -> None:
        # A move would let the file manager delete the table.
        event.setDropAction(Qt.DropAction.CopyAction)
        event.accept()
        self.tabs.setCurrentWidget(self.pages["data"])
        self.pages["data"].open_table(dragged_table(event.mimeData()))

    def showEvent(self, event: QShowEvent) -> None:
        if not event.spontaneous():
            self.study.set_active(True)

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():
            self.study.set_active(False)

    def _warn(self, text: str) -> None:
        show_message(self.messages, text, Qgis.MessageLevel.Warning)

    def _show_problem(self) -> None:
        if self.study.problem:
            self.tabs.currentWidget().invalidate()

    def _help(self) -> None:
        page: Page = self.tabs.currentWidget()
        show_notes(self, page.title(), map(Remark, page.about()))

    def _drop_what_no_longer_applies(self, owner: str, key: str) -> None:
        settings = self.settings
        if owner != BASE:
            return
        if key == "INPUT":
            layer = layer_of(settings.get(BASE, "INPUT"))
            for field in "FIELD", "ERROR_FIELD":
                if layer is not None and settings.get(BASE, field) not in layer.fields().names():
                    settings.set(BASE, field, None)
            # Feature ids mean nothing in another layer.
            for rule in "KEEP", "DROP":
                settings.set("robustkriging", rule, None)
        if key in ("INPUT", "FIELD"):
            for bound in BOUNDS:
                settings.set(BASE, bound, None)
            settings.set(BASE, "VALUE_KIND", 0)
        if key in PREPARING | {"INPUT", "FIELD", "CRS"} and settings.get(BASE, "MODEL"):
            text = tr("The data changed, so the model is automatic again. It was: {model}")
            show_message(
                self.messages,
                text.format(model=settings.get(BASE, "MODEL")),
                Qgis.MessageLevel.Info,
            )
            settings.set(WINDOW, "LOCKS", None)
            settings.set(BASE, "MODEL", None)
