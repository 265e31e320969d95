"""What the errors of a layer do to its mean, areas and lengths, and the reports of that."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...engine.simulation.summaries import Answer
from ...engine.survey.grid import Grid
from ...engine.variogram.model import Model
from .. import colours
from ..plots.distributions import histogram_plot
from ..plots.maps import classed_image, map_plot
from ..plots.plot import Plot
from ..translation import tr
from ..wording import number
from .page import Page

_MOST_ROWS = 200


def _figures(answer: Answer, unit: str = "") -> dict[str, str]:
    """With enough digits to show the first two of the interval's width."""
    low, high = answer.interval()
    ratio = abs(answer.kriged) / (high - low) if high > low else 1
    digits = int(np.clip(math.log10(ratio or 1) + 3, 3, 10))
    values = {"value": answer.kriged, "low": low, "high": high}
    return {name: f"{number(value, digits)} {unit}".strip() for name, value in values.items()}


def _histogram(answer: Answer, name: str) -> Plot:
    return replace(histogram_plot(answer.draws, name), y_label=tr("Copies"))


def _with_models(page: Page, models: Sequence[Model]) -> Page:
    page.heading(tr("Model"))
    for model in dict.fromkeys(models):
        page.code(model.text(4))
    return page


def raster_sentences(mean: Answer) -> list[str]:
    text = tr(
        "The raster's mean is {value}. The true one has a 90% chance of being {low} to {high}."
    )
    return [text.format(**_figures(mean))]


def raster_report(
    mean: Answer, sentences: list[str], model: Model, error: np.ndarray, grid: Grid
) -> Page:
    page = Page(tr("Errors of {layer}").format(layer=mean.subject))
    page.answer(sentences)
    errors = map_plot(tr("The errors of one copy"), classed_image(error, grid, colours.VIRIDIS))
    page.plots(errors, _histogram(mean, tr("Mean")))
    return _with_models(page, [model])


def _unit_of(quantity: str, unit: str) -> str:
    return f"{unit}²" if unit and quantity == "area" else unit


def shape_sentences(totals: list[Answer], count: int, unit: str) -> list[str]:
    texts = {
        "area": tr("The total area is {value}, and 90% of the copies have {low} to {high}."),
        "length": tr("The total length is {value}, and 90% of the copies have {low} to {high}."),
    }
    said = [
        texts[one.quantity].format(**_figures(one, _unit_of(one.quantity, unit))) for one in totals
    ]
    return said or [tr("{count} copies of the points were drawn.").format(count=count)]


def shape_report(
    name: str,
    sentences: list[str],
    totals: list[Answer],
    ids: list[int],
    sizes: dict[str, np.ndarray],
    models: Sequence[Model],
    unit: str,
) -> Page:
    page = Page(tr("Errors of {layer}").format(layer=name))
    page.answer(sentences)
    labels = {"area": tr("Area"), "length": tr("Length")}
    labels = {k: f"{label} ({_unit_of(k, unit)})" if unit else label for k, label in labels.items()}
    page.plots(*(_histogram(one, labels[one.quantity]) for one in totals))
    page.paragraph(
        tr(
            "Errors of the vertices leave an area unbiased, but lengthen a line. So a length that "
            "was measured with such errors is too long by about that bias."
        )
    )
    for quantity in (one.quantity for one in totals):
        short = "area" if quantity == "area" else "len"
        columns = [
            sizes[quantity],
            *(sizes[f"{short}_{end}"] for end in ("bias", "sd", "low", "high")),
        ]
        page.table(
            [
                tr("Feature"),
                labels[quantity],
                tr("Bias"),
                tr("Standard deviation"),
                tr("90% from"),
                tr("to"),
            ],
            [
                (str(id_), number(own, 6), bias, spread, number(low, 6), number(high, 6))
                for id_, own, bias, spread, low, high in zip(ids[:_MOST_ROWS], *columns)
            ],
        )
    if totals and len(ids) > _MOST_ROWS:
        text = tr("The first {count} are listed; the layer has them all.")
        page.paragraph(text.format(count=_MOST_ROWS))
    return _with_models(page, models)
