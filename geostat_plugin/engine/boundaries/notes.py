"""What the tracing of boundaries decided, noticed or refused."""

from __future__ import annotations

from dataclasses import dataclass

from ..runtime.errors import GeostatError
from ..runtime.notes import Caution, Note


class NoRoomForLine(GeostatError):
    template = (
        "The points lie on one line, so no boundary can be traced between them. Add points to "
        "either side of it."
    )


@dataclass(frozen=True)
class SearchWarped(Note):
    template = (
        "The values are skewed, so boundaries were looked for on a scale like their logarithm. "
        "Each step is in the field's units, at the values beside its line."
    )


@dataclass(frozen=True)
class SearchThinned(Note):
    count: int
    template = (
        "Boundaries were looked for at {count} places spread over the survey, and then placed "
        "with more of the points beside them. To find small patches, trace one part at a time."
    )


@dataclass(frozen=True)
class PassesAllowedFor(Note):
    template = (
        "The points were logged in passes. An offset of one pass is not taken for a boundary."
    )


@dataclass(frozen=True)
class LoneValues(Note):
    count: int
    template = (
        "Lone extreme values were pulled in towards their neighbours for the search: {count}."
    )


@dataclass(frozen=True)
class FewForLines(Caution):
    count: int
    template = (
        "With only {count} points, even a large step is often missed. Finding no line says little "
        "below about 80 points."
    )


class OneFieldOnly(GeostatError):
    template = "A joint test needs two fields at least. Choose another besides the first."


@dataclass(frozen=True)
class PlacesLost(Note):
    count: int
    template = "Places that lack one of the fields were left out: {count}."


@dataclass(frozen=True)
class JointlyThinned(Note):
    count: int
    template = "The joint test used {count} places, spread over the survey."


@dataclass(frozen=True)
class ScoresTested(Note):
    name: str
    template = "“{name}” is skewed, so its normal scores were tested."


@dataclass(frozen=True)
class UnlikeRanges(Caution):
    ratio: float
    template = (
        "The fields vary over distances that differ {ratio:.0f}-fold, and the joint test takes "
        "them to be alike. Test each alone as well."
    )
