"""Widgets that only show: notes, messages and tables."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from html import escape
from typing import Any

from qgis.gui import QgsMessageBar
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import (
    QAbstractItemView,
    QDialog,
    QLabel,
    QTableWidget,
    QTableWidgetItem,
    QTextBrowser,
    QVBoxLayout,
    QWidget,
)

from ...gis.problems import Remark
from ...gis.wording import cell_text

# Legible on a light background and on a dark one.
PROBLEM_COLOUR = "#e5484d"
WARNING_COLOUR = "#d97706"


class NoteBox(QTextBrowser):
    """An answer in bold, then remarks. Everything is escaped."""

    def __init__(self, name: str) -> None:
        super().__init__(objectName=name, openLinks=False, tabChangesFocus=True)

    def tell(
        self,
        answer: Sequence[str] = (),
        remarks: Iterable[Remark] = (),
        problem: str = "",
        more: Sequence[str] = (),
    ) -> None:
        parts = [f'<b style="color:{PROBLEM_COLOUR}">{escape(problem)}</b>'] if problem else []
        parts += [f"<b>{escape(answer[0])}</b> {escape(' '.join(answer[1:]))}"] if answer else []
        parts += map(escape, more)
        for remark in sorted(dict.fromkeys(remarks), key=lambda one: not one.warning):
            mark = f'<span style="color:{WARNING_COLOUR}">▲</span>' if remark.warning else "•"
            parts.append(f"{mark} {escape(remark.text)}")
        self.setHtml("".join(f'<p style="margin:0 0 4px 0">{part}</p>' for part in parts))

    def tell_answers(
        self, answers: Sequence[str], remarks: Iterable[Remark], problem: str = ""
    ) -> None:
        """A run's paragraphs, of which the first sentence is in bold."""
        first = re.split(r"(?<=[.:]) (?=\D)", answers[0], maxsplit=1) if answers else []
        self.tell(first, remarks, problem, answers[1:])


class ProblemLabel(QLabel):
    def __init__(self, name: str) -> None:
        super().__init__(objectName=name, wordWrap=True)
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setStyleSheet(f"color: {PROBLEM_COLOUR}")
        self.hide()

    def report(self, text: str) -> None:
        self.setText(text)
        self.setVisible(bool(text))


class ResultTable(QTableWidget):
    def __init__(self, name: str, tip: str = "") -> None:
        super().__init__(
            objectName=name, toolTip=tip, tabKeyNavigation=False, showGrid=False, wordWrap=False
        )
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(10)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        self.horizontalHeader().setStretchLastSection(True)
        self.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
        self.horizontalHeader().setHighlightSections(False)

    def fill(self, header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
        self.blockSignals(True)
        self.clear()
        self.setColumnCount(len(header))
        self.setRowCount(len(rows))
        self.setHorizontalHeaderLabels(header)
        for row, cells in enumerate(rows):
            for column, cell in enumerate(cells):
                self.setItem(row, column, QTableWidgetItem(cell_text(cell)))
        for column in range(len(header) - 1):
            self.resizeColumnToContents(column)
            self.setColumnWidth(column, self.columnWidth(column) + 8)
        self.blockSignals(False)

    def fill_editable(
        self, header: Sequence[str], rows: Sequence[Sequence[object]], column: int
    ) -> None:
        """One column can be typed in. Cells are kept if they can be, and with them any editor."""
        if (self.rowCount(), self.columnCount()) != (len(rows), len(header)):
            self.fill(header, rows)
        self.blockSignals(True)
        self.setHorizontalHeaderLabels(header)
        for row, cells in enumerate(rows):
            for place, cell in enumerate(cells):
                self.item(row, place).setText(cell_text(cell))
                if place != column:
                    self.item(row, place).setFlags(Qt.ItemFlag.ItemIsEnabled)
        for place in range(len(header) - 1):
            self.resizeColumnToContents(place)
            self.setColumnWidth(place, self.columnWidth(place) + 16)
        self.blockSignals(False)

    def show_ticks(self, ticked: Iterable[bool]) -> None:
        """A tick box in each row's first cell."""
        self.blockSignals(True)
        for row, on in enumerate(ticked):
            self.item(row, 0).setCheckState(
                Qt.CheckState.Checked if on else Qt.CheckState.Unchecked
            )
        self.blockSignals(False)


def show_message(
    bar: QgsMessageBar, text: str, level: Any, buttons: Sequence[QWidget] = (), seconds: int = 0
) -> None:
    """In place of those that are there."""
    bar.clearWidgets()
    add_message(bar, text, level, buttons, seconds)


def add_message(
    bar: QgsMessageBar, text: str, level: Any, buttons: Sequence[QWidget] = (), seconds: int = 0
) -> QWidget:
    # The bar reads HTML, and the text may quote a user's.
    item = bar.createMessage("", f"<span>{escape(text)}</span>")
    for widget in buttons:
        item.layout().addWidget(widget)
    bar.pushWidget(item, level, seconds)
    return item


def show_notes(parent: QWidget, title: str, remarks: Iterable[Remark]) -> None:
    """In a small window of their own, which does not block the workbench."""
    dialog, box = QDialog(parent, objectName="notes_window", windowTitle=title), NoteBox("notes")
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.tell([title], remarks)
    QVBoxLayout(dialog).addWidget(box)
    dialog.resize(560, 340)
    dialog.show()
