"""Changes to a complete model, one value at a time.

A value is named "nugget" or "error", or by its structure's index: "0.sill", "0.range",
"0.shape", "0.azimuth", "0.ratio".
"""

from __future__ import annotations

import math
from collections.abc import Collection
from dataclasses import replace
from typing import Any

import numpy as np

from ..runtime.notes import Note, VariogramAlone
from .families import FAMILIES
from .model import Model
from .structure import Structure, given
from .treatment import UNTREATED, Treatment


def values_of(model: Model) -> dict[str, float]:
    values = {"nugget": given(model.nugget), "error": given(model.error)}
    for index, structure in enumerate(model.structures):
        own = {
            "sill": structure.sill,
            "range": structure.range if structure.kind.bounded else None,
            "shape": structure.shape,
            "azimuth": structure.azimuth,
            "ratio": None if structure.zonal else structure.ratio,
        }
        values.update(
            {f"{index}.{name}": value for name, value in own.items() if value is not None}
        )
    return values


def _with_structure(model: Model, index: int, structure: Structure) -> Model:
    return replace(
        model, structures=(*model.structures[:index], structure, *model.structures[index + 1 :])
    )


def variogram_alone(
    model: Model | None, values: np.ndarray, scale: str = "none"
) -> tuple[Model | None, list[Note]]:
    """For a method that takes no treatment, and works on these values under the named transform."""
    if model is None or model.treatment == UNTREATED:
        return model, []
    restated = model.with_treatment(Treatment(scale), values)
    return replace(restated, treatment=UNTREATED), [VariogramAlone()]


def with_value(model: Model, name: str, value: float | None) -> Model:
    """None leaves the value to be fitted."""
    index, _, attribute = name.rpartition(".")
    change: dict[str, Any] = (
        {"reach": value, "reach_is_scale": False} if attribute == "range" else {attribute: value}
    )
    if not index:
        return replace(model, **change)
    return _with_structure(model, int(index), replace(model.structures[int(index)], **change))


def with_family(model: Model, index: int, family: str, reach: float = 0.0) -> Model:
    """Another form with about the same curve. ``reach`` serves if the old one had no range."""
    old, kind = model.structures[index], FAMILIES[family]
    reach = old.range if old.kind.bounded else reach or 1.0
    sill = given(old.sill) * (1 if old.kind.bounded else reach**old.function.shape)
    shape = (1.5 if family == "matern" else 1.0) if kind.shape_name else None
    new = replace(old, family=family, sill=sill, reach=reach, reach_is_scale=False, shape=shape)
    if not kind.bounded:
        new = replace(new, sill=sill / reach**new.function.shape, reach=None)
    return _with_structure(model, index, new)


def with_structure_added(model: Model, reach: float) -> Model:
    """A small spherical structure, shorter than any other."""
    shortest = min([reach, *(s.range for s in model.structures)])
    sill = model.variance_within(reach) / 10
    return replace(
        model, structures=(*model.structures, Structure("spherical", sill, shortest / 3))
    )


def with_anisotropy(outline: Model, wanted: bool) -> Model:
    """With an anisotropy still to be fitted, or with none."""
    azimuth, ratio = (None, None) if wanted else (0.0, 1.0)
    structures = (replace(s, azimuth=azimuth, ratio=ratio, zonal=False) for s in outline.structures)
    return replace(outline, structures=tuple(structures))


def outline_of(model: Model, locks: Collection[str]) -> Model:
    """What a fit should find anew. A zero error and the lack of anisotropy count as held."""
    outline = model
    for name, value in values_of(model).items():
        index, _, attribute = name.rpartition(".")
        structure = model.structures[int(index)] if index else None
        idle = (name == "error" and value == 0) or (
            attribute in ("azimuth", "ratio") and structure and structure.is_isotropic
        )
        # A slope is in units that depend on the exponent.
        tied = (
            attribute == "shape"
            and structure
            and not structure.kind.bounded
            and f"{index}.sill" in locks
        )
        if not (name in locks or idle or tied):
            outline = with_value(outline, name, None)
    return outline


def handle_lags(model: Model, reach: float) -> list[float]:
    """Where the curve can be taken hold of: at zero for the nugget, then at each range.

    Ranges beyond ``reach`` are lined up just inside it.
    """
    if model.order:
        return []
    last = len(model.structures) - 1
    return [
        0.0,
        *(min(s.range, reach * 0.96 * 0.9 ** (last - i)) for i, s in enumerate(model.structures)),
    ]


def dragged(
    model: Model, handle: int, start: float, x: float, y: float, locks: Collection[str]
) -> Model:
    """The model whose curve follows a handle from the lag ``start`` to (x, y)."""
    if handle == 0:
        return model if "nugget" in locks else replace(model, nugget=max(y - given(model.error), 0))
    index = handle - 1
    structure = model.structures[index]
    if structure.kind.bounded and f"{index}.range" not in locks:
        x = max(x, start / 100)
        model = with_value(model, f"{index}.range", structure.range * x / start)
    else:
        x = start
    if f"{index}.sill" in locks:
        return model
    without, unit = (
        float(with_value(model, f"{index}.sill", sill).mean_variogram(np.array([x]))[0])
        for sill in (0.0, structure.sill or 1.0)
    )
    sill = (structure.sill or 1.0) * (y - without) / (unit - without)
    return with_value(model, f"{index}.sill", max(sill, 1e-6 * (structure.sill or 1.0)))


def axis_ends(model: Model, reach: float) -> list[tuple[float, float]]:
    """Of the main structure's ellipse, drawn within ``reach``: the long axis, then the short."""
    main = model.main_structure
    if main is None:
        return []
    length, angle = min(main.range, 0.95 * reach), math.radians(given(main.azimuth))
    east, north = length * math.sin(angle), length * math.cos(angle)
    return [(east, north), (north * given(main.ratio), -east * given(main.ratio))]


def turned(
    model: Model, handle: int, length: float, x: float, y: float, locks: Collection[str]
) -> Model:
    """With one of those ends at the lag (x, y). ``length`` is that of the long axis, as drawn."""
    azimuth = float(round(math.degrees(math.atan2(x, y)) - 90 * handle) % 180)
    for index, structure in enumerate(model.structures):
        # A circle has no direction to turn.
        ratio = 0.5 if structure.ratio == 1 else given(structure.ratio)
        if handle:
            ratio = round(float(np.clip(math.hypot(x, y) / length, 0.05, 1)), 2)
        for name, value in (f"{index}.azimuth", azimuth), (f"{index}.ratio", ratio):
            if name not in locks and not structure.zonal:
                model = with_value(model, name, value)
    return model
