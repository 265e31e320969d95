"""The panel's list of the study's runs: which are out of date, and what can be done with each."""

from __future__ import annotations

from dataclasses import replace
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING, Callable

from qgis.PyQt.QtCore import QPoint, Qt, QTimer, pyqtSignal
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import (
    QHBoxLayout,
    QHeaderView,
    QLabel,
    QLayout,
    QMenu,
    QSizePolicy,
    QToolButton,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from ...gis.problems import InputError
from ...gis.study.folder import StudyFolder
from ...gis.study.freezing import freeze, thaw
from ...gis.study.freshness import Freshness
from ...gis.study.inputs import file_input
from ...gis.study.recipe import Recipe
from ...gis.translation import tr
from ..handover import open_file
from ..table_dialog import ask_for_table
from ..widgets.controls import button
from ..widgets.displays import PROBLEM_COLOUR, WARNING_COLOUR
from .notices import shown_runs
from .plans import IMPORT
from .updating import runs_to_update

if TYPE_CHECKING:
    from ..session import Session

_NAME = Qt.ItemDataRole.UserRole
# Milliseconds between two looks at the inputs' files.
_POLL = 2_000
_FEWEST_ROWS = 3


class RunList(QWidget):
    """It shows once the study has a run. The list is folded, so that the verdict has room.

    It unfolds for as long as a run is out of date or has lost its source.
    """

    # These carry the name of a run.
    picked = pyqtSignal(str)
    reopen_wanted = pyqtSignal(str)

    def __init__(self, session: Session, parent: QWidget) -> None:
        super().__init__(parent, objectName="study")
        self._session, self._keeper, self._watcher = session, session.keeper, session.watcher
        self._window, self._rows = parent, list[tuple[str, ...]]()
        self.status = QLabel(objectName="study_status")
        self.status.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        tip = tr("Read the changed files again, and remake the results that are out of date.")
        self.update_button = button("update", tr("Update"), tip, lambda: session.update(self))
        self.list = QTreeWidget(objectName="runs", columnCount=2, rootIsDecorated=False)
        self.list.setHeaderHidden(True)
        self.list.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Ignored)
        self.list.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.list.header().setStretchLastSection(False)
        self.list.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.list.header().setSectionResizeMode(1, QHeaderView.ResizeMode.ResizeToContents)
        self.list.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.list.customContextMenuRequested.connect(self._show_menu)
        self.list.itemClicked.connect(lambda item: self.picked.emit(item.data(0, _NAME)))
        self.list.itemActivated.connect(lambda item: self._show(item.data(0, _NAME)))
        self.menu = QMenu(self, objectName="run_menu")
        self.menu.aboutToShow.connect(self._fill_menu)
        more = self._more = QToolButton(objectName="run_actions", text="…")
        more.setToolTip(tr("Show, keep or remove the result that is selected in the list."))
        more.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        more.setMenu(self.menu)
        self._unfold = QToolButton(objectName="unfold_runs", checkable=True, autoRaise=True)
        self._unfold.setToolTip(tr("Show or hide the list of this project's results."))
        self._unfold.toggled.connect(self._on_unfolding)
        self._alerted = False
        column, row = QVBoxLayout(self), QHBoxLayout()
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(2)
        column.setSizeConstraint(QLayout.SizeConstraint.SetMinAndMaxSize)
        row.addWidget(self._unfold)
        row.addWidget(self.status, 1)
        row.addWidget(self.update_button)
        row.addWidget(more)
        column.addLayout(row)
        column.addWidget(self.list)
        self._poll = QTimer(self, interval=_POLL, timeout=self.check)
        self._poll.start()
        self._soon = QTimer(self, interval=0, singleShot=True, timeout=self.check)
        self._keeper.changed.connect(self._soon.start)
        session.run_changed.connect(self._on_run)
        self._watcher.checked.connect(self._refresh)
        self._on_unfolding(False)
        self.hide()

    @property
    def busy(self) -> bool:
        return self._soon.isActive() or self._watcher.channel.busy

    def check(self) -> None:
        """Not while a run may be replacing the files."""
        if self._window.isVisible() and self._session.run is None:
            if self._watcher.channel.active:
                self._refresh()
            else:
                self._watcher.check()

    def _on_unfolding(self, unfolded: bool) -> None:
        self._unfold.setArrowType(Qt.ArrowType.DownArrow if unfolded else Qt.ArrowType.RightArrow)
        self.list.setVisible(unfolded)
        self._more.setVisible(unfolded)

    def _on_run(self) -> None:
        self._refresh()
        self._soon.start()

    def _refresh(self) -> None:
        recipes = self._keeper.recipes()[::-1]
        shown, states = shown_runs(recipes), self._watcher.states
        rows = [_row(one, states.get(one.name, Freshness()), one.name in shown) for one in recipes]
        self.setVisible(bool(rows))
        self._session.notices.withdraw_changed_tables()
        stale = len(runs_to_update(self._keeper, self._watcher))
        missing = any(states[name].missing for name in shown & states.keys())
        if self._alerted != bool(stale or missing):
            self._alerted = not self._alerted
            self._unfold.setChecked(self._alerted)
        if stale:
            self.status.setText(
                tr("Out of date: {count} of {total}").format(count=stale, total=len(rows))
            )
        elif missing:
            self.status.setText(tr("A source is missing"))
        else:
            self.status.setText(tr("Results: up to date"))
        self.status.setStyleSheet(
            f"color: {WARNING_COLOUR}; font-weight: bold" if self._alerted else ""
        )
        self.update_button.setEnabled(self._session.run is None)
        if rows != self._rows:
            self._fill(rows)

    def _fill(self, rows: list[tuple[str, ...]]) -> None:
        self._rows, selected = rows, self._selected()
        self.list.clear()
        for name, label, state, colour, tip in rows:
            item = QTreeWidgetItem(self.list, [label, state])
            item.setData(0, _NAME, name)
            for column in 0, 1:
                item.setToolTip(column, tip)
            if colour:
                item.setForeground(1, QColor(colour))
            if selected and name == selected.name:
                self.list.setCurrentItem(item)
        row, frame = max(self.list.sizeHintForRow(0), 0), 2 * self.list.frameWidth() + 2
        self.list.setMinimumHeight(row * min(len(rows), _FEWEST_ROWS) + frame)
        self.list.setMaximumHeight(row * len(rows) + frame)

    def _selected(self) -> Recipe | None:
        items = self.list.selectedItems()
        return self._keeper.recipe(items[0].data(0, _NAME)) if items else None

    def _show_menu(self, place: QPoint) -> None:
        self.menu.popup(self.list.viewport().mapToGlobal(place))

    def _fill_menu(self) -> None:
        recipe, study = self._selected(), self._keeper.study
        name, idle = recipe.name if recipe else "", self._session.run is None
        is_table = recipe is not None and recipe.algorithm == IMPORT

        def add(key: str, text: str, act: Callable[[], None], enabled: bool) -> None:
            action = self.menu.addAction(text, act)
            action.setObjectName(key)
            action.setEnabled(enabled)

        self.menu.clear()
        add(
            "show_run",
            tr("Show"),
            lambda: self._show(name),
            bool(recipe and recipe.layers) and idle,
        )
        if is_table:
            add("find_table", tr("Find the table…"), lambda: self._find_table(name), idle)
        else:
            reopen = tr("Reopen in the workbench")
            add("reopen_run", reopen, lambda: self.reopen_wanted.emit(name), bool(recipe))
        add("freeze_run", tr("Keep as it is"), lambda: self._freeze(name), bool(recipe) and idle)
        self.menu.actions()[-1].setCheckable(True)
        self.menu.actions()[-1].setChecked(bool(recipe and recipe.frozen))
        remove = self._session.notices.remove
        add("remove_run", tr("Remove…"), lambda: remove([name]), bool(recipe) and idle)
        self.menu.addSeparator()
        folder = str(recipe.folder if recipe else study.path if study else "")
        add("open_folder", tr("Open the folder"), lambda: open_file(folder), bool(folder))

    def _show(self, name: str) -> None:
        if self._session.run is None:
            self._session.notices.show([name])

    def _freeze(self, name: str) -> None:
        self._change(name, lambda study, one: (thaw if one.frozen else freeze)(study, one))

    def _find_table(self, name: str) -> None:
        if path := ask_for_table(self):
            self.link_table(name, Path(path))

    def link_table(self, name: str, table: Path) -> None:
        """To a file that was moved, or to a newer one. Update then reads that."""

        def link(study: StudyFolder, recipe: Recipe) -> None:
            given = replace(file_input(table), digest=recipe.inputs["INPUT"][0].digest)
            study.save(replace(recipe, inputs={**recipe.inputs, "INPUT": [given]}))

        self._change(name, link)

    def _change(self, name: str, act: Callable[[StudyFolder, Recipe], None]) -> None:
        try:
            study = self._keeper.place()
            if recipe := study.recipe(name):
                act(study, recipe)
        except InputError as error:
            self._session.notices.warn(str(error))
        self._keeper.note_change()
        self._session.forget_outcome()


def state_sentence(recipe: Recipe, state: Freshness) -> str:
    """Empty for a run that is up to date."""
    if recipe.frozen:
        return tr("It is kept as it is: neither Run nor Update replaces it.")
    changed = tr("It is out of date. Changed since it was made: {inputs}.")
    return state.missing or (
        changed.format(inputs=", ".join(state.changed)) if state.changed else ""
    )


def _row(recipe: Recipe, state: Freshness, shown: bool) -> tuple[str, ...]:
    """Its name, label, state, the state's colour, and tip."""
    word, colour = "", ""
    if recipe.frozen:
        word = tr("kept")
    elif not shown:
        word = tr("not shown")
    elif state.missing:
        word, colour = tr("no source"), PROBLEM_COLOUR
    elif state.changed:
        word, colour = tr("out of date"), WARNING_COLOUR
    made = tr("Made on {time} from {inputs}.").format(
        time=recipe.made[:16].replace("T", " "),
        inputs=", ".join(dict.fromkeys(one.name for one in recipe.all_inputs)) or "–",
    )
    lines = filter(None, [recipe.label, made, state_sentence(recipe, state)])
    return recipe.name, recipe.label, word, colour, f"<p>{'<br>'.join(map(escape, lines))}</p>"
