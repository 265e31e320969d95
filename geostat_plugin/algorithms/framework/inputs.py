"""Turns a request into the engine's samples, grid and set-up."""

from __future__ import annotations

import copy
from typing import Any, Callable, cast

import numpy as np
from qgis.core import QgsGeometry, QgsReferencedRectangle, QgsWkbTypes

from ...engine.barriers.embedding import with_barriers
from ...engine.interpolation.notes import BoundsAsValues
from ...engine.interpolation.setup import Setup
from ...engine.kriging.polygons import polygon_pixel_size, polygon_samples
from ...engine.kriging.search import Neighbours, Search
from ...engine.runtime.progress import Progress
from ...engine.survey.contours import from_contours
from ...engine.survey.edge import Edge
from ...engine.survey.grid import Bounds, Grid, map_pixel_size
from ...engine.survey.samples import Samples
from ...engine.survey.support_messages import SupportsNeedKriging
from ...engine.tracks.levelling import levelled
from ...engine.variogram.model import Model
from ...gis.area import describe_grid, note_missing_crs, read_mask, study_grid
from ...gis.barriers import Barriers
from ...gis.campaigns import campaign_fields, point_out_campaigns
from ...gis.columns import column_values
from ...gis.covariates import RasterCovariates
from ...gis.crs import choose_workspace
from ...gis.features import Table, point_geometries
from ...gis.groups import Groups, groups_of
from ...gis.measure import Measure
from ...gis.measurements import measured_fields
from ...gis.number_text import ValueRules
from ...gis.points import PointTable, holds_lines, not_points, point_out_strays, read_points
from ...gis.polygon_rows import PolygonRows, covered_by
from ...gis.problems import InputError, Remarks
from ...gis.sources import VectorSource
from ...gis.supports import rings_of
from ...gis.tables.as_layer import TableSource
from ...gis.tables.survey_table import TableOptions
from ...gis.translation import tr
from .request import Request
from .sample_kinds import (
    BOUND_FIELDS,
    area_unit,
    bounds_of,
    further_layer,
    position_errors,
    variances,
    with_measured_dips,
)

# The engine's arguments, by the parameters that give them.
BOUND_KEYS = {"lower_bound": "LOWER_BOUND", "upper_bound": "UPPER_BOUND"}
# As ``fields``: every one that holds measurements.
ALL_MEASURED = ["*"]
_OTHER_FIELDS = ("ERROR_FIELD", "POSITION_ERROR_FIELD", "GROUP_FIELD", "TIME_FIELD", "CLASS_FIELD")


