"""Kriging despite outliers."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessingParameterExpression

from ...gis.translation import tr
from ..framework import parameters
from ..framework.base import GeostatAlgorithm
from ..framework.declare import (
    LARGEST,
    POINTS,
    Parameter,
    advanced,
    choice,
    helped,
    layer_output,
    number,
    report_output,
    switch,
)

if TYPE_CHECKING:
    from ...engine.survey.samples import Samples
    from ..framework.inputs import Inputs
    from ..framework.job import Job


class RobustKriging(GeostatAlgorithm):
    identifier = "robustkriging"
    section = "outliers"

    def displayName(self) -> str:
        return tr("Robust kriging")

    def about(self) -> list[str]:
        return [
            tr(
                "Finds the samples that do not belong with their neighbours, and maps the field "
                "without them. One mistyped value ruins an ordinary kriging map; here it does not."
            ),
            tr(
                "A real hot spot looks just like an error. Always look at the flagged samples, "
                "and name those that are real under “Samples to keep”."
            ),
        ]

    def declare(self) -> list[Parameter]:
        methods = {
            "automatic": tr("Automatic"),
            "forward-search": tr("Forward search"),
            "scenarios": tr("Scenario mixture"),
            "elliptical": tr("Scenario mixture, elliptical"),
            "hawkins-cressie": "Hawkins-Cressie",
            "patches": tr("Scenario mixture, in patches"),
        }
        rules = [
            helped(QgsProcessingParameterExpression(key, label, None, "INPUT", True), about)
            for key, label, about in (
                (
                    "KEEP",
                    tr("Samples to keep"),
                    tr("An expression. These samples are never flagged."),
                ),
                (
                    "DROP",
                    tr("Samples to drop"),
                    tr("An expression. These samples are always flagged."),
                ),
            )
        ]
        fields = tr("All the samples, with p_outlier, outlier, expected, score and cleaned.")
        return [
            *parameters.samples(),
            rules[0],
            switch("KEEP_SELECTED", tr("Keep the selected samples too")),
            *parameters.area(),
            *advanced(
                rules[1],
                choice(
                    "METHOD",
                    tr("Method"),
                    methods,
                    tr("The scenario mixture is exact up to 12 points, and limited to 1,000."),
                ),
                number(
                    "SHARE",
                    tr("Expected share of outliers"),
                    tr("The automatic method only starts from it."),
                    0.05,
                    (0.001, 0.45),
                ),
                number(
                    "CLIP_WIDTH",
                    tr("Clipping width"),
                    tr("For Hawkins-Cressie, in standard errors."),
                    2,
                    (0.1, 10),
                ),
                number(
                    "PATCH_RANGE",
                    tr("Size of the patches"),
                    tr("For the mixture in patches. If empty, it is fitted to the first flags."),
                    limits=(0, LARGEST),
                ),
                number(
                    "MEAN",
                    tr("Centre of the values"),
                    tr("For the scenario methods. If empty, the median."),
                ),
                parameters.model(),
                *parameters.bounds(),
                parameters.neighbours(),
                parameters.seed(),
            ),
            *parameters.reading(),
            *parameters.map_outputs(),
            layer_output("OUTLIERS", tr("Outliers"), POINTS, fields, usual=True),
            report_output(),
        ]

    def numbers(self) -> dict[str, str]:
        return {"OUTLIER_COUNT": tr("Number of flagged samples")}

    def work(self, job: Job) -> None:
        from ...engine.robust.kriger import RobustKriger
        from ...gis import symbols
        from ...gis.reports.outliers import outlier_report, outlier_sentences
        from ..framework.inputs import BOUND_KEYS
        from ..framework.map_layers import write_estimates

        inputs = job.read(keep_features="OUTLIERS" in job.outputs)
        samples = inputs.plain_samples()
        grid, settings = inputs.grid(samples.xy), screening_settings(inputs, samples)
        kriger = RobustKriger(
            samples,
            job.model,
            neighbours=job.request["NEIGHBOURS"],
            progress=job.progress.part(0, 0.6),
            **settings,
            **job.request.given(**BOUND_KEYS),
        )
        job.used_model(kriger.model)
        found, doubts = kriger.screening, kriger.screening.doubts
        job.outputs.results["OUTLIER_COUNT"] = int(doubts.flagged.sum())
        write_estimates(
            job,
            inputs,
            samples,
            grid,
            lambda xy, variance: kriger.predict(xy, variance, job.progress),
            job.progress.part(0.6, 1),
        )
        job.remarks.pass_on(kriger.notes)
        job.announce(outlier_sentences(found))
        if "OUTLIERS" in job.outputs:
            by_row = samples.by_row
            table = inputs.table(
                {
                    "p_outlier": by_row(doubts.probability),
                    "outlier": by_row(doubts.probability) > 0.5,
                    "expected": by_row(doubts.expected),
                    "score": by_row(found.score),
                    "cleaned": by_row(doubts.cleaned),
                }
            )
            style = symbols.flagged(
                table.names()["p_outlier"],
                "{} > 0.5",
                tr("Flagged: an error or a hot spot"),
                tr("Other points"),
            )
            job.outputs.table(
                "OUTLIERS", table, tr("{field} outliers").format(field=inputs.name), style
            )
        if "REPORT" in job.outputs:
            job.outputs.report(
                outlier_report(
                    inputs.measure, samples, inputs.feature_ids(samples), found, kriger.model
                )
            )


def screening_settings(inputs: Inputs, samples: Samples) -> dict[str, Any]:
    request = inputs.request
    keep = inputs.matching(
        samples, "KEEP", inputs.source.selected_ids if request["KEEP_SELECTED"] else set()
    )
    options = request.given(
        method="METHOD",
        share="SHARE",
        width="CLIP_WIDTH",
        patch_range="PATCH_RANGE",
        centre="MEAN",
        seed="SEED",
    )
    return {"keep": keep, "drop": inputs.matching(samples, "DROP", set()), **options}
