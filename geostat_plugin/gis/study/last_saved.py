"""A study's runs as they were when the project was last saved.

Someone who updates last year's project, and then saves it under this year's name, expects last
year's to stay as it was.
"""

from __future__ import annotations

import os
import shutil
import tempfile
from contextlib import suppress
from pathlib import Path

from ..problems import cannot_write
from ..staging import Staging
from .folder import StudyFolder
from .recipe import RECIPE_FILE, Recipe

# These are large, and are only ever replaced whole, so a second name for them is enough.
_LINKED = (".tif", ".gpkg")


class LastSaved:
    """``stamps`` are those of the runs at that time, by name."""

    def __init__(self, stamps: dict[str, str]) -> None:
        self._stamps = stamps
        self._copies: dict[str, Path] = {}

    def keep(self, recipe: Recipe) -> None:
        """Before a run is replaced. Without room for a copy, the run just cannot be put back."""
        if recipe.stamp != self._stamps.get(recipe.name) or recipe.name in self._copies:
            return
        folder = None
        try:
            folder = Path(tempfile.mkdtemp(prefix="geostat-"))
            shutil.copytree(
                recipe.folder, folder, ignore=_skipped, copy_function=_link, dirs_exist_ok=True
            )
            self._copies[recipe.name] = folder
        except OSError:
            if folder:
                shutil.rmtree(folder, ignore_errors=True)

    def put_back(self, study: StudyFolder) -> None:
        """Once a copy has all that was made since. No layer may stand on the study any longer."""
        try:
            for name, copy in self._copies.items():
                _restore(copy, study, name)
        finally:
            self.drop()

    def drop(self) -> None:
        for copy in self._copies.values():
            shutil.rmtree(copy, ignore_errors=True)
        self._copies = {}


def _restore(copy: Path, study: StudyFolder, name: str) -> None:
    """All of a run's files, or none."""
    # Not at the top, as it imports the engine.
    from .run_files import delete_files

    newer, staging, folder = study.recipe(name), Staging(), study.path / name
    try:
        # Whatever is written beside a reserved file takes its place together with it.
        beside = staging.reserve(folder / RECIPE_FILE).parent
        for file in filter(Path.is_file, copy.rglob("*")):
            target = beside / file.relative_to(copy)
            target.parent.mkdir(exist_ok=True)
            shutil.copyfile(file, target)
        staging.commit()
    except OSError as error:
        raise cannot_write(folder, error.strerror) from error
    finally:
        staging.clear()
    if newer:
        delete_files(newer, {folder / file.relative_to(copy) for file in copy.rglob("*")})


def _skipped(_folder: str, names: list[str]) -> list[str]:
    return [name for name in names if name.startswith(".") or name.endswith("-shm")]


def _link(source: str, target: str) -> None:
    if source.endswith(_LINKED):
        # Not from one disk to another.
        with suppress(OSError):
            os.link(source, target)
            return
    shutil.copyfile(source, target)
