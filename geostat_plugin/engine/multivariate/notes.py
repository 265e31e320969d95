"""What cokriging and indicator kriging decided or noticed."""

from __future__ import annotations

from dataclasses import dataclass

from ..runtime.notes import Caution, Note


@dataclass(frozen=True)
class Transformed(Note):
    variable: str
    field: str
    template = "Like {field}, {variable} was warped before the model was fitted to it."


@dataclass(frozen=True)
class Correlation(Note):
    variable: str
    correlation: float
    template = "Under the model, {variable} has a correlation of {correlation:.2f} with the field."


@dataclass(frozen=True)
class IndicatorSkill(Note):
    threshold: float
    share: float
    skill: float
    template = (
        "Threshold {threshold:g}: {share:.0%} of the points exceed it. In cross-validation the map "
        "removes {skill:.0%} of the error of using that share everywhere (Brier skill)."
    )


@dataclass(frozen=True)
class OrderRepaired(Note):
    share: float
    template = (
        "At {share:.0%} of the places the kriged chances fell outside 0 to 1, or rose with the "
        "threshold, and were repaired."
    )


@dataclass(frozen=True)
class ModelBorrowed(Note):
    template = "With so few points, the shape of the model was fitted to all the groups together."


@dataclass(frozen=True)
class ClassSkill(Note):
    right: float
    commonest: float
    template = (
        "A sample that is left out gets its own class {right:.0%} of the time. Always choosing "
        "the commonest class would be right {commonest:.0%} of the time."
    )


@dataclass(frozen=True)
class ClassesByChance(Caution):
    template = (
        "The map does hardly better than the commonest class would. Go by the chances and not by "
        "the likeliest class, or sample more densely."
    )
