"""A variogram in plain words, and its report."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...engine.variogram.experimental import Variogram
from ...engine.variogram.model import Model
from ..plots.plot import Plot
from ..translation import tr
from ..wording import family_names, number
from .page import Page


def model_in_words(model: Model, variograms: Sequence[Variogram], unit: str) -> list[str]:
    reach = max(float(v.distance.max(initial=0)) for v in variograms)
    if not model.structures or not reach:
        return [tr("The model has no spatial structure: a map would show the average alone.")]
    if model.order:
        return [tr("A spline has no variogram to draw. Let the validation judge it.")]
    highest = max(float(v.semivariance.max(initial=0)) for v in variograms)
    lags = np.linspace(0, reach, 200)[1:]
    curve = model.mean_variogram(lags)
    main = max(model.structures, key=lambda s: s.sill or 0)
    values = {
        name: f"{number(length)} {unit}".strip()
        for name, length in (("range", main.range), ("across", main.range * (main.ratio or 1)))
    }
    if main.range > 3 * reach:
        sentences = [tr("Differences keep growing with distance over the whole survey.")]
    elif main.is_isotropic or main.zonal:
        advice = tr("Values stay alike up to about {range}, the range of the main structure.")
        sentences = [advice.format(**values)]
    else:
        advice = tr(
            "Values stay alike up to about {range} along azimuth {azimuth:.0f}°, the range of the "
            "main structure, and up to {across} across it."
        )
        sentences = [advice.format(azimuth=main.azimuth, **values)]
    if main.range <= 3 * reach:
        half = f"{number(main.range * (main.ratio or 1) / 2, 2)} {unit}".strip()
        sentences.append(
            tr("To map them well, sample no more than {half} apart.").format(half=half)
        )
    share = min(model.noise / (min(float(curve[-1]), highest) or 1), 1)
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
    sentences.append(noise.format(share=share))
    if variograms[0].supports:
        sentences.append(
            tr(
                "The model is that of exact points. The dashed curve is what it gives for these "
                "samples, and should follow the dots."
            )
        )
    elif curve[-1] > 1.3 * highest:
        sentences.append(
            tr(
                "The curve leaves the dots at long distances. That matters little: a map depends "
                "on the short ones, which the likelihood follows."
            )
        )
    return sentences


def errors_of_fits(automatic: float, to_dots: float, shown: float) -> str:
    """The typical errors of the two fits, and of the model that is shown if it is neither."""
    figures = {"automatic": automatic, "dots": to_dots, "shown": shown}
    text = tr("Error in validation: automatic {automatic}, fitted to the dots {dots}.")
    if number(shown) not in (number(automatic), number(to_dots)):
        text = tr(
            "Error in validation: automatic {automatic}, fitted to the dots {dots}, yours {shown}."
        )
    return text.format(**{name: number(figure) for name, figure in figures.items()})


def variogram_report(
    name: str,
    variograms: Sequence[Variogram],
    model: Model | None,
    unit: str,
    plots: list[Plot],
    warnings: list[str],
) -> Page:
    page = Page(tr("Variogram of {field}").format(field=name))
    page.answer(
        warnings
        or (
            model_in_words(model, variograms, unit)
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
