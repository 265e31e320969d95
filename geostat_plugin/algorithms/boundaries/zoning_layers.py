"""Draws management zones as a request asks, and writes them, their prescription and report."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsWkbTypes

from ...engine.runtime.errors import Cancelled, GeostatError
from ...engine.runtime.progress import Progress
from ...engine.zoning.zones import ManagementZones, ZoneEvidence, management_zones
from ...gis import symbols
from ...gis.barriers import Barriers
from ...gis.crs import WGS84, Workspace
from ...gis.features import Table
from ...gis.lasting_crs import lasting_crs
from ...gis.map_stack import MapStack
from ...gis.measure import Measure
from ...gis.problems import InputError, Remarks
from ...gis.reports import zoning as reports
from ...gis.reports.zoning import Zoning
from ...gis.supports import polygon_geometry, rings_of
from ...gis.translation import sentence, tr
from ..framework.facts import map_facts
from ..framework.inputs import Inputs
from ..framework.job import Job
from ..framework.request import Request


def draw_zones(
    request: Request, inputs: Inputs | None, remarks: Remarks, progress: Progress
) -> Zoning:
    """Without their rates. ``inputs`` has any samples to test them on."""
    if not request["RASTERS"]:
        raise InputError(tr("Choose at least one map, such as an estimate of Kriging."), "RASTERS")
    crs = request["CRS"] or QgsCoordinateReferenceSystem()
    maps = request["RASTERS"], request["MISSING_CODES"]
    stack = MapStack(*maps, request["MASK"], crs, request.transform_context, remarks, progress)
    lines = (
        Barriers(request["BOUNDARIES"], stack.workspace, remarks).lines
        if request["BOUNDARIES"]
        else []
    )
    rates = len(request["RATES"] or ())
    zones = management_zones(
        stack.maps,
        stack.grid,
        request["COUNT"] or (rates if rates > 1 else None),
        area=rings_of(stack.mask.geometry) if stack.mask else None,
        boundaries=lines,
        progress=progress.part(0.1, 0.7),
        **request.given(min_area="MIN_AREA", min_width="MIN_WIDTH", seed="SEED"),
    )
    remarks.pass_on(zones.notes)
    if inputs is None:
        return Zoning(zones, stack, None, Measure(""))
    evidence = _evidence(zones, stack.workspace, inputs, progress.part(0.7, 1))
    return Zoning(zones, stack, evidence, inputs.measure)


def _evidence(
    zones: ManagementZones, workspace: Workspace, inputs: Inputs, progress: Progress
) -> ZoneEvidence | None:
    """The zones stand, even where the samples cannot test them."""
    try:
        samples = inputs.plain_samples().in_space(workspace.space)
        samples.xy = workspace.points_from(samples.xy, inputs.workspace.crs)
        return zones.evidence(samples.take(np.isfinite(samples.xy).all(axis=1)), progress)
    except Cancelled:
        raise
    except GeostatError as error:
        inputs.remarks.say(f"{tr('The zones were not tested on the samples.')} {sentence(error)}")
        return None


def with_rates(made: Zoning, request: Request) -> Zoning:
    return replace(
        made, rates=request["RATES"] or (), unit=request["PRODUCT_UNIT"] or "", per=request["PER"]
    )


def write_zoning(job: Job) -> None:
    request, outputs = job.request, job.outputs
    if "PRESCRIPTION" in outputs and not request["RATES"]:
        raise InputError(tr("A prescription needs a rate for each zone."), "RATES")
    inputs = job.read() if request["INPUT"] and request["FIELD"] else None
    made = with_rates(draw_zones(request, inputs, job.remarks, job.progress), request)
    zones, workspace = made.zones, made.stack.workspace
    outputs.arrival.title = tr("Management zones")
    outputs.facts = lambda: map_facts(made.stack.names, workspace.crs)
    total = float(made.product.sum()) if made.rates else None
    outputs.results.update(ZONE_COUNT=zones.count, ADVISED_COUNT=zones.advised, TOTAL=total)
    job.announce(reports.answer(made))

    zone = np.array([patch.zone for patch in zones.patches])
    area = np.array([patch.area for patch in zones.patches])
    rate = np.array(made.rates or [np.nan] * zones.count, dtype=float)[zone - 1]
    columns = {
        "zone": zone,
        "area": area,
        "hectares": area / made.area_of("ha"),
        "rate": rate,
        "product": rate * area / made.area_of(made.per),
        **{f"mean_{k}": means[zone - 1] for k, means in enumerate(zones.means.T, 1)},
    }
    style = symbols.class_polygons(reports.legend(made), "zone")
    table = Table(
        columns, _polygons(zones, workspace, workspace), QgsWkbTypes.Type.Polygon, workspace.crs
    )
    outputs.table("OUTPUT", table, tr("Zones"), style)
    if "PRESCRIPTION" in outputs:
        earth = Workspace(lasting_crs(WGS84), request.transform_context)
        shapes = _polygons(zones, workspace, earth)
        table = Table({"zone": zone, "rate": rate}, shapes, QgsWkbTypes.Type.Polygon, earth.crs)
        outputs.table("PRESCRIPTION", table, tr("Prescription"), style)
    if "REPORT" in outputs:
        outputs.report(reports.zoning_report(made))


def _polygons(zones: ManagementZones, workspace: Workspace, wanted: Workspace) -> list[QgsGeometry]:
    rings = [[wanted.points_from(r, workspace.crs) for r in patch.rings] for patch in zones.patches]
    placed = workspace.crs.isValid() and all(np.isfinite(r).all() for one in rings for r in one)
    if wanted is not workspace and not placed:
        message = tr("A prescription needs maps that are placed on the Earth. Assign their CRS.")
        raise InputError(message, "PRESCRIPTION")
    return [polygon_geometry([one]).asGeometryCollection()[0] for one in rings]
