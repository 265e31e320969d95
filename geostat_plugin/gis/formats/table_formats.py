"""Writes a table to a file of any format, so that it is read back as it was, or refuses to."""

from __future__ import annotations

import math
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsGeometry,
    QgsVectorFileWriter,
    QgsWkbTypes,
)
from qgis.PyQt.QtGui import QTransform

from ...engine.runtime.progress import SILENT, Progress
from ..crs import WGS84
from ..crs_codes import has_standard_code
from ..features import Table, incomplete, write_table
from ..gdal_failures import quiet_gdal
from ..lasting_crs import lasting_crs
from ..local_grids import crs_or_stand_in, is_local, real_crs
from ..places import Place
from ..problems import InputError, Remarks, WriteError
from ..projecting import in_degrees
from ..translation import tr
from ..wording import crs_name
from .placement import Placement, typical_placement
from .read_back import changed_fields, read_back
from .table_layouts import WORKBOOKS, in_crs, laid_out
from .trials import UnfitFormat, moved, needs_degrees, not_readable, not_writable, trial_path

_SHAPES = QgsWkbTypes.GeometryType
# The shapes of a trial.
_TWO_PARTS = {
    _SHAPES.PointGeometry: "MultiPoint((0 0), (1 1))",
    _SHAPES.LineGeometry: "MultiLineString((0 0, 1 2, 3 1), (5 5, 6 7))",
    _SHAPES.PolygonGeometry: (
        "MultiPolygon(((0 0, 0 6, 6 0, 0 0), (1 1, 2 1, 1 2, 1 1)), ((7 7, 7 8, 8 7, 7 7)))"
    ),
}
# The field of a trial that has a missing value.
_GAPS = "gaps"


class TableFile(NamedTuple):
    """Where and how a table is written. ``key`` is its output's, and ``final`` is for messages."""

    path: Path
    final: Path
    driver: str
    key: str


def vector_driver(path: Path, key: str) -> str:
    # Such as .gpkg.zip.
    extensions = "".join(path.suffixes[-2:]), path.suffix
    driver = next(filter(None, map(QgsVectorFileWriter.driverForExtension, extensions)), "")
    if not driver:
        message = tr("The format of “{path}” is unknown. Use an extension such as .gpkg.")
        raise InputError(message.format(path=path.name), key)
    return str(driver)


def require_table_format(
    file: TableFile, wkb_type: Any, placement: Placement, has_gaps: bool
) -> QgsCoordinateReferenceSystem:
    """The CRS to write in: that of the data if the format keeps it, else WGS 84.

    ``has_gaps`` says whether some numbers are missing.
    """
    if file.driver == "GPKG":
        return placement.crs
    shapes = QgsWkbTypes.geometryType(wkb_type)
    if file.driver == "DXF":
        _require_drawing(file, placement)
        return placement.crs
    if file.driver == "GPX" and shapes != _SHAPES.PointGeometry:
        raise _unfit(file, tr("a GPX file is for waypoints, and this result is not points"))
    if file.driver in ("KML", "LIBKML") and shapes not in _TWO_PARTS:
        raise _unfit(file, tr("a KML file is for places, and this result is a plain table"))
    specimen = _specimen(wkb_type, placement, has_gaps)
    cause = _fault(file, specimen)
    if not cause:
        return placement.crs
    if earth := placement.on_earth():
        if not (cause := _fault(file, in_crs(specimen, earth.crs))):
            return earth.crs
    elif not _fault(file, _specimen(wkb_type, typical_placement(local=False), has_gaps)):
        cause = needs_degrees()
    raise _unfit(file, cause)


def _unfit(file: TableFile, cause: str) -> UnfitFormat:
    return UnfitFormat(file.final, cause, tr("Use .gpkg."), file.key)


def _require_drawing(file: TableFile, placement: Placement) -> None:
    """A DXF has no fields and no CRS. Only a height, and a CRS that has a name, survive that."""
    if file.key != "CONTOURS":
        remedy = tr("Use .gpkg. QGIS can then draw it with “Export Project to DXF”.")
        raise UnfitFormat(file.final, tr("a DXF has no fields"), remedy, file.key)
    if not (is_local(placement.crs) or has_standard_code(placement.crs)):
        cause = tr("a DXF has no CRS, and the working one is known by no code")
        remedy = tr("Choose the CRS of the drawing under “Working CRS”.")
        raise UnfitFormat(file.final, cause, remedy, file.key)


def _specimen(wkb_type: Any, placement: Placement, has_gaps: bool) -> Table:
    """Two features, with a field of each type."""
    columns: dict[str, Any] = {
        "count": [3, 4],
        "amount": [-1234.56789, 0.25],
        "label": ["≥ 5 µg", "b"],
    }
    if has_gaps:
        columns[_GAPS] = [1.5, math.nan]
    text = _TWO_PARTS.get(QgsWkbTypes.geometryType(wkb_type))
    if text is None:
        return Table(columns)
    shape, step = QgsGeometry.fromWkt(text), 1e-4 if in_degrees(placement.crs) else 10
    shape.transform(QTransform(step, 0, 0, step, placement.x, placement.y))
    if not QgsWkbTypes.isMultiType(wkb_type):
        shape = shape.asGeometryCollection()[0]
    return Table(columns, [shape, shape], shape.wkbType(), placement.crs)


