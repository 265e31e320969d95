"""What Simulation adds when its threshold is uncertain, or is the level of a flood."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ...engine.simulation.floods import DepthsNeedCells, Flood, check_risk, cut_chance, safe_height
from ...engine.simulation.realisations import Simulator
from ...engine.simulation.summaries import Answer, Water
from ...gis.area import note_missing_crs
from ...gis.crs import Workspace
from ...gis.points import read_points
from ...gis.problems import InputError
from ...gis.translation import tr
from ..framework.job import Job


def is_flood(job: Job) -> bool:
    request = job.request
    return "FLOODED" in job.outputs or any(request[k] for k in ("FLOOD", "SOURCES", "LINE_HEIGHT"))


def check_flood(job: Job) -> None:
    """Before any work is done."""
    request = job.request
    if request["THRESHOLD"] is None and (is_flood(job) or request["LEVEL_SPREAD"]):
        message = tr("A flood, or an uncertain level, needs that level. Give it as the threshold.")
        raise InputError(message, "THRESHOLD")
    if is_flood(job) and request["PROFILES"]:
        check_risk(request["RISK"], request["REALISATIONS"])


class Levels:
    """Gives the water of each realisation in turn, or None where there is no threshold."""

    def __init__(self, job: Job, simulator: Simulator, workspace: Workspace) -> None:
        request, sources = job.request, None
        self._request, self._is_flood = request, is_flood(job)
        self.flood: Flood | None = None
        if source := request["SOURCES"]:
            note_missing_crs(source, workspace, job.remarks)
            table = read_points(source, [], "SOURCES", job.remarks, job.progress.quiet())
            sources = workspace.points_from(table.xy, source.crs)
        if request["THRESHOLD"] is not None:
            options = request.given(spread="LEVEL_SPREAD", law="LEVEL_LAW", seed="SEED")
            self.flood = Flood(simulator.grid, request["THRESHOLD"], sources=sources, **options)
        if self._is_flood and simulator.model.nugget:
            job.remarks.pass_on([DepthsNeedCells()])

    def next(self, field: np.ndarray) -> Water | None:
        if self.flood is None:
            return None
        return self.flood.add(field) if self._is_flood else Water(self.flood.next_level())

    def of_kriged(self, kriged: np.ndarray) -> Water | None:
        if self.flood is None or not self._is_flood:
            return None
        return self.flood.over(kriged, self._request["THRESHOLD"])

    def with_risks(self, answers: list[Answer]) -> list[Answer]:
        """Each line's depth is followed by two single figures."""
        every = []
        for answer in answers:
            every.append(answer)
            if answer.quantity == "depth":
                figures = {
                    "cut_chance": cut_chance(answer.draws, self._request["LINE_HEIGHT"]),
                    "safe_height": safe_height(answer.draws, self._request["RISK"]),
                }
                every += [
                    replace(
                        answer,
                        quantity=name,
                        draws=np.array([one]),
                        kriged=math.nan,
                        is_single=True,
                    )
                    for name, one in figures.items()
                ]
        return every
