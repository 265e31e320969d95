"""Study areas: masks and extents, and the grid that they give."""

from __future__ import annotations

from typing import Callable

import numpy as np
from osgeo import gdal, ogr
from qgis.core import QgsGeometry, QgsLineString, QgsRectangle, QgsReferencedRectangle, QgsWkbTypes

from ..engine.grid import Bounds, Grid
from ..engine.hull import Hull
from .crs import Workspace
from .problems import InputError, Remarks
from .rasters import memory_layer, memory_raster
from .sources import Source, VectorSource
from .translation import tr

POLYGON = QgsWkbTypes.GeometryType.PolygonGeometry


def bounds_of(box: QgsRectangle) -> Bounds:
    return box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()


class Polygons:
    """A study area made of polygons in the working CRS. It may be asked from any thread."""

    def __init__(self, geometries: list[QgsGeometry]) -> None:
        self.geometries = geometries
        self._shapes = [bytes(geometry.asWkb()) for geometry in geometries]
        self._boxes = np.array([bounds_of(geometry.boundingBox()) for geometry in geometries])

    @property
    def bounds(self) -> Bounds:
        (west, south), (east, north) = (
            self._boxes[:, :2].min(axis=0),
            self._boxes[:, 2:].max(axis=0),
        )
        return west, south, east, north

    def covers(self, grid: Grid) -> np.ndarray:
        west, south, east, north = grid.bounds
        near = ((self._boxes[:, :2] <= (east, north)) & (self._boxes[:, 2:] >= (west, south))).all(
            axis=1
        )
        if not near.any():
            return np.zeros(grid.shape, dtype=bool)
        _store, layer = memory_layer()
        for index in np.flatnonzero(near):
            feature = ogr.Feature(layer.GetLayerDefn())
            feature.SetGeometry(ogr.CreateGeometryFromWkb(self._shapes[index]))
            layer.CreateFeature(feature)
        raster = memory_raster(grid, gdal.GDT_Byte)
        gdal.RasterizeLayer(raster, [1], layer, burn_values=[1])
        return np.frombuffer(raster.ReadRaster(), np.uint8).reshape(grid.shape) > 0


def valid_polygon(geometry: QgsGeometry) -> QgsGeometry:
    """The polygons of a geometry, with crossed or unclosed rings mended."""
    if not geometry.isEmpty() and not geometry.isGeosValid():
        geometry = geometry.makeValid()
    if geometry.type() != POLYGON and not geometry.convertGeometryCollectionToSubclass(POLYGON):
        return QgsGeometry()
    return geometry


def read_mask(source: VectorSource, workspace: Workspace, remarks: Remarks) -> Polygons:
    note_missing_crs(source, workspace, remarks)
    drawn = [workspace.geometry_from(f.geometry(), source.crs) for f in source.features([])]
    polygons = [polygon for polygon in map(valid_polygon, drawn) if not polygon.isEmpty()]
    if not polygons:
        message = tr(
            "The mask “{layer}” has no polygons where the points are. Check its geometry, CRS and "
            "selection."
        )
        raise InputError(message.format(layer=source.name), "MASK")
    mended = sum(not shape.isEmpty() and not shape.isGeosValid() for shape in drawn)
    if mended:
        remarks.warn(tr("Invalid polygons of the mask were mended: {count}.").format(count=mended))
    return Polygons(polygons)


def note_missing_crs(source: Source, workspace: Workspace, remarks: Remarks) -> None:
    if source.crs.isValid() != workspace.crs.isValid():
        message = tr(
            "Only one of layer “{layer}” and the samples has a CRS. They were taken to share the "
            "same coordinates."
        )
        remarks.warn(message.format(layer=source.name))


def hull_geometry(xy: np.ndarray) -> QgsGeometry:
    x, y = Hull.of(xy).vertices.T.tolist()
    return QgsGeometry(QgsLineString(x, y)).convexHull()


def study_grid(
    xy: np.ndarray,
    workspace: Workspace,
    extent: QgsReferencedRectangle | None,
    mask: Polygons | None,
    pixel_size: Callable[[Bounds | None], float],
) -> Grid:
    """The grid over the extent, else over the mask, else around the samples."""
    surveyed = hull_geometry(xy)
    if mask and not any(polygon.intersects(surveyed) for polygon in mask.geometries):
        message = tr(
            "The mask does not overlap the points. Check the CRS of both layers, or choose "
            "another mask."
        )
        raise InputError(message, "MASK")
    bounds = mask.bounds if mask else None
    if extent is not None:
        frame = workspace.geometry_from(QgsGeometry.fromRect(extent), extent.crs())
        if not frame.intersects(surveyed):
            message = tr(
                "The extent does not overlap the points. Check its CRS, or leave it empty."
            )
            raise InputError(message, "EXTENT")
        bounds = bounds_of(frame.boundingBox())
    if bounds is None:
        return Grid.around(xy, pixel_size(None))
    return Grid.from_bounds(bounds, pixel_size(bounds), mask)
