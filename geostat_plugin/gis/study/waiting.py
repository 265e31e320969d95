"""The studies of projects that are not saved. They wait in the profile, and survive a crash."""

from __future__ import annotations

import os
import secrets
import shutil
import time
from contextlib import suppress
from pathlib import Path

from qgis.PyQt.QtCore import QLockFile

from .folder import StudyFolder
from .home import unsaved_folder
from .stored_paths import lies_in

# Work that the user chose not to save is deleted after so many seconds.
_GRACE = 7 * 24 * 3600


class Waiting:
    """One such study. ``snapshot`` is a copy of its project, there until that is saved or closed.

    A lock tells other QGIS windows that it is in use, and ends with the process that holds it.
    """

    def __init__(self, path: Path) -> None:
        self.path, self.snapshot = path, path.with_name(f"{path.name}.qgs")
        self._lock = QLockFile(str(path.with_name(f"{path.name}.lock")))
        self._lock.setStaleLockTime(0)

    @classmethod
    def new(cls) -> Waiting:
        return cls(unsaved_folder() / (time.strftime("%Y-%m-%d_%H%M_") + secrets.token_hex(2)))

    @classmethod
    def of(cls, study: StudyFolder) -> Waiting | None:
        return cls(study.path) if lies_in(study.path, unsaved_folder()) else None

    def hold(self) -> bool:
        """False if another QGIS has it."""
        return bool(self._lock.isLocked() or self._lock.tryLock(0))

    def release(self) -> None:
        self._lock.unlock()

    def give_up(self) -> None:
        """It is no longer offered for recovery."""
        with suppress(OSError):
            self.snapshot.unlink(missing_ok=True)
            # The days of grace count from now.
            os.utime(self.path)
        self.release()

    def delete(self) -> None:
        self.give_up()
        shutil.rmtree(self.path, ignore_errors=True)


def abandoned() -> list[Waiting]:
    """Those that a crash left, the latest first. Those that were given up long ago are deleted."""
    found = []
    for path in sorted(filter(Path.is_dir, unsaved_folder().glob("*")), reverse=True):
        one = Waiting(path)
        if not one.hold():
            continue
        with suppress(OSError):
            if one.snapshot.exists():
                found.append(one)
            # A saved project owns one if its own folder could not be written.
            elif not StudyFolder(path).owner and time.time() - path.stat().st_mtime > _GRACE:
                shutil.rmtree(path)
        one.release()
    return found
