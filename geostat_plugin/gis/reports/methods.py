"""How a map was made, as a paragraph for a client's report or a paper."""

from __future__ import annotations

import re

from qgis.core import Qgis

from ...engine.interpolation.setup import Setup
from ...engine.kriging.search import Search
from ...engine.survey.space import ground, plane
from ...engine.variogram.model import Model
from ...engine.variogram.structure import Structure, given
from ..resources import plugin_version, shipped_file
from ..translation import tr
from ..wording import crs_name, family_names, method_labels, number, percent, transform_labels
from .kriged_map import KrigedMap
from .validation import scheme_sentence

METHODS_ITEM = "GEOSTAT_METHODS"
_ELKETTANI = ("pls", "plsm", "plso", "covariance")


def method_name(setup: Setup, block: bool = False) -> str:
    if setup.method != "kriging":
        name = method_labels()[setup.method]
    elif setup.model and setup.model.order:
        name = tr("Kriging with a spline")
    elif setup.covariates is not None:
        name = tr("Kriging with covariates")
    elif setup.trend:
        name = tr("Universal kriging")
    else:
        name = tr("Ordinary kriging") if setup.mean is None else tr("Simple kriging")
    return tr("{method} of cell means").format(method=name) if block else name


def methods_paragraph(made: KrigedMap) -> str:
    method, count = method_name(made.setup, made.block), len(made.kriger.samples)
    if made.setup.method in _ELKETTANI:
        method += " (Elkettani, 2005)"
    elif made.setup.is_kriging:
        method += " (Matheron, 1963)"
    first = tr(
        "{field} was mapped from {count} samples, on cells of {cell} in {crs}. Method: {method}."
    )
    sentences = [
        first.format(
            field=made.measure.title,
            count=number(count, 12),
            cell=f"{number(made.cell, 6)} {made.workspace.unit}".strip(),
            crs=crs_name(made.workspace.crs),
            method=method,
        )
    ]
    if not made.kriger.samples.is_constant:
        sentences += [*_of_data(made), *_of_model(made), *_of_errors(made)]
    versions = {"own": plugin_version(), "qgis": Qgis.QGIS_VERSION.partition("-")[0]}
    return " ".join([*sentences, tr("Software: Geostat {own} in QGIS {qgis}.").format(**versions)])


