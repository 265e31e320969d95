"""Management zones in plain words, and their report."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from qgis.core import QgsUnitTypes

from ...engine.zoning.zones import ManagementZones, ZoneEvidence
from .. import colours
from ..map_stack import MapStack
from ..measure import Measure
from ..plots import maps
from ..plots.plot import Line, Mark, Plot, Points
from ..translation import tr
from ..wording import area_text, number, p_clause, p_text, percent
from .boundaries import interval_text
from .page import Page

_SQUARE_METRES = {"ha": 10_000, "ac": 4046.8564224}
_LEVEL = 0.05


@dataclass(frozen=True)
class Zoning:
    """``evidence`` is from samples of ``measure``. Rates are of ``unit``, ``per`` ha or ac."""

    zones: ManagementZones
    stack: MapStack
    evidence: ZoneEvidence | None
    measure: Measure
    rates: Sequence[float] = ()
    unit: str = ""
    per: str = "ha"

    def area_of(self, per: str) -> float:
        """In the working CRS, which is taken to be in metres if there is none."""
        crs, metres = self.stack.workspace.crs, QgsUnitTypes.DistanceUnit.DistanceMeters
        side = QgsUnitTypes.fromUnitToUnitFactor(crs.mapUnits(), metres) if crs.isValid() else 1
        return float(_SQUARE_METRES[per] / side**2)

    @property
    def product(self) -> np.ndarray:
        """Of each zone; NaN without rates."""
        if not self.rates:
            return np.full(self.zones.count, np.nan)
        return self.zones.product(self.rates, self.area_of(self.per))

    @property
    def rate_unit(self) -> str:
        return f"{self.unit}/{self.per}"


def answer(made: Zoning) -> list[str]:
    zones, unit = made.zones, made.stack.workspace.unit
    shares = zip(made.stack.names, map(percent, zones.explained))
    sentences = [
        tr("The field has {count} zone(s), in {patches} polygon(s).").format(
            count=zones.count, patches=len(zones.patches)
        ),
        tr("The advised number is {count}.").format(count=zones.advised),
        tr("They hold this much of each map's variation: {shares}.").format(
            shares="; ".join(f"{name}, {share}" for name, share in shares)
        ),
        tr("No polygon is under {area}, and strips under {width} wide were merged.").format(
            area=area_text(zones.min_area, unit), width=Measure("", unit).amount(zones.min_width)
        ),
    ]
    if made.rates:
        sentences.insert(1, total_sentence(made))
    return sentences + _evidence_sentences(made)


def total_sentence(made: Zoning) -> str:
    total, area = float(made.product.sum()), float(made.zones.areas.sum()) / made.area_of(made.per)
    return tr("The total product is {total}, on {area}: {mean} on average.").format(
        total=Measure("", made.unit).amount(total, 5),
        area=Measure("", made.per).amount(area, 4),
        mean=Measure("", made.rate_unit).amount(total / area, 4),
    )


def _evidence_sentences(made: Zoning) -> list[str]:
    if made.evidence is None:
        return []
    share, p_value = percent(made.evidence.explained), made.evidence.p_value
    return [
        tr("At the samples, they hold {share} of the variation of {field}.").format(
            share=share, field=made.measure.name
        ),
        (
            tr("Its values step at their edges ({p}).")
            if p_value <= _LEVEL
            else tr("Its values change smoothly across their edges ({p}).")
        ).format(p=p_clause(p_value)),
        tr("Both flatter a field that a map was made from."),
    ]


def zone_header(made: Zoning) -> list[str]:
    rate, product = Measure(tr("Rate"), made.rate_unit), Measure(tr("Product"), made.unit)
    area = Measure(tr("Area"), made.per)
    return [tr("Zone"), rate.title, area.title, product.title, *made.stack.names]


def zone_rows(made: Zoning, typed: Sequence[float | None] = ()) -> list[tuple[object, ...]]:
    """``typed`` are the rates so far, while some are lacking."""
    zones, product = made.zones, made.product.tolist()
    rates = [
        "" if rate is None else number(rate, 10, grouped=False)
        for rate in made.rates or typed or [None] * zones.count
    ]
    areas = (zones.areas / made.area_of(made.per)).tolist()
    return [
        (
            k + 1,
            rates[k],
            areas[k],
            number(product[k], 5),
            *(number(mean, 4) for mean in zones.means[k]),
        )
        for k in range(zones.count)
    ]


def legend(made: Zoning) -> list[str]:
    names = [tr("Zone {number}").format(number=k + 1) for k in range(made.zones.count)]
    amounts = (Measure("", made.rate_unit).amount(rate, 10) for rate in made.rates)
    return [f"{name} ({amount})" for name, amount in zip(names, amounts)] or names


def _edges(zones: ManagementZones, colour: str) -> list[Mark]:
    return [Line(r[:, 0], r[:, 1], colour, 1.3) for patch in zones.patches for r in patch.rings]


def zones_plot(zones: ManagementZones) -> Plot:
    labels = np.where(zones.labels > 0, zones.labels, np.nan)
    image = maps.counted_image(labels, zones.grid, colours.VIRIDIS, 1, zones.count)
    return maps.map_plot(tr("Zones"), image, None, _edges(zones, "#222222"))


def advice_plot(zones: ManagementZones) -> Plot:
    counts = np.array([one.count for one in zones.options])
    curves = {
        tr("Variation held"): [one.explained for one in zones.options],
        tr("Fuzziness (FPI)"): [one.fuzziness for one in zones.options],
        tr("Entropy (NCE)"): [one.entropy for one in zones.options],
    }
    marks: list[Mark] = []
    for (label, values), colour in zip(curves.items(), colours.SERIES):
        y = np.array(values)
        marks += [Line(counts, y, colour, label=label), Points(counts, y, colour)]
    marks.append(
        Line(np.full(2, zones.advised), np.arange(2), colours.GREY, 1, True, tr("Advised"))
    )
    return Plot(tr("How many zones?"), marks, tr("Number of zones"), "", (1, None), (0, 1))


def zoning_report(made: Zoning) -> Page:
    zones, page = made.zones, Page(tr("Management zones"))
    page.answer(answer(made))
    page.plots(zones_plot(zones), advice_plot(zones), height=440)
    page.table(zone_header(made), zone_rows(made))
    page.heading(tr("Maps"))
    inside, edges = np.where(zones.labels > 0, 0, np.nan), _edges(zones, "white")
    images = (
        maps.classed_image(one + inside, zones.grid, colours.VIRIDIS) for one in made.stack.maps
    )
    page.plots(
        *(maps.map_plot(name, one, None, edges) for name, one in zip(made.stack.names, images))
    )
    if found := made.evidence:
        page.heading(tr("Do the zones differ at the samples?"))
        rows = []
        for zone, (count, mean) in enumerate(zip(found.counts.tolist(), found.means.tolist()), 1):
            step = found.steps.get(zone)
            test = (
                (step.size, interval_text(*step.interval), p_text(step.p_value))
                if step
                else ("–",) * 3
            )
            rows.append((zone, count, mean, *test))
        titles = [made.measure.with_unit(tr("Mean")), tr("Step from the zone before")]
        page.table([tr("Zone"), tr("Samples"), *titles, tr("95% interval"), tr("p-value")], rows)
        page.paragraph(
            tr(
                "A step is what remains once the likeness of neighbouring samples is allowed for. "
                "Zones whose means differ without one can still be worth different rates, but "
                "their edges are a choice."
            )
        )
    page.heading(tr("Methods"))
    page.paragraph(
        tr(
            "The maps were standardised and clustered by fuzzy c-means (Fridgen et al., 2004). "
            "Memberships were smoothed, and narrow strips and small patches joined their "
            "neighbours. One more zone is advised while it holds a further tenth of the variation, "
            "unless the indices show clusters that are plainly apart."
        )
    )
    return page
