"""What a plot shows, apart from how it is drawn."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Union

import numpy as np

from ...engine.survey.grid import Bounds
from .. import colours


@dataclass(frozen=True)
class Points:
    """``size`` is a diameter in pixels, for all or for each. No colour means that of the text."""

    x: np.ndarray
    y: np.ndarray
    colour: str | None = colours.BLUE
    size: np.ndarray | float = 6.0
    label: str = ""
    opacity: float = 0.75


@dataclass(frozen=True)
class Line:
    """A line that is not ``framed`` does not widen the axes."""

    x: np.ndarray
    y: np.ndarray
    colour: str | None = colours.VERMILION
    width: float = 2.0
    dashed: bool = False
    label: str = ""
    framed: bool = True


@dataclass(frozen=True)
class Bars:
    edges: np.ndarray
    heights: np.ndarray
    colour: str | None = colours.BLUE
    label: str = ""


@dataclass(frozen=True)
class Image:
    """A raster with rows from north to south, and a colour bar between ``limits``.

    With ``steps``, it has classes between those in place of a ramp. ``faded`` marks cells to pale.
    """

    values: np.ndarray
    bounds: Bounds
    ramp: tuple[str, ...]
    limits: tuple[float, float]
    steps: tuple[float, ...] = ()
    faded: np.ndarray | None = None
    # Each class is one whole number, which names it on the bar.
    is_counted: bool = False


Mark = Union[Points, Line, Bars, Image]


@dataclass(frozen=True)
class Plot:
    """Limits left at None fit the marks. A map has equal scales; a ``bare`` plot has no axes."""

    title: str
    marks: list[Mark] = field(default_factory=list)
    x_label: str = ""
    y_label: str = ""
    x_limits: tuple[float | None, float | None] = (None, None)
    y_limits: tuple[float | None, float | None] = (None, None)
    equal_scales: bool = False
    bare: bool = False
