"""All that the words about a kriged map draw on."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...engine.interpolation.directions import DirectionKriger
from ...engine.interpolation.kriger import Kriger
from ...engine.interpolation.setup import Setup
from ...engine.survey.grid import Grid
from ...engine.validation.cross_validation import Validation
from ..crs import Workspace
from ..measure import Measure


@dataclass(frozen=True)
class KrigedMap:
    """``setup`` is as the user gave it. ``layers`` are on ``grid``, by the keys of their outputs.

    ``faded`` and ``likely_above``, the threshold, are parts of the ``area``.
    """

    measure: Measure
    workspace: Workspace
    setup: Setup
    kriger: Kriger
    block: bool
    cell: float
    grid: Grid
    layers: dict[str, np.ndarray]
    limits: list[float]
    threshold: float | None
    area: float
    faded: float
    faded_cells: np.ndarray
    likely_above: float
    validation: Validation | None

    @property
    def of_directions(self) -> bool:
        return isinstance(self.kriger, DirectionKriger)
