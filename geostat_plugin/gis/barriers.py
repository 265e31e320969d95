"""Reads a layer of barriers, and keeps a map off the land that they enclose."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from qgis.core import QgsGeometry

from ..engine.survey.grid import Grid, Region
from .area import Polygons, note_missing_crs
from .crs import Workspace
from .features import point_geometries
from .problems import Remarks
from .sources import VectorSource
from .supports import POLYGON, lines_of, rings_of, valid_polygon


class Barriers:
    """``lines`` are in the working CRS, with the rings of any polygons."""

    def __init__(self, source: VectorSource, workspace: Workspace, remarks: Remarks) -> None:
        note_missing_crs(source, workspace, remarks)
        shapes = [
            workspace.geometry_from(one.geometry(), source.crs) for one in source.features([])
        ]
        polygons = [valid_polygon(shape) for shape in shapes if shape.type() == POLYGON]
        self._polygons = [part for polygon in polygons for part in polygon.asGeometryCollection()]
        self.lines = [ring for part in self._polygons for rings in rings_of(part) for ring in rings]
        self.lines += [
            line for shape in shapes if shape.type() != POLYGON for line in lines_of(shape)
        ]

    def outside(self, grid: Grid, xy: np.ndarray) -> Grid:
        """Without the polygons that hold none of these samples."""
        samples = QgsGeometry.collectGeometry(point_geometries(xy))
        engine = QgsGeometry.createGeometryEngine(samples.constGet())
        engine.prepareGeometry()
        empty = [part for part in self._polygons if not engine.intersects(part.constGet())]
        if not empty or grid.region is None:
            return grid
        land = QgsGeometry.unaryUnion(empty)
        if isinstance(grid.region, Polygons):
            return replace(
                grid, region=Polygons(valid_polygon(grid.region.geometry.difference(land)))
            )
        return replace(grid, region=_Without(grid.region, Polygons(land)))


class _Without:
    def __init__(self, region: Region, land: Polygons) -> None:
        self._region, self._land, self.area = region, land, getattr(region, "area", np.inf)

    def covers(self, grid: Grid) -> np.ndarray:
        return self._region.covers(grid) & (self._land.shares(grid) < 0.5)
