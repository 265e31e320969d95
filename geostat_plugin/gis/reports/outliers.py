"""Flagged samples in plain words, and their report."""

from __future__ import annotations

import numpy as np

from ...engine.outliers.forward import CUT, ForwardSearch
from ...engine.outliers.screening import Screening
from ...engine.survey.samples import Samples
from ...engine.variogram.model import Model
from .. import colours
from ..measure import Measure
from ..plots.plot import Line, Mark, Plot, Points
from ..translation import tr
from ..wording import number
from .page import Page

_MOST_ROWS = 300


def outlier_sentences(found: Screening) -> list[str]:
    count, total = int(found.doubts.flagged.sum()), len(found.score)
    if found.search is None:
        return [tr("The samples could not be judged.")]
    if not count:
        return [tr("None of the {total} samples was flagged.").format(total=total)]
    return [
        tr(
            "{count} of the {total} samples were flagged, and the map shows the background "
            "without them."
        ).format(count=count, total=total),
        tr(
            "A real hot spot looks just like an error: check each one against the field notes, "
            "and keep those that are real."
        ),
    ]


def outlier_header(measure: Measure) -> list[str]:
    return [
        tr("Feature"),
        measure.with_unit(tr("Value")),
        measure.with_unit(tr("Expected")),
        tr("Score"),
        tr("Chance of being an outlier"),
    ]


def outlier_row(
    index: int, samples: Samples, ids: np.ndarray, found: Screening
) -> tuple[object, ...]:
    doubts = found.doubts
    value, expected = number(samples.values[index], 6), number(doubts.expected[index], 4)
    return (
        int(ids[index]),
        value,
        expected,
        number(found.score[index], 2),
        f"{doubts.probability[index]:.0%}",
    )


def worst_first(found: Screening, chosen: np.ndarray) -> np.ndarray:
    indexes = np.flatnonzero(chosen)
    return indexes[np.argsort(-np.abs(found.score[indexes]), kind="stable")]


def forward_plot(search: ForwardSearch) -> Plot:
    # One gross error would flatten all the rest.
    shown = np.minimum(search.residual, 5 * CUT)
    marks: list[Mark] = [
        Points(search.entry[~search.flagged], shown[~search.flagged], size=4.0),
        Points(
            search.entry[search.flagged],
            shown[search.flagged],
            colours.ALARM,
            7.0,
            tr("After the cut"),
        ),
        Line(np.array([0.5, 1]), np.full(2, CUT), colours.GREY, 1.5, True, tr("Cut")),
    ]
    return Plot(
        tr("Forward search"),
        marks,
        tr("Share of the samples entered"),
        tr("Residual on entering (up to 15)"),
        y_limits=(0, None),
    )


def outlier_report(
    measure: Measure, samples: Samples, ids: np.ndarray, found: Screening, model: Model
) -> Page:
    page, flagged = (
        Page(tr("Outliers in {field}").format(field=measure.title)),
        found.doubts.flagged,
    )
    page.answer(outlier_sentences(found))
    x, y = samples.xy.T
    marks: list[Mark] = [
        Points(x, y, colours.GREY, 4.0),
        Points(x[flagged], y[flagged], colours.ALARM, 9.0, tr("Flagged")),
    ]
    page.plots(
        Plot(tr("Samples"), marks, equal_scales=True, bare=True),
        *([forward_plot(found.search)] if found.search else []),
    )
    page.paragraph(
        tr(
            "In the forward search, samples enter in the order in which the others explain them, "
            "so outliers come last."
        )
    )
    if flagged.any():
        page.heading(tr("Flagged samples"))
        rows = [
            (*outlier_row(i, samples, ids, found), number(x[i], 7, False), number(y[i], 7, False))
            for i in worst_first(found, flagged)[:_MOST_ROWS]
        ]
        page.table([*outlier_header(measure), "X", "Y"], rows)
    if flagged.sum() > _MOST_ROWS:
        page.paragraph(
            tr("The first {count} are listed; the layer has them all.").format(count=_MOST_ROWS)
        )
    page.heading(tr("Model"))
    page.code(model.text(4))
    page.paragraph(
        tr("Estimated share of outliers: {share:.1%}.").format(
            share=found.doubts.probability.mean()
        )
    )
    return page
