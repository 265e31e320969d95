"""Mistakes in a model text."""

from __future__ import annotations

from dataclasses import dataclass

from ..runtime.errors import GeostatError


@dataclass(eq=False)
class ModelTextError(GeostatError):
    """``found`` is the text at fault, and ``position`` counts its first character from 1."""

    position: int
    found: str


@dataclass(eq=False)
class Unexpected(ModelTextError):
    expected: str
    template = "Model text, character {position}: found “{found}” where {expected} should be."


@dataclass(eq=False)
class EndsEarly(ModelTextError):
    template = (
        "Model text, character {position}: the text ends too early. "
        "A whole model looks like nugget(0.1) + spherical(sill=1, range=500)."
    )


@dataclass(eq=False)
class NotANumber(ModelTextError):
    template = (
        "Model text, character {position}: “{found}” is not a number. "
        "Write a number such as 0.5, or ? to have the value fitted."
    )


@dataclass(eq=False)
class DecimalComma(ModelTextError):
    template = (
        "Model text, character {position}: “{found}” has a comma. "
        "Write numbers with a decimal point and no separators, such as 1200.5."
    )


@dataclass(eq=False)
class UnknownTerm(ModelTextError):
    known: str
    template = "Model text, character {position}: “{found}” is not a term. Use one of: {known}."


@dataclass(eq=False)
class UnknownParameter(ModelTextError):
    term: str
    known: str
    template = (
        "Model text, character {position}: {term} has no parameter “{found}”. "
        "Write name=value with one of: {known}."
    )


@dataclass(eq=False)
class LinearWithSill(ModelTextError):
    template = (
        "Model text, character {position}: a linear model takes no {found}, because linear with "
        "a sill is not valid on a map. Use circular, which is close to it, or linear(slope=…)."
    )


@dataclass(eq=False)
class Repeated(ModelTextError):
    earlier: str
    template = (
        "Model text, character {position}: “{found}” cannot be given after “{earlier}”. "
        "Keep one of them."
    )


@dataclass(eq=False)
class OutOfRange(ModelTextError):
    name: str
    low: float
    high: float
    template = (
        "Model text, character {position}: {name} cannot be {found}. "
        "Give a value from {low:g} to {high:g}."
    )


@dataclass(eq=False)
class SlopeNeedsExponent(ModelTextError):
    template = (
        "Model text, character {position}: the slope of a power model has no meaning without "
        "its exponent. Give the exponent too, or leave both out."
    )


@dataclass(eq=False)
class TooLong(ModelTextError):
    characters: int
    structures: int
    template = (
        "Model text, character {position}: the model is too long. "
        "Keep it within {characters} characters and {structures} structures."
    )


@dataclass(eq=False)
class NumberNeeded(ModelTextError):
    name: str
    template = (
        "Model text, character {position}: {found} needs a number for {name}, which is not "
        "fitted. Give one, or leave the model empty to have it all chosen."
    )


@dataclass(eq=False)
class LimitsCrossed(ModelTextError):
    template = (
        "Model text, character {position}: {found} leaves no room between the lower and the "
        "upper limit. Give a lower one that is below the upper."
    )
