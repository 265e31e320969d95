"""Study areas: masks and extents, and the grid that they give."""

from __future__ import annotations

from typing import Callable

import numpy as np
from osgeo import gdal, ogr
from qgis.core import QgsGeometry, QgsLineString, QgsRectangle, QgsReferencedRectangle

from ..engine.runtime.errors import EmptyExtent, NoCellInside
from ..engine.survey.grid import Bounds, Footprint, Grid
from ..engine.survey.hull import Hull
from ..engine.survey.outline import Outline
from ..engine.survey.world_grid import belts, on_the_earth
from .crs import Workspace, straddles_date_line
from .local_grids import has_crs
from .problems import InputError, Remarks
from .projecting import in_degrees, is_continental
from .rasters import memory_layer, memory_raster
from .sources import Source, VectorSource
from .supports import rings_of, valid_polygon
from .translation import tr
from .wording import number

# An extent of more degrees of latitude than this is meant to be the whole world.
_WHOLE_WORLD = 120


def bounds_of(box: QgsRectangle) -> Bounds:
    return box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()


class Polygons:
    """A study area in the working CRS. It may be asked from any thread."""

    def __init__(self, geometry: QgsGeometry) -> None:
        self.geometry, self.bounds = geometry, bounds_of(geometry.boundingBox())
        self.area = geometry.area()
        self._shape, self.shares = bytes(geometry.asWkb()), Outline(rings_of(geometry)).shares

    def covers(self, grid: Grid) -> np.ndarray:
        _store, layer = memory_layer()
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(ogr.CreateGeometryFromWkb(self._shape))
        layer.CreateFeature(feature)
        raster = memory_raster(grid, gdal.GDT_Byte)
        gdal.RasterizeLayer(raster, [1], layer, burn_values=[1])
        return np.frombuffer(raster.ReadRaster(), np.uint8).reshape(grid.shape) > 0


def within_area(polygon: QgsGeometry, grid: Grid) -> QgsGeometry:
    """The part of a polygon that lies in the study area."""
    if not isinstance(grid.region, Polygons):
        return polygon
    return valid_polygon(polygon.intersection(grid.region.geometry))


def read_mask(source: VectorSource, workspace: Workspace, remarks: Remarks) -> Polygons:
    note_missing_crs(source, workspace, remarks)
    drawn = [workspace.geometry_from(f.geometry(), source.crs) for f in source.features([])]
    polygons = [polygon for polygon in map(valid_polygon, drawn) if polygon.area() > 0]
    if not polygons:
        message = tr(
            "The mask “{layer}” has no polygons where the points are. Check its geometry, CRS and "
            "selection."
        )
        raise InputError(message.format(layer=source.name), "MASK")
    mended = sum(not shape.isEmpty() and not shape.isGeosValid() for shape in drawn)
    if mended:
        remarks.warn(tr("Invalid polygons of the mask were mended: {count}.").format(count=mended))
    return Polygons(QgsGeometry.unaryUnion(polygons))


def note_missing_crs(source: Source, workspace: Workspace, remarks: Remarks) -> None:
    if has_crs(source.crs) != workspace.crs.isValid():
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
    remarks: Remarks,
    whole: bool = False,
) -> Grid:
    """Over the extent, else the mask, else around the samples, with their gaps if ``whole``."""
    surveyed = hull_geometry(xy)
    if mask and not mask.geometry.intersects(surveyed):
        message = tr(
            "The study area does not overlap the points. Choose another, or leave it empty. If it "
            "is the right one, check the CRS of both layers."
        )
        raise InputError(message, "MASK")
    if extent is not None and in_degrees(extent.crs()) and workspace.crs.isValid():
        extent = _the_short_way(extent, workspace.points_to(xy, extent.crs())[:, 0], remarks)
    world = workspace.world
    if extent is None and mask is None and world:
        boxes = [QgsGeometry.fromRect(QgsRectangle(*belt)) for belt in belts(world, xy)]
        mask = Polygons(QgsGeometry.unaryUnion(boxes))
    if extent is None and mask is None:
        return Grid.around(xy, pixel_size(None), whole)
    frame = None if extent is None else frame_of(extent, workspace)
    if frame is not None and not frame.intersects(surveyed):
        message = tr("The extent does not overlap the points. Check its CRS, or leave it empty.")
        raise InputError(message, "EXTENT")
    grid = grid_over(frame, mask, pixel_size)
    return on_the_earth(world, grid) if world else grid


def describe_grid(grid: Grid, workspace: Workspace, remarks: Remarks) -> None:
    message = tr("The grid has {rows} rows and {columns} columns, with cells of {size}.")
    size = f"{number(grid.pixel_size, 6, grouped=False)} {workspace.unit}".strip()
    remarks.say(message.format(rows=grid.rows, columns=grid.columns, size=size))
    if isinstance(grid.region, Footprint) and grid.region.coverage.has_gaps:
        remarks.say(
            tr(
                "Wide gaps between the samples were left empty. To map them too, give a study "
                "area or an extent."
            )
        )


def frame_of(extent: QgsReferencedRectangle, workspace: Workspace) -> QgsGeometry:
    """The rectangle around it in the working CRS. That of a continent would reach off the Earth."""
    if not (extent.width() > 0 and extent.height() > 0):
        raise EmptyExtent
    drawn = QgsGeometry.fromRect(extent)
    frame = workspace.geometry_from(drawn, extent.crs())
    if frame.isEmpty() or is_continental(drawn, extent.crs()):
        return frame
    return QgsGeometry.fromRect(frame.boundingBox())


def grid_over(
    frame: QgsGeometry | None, mask: Polygons | None, pixel_size: Callable[[Bounds], float]
) -> Grid:
    """The study area is what the two have in common. One of them may be None."""
    if frame is None and mask:
        return Grid.from_bounds(mask.bounds, pixel_size(mask.bounds), mask)
    frame = QgsGeometry() if frame is None else frame
    area = valid_polygon(mask.geometry.intersection(frame)) if mask else frame
    if not area.area() > 0:
        raise NoCellInside
    bounds = bounds_of(frame.boundingBox())
    return Grid.from_bounds(bounds, pixel_size(bounds), Polygons(area))


def _the_short_way(
    extent: QgsReferencedRectangle, longitude: np.ndarray, remarks: Remarks
) -> QgsReferencedRectangle | None:
    """QGIS knows no rectangle across the date line, and gives the rest of that belt instead."""
    west, south, east, north = bounds_of(extent)
    longitude = longitude[np.isfinite(longitude)]
    if not straddles_date_line(longitude) or east - west <= 180 or north - south > _WHOLE_WORLD:
        return extent
    if np.mean((west < longitude) & (longitude < east)) < 0.5:
        message = tr(
            "The extent was taken to run east from longitude {west:g} to {east:g}, across the "
            "date line, where the points are."
        )
        remarks.say(message.format(west=east, east=west))
        return QgsReferencedRectangle(QgsRectangle(east, south, west + 360, north), extent.crs())
    remarks.say(
        tr(
            "The points lie across the date line, and the extent goes the long way round the "
            "Earth, so it was not used. To give one there, write longitudes such as 170 and 195."
        )
    )
    return None
