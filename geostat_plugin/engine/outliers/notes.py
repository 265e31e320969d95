"""What robust kriging decided or noticed, and why it may refuse."""

from __future__ import annotations

from dataclasses import dataclass

from ..runtime.errors import GeostatError
from ..runtime.notes import Caution, Note


@dataclass(frozen=True)
class JudgedOnLogs(Note):
    template = (
        "The values are skewed, so outliers were judged on their logarithms. "
        "The map is in the field's own units."
    )


@dataclass(frozen=True)
class SkewFlagsHighs(Caution):
    template = "The values are skewed and were judged as they are, so genuine highs may be flagged."


@dataclass(frozen=True)
class CannotJudge(Caution):
    template = (
        "There are too few points, or too many equal values, to tell outliers. "
        "None was looked for, and the map is that of ordinary kriging."
    )


@dataclass(frozen=True)
class HeavilyContaminated(Caution):
    template = (
        "A quarter or more of the points look like outliers. They are more likely a second kind "
        "of ground than errors: consider mapping the two kinds apart."
    )


@dataclass(frozen=True)
class OutliersFlagged(Caution):
    count: int
    total: int
    template = (
        "{count} of the {total} samples were flagged, and the result shows the background without "
        "them. A real hot spot looks just like an error: check each one, and keep those that are "
        "real."
    )


@dataclass(frozen=True)
class UserVerdicts(Note):
    kept: int
    dropped: int
    template = (
        "As you asked, {kept} sample(s) were kept whatever their value, and {dropped} dropped."
    )


@dataclass(frozen=True)
class ScenariosCapped(Caution):
    count: int
    template = "The search among scenarios was stopped at the {count} heaviest."


class KeptAndDropped(GeostatError):
    template = "Some samples are both to be kept and to be dropped. Name each in one place only."


@dataclass(frozen=True)
class PatchRange(Note):
    reach: float
    template = "The first flags lie in patches with a range of {reach:.3g}."


@dataclass(frozen=True)
class NoPatches(Note):
    template = (
        "Too few samples were flagged to tell the size of the patches, so the outliers were taken "
        "to be independent."
    )
