"""A format is tried on a few values before the work, in a folder that is then thrown away.

What a format keeps depends on the version of GDAL, and many lose something without a word. So
Geostat keeps no list of what works.
"""

from __future__ import annotations

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ..problems import InputError, WriteError, cannot_write
from ..translation import tr


class UnfitFormat(InputError):
    """A file's format would lose part of a result. ``cause`` says which part."""

    def __init__(self, path: Path, cause: str, remedy: str, key: str = "") -> None:
        message = tr("“{path}” cannot hold this result: {cause}.")
        super().__init__(f"{message.format(path=path.name, cause=cause)} {remedy}", key)


@contextmanager
def trial_path(name: str) -> Iterator[Path]:
    try:
        folder = Path(tempfile.mkdtemp(prefix="geostat-trial-"))
        (folder / "written").mkdir()
    except OSError as error:
        raise cannot_write(error.filename or name, error.strerror) from error
    try:
        yield folder / "written" / name
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def moved(path: Path) -> Path:
    """A result is moved once it is written, which breaks a file that holds its own path."""
    return path.parent.rename(path.parent.with_name("moved")) / path.name


def not_writable(failure: WriteError, path: Path) -> str:
    reason = str(failure.reason).replace(f"{path.parent}{os.sep}", "").partition("\n")[0]
    return tr("GDAL cannot write it in that format ({reason})").format(reason=reason.rstrip(". "))


def needs_degrees() -> str:
    return tr("that format holds longitude and latitude, and these coordinates have none")


def not_readable() -> str:
    return tr("QGIS could not open it again")
