"""Opens a table as points, with a preview of how it is read."""

from __future__ import annotations

from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from qgis.core import QgsMapLayer, QgsProcessingContext
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QMimeData, Qt, pyqtSignal
from qgis.PyQt.QtGui import QDropEvent
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QDialog,
    QFileDialog,
    QHBoxLayout,
    QLabel,
    QProgressBar,
    QVBoxLayout,
    QWidget,
)

from ..algorithms.framework.job import explanation
from ..algorithms.framework.request import Request
from ..algorithms.preparing.importsamples import open_table
from ..engine.runtime.progress import Progress
from ..gis.problems import InputError, Remark, Remarks
from ..gis.tables.sheets import TABLE_FILES
from ..gis.translation import tr
from .background import Channel
from .overwriting import agreed_files, saved_files
from .runner import Run
from .settings import Settings, algorithm_named, definition_of
from .study.keeper import Keeper
from .study.plans import IMPORT, draft, earlier_run
from .widgets.controls import button
from .widgets.displays import NoteBox, ResultTable
from .widgets.form import WIDTH, Form

_SHOWN_ROWS = 30


class _Preview(NamedTuple):
    names: list[str]
    rows: list[list[str]]
    axes: list[str]
    remarks: list[Remark]
    problem: InputError | None


def ask_for_table(parent: QWidget) -> str:
    formats = f"{tr('Tables')} ({' '.join(f'*{ending}' for ending in TABLE_FILES)})"
    return str(QFileDialog.getOpenFileName(parent, tr("Open a table"), "", formats)[0])


def dragged_table(data: QMimeData) -> str:
    paths = [url.toLocalFile() for url in data.urls()]
    return next((path for path in paths if Path(path).suffix.lower() in TABLE_FILES), "")


def take_drop(event: QDropEvent) -> str:
    # A move would let the file manager delete the table.
    event.setDropAction(Qt.DropAction.CopyAction)
    event.accept()
    return dragged_table(event.mimeData())


def table_dialogs(window: QWidget) -> list[TableDialog]:
    return [child for child in window.children() if isinstance(child, TableDialog)]


class TableDialog(QDialog):
    # The layer, and the warnings about the one that it replaced.
    opened = pyqtSignal(QgsMapLayer, list)

    def __init__(self, path: str, keeper: Keeper, canvas: QgsMapCanvas, parent: QWidget) -> None:
        super().__init__(parent, objectName="table_dialog", windowTitle=Path(path).name)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.run: Run | None = None
        self._keeper = keeper
        self.settings, self.channel = Settings(self), Channel(self)
        self.settings.set(IMPORT, "INPUT", path)
        self.form, self._axes = Form(self.settings, canvas), list[QComboBox]()
        self.form.setFixedWidth(WIDTH)
        for key in "X_FIELD", "Y_FIELD":
            definition = definition_of(IMPORT, key)
            self._axes.append(QComboBox(objectName=key, toolTip=definition.help()))
            self._axes[-1].activated.connect(lambda: self._set_axes(self._axes))
            self.form.add_widget(QLabel(definition.description()))
            self.form.add_widget(self._axes[-1])
        tip = tr("Use each of the two columns for the other axis.")
        self.form.add_widget(
            button("swap", tr("Swap X and Y"), tip, lambda: self._set_axes(self._axes[::-1]))
        )
        self.form.add(IMPORT, "CRS", "LOCAL", "OUTPUT")
        self.form.fold(tr("Reading the file"))
        self.form.add(IMPORT, "SHEET", "ENCODING", "DECIMAL_MARK")
        self.table, self.notes = ResultTable("table_preview"), NoteBox("table_notes")
        self._working = QProgressBar(maximum=0)
        self._open = button("open", tr("Open"), tr("Add the points to the project."), self._start)
        cancel = button("cancel", tr("Cancel"), tr("Close without adding anything."), self.reject)

        right, buttons, whole = QVBoxLayout(), QHBoxLayout(), QHBoxLayout(self)
        buttons.addWidget(self._working)
        buttons.addStretch()
        buttons.addWidget(cancel)
        buttons.addWidget(self._open)
        right.addWidget(self.table, 2)
        right.addWidget(self.notes, 1)
        right.addLayout(buttons)
        whole.addWidget(self.form)
        whole.addLayout(right, 1)
        self.resize(900, 520)
        self.settings.changed.connect(self._read)
        self.finished.connect(self._stop)
        self._read()

    @property
    def busy(self) -> bool:
        return self.channel.busy or self.run is not None

    def _set_axes(self, boxes: list[QComboBox]) -> None:
        for key, name in zip(("X_FIELD", "Y_FIELD"), [box.currentText() for box in boxes]):
            self.settings.set(IMPORT, key, name or None)

    def _read(self) -> None:
        parameters = self.settings.parameters(IMPORT)
        request = Request(algorithm_named(IMPORT), parameters, QgsProcessingContext())
        self._open.setEnabled(False)
        self._working.show()
        self.channel.submit(lambda progress: _preview(request, progress), self._show, self._fail)

    def _show(self, preview: _Preview) -> None:
        self._working.hide()
        self.table.fill(preview.names, preview.rows)
        for box, name in zip(self._axes, preview.axes):
            box.clear()
            box.addItems(preview.names)
            box.setCurrentIndex(box.findText(name))
        self.notes.tell(remarks=preview.remarks, problem=str(preview.problem or ""))
        self._open.setEnabled(preview.problem is None)

    def _fail(self, error: Exception) -> None:
        self._working.hide()
        self.table.fill([], [])
        self.notes.tell(problem=explanation(error, {}))

    def _start(self) -> None:
        parameters = self.settings.parameters(IMPORT)
        try:
            agreed = agreed_files(self, saved_files(IMPORT, parameters), self._keeper.recipes())
            if agreed is None:
                return
            parameters |= {key: str(path) for key, path in agreed.items()}
            plan = draft(IMPORT, parameters)
            earlier = earlier_run(plan, self._keeper.recipes())
            self.run = Run(self._keeper, plan, parameters, earlier.name if earlier else "")
        except InputError as error:
            self.notes.tell(problem=str(error))
            return
        self.run.ended.connect(self._finish)
        self._open.setEnabled(False)
        self._working.show()
        self.run.start()

    def _finish(self, results: dict[str, Any] | None) -> None:
        run, self.run = self.run, None
        self._working.hide()
        self._open.setEnabled(True)
        if run and run.layers:
            self.opened.emit(run.layers[0], run.warnings)
            self.accept()
        elif run:
            self.notes.tell(problem=" ".join(run.feedback.errors[:1]))

    def _stop(self) -> None:
        self.channel.cancel()
        if self.run is not None:
            self.run.cancel()


def _preview(request: Request, progress: Progress) -> _Preview:
    remarks, problem = Remarks(), None
    survey = open_table(request, remarks)
    names, axes = survey.layout.names, [request["X_FIELD"] or "", request["Y_FIELD"] or ""]
    with suppress(InputError):
        axes = [names[index] for index in survey.axes[:2]]
    try:
        survey.points(progress)
    except InputError as error:
        problem = error
    rows = [cells for _, cells in survey.layout.rows[:_SHOWN_ROWS]]
    return _Preview(names, rows, axes, remarks.said, problem)
