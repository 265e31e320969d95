"""Reads and writes the model text. It is parsed, never evaluated."""

from __future__ import annotations

from typing import NamedTuple

from ..runtime.errors import ModelWithoutVariance
from . import text_errors as errors
from .cursor import Cursor, write_number
from .families import FAMILIES, Family
from .structure import Structure
from .treatment import Treatment
from .treatment_text import TERMS, TreatmentReader, treatment_terms

MAX_CHARACTERS = 8000
MAX_STRUCTURES = 16

_NOISES = ("nugget", "error")
_LIMITS = {
    **dict.fromkeys(("sill", "slope", *_NOISES), (0.0, 1e100)),
    **dict.fromkeys(("range", "scale"), (1e-30, 1e30)),
    **dict.fromkeys(("azimuth", "zonal"), (-360.0, 360.0)),
    "ratio": (1e-6, 1.0),
}
_EXCLUSIVE = ({"range", "scale"}, {"zonal", "azimuth"}, {"zonal", "ratio"})


class Terms(NamedTuple):
    structures: tuple[Structure, ...]
    nugget: float | None
    error: float | None
    treatment: Treatment


def read_terms(text: str) -> Terms:
    if len(text) > MAX_CHARACTERS:
        raise errors.TooLong(MAX_CHARACTERS + 1, "", MAX_CHARACTERS, MAX_STRUCTURES)
    cursor = Cursor(text)
    structures: list[Structure] = []
    noises: dict[str, float | None] = {}
    treatment = TreatmentReader()
    while True:
        position, name = cursor.take()
        name = name.replace("é", "e")
        if name in noises:
            raise errors.Repeated(position, name, name)
        if name in _NOISES:
            noises[name] = _read_noise(cursor, name)
        elif name in TERMS:
            treatment.read(cursor, position, name)
        elif name not in FAMILIES:
            raise errors.UnknownTerm(position, name, ", ".join([*_NOISES, *FAMILIES, *TERMS]))
        elif len(structures) == MAX_STRUCTURES:
            raise errors.TooLong(position, name, MAX_CHARACTERS, MAX_STRUCTURES)
        else:
            structures.append(_read_structure(cursor, FAMILIES[name], position))
        if not cursor.peek():
            break
        cursor.expect("+")

    error = noises.get("error", 0.0)
    # A model that is fitted anyway gets a nugget unless it says otherwise.
    fitted = error is not None and not all(s.is_complete for s in structures)
    nugget = noises.get("nugget", None if fitted else 0.0)
    if nugget == error == 0 and all(s.sill == 0 for s in structures):
        raise ModelWithoutVariance
    return Terms(tuple(structures), nugget, error, treatment.found)


def _read_noise(cursor: Cursor, name: str) -> float | None:
    cursor.expect("(")
    if cursor.peek().lower() == "sill":
        cursor.take()
        cursor.expect("=")
    value = None if cursor.peek() == ")" else cursor.value(name, _LIMITS[name])
    cursor.expect(")")
    return value


def _read_structure(cursor: Cursor, family: type[Family], start: int) -> Structure:
    values = _read_parameters(cursor, family)
    shape = values.get(family.shape_name or "")
    if family.shape_name and shape is None and values.get("slope") is not None:
        raise errors.SlopeNeedsExponent(start, family.name)
    # Half an anisotropy asks for the other half to be fitted.
    azimuth = values.get("azimuth", None if "ratio" in values else 0.0)
    ratio = values.get("ratio", None if "azimuth" in values else 1.0)
    if ratio == 1 and azimuth is None:
        azimuth = 0.0
    return Structure(
        family.name,
        sill=values.get("sill", values.get("slope")),
        reach=values.get("range", values.get("scale")),
        shape=shape,
        azimuth=values.get("zonal", azimuth),
        ratio=ratio,
        zonal="zonal" in values,
        reach_is_scale="scale" in values,
    )


def _read_parameters(cursor: Cursor, family: type[Family]) -> dict[str, float | None]:
    known = ["sill", "range", "scale"] if family.bounded else ["slope"]
    known += [*filter(None, [family.shape_name]), "azimuth", "ratio", "zonal"]
    limits = {name: _LIMITS.get(name, family.shape_limits) for name in known}
    return cursor.parameters(family.name, limits, _EXCLUSIVE)


def write_terms(model: Terms, digits: int | None) -> str:
    (structures, nugget, error, treatment), terms = model, []
    # A zero nugget may go unsaid only where reading the text back would not fit one.
    if nugget != 0 or not all(s.is_complete for s in structures):
        terms.append(f"nugget({write_number(nugget, digits)})")
    if error != 0:
        terms.append(f"error({write_number(error, digits)})")
    for structure in structures:
        values = _parameters(structure).items()
        inner = ", ".join(f"{name}={write_number(value, digits)}" for name, value in values)
        terms.append(f"{structure.family}({inner})")
    return " + ".join([*terms, *treatment_terms(treatment, digits)])


def _parameters(structure: Structure) -> dict[str, float | None]:
    kind = structure.kind
    values = {"sill" if kind.bounded else "slope": structure.sill}
    if kind.bounded:
        values["scale" if structure.reach_is_scale else "range"] = structure.reach
    if kind.shape_name:
        values[kind.shape_name] = structure.shape
    if structure.zonal:
        values["zonal"] = structure.azimuth
    elif (structure.azimuth, structure.ratio) != (0, 1):
        values.update(azimuth=structure.azimuth, ratio=structure.ratio)
    return values
