"""Outputs are written out of sight, and put in place all together or not at all."""

from __future__ import annotations

import os
import secrets
import shutil
import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from .band_files import FOLDER_ENDING
from .problems import cannot_write
from .translation import tr

PARTIAL = ".geostat-partial-"
# Only a folder that holds this file is ever swept away. It goes once the results are whole.
_UNFINISHED = ".unfinished"
_OLDER = ".older"
_ABANDONED_AFTER = 2 * 24 * 3600
# Files that belong to an older result of the same name, and would be believed.
_ENDINGS = (".aux.xml", ".ovr", ".msk", "-wal", "-shm", "-journal", FOLDER_ENDING)
_SHAPEFILE_PARTS = (".dbf", ".shx", ".prj", ".qpj", ".qix", ".sbn", ".sbx", ".cpg")
_GRIDS_WITH_PRJ = (".asc", ".sdat", ".bil")
# A virus scanner, or a map that is being drawn, lets go of a file within this many seconds.
_PATIENCE = 2.0
# Python names these only from 3.11.
_SQLITE_OK, _SQLITE_DONE = 0, 101


def files_of(path: Path) -> list[Path]:
    """Those that make up the data set of this name, if it exists."""
    names = [path.name, *(path.name + ending for ending in _ENDINGS)]
    if path.suffix.lower() == ".shp":
        names += [path.stem + part for part in _SHAPEFILE_PARTS]
    # A Shapefile of the same name has the same file for its CRS.
    elif path.suffix.lower() in _GRIDS_WITH_PRJ and not path.with_suffix(".shp").exists():
        names.append(f"{path.stem}.prj")
    return [path.with_name(name) for name in names if path.with_name(name).exists()]


def is_locked(path: Path) -> bool:
    """Windows refuses to rename a file that is open, even to its own name."""
    try:
        for file in files_of(path):
            os.replace(file, file)
    except FileNotFoundError:
        return False
    except OSError:
        return True
    return False


def stays_locked(path: Path) -> bool:
    deadline = time.monotonic() + _PATIENCE
    while is_locked(path) and time.monotonic() < deadline:
        time.sleep(0.05)
    return is_locked(path)


class Staging:
    def __init__(self) -> None:
        self._folders: dict[Path, Path] = {}

    def reserve(self, final: Path) -> Path:
        """Where to write ``final`` for now: under the same name, on the same disk."""
        try:
            final.parent.mkdir(parents=True, exist_ok=True)
            if final.is_dir() or (final.exists() and not os.access(final, os.W_OK)):
                raise cannot_write(final, tr("it is a folder, or is read-only"))
            _sweep(final.parent)
            # Not mkdtemp, whose files would keep their owner-only access on Windows.
            folder = final.with_name(PARTIAL + secrets.token_hex(4))
            folder.mkdir()
            self._folders[final] = folder
            (folder / _OLDER).mkdir()
            (folder / _UNFINISHED).touch()
        except OSError as error:
            raise cannot_write(final, error.strerror) from error
        return folder / final.name

    @contextmanager
    def guarding(self, database: Path) -> Iterator[None]:
        """An SQLite file that was reserved goes back to what it was, if the block fails."""
        copy, existed = self._folders[database] / _OLDER / database.name, database.exists()
        if existed:
            _copy_database(database, copy, database)
        try:
            yield
        except BaseException:
            if existed:
                # If even this fails, the copy is all that is left, and must not be cleared.
                folder = self._folders.pop(database)
                (folder / _UNFINISHED).unlink(missing_ok=True)
                _copy_database(copy, database, database)
                self._folders[database] = folder
            for file in [] if existed else files_of(database):
                with suppress(OSError):
                    file.unlink()
            raise

    def commit(self) -> None:
        """The older files all step aside before any new one comes in, so all can be undone."""
        aside, inwards = [], []
        for final, folder in self._folders.items():
            written = {final.with_name(path.name): path for path in _written(folder)}
            older = {*files_of(final), *filter(Path.exists, written)} if written else set()
            aside += [(path, folder / _OLDER / path.name) for path in sorted(older)]
            inwards += [(path, place) for place, path in written.items()]
            (folder / _UNFINISHED).unlink(missing_ok=True)
        done: list[tuple[Path, Path]] = []
        try:
            # Two outputs may share a companion, as map.asc and map.shp do map.prj.
            for source, target in [*dict(aside).items(), *inwards]:
                _move(source, target)
                done.append((source, target))
        except OSError as error:
            at_fault = source if (source, target) in aside else target
            self._undo(done)
            raise cannot_write(at_fault, error.strerror) from error

    def _undo(self, moves: list[tuple[Path, Path]]) -> None:
        try:
            for source, target in reversed(moves):
                if target.exists():
                    _move(target, source)
        except OSError as error:
            folders, self._folders = self._folders, {}
            reason = tr("its older version could not be put back, and is in “{folder}”")
            where = "”, “".join(str(folder / _OLDER) for folder in folders.values())
            raise cannot_write(source, reason.format(folder=where)) from error

    def keep(self) -> list[Path]:
        """Move finished results that could not be put in place to where they will be found."""
        kept, name = [], time.strftime("geostat-kept-%Y%m%d-%H%M%S-") + secrets.token_hex(2)
        for final, folder in list(self._folders.items()):
            for path in _written(folder):
                try:
                    final.with_name(name).mkdir(exist_ok=True)
                    _move(path, final.with_name(name) / path.name)
                    kept.append(final.with_name(name))
                except OSError:
                    self._folders.pop(final, None)
                    (folder / _UNFINISHED).unlink(missing_ok=True)
                    kept.append(path.parent)
        return list(dict.fromkeys(kept))

    def clear(self) -> None:
        for folder in self._folders.values():
            shutil.rmtree(folder, ignore_errors=True)


def _written(folder: Path) -> list[Path]:
    return [path for path in folder.iterdir() if path.name not in (_UNFINISHED, _OLDER)]


def _move(source: Path, target: Path) -> None:
    try:
        os.replace(source, target)
    except PermissionError:
        stays_locked(source)
        os.replace(source, target)


def _copy_database(source: Path, target: Path, named: Path) -> None:
    """Through SQLite, which is safe while layers of the file are open."""
    deadline = time.monotonic() + _PATIENCE

    def give_up(status: int, *_: int) -> None:
        # Python would wait for ever on a file that another program has locked.
        if status not in (_SQLITE_OK, _SQLITE_DONE) and time.monotonic() > deadline:
            raise sqlite3.OperationalError(tr("another program is writing to it"))

    try:
        with (
            closing(sqlite3.connect(source, timeout=0.1)) as one,
            closing(sqlite3.connect(target, timeout=0.1)) as other,
        ):
            one.backup(other, progress=give_up)
    except sqlite3.Error as error:
        raise cannot_write(named, error) from error


def _sweep(folder: Path) -> None:
    """Remove the half-written files that a killed process left behind."""
    for left in folder.glob(f"{PARTIAL}*"):
        with suppress(OSError):
            last = max(path.stat().st_mtime for path in [left / _UNFINISHED, *left.iterdir()])
            if time.time() - last > _ABANDONED_AFTER:
                shutil.rmtree(left)
