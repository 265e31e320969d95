"""Reads a table's file again, and compares it with what was written."""

from __future__ import annotations

import math
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from osgeo import ogr
from qgis.core import NULL, QgsCoordinateReferenceSystem, QgsGeometry

from ..features import Table
from .placement import crs_read_from

# A number that is kept as text may be off by a share of itself, or of the largest in its field.
_ROUNDING, _NOISE = 1e-6, 1e-9


class ReadBack(NamedTuple):
    """A file's first layer: its columns, its first shape and its CRS."""

    columns: list[list[Any]]
    shape: QgsGeometry
    crs: QgsCoordinateReferenceSystem


def read_back(path: Path) -> ReadBack | None:
    with suppress(RuntimeError):
        store = ogr.Open(str(path))
        if store is None or not store.GetLayerCount():
            return None
        layer, shape = store.GetLayer(0), QgsGeometry()
        columns: list[list[Any]] = [[] for _ in range(layer.GetLayerDefn().GetFieldCount())]
        for feature in layer:
            for index, column in enumerate(columns):
                column.append(feature.GetField(index))
            if shape.isNull() and feature.GetGeometryRef() is not None:
                shape = QgsGeometry.fromWkt(feature.GetGeometryRef().ExportToIsoWkt())
        return ReadBack(columns, shape, crs_read_from(layer.GetSpatialRef()))
    return None


def changed_fields(table: Table, read: ReadBack) -> list[str]:
    """Those whose values are in no column of the file. Formats rename and reorder fields."""

    def is_kept(written: list[Any]) -> bool:
        numbers = (abs(one) for one in written if isinstance(one, float) and math.isfinite(one))
        is_same = partial(_is_same, noise=_NOISE * max(numbers, default=0))
        return any(
            len(column) == len(written) and all(map(is_same, written, column))
            for column in read.columns
        )

    return [name for name in table.fields().names() if not is_kept(table.column(name))]


def _is_same(written: Any, read: Any, noise: float) -> bool:
    """Of numbers and text. Each format has its own way to spell a date or a truth value."""
    if isinstance(written, str):
        # A CSV guards a formula with an apostrophe, and many formats trim spaces.
        return written.strip().lstrip("'") == str("" if read is None else read).lstrip("'").strip()
    if type(written) in (int, float) and math.isfinite(written):
        try:
            return math.isclose(written, float(read), rel_tol=_ROUNDING, abs_tol=noise)
        except (TypeError, ValueError):
            return False
    is_missing = isinstance(written, float) or written is None or written == NULL
    return read in (None, "") if is_missing else True
