"""Reads a known boundary at the samples: the polygon that each is in, or its side of a line."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY, QgsSpatialIndex

from ..engine.runtime.progress import Progress
from .area import note_missing_crs
from .crs import Workspace
from .features import point_geometries
from .number_text import attribute_text
from .problems import InputError, Remarks
from .sources import VectorSource
from .supports import POLYGON, valid_polygon
from .translation import tr

_MOST_LINES = 20


class KnownUnits:
    """``field`` names each polygon's class, or each line."""

    def __init__(
        self, source: VectorSource, field: str | None, workspace: Workspace, remarks: Remarks
    ) -> None:
        note_missing_crs(source, workspace, remarks)
        if field and source.fields.lookupField(field) < 0:
            message = tr("Layer “{layer}” has no field “{field}”. Choose one of its own.")
            raise InputError(message.format(layer=source.name, field=field), "UNIT_FIELD")
        self._remarks, self._polygons, self._lines = remarks, [], dict[str, list[QgsGeometry]]()
        for feature in source.features():
            shape = workspace.geometry_from(feature.geometry(), source.crs)
            name = attribute_text(feature[field]).strip() if field else str(feature.id())
            if shape.type() == POLYGON:
                self._polygons.append((name, valid_polygon(shape)))
            elif shape.length() > 0:
                self._lines.setdefault(name, []).append(shape)

    def classes(self, xy: np.ndarray, progress: Progress) -> list[str] | None:
        """None unless there are polygons."""
        if not self._polygons:
            return None
        index, found = QgsSpatialIndex(), []
        for number, (_, polygon) in enumerate(self._polygons):
            index.addFeature(number, polygon.boundingBox())
        for point in point_geometries(xy):
            progress.check()
            near = (self._polygons[k] for k in sorted(index.intersects(point.boundingBox())))
            found.append(next((name for name, one in near if one.intersects(point)), tr("outside")))
        if empty := sorted({name for name, _ in self._polygons} - {*found, ""}):
            message = tr("These classes hold no sample, and could not be tested: {names}.")
            self._remarks.say(
                message.format(names=", ".join(empty[:10]) + ", …" * (len(empty) > 10))
            )
        return found

    def sides(self, xy: np.ndarray, progress: Progress) -> dict[str, np.ndarray]:
        """For each line, 1 on its left and 0 on its right."""
        lines = [
            (name, part)
            for name, shapes in self._lines.items()
            for part in QgsGeometry.collectGeometry(shapes).mergeLines().asGeometryCollection()
        ]
        if len(lines) > _MOST_LINES:
            message = tr("There are {count} lines, and at most {most} can be tested. Select some.")
            raise InputError(message.format(count=len(lines), most=_MOST_LINES), "UNITS")
        found = dict[str, np.ndarray]()
        for name, line in lines:
            progress.check()
            left = np.array(
                [line.closestSegmentWithContext(QgsPointXY(*p))[3] < 0 for p in xy.tolist()]
            )
            title = tr("Line {name}: left against right").format(name=name)
            if left.all() or not left.any():
                message = tr("Line {name} has no sample on one side, and could not be tested.")
                self._remarks.say(message.format(name=name))
            else:
                found[title if title not in found else f"{title} ({len(found) + 1})"] = 1.0 * left
        return found
