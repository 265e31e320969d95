"""Cross-validation in plain words, and its reports."""

from __future__ import annotations

import math
from collections.abc import Sequence

from ...engine.comparison.ranking import Comparison
from ...engine.runtime.notes import Note
from ...engine.validation.cross_validation import Validation
from ...engine.validation.notes import DistancesMatched
from ...engine.validation.scores import Scores
from ..measure import Measure
from ..plots import distributions
from ..plots.plot import Plot
from ..translation import tr
from ..wording import percent
from .page import Page


def verdict(found: Validation, measure: Measure) -> list[str]:
    """Is the map useful, and can its uncertainty be believed?"""
    scores = found.scores
    # The map has each polygon's own value, which the test hides.
    if found.samples.has_polygons and scores.explained >= 0.1:
        useful = tr(
            "A polygon's neighbours predict {share:.0%} of its variation, with a typical error of "
            "{error}. The detail within the polygons rests on that."
        )
    elif found.samples.has_polygons:
        useful = tr(
            "A polygon's neighbours say little about it, with a typical error of {error}. Rely on "
            "the polygons' own values, and not on the detail within them."
        )
    elif scores.explained >= 0.5:
        useful = tr(
            "The map is informative: it predicts {share:.0%} of the variation between points, "
            "with a typical error of {error}."
        )
    elif scores.explained >= 0.1:
        useful = tr(
            "The map shows the broad pattern only: it predicts {share:.0%} of the variation "
            "between "
            "points, with a typical error of {error}. Do not rely on single cells."
        )
    else:
        useful = tr(
            "The map predicts hardly better than the plain average, with a typical error of "
            "{error}. "
            "Do not act on its pattern; sample more densely."
        )
    # Two standard errors of a coverage, and never less than matters in practice.
    chance = max(2 * math.sqrt(0.95 * 0.05 / scores.count), 0.025)
    if scores.coverage < 0.95 - chance or scores.standardised > 1.5:
        honest = tr(
            "Its uncertainty is understated: the 95% intervals hold {coverage:.0%} of the points, "
            "and errors are {ratio:.2g} times their stated size."
        )
    elif scores.standardised < 0.7:
        honest = tr(
            "Its uncertainty is overstated, which is safe: errors are {ratio:.2g} times their "
            "stated size."
        )
    else:
        honest = tr(
            "Its uncertainty can be trusted: the 95% intervals hold {coverage:.0%} of the points."
        )
    sentences = [
        useful.format(share=scores.explained, error=measure.amount(scores.rmse)),
        honest.format(coverage=scores.coverage, ratio=scores.standardised),
    ]
    if scores.explained >= 0.1 and scores.slope < 0.8:
        sentences.append(
            tr(
                "High estimates tend to be too high and low ones too low, so take care when "
                "selecting above a cut-off."
            )
        )
    if abs(scores.bias) > max(0.1, 3 / math.sqrt(scores.count)) * scores.rmse:
        sentences.append(
            tr("On average the observations differ from the map by {bias}.").format(
                bias=measure.amount(scores.bias)
            )
        )
    return sentences


def score_header() -> list[str]:
    return [tr("Score"), tr("Value"), tr("Ideal")]


def score_rows(scores: Scores, measure: Measure) -> list[tuple[str, object, str]]:
    low = tr("low")
    return [
        (tr("Typical error (RMSE)"), measure.amount(scores.rmse), low),
        (tr("Mean absolute error"), measure.amount(scores.mae), low),
        (tr("Bias"), measure.amount(scores.bias), "0"),
        (tr("Standardised error"), scores.standardised, "1"),
        (tr("Coverage of 95% intervals"), percent(scores.coverage, 1), "95%"),
        (tr("Probability score (CRPS)"), measure.amount(scores.crps), low),
        (tr("Slope, observed on predicted"), scores.slope, "1"),
    ]


def validation_report(
    measure: Measure, found: Validation, scheme: str, variogram: Plot | None
) -> Page:
    page = Page(tr("Cross-validation of {field}").format(field=measure.title))
    page.answer(verdict(found, measure))
    page.paragraph(scheme, tr("A residual is the observed value less the predicted one."))
    page.table(score_header(), score_rows(found.scores, measure))
    page.plots(distributions.observed_plot(found), distributions.residual_plot(found))
    page.plots(distributions.error_histogram(found), distributions.residual_map(found))
    page.heading(tr("Model"))
    page.code(found.model.text(4))
    page.plots(*filter(None, [variogram]))
    return page


