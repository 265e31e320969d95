"""The terms of the model text that follow the variogram."""

from __future__ import annotations

import math
from dataclasses import replace

from ..survey.effects import Effect
from ..survey.warps import Limits, Warp
from . import text_errors as errors
from .cursor import Cursor, write_number
from .treatment import NO_LIMITS, TAILS, UNTREATED, Treatment

_ANY, _SHARE = (-1e100, 1e100), (0.0, 1e6)
# The transforms, by their names in the text.
_NAMED = {"log": "log", "box_cox": "box-cox", "normal_scores": "normal-scores"}
TERMS: dict[str, dict[str, tuple[float, float]]] = {
    "warp": {"centre": _ANY, "width": (1e-100, 1e100), "plain": (0.0, 1.0)},
    **{name: {} for name in _NAMED},
    "censored": {"lower": _ANY, "upper": _ANY},
    "limits": {"lower": _ANY, "upper": _ANY},
    "covariate": {"number": (1, 10_000), "linear": _SHARE, "curved": _SHARE},
    "passes": {},
    "calibrated": {"tails": (3, 1_000)},
}
_NEEDED = {"warp": ("centre", "width"), "covariate": ("number",)}


class TreatmentReader:
    """Gathers the terms of one text in ``found``."""

    def __init__(self) -> None:
        self.found = UNTREATED
        self._seen: dict[object, str] = {}

    def read(self, cursor: Cursor, position: int, name: str) -> None:
        written = cursor.parameters(name, TERMS[name])
        values = {key: value for key, value in written.items() if value is not None}
        for key in (*_NEEDED.get(name, ()), *written):
            if key not in values:
                raise errors.NumberNeeded(position, name, key)
        number = round(values.pop("number", 0))
        subject = "scale" if name == "warp" or name in _NAMED else (name, number)
        if subject in self._seen:
            raise errors.Repeated(position, name, self._seen[subject])
        self._seen[subject], found = name, self.found
        if subject == "scale":
            found = replace(found, scale=_NAMED.get(name) or Warp(**values))
        elif name == "covariate":
            found = replace(found, effects=(*found.effects, Effect(number, **values)))
        elif name == "calibrated":
            found = replace(found, tails=values.get("tails", TAILS))
        elif name == "passes":
            found = replace(found, passes=True)
        elif name == "limits":
            found = replace(found, limits=Limits(**values))
        else:
            found = replace(found, censored=Limits(**values))
        lower, upper = found.limits.within(found.censored)
        if lower >= upper:
            raise errors.LimitsCrossed(position, name)
        self.found = found


def treatment_terms(treatment: Treatment, digits: int | None) -> list[str]:
    terms = [f"{name}()" for name, scale in _NAMED.items() if scale == treatment.scale]
    if warp := treatment.warp:
        # The centre is known to the same decimal as the width, however far it is from zero.
        more = math.ceil(math.log10(max(abs(warp.centre) / warp.width, 1)))
        centre = write_number(warp.centre, digits and digits + more)
        terms.append(_term("warp", digits, centre=centre, width=warp.width, plain=warp.plain))
    for name, limits in ("censored", treatment.censored), ("limits", treatment.limits):
        if limits != NO_LIMITS:
            ends = {key: end for key, end in limits._asdict().items() if math.isfinite(end)}
            terms.append(_term(name, None, **ends))
    for effect in treatment.effects:
        parts = {key: share for key, share in vars(effect).items() if share}
        terms.append(_term("covariate", None, **parts))
    if treatment.passes:
        terms.append("passes()")
    if treatment.tails is not None:
        terms.append(_term("calibrated", digits, tails=treatment.tails))
    return terms


def _term(name: str, digits: int | None, **values: float | str) -> str:
    inner = ", ".join(
        f"{key}={value if isinstance(value, str) else write_number(value, digits)}"
        for key, value in values.items()
    )
    return f"{name}({inner})"
