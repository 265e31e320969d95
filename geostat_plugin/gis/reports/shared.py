"""The joint test of several fields in plain words, and its report."""

from __future__ import annotations

import numpy as np

from ...engine.boundaries.shared import SharedDetection
from .. import colours
from ..measure import Measure
from ..plots import maps
from ..plots.plot import Plot
from ..translation import tr
from ..wording import number, percent
from .page import Page

_MOST_ZONES = 200


def answer(found: SharedDetection) -> list[str]:
    zones = [zone for zone in found.zones if zone.significant]
    tested = tr("The fields {fields} were tested jointly.").format(fields=", ".join(found.fields))
    if not zones:
        return [tr("No zone of abrupt change was found."), tested]
    name, share = max(zones[0].shares.items(), key=lambda item: item[1])
    return [
        tr("{count} zone(s) of abrupt change were found.").format(count=len(zones)),
        tested,
        tr("In the clearest, {share} of the change is in {field}.").format(
            share=percent(min(share, 1)), field=name
        ),
    ]


def zone_header(found: SharedDetection, unit: str) -> list[str]:
    area = Measure("", unit and f"{unit}²").with_unit(tr("Area"))
    return [tr("Zone"), tr("Significant"), tr("p-value"), area, tr("Peak T"), *found.fields]


def zone_rows(found: SharedDetection) -> list[tuple[object, ...]]:
    return [
        (
            zone.label,
            tr("yes") if zone.significant else tr("no"),
            number(zone.p_value, 2),
            zone.area,
            zone.peak_t,
            *map(percent, zone.shares.values()),
        )
        for zone in found.zones[:_MOST_ZONES]
    ]


def count_title() -> str:
    return tr("Number of fields that change abruptly")


def shared_plots(found: SharedDetection, xy: np.ndarray) -> list[Plot]:
    counts = maps.counted_image(found.field_count, found.grid, colours.MAGMA, 0, len(found.fields))
    return [maps.statistic_plot(found, xy), maps.map_plot(count_title(), counts, xy)]


def shared_report(found: SharedDetection, xy: np.ndarray, name: str, unit: str) -> Page:
    page = Page(tr("Abrupt change in {field}").format(field=name))
    page.answer(answer(found))
    page.plots(*shared_plots(found, xy), height=440)
    page.heading(tr("Zones"))
    page.table(zone_header(found, unit), zone_rows(found))
    page.paragraph(
        tr(
            "The last columns are each field's share in the zone. The p-value is the chance of so "
            "strong a zone anywhere on the map of fields that have no boundary."
        )
    )
    page.paragraph(
        tr("A share over 100% or under 0 marks fields that change in unlike ways there.")
    )
    page.heading(tr("Model"))
    page.code(found.model.text(3))
    return page
