"""Ranks methods by cross-validation."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...gis.translation import tr
from ..framework import parameters
from ..framework.base import GeostatAlgorithm
from ..framework.declare import TABLE, Parameter, advanced, layer_output, report_output
from .folds import folds, scheme_of

if TYPE_CHECKING:
    from ...engine.comparison.ranking import Comparison
    from ...engine.runtime.progress import Progress
    from ...engine.survey.samples import Samples
    from ..framework.inputs import Inputs
    from ..framework.job import Job

_SCORES = ("rmse", "mae", "bias", "coverage", "crps", "slope")


class Compare(GeostatAlgorithm):
    identifier = "compare"
    section = "models"

    def displayName(self) -> str:
        return tr("Compare methods")

    def about(self) -> list[str]:
        return [
            tr(
                "Cross-validates kriging with several models, a trend and transforms, and other "
                "predictors, against inverse distance and the nearest neighbour. It ranks them by "
                "their typical error, and says when a difference is too small to matter."
            ),
            tr(
                "Your own model, covariates and secondary variables join the ranking if you give "
                "them."
            ),
        ]

    def declare(self) -> list[Parameter]:
        about = tr(
            "Fields: rank, method, label, rmse, mae, bias, coverage, crps, slope, tied, advised, "
            "model."
        )
        return [
            *parameters.samples(),
            *folds(),
            *advanced(parameters.model(), *parameters.covariates(), *parameters.secondary()),
            *advanced(parameters.level_passes()),
            *parameters.reading(),
            layer_output("TABLE", tr("Ranking"), TABLE, about, first=True),
            report_output(),
        ]

    def work(self, job: Job) -> None:
        from ...engine.interpolation.preparation import TransformedSamples
        from ...engine.interpolation.setup import Setup
        from ...gis.features import Table
        from ...gis.reports import validation as reports
        from ..framework.model_plot import model_plot

        inputs = job.read()
        samples = inputs.samples()
        found = rank_methods(inputs, samples, job.progress)
        advised, ranking = found.advised, found.ranking
        job.used_model(advised.validation.model)
        job.announce(reports.comparison_verdict(found, inputs.measure))
        columns = {
            "rank": list(range(1, len(ranking) + 1)),
            "method": [entry.name for entry in ranking],
            "label": [reports.candidate_names()[entry.name] for entry in ranking],
            **{
                score: [getattr(entry.validation.scores, score) for entry in ranking]
                for score in _SCORES
            },
            "tied": [entry.tied for entry in ranking],
            "advised": [entry is advised for entry in ranking],
            "model": [str(entry.validation.model) for entry in ranking],
        }
        job.outputs.table("TABLE", Table(columns), tr("{field} ranking").format(field=inputs.name))
        if "REPORT" in job.outputs:
            data = TransformedSamples(samples, advised.setup or Setup())
            plot = model_plot(data, advised.validation.model, inputs.workspace.unit, job.progress)
            scheme = reports.scheme_sentence(
                job.request["FOLDS"], job.request["SPATIAL"], found.notes
            )
            job.outputs.report(reports.comparison_report(inputs.measure, found, scheme, plot))


def rank_methods(inputs: Inputs, samples: Samples, progress: Progress) -> Comparison:
    from ...engine.comparison.ranking import compare
    from ...gis.reports.validation import candidate_names
    from ...gis.translation import sentence
    from ..framework.inputs import model_of

    request = inputs.request
    options, secondary = scheme_of(inputs, samples), inputs.secondary_samples()
    found = compare(
        samples,
        model_of(request),
        covariates=inputs.covariates(),
        secondary=secondary,
        progress=progress,
        **options,
    )
    inputs.remarks.pass_on(found.notes)
    for name, error in found.failures.items():
        message = tr("“{method}” was left out: {reason}")
        inputs.remarks.warn(message.format(method=candidate_names()[name], reason=sentence(error)))
    return found