def _fault(file: TableFile, specimen: Table) -> str:
    """What goes wrong with this small table. Empty if nothing does."""
    table = laid_out(specimen, file.driver)
    with trial_path(file.final.name) as path, quiet_gdal():
        try:
            write_table(table, path, file.final, file.driver, Remarks(), SILENT)
        except WriteError as failure:
            return not_readable() if failure.reason == incomplete() else not_writable(failure, path)
        read = read_back(moved(path))
    if read is None:
        return not_readable()
    if any(len(column) != len(specimen) for column in read.columns):
        return tr("that format would lose its shapes")
    changed = changed_fields(specimen, read)
    if changed == [_GAPS]:
        return tr("that format would turn its missing values into numbers")
    if changed:
        return tr("that format would lose its fields")
    if not specimen.has_geometry or file.driver in WORKBOOKS:
        return ""
    shape = specimen.shapes()[0]
    forms = {(one.type(), len(list(one.vertices()))) for one in (shape, read.shape)}
    if len(forms) > 1:
        return tr("that format would lose its shapes")
    if not _placement(shape, specimen.crs).is_kept_by(_placement(read.shape, read.crs)):
        return tr("that format would not keep its CRS")
    return ""


def _placement(shape: QgsGeometry, crs: QgsCoordinateReferenceSystem) -> Placement:
    vertex = shape.vertexAt(0)
    return Placement(crs, vertex.x(), vertex.y())


def export_table(table: Table, file: TableFile, remarks: Remarks, progress: Progress) -> None:
    """Says whatever the format makes of it that the user would not expect."""
    located = next((one for one in table.shapes() if not one.isEmpty()), None)
    placement = (
        _placement(located, table.crs) if located else typical_placement(is_local(table.crs))
    )
    crs = require_table_format(file, table.wkb_type, placement, table.has_gaps)
    facts = {"path": file.final.name, "crs": crs_name(table.crs)}
    if crs != placement.crs:
        table = _in_wgs84(table, file.final.name, remarks)
    if file.driver == "DXF":
        message = tr("A DXF has no CRS. The coordinates of “{path}” are in: {crs}.")
        remarks.say(message.format(**facts))
    shapes = QgsWkbTypes.geometryType(table.wkb_type)
    if file.driver in WORKBOOKS and table.has_geometry and shapes != _SHAPES.PointGeometry:
        message = tr(
            "A workbook has no shapes, so “{path}” has only the fields. A GeoPackage has both."
        )
        remarks.warn(message.format(**facts))
    count, table = len(table), laid_out(table, file.driver)
    if len(table) < count:
        message = tr(
            "“{path}” cannot hold rows without a location, so they were left out: {count}."
        )
        remarks.warn(message.format(path=file.final.name, count=count - len(table)))
    write_table(table, file.path, file.final, file.driver, remarks, progress)
    if file.driver != "GPKG":
        _point_out_changes(table, file, remarks)


def for_provider(table: Table, place: Place, remarks: Remarks) -> Table:
    """For QGIS to write to memory or to a database. Most databases store only a CRS's code."""
    keeps_any_crs = place == Place() or (place.file and place.file.suffix.lower() == ".gpkg")
    if keeps_any_crs:
        return replace(table, crs=crs_or_stand_in(table.crs))
    if (
        table.has_geometry
        and not has_standard_code(table.crs)
        and Placement(table.crs, 0, 0).on_earth()
    ):
        return _in_wgs84(table, place.table or str(place.file), remarks)
    return replace(table, crs=real_crs(table.crs))


def _in_wgs84(table: Table, name: str, remarks: Remarks) -> Table:
    message = tr(
        "“{name}” is in longitude and latitude (WGS 84), as its format cannot keep the CRS {crs}."
    )
    remarks.say(message.format(name=name, crs=crs_name(table.crs)))
    return in_crs(table, lasting_crs(WGS84))


def _point_out_changes(table: Table, file: TableFile, remarks: Remarks) -> None:
    """Such as long text, or tiny numbers, in a Shapefile."""
    with quiet_gdal():
        read = read_back(file.path)
    if not len(table):
        if read is None:
            message = tr(
                "The result is empty, and QGIS cannot open an empty file such as “{path}”."
            )
            remarks.warn(message.format(path=file.final.name))
    elif read and (changed := changed_fields(table, read)):
        message = tr(
            "The format of “{path}” cut or changed values of: {fields}. A GeoPackage keeps them."
        )
        remarks.warn(message.format(path=file.final.name, fields=", ".join(changed)))
