"""Cokriging to rasters."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingOutputString

from ...gis.problems import InputError
from ...gis.translation import tr
from ..framework import parameters
from ..framework.base import GeostatAlgorithm
from ..framework.declare import Parameter, advanced, text

if TYPE_CHECKING:
    from ..framework.job import Job


class Cokriging(GeostatAlgorithm):
    identifier = "cokriging"
    section = "interpolation"

    def displayName(self) -> str:
        return tr("Cokriging")

    def about(self) -> list[str]:
        return [
            tr(
                "Maps a field with the help of related ones. It pays when those are known at more "
                "places than the field itself, such as a cheap measurement beside a costly one."
            ),
            tr(
                "The secondary fields may be in the same layer or in another, at the same places "
                "or at others. Their joint model is fitted for you, and is always valid."
            ),
        ]

    def declare(self) -> list[Parameter]:
        sills = tr(
            "With a complete model: one matrix for the nugget and one for each structure, as a "
            "run returns them."
        )
        return [
            *parameters.samples(),
            *parameters.secondary(optional=False),
            *parameters.area(),
            parameters.threshold(),
            *advanced(
                parameters.model(),
                text("SILLS", tr("Sills of all the variables"), sills),
                parameters.transform(automatic_first=True),
                *parameters.bounds(),
                parameters.neighbours(),
                parameters.quantile_level(),
            ),
            *parameters.reading(),
            *parameters.map_outputs(),
            *parameters.derived_outputs(),
        ]

    def initAlgorithm(self, configuration: dict | None = None) -> None:
        super().initAlgorithm(configuration)
        self.addOutput(QgsProcessingOutputString("FITTED_SILLS", tr("Fitted sills")))

    def work(self, job: Job) -> None:
        import numpy as np

        from ...engine.multivariate.cokriging import Cokriger
        from ...engine.multivariate.coregionalisation import Coregionalisation
        from ..framework.inputs import BOUND_KEYS
        from ..framework.map_layers import write_estimates

        request, inputs = job.request, job.read()
        samples, secondary = inputs.samples(), inputs.secondary_samples()
        if not secondary:
            raise InputError(tr("Choose at least one secondary field."), "SECONDARY_FIELDS")
        grid = inputs.grid(np.vstack([one.xy for one in (samples, *secondary.values())]))
        given = (
            Coregionalisation.parse(job.model, request["SILLS"], 1 + len(secondary))
            if request["SILLS"]
            else job.model
        )
        options = request.given(transform="TRANSFORM", neighbours="NEIGHBOURS", **BOUND_KEYS)
        cokriger = Cokriger(
            samples,
            secondary,
            given,
            name=inputs.name,
            progress=job.progress.part(0, 0.5),
            **options,
        )
        job.used_model(cokriger.model)
        job.outputs.results["FITTED_SILLS"] = job.outputs.metadata["GEOSTAT_SILLS"] = (
            cokriger.coregionalisation.sills_text
        )
        write_estimates(
            job,
            inputs,
            samples,
            grid,
            lambda xy, _: cokriger.predict(xy, job.progress),
            job.progress.part(0.5, 1),
        )
        job.remarks.pass_on(cokriger.notes)
