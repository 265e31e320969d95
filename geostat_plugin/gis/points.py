"""The one reader of point layers."""

from __future__ import annotations

import math
from array import array
from collections.abc import Mapping, MutableSequence, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np
from qgis.core import QgsFeature, QgsGeometry, QgsPoint, QgsVectorLayer, QgsWkbTypes
from qgis.PyQt.QtCore import QUrl, QUrlQuery

from ..engine.runtime.progress import Progress
from .columns import is_empty
from .problems import InputError, Remarks
from .sources import VectorSource
from .translation import tr

_POLYGON = QgsWkbTypes.GeometryType.PolygonGeometry
_FEATURES_AT_ONCE = 200
_NOWHERE = [(math.nan, math.nan, math.nan)]
_POINT, _LINE = QgsWkbTypes.GeometryType.PointGeometry, QgsWkbTypes.GeometryType.LineGeometry

Column = MutableSequence[Any]


@dataclass(frozen=True)
class PointTable:
    """A row for each point, in the layer's CRS. A feature without a location has a row of NaN.

    ``columns`` holds raw attribute values by field name, and the Z values under the empty name.
    A row that is a polygon has its centroid for a place, and its geometry in ``polygons``.
    """

    xy: np.ndarray
    ids: np.ndarray
    columns: Mapping[str, Sequence[Any]]
    features: list[QgsFeature]
    polygons: dict[int, QgsGeometry]

    def take(self, rows: np.ndarray) -> PointTable:
        columns = {name: [cells[row] for row in rows] for name, cells in self.columns.items()}
        return PointTable(self.xy[rows], self.ids[rows], columns, [], {})


def read_points(
    source: VectorSource,
    fields: list[str],
    key: str,
    remarks: Remarks,
    progress: Progress,
    keep_features: bool = False,
    takes_polygons: bool = False,
) -> PointTable:
    _check_geometry(source, key, takes_polygons)
    named, polygons = [name for name in fields if name], dict[int, QgsGeometry]()
    indexes = [field_index(source, name) for name in named]
    # As Python's objects, millions of numbers would take four times the memory.
    places, heights, ids = array("d"), array("d"), array("q")
    columns: list[Column] = [array("d") for _ in named]
    features, split, read = list[QgsFeature](), 0, 0
    may_be_area = takes_polygons and QgsWkbTypes.geometryType(source.wkb_type) != _POINT
    waiting = source.features(None if keep_features else indexes)
    while some := list(islice(waiting, _FEATURES_AT_ONCE)):
        progress.step(min(read / source.count, 1))
        read, rows, parts = read + len(some), list[QgsFeature](), list[tuple[float, float, float]]()
        for feature in some:
            geometry = feature.geometry()
            if may_be_area and geometry.type() == _POLYGON and not geometry.isEmpty():
                polygons[len(ids) + len(rows)], geometry = geometry, geometry.centroid()
            own = point_parts(geometry, source, key)
            split += len(own) > 1
            parts += own
            rows += [feature] * len(own)
        table = np.array(parts)
        places.frombytes(table[:, :2].tobytes())
        heights.frombytes(table[:, 2].tobytes() if "" in fields else b"")
        ids.extend(feature.id() for feature in rows)
        columns = [_extended(c, [row[index] for row in rows]) for c, index in zip(columns, indexes)]
        features += rows * keep_features
    xy = np.array(places).reshape(-1, 2)
    _check_located(xy, source, key)
    _point_out_unread_rows(source, remarks)
    if split and not holds_lines(source):
        message = tr(
            "{count} feature(s) have several points. Each point counts as a sample with its "
            "feature's value."
        )
        remarks.warn(message.format(count=split))
    found = dict(zip(named, columns)) | ({"": heights} if "" in fields else {})
    return PointTable(xy, np.array(ids), found, features, polygons)


def _extended(column: Column, cells: list[Any]) -> Column:
    """It stays packed, with NaN for NULL, until it meets anything but a real number."""
    if isinstance(column, array):
        if all(type(cell) is float or is_empty(cell) for cell in cells):
            cells = [cell if type(cell) is float else math.nan for cell in cells]
        else:
            column = [None if math.isnan(cell) else cell for cell in column]
    column.extend(cells)
    return column


def holds_lines(source: VectorSource) -> bool:
    return bool(QgsWkbTypes.geometryType(source.wkb_type) == _LINE)


