"""What is mapped, as people call it: the field's alias, and its unit."""

from __future__ import annotations

import re
from typing import NamedTuple

from qgis.core import QgsFields

from .wording import number

_MASS, _AMOUNT = (
    r"(?:[mµμunk]?g|t|tonnes?|bu|lbs?|q|meq|c?mol\+?|mmolc?|k?Bq)",
    r"(?:k?g|[dm]?L|ha|ac|acre|m[23²³]|dm3|100 ?g)",
)
_UNIT = rf"pp[mbt]|%|‰|°[CF]?|[mck]?m|ft|[mµμud]S/c?m|[hkM]Pa|m/s|[nµμ]Sv/h|{_MASS} ?/ ?{_AMOUNT}"
# A bracket may as well hold a depth or a year, so only what looks like a unit counts.
_IN_BRACKETS = re.compile(
    rf"(.*\S)\s*[(\[]\s*({_UNIT}|[^\W\d]+/[^\W\d]+[23²³]?)\s*[)\]]", re.IGNORECASE
)
_AS_ENDING = re.compile(rf"(.*[^\s_])[\s_]+(pp[mbt]|%|pct|{_MASS}[/_]{_AMOUNT})", re.IGNORECASE)


class Measure(NamedTuple):
    name: str
    unit: str = ""

    @classmethod
    def of(cls, fields: QgsFields, field: str, unit: str | None = None) -> Measure:
        """``unit`` is the user's own, in place of any that the name ends with."""
        index = fields.lookupField(field)
        name = (fields[index].displayName() if index >= 0 else field) or "Z"
        found = _IN_BRACKETS.fullmatch(name) or _AS_ENDING.fullmatch(name)
        if found is None:
            return cls(name, unit or "")
        return cls(found[1], unit or found[2].replace("_", "/").replace("pct", "%"))

    @property
    def title(self) -> str:
        return self.with_unit(self.name)

    def with_unit(self, label: str) -> str:
        return f"{label} ({self.unit})" if self.unit else label

    def amount(self, value: float, digits: int = 3) -> str:
        return f"{number(value, digits)} {self.unit}".strip()
