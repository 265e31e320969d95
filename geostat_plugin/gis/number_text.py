"""Numbers as people type them in text fields."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from qgis.core import NULL
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime

from .problems import InputError, Remarks
from .translation import tr

_SHEET_ERRORS = {
    *("#div/0!", "#value!", "#ref!", "#num!", "#name?", "#null!"),
    *("#valeur!", "#nombre!", "#nom?", "#wert!", "#zahl!", "#nv"),
}
# Below a limit of detection or of quantification, in English, French and German.
_NOT_FOUND = (
    r"n\.? ?[dn]\.?|n/d|b\.?d\.?l?\.?|bql|bl[dq]|bloq|not detected|non[- ]detect|non détecté"
)
_A_LIMIT = r"l\.?o?\.?[dq]\.?|m?dl|m?rl|pql|lor|bg|ng"
_BARE_MARK = re.compile(rf"{_NOT_FOUND}|[<≤]=? *(?:{_A_LIMIT}|{_NOT_FOUND})|{_A_LIMIT}|u|<")
# Other ways to write "<5"; and "5 J", a value that the laboratory could only estimate.
_REWRITTEN = (
    (re.compile(rf"(?:{_NOT_FOUND}|<? *(?:{_A_LIMIT})) *[(<] *<? *([^)]*?) *\)?"), r"<\1"),
    (re.compile(r"<? *(.*[0-9]) *\(?uj?\)?"), r"<\1"),
    (re.compile(r"(.*[0-9]) *j"), r"\1"),
)
_MISSING = (
    {"", "-", "--", "na", "n/a", "#n/a", "n.a.", "null", "none", "nan"}
    | _SHEET_ERRORS
    | {sign + word for sign in ("", "+", "-") for word in ("inf", "infinity", "∞")}
)
_PLAIN = str.maketrans(
    dict.fromkeys("\N{MINUS SIGN}\N{EN DASH}\N{EM DASH}", "-")
    | dict.fromkeys("\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}\N{THIN SPACE}", " ")
    | {chr(wide): chr(wide - 0xFEE0) for wide in range(0xFF01, 0xFF5F)}
    | {"\N{RIGHT SINGLE QUOTATION MARK}": "'", "\N{ZERO WIDTH NO-BREAK SPACE}": None}
)


def _number_pattern(decimal: str, other: str) -> re.Pattern[str]:
    grouped = rf"[1-9][0-9]{{0,2}}(?P<gap>[ '{other}])[0-9]{{3}}(?:(?P=gap)[0-9]{{3}})*"
    digits = rf"(?:{grouped}|[0-9]+)(?:[{decimal}][0-9]*)?|[{decimal}][0-9]+"
    return re.compile(rf"(?P<limit>[<>≤≥]?)=? *(?P<number>[-+]?(?:{digits})(?:e[-+]?[0-9]+)?)")


_PATTERNS = {".": _number_pattern(".", ","), ",": _number_pattern(",", ".")}


@dataclass(frozen=True)
class ValueRules:
    """How a field's text is read.

    Attributes
    ----------
    codes, limit_codes : numbers or words for a missing value, and for one below the limit
    decimal_mark : None to have it told from the field
    below_limit : "bound", the name of a substitute, or None to refuse such values
    detection_limit : of a mark that gives none. None takes the field's smallest value.
    """

    codes: tuple[float | str, ...] = ()
    decimal_mark: str | None = None
    below_limit: str | None = "bound"
    limit_codes: tuple[float | str, ...] = ()
    detection_limit: float | None = None


def attribute_text(value: object) -> str:
    """Of any type of attribute. A whole number has no decimals."""
    if isinstance(value, (int, float, str)):
        return str(value).removesuffix(".0" if isinstance(value, float) else "").strip()
    if isinstance(value, (QDate, QDateTime, QTime)):
        return str(value.toString(Qt.DateFormat.ISODate))
    return "" if value is None or value == NULL else str(value)


def plain_form(text: str) -> str:
    return text.translate(_PLAIN).strip().lower()


def is_missing(form: str) -> bool:
    return form in _MISSING


def readings_of(form: str, marks: str = ".,") -> dict[str, tuple[str, float]]:
    """By each decimal mark under which it is a number: the sign of any limit, and that number."""
    return {mark: found for mark in marks if (found := _reading(form, mark))}


def _as_usual(form: str) -> str:
    return next((m.expand(new) for old, new in _REWRITTEN if (m := old.fullmatch(form))), form)


def _reading(text: str, mark: str) -> tuple[str, float] | None:
    """The sign of any limit, and the number, if the text is one with this decimal mark."""
    match = _PATTERNS[mark].fullmatch(text)
    if not match:
        return None
    number = match["number"].replace(match["gap"], "") if match["gap"] else match["number"]
    return match["limit"], float(number.replace(",", "."))


def parse_column(
    texts: Sequence[str], field: str, rules: ValueRules, remarks: Remarks
) -> list[tuple[float, int]]:
    """Each number, and its side: -1 for "<5", 1 for ">100", else 0.

    A missing value is NaN. So is a mark that gives no limit, but its side is -1.
    """
    counts = Counter(texts)
    missing, unfound = (
        {plain_form(code) for code in codes if isinstance(code, str)}
        for codes in (rules.codes, rules.limit_codes)
    )
    plain = {text: form for text in counts if (form := plain_form(text)) not in missing}
    bare = {text for text, form in plain.items() if form in unfound or _BARE_MARK.fullmatch(form)}
    marks = rules.decimal_mark or ".,"
    readings = {
        text: readings_of(form, marks) or readings_of(_as_usual(form), marks)
        for text, form in plain.items()
        if not (is_missing(form) or text in bare)
    }
    strange = [text for text, found in readings.items() if not found]
    if strange:
        message = tr(
            "Field “{field}” has {count} value(s) that are not numbers, such as “{text}”. "
            "Correct them, check the decimal mark, or enter them under “Codes for missing values” "
            "or “Codes for values below the limit”. For classes, use “Map classes”."
        )
        count = sum(counts[text] for text in strange)
        raise InputError(message.format(field=field, count=count, text=strange[0][:40]), "FIELD")
    mark = rules.decimal_mark or _decimal_mark(readings, field, remarks)
    values = dict.fromkeys(bare, (math.nan, -1))
    for text, found in readings.items():
        sign, number = found.get(mark) or next(iter(found.values()))
        values[text] = number, (sign in (">", "≥")) - (sign in ("<", "≤"))
    return [values.get(text, (math.nan, 0)) for text in texts]


def _decimal_mark(
    readings: dict[str, dict[str, tuple[str, float]]], field: str, remarks: Remarks
) -> str:
    proof = {next(iter(found)): text for text, found in readings.items() if len(found) == 1}
    doubtful = [text for text, found in readings.items() if len(set(found.values())) == 2]
    # A point with no sign of any comma is the decimal point that every program writes.
    if doubtful and (len(proof) == 2 or (not proof and any("," in text for text in doubtful))):
        message = tr(
            "In field “{field}”, the decimal mark cannot be told: “{text}” may be a decimal "
            "number or thousands. Set “Decimal mark” in the advanced parameters."
        )
        raise InputError(message.format(field=field, text=doubtful[0]), "DECIMAL_MARK")
    if len(proof) == 2:
        message = tr(
            "Field “{field}” mixes decimal marks, as in “{point}” and “{comma}”. Both were read "
            "as such."
        )
        remarks.warn(message.format(field=field, point=proof["."], comma=proof[","]))
    elif "," in proof:
        remarks.say(
            tr("Field “{field}” is text, and was read with a decimal comma.").format(field=field)
        )
    return "," if list(proof) == [","] else "."
