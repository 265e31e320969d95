"""The effects of covariates and of known classes in plain words, and their report."""

from __future__ import annotations

from ...engine.comparison.effect_sizes import EffectSize, EffectSizes
from ..measure import Measure
from ..translation import tr
from ..wording import p_clause, p_text
from .boundaries import interval_text
from .page import Page

_LEVEL = 0.05


def effect_name(effect: EffectSize, found: EffectSizes) -> str:
    if effect.samples is None:
        return effect.name
    return tr("{one} against {other}").format(one=effect.name, other=found.reference)


def answer(
    found: EffectSizes, tested: list[EffectSize], measure: Measure, across: bool
) -> list[str]:
    """``across`` says that those tested are a boundary's, and not just covariates."""
    p_value, clearest = found.joint_test(tested)[1], max(tested, key=lambda one: abs(one.score))
    verdicts = {
        (True, True): tr("The values step across this boundary ({p})."),
        (True, False): tr("The samples show no step across this boundary ({p})."),
        (False, True): tr("The values follow the covariates ({p})."),
        (False, False): tr("The samples show no effect of the covariates ({p})."),
    }
    return [
        verdicts[across, p_value <= _LEVEL].format(p=p_clause(p_value)),
        tr("The clearest effect is {size}, most likely {interval}, for {name}.").format(
            size=measure.amount(clearest.size),
            interval=interval_text(*clearest.interval),
            name=effect_name(clearest, found),
        ),
    ]


def add_effects(page: Page, found: EffectSizes, measure: Measure) -> None:
    page.heading(tr("Effects"))
    header = [measure.with_unit(tr("Effect")), tr("Standard error"), tr("95% interval")]
    page.table(
        ["", *header, tr("p-value")],
        [
            (
                effect_name(one, found),
                one.size,
                one.std_error,
                interval_text(*one.interval),
                p_text(one.p_value),
            )
            for one in (*found.classes, *found.covariates)
        ],
    )
    page.paragraph(
        tr(
            "A covariate's effect is the change for one of its own units, taken as a straight "
            "line, with the others held fixed. The errors allow for the likeness of neighbouring "
            "samples, by generalised least squares."
        )
    )


def effects_report(found: EffectSizes, sentences: list[str], measure: Measure) -> Page:
    page = Page(tr("Known boundary in {field}").format(field=measure.title))
    page.answer(sentences)
    add_effects(page, found, measure)
    page.paragraph(
        tr(
            "The p-values hold only if the boundary was drawn without looking at these values. "
            "Classes whose means differ, but whose values change smoothly, show no step."
        )
    )
    page.heading(tr("Model"))
    page.code(found.model.text(4))
    return page
