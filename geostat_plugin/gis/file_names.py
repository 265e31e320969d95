"""Names for files and folders, made from the user's words and valid on every system."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterable, Iterator

# Windows allows a whole path 260 characters.
_LONGEST = 48
_DEVICES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)


def file_name(text: str) -> str:
    """Without an extension. It is never empty."""
    name = " ".join(re.sub(r"[^\w.,()+-]", " ", text).split())[:_LONGEST].strip(" .")
    return f"_{name}" if not name or _DEVICES.fullmatch(name) else name


def numbered(name: str) -> Iterator[str]:
    """The name itself, then with (2), (3) and so on."""
    return itertools.chain([name], (f"{name} ({number})" for number in itertools.count(2)))


def distinct(names: Iterable[str]) -> list[str]:
    """The names, numbered where a disk that ignores case would take two for one."""
    given: dict[str, str] = {}
    for name in names:
        free = next(one for one in numbered(name) if one.casefold() not in given)
        given[free.casefold()] = free
    return list(given.values())
