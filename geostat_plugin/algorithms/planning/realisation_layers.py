"""Runs a simulation, and writes its realisations and what they say together."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import dataclass

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ...engine.simulation.realisations import Simulator, check_size
from ...engine.simulation.summaries import Answer, AreaQuestion, CellSummary
from ...engine.survey.grid import Bounds, map_pixel_size, round_size
from ...engine.survey.mapping import evaluate_at
from ...engine.survey.samples import Samples
from ...gis import styles
from ...gis.area import describe_grid, frame_of, grid_over, read_mask
from ...gis.crs import Workspace
from ...gis.features import Table
from ...gis.measure import Measure
from ...gis.problems import InputError
from ...gis.projecting import in_degrees
from ...gis.questions import Question, polygon_questions, profile_questions
from ...gis.rasters import lossless_type
from ...gis.reports.simulation import answer_lines, answer_sentences, simulation_report
from ...gis.translation import tr
from ..framework.inputs import BOUND_KEYS
from ..framework.job import Job
from ..framework.map_layers import chance_name, needs_threshold
from ..framework.outputs import Raster
from .flood_answers import Levels, check_flood, is_flood

_CELLS_ACROSS = 200


@dataclass(frozen=True)
class _Scene:
    measure: Measure
    samples: Samples | None
    workspace: Workspace
    simulator: Simulator


def _pixel_size(xy: np.ndarray, bounds: Bounds | None) -> float:
    """Coarser than a kriged map, as there are many."""
    # A realisation is drawn whole, the empty land between two fields included.
    widest = float(np.ptp(xy, axis=0).max()) / 1250 if bounds is None else 0
    return round_size(max(2 * map_pixel_size(xy, bounds), widest))


def _from_samples(job: Job) -> _Scene:
    request, inputs = job.request, job.read()
    samples = inputs.samples()
    grid = inputs.grid(samples.xy, _pixel_size)
    check_size(grid, request["REALISATIONS"])
    options = request.given(
        conditional="CONDITIONAL",
        transform="TRANSFORM",
        trend="TREND",
        mean="MEAN",
        neighbours="NEIGHBOURS",
        **BOUND_KEYS,
    )
    simulator = Simulator(
        samples,
        grid,
        job.model,
        covariates=inputs.covariates(),
        edge=inputs.edge(),
        progress=job.progress.part(0, 0.2),
        **options,
    )
    return _Scene(inputs.measure, samples, inputs.workspace, simulator)


def _from_nothing(job: Job) -> _Scene:
    request, mask, extent = job.request, job.request["MASK"], job.request["EXTENT"]
    if not (job.model and job.model.is_complete) or (mask is None and extent is None):
        raise InputError(
            tr(
                "Choose a point layer, or else give a complete model and an extent or a study area."
            ),
            "INPUT",
        )
    offered = [request["CRS"], mask and mask.crs, extent is not None and extent.crs()]
    crs = next((one for one in offered if one and one.isValid()), QgsCoordinateReferenceSystem())
    if in_degrees(crs):
        raise InputError(
            tr(
                "The working CRS {crs} is in degrees. Choose a projected one, or leave it empty."
            ).format(crs=crs.authid()),
            "CRS",
        )
    workspace = Workspace(crs, request.transform_context)
    region = read_mask(mask, workspace, job.remarks) if mask else None

    def pixel_size(bounds: Bounds) -> float:
        longest = max(bounds[2] - bounds[0], bounds[3] - bounds[1])
        return float(request["PIXEL_SIZE"] or round_size(longest / _CELLS_ACROSS))

    grid = grid_over(None if extent is None else frame_of(extent, workspace), region, pixel_size)
    check_size(grid, request["REALISATIONS"])
    describe_grid(grid, workspace, job.remarks)
    unused = [
        request.labels[key]
        for key in ("TREND", "COVARIATES", "CLASS_COVARIATES", "ERROR", "NEIGHBOURS", "BARRIERS")
        if request[key]
    ]
    unused += [request.labels["TRANSFORM"]] * (request["TRANSFORM"] not in ("automatic", "none"))
    if unused:
        message = tr("These need samples, and were not used: {parameters}.")
        job.remarks.warn(message.format(parameters=", ".join(unused)))
    job.remarks.say(
        tr("There are no samples, so the fields are unconditional, with the mean {mean:g}.").format(
            mean=request["MEAN"] or 0
        )
    )
    return _Scene(
        Measure(tr("Simulated field"), request["UNIT"] or ""),
        None,
        workspace,
        Simulator(
            None,
            grid,
            job.model,
            progress=job.progress.part(0, 0.2),
            **request.given(mean="MEAN", **BOUND_KEYS),
        ),
    )


def write_simulation(job: Job) -> None:
    request, outputs = job.request, job.outputs
    threshold = needs_threshold(job, any(key in outputs for key in ("TABLE", "REPORT", "FLOODED")))
    check_flood(job)
    scene = _from_samples(job) if request["INPUT"] else _from_nothing(job)
    simulator, name, crs, count = (
        scene.simulator,
        scene.measure.name,
        scene.workspace.crs,
        request["REALISATIONS"],
    )
    grid = simulator.grid
    job.remarks.pass_on(simulator.notes)
    job.used_model(simulator.model)
    shares, levels = grid.shares(), Levels(job, simulator, scene.workspace)
    questions: list[tuple[str, Question]] = [
        (
            tr("Whole area"),
            AreaQuestion(grid, np.flatnonzero(shares), shares[shares > 0], threshold),
        )
    ]
    if request["POLYGONS"]:
        questions += polygon_questions(
            request["POLYGONS"],
            request["NAME_FIELD"],
            scene.workspace,
            grid,
            threshold,
            job.remarks,
        )
    if request["PROFILES"]:
        questions += profile_questions(request["PROFILES"], scene.workspace, grid, job.remarks)

    spread = math.sqrt(simulator.model.sill) if scene.samples is None else 0
    precise = lossless_type(
        scene.samples.values
        if scene.samples
        else (request["MEAN"] or 0) + np.array([-spread, spread])
    )
    bands = tuple(tr("Realisation {number}").format(number=n + 1) for n in range(count))
    raster = Raster(
        "OUTPUT",
        tr("{field} realisations").format(field=name),
        styles.estimate(scene.measure),
        precise,
        bands,
    )
    writer = outputs.raster_writer(raster, grid, crs) if "OUTPUT" in outputs else None
    cells, draws, first = CellSummary(grid.shape, threshold), defaultdict(list), np.empty(0)
    for band, field in enumerate(
        simulator.realisations(count, request["SEED"], job.progress.part(0.2, 0.95))
    ):
        first = first if band else field
        water = levels.next(field)
        cells.add(field, water.level if water else None)
        for index, (_, question) in enumerate(questions):
            for quantity, value in question(field, water).items():
                draws[index, quantity].append(value)
        if writer:
            writer.write(field, band=band)

    for raster, values in (
        (
            Raster(
                "AVERAGE",
                tr("{field} average of realisations").format(field=name),
                styles.estimate(scene.measure),
                precise,
            ),
            cells.mean,
        ),
        (
            Raster(
                "STD_DEV",
                tr("{field} standard deviation").format(field=name),
                styles.uncertainty(scene.measure),
                precise,
            ),
            cells.deviation,
        ),
        (
            Raster("PROBABILITY", chance_name(name, threshold or 0), styles.chance()),
            cells.probability,
        ),
    ):
        outputs.raster(raster, values, grid, crs)
    chance = levels.flood.chance if levels.flood and is_flood(job) else None
    if chance is not None:
        outputs.raster(
            Raster("FLOODED", tr("Chance of flooding"), styles.chance()), chance, grid, crs
        )
    kriged = _kriged(job, simulator)
    water = levels.of_kriged(kriged)
    off_the_map = [question(kriged, water) for _, question in questions]
    answers = [
        Answer(questions[i][0], quantity, np.array(values), off_the_map[i][quantity])
        for (i, quantity), values in draws.items()
    ]
    answers = levels.with_risks(answers)
    job.remarks.pass_on(simulator.notes)
    _warn(job, answers, count)
    job.announce(answer_sentences(answers, threshold, scene.measure, scene.workspace.unit))
    for line in answer_lines(answers, threshold, scene.measure, scene.workspace.unit):
        job.announce([line])
    outputs.table("TABLE", _table(answers), tr("{field} answers").format(field=name))
    if "REPORT" in outputs:
        outputs.report(
            simulation_report(
                scene.measure, answers, threshold, scene.workspace.unit, grid, first, cells, chance
            )
        )


def _kriged(job: Job, simulator: Simulator) -> np.ndarray:
    kriger = simulator.kriger
    if kriger is None or not job.request["CONDITIONAL"]:
        return np.full(simulator.grid.shape, math.nan)
    stage = job.progress.part(0.95, 1)
    return evaluate_at(
        lambda xy: kriger.predict(xy, None, False, stage).estimate[None],
        simulator.grid,
        stage,
    )[0]


def _warn(job: Job, answers: list[Answer], count: int) -> None:
    if count < 20:
        job.remarks.warn(tr("With fewer than 20 realisations, the 90% intervals are too narrow."))
    empty = {answer.subject for answer in answers if np.isnan(answer.draws).all()}
    if empty:
        message = tr(
            "{count} polygon(s) or profile(s) got no answer, such as “{name}”: they hold no cell, "
            "or leave the map."
        )
        job.remarks.warn(message.format(count=len(empty), name=min(empty)))


def _table(answers: list[Answer]) -> Table:
    low, high = zip(*(answer.interval() for answer in answers))
    draws = [answer.draws for answer in answers]
    return Table(
        {
            "subject": [answer.subject for answer in answers],
            "quantity": [answer.quantity for answer in answers],
            "mean": [own.mean() for own in draws],
            "std_dev": [
                math.nan if a.is_single else a.draws.std(ddof=min(1, len(a.draws) - 1))
                for a in answers
            ],
            "low": low,
            "median": [np.median(own) for own in draws],
            "high": high,
            "kriged": [answer.kriged for answer in answers],
        }
    )
