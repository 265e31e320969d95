"""Turns polygons and lines into questions to put to each realisation."""

from __future__ import annotations

from typing import Callable

import numpy as np

from ..engine.grid import Grid, Tile
from ..engine.simulation.summaries import AreaQuestion, ProfileQuestion
from .area import Polygons, note_missing_crs, valid_polygon
from .crs import Workspace
from .points import field_index
from .problems import Remarks
from .sources import VectorSource
from .translation import tr

Question = Callable[[np.ndarray], dict[str, float]]


def polygon_questions(
    source: VectorSource,
    name_field: str | None,
    workspace: Workspace,
    grid: Grid,
    level: float | None,
    remarks: Remarks,
) -> list[tuple[str, Question]]:
    note_missing_crs(source, workspace, remarks)
    index = field_index(source, name_field) if name_field else None
    questions: list[tuple[str, Question]] = []
    inside, cut = grid.inside().ravel(), 0
    for feature in source.features():
        polygon = valid_polygon(workspace.geometry_from(feature.geometry(), source.crs))
        cells = (
            np.empty(0, dtype=int) if polygon.isEmpty() else _cells_of(Polygons([polygon]), grid)
        )
        cut += (
            0
            < inside[cells].sum() * grid.pixel_size**2
            < polygon.area() - polygon.length() * grid.pixel_size / 2
        )
        name = tr("Polygon {id}").format(id=feature.id()) if index is None else str(feature[index])
        questions.append((name, AreaQuestion(grid, cells, level)))
    if cut:
        remarks.warn(
            tr(
                "{count} polygon(s) reach beyond the map, and only their part on it was counted."
            ).format(count=cut)
        )
    return questions


def _cells_of(polygon: Polygons, grid: Grid) -> np.ndarray:
    west, south, east, north = polygon.bounds
    corners = grid.positions(np.array([(west, north), (east, south)]))
    (top, left), (bottom, right) = (
        (np.floor(corners) + np.array([[0], [1]])).clip(0, grid.shape).astype(int).tolist()
    )
    if bottom == top or right == left:
        return np.empty(0, dtype=int)
    row, column = np.nonzero(
        polygon.covers(grid.window(Tile(top, left, bottom - top, right - left)))
    )
    return (top + row) * grid.columns + left + column


def profile_questions(
    source: VectorSource, workspace: Workspace, grid: Grid, remarks: Remarks
) -> list[tuple[str, Question]]:
    note_missing_crs(source, workspace, remarks)
    questions: list[tuple[str, Question]] = []
    for feature in source.features([]):
        parts = workspace.geometry_from(feature.geometry(), source.crs).asGeometryCollection()
        lines = [
            np.array([(p.x(), p.y()) for p in part.vertices()])
            for part in parts
            if part.length() > 0
        ]
        question: Question = ProfileQuestion(grid, lines) if lines else lambda _: {"length": np.nan}
        questions.append((tr("Profile {id}").format(id=feature.id()), question))
    return questions