def point_parts(
    geometry: QgsGeometry, source: VectorSource, key: str
) -> list[tuple[float, float, float]]:
    if type(point := geometry.constGet()) is QgsPoint:
        return [(point.x(), point.y(), point.z())]
    if geometry.isEmpty():
        return _NOWHERE
    if geometry.type() != _POINT and not holds_lines(source):
        raise not_points(source, key)
    return [(point.x(), point.y(), point.z()) for point in geometry.vertices()] or _NOWHERE


def field_index(source: VectorSource, field: str) -> int:
    index = int(source.fields.lookupField(field))
    if index < 0:
        message = tr("Layer “{layer}” has no field “{field}”. Its fields are: {fields}.")
        names = ", ".join(source.fields.names()[:30])
        raise InputError(message.format(layer=source.name, field=field, fields=names), "FIELD")
    return index


def _point_out_unread_rows(source: VectorSource, remarks: Remarks) -> None:
    """QGIS drops the rows of a text file whose coordinates it cannot read, and hardly says so."""
    if source.provider == "delimitedtext" and not source.selected_only:
        address = QUrl.fromEncoded(source.uri.encode())
        query = QUrlQuery(address)
        for name in "geomType", "xField", "yField", "wktField", "watchFile":
            query.removeAllQueryItems(name)
        query.addQueryItem("geomType", "none")
        address.setQuery(query)
        rows = QgsVectorLayer(
            bytes(address.toEncoded()).decode(), "", source.provider
        ).featureCount()
        if rows > source.count:
            message = tr(
                "QGIS left out {count} row(s) of the text file, whose coordinates it could not "
                "read. "
                "Check them for a stray decimal comma or unit."
            )
            remarks.warn(message.format(count=rows - source.count))


def require_geometry(source: VectorSource, key: str) -> None:
    if source.wkb_type == QgsWkbTypes.Type.NoGeometry and "xField" in source.uri:
        raise _unlocated(source, key)
    if source.wkb_type == QgsWkbTypes.Type.NoGeometry:
        message = tr(
            "Layer “{layer}” is a table without geometry. Turn it into points first, with "
            "“Import samples from a table”."
        )
        raise InputError(message.format(layer=source.name), key)


def _check_geometry(source: VectorSource, key: str, takes_polygons: bool) -> None:
    require_geometry(source, key)
    if QgsWkbTypes.geometryType(source.wkb_type) == _POLYGON and not takes_polygons:
        raise not_points(source, key)


def not_points(source: VectorSource, key: str) -> InputError:
    message = tr(
        "Layer “{layer}” holds polygons, or a mixture of shapes. This tool needs points or "
        "contour lines. Kriging, Predict, Variogram and Cross-validation take polygons."
    )
    return InputError(message.format(layer=source.name), key)


def _unlocated(source: VectorSource, key: str) -> InputError:
    message = tr(
        "No feature of layer “{layer}” has a location. If it comes from a text file, check its "
        "X and Y columns, its encoding, and whether its coordinates have a decimal comma."
    )
    return InputError(message.format(layer=source.name), key)


def _check_located(xy: np.ndarray, source: VectorSource, key: str) -> None:
    if np.isfinite(xy).any():
        return
    if len(xy) or source.provider == "delimitedtext":
        raise _unlocated(source, key)
    if source.selected_only:
        message = tr(
            "No feature of layer “{layer}” is selected. Select some, or use the whole layer."
        )
    else:
        message = tr("Too few points: layer “{layer}” has no features. Check its filter.")
    raise InputError(message.format(layer=source.name), key)


def point_out_strays(xy: np.ndarray, shown: np.ndarray, remarks: Remarks) -> None:
    """Warn of a few points far from all the rest. ``shown`` has the layer's own coordinates."""
    rows = np.flatnonzero(np.isfinite(xy).all(axis=1))
    if len(rows) < 5:
        return
    distance = np.hypot(*(xy[rows] - np.median(xy[rows], axis=0)).T)
    ranked = np.sort(distance)[-max(len(rows) // 20, 1) - 1 :]
    leaps = np.flatnonzero((ranked[1:] > 8 * ranked[:-1]) & (ranked[:-1] > 0))
    if leaps.size:
        x, y = shown[rows[distance.argmax()]]
        message = tr(
            "{count} point(s) lie far from all the rest, such as the one at ({x:.10g}, {y:.10g}). "
            "They stretch the map and coarsen its cells. If their coordinates are wrong, "
            "correct them or filter them out."
        )
        remarks.warn(message.format(count=len(ranked) - 1 - int(leaps[0]), x=x, y=y))