class Inputs:
    """Reads the points once, as it is made. ``fields`` replaces FIELD by several, or by none."""

    def __init__(
        self,
        request: Request,
        remarks: Remarks,
        progress: Progress,
        fields: list[str] | None = None,
        keep_features: bool = False,
    ) -> None:
        self.request, self.remarks, self._progress = request, remarks, progress
        self.source: VectorSource = request["INPUT"]
        if self.source is None:
            raise InputError(tr("Choose a point layer."), "INPUT")
        crs = request.crs
        if self.source.wkb_type == QgsWkbTypes.Type.NoGeometry and "xField" not in self.source.uri:
            # Lengths get no CRS here, and are then taken to be in the working one.
            options = TableOptions(local=crs.isValid(), mark=request["DECIMAL_MARK"], asks=False)
            self.source = TableSource(self.source, options, remarks, progress.quiet())
        if fields is ALL_MEASURED:
            fields = self._measured_fields()
        bounds = list(request.given(**BOUND_FIELDS).values())
        if fields is None:
            fields = [request["FIELD"] or next(iter(bounds), "") or self._z_field()]
        self.fields = fields
        unit = request["UNIT"]
        self.measures = [Measure.of(self.source.fields, field, unit) for field in self.fields]
        # What all the fields are called together.
        self.name = (
            " + ".join(one.name for one in self.measures[:3]) + " + …" * (len(self.fields) > 3)
            or self.source.name
        )
        self.measure = self.measures[0] if len(self.fields) == 1 else Measure(self.name)
        # How many samples the points last gave.
        self.used: int | None = None
        self._rules = value_rules(request)
        named = [*self.fields, *bounds, *filter(None, (request[key] for key in _OTHER_FIELDS))]
        self._campaigns = (
            [] if request["GROUP_FIELD"] else campaign_fields(self.source.fields, named)
        )
        wanted = list(dict.fromkeys([*named, *self._campaigns]))
        self.points = read_points(
            self.source, wanted, "INPUT", remarks, progress, keep_features, self._takes_polygons
        )
        self.workspace = choose_workspace(
            self.points.xy, self.source.crs, crs, request.transform_context, remarks
        )
        self.xy = self.workspace.points_from(self.points.xy, self.source.crs)
        remarks.points = self.points
        # Those that carry values, once the samples are made.
        self._polygons: list[QgsGeometry] = []
        # The area that totals are mapped per, or zero.
        self.per_area, area = area_unit(request, self.workspace)
        if not self.points.polygons:
            point_out_strays(self.xy, self.points.xy, remarks)
        elif self.per_area:
            unit = self.measure.unit
            per_area = f"{unit}/{area}" if unit else tr("per {area}").format(area=area)
            self.measure = self.measures[0] = self.measure._replace(unit=per_area)

    @property
    def _takes_polygons(self) -> bool:
        return "POLYGON_VALUES" in self.request.labels

    def for_request(self, request: Request, remarks: Remarks, progress: Progress) -> Inputs:
        """The same points, without reading them again, for other parameters."""
        other = copy.copy(self)
        other.request, other.remarks, other._progress = request, remarks, progress
        remarks.points = self.points
        if not isinstance(self.source, TableSource):
            other.source = request["INPUT"] or self.source
        return other

    def of_rows(self, rows: np.ndarray, field: str, remarks: Remarks) -> Inputs:
        other = copy.copy(self)
        other.fields = [field]
        other.points = remarks.points = self.points.take(rows)
        other.xy, other.remarks = self.xy[rows], remarks
        return other

    def groups(self, field: str) -> Groups:
        return groups_of(self.points.columns[field], field, self._rules.codes)

    def _measured_fields(self) -> list[str]:
        others = [self.request[key] for key in ("ERROR_FIELD", "GROUP_FIELD")]
        found = [
            f for f in measured_fields(self.source, value_rules(self.request)) if f not in others
        ]
        if not found:
            raise InputError(tr("Choose at least one field."), "FIELDS")
        message = tr("No field was chosen, so all that look like measurements were: {fields}.")
        self.remarks.say(message.format(fields=", ".join(found)))
        return found

    def _z_field(self) -> str:
        if not QgsWkbTypes.hasZ(self.source.wkb_type):
            raise InputError(
                tr("Choose the field to map. It can be left empty only for points that have a Z."),
                "FIELD",
            )
        self.remarks.warn(tr("No field was chosen, so the Z of the points was used."))
        return ""

    def values(self, field: str | None = None) -> np.ndarray:
        """One number for each row of the points; NaN where it is missing."""
        return self.column(field)[0]

    def column(
        self, field: str | None, table: PointTable | None = None
    ) -> tuple[np.ndarray, np.ndarray]:
        field = self.fields[0] if field is None else field
        return column_values(
            (table or self.points).columns[field], field or "Z", self._rules, self.remarks
        )

    def plain_samples(self) -> Samples:
        """For a method that cannot use a bound."""
        samples = self.samples()
        count = int(samples.are_bounds.sum())
        self.remarks.pass_on([BoundsAsValues(count)] if count else [])
        return samples.with_values(samples.values, samples.errors)

    def samples(self, field: str | None = None) -> Samples:
        request, (values, sides), count = self.request, self.column(field), len(self.xy)
        # A field that was also given as a bound holds no values.
        if (field or self.fields[0]) in request.given(**BOUND_FIELDS).values():
            values, sides = np.full(count, np.nan), np.zeros(count)
        columns: dict[str, Any] = {
            "values": values,
            "sides": sides,
            "errors": variances(request, "ERROR", self.values, count),
            "position_errors": position_errors(request, self.values, self.xy),
            **bounds_of(request, values, self.values, self.remarks),
        }
        merging = request["COINCIDENT"] or "mean"
        if self.points.polygons or request["AREAS"]:
            samples = self._with_polygons(columns, merging)
        else:
            columns.update(may_level=bool(request["LEVEL_PASSES"]), angles=request["VALUE_KIND"])
            samples = Samples(self.xy, coincident=merging, space=self.workspace.space, **columns)
        if holds_lines(self.source) and len(samples):
            if not samples.are_plain_points:
                message = tr(
                    "Contour lines take no position error and no polygons. Leave those out."
                )
                raise InputError(message, "INPUT")
            samples = from_contours(samples)
            message = tr("The lines were taken as contours, by {count} of their {all} vertices.")
            self.remarks.say(message.format(count=len(samples), all=len(values)))
        if samples.may_level and len(samples) and allows_levelling(request["MODEL"]):
            samples = levelled(samples, None, self._progress.quiet())
            samples.may_level = False
        if request["BARRIERS"]:
            samples = with_barriers(samples, self._barriers().lines, self._progress.quiet())
        if request["DIPS"]:
            around = self.workspace, self._rules, self.remarks, self._progress.quiet()
            samples = with_measured_dips(samples, request, *around)
        self.remarks.pass_on(samples.notes, field if field and len(self.fields) > 1 else "")
        samples.require(2)
        self.used = len(samples)
        campaigns = {name: self.points.columns[name] for name in self._campaigns}
        point_out_campaigns(campaigns, self.xy, values, self._rules.codes, self.remarks)
        return samples

    def _with_polygons(self, columns: dict[str, np.ndarray], merging: str) -> Samples:
        """``columns`` are arguments of ``polygon_samples``, for the rows of the input."""
        request, quiet = self.request, self._progress.quiet()
        if not self._takes_polygons:
            raise not_points(self.source, "INPUT")
        if request["VALUE_KIND"]:
            raise SupportsNeedKriging
        layers = [PolygonRows(self.points, self.source, self.workspace, self.remarks, quiet)]
        if source := request["AREAS"]:
            table = further_layer(
                request, "AREAS", ["AREAS_FIELD"], self.workspace, self.remarks, quiet
            )
            layers.append(PolygonRows(table, source, self.workspace, self.remarks, quiet))
            values, sides = self.column(request["AREAS_FIELD"], table)
            more = {
                "values": values,
                "sides": sides,
                **dict.fromkeys(BOUND_FIELDS, np.nan * values),
            }
            none = np.zeros(len(values))
            columns = {name: np.append(own, more.get(name, none)) for name, own in columns.items()}
        self._polygons = [polygon for layer in layers for polygon in layer.geometries]
        options: dict[str, Any] = {"totals": self.per_area, **columns}
        shapes, space = [shape for layer in layers for shape in layer.shapes], self.workspace.space
        samples = polygon_samples(
            shapes, coincident=merging, space=space, progress=quiet, **options
        )
        samples.sample_of_row = samples.sample_of_row[: len(self.xy)]
        return samples

    def secondary_samples(self) -> dict[str, Samples]:
        """By field name, from SECONDARY or else from INPUT."""
        source, fields = (
            self.request["SECONDARY"] or self.source,
            self.request["SECONDARY_FIELDS"] or [],
        )
        if not fields:
            return {}
        table = read_points(source, fields, "SECONDARY", self.remarks, self._progress.quiet())
        xy = self.place(table.xy, source)
        found = {}
        for name in fields:
            values, sides = self.column(name, table)
            merging = self.request["COINCIDENT"] or "mean"
            found[name] = Samples(xy, values, 0.0, merging, sides, space=self.workspace.space)
            self.remarks.pass_on(found[name].notes, name)
        return found

    def place(self, xy: np.ndarray, source: VectorSource) -> np.ndarray:
        """Points of another layer, in the working CRS."""
        note_missing_crs(source, self.workspace, self.remarks)
        return self.workspace.points_from(xy, source.crs)

    def _barriers(self) -> Barriers:
        return Barriers(self.request["BARRIERS"], self.workspace, self.remarks)

    def edge(self) -> Edge | None:
        value, mask = self.request["EDGE_VALUE"], self.request["MASK"]
        if value is None:
            return None
        if mask is None:
            message = tr(
                "A value at the edge needs a study area, whose outline is that edge. Choose one."
            )
            raise InputError(message, "MASK")
        return Edge(rings_of(read_mask(mask, self.workspace, self.remarks).geometry), value)

    def covariates(self) -> RasterCovariates | None:
        continuous, classed = (
            self.request["COVARIATES"] or [],
            self.request["CLASS_COVARIATES"] or [],
        )
        if not continuous and not classed:
            return None
        given = [self.fields[0], *self.request.given(**BOUND_FIELDS).values()]
        measured = np.isfinite([self.values(name) for name in given]).any(axis=0)
        xy = self.xy[np.isfinite(self.xy).all(axis=1) & measured]
        codes = self._rules.codes
        return RasterCovariates(continuous, classed, xy, self.workspace, codes, self.remarks)

    def setup(self, **overrides: Any) -> Setup:
        keys = {"method": "METHOD", "mean": "MEAN", "trend": "TREND"}
        given = self.request.given(transform="TRANSFORM", power="IDW_POWER", **keys, **BOUND_KEYS)
        return Setup(
            **{
                "model": model_of(self.request),
                "covariates": self.covariates(),
                "edge": self.edge(),
                "neighbours": neighbours_of(self.request),
                **given,
                **overrides,
            }
        )

    def grid(
        self,
        xy: np.ndarray,
        default_size: Callable[[np.ndarray, Bounds | None], float] = map_pixel_size,
        quietly: bool = False,
    ) -> Grid:
        request, extent = self.request, self.request["EXTENT"]
        mask = read_mask(request["MASK"], self.workspace, self.remarks) if request["MASK"] else None
        if extent is not None and not extent.crs().isValid():
            chosen = request["CRS"] and request["CRS"].isValid()
            extent = QgsReferencedRectangle(
                extent, self.workspace.crs if chosen else self.source.crs
            )
        size, surveyed = request["PIXEL_SIZE"], xy
        if self._polygons:
            points = np.delete(self.xy, list(self.points.polygons), axis=0)
            covered = covered_by(self._polygons, points[np.isfinite(points).all(axis=1)])
            surveyed = np.vstack([xy, np.reshape(covered.bounds, (2, 2))])
            mask = covered if mask is None and extent is None else mask
            areas = [polygon.area() for polygon in self._polygons]

            def default_size(_: np.ndarray, bounds: Bounds | None) -> float:
                return polygon_pixel_size(areas, bounds or covered.bounds)

        grid = study_grid(
            surveyed,
            self.workspace,
            extent,
            mask,
            lambda bounds: default_size(xy, bounds) if size is None else size,
            self.remarks,
            holds_lines(self.source),
        )
        if not quietly:
            describe_grid(grid, self.workspace, self.remarks)
        return self._barriers().outside(grid, xy) if request["BARRIERS"] else grid

    def matching(self, samples: Samples, key: str, also: set[int]) -> np.ndarray:
        """The samples whose features meet the expression under ``key``, or have these ids."""
        ids = also | (self.source.ids_where(self.request[key], key) if self.request[key] else set())
        if self.request[key] and not ids:
            self.remarks.warn(
                tr("No sample meets the expression “{expression}”.").format(
                    expression=self.request[key]
                )
            )
        rows = samples.sample_of_row[np.isin(self.points.ids, list(ids))]
        return np.isin(np.arange(len(samples)), rows)

    def feature_ids(self, samples: Samples) -> np.ndarray:
        """For each sample, the id of a feature that it came from."""
        ids, used = np.zeros(len(samples), dtype=np.int64), samples.sample_of_row >= 0
        ids[samples.sample_of_row[used]] = self.points.ids[used]
        return ids

    def table(self, columns: dict[str, np.ndarray]) -> Table:
        """The input's features, a row for each point, followed by these columns."""
        source, points = self.source, self.points
        table = Table(columns, None, source.wkb_type, source.crs, points.features, source.fields)
        if len(np.unique(points.ids)) < len(points.ids):
            table.geometries, table.wkb_type = point_geometries(points.xy), QgsWkbTypes.Type.Point
        return table


def value_rules(request: Request) -> ValueRules:
    return ValueRules(
        request["MISSING_CODES"] or (),
        request["DECIMAL_MARK"],
        request["BELOW_LIMIT"],
        request["LIMIT_CODES"] or (),
        request["DETECTION_LIMIT"],
    )


def neighbours_of(request: Request) -> Neighbours:
    radius, sectors, count = request["RADIUS"], request["SECTORS"] or 1, request["NEIGHBOURS"]
    if radius is None and sectors == 1:
        return cast(Neighbours, count)
    return Search(radius, sectors, count or None, request["FEWEST"])


def allows_levelling(model_text: str | None) -> bool:
    """Told without reading the whole text, which the workbench may hold half typed."""
    return not model_text or "passes" in model_text.lower()


def model_of(request: Request, key: str = "MODEL") -> Model | None:
    return Model.parse(request[key]) if request[key] else None
