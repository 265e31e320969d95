"""What the drawing of management zones decided, noticed or refused."""

from __future__ import annotations

from dataclasses import dataclass

from ..runtime.errors import GeostatError
from ..runtime.notes import Caution, Note


@dataclass(eq=False)
class BadMaps(GeostatError):
    shape: tuple[int, ...]
    wanted: tuple[int, ...]
    template = "The maps must each have the grid's shape, {wanted}, but together they have {shape}."


class NoCommonCell(GeostatError):
    template = (
        "No cell of the study area has a value in every map. Check that the maps and the study "
        "area overlap."
    )


class NothingToZone(GeostatError):
    template = "The maps are the same everywhere, so there are no zones. Choose a map that varies."


class NoRoomForZones(GeostatError):
    template = "The smallest area is larger than the study area. Give a smaller one."


@dataclass(eq=False)
class RatesDoNotMatch(GeostatError):
    rates: int
    zones: int
    template = (
        "There are {rates} rate(s) for {zones} zone(s). Give one for each zone, none below zero, "
        "or change the number of zones."
    )


@dataclass(frozen=True)
class FewerZones(Caution):
    wanted: int
    count: int
    template = (
        "Only {count} of the {wanted} zones are large and wide enough to keep. Lower the smallest "
        "area or width, or ask for fewer zones."
    )


@dataclass(frozen=True)
class IslandsDropped(Note):
    share: float
    template = (
        "Detached bits of the study area are under the smallest area, and have no zone: "
        "{share:.2%} of it."
    )


@dataclass(frozen=True)
class ZonesExtended(Caution):
    share: float
    template = (
        "{share:.0%} of the study area lacks a value in some map, and was given the nearest zone. "
        "Make the maps with the same study area, or give a smaller one."
    )
