"""Reads what makes a sample more than a value at an exact point."""

from __future__ import annotations

import math
from typing import Any, Callable

import numpy as np
from qgis.core import QgsUnitTypes

from ...engine.runtime.errors import LargerThanTheArea
from ...engine.runtime.progress import Progress
from ...engine.survey.dip_readings import with_dips
from ...engine.survey.grid import round_size
from ...engine.survey.samples import Samples
from ...gis.area import note_missing_crs
from ...gis.columns import column_values
from ...gis.crs import Workspace
from ...gis.number_text import ValueRules
from ...gis.points import PointTable, read_points
from ...gis.problems import InputError, Remarks
from ...gis.translation import tr
from .request import Request

BOUND_FIELDS = {"at_least": "AT_LEAST_FIELD", "at_most": "AT_MOST_FIELD"}
_SQUARE_METRES = {"ha": 1e4, "km²": 1e6}
# The numbers of one field, by its name.
Column = Callable[[str], np.ndarray]


def area_unit(request: Request, workspace: Workspace) -> tuple[float, str]:
    """What totals are mapped per: its size in the CRS's units, and its name. Zero for means."""
    kind, crs = request["POLYGON_VALUES"], workspace.crs
    if kind in _SQUARE_METRES:
        metres = QgsUnitTypes.DistanceUnit.DistanceMeters
        factor = QgsUnitTypes.fromUnitToUnitFactor(metres, crs.mapUnits()) if crs.isValid() else 1
        return _SQUARE_METRES[kind] * factor**2, kind
    return float(kind == "totals"), f"{workspace.unit}²" if workspace.unit else tr("unit of area")


def variances(request: Request, key: str, column: Column, count: int) -> np.ndarray:
    """From a standard deviation under ``key``, and one for each point under ``key``_FIELD."""
    found = np.full(count, (request[key] or 0.0) ** 2)
    if name := request[f"{key}_FIELD"]:
        deviation = column(name)
        found += np.where(deviation < 0, math.nan, deviation**2)
    return found


def position_errors(request: Request, column: Column, xy: np.ndarray) -> np.ndarray:
    """Standard deviations. One beyond the survey's length would leave no sample a place."""
    common, placed = request["POSITION_ERROR"], xy[np.isfinite(xy).all(axis=1)]
    length = math.hypot(*np.ptp(placed, axis=0)) if common and len(placed) else 0
    if length and common > length:
        raise LargerThanTheArea("position_error", common, length, round_size(length / 100))
    return variances(request, "POSITION_ERROR", column, len(xy)) ** 0.5


def bounds_of(
    request: Request, values: np.ndarray, column: Column, remarks: Remarks
) -> dict[str, Any]:
    """The arguments of ``Samples`` for the fields of bounds."""
    ends = {name: column(field) for name, field in request.given(**BOUND_FIELDS).items()}
    if ends:
        used = int((np.isnan(values) & np.isfinite(list(ends.values())).any(axis=0)).sum())
        if used:
            remarks.say(
                tr("Rows that took their bounds for lack of a value: {count}.").format(count=used)
            )
        else:
            remarks.warn(
                tr(
                    "The fields of bounds were not used, as each of their rows has a value. Leave "
                    "the value empty where only a bound is known."
                )
            )
    return ends


def further_layer(
    request: Request,
    key: str,
    field_keys: list[str],
    workspace: Workspace,
    remarks: Remarks,
    progress: Progress,
) -> PointTable:
    """The layer under ``key``, which needs all these fields. Only AREAS may hold polygons."""
    for needed in field_keys:
        if not request[needed]:
            message = tr("“{layer}” needs “{parameter}” too. Choose it, or leave both empty.")
            labels = {"layer": request.labels[key], "parameter": request.labels[needed]}
            raise InputError(message.format(**labels), needed)
    note_missing_crs(request[key], workspace, remarks)
    fields = [request[one] for one in field_keys]
    return read_points(request[key], fields, key, remarks, progress, False, key == "AREAS")


def with_measured_dips(
    samples: Samples,
    request: Request,
    workspace: Workspace,
    rules: ValueRules,
    remarks: Remarks,
    progress: Progress,
) -> Samples:
    keys = ["DIP_FIELD", "DIP_DIRECTION_FIELD"]
    table = further_layer(request, "DIPS", keys, workspace, remarks, progress)
    dips, directions = (
        column_values(table.columns[request[key]], request[key], rules, remarks)[0] for key in keys
    )
    xy = workspace.points_from(table.xy, request["DIPS"].crs)
    return with_dips(
        samples, xy, dips, directions, request["DIP_ERROR"], length=request["DIP_LENGTH"]
    )
