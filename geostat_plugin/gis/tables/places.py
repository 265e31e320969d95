"""The coordinates in a table, and the CRS that they are in."""

from __future__ import annotations

import math

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransformContext

from ..crs import WGS84, Workspace
from ..lasting_crs import lasting_crs
from ..number_text import is_missing, plain_form, readings_of
from ..problems import InputError, Remarks
from ..projecting import in_degrees
from ..translation import tr
from .axes import further_parts
from .degrees import read_angle
from .layout import Layout

# In degrees. A CRS is often used a little beyond the area that it is meant for.
_LEEWAY = 3


def coordinates(
    layout: Layout, index: int, typed: np.ndarray, mark: str | None
) -> tuple[np.ndarray, set[str]]:
    """NaN where one cannot be read. If they are written as angles, also their hemispheres."""
    parts = [index, *further_parts(layout.names, index)]
    following = parts[-1] + 1
    if following < len(layout.names) and _are_hemispheres(layout.column(following)):
        parts.append(following)
    if typed.dtype != object and len(parts) == 1:
        return typed.astype(float), set()
    texts = [" ".join(cells[part] for part in parts).strip() for _, cells in layout.rows]
    readings = [readings_of(plain_form(text), mark or ".,") for text in texts]
    proofs = {next(iter(found)) for found in readings if len(found) == 1}
    values, sides = np.full(len(texts), math.nan), set()
    for row, (text, found) in enumerate(zip(texts, readings)):
        if len(set(found.values())) == 2:
            if len(proofs) != 1 and "," in text:
                message = tr(
                    "The coordinate “{text}” may be a decimal number or thousands. Set “Decimal "
                    "mark”."
                )
                raise InputError(message.format(text=text), "DECIMAL_MARK")
            found = {"": found[next(iter(proofs)) if len(proofs) == 1 else "."]}
        if found:
            limit, number = next(iter(found.values()))
            values[row] = math.nan if limit else number
        elif angle := read_angle(text):
            values[row] = angle[0]
            sides.add(angle[1])
    return values, sides


def _are_hemispheres(cells: list[str]) -> bool:
    return any(cells) and set(cells) <= {"N", "S", "E", "W", ""}


def point_out_unread(layout: Layout, xy: np.ndarray, x: int, y: int, remarks: Remarks) -> None:
    lost = [layout.rows[row] for row in np.flatnonzero(np.isnan(xy).any(axis=1))]
    if not lost:
        return
    number, cells = max(lost, key=lambda row: not is_missing(plain_form(row[1][x])))
    facts = {"count": len(lost), "row": number, "x": cells[x][:30], "y": cells[y][:30]}
    if len(lost) == len(xy):
        message = tr(
            "No row has coordinates that can be read. Row {row} has “{x}” and “{y}”. Check the X "
            "and Y columns."
        )
        raise InputError(message.format(**facts), "X_FIELD")
    message = tr(
        "{count} row(s) have no coordinates that can be read, such as row {row} with “{x}” and "
        "“{y}”. They are kept, without a place on the map."
    )
    remarks.warn(message.format(**facts))


def check_fit(xy: np.ndarray, crs: QgsCoordinateReferenceSystem, remarks: Remarks) -> None:
    """Refuse coordinates that cannot be in this CRS, and point out unlikely ones."""
    middle = np.nanmedian(xy, axis=0)
    facts = {"x": middle[0], "y": middle[1], "crs": crs.userFriendlyIdentifier()}
    both = np.array([middle, middle[::-1]])
    if in_degrees(crs):
        fits, swapped = (np.abs(both) <= [360, 90]).all(axis=1)
    elif (area := crs.bounds()).isEmpty():
        return
    else:
        globe = Workspace(lasting_crs(WGS84), QgsCoordinateTransformContext())
        area.grow(_LEEWAY)
        fits, swapped = (area.contains(*place) for place in globe.points_from(both, crs).tolist())
    if fits:
        return
    message = tr("Coordinates such as ({x:.10g}, {y:.10g}) lie outside the area of {crs}.")
    remedy = tr("They would fit with X and Y swapped.") if swapped else tr("Check the CRS.")
    text = f"{message.format(**facts)} {remedy}"
    if in_degrees(crs):
        raise InputError(text, "CRS")
    remarks.warn(text)
