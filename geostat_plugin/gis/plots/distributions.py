"""Plots of values and of cross-validation errors."""

from __future__ import annotations

import math
from typing import Callable

import numpy as np
from scipy import special

from ...engine.validation.cross_validation import Validation
from .. import colours
from ..translation import tr
from .plot import Bars, Line, Mark, Plot, Points

_QUANTILES_SHOWN = 1_500


def _bars(values: np.ndarray) -> Bars:
    # Around their lowest, so that values with a large offset still give distinct edges.
    heights, edges = np.histogram(
        values - values.min(), int(np.clip(2 * len(values) ** (1 / 3) + 4, 5, 50))
    )
    return Bars(edges + values.min(), heights)


def histogram_plot(values: np.ndarray, name: str) -> Plot:
    return Plot(tr("Histogram"), [_bars(values)], name, tr("Points"), y_limits=(0, None))


def quantile_plot(
    values: np.ndarray,
    name: str,
    title: str = "",
    law: Callable[[np.ndarray], np.ndarray] = special.ndtri,
) -> Plot:
    """Against a law, by default the normal one, with the line through the quartiles."""
    ordered = np.sort(values)
    ranks = np.arange(len(ordered))
    if len(ranks) > _QUANTILES_SHOWN:
        # Evenly on the normal scale, which keeps every point of the tails.
        edge = special.ndtri(0.5 / len(ranks))
        ranks = np.unique(
            (special.ndtr(np.linspace(edge, -edge, _QUANTILES_SHOWN)) * len(ranks)).astype(int)
        )
    expected = law((ranks + 0.5) / len(ordered))
    (x1, x3), (y1, y3) = law(np.array([0.25, 0.75])), np.quantile(ordered, [0.25, 0.75])
    ends = expected[[0, -1]]
    line = Line(
        ends, y1 + (ends - x1) * (y3 - y1) / (x3 - x1), colours.GREY, 1.5, True, framed=False
    )
    return Plot(
        title or tr("Normal quantile plot"),
        [line, Points(expected, ordered[ranks], size=5.0)],
        tr("Expected quantile"),
        name,
    )


def observed_plot(found: Validation) -> Plot:
    observed, known = found.samples.values, np.isfinite(found.estimate)
    ends = np.array(
        [
            min(observed.min(), found.estimate[known].min()),
            max(observed.max(), found.estimate[known].max()),
        ]
    )
    fitted = observed[known].mean() + found.scores.slope * (ends - found.estimate[known].mean())
    marks: list[Mark] = [
        Points(found.estimate, observed),
        Line(ends, ends, colours.GREY, 1.5, True, tr("Ideal")),
        Line(ends, fitted, label=tr("Regression"), framed=False),
    ]
    return Plot(tr("Observed against predicted"), marks, tr("Predicted"), tr("Observed"))


def residual_plot(found: Validation) -> Plot:
    ends = np.array([np.nanmin(found.estimate), np.nanmax(found.estimate)])
    marks: list[Mark] = [Points(found.estimate, found.standardised)]
    marks += [
        Line(
            ends,
            np.full(2, level),
            colours.GREY,
            1.5,
            True,
            tr("95% should lie between") if level > 0 else "",
        )
        for level in (-1.96, 1.96)
    ]
    return Plot(tr("Residuals"), marks, tr("Predicted"), tr("Standardised residual"))


def error_histogram(found: Validation) -> Plot:
    errors = found.standardised[np.isfinite(found.standardised)].clip(-20, 20)
    bars, x = _bars(errors), np.linspace(-4, 4, 120)
    expected = len(errors) * np.diff(bars.edges)[0] * np.exp(-x * x / 2) / math.sqrt(2 * math.pi)
    marks: list[Mark] = [bars, Line(x, expected, label=tr("Expected"))]
    return Plot(
        tr("Spread of the residuals"),
        marks,
        tr("Standardised residual"),
        tr("Points"),
        y_limits=(0, None),
    )


def residual_map(found: Validation) -> Plot:
    (x, y), size = found.samples.xy.T, 3 + 3.5 * np.abs(found.standardised).clip(0, 4)
    above = found.standardised > 0
    marks: list[Mark] = [
        Points(x[chosen], y[chosen], colour, size[chosen], label)
        for chosen, colour, label in (
            (above, colours.VERMILION, tr("Higher than predicted")),
            (~above, colours.BLUE, tr("Lower than predicted")),
        )
    ]
    return Plot(tr("Map of the residuals"), marks, equal_scales=True, bare=True)
