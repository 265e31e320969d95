"""Cross-validation of one set-up."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...gis.translation import tr
from ..framework import parameters
from ..framework.base import GeostatAlgorithm
from ..framework.declare import ANY_GEOMETRY, Parameter, layer_output, report_output
from .folds import folds, scheme_of

if TYPE_CHECKING:
    from ..framework.job import Job


class CrossValidation(GeostatAlgorithm):
    identifier = "crossvalidation"
    section = "models"

    def displayName(self) -> str:
        return tr("Cross-validation")

    def about(self) -> list[str]:
        return [
            tr(
                "Tells how good a map will be, by hiding each point in turn and predicting it "
                "from the others. The report says in plain words whether the map is useful and "
                "whether its uncertainty can be trusted."
            ),
            tr(
                "A residual is the observed value less the predicted one. The model is fitted "
                "once, to all the points."
            ),
        ]

    def declare(self) -> list[Parameter]:
        about = tr("The points with estimate, variance, residual and z_score.")
        return [
            *parameters.samples(polygons=True),
            *folds(),
            *parameters.setup(),
            *parameters.reading(),
            layer_output("OUTPUT", tr("Residuals"), ANY_GEOMETRY, about, first=True),
            report_output(),
        ]

    def numbers(self) -> dict[str, str]:
        return {
            "RMSE": tr("Typical error (RMSE)"),
            "MAE": tr("Mean absolute error"),
            "BIAS": tr("Bias"),
            "COVERAGE": tr("Coverage of 95% intervals"),
            "STANDARDISED": tr("Standardised error"),
            "CRPS": tr("Probability score (CRPS)"),
            "SLOPE": tr("Slope, observed on predicted"),
        }

    def work(self, job: Job) -> None:
        import numpy as np

        from ...engine.interpolation.preparation import TransformedSamples
        from ...engine.interpolation.result import deviate
        from ...engine.validation.cross_validation import cross_validate
        from ...gis import symbols
        from ...gis.reports.validation import scheme_sentence, validation_report, verdict
        from ..framework.model_plot import model_plot

        request, inputs = job.request, job.read(keep_features=True)
        samples, setup = inputs.samples(), inputs.setup()
        found = cross_validate(
            samples, progress=job.progress, **scheme_of(inputs, samples), **vars(setup)
        )
        job.remarks.pass_on(found.notes)
        job.used_model(found.model)
        job.announce(verdict(found, inputs.measure))
        job.outputs.results.update(
            {key: getattr(found.scores, key.lower()) for key in self.numbers()}
        )

        by_row = found.samples.by_row
        estimate = by_row(found.estimate)
        # A merged row keeps a residual of its own, where it has a plain value.
        own = inputs.values() - estimate
        plain = (
            (by_row(found.samples.are_bounds) == 0) & np.isfinite(own) & (not samples.has_polygons)
        )
        table = inputs.table(
            {
                "estimate": estimate,
                "variance": by_row(found.variance),
                "residual": np.where(plain, own, by_row(found.residual)),
                "z_score": by_row(found.standardised),
            }
        )
        style = symbols.flagged(
            table.names()["z_score"],
            f"abs({{}}) > {deviate(0.975, found.model.treatment.tails):.3f}",
            tr("Outside its 95% interval"),
            tr("Other points"),
        )
        job.outputs.table("OUTPUT", table, tr("{field} residuals").format(field=inputs.name), style)
        if "REPORT" in job.outputs:
            plot = model_plot(
                TransformedSamples(samples, setup), found.model, inputs.workspace.unit, job.progress
            )
            scheme = scheme_sentence(request["FOLDS"], request["SPATIAL"], found.notes)
            job.outputs.report(validation_report(inputs.measure, found, scheme, plot))
