"""The docked panel for the daily job: layer, fields, study area, Run, and the verdict."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessing, QgsProject
from qgis.gui import QgsDockWidget
from qgis.PyQt.QtCore import QTimer, pyqtSignal
from qgis.PyQt.QtGui import QDragEnterEvent, QDropEvent, QShowEvent
from qgis.PyQt.QtWidgets import QGridLayout, QLabel, QProgressBar, QVBoxLayout, QWidget

from ..gis.problems import InputError, Remark
from ..gis.study.freshness import Freshness
from ..gis.translation import tr
from .background import Channel
from .handover import Handover
from .invitation import invitation, starters
from .layers import layer_of
from .pages.page import side_by_side
from .probe import Probe
from .session import Outcome, Session
from .settings import BASE, algorithm_named
from .study.keep_both import KeepBoth
from .study.run_list import RunList, state_sentence
from .table_dialog import dragged_table, table_dialogs, take_drop
from .widgets.controls import button
from .widgets.displays import NoteBox
from .widgets.field_list import FieldList
from .widgets.form import Form

_UNSET: tuple[Any, ...] = (None, [], QgsProcessing.TEMPORARY_OUTPUT)
_SHOWN_HERE = ("INPUT", "FIELD", "MASK")


class Panel(QgsDockWidget):
    workbench_wanted = pyqtSignal()
    # It carries the name of a run.
    reopen_wanted = pyqtSignal(str)

    def __init__(self, session: Session) -> None:
        super().__init__("Geostat", session.iface.mainWindow())
        self.setObjectName("geostat_panel")
        self.setAcceptDrops(True)
        self.session, self.settings, canvas = session, session.settings, session.iface.mapCanvas()
        self.handover, self.probe = Handover(session.iface, self), Probe(session.iface)
        self.form, self.fields, self.notes = (
            Form(self.settings, canvas),
            FieldList(),
            NoteBox("verdict"),
        )
        self.form.add(BASE, "INPUT")
        label = QLabel(tr("Fields to map"))
        label.setBuddy(self.fields)
        self.form.add_widget(label)
        self.form.add_widget(self.fields)
        self.form.add(BASE, "MASK")
        self.fields.setFixedHeight(5 * self.fontMetrics().height() + 6)
        self._run = button(
            "run", "", tr("Write the results and add them to the project."), self._start
        )
        self._run.setStyleSheet("font-weight: bold")
        self._cancel = button(
            "cancel", tr("Cancel"), tr("Stop the run. Nothing is written."), session.cancel
        )
        self._progress = QProgressBar()
        self._report = self.handover.report_button(lambda: session.report_of(session.outcome))
        self.runs, self.keep_both = RunList(session, self), KeepBoth(session, self._next_run)
        tip = tr(
            "Click the map for the estimate there, its interval, and the samples that made it."
        )
        self._explain = button("explain", tr("Explain a place"), tip, self._toggle_probe)
        self._explain.setCheckable(True)
        self.probe.setButton(self._explain)
        tip = tr("The variogram, validation, boundaries, and every other tool and setting.")
        opener = button("open_workbench", tr("Workbench…"), tip, self.workbench_wanted.emit)

        self.setWidget(QWidget())
        column, actions = QVBoxLayout(self.widget()), QGridLayout()
        column.setContentsMargins(4, 4, 4, 4)
        for place, one in enumerate([self._report, self._explain, *self.handover.print_buttons()]):
            actions.addWidget(one, *divmod(place, 2))
        column.addLayout(side_by_side(*starters(session, self)))
        column.addWidget(self.form)
        column.addLayout(
            side_by_side(
                self._run, self.keep_both, self._progress, self._cancel, stretch=(1, 0, 1, 0)
            )
        )
        column.addWidget(self.notes, 1)
        column.addWidget(self.runs, 1)
        column.addLayout(actions)
        column.addWidget(opener)

        self._poll = QTimer(self, interval=100, timeout=self._show_progress)
        session.views.append(self)
        session.run_changed.connect(self._show_outcome)
        session.told.connect(self._tell)
        self.settings.changed.connect(self._refresh)
        self.fields.chosen.connect(self._choose)
        self.runs.picked.connect(self._recall)
        self.runs.reopen_wanted.connect(self.reopen_wanted)
        self.probe.explained.connect(self.notes.tell)
        self.probe.channel.activity.connect(self._show_explaining)
        QgsProject.instance().layersAdded.connect(self._refresh)
        self._show_outcome()

    @property
    def busy(self) -> bool:
        channels = self.probe.channel, self.fields.channel
        running = self.session.run is not None or any(d.busy for d in table_dialogs(self))
        running = running or self.runs.busy or self.session.notices.busy
        return running or any(channel.busy for channel in channels)

    def shut_down(self) -> None:
        self.session.iface.mapCanvas().unsetMapTool(self.probe)
        for dialog in table_dialogs(self):
            dialog.reject()
        for channel in self.probe.channel, *self.findChildren(Channel):
            channel.cancel()
            channel.wait(3)
        self.probe.deleteLater()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.session.watcher.doubt_servers()
        self.runs.check()
        self._refresh()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(bool(dragged_table(event.mimeData())))

    def dropEvent(self, event: QDropEvent) -> None:
        self.session.open_table(take_drop(event), self)

    @property
    def _algorithm(self) -> str:
        return "series" if len(self.fields.names) > 1 else BASE

    def _choose(self, names: list[str]) -> None:
        if names and self.settings.get(BASE, "FIELD") not in names:
            self.settings.set(BASE, "FIELD", names[0])
        self.session.outcome = None
        self._refresh()

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        settings = self.settings
        self.fields.show_fields(layer_of(settings.get(BASE, "INPUT")), settings.get(BASE, "FIELD"))
        self.form.setFixedHeight(self.form.widget().sizeHint().height())
        self._run.setText(self.session.label_of_run(self._algorithm))
        self._run.setEnabled(invitation(settings) is None)
        self.keep_both.refresh_soon()
        if self.session.outcome is None:
            self.notes.tell(
                invitation(settings) or [tr("Ready: press Run.")], self._set_elsewhere()
            )

    def _set_elsewhere(self) -> list[Remark]:
        """What the run will use that this panel does not show."""
        labels = [
            one.description()
            for one in algorithm_named(self._algorithm).parameterDefinitions()
            if one.name() not in (*_SHOWN_HERE, "FIELDS")
            and self.settings.get(self._algorithm, one.name()) not in (*_UNSET, one.defaultValue())
        ]
        text = tr("Also set in the workbench: {parameters}.")
        return [Remark(text.format(parameters=", ".join(labels)))] if labels else []

    def _next_run(self) -> tuple[str, dict[str, Any]]:
        fields = {} if self._algorithm == BASE else {"FIELDS": self.fields.names}
        return self._algorithm, self.session.parameters(self._algorithm) | fields

    def _start(self) -> None:
        try:
            self.session.start(*self._next_run(), self)
        except InputError as error:
            self.notes.tell(problem=str(error))

    def _recall(self, name: str) -> None:
        """The verdict and the report of a run in the study."""
        session, recipe = self.session, self.session.keeper.recipe(name)
        if recipe is None or session.run is not None:
            return
        session.select_run(name)
        session.outcome = Outcome(True, recipe.answers, recipe.remarks, run=name)
        self._report.setEnabled(recipe.report is not None)
        state = state_sentence(recipe, session.watcher.states.get(name, Freshness()))
        warnings = [Remark(state, True)] if state else []
        self.notes.tell([recipe.label], warnings + session.outcome.warnings, more=recipe.answers)

    def _show_outcome(self) -> None:
        running, outcome = self.session.run is not None, self.session.outcome
        self._run.setVisible(not running)
        for widget in self._progress, self._cancel:
            widget.setVisible(running)
        self._report.setEnabled(bool(self.session.report_of(outcome)))
        (self._poll.start if running else self._poll.stop)()
        self._show_progress()
        if outcome:
            self.notes.tell_answers(
                outcome.answers or outcome.state,
                [*outcome.warnings, *self._set_elsewhere()],
                outcome.problem,
            )
        self._refresh()
        if running:
            self.probe.clear()
            self.notes.tell([tr("Working…")])

    def _show_progress(self) -> None:
        self._progress.setValue(
            int(self.session.run.feedback.progress()) if self.session.run else 0
        )

    def _show_explaining(self) -> None:
        if self.probe.channel.active:
            self.notes.tell([tr("Working…")])

    def _tell(self, text: str) -> None:
        self.notes.tell(remarks=[Remark(text, True)])

    def _toggle_probe(self) -> None:
        canvas = self.session.iface.mapCanvas()
        if canvas.mapTool() is self.probe:
            canvas.unsetMapTool(self.probe)
            self._show_outcome()
        else:
            canvas.setMapTool(self.probe)
            self.notes.tell([tr("Click anywhere on the map.")])
