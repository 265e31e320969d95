"""Where a saved project has its study: beside it, in a folder named after it."""

from __future__ import annotations

import itertools
import os
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from qgis.core import QgsApplication, QgsProject

from ..file_names import file_name
from .folder import StudyFolder
from .stored_paths import lies_in, real


def is_backup(project: QgsProject) -> bool:
    """Some plugins save one from time to time, under a name such as project.qgz.bak."""
    named = project.fileName().lower().endswith((".qgs", ".qgz"))
    return not named and project.projectStorage() is None


def profile_folder(name: str) -> Path:
    """One of Geostat's folders in the user's profile."""
    return Path(QgsApplication.qgisSettingsDirPath() or tempfile.gettempdir(), "geostat", name)


def unsaved_folder() -> Path:
    return profile_folder("unsaved")


@dataclass(frozen=True)
class Home:
    """``owner`` is the project's name in a study's marker, and ``stem`` starts the folder's."""

    folder: Path
    stem: str
    owner: str

    @classmethod
    def of(cls, project: QgsProject) -> Home | None:
        """None for a project that is not saved."""
        file, name = Path(project.absoluteFilePath()), project.baseName()
        if (storage := project.projectStorage()) is not None:
            # In a GeoPackage, or on a server, which has no folder.
            file = Path(storage.filePath(project.fileName()))
            folder = file.parent if file.is_file() else profile_folder("studies")
            return cls(folder, file_name(name), f"{file.name}: {name}")
        if not project.fileName() or lies_in(file, unsaved_folder()):
            return None
        return cls(file.parent, file.stem, file.name)

    def owns(self, study: StudyFolder) -> bool:
        return self._is_beside(study) and study.owner.casefold() == self.owner.casefold()

    def inherits(self, study: StudyFolder) -> bool:
        """Whether it lies here with no project left to own it, as after the project's renaming."""
        owner = study.owner.partition(": ")[0]
        orphan = not (owner and os.path.exists(self.folder / owner))
        return study.exists and self._is_beside(study) and orphan

    def _is_beside(self, study: StudyFolder) -> bool:
        return real(study.path.parent) == real(self.folder)

    def _paths(self) -> Iterator[Path]:
        yield self.folder / f"{self.stem}_geostat"
        yield from (self.folder / f"{self.stem}_geostat_{n}" for n in itertools.count(2))

    def namesakes(self) -> list[StudyFolder]:
        """The folders that are named after the project."""
        return list(map(StudyFolder, itertools.takewhile(os.path.lexists, self._paths())))

    def free_path(self) -> Path:
        return next(itertools.filterfalse(os.path.lexists, self._paths()))

    def counterpart(self, study: StudyFolder, digest: str, opening: bool) -> StudyFolder | None:
        """The folder here that stands for another one, which had this ``digest``.

        On ``opening``, a copy that has had runs since counts too: its project was never saved.
        """
        for one in reversed(self.namesakes()):
            # The user may have copied or renamed the project and its folder together.
            free = self.owns(one) or self.inherits(one) or one.owner == study.owner
            if not free or real(one.path) == real(study.path):
                continue
            if not study.exists or one.digest() == digest or (opening and one.origin == digest):
                return one
        return None
