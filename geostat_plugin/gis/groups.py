"""A field's values as groups: classes, dates, depths or analytes."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

import numpy as np

from .number_text import attribute_text, is_missing, plain_form
from .wording import words_of

TIMES = re.compile(r"(date|datum|fecha|day|jour|year|yr|annee|jahr|month|mois|time)s?")
_YEAR_FIRST = re.compile(
    r"([12]\d{3})(?:[-/.](\d\d?)(?:[-/.](\d\d?)(?:[T ](\d\d?):(\d\d)(?::(\d\d))?.*)?)?)?"
)
_RUN_TOGETHER = re.compile(r"((?:19|20)?\d\d)(\d\d)(\d\d)")
_YEAR_LAST = re.compile(r"(\d\d?)[-/.](\d\d?)[-/.](\d{4})(?: (\d\d?):(\d\d)(?::(\d\d))?)?")


@dataclass(frozen=True)
class Groups:
    """``of_row`` holds indexes into ``names``, or -1. ``times`` is empty unless all are dates."""

    names: list[str]
    of_row: np.ndarray
    times: list[datetime]


def groups_of(raw: Sequence[Any], field: str, codes: Sequence[float | str] = ()) -> Groups:
    """In their natural order. Spellings that differ only in case or spaces are one group."""
    texts = [attribute_text(value) for value in raw]
    missing = {plain_form(attribute_text(code)) for code in codes}
    forms, spelling = {}, dict[str, str]()
    for text, _ in Counter(texts).most_common():
        form = forms[text] = " ".join(plain_form(text).split())
        # As a class, "none" is an answer.
        if form not in missing and (form == "none" or not is_missing(form)):
            spelling.setdefault(form, text)
    order = sorted(spelling, key=_natural)
    times = _times([spelling[form] for form in order], field)
    if times:
        order = [form for _, form in sorted(zip(times, order))]
    place = {form: number for number, form in enumerate(order)}
    of_row = np.array([place.get(forms[text], -1) for text in texts], dtype=int)
    return Groups([spelling[form] for form in order], of_row, sorted(times))


def _natural(text: str) -> list[Any]:
    pieces = re.split(r"((?:^-)?[0-9]+(?:\.[0-9]+)?)", text)
    return [float(piece) if place % 2 else piece for place, piece in enumerate(pieces)]


def _times(texts: list[str], field: str) -> list[datetime]:
    """Empty unless there is just one way to read them all as dates."""
    named = any(TIMES.fullmatch(word) for word in words_of(field))
    # Bare digits may as well be codes.
    if not texts or (not named and any(text.isdigit() for text in texts)):
        return []
    readings = set()
    for pattern, places in (
        (_YEAR_FIRST, (0, 1, 2)),
        (_RUN_TOGETHER, (0, 1, 2)),
        (_YEAR_LAST, (2, 1, 0)),
        (_YEAR_LAST, (2, 0, 1)),
    ):
        matches = [match for text in texts if (match := pattern.fullmatch(text))]
        try:
            if len(matches) == len(texts):
                readings.add(tuple(_time(match.groups(), places) for match in matches))
        except ValueError:
            continue
    return list(readings.pop()) if len(readings) == 1 else []


def _time(parts: Sequence[str | None], places: tuple[int, int, int]) -> datetime:
    year, month, day = (int(parts[place] or 1) for place in places)
    hour, minute, second = [*(int(part or 0) for part in parts[3:]), 0, 0, 0][:3]
    year += (1900 if year >= 69 else 2000) * (year < 100)
    return datetime(year, month, day, hour, minute, second)
