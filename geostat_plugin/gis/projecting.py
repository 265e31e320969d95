"""Takes points and geometries from one CRS to another, and never lets one through unchanged."""

from __future__ import annotations

from contextlib import suppress

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsGeometry,
    QgsLineString,
    QgsRectangle,
    QgsUnitTypes,
)

from ..engine.runtime.workers import batches
from .local_grids import has_crs
from .problems import InputError
from .supports import POLYGON, valid_polygon
from .translation import tr

# A polygon of more metres than this may reach where a projection tears or ends.
_CONTINENTAL = 2e6
# Quartered this often, a piece of the world is about a degree wide.
_MOST_CUTS = 8


def in_degrees(crs: QgsCoordinateReferenceSystem) -> bool:
    """QGIS does not call every such CRS geographic: not one with an unknown datum, for instance."""
    angular = crs.isGeographic() or crs.mapUnits() == QgsUnitTypes.DistanceUnit.DistanceDegrees
    return bool(angular and has_crs(crs))


def transform_between(
    source: QgsCoordinateReferenceSystem,
    target: QgsCoordinateReferenceSystem,
    context: QgsCoordinateTransformContext,
) -> QgsCoordinateTransform:
    """One that PROJ cannot make would pass coordinates through, without a word."""
    transform = QgsCoordinateTransform(source, target, context)
    if not transform.isValid():
        message = tr(
            "There is no way to convert coordinates from “{source}” to “{target}”: they may be of "
            "different planets, or one a local grid. Give all the layers CRSs that go together."
        )
        names = source.userFriendlyIdentifier(), target.userFriendlyIdentifier()
        raise InputError(message.format(source=names[0], target=names[1]), "CRS")
    return transform


def project_points(xy: np.ndarray, transform: QgsCoordinateTransform) -> np.ndarray:
    """NaN for points that cannot be projected."""
    projected = np.full(xy.shape, np.nan)
    located = np.flatnonzero(np.isfinite(xy).all(axis=1))
    for part in batches(len(located), 20_000):
        rows = located[part]
        # A line carries a whole batch through PROJ in one call.
        line = QgsLineString(xy[rows, 0].tolist(), xy[rows, 1].tolist())
        try:
            line.transform(transform)
            projected[rows] = np.frombuffer(bytes(line.asWkb()), offset=9).reshape(-1, 2)
        except QgsCsException:
            for row in rows:
                with suppress(QgsCsException):
                    point = transform.transform(*xy[row].tolist())
                    projected[row] = point.x(), point.y()
    projected[~np.isfinite(projected).all(axis=1)] = np.nan
    return projected


def is_continental(geometry: QgsGeometry, crs: QgsCoordinateReferenceSystem) -> bool:
    box, metres = geometry.boundingBox(), QgsUnitTypes.DistanceUnit.DistanceMeters
    size = max(box.width(), box.height()) * QgsUnitTypes.fromUnitToUnitFactor(
        crs.mapUnits(), metres
    )
    return bool(geometry.type() == POLYGON and size > _CONTINENTAL and has_crs(crs))


def project_geometry(geometry: QgsGeometry, transform: QgsCoordinateTransform) -> QgsGeometry:
    """Empty if it cannot be projected."""
    if not is_continental(geometry, transform.sourceCrs()):
        return _project_outline(geometry, transform)
    pieces = _faithful_pieces(valid_polygon(geometry), transform, _MOST_CUTS)
    return QgsGeometry.unaryUnion(pieces) if pieces else QgsGeometry()


def project_round_the_world(degrees: QgsGeometry, transform: QgsCoordinateTransform) -> QgsGeometry:
    """Onto a world map. What crosses 180° is cut in two there."""
    degrees = valid_polygon(degrees) if degrees.type() == POLYGON else degrees
    pieces, half = [], 180 - 1e-7
    for middle in -360, 0, 360:
        turn = QgsGeometry.fromRect(QgsRectangle(middle - half, -90, middle + half, 90))
        piece = degrees.intersection(turn)
        if piece.type() == degrees.type() and not piece.isEmpty():
            pieces.append(_project_outline(piece, transform, 400))
    return QgsGeometry.unaryUnion(pieces) if pieces else QgsGeometry()


def _project_outline(
    geometry: QgsGeometry, transform: QgsCoordinateTransform, steps: int = 50
) -> QgsGeometry:
    # Straight edges bend in another projection.
    box, geometry = geometry.boundingBox(), QgsGeometry(geometry)
    if box.width() + box.height() > 0:
        geometry = geometry.densifyByDistance((box.width() + box.height()) / steps)
    try:
        geometry.transform(transform)
    except QgsCsException:
        return QgsGeometry()
    return geometry if geometry.boundingBox().isFinite() else QgsGeometry()


def _faithful_pieces(
    polygon: QgsGeometry, transform: QgsCoordinateTransform, cuts: int
) -> list[QgsGeometry]:
    """The projected polygon, in pieces wherever its outline would not enclose its inside.

    The outline of the whole world, for one, becomes a slit on a map that is centred on a survey.
    """
    if polygon.isEmpty():
        return []
    whole = _project_outline(polygon, transform, 400)
    inside = _project_outline(polygon.pointOnSurface(), transform)
    if not whole.isEmpty() and whole.isGeosValid() and whole.contains(inside):
        return [whole]
    # Beyond the edge of the map, nothing is left to save.
    if not cuts or (inside.isEmpty() and cuts < _MOST_CUTS / 2):
        return []
    box, pieces = polygon.boundingBox(), []
    for x in box.xMinimum(), box.xMaximum():
        for y in box.yMinimum(), box.yMaximum():
            quarter = QgsGeometry.fromRect(QgsRectangle(x, y, box.center().x(), box.center().y()))
            pieces += _faithful_pieces(
                valid_polygon(polygon.intersection(quarter)), transform, cuts - 1
            )
    return pieces
