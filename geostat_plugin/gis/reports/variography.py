"""A variogram in plain words, and its report."""

from __future__ import annotations

from collections.abc import Sequence

from ...engine.variogram.experimental import Variogram
from ...engine.variogram.model import Model
from ..plots.plot import Plot
from ..translation import tr
from ..wording import family_names, number
from .page import Page


def model_in_words(model: Model, unit: str, reach: float) -> list[str]:
    """``reach`` is the largest distance that the data speak for."""
    if not model.structures:
        return [tr("The model has no spatial structure: a map would show the average alone.")]
    main = max(model.structures, key=lambda s: s.sill or 0)
    if not model.is_bounded or main.range > 3 * reach:
        sentences = [tr("Differences keep growing with distance over the whole survey.")]
    else:
        sentences = [
            tr(
                "Values stay alike up to about {range}; to map them well, sample no more than "
                "{half} apart."
            ).format(
                range=f"{number(main.range)} {unit}".strip(),
                half=f"{number(main.range / 2, 2)} {unit}".strip(),
            )
        ]
    share = model.noise / float(model.variogram([reach], main.azimuth or 0.0)[0] or 1)
    if share > 0.5:
        noise = tr(
            "{share:.0%} of the variation is noise or too fine for this survey, so a map will be "
            "smooth and uncertain."
        )
    else:
        noise = tr(
            "{share:.0%} of the variation is noise or too fine for this survey; the rest can be "
            "mapped."
        )
    return [*sentences, noise.format(share=share)]


def variogram_report(
    name: str,
    variograms: Sequence[Variogram],
    model: Model | None,
    unit: str,
    plots: list[Plot],
    warnings: list[str],
) -> Page:
    page = Page(tr("Variogram of {field}").format(field=name))
    reach = max(float(v.distance.max(initial=0)) for v in variograms)
    page.answer(
        warnings
        or (
            model_in_words(model, unit, reach)
            if model
            else [tr("There are too few data to fit a model.")]
        )
    )
    page.plots(*plots)
    if model:
        page.heading(tr("Model"))
        page.code(model.text(4))
        page.table(
            [
                tr("Structure"),
                tr("Sill or slope"),
                tr("Practical range"),
                tr("Scale"),
                tr("Azimuth"),
                tr("Ratio"),
            ],
            [
                (
                    family_names()[s.family],
                    s.sill,
                    s.range,
                    s.scale if s.kind.bounded else "–",
                    s.azimuth,
                    s.ratio,
                )
                for s in model.structures
            ],
        )
    page.heading(tr("Distance classes"))
    page.table(
        [tr("Azimuth"), tr("Distance"), tr("Semivariance"), tr("Pairs")],
        [
            (tr("all") if v.azimuth is None else v.azimuth, *row)
            for v in variograms
            for row in zip(v.distance.tolist(), v.semivariance.tolist(), v.pairs.tolist())
        ],
    )
    return page
