"""Takes a snapshot of an unsaved project shortly after each change, for recovery from a crash."""

from __future__ import annotations

from pathlib import Path
from typing import Callable

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ...gis.problems import InputError
from ...gis.study.folder import write_whole
from ...gis.study.snapshot import snapshot_steps
from ...gis.translation import tr
from ..stepwise import Stepwise

# Milliseconds from a change to its snapshot.
_DELAY = 1_500


class Snapshots(QObject):
    """``prepare`` gives the snapshot's file, or None if the project needs none."""

    warned = pyqtSignal(str)

    def __init__(self, prepare: Callable[[], Path | None], parent: QObject) -> None:
        super().__init__(parent)
        self._prepare, self._has_warned = prepare, False
        self._steps: Stepwise | None = None
        self._timer = QTimer(self, singleShot=True, interval=_DELAY, timeout=self.take)
        QgsProject.instance().dirtySet.connect(self._on_change)

    def _on_change(self) -> None:
        if not self._timer.isActive() and not QgsProject.instance().fileName():
            self._timer.start()

    def stop(self) -> None:
        self._timer.stop()
        if self._steps:
            self._steps.active = False

    def take(self) -> None:
        try:
            file = self._prepare()
        except InputError as error:
            self._warn(error)
            file = None
        # Only now, as preparing may itself change the project.
        self.stop()
        if file is not None:
            steps = snapshot_steps(QgsProject.instance(), lambda text: self._write(file, text))
            self._steps = Stepwise(steps)

    def _write(self, file: Path, text: str) -> None:
        try:
            write_whole(file, text)
            self._has_warned = False
        except InputError as error:
            self._warn(error)

    def _warn(self, error: InputError) -> None:
        if not self._has_warned:
            self.warned.emit(f"{error} {tr('Save the project, or a crash would lose it.')}")
        self._has_warned = True
