"""JSON whose paths are relative to the study's folder, so that the project can be moved."""

from __future__ import annotations

import json
import os
from contextlib import suppress
from pathlib import Path
from typing import Any

_RELATIVE, _ABSOLUTE = "path", "absolute path"


def real(path: Path) -> Path:
    """For comparing only: on Windows it turns a mapped drive into its server's name."""
    return Path(os.path.realpath(path))


def lies_in(path: Path, folder: Path) -> bool:
    return real(path).is_relative_to(real(folder))


def dump(value: Any, study: Path, copied_from: Path | None = None) -> str:
    """A path outside the project's folder is also stored whole, as the project may leave it behind.

    In a study that was ``copied_from`` another, the paths into that one lead into the copy.
    """

    def stored(path: Path) -> dict[str, str]:
        inside = copied_from or study
        if lies_in(path, inside):
            return {_RELATIVE: real(path).relative_to(real(inside)).as_posix()}
        forms = {} if lies_in(path, study.parent) else {_ABSOLUTE: str(path)}
        # On Windows, no relative path leads to another drive.
        with suppress(ValueError):
            forms[_RELATIVE] = Path(os.path.relpath(real(path), real(study))).as_posix()
        return forms

    return json.dumps(value, default=stored, ensure_ascii=False, indent=1)


def load(text: str, study: Path) -> Any:
    def followed(stored: dict[str, Any]) -> Any:
        if not stored or not stored.keys() <= {_RELATIVE, _ABSOLUTE}:
            return stored
        forms = [stored[form] for form in (_RELATIVE, _ABSOLUTE) if form in stored]
        paths = [Path(os.path.normpath(study / form)) for form in forms]
        return next(filter(os.path.exists, paths[:-1]), paths[-1])

    return json.loads(text, object_hook=followed)
