"""The working CRS: choosing it, checking it, and bringing everything into it."""

from __future__ import annotations

from functools import cached_property

import numpy as np
from osgeo import osr
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsDistanceArea,
    QgsGeometry,
    QgsPointXY,
    QgsUnitTypes,
)

from ..engine.survey.globe import Globe
from ..engine.survey.space import Space, plane
from .lasting_crs import lasting_crs
from .local_grids import has_crs, real_crs, same_local_grid
from .own_maps import own_map
from .problems import InputError, Remarks
from .projecting import (
    in_degrees,
    project_geometry,
    project_points,
    project_round_the_world,
    transform_between,
)
from .translation import tr

WGS84 = "EPSG:4326"
_TOLERATED_DISTORTION = 0.01
_ENOUGH_PLACES = 10_000


def crs_wkt(crs: QgsCoordinateReferenceSystem) -> str:
    return (
        str(crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED_GDAL))
        if has_crs(crs)
        else ""
    )


class Workspace:
    """The projected CRS in which all work happens. It is invalid if the data have none.

    ``space`` is where distances are measured: on that map, or on the sphere that it shows.
    """

    def __init__(
        self,
        crs: QgsCoordinateReferenceSystem,
        context: QgsCoordinateTransformContext,
        space: Space = plane,
    ) -> None:
        self.crs, self._context, self.space = real_crs(crs), context, space

    @property
    def unit(self) -> str:
        return (
            str(QgsUnitTypes.toAbbreviatedString(self.crs.mapUnits())) if self.crs.isValid() else ""
        )

    @property
    def world(self) -> Globe | None:
        """The space, if this is a map of the whole world."""
        return self.space if isinstance(self.space, Globe) and self.space.is_world else None

    @cached_property
    def globe(self) -> Workspace | None:
        """Longitude and latitude on the Earth, or on the CRS's planet. A local grid has none."""
        return _globe_of(self.crs, self._context)

    def differs_from(self, other: QgsCoordinateReferenceSystem) -> bool:
        if not self.crs.isValid() or self.crs == other or not has_crs(other):
            return False
        return not same_local_grid(self.crs, other)

    def points_from(self, xy: np.ndarray, source: QgsCoordinateReferenceSystem) -> np.ndarray:
        """NaN for points that cannot be projected."""
        if not self.differs_from(source):
            return xy
        return project_points(xy, transform_between(source, self.crs, self._context))

    def points_to(self, xy: np.ndarray, target: QgsCoordinateReferenceSystem) -> np.ndarray:
        return Workspace(target, self._context).points_from(xy, self.crs)

    def geometry_from(
        self, geometry: QgsGeometry, source: QgsCoordinateReferenceSystem
    ) -> QgsGeometry:
        """Empty if it cannot be projected."""
        geometry = QgsGeometry(geometry)
        geometry.convertToStraightSegment()
        if not self.differs_from(source):
            return geometry
        if self.world and (globe := self.globe):
            transform = transform_between(globe.crs, self.crs, self._context)
            degrees = globe.geometry_from(geometry, source)
            return project_round_the_world(degrees, transform)
        return project_geometry(geometry, transform_between(source, self.crs, self._context))


def choose_workspace(
    xy: np.ndarray,
    own: QgsCoordinateReferenceSystem,
    wanted: QgsCoordinateReferenceSystem,
    context: QgsCoordinateTransformContext,
    remarks: Remarks,
) -> Workspace:
    """``wanted`` if it is valid, else the layer's ``own`` if projected, else one made for it."""
    xy, own, wanted = xy[np.isfinite(xy).all(axis=1)], real_crs(own), real_crs(wanted)
    if wanted.isValid() and in_degrees(wanted):
        message = tr(
            "The working CRS {crs} is in degrees. Choose a projected one, or leave it empty."
        )
        raise InputError(message.format(crs=wanted.authid()), "CRS")
    check_units(xy, own, remarks)
    if not own.isValid():
        if wanted.isValid():
            message = tr("The layer has no CRS. Its coordinates were taken to be in {crs}.")
        else:
            message = tr(
                "The layer has no CRS. Its coordinates were used as they are, and the results "
                "have none either."
            )
        remarks.warn(message.format(crs=wanted.userFriendlyIdentifier()))
        return Workspace(wanted, context)

    # Drawn at random, as every so many rows of a global grid may lie on one meridian.
    rows = np.random.default_rng(0).permutation(len(xy))[:_ENOUGH_PLACES]
    globe, some = _globe_of(own, context), xy[rows]
    workspace = Workspace(wanted if wanted.isValid() else own, context)
    if globe and not wanted.isValid():
        degrees = globe.points_from(some, own)
        if in_degrees(own) or _is_torn(some, degrees):
            crs, space, message = own_map(degrees, globe.crs)
            workspace = Workspace(crs, context, space)
            cause = (
                tr("The layer is in degrees.")
                if in_degrees(own)
                else tr("The edge of the layer's projection runs through the survey.")
            )
            remarks.say(f"{cause} {message}")
    if workspace.crs.mapUnits() != QgsUnitTypes.DistanceUnit.DistanceMeters:
        message = tr("Distances, ranges and the cell size are in {unit}.")
        remarks.say(message.format(unit=QgsUnitTypes.toString(workspace.crs.mapUnits())))
    some = workspace.points_from(some, own)
    some = some[np.isfinite(some).all(axis=1)]
    if not len(some):
        message = tr(
            "The points lie outside the area of the working CRS. Check the layer's CRS, or choose "
            "another."
        )
        raise InputError(message, "CRS")
    if globe and workspace.space is plane:
        _check_distortion(workspace, some, globe.crs, remarks)
    return workspace


