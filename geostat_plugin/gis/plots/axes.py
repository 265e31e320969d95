"""The span and the ticks of an axis."""

from __future__ import annotations

import math

import numpy as np

from ...engine.survey.grid import round_size
from ..wording import number
from .plot import Bars, Image, Line, Plot


def data_span(plot: Plot, axis: int) -> tuple[float, float]:
    values = [np.empty(0)]
    for mark in plot.marks:
        if isinstance(mark, Image):
            values.append(np.array(mark.bounds[axis::2]))
        elif isinstance(mark, Bars):
            values.append(np.append(mark.heights, 0) if axis else mark.edges)
        elif not isinstance(mark, Line) or mark.framed:
            values.append(np.asarray(mark.y if axis else mark.x, dtype=float))
    known = np.concatenate(values)
    known = known[np.isfinite(known)]
    start, end = plot.y_limits if axis else plot.x_limits
    low = start if start is not None else float(known.min()) if known.size else 0.0
    high = end if end is not None else float(known.max()) if known.size else 1.0
    margin = (high - low) * (0.01 if plot.bare else 0.05) or abs(high) * 0.05 or 1.0
    return low - margin * (start is None), high + margin * (end is None or high == low)


def ticks(low: float, high: float, most: int) -> list[tuple[float, str]]:
    """Round values within the span, with labels just long enough to tell them apart."""
    step = round_size((high - low) / max(most, 2) * 2)
    values = (
        np.arange(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1) * step + 0.0
    )
    size = max(abs(low), abs(high))
    digits = max(math.ceil(math.log10(size / step)) + 2, 7 if size < 1e7 else 1)
    return [(value, number(value, digits)) for value in values.tolist()]
