"""A kriged map in plain words, and its report."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...engine.comparison.effect_sizes import EffectSizes
from .. import colours
from ..features import Table
from ..plots import distributions
from ..plots.maps import classed_image, image_of, map_plot
from ..plots.plot import Plot
from ..styles import CHANCE_LIMITS
from ..translation import tr
from ..wording import area_text, number, percent
from .effects import add_effects
from .kriged_map import KrigedMap
from .methods import method_name, references_of
from .page import Page
from .validation import scheme_sentence, score_header, score_rows, verdict


def map_sentences(made: KrigedMap) -> list[str]:
    """The verdict, if the map was validated, then what it shows."""
    measure, estimate, unit = made.measure, made.layers["ESTIMATE"], made.workspace.unit
    sentences = verdict(made.validation, measure) if made.validation else []
    if not made.area:
        return sentences
    if not made.of_directions:
        low, high, mean = np.nanmin(estimate), np.nanmax(estimate), made.grid.mean(estimate)
        digits = 3 if high - low > 0.01 * abs(high) else 7
        text = tr("Over {area}, the estimates run from {low} to {high}, with a mean of {mean}.")
        ends = {"low": number(low, digits), "high": measure.amount(high, digits)}
        sentences.append(
            text.format(area=area_text(made.area, unit), mean=measure.amount(mean, digits), **ends)
        )
    if "PROBABILITY" in made.layers and made.threshold is not None:
        sentences.append(
            likely_above(measure.amount(made.threshold, 12), made.likely_above, made.area, unit)
        )
    if made.faded >= 0.005 * made.area and not made.of_directions:
        text = tr("On {share:.0%} of it the map knows no more than the mean, and is faded.")
        sentences.append(text.format(share=made.faded / made.area))
    return sentences


def likely_above(level: str, area: float, whole: float, unit: str) -> str:
    text = tr("A value above {level} is likelier than not on {area}, or {share:.0%} of the map.")
    return text.format(level=level, area=area_text(area, unit), share=area / whole)


def kriging_report(
    made: KrigedMap,
    classes: Table | None,
    variogram: Plot | None,
    methods: str,
    effects: EffectSizes | None,
) -> Page:
    measure, kriger = made.measure, made.kriger
    page = Page(
        tr("{method}: {field}").format(
            method=method_name(made.setup, made.block), field=measure.title
        )
    )
    page.answer(map_sentences(made) or [tr("The directions were mapped.")])
    page.heading(tr("Maps"))
    page.plots(*_maps(made), height=440)
    page.paragraph(
        tr("The true value lies within two standard errors of the estimate about 95 times in 100.")
    )
    if classes:
        rows = zip(*(classes.columns[name].tolist() for name in ("label", "area", "share")))
        page.table(
            [measure.title, tr("Area"), tr("Share of the map")],
            [
                (label, area_text(area, made.workspace.unit), percent(share, 1))
                for label, area, share in rows
            ],
        )
        page.paragraph(
            tr(
                "A map is smoother than the ground, so its highest and lowest classes are too "
                "small. “Simulation” gives true areas."
            )
        )
    if not made.of_directions:
        page.heading(tr("Data"))
        figures = summary_figures(kriger.samples.values)
        page.table(list(figures), [[measure.amount(value, 5) for value in figures.values()]])
    page.notes_here(tr("What was skipped or decided"))
    page.heading(tr("Model"))
    page.code(kriger.model.text(4))
    values = (
        []
        if made.of_directions
        else [distributions.histogram_plot(kriger.samples.values, measure.title)]
    )
    page.plots(*values, *filter(None, [variogram]))
    if effects:
        add_effects(page, effects, measure)
    if found := made.validation:
        page.heading(tr("Validation"))
        page.paragraph(scheme_sentence(0, False, found.notes))
        page.table(score_header(), score_rows(found.scores, measure))
        page.plots(distributions.observed_plot(found), distributions.residual_map(found))
    page.heading(tr("Methods"))
    page.paragraph(methods)
    page.bullets(references_of(methods))
    return page


def summary_figures(values: np.ndarray) -> dict[str, float]:
    return {
        tr("Minimum"): float(values.min()),
        tr("Median"): float(np.median(values)),
        tr("Mean"): float(values.mean()),
        tr("Maximum"): float(values.max()),
        tr("Standard deviation"): float(values.std(ddof=1)),
    }


def _maps(made: KrigedMap) -> list[Plot]:
    layers, grid, measure = made.layers, made.grid, made.measure
    estimate = classed_image(layers["ESTIMATE"], grid, colours.VIRIDIS, made.limits)
    if made.of_directions:
        estimate = image_of(layers["ESTIMATE"] % 360, grid, colours.CYCLE, (0, 360))
    images = {
        measure.with_unit(tr("Estimate")): replace(estimate, faded=made.faded_cells),
        measure.with_unit(tr("Standard error")): classed_image(
            layers["STD_ERROR"], grid, colours.MAGMA
        ),
    }
    if "PROBABILITY" in layers:
        title = tr("Chance of exceeding {level}").format(
            level=measure.amount(made.threshold or 0, 12)
        )
        images[title] = classed_image(layers["PROBABILITY"], grid, colours.CIVIDIS, CHANCE_LIMITS)
    return [map_plot(title, image, made.kriger.samples.xy) for title, image in images.items()]
