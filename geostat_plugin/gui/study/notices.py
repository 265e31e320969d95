"""What the study has to say in QGIS's message bar, even while no window of Geostat is open."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from functools import partial
from typing import Any, Callable

from qgis.core import Qgis, QgsMapLayer, QgsProject
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal
from qgis.PyQt.QtWidgets import QPushButton, QWidget

from ...gis.band_files import file_with_the_data
from ...gis.dependencies import missing_library_advice
from ...gis.problems import InputError
from ...gis.study.addresses import Address, layers_by_file, layers_in_folder
from ...gis.study.digests import digests_in_background, file_digester, until_done
from ...gis.study.recipe import Recipe
from ...gis.study.stored_paths import real
from ...gis.study.waiting import Waiting, abandoned
from ...gis.translation import tr
from ..stepwise import Stepwise
from ..widgets.controls import button
from ..widgets.displays import add_message
from .keeper import Keeper
from .questions import ask

_INFO, _WARNING = Qgis.MessageLevel.Info, Qgis.MessageLevel.Warning


def shown_runs(recipes: Sequence[Recipe]) -> set[str]:
    """The names of those that have a layer in the project, or that never had one."""
    loaded = set(map(file_with_the_data, layers_by_file()))
    return {
        one.name
        for one in recipes
        if not one.layers or not loaded.isdisjoint(map(real, one.outputs.values()))
    }


class Notices(QObject):
    panel_wanted = pyqtSignal()

    def __init__(self, iface: Any, keeper: Keeper) -> None:
        super().__init__(keeper)
        self._iface, self.keeper = iface, keeper
        self._showing: Stepwise | None = None
        self._checking: Stepwise | None = None
        # The offers that are about the open project, and all that have buttons.
        self._of_project: list[QWidget] = []
        self._offers: list[QWidget] = []
        self._changed_tables: list[QWidget] = []
        self._emptied: set[str] = set()
        keeper.warned.connect(self.warn)
        keeper.opened.connect(self._on_opened)
        keeper.moving.connect(self._finish_showing)
        QgsProject.instance().cleared.connect(self._on_cleared)
        QgsProject.instance().layersWillBeRemoved.connect(self._on_removal)

    @classmethod
    def start(cls, iface: Any, parent: QObject | None = None) -> Notices:
        """With a keeper of its own, which takes up the project that is open."""
        notices = cls(iface, Keeper(parent))
        notices.keeper.read_project(already_open=True)
        return notices

    @property
    def busy(self) -> bool:
        return any(steps and steps.active for steps in (self._showing, self._checking))

    def shut_down(self) -> None:
        self._on_cleared()
        self._withdraw(self._offers)
        self.keeper.shut_down()

    def warn(self, text: str) -> None:
        add_message(self._iface.messageBar(), text, _WARNING)

    def _offer(self, text: str, acts: Mapping[str, tuple[str, Callable[[], None]]]) -> QWidget:
        """``acts`` has the label and the action of each button, by its name."""

        def pressed(name: str, label: str, act: Callable[[], None]) -> QPushButton:
            def then() -> None:
                self._withdraw([item])
                act()

            # Later, as the button goes with its message.
            return button(name, label, "", lambda: QTimer.singleShot(0, then))

        buttons = [pressed(name, *rest) for name, rest in acts.items()]
        item = add_message(self._iface.messageBar(), text, _INFO, buttons)
        self._offers = [*itertools.filterfalse(sip.isdeleted, self._offers), item]
        return item

    def _withdraw(self, items: list[QWidget]) -> None:
        for item in itertools.filterfalse(sip.isdeleted, items):
            self._iface.messageBar().popWidget(item)

    def offer_recovery(self) -> None:
        for one in abandoned():
            when = datetime.fromtimestamp(one.snapshot.stat().st_mtime).strftime("%Y-%m-%d %H:%M")
            text = tr("Geostat has kept the work of {time}, in a project that was never saved.")
            acts: dict[str, tuple[str, Callable[[], None]]] = {
                "recover": (tr("Recover"), partial(self._recover, one)),
                "discard": (tr("Discard"), one.give_up),
            }
            self._offer(text.format(time=when), acts)

    def _recover(self, waiting: Waiting) -> None:
        project, free = QgsProject.instance(), waiting.snapshot.exists() and waiting.hold()
        waiting.release()
        if not free:
            self.warn(tr("That work has been recovered or discarded in another QGIS window."))
        # QGIS asks whether to save the project that is open.
        elif not self._iface.newProject(True):
            self.offer_recovery()
        elif project.read(str(waiting.snapshot)):
            project.setFileName("")
            project.setDirty(True)
            self._iface.mapCanvas().zoomToFullExtent()
            add_message(
                self._iface.messageBar(), tr("Recovered. Save the project now."), _INFO, seconds=20
            )
        else:
            message = tr("The project could not be recovered. Its maps are in “{folder}”.")
            self.warn(message.format(folder=waiting.path))

    def _on_opened(self, stamps: dict[str, str]) -> None:
        """QGIS may have crashed after a run, or the project was closed without saving."""
        recipes = self.keeper.recipes()
        for problem in self.keeper.study.problems if self.keeper.study else []:
            self.warn(problem)
        self._checking = Stepwise(self._check_tables(recipes))
        later = [one for one in recipes if one.stamp != stamps.get(one.name)]
        if not later or missing_library_advice():
            return
        shown = shown_runs(later)
        self.show([one.name for one in later if one.name in shown], forward=False)
        if absent := [one for one in later if one.name not in {*shown, *stamps}]:
            text = tr("These results were made after the project was last saved: {runs}.")
            acts = {"show_runs": (tr("Add them"), lambda: self.show([x.name for x in absent]))}
            listed = ", ".join(one.label for one in absent)
            self._of_project.append(self._offer(text.format(runs=listed), acts))

    def _check_tables(self, recipes: list[Recipe]) -> Iterator[None]:
        """Else a map would look current to someone who never opens the panel."""
        inputs = [given for one in recipes if not one.frozen for given in one.all_inputs]
        tables = [(x, x.address.file) for x in inputs if x.address and not x.layer_id]
        digests = digests_in_background([file_digester(file) for _, file in tables])
        yield from until_done(digests)
        changed = [
            table.name
            for (table, _), digest in zip(tables, digests)
            if not digest.exception() and digest.result() != table.digest
        ]
        if changed:
            text = tr("{tables} changed since this project's maps were made.")
            acts = {"open_panel": (tr("Open the panel"), self.panel_wanted.emit)}
            listed = ", ".join(f"“{name}”" for name in changed)
            self._of_project.append(self._offer(text.format(tables=listed), acts))
            self._changed_tables = self._of_project[-1:]

    def withdraw_changed_tables(self) -> None:
        """Once the panel says the same."""
        self._withdraw(self._changed_tables)
        self._changed_tables = []

    def show(self, names: list[str], forward: bool = True) -> None:
        """Bring the project in line with these runs."""
        self._finish_showing()
        self._showing = Stepwise(self._steps_to_show(names, forward))

    def _steps_to_show(self, names: list[str], forward: bool) -> Iterator[None]:
        for recipe in filter(None, map(self.keeper.recipe, names)):
            from ...gis.study.showing import Showing

            showing = Showing(recipe, forward)
            yield from showing.steps()
            for remark in showing.remarks:
                if remark.warning:
                    self.warn(remark.text)
            self.keeper.note_change()

    def _finish_showing(self) -> None:
        if self._showing:
            self._showing.finish()

    def _on_cleared(self) -> None:
        for steps in filter(None, (self._showing, self._checking)):
            steps.active = False
        self._withdraw(self._of_project)
        self._of_project, self._emptied = [], set()

    def _on_removal(self, layers: list[str | QgsMapLayer]) -> None:
        project, recipes = QgsProject.instance(), self.keeper.recipes()
        found = (project.mapLayer(one) if isinstance(one, str) else one for one in layers)
        addresses = [Address.of_layer(one) for one in found if one is not None] if recipes else []
        files = {file_with_the_data(address.file) for address in addresses if address}
        touched = {one.name for one in recipes if any(map(one.holds, files))}
        if touched and not self._emptied:
            # Later, when the rest of the group has gone too, or the whole project.
            QTimer.singleShot(0, self._offer_deletion)
        self._emptied |= touched

    def _offer_deletion(self) -> None:
        recipes = [one for one in self.keeper.recipes() if one.name in self._emptied]
        shown, self._emptied = shown_runs(recipes), set()
        gone = [one for one in recipes if one.name not in shown]
        if gone:
            text = tr("The files of {runs} are still in the study.")
            listed = ", ".join(f"“{one.label}”" for one in gone)
            acts = {
                "delete_runs": (tr("Delete them…"), lambda: self.remove([x.name for x in gone]))
            }
            self._of_project.append(self._offer(text.format(runs=listed), acts))
            self.keeper.changed.emit()

    def remove(self, names: list[str]) -> None:
        """Remove these runs with their layers and their files, if the user agrees."""
        from ...gis.layout_refresh import hide_empty_insets, layouts_of_maps
        from ...gis.study.freshness import makers_of_inputs
        from ...gis.study.run_files import remove_run

        recipes = {one.name: one for one in self.keeper.recipes()}
        names = [name for name in names if name in recipes]
        makers = makers_of_inputs(list(recipes.values()))
        users = [x for x in makers if x not in names and not set(makers[x]).isdisjoint(names)]
        text = tr("Remove these results, and delete their files? It cannot be undone.")
        lists = {text: [recipes[name].label for name in names]}
        lists[tr("These were made from them, and could no longer be updated:")] = [
            recipes[name].label for name in users
        ]
        loaded = (layers_in_folder(recipes[name].folder).values() for name in names)
        maps = [layer for by_file in loaded for layers in by_file for layer in layers]
        lists[tr("These layouts would lose their map:")] = layouts_of_maps(maps)
        if not names or not ask(self._iface.mainWindow(), lists, agree=tr("Remove")):
            return
        try:
            study = self.keeper.place()
            for recipe in filter(None, map(study.recipe, names)):
                remove_run(recipe)
            hide_empty_insets()
        except InputError as error:
            self.warn(str(error))
        self.keeper.note_change()
