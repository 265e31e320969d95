"""A table from its cells to its points."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsWkbTypes

from ...engine.runtime.progress import Progress
from ..crs import WGS84
from ..features import Table, point_geometries
from ..lasting_crs import lasting_crs
from ..local_grids import has_crs, real_crs
from ..problems import InputError, Remarks
from ..projecting import in_degrees
from ..translation import tr
from .axes import Axes, named_axes
from .layout import header_of, layout_of
from .numbers import typed_columns
from .places import check_fit, coordinates, point_out_unread
from .sheets import Sheet


@dataclass(frozen=True)
class TableOptions:
    """What the user has said of a table.

    ``local`` says that its coordinates are lengths with no CRS. Unless it ``asks`` for one, any
    lengths are taken so.
    """

    x: str | None = None
    y: str | None = None
    crs: QgsCoordinateReferenceSystem = field(default_factory=QgsCoordinateReferenceSystem)
    local: bool = False
    sheet: str | None = None
    mark: str | None = None
    asks: bool = True


class SurveyTable:
    """The first of the ``sheets`` that has coordinates, or else the first that has rows."""

    def __init__(self, sheets: Iterable[Sheet], options: TableOptions, remarks: Remarks) -> None:
        self._options, self._remarks = options, remarks
        self.sheet, header = _chosen(sheets, options)
        for remark in self.sheet.remarks:
            remarks.say(*remark)
        if self.sheet.name:
            remarks.say(tr("The sheet “{name}” was read.").format(name=self.sheet.name))
        self.layout = layout_of(self.sheet, header, remarks)

    @property
    def axes(self) -> Axes:
        """The columns that were asked for, else those whose names suit the CRS."""
        options, names = self._options, self.layout.names
        pairs, lengths = named_axes(names), has_crs(options.crs) and not in_degrees(options.crs)
        named = (pairs[-1] if lengths or options.local else pairs[0]) if pairs else None
        x, y = (
            self._index(name, key) if name else named and named[axis]
            for axis, (name, key) in enumerate([(options.x, "X_FIELD"), (options.y, "Y_FIELD")])
        )
        if x is None or y is None or x == y:
            message = tr(
                "The table's coordinate columns cannot be told from their names: {names}. Choose "
                "them in “Import samples from a table”."
            )
            raise InputError(message.format(names=", ".join(names[:30])), "X_FIELD")
        return Axes(x, y, any(pair.in_degrees and {x, y} == {pair.x, pair.y} for pair in pairs))

    def _index(self, name: str, key: str) -> int:
        names = [one.casefold() for one in self.layout.names]
        if name.casefold() not in names:
            message = tr("The table has no column “{name}”. Its columns are: {names}.")
            raise InputError(message.format(name=name, names=", ".join(self.layout.names)), key)
        return names.index(name.casefold())

    def points(self, progress: Progress) -> Table:
        layout, remarks, mark = self.layout, self._remarks, self._options.mark
        x, y, in_degrees = self.axes
        columns = typed_columns(layout, mark, remarks, progress, not self.sheet.separator)
        (eastings, east_sides), (northings, north_sides) = (
            coordinates(layout, index, columns[layout.names[index]], mark) for index in (x, y)
        )
        facts = {"x": layout.names[x], "y": layout.names[y]}
        if east_sides & {"n", "s"} or north_sides & {"e", "w"}:
            message = tr("By their letters, “{x}” is a latitude or “{y}” a longitude. Swap them.")
            raise InputError(message.format(**facts), "X_FIELD")
        xy = np.column_stack([eastings, northings])
        point_out_unread(layout, xy, x, y, remarks)
        message = tr("{count} row(s) were read, with X from “{x}” and Y from “{y}”.")
        remarks.say(message.format(count=len(xy), **facts))
        crs = self._crs(xy, in_degrees or bool(east_sides and north_sides))
        # A GeoPackage would take this column for its key, which must be whole and unique.
        columns = {name + "_" * (name.lower() in ("fid", "geom")): c for name, c in columns.items()}
        return Table(columns, point_geometries(xy), QgsWkbTypes.Type.Point, crs, exact_names=True)

    def _crs(self, xy: np.ndarray, in_degrees: bool) -> QgsCoordinateReferenceSystem:
        crs = real_crs(self._options.crs)
        # Whatever the columns are called, the user knows best.
        said_local = self._options.local and self._options.asks
        if said_local and crs.isValid():
            message = tr(
                "“Local coordinates” was not used, as the CRS {crs} was given too. For a site's "
                "own grid, leave the CRS empty."
            )
            self._remarks.warn(message.format(crs=crs.userFriendlyIdentifier()))
        if not crs.isValid() and in_degrees and not said_local:
            crs = lasting_crs(WGS84)
            self._remarks.say(tr("Longitude and latitude were taken to be in WGS 84 (EPSG:4326)."))
        elif self._options.asks and not (crs.isValid() or self._options.local):
            message = tr(
                "The table does not say which CRS coordinates such as ({x:.10g}, {y:.10g}) are in. "
                "Choose it: EPSG:4326 for degrees from a GPS. For a site's own grid, tick “Local "
                "coordinates”."
            )
            x, y = xy[np.isfinite(xy).all(axis=1)][0]
            raise InputError(message.format(x=x, y=y), "CRS")
        if crs.isValid():
            check_fit(xy, crs, self._remarks)
        return crs


def _chosen(sheets: Iterable[Sheet], options: TableOptions) -> tuple[Sheet, int | None]:
    wanted, seen, first = [name for name in (options.x, options.y) if name], [], None
    for sheet in sheets:
        seen.append(sheet.name)
        if options.sheet and sheet.name and sheet.name.casefold() != options.sheet.casefold():
            continue
        if (header := header_of(sheet, wanted)) is not None:
            return sheet, header
        first = first or (sheet if sheet.rows else None)
    if first:
        return first, None
    if options.sheet and any(seen):
        message = tr("The workbook has no rows in a sheet “{name}”. Its sheets are: {names}.")
        raise InputError(message.format(name=options.sheet, names=", ".join(seen)), "SHEET")
    message = tr("The file is empty, or has one single column. A table needs X, Y and a value.")
    raise InputError(message, "INPUT")
