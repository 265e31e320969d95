"""Boundary lines in plain words, and their report."""

from __future__ import annotations

import numpy as np

from ...engine.boundaries.lines import BoundaryLine
from ...engine.boundaries.trace import Boundaries
from ...engine.survey.grid import Grid
from .. import colours
from ..measure import Measure
from ..plots import maps
from ..plots.plot import Line, Mark, Plot
from ..styles import CHANCE_LIMITS
from ..translation import tr
from ..wording import number, percent
from .page import Page


def answer(found: Boundaries, measure: Measure, level: float) -> list[str]:
    if not found.lines:
        if found.p_value <= level:
            cause = tr("The values do step, but not along a line within the study area.")
        else:
            cause = tr(
                "A field without any boundary shows as clear a step in {share} of surveys. A small "
                "step, or a small patch, may still have been missed."
            ).format(share=percent(found.p_value))
        return [tr("No boundary line was found."), cause]
    clearest = found.lines[0]
    low, high = clearest.interval
    return [
        tr("{count} boundary line(s) were traced.").format(count=len(found.lines)),
        tr("Across the clearest, values step by about {step}, most likely {low} to {high}.").format(
            step=measure.amount(clearest.step, 2), low=number(low, 2), high=number(high, 2)
        ),
        tr("The true line lies within the band about 9 times in 10."),
    ]


def line_header(measure: Measure, unit: str) -> list[str]:
    return [
        tr("Line"),
        measure.with_unit(tr("Step")),
        tr("95% interval"),
        tr("p-value"),
        Measure("", unit).with_unit(tr("Length")),
        tr("Closed"),
    ]


def line_rows(lines: list[BoundaryLine]) -> list[tuple[object, ...]]:
    return [
        (
            index,
            line.step,
            interval_text(*line.interval),
            number(line.p_value, 2),
            line.length,
            tr("yes") if line.is_closed else tr("no"),
        )
        for index, line in enumerate(lines, 1)
    ]


def interval_text(low: float, high: float) -> str:
    return tr("{low} to {high}").format(low=number(low), high=number(high))


def chance_title() -> str:
    return tr("Chance of the higher side")


def line_plots(
    found: Boundaries, estimate: np.ndarray, grid: Grid, xy: np.ndarray, measure: Measure
) -> list[Plot]:
    """The map on that grid, and if there is a line, the chance of its higher side."""
    rings = [ring for line in found.lines for polygon in line.band for ring in polygon]
    marks: list[Mark] = [Line(x, y, "white", 1.0, dashed=True) for x, y in map(np.transpose, rings)]
    for x, y in (part.T for line in found.lines for part in line.parts):
        marks += [Line(x, y, "white", 3.8), Line(x, y, colours.ALARM, 2.2)]
    images = {measure.title: maps.classed_image(estimate, grid, colours.VIRIDIS)}
    if found.lines:
        chances = found.probability(grid.centres()).reshape(grid.shape) + 0 * estimate
        images[chance_title()] = maps.classed_image(chances, grid, colours.CIVIDIS, CHANCE_LIMITS)
    return [maps.map_plot(title, image, xy, marks) for title, image in images.items()]


def lines_report(
    found: Boundaries, plots: list[Plot], measure: Measure, unit: str, level: float
) -> Page:
    page = Page(tr("Boundary lines in {field}").format(field=measure.title))
    page.answer(answer(found, measure, level))
    page.plots(*plots, height=440)
    if found.lines:
        page.heading(tr("Lines"))
        page.table(line_header(measure, unit), line_rows(found.lines))
        page.paragraph(
            tr(
                "The p-value is the chance that a field without any boundary shows one as clear. "
                "Where the band is wide, more samples would place the line better."
            )
        )
    page.heading(tr("Methods"))
    page.paragraph(
        tr(
            "The values were modelled as a level in each region, plus a Gaussian random field. "
            "Splits of the samples were searched by restricted likelihood, and kept if the same "
            "search did as well on at most {level} of simulated fields without a boundary. Each "
            "line is the median of its posterior among smooth curves."
        ).format(level=percent(level, 1))
    )
    return page
