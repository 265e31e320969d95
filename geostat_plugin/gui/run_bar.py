"""The row of buttons under the pages: progress, copying, Run and Cancel."""

from __future__ import annotations

from functools import partial
from typing import Any, Callable

from qgis.core import Qgis
from qgis.gui import QgsMessageBar
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import (
    QApplication,
    QHBoxLayout,
    QMenu,
    QProgressBar,
    QPushButton,
    QTabWidget,
    QWidget,
)

from ..gis.problems import InputError
from ..gis.translation import tr
from .background import channels_of
from .commands import python_command, shell_command
from .handover import Handover
from .pages.page import Page
from .runner import Run
from .session import Outcome, Session
from .shells import shell_labels
from .study.keep_both import KeepBoth
from .study.updating import Update
from .widgets.controls import button
from .widgets.displays import show_message, show_notes


class RunBar(QWidget):
    """The page in view among the ``tabs`` says what Run starts."""

    def __init__(self, session: Session, tabs: QTabWidget, messages: QgsMessageBar) -> None:
        super().__init__()
        self._session, self._tabs, self._messages = session, tabs, messages
        self._live, self._handover = session.live, Handover(session.iface, self)
        self.progress = QProgressBar(
            objectName="progress", maximumHeight=self.fontMetrics().height() + 4
        )
        self.copy = QPushButton(
            tr("Copy as"),
            objectName="copy",
            autoDefault=False,
            toolTip=tr("Copy a command that does the same as Run."),
        )
        menu = QMenu(self.copy)
        menu.addAction(tr("Copy as Python"), lambda: self._copy(python_command)).setObjectName(
            "copy_python"
        )
        for shell, label in shell_labels().items():
            copy = partial(self._copy, partial(shell_command, shell))
            menu.addAction(label, copy).setObjectName(f"copy_{shell}")
        self.copy.setMenu(menu)
        self.cancel_button = button(
            "cancel", tr("Cancel"), tr("Stop the run. Nothing is written."), session.cancel
        )
        self.run_button = button(
            "run",
            "",
            tr("Write the results and add them to the project (Ctrl+Enter)."),
            self._start,
        )
        self.run_button.setShortcut("Ctrl+Return")
        self.run_button.setStyleSheet("font-weight: bold")
        self.row = QHBoxLayout(self)
        self.row.setContentsMargins(0, 0, 0, 0)
        self.keep_both = KeepBoth(session, self._next_run)
        tabs.currentChanged.connect(self.keep_both.refresh_soon)
        for widget in self.copy, self.progress, self.keep_both, self.cancel_button, self.run_button:
            self.row.addWidget(widget, widget is self.progress)
        policy = self.progress.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self.progress.setSizePolicy(policy)
        self._poll = QTimer(self, interval=100, timeout=self.refresh)
        session.run_changed.connect(self.refresh)
        session.ended.connect(self._report)

    @property
    def run(self) -> Run | Update | None:
        return self._session.run

    def refresh(self) -> None:
        page = self._page()
        working = [c for c in (self._live.channel, *channels_of(page)) if c.active]
        self.run_button.setText(self._session.label_of_run(page.algorithm))
        self.run_button.setEnabled(self.run is None)
        self.cancel_button.setEnabled(self.run is not None)
        self.progress.setVisible(self.run is not None or bool(working))
        if self.run is not None:
            self.progress.setFormat("%p%")
            self.progress.setValue(int(self.run.feedback.progress()))
        elif working:
            self.progress.setFormat(tr("Updating the preview…"))
            self.progress.setValue(int(100 * working[0].fraction))
        if self.run is None and not working:
            self._poll.stop()
        elif not self._poll.isActive():
            self._poll.start()

    def _page(self) -> Page:
        return self._tabs.currentWidget()

    def _next_run(self) -> tuple[str, dict[str, Any]]:
        return self._page().algorithm, self._session.parameters(self._page().algorithm)

    def _parameters(self) -> dict[str, Any]:
        # A value still being typed counts.
        self.run_button.setFocus()
        for page in self._page(), *map(self._tabs.widget, range(self._tabs.count())):
            for form in page.forms:
                if form.refusal:
                    raise InputError(form.refusal)
        return self._session.parameters(self._page().algorithm)

    def _refuse(self, error: InputError) -> None:
        self._page().form.report(error.key, str(error))
        show_message(self._messages, str(error), Qgis.MessageLevel.Warning)

    def _copy(self, command: Callable[[str, dict[str, Any]], str]) -> None:
        try:
            QApplication.clipboard().setText(command(self._page().algorithm, self._parameters()))
        except InputError as error:
            self._refuse(error)
        else:
            show_message(
                self._messages,
                tr("The command is on the clipboard."),
                Qgis.MessageLevel.Success,
                seconds=4,
            )

    def _start(self) -> None:
        try:
            parameters = self._parameters()
        except InputError as error:
            self._refuse(error)
            return
        self._session.start(self._page().algorithm, parameters, self)
        if self.run is not None:
            self._messages.clearWidgets()
            # Else the focus would jump from the disabled button into the page.
            self.cancel_button.setFocus()

    def _report(self, outcome: Outcome) -> None:
        if not outcome.done:
            level = Qgis.MessageLevel.Critical if outcome.problem else Qgis.MessageLevel.Info
            show_message(self._messages, outcome.problem or tr("The run was cancelled."), level)
            return
        text, level = tr("Done. The results are in the Layers panel."), Qgis.MessageLevel.Success
        if outcome.warnings:
            text = tr("Done, with {count} warning(s).").format(count=len(outcome.warnings))
            level = Qgis.MessageLevel.Warning
        details = button(
            "details",
            tr("Details"),
            tr("What the run decided and found."),
            lambda: show_notes(self, tr("Details"), outcome.remarks),
        )
        more = self._handover.buttons(outcome, lambda: self._session.report_of(outcome))
        show_message(self._messages, text, level, [details, *more])
