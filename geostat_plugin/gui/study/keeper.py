"""Keeps the study's folder with the project, as that is saved, copied, opened and closed.

It works from the start of QGIS, so it must not import the engine.
"""

from __future__ import annotations

import json
import time
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any, Callable

from qgis.core import QgsMapLayer, QgsProject
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal
from qgis.PyQt.QtXml import QDomDocument

from ...gis.holders import close_unused_files
from ...gis.problems import InputError
from ...gis.study.addresses import follow_folder, layers_in_folder
from ...gis.study.folder import StudyFolder
from ...gis.study.home import Home, is_backup
from ...gis.study.last_saved import LastSaved
from ...gis.study.outside_files import bring_files_inside
from ...gis.study.recipe import Recipe
from ...gis.study.waiting import Waiting
from ...gis.translation import tr
from .snapshots import Snapshots

_SCOPE, _KEY = "geostat", "study"


class Keeper(QObject):
    """``study`` is None until there is something to keep. ``opened_at`` is in nanoseconds."""

    # The runs, or their folder, are no longer the same.
    changed = pyqtSignal()
    # Whatever holds a path into the study must be done with it.
    moving = pyqtSignal()
    # A project was opened. It carries the stamp of each run at the project's last save.
    opened = pyqtSignal(dict)
    warned = pyqtSignal(str)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.study: StudyFolder | None = None
        self.opened_at = time.time_ns()
        self._project = project = QgsProject.instance()
        self._waiting: Waiting | None = None
        # The ids of the runs under way, and what waits for them to end.
        self._runs: set[int] = set()
        self._chores: list[Callable[[], None]] = []
        self.last_saved = LastSaved({})
        # The study of the project that is being saved under another name.
        self._original: StudyFolder | None = None
        self.snapshots = Snapshots(self._prepare_snapshot, self)
        self.snapshots.warned.connect(self.warned)
        project.readProject.connect(self._on_read)
        project.writeProject.connect(self._on_writing)
        project.projectSaved.connect(self._on_saved)
        project.cleared.connect(self._on_cleared)

    def recipes(self) -> list[Recipe]:
        return self.study.recipes() if self.study else []

    def recipe(self, name: str) -> Recipe | None:
        return self.study.recipe(name) if self.study else None

    def place(self) -> StudyFolder:
        """The project's own study, ready to be written to."""
        home = Home.of(self._project)
        try:
            study = self._settle(home) or self._new_study(home)
            study.claim(home.owner if home else "")
        except InputError as error:
            raise self.with_remedy(error) from error
        if self._waiting and home is None:
            self._waiting.hold()
        if study is not self.study:
            self.study = study
            self._note_study()
        return study

    def with_remedy(self, error: InputError) -> InputError:
        """For a failure to write into the study."""
        remedy = tr("You can also save the project in another folder, with Project › Save As.")
        return InputError(f"{error} {remedy}")

    def note_change(self) -> None:
        """A run was made, changed or removed."""
        if self.study:
            self.study.forget()
        self._project.setDirty(True)
        self.changed.emit()

    def note_run(self, run: object, under_way: bool) -> None:
        """A run goes on reading its inputs where they were when it began."""
        self._runs = self._runs | {id(run)} if under_way else self._runs - {id(run)}
        while self._chores and not self._runs:
            self._chores.pop()()

    def _when_idle(self, chore: Callable[[], None]) -> None:
        if self._runs:
            self._chores.append(chore)
        else:
            chore()

    def shut_down(self) -> None:
        """Unsaved work stays where it is, for the plugin to find when it is loaded again."""
        self.snapshots.stop()
        self.last_saved.drop()
        if self._waiting:
            self._waiting.release()

    def _on_read(self) -> None:
        self.read_project()

    def read_project(self, already_open: bool = False) -> None:
        stored, home = self._stored(), Home.of(self._project)
        if stored.get("folder"):
            self.study = StudyFolder(Path(self._project.readPath(stored["folder"])))
            self._waiting = Waiting.of(self.study)
        elif home:
            # Its runs, if any, were all made after its last save.
            self.study = next(filter(home.owns, reversed(home.namesakes())), None)
        self._note_save()
        if self._waiting and not self._waiting.hold():
            self._waiting = None
        before = self.study
        self._settle_or_warn(home, stored.get("digest", ""))
        if self.study is not before:
            # Later, as QGIS marks the project as unchanged once it is read.
            QTimer.singleShot(0, self.note_change)
        elif self.study and not self.study.exists and layers_in_folder(self.study.path):
            message = tr(
                "The folder “{folder}”, which holds this project's maps, is missing. Copy it to "
                "where the project is, and open the project again."
            )
            self.warned.emit(message.format(folder=self.study.path.name))
        self.changed.emit()
        if not already_open:
            self.opened.emit(dict(stored.get("runs", {})))

    def _note_save(self) -> None:
        self.last_saved.drop()
        saved = Home.of(self._project) is not None
        self.last_saved = LastSaved(dict(self._stored().get("runs", {})) if saved else {})
        self._original = None

    def _stored(self) -> dict[str, Any]:
        try:
            return dict(json.loads(self._project.readEntry(_SCOPE, _KEY)[0]))
        except (ValueError, TypeError):
            return {}

    def _note_study(self) -> None:
        if self.study is None:
            return
        folder, saved = self.study.path.as_posix(), Home.of(self._project) is not None
        stored = {
            "folder": self._project.writePath(folder) if saved else folder,
            "runs": {one.name: one.stamp for one in self.recipes()},
            "digest": self.study.digest() if saved else "",
        }
        if stored != self._stored():
            self._project.writeEntry(_SCOPE, _KEY, json.dumps(stored))

    def _new_study(self, home: Home | None) -> StudyFolder:
        if home:
            return StudyFolder(home.free_path())
        self._waiting = self._waiting or Waiting.new()
        return StudyFolder(self._waiting.path)

    def _settle(
        self, home: Home | None, digest_on_opening: str | None = None
    ) -> StudyFolder | None:
        """Bring the study to the project, if that has another name or place. None without one."""
        old = self.study
        if old is None or (home.owns(old) if home else self._waiting is not None):
            return old
        self.moving.emit()
        new = home and (old if home.inherits(old) else self._counterpart(home, digest_on_opening))
        # Not the first save, whose study nobody else has.
        is_copy = not new and Waiting.of(old) is None
        if new:
            # A study that cannot be written to can still be looked at.
            with suppress(InputError):
                new.claim(home.owner if home else "")
        elif old.files():
            new = old.copy_to(self._new_study(home).path, home.owner if home else "")
        else:
            return None
        if new is not old:
            follow_folder(old.path, new.path)
            close_unused_files()
            self.study = new
            self._note_study()
            self.changed.emit()
        if is_copy:
            bring_files_inside(new)
        return new

    def _counterpart(self, home: Home, digest_on_opening: str | None) -> StudyFolder | None:
        if self.study is None:
            return None
        opening = digest_on_opening is not None
        return home.counterpart(self.study, digest_on_opening or self.study.digest(), opening)

    def _settle_or_warn(self, home: Home | None, digest_on_opening: str | None = None) -> None:
        try:
            self._settle(home, digest_on_opening)
        except InputError as error:
            message = tr("The project's maps stay in “{folder}” for now, and are safe there.")
            where = self.study.path if self.study else ""
            self.warned.emit(f"{message.format(folder=where)} {self.with_remedy(error)}")

    def _on_writing(self, document: QDomDocument) -> None:
        """QGIS has written the layer tree by now, but not yet the layers and the entries."""
        if self.study is None or is_backup(self._project):
            return
        before = self.study
        self._settle_or_warn(Home.of(self._project))
        self._original = None if self.study is before else before
        if self._waiting and self.study.path == self._waiting.path and not self.study.files():
            self.study = None
            self._project.removeEntry(_SCOPE, _KEY)
            return
        self._note_study()
        moved = [layer for some in layers_in_folder(self.study.path).values() for layer in some]
        self._mend_tree(document, {layer.id(): layer for layer in moved})

    def _mend_tree(self, document: QDomDocument, layers: dict[str, QgsMapLayer]) -> None:
        nodes = document.elementsByTagName("layer-tree-layer")
        for node in (nodes.at(index).toElement() for index in range(nodes.count())):
            if (layer := layers.get(node.attribute("id"))) is not None:
                node.setAttribute("source", self._project.writePath(layer.source()))

    def _on_saved(self) -> None:
        home = Home.of(self._project)
        if home is None or is_backup(self._project):
            return
        if self._original:
            self._when_idle(partial(self._put_back, self.last_saved, self._original))
            # Its copies are its own to drop, once they are put back.
            self.last_saved = LastSaved({})
        self._note_save()
        if self._waiting is None:
            return
        self.snapshots.stop()
        self._waiting.give_up()
        if self.study is not None and self.study.path == self._waiting.path:
            # It could not be copied. With an owner, it is never swept away.
            with suppress(InputError):
                self.study.claim(home.owner)
        else:
            self._when_idle(self._waiting.delete)
            self._waiting = None

    def _put_back(self, last_saved: LastSaved, original: StudyFolder) -> None:
        try:
            last_saved.put_back(original)
        except InputError as error:
            self.warned.emit(f"{tr('The original project keeps the newer results.')} {error}")

    def _on_cleared(self) -> None:
        self.snapshots.stop()
        if self._waiting:
            self._waiting.give_up()
        self.study = self._waiting = None
        self._note_save()
        self.opened_at = time.time_ns()
        self.changed.emit()

    def _prepare_snapshot(self) -> Path | None:
        """For an unsaved project that holds some of our work, if only a model."""
        if Home.of(self._project) or not self._project.entryList(_SCOPE, ""):
            return None
        self.place()
        self._note_study()
        return self._waiting.snapshot if self._waiting else None
