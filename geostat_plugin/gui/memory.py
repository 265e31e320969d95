"""Keeps the workbench's settings for each layer and field, so that none strays to another."""

from __future__ import annotations

import json
from typing import Any, Callable

# By the algorithm that owns them, then by key.
Values = dict[str, dict[str, Any]]

# Whatever is in the field's units, or says what kind of values it holds.
_OF_FIELD = frozenset(
    {
        *("MODEL", "LOCKS", "SILLS", "EXTREME_MODEL", "INDICATOR_MODEL", "METHOD", "IDW_POWER"),
        *("TRANSFORM", "TREND", "COVARIATES", "CLASS_COVARIATES", "SECONDARY_FIELDS", "MEAN"),
        *("LOWER_BOUND", "UPPER_BOUND", "THRESHOLD", "THRESHOLDS", "CLASS_STEP", "JUMP", "UNIT"),
        # These outputs come and go with their values.
        *("PROBABILITY", "QUANTILE", "QUANTILE_LEVEL"),
        *("VALUE_KIND", "ERROR", "ERROR_FIELD", "DETECTION_LIMIT", "EDGE_VALUE", "KEEP", "DROP"),
        *("AT_LEAST_FIELD", "AT_MOST_FIELD", "POLYGON_VALUES", "AREAS", "AREAS_FIELD", "DIPS"),
        *("FLOOD", "FLOODED", "SOURCES", "LEVEL_SPREAD", "LINE_HEIGHT"),
    }
)


class Memory:
    """What was set for the other layers and fields. ``is_general`` tells the keys that stay."""

    def __init__(self, text: str | None, is_general: Callable[[str, str], bool]) -> None:
        self._is_general = is_general
        try:
            self._kept: dict[str, Values] = dict(json.loads(text or "{}"))
        except (ValueError, TypeError):
            self._kept = {}

    @property
    def text(self) -> str:
        return json.dumps(self._kept)

    def put_away(self, values: Values, layer: str, field: str | None = None) -> None:
        """Take out of ``values`` those of a field; or with no field, all that is the layer's."""
        taken: Values = {}
        for owner, own in values.items():
            for key in list(own):
                if key in _OF_FIELD or not (field is not None or self._is_general(owner, key)):
                    taken.setdefault(owner, {})[key] = own.pop(key)
        self._kept[_name(layer, field)] = taken

    def bring_back(self, values: Values, layer: str, field: str | None = None) -> None:
        for owner, own in self._kept.pop(_name(layer, field), {}).items():
            values.setdefault(owner, {}).update(own)

    def forget(self, layers: list[str]) -> None:
        self._kept = {k: v for k, v in self._kept.items() if k.partition("\n")[0] not in layers}


def _name(layer: str, field: str | None) -> str:
    return layer if field is None else f"{layer}\n{field}"
