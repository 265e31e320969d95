"""Features to be estimated: points, or lines, polygons and multipoints to average over."""

from __future__ import annotations

import math

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes

from ..engine.interpolation.kriger import Kriger
from ..engine.interpolation.result import KrigingResult
from ..engine.runtime.progress import Progress
from ..engine.runtime.workers import in_parallel
from ..engine.survey.hull import Hull
from ..engine.survey.mapping import evaluate_at
from .area import note_missing_crs
from .crs import Workspace
from .points import require_geometry
from .problems import Remarks
from .sources import VectorSource
from .supports import POLYGON, support_of, valid_polygon
from .translation import tr


class TargetFeatures:
    """``xy`` holds the single points in the working CRS, and ``shapes`` the rest, by row."""

    def __init__(
        self, source: VectorSource, workspace: Workspace, remarks: Remarks, progress: Progress
    ) -> None:
        require_geometry(source, "TARGETS")
        note_missing_crs(source, workspace, remarks)
        self._remarks = remarks
        self.features, points = [], []
        self.shapes: dict[int, QgsGeometry] = {}
        for row, feature in enumerate(source.features()):
            if row % 500 == 0:
                progress.step(min(row / source.count, 1))
            self.features.append(feature)
            geometry, place = feature.geometry(), (math.nan, math.nan)
            if geometry.isEmpty():
                pass
            elif geometry.constGet().nCoordinates() == 1:
                place = geometry.vertexAt(0).x(), geometry.vertexAt(0).y()
            else:
                shape = workspace.geometry_from(geometry, source.crs)
                shape = valid_polygon(shape) if shape.type() == POLYGON else shape
                self.shapes.update({} if shape.isEmpty() else {row: shape})
            points.append(place)
        self.xy = workspace.points_from(np.array(points).reshape(-1, 2), source.crs)
        self.areas: np.ndarray | None = None
        if QgsWkbTypes.geometryType(source.wkb_type) == POLYGON or any(
            s.type() == POLYGON for s in self.shapes.values()
        ):
            self.areas = np.array(
                [
                    self.shapes[r].area() if r in self.shapes else math.nan
                    for r in range(len(points))
                ]
            )
        unplaced = int(np.isnan(self.xy[:, 0]).sum()) - len(self.shapes)
        if unplaced:
            remarks.warn(
                tr(
                    "Targets left without an estimate because they have no location: {count}."
                ).format(count=unplaced)
            )
        if any(shape.type() != POLYGON for shape in self.shapes.values()):
            remarks.say(tr("Targets that are lines or have several points got the mean over them."))

    def point_out_distant(self, samples: np.ndarray) -> None:
        centres = [
            (c.x(), c.y()) for c in (shape.boundingBox().center() for shape in self.shapes.values())
        ]
        hull = Hull.of(samples)
        count = int((hull.distance(np.vstack([self.xy, *centres])) > hull.diameter).sum())
        if count:
            message = tr(
                "{count} target(s) lie far outside the survey, where an estimate says nothing. "
                "Check their CRS."
            )
            self._remarks.warn(message.format(count=count))

    def estimates(self, kriger: Kriger, block: float | None, progress: Progress) -> KrigingResult:
        share = 0.1 if self.shapes else 1.0

        def at_points(xy: np.ndarray) -> np.ndarray:
            return kriger.predict(xy, block or None, progress=progress).prediction.table

        table = evaluate_at(at_points, self.xy, progress.part(0, share))

        def over_shape(shape: QgsGeometry) -> np.ndarray:
            return kriger.predict_mean(support_of(shape), progress.quiet()).prediction.table[:, 0]

        for column, row in zip(
            in_parallel(over_shape, list(self.shapes.values()), progress.part(share, 1)),
            self.shapes,
        ):
            table[:, row] = column
        return kriger.result(
            table, bool(block) | np.isin(np.arange(len(self.xy)), list(self.shapes))
        )
