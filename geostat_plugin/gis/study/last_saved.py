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
        if not self._copies:
            return
        # Not at the top, as it imports the engine.
        from .run_files import delete_files

        for name, copy in self._copies.items():
            recipe = study.recipe(name)
            with suppress(OSError):
                if recipe:
                    delete_files(recipe, set())
                # The recipe goes last, so that it never speaks of files that are not there.
                files = sorted(copy.rglob("*"), key=lambda file: file.name == RECIPE_FILE)
                for file in filter(Path.is_file, files):
                    target = study.path / name / file.relative_to(copy)
                    target.parent.mkdir(parents=True, exist_ok=True)
                    if not (target.exists() and target.samefile(file)):
                        shutil.copyfile(file, target)
        self.drop()

    def drop(self) -> None:
        for copy in self._copies.values():
            shutil.rmtree(copy, ignore_errors=True)
        self._copies = {}


def _skipped(_folder: str, names: list[str]) -> list[str]:
    return [name for name in names if name.startswith(".") or name.endswith("-shm")]


def _link(source: str, target: str) -> None:
    if source.endswith(_LINKED):
        # Not from one disk to another.
        with suppress(OSError):
            os.link(source, target)
            return
    shutil.copyfile(source, target)
