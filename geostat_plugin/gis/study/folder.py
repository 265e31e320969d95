"""The folder of a study: a folder for each run, and a marker that names its project."""

from __future__ import annotations

import hashlib
import json
import os
import shutil
from contextlib import suppress
from pathlib import Path
from typing import Any

from ..file_names import numbered
from ..problems import InputError, cannot_write
from ..staging import PARTIAL, Staging
from . import stored_paths
from .digests import last_change
from .recipe import FORMAT, RECIPE_FILE, Recipe, from_newer_version, read_recipe

MARKER = "study.json"
SAMPLE_DATA = "Sample data"


class StudyFolder:
    """It need not exist yet. ``problems`` say which recipes could not be read."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.problems: list[str] = []
        self._read: dict[Path, tuple[object, Recipe]] = {}

    @property
    def exists(self) -> bool:
        return os.path.isdir(self.path)

    @property
    def owner(self) -> str:
        """The name of the project that it belongs to. Empty while that is not saved."""
        return str(self._marker().get("project", ""))

    @property
    def origin(self) -> str:
        """The digest of the study that it was copied from, at that time."""
        return str(self._marker().get("origin", ""))

    def _marker(self) -> dict[str, Any]:
        try:
            return dict(json.loads((self.path / MARKER).read_text(encoding="utf-8")))
        except (OSError, ValueError, TypeError):
            return {}

    def claim(self, owner: str) -> None:
        """Make it if need be, for the project of that name."""
        marker = self._marker()
        if marker.get("format", FORMAT) != FORMAT:
            raise from_newer_version(self.path)
        if marker.get("project") != owner:
            write_whole(self.path / MARKER, _marker_text(owner, self.origin))

    def recipes(self) -> list[Recipe]:
        """The oldest first."""
        known, self._read, self.problems = self._read, {}, []
        for file in self.path.glob(f"*/{RECIPE_FILE}"):
            if file.parent.name.startswith(PARTIAL):
                continue
            try:
                status = file.stat()
                version = status.st_mtime_ns, status.st_size, status.st_ino
                unchanged = file in known and known[file][0] == version
                self._read[file] = known[file] if unchanged else (version, read_recipe(file.parent))
            except (InputError, OSError) as error:
                self.problems.append(str(error))
        recipes = [recipe for _, recipe in self._read.values()]
        return sorted(recipes, key=lambda one: (one.made, one.name))

    def recipe(self, name: str) -> Recipe | None:
        return next((one for one in self.recipes() if one.name == name), None)

    def save(self, recipe: Recipe) -> None:
        write_whole(recipe.folder / RECIPE_FILE, recipe.text())
        self.forget()

    def forget(self) -> None:
        """A disk's clock may be too coarse to tell that a recipe was just replaced."""
        self._read = {}

    def free_folder(self, name: str) -> Path:
        """For a new run."""
        taken = {path.name.casefold() for path in self.path.glob("*")} | {SAMPLE_DATA.casefold()}
        return self.path / next(one for one in numbered(name) if one.casefold() not in taken)

    def files(self) -> list[Path]:
        """All that a copy needs, relative to the folder."""
        found = []
        for folder, inner, names in os.walk(self.path):
            inner[:] = [name for name in inner if not name.startswith(PARTIAL)]
            # SQLite makes its shared memory again, and Windows would not let it be read.
            kept = (name for name in names if not name.endswith("-shm"))
            found += [Path(folder, name).relative_to(self.path) for name in kept]
        return sorted(set(found) - {Path(MARKER)})

    def digest(self) -> str:
        """The same for two studies with the same runs and the same edits."""
        stamps = [(recipe.name, recipe.stamp) for recipe in self.recipes()]
        tables = [file for file in self.files() if file.suffix == ".gpkg"]
        edits = [(file.as_posix(), last_change(self.path / file)) for file in tables]
        return hashlib.sha256(json.dumps([stamps, edits]).encode()).hexdigest()[:16]

    def copy_to(self, target: Path, owner: str) -> StudyFolder:
        """Whole, or not at all."""
        staging = Staging()
        try:
            copy = staging.reserve(target)
            copy.mkdir()
            (copy / MARKER).write_text(_marker_text(owner, self.digest()), encoding="utf-8")
            for file in self.files():
                (copy / file).parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(self.path / file, copy / file)
                if file.name == RECIPE_FILE:
                    self._relink(copy / file, target)
            staging.commit()
        except OSError as error:
            raise cannot_write(target, error.strerror) from error
        finally:
            staging.clear()
        return StudyFolder(target)

    def _relink(self, recipe: Path, target: Path) -> None:
        # A damaged recipe stays as it is.
        with suppress(ValueError, TypeError):
            stored = stored_paths.load(recipe.read_text(encoding="utf-8"), self.path)
            recipe.write_text(stored_paths.dump(stored, target, self.path), encoding="utf-8")


def _marker_text(owner: str, origin: str) -> str:
    marker = {"format": FORMAT, "project": owner, "origin": origin}
    return json.dumps(marker, ensure_ascii=False, indent=1)


def write_whole(file: Path, text: str) -> None:
    """An older file stays as it is unless the new one is whole."""
    staging = Staging()
    try:
        staging.reserve(file).write_text(text, encoding="utf-8")
        staging.commit()
    except OSError as error:
        raise cannot_write(file, error.strerror) from error
    finally:
        staging.clear()
