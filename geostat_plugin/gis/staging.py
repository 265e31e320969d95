"""Outputs are written out of sight and put in place together, so none is ever half-written."""

from __future__ import annotations

import os
import shutil
import tempfile
import time
from contextlib import suppress
from pathlib import Path

from .problems import InputError
from .translation import tr

_PREFIX = ".geostat-partial-"
_ABANDONED_AFTER = 2 * 24 * 3600
# Files that describe an older result of the same name, and would be believed.
_STALE_ENDINGS = (".aux.xml", ".ovr", ".msk", "-wal", "-shm")
_STALE_SHAPEFILE_PARTS = (".prj", ".qpj", ".qix", ".sbn", ".sbx", ".cpg")


def cannot_write(path: Path, reason: object) -> InputError:
    message = tr(
        "“{path}” could not be written: {reason}. Check that the folder can be written to, that "
        "the disk is not full, and that no other program has the file open."
    )
    return InputError(message.format(path=path, reason=reason))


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
            self._folders[final] = Path(tempfile.mkdtemp(prefix=_PREFIX, dir=final.parent))
        except OSError as error:
            raise cannot_write(final, error.strerror) from error
        return self._folders[final] / final.name

    def commit(self) -> None:
        for final, folder in list(self._folders.items()):
            # The main file first: if it is locked, its older companions stay whole.
            written = sorted(folder.iterdir(), key=lambda path: path.name != final.name)
            try:
                for path in written:
                    path.replace(final.with_name(path.name))
            except OSError as error:
                # The work is done, so it is kept for the user to fetch.
                del self._folders[final]
                kept = tr("The finished result was kept in “{folder}”.").format(folder=folder)
                raise InputError(f"{cannot_write(final, error.strerror)} {kept}") from error
            stale = {final.name + ending for ending in _STALE_ENDINGS}
            if final.suffix.lower() == ".shp":
                stale |= {final.stem + part for part in _STALE_SHAPEFILE_PARTS}
            for name in stale - {path.name for path in written} if written else ():
                with suppress(OSError):
                    final.with_name(name).unlink()

    def clear(self) -> None:
        for folder in self._folders.values():
            shutil.rmtree(folder, ignore_errors=True)


def _sweep(folder: Path) -> None:
    """Remove what a killed process left behind."""
    for left in folder.glob(f"{_PREFIX}*"):
        with suppress(OSError):
            if (
                time.time() - max(p.stat().st_mtime for p in [left, *left.iterdir()])
                > _ABANDONED_AFTER
            ):
                shutil.rmtree(left)
