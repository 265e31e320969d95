"""A column of editors, labelled and explained by the algorithms' own parameter definitions."""

from __future__ import annotations

from functools import partial
from html import escape
from typing import Any

from qgis.core import QgsProject
from qgis.gui import QgsCollapsibleGroupBoxBasic, QgsMapCanvas
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QApplication, QLabel, QLineEdit, QScrollArea, QVBoxLayout, QWidget

from ...gis.translation import tr
from ..layers import layer_of
from ..settings import Settings, definition_of, owner_of
from .controls import guard_from_the_wheel
from .displays import ProblemLabel
from .editors import Editor, editor_for

_CHOSEN_IF_EMPTY = {
    "PIXEL_SIZE",
    "NEIGHBOURS",
    "CUTOFF",
    "ALPHA",
    "MODEL",
    "BLOCK_SIZE",
    "CLASS_STEP",
    "MIN_AREA",
    "MIN_WIDTH",
}
WIDTH = 290


def _when_empty(key: str) -> str:
    others = {"FOLDS": tr("One point at a time"), "DIRECTIONS": tr("All together")}
    return tr("Automatic") if key in _CHOSEN_IF_EMPTY else others.get(key, "")


class Form(QScrollArea):
    def __init__(self, settings: Settings, canvas: QgsMapCanvas) -> None:
        super().__init__(widgetResizable=True)
        self._settings, self._canvas, self._showing = settings, canvas, False
        self._rows: dict[tuple[str, str], tuple[Editor, ProblemLabel]] = {}
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setWidget(QWidget())
        self._column = self._section = QVBoxLayout(self.widget())
        self._column.setContentsMargins(0, 0, 6, 0)
        self._column.setSpacing(3)
        self._column.setAlignment(Qt.AlignmentFlag.AlignTop)
        settings.changed.connect(self._on_setting)
        QgsProject.instance().layersAdded.connect(self.refresh)
        QgsProject.instance().layersRemoved.connect(self.refresh)

    def add(self, algorithm: str, *keys: str) -> None:
        for key in keys:
            definition = definition_of(algorithm, key)
            editor, problem = editor_for(definition, self._canvas), ProblemLabel(f"problem_{key}")
            editor.setParent(self)
            guard_from_the_wheel(editor.widget)
            editor.widget.setObjectName(key)
            editor.widget.setToolTip(
                f"<p>{escape(definition.help() or definition.description())}</p>"
            )
            if isinstance(editor.widget, QLineEdit):
                editor.widget.setPlaceholderText(_when_empty(key))
            self._section.addSpacing(3)
            if not editor.labels_itself:
                label = QLabel(definition.description(), wordWrap=True)
                label.setBuddy(editor.widget)
                self._section.addWidget(label)
            self._section.addWidget(editor.widget)
            self._section.addWidget(problem)
            self._rows[algorithm, key] = editor, problem
            editor.edited.connect(partial(self._on_edit, algorithm, key))
            editor.refused.connect(problem.report)
            self._show(algorithm, key)

    def add_widget(self, widget: QWidget) -> None:
        guard_from_the_wheel(widget)
        self._section.addSpacing(3)
        self._section.addWidget(widget)

    def fold(self, title: str, collapsed: bool = True) -> None:
        """What is added from now on goes in a box that folds away."""
        box, inner = QgsCollapsibleGroupBoxBasic(title), QWidget()
        QVBoxLayout(box).addWidget(inner)
        box.layout().setContentsMargins(6, 6, 4, 6)
        self._section = QVBoxLayout(inner)
        self._section.setContentsMargins(0, 0, 0, 0)
        self._section.setSpacing(3)
        self._column.addSpacing(6)
        self._column.addWidget(box)
        box.setCollapsed(collapsed)

    def report(self, faulty_key: str, text: str) -> None:
        """Show a problem beside its input, and clear any other."""
        for (_, key), (editor, problem) in self._rows.items():
            problem.report(text if key == faulty_key else editor.complaint)
            box = editor.widget.parentWidget().parentWidget()
            if key == faulty_key and isinstance(box, QgsCollapsibleGroupBoxBasic):
                box.setCollapsed(False)

    @property
    def refusal(self) -> str:
        """Why something that was typed could not be taken, if so."""
        return next(
            (
                f"{e.definition.description()}: {e.complaint}"
                for e, _ in self._rows.values()
                if e.complaint
            ),
            "",
        )

    def refresh(self) -> None:
        for algorithm, key in self._rows:
            self._show(algorithm, key)

    def _on_edit(self, algorithm: str, key: str, value: Any) -> None:
        if not self._showing:
            editor, problem = self._rows[algorithm, key]
            editor.complaint = ""
            problem.report("")
            self._settings.set(algorithm, key, value)

    def _on_setting(self, owner: str, changed: str) -> None:
        for (algorithm, key), (editor, _) in self._rows.items():
            own = (owner_of(algorithm, key), key) == (owner, changed)
            # A widget in which the user is still typing is not rewritten.
            busy = editor.is_live and editor.widget.isAncestorOf(QApplication.focusWidget())
            if not changed or (own and not busy) or editor.definition.type() == "field":
                self._show(algorithm, key)

    def _show(self, algorithm: str, key: str) -> None:
        editor, layer = self._rows[algorithm, key][0], None
        if editor.definition.type() == "field":
            parent = self._settings.get(algorithm, editor.definition.parentLayerParameterName())
            layer = layer_of(parent or self._settings.get(algorithm, "INPUT"))
        self._showing, editor.complaint = True, ""
        try:
            editor.show_value(self._settings.get(algorithm, key), layer)
        finally:
            self._showing = False
