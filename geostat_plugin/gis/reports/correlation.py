"""The correlation of two maps in plain words, and its report."""

from __future__ import annotations

from ...engine.comparison.correlation import Correlation, TooFewPatches
from ..plots.plot import Plot, Points
from ..translation import tr
from ..wording import number, p_clause, p_text
from .page import Page

_LEVEL = 0.05


def correlation_sentences(
    found: Correlation, names: list[str], classed: bool, detrended: bool
) -> list[str]:
    first = (
        tr("{first} against the classes of {second}: the correlation ratio is {r}.")
        if classed
        else tr("{first} against {second}: the correlation is {r}.")
    )
    sentences = [
        first.format(first=names[0], second=names[1], r=number(round(found.correlation, 2)))
    ]
    sentences += [tr("That is beyond their trends.")] * detrended
    if any(isinstance(note, TooFewPatches) for note in found.notes):
        verdict = tr("The maps are too smooth to tell whether it is real ({p}).")
    elif found.p_value <= _LEVEL:
        verdict = tr("It is more than chance would give ({p}), which does not show a cause.")
    else:
        verdict = tr("Two unrelated maps as smooth as these could well give that ({p}).")
    worth = tr("The {count} places are worth about {effective} independent ones.")
    sentences += [
        verdict.format(p=p_clause(found.p_value)),
        worth.format(count=number(found.count, 9), effective=number(found.effective_count, 2)),
    ]
    if found.naive_p_value <= _LEVEL < found.p_value:
        text = tr("The usual test, which counts them all, would wrongly be sure ({p}).")
        sentences.append(text.format(p=p_clause(found.naive_p_value)))
    return sentences


def correlation_report(
    found: Correlation, names: list[str], classed: bool, sentences: list[str]
) -> Page:
    page = Page(tr("Correlation of {first} and {second}").format(first=names[0], second=names[1]))
    page.answer(sentences)
    page.table(
        [
            tr("Correlation"),
            tr("p-value"),
            tr("p-value of the usual test"),
            tr("Points"),
            tr("Independent places"),
        ],
        [
            (
                found.correlation,
                p_text(found.p_value),
                p_text(found.naive_p_value),
                found.count,
                found.effective_count,
            )
        ],
    )
    dots = Points(found.second, found.first, size=4.0, opacity=0.5)
    axes = [
        name if model.treatment.scale == "none" else tr("{field}, transformed").format(field=name)
        for name, model in zip(names, found.models)
    ] + [tr("{field}, numbered").format(field=names[1])] * classed
    page.plots(Plot(tr("The values, as they were tested"), [dots], axes[1], axes[0]))
    page.heading(tr("Model"))
    for name, model in zip(names, found.models):
        page.paragraph(name)
        page.code(model.text(4))
    return page
