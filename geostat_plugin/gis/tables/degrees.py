"""Angles as navigators and GPS receivers write them."""

from __future__ import annotations

import re

from ..number_text import plain_form

_NUMBER = r"[0-9]+(?:[.,][0-9]+)?"
_ANGLE = re.compile(
    rf"(?P<before>[nsew])? *(?P<sign>[-+])?(?P<degrees>{_NUMBER})"
    rf"(?:[°º˚d: ] *(?:(?P<minutes>{_NUMBER})"
    rf"(?:['′: ] *(?:(?P<seconds>{_NUMBER}) *(?:\"|″|”|'')?)?)?)?)?"
    r" *(?P<after>[nsew])?"
)


def read_angle(text: str) -> tuple[float, str] | None:
    """In decimal degrees, with its hemisphere's letter if it has one."""
    match = _ANGLE.fullmatch(plain_form(text))
    if not match or (match["before"] and match["after"]):
        return None
    side = match["before"] or match["after"] or ""
    parts = [match[name] for name in ("degrees", "minutes", "seconds") if match[name]]
    if not all(part.isdigit() for part in parts[:-1]):
        return None
    numbers = [float(part.replace(",", ".")) for part in parts]
    # NMEA runs degrees and minutes together: 5332.5063N.
    if side and len(parts) == 1 and re.match("[0-9]{4}", parts[0]):
        numbers = list(divmod(numbers[0], 100))
    angle = sum(number / 60**place for place, number in enumerate(numbers))
    if angle > 360 or any(number > 60 for number in numbers[1:]):
        return None
    return (-angle if match["sign"] == "-" or side in ("s", "w") else angle), side
