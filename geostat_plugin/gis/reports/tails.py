"""Heavy tails in plain words, and their report."""

from __future__ import annotations

import numpy as np

from ...engine.tails.fitting import TailFit
from ...engine.tails.law import StableLaw
from .. import colours
from ..plots.distributions import quantile_plot
from ..plots.plot import Line, Mark, Plot
from ..translation import tr
from ..wording import number
from .page import Page


def tail_verdict(fit: TailFit) -> str:
    if fit.is_normal:
        verdict = tr(
            "The residuals are consistent with a normal law (α = {alpha:.2f}, 95% interval "
            "{low:.2f} to {high:.2f}), so kriging's intervals can be trusted."
        )
    else:
        verdict = tr(
            "The residuals have heavy tails (α = {alpha:.2f}, 95% interval {low:.2f} to "
            "{high:.2f}): large errors are commoner than kriging's intervals say, so try a "
            "transform or robust kriging."
        )
    return verdict.format(alpha=fit.law.alpha, low=fit.interval[0], high=fit.interval[1])


def tail_report(name: str, residuals: np.ndarray, fit: TailFit, unit_law: StableLaw | None) -> Page:
    page, law = Page(tr("Tails of {field}").format(field=name)), fit.law
    page.answer([tail_verdict(fit)])
    rows: list[tuple[str, object]] = [
        (tr("Tail index α"), number(law.alpha, 4)),
        # Near the normal law the data say nothing about the skew.
        *([(tr("Skew β"), law.beta)] if law.alpha <= 1.9 else []),
        (tr("Scale"), law.scale),
        (tr("Location"), law.location),
        (tr("Likelihood ratio against the normal law"), fit.likelihood_ratio),
        (tr("Values"), fit.count),
    ]
    if unit_law:
        rows += [
            (tr("Scale of a unit area"), unit_law.scale),
            (tr("Location of a unit area"), unit_law.location),
        ]
    page.table([tr("Quantity"), tr("Value")], rows)
    alphas, deviances = fit.profile
    profile: list[Mark] = [
        Line(alphas, deviances, colours.BLUE),
        Line(
            alphas[[0, -1]],
            np.full(2, 3.84),
            colours.GREY,
            1.5,
            True,
            tr("Limit of the 95% interval"),
        ),
    ]
    page.plots(
        quantile_plot(residuals, tr("Residual")),
        quantile_plot(residuals, tr("Residual"), tr("Against the fitted stable law"), law.quantile),
        Plot(tr("Profile of α"), profile, "α", tr("Deviance"), y_limits=(0, 8)),
    )
    page.paragraph(
        tr(
            "Residuals are only nearly independent, so the interval is approximate. A few "
            "outliers, or a variance that changes across the map, also lower α."
        )
    )
    return page
