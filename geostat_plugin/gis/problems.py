"""How the GIS layer speaks to the user: errors that stop a run, and remarks that do not."""

from __future__ import annotations

import shutil
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, Callable, NamedTuple

from .translation import sentence, tr

if TYPE_CHECKING:
    from ..engine.runtime.notes import Note
    from .points import PointTable

# In bytes of free space.
_FULL_DISK = 1 << 20


class InputError(Exception):
    """A translated message with cause and remedy. ``key`` names the parameter at fault."""

    def __init__(self, message: str, key: str = "") -> None:
        super().__init__(message)
        self.key = key


class WriteError(InputError):
    """``reason`` is the system's or GDAL's own, without the advice."""

    def __init__(self, message: str, reason: object) -> None:
        super().__init__(message)
        self.reason = reason


def _is_disk_full(path: Path) -> bool:
    with suppress(OSError, ValueError, StopIteration):
        folder = next(one for one in path.parents if one.exists())
        return path.is_absolute() and shutil.disk_usage(folder).free < _FULL_DISK
    return False


def cannot_write(path: object, reason: object) -> WriteError:
    # For a full disk, SQLite only quotes the statement that failed, which may fill a page.
    if _is_disk_full(Path(str(path))):
        reason = tr("the disk is full")
    message = tr(
        "“{path}” could not be written: {reason}. Check that the folder can be written to, that "
        "the disk is not full, and that no other program has the file open."
    )
    return WriteError(message.format(path=path, reason=reason), reason)


class Remark(NamedTuple):
    text: str
    warning: bool = False


class Remarks:
    """What a run has told the user so far. Nothing is said twice.

    Once ``points`` is set, a note on one sample names its feature, in the layer's coordinates.
    """

    def __init__(self, listener: Callable[[Remark], None] = lambda _: None) -> None:
        self.said: list[Remark] = []
        self.points: PointTable | None = None
        self._listener = listener

    def say(self, text: str, warning: bool = False) -> None:
        remark = Remark(text, warning)
        if remark not in self.said:
            self.said.append(remark)
            self._listener(remark)

    def warn(self, text: str) -> None:
        self.say(text, True)

    def pass_on(self, notes: Iterable[Note], subject: str = "") -> None:
        """``subject`` says which field they are about, where there are several."""
        for note in notes:
            if self.points and hasattr(note, "feature"):
                note = _in_layer(note, self.points)
            self.say(f"{subject}: {sentence(note)}" if subject else sentence(note), note.warning)


def _in_layer(note: Any, points: PointTable) -> Note:
    x, y = points.xy[note.feature].tolist()
    return replace(note, feature=int(points.ids[note.feature]), x=x, y=y)
