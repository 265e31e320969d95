"""Rearranges a table for the formats that have no ordinary geometry with fields beside it."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsGeometry,
    QgsWkbTypes,
)

from ..crs import WGS84, Workspace
from ..features import Table
from ..lasting_crs import lasting_crs
from ..projecting import in_degrees, transform_between
from .placement import Placement

WORKBOOKS = ("XLSX", "ODS")
_KINDS = QgsWkbTypes.Type


def in_crs(table: Table, crs: QgsCoordinateReferenceSystem) -> Table:
    if crs == table.crs or not table.has_geometry:
        return table
    transform = transform_between(table.crs, crs, QgsCoordinateTransformContext())
    shapes = [QgsGeometry(shape) for shape in table.shapes()]
    for row, shape in enumerate(shapes):
        try:
            shape.transform(transform)
        except QgsCsException:
            shapes[row] = QgsGeometry()
    return replace(table, geometries=shapes, crs=crs)


def laid_out(table: Table, driver: str) -> Table:
    """The table as it goes to a file of this format."""
    if not table.has_geometry:
        # Without a type of shape there would be no .shp, and SQLite would not list the table.
        return (
            replace(table, wkb_type=_KINDS.Point)
            if driver in ("ESRI Shapefile", "SQLite")
            else table
        )
    if driver == "CSV":
        return _with_wkt(_with_coordinates(table))
    if driver in WORKBOOKS:
        return _without_shapes(_with_coordinates(table))
    if driver == "GPX":
        return _located(_named(table))
    if driver == "DXF":
        return _at_their_heights(table)
    return table


def _without_shapes(table: Table) -> Table:
    return replace(table, geometries=[QgsGeometry()] * len(table), wkb_type=_KINDS.NoGeometry)


def _with_columns(table: Table, columns: dict[str, np.ndarray]) -> Table:
    """These follow the table's own columns, under names that none of those has."""
    own = {name: table.columns[wanted] for wanted, name in table.names().items()}
    taken = {name.lower() for name in table.fields().names()}
    for wanted, column in columns.items():
        name, number = wanted, 1
        while name.lower() in taken:
            number += 1
            name = f"{wanted}_{number}"
        own[name] = column
    return replace(table, columns=own, exact_names=True)


def _with_coordinates(table: Table) -> Table:
    """For points: x and y, and longitude and latitude, unless columns hold them already."""
    if QgsWkbTypes.flatType(table.wkb_type) != _KINDS.Point:
        return table
    places = [(np.nan, np.nan) if one.isEmpty() else tuple(one.asPoint()) for one in table.shapes()]
    xy, pairs = np.reshape(places, (-1, 2)), {}
    on_earth = Placement(table.crs, 0, 0).on_earth() is not None
    if not on_earth or not in_degrees(table.crs):
        pairs["x", "y"] = xy
    if on_earth:
        earth = Workspace(lasting_crs(WGS84), QgsCoordinateTransformContext())
        pairs["longitude", "latitude"] = earth.points_from(xy, table.crs)
    present = [table.column(name) for name in table.fields().names()]

    def is_present(coordinate: np.ndarray) -> bool:
        known = np.flatnonzero(np.isfinite(coordinate))
        return any(all(column[row] == coordinate[row] for row in known) for column in present)

    for names, pair in pairs.items():
        if not (len(pair) and all(map(is_present, pair.T))):
            table = _with_columns(table, dict(zip(names, pair.T)))
    return table


def _with_wkt(table: Table) -> Table:
    """GDAL reads the CRS from this column's name, so the CSV needs no other file beside it."""
    code = table.crs.authid()
    name = f"_WKT_{code.replace(':', '_')}" if code.startswith("EPSG:") else "WKT"
    texts = np.array(["" if one.isEmpty() else one.asWkt(9) for one in table.shapes()], object)
    return _without_shapes(_with_columns(table, {name: texts}))


def _named(table: Table) -> Table:
    """A waypoint is named by the first text that tells it from all others, else by its number."""
    fields = table.fields().names()
    if "name" in map(str.lower, fields):
        return table
    for column in map(table.column, fields):
        if all(text and isinstance(text, str) for text in column) and len(set(column)) == len(
            table
        ):
            return _with_columns(table, {"name": np.array(column, object)})
    return _with_columns(table, {"name": np.arange(1, len(table) + 1).astype(str)})


def _located(table: Table) -> Table:
    """Only the features that have a shape."""
    shapes = table.shapes()
    rows = [row for row, shape in enumerate(shapes) if not shape.isEmpty()]
    return replace(
        table,
        columns={name: np.asarray(column)[rows] for name, column in table.columns.items()},
        geometries=[shapes[row] for row in rows],
        originals=[table.originals[row] for row in rows] if table.originals else (),
    )


def _at_their_heights(table: Table) -> Table:
    """Contour lines as CAD programs take them: at their height, and in a layer named after it."""
    levels, lines = table.column("level"), [QgsGeometry(one) for one in table.shapes()]
    for line, level in zip(lines, levels):
        line.get().addZValue(level)
    names = np.array([f"{level:.12g}" for level in levels], object)
    return Table({"Layer": names}, lines, _KINDS.LineStringZ, table.crs)
