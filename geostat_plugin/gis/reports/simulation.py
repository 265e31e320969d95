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
from ..wording import area_text, number, percent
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
        "area_flooded": tr("Flooded area"),
        "volume_flooded": tr("Volume of water"),
        "greatest_depth": tr("Greatest depth"),
        "depth": tr("Deepest water over it"),
        "cut_chance": tr("Chance of being cut"),
        "safe_height": tr("Safe height above the ground"),
    }


def _headline(answers: list[Answer], level: float | None) -> Answer:
    wanted = ("mean",) if level is None else ("area_flooded", "area_above")
    return next(a for name in wanted for a in answers if a.quantity == name)


def _figure(quantity: str, value: float, measure: Measure, unit: str, digits: int = 3) -> str:
    if not math.isfinite(value):
        return number(value)
    if quantity == "cut_chance":
        return percent(value)
    if quantity.startswith("area"):
        return area_text(value, unit)
    if quantity.startswith("volume"):
        unit = f"{unit}²·{measure.unit}" if unit and measure.unit else ""
    return Measure("", unit if quantity.startswith(("volume", "length")) else measure.unit).amount(
        value, digits
    )


def _figures(answer: Answer, measure: Measure, unit: str) -> dict[str, str]:
    low, high = answer.interval()
    digits = 6 if high - low <= 0.01 * abs(high) else 3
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
    main, names = _headline(answers, level).quantity, quantity_names()
    wanted = (main, "cut_chance", "safe_height") if main == "area_flooded" else (main, "length")
    text = tr("{subject}. {quantity}: {value}, with a 90% chance of {low} to {high}.")
    single = tr("{subject}. {quantity}: {value}.")
    return [
        (single if one.is_single else text).format(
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
    text = tr(
        "The area above {level} is about {value}, with a 90% chance of lying between {low} and "
        "{high}."
    )
    if main.quantity == "area_flooded":
        text = tr(
            "Water at {level} floods about {value}, with a 90% chance of between {low} and {high}."
        )
    sentences = [text.format(level=measure.amount(level, 12), **figures)]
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
    flooded: np.ndarray | None = None,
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
                tr("Chance of exceeding the threshold")
                if flooded is None
                else tr("Chance of flooding"),
                image_of(
                    cells.probability if flooded is None else flooded, grid, colours.CIVIDIS, (0, 1)
                ),
            )
        )
    page.plots(
        *maps, replace(histogram_plot(main.draws, names[main.quantity]), y_label=tr("Realisations"))
    )
    return page
