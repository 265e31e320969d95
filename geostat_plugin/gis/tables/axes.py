"""Which columns hold the coordinates, by their names."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..wording import words_of

_LONGITUDE = {"lon", "long", "lng", "longitude", "longitud", "langengrad", "lange"}
_LATITUDE = {"lat", "latitude", "latitud", "breitengrad", "breite"}
_EASTING = {"x", "e", "east", "easting", "eastings", "est", "este", "ost", "rechtswert"}
_NORTHING = {"y", "n", "north", "northing", "northings", "nord", "norte", "hochwert"}
_QUALIFIER = (
    r"coord(?:s|inates?|onnees?)?|koord|gps|utm|wgs|etrs|nad|rd|l|lambert|point|pos|loc|map|geo"
    r"|site|station|sample|dd|dms|dec|decimal|deg|degrees?|degres?|m|km|ft|met(?:er|re)s|[0-9]+"
)
_JOINED = re.compile(rf"(?:{_QUALIFIER})?(?P<axis>[xy]|lon|long|lat)(?:{_QUALIFIER})?")
_PARTS = {"min": 1, "minutes": 1, "sec": 2, "seconds": 2}


class Axes(NamedTuple):
    """The indexes of two columns."""

    x: int
    y: int
    in_degrees: bool


def named_axes(names: Sequence[str]) -> list[Axes]:
    """The pair that is named as longitude and latitude, then that of lengths, where they exist."""
    axes, found = [_axis_word(name) for name in names], []
    for east, north in (_LONGITUDE, _LATITUDE), (_EASTING, _NORTHING):
        pairs = [
            (x, y)
            for x, first in enumerate(axes)
            if first in east
            for y, second in enumerate(axes)
            # Alone, N is more often nitrogen.
            if second in north and (first == "e") == (second == "n")
        ]
        if pairs:
            x, y = min(pairs, key=lambda pair: abs(pair[0] - pair[1]))
            found.append(Axes(x, y, east is _LONGITUDE))
    return found


def _axis_word(name: str) -> str:
    words = words_of(re.sub(r"[(\[].*", "", name))
    words = [word for word in words if not re.fullmatch(_QUALIFIER, word)]
    if len(words) != 1:
        return ""
    joined = _JOINED.fullmatch(words[0])
    return joined["axis"] if joined else words[0]


def further_parts(names: Sequence[str], index: int) -> list[int]:
    """The columns of minutes and seconds that follow a column of degrees."""
    parts: list[int] = []
    for column in range(index + 1, min(index + 3, len(names))):
        words = words_of(names[column])
        of_axis = any(word in _LONGITUDE | _LATITUDE for word in words)
        if of_axis and any(_PARTS.get(word) == len(parts) + 1 for word in words):
            parts.append(column)
    return parts
