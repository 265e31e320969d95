"""Turns labelled cells into polygons."""

from __future__ import annotations

from collections import defaultdict

import numpy as np
from osgeo import gdal, ogr
from qgis.core import QgsGeometry

from ..engine.survey.grid import Grid
from .area import within_area
from .rasters import memory_layer, memory_raster


def shape_of(feature: ogr.Feature) -> QgsGeometry:
    shape = QgsGeometry()
    shape.fromWkb(bytes(feature.GetGeometryRef().ExportToWkb()))
    return shape


def label_polygons(labels: np.ndarray, grid: Grid) -> dict[int, QgsGeometry]:
    """A multipolygon for each label above zero, cut to the study area."""
    raster = memory_raster(grid, gdal.GDT_Int32)
    band = raster.GetRasterBand(1)
    band.WriteRaster(0, 0, grid.columns, grid.rows, labels.astype(np.int32).tobytes())
    _store, layer = memory_layer()
    layer.CreateField(ogr.FieldDefn("label", ogr.OFTInteger))
    # Cells that touch by a corner become separate parts, which keeps every ring valid.
    gdal.Polygonize(band, band, layer, 0)
    parts = defaultdict(list)
    for feature in layer:
        parts[feature.GetField(0)].append(shape_of(feature))
    polygons = {
        label: within_area(QgsGeometry.collectGeometry(found), grid)
        for label, found in parts.items()
    }
    for polygon in polygons.values():
        polygon.convertToMultiType()
    return polygons
