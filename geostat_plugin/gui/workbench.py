"""The workbench: one window that leads from data to map."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, Callable, TypeVar

from qgis.core import Qgis, QgsMapLayer
from qgis.gui import QgsMessageBar
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtGui import QDragEnterEvent, QDropEvent, QHideEvent, QShowEvent
from qgis.PyQt.QtWidgets import QDialog, QSizePolicy, QTabWidget, QVBoxLayout

from ..gis.problems import InputError
from ..gis.resources import plugin_icon
from ..gis.study.addresses import Address
from ..gis.study.recipe import recipe_of_file
from ..gis.translation import tr
from .background import Channel, channels_of
from .invitation import invitation, starters
from .live_fit import LiveFit
from .manual import show_manual
from .pages.abrupt import AbruptPage
from .pages.data import DataPage
from .pages.lines import LinesPage
from .pages.map import MapPage
from .pages.outliers import OutliersPage
from .pages.page import Page, side_by_side
from .pages.tools import TOOLS, ToolsPage
from .pages.validate import ValidatePage
from .pages.variogram import VariogramPage
from .pages.zones import ZonesPage
from .run_bar import RunBar
from .session import Outcome, Session
from .settings import WINDOW
from .stepwise import BREATH, Stepwise
from .table_dialog import dragged_table, table_dialogs, take_drop
from .widgets.controls import button
from .widgets.displays import NoteBox, show_message

# In pixels. It then scrolls, and the window still fits a small screen.
_TALLEST_ANSWER = 110
_LATER_PAGES = VariogramPage, ValidatePage, MapPage, AbruptPage, LinesPage, ZonesPage, OutliersPage
_Kind = TypeVar("_Kind", bound=Page)


class Workbench(QDialog):
    def __init__(self, iface: Any, session: Session | None = None) -> None:
        super().__init__(
            iface.mainWindow(), objectName="geostat_workbench", windowTitle=tr("Geostat workbench")
        )
        self.setWindowIcon(plugin_icon())
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self.setAcceptDrops(True)
        self.session = session or Session(iface, self)
        self.settings, self.live = self.session.settings, self.session.live
        self.session.views.append(self)
        self.answer = NoteBox("answer")
        self.messages, self.tabs = QgsMessageBar(), QTabWidget(objectName="pages")
        self.messages.setSizePolicy(QSizePolicy.Policy.Minimum, QSizePolicy.Policy.Fixed)
        self._pages: dict[str, Page] = {}
        self.bar = RunBar(self.session, self.tabs, self.messages)
        help_button = button("help", tr("Help"), tr("This page in the manual (F1)."), self._help)
        help_button.setShortcut("F1")
        self.bar.row.insertWidget(0, help_button)
        self.bar.row.addWidget(
            button("close", tr("Close"), tr("A run under way goes on."), self.close)
        )
        layout = QVBoxLayout(self)
        for widget in self.messages, self.answer, self.tabs, self.bar:
            layout.addWidget(widget)
        self._add_page(DataPage).left.insertLayout(0, side_by_side(*starters(self.session, self)))
        self._building = Stepwise(self._add_later_pages())
        self.resize(1180, 660)

        self.tabs.currentChanged.connect(self.bar.refresh)
        self.live.channel.activity.connect(self.bar.refresh)
        self.live.model_changed.connect(self._show_problem)
        self.session.told.connect(self._tell)
        self.session.ended.connect(self._show_answer)
        # The answer goes with the message that announced it.
        self.messages.widgetRemoved.connect(self.answer.hide)
        self.settings.changed.connect(self._drop_answer)
        self.answer.hide()
        self.bar.refresh()

    def _add_page(self, kind: Callable[[LiveFit, Any], _Kind]) -> _Kind:
        page = kind(self.live, self.session.iface)
        self._pages[page.objectName()] = page
        self.tabs.addTab(page, page.title())
        for channel in channels_of(page):
            channel.activity.connect(self.bar.refresh)
        page.algorithm_wanted.connect(self.show_algorithm)
        page.run_wanted.connect(self.bar.run_button.click)
        return page

    def _add_later_pages(self) -> Iterator[None]:
        """All of them at once would hold QGIS for half a second."""
        # The first turn is for showing the window.
        yield
        for kind in _LATER_PAGES:
            self._add_page(kind)
            yield
        self._add_page(ToolsPage).tool_changed.connect(self.bar.refresh)

    @property
    def pages(self) -> dict[str, Any]:
        """By name. Those that are not yet built are built now."""
        self._building.finish()
        return self._pages

    @property
    def busy(self) -> bool:
        return (
            self._building.active
            or self.live.busy
            or self.bar.run is not None
            or any(dialog.busy for dialog in table_dialogs(self))
            or any(page.busy for page in self._pages.values())
        )

    def open_window(self) -> None:
        self.session.use_active_layer()
        self._come_forward()

    def open_soon(self) -> None:
        """Building it and first showing it each take a while, so QGIS gets a turn between them."""
        QTimer.singleShot(BREATH, self.open_window)

    def reopen(self, raster: QgsMapLayer | None) -> None:
        """With the settings that made this raster."""
        address = raster and Address.of_layer(raster)
        recipe = address and recipe_of_file(address.file)
        storage = self.session.storage
        self._reopen(lambda: storage.read_recipe(recipe) if recipe else storage.read_raster(raster))

    def reopen_run(self, name: str) -> None:
        if recipe := self.session.keeper.recipe(name):
            self._reopen(lambda: self.session.storage.read_recipe(recipe))

    def _reopen(self, read: Callable[[], str]) -> None:
        try:
            self.show_algorithm(read())
        except InputError as error:
            self._tell(str(error), Qgis.MessageLevel.Warning)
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
        self._building.active = False
        self.session.shut_down()
        for dialog in table_dialogs(self):
            dialog.reject()
        for channel in self.findChildren(Channel):
            channel.cancel()
            channel.wait(3)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(bool(dragged_table(event.mimeData())))

    def dropEvent(self, event: QDropEvent) -> None:
        self.tabs.setCurrentWidget(self.pages["data"])
        self.session.open_table(take_drop(event), self)

    def showEvent(self, event: QShowEvent) -> None:
        if not event.spontaneous():
            self.live.set_active(True)

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():
            self.live.set_active(False)

    def _tell(self, text: str, level: Any) -> None:
        show_message(self.messages, text, level)

    def _show_answer(self, outcome: Outcome) -> None:
        self.answer.tell_answers(outcome.answers, outcome.warnings)
        text = self.answer.document()
        text.setTextWidth(self.tabs.width() - 20)
        self.answer.setFixedHeight(min(int(text.size().height()) + 6, _TALLEST_ANSWER))
        self.answer.setVisible(outcome.done and bool(outcome.answers or outcome.warnings))

    def _drop_answer(self, owner: str, key: str) -> None:
        """It is not about another layer or field."""
        if not key and not self.answer.isHidden():
            self.messages.clearWidgets()
            self.answer.hide()

    def _show_problem(self) -> None:
        if self.live.problem or invitation(self.settings):
            self.tabs.currentWidget().invalidate()

    def _help(self) -> None:
        page: Page = self.tabs.currentWidget()
        show_manual(self, page.manual, page.title(), page.about())
