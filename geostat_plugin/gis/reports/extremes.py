"""Real extremes in plain words, and their report."""

from __future__ import annotations

import numpy as np

from ...engine.extremes.kriger import ExtremeKriger, conditional_variogram
from ...engine.runtime.progress import Progress
from ...engine.variogram.experimental import experimental_variogram
from .. import colours
from ..measure import Measure
from ..plots.plot import Line, Mark, Plot, Points
from ..plots.variograms import distance_label
from ..translation import tr
from ..wording import percent
from .page import Page


def extreme_sentences(
    kriger: ExtremeKriger, means: dict[str, float], measure: Measure
) -> list[str]:
    split, figures = kriger.split, {name: measure.amount(mean, 4) for name, mean in means.items()}
    return [
        tr(
            "{count} sample(s) are extreme. They stand for {area:.1%} of the area and {total:.0%} "
            "of the total."
        ).format(count=int(split.extreme.sum()), area=split.share, total=split.share_of_total),
        tr(
            "The mean of this map is {chosen}. Ordinary kriging gives {ordinary}, capping the "
            "extremes {capped}, and deleting them {deleted}."
        ).format(**figures),
    ]


def extreme_report(
    measure: Measure, kriger: ExtremeKriger, means: dict[str, float], unit: str, progress: Progress
) -> Page:
    page, samples, border = (
        Page(tr("Extreme values of {field}").format(field=measure.title)),
        kriger.samples,
        kriger.border,
    )
    page.answer(extreme_sentences(kriger, means, measure))
    labels = {
        "chosen": tr("This map"),
        "ordinary": tr("Ordinary kriging"),
        "capped": tr("Extremes capped at the threshold"),
        "deleted": tr("Extremes deleted"),
    }
    page.table(
        [tr("Treatment"), tr("Mean of the map"), tr("Against ordinary kriging")],
        [
            (
                labels[key],
                measure.amount(mean, 4),
                percent(mean / (means["ordinary"] or np.nan) - 1, 1, "+"),
            )
            for key, mean in means.items()
        ],
    )
    variograms = [
        (experimental_variogram(samples, progress=progress), colours.VERMILION, tr("All pairs")),
        (
            conditional_variogram(samples, kriger.split.extreme, progress),
            colours.BLUE,
            tr("Both below the threshold"),
        ),
    ]
    marks: list[Mark] = [
        Points(found.distance, found.semivariance, colour, 8.0, label)
        for found, colour, label in variograms
    ]
    near: list[Mark] = [
        Points(
            border.distance,
            border.mean,
            size=4 + 8 * np.sqrt(border.pairs / border.pairs.max(initial=1)),
        ),
        Line(
            np.array([0, border.distance.max(initial=1)]),
            np.full(2, border.overall),
            colours.GREY,
            1.5,
            True,
            tr("All the background"),
        ),
    ]
    page.plots(
        Plot(
            tr("Full and conditional variograms"),
            marks,
            distance_label(unit),
            tr("Semivariance"),
            (0, None),
            (0, None),
        ),
        Plot(
            tr("Border check"),
            near,
            distance_label(unit),
            tr("Mean background near an extreme"),
            (0, None),
        ),
    )
    if border.grades:
        page.paragraph(
            tr(
                "Border check: the background rises near the extremes, so the additive and "
                "geometric models do not suit these data."
            )
        )
    else:
        page.paragraph(
            tr(
                "Border check: the background does not rise near the extremes, so the additive "
                "and geometric models may be used."
            )
        )
    parts = {
        "all": tr("All the values"),
        "mosaic": tr("Mosaic correction"),
        "background": tr("Background"),
        "extremes": tr("Extremes or excess"),
        "indicator": tr("Indicator"),
    }
    page.table(
        [tr("Part"), tr("Model")],
        [(parts[part], model.text(4)) for part, model in kriger.models.items()],
    )
    return page
