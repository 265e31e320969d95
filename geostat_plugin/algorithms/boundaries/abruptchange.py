"""Zones of abrupt change."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...gis.translation import tr
from ..framework import parameters
from ..framework.base import GeostatAlgorithm, RasterContents
from ..framework.declare import (
    POLYGONS,
    Parameter,
    advanced,
    at_most,
    choice,
    field,
    layer_output,
    number,
    raster_output,
    report_output,
    switch,
)
from .levels import cleaning, test_levels

if TYPE_CHECKING:
    from ..framework.job import Job
    from ..framework.request import Request


class AbruptChange(GeostatAlgorithm):
    identifier = "abruptchange"
    section = "boundaries"

    def displayName(self) -> str:
        return tr("Zones of abrupt change")

    def about(self) -> list[str]:
        return [
            tr(
                "Is there a real boundary in this field, and where? Finds the places where values "
                "change more steeply than the field's ordinary variation explains (Gabriel 2004). "
                "A layer and a field are enough."
            ),
            tr(
                "The threshold is calibrated by simulation, so that a field without any boundary "
                "shows a significant zone in about 5 surveys in 100. Zones are patches along a "
                "boundary: “Trace boundary lines” gives the whole of it."
            ),
            tr(
                "Finding nothing does not prove that nothing is there: the report says how large "
                "a jump this survey could have seen."
            ),
        ]

    def declare(self) -> list[Parameter]:
        fits = {
            "automatic": tr("Automatic: with the likeliest step taken out"),
            "published-a": tr("Published, variant A: away from all candidates"),
            "published-b": tr("Published, variant B: away from significant zones"),
            "single": tr("One fit to all the points"),
        }
        rules = {
            "calibrated": tr("Calibrated by simulation"),
            "integral-range": tr("Integral-range rule (preview only)"),
        }
        scores = {
            "automatic": tr("If the values are skewed"),
            "never": tr("Never"),
            "always": tr("Always"),
        }
        fields = tr(
            "All candidates. Fields: zone, area, p_value, peak_t, significant, peak_x, peak_y, "
            "direction, step, samples, border, outlier."
        )
        return [
            *parameters.samples(),
            at_most(
                20,
                field(
                    "SECONDARY_FIELDS",
                    tr("Other fields or dates"),
                    tr("They are tested jointly with the field, for boundaries that they share."),
                    optional=True,
                    several=True,
                ),
            ),
            *advanced(
                switch(
                    "DIFFERENCE",
                    tr("Test the difference"),
                    tr("The field less one other, which shows what changed between two dates."),
                )
            ),
            *parameters.area(),
            *test_levels(),
            *advanced(
                parameters.model(),
                choice(
                    "FIT_METHOD",
                    tr("Fit method"),
                    fits,
                    tr(
                        "A jump inflates the variogram, which then hides it. A complete model is "
                        "never refitted."
                    ),
                ),
                choice(
                    "THRESHOLD_RULE",
                    tr("Threshold rule"),
                    rules,
                    tr("Used when the local level is empty."),
                ),
                choice(
                    "CURVATURE",
                    tr("Curvature matrix Λ"),
                    {False: tr("As in the thesis"), True: tr("Independent of the axes")},
                ),
                choice(
                    "NORMAL_SCORES",
                    tr("Test normal scores"),
                    scores,
                    tr("Skewed values raise false alarms; their normal scores do not."),
                ),
                number(
                    "OUTLINE_ALPHA",
                    tr("Local level of the wider outlines"),
                    tr("It changes the drawing, and no decision."),
                    0.01,
                    (0, 1),
                ),
                cleaning(),
                parameters.known_mean(),
                parameters.neighbours(exact=False),
            ),
            *parameters.reading(),
            layer_output("ZONES", tr("Zones"), POLYGONS, fields, first=True),
            layer_output(
                "OUTLINES",
                tr("Wider outlines"),
                POLYGONS,
                tr("Significant zones drawn at a looser level, which follows a boundary farther."),
            ),
            raster_output(
                "EXCURSION",
                tr("Excursion set"),
                tr("0 none, 1 candidate, 2 significant."),
                usual=True,
            ),
            raster_output(
                "STATISTIC",
                tr("Statistic T"),
                tr("χ² with two degrees of freedom where nothing happens."),
                usual=True,
            ),
            raster_output(
                "GRADIENT",
                tr("Gradient"),
                tr("Steepness of the kriged map, in the field's units per unit of distance."),
            ),
            raster_output(
                "POWER",
                tr("Power"),
                tr("The chance of seeing a jump of three standard deviations."),
            ),
            raster_output(
                "FIELD_COUNT",
                tr("Number of fields"),
                tr("For a joint test: how many of the fields change abruptly in each cell."),
            ),
            report_output(),
        ]

    def numbers(self) -> dict[str, str]:
        return {
            "T_THRESHOLD": tr("Threshold of T"),
            "ZONE_COUNT": tr("Number of significant zones"),
        }

    def raster_contents(self, request: Request) -> dict[str, RasterContents]:
        return dict.fromkeys(("EXCURSION", "FIELD_COUNT"), RasterContents("uint8"))

    def work(self, job: Job) -> None:
        from .shared_layers import is_joint, write_shared
        from .zone_layers import detect, tested_samples, write_detection

        inputs = job.read()
        if is_joint(job.request):
            write_shared(job, inputs)
            return
        samples = tested_samples(inputs, job.progress.part(0, 0.1))
        detection = detect(inputs, samples, job.progress.part(0.1, 0.9))
        write_detection(job, inputs, samples, detection, job.progress.part(0.9, 1))
