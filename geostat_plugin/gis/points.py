"""The one reader of point layers."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from qgis.core import QgsFeature, QgsGeometry, QgsVectorLayer, QgsWkbTypes
from qgis.PyQt.QtCore import QUrl, QUrlQuery

from ..engine.runtime.progress import Progress
from .problems import InputError, Remarks
from .sources import VectorSource
from .translation import tr

_POLYGON = QgsWkbTypes.GeometryType.PolygonGeometry
_NOWHERE = [(math.nan, math.nan, math.nan)]
_POINT, _LINE = QgsWkbTypes.GeometryType.PointGeometry, QgsWkbTypes.GeometryType.LineGeometry


@dataclass(frozen=True)
class PointTable:
    """A row for each point, in the layer's CRS. A feature without a location has a row of NaN.

    ``columns`` holds raw attribute values by field name, and the Z values under the empty name.
    A row that is a polygon has its centroid for a place, and its geometry in ``polygons``.
    """

    xy: np.ndarray
    ids: np.ndarray
    columns: dict[str, list[Any]]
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
    places: list[tuple[float, float, float]] = []
    ids: list[int] = []
    columns: list[list[Any]] = [[] for _ in named]
    features, split = [], 0
    for number, feature in enumerate(source.features(None if keep_features else indexes)):
        if number % 2000 == 0:
            progress.step(min(number / source.count, 1))
        geometry = feature.geometry()
        if takes_polygons and geometry.type() == _POLYGON and not geometry.isEmpty():
            polygons[len(ids)], geometry = geometry, geometry.centroid()
        parts = point_parts(geometry, source, key)
        split += len(parts) > 1
        for part in parts:
            places.append(part)
            ids.append(feature.id())
            for column, index in zip(columns, indexes):
                column.append(feature[index])
            if keep_features:
                features.append(feature)
    table = np.array(places, dtype=float).reshape(-1, 3)
    _check_located(table, source, key)
    _point_out_unread_rows(source, remarks)
    if split and not holds_lines(source):
        message = tr(
            "{count} feature(s) have several points. Each point counts as a sample with its "
            "feature's value."
        )
        remarks.warn(message.format(count=split))
    found = dict(zip(named, columns)) | ({"": table[:, 2].tolist()} if "" in fields else {})
    return PointTable(table[:, :2], np.array(ids), found, features, polygons)


def holds_lines(source: VectorSource) -> bool:
    return bool(QgsWkbTypes.geometryType(source.wkb_type) == _LINE)


def point_parts(
    geometry: QgsGeometry, source: VectorSource, key: str
) -> list[tuple[float, float, float]]:
    if geometry.isEmpty():
        return _NOWHERE
    if geometry.type() != _POINT and not holds_lines(source):
        raise not_points(source, key)
    if geometry.isMultipart() or geometry.type() == _LINE:
        return [(point.x(), point.y(), point.z()) for point in geometry.vertices()] or _NOWHERE
    point = geometry.constGet()
    return [(point.x(), point.y(), point.z())]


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


def _check_located(table: np.ndarray, source: VectorSource, key: str) -> None:
    if np.isfinite(table[:, :2]).any():
        return
    if len(table) or source.provider == "delimitedtext":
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
