"""The words, signs and numbers of the model text."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from . import text_errors as errors

_NUMBER = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_WORD = re.compile(r"\w+|\S")


class Cursor:
    def __init__(self, text: str) -> None:
        self.text = text.replace("\N{MINUS SIGN}", "-")
        self.index = 0

    def peek(self) -> str:
        """Skip spaces and return the next word or sign, or nothing at the end."""
        match = _WORD.search(self.text, self.index)
        self.index = match.start() if match else len(self.text)
        return match.group() if match else ""

    def take(self) -> tuple[int, str]:
        """The next word or sign, in lower case, after its position."""
        word = self.peek()
        position = self.index + 1
        if not word:
            raise errors.EndsEarly(position, "")
        self.index += len(word)
        return position, word.lower()

    def expect(self, *signs: str) -> str:
        position, found = self.take()
        if found not in signs:
            raise errors.Unexpected(position, found, " ".join(f"“{sign}”" for sign in signs))
        return found

    def value(self, name: str, limits: tuple[float, float]) -> float | None:
        if self.peek() == "?":
            self.take()
            return None
        match = _NUMBER.match(self.text, self.index)
        if not match:
            raise errors.NotANumber(*self.take())
        position, self.index = self.index + 1, match.end()
        decimals = re.match(r",[0-9]+", self.text[self.index :])
        if decimals:
            raise errors.DecimalComma(position, match.group() + decimals.group())
        if not limits[0] <= float(match.group()) <= limits[1]:
            raise errors.OutOfRange(position, match.group(), name, *limits)
        return float(match.group())

    def parameters(
        self,
        term: str,
        known: Mapping[str, tuple[float, float]],
        exclusive: Sequence[set[str]] = (),
    ) -> dict[str, float | None]:
        """What a term has in its brackets. ``known`` gives the limits of each name."""
        values: dict[str, float | None] = {}
        self.expect("(")
        if self.peek() == ")":
            self.take()
            return values
        while True:
            position, name = self.take()
            if term == "linear" and name in ("sill", "range", "scale"):
                raise errors.LinearWithSill(position, name)
            if name not in known:
                raise errors.UnknownParameter(position, name, term, ", ".join(known) or "–")
            for earlier in values:
                if earlier == name or {earlier, name} in exclusive:
                    raise errors.Repeated(position, name, earlier)
            self.expect("=")
            values[name] = self.value(name, known[name])
            if self.expect(",", ")") == ")":
                return values


def write_number(value: float | None, digits: int | None) -> str:
    if value is None:
        return "?"
    return repr(float(value if digits is None else f"{value:.{digits}g}")).removesuffix(".0")
