"""Where a survey could show a jump."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from ...gis.problems import InputError
from ...gis.translation import tr
from ..framework import parameters
from ..framework.base import GeostatAlgorithm
from ..framework.declare import (
    LARGEST,
    Parameter,
    advanced,
    choice,
    field,
    number,
    raster_output,
    switch,
)
from .levels import TEST_KEYS, test_levels

if TYPE_CHECKING:
    from ..framework.job import Job


class DetectionPower(GeostatAlgorithm):
    identifier = "detectionpower"
    section = "boundaries"

    def displayName(self) -> str:
        return tr("Detection power")

    def about(self) -> list[str]:
        return [
            tr(
                "Maps the chance that a straight jump of a given size, running through each cell, "
                "would pass the threshold of “Zones of abrupt change”. Where the chance is low, "
                "finding no zone says nothing."
            ),
            tr(
                "To judge a survey before making it, give the planned locations and a complete "
                "model, and no field. The model is taken to be the true one, so the chances are "
                "optimistic."
            ),
        ]

    def declare(self) -> list[Parameter]:
        units = {
            "deviations": tr("Standard deviations of the field"),
            "units": tr("The field's units"),
        }
        return [
            parameters.points(),
            field("FIELD", tr("Field"), tr("Needed only to fit the model."), optional=True),
            parameters.model(),
            number("JUMP", tr("Size of the jump"), "", 3, (0, LARGEST)),
            choice("JUMP_UNIT", tr("Unit of the jump"), units),
            *parameters.area(),
            *test_levels(),
            *advanced(
                number(
                    "WINDOW",
                    tr("Window"),
                    tr("0: the cell itself must pass. 3: any cell up to three cells away may."),
                    0,
                    (0, 15),
                    True,
                ),
                switch("KNOWN_MEAN", tr("The mean is known")),
                parameters.neighbours(exact=False),
            ),
            *parameters.reading(),
            raster_output("POWER", tr("Power"), first=True),
        ]

    def numbers(self) -> dict[str, str]:
        return {"T_THRESHOLD": tr("Threshold of T"), "MEAN_POWER": tr("Mean power")}

    def work(self, job: Job) -> None:
        import numpy as np

        from ...engine.detection.power import detection_power, field_deviation
        from ...engine.fitting.automatic import fit_model
        from ...engine.runtime.notes import MeasuredOnTheMap
        from ...engine.survey.samples import Samples
        from ...engine.variogram.editing import variogram_alone
        from ...engine.variogram.treatment import UNTREATED
        from ...gis import styles
        from ...gis.reports.detection import power_title
        from ..framework.outputs import Raster
        from .zone_layers import detection_grid

        request, planned = job.request, not job.request["FIELD"]
        if planned and not (job.model and job.model.is_complete):
            message = tr(
                "Without a field, a complete model is needed, such as exponential(sill=1, "
                "range=300)."
            )
            raise InputError(message, "MODEL")
        inputs = job.read([] if planned else None)
        samples = (
            Samples(inputs.xy, np.zeros(len(inputs.xy)), space=inputs.workspace.space)
            if planned
            else inputs.plain_samples()
        ).on_the_map()
        job.remarks.pass_on(note for note in samples.notes if isinstance(note, MeasuredOnTheMap))
        samples.require(4)
        grid = detection_grid(inputs, samples.xy)
        if (
            planned
            and job.model
            and job.model.treatment.scale != "none"
            and request["JUMP_UNIT"] != "deviations"
        ):
            message = tr(
                "This model describes warped or transformed values. Choose its field too, or give "
                "the jump in standard deviations."
            )
            raise InputError(message, "JUMP_UNIT")
        model = job.model and replace(job.model, treatment=UNTREATED)
        model, restated = (model, []) if planned else variogram_alone(job.model, samples.values)
        fit = fit_model(samples, model, progress=job.progress.part(0, 0.2))
        job.remarks.pass_on([*samples.notes, *restated, *fit.notes])
        job.used_model(fit.model)
        jump = request["JUMP"] * (
            field_deviation(fit.model, samples.xy) if request["JUMP_UNIT"] == "deviations" else 1
        )
        options = request.given(window="WINDOW", known_mean="KNOWN_MEAN", **TEST_KEYS)
        found = detection_power(
            samples.xy, grid, fit.model, jump, progress=job.progress.part(0.2, 1), **options
        )
        mean = grid.mean(found.power)
        job.announce(
            [
                tr("A jump of {jump:.3g} has a mean chance of {chance:.0%} of being seen.").format(
                    jump=jump, chance=mean
                )
            ]
        )
        job.outputs.results.update(T_THRESHOLD=found.threshold, MEAN_POWER=mean)
        job.outputs.raster(
            Raster("POWER", power_title(jump), styles.chance()),
            found.power,
            grid,
            inputs.workspace.crs,
        )
