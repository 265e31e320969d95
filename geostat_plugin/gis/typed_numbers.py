"""Numbers and lists of numbers, as people type them into parameters and boxes.

In a list, a comma may part two numbers, mark decimals or mark thousands, and a space or a point
has two of those uses. The list itself must show which is meant, so that it gives the same numbers
in every locale. Where it does not, it is refused.
"""

from __future__ import annotations

import math
import re
from typing import NamedTuple

from qgis.PyQt.QtCore import QLocale

from .number_text import plain_form, readings_of
from .problems import InputError
from .translation import tr

# Thousands such as 80 000 or 1,050, and decimals such as 0,05. Nobody lists 000, 050 or 05.
_ZERO_LED_THOUSANDS = re.compile(r"(?<![0-9.])[1-9][0-9]{0,2}[ ,]0[0-9]{2}(?![0-9])")
_ZERO_LED_DECIMALS = re.compile(r"(?<![0-9.])(0|[1-9][0-9]*),0[0-9]")
# Such as 32 500 34 500: two numbers, or four.
_PAIRED = re.compile(r"([1-9][0-9]?[ ,][0-9]{3}[ ,]+)+[1-9][0-9]?[ ,][0-9]{3}")
# Such as 32.500. As decimals, its last zeros would not have been typed.
_ROUND_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]00")


class TypedList(NamedTuple):
    """``is_sure`` is false where another reading is possible, though far less likely."""

    entries: tuple[float | str, ...]
    is_sure: bool = True


class _Ambiguous(Exception):
    pass


class _NoNumber(Exception):
    pass


def typed_number(text: str) -> float | None:
    """One number, with either decimal mark. None if empty; NaN if it is no number.

    The locale settles one such as 1,250, so that whatever a box shows can be typed back.
    """
    group = QLocale().groupSeparator()
    form = _plain(text if group in ".," else text.replace(group, " "))
    if not form:
        return None
    # Of two readings, the larger takes the mark for thousands.
    return (max if group in form else min)(_values(form).values(), key=abs, default=math.nan)


def typed_entry(text: str) -> float | None:
    """One number of a list that has a cell for each. None if empty."""
    number, form = typed_number(text), _plain(text)
    if number is not None and math.isnan(number):
        raise InputError(tr("“{text}” is not a number.").format(text=text[:200]))
    if number and _ROUND_THOUSANDS.fullmatch(form) and abs(number) < 1000:
        raise InputError(_ambiguous(text))
    return number


def typed_list(text: str, words: bool = False, several: bool = False) -> TypedList:
    """With ``words``, entries that are no numbers are kept as text.

    ``several`` says that a list of one number is not to be expected.
    """
    figures, found = _without_words(text) if words else (text, ())
    form = _plain(figures)
    try:
        numbers, is_sure = _by_semicolons(form) if ";" in form else _by_gaps(form, several)
    except _Ambiguous:
        raise InputError(_ambiguous(text)) from None
    except _NoNumber:
        message = tr("“{text}” is not a list of numbers. Write it like this: 100; 250.5; -9999")
        raise InputError(message.format(text=text[:200])) from None
    return TypedList((*numbers, *found), is_sure)


def _ambiguous(text: str) -> str:
    message = tr(
        "“{text}” can be read in more than one way. Write each number with no mark for thousands, "
        "and with a point and no final zeros for decimals. Put semicolons between numbers: "
        "80000; 95000; 1.25"
    )
    return message.format(text=text[:200])


def _plain(text: str) -> str:
    """Only a single space can mark thousands. Any wider gap becomes a comma and a space."""
    form = re.sub(r"(?<=[0-9])_(?=[0-9])", "", plain_form(text))
    return re.sub(r"\s*,\s+|\s+,(?![0-9])|\s\s+|[^\S ]", ", ", form)


def _values(form: str) -> dict[str, float]:
    """By each decimal mark under which the text is one number."""
    return {
        mark: number
        for mark, (limit, number) in readings_of(form).items()
        if not limit and math.isfinite(number)
    }


def _without_words(text: str) -> tuple[str, tuple[str, ...]]:
    """The text with a gap for each word, and the words. A word may have spaces in it."""
    separator, figures, words = ";" if ";" in text else ",", [], []
    for entry in text.split(separator):
        is_word = not all(map(_values, re.findall(r"[^, ]+", _plain(entry))))
        figures.append("" if is_word else entry)
        words += [entry.strip()] if is_word else []
    return separator.join(figures), tuple(words)


def _by_semicolons(form: str) -> TypedList:
    """A comma within an entry belongs to its number. Spaces mark thousands, or part numbers."""
    entries = [one for entry in re.split(";|, ", form) if (one := entry.strip().rstrip(","))]
    spaced = [entry for entry in entries if " " in entry]
    may_be_thousands = all(map(_values, spaced))
    must_be_thousands = any(_ZERO_LED_THOUSANDS.search(one.replace(",", ".")) for one in spaced)
    if spaced and may_be_thousands != must_be_thousands:
        raise _Ambiguous
    return _with_decimal_marks(entries if must_be_thousands else " ".join(entries).split())


def _by_gaps(form: str, several: bool) -> TypedList:
    """Commas and spaces part the numbers, unless they look like the inside of one."""
    form = form.strip(", ")
    pieces = re.findall(r"[^, ]+", form)
    read = _with_decimal_marks(pieces)
    if _ZERO_LED_THOUSANDS.search(form) or _ZERO_LED_DECIMALS.search(form):
        raise _Ambiguous
    if _PAIRED.fullmatch(form):
        raise _Ambiguous
    # Such as 1,5 2,5: with two kinds of gap, the narrower is likely to be within a number.
    for wider in ", ", " ":
        entries = [entry.strip(",") for entry in form.split(wider)] if wider in form else []
        if any(re.search("[, ]", entry) and _values(entry) for entry in entries):
            raise _Ambiguous
    if len(pieces) < 2 or not _values(form):
        return read
    # The whole could be one number. That is likely for 2,5 or 1 500, and not for 100,200,300.
    is_short = min(len(piece.lstrip("+-").partition(".")[0]) for piece in pieces) < 3
    if len(pieces) == 2 and is_short and not several:
        raise _Ambiguous
    return read._replace(is_sure=False)


def _with_decimal_marks(entries: list[str]) -> TypedList:
    """An entry such as 1,250 has decimals if another, such as 0,5, proves that use of its mark."""
    readings = [_values(entry) for entry in entries]
    if not all(readings):
        raise _NoNumber
    proved = {next(iter(found)) for found in readings if len(found) == 1}
    numbers, is_sure = [], True
    for entry, found in zip(entries, readings):
        mark = "," if "," in entry else "."
        if len(set(found.values())) == 2 and proved != {mark}:
            # With no sign of anything else, a point is the decimal point that programs write.
            if mark == "," or proved or _ROUND_THOUSANDS.fullmatch(entry):
                raise _Ambiguous
            is_sure &= not entry.endswith("0") and QLocale().groupSeparator() != "."
        numbers.append(found.get(mark, next(iter(found.values()))))
    return TypedList(tuple(numbers), is_sure)
