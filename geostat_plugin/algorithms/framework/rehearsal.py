"""Tries the format of each output on a few values, so that an unfit one costs no work."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsWkbTypes

from ...gis.formats.placement import Placement, typical_placement
from ...gis.formats.raster_formats import require_raster_format
from ...gis.formats.table_formats import TableFile, require_table_format
from ...gis.local_grids import is_local
from ...gis.rasters import RasterFile
from ...gis.sources import RasterSource, VectorSource
from .base import GeostatAlgorithm, RasterContents
from .declare import LINES, POINTS, POLYGONS, TABLE, Parameter
from .destinations import Destination
from .request import Request

_KINDS = QgsWkbTypes.Type
_DECLARED = {
    POINTS: _KINDS.Point,
    LINES: _KINDS.MultiLineString,
    POLYGONS: _KINDS.MultiPolygon,
    TABLE: _KINDS.NoGeometry,
}


def expected_placement(request: Request) -> Placement:
    """Before the data are read. A table may yet turn out to hold longitude and latitude."""
    source = request["INPUT"] or request["RASTER"] or next(iter(request["RASTERS"] or []), None)
    local = bool(request["LOCAL"])
    if isinstance(source, RasterSource) or (
        isinstance(source, VectorSource) and source.wkb_type != _KINDS.NoGeometry
    ):
        local = is_local(source.crs)
    return typical_placement(local and is_local(request.crs))


def rehearse(
    algorithm: GeostatAlgorithm,
    request: Request,
    destinations: dict[str, Destination],
    placement: Placement,
) -> None:
    contents = algorithm.raster_contents(request)
    for key, destination in destinations.items():
        definition, path = algorithm.parameterDefinition(key), destination.place.file
        if path is None or not destination.driver:
            continue
        if definition.type() == "sink":
            table = TableFile(path, path, destination.driver, key)
            # The outer classes lack a limit, and tables of figures often have an empty cell.
            has_gaps = key == "CLASSES" or definition.dataType() == TABLE
            require_table_format(table, _shapes_of(definition, request), placement, has_gaps)
        else:
            data_type, bands, has_crs = contents.get(key, RasterContents())
            raster = RasterFile(path, path, destination.driver, data_type, [key] * bands)
            require_raster_format(raster, placement if has_crs else typical_placement(True), key)


def _shapes_of(definition: Parameter, request: Request) -> Any:
    """An output of any geometry repeats an input's features. A table's rows are points."""
    if definition.dataType() in _DECLARED:
        return _DECLARED[definition.dataType()]
    source = request["TARGETS"] or request["INPUT"]
    has_shapes = source is not None and source.wkb_type != _KINDS.NoGeometry
    return QgsWkbTypes.singleType(source.wkb_type) if has_shapes else _KINDS.Point