def _globe_of(
    crs: QgsCoordinateReferenceSystem, context: QgsCoordinateTransformContext
) -> Workspace | None:
    globe = lasting_crs(WGS84)
    if not QgsCoordinateTransform(crs, globe, context).isValid():
        reference = osr.SpatialReference(crs_wkt(crs))
        if not (reference.IsGeographic() or reference.IsProjected()):
            return None
        globe = lasting_crs("WKT:" + reference.CloneGeogCS().ExportToWkt())
    return Workspace(globe, context)


def _is_torn(xy: np.ndarray, degrees: np.ndarray) -> bool:
    """Whether points that lie together across the date line are at opposite ends of the map."""
    known = np.isfinite(degrees).all(axis=1)
    x, longitude = xy[known, 0], degrees[known, 0]
    if not straddles_date_line(longitude):
        return False
    west, east = x[longitude > 0], x[longitude < 0]
    # On a map that is whole there, or round a pole, the two sides are not that far apart.
    return bool(west.min() - east.max() > 1e7)


def straddles_date_line(longitude: np.ndarray) -> bool:
    """Whether the short way from one end of the survey to the other crosses it."""
    return bool(len(longitude) and np.ptp(longitude) > 180 > np.ptp(longitude % 360))


def check_units(xy: np.ndarray, crs: QgsCoordinateReferenceSystem, remarks: Remarks) -> None:
    """Catch coordinates that cannot be in the units which their layer claims."""
    like_degrees = (np.abs(xy) <= [360, 90]).all(axis=1)
    if crs.isValid() and in_degrees(crs):
        if like_degrees.mean() < 0.5:
            x, y = xy[~like_degrees][0]
            if (np.abs(xy) <= [90, 360]).all(axis=1).mean() >= 0.5:
                message = tr(
                    "Coordinates such as ({x:.10g}, {y:.10g}) have a latitude beyond the poles, so "
                    "X and Y look swapped. Put them right with “Swap X and Y coordinates”."
                )
            else:
                message = tr(
                    "The layer is marked as degrees ({crs}), but coordinates such as ({x:.10g}, "
                    "{y:.10g}) look like metres. Set the layer's true CRS with “Assign projection”."
                )
            raise InputError(message.format(crs=crs.authid(), x=x, y=y), "INPUT")
    # A local plot starts near its origin; a survey in degrees is small and far from it.
    elif (
        like_degrees.all() and (xy % 1).any() and np.ptp(xy, axis=0).max() < 0.6 * np.abs(xy).max()
    ):
        message = tr(
            "Coordinates such as ({x:.10g}, {y:.10g}) look like degrees, but the layer is not "
            "marked so, and they were used as lengths. If they are longitude and latitude, this "
            "result is distorted and misplaced: set the CRS to EPSG:4326 with “Assign projection”."
        )
        remarks.warn(message.format(x=xy[0, 0], y=xy[0, 1]))


def _check_distortion(
    workspace: Workspace, xy: np.ndarray, globe: QgsCoordinateReferenceSystem, remarks: Remarks
) -> None:
    corners = xy[[*xy.argmin(axis=0), *xy.argmax(axis=0)]]
    starts = np.repeat(corners, 3, axis=0)
    ends = starts + np.tile([[10, 0], [0, 10], [6, 8]], (len(corners), 1))
    ruler = QgsDistanceArea()
    ruler.setSourceCrs(globe, QgsCoordinateTransformContext())
    planet = osr.SpatialReference(crs_wkt(globe))
    ruler.setEllipsoid(planet.GetSemiMajor(), planet.GetSemiMinor())
    metres = QgsUnitTypes.fromUnitToUnitFactor(
        workspace.crs.mapUnits(), QgsUnitTypes.DistanceUnit.DistanceMeters
    )
    lines = np.hstack([workspace.points_to(starts, globe), workspace.points_to(ends, globe)])
    true = [
        ruler.measureLine(QgsPointXY(a, b), QgsPointXY(c, d))
        for a, b, c, d in lines[np.isfinite(lines).all(axis=1)].tolist()
    ]
    worst = max((abs(10 * metres / length - 1) for length in true if length > 0), default=0)
    if worst > _TOLERATED_DISTORTION:
        message = tr(
            "The working CRS distorts distances by up to {share:.0%} over this survey, so ranges "
            "and areas are off by as much or more. Choose a local projected CRS under "
            "“Working CRS”. For a continent or more, leave that empty and give the layer in "
            "degrees."
        )
        remarks.warn(message.format(share=worst))
