"""Numbers as people type them in text fields."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Sequence

from .problems import InputError, Remarks
from .translation import tr

# What a value below a detection limit becomes, as a share of that limit.
BELOW_LIMIT = {"half": 0.5, "limit": 1.0, "zero": 0.0, "skip": math.nan, "root-two": 0.5**0.5}

_MISSING = {"", "-", "--", "na", "n/a", "#n/a", "n.a.", "null", "none", "nan"} | {
    sign + word for sign in ("", "+", "-") for word in ("inf", "infinity", "∞")
}
_PLAIN = str.maketrans(
    dict.fromkeys("\N{MINUS SIGN}\N{EN DASH}\N{EM DASH}", "-")
    | dict.fromkeys("\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}\N{THIN SPACE}", " ")
    | {"\N{RIGHT SINGLE QUOTATION MARK}": "'", "\N{ZERO WIDTH NO-BREAK SPACE}": None}
)


def _number_pattern(decimal: str, other: str) -> re.Pattern[str]:
    grouped = rf"[1-9][0-9]{{0,2}}(?P<gap>[ '{other}])[0-9]{{3}}(?:(?P=gap)[0-9]{{3}})*"
    digits = rf"(?:{grouped}|[0-9]+)(?:[{decimal}][0-9]*)?|[{decimal}][0-9]+"
    return re.compile(rf"(?P<limit>[<>≤≥]?)=? *(?P<number>[-+]?(?:{digits})(?:e[-+]?[0-9]+)?)")


_PATTERNS = {".": _number_pattern(".", ","), ",": _number_pattern(",", ".")}


def _reading(text: str, mark: str) -> tuple[str, float] | None:
    """The sign of any limit, and the number, if the text is one with this decimal mark."""
    match = _PATTERNS[mark].fullmatch(text)
    if not match:
        return None
    number = match["number"].replace(match["gap"], "") if match["gap"] else match["number"]
    return match["limit"], float(number.replace(",", "."))


def parse_column(
    texts: Sequence[str], field: str, mark: str | None, below_limit: str | None, remarks: Remarks
) -> list[float]:
    """Missing values become NaN. ``mark`` is the decimal mark, or None to infer it."""
    counts = Counter(texts)
    plain = {text: text.translate(_PLAIN).strip().lower() for text in counts}
    readings = {
        text: {m: found for m in (mark or ".,") if (found := _reading(form, m))}
        for text, form in plain.items()
        if form not in _MISSING
    }
    strange = [text for text, found in readings.items() if not found]
    if strange:
        message = tr(
            "Field “{field}” has {count} value(s) that are not numbers, such as “{text}”. "
            "Correct or empty them, check the decimal mark, or choose another field."
        )
        count = sum(counts[text] for text in strange)
        raise InputError(message.format(field=field, count=count, text=strange[0][:40]), "FIELD")
    mark = mark or _decimal_mark(readings, field, remarks)
    chosen = {
        text: found.get(mark) or next(iter(found.values())) for text, found in readings.items()
    }
    values = {text: number for text, (_, number) in chosen.items()}
    values.update(_limits(chosen, counts, field, below_limit, remarks))
    return [values.get(text, math.nan) for text in texts]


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


def _limits(
    chosen: dict[str, tuple[str, float]],
    counts: Counter[str],
    field: str,
    choice: str | None,
    remarks: Remarks,
) -> dict[str, float]:
    limits = {text: found for text, found in chosen.items() if found[0]}
    if not limits:
        return {}
    facts = {
        "field": field,
        "count": sum(counts[text] for text in limits),
        "text": next(iter(limits)),
    }
    if choice is None:
        message = tr(
            "Field “{field}” has {count} value(s) given as a detection limit, such as “{text}”. "
            "Choose what to do with them under “Values below a detection limit”."
        )
        raise InputError(message.format(**facts), "BELOW_LIMIT")
    below = BELOW_LIMIT[choice]
    above = below if choice == "skip" else 1.0
    values = {
        text: limit * (below if sign in "<≤" else above) for text, (sign, limit) in limits.items()
    }
    if choice == "skip":
        message = tr("Field “{field}”: {count} detection limit(s), such as “{text}”, were skipped.")
    else:
        message = tr(
            "Field “{field}”: {count} detection limit(s) were replaced, such as “{text}” by "
            "{value:g}."
        )
    remarks.warn(message.format(value=next(iter(values.values())), **facts))
    return values
