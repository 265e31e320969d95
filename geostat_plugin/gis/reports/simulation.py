"""The answers of a simulation in plain words, and their report."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ...engine.simulation.summaries import Answer, CellSummary
from ...engine.survey.grid import Grid
from .. import colours
from ..measure import Measure
from ..plots.distributions import histogram_plot
from ..plots.maps import classed_image, image_of, map_plot
from ..translation import tr
from ..wording import area_text, number
from .page import Page

_MOST_ROWS, _MOST_LINES = 500, 30


def quantity_names() -> dict[str, str]:
    return {
        "mean": tr("Mean"),
        "area_above": tr("Area above the level"),
        "area_below": tr("Area below the level"),
        "volume_above": tr("Volume above the level"),
        "volume_below": tr("Volume below the level"),
        "length": tr("Length"),
    }


def _headline(answers: list[Answer], level: float | None) -> Answer:
    return next(a for a in answers if a.quantity == ("mean" if level is None else "area_above"))


def _figure(quantity: str, value: float, measure: Measure, unit: str, digits: int = 3) -> str:
    if not math.isfinite(value):
        return number(value)
    if quantity.startswith("area"):
        return area_text(value, unit)
    if quantity.startswith("volume"):
        unit = f"{unit}²·{measure.unit}" if unit and measure.unit else ""
    return Measure("", measure.unit if quantity == "mean" else unit).amount(value, digits)


def _figures(answer: Answer, measure: Measure, unit: str) -> dict[str, str]:
    low, high = answer.interval()
    digits = 3 if high - low > 0.01 * abs(high) else 6
    values = {
        "value": float(answer.draws.mean()),
        "low": low,
        "high": high,
        "kriged": answer.kriged,
    }
    return {name: _figure(answer.quantity, v, measure, unit, digits) for name, v in values.items()}


def answer_lines(
    answers: list[Answer], level: float | None, measure: Measure, unit: str
) -> list[str]:
    """For each polygon or profile, after the whole area."""
    wanted, names = (_headline(answers, level).quantity, "length"), quantity_names()
    text = tr("{subject}. {quantity}: {value}, with a 90% chance of {low} to {high}.")
    return [
        text.format(
            subject=one.subject, quantity=names[one.quantity], **_figures(one, measure, unit)
        )
        for one in [one for one in answers if one.quantity in wanted][1 : _MOST_LINES + 1]
    ]


def answer_sentences(
    answers: list[Answer], level: float | None, measure: Measure, unit: str
) -> list[str]:
    main = _headline(answers, level)
    figures = _figures(main, measure, unit)
    if level is None:
        return [
            tr(
                "The mean over the area is about {value}, with a 90% chance of lying between "
                "{low} and {high}."
            ).format(**figures)
        ]
    sentences = [
        tr(
            "The area above {level} is about {value}, with a 90% chance of lying between {low} "
            "and {high}."
        ).format(level=measure.amount(level, 12), **figures)
    ]
    if math.isfinite(main.kriged):
        sentences.append(
            tr("Read off the kriged map, which is too smooth, it would be {kriged}.").format(
                **figures
            )
        )
    return sentences


def simulation_report(
    measure: Measure,
    answers: list[Answer],
    level: float | None,
    unit: str,
    grid: Grid,
    first: np.ndarray,
    cells: CellSummary,
) -> Page:
    page, names, main = (
        Page(tr("Simulation of {field}").format(field=measure.title)),
        quantity_names(),
        _headline(answers, level),
    )
    page.answer(answer_sentences(answers, level, measure, unit))
    page.table(
        [
            tr("Where"),
            tr("Quantity"),
            tr("Expected"),
            tr("90% from"),
            tr("to"),
            tr("Off the kriged map"),
        ],
        [
            (a.subject, names[a.quantity], *_figures(a, measure, unit).values())
            for a in answers[:_MOST_ROWS]
        ],
    )
    if len(answers) > _MOST_ROWS:
        page.paragraph(
            tr("The first {count} are listed; the layer has them all.").format(count=_MOST_ROWS)
        )
    page.paragraph(
        tr("A volume is the area times the depth beyond the level, in the field's units."),
        tr("The intervals come from {count} realisations, and take the model to be right.").format(
            count=len(main.draws)
        ),
    )
    one = classed_image(first, grid, colours.VIRIDIS)
    maps = [
        map_plot(tr("One realisation"), one),
        map_plot(tr("Average"), replace(one, values=cells.mean)),
    ]
    if level is None:
        maps.append(
            map_plot(tr("Standard deviation"), classed_image(cells.deviation, grid, colours.MAGMA))
        )
    else:
        maps.append(
            map_plot(
                tr("Chance of exceeding the threshold"),
                image_of(cells.probability, grid, colours.CIVIDIS, (0, 1)),
            )
        )
    page.plots(
        *maps, replace(histogram_plot(main.draws, names[main.quantity]), y_label=tr("Realisations"))
    )
    return page
