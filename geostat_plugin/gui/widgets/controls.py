"""Ordinary controls, made to behave in a long form."""

from __future__ import annotations

from typing import Callable

from qgis.PyQt.QtCore import QEvent, QObject, Qt
from qgis.PyQt.QtWidgets import QAbstractSpinBox, QComboBox, QPushButton, QWidget


def button(name: str, text: str, tip: str, act: Callable[[], None]) -> QPushButton:
    # Not a default button: Enter in a box means that box, and starts nothing.
    made = QPushButton(text, objectName=name, toolTip=tip, autoDefault=False)
    made.clicked.connect(lambda: act())
    return made


class _WheelGuard(QObject):
    def eventFilter(self, box: QWidget, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Wheel and not box.hasFocus():
            # So that it goes on to the form, and scrolls that.
            event.ignore()
            return True
        return False


def guard_from_the_wheel(widget: QWidget) -> None:
    """Someone who scrolls past a box does not mean to change it."""
    for box in [widget, *widget.findChildren(QWidget)]:
        if isinstance(box, (QComboBox, QAbstractSpinBox)):
            box.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
            box.installEventFilter(_WheelGuard(box))