def candidate_names() -> dict[str, str]:
    return {
        "given": tr("Kriging, your model"),
        "automatic": tr("Kriging, automatic model"),
        "plain": tr("Kriging without the warp"),
        "exponential": tr("Kriging, exponential model"),
        "spherical": tr("Kriging, spherical model"),
        "matern": tr("Kriging, Matérn 3/2 model"),
        "gaussian": tr("Kriging, Gaussian model"),
        "trend": tr("Kriging with a linear trend"),
        "thin_plate": tr("Thin-plate spline"),
        "cubic_spline": tr("Cubic spline"),
        "covariates": tr("Kriging with the covariates"),
        "log": tr("Kriging of logarithms"),
        "box-cox": tr("Kriging with Box-Cox"),
        "normal-scores": tr("Kriging of normal scores"),
        "cokriging": tr("Cokriging"),
        "robust": tr("Robust kriging"),
        "pls": "PLS",
        "plsm": "PLSm",
        "plso": "PLSO",
        "covariance": tr("Covariance weighting"),
        "idw": tr("Inverse distance (power 2, 12 nearest)"),
        "nearest": tr("Nearest neighbour"),
    }


def comparison_verdict(comparison: Comparison, measure: Measure) -> list[str]:
    names, best, advised = candidate_names(), comparison.ranking[0], comparison.advised
    if advised is best:
        first = tr("Use “{advised}”: it has the smallest errors.")
    else:
        first = tr(
            "Use “{advised}”. “{best}” has the smallest errors, but the difference is too small "
            "to matter."
        )
    sentences = [first.format(advised=names[advised.name], best=names[best.name])]
    tied = sum(entry.tied for entry in comparison.ranking[1:])
    if tied and advised is best:
        sentences.append(
            tr("For {count} other method(s) the difference is too small to matter.").format(
                count=tied
            )
        )
    return sentences + verdict(advised.validation, measure)


def ranking_header(measure: Measure) -> list[str]:
    return [
        tr("Method"),
        measure.with_unit("RMSE"),
        tr("Against the best"),
        tr("Coverage"),
        measure.with_unit("CRPS"),
    ]


def ranking_rows(comparison: Comparison) -> list[tuple[object, ...]]:
    names, best = candidate_names(), comparison.ranking[0]
    rows: list[tuple[object, ...]] = []
    for entry in comparison.ranking:
        scores = entry.validation.scores
        gap = percent(scores.rmse / (best.validation.scores.rmse or 1) - 1, 1, "+")
        standing = (
            tr("best")
            if entry is best
            else tr("{gap}, as good").format(gap=gap)
            if entry.tied
            else gap
        )
        rows.append(
            (names[entry.name], scores.rmse, standing, f"{scores.coverage:.0%}", scores.crps)
        )
    return rows


def comparison_report(
    measure: Measure, comparison: Comparison, scheme: str, variogram: Plot
) -> Page:
    page = Page(tr("Methods compared on {field}").format(field=measure.title))
    page.answer(comparison_verdict(comparison, measure))
    page.paragraph(scheme)
    page.table(ranking_header(measure), ranking_rows(comparison))
    page.paragraph(
        tr(
            "A method is “as good” when it is within 2% of the best, or within 10% and chance "
            "could explain the gap."
        )
    )
    advised = comparison.advised
    page.heading(candidate_names()[advised.name])
    page.code(advised.validation.model.text(4))
    page.plots(
        distributions.observed_plot(advised.validation),
        distributions.residual_plot(advised.validation),
        variogram,
    )
    return page


def scheme_sentence(folds: int, spatial: bool, notes: Sequence[Note]) -> str:
    if DistancesMatched() in notes:
        return tr(
            "Each point was left out in turn, with its closest neighbours, and predicted "
            "from the others."
        )
    if spatial:
        return tr(
            "Square blocks of points were left out in turn, which tests the map far from the "
            "samples."
        )
    if folds:
        return tr(
            "The points were dealt into {count} random sets, each predicted from the others."
        ).format(count=folds)
    return tr("Each point was left out in turn and predicted from the others.")
