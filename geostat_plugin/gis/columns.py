"""Turns the attribute values of one field into numbers."""

from __future__ import annotations

import math
from array import array
from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np
from qgis.core import NULL

from .missing_codes import coded, is_usual_code, lies_apart
from .number_text import ValueRules, parse_column, plain_form
from .problems import InputError, Remarks
from .translation import tr

# What a value below a detection limit becomes, as a share of that limit.
_SUBSTITUTES = {"half": 0.5, "limit": 1.0, "zero": 0.0, "skip": math.nan, "root-two": 0.5**0.5}


def column_values(
    raw: Sequence[Any], field: str, rules: ValueRules, remarks: Remarks
) -> tuple[np.ndarray, np.ndarray]:
    """The values, NaN where one is missing; and their sides, as ``Samples`` takes them."""
    numbers = (value if type(value) in (float, int, bool) else math.nan for value in raw)
    values = np.array(raw) if isinstance(raw, array) else np.fromiter(numbers, float, len(raw))
    others = [row for row in np.flatnonzero(np.isnan(values)).tolist() if not is_empty(raw[row])]
    if any(not isinstance(raw[row], str) for row in others):
        message = tr(
            "Field “{field}” holds neither numbers nor text. Choose a field of measurements."
        )
        raise InputError(message.format(field=field), "FIELD")
    sides = np.zeros(len(values))
    parsed = parse_column([raw[row] for row in others], field, rules, remarks)
    values[others], sides[others] = np.reshape(parsed, (-1, 2)).T
    values[np.isinf(values)] = math.nan

    has_words = any(isinstance(code, str) for code in rules.codes)
    texts = Counter(plain_form(raw[row]) for row in (others if has_words else ()))
    for code in rules.codes:
        rows = coded(values, code)
        values[rows], sides[rows] = math.nan, 0
        count = texts[plain_form(code)] if isinstance(code, str) else int(rows.sum())
        if count:
            message = tr(
                "Field “{field}”: the code {code} was taken as missing at {count} point(s)."
            )
            shown = code if isinstance(code, str) else f"{code:g}"
            remarks.say(message.format(field=field, code=shown, count=count))
    for code in rules.limit_codes:
        rows = coded(values, code)
        values[rows], sides[rows] = math.nan, -1
    if sides.any():
        _settle_limits(values, sides, raw, field, rules, remarks)
    _point_out_codes(values[np.isfinite(values)], field, remarks)
    return values, sides


def _settle_limits(
    values: np.ndarray,
    sides: np.ndarray,
    raw: Sequence[Any],
    field: str,
    rules: ValueRules,
    remarks: Remarks,
) -> None:
    """Change both in place: give each mark its limit, then any substitute that was asked for."""
    marked, choice = np.flatnonzero(sides), rules.below_limit
    facts = {"field": field, "count": len(marked), "text": raw[marked[0]]}
    if choice is None:
        message = tr(
            "Field “{field}” has {count} value(s) given as a detection limit, such as “{text}”. "
            "Choose what to do with them under “Values below a detection limit”."
        )
        raise InputError(message.format(**facts), "BELOW_LIMIT")
    bare = marked[np.isnan(values[marked])]
    if bare.size and choice != "skip":
        of_bare = {"field": field, "count": len(bare), "text": raw[bare[0]]}
        values[bare] = _limit_of_marks(values, rules.detection_limit, of_bare, remarks)
    if choice == "bound":
        message = tr(
            "Field “{field}”: {count} value(s), such as “{text}”, were read as bounds, not as "
            "numbers."
        )
        remarks.say(message.format(**facts))
        return
    below = _SUBSTITUTES[choice]
    values[marked] *= np.where(sides[marked] < 0, below, below if choice == "skip" else 1.0)
    sides[:] = 0
    if choice == "skip":
        message = tr("Field “{field}”: {count} detection limit(s), such as “{text}”, were skipped.")
    else:
        message = tr(
            "Field “{field}”: {count} detection limit(s) were replaced, such as “{text}” by "
            "{value:g}."
        )
    remarks.warn(message.format(value=values[marked[0]], **facts))


def _limit_of_marks(
    values: np.ndarray, given: float | None, facts: dict[str, Any], remarks: Remarks
) -> float:
    if given is not None:
        message = tr(
            "Field “{field}”: {count} mark(s), such as “{text}”, took your limit of {limit:g}."
        )
        remarks.say(message.format(limit=given, **facts))
        return given
    positive = values[np.nan_to_num(values) > 0]
    if not positive.size:
        message = tr(
            "Field “{field}” has marks such as “{text}”, and no value to tell their limit. Give it "
            "under “Detection limit”."
        )
        raise InputError(message.format(**facts), "DETECTION_LIMIT")
    message = tr(
        "Field “{field}”: {count} mark(s), such as “{text}”, give no limit, so they took the "
        "field's smallest value, {limit:g}. If you know it, enter it under “Detection limit”."
    )
    remarks.warn(message.format(limit=positive.min(), **facts))
    return float(positive.min())


def is_empty(value: Any) -> bool:
    return value is None or isinstance(value, float) or bool(value == NULL)


def _point_out_codes(values: np.ndarray, field: str, remarks: Remarks) -> None:
    levels, counts = np.unique(values, return_counts=True)
    ends = {*levels[:3].tolist(), *levels[-3:].tolist()}
    usual = sorted(filter(is_usual_code, ends))
    rest = levels[~np.isin(levels, usual)]
    for code in usual if len(rest) > 2 else []:
        if lies_apart(code, rest):
            message = tr(
                "Field “{field}” has the value {code:.10g} at {count} point(s), far from all "
                "others. If it is a code for missing data, this result is wrong: enter it under "
                "“Codes for missing values”."
            )
            remarks.warn(
                message.format(field=field, code=code, count=int(counts[levels == code][0]))
            )
