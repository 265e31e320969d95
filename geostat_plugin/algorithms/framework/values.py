"""Reads numbers, choices, switches and text strictly.

QGIS's own readers answer with the default, or with zero, whenever they do not know a value's type,
as for a number from numpy. Here a value is either understood or refused.
"""

from __future__ import annotations

import math
import os
from typing import Any, Callable

from qgis.core import NULL, QgsExpression, QgsProcessingContext, QgsProperty

from ...gis.problems import InputError
from ...gis.translation import tr
from .declare import Parameter

_YES, _NO = ("true", "1", "yes", "on"), ("false", "0", "no", "off")


def is_unset(value: Any) -> bool:
    """Zero and False are values."""
    return (
        value is None
        or (isinstance(value, str) and not value.strip())
        or (type(value) is type(NULL) and value == NULL)
    )


def in_plain_types(value: Any) -> Any:
    """Without the types of numpy and pathlib, and with lists for tuples."""
    value = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(value, (list, tuple, range)):
        return [in_plain_types(item) for item in value]
    return os.fspath(value) if isinstance(value, os.PathLike) else value


def refusal(definition: Parameter, value: Any, remedy: str) -> InputError:
    message = tr("“{name}” ({key}) cannot be {value}.").format(
        name=definition.description(), key=definition.name(), value=repr(value)[:80]
    )
    return InputError(f"{message} {remedy}", definition.name())


def evaluated(definition: Parameter, value: Any, context: QgsProcessingContext) -> Any:
    """What a data-defined value comes to. Any other is returned as it is."""
    if not isinstance(value, QgsProperty):
        return value
    expression = QgsExpression(value.expressionString())
    if not (value.isActive() and expression.expression()):
        return in_plain_types(value.value(context.expressionContext())[0])
    found = expression.evaluate(context.expressionContext())
    problem = expression.parserErrorString() or expression.evalErrorString()
    if problem:
        raise refusal(definition, expression.expression(), problem.strip())
    return found


def _as_float(value: Any) -> float:
    try:
        return float(value)
    except (TypeError, ValueError, OverflowError):
        return math.nan


def _number(definition: Parameter, value: Any) -> float:
    number, low, high = _as_float(value), definition.minimum(), definition.maximum()
    if not math.isfinite(number):
        raise refusal(definition, value, tr("Give one number, with a decimal point."))
    if not low <= number <= high:
        remedy = tr("Give a value from {low:.10g} to {high:.10g}.").format(low=low, high=high)
        raise refusal(definition, value, remedy)
    whole = definition.dataType() == type(definition).Type.Integer
    return math.floor(number + 0.5) if whole else number


def _choice(definition: Parameter, value: Any) -> int:
    index, options = _as_float(value), definition.options()
    if index not in range(len(options)):
        listed = "; ".join(f"{number}: {label}" for number, label in enumerate(options))
        remedy = tr("Give the number of a choice. {choices}.").format(choices=listed)
        raise refusal(definition, value, remedy)
    return int(index)


def _switch(definition: Parameter, value: Any) -> bool:
    word = str(value).strip().lower()
    if word in _YES + _NO:
        return word in _YES
    if not math.isfinite(_as_float(value)):
        raise refusal(definition, value, tr("Give true or false."))
    return bool(_as_float(value))


def _text(definition: Parameter, value: Any) -> str:
    if not isinstance(value, list):
        return str(value)
    if definition.type() != "string" or "most" not in definition.metadata():
        raise refusal(definition, value, tr("Give one text, not a list."))
    return "; ".join(map(str, value))


def _fields(definition: Parameter, value: Any) -> str | list[str]:
    if not definition.allowMultiple():
        return _text(definition, value)
    return [str(name) for name in (value if isinstance(value, list) else str(value).split(";"))]


READERS: dict[str, Callable[[Parameter, Any], Any]] = {
    "number": _number,
    "enum": _choice,
    "boolean": _switch,
    "string": _text,
    "expression": _text,
    "field": _fields,
}


def list_options(definition: Parameter) -> dict[str, bool]:
    """The arguments of ``typed_list`` that suit a parameter."""
    return {name: bool(definition.metadata().get(name)) for name in ("words", "several")}


def check_length(definition: Parameter, entries: Any) -> None:
    most = definition.metadata()["most"]
    if len(entries) > most:
        message = tr("“{name}” has {value} entries, and the limit is {limit}. Give fewer.")
        raise InputError(
            message.format(name=definition.description(), value=len(entries), limit=most),
            definition.name(),
        )
