"""Turns polygons and lines into questions to put to each realisation."""

from __future__ import annotations

from typing import Callable, Optional

import numpy as np
from qgis.core import QgsGeometry

from ..engine.simulation.summaries import AreaQuestion, ProfileQuestion, Water
from ..engine.survey.grid import Grid, Tile
from ..engine.survey.outline import Outline
from .area import bounds_of, note_missing_crs, within_area
from .crs import Workspace
from .points import field_index
from .problems import Remarks
from .sources import VectorSource
from .supports import lines_of, rings_of, valid_polygon
from .translation import tr

Question = Callable[[np.ndarray, Optional[Water]], dict[str, float]]
# Two drawings of one boundary differ by more than rounding.
_NEARLY_ALL = 0.995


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
    on_map, cut = grid.shares().ravel(), 0
    for feature in source.features():
        polygon = valid_polygon(workspace.geometry_from(feature.geometry(), source.crs))
        cells, shares = _cells_of(within_area(polygon, grid), grid)
        counted = shares[on_map[cells] > 0].sum() * grid.pixel_size**2
        cut += 0 < counted < _NEARLY_ALL * polygon.area()
        name = tr("Polygon {id}").format(id=feature.id()) if index is None else str(feature[index])
        questions.append((name, AreaQuestion(grid, cells, shares, level)))
    if cut:
        remarks.warn(
            tr(
                "{count} polygon(s) reach beyond the map, and only their part on it was counted."
            ).format(count=cut)
        )
    return questions


def _cells_of(polygon: QgsGeometry, grid: Grid) -> tuple[np.ndarray, np.ndarray]:
    """Those that it reaches into, and the part of each that it covers."""
    nothing = np.empty(0, dtype=np.intp), np.empty(0)
    if not polygon.area() > 0:
        return nothing
    west, south, east, north = bounds_of(polygon.boundingBox())
    corners = grid.positions(np.array([(west, north), (east, south)]))
    (top, left), (bottom, right) = (
        (np.floor(corners) + np.array([[0], [1]])).clip(0, grid.shape).astype(int).tolist()
    )
    if bottom == top or right == left:
        return nothing
    window = grid.window(Tile(top, left, bottom - top, right - left))
    shares = Outline(rings_of(polygon)).shares(window)
    row, column = np.nonzero(shares)
    return (top + row) * grid.columns + left + column, shares[row, column]


def profile_questions(
    source: VectorSource, workspace: Workspace, grid: Grid, remarks: Remarks
) -> list[tuple[str, Question]]:
    note_missing_crs(source, workspace, remarks)
    questions: list[tuple[str, Question]] = []
    for feature in source.features([]):
        lines = lines_of(workspace.geometry_from(feature.geometry(), source.crs))
        question: Question = (
            ProfileQuestion(grid, lines) if lines else lambda *_: {"length": np.nan}
        )
        questions.append((tr("Profile {id}").format(id=feature.id()), question))
    return questions