def _of_data(made: KrigedMap) -> list[str]:
    samples, treatment, said = made.kriger.samples, made.kriger.model.treatment, list[str]()
    if ground(samples.space) is not plane:
        said.append(tr("Distances were chords of the sphere."))
    if ground(samples.space) is not samples.space:
        said.append(tr("Distances went round barriers (Boisvert and Deutsch, 2011)."))
    if made.setup.edge is not None:
        text = tr("The outline of the study area was held at {value}.")
        said.append(text.format(value=made.measure.amount(made.setup.edge.value, 12)))
    if samples.is_levelled:
        said.append(
            tr(
                "The samples are means of the readings over stretches of each pass, less any "
                "offset of that pass."
            )
        )
    if (supports := samples.supports) and samples.has_polygons:
        text = tr("{count} samples were means over polygons (Kyriakidis, 2004).")
        said.append(text.format(count=int(supports.are_areas.sum())))
    if supports and (blur := float(supports.position_errors.max())):
        text = tr("Position errors of up to {error} were allowed for (Cressie and Kornak, 2003).")
        said.append(text.format(error=f"{number(blur)} {made.workspace.unit}".strip()))
    if samples.dips:
        text = tr("Dips at {count} places were used too (Chilès and Delfiner, 1999).")
        said.append(text.format(count=len(samples.dips) // 2))
    if made.of_directions:
        said.append(tr("The directions were kriged as unit vectors."))
    if made.setup.is_kriging and (count := int(made.kriger.readings.bounded.sum())):
        text = tr("{count} samples at or beyond a limit were used as bounds (Minka, 2001).")
        said.append(text.format(count=count))
    if treatment.warp:
        said.append(
            tr(
                "The values were warped by an inverse hyperbolic sine (Johnson, 1949), and the "
                "results turned back into their units."
            )
        )
    elif treatment.scale != "none":
        text = tr(
            "The values were transformed ({transform}), and the results turned back into their "
            "units."
        )
        said.append(text.format(transform=transform_labels()[str(treatment.scale)]))
    return said


def _of_model(made: KrigedMap) -> list[str]:
    setup, kriger = made.setup, made.kriger
    text = tr("The variogram was given: {model}.")
    if setup.model is None or not setup.model.is_complete:
        text = tr(
            "The variogram was fitted by restricted likelihood (Patterson and Thompson, 1971): "
            "{model}."
        )
    said = [text.format(model=_model_in_words(kriger.model, made.workspace.unit))]
    if names := list(dict.fromkeys(getattr(setup.covariates, "names", ()))):
        said.append(tr("Covariates offered: {names}.").format(names=", ".join(names)))
    if setup.degree:
        said.append(
            tr("The trend was a polynomial of degree {degree}.").format(degree=setup.degree)
        )
    if setup.mean is not None:
        said.append(tr("The mean was taken to be {mean:g}.").format(mean=setup.mean))
    if setup.method == "idw":
        said.append(tr("The power of the distance was {power:g}.").format(power=setup.power))
    neighbours, count = kriger.setup.neighbours, len(kriger.samples)
    if isinstance(neighbours, Search):
        if neighbours.radius:
            radius = f"{number(neighbours.radius)} {made.workspace.unit}".strip()
            said.append(tr("Only samples within {radius} were used.").format(radius=radius))
        if neighbours.sectors > 1:
            text = tr("Each cell drew on up to {count} samples in each of {sectors} sectors.")
            said.append(text.format(count=neighbours.each, sectors=neighbours.sectors))
        elif neighbours.count:
            text = tr("Each cell drew on its {count} nearest samples.")
            said.append(text.format(count=neighbours.count))
    elif neighbours and neighbours < count:
        said.append(tr("Each cell drew on its {count} nearest samples.").format(count=neighbours))
    elif neighbours is None and count > kriger.route.observations.all_up_to:
        said.append(tr("Each cell drew on overlapping local neighbourhoods."))
    return said


def _model_in_words(model: Model, unit: str) -> str:
    def in_words(structure: Structure) -> str:
        figures = [tr("sill {sill}") if structure.kind.bounded else tr("slope {sill}")]
        if structure.kind.bounded:
            figures.append(tr("range {range}"))
        if structure.zonal:
            figures.append(tr("flat along {azimuth:.0f}°"))
        elif not structure.is_isotropic:
            figures.append(tr("along {azimuth:.0f}°, ratio {ratio:.2g}"))
        facts = {
            "sill": number(given(structure.sill)),
            "range": f"{number(structure.range)} {unit}".strip(),
            "azimuth": structure.azimuth,
            "ratio": structure.ratio,
        }
        shape = "" if structure.shape is None else f" {number(structure.shape)}"
        inner = ", ".join(figure.format(**facts) for figure in figures)
        return f"{family_names()[structure.family]}{shape} ({inner})"

    noises = (tr("Nugget"), model.nugget), (tr("Measurement error"), model.error)
    terms = [f"{name} ({number(variance)})" for name, variance in noises if variance]
    return " + ".join([*terms, *map(in_words, model.structures)])


def _of_errors(made: KrigedMap) -> list[str]:
    said = []
    if made.kriger.calibration:
        said.append(tr("The standard errors were scaled to the errors made at nearby samples."))
    if found := made.validation:
        text = tr(
            "In that cross-validation (Dubrule, 1983) the RMSE was {error}, and the 95% intervals "
            "held {coverage} of the samples."
        )
        scores = {
            "error": made.measure.amount(found.scores.rmse),
            "coverage": percent(found.scores.coverage),
        }
        said += [scheme_sentence(0, False, found.notes), text.format(**scores)]
    return said


def references_of(paragraph: str) -> list[str]:
    """In full, from the manual, for each author and year that it cites."""
    manual = shipped_file("docs/references.md").read_text(encoding="utf-8")
    entries = [
        " ".join(one.replace("*", "").split())
        for one in re.findall(r"^- (.*(?:\n  .*)*)", manual, re.M)
    ]
    cited = re.findall(r"\((\w+)[^()]*, (\d{4})\)", paragraph)
    return sorted(
        e for e in entries if any(e.startswith(name) and f"({year})" in e for name, year in cited)
    )
