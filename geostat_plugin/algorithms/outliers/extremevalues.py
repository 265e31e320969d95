"""Maps with real, rare highs."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...gis.translation import tr
from ..framework import parameters
from ..framework.base import GeostatAlgorithm
from ..framework.declare import (
    Parameter,
    advanced,
    choice,
    raster_output,
    report_output,
    switch,
    text,
)

if TYPE_CHECKING:
    from ..framework.job import Job


class ExtremeValues(GeostatAlgorithm):
    identifier = "extremevalues"
    section = "outliers"

    def displayName(self) -> str:
        return tr("Extreme values")

    def about(self) -> list[str]:
        return [
            tr(
                "For highs that are real and rare. Deleting or capping them loses much of the "
                "total; these models (Rivoirard 2003) keep it, while learning the spatial "
                "structure from the ordinary values."
            ),
            tr(
                "None is reliably more accurate than ordinary kriging, which is the default. The "
                "report sets the mean of the map beside those from ordinary kriging, capping and "
                "deleting, and checks whether the models suit the data."
            ),
        ]

    def declare(self) -> list[Parameter]:
        methods = {
            "ordinary": tr("Ordinary kriging"),
            "mosaic": tr("Mosaic correction"),
            "additive": tr("Additive: cokriging"),
            "two-step": tr("Additive: two steps"),
            "two-step-uniform": tr("Additive: two steps, excess spread evenly"),
            "sprinkling": tr("Geometric: sprinkling"),
            "separate": tr("Geometric: separate kriging"),
            "three-factors": tr("Geometric: three factors"),
        }
        fitted = tr("If empty, it is fitted.")
        return [
            *parameters.samples(),
            parameters.threshold(tr("A value is extreme from this one up."), optional=False),
            choice("METHOD", tr("Method"), methods),
            *parameters.area(),
            *advanced(
                switch(
                    "DECLUSTER",
                    tr("Decluster"),
                    tr(
                        "Weigh each sample by the area around it. Surveys often crowd around "
                        "their highs."
                    ),
                    True,
                ),
                text(
                    "MODEL",
                    tr("Model of the background"),
                    tr(
                        "If empty, it is fitted. For ordinary kriging, it is the model of all the "
                        "values."
                    ),
                ),
                text("EXTREME_MODEL", tr("Model of the extremes or the excess"), fitted),
                text("INDICATOR_MODEL", tr("Model of the indicator"), fitted),
                parameters.neighbours(),
            ),
            *parameters.reading(),
            *parameters.map_outputs(),
            raster_output("BACKGROUND", tr("Background"), tr("Additive and geometric models.")),
            raster_output("EXCESS", tr("Excess"), tr("The estimate less the background.")),
            raster_output("PROBABILITY", tr("Chance of an extreme"), tr("Geometric models.")),
            report_output(),
        ]

    def numbers(self) -> dict[str, str]:
        return {
            "MAP_MEAN": tr("Mean of the map"),
            "ORDINARY_MEAN": tr("Mean by ordinary kriging"),
            "CAPPED_MEAN": tr("Mean after capping"),
            "DELETED_MEAN": tr("Mean after deleting"),
        }

    def work(self, job: Job) -> None:
        import numpy as np

        from ...engine.extremes.kriger import ExtremeKriger
        from ...gis import styles
        from ...gis.reports.extremes import extreme_report, extreme_sentences
        from ..framework.inputs import model_of
        from ..framework.map_layers import estimate_rasters
        from ..framework.outputs import Raster

        request, inputs = job.request, job.read()
        samples, name, method = inputs.plain_samples(), inputs.name, request["METHOD"]
        grid = inputs.grid(samples.xy)
        models = {
            "all" if method == "ordinary" else "background": job.model,
            "extremes": model_of(request, "EXTREME_MODEL"),
            "indicator": model_of(request, "INDICATOR_MODEL"),
        }
        area = grid if request["DECLUSTER"] else None
        kriger = ExtremeKriger(
            samples,
            request["THRESHOLD"],
            method,
            models,
            area=area,
            neighbours=request["NEIGHBOURS"],
            progress=job.progress.part(0, 0.3),
        )
        job.used_model(next(iter(kriger.models.values())))
        job.outputs.metadata.update(
            {f"GEOSTAT_MODEL_{part.upper()}": str(m) for part, m in kriger.models.items()}
        )
        estimate, variance, error = estimate_rasters(inputs.measure, samples)
        components = [
            Raster(
                "BACKGROUND",
                tr("{field} background").format(field=name),
                estimate.style,
                estimate.data_type,
            ),
            Raster(
                "PROBABILITY",
                tr("{field} chance of an extreme").format(field=name),
                styles.chance(),
            ),
            Raster(
                "EXCESS",
                tr("{field} excess").format(field=name),
                estimate.style,
                estimate.data_type,
            ),
        ]

        def evaluate(xy: np.ndarray) -> np.ndarray:
            layers = kriger.evaluate(xy)
            return np.vstack([layers, layers[0] - layers[2], np.sqrt(layers[1])])

        for raster, probe in zip(components, evaluate(samples.xy[:1])[2:, 0]):
            if np.isnan(probe) and raster.key in job.outputs:
                job.outputs.skip(raster.key)
                job.remarks.warn(
                    tr("This method has no “{layer}”, so that output was not written.").format(
                        layer=raster.name
                    )
                )
        job.outputs.stream(
            [estimate, variance, *components, error],
            evaluate,
            grid,
            inputs.workspace.crs,
            job.progress.part(0.3, 0.7),
        )
        means = kriger.map_means(grid, job.progress.part(0.7, 1))
        job.outputs.results.update(zip(self.numbers(), means.values()))
        job.remarks.pass_on(kriger.notes)
        job.announce(extreme_sentences(kriger, means, inputs.measure))
        if "REPORT" in job.outputs:
            job.outputs.report(
                extreme_report(
                    inputs.measure, kriger, means, inputs.workspace.unit, job.progress.quiet()
                )
            )
