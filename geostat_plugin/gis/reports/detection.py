"""Zones of abrupt change in plain words, and their report."""

from __future__ import annotations

import math

import numpy as np

from ...engine.detection.detect import Detection, Round
from ...engine.detection.sensitivity import Sensitivity
from ...engine.detection.zones import Zone
from ...engine.survey.samples import Samples
from .. import colours
from ..measure import Measure
from ..plots import maps
from ..plots.variograms import variogram_plot
from ..translation import tr
from ..wording import number
from .page import Page

_MOST_ZONES = 200


def answer(detection: Detection, sensitivity: Sensitivity, measure: Measure) -> list[str]:
    found = [zone for zone in detection.zones if zone.significant]
    level = {"level": f"{number(100 * detection.settings.level)}%"}
    if not found:
        sentences = [
            tr("No zone of abrupt change was found."),
            _what_was_visible(sensitivity, measure),
        ]
    else:
        clearest = found[0]
        sentences = [
            tr("{count} zone(s) of abrupt change were found.").format(count=len(found)),
            tr(
                "Across the clearest, values rise by about {step} towards azimuth {azimuth:.0f}°."
            ).format(step=measure.amount(clearest.step, 2), azimuth=clearest.direction),
        ]
        lone = sum(zone.single_sample for zone in found)
        if lone:
            sentences.append(
                tr("{count} of them lie around a single sample: check it as an outlier.").format(
                    count=lone
                )
            )
        if detection.settings.is_calibrated:
            sentences.append(
                tr(
                    "A field without any boundary would show such a zone in about {level} of "
                    "surveys."
                ).format(**level)
            )
    if not detection.settings.is_calibrated:
        sentences.append(tr("The threshold was not calibrated, so treat this as a preview."))
    return sentences


def _what_was_visible(sensitivity: Sensitivity, measure: Measure) -> str:
    if not math.isfinite(sensitivity.jump):
        return tr("This survey is too sparse to show a jump of any size over most of the area.")
    return tr(
        "This survey could have seen a jump of about {jump} or more, with a chance of 80% over "
        "half "
        "of the area. A smaller one may well have been missed."
    ).format(jump=measure.amount(sensitivity.jump, 2))


def zone_header(measure: Measure, unit: str) -> list[str]:
    return [
        tr("Zone"),
        tr("Significant"),
        tr("p-value"),
        Measure("", unit and f"{unit}²").with_unit(tr("Area")),
        tr("Peak T"),
        measure.with_unit(tr("Step")),
        tr("Rises towards"),
        tr("Remarks"),
    ]


def zone_row(zone: Zone) -> tuple[object, ...]:
    flags = [
        *([tr("cut by the border")] if zone.cut_by_border else []),
        *([tr("around a single sample: check it as an outlier")] if zone.single_sample else []),
    ]
    significant = tr("yes") if zone.significant else tr("no")
    return (
        zone.label,
        significant,
        number(zone.p_value, 2),
        zone.area,
        zone.peak_t,
        zone.step,
        f"{zone.direction:.0f}°",
        "; ".join(flags),
    )


def power_title(jump: float) -> str:
    return tr("Chance of seeing a jump of {jump}").format(jump=number(jump, 2))


def _round_title(index: int, fit: Round) -> str:
    if fit.step_removed:
        return tr("Round {number}: with the likeliest step taken out").format(number=index)
    if index == 1:
        return tr("Round 1: all pairs")
    return tr("Round {number}: pairs that avoid the zones").format(number=index)


def detection_report(
    measure: Measure,
    samples: Samples,
    detection: Detection,
    sensitivity: Sensitivity,
    kriged: np.ndarray,
    unit: str,
) -> Page:
    page = Page(tr("Abrupt change in {field}").format(field=measure.title))
    page.answer(answer(detection, sensitivity, measure))
    grid = detection.grid
    page.plots(
        maps.map_plot(
            measure.title,
            maps.classed_image(kriged, grid, colours.VIRIDIS),
            samples.xy,
            maps.zone_lines(detection),
        ),
        maps.statistic_plot(detection, samples.xy),
        height=440,
    )
    page.heading(tr("Where a boundary could have been missed"))
    page.paragraph(
        _what_was_visible(sensitivity, measure),
        tr("Where the map below is dark, finding no zone says little."),
    )
    page.plots(
        maps.power_plot(sensitivity.power, grid, samples.xy, power_title(sensitivity.mapped_jump)),
        height=440,
    )

    page.heading(tr("Variogram"))
    rounds = list(enumerate(detection.rounds, 1))
    page.plots(
        *(
            variogram_plot([fit.variogram], fit.model, unit, _round_title(i, fit))
            for i, fit in rounds
        ),
        height=300,
    )
    page.table(
        [tr("Round"), tr("Model"), tr("Threshold")],
        [(i, fit.model.text(3), fit.threshold or "–") for i, fit in rounds],
    )

    page.heading(tr("Zones"))
    if detection.zones:
        page.table(zone_header(measure, unit), map(zone_row, detection.zones[:_MOST_ZONES]))
        page.paragraph(
            tr(
                "A zone is a patch along a boundary, not the whole of it. Its p-value is a score "
                "that "
                "ranks the zones. Its step tends to be too large, since large steps are the ones "
                "found."
            )
        )
    else:
        page.paragraph(tr("No cell passed the threshold."))
    if len(detection.zones) > _MOST_ZONES:
        page.paragraph(
            tr("The first {count} are listed; the layer has them all.").format(count=_MOST_ZONES)
        )
    page.paragraph(
        tr("Method: Gabriel (2004). Simulations: {count}, seed {seed}.").format(
            count=detection.settings.simulations, seed=detection.settings.seed
        )
    )
    return page
