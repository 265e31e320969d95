"""The values of a model in boxes, each with a lock."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import partial

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QIcon, QPainter
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QScrollArea,
    QToolButton,
    QWidget,
)

from ...engine.variogram import editing
from ...engine.variogram.model import Model
from ...gis import colours
from ...gis.translation import tr
from ...gis.typed_numbers import typed_number
from ...gis.wording import family_names, number
from .controls import guard_from_the_wheel

_COLUMNS = ("sill", "range", "shape", "azimuth", "ratio")


def _lock_icon() -> QIcon:
    """Open, a grey that shows in any theme; closed, a colour that stands out."""
    icon = QIcon()
    for name, colour, state in (
        ("unlocked", "#8c8c8c", QIcon.State.Off),
        ("locked", colours.VERMILION, QIcon.State.On),
    ):
        picture = QgsApplication.getThemeIcon(f"/{name}.svg").pixmap(32)
        with QPainter(picture) as painter:
            painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_SourceIn)
            painter.fillRect(picture.rect(), QColor(colour))
        icon.addPixmap(picture, QIcon.Mode.Normal, state)
    return icon


class ModelEditor(QScrollArea):
    """Values are named as in ``editing``: "nugget", "error", "0.sill", "1.range" and so on."""

    edited = pyqtSignal(object)
    refused = pyqtSignal(str)
    locks_changed = pyqtSignal(list)

    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self._model, self._locks = Model(), list[str]()
        self._boxes: dict[str, tuple[QLineEdit, QToolButton]] = {}
        self._shape: object = None
        # The largest distance plotted, for a structure that is given its first range.
        self.reach = 1.0

    def show_model(self, model: Model | None, locks: list[str]) -> None:
        self.setEnabled(model is not None)
        if model is None:
            return
        self._model, self._locks = model, locks
        shape = [(s.family, s.zonal) for s in model.structures]
        if shape != self._shape:
            self._shape = shape
            self._build()
        for name, value in editing.values_of(model).items():
            box, lock = self._boxes[name]
            box.setText(number(value, 4, grouped=False))
            box.setCursorPosition(0)
            lock.setChecked(name in locks)

    def _build(self) -> None:
        # Not at once: the widget that asked for this change is still in its own event.
        old = self.takeWidget()
        if old is not None:
            old.deleteLater()
        self._boxes, sheet = {}, QWidget()
        grid = QGridLayout(sheet)
        grid.setContentsMargins(0, 0, 4, 0)
        grid.setVerticalSpacing(2)
        grid.setAlignment(Qt.AlignmentFlag.AlignTop)
        headings = (tr("Sill or slope"), tr("Range"), tr("Shape"), tr("Azimuth"), tr("Ratio"))
        for column, heading in enumerate(headings, 1):
            grid.addWidget(QLabel(heading), 0, column)
            grid.setColumnStretch(column, 1)
        grid.addWidget(QLabel(tr("Nugget")), 1, 0)
        grid.addWidget(
            self._cell(
                "nugget", tr("Real variation over distances shorter than the survey can see.")
            ),
            1,
            1,
        )
        grid.addWidget(
            QLabel(
                tr("Measurement error"),
                alignment=Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter,
            ),
            1,
            2,
            1,
            2,
        )
        grid.addWidget(
            self._cell("error", tr("The variance of the noise, which the map filters out.")), 1, 4
        )
        tips = (
            tr("The variance of this structure."),
            tr("The distance at which it levels off, along the azimuth."),
            tr("Matérn's ν, or the exponent."),
            tr(
                "The direction in which values stay alike longest, in degrees clockwise from north."
            ),
            tr("The shortest range over the longest. 1 is the same in all directions."),
        )
        present = editing.values_of(self._model)
        for index, structure in enumerate(self._model.structures):
            grid.addWidget(self._family(index, structure.family), index + 2, 0)
            for column, (value, tip) in enumerate(zip(_COLUMNS, tips), 1):
                if f"{index}.{value}" in present:
                    grid.addWidget(self._cell(f"{index}.{value}", tip), index + 2, column)
            remove = QToolButton(
                objectName=f"remove_{index}", autoRaise=True, toolTip=tr("Remove this structure")
            )
            remove.setIcon(QgsApplication.getThemeIcon("/symbologyRemove.svg"))
            remove.clicked.connect(partial(self._remove, index))
            grid.addWidget(remove, index + 2, 6)
        guard_from_the_wheel(sheet)
        self.setWidget(sheet)

    def _family(self, index: int, family: str) -> QComboBox:
        names = family_names()
        box = QComboBox(objectName=f"family_{index}", toolTip=tr("The form of this structure."))
        box.addItems(list(names.values()))
        box.setCurrentIndex(list(names).index(family))
        box.activated.connect(
            lambda row: self.edited.emit(
                editing.with_family(self._model, index, list(names)[row], self.reach)
            )
        )
        return box

    def _cell(self, name: str, tip: str) -> QWidget:
        cell, box = QWidget(), QLineEdit(objectName=name, toolTip=tip)
        lock = QToolButton(
            objectName=f"lock_{name}",
            checkable=True,
            autoRaise=True,
            toolTip=tr("Hold this value when fitting or dragging"),
        )
        lock.setIcon(_lock_icon())
        box.editingFinished.connect(partial(self._typed, name, box))
        lock.clicked.connect(lambda: self.locks_changed.emit(sorted(set(self._locks) ^ {name})))
        row = QHBoxLayout(cell)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(0)
        row.addWidget(box)
        row.addWidget(lock)
        self._boxes[name] = box, lock
        return cell

    def _typed(self, name: str, box: QLineEdit) -> None:
        # Else leaving a box would replace its value by the rounded one that it shows.
        if not box.isModified():
            return
        box.setModified(False)
        value = typed_number(box.text())
        if value is None or math.isnan(value):
            self.refused.emit(tr("Enter a number."))
        else:
            self.edited.emit(editing.with_value(self._model, name, value))

    def _remove(self, index: int) -> None:
        structures = self._model.structures
        self.locks_changed.emit(
            [name for name in self._locks if "." not in name or int(name.split(".")[0]) < index]
        )
        self.edited.emit(
            replace(self._model, structures=structures[:index] + structures[index + 1 :])
        )
