"""Smooth contour lines of a raster, and the polygons between them."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from osgeo import gdal, ogr
from qgis.core import QgsGeometry, QgsWkbTypes
from scipy import ndimage

from ..engine.runtime.progress import Progress
from ..engine.survey.grid import Grid
from .outlines import label_polygons, shape_of
from .rasters import memory_layer, memory_raster
from .supports import valid_polygon

# A coarser raster is refined by splines first, as its lines would show their corners.
_SMOOTH_FROM = 300
_LINE = QgsWkbTypes.GeometryType.LineGeometry


class Surface:
    """It reaches a little past the cells that have a value, and is cut to their ``outline``."""

    def __init__(self, values: np.ndarray, grid: Grid, progress: Progress) -> None:
        known, self._progress = np.isfinite(values), progress
        self.outline = label_polygons(known, grid).get(1, QgsGeometry())
        nearest = ndimage.distance_transform_edt(
            ~known, return_distances=False, return_indices=True
        )
        filled, factor = values[tuple(nearest)].astype(float), -(-_SMOOTH_FROM // max(grid.shape))
        if factor > 1:
            rows, columns = ((np.arange(n * factor) + 0.5) / factor - 0.5 for n in grid.shape)
            places = np.meshgrid(rows, columns, indexing="ij")
            finer = ndimage.map_coordinates(filled, places, mode="nearest")
            filled = finer.clip(filled.min(), filled.max())
        self._values = filled
        self._grid = Grid(grid.west, grid.north, grid.pixel_size / factor, *filled.shape)

    def lines(self, level: float) -> list[QgsGeometry]:
        """Each whole line on its own, so that it gets a label."""
        traced = QgsGeometry.collectGeometry(self._traced(level, False))
        cut = traced.intersection(self.outline)
        parts = [part for part in cut.asGeometryCollection() if part.type() == _LINE]
        merged = QgsGeometry.collectGeometry(parts).mergeLines() if len(parts) > 1 else None
        return [p for p in (merged.asGeometryCollection() if merged else parts) if p.length() > 0]

    def above(self, level: float) -> QgsGeometry:
        """Where the values pass a level."""
        parts = [valid_polygon(part) for part in self._traced(level, True)]
        return valid_polygon(QgsGeometry.unaryUnion(parts).intersection(self.outline))

    def classes(self, limits: Sequence[float]) -> list[QgsGeometry]:
        """One more than the limits. They tile the outline, and some may be empty."""
        nested = [self.outline, *map(self.above, limits), QgsGeometry()]
        found = [
            QgsGeometry(outer) if inner.isEmpty() else valid_polygon(outer.difference(inner))
            for outer, inner in zip(nested, nested[1:])
        ]
        for polygon in found:
            polygon.convertToMultiType()
        return found

    def _traced(self, level: float, filled: bool) -> list[QgsGeometry]:
        self._progress.check()
        # Around zero and in units of the span, as GDAL nudges values by an absolute amount.
        scaled = (self._values - level) / (np.ptp(self._values) or 1.0) * 1e3 - 1e-5
        if scaled.max() <= 0 or scaled.min() > 0:
            return [QgsGeometry(self.outline)] if filled and scaled.min() > 0 else []
        raster, (_store, layer) = memory_raster(self._grid, gdal.GDT_Float64), memory_layer()
        band = raster.GetRasterBand(1)
        band.WriteRaster(0, 0, self._grid.columns, self._grid.rows, scaled.tobytes())
        layer.CreateField(ogr.FieldDefn("top", ogr.OFTReal))
        options = ["FIXED_LEVELS=0"]
        if filled:
            # Newer GDAL makes polygons only between the levels that it is given.
            options = ["FIXED_LEVELS=0,2000", "POLYGONIZE=YES", "ELEV_FIELD_MAX=0"]
        gdal.ContourGenerateEx(band, layer, options=options)
        return [shape_of(one) for one in layer if not filled or one.GetField(0) > 0]
