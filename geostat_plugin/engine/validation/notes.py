"""What cross-validation decided or noticed."""

from __future__ import annotations

from dataclasses import dataclass

from ..runtime.notes import Caution, Note


@dataclass(frozen=True)
class CoverageChecked(Note):
    checked: int
    count: int
    template = "A random {checked:,} of the {count:,} points were predicted and scored."


@dataclass(frozen=True)
class NotPredicted(Caution):
    count: int
    template = (
        "Points not scored because the others are out of reach, or cannot determine the trend or "
        "class there: {count}."
    )


@dataclass(frozen=True)
class DistancesMatched(Note):
    template = (
        "The samples are closer to each other than the map's cells are to them. So each was left "
        "out with its closest neighbours, and the scores are those of the map between the samples."
    )


@dataclass(frozen=True)
class Flattered(Note):
    template = (
        "The samples are closer to each other than the map's cells are to them, so these scores "
        "flatter the map. For a fair test, set “Test at the map's distances” to Yes."
    )
